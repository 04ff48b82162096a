// The viewer's colours. Those of the modes are in src/logs/colours.h.
#ifndef PN_VIEWER_PALETTE_H
#define PN_VIEWER_PALETTE_H

#include "src/logs/colours.h"

// sRGB, as 0xRRGGBB.
enum {
    PN_WHITE = 0xffffff,
    PN_TEXT = 0x23272e,
    PN_FAINT_TEXT = 0x6a7380,
    PN_DISABLED_TEXT = 0xb0b7c1,
    PN_HAIRLINE = 0xd5d9df,
    PN_PANEL = 0xf6f7f9,
    PN_ALARM = 0xb3261e,
    PN_SUCCESS = 0x1b7a43,
    PN_ACCENT = 0x2b5fb4,

    PN_UNKNOWN_FLOOR = 0xdfe4eb,
    PN_FREE_FLOOR = 0xfffbec,
    PN_SUSPECT_FLOOR = 0xe6cd8c,
    PN_OCCUPIED_FLOOR = 0x9c7a2e,
    PN_GRID_LINE = 0x4d5c75,
    PN_WALL_TOP = 0x99a4b4,
    PN_WALL_SIDE = 0x7a879b,
    PN_WALL_PLAN = 0x6b788e, // for the top camera, where no side separates a wall from the floor
    PN_MOVER_BODY = 0xa99cdb,
    PN_PERSON_BODY = 0x2c8a99,
    PN_PERSON_LEGS = 0x4a5260,
    PN_PERSON_HEAD = 0xf0d9c4,
    PN_PERSON_HAIR = 0x3d2f28,

    PN_SONAR_BEAM = 0x56b4e9,
    PN_SONAR_ECHO = 0x1f86c4,
    PN_LIDAR_BEAM = 0xe5484d,
    PN_TRACK_LINE = 0x7a2fd0,
    PN_ROUTE_LINE = 0x4a5260,
    PN_GOAL_FLAG = 0xd7263d,
    PN_ROBOT_HULL = 0xffc21a,
    PN_ROBOT_TYRE = 0x2f343c,
};

// Of the sector of blocked bearings, which has the colour of obstacle avoidance.
#define PN_SECTOR_OPACITY 0.22

typedef struct pn_rgba {
    uint8_t red, green, blue, alpha;
} pn_rgba;

static inline pn_rgba pn_translucent(uint32_t colour, double opacity)
{
    return (pn_rgba){(uint8_t)(colour >> 16), (uint8_t)(colour >> 8), (uint8_t)colour,
                     (uint8_t)(255 * opacity)};
}

static inline pn_rgba pn_opaque(uint32_t colour)
{
    return pn_translucent(colour, 1);
}

// Plots draw `stopped` in black, which is too dark for a filled area.
static inline uint32_t pn_mode_fill(pn_mode mode)
{
    return mode == PN_STOPPED ? PN_FAINT_TEXT : pn_mode_colour(mode);
}

#endif
