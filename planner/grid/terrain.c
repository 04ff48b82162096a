#include "planner/grid/terrain.h"

bool pn_terrain_prepare(pn_terrain *terrain, pn_error *error)
{
    terrain->planners[0] = pn_grid_planner_create(terrain->land, &terrain->options, error);
    if (!terrain->planners[0] || !terrain->water->words)
        return terrain->planners[0] != NULL;
    terrain->planners[1] = pn_grid_planner_create(terrain->water, &terrain->options, error);
    return terrain->planners[1] != NULL;
}

void pn_terrain_free(pn_terrain *terrain)
{
    for (int i = 0; i < 2; i++) {
        pn_grid_planner_free(terrain->planners[i]);
        terrain->planners[i] = NULL;
    }
}

bool pn_terrain_check_ends(const pn_terrain *terrain, pn_cell start, pn_cell goal, pn_error *error)
{
    return (pn_cell_is_set(terrain->water, start) ||
            pn_grid_check_end(terrain->land, "start", start, error)) &&
           (pn_cell_is_set(terrain->water, goal) ||
            pn_grid_check_end(terrain->land, "goal", goal, error));
}

bool pn_terrain_plan(pn_terrain *terrain, pn_cell start, pn_cell goal, pn_grid_path *path,
                     pn_error *error)
{
    bool on_water = pn_cell_is_set(terrain->water, start);
    if (on_water == pn_cell_is_set(terrain->water, goal))
        return pn_grid_plan(terrain->planners[on_water], start, goal, path, error);
    *path = (pn_grid_path){.outcome = PN_GRID_NO_PATH, .moves = path->moves};
    path->moves.count = 0;
    return true;
}
