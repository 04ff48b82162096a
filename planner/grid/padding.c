#include "planner/grid/padding.h"

bool pn_pad_grid(pn_bitgrid *padded, const pn_bitgrid *open)
{
    // An extra row at the end makes the word after the last cell readable.
    if (!pn_bitgrid_init(padded, open->width + 2, open->height + 3))
        return false;
    for (int y = 0; y < open->height; y++) {
        const uint64_t *from = pn_bitgrid_row(open, y);
        uint64_t *to = pn_bitgrid_row(padded, y + 1);
        for (size_t i = 0; i < open->stride; i++) {
            to[i] |= from[i] << 1;
            to[i + 1] |= from[i] >> 63;
        }
    }
    return true;
}
