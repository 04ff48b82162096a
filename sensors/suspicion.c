#include "sensors/suspicion.h"

// A pass over the cells of a curve, a row at a time: it counts them, or gives them a belief.
typedef struct pass {
    pn_map *map;
    pn_belief belief; // PN_UNKNOWN to count
    int unproved, solid;
} pass;

static void visit(pass *walk, int y, double from, double to)
{
    int x0 = pn_floor(pn_min(from, to));
    int x1 = pn_floor(pn_max(from, to));
    if (walk->belief != PN_UNKNOWN) {
        pn_map_raise(walk->map, y, x0, x1, walk->belief);
        return;
    }
    int unproved = x1 - x0 + 1 - pn_map_count(walk->map, y, x0, x1, PN_FREE);
    if (unproved > 0) {
        walk->unproved += unproved;
        walk->solid += pn_map_count(walk->map, y, x0, x1, PN_SOLID);
    }
}

// An arc between two directions that lie on the same side of the vertical, so that it only rises.
static void visit_rising_arc(pass *walk, pn_vec centre, double radius, pn_vec low, pn_vec high)
{
    double side = low.x + high.x < 0 ? -1 : 1;
    double x = centre.x + radius * low.x;
    int last = pn_floor(centre.y + radius * high.y);
    for (int y = pn_floor(centre.y + radius * low.y); y < last; y++) {
        double rise = y + 1 - centre.y;
        double next = centre.x + side * sqrt(pn_max(radius * radius - rise * rise, 0));
        // The arc is widest level with its centre, which may be inside the row.
        bool widest = rise > 0 && rise < 1 && low.y < 0;
        visit(walk, y, widest ? centre.x + side * radius : x,
              widest ? side * pn_min(side * x, side * next) : next);
        x = next;
    }
    visit(walk, last, x, centre.x + radius * high.x);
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

void pn_suspect_echoes(pn_map *map, const pn_scan *scan, double likely_length)
{
    pn_vec centre = pn_map_locate(map, scan->pose.at);
    for (int i = 0; i < scan->count; i++) {
        const pn_beam *beam = &scan->beams[i];
        if (beam->reading >= scan->range)
            continue;
        double radius = beam->reading / map->cell;
        pass walk = {.map = map};
        visit_arc(&walk, centre, radius, beam->right, beam->left);

        // An echo that a known solid explains casts no suspicion on the rest of its arc.
        if (walk.unproved == walk.solid || (walk.solid > 0 && 1))
            continue;
        if (walk.unproved <= 1)
            walk.belief = PN_SOLID;
        else
            walk.belief = walk.unproved * map->cell <= likely_length ? PN_LIKELY : PN_SUSPECT;
        visit_arc(&walk, centre, radius, beam->right, beam->left);
    }
}

static void visit_segment(pass *walk, pn_vec low, pn_vec high)
{
    double x = low.x;
    int last = pn_floor(high.y);
    for (int y = pn_floor(low.y); y < last; y++) {
        double next = low.x + (high.x - low.x) * (y + 1 - low.y) / (high.y - low.y);
        visit(walk, y, x, next);
        x = next;
    }
    visit(walk, last, x, high.x);
}

void pn_mark_surface(pn_map *map, const pn_capsule *surface)
{
    pass walk = {.map = map, .belief = PN_SOLID};
    pn_vec a = pn_map_locate(map, surface->a);
    pn_vec b = pn_map_locate(map, surface->b);
    if (surface->radius == 0) {
        visit_segment(&walk, a.y < b.y ? a : b, a.y < b.y ? b : a);
        return;
    }
    pn_vec from = {1, 0};
    for (int quarter = 0; quarter < 4; quarter++) {
        pn_vec to = {-from.y, from.x};
        visit_arc(&walk, a, surface->radius / map->cell, from, to);
        from = to;
    }
}
