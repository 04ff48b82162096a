#include "planner/local/pose_legs.h"

#include "planner/local/footprint_safety.h"
#include "planner/local/local_planner.h"
#include "planner/local/safety.h"
#include "planner/strategies/strategy.h"

// Radians. How far a leg may miss the desired heading: where the path ahead is tight, and in the
// open.
static const double LEAST_ERROR = 0.03, MOST_ERROR = 0.45;

// The gap between targets, as a share of their distance.
static const double TARGET_GROWTH = 0.25;

// Robot radii. A leg may cost this much more than the path that it replaces.
static const double COST_SLACK = 1.5;

// Radians. One leg follows no more of an arc than this.
static const double WIDEST_ARC = PN_PI / 2;

enum {
    MAX_TARGETS = 32
};

static const pn_pose_path *path_of(const pn_situation *in)
{
    return &in->strategy->poses;
}

// A turn on the spot at the goal is not part of the last leg.
static bool is_goal(const pn_pose_path *path, size_t index)
{
    const pn_path_pose *poses = path->poses.items;
    return path->ends_at_aim && poses[index].along == poses[path->poses.count - 1].along;
}

bool pn_pose_path_leads_to_goal(const pn_situation *in)
{
    return is_goal(path_of(in), pn_pose_path_next_cusp(path_of(in)));
}

// An error of the heading moves the outline sideways, until the next legs have corrected it.
static double allowed_error(const pn_situation *in, size_t index)
{
    const pn_pose_path *path = path_of(in);
    const pn_path_pose *poses = path->poses.items;
    const pn_body *body = &in->config->body;
    double reach = body->footprint.reach + pn_planning_radius(body);
    double left = poses[path->poses.count - 1].along - poses[index].along;
    bool has_heading = path->ends_at_aim && in->now.has_goal_heading;
    if (left == 0 && path->ends_at_aim && !has_heading)
        return PN_PI;
    if (has_heading && body->drive == PN_CAR && left < 2 * reach)
        return left == 0 ? 0.6 * in->config->heading_tolerance : LEAST_ERROR;
    // A robot that misses a cusp needs a new path, which may have a cusp where it has just been.
    if (left > 0 && index == pn_pose_path_next_cusp(path))
        return LEAST_ERROR;
    double clearance = in->config->margin;
    for (size_t i = index; i < path->poses.count && poses[i].along <= poses[index].along + reach;
         i++)
        clearance = pn_min(clearance, pn_max(poses[i].clearance, 0));
    return LEAST_ERROR + (MOST_ERROR - LEAST_ERROR) * clearance / in->config->margin;
}

// A leg rests short of its target, so the target of one that stops lies that much further on.
static pn_vec point_to_rest_at(const pn_situation *in, size_t index)
{
    const pn_path_pose *own = &path_of(in)->poses.items[index];
    if (is_goal(path_of(in), index))
        return in->aim;
    return pn_along_arc(own->pose, own->arc, pn_least_range(in) / fabs(own->arc.length)).at;
}

static pn_target target_at(const pn_situation *in, size_t index)
{
    const pn_pose_path *path = path_of(in);
    const pn_path_pose *own = &path->poses.items[index];
    const pn_path_pose *first = &path->poses.items[path->passed];
    pn_vec at = point_to_rest_at(in, index);
    double course = pn_flipped_if(own->arc.length < 0, own->pose).heading;
    double cost = own->along + own->surcharge - first->along - first->surcharge;
    double error = allowed_error(in, index);
    return (pn_target){
        .at = at,
        .beyond = error < PN_PI ? pn_step(at, pn_direction(course), pn_radii(in, 1)) : at,
        .next = path->poses.items[path->poses.count - 1].pose.at,
        .cost_to_go = -cost,
        .most_error = error,
        .most_cost =
            1.1 * cost + pn_distance(pn_here(in), first->pose.at) + pn_radii(in, COST_SLACK),
        .arrival = index == pn_pose_path_next_cusp(path) &&
                           (path->ends_at_aim || index + 1 < path->poses.count)
                       ? PN_STOP
                       : PN_PASS,
    };
}

static int list_targets(const pn_situation *in, pn_proposition process, pn_target *targets)
{
    const pn_pose_path *path = path_of(in);
    const pn_path_pose *poses = path->poses.items;
    size_t last = pn_pose_path_next_cusp(path);
    if (process == PN_GOAL) {
        bool is_ahead = is_goal(path, last) && last > path->passed;
        if (is_ahead)
            targets[0] = target_at(in, last);
        return is_ahead;
    }
    int count = 0;
    double wanted = 0;
    for (size_t i = path->passed + 1; i <= last && count < MAX_TARGETS; i++) {
        double along = poses[i].along - poses[path->passed].along;
        if (poses[i].arc.length == 0 || is_goal(path, i) ||
            (along < wanted && !pn_pose_path_stops_at(path, i)))
            continue;
        targets[count++] = target_at(in, i);
        wanted = along * (1 + TARGET_GROWTH);
    }
    return count;
}

static bool have_same_curve(pn_arc a, pn_arc b)
{
    return a.length * b.length > 0 &&
           fabs(a.turn * b.length - b.turn * a.length) <= 1e-9 * fabs(a.length);
}

// The path's next turn on the spot, if any, and the arc after it. Arcs that are too short to drive
// are taken with the next. *end receives the index of its last pose.
static pn_manoeuvre next_arc(const pn_situation *in, size_t *end)
{
    const pn_pose_path *path = path_of(in);
    const pn_path_pose *poses = path->poses.items;
    size_t last = pn_pose_path_next_cusp(path);
    size_t index = path->passed;
    pn_pose start = in->now.motion.pose;
    pn_manoeuvre manoeuvre = {.is_reverse = in->now.motion.is_reverse};
    double turn = pn_wrap(poses[index].pose.heading - pn_body_pose(&in->now.motion).heading);
    for (; poses[index + 1].arc.length == 0; index++)
        turn += poses[index + 1].arc.turn;
    bool spins = index > path->passed;
    double along = poses[index].along;
    double turned = fabs(poses[++index].arc.turn);
    for (; index < last && poses[index + 1].arc.length != 0 && turned < WIDEST_ARC &&
           (have_same_curve(poses[index].arc, poses[index + 1].arc) ||
            poses[index].along - along < pn_least_range(in) / 4);
         index++)
        turned += fabs(poses[index + 1].arc.turn);
    pn_vec target = point_to_rest_at(in, *end = index);
    if (spins) {
        manoeuvre.smoothing = pn_spin_leg(start, target, turn, in->config->body.max_turn_rate);
        start = pn_leg_end(&manoeuvre.smoothing);
    }
    manoeuvre.guided = pn_guided_leg(start, target, 2);
    return manoeuvre;
}

static pn_choice drive_next_arc(const pn_situation *in, pn_proposition process)
{
    const pn_pose_path *path = path_of(in);
    size_t end = 0;
    pn_manoeuvre manoeuvre = next_arc(in, &end);
    const pn_leg *leg = &manoeuvre.guided;
    if (is_goal(path, end) != (process == PN_GOAL) || leg->range <= pn_least_range(in) ||
        fabs(leg->lead) >= PN_PI / 2 ||
        !pn_can_steer(&in->config->body, fabs(pn_law_curvature(leg->start, leg->target, 2))) ||
        !pn_can_start(in, &manoeuvre))
        return (pn_choice){.answer = PN_FAILED};
    return (pn_choice){manoeuvre.smoothing.kind == PN_SPIN ? PN_NEEDS_SMOOTHING : PN_DONE,
                       manoeuvre, pn_pose_path_stops_at(path, end) ? PN_STOP : PN_PASS,
                       .next_target = path->poses.items[path->poses.count - 1].pose.at};
}

// The situation for a robot that faces the way in which its path goes on. False if it must stop
// first.
static bool face_path(const pn_situation *in, pn_situation *facing)
{
    const pn_pose_path *path = path_of(in);
    bool is_reverse = pn_pose_path_is_reverse(path);
    *facing = *in;
    facing->now.motion = pn_in_direction(in->now.motion, is_reverse);
    return pn_pose_path_next_cusp(path) > path->passed &&
           (in->now.motion.speed == 0 || is_reverse == in->now.motion.is_reverse);
}

static pn_choice choose(const pn_situation *in, pn_proposition process)
{
    pn_situation facing;
    if (!pn_update_path(in) || !face_path(in, &facing))
        return (pn_choice){.answer = PN_FAILED};
    pn_target targets[MAX_TARGETS];
    pn_choice choice =
        pn_choose_leg(&facing, process, targets, list_targets(&facing, process, targets));
    return choice.answer == PN_FAILED && pn_is_at_rest(&in->now.motion)
               ? drive_next_arc(&facing, process)
               : choice;
}

// Near the end of a leg of this path, the robot is slowing down already. It may find its next leg
// before it has stopped.
static bool can_finish_leg(const pn_situation *in)
{
    const pn_motion *motion = &in->now.motion;
    const pn_body *body = &in->config->body;
    const pn_manoeuvre *manoeuvre = in->now.manoeuvre;
    return motion->speed > 0 && in->served == PN_INTERGOAL &&
           in->strategy->searched.time <= in->chosen_at &&
           pn_distance_left(manoeuvre, motion) <= pn_handover_distance(body, body->max_speed);
}

// At its start the robot has room to turn. A little further on, the blind wedges beside its corners
// could leave it no safe move but the way back. With no leg, the logic has it look around.
static bool must_look_first(const pn_situation *in)
{
    const pn_body *body = &in->config->body;
    return in->now.time == 0 && in->perception->gap > PN_NEGLIGIBLE_GAP &&
           in->perception->filters[PN_SENSOR_LIDAR].count == 0 && body->max_reverse_speed == 0 &&
           body->drive != PN_CAR;
}

pn_choice pn_choose_pose_leg(const pn_situation *in, pn_proposition process)
{
    if (must_look_first(in))
        return (pn_choice){.answer = PN_FAILED};
    pn_choice choice = choose(in, process);
    if (choice.answer != PN_FAILED || process == PN_GOAL)
        return choice;
    if (can_finish_leg(in))
        return (pn_choice){.answer = PN_KEEP};
    // A path that starts at the robot's own pose is easier to follow.
    double moved = pn_moved_since(in, in->strategy->searched);
    if (in->strategy->searched.time == in->now.time ||
        (in->now.motion.speed > 0 && moved < pn_radii(in, 2)))
        return choice;
    pn_discard_path(in->strategy);
    return choose(in, process);
}

// Further on, a place that is not free may only be one that the robot has yet to see.
static bool find_unseen_point(const pn_situation *in, pn_vec *point)
{
    const pn_pose_path *path = path_of(in);
    const pn_path_pose *first = &path->poses.items[path->passed];
    double until = first->along + in->config->body.footprint.reach;
    for (const pn_path_pose *from = first;
         from + 1 < path->poses.items + path->poses.count && from->along < until; from++) {
        pn_free_way way = pn_footprint_free_share(in, from->pose, from[1].arc);
        *point = way.blocker;
        if (way.extent < 1)
            return true;
    }
    return false;
}

bool pn_find_path_blocker(const pn_situation *in, pn_vec *blocker)
{
    pn_situation facing;
    if (find_unseen_point(in, blocker))
        return true;
    bool can_go_on =
        face_path(in, &facing) && (drive_next_arc(&facing, PN_GOAL).answer != PN_FAILED ||
                                   drive_next_arc(&facing, PN_INTERGOAL).answer != PN_FAILED);
    const pn_footprint *footprint = &in->config->body.footprint;
    pn_placed body = {footprint, pn_here(in), pn_direction(pn_body_pose(&in->now.motion).heading)};
    double end = facing.now.motion.is_reverse ? footprint->bounds.min.x : footprint->bounds.max.x;
    *blocker = pn_to_world(&body, (pn_vec){end + copysign(pn_radii(in, 0.5), end), 0});
    return !can_go_on;
}
