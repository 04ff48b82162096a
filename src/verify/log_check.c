#include "src/verify/log_check.h"

#include "kinematics/leg.h"
#include "src/logs/escape.h"
#include "src/logs/number_format.h"
#include "src/logs/run/run_files.h"
#include "src/verify/stored_run.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

// Several times the error of the logs' rounding in a time, a length or an angle.
static const double ROUNDING = 1e-8;
// The fraction by which a figure may exceed a limit. Speeds have only six decimals.
static const double TOLERANCE = 2e-6;
// Radians.
static const double LAW_TOLERANCE = 1e-6;
// Metres. A stored map is placed, and a clearance followed, far more closely than this.
static const double LENGTH_TOLERANCE = 1e-5;

static const pn_log_report BLANK = {
    .findings = {
        [PN_LOG_IN_TABLE] = {"in_table", "each switch is a row of the transition table", {0}},
        [PN_LOG_ONE_MODE] = {"one_mode", "the robot is in the mode that it last switched to", {0}},
        [PN_LOG_TIME_ADVANCES] = {"time_advances", "time never goes back", {0}},
        [PN_LOG_NO_JUMP] = {"no_jump", "no switch moves the robot", {0}},
        [PN_LOG_LAW] = {"law", "each guided leg obeys heading = N * bearing + a", {0}},
        [PN_LOG_LIMITS] = {"limits",
                           "the speed, the turn rate and their changes keep the limits",
                           {0}},
        [PN_LOG_COMPLETE] = {"complete", "the logs reach the end that summary.json states", {0}},
        [PN_LOG_FIGURES] = {"figures", "the rows agree with the arrivals, path and clearance", {0}},
    }};

// How far one robot's trajectory has been read.
typedef struct cursor {
    size_t switches;
    pn_log_row last;
    double least_path, most_path; // by the chords between the rows, and by their speeds
} cursor;

typedef struct checker {
    pn_log_report *report;
    pn_table table;
    pn_stored_run run;
    bool exhausted;
} checker;

__attribute__((format(printf, 4, 5))) static void record_fault(checker *self,
                                                               pn_log_property property,
                                                               const pn_log_row *row,
                                                               const char *format, ...)
{
    pn_finding *finding = &self->report->findings[property];
    if (!pn_finding_holds(finding))
        return;
    char cause[256];
    va_list values;
    va_start(values, format);
    vsnprintf(cause, sizeof cause, format, values);
    va_end(values);
    FILE *stream = pn_file_open_memory(&finding->fault);
    if (stream) {
        pn_print(stream, "%s:%zu: %s fails at %.3f s, (%.3f, %.3f): ", row->file, row->line,
                 finding->name, row->time, row->pose.at.x, row->pose.at.y);
        pn_print_plain(stream, cause);
        fputc('\n', stream);
    }
    self->exhausted |= !pn_file_close_memory(&finding->fault, stream, NULL);
}

// Far from the origin a double holds fewer decimals than the logs show.
static double position_error(pn_vec at)
{
    return ROUNDING + 1e-15 * pn_length(at);
}

static bool same_pose(pn_pose a, pn_pose b)
{
    return pn_distance(a.at, b.at) <= position_error(a.at) &&
           fabs(pn_wrap(a.heading - b.heading)) <= ROUNDING;
}

typedef struct target_view {
    double range, bearing, lead;
    double bearing_error; // from rounding
} target_view;

// In reverse the law guides the course, which is the heading plus pi.
static double course_on(const pn_log_row *leg, pn_pose pose)
{
    return pn_flipped_if(leg->is_reverse, pose).heading;
}

static target_view target_view_from(const pn_log_row *leg, pn_pose pose)
{
    double range = pn_distance(pose.at, leg->target);
    double bearing = pn_bearing(pose.at, leg->target);
    return (target_view){range, bearing, pn_wrap(course_on(leg, pose) - bearing),
                         position_error(pose.at) / range};
}

static double law_residual(const pn_log_row *leg, double line_of_sight, pn_pose pose)
{
    return fabs(pn_wrap(leg->gain * line_of_sight + leg->offset - course_on(leg, pose)));
}

// A target due west may have had either sign of a half turn for its bearing.
static double first_line_of_sight(const pn_log_row *leg, target_view first)
{
    double other = first.bearing - copysign(2 * PN_PI, first.bearing);
    bool is_other =
        PN_PI - fabs(first.bearing) <= first.bearing_error &&
        law_residual(leg, other, leg->pose) < law_residual(leg, first.bearing, leg->pose);
    return is_other ? other : first.bearing;
}

// The line of sight is continuous along a leg. The lead changes N - 1 times as fast, and by less
// than a half turn, which tells its whole turns however far apart the rows are. The law then fixes
// the heading, and its closed form the place.
static void check_law(checker *self, const pn_log_row *leg, const pn_log_row *row)
{
    target_view first = target_view_from(leg, leg->pose);
    target_view now = target_view_from(leg, row->pose);
    double guess =
        first_line_of_sight(leg, first) + pn_wrap(now.lead - first.lead) / (leg->gain - 1);
    double line_of_sight = guess + pn_wrap(now.bearing - guess);
    double tolerance = LAW_TOLERANCE + leg->gain * (first.bearing_error + now.bearing_error);
    double shrink = pow(now.range / first.range, leg->gain - 1);
    if (!(law_residual(leg, line_of_sight, row->pose) <= tolerance))
        record_fault(self, PN_LOG_LAW, row, "the heading is not that of the leg in %s:%zu",
                     leg->file, leg->line);
    else if (!(fabs(sin(now.lead) - sin(first.lead) * shrink) <= tolerance * (1 + shrink)))
        record_fault(self, PN_LOG_LAW, row, "the place is not on the curve of the leg in %s:%zu",
                     leg->file, leg->line);
}

static void check_switch(checker *self, const pn_log_row *before, const pn_log_row *row)
{
    const char *from = pn_mode_name(row->from);
    const char *to = pn_mode_name(row->mode);
    if (!pn_table_explain(self->table, row->from, row->mode, row->cause))
        record_fault(self, PN_LOG_IN_TABLE, row, "no row leads from %s to %s for '%s'", from, to,
                     row->cause);
    if (row->from != before->mode)
        record_fault(self, PN_LOG_ONE_MODE, row, "the robot leaves %s, but was in %s", from,
                     pn_mode_name(before->mode));
    if (row->time < before->time)
        record_fault(self, PN_LOG_TIME_ADVANCES, row, "the switch before it is later");
    if (before->mode == PN_STOPPED && !same_pose(before->pose, row->pose))
        record_fault(self, PN_LOG_NO_JUMP, row, "the robot had stopped in another pose");
    if (row->guided)
        check_law(self, row, row);
    else if (row->mode != PN_STOPPED && row->mode != PN_PATH_SMOOTHING)
        record_fault(self, PN_LOG_LAW, row, "a leg in %s has no N and a", to);
}

static pn_outcome outcome_after(const checker *self, const pn_log_row *row)
{
    const pn_rule *rule = pn_table_explain(self->table, row->from, row->mode, row->cause);
    return rule ? pn_outcome_of(rule->cause) : PN_RUNNING;
}

// A robot that claims a goal is within its tolerance of the next one. A goal that moves is
// left out: it goes on while the robot that has caught it brakes.
static void check_arrivals(checker *self, const pn_stored_robot *robot, const pn_robot_spec *spec)
{
    size_t reached = 0;
    for (size_t i = 0; i < robot->switches.count; i++) {
        const pn_log_row *row = &robot->switches.items[i];
        const pn_rule *rule = pn_table_explain(self->table, row->from, row->mode, row->cause);
        if (!rule || (rule->cause != PN_AT_STOP && rule->cause != PN_AT_GOAL))
            continue;
        bool is_last = rule->cause == PN_AT_GOAL;
        if (reached == spec->goals.count || is_last != (reached + 1 == spec->goals.count)) {
            record_fault(self, PN_LOG_FIGURES, row, "the scenario has another count of goals");
            return;
        }
        const pn_goal *goal = &spec->goals.items[reached++];
        if (goal->has_heading && fabs(pn_wrap(row->pose.heading - goal->heading)) >
                                     spec->heading_tolerance + LAW_TOLERANCE)
            record_fault(self, PN_LOG_FIGURES, row, "the robot does not have its goal's heading");
        if (goal->path.points.count == 1 && pn_distance(row->pose.at, goal->path.points.items[0]) >
                                                spec->goal_tolerance + LENGTH_TOLERANCE)
            record_fault(self, PN_LOG_FIGURES, row,
                         "the robot is not within goal_tolerance of its goal");
    }
}

static void check_switches(checker *self, const pn_stored_robot *robot, const pn_log_row *start)
{
    const pn_log_row *last = start;
    for (size_t i = 0; i < robot->switches.count; i++) {
        const pn_log_row *row = &robot->switches.items[i];
        if (outcome_after(self, last) != PN_RUNNING)
            record_fault(self, PN_LOG_COMPLETE, row, "the robot's run had ended");
        check_switch(self, last, row);
        last = row;
    }
    self->report->switches += robot->switches.count;
    pn_outcome outcome = outcome_after(self, last);
    if (outcome == PN_RUNNING)
        record_fault(self, PN_LOG_COMPLETE, last, "no later switch ends the run of '%.60s'",
                     robot->name);
    else if (outcome != robot->stated.outcome)
        record_fault(self, PN_LOG_COMPLETE, last, "the run ends as %s, and summary.json says %s",
                     pn_outcome_name(outcome), pn_outcome_name(robot->stated.outcome));
    else if (fabs(last->time - robot->stated.time) > ROUNDING ||
             (double)robot->switches.count != robot->stated.transitions)
        record_fault(self, PN_LOG_COMPLETE, last,
                     "summary.json has another time or count of switches");
}

static void check_limits(checker *self, cursor *at, const pn_log_row *row)
{
    const pn_log_row *before = &at->last;
    const pn_body *body = &self->run.scenario->robots.items[row->robot].body;
    double time = (row->time - before->time + ROUNDING) * (1 + TOLERANCE);
    pn_vec last = {before->speed, before->side_speed};
    pn_vec velocity = {row->speed, row->side_speed};
    double top_speed =
        pn_min(body->max_speed,
               (pn_length(last) + pn_length(velocity) + body->max_accel * time) / 2 + TOLERANCE);
    double turn = fabs(pn_wrap(row->pose.heading - before->pose.heading));
    if (row->speed < -body->max_reverse_speed - TOLERANCE ||
        pn_length(velocity) > body->max_speed + TOLERANCE)
        record_fault(self, PN_LOG_LIMITS, row, "the speed is not between %s and max_speed",
                     body->max_reverse_speed > 0 ? "-max_reverse_speed" : "0");
    if (row->side_speed != 0 && body->drive != PN_OMNI)
        record_fault(self, PN_LOG_LIMITS, row,
                     "the robot has moved sideways, which its drive cannot");
    if ((turn - LAW_TOLERANCE) * body->min_turn_radius > top_speed * time)
        record_fault(self, PN_LOG_LIMITS, row, "the car has turned inside min_turn_radius");
    if (pn_distance(last, velocity) > body->max_accel * time + TOLERANCE)
        record_fault(self, PN_LOG_LIMITS, row, "the speed has changed faster than max_accel");
    if (pn_distance(before->pose.at, row->pose.at) >
        top_speed * time + position_error(row->pose.at))
        record_fault(self, PN_LOG_LIMITS, row, "the robot has come further than its speed allows");
    if (turn > body->max_turn_rate * time + LAW_TOLERANCE)
        record_fault(self, PN_LOG_LIMITS, row,
                     "the robot has turned faster than max_turn_rate_deg");
    at->least_path +=
        pn_max(pn_distance(before->pose.at, row->pose.at) - position_error(row->pose.at), 0);
    at->most_path += top_speed * time;
}

// Given legs and controllers have a limit only if the scenario sets one. A run that is cut off ends
// with a row that shows no turning.
static void check_turn_accel(checker *self, const pn_log_row *leg, const pn_log_row *before,
                             const pn_log_row *row)
{
    if (self->run.is_first_release || !leg || row->mode == PN_STOPPED)
        return;
    pn_body body = self->run.scenario->robots.items[row->robot].body;
    bool is_given = strcmp(leg->cause, pn_cause_name(PN_LEG_GIVEN, leg->from)) == 0;
    double limit = pn_degrees((is_given ? body : pn_smooth_body(body)).max_turn_accel);
    if (fabs(row->turn_rate_deg - before->turn_rate_deg) >
        limit * (row->time - before->time + TOLERANCE) * (1 + TOLERANCE) + TOLERANCE)
        record_fault(self, PN_LOG_LIMITS, row,
                     "the turn rate has changed faster than max_turn_accel_deg");
}

// Only static obstacles are measured, so a lower figure may be true and a higher one is not.
static void check_clearance(checker *self, const pn_log_row *row)
{
    const pn_scenario *scenario = self->run.scenario;
    pn_placed body = pn_place(&scenario->robots.items[row->robot].body.footprint, row->pose);
    double room = self->run.robots[row->robot].stated.min_clearance - LENGTH_TOLERANCE;
    if (room > 0 && pn_world_gap(&scenario->world, &body, (pn_vec){0, 0}, room) < room)
        record_fault(self, PN_LOG_FIGURES, row,
                     "the robot is nearer to something than min_clearance");
}

static void check_path(checker *self, const cursor *end, const pn_stored_figures *stated)
{
    if (stated->path_length < end->least_path - LENGTH_TOLERANCE)
        record_fault(self, PN_LOG_FIGURES, &end->last,
                     "the rows lie further apart than path_length");
    if (stated->path_length > end->most_path + LENGTH_TOLERANCE)
        record_fault(self, PN_LOG_FIGURES, &end->last, "the speeds do not come to path_length");
}

// The totals of summary.json, against its own list of robots.
static void check_total(checker *self, const pn_log_row *end)
{
    pn_stored_figures sum = {.outcome = PN_REACHED, .min_clearance = INFINITY};
    size_t count = self->run.scenario->robots.count;
    for (size_t i = 0; i < count; i++) {
        const pn_stored_figures *one = &self->run.robots[i].stated;
        sum.outcome = sum.outcome == PN_REACHED ? one->outcome : sum.outcome;
        sum.time = pn_max(sum.time, one->time);
        sum.transitions += one->transitions;
        sum.path_length += one->path_length;
        sum.min_clearance = pn_min(sum.min_clearance, one->min_clearance);
    }
    const pn_stored_figures *total = &self->run.total;
    if (total->outcome != sum.outcome || total->transitions != sum.transitions ||
        total->time != sum.time || total->min_clearance != sum.min_clearance ||
        fabs(total->path_length - sum.path_length) > LENGTH_TOLERANCE)
        record_fault(self, PN_LOG_FIGURES, end,
                     "the totals of summary.json are not those of its robots");
}

// Each switch has a row of its own in the trajectory, which ends one leg and begins the next.
static void check_sample(checker *self, cursor *at, const pn_log_row *row)
{
    const pn_stored_robot *robot = &self->run.robots[row->robot];
    const pn_log_row *switches = robot->switches.items;
    const pn_log_row *leg = at->switches > 0 ? &switches[at->switches - 1] : NULL;
    if (row->time < at->last.time)
        record_fault(self, PN_LOG_TIME_ADVANCES, row, "the robot's row before it is later");
    else
        check_limits(self, at, row);
    check_turn_accel(self, leg, &at->last, row);
    check_clearance(self, row);
    if (leg && leg->guided)
        check_law(self, leg, row);
    while (at->switches < robot->switches.count && switches[at->switches].time <= row->time) {
        leg = &switches[at->switches++];
        if (leg->time < row->time) {
            record_fault(self, PN_LOG_COMPLETE, leg, "%s has no row for this switch", row->file);
            continue;
        }
        if (!same_pose(leg->pose, row->pose))
            record_fault(self, PN_LOG_NO_JUMP, leg, "the pose is not that in %s:%zu", row->file,
                         row->line);
        break;
    }
    pn_mode mode = leg ? leg->mode : PN_STOPPED;
    if (row->mode != mode)
        record_fault(self, PN_LOG_ONE_MODE, row, "the mode is %s, but the last switch was to %s",
                     pn_mode_name(row->mode), pn_mode_name(mode));
    if (at->last.mode == PN_STOPPED && !same_pose(at->last.pose, row->pose))
        record_fault(self, PN_LOG_NO_JUMP, row, "the robot had stopped in another pose");
    at->last = *row;
}

static bool check_run(checker *self, cursor *cursors, pn_error *error)
{
    pn_stored_run *run = &self->run;
    size_t count = run->scenario->robots.count;
    for (size_t i = 0; i < count; i++) {
        pn_pose start = run->scenario->robots.items[i].start;
        cursors[i].last = (pn_log_row){.file = PN_TRANSITIONS_FILE, .line = 1, .pose = start};
        check_switches(self, &run->robots[i], &cursors[i].last);
        check_arrivals(self, &run->robots[i], &run->scenario->robots.items[i]);
    }
    for (;; self->report->samples++) {
        pn_log_row row;
        if (!pn_stored_run_next(run, &row, error))
            return false;
        if (run->trajectory.has_ended)
            break;
        check_sample(self, &cursors[row.robot], &row);
    }
    for (size_t i = 0; i < count; i++) {
        check_path(self, &cursors[i], &run->robots[i].stated);
        if (cursors[i].switches < run->robots[i].switches.count)
            record_fault(self, PN_LOG_COMPLETE, &run->robots[i].switches.items[cursors[i].switches],
                         "trajectory.csv ends before this switch");
    }
    check_total(self, &cursors[0].last);
    return !self->exhausted || pn_fail_memory(error);
}

bool pn_check_logs(pn_log_report *report, const char *folder, pn_error *error)
{
    *report = BLANK;
    checker self = {.report = report};
    bool done = pn_stored_run_open(&self.run, folder, error);
    self.table = self.run.is_first_release ? pn_first_transition_table() : pn_transition_table();
    cursor *cursors = done ? calloc(self.run.scenario->robots.count, sizeof *cursors) : NULL;
    done = done && (cursors ? check_run(&self, cursors, error) : pn_fail_memory(error));
    free(cursors);
    pn_stored_run_close(&self.run);
    return done;
}
