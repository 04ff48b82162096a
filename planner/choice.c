#include "planner/choice.h"

#include "planner/safety.h"

// Lengths are in robot radii.
#define STATION_GAP 0.75
#define STATION_GROWTH 0.3
#define REACH_REWARD 1.0
#define GOAL_REWARD 1.0
#define LOYALTY 1.0
#define IMPATIENCE 0.5
#define TURN_COST 1.0
#define BEND_COST 1.0
#define AIM_COST 1.0
#define STOP_COST 1.0
#define LOOK_ON 3
#define HOPELESS 3
static const double WIDEST_LEAD = PN_PI * 4 / 9;
static const double LEAST_TURN = PN_PI / 18;
static const double TIGHTEST_CURVE = 0.5;
static const double GAINS[] = {2, 3, 5, 8, 13, 21, 34};

typedef struct candidate {
    pn_leg leg;
    double score;
    bool to_goal;
} candidate;

typedef struct chooser {
    const pn_situation *in;
    const pn_body *body;
    pn_pose pose;
    double speed;
    pn_station station;
    pn_vec beyond; // a point further along the route
    double base;   // the part of the score that all legs to the station share
    candidate best, best_now;
    double stay;
    double station_best;
} chooser;

static double budget(const chooser *self)
{
    return self->best.score + IMPATIENCE * self->body->radius;
}

// The cost of the leg from the robot on, up to `length` or its target.
static double leg_cost(const chooser *self, const pn_leg *leg, double length, double limit)
{
    pn_tolls *tolls = self->in->tolls;
    double spacing = pn_toll_spacing(tolls);
    pn_walk walk = pn_walk_from(leg, self->pose);
    double cost = 0;
    for (double walked = 0; walked < length && pn_walk_on(&walk, leg, spacing, 0);) {
        int toll = pn_toll_at(tolls, walk.at);
        cost += pn_toll_cost(toll, walk.length - walked);
        walked = walk.length;
        bool is_guided = leg->kind == PN_GUIDED;
        if (toll >= PN_TOLL_TOO_NEAR || cost + (is_guided ? walk.progress : 0) > limit)
            return INFINITY;
        if (is_guided && walk.closing > 0.9995)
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
    double bending = pn_min(curvature * body->radius, 1) * fabs(turn) * body->radius;
    return 1 * crawling + braking + BEND_COST * bending;
}

// The cost of arriving with a heading that does not suit the route beyond.
static double aim_cost(const chooser *self, pn_vec target, double heading)
{
    if (self->station.is_last)
        return 0;
    double error = pn_wrap(pn_bearing(target, self->beyond) - heading);
    double turning_radius = self->body->max_speed / self->body->max_turn_rate;
    return AIM_COST * pn_clamp(turning_radius, self->body->radius, 3 * self->body->radius) * error *
           error;
}

static bool is_proved(const chooser *self, const pn_leg *leg)
{
    const pn_situation *in = self->in;
    double wanted = pn_max(pn_braking_distance(self->body, self->speed), self->body->radius / 8);
    return pn_proved_length(in->senses, leg, leg->start, wanted, pn_resting_range(in->brief)) >=
           wanted;
}

static bool can_fly_now(const chooser *self, const pn_leg *leg)
{
    if (leg->kind == PN_SPIN) {
        pn_leg onward = pn_guided_leg(pn_leg_at_turn(leg, leg->turn), leg->target, 2);
        // What the ring cannot see now, it will once the robot has turned.
        return self->speed == 0 && is_proved(self, &onward);
    }
    if (fabs(pn_leg_curvature(leg, self->pose)) * self->speed > self->body->max_turn_rate)
        return false;
    double room = leg->range - pn_resting_range(self->in->brief);
    if (leg->kind == PN_GUIDED && room < pn_braking_distance(self->body, self->speed))
        return false;
    return is_proved(self, leg);
}

static void consider(chooser *self, const pn_leg *leg, double score)
{
    if (!isfinite(score))
        return;
    candidate entry = {*leg, score, self->station.is_last};
    if (score < self->best.score && (self->speed > 0))
        self->best = entry;
    if (score < self->best_now.score && can_fly_now(self, leg)) {
        self->best_now = entry;
        if (self->speed == 0)
            self->best = entry;
    }
}

// Returns false if a higher gain would only curve too tightly.
static bool consider_gain(chooser *self, double gain)
{
    pn_leg leg = pn_guided_leg(self->pose, self->station.at, gain);
    double curvature = fabs(pn_leg_curvature(&leg, self->pose));
    if (curvature * TIGHTEST_CURVE * self->body->radius > 1)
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
    if (fabs(lead) > WIDEST_LEAD)
        return;
    if (self->in->brief->gain > 0) {
        consider_gain(self, self->in->brief->gain);
        return;
    }
    // Once the turn is over within a radius of the straight line, higher gains add nothing.
    double swing = fabs(lead) * pn_distance(self->pose.at, self->station.at);
    for (size_t i = 0; i < PN_COUNT(GAINS) && consider_gain(self, GAINS[i]); i++)
        if (swing / GAINS[i] < 0.3 * self->body->radius)
            break;
}

// A turn, and then a straight leg to the station.
static void consider_turn(chooser *self, const pn_leg *turn, double curvature)
{
    pn_pose end = pn_leg_at_turn(turn, turn->turn);
    double score = self->base + TURN_COST * self->body->radius +
                   turn_cost(self, turn->turn, curvature) +
                   aim_cost(self, turn->target, end.heading);
    if (turn->kind == PN_ARC)
        score += leg_cost(self, turn, fabs(turn->turn) / curvature, budget(self) - score);
    else if (self->speed > 0)
        score += STOP_COST * self->body->radius;
    if (score + pn_distance(end.at, turn->target) < budget(self))
        consider(self, turn,
                 score + pn_line_cost(self->in->tolls, end.at, turn->target, budget(self) - score));
}

static void consider_turns(chooser *self, double lead)
{
    const pn_body *body = self->body;
    if (self->in->may_spin && fabs(lead) > 1e-3) {
        pn_leg spin = pn_spin_leg(self->pose, self->station.at, -lead, body->max_turn_rate);
        consider_turn(self, &spin, INFINITY);
    }
    if (fabs(lead) < LEAST_TURN)
        return;
    double widest = pn_max(body->max_speed / body->max_turn_rate * 1.001, body->radius);
    for (double radius = widest; radius >= body->radius * 0.7; radius /= 2) {
        pn_leg arc;
        if (pn_arc_leg(&arc, self->pose, self->station.at, radius) && fabs(arc.turn) < PN_PI * 1.25)
            consider_turn(self, &arc, 1 / radius);
    }
}

static double reach_reward(const chooser *self, double length, bool is_goal)
{
    double radius = self->body->radius;
    return REACH_REWARD * sqrt(length * radius) + (is_goal ? GOAL_REWARD * radius : 0);
}

// Staying on the present leg, and going on from its target to the station.
static void consider_staying(chooser *self, double present_cost)
{
    const pn_leg *leg = self->in->present;
    double range = pn_distance(self->pose.at, leg->target);
    double link = pn_distance(leg->target, self->station.at);
    if (link > range / 2 + 2 * self->body->radius)
        return;
    bool is_goal = self->station.is_last && link == 0;
    double score = present_cost - self->station.cost - reach_reward(self, range, is_goal) +
                   pn_line_cost(self->in->tolls, leg->target, self->station.at, INFINITY) +
                   aim_cost(self, leg->target, pn_leg_at_range(leg, 0).heading) -
                   LOYALTY * pn_min(self->body->radius, range / 4);
    self->stay = pn_min(self->stay, score);
}

static void consider_station(chooser *self)
{
    const pn_station *station = &self->station;
    double radius = self->body->radius;
    if (pn_distance(self->pose.at, station->at) <
        (station->is_last ? pn_resting_range(self->in->brief) : radius / 2))
        return;
    self->beyond = pn_route_point(self->in->route, station->along + LOOK_ON * radius);
    self->base = -station->cost - reach_reward(self, station->along, station->is_last);
    double lead = pn_wrap(self->pose.heading - pn_bearing(self->pose.at, station->at));
    consider_guided(self, lead);
    consider_turns(self, lead);
}

static pn_verdict verdict_of(const chooser *self)
{
    if (isfinite(self->stay) && self->stay <= pn_min(self->best_now.score, budget(self)))
        return PN_STAY;
    if (isfinite(self->best_now.score) && self->best_now.score <= budget(self))
        return PN_SWITCH;
    return self->speed > 0 ? PN_BRAKE : PN_NO_WAY;
}

pn_choice pn_choose_leg(const pn_situation *situation)
{
    chooser self = {
        .in = situation,
        .body = &situation->brief->body,
        .pose = situation->motion->pose,
        .speed = situation->motion->speed,
        .station = pn_first_station(situation->route),
        .best.score = INFINITY,
        .best_now.score = INFINITY,
        .stay = INFINITY,
    };
    double present_cost =
        situation->present ? leg_cost(&self, situation->present, INFINITY, INFINITY) : INFINITY;
    pn_station stations[64];
    int count = 0;
    int hidden = 0;
    while (!self.station.is_last && hidden < HOPELESS && count < 64) {
        double gap = pn_max(STATION_GAP * self.body->radius, STATION_GROWTH * self.station.along);
        pn_next_station(&self.station, situation->route, situation->tolls, gap);
        stations[count++] = self.station;
        hidden = isfinite(pn_line_cost(situation->tolls, self.pose.at, self.station.at,
                                       self.station.cost * 1.5 + 4 * self.body->radius))
                     ? 0
                     : hidden + 1;
    }
    while (count > 0) {
        self.station = stations[--count];
        consider_station(&self);
        if (isfinite(present_cost))
            consider_staying(&self, present_cost);
    }
    return (pn_choice){verdict_of(&self), self.best_now.leg, self.best_now.to_goal};
}
