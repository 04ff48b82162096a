#include "planner/grid/frame.h"

bool pn_frame_grid(pn_bitgrid *framed, const pn_bitgrid *open)
{
    // A second row below provides the word after the last.
    if (!pn_bitgrid_init(framed, open->width + 2, open->height + 3))
        return false;
    for (int y = 0; y < open->height; y++) {
        const uint64_t *from = pn_bitgrid_row(open, y);
        uint64_t *to = pn_bitgrid_row(framed, y + 1);
        for (size_t i = 0; i < open->stride; i++) {
            to[i] |= from[i] << 1;
            to[i + 1] |= from[i] >> 63;
        }
    }
    return true;
}
