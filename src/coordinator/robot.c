#include "src/coordinator/robot.h"

#include "base/error.h"
#include "sensors/suspicion.h"

enum {
    // A process that switches this often with no time passing would never stop.
    MAX_SWITCHES_AT_ONCE = 64
};

// Seconds. A sample that is due this near a transition is left to the transition's own.
static const double SAME_TIME = 1e-9;

static pn_brief brief_for(const pn_robot_spec *spec, double period)
{
    return (pn_brief){
        .body = spec->body,
        .goal = spec->goals.items[0].path.points.items[0],
        .goal_tolerance = spec->goal_tolerance,
        .margin = spec->planner.margin,
        .gain = spec->planner.gain,
        .period = period,
        .legs = spec->legs.items,
        .leg_count = spec->legs.count,
    };
}

static pn_state state_at(const pn_robot *robot, double time, const pn_motion *motion)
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

static void take_stock(pn_robot *robot, double time)
{
    robot->state = state_at(robot, time, &robot->motion);
    robot->summary.time = time;
    robot->summary.path_length = robot->motion.odometer;
    robot->summary.min_clearance = robot->contact.least;
    robot->summary.goal_distance = pn_distance(robot->motion.pose.at, robot->planner.brief.goal);
    robot->summary.searches = robot->planner.route.revision;
}

bool pn_robot_init(pn_robot *robot, const pn_scenario *scenario, int index, double period,
                   const pn_audience *audience)
{
    const pn_robot_spec *spec = robot->spec = &scenario->robots.items[index];
    const pn_world *world = robot->world = &scenario->world;
    robot->audience = audience;
    robot->table = pn_transition_table();
    robot->state.robot = index;
    robot->motion.pose = (pn_pose){spec->start.at, pn_wrap(spec->start.heading)};
    robot->contact = pn_contact_start(world, spec->body.radius, spec->start.at);
    robot->flow = pn_flow_create(spec->body.radius);
    pn_sonar_init(&robot->sonar, &spec->sonar);

    pn_brief brief = brief_for(spec, period);
    if (!robot->flow ||
        !pn_perception_init(&robot->senses, world->extent, spec->planner.cell_size,
                            spec->body.radius) ||
        !pn_planner_init(&robot->planner, &brief, &robot->senses, robot->motion.pose))
        return false;
    if (spec->planner.known_map)
        for (size_t i = 0; i < world->surfaces.count; i++)
            pn_mark_surface(&robot->senses.map, &world->surfaces.items[i]);
    take_stock(robot, 0);
    return true;
}

void pn_robot_free(pn_robot *robot)
{
    pn_planner_free(&robot->planner);
    pn_perception_free(&robot->senses);
    pn_flow_free(robot->flow);
}

void pn_robot_sense(pn_robot *robot)
{
    pn_perceive(&robot->senses, pn_sonar_ping(&robot->sonar, robot->world, robot->motion.pose));
    robot->summary.pings++;
}

static void announce(pn_robot *robot, const pn_rule *rule, pn_mode from)
{
    const pn_state *state = &robot->state;
    const pn_leg *leg = &robot->leg;
    bool stops = rule->to == PN_STOPPED;
    pn_vec target = stops ? robot->planner.brief.goal : leg->target;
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
    };
    const pn_audience *audience = robot->audience;
    for (int i = 0; i < audience->transition_count; i++)
        audience->transitions[i].call(&transition, audience->transitions[i].user);
    for (int i = 0; i < audience->sample_count; i++) {
        const struct pn_sample_watcher *watcher = &audience->samples[i];
        watcher->call(state, watcher->user);
        if ((double)robot->next_sample[i] / watcher->rate < state->time + SAME_TIME)
            robot->next_sample[i]++;
    }
}

static pn_outcome outcome_of(pn_event event)
{
    switch (event) {
    case PN_AT_GOAL:
        return PN_REACHED;
    case PN_NO_ROUTE:
        return PN_UNREACHABLE;
    case PN_CONTACT:
        return PN_COLLIDED;
    case PN_TIME_UP:
        return PN_TIMEOUT;
    default:
        return PN_RUNNING;
    }
}

static bool switch_mode(pn_robot *robot, const pn_proposal *proposal, pn_error *error)
{
    pn_mode from = robot->state.mode;
    const pn_rule *rule = pn_table_find(robot->table, from, proposal->event, proposal->proposition);
    if (!rule)
        return pn_fail(error, "at %.6f s the transition table has no row for event %d in %s",
                       robot->state.time, (int)proposal->event, pn_mode_name(from));
    robot->leg = proposal->leg;
    robot->motion.swept = 0;
    robot->state.mode = rule->to;
    robot->summary.outcome = outcome_of(proposal->event);
    robot->summary.transitions++;
    pn_planner_begin_leg(&robot->planner, rule->to, &robot->leg, &robot->motion);
    take_stock(robot, robot->state.time);
    announce(robot, rule, from);
    return true;
}

bool pn_robot_halt(pn_robot *robot, pn_event event, pn_error *error)
{
    return switch_mode(robot, &(pn_proposal){.event = event}, error);
}

// Samples are integrated on the side, from the piece's start, so they cannot disturb the motion.
static void sample_piece(pn_robot *robot, const pn_piece *piece)
{
    double start = robot->state.time;
    for (int i = 0; i < robot->audience->sample_count; i++) {
        const struct pn_sample_watcher *watcher = &robot->audience->samples[i];
        for (;; robot->next_sample[i]++) {
            double time = (double)robot->next_sample[i] / watcher->rate;
            if (time >= start + piece->duration - SAME_TIME)
                break;
            pn_motion motion =
                pn_flow_at(robot->flow, piece, time - start < SAME_TIME ? 0 : time - start);
            pn_state state = state_at(robot, time, &motion);
            watcher->call(&state, watcher->user);
        }
    }
}

static bool fly(pn_robot *robot, double until, pn_error *error)
{
    double left = until - robot->state.time;
    pn_drive drive = pn_planner_drive(&robot->planner, &robot->motion, left);
    pn_piece piece = pn_flow_advance(robot->flow, &robot->leg, &robot->motion, drive, left);
    bool touched = pn_contact_follow(&robot->contact, robot->flow, &piece);
    sample_piece(robot, &piece);
    robot->motion = piece.to;
    robot->arrived = piece.arrived;
    robot->summary.mode_time[robot->state.mode] += piece.duration;
    take_stock(robot,
               left - piece.duration > SAME_TIME ? robot->state.time + piece.duration : until);
    return !touched || pn_robot_halt(robot, PN_CONTACT, error);
}

static bool is_sound(const pn_robot *robot, pn_error *error)
{
    if (robot->senses.map.tiles.exhausted || pn_planner_out_of_memory(&robot->planner))
        return pn_fail_memory(error);
    if (pn_flow_failed(robot->flow))
        return pn_fail(error, "at %.6f s the integrator could not keep its tolerance",
                       robot->state.time);
    return true;
}

bool pn_robot_advance(pn_robot *robot, double until, pn_error *error)
{
    int switches = 0;
    while (robot->summary.outcome == PN_RUNNING && robot->state.time < until) {
        double time = robot->state.time;
        pn_proposal proposal = pn_planner_review(&robot->planner, &robot->motion, robot->arrived);
        if (!is_sound(robot, error) ||
            (proposal.event != PN_NO_EVENT && !switch_mode(robot, &proposal, error)) ||
            (robot->summary.outcome == PN_RUNNING && !fly(robot, until, error)))
            return false;
        switches = robot->state.time > time ? 0 : switches + 1;
        if (switches > MAX_SWITCHES_AT_ONCE)
            return pn_fail(error, "at %.6f s the modes switch without end", time);
    }
    return is_sound(robot, error);
}
