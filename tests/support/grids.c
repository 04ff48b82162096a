#include "tests/support/grids.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

pn_bitgrid grid_from_text(const char *text)
{
    int width = (int)strcspn(text, "\n");
    int height = (int)strlen(text) / (width + 1);
    pn_bitgrid open;
    assert_true(pn_bitgrid_init(&open, width, height));
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            pn_bitgrid_put(&open, x, y, strchr(" .SC", text[y * (width + 1) + x]) != NULL);
    return open;
}

static void draw_wall(uint64_t *seed, pn_bitgrid *open)
{
    pn_cell cell = {draw_int(seed, 0, open->width), draw_int(seed, 0, open->height)};
    pn_move along = draw_int(seed, 0, PN_ALL_MOVES);
    for (int left = draw_int(seed, 1, 30); left > 0 && pn_bitgrid_holds(open, cell.x, cell.y);
         left--) {
        pn_bitgrid_put(open, cell.x, cell.y, false);
        cell = pn_cell_after(cell, along);
    }
}

pn_bitgrid draw_grid(uint64_t *seed, int width, int height)
{
    pn_bitgrid open;
    assert_true(pn_bitgrid_init(&open, width, height));
    double solid_share = fmax(0, draw_real(seed, -0.15, 0.45));
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            pn_bitgrid_put(&open, x, y, draw_real(seed, 0, 1) >= solid_share);
    for (int walls = draw_int(seed, 0, 2 + width * height / 60); walls > 0; walls--)
        draw_wall(seed, &open);
    pn_bitgrid_put(&open, 0, 0, true);
    return open;
}

pn_cell draw_open_cell(uint64_t *seed, const pn_bitgrid *open)
{
    for (;;) {
        pn_cell cell = {draw_int(seed, 0, open->width), draw_int(seed, 0, open->height)};
        if (pn_cell_is_set(open, cell))
            return cell;
    }
}

static bool is_legal(const pn_bitgrid *open, pn_cell from, pn_cell to, bool diagonals)
{
    return (diagonals || from.x == to.x || from.y == to.y) && pn_bitgrid_get(open, to.x, to.y) &&
           pn_bitgrid_get(open, from.x, to.y) && pn_bitgrid_get(open, to.x, from.y);
}

// Bellman and Ford's method: passes on each improvement until there are no more.
double *true_distances(const pn_bitgrid *open, pn_cell start, bool diagonals)
{
    double *distances = calloc(pn_cell_count(open), sizeof *distances);
    for (size_t i = 0; i < pn_cell_count(open); i++)
        distances[i] = i == pn_cell_index(open, start) ? 0 : INFINITY;
    PN_ARRAY(pn_cell) improved = {0};
    assert_true(PN_PUSH(improved, start));
    for (size_t i = 0; i < improved.count; i++) {
        pn_cell from = improved.items[i];
        for (int around = 0; around < 9; around++) {
            pn_cell to = {from.x + around % 3 - 1, from.y + around / 3 - 1};
            double length =
                distances[pn_cell_index(open, from)] + hypot(to.x - from.x, to.y - from.y);
            if (is_legal(open, from, to, diagonals) &&
                length < distances[pn_cell_index(open, to)] - 1e-9) {
                distances[pn_cell_index(open, to)] = length;
                assert_true(PN_PUSH(improved, to));
            }
        }
    }
    free(improved.items);
    return distances;
}

pn_cell follow_moves(const pn_bitgrid *open, pn_cell start, const pn_moves *moves, bool diagonals)
{
    pn_cell at = start;
    for (size_t i = 0; i < moves->count; i++) {
        const char *name = pn_move_name(moves->items[i]);
        pn_cell to = {at.x + !!strchr(name, 'R') - !!strchr(name, 'L'),
                      at.y + !!strchr(name, 'D') - !!strchr(name, 'U')};
        assert_true(is_legal(open, at, to, diagonals));
        at = to;
    }
    return at;
}
