#include "sensors/mapping/free_update.h"

#include "base/simd.h"

#include <limits.h>

// Cells. The update stops this far before the echo, so that rounding cannot free the echo's cell.
static const double SHORTFALL = 1e-6;
// Radians. A wedge is widened by about this over neighbours that reach at least as far, so that a
// cell on the boundary between two cones lies entirely in one sector.
static const double OVERLAP = PN_PI / 12;
// Radians. A sector must be narrower than half a turn to be convex.
static const double WIDEST_SECTOR = PN_PI * 0.9;
// Represents infinity for a side that is horizontal or sets no limit.
static const double STEEP = 1e12;

// A convex part of a disc, in cells from its centre: on the line at height y, the points with
// slope * y + shift <= x for both `low` sides and >= x for both `high` sides.
typedef struct side {
    double slope, shift;
} side;

typedef struct sector {
    pn_vec centre;
    double radius;
    double bottom, top;
    side low[2], high[2];
} sector;

static sector disc(const pn_free_update *update, pn_vec centre, double reach)
{
    const pn_map *map = update->map;
    double radius = (reach + update->beyond) / map->cell - SHORTFALL;
    return (sector){
        .centre = pn_map_locate(map, centre),
        .radius = radius,
        .bottom = -radius,
        .top = radius,
        .low = {{0, -STEEP}, {0, -STEEP}},
        .high = {{0, STEEP}, {0, STEEP}},
    };
}

// Keeps what lies to the left of the direction.
static void clip(sector *shape, int index, pn_vec direction)
{
    if (direction.y > 1 / STEEP)
        shape->high[index] = (side){direction.x / direction.y, 0};
    else if (direction.y < -1 / STEEP)
        shape->low[index] = (side){direction.x / direction.y, 0};
}

static void clip_to_cone(sector *shape, pn_vec right, pn_vec left)
{
    clip(shape, 0, right);
    clip(shape, 1, pn_scale(left, -1));
    if (right.x < 0 || left.x > 0)
        shape->top *= pn_max(pn_max(right.y, left.y), 0);
    if (right.x > 0 || left.x < 0)
        shape->bottom *= pn_max(pn_max(-right.y, -left.y), 0);
}

static double side_at(side line, double y)
{
    return line.slope * y + line.shift;
}

// For each horizontal grid line from `first` up, finds the first and last cell corner inside the
// shape. The loop is written so that the compiler can vectorize it.
static void cross_lines(const sector *shape, double width, int first, int count, int *restrict lows,
                        int *restrict highs)
{
    const sector own = *shape;
    for (int i = 0; i < (count & -PN_BAND_STEP); i++) {
        double y = first + i - own.centre.y;
        double half = sqrt(fabs(own.radius * own.radius - y * y));
        double low = pn_max(-half, pn_max(side_at(own.low[0], y), side_at(own.low[1], y)));
        double high = pn_min(half, pn_min(side_at(own.high[0], y), side_at(own.high[1], y)));
        lows[i] = (int)width - (int)(width - pn_clamp(own.centre.x + low, 0, width));
        highs[i] = (int)pn_clamp(own.centre.x + high, 0, width);
    }
}

// The rows from `first` to before `end`. A cell is inside a convex shape if its corners are.
static void find_band(pn_band *restrict band, const sector *shape, double width, int first, int end)
{
    int count = band->count = pn_band_rows(end - first);
    int bottom = band->y = pn_min_int(first, (first | 63) + 1 - count);
    int lows[PN_MAP_TILE + PN_BAND_STEP];
    int highs[PN_MAP_TILE + PN_BAND_STEP];
    lows[count] = highs[count] = 0;
    cross_lines(shape, width, bottom, pn_band_rows(end + 1 - bottom), lows, highs);
    pn_cells bounds = {INT_MAX, INT_MAX, 0, 0};
    for (int i = 0; i < (count & -PN_BAND_STEP); i++) {
        int y = bottom + i;
        int x0 = pn_max_int(lows[i], lows[i + 1]);
        int x1 = pn_min_int(highs[i], highs[i + 1]) - 1;
        int kept = -((x0 <= x1) & (y >= first) & (y < end)); // all bits or none
        band->x0[i] = x0 | (~kept & INT_MAX);
        band->x1[i] = x1 & kept;
        bounds = (pn_cells){pn_min_int(bounds.x0, band->x0[i]),
                            pn_min_int(bounds.y0, y | (~kept & INT_MAX)),
                            pn_max_int(bounds.x1, x1 & kept), pn_max_int(bounds.y1, y & kept)};
    }
    band->bounds = bounds;
}

PN_VECTORIZED static void fill(const pn_free_update *update, const sector *shape, double reach)
{
    const pn_map *map = update->map;
    int first = -pn_floor(-pn_max(shape->centre.y + shape->bottom, 0));
    int last = pn_floor(pn_min(shape->centre.y + shape->top, map->height));
    for (; first < last; first = (first | 63) + 1) {
        pn_band band;
        find_band(&band, shape, map->width, first, pn_min_int(last, (first | 63) + 1));
        if (band.bounds.x0 <= band.bounds.x1)
            update->visit(update, &band, reach);
    }
}

static const pn_wedge *wedge_at(const pn_free_space *free_space, int index)
{
    int count = free_space->count;
    return &free_space->wedges[index < 0 ? index + count : index >= count ? index - count : index];
}

static double wedge_width(const pn_free_space *free_space, int index)
{
    double width = wedge_at(free_space, index + 1)->angle - wedge_at(free_space, index)->angle;
    return width > 0 ? width : width + 2 * PN_PI;
}

// The furthest wedge from `index`, in the direction `step`, that the sector may include.
static int widen(const pn_free_space *free_space, int index, int step, double *width)
{
    double reach = free_space->wedges[index].reach;
    double enough = *width + OVERLAP;
    while (*width < enough && wedge_at(free_space, index + step)->reach >= reach &&
           *width + wedge_width(free_space, index + step) < WIDEST_SECTOR) {
        index += step;
        *width += wedge_width(free_space, index);
    }
    return index;
}

static void update_wedge(const pn_free_update *update, const pn_free_space *free_space, int index)
{
    double width = wedge_width(free_space, index);
    int first = widen(free_space, index, -1, &width);
    int last = widen(free_space, index, 1, &width);
    double reach = free_space->wedges[index].reach;
    sector shape = disc(update, free_space->centre, reach);
    clip_to_cone(&shape, wedge_at(free_space, first)->edge, wedge_at(free_space, last + 1)->edge);
    fill(update, &shape, reach);
}

// Several scans from one position make narrow wedges. A cell may be covered only by such a wedge
// together with its neighbours.
static bool is_due(const pn_free_space *free_space, int index)
{
    return free_space->wedges[index].needs_update ||
           (free_space->pings > 1 && (wedge_at(free_space, index - 1)->needs_update ||
                                      wedge_at(free_space, index + 1)->needs_update));
}

void pn_update_free_space(const pn_free_update *update, const pn_free_space *free_space)
{
    bool core_is_due = false;
    for (int i = 0; i < free_space->count; i++) {
        if (!is_due(free_space, i))
            continue;
        if (free_space->wedges[i].reach > free_space->least_reach)
            update_wedge(update, free_space, i);
        else
            core_is_due = true;
    }
    if (core_is_due)
        pn_update_disc(update, (pn_disc){free_space->centre, free_space->least_reach});
}

void pn_update_sectors(const pn_free_update *update, pn_free_space *scratch,
                       const pn_sector *sectors, int count)
{
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && pn_same_vec(sectors[end].apex, sectors[first].apex))
            end++;
        pn_free_space_clear(scratch, sectors[first].apex);
        pn_free_space_add(scratch, sectors + first, end - first);
        pn_update_free_space(update, scratch);
    }
}

void pn_update_disc(const pn_free_update *update, pn_disc place)
{
    sector shape = disc(update, place.centre, place.radius);
    fill(update, &shape, place.radius);
}

static void free_band(const pn_free_update *update, const pn_band *band, double reach)
{
    (void)reach;
    pn_map_mark_band_free(update->map, band);
}

pn_free_update pn_freeing_update(pn_map *map)
{
    return (pn_free_update){.map = map, .visit = free_band};
}
