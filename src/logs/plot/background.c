#include "src/logs/plot/background.h"

#include "src/logs/number_format.h"
#include "src/logs/plot/grid_contour.h"

// Pixels. Cells that would be smaller are drawn in blocks, which bounds the size of the file.
static const double MIN_BLOCK = 0.5;
// Pixels. An edge this far outside the frame does not show.
static const double OVERDRAW = 4;
static const double EDGE_WIDTH = 0.8;

// Where a grid of cells lies in the world.
typedef struct placement {
    pn_pose origin;
    double cell;
} placement;

static pn_cells cells_in_frame(const pn_canvas *canvas, const placement *grid)
{
    const pn_box *frame = &canvas->frame;
    pn_vec back = pn_direction(-grid->origin.heading);
    pn_box box = pn_empty_box();
    for (int i = 0; i < 4; i++) {
        pn_vec corner = {i & 1 ? frame->max.x : frame->min.x, i & 2 ? frame->max.y : frame->min.y};
        box = pn_box_including(
            box, pn_scale(pn_rotate(pn_sub(corner, grid->origin.at), back), 1 / grid->cell));
    }
    box = pn_box_grown(box, OVERDRAW / canvas->scale / grid->cell);
    return (pn_cells){pn_floor(box.min.x), pn_floor(box.min.y), pn_floor(box.max.x),
                      pn_floor(box.max.y)};
}

static bool start_contour(pn_grid_contour *contour, const pn_canvas *canvas, const placement *grid)
{
    return pn_grid_contour_init(contour, cells_in_frame(canvas, grid),
                                (int)ceil(MIN_BLOCK / (grid->cell * canvas->scale)));
}

// Opens a path whose data is in the contour's units. The caller adds the other attributes.
static void begin_contour_path(const pn_canvas *canvas, const placement *grid,
                               const pn_grid_contour *contour)
{
    pn_vec east = pn_direction(grid->origin.heading);
    pn_vec offset = pn_rotate((pn_vec){contour->window.x0, contour->window.y0}, east);
    pn_vec corner = pn_canvas_locate(canvas, pn_step(grid->origin.at, offset, grid->cell));
    double size = contour->block * grid->cell * canvas->scale;
    pn_print(canvas->stream,
             "<path transform=\"matrix(%.6f %.6f %.6f %.6f %.2f %.2f)\" stroke-width=\"%.4f\" ",
             size * east.x, -size * east.y, -size * east.y, -size * east.x, corner.x, corner.y,
             EDGE_WIDTH / size);
}

// Writes the path's data, closes the element, and frees the contour.
static bool finish_contour_path(const pn_canvas *canvas, pn_grid_contour *contour)
{
    fputs("d=\"", canvas->stream);
    bool printed = pn_grid_contour_print_outline(contour, canvas->stream);
    fputs("\"/>\n", canvas->stream);
    pn_grid_contour_free(contour);
    return printed;
}

// All that lies beyond the raster is solid too.
static bool draw_raster(const pn_canvas *canvas, const pn_raster *raster)
{
    const pn_bitgrid *open = &raster->open;
    placement grid = {raster->origin, raster->cell};
    pn_grid_contour contour;
    if (!start_contour(&contour, canvas, &grid))
        return false;
    for (int y = contour.window.y0; y <= contour.window.y1; y++)
        for (int x = contour.window.x0 & ~63; x <= contour.window.x1; x += 64) {
            uint64_t word = pn_bitgrid_holds(open, x, y) ? pn_bitgrid_row(open, y)[x / 64] : 0;
            pn_grid_contour_mark(&contour, x, y, ~word);
        }
    begin_contour_path(canvas, &grid, &contour);
    return finish_contour_path(canvas, &contour);
}

static void print_rectangle(FILE *stream, pn_box box)
{
    pn_print(stream, "M%.2f %.2fH%.2fV%.2fH%.2fz", box.min.x, box.min.y, box.max.x, box.max.y,
             box.min.x);
}

static void draw_bounds(const pn_canvas *canvas, pn_box bounds)
{
    pn_box page = pn_box_grown(canvas->page, OVERDRAW);
    pn_box inside = {pn_canvas_locate(canvas, (pn_vec){bounds.min.x, bounds.max.y}),
                     pn_canvas_locate(canvas, (pn_vec){bounds.max.x, bounds.min.y})};
    fputs("<path fill-rule=\"evenodd\" d=\"", canvas->stream);
    print_rectangle(canvas->stream, page);
    print_rectangle(canvas->stream, pn_box_common(page, inside));
    fputs("\"/>\n", canvas->stream);
}

static void draw_obstacle(const pn_canvas *canvas, const pn_obstacle *obstacle)
{
    const pn_vec *points = obstacle->points.items;
    if (pn_box_is_empty(pn_box_common(pn_obstacle_bounds(obstacle), canvas->frame)))
        return;

    if (obstacle->kind == PN_CIRCLE) {
        pn_vec centre = pn_canvas_locate(canvas, points[0]);
        pn_print(canvas->stream, "<circle cx=\"%.2f\" cy=\"%.2f\" r=\"%.2f\"/>\n", centre.x,
                 centre.y, obstacle->radius * canvas->scale);
        return;
    }
    fputs("<path d=\"", canvas->stream);
    for (size_t i = 0; i < obstacle->points.count; i++)
        pn_draw_step(canvas, i ? 'L' : 'M', pn_canvas_locate(canvas, points[i]));
    fputs(obstacle->kind == PN_WALL ? "\" stroke-width=\"2\"/>\n" : "z\" fill-rule=\"evenodd\"/>\n",
          canvas->stream);
}

bool pn_draw_world(const pn_canvas *canvas, const pn_world *world)
{
    pn_print(canvas->stream,
             "<g class=\"world\" fill=\"" PN_SOLID_FILL "\" stroke=\"" PN_SOLID_EDGE
             "\" stroke-width=\"%g\">\n",
             EDGE_WIDTH);
    if (world->has_map && !draw_raster(canvas, &world->map))
        return false;
    for (size_t i = 0; i < world->obstacles.count; i++)
        draw_obstacle(canvas, &world->obstacles.items[i]);
    if (world->has_bounds)
        draw_bounds(canvas, world->bounds);
    fputs("</g>\n", canvas->stream);
    return true;
}

void pn_draw_keep_out(const pn_canvas *canvas, const pn_requirements *require)
{
    if (require->keep_out.count == 0)
        return;
    fputs("<g class=\"keep-out\" fill=\"" PN_KEEP_OUT_FILL "\" fill-opacity=\".8\" "
          "stroke=\"" PN_KEEP_OUT_EDGE "\">\n",
          canvas->stream);
    for (size_t i = 0; i < require->keep_out.count; i++)
        draw_obstacle(canvas, &require->keep_out.items[i]);
    fputs("</g>\n", canvas->stream);
}

static void mark_belief(pn_grid_contour *contour, const pn_map *map, pn_belief belief)
{
    const pn_cells *window = &contour->window;
    for (int row = window->y0 >> 6; row <= window->y1 >> 6; row++)
        for (int column = window->x0 >> 6; column <= window->x1 >> 6; column++) {
            const pn_map_tile *tile = pn_tiles_find(&map->tiles, column, row);
            for (int y = 0; tile && y < PN_MAP_TILE; y++)
                pn_grid_contour_mark(contour, column * PN_MAP_TILE, row * PN_MAP_TILE + y,
                                     belief == PN_FREE
                                         ? tile->free[y]
                                         : tile->echo[belief - PN_SUSPECT][y] & ~tile->free[y]);
        }
}

bool pn_draw_belief(const pn_canvas *canvas, const pn_sim *sim, pn_belief belief)
{
    static const char *const fills[] = {
        [PN_SUSPECT] = PN_SUSPECT_FILL,
        [PN_LIKELY] = PN_ECHO_FILL,
        [PN_SOLID] = PN_ECHO_FILL,
        [PN_FREE] = PN_FREE_FILL,
    };
    for (int robot = 0, count = pn_sim_robot_count(sim); robot < count;) {
        const pn_map *first = pn_sim_map(sim, robot);
        placement grid = {{first->origin, 0}, first->cell};
        pn_grid_contour contour;
        if (!start_contour(&contour, canvas, &grid))
            return false;

        // Maps with one size of cell lie on one grid, and share a path.
        for (; robot < count && pn_sim_map(sim, robot)->cell == grid.cell; robot++)
            mark_belief(&contour, pn_sim_map(sim, robot), belief);
        begin_contour_path(canvas, &grid, &contour);
        fprintf(canvas->stream, "class=\"built-map\" fill=\"%s\" ", fills[belief]);
        if (!finish_contour_path(canvas, &contour))
            return false;
    }
    return true;
}
