#include "sensors/mapping/free_space.h"

#include <stddef.h>
#include <string.h>

// Radians. Closer edges are merged, so that rounding leaves no gap between adjacent cones.
static const double SAME_EDGE = 1e-9;

void pn_free_space_clear(pn_free_space *free_space, pn_vec centre)
{
    free_space->centre = centre;
    free_space->least_reach = 0;
    free_space->pings = 0;
    free_space->count = 0;
}

void pn_free_space_copy(pn_free_space *to, const pn_free_space *from)
{
    memcpy(to, from, offsetof(pn_free_space, wedges) + (size_t)from->count * sizeof(pn_wedge));
}

// How many edges lie at or before the angle.
static int edges_up_to(const pn_free_space *free_space, double angle)
{
    int low = 0;
    int high = free_space->count;
    if (high > 0 && free_space->wedges[high - 1].angle <= angle)
        return high;
    while (low < high) {
        int middle = (low + high) / 2;
        if (free_space->wedges[middle].angle <= angle)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static int previous_index(const pn_free_space *free_space, int index)
{
    return (index == 0 ? free_space->count : index) - 1;
}

// Inserts an edge at the angle unless one exists, and returns its index.
static int split(pn_free_space *free_space, double angle, pn_vec edge)
{
    pn_wedge *wedges = free_space->wedges;
    int place = edges_up_to(free_space, angle);
    pn_wedge added = {0};
    if (free_space->count > 0) {
        int previous = previous_index(free_space, place);
        int next = place == free_space->count ? 0 : place;
        if (fabs(pn_wrap(wedges[previous].angle - angle)) < SAME_EDGE)
            return previous;
        if (fabs(pn_wrap(wedges[next].angle - angle)) < SAME_EDGE)
            return next;
        added = wedges[previous];
    }
    for (int i = free_space->count; i > place; i--)
        wedges[i] = wedges[i - 1];
    added.angle = angle;
    added.edge = edge;
    wedges[place] = added;
    free_space->count++;
    return place;
}

static void lengthen(pn_wedge *wedge, const pn_sector *sector)
{
    if (sector->reach > wedge->reach) {
        wedge->reach = sector->reach;
        wedge->needs_update = sector->needs_update;
    }
}

// Most sectors start at the last edge, and so need no search.
static bool append_sector(pn_free_space *free_space, const pn_sector *sector)
{
    double end = sector->angle + sector->width;
    if (free_space->count == 0 || end > PN_PI - SAME_EDGE || sector->width < 2 * SAME_EDGE)
        return false;
    pn_wedge *last = &free_space->wedges[free_space->count - 1];
    if (fabs(last->angle - sector->angle) >= SAME_EDGE)
        return false;
    free_space->wedges[free_space->count++] =
        (pn_wedge){end, sector->left, last->reach, last->needs_update};
    lengthen(last, sector);
    return true;
}

static void add_sector(pn_free_space *free_space, const pn_sector *sector)
{
    if (append_sector(free_space, sector))
        return;
    int first = split(free_space, sector->angle, sector->right);
    int count = free_space->count;
    int last = split(free_space, pn_wrap(sector->angle + sector->width), sector->left);
    if (free_space->count > count && last <= first)
        first++;
    for (int i = first; i != last; i = i + 1 == free_space->count ? 0 : i + 1)
        lengthen(&free_space->wedges[i], sector);
}

// Merges adjacent wedges of equal reach, up to a width of a quarter turn.
static void merge_equal_wedges(pn_free_space *free_space)
{
    pn_wedge *wedges = free_space->wedges;
    int kept = 1;
    for (int i = 1; i < free_space->count; i++)
        if (wedges[i].reach != wedges[kept - 1].reach || i + 1 == free_space->count ||
            wedges[i + 1].angle - wedges[kept - 1].angle > PN_PI / 2)
            wedges[kept++] = wedges[i];
    free_space->count = kept;
}

// The index of the sector with the smallest angle. Starting there, every insertion is an append.
static int first_by_angle(const pn_sector *sectors, int count)
{
    int first = 0;
    for (int i = 1; i < count; i++)
        first = sectors[i].angle < sectors[first].angle ? i : first;
    return first;
}

void pn_free_space_add(pn_free_space *free_space, const pn_sector *sectors, int count)
{
    if (free_space->count > 0)
        merge_equal_wedges(free_space);
    if (free_space->count + 2 * count > PN_MAX_WEDGES)
        pn_free_space_clear(free_space, free_space->centre);
    for (int i = 0; i < free_space->count; i++)
        free_space->wedges[i].needs_update = false;
    int first = first_by_angle(sectors, count);
    for (int i = first; i < first + count; i++)
        add_sector(free_space, &sectors[i < count ? i : i - count]);
    free_space->pings++;
    free_space->least_reach = INFINITY;
    for (int i = 0; i < free_space->count; i++)
        free_space->least_reach = pn_min(free_space->least_reach, free_space->wedges[i].reach);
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

// If `facing` is given, unobserved wedges limit the depth only in front of the point.
static double depth_of(const pn_free_space *free_space, pn_vec point, const pn_vec *facing)
{
    if (free_space->count == 0)
        return 0;
    pn_vec offset = pn_sub(point, free_space->centre);
    int own = previous_index(free_space, edges_up_to(free_space, atan2(offset.y, offset.x)));
    double depth = free_space->wedges[own].reach - pn_length(offset);
    if (depth <= 0)
        return 0;

    // Apart from the arc of its own wedge, the nearest unobserved point lies on an edge, beyond the
    // shorter of the two wedges that meet there.
    double square = depth * depth;
    double previous = free_space->wedges[free_space->count - 1].reach;
    for (int i = 0; i < free_space->count; i++) {
        const pn_wedge *wedge = &free_space->wedges[i];
        double reach = pn_min(previous, wedge->reach);
        if (facing && reach == 0) {
            square = pn_min(square, square_to_front_of(wedge->edge, offset, *facing));
            reach = pn_max(previous, wedge->reach);
        }
        double along = pn_max(reach - pn_dot(offset, wedge->edge), 0);
        double across = pn_cross(wedge->edge, offset);
        square = pn_min(square, along * along + across * across);
        previous = wedge->reach;
    }
    return sqrt(square);
}

double pn_free_space_depth(const pn_free_space *free_space, pn_vec point)
{
    return depth_of(free_space, point, NULL);
}

bool pn_free_space_covers_front(const pn_free_space *free_space, pn_disc disc, pn_vec facing)
{
    return depth_of(free_space, disc.centre, &facing) >= disc.radius;
}
