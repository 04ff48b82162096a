#include "sensors/horizon.h"

#include <string.h>

// Radians. Edges this close are one edge, or rounding would leave slivers between adjacent cones.
static const double SAME_EDGE = 1e-9;

void pn_horizon_clear(pn_horizon *horizon, pn_vec centre)
{
    horizon->centre = centre;
    horizon->least_reach = 0;
    horizon->pings = 0;
    horizon->count = 0;
}

// How many edges lie at or before the angle.
static int edges_up_to(const pn_horizon *horizon, double angle)
{
    int low = 0;
    int high = horizon->count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (horizon->wedges[middle].angle <= angle)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static int before(const pn_horizon *horizon, int index)
{
    return (index == 0 ? horizon->count : index) - 1;
}

// Makes sure of an edge at the angle, and returns its index.
static int split(pn_horizon *horizon, double angle, pn_vec edge)
{
    pn_wedge *wedges = horizon->wedges;
    int place = edges_up_to(horizon, angle);
    double reach = 0;
    if (horizon->count > 0) {
        int previous = before(horizon, place);
        int next = place == horizon->count ? 0 : place;
        if (fabs(pn_wrap(wedges[previous].angle - angle)) < SAME_EDGE)
            return previous;
        if (fabs(pn_wrap(wedges[next].angle - angle)) < SAME_EDGE)
            return next;
        reach = wedges[previous].reach;
    }
    memmove(&wedges[place + 1], &wedges[place], (size_t)(horizon->count - place) * sizeof *wedges);
    wedges[place] = (pn_wedge){angle, edge, reach};
    horizon->count++;
    return place;
}

static void add_beam(pn_horizon *horizon, const pn_scan *scan, const pn_beam *beam)
{
    double right = pn_wrap(scan->pose.heading + beam->angle - scan->width / 2);
    int first = split(horizon, right, beam->right);
    int count = horizon->count;
    int last = split(horizon, pn_wrap(right + scan->width), beam->left);
    if (horizon->count > count && last <= first)
        first++;
    for (int i = first; i != last; i = i + 1 == horizon->count ? 0 : i + 1)
        horizon->wedges[i].reach = pn_max(horizon->wedges[i].reach, beam->reading);
}

// Makes one wedge of neighbours that reach equally far.
static void join_equals(pn_horizon *horizon)
{
    int kept = 1;
    for (int i = 1; i < horizon->count; i++)
        if (horizon->wedges[i].reach != horizon->wedges[kept - 1].reach)
            horizon->wedges[kept++] = horizon->wedges[i];
    horizon->count = kept;
}

void pn_horizon_add(pn_horizon *horizon, const pn_scan *scan)
{
    if (horizon->count + 2 * scan->count > PN_MAX_WEDGES)
        join_equals(horizon);
    if (horizon->count + 2 * scan->count > PN_MAX_WEDGES)
        return;
    for (int i = 0; i < scan->count; i++)
        add_beam(horizon, scan, &scan->beams[i]);
    horizon->pings++;
    horizon->least_reach = INFINITY;
    for (int i = 0; i < horizon->count; i++)
        horizon->least_reach = pn_min(horizon->least_reach, horizon->wedges[i].reach);
}

double pn_horizon_depth(const pn_horizon *horizon, pn_vec point)
{
    if (horizon->count == 0)
        return 0;
    pn_vec offset = pn_sub(point, horizon->centre);
    int own = before(horizon, edges_up_to(horizon, atan2(offset.y, offset.x)));
    double depth = horizon->wedges[own].reach - pn_length(offset);
    if (depth <= 0)
        return 0;

    // Past its own wedge's arc, the nearest unproved point lies on some edge, beyond the shorter of
    // the two wedges that meet there.
    double square = depth * depth;
    double previous = horizon->wedges[horizon->count - 1].reach;
    for (int i = 0; i < horizon->count; i++) {
        const pn_wedge *wedge = &horizon->wedges[i];
        double along = pn_max(pn_min(previous, wedge->reach) - pn_dot(offset, wedge->edge), 0);
        double across = pn_cross(wedge->edge, offset);
        square = pn_min(square, along * along + across * across);
        previous = wedge->reach;
    }
    return sqrt(square);
}
