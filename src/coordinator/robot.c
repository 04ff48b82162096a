#include "src/coordinator/robot.h"

#include "base/error.h"
#include "src/coordinator/robot_setup.h"

#include <stdlib.h>

enum {
    // A process that switches this often with no time passing would never stop.
    MAX_STALLS = 64
};

static pn_state state_of(const pn_robot *robot, double time, const pn_motion *motion)
{
    pn_state state = robot->state;
    state.time = time;
    state.x = motion->pose.at.x;
    state.y = motion->pose.at.y;
    state.heading = motion->pose.heading;
    state.speed = motion->speed;
    state.turn_rate = state.mode == PN_STOPPED ? 0 : pn_turn_rate(&robot->leg, motion);
    pn_wheel_speeds(&robot->spec->body, state.speed, state.turn_rate, state.wheel_speeds);
    return state;
}

static pn_motion_sample goal_now(const pn_robot *robot)
{
    return pn_waypoint_motion_at(&pn_robot_goal(robot)->path, robot->state.time);
}

static void take_stock(pn_robot *robot, double time)
{
    robot->state = state_of(robot, time, &robot->motion);
    robot->summary.time = time;
    robot->summary.path_length = robot->motion.odometer;
    robot->summary.min_clearance = robot->contact.least;
    robot->summary.goal_distance = pn_distance(robot->motion.pose.at, goal_now(robot).at);
    robot->summary.refused_orders = robot->pilot.refusals;
    robot->summary.searches = robot->planner.route.revision;
}

bool pn_robot_init(pn_robot *robot, const pn_scenario *scenario, int index, double period,
                   const pn_observers *observers)
{
    const pn_robot_spec *spec = robot->spec = &scenario->robots.items[index];
    robot->observers = observers;
    robot->table = pn_transition_table();
    robot->state.robot = index;
    robot->switched_at = -INFINITY;
    robot->motion.pose = (pn_pose){spec->start.at, pn_wrap(spec->start.heading)};
    robot->contact = pn_static_collision_start(&scenario->world, spec->body.radius, spec->start.at);
    robot->flow = pn_flow_create(spec->body.radius);
    take_stock(robot, 0);
    return robot->flow && pn_robot_setup(robot, scenario, period);
}

void pn_robot_free(pn_robot *robot)
{
    pn_user_controller_free(&robot->pilot);
    pn_planner_free(&robot->planner);
    pn_perception_free(&robot->senses);
    for (int sensor = 0; sensor < PN_SENSORS; sensor++) {
        pn_rangefinder_free(&robot->finders[sensor]);
        pn_readout_free(&robot->readouts[sensor]);
    }
    pn_flow_free(robot->flow);
    free(robot->circles);
}

void pn_robot_sense(pn_robot *robot, pn_sensor sensor, const pn_surroundings *around)
{
    pn_rangefinder_ping(&robot->finders[sensor], around, robot->motion.pose, robot->state.time);
    pn_readout_update(&robot->readouts[sensor], &robot->finders[sensor].scan);
    pn_perceive(&robot->senses, sensor);
    robot->summary.pings++;
}

static void announce(pn_robot *robot, const pn_proposal *proposal, const pn_rule *rule,
                     pn_mode from)
{
    const pn_state *state = &robot->state;
    const pn_leg *leg = &robot->leg;
    bool stops = rule->to == PN_STOPPED;
    pn_vec target = stops ? goal_now(robot).at : leg->target;
    pn_transition transition = {
        .time = state->time,
        .robot = state->robot,
        .from = from,
        .to = rule->to,
        .cause = rule->cause,
        .x = state->x,
        .y = state->y,
        .heading = state->heading,
        .target_x = target.x,
        .target_y = target.y,
        .guided = !stops && leg->kind == PN_GUIDED,
        .gain = leg->gain,
        .offset = leg->offset,
        .goal = (int)robot->goal,
    };
    const pn_observers *observers = robot->observers;
    pn_monitors_switch(observers->monitors, &transition, proposal);
    for (int i = 0; i < observers->transition_count; i++)
        observers->transitions[i].call(&transition, observers->transitions[i].user);
    for (int i = 0; i < observers->sample_count; i++)
        observers->samples[i].call(state, observers->samples[i].user);
    robot->switched_at = state->time;
}

static bool switch_mode(pn_robot *robot, const pn_proposal *proposal, pn_error *error)
{
    pn_mode from = robot->state.mode;
    pn_event event = proposal->event;
    const pn_rule *rule = pn_table_find(robot->table, from, event, proposal->proposition);
    if (!rule)
        return pn_fail(error, "at %.6f s the transition table has no row for event %d in %s",
                       robot->state.time, (int)event, pn_mode_name(from));
    robot->leg = proposal->leg;
    robot->motion.swept = 0;
    robot->arrived = false;
    robot->is_trapped = event == PN_TRAPPED;
    robot->state.mode = rule->to;
    robot->summary.outcome = pn_outcome_of(event);
    robot->summary.transitions++;
    robot->summary.goals_reached += event == PN_AT_GOAL || event == PN_AT_STOP;
    if (!pn_has_user_controller(robot))
        pn_planner_begin_leg(&robot->planner, rule->to, &robot->leg);
    take_stock(robot, robot->state.time);
    announce(robot, proposal, rule, from);
    return true;
}

bool pn_robot_halt(pn_robot *robot, pn_event event, pn_error *error)
{
    return switch_mode(robot, &(pn_proposal){.event = event}, error);
}

static bool is_on_last_goal(const pn_robot *robot)
{
    return robot->goal + 1 == robot->spec->goals.count;
}

static pn_proposal review(pn_robot *robot)
{
    pn_motion_sample goal = goal_now(robot);
    pn_planner_input report = {
        .time = robot->state.time,
        .motion = robot->motion,
        .arrived = robot->arrived,
        .goal = goal.at,
        .goal_velocity = goal.velocity,
        .goal_moves = pn_robot_goal(robot)->path.points.count > 1,
        .has_caught = robot->has_caught,
    };
    return pn_has_user_controller(robot) ? pn_user_controller_review(robot, &report)
                                         : pn_planner_review(&robot->planner, &report);
}

// A stop on the errand is a halt, and the robot sets off again at the same instant.
static bool decide(pn_robot *robot, pn_error *error)
{
    pn_proposal proposal = review(robot);
    while (proposal.event == PN_AT_GOAL && !is_on_last_goal(robot)) {
        if (!pn_robot_halt(robot, PN_AT_STOP, error))
            return false;
        pn_planner_next_goal(&robot->planner, pn_robot_goal(robot)->turns_round);
        robot->goal++;
        robot->has_caught = false;
        proposal = review(robot);
    }
    if (robot->senses.map.tiles.exhausted || pn_planner_out_of_memory(&robot->planner))
        return pn_fail_memory(error);
    return proposal.event == PN_NO_EVENT || switch_mode(robot, &proposal, error);
}

bool pn_robot_plan(pn_robot *robot, double until, pn_error *error)
{
    if (!robot->is_trapped && !decide(robot, error))
        return false;
    if (!pn_robot_is_running(robot))
        return true;
    double left = until - robot->state.time;
    pn_drive drive = pn_has_user_controller(robot) ? pn_user_controller_drive(robot, left)
                                                   : pn_planner_drive(&robot->planner, left);
    robot->segment = pn_flow_advance(robot->flow, &robot->leg, &robot->motion, drive, left);
    bool touches = pn_static_collision_follow(&robot->contact, robot->flow, &robot->segment);
    robot->end_event = touches ? PN_CONTACT : PN_NO_EVENT;
    robot->segment_end = left - robot->segment.duration > PN_SAME_TIME
                             ? robot->state.time + robot->segment.duration
                             : until;
    robot->stalls = robot->segment_end > robot->state.time ? 0 : robot->stalls + 1;
    if (robot->stalls > MAX_STALLS)
        return pn_fail(error, "at %.6f s the modes switch without end", robot->state.time);
    return !pn_flow_failed(robot->flow) ||
           pn_fail(error, "at %.6f s the integrator could not keep its tolerance",
                   robot->state.time);
}

// It is integrated on the side, from the segment's start, so asking cannot disturb the motion.
pn_motion pn_robot_motion_at(const pn_robot *robot, double time)
{
    if (!pn_robot_is_running(robot) || time - robot->state.time < PN_SAME_TIME)
        return robot->motion;
    if (time >= robot->segment_end)
        return robot->segment.to;
    return pn_flow_at(robot->flow, &robot->segment, time - robot->state.time);
}

pn_state pn_robot_state_at(const pn_robot *robot, double time)
{
    pn_motion motion = pn_robot_motion_at(robot, time);
    return state_of(robot, time, &motion);
}

void pn_robot_cut_short(pn_robot *robot, double time, pn_event end_event)
{
    robot->segment.to = pn_robot_motion_at(robot, time);
    robot->segment.duration = time - robot->state.time;
    robot->segment.arrived = false;
    robot->segment_end = time;
    robot->end_event = end_event;
}

bool pn_robot_drive(pn_robot *robot, pn_error *error)
{
    robot->motion = robot->segment.to;
    robot->arrived = robot->segment.arrived;
    robot->summary.mode_time[robot->state.mode] += robot->segment.duration;
    robot->has_caught |= robot->end_event == PN_AT_GOAL;
    if (robot->end_event == PN_CONTACT) {
        robot->contact.least = 0;
        robot->summary.collided_moving = robot->motion.speed > 0;
    }
    take_stock(robot, robot->segment_end);
    bool ends = robot->end_event == PN_CONTACT ||
                (robot->end_event == PN_AT_GOAL && is_on_last_goal(robot));
    return !ends || pn_robot_halt(robot, robot->end_event, error);
}
