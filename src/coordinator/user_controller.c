#include "src/coordinator/user_controller.h"

#include "base/error.h"
#include "kinematics/speed_profile.h"
#include "src/coordinator/robot.h"

// N, within the range of a scenario's given legs.
static const double LEAST_GAIN = 1.01, USUAL_GAIN = 3, MOST_GAIN = 100;
// Metres from the robot. Beyond any world, and far short of where squares would overflow.
static const double FURTHEST_TARGET = 1e9;

static const pn_proposal CARRY_ON = {.event = PN_NO_EVENT};

bool pn_controller_check(const pn_controller *controller, pn_error *error)
{
    if (!controller || controller->version < 1)
        return pn_fail(error, "a controller's 'version' must be PN_API_VERSION");
    if (controller->version > PN_API_VERSION)
        return pn_fail(error, "the controller is for version %d of the interface, and this is %d",
                       controller->version, PN_API_VERSION);
    return (controller->name && controller->decide) ||
           pn_fail(error, "a controller needs a 'name' and a 'decide'");
}

bool pn_user_controller_start(pn_robot *robot, const pn_controller *controller, double period,
                              uint64_t seed, pn_error *error)
{
    const pn_robot_spec *spec = robot->spec;
    const pn_body *body = &spec->body;
    if (!pn_controller_check(controller, error))
        return false;
    if (spec->legs.count > 0)
        return pn_fail(error, "the robot '%s' has given legs, so it can take no controller",
                       spec->name);
    pn_user_controller *pilot = &robot->pilot;
    pn_user_controller_free(pilot);
    pn_vec goal = pn_robot_goal(robot)->path.points.items[0];
    *pilot = (pn_user_controller){
        .self = controller->user,
        .info = {robot->state.robot, spec->name, body->radius, body->max_speed, body->max_accel,
                 body->max_turn_rate, spec->goal_tolerance, period, seed},
        .order = {PN_ORDER_LEG, body->max_speed, 0, PN_MOVE_TO_GOAL, goal.x, goal.y, USUAL_GAIN},
    };
    pn_error cause = {"it gave no cause"};
    if (controller->start && !controller->start(&pilot->self, &pilot->info, &cause))
        return pn_fail(error, "the controller '%s' could not start for the robot '%s': %.*s",
                       controller->name, spec->name, (int)sizeof cause.message, cause.message);
    pilot->controller = *controller;
    return true;
}

void pn_user_controller_free(pn_user_controller *pilot)
{
    if (pilot->controller.stop)
        pilot->controller.stop(pilot->self);
}

static pn_vec target_of(const pn_order *order)
{
    return (pn_vec){order->target_x, order->target_y};
}

// Only the members that its kind uses count.
static bool makes_sense(const pn_order *order, pn_vec here)
{
    switch (order->kind) {
    case PN_ORDER_STEER:
        return !isnan(order->speed) && !isnan(order->turn_rate);
    case PN_ORDER_LEG:
        return !isnan(order->speed) && !isnan(order->gain) && order->mode >= PN_MOVE_TO_GOAL &&
               order->mode <= PN_PATH_SMOOTHING &&
               pn_distance(here, target_of(order)) <= FURTHEST_TARGET;
    default:
        return order->kind == PN_ORDER_GIVE_UP;
    }
}

static pn_order within_limits(pn_order order, const pn_body *body)
{
    order.speed = pn_clamp(order.speed, 0, body->max_speed);
    order.turn_rate = pn_clamp(order.turn_rate, -body->max_turn_rate, body->max_turn_rate);
    order.gain = pn_clamp(order.gain, LEAST_GAIN, MOST_GAIN);
    return order;
}

// A leg is flown to the resting range, clear of the law's singularity, and is done within twice it.
static double resting_range(const pn_robot *robot)
{
    return pn_resting_range(&robot->planner.brief);
}

static bool is_at_target(const pn_robot *robot)
{
    return pn_distance(robot->motion.pose.at, target_of(&robot->pilot.held)) <=
           2 * resting_range(robot);
}

static void consult(pn_robot *robot, const pn_planner_input *report)
{
    pn_user_controller *pilot = &robot->pilot;
    bool is_done = pilot->status != PN_ORDER_REFUSED && pilot->held.kind == PN_ORDER_LEG &&
                   robot->motion.speed == 0 && is_at_target(robot);
    pn_observation seen = {
        .info = &pilot->info,
        .state = &robot->state,
        .sonar = &robot->readouts[PN_SENSOR_SONAR].readings,
        .lidar = &robot->readouts[PN_SENSOR_LIDAR].readings,
        .map = &robot->senses.map,
        .goal = (int)robot->goal,
        .goal_x = report->goal.x,
        .goal_y = report->goal.y,
        .goal_vx = report->goal_velocity.x,
        .goal_vy = report->goal_velocity.y,
        .status = is_done ? PN_ORDER_DONE : pilot->status,
    };
    pilot->controller.decide(pilot->self, &seen, &pilot->order);
    pilot->is_due = false;
    pilot->goal = robot->goal;
    pilot->held = within_limits(pilot->order, &robot->spec->body);
    pilot->status = PN_ORDER_IN_FORCE;
    if (!makes_sense(&pilot->order, robot->motion.pose.at)) {
        pilot->status = PN_ORDER_REFUSED;
        pilot->refusals++;
    }
}

static pn_proposal steered_leg(const pn_planner_input *report)
{
    pn_leg leg = {.kind = PN_STEERED, .start = report->motion.pose, .target = report->goal};
    return (pn_proposal){PN_LEG_GIVEN, PN_SMOOTHPATH, leg};
}

static bool is_flying(const pn_robot *robot, const pn_order *order)
{
    const pn_leg *leg = &robot->leg;
    return robot->state.mode == order->mode && leg->kind == PN_GUIDED && leg->gain == order->gain &&
           leg->target.x == order->target_x && leg->target.y == order->target_y;
}

static double cornering_speed(const pn_robot *robot, const pn_leg *leg, double period)
{
    return pn_cornering_speed(&robot->spec->body, leg, robot->motion.pose, resting_range(robot),
                              period);
}

// The robot takes up a leg only at a speed at which it can hold it and stop at its end.
static pn_proposal guided_leg(pn_robot *robot)
{
    pn_user_controller *pilot = &robot->pilot;
    const pn_order *order = &pilot->held;
    if (is_flying(robot, order))
        return CARRY_ON;
    double speed = robot->motion.speed;
    pn_leg leg = pn_guided_leg(robot->motion.pose, target_of(order), order->gain);
    if (!is_at_target(robot) && speed <= cornering_speed(robot, &leg, pilot->info.period) &&
        pn_braking_distance(&robot->spec->body, speed) <= leg.range - resting_range(robot))
        return (pn_proposal){PN_LEG_GIVEN, pn_proposition_of(order->mode), leg};
    pilot->status = PN_ORDER_WAITING;
    return CARRY_ON;
}

static pn_proposal once_at_rest(pn_robot *robot, pn_event event)
{
    if (robot->pilot.status != PN_ORDER_REFUSED)
        robot->pilot.status = PN_ORDER_WAITING;
    return robot->motion.speed == 0 ? (pn_proposal){.event = event} : CARRY_ON;
}

static pn_proposal obey(pn_robot *robot, const pn_planner_input *report)
{
    pn_user_controller *pilot = &robot->pilot;
    if (pilot->status == PN_ORDER_REFUSED)
        return CARRY_ON;
    pilot->status = PN_ORDER_IN_FORCE;
    if (pilot->held.kind == PN_ORDER_GIVE_UP)
        return once_at_rest(robot, PN_NO_ROUTE);
    if (pilot->held.kind == PN_ORDER_LEG)
        return guided_leg(robot);
    return robot->leg.kind == PN_STEERED ? CARRY_ON : steered_leg(report);
}

// Steering seldom brings a speed to exactly 0, so the pilot does the stopping at a goal.
pn_proposal pn_user_controller_review(pn_robot *robot, const pn_planner_input *report)
{
    bool is_there = report->goal_moves ? report->has_caught
                                       : pn_distance(report->motion.pose.at, report->goal) <=
                                             robot->spec->goal_tolerance;
    if (is_there)
        return once_at_rest(robot, PN_AT_GOAL);
    if (robot->pilot.is_due || robot->pilot.goal != robot->goal)
        consult(robot, report);
    pn_proposal proposal = obey(robot, report);

    // The robot is `stopped` only between goals: to stand still on the way is to steer.
    bool idles = proposal.event == PN_NO_EVENT && robot->state.mode == PN_STOPPED;
    return idles ? steered_leg(report) : proposal;
}

pn_drive pn_user_controller_drive(pn_robot *robot, double period)
{
    const pn_body *body = &robot->spec->body;
    const pn_order *order = &robot->pilot.held;
    pn_motion *motion = &robot->motion;
    pn_leg *leg = &robot->leg;
    bool brakes = robot->pilot.status != PN_ORDER_IN_FORCE;
    if (leg->kind == PN_STEERED) {
        leg->start = motion->pose;
        leg->turn_rate = brakes ? 0 : order->turn_rate;
        motion->swept = 0;
    }
    if (brakes || (leg->kind == PN_GUIDED && motion->speed == 0 && is_at_target(robot)))
        return (pn_drive){.accel = -body->max_accel};

    pn_speed_profile pace = {.top_speed = order->speed, .distance = INFINITY};
    if (leg->kind == PN_GUIDED) {
        pace.top_speed = pn_min(pace.top_speed, cornering_speed(robot, leg, period));
        pace.distance = pn_distance(motion->pose.at, leg->target) - resting_range(robot);
    }
    return (pn_drive){.accel = pn_profile_accel(body, pace, motion->speed, period)};
}
