// A controller for --controller, built once for each FLAW_ that it may have. With none it drives to
// its goal, if the program lends it the library's functions and each robot a state of its own.
#include "pronav/pronav.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct memory {
    int robot;
    double time;
} memory;

static bool start(void **self, const pn_robot_info *info, pn_error *error)
{
    memory *own = NULL;
#ifndef FLAW_NO_START
    own = malloc(sizeof *own);
#endif
    if (own)
        *own = (memory){info->robot, -1};
    else
        snprintf(error->message, sizeof error->message, "no weights");
    *self = own;
    return own != NULL;
}

static void decide(void *self, const pn_observation *seen, pn_order *order)
{
    memory *own = self;
    const pn_state *state = seen->state;
    if (own->robot != state->robot || own->time >= state->time ||
        pn_map_at(seen->map, state->x, state->y) != PN_MAP_FREE)
        order->kind = PN_ORDER_GIVE_UP;
    own->time = state->time;
#ifdef FLAW_NAN_ORDERS
    order->speed = NAN;
#endif
}

#ifdef FLAW_NO_SYMBOL
#define pronav_controller misnamed
#endif

const pn_controller pronav_controller = {
#ifdef FLAW_TOO_NEW
    .version = PN_API_VERSION + 1,
#else
    .version = PN_API_VERSION,
#endif
    .name = "a \"flawed\" one",
    .start = start,
    .decide = decide,
    .stop = free,
};
