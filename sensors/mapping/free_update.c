#include "sensors/mapping/free_update.h"

// Cells. A proof stops this far short of the echo, so that rounding cannot free the cell that gave
// it.
static const double SHORTFALL = 1e-6;
// Radians. A wedge is widened by about this over neighbours that reach as far, so that a cell on
// the seam between two cones lies wholly in one piece.
static const double OVERLAP = PN_PI / 12;
// Radians. A sector stays under half a turn, and so convex.
static const double WIDEST_SECTOR = PN_PI * 0.9;
// Stands for the slope of a side that sets no limit, or is level.
static const double STEEP = 1e12;

enum {
    ROWS_AT_ONCE = 127
};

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

static sector disc(const pn_free_update *sweep, pn_vec centre, double reach)
{
    const pn_map *map = sweep->map;
    double radius = (reach + sweep->beyond) / map->cell - SHORTFALL;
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
static void cut(sector *shape, int index, pn_vec direction)
{
    if (direction.y > 1 / STEEP)
        shape->high[index] = (side){direction.x / direction.y, 0};
    else if (direction.y < -1 / STEEP)
        shape->low[index] = (side){direction.x / direction.y, 0};
}

static void cut_to_cone(sector *shape, pn_vec right, pn_vec left)
{
    cut(shape, 0, right);
    cut(shape, 1, pn_scale(left, -1));
    if (right.x < 0 || left.x > 0)
        shape->top *= pn_max(pn_max(right.y, left.y), 0);
    if (right.x > 0 || left.x < 0)
        shape->bottom *= pn_max(pn_max(-right.y, -left.y), 0);
}

static double side_at(side line, double y)
{
    return line.slope * y + line.shift;
}

// Where the lines between rows, from `first` up, enter and leave the shape: the first corner of a
// cell inside it, and the last. The compiler makes vector instructions of this loop.
static void cross_lines(const sector *shape, double width, int first, int count, int *restrict lows,
                        int *restrict highs)
{
    const sector own = *shape;
    for (int i = 0; i < count; i++) {
        double y = first + i - own.centre.y;
        double half = sqrt(fabs(own.radius * own.radius - y * y));
        double low = pn_max(-half, pn_max(side_at(own.low[0], y), side_at(own.low[1], y)));
        double high = pn_min(half, pn_min(side_at(own.high[0], y), side_at(own.high[1], y)));
        lows[i] = (int)width - (int)(width - pn_clamp(own.centre.x + low, 0, width));
        highs[i] = (int)pn_clamp(own.centre.x + high, 0, width);
    }
}

// A cell is inside a convex shape if its corners are.
static void fill(const pn_free_update *sweep, const sector *shape, double reach)
{
    const pn_map *map = sweep->map;
    int first = -pn_floor(-pn_max(shape->centre.y + shape->bottom, 0));
    int last = pn_floor(pn_min(shape->centre.y + shape->top, map->height));
    for (; first < last; first += ROWS_AT_ONCE) {
        int rows = last - first < ROWS_AT_ONCE ? last - first : ROWS_AT_ONCE;
        int lows[ROWS_AT_ONCE + 1];
        int highs[ROWS_AT_ONCE + 1];
        cross_lines(shape, map->width, first, rows + 1, lows, highs);
        pn_span spans[ROWS_AT_ONCE];
        int count = 0;
        for (int i = 0; i < rows; i++) {
            spans[count] = (pn_span){first + i, lows[i] > lows[i + 1] ? lows[i] : lows[i + 1],
                                     (highs[i] < highs[i + 1] ? highs[i] : highs[i + 1]) - 1};
            count += spans[count].x0 <= spans[count].x1;
        }
        sweep->visit(sweep, spans, count, reach);
    }
}

static const pn_wedge *wedge_at(const pn_free_space *horizon, int index)
{
    int count = horizon->count;
    return &horizon->wedges[index < 0 ? index + count : index >= count ? index - count : index];
}

static double wedge_width(const pn_free_space *horizon, int index)
{
    double width = wedge_at(horizon, index + 1)->angle - wedge_at(horizon, index)->angle;
    return width > 0 ? width : width + 2 * PN_PI;
}

// The furthest wedge, going by `way` from `index`, that the sector may take in.
static int widen(const pn_free_space *horizon, int index, int way, double *width)
{
    double reach = horizon->wedges[index].reach;
    double enough = *width + OVERLAP;
    while (*width < enough && wedge_at(horizon, index + way)->reach >= reach &&
           *width + wedge_width(horizon, index + way) < WIDEST_SECTOR) {
        index += way;
        *width += wedge_width(horizon, index);
    }
    return index;
}

static void sweep_wedge(const pn_free_update *sweep, const pn_free_space *horizon, int index)
{
    double width = wedge_width(horizon, index);
    int first = widen(horizon, index, -1, &width);
    int last = widen(horizon, index, 1, &width);
    double reach = horizon->wedges[index].reach;
    sector shape = disc(sweep, horizon->centre, reach);
    cut_to_cone(&shape, wedge_at(horizon, first)->edge, wedge_at(horizon, last + 1)->edge);
    fill(sweep, &shape, reach);
}

// Pings from one spot cut slivers, whose cells are whole only together with their neighbours'.
static bool is_due(const pn_free_space *horizon, int index)
{
    return horizon->wedges[index].is_news ||
           (horizon->pings > 1 &&
            (wedge_at(horizon, index - 1)->is_news || wedge_at(horizon, index + 1)->is_news));
}

void pn_update_free_space(const pn_free_update *sweep, const pn_free_space *horizon)
{
    bool core_is_due = false;
    for (int i = 0; i < horizon->count; i++) {
        if (!is_due(horizon, i))
            continue;
        if (horizon->wedges[i].reach > horizon->least_reach)
            sweep_wedge(sweep, horizon, i);
        else
            core_is_due = true;
    }
    if (core_is_due)
        pn_update_disc(sweep, (pn_disc){horizon->centre, horizon->least_reach});
}

void pn_update_disc(const pn_free_update *sweep, pn_disc place)
{
    sector shape = disc(sweep, place.centre, place.radius);
    fill(sweep, &shape, place.radius);
}

static void free_spans(const pn_free_update *sweep, const pn_span *spans, int count, double reach)
{
    (void)reach;
    pn_map_mark_free(sweep->map, spans, count);
}

pn_free_update pn_freeing_update(pn_map *map)
{
    return (pn_free_update){.map = map, .visit = free_spans};
}
