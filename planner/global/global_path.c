#include "planner/global/global_path.h"

#include <stdlib.h>
#include <string.h>

// A straight run may replace a stretch of path that is cheaper by up to this many cells: the path
// has had the pick of each node's four cells, and the run has not.
static const double TAUT_SLACK = 0.5;

void pn_path_free(pn_global_path *route)
{
    free(route->corners.items);
    free(route->costs.items);
}

// The cost of a stretch that is on the route already. It may graze a cell that is too near.
static double stretch_cost(pn_costmap *tolls, pn_vec a, pn_vec b)
{
    double length = pn_distance(a, b);
    int count = (int)(length / pn_cost_spacing(tolls)) + 1;
    double cost = 0;
    for (int i = 0; i < count; i++)
        cost += pn_weighted_length(pn_cost_at(tolls, pn_step(a, pn_sub(b, a), (i + 0.5) / count)),
                                   length / count);
    return cost;
}

static bool can_skip(const pn_global_path *route, pn_costmap *tolls, size_t from, size_t to)
{
    double budget =
        route->costs.items[to] - route->costs.items[from] + TAUT_SLACK * tolls->map->cell;
    return isfinite(
        pn_line_cost(tolls, route->corners.items[from], route->corners.items[to], budget));
}

// A far point that a straight run from `from` can reach: strides double, then halve.
static size_t run_end(const pn_global_path *route, pn_costmap *tolls, size_t from)
{
    size_t last = route->corners.count - 1;
    if (can_skip(route, tolls, from, last))
        return last;
    size_t end = from + 1;
    size_t stride = 2;
    for (; end + stride < last && can_skip(route, tolls, from, end + stride); stride *= 2)
        end += stride;
    for (stride /= 2; stride > 0; stride /= 2)
        if (end + stride < last && can_skip(route, tolls, from, end + stride))
            end += stride;
    return end;
}

static void pull_taut(pn_global_path *route, pn_costmap *tolls)
{
    pn_vec *points = route->corners.items;
    double *costs = route->costs.items;
    costs[0] = 0;
    for (size_t i = 1; i < route->corners.count; i++)
        costs[i] = costs[i - 1] + pn_weighted_length(pn_cost_at(tolls, points[i]),
                                                     pn_distance(points[i - 1], points[i]));
    size_t kept = 1;
    for (size_t from = 0; from + 1 < route->corners.count; kept++) {
        from = run_end(route, tolls, from);
        points[kept] = points[from];
    }
    route->corners.count = kept;
}

// *next becomes the corner after the point, or the count of corners at the route's end.
static pn_vec point_along(const pn_global_path *route, double along, size_t *next)
{
    const pn_vec *corners = route->corners.items;
    for (*next = 1; *next < route->corners.count; ++*next) {
        pn_vec run = pn_sub(corners[*next], corners[*next - 1]);
        double length = pn_length(run);
        if (along < length)
            return pn_step(corners[*next - 1], run, along / length);
        along -= length;
    }
    return corners[route->corners.count - 1];
}

// Makes the route of the search's path, followed by the last `kept` corners of the old route.
static bool take_path(pn_global_path *route, pn_astar *search, pn_vec start, pn_vec end,
                      size_t kept)
{
    size_t count = search->path.count < 2 ? 2 : search->path.count;
    if (!PN_RESERVE(route->corners, count + kept) || !PN_RESERVE(route->costs, count)) {
        search->nodes.exhausted = true;
        return false;
    }
    pn_vec *corners = route->corners.items;
    memmove(&corners[count], &corners[route->corners.count - kept], kept * sizeof *corners);
    corners[0] = start;
    for (size_t i = 1; i + 1 < count; i++)
        corners[i] = search->path.items[count - 1 - i];
    corners[count - 1] = end;
    route->corners.count = count;
    pull_taut(route, search->tolls);
    memmove(&corners[route->corners.count], &corners[count], kept * sizeof *corners);
    route->corners.count += kept;
    return true;
}

bool pn_path_plan(pn_global_path *route, pn_astar *search, pn_vec start, pn_vec goal)
{
    route->revision++;
    route->corners.count = 0;
    return pn_astar_run(search, start, goal, INFINITY) && take_path(route, search, start, goal, 0);
}

bool pn_path_repair(pn_global_path *route, pn_astar *search, pn_vec start, double along,
                    double budget)
{
    size_t next = 0;
    pn_vec joint = point_along(route, along, &next);
    if (next == route->corners.count || !pn_astar_run(search, start, joint, budget))
        return false;
    route->revision++;
    return take_path(route, search, start, joint, route->corners.count - next);
}

pn_vec pn_path_point(const pn_global_path *route, double along)
{
    size_t next = 0;
    return point_along(route, along, &next);
}

pn_waypoint pn_first_waypoint(const pn_global_path *route)
{
    return (pn_waypoint){.at = route->corners.items[0], .corner = 1};
}

static void move_station(pn_waypoint *station, pn_costmap *tolls, pn_vec to)
{
    station->along += pn_distance(station->at, to);
    station->cost += stretch_cost(tolls, station->at, to);
    station->at = to;
}

void pn_next_waypoint(pn_waypoint *station, const pn_global_path *route, pn_costmap *tolls,
                      double gap)
{
    double wanted = station->along + gap;
    while (!station->is_last && station->along < wanted - gap / 3) {
        pn_vec corner = route->corners.items[station->corner];
        double length = pn_distance(station->at, corner);
        double left = wanted - station->along;
        if (length > left + gap / 2) {
            move_station(station, tolls,
                         pn_step(station->at, pn_sub(corner, station->at), left / length));
        } else {
            move_station(station, tolls, corner);
            station->is_last = ++station->corner == route->corners.count;
        }
    }
}
