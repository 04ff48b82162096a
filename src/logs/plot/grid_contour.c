#include "src/logs/plot/grid_contour.h"

// East, north, west and south: each is a left turn from the one before.
static const int DX[4] = {1, 0, -1, 0};
static const int DY[4] = {0, 1, 0, -1};

bool pn_grid_contour_init(pn_grid_contour *contour, pn_cells window, int block)
{
    *contour = (pn_grid_contour){.window = window, .block = block};
    return pn_bitgrid_init(&contour->bits, (window.x1 - window.x0) / block + 1,
                           (window.y1 - window.y0) / block + 1);
}

void pn_grid_contour_free(pn_grid_contour *contour)
{
    pn_bitgrid_free(&contour->bits);
}

void pn_grid_contour_mark(pn_grid_contour *contour, int x, int y, uint64_t cells)
{
    const pn_cells *window = &contour->window;
    if (y < window->y0 || y > window->y1)
        return;
    int row = (y - window->y0) / contour->block;
    for (int bit = x < window->x0 ? window->x0 - x : 0; bit < 64 && cells >> bit;) {
        bit += __builtin_ctzll(cells >> bit);
        if (x + bit > window->x1)
            return;
        int column = (x + bit - window->x0) / contour->block;
        pn_bitgrid_put(&contour->bits, column, row, true);
        bit = window->x0 + (column + 1) * contour->block - x;
    }
}

// The bit to the left of the edge that leaves the corner (x, y) in this direction.
static bool on_left(const pn_bitgrid *bits, int x, int y, int direction)
{
    return pn_bitgrid_get(bits, x - (direction == 1 || direction == 2), y - (direction >= 2));
}

static bool is_edge(const pn_bitgrid *bits, int x, int y, int direction)
{
    return on_left(bits, x, y, direction) && !on_left(bits, x, y, (direction + 3) % 4);
}

// Contour tracing: follows one outline from an eastward edge, keeping the set bits on the left.
// Marks each eastward edge in `visited`.
static void print_loop(FILE *stream, const pn_bitgrid *bits, pn_bitgrid *visited, int x0, int y0)
{
    fprintf(stream, "M%d %d", x0, y0);
    int x = x0;
    int y = y0;
    int direction = 0;
    for (int run = 1;; run++) {
        if (direction == 0)
            pn_bitgrid_put(visited, x, y, true);
        x += DX[direction];
        y += DY[direction];
        int next = (direction + 3) % 4;
        while (!is_edge(bits, x, y, next))
            next = (next + 1) % 4;
        if (x == x0 && y == y0 && next == 0)
            break;
        if (next != direction) {
            fprintf(stream, "%c%d", direction % 2 ? 'v' : 'h', direction < 2 ? run : -run);
            run = 0;
        }
        direction = next;
    }
    fputc('z', stream);
}

bool pn_grid_contour_print_outline(const pn_grid_contour *contour, FILE *stream)
{
    const pn_bitgrid *bits = &contour->bits;
    pn_bitgrid visited;
    if (!pn_bitgrid_init(&visited, bits->width, bits->height))
        return false;
    for (int y = 0; y < bits->height; y++)
        for (int x = 0; x < bits->width; x++)
            if (is_edge(bits, x, y, 0) && !pn_bitgrid_get(&visited, x, y))
                print_loop(stream, bits, &visited, x, y);
    pn_bitgrid_free(&visited);
    return true;
}
