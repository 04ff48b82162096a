#include "scenes/world/waypoint_motion.h"

static size_t stretch_count(const pn_waypoint_motion *patrol)
{
    size_t count = patrol->points.count;
    return patrol->repeat == PN_ONCE   ? count - 1
           : patrol->repeat == PN_LOOP ? count
                                       : 2 * count - 2;
}

// The waypoints in the order of one whole round.
static pn_vec waypoint(const pn_waypoint_motion *patrol, size_t index)
{
    size_t count = patrol->points.count;
    if (index < count)
        return patrol->points.items[index];
    return patrol->points.items[patrol->repeat == PN_LOOP ? 0 : 2 * count - 2 - index];
}

static double round_length(const pn_waypoint_motion *patrol)
{
    double length = 0;
    for (size_t i = 0; i < stretch_count(patrol); i++)
        length += pn_distance(waypoint(patrol, i), waypoint(patrol, i + 1));
    return length;
}

pn_motion_sample pn_waypoint_motion_at(const pn_waypoint_motion *patrol, double time)
{
    pn_vec first = patrol->points.items[0];
    size_t count = stretch_count(patrol);
    double length = round_length(patrol);
    if (count == 0 || length == 0 || patrol->speed == 0)
        return (pn_motion_sample){.at = first, .until = INFINITY};
    if (time < patrol->delay)
        return (pn_motion_sample){.at = first, .until = patrol->delay};

    double along = (time - patrol->delay) * patrol->speed;
    if (patrol->repeat != PN_ONCE)
        along = fmod(along, length);

    // What rounding leaves of a stretch is passed over, even into the next round.
    for (size_t i = 0; i < (patrol->repeat == PN_ONCE ? count : 2 * count); i++) {
        pn_vec from = waypoint(patrol, i % count);
        pn_vec stretch = pn_sub(waypoint(patrol, i % count + 1), from);
        double span = pn_length(stretch);
        double until = time + (span - along) / patrol->speed;
        if (until > time)
            return (pn_motion_sample){pn_step(from, stretch, along / span),
                                      pn_scale(stretch, patrol->speed / span), until};
        along = pn_max(0, along - span);
    }
    return (pn_motion_sample){.at = waypoint(patrol, count), .until = INFINITY};
}
