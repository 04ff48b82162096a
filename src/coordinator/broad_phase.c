#include "src/coordinator/broad_phase.h"

#include "src/coordinator/dynamic_collision.h"

#include <stdlib.h>

bool pn_broad_phase_init(pn_broad_phase *crowd, const pn_world *world, pn_robot *robots,
                         int robot_count)
{
    *crowd = (pn_broad_phase){.world = world, .robots = robots, .robot_count = robot_count};
    crowd->count = robot_count + (int)world->movers.count;
    crowd->bodies = calloc(crowd->count, sizeof *crowd->bodies);
    crowd->nearby = calloc(crowd->count, sizeof *crowd->nearby);
    return crowd->bodies && crowd->nearby;
}

void pn_broad_phase_free(pn_broad_phase *crowd)
{
    free(crowd->bodies);
    free(crowd->nearby);
    free(crowd->pairs.items);
}

static const pn_mover *mover_of(const pn_broad_phase *crowd, int body)
{
    return body < crowd->robot_count ? NULL
                                     : &crowd->world->movers.items[body - crowd->robot_count];
}

static bool is_within(const pn_disc *body, pn_vec point, double distance)
{
    pn_vec offset = pn_sub(body->centre, point);
    return pn_dot(offset, offset) <= (distance + body->radius) * (distance + body->radius);
}

static bool pair_up(pn_broad_phase *crowd, int index, double period)
{
    pn_robot *robot = &crowd->robots[index];
    const pn_disc *own = &crowd->bodies[index];
    double closing = (robot->spec->body.max_speed + robot->senses.tracks.top_speed) * period;
    for (int other = 0; other < crowd->count; other++) {
        const pn_disc *body = &crowd->bodies[other];
        if (other == index ||
            !is_within(body, own->centre, own->radius + robot->contact.least + closing))
            continue;
        double gap = pn_distance(own->centre, body->centre) - (own->radius + body->radius);
        robot->contact.least = pn_clamp(gap, 0, robot->contact.least);
        if (!PN_PUSH(crowd->pairs, (pn_pair){index, other, INFINITY}))
            return false;
    }
    return true;
}

bool pn_broad_phase_gather(pn_broad_phase *crowd, double time, double period)
{
    for (int i = 0; i < crowd->count; i++) {
        const pn_mover *mover = mover_of(crowd, i);
        crowd->bodies[i] =
            mover ? (pn_disc){pn_waypoint_motion_at(&mover->path, time).at, mover->radius}
                  : (pn_disc){crowd->robots[i].motion.pose.at, crowd->robots[i].spec->body.radius};
    }
    crowd->pairs.count = 0;
    for (int i = 0; i < crowd->robot_count; i++)
        if (pn_robot_is_running(&crowd->robots[i]) && !pair_up(crowd, i, period))
            return false;
    return true;
}

pn_surroundings pn_broad_phase_around(pn_broad_phase *crowd, int robot, double range)
{
    size_t count = 0;
    for (int i = 0; i < crowd->count; i++)
        if (is_within(&crowd->bodies[i], crowd->bodies[robot].centre, range) && i != robot)
            crowd->nearby[count++] = crowd->bodies[i];
    return (pn_surroundings){crowd->world, crowd->nearby, count};
}

static double contact_time(const pn_broad_phase *crowd, const pn_pair *pair, double from, double to)
{
    pn_robot *robot = &crowd->robots[pair->robot];
    if (!pn_robot_is_running(robot))
        return INFINITY;
    const pn_mover *mover = mover_of(crowd, pair->other);
    pn_dynamic_collision encounter = {
        .robot = robot,
        .other = mover ? (pn_party){.path = &mover->path}
                       : (pn_party){.robot = &crowd->robots[pair->other]},
        .reach = robot->spec->body.radius + crowd->bodies[pair->other].radius,
        .least = robot->contact.least,
    };
    double time = pn_dynamic_collision_follow(&encounter, from, to);
    if (!isfinite(time))
        robot->contact.least = encounter.least;
    return time;
}

// The catch is a hair inside the tolerance, so that the logs' rounding cannot put it outside.
static double catch_time(const pn_robot *robot, double from, double to)
{
    if (!pn_robot_is_running(robot) || robot->has_caught ||
        pn_robot_goal(robot)->path.points.count == 1)
        return INFINITY;
    pn_dynamic_collision encounter = {
        robot, {.path = &pn_robot_goal(robot)->path}, 0.999 * robot->spec->goal_tolerance, 0};
    return pn_dynamic_collision_follow(&encounter, from, to);
}

double pn_broad_phase_first_event(pn_broad_phase *crowd, double from, double to)
{
    double first = to;
    for (size_t i = 0; i < crowd->pairs.count; i++) {
        pn_pair *pair = &crowd->pairs.items[i];
        pair->time = contact_time(crowd, pair, from, to);
        first = pn_min(first, pair->time);
    }
    double first_catch = INFINITY;
    for (int i = 0; i < crowd->robot_count; i++)
        first_catch = pn_min(first_catch, catch_time(&crowd->robots[i], from, to));
    first = pn_min(first, first_catch);

    // Two robots each find their contact for themselves, and may differ by a rounding.
    double last = first + 4 * PN_SAME_TIME;
    for (int i = 0; first_catch <= last && i < crowd->robot_count; i++)
        if (catch_time(&crowd->robots[i], from, to) <= last)
            pn_robot_cut_short(&crowd->robots[i], first, PN_AT_GOAL);
    for (size_t i = 0; i < crowd->pairs.count; i++)
        if (crowd->pairs.items[i].time <= last)
            pn_robot_cut_short(&crowd->robots[crowd->pairs.items[i].robot], first, PN_CONTACT);
    return first;
}
