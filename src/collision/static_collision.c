#include "src/collision/static_collision.h"

// Metres. The least clearance is found to within this, and is never above the true one.
static const double CLEARANCE_TOLERANCE = 1e-5;
// Metres. A graze shallower than this may pass unnoticed.
static const double CONTACT_TOLERANCE = 1e-10;

enum {
    MAX_HALVINGS = 48
};

pn_static_collision pn_static_collision_start(const pn_world *world, double radius, pn_vec at)
{
    return (pn_static_collision){world, radius, pn_world_distance(world, at, at, INFINITY) - radius,
                                 0};
}

static double clearance(const pn_motion *motion, const void *context)
{
    const pn_static_collision *contact = context;
    pn_vec at = motion->pose.at;
    return pn_world_distance(contact->world, at, at, 2 * contact->radius) - contact->radius;
}

// The most that the path between two motions strays from its chord. A leg turns one way only.
static double bulge(const pn_leg *leg, const pn_motion *from, const pn_motion *to)
{
    double turn = fabs(to->swept - from->swept) * (leg->kind == PN_GUIDED ? leg->gain : 1);
    return (to->odometer - from->odometer) * pn_min(turn / 4, 0.5);
}

typedef struct instant {
    double time;
    pn_motion motion;
} instant;

// Whether the chord settles the stretch between two instants, in which the robot then touches
// nothing.
static bool chord_settles(pn_static_collision *contact, const pn_leg *leg, const instant *from,
                          const instant *to)
{
    double stray = bulge(leg, &from->motion, &to->motion);
    double limit = contact->radius + contact->least + stray;
    double distance =
        pn_world_distance(contact->world, from->motion.pose.at, to->motion.pose.at, limit);
    if (distance >= limit)
        return true;
    double least = distance - stray - contact->radius;
    if (stray > CLEARANCE_TOLERANCE / 2 || least <= 0)
        return false;
    contact->least = least;
    return true;
}

// The time of first contact, or a negative number.
static double first_contact(pn_static_collision *contact, pn_flow *flow, const pn_segment *segment)
{
    instant from = {0, segment->from};
    instant ends[MAX_HALVINGS] = {{segment->duration, segment->to}};
    for (int depth = 0; depth >= 0;) {
        const instant *to = &ends[depth];
        if (!chord_settles(contact, segment->leg, &from, to)) {
            double length = to->motion.odometer - from.motion.odometer;
            // Over so short a stretch the clearance has one root at most that matters.
            if (length < CLEARANCE_TOLERANCE && clearance(&to->motion, contact) <= 0)
                return pn_flow_locate(flow, segment, clearance, contact, from.time, to->time);
            if (length > CONTACT_TOLERANCE && depth + 1 < MAX_HALVINGS) {
                double middle = (from.time + to->time) / 2;
                ends[++depth] = (instant){middle, pn_flow_at(flow, segment, middle)};
                continue;
            }
        }
        from = ends[depth--];
    }
    return -1;
}

bool pn_static_collision_follow(pn_static_collision *contact, pn_flow *flow, pn_segment *segment)
{
    if (segment->to.odometer <= contact->clear_until ||
        segment->to.odometer == segment->from.odometer)
        return false;

    // Most of the time one look round shows that the next few segments cannot matter.
    pn_vec at = segment->from.pose.at;
    double nearest = contact->radius + contact->least;
    double spare =
        pn_world_distance(contact->world, at, at, nearest + 4 * contact->radius) - nearest;
    contact->clear_until = segment->from.odometer + spare;
    if (segment->to.odometer <= contact->clear_until)
        return false;

    // On the way towards a wall the end is the nearest, and knowing that settles most of the rest.
    at = segment->to.pose.at;
    double at_end = pn_world_distance(contact->world, at, at, nearest) - contact->radius;
    contact->least = at_end > 0 ? pn_min(contact->least, at_end) : contact->least;
    double time = first_contact(contact, flow, segment);
    if (time < 0)
        return false;
    segment->to = pn_flow_at(flow, segment, time);
    segment->duration = time;
    segment->arrived = false;
    contact->least = 0;
    return true;
}
