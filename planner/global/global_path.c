#include "planner/global/global_path.h"

#include <stdlib.h>
#include <string.h>

// A straight run may replace a stretch of path that is cheaper by up to this many cells: A* could
// choose the cheapest of each node's four cells, and the straight line cannot.
static const double SHORTCUT_SLACK = 0.5;

void pn_path_free(pn_global_path *path)
{
    free(path->corners.items);
    free(path->costs.items);
}

// The cost of a stretch that is on the path already. It may graze a lethal cell.
static double stretch_cost(pn_costmap *costmap, pn_vec a, pn_vec b)
{
    double length = pn_distance(a, b);
    int count = (int)(length / pn_cost_spacing(costmap)) + 1;
    double total = 0;
    for (int i = 0; i < count; i++)
        total += pn_weighted_length(
            pn_cost_at(costmap, pn_step(a, pn_sub(b, a), (i + 0.5) / count)), length / count);
    return total;
}

static bool can_skip(const pn_global_path *path, pn_costmap *costmap, size_t from, size_t to)
{
    double budget =
        path->costs.items[to] - path->costs.items[from] + SHORTCUT_SLACK * costmap->map->cell;
    return isfinite(
        pn_line_cost(costmap, path->corners.items[from], path->corners.items[to], budget));
}

// A far point that a straight run from `from` can reach: strides double, then halve.
static size_t run_end(const pn_global_path *path, pn_costmap *costmap, size_t from)
{
    size_t last = path->corners.count - 1;
    if (can_skip(path, costmap, from, last))
        return last;
    size_t end = from + 1;
    size_t stride = 2;
    for (; end + stride < last && can_skip(path, costmap, from, end + stride); stride *= 2)
        end += stride;
    for (stride /= 2; stride > 0; stride /= 2)
        if (end + stride < last && can_skip(path, costmap, from, end + stride))
            end += stride;
    return end;
}

static void shortcut(pn_global_path *path, pn_costmap *costmap)
{
    pn_vec *points = path->corners.items;
    double *costs = path->costs.items;
    costs[0] = 0;
    for (size_t i = 1; i < path->corners.count; i++)
        costs[i] = costs[i - 1] + pn_weighted_length(pn_cost_at(costmap, points[i]),
                                                     pn_distance(points[i - 1], points[i]));
    size_t kept = 1;
    for (size_t from = 0; from + 1 < path->corners.count; kept++) {
        from = run_end(path, costmap, from);
        points[kept] = points[from];
    }
    path->corners.count = kept;
}

// *next becomes the corner after the point, or the count of corners at the path's end.
static pn_vec point_along(const pn_global_path *path, double along, size_t *next)
{
    const pn_vec *corners = path->corners.items;
    for (*next = 1; *next < path->corners.count; ++*next) {
        pn_vec run = pn_sub(corners[*next], corners[*next - 1]);
        double length = pn_length(run);
        if (along < length)
            return pn_step(corners[*next - 1], run, along / length);
        along -= length;
    }
    return corners[path->corners.count - 1];
}

// Makes the global path from the search's result, followed by the last `kept` corners of the old
// path.
static bool take_path(pn_global_path *path, pn_astar *search, pn_vec start, pn_vec end, size_t kept)
{
    size_t count = search->path.count < 2 ? 2 : search->path.count;
    if (!PN_RESERVE(path->corners, count + kept) || !PN_RESERVE(path->costs, count)) {
        search->nodes.exhausted = true;
        return false;
    }
    pn_vec *corners = path->corners.items;
    memmove(&corners[count], &corners[path->corners.count - kept], kept * sizeof *corners);
    corners[0] = start;
    for (size_t i = 1; i + 1 < count; i++)
        corners[i] = search->path.items[count - 1 - i];
    corners[count - 1] = end;
    path->corners.count = count;
    shortcut(path, search->costmap);
    memmove(&corners[path->corners.count], &corners[count], kept * sizeof *corners);
    path->corners.count += kept;
    return true;
}

bool pn_path_plan(pn_global_path *path, pn_astar *search, pn_vec start, pn_vec goal)
{
    path->revision++;
    path->corners.count = 0;
    return pn_astar_run_coarsely(search, start, goal) && take_path(path, search, start, goal, 0);
}

bool pn_path_repair(pn_global_path *path, pn_astar *search, pn_vec start, double along,
                    double budget)
{
    size_t next = 0;
    pn_vec joint = point_along(path, along, &next);
    if (next == path->corners.count || !pn_astar_run(search, start, joint, budget))
        return false;
    path->revision++;
    return take_path(path, search, start, joint, path->corners.count - next);
}

double pn_path_length(const pn_global_path *path)
{
    double length = 0;
    for (size_t i = 1; i < path->corners.count; i++)
        length += pn_distance(path->corners.items[i - 1], path->corners.items[i]);
    return length;
}

pn_vec pn_path_point(const pn_global_path *path, double along)
{
    size_t next = 0;
    return point_along(path, along, &next);
}

pn_waypoint pn_first_waypoint(const pn_global_path *path)
{
    return (pn_waypoint){.at = path->corners.items[0], .corner = 1};
}

static void move_waypoint(pn_waypoint *waypoint, pn_costmap *costmap, pn_vec to)
{
    waypoint->along += pn_distance(waypoint->at, to);
    waypoint->cost += stretch_cost(costmap, waypoint->at, to);
    waypoint->at = to;
}

void pn_next_waypoint(pn_waypoint *waypoint, const pn_global_path *path, pn_costmap *costmap,
                      double gap)
{
    double wanted = waypoint->along + gap;
    while (!waypoint->is_last && waypoint->along < wanted - gap / 3) {
        pn_vec corner = path->corners.items[waypoint->corner];
        double length = pn_distance(waypoint->at, corner);
        double left = wanted - waypoint->along;
        if (length > left + gap / 2) {
            move_waypoint(waypoint, costmap,
                          pn_step(waypoint->at, pn_sub(corner, waypoint->at), left / length));
        } else {
            move_waypoint(waypoint, costmap, corner);
            waypoint->is_last = ++waypoint->corner == path->corners.count;
        }
    }
}
