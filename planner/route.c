#include "planner/route.h"

#include <stdlib.h>

// A straight run may replace a stretch of path that is cheaper by up to this many cells: the path
// has had the pick of each node's four cells, and the run has not.
static const double TAUT_SLACK = 0.5;

void pn_route_free(pn_route *route)
{
    free(route->corners.items);
    free(route->costs.items);
}

// The cost of a stretch that is on the route already. It may graze a cell that is too near.
static double stretch_cost(pn_tolls *tolls, pn_vec a, pn_vec b)
{
    double length = pn_distance(a, b);
    int count = (int)(length / pn_toll_spacing(tolls)) + 1;
    double cost = 0;
    for (int i = 0; i < count; i++)
        cost += pn_toll_cost(pn_toll_at(tolls, pn_step(a, pn_sub(b, a), (i + 0.5) / count)),
                             length / count);
    return cost;
}

static bool can_skip(const pn_route *route, pn_tolls *tolls, size_t from, size_t to)
{
    double budget =
        route->costs.items[to] - route->costs.items[from] + TAUT_SLACK * tolls->map->cell;
    return isfinite(
        pn_line_cost(tolls, route->corners.items[from], route->corners.items[to], budget));
}

// A far point that a straight run from `from` can reach: strides double, then halve.
static size_t run_end(const pn_route *route, pn_tolls *tolls, size_t from)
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

static void pull_taut(pn_route *route, pn_tolls *tolls)
{
    pn_vec *points = route->corners.items;
    double *costs = route->costs.items;
    costs[0] = 0;
    for (size_t i = 1; i < route->corners.count; i++)
        costs[i] = costs[i - 1] + pn_toll_cost(pn_toll_at(tolls, points[i]),
                                               pn_distance(points[i - 1], points[i]));
    size_t kept = 1;
    for (size_t from = 0; from + 1 < route->corners.count; kept++) {
        from = run_end(route, tolls, from);
        points[kept] = points[from];
    }
    route->corners.count = kept;
}

bool pn_route_plan(pn_route *route, pn_search *search, pn_vec start, pn_vec goal)
{
    route->revision++;
    route->corners.count = 0;
    if (!pn_search_run(search, start, goal))
        return false;
    size_t count = search->path.count < 2 ? 2 : search->path.count;
    if (!PN_RESERVE(route->corners, count) || !PN_RESERVE(route->costs, count)) {
        search->nodes.exhausted = true;
        return false;
    }
    route->corners.items[0] = start;
    for (size_t i = 1; i + 1 < count; i++)
        route->corners.items[i] = search->path.items[count - 1 - i];
    route->corners.items[count - 1] = goal;
    route->corners.count = count;
    pull_taut(route, search->tolls);
    return true;
}

pn_vec pn_route_point(const pn_route *route, double along)
{
    const pn_vec *corners = route->corners.items;
    for (size_t i = 1; i < route->corners.count; i++) {
        double length = pn_distance(corners[i - 1], corners[i]);
        if (along < length)
            return pn_step(corners[i - 1], pn_sub(corners[i], corners[i - 1]), along / length);
        along -= length;
    }
    return corners[route->corners.count - 1];
}

pn_station pn_first_station(const pn_route *route)
{
    return (pn_station){.at = route->corners.items[0], .corner = 1};
}

static void move_station(pn_station *station, pn_tolls *tolls, pn_vec to)
{
    station->along += pn_distance(station->at, to);
    station->cost += stretch_cost(tolls, station->at, to);
    station->at = to;
}

void pn_next_station(pn_station *station, const pn_route *route, pn_tolls *tolls, double gap)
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
