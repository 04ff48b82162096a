#include "sensors/perception.h"

#include "sensors/proof.h"
#include "sensors/suspicion.h"

#include <stddef.h>
#include <string.h>

// Robot radii. An arc with no more than this unproved cannot hide a door.
#define LIKELY_LENGTH 2

bool pn_perception_init(pn_perception *perception, pn_box extent, double cell, double radius)
{
    perception->radius = radius;
    pn_horizon_clear(&perception->horizon, extent.min);
    pn_horizon_clear(&perception->lookout, extent.min);
    return pn_map_init(&perception->map, extent, cell);
}

void pn_perception_free(pn_perception *perception)
{
    pn_map_free(&perception->map);
}

static void note_ring(pn_perception *perception, const pn_scan *scan)
{
    perception->heading = scan->pose.heading;
    perception->beam = scan->width;
    perception->range = scan->range;
    perception->nearest = scan->range;
    perception->gap = 0;
    double previous = scan->beams[scan->count - 1].angle - 2 * PN_PI;
    for (int i = 0; i < scan->count; i++) {
        const pn_beam *beam = &scan->beams[i];
        perception->nearest = pn_min(perception->nearest, beam->reading);
        perception->gap = pn_max(perception->gap, beam->angle - previous - scan->width);
        previous = beam->angle;
    }
}

static void leave_spot(pn_perception *perception, pn_vec to)
{
    pn_horizon *horizon = &perception->horizon;
    if (horizon->pings > 1 && horizon->least_reach > 0) {
        size_t used = offsetof(pn_horizon, wedges) + (size_t)horizon->count * sizeof(pn_wedge);
        memcpy(&perception->lookout, horizon, used);
    }
    pn_horizon_clear(horizon, to);
}

void pn_perceive(pn_perception *perception, const pn_scan *scan)
{
    pn_horizon *horizon = &perception->horizon;
    if (horizon->centre.x != scan->pose.at.x || horizon->centre.y != scan->pose.at.y)
        leave_spot(perception, scan->pose.at);
    else if (horizon->pings > 0 && perception->heading == scan->pose.heading)
        return;
    note_ring(perception, scan);
    pn_horizon_add(horizon, scan);
    pn_prove_free(&perception->map, horizon);
    pn_suspect_echoes(&perception->map, scan, LIKELY_LENGTH * perception->radius);
}
