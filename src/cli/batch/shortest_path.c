// Theta* chooses the way round each obstacle. Its corners lie on a grid, so the path is then
// shortened until it is nearly made of tangents and arcs.
#include "src/cli/batch/shortest_path.h"

#include "src/cli/batch/theta_star.h"

#include <stdlib.h>

// Robot radii. The least radius keeps a footprint whose origin is on its outline from passing
// through walls.
static const double CELL = 0.25, LEAST_RADIUS = 1e-3;

enum {
    ROUNDS = 4, // of shortening; each halves the angle at every corner
    BISECTIONS = 12,
};

static pn_vec between(pn_vec from, pn_vec to, double fraction)
{
    return pn_step(from, pn_sub(to, from), fraction);
}

// Two ends move at once, each from its first point towards its second. Returns a fraction of the
// way at which they see each other, and beyond which they do not. They must do so at 0.
static double last_in_sight(const pn_disc_space *space, pn_vec a, pn_vec a_end, pn_vec b,
                            pn_vec b_end)
{
    double low = 0;
    double high = 1;
    for (int i = 0; i < BISECTIONS; i++) {
        double middle = (low + high) / 2;
        if (pn_is_in_sight(space, between(a, a_end, middle), between(b, b_end, middle)))
            low = middle;
        else
            high = middle;
    }
    return low;
}

// Moves the corner along one of its sides until the other side touches an obstacle.
static pn_vec slide(const pn_disc_space *space, pn_vec corner, pn_vec towards, pn_vec other)
{
    return between(corner, towards, last_in_sight(space, corner, towards, other, other));
}

// Drops each corner that is not needed, and replaces each other one by a chord.
static bool shorten(const pn_disc_space *space, const pn_polyline *path, pn_polyline *shorter)
{
    shorter->count = 0;
    if (!PN_PUSH(*shorter, path->items[0]) || !PN_RESERVE(*shorter, 2 * path->count))
        return false;
    for (size_t i = 1; i + 1 < path->count; i++) {
        pn_vec before = shorter->items[shorter->count - 1];
        pn_vec after = path->items[i + 1];
        if (pn_is_in_sight(space, before, after))
            continue;
        pn_vec corner = slide(space, slide(space, path->items[i], after, before), before, after);
        double cut = pn_min(pn_distance(corner, before), pn_distance(corner, after));
        pn_vec back = between(corner, before, cut / pn_distance(corner, before));
        pn_vec ahead = between(corner, after, cut / pn_distance(corner, after));
        double fraction = cut > 0 ? last_in_sight(space, corner, back, corner, ahead) : 0;
        shorter->items[shorter->count++] = fraction > 0 ? between(corner, back, fraction) : corner;
        if (fraction > 0)
            shorter->items[shorter->count++] = between(corner, ahead, fraction);
    }
    shorter->items[shorter->count++] = path->items[path->count - 1];
    return true;
}

// Adds the length from *at to the goal, and moves *at to the path's end.
static bool add_leg(const pn_disc_space *space, pn_vec *at, pn_disc goal, double *length)
{
    pn_polyline path = {0};
    pn_polyline spare = {0};
    bool ok = pn_theta_star(space, *at, goal, &path);
    for (int round = 0; ok && path.count > 2 && round < ROUNDS; round++) {
        ok = shorten(space, &path, &spare);
        pn_polyline longer = path;
        path = spare;
        spare = longer;
    }
    for (size_t i = 1; i < path.count; i++)
        *length += pn_distance(path.items[i - 1], path.items[i]);
    if (path.count > 0)
        *at = path.items[0];
    else
        *length = NAN;
    free(path.items);
    free(spare.items);
    return ok;
}

static bool add_robot(const pn_scenario *scenario, const pn_robot_spec *robot, double *length)
{
    const pn_body *body = &robot->body;
    double inscribed = pn_inscribed_radius(&body->footprint);
    pn_disc_space space = {&scenario->world, &scenario->require.keep_out,
                           pn_max(inscribed, LEAST_RADIUS * body->radius), CELL * body->radius};
    pn_vec at = robot->start.at;
    for (size_t i = 0; i < robot->goals.count && !isnan(*length); i++) {
        const pn_waypoint_motion *goal = &robot->goals.items[i].path;
        if (goal->points.count > 1)
            *length = NAN;
        else if (!add_leg(&space, &at, (pn_disc){goal->points.items[0], robot->goal_tolerance},
                          length))
            return false;
    }
    return true;
}

bool pn_shortest_path(const pn_scenario *scenario, double *length)
{
    *length = 0;
    for (size_t i = 0; i < scenario->robots.count; i++)
        if (!add_robot(scenario, &scenario->robots.items[i], length))
            return false;
    return true;
}
