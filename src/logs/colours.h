// The colours of the modes, the same in every picture.
#ifndef PN_LOGS_COLOURS_H
#define PN_LOGS_COLOURS_H

#include "pronav/pronav.h"

#include <stdint.h>

// sRGB, as 0xRRGGBB. The colours are from Okabe and Ito's colour-blind-safe palette (Color
// Universal Design, 2008).
static inline uint32_t pn_mode_colour(pn_mode mode)
{
    switch (mode) {
    case PN_MOVE_TO_GOAL:
        return 0x0072b2; // blue
    case PN_MOVE_TO_INTERGOAL:
        return 0x009e73; // bluish green
    case PN_OBSTACLE_AVOIDANCE:
        return 0xd55e00; // vermilion
    case PN_PATH_SMOOTHING:
        return 0xcc79a7; // reddish purple
    default:
        return 0x000000;
    }
}

#endif
