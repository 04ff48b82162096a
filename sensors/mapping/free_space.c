#include "sensors/mapping/free_space.h"

#include <stddef.h>
#include <string.h>

// Radians. Edges this close are one edge, or rounding would leave slivers between adjacent cones.
static const double SAME_EDGE = 1e-9;

void pn_free_space_clear(pn_free_space *horizon, pn_vec centre)
{
    horizon->centre = centre;
    horizon->least_reach = 0;
    horizon->pings = 0;
    horizon->count = 0;
}

void pn_free_space_copy(pn_free_space *to, const pn_free_space *from)
{
    memcpy(to, from, offsetof(pn_free_space, wedges) + (size_t)from->count * sizeof(pn_wedge));
}

// How many edges lie at or before the angle.
static int edges_up_to(const pn_free_space *horizon, double angle)
{
    int low = 0;
    int high = horizon->count;
    if (high > 0 && horizon->wedges[high - 1].angle <= angle)
        return high;
    while (low < high) {
        int middle = (low + high) / 2;
        if (horizon->wedges[middle].angle <= angle)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static int before(const pn_free_space *horizon, int index)
{
    return (index == 0 ? horizon->count : index) - 1;
}

// Makes sure of an edge at the angle, and returns its index.
static int split(pn_free_space *horizon, double angle, pn_vec edge)
{
    pn_wedge *wedges = horizon->wedges;
    int place = edges_up_to(horizon, angle);
    pn_wedge added = {0};
    if (horizon->count > 0) {
        int previous = before(horizon, place);
        int next = place == horizon->count ? 0 : place;
        if (fabs(pn_wrap(wedges[previous].angle - angle)) < SAME_EDGE)
            return previous;
        if (fabs(pn_wrap(wedges[next].angle - angle)) < SAME_EDGE)
            return next;
        added = wedges[previous];
    }
    for (int i = horizon->count; i > place; i--)
        wedges[i] = wedges[i - 1];
    added.angle = angle;
    added.edge = edge;
    wedges[place] = added;
    horizon->count++;
    return place;
}

static void add_sector(pn_free_space *horizon, const pn_sector *sector)
{
    int first = split(horizon, sector->angle, sector->right);
    int count = horizon->count;
    int last = split(horizon, pn_wrap(sector->angle + sector->width), sector->left);
    if (horizon->count > count && last <= first)
        first++;
    for (int i = first; i != last; i = i + 1 == horizon->count ? 0 : i + 1) {
        pn_wedge *wedge = &horizon->wedges[i];
        if (sector->reach > wedge->reach) {
            wedge->reach = sector->reach;
            wedge->is_news = sector->is_news;
        }
    }
}

// Makes one wedge of neighbours that reach equally far, and are together under a quarter turn.
static void join_equals(pn_free_space *horizon)
{
    pn_wedge *wedges = horizon->wedges;
    int kept = 1;
    for (int i = 1; i < horizon->count; i++)
        if (wedges[i].reach != wedges[kept - 1].reach || i + 1 == horizon->count ||
            wedges[i + 1].angle - wedges[kept - 1].angle > PN_PI / 2)
            wedges[kept++] = wedges[i];
    horizon->count = kept;
}

// The index of the sector with the least angle. Starting there, each edge goes in at the end.
static int first_by_angle(const pn_sector *sectors, int count)
{
    int first = 0;
    for (int i = 1; i < count; i++)
        first = sectors[i].angle < sectors[first].angle ? i : first;
    return first;
}

void pn_free_space_add(pn_free_space *horizon, const pn_sector *sectors, int count)
{
    if (horizon->count > 0)
        join_equals(horizon);
    if (horizon->count + 2 * count > PN_MAX_WEDGES)
        pn_free_space_clear(horizon, horizon->centre);
    for (int i = 0; i < horizon->count; i++)
        horizon->wedges[i].is_news = false;
    int first = first_by_angle(sectors, count);
    for (int i = first; i < first + count; i++)
        add_sector(horizon, &sectors[i < count ? i : i - count]);
    horizon->pings++;
    horizon->least_reach = INFINITY;
    for (int i = 0; i < horizon->count; i++)
        horizon->least_reach = pn_min(horizon->least_reach, horizon->wedges[i].reach);
}

// The square of the distance from the point to the part of an edge that lies in front of it.
static double square_to_front_of(pn_vec edge, pn_vec offset, pn_vec facing)
{
    double rate = pn_dot(edge, facing);
    double level = pn_dot(offset, facing);
    if (rate <= 0 && level > 0)
        return INFINITY;
    double along = pn_max(pn_dot(offset, edge), 0);
    if (rate != 0)
        along = rate > 0 ? pn_max(along, level / rate) : pn_min(along, level / rate);
    pn_vec gap = pn_sub(pn_scale(edge, along), offset);
    return pn_dot(gap, gap);
}

// With a `facing`, the blind wedges count only in front.
static double depth_of(const pn_free_space *horizon, pn_vec point, const pn_vec *facing)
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
        double proved = pn_min(previous, wedge->reach);
        if (facing && proved == 0) {
            square = pn_min(square, square_to_front_of(wedge->edge, offset, *facing));
            proved = pn_max(previous, wedge->reach);
        }
        double along = pn_max(proved - pn_dot(offset, wedge->edge), 0);
        double across = pn_cross(wedge->edge, offset);
        square = pn_min(square, along * along + across * across);
        previous = wedge->reach;
    }
    return sqrt(square);
}

double pn_free_space_depth(const pn_free_space *horizon, pn_vec point)
{
    return depth_of(horizon, point, NULL);
}

bool pn_free_space_covers_front(const pn_free_space *horizon, pn_disc disc, pn_vec facing)
{
    return depth_of(horizon, disc.centre, &facing) >= disc.radius;
}
