// A sweep line moves from south to north. The edges that it crosses are kept in order of x, as in
// scanline polygon filling, and each pair of them bounds a trapezoid.
#include "src/viewer/scene/tessellate.h"

#include <stdlib.h>

typedef struct edge {
    pn_vec low, high;
    const struct edge *partner; // the east side of the open trapezoid whose west side this is
    double bottom;              // the y of that trapezoid's lower side
} edge;

typedef struct sweep {
    pn_trapezoid_fn *emit;
    void *user;
    edge **active; // the edges that the line crosses, from west to east
    size_t count;
} sweep;

static pn_vec point_at(const edge *side, double y)
{
    double share = (y - side->low.y) / (side->high.y - side->low.y);
    return (pn_vec){side->low.x + share * (side->high.x - side->low.x), y};
}

static void change_partner(const sweep *line, edge *west, const edge *partner, double y)
{
    const edge *east = west->partner;
    if (east == partner)
        return;
    if (east) {
        pn_vec corners[] = {point_at(west, west->bottom), point_at(east, west->bottom),
                            point_at(east, y), point_at(west, y)};
        line->emit(corners, line->user);
    }
    west->partner = partner;
    west->bottom = y;
}

// Drops the edges that end at y, and returns the level at which the next one will.
static double drop_ended(sweep *line, double y)
{
    double next = INFINITY;
    size_t kept = 0;
    for (size_t i = 0; i < line->count; i++) {
        edge *side = line->active[i];
        if (side->high.y <= y) {
            change_partner(line, side, NULL, y);
            continue;
        }
        line->active[kept++] = side;
        next = pn_min(next, side->high.y);
    }
    line->count = kept;
    return next;
}

// Insertion sort, because the edges are nearly in order already.
static void sort_active(const sweep *line, double y)
{
    for (size_t i = 1; i < line->count; i++) {
        edge *side = line->active[i];
        double x = point_at(side, y).x;
        size_t place = i;
        for (; place > 0 && point_at(line->active[place - 1], y).x > x; place--)
            line->active[place] = line->active[place - 1];
        line->active[place] = side;
    }
}

static int from_south(const void *a, const void *b)
{
    const pn_vec *first = &((const edge *)a)->low;
    const pn_vec *second = &((const edge *)b)->low;
    double gap = first->y != second->y ? first->y - second->y : first->x - second->x;
    return (gap > 0) - (gap < 0);
}

static void run_sweep(sweep *line, edge *edges, size_t count)
{
    qsort(edges, count, sizeof *edges, from_south);
    size_t met = 0;
    for (double y = -INFINITY; y < INFINITY;) {
        while (met < count && edges[met].low.y <= y)
            line->active[line->count++] = &edges[met++];
        double next = pn_min(drop_ended(line, y), met < count ? edges[met].low.y : INFINITY);
        sort_active(line, (y + next) / 2);
        for (size_t i = 0; i < line->count; i++)
            change_partner(line, line->active[i],
                           i % 2 == 0 && i + 1 < line->count ? line->active[i + 1] : NULL, y);
        y = next;
    }
}

bool pn_tessellate(const pn_polygon_edges *polygon, pn_trapezoid_fn *emit, void *user)
{
    edge *edges = calloc(polygon->count + 1, sizeof *edges);
    sweep line = {emit, user, (edge **)calloc(polygon->count + 1, sizeof(edge *)), 0};
    size_t count = 0;
    for (size_t i = 0; edges && i < polygon->count; i++) {
        pn_polygon_edge side = polygon->items[i];
        if (side.a.y != side.b.y)
            edges[count++] = side.a.y < side.b.y ? (edge){.low = side.a, .high = side.b}
                                                 : (edge){.low = side.b, .high = side.a};
    }
    bool allocated = edges && line.active;
    if (allocated)
        run_sweep(&line, edges, count);
    free(edges);
    free((void *)line.active);
    return allocated;
}
