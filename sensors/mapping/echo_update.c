#include "sensors/mapping/echo_update.h"

#include <limits.h>

// Robot radii. An arc with no more than this unproved cannot hide a door.
static const double LIKELY_LENGTH = 2.75;
// Robot radii. So short an arc is as good as a point, whatever else is known to lie on it.
static const double CLOSE_LOOK = 1.75;

// Standard deviations. Noise alone all but never leaves an echo this far short of its source.
static const double GREATEST_ERROR = 4.5;

// A pass over the cells of a curve, a row at a time: it marks them, or with no `mark` counts them.
typedef struct pass {
    pn_map *map;
    void (*mark)(pn_map *map, pn_span span, pn_belief belief);
    pn_belief belief;
    pn_cell_counts census;
} pass;

// The cells of row y from one column to another, in either order.
static inline void visit(pass *walk, int y, int from, int to)
{
    pn_span span = {y, from < to ? from : to, from < to ? to : from};
    if (walk->mark)
        walk->mark(walk->map, span, walk->belief);
    else
        pn_map_count(walk->map, span, &walk->census);
}

// An arc between two directions that lie on the same side of the vertical, so that it only rises.
static void visit_rising_arc(pass *walk, pn_vec centre, double radius, pn_vec low, pn_vec high)
{
    double side = low.x + high.x < 0 ? -1 : 1;
    int x = pn_floor(centre.x + radius * low.x);
    int last = pn_floor(centre.y + radius * high.y);
    // The arc is widest level with its centre, which may be inside a row.
    int widest_row = low.y < 0 && high.y > 0 ? pn_floor(centre.y) : INT_MIN;
    for (int y = pn_floor(centre.y + radius * low.y); y <= last; y++) {
        double rise = y + 1 - centre.y;
        int next = pn_floor(centre.x + (y < last ? side * sqrt(fabs(radius * radius - rise * rise))
                                                 : radius * high.x));
        if (y == widest_row)
            visit(walk, y, pn_floor(centre.x + side * radius), side * x < side * next ? x : next);
        else
            visit(walk, y, x, next);
        x = next;
    }
}

static void visit_arc_part(pass *walk, pn_vec centre, double radius, pn_vec a, pn_vec b)
{
    visit_rising_arc(walk, centre, radius, a.y < b.y ? a : b, a.y < b.y ? b : a);
}

// An arc of at most a quarter turn.
static void visit_arc(pass *walk, pn_vec centre, double radius, pn_vec right, pn_vec left)
{
    if (right.x * left.x < 0) {
        pn_vec pole = {0, right.x > 0 ? 1 : -1};
        visit_arc_part(walk, centre, radius, right, pole);
        right = pole;
    }
    visit_arc_part(walk, centre, radius, right, left);
}

static pn_cell_counts pass_over(pass walk, const pn_scan *scan, const pn_beam *beam, double reading)
{
    visit_arc(&walk, pn_map_locate(walk.map, scan->pose.at), reading * walk.map->cells_per_metre,
              beam->right, beam->left);
    return walk.census;
}

// Whether noise may have cut short the echo of something that the map already allows for.
static bool fell_short(pn_map *map, const pn_scan *scan, const pn_beam *beam)
{
    double furthest = beam->reading + GREATEST_ERROR * scan->noise;
    for (double reading = beam->reading; reading < furthest;) {
        reading += pn_max(map->cell, scan->noise / 4);
        if (pass_over((pass){.map = map}, scan, beam, reading).untrodden > 0)
            return true;
    }
    return false;
}

// The grade of an arc with these cells on it, or unknown to leave them be.
static pn_belief grade(pn_cell_counts census, const pn_map *map, double length, double noise,
                       double radius)
{
    bool is_close = length <= CLOSE_LOOK * radius;
    if (census.untrodden == census.solid || (census.solid > 0 && !is_close))
        return PN_UNKNOWN;
    // With noise the true source may lie off the arc, and so anywhere along its length.
    if (census.untrodden == 1 && (noise == 0 || is_close))
        return PN_SOLID;
    return census.untrodden * map->cell <= LIKELY_LENGTH * radius ? PN_LIKELY : PN_SUSPECT;
}

bool pn_mark_echo(pn_map *map, const pn_scan *scan, const pn_beam *beam, double radius)
{
    pn_cell_counts census = pass_over((pass){.map = map}, scan, beam, beam->reading);
    if (census.untrodden == 0)
        return !fell_short(map, scan, beam);
    pn_belief belief = grade(census, map, beam->reading * scan->width, scan->noise, radius);
    if (belief != PN_UNKNOWN)
        pass_over((pass){map, pn_map_suspect, .belief = belief}, scan, beam, beam->reading);
    return false;
}

void pn_mark_dynamic_echo(pn_map *map, const pn_scan *scan, const pn_beam *beam, double radius)
{
    pn_belief belief = beam->reading * scan->width <= CLOSE_LOOK * radius ? PN_LIKELY : PN_SUSPECT;
    pass_over((pass){map, pn_map_mark_dynamic, .belief = belief}, scan, beam, beam->reading);
}

static void visit_segment(pass *walk, pn_vec low, pn_vec high)
{
    double x = low.x;
    int last = pn_floor(high.y);
    for (int y = pn_floor(low.y); y < last; y++) {
        double next = low.x + (high.x - low.x) * (y + 1 - low.y) / (high.y - low.y);
        visit(walk, y, pn_floor(x), pn_floor(next));
        x = next;
    }
    visit(walk, last, pn_floor(x), pn_floor(high.x));
}

void pn_mark_surface(pn_map *map, const pn_capsule *surface)
{
    pass walk = {.map = map, .mark = pn_map_suspect, .belief = PN_SOLID};
    pn_vec a = pn_map_locate(map, surface->a);
    pn_vec b = pn_map_locate(map, surface->b);
    if (surface->radius == 0) {
        visit_segment(&walk, a.y < b.y ? a : b, a.y < b.y ? b : a);
        return;
    }
    pn_vec from = {1, 0};
    for (int quarter = 0; quarter < 4; quarter++) {
        pn_vec to = pn_left_of(from);
        visit_arc(&walk, a, surface->radius / map->cell, from, to);
        from = to;
    }
}
