// A leg's score is what it costs, less the cost of the stretch of route that it stands in for.
#include "planner/local/local_planner.h"

#include "planner/local/safety.h"

// Lengths are in robot radii.

// The least gap between stations, and the gap as a share of the distance along the route.
static const double STATION_GAP = 0.75;
static const double STATION_GROWTH = 0.3;
// Long legs make a short log. Each earns this times the root of its length, and more for the goal.
static const double REACH_REWARD = 2.25;
static const double GOAL_REWARD = 1;

// What a new leg must save over the present one, and braking over a leg that can be flown at once.
static const double LOYALTY = 1.25;
static const double IMPATIENCE = 0.8;
// For one more leg, for each radian of a bend of one radius, and for coming to rest.
static const double TURN_COST = 1;
static const double BEND_COST = 1.3;
static const double STOP_COST = 1;
// The arrival heading is judged against the route this far beyond the station.
static const double LOOK_ON = 1.7;
static const double AIM_COST = 0.65;
// The tightest radius of an arc.
static const double TIGHTEST_ARC = 0.7;
// A leg that swings no further than this from the straight line needs no higher gain.
static const double LEAST_SWING = 0.3;

// Radians: the least and the greatest turn on an arc.
static const double LEAST_ARC = PN_PI / 18;
static const double LONGEST_ARC = PN_PI * 5 / 4;
// The cosine of a lead so small that the rest of the leg is as good as straight.
static const double STRAIGHT = 0.9995;
static const double GAINS[] = {2, 3, 5, 8, 13, 21, 34};

enum {
    MAX_STATIONS = 64,
    MAX_HIDDEN = 3, // stations in a row with no straight line to them end the list
};

typedef struct candidate {
    pn_leg leg;
    double score;
    bool to_end;
} candidate;

typedef struct chooser {
    const pn_situation *in;
    const pn_body *body;
    pn_pose pose;
    double speed;

    pn_waypoint station;
    pn_vec beyond; // a point further along the route
    double base;   // the part of the score that all legs to the station share

    double best;        // at any speed
    candidate best_now; // at the present speed
    double staying;
} chooser;

static double radii(const chooser *self, double count)
{
    return count * self->body->radius;
}

// A leg that scores more than this cannot be chosen.
static double budget(const chooser *self)
{
    return self->best + radii(self, IMPATIENCE);
}

// The cost of the leg from the robot on, up to `length` or its target. Infinite past `limit`.
static double leg_cost(const chooser *self, const pn_leg *leg, double length, double limit)
{
    pn_costmap *tolls = self->in->tolls;
    bool is_guided = leg->kind == PN_GUIDED;
    pn_walk walk = pn_walk_from(leg, self->pose);
    double cost = 0;
    for (double walked = 0; walked < length && pn_walk_on(&walk, leg, pn_cost_spacing(tolls), 0);) {
        int toll = pn_cost_at(tolls, walk.at);
        cost += pn_weighted_length(toll, walk.length - walked);
        walked = walk.length;
        if (toll >= PN_COST_LETHAL || cost + (is_guided ? walk.progress : 0) > limit)
            return INFINITY;
        if (is_guided && walk.closing > STRAIGHT)
            return cost + pn_line_cost(tolls, walk.at, leg->target, limit - cost);
    }
    return cost;
}

// The distance lost, against full speed, in taking a turn that starts at this curvature.
static double turn_cost(const chooser *self, double turn, double curvature)
{
    const pn_body *body = self->body;
    double speed = pn_min(body->max_turn_rate / curvature, body->max_speed);
    double slowing = pn_max(self->speed - speed, 0);
    double crawling = (body->max_speed - speed) * fabs(turn) / body->max_turn_rate;
    double braking = slowing * (2 * body->max_speed - self->speed - speed) / body->max_accel;
    double bending = pn_min(curvature * body->radius, 1) * fabs(turn);
    return crawling + braking + radii(self, BEND_COST * bending);
}

// The cost of arriving with a heading that does not suit the route beyond.
static double aim_cost(const chooser *self, pn_vec target, double heading)
{
    if (self->station.is_last)
        return 0;
    double error = pn_wrap(pn_bearing(target, self->beyond) - heading);
    double turning_radius = self->body->max_speed / self->body->max_turn_rate;
    return AIM_COST * pn_clamp(turning_radius, radii(self, 1), radii(self, LOOK_ON)) * error *
           error;
}

static void consider(chooser *self, const pn_leg *leg, double score)
{
    if (score < self->best_now.score &&
        pn_can_begin(self->in->senses, self->in->brief, leg, self->speed))
        self->best_now = (candidate){*leg, score, self->station.is_last};
    self->best = self->speed > 0 ? pn_min(self->best, score) : self->best_now.score;
}

// Returns false if a higher gain would only curve too tightly.
static bool consider_gain(chooser *self, double gain)
{
    pn_leg leg = pn_guided_leg(self->pose, self->station.at, gain);
    double curvature = fabs(pn_leg_curvature(&leg, self->pose));
    if (curvature * radii(self, PN_TIGHTEST_CURVE) > 1)
        return false;
    double turn = -leg.lead * gain / (gain - 1);
    double score = self->base + turn_cost(self, turn, curvature) +
                   aim_cost(self, leg.target, self->pose.heading + turn);
    if (score + leg.range < budget(self))
        consider(self, &leg, score + leg_cost(self, &leg, INFINITY, budget(self) - score));
    return true;
}

static void consider_guided(chooser *self, double lead)
{
    if (fabs(lead) > PN_WIDEST_LEAD)
        return;
    if (self->in->brief->gain > 0) {
        consider_gain(self, self->in->brief->gain);
        return;
    }
    double swing = fabs(lead) * pn_distance(self->pose.at, self->station.at);
    for (size_t i = 0; i < PN_COUNT(GAINS) && consider_gain(self, GAINS[i]); i++)
        if (swing / GAINS[i] < radii(self, LEAST_SWING))
            break;
}

// A turn, and then a straight leg to the station.
static void consider_turn(chooser *self, const pn_leg *turn, double curvature)
{
    pn_pose end = pn_leg_at_turn(turn, turn->turn);
    double straight = pn_distance(end.at, turn->target);
    double score = self->base + radii(self, TURN_COST) + turn_cost(self, turn->turn, curvature) +
                   aim_cost(self, turn->target, end.heading);
    if (turn->kind == PN_ARC)
        score +=
            leg_cost(self, turn, fabs(turn->turn) / curvature, budget(self) - score - straight);
    else if (self->speed > 0)
        score += radii(self, STOP_COST);
    if (score + straight < budget(self))
        consider(self, turn,
                 score + pn_line_cost(self->in->tolls, end.at, turn->target, budget(self) - score));
}

static void consider_turns(chooser *self, double lead)
{
    const pn_body *body = self->body;
    if (fabs(lead) > PN_LEAST_SPIN) {
        pn_leg spin = pn_spin_leg(self->pose, self->station.at, -lead, body->max_turn_rate);
        consider_turn(self, &spin, INFINITY);
    }
    double radius = pn_max(pn_full_speed_radius(body), body->radius);
    for (; fabs(lead) >= LEAST_ARC && radius >= radii(self, TIGHTEST_ARC); radius /= 2) {
        pn_leg arc;
        if (pn_arc_leg(&arc, self->pose, self->station.at, radius) && fabs(arc.turn) < LONGEST_ARC)
            consider_turn(self, &arc, 1 / radius);
    }
}

static double reach_reward(const chooser *self, double length, bool is_goal)
{
    return REACH_REWARD * sqrt(radii(self, length)) + (is_goal ? radii(self, GOAL_REWARD) : 0);
}

// Staying on the present leg, and going on from its target to a station near that.
static void consider_staying(chooser *self, const pn_leg *leg, double present_cost)
{
    double range = pn_distance(self->pose.at, leg->target);
    double link = pn_distance(leg->target, self->station.at);
    if (link > range / 2 + radii(self, 2))
        return;
    bool is_goal = self->station.is_last && link == 0;
    double score = present_cost - self->station.cost - reach_reward(self, range, is_goal) +
                   pn_line_cost(self->in->tolls, leg->target, self->station.at, INFINITY) +
                   aim_cost(self, leg->target, pn_leg_at_range(leg, 0).heading) -
                   LOYALTY * pn_min(self->body->radius, range / 4);
    self->staying = pn_min(self->staying, score);
}

static void consider_station(chooser *self)
{
    const pn_waypoint *station = &self->station;
    self->beyond = pn_path_point(self->in->route, station->along + radii(self, LOOK_ON));
    self->base = -station->cost - reach_reward(self, station->along, station->is_last);
    double range = pn_distance(self->pose.at, station->at);
    double least_range = station->is_last ? pn_resting_range(self->in->brief) : radii(self, 0.5);
    if (range <= least_range || self->base + range > budget(self))
        return;
    double lead = pn_wrap(self->pose.heading - pn_bearing(self->pose.at, station->at));
    consider_guided(self, lead);
    consider_turns(self, lead);
}

static int list_stations(const chooser *self, pn_waypoint stations[MAX_STATIONS])
{
    pn_waypoint station = pn_first_waypoint(self->in->route);
    int count = 0;
    for (int hidden = 0; !station.is_last && hidden < MAX_HIDDEN && count < MAX_STATIONS;) {
        double gap = pn_max(radii(self, STATION_GAP), STATION_GROWTH * station.along);
        pn_next_waypoint(&station, self->in->route, self->in->tolls, gap);
        stations[count++] = station;
        double affordable = 1.5 * station.cost + radii(self, 4);
        bool is_seen =
            isfinite(pn_line_cost(self->in->tolls, self->pose.at, station.at, affordable));
        hidden = is_seen ? 0 : hidden + 1;
    }
    return count;
}

static pn_advice advice_of(const chooser *self)
{
    if (isfinite(self->staying) && self->staying <= pn_min(self->best_now.score, budget(self)))
        return PN_STAY;
    if (isfinite(self->best_now.score) && self->best_now.score <= budget(self))
        return PN_SWITCH;
    return PN_NO_WAY;
}

pn_choice pn_choose_leg(const pn_situation *situation)
{
    chooser self = {
        .in = situation,
        .body = &situation->brief->body,
        .pose = situation->motion->pose,
        .speed = situation->motion->speed,
        .best = INFINITY,
        .best_now.score = INFINITY,
        .staying = INFINITY,
    };
    const pn_leg *present = situation->present;
    double present_cost = present ? leg_cost(&self, present, INFINITY, INFINITY) : INFINITY;

    // Far stations score best, so taking them first cuts the others short.
    pn_waypoint stations[MAX_STATIONS];
    for (int count = list_stations(&self, stations); count > 0;) {
        self.station = stations[--count];
        consider_station(&self);
        if (present && isfinite(present_cost))
            consider_staying(&self, present, present_cost);
    }
    return (pn_choice){advice_of(&self), self.best_now.leg, self.best_now.to_end};
}
