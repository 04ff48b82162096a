#include "sensors/mapping/echo_update.h"

#include "base/simd.h"

#include <limits.h>

// Robot radii. If no more than this length of an arc was never free, the arc cannot hide a doorway.
static const double LIKELY_LENGTH = 2.75;
// Robot radii. An arc this short is marked even if it already contains an occupied cell.
static const double SHORT_ARC = 1.75;

// Standard deviations. Noise almost never shortens a reading by more than this.
static const double MAX_ERROR = 4.5;

enum {
    SPANS_AT_ONCE = 64
};

// Visits the cells of a curve row by row. It marks them, or counts them if `mark` is NULL.
typedef struct cell_visitor {
    pn_map *map;
    void (*mark)(pn_map *map, pn_span span, pn_belief belief);
    pn_belief belief;
    pn_cell_counts counts;
} cell_visitor;

static void visit(cell_visitor *visitor, const pn_span *spans, int count)
{
    if (!visitor->mark)
        pn_map_count(visitor->map, spans, count, &visitor->counts);
    for (int i = 0; visitor->mark && i < count; i++)
        visitor->mark(visitor->map, spans[i], visitor->belief);
}

// The cells of row y from one column to another, in either order.
static pn_span span_between(int y, int from, int to)
{
    return (pn_span){y, pn_min_int(from, to), pn_max_int(from, to)};
}

// The columns in which one side of a circle leaves the rows from `first` on. It fills whole steps.
PN_VECTORIZED static void cross_rows(pn_vec centre, double radius, double side, int first,
                                     int count, int *columns)
{
    for (int i = 0; i < pn_band_rows(count); i++) {
        double rise = first + i + 1 - centre.y;
        columns[i] = (int)floor(centre.x + side * sqrt(fabs(radius * radius - rise * rise)));
    }
}

// An arc whose ends are on the same side of the vertical, so that y increases along it.
static void visit_rising_arc(cell_visitor *visitor, pn_vec centre, double radius, pn_vec low,
                             pn_vec high)
{
    double side = low.x + high.x < 0 ? -1 : 1;
    int x = pn_floor(centre.x + radius * low.x);
    int last = pn_floor(centre.y + radius * high.y);
    // The arc's extreme x is at the height of its centre, which may be inside a row.
    int widest_row = low.y < 0 && high.y > 0 ? pn_floor(centre.y) : INT_MIN;
    for (int first = pn_floor(centre.y + radius * low.y); first <= last; first += SPANS_AT_ONCE) {
        int count = pn_min_int(last + 1 - first, SPANS_AT_ONCE);
        int crossings[SPANS_AT_ONCE + 1] = {x}; // where the arc enters each row
        cross_rows(centre, radius, side, first, count, crossings + 1);
        if (first + count > last)
            crossings[count] = pn_floor(centre.x + radius * high.x);
        x = crossings[count];
        pn_span spans[SPANS_AT_ONCE];
        for (int i = 0; i < count; i++) {
            spans[i] = span_between(first + i, crossings[i], crossings[i + 1]);
            if (first + i == widest_row)
                spans[i] = span_between(widest_row, pn_floor(centre.x + side * radius),
                                        side > 0 ? spans[i].x0 : spans[i].x1);
        }
        visit(visitor, spans, count);
    }
}

static void visit_arc_part(cell_visitor *visitor, pn_vec centre, double radius, pn_vec a, pn_vec b)
{
    visit_rising_arc(visitor, centre, radius, a.y < b.y ? a : b, a.y < b.y ? b : a);
}

// An arc of at most a quarter turn.
static void visit_arc(cell_visitor *visitor, pn_vec centre, double radius, pn_vec right,
                      pn_vec left)
{
    if (right.x * left.x < 0) {
        pn_vec pole = {0, right.x > 0 ? 1 : -1};
        visit_arc_part(visitor, centre, radius, right, pole);
        right = pole;
    }
    visit_arc_part(visitor, centre, radius, right, left);
}

static pn_cell_counts visit_echo(cell_visitor visitor, const pn_beam *beam, double reading)
{
    pn_vec centre = pn_map_locate(visitor.map, beam->apex);
    double radius = reading * visitor.map->cells_per_metre;
    pn_vec end = pn_step(centre, beam->right, radius);
    if (pn_same_vec(beam->right, beam->left)) // The arc of a ray is a point.
        visit(&visitor, &(pn_span){pn_floor(end.y), pn_floor(end.x), pn_floor(end.x)}, 1);
    else
        visit_arc(&visitor, centre, radius, beam->right, beam->left);
    return visitor.counts;
}

// Whether the echo may be a noisy reading of a more distant cell that was never observed free.
static bool is_explained_by_noise(pn_map *map, const pn_scan *scan, const pn_beam *beam)
{
    double furthest = beam->reading + MAX_ERROR * scan->noise;
    for (double reading = beam->reading; reading < furthest;) {
        reading += pn_max(map->cell, scan->noise / 4);
        if (visit_echo((cell_visitor){.map = map}, beam, reading).never_free > 0)
            return true;
    }
    return false;
}

// The belief to give to the cells of an arc, or PN_UNKNOWN to leave them unchanged.
static pn_belief belief_for_arc(pn_cell_counts counts, const pn_map *map, double length,
                                double noise, double radius)
{
    bool is_short = length <= SHORT_ARC * radius;
    int solid = counts.echoes[PN_SOLID - PN_SUSPECT];
    if (counts.never_free == solid || (solid > 0 && !is_short))
        return PN_UNKNOWN;
    // With noise the true source may be off the arc, so one remaining cell does not identify it.
    if (counts.never_free == 1 && (noise == 0 || is_short))
        return PN_SOLID;
    return counts.never_free * map->cell <= LIKELY_LENGTH * radius ? PN_LIKELY : PN_SUSPECT;
}

bool pn_mark_echo(pn_map *map, const pn_scan *scan, const pn_beam *beam, double radius)
{
    pn_cell_counts counts = visit_echo((cell_visitor){.map = map}, beam, beam->reading);
    if (counts.never_free == 0)
        return !is_explained_by_noise(map, scan, beam);
    pn_belief belief =
        belief_for_arc(counts, map, beam->reading * scan->width, scan->noise, radius);
    if (belief != PN_UNKNOWN && counts.echoes[belief - PN_SUSPECT] < counts.never_free)
        visit_echo((cell_visitor){map, pn_map_mark_static, .belief = belief}, beam, beam->reading);
    return false;
}

bool pn_echo_is_dynamic(pn_map *map, const pn_scan *scan, const pn_beam *beam)
{
    return visit_echo((cell_visitor){.map = map}, beam, beam->reading).never_free == 0 &&
           !is_explained_by_noise(map, scan, beam);
}

void pn_mark_dynamic_echo(pn_map *map, const pn_scan *scan, const pn_beam *beam, double radius)
{
    pn_belief belief = beam->reading * scan->width <= SHORT_ARC * radius ? PN_LIKELY : PN_SUSPECT;
    visit_echo((cell_visitor){map, pn_map_mark_dynamic, .belief = belief}, beam, beam->reading);
}

static void mark_segment(pn_map *map, pn_vec low, pn_vec high)
{
    double x = low.x;
    int last = pn_floor(high.y);
    for (int y = pn_floor(low.y); y < last; y++) {
        double next = low.x + (high.x - low.x) * (y + 1 - low.y) / (high.y - low.y);
        pn_map_mark_static(map, span_between(y, pn_floor(x), pn_floor(next)), PN_SOLID);
        x = next;
    }
    pn_map_mark_static(map, span_between(last, pn_floor(x), pn_floor(high.x)), PN_SOLID);
}

void pn_mark_surface(pn_map *map, const pn_capsule *surface)
{
    cell_visitor visitor = {.map = map, .mark = pn_map_mark_static, .belief = PN_SOLID};
    pn_vec a = pn_map_locate(map, surface->a);
    pn_vec b = pn_map_locate(map, surface->b);
    if (surface->radius == 0) {
        mark_segment(map, a.y < b.y ? a : b, a.y < b.y ? b : a);
        return;
    }
    pn_vec from = {1, 0};
    for (int quarter = 0; quarter < 4; quarter++) {
        pn_vec to = pn_left_of(from);
        visit_arc(&visitor, a, surface->radius / map->cell, from, to);
        from = to;
    }
}
