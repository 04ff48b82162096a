#include "kinematics/leg.h"

pn_leg pn_guided_leg(pn_pose start, pn_vec target, double gain)
{
    double line_of_sight = pn_bearing(start.at, target);
    double lead = pn_wrap(start.heading - line_of_sight);
    return (pn_leg){
        .kind = PN_GUIDED,
        .start = start,
        .target = target,
        .gain = gain,
        .offset = start.heading - gain * line_of_sight,
        .range = pn_distance(start.at, target),
        .line_of_sight = line_of_sight,
        .lead = lead,
        .lead_sine = sin(lead),
    };
}

static pn_vec arc_centre(const pn_leg *arc)
{
    return pn_step(arc->start.at, pn_direction(arc->start.heading + PN_PI / 2), 1 / arc->curvature);
}

bool pn_arc_leg(pn_leg *arc, pn_pose start, pn_vec target, double radius)
{
    double side = pn_wrap(pn_bearing(start.at, target) - start.heading) < 0 ? -1 : 1;
    *arc = (pn_leg){.kind = PN_ARC, .start = start, .target = target, .curvature = side / radius};
    pn_vec centre = arc_centre(arc);
    double distance = pn_distance(centre, target);
    if (distance <= radius)
        return false;

    // The last heading is that of the circle's tangent through the target.
    double heading = pn_bearing(centre, target) + side * asin(radius / distance);
    double turn = pn_wrap(side * (heading - start.heading));
    arc->turn = side * (turn < 0 ? turn + 2 * PN_PI : turn);
    return true;
}

pn_leg pn_spin_leg(pn_pose start, pn_vec target, double turn, double turn_rate)
{
    return (pn_leg){
        .kind = PN_SPIN,
        .start = start,
        .target = target,
        .turn = turn,
        .turn_rate = copysign(turn_rate, turn),
    };
}

// sin(lead) = sin(lead0) * (r / r0)^(N - 1)
static double lead_sine(const pn_leg *leg, double range)
{
    return pn_clamp(leg->lead_sine * pow(range / leg->range, leg->gain - 1), -1, 1);
}

// The lead changes N - 1 times as fast as the line of sight.
static pn_pose pose_with_lead(const pn_leg *leg, double range, double lead)
{
    double line_of_sight = leg->line_of_sight + (lead - leg->lead) / (leg->gain - 1);
    return (pn_pose){pn_step(leg->target, pn_direction(line_of_sight), -range),
                     pn_wrap(line_of_sight + lead)};
}

pn_pose pn_leg_at_range(const pn_leg *leg, double range)
{
    return pose_with_lead(leg, range, asin(lead_sine(leg, range)));
}

pn_pose pn_leg_at_turn(const pn_leg *leg, double turned)
{
    pn_pose pose = {leg->start.at, pn_wrap(leg->start.heading + turned)};
    if (leg->kind == PN_ARC) {
        double chord = 2 * sin(turned / 2) / leg->curvature;
        pose.at = pn_step(pose.at, pn_direction(leg->start.heading + turned / 2), chord);
    }
    return pose;
}

double pn_leg_curvature(const pn_leg *leg, pn_pose pose)
{
    if (leg->kind != PN_GUIDED)
        return leg->curvature;

    // -N sin(lead) / r
    pn_vec sight = pn_sub(leg->target, pose.at);
    return leg->gain * pn_cross(pn_direction(pose.heading), sight) / pn_dot(sight, sight);
}

pn_walk pn_walk_from(const pn_leg *leg, pn_pose pose)
{
    if (leg->kind != PN_GUIDED)
        return (pn_walk){.at = pose.at,
                         .heading = pose.heading,
                         .progress = pn_wrap(pose.heading - leg->start.heading)};
    pn_vec sight = pn_sub(leg->target, pose.at);
    double range = pn_length(sight);
    double closing = pn_dot(pn_direction(pose.heading), sight) / range;
    return (pn_walk){.at = pose.at, .heading = pose.heading, .progress = range, .closing = closing};
}

bool pn_walk_on(pn_walk *walk, const pn_leg *leg, double step, double least_range)
{
    pn_pose pose;
    if (leg->kind == PN_GUIDED) {
        if (walk->progress <= least_range)
            return false;
        // The lead only shrinks, so closing at its present rate cannot take more than the step.
        walk->progress = pn_max(walk->progress - step * walk->closing, least_range);
        double sine = lead_sine(leg, walk->progress);
        walk->closing = sqrt(1 - sine * sine);
        pose = pose_with_lead(leg, walk->progress, asin(sine));
    } else {
        walk->progress += step * leg->curvature;
        pose = pn_leg_at_turn(leg, walk->progress);
    }
    walk->length += pn_distance(walk->at, pose.at);
    walk->at = pose.at;
    walk->heading = pose.heading;
    return true;
}
