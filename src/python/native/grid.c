// The grid planners, on an array from Python.
#include "planner/grid/grid.h"

#include "base/spelling.h"
#include "src/python/native/bridge.h"

#include <stdlib.h>
#include <string.h>

static bool find_algorithm(const char *name, pn_grid_algorithm *algorithm, pn_error *error)
{
    pn_error known = {""};
    for (*algorithm = 0; *algorithm < PN_GRID_ALGORITHMS; ++*algorithm) {
        const char *candidate = pn_grid_algorithm_name(*algorithm);
        if (strcmp(candidate, name) == 0)
            return true;
        pn_list_name(&known, candidate);
    }
    return pn_fail(error, "unknown algorithm '%s'; give one of %s", name, known.message);
}

static bool read_grid(pn_bitgrid *open, const pn_py_grid_query *query, pn_error *error)
{
    if (!pn_bitgrid_init(open, query->width, query->height))
        return pn_fail_memory(error);
    const bool *blocked = query->blocked;
    for (int y = 0; y < query->height; y++)
        for (int x = 0; x < query->width; x++)
            pn_bitgrid_put(open, x, y, !*blocked++);
    return true;
}

static pn_py_grid_path *list_cells(const pn_grid_path *path, pn_cell cell, pn_error *error)
{
    bool found = path->outcome == PN_GRID_FOUND;
    size_t count = found || path->moves.count > 0 ? path->moves.count + 1 : 0;
    pn_py_grid_path *result = malloc(sizeof *result + 2 * count * sizeof(int));
    if (!result) {
        pn_fail_memory(error);
        return NULL;
    }
    *result = (pn_py_grid_path){found, pn_moves_length(&path->moves), path->expanded, count};
    for (size_t i = 0; i < count; i++) {
        cell = i > 0 ? pn_cell_after(cell, path->moves.items[i - 1]) : cell;
        result->cells[2 * i] = cell.x;
        result->cells[2 * i + 1] = cell.y;
    }
    return result;
}

pn_py_grid_path *pn_py_grid_plan(const pn_py_grid_query *query, pn_error *error)
{
    pn_grid_options options = pn_grid_defaults();
    options.diagonals = query->diagonals;
    options.seed = query->seed;
    pn_cell start = {query->start_x, query->start_y};
    pn_bitgrid open = {0};
    pn_grid_planner *planner = NULL;
    if (find_algorithm(query->algorithm, &options.algorithm, error) &&
        read_grid(&open, query, error))
        planner = pn_grid_planner_create(&open, &options, error);
    pn_grid_path path = {0};
    pn_py_grid_path *result = NULL;
    if (planner &&
        pn_grid_plan(planner, start, (pn_cell){query->goal_x, query->goal_y}, &path, error))
        result = list_cells(&path, start, error);
    free(path.moves.items);
    pn_grid_planner_free(planner);
    pn_bitgrid_free(&open);
    return result;
}

void pn_py_grid_path_free(pn_py_grid_path *path)
{
    free(path);
}
