#include "src/coordinator/narrow_phase.h"

#include <stdio.h>

// From the robot's outline to the mover's, at a time within the robot's segment or after its run.
static double gap_at(const pn_broad_phase *self, const pn_pair *pair, double time)
{
    const pn_robot *robot = &self->robots[pair->robot];
    pn_motion motion = pn_robot_motion_at(robot, time);
    pn_placed own = pn_place(&robot->spec->body.footprint, pn_body_pose(&motion));
    pn_placed other = pn_movers_place(self->movers, pn_mover_index(self, pair->other), time);
    return pn_swept_gap(&own, (pn_vec){0, 0}, &other);
}

double pn_next_appearance(const pn_broad_phase *self, double from, double to)
{
    for (size_t i = 0; i < self->appearances.count; i++)
        if (self->appearances.items[i].time > from)
            to = pn_min(to, self->appearances.items[i].time);
    return to;
}

void pn_judge_appearances(pn_broad_phase *self, double time)
{
    for (size_t i = 0; i < self->appearances.count; i++) {
        const pn_pair *pair = &self->appearances.items[i];
        bool *is_left_out = &self->movers->is_left_out[pn_mover_index(self, pair->other)];
        if (pair->time == time && !*is_left_out &&
            gap_at(self, pair, time) < PN_LEAST_APPEARANCE_GAP) {
            *is_left_out = true;
            self->robots[pair->robot].summary.movers_left_out++;
        }
    }
}

static double contact_time(const pn_broad_phase *self, const pn_pair *pair, double from, double to)
{
    pn_robot *robot = &self->robots[pair->robot];
    const pn_mover *mover = pn_mover_of(self, pair->other);
    size_t index = pn_mover_index(self, pair->other);
    if (!pn_robot_is_running(robot) ||
        (mover && !pn_movers_narrow(self->movers, index, &from, &to)))
        return INFINITY;
    pn_dynamic_collision collision = {
        .robot = pn_robot_body(robot),
        .other = mover ? (pn_moving_body){&mover->footprint,
                                          .path = pn_movers_motion(self->movers, index)}
                       : pn_robot_body(&self->robots[pair->other]),
        .least = robot->collision.least,
    };
    double time = pn_dynamic_collision_follow(&collision, from, to);
    if (!isfinite(time))
        robot->collision.least = collision.least;
    return time;
}

// The catch is just inside the tolerance, so that the logs' rounding cannot put it outside.
static double catch_time(pn_robot *robot, double from, double to)
{
    if (!pn_robot_is_running(robot) || robot->has_caught ||
        pn_robot_goal(robot)->path.points.count == 1)
        return INFINITY;
    pn_footprint origin = {0};
    pn_footprint goal = pn_disc_footprint(0.999 * robot->spec->goal_tolerance);
    pn_dynamic_collision collision = {
        pn_robot_body(robot), {&goal, .path = &pn_robot_goal(robot)->path}, 0};
    collision.robot.footprint = &origin;
    return pn_dynamic_collision_follow(&collision, from, to);
}

static void collide(pn_broad_phase *self, const pn_pair *pair, double time)
{
    pn_robot *robot = &self->robots[pair->robot];
    pn_robot_cut_short(robot, time, PN_CONTACT);
    const pn_mover *mover = pn_mover_of(self, pair->other);
    if (mover)
        snprintf(robot->hit, sizeof robot->hit, "%s", pn_name_mover(mover).text);
    else
        snprintf(robot->hit, sizeof robot->hit, "robots.%d", pair->other);
}

static double segment_end(const pn_broad_phase *self, int body)
{
    bool moves = body < self->robot_count && pn_robot_is_running(&self->robots[body]);
    return moves ? self->robots[body].timed.end : INFINITY;
}

// A pair is followed to the end of its own segments, however often other robots end theirs.
static double first_contact(pn_broad_phase *self, double from, double limit)
{
    double first = INFINITY;
    for (size_t i = 0; i < self->pairs.count; i++) {
        pn_pair *pair = &self->pairs.items[i];
        if (pair->followed_until <= from) {
            pair->followed_until = pn_min(
                limit, pn_min(segment_end(self, pair->robot), segment_end(self, pair->other)));
            pair->time = contact_time(self, pair, from, pair->followed_until);
        }
        first = pn_min(first, pair->time);
    }
    return first;
}

double pn_first_event(pn_broad_phase *self, double from, double limit)
{
    double to = limit;
    for (int i = 0; i < self->robot_count; i++)
        to = pn_min(to, segment_end(self, i));
    double first = first_contact(self, from, limit);
    for (int i = 0; i < self->robot_count; i++) {
        self->catches[i] = catch_time(&self->robots[i], from, to);
        first = pn_min(first, self->catches[i]);
    }
    if (first > to)
        return to;

    // Two robots each find their contact for themselves, and may differ by a rounding.
    double last = first + 4 * PN_SAME_TIME;
    for (int i = 0; i < self->robot_count; i++)
        if (self->catches[i] <= last)
            pn_robot_cut_short(&self->robots[i], first, PN_AT_GOAL);
    for (size_t i = 0; i < self->pairs.count; i++) {
        if (self->pairs.items[i].time <= last)
            collide(self, &self->pairs.items[i], first);
        self->pairs.items[i].followed_until = first;
    }
    return first;
}

// Seconds too near a person: from the start of an interval, and up to its end.
typedef struct discomfort {
    double first, last;
} discomfort;

// The interval is at most a tick, so the gap is taken to change evenly.
static void add_discomfort(const pn_broad_phase *self, const pn_pair *pair, double from, double to,
                           discomfort *sum)
{
    if (!pn_movers_narrow(self->movers, pn_mover_index(self, pair->other), &from, &to))
        return;
    double before = self->movers->world->comfort_distance - gap_at(self, pair, from);
    double after = self->movers->world->comfort_distance - gap_at(self, pair, to);
    if (before > 0)
        sum->first = pn_max(sum->first, (to - from) * before / (before - pn_min(after, 0)));
    else if (after > 0)
        sum->last = pn_max(sum->last, (to - from) * after / (after - before));
}

void pn_count_discomfort(pn_broad_phase *self, double from, double to)
{
    const pn_pair *pairs = self->near_people.items;
    discomfort sum = {0};
    for (size_t i = 0; i < self->near_people.count; i++) {
        pn_robot *robot = &self->robots[pairs[i].robot];
        if (!pn_robot_is_running(robot))
            continue;
        add_discomfort(self, &pairs[i], from, to, &sum);
        if (i + 1 == self->near_people.count || pairs[i + 1].robot != pairs[i].robot) {
            robot->summary.discomfort_time += pn_min(sum.first + sum.last, to - from);
            sum = (discomfort){0};
        }
    }
}
