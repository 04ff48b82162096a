#include "planner/local/evasion.h"

#include "planner/local/safety.h"
#include "planner/path_smoothing.h"
#include "planner/propositions.h"
#include "planner/strategies/strategy.h"

// A risk above the first is a collision course. Below the second, the robot goes back to its way.
static const double THREAT = 0.014, NO_THREAT = 0.009;

// Dodging times between two checks of the tracks.
static const double CHECK_PERIOD = 0.045;

// In the distances that the robot can drive within the horizon. The first is what a new leg must
// save. The others are the costs of counting on a turn back, and of turning left: when others do
// not make room, and when they keep right too.
static const double HYSTERESIS = 0.04, TURN_BACK_COST = 0.03, LEFT_COSTS[] = {0.025, 0.25};

// The present leg's risk counts for this share, so that noise in the tracks does not change the
// leg.
static const double KEPT_RISK = 0.83;

// The share of the costmap's costs that counts. A wall is a lesser danger than a person.
static const double MAP_WEIGHT = 0.23;

// Radians. With a greater lead, the robot turns on an arc first.
static const double WIDEST_LAW_TURN = 1.2;

// The most that the law is asked for, as a gain and as a share of the curvature that the speed
// allows.
static const double MOST_GAIN = 34, CURVATURE_SHARE = 0.83;

enum {
    TURN_BACK_EVERY = 4 // steps of the prediction
};

// Shares of the top speed, and of the horizon.
static const pn_pace PACES[] = {{1, 0}, {0.6, 0.5}, {0.3, 0.4}, {0, 0.3}, {0, 1}};

// Degrees from the way, on each side.
static const double DIRECTIONS[] = {7, 15, 25, 37, 50, 65, 82, 100, 125, 155};

typedef struct search {
    const pn_evasion *evasion;
    const pn_situation *in;
    double reach;      // within the horizon
    double risk_share; // of the leg that is being tried
    double best;
    pn_choice choice;
    pn_vec guide;
} search;

// From the global path, or from the place where the robot means to wait.
static void set_guide(pn_evasion *evasion, const pn_situation *in, const pn_choice *present)
{
    bool is_yielding = present->arrival == PN_STOP && in->served == PN_OBSTACLE && !present->evades;
    if (in->now.time < evasion->guide_due && !is_yielding)
        return;
    evasion->guide_due = in->now.time + in->prediction->horizon / 8;
    evasion->guide_count = 1;
    evasion->guide[0] =
        (struct pn_guide_point){is_yielding ? present->manoeuvre.guided.target : in->aim, 0};
    double budget = pn_distance(pn_here(in), in->aim) + pn_radii(in, 3);
    if (is_yielding || isfinite(pn_cost_between(in, pn_here(in), in->aim, budget)) ||
        !pn_update_path(in))
        return;
    const pn_global_path *path = &in->strategy->path;
    double length = pn_min(pn_path_length(path), 1.5 * pn_horizon_reach(in));
    evasion->guide_count = PN_GUIDE_POINTS;
    for (int i = 0; i < PN_GUIDE_POINTS; i++) {
        double along = length * pow(0.55, i);
        evasion->guide[i] = (struct pn_guide_point){
            pn_keep_right(in, pn_path_point(path, along), along), length - along};
    }
}

// The furthest guide point that the robot can drive straight to, or else the nearest.
static pn_vec visible_guide(const pn_evasion *evasion, const pn_situation *in)
{
    int i = 0;
    for (; i + 1 < evasion->guide_count; i++) {
        pn_vec at = evasion->guide[i].at;
        if (isfinite(pn_cost_between(in, pn_here(in), at,
                                     1.5 * pn_distance(pn_here(in), at) + pn_radii(in, 2))))
            break;
    }
    return evasion->guide[i].at;
}

// The distance lost in turning from the course to the point.
static double turning_loss(const pn_situation *in, pn_pose from, pn_vec to)
{
    double turn = fabs(pn_wrap(pn_bearing(from.at, to) - from.heading));
    return pn_full_speed_radius(&in->config->body) * (turn - sin(turn));
}

// From the end of a rollout to the last guide point. From where none is in sight, the way is taken
// to be longer.
static double cost_to_go(const search *self, pn_pose from, double budget)
{
    const pn_evasion *evasion = self->evasion;
    double least = INFINITY;
    for (const struct pn_guide_point *point = evasion->guide;
         point < evasion->guide + evasion->guide_count; point++) {
        double distance = pn_distance(from.at, point->at);
        double cost = point->to_go + distance;
        if (cost >= pn_min(least, budget))
            continue;
        double looked = pn_min(distance, self->reach);
        pn_vec end = distance > 0 ? pn_step(from.at, pn_sub(point->at, from.at), looked / distance)
                                  : from.at;
        double extra =
            pn_cost_between(self->in, from.at, end, looked + self->reach / MAP_WEIGHT) - looked;
        cost += pn_min(MAP_WEIGHT * extra, self->reach) +
                (distance > pn_radii(self->in, 1) ? turning_loss(self->in, from, point->at) : 0);
        least = pn_min(least, cost);
    }
    return least;
}

// The costmap's surcharge up to each point of the curve. The curve is cut short where it is lethal.
static void cost_curve(const search *self, pn_curve *curve, double surcharges[PN_CURVE_POINTS])
{
    surcharges[0] = 0;
    for (int i = 1; i < curve->count; i++) {
        pn_pose from = curve->poses[i - 1];
        pn_pose to = curve->poses[i];
        double span = curve->along[i] - curve->along[i - 1];
        double wanted = pn_clamp(pn_min(self->reach, curve->length) - curve->along[i - 1], 0, span);
        surcharges[i] = surcharges[i - 1];
        if (wanted == 0 || i + 1 == curve->count)
            continue;
        to.at = pn_step(from.at, pn_sub(to.at, from.at), wanted / span);
        double extra = pn_cost_along(self->in, from, to, INFINITY) - pn_distance(from.at, to.at);
        if (isfinite(extra))
            surcharges[i] += extra * span / wanted;
        curve->length = isfinite(extra) ? curve->length : curve->along[i - 1];
        curve->ends_run &= isfinite(extra) != 0;
    }
}

static double surcharge_at(const pn_curve *curve, const double *surcharges, double along)
{
    for (int i = 1; i < curve->count; i++)
        if (along < curve->along[i])
            return surcharges[i - 1] + (surcharges[i] - surcharges[i - 1]) *
                                           (along - curve->along[i - 1]) /
                                           (curve->along[i] - curve->along[i - 1]);
    return surcharges[curve->count - 1];
}

// In metres, for a rollout that leaves its curve at this step. Infinite if it is no better than the
// best.
static double score_of(const search *self, pn_rollout *rollout, int step, double base)
{
    const pn_situation *in = self->in;
    const pn_body *body = &in->config->body;
    pn_pose end = rollout->poses[step];
    double score = base + self->reach * step / PN_PREDICTION_STEPS;
    if (rollout->steps == PN_PREDICTION_STEPS)
        score += pn_braking_distance(body, body->max_speed - rollout->speeds[step]) / 2;
    double least = pn_distance(end.at, self->evasion->guide[0].at);
    if (score + least >= self->best)
        return INFINITY;
    if (step < rollout->steps)
        pn_turn_back(rollout, in, step, self->guide);
    double unit = pn_risk_cost(in, self->risk_share);
    score += unit * pn_risk_of(in, rollout, (self->best - score - least) / unit, NULL);
    return score + least >= self->best ? INFINITY
                                       : score + cost_to_go(self, end, self->best - score);
}

// No score is below the straight line to the last guide point.
static bool may_win(const search *self, double cost)
{
    return cost + pn_distance(pn_here(self->in), self->evasion->guide[0].at) < self->best;
}

// The least distance that a pace loses before the robot may first turn back.
static double slowing_loss(const pn_situation *in, pn_pace pace)
{
    const pn_body *body = &in->config->body;
    double time = in->prediction->horizon * TURN_BACK_EVERY / PN_PREDICTION_STEPS;
    return (body->max_speed - pace.speed) * pn_min(time, pace.duration) -
           pn_braking_distance(body, pn_max(in->now.motion.speed - pace.speed, 0));
}

// Tries the choice at each pace.
static void consider(search *self, pn_choice choice, const pn_motion *start, double base)
{
    const pn_situation *in = self->in;
    pn_curve curve;
    double surcharges[PN_CURVE_POINTS];
    pn_trace_curve(&curve, in, &choice.manoeuvre, start, choice.arrival);
    cost_curve(self, &curve, surcharges);
    double best = self->best;
    for (const pn_pace *share = PACES; share < PACES + PN_COUNT(PACES); share++) {
        pn_pace pace = {share->speed * in->config->body.max_speed,
                        share->duration * in->prediction->horizon};
        if (!curve.ends_run && !may_win(self, base + slowing_loss(in, pace)))
            continue;
        pn_rollout rollout;
        pn_roll_out(&rollout, in, &curve, pace);
        // The robot may also turn back towards its way, unless the run ends on this leg.
        int last = rollout.steps < PN_PREDICTION_STEPS ? rollout.steps : 1;
        for (int step = rollout.steps; step >= last; step -= TURN_BACK_EVERY) {
            double cost = base +
                          MAP_WEIGHT * surcharge_at(&curve, surcharges, rollout.along[step]) +
                          (step < rollout.steps) * TURN_BACK_COST * self->reach;
            double score = score_of(self, &rollout, step, cost);
            if (score < self->best) {
                self->best = score;
                choice.slowing = in->config->body.max_speed - pace.speed;
            }
        }
    }
    if (self->best < best && (choice.answer == PN_KEEP || pn_can_start(in, &choice.manoeuvre)))
        self->choice = choice;
    else
        self->best = best;
}

// The tightest turn that the robot can start at its present speed.
static double tightest_radius(const pn_situation *in)
{
    const pn_body *body = &in->config->body;
    return 1.001 * pn_max(pn_max(in->now.motion.speed / body->max_turn_rate, body->min_turn_radius),
                          pn_radii(in, 1.0 / PN_MOST_CURVATURE));
}

static double widest_radius(const pn_situation *in)
{
    return pn_max(pn_full_speed_radius(&in->config->body), tightest_radius(in));
}

// The law itself turns the robot, with the gain that starts about as tightly as an arc of this
// radius and lets it keep the speed for that arc.
static bool turn_by_law(const pn_situation *in, pn_vec target, double radius,
                        pn_manoeuvre *manoeuvre)
{
    const pn_body *body = &in->config->body;
    pn_pose pose = in->now.motion.pose;
    double lead = fabs(pn_wrap(pn_bearing(pose.at, target) - pose.heading));
    if (radius == 0 || lead > WIDEST_LAW_TURN)
        return false;
    double speed = pn_curve_speed(body, (pn_curve_bounds){1 / radius, 0});
    double curvature =
        CURVATURE_SHARE * pn_min(1 / radius, sqrt(pn_blend_sharpness(body, speed) * sin(lead)));
    double gain =
        in->config->gain > 0
            ? in->config->gain
            : pn_clamp(curvature * pn_distance(pose.at, target) / (sin(lead) + 1e-9), 3, MOST_GAIN);
    *manoeuvre = (pn_manoeuvre){.guided = pn_guided_leg(pose, target, gain)};
    if (in->now.motion.speed > 0 && !pn_smooth_by_blend(in, target, gain, manoeuvre))
        return false;
    pn_curve_bounds bounds =
        pn_curve_bounds_of(manoeuvre, &(pn_motion){.pose = pose}, pn_least_range(in));
    return pn_curve_speed(body, bounds) >= pn_max(in->now.motion.speed, 0.8 * speed) &&
           pn_can_steer(body, bounds.curvature) &&
           pn_radii(in, bounds.curvature) <= PN_MOST_CURVATURE;
}

static pn_choice leg_to(const pn_situation *in, pn_vec target, double radius)
{
    pn_choice choice = {.arrival = pn_same_vec(target, in->aim) ? PN_STOP : PN_PASS,
                        .next_target = in->aim,
                        .evades = true};
    if (pn_distance(pn_here(in), target) > 2 * pn_least_range(in) &&
        (turn_by_law(in, target, radius, &choice.manoeuvre) ||
         pn_smooth_by_turn(in, target, radius, &choice.manoeuvre)) &&
        choice.manoeuvre.guided.range > pn_least_range(in) &&
        fabs(choice.manoeuvre.guided.lead) < PN_PI * 4 / 9)
        choice.answer = choice.manoeuvre.smoothing.kind == PN_NO_LEG ? PN_DONE : PN_NEEDS_SMOOTHING;
    choice.manoeuvre.is_reverse = in->now.motion.is_reverse;
    return choice;
}

// On the arc for full speed, on a tighter one if the robot is slow, and on the spot if it is at
// rest.
static void consider_target(search *self, pn_vec target, double base)
{
    const pn_situation *in = self->in;
    const pn_body *body = &in->config->body;
    pn_motion start = {.pose = in->now.motion.pose, .speed = in->now.motion.speed};
    double wide = widest_radius(in);
    bool spins = start.speed == 0 && body->drive != PN_CAR;
    double radii[] = {wide, spins ? 0 : tightest_radius(in)};
    bool is_ahead =
        fabs(pn_wrap(pn_bearing(start.pose.at, target) - start.pose.heading)) < PN_PI / 8;
    for (size_t i = 0; i < (radii[1] < 0.8 * wide && !is_ahead ? 2 : 1); i++) {
        pn_choice choice = leg_to(in, target, radii[i]);
        if (choice.answer != PN_FAILED)
            consider(self, choice, &start, base + (radii[i] == 0) * HYSTERESIS * self->reach);
    }
}

// As far as the costmap allows in that direction.
static void consider_direction(search *self, double bearing, double base)
{
    const pn_situation *in = self->in;
    for (double length = self->reach; length > pn_radii(in, 1.5) && may_win(self, base);
         length *= 0.6) {
        pn_vec target = pn_step(pn_here(in), pn_direction(bearing), length);
        if (isfinite(pn_cost_between(in, pn_here(in), target, 2.2 * length + pn_radii(in, 2)))) {
            consider_target(self, target, base);
            return;
        }
    }
}

bool pn_way_is_threatened(pn_evasion *evasion, const pn_situation *in, const pn_choice *present)
{
    if (in->prediction->forecasts.count == 0)
        return false;
    set_guide(evasion, in, present);
    pn_vec target = visible_guide(evasion, in);
    pn_motion start = {.pose = in->now.motion.pose, .speed = in->now.motion.speed};
    pn_choice direct = leg_to(in, target, widest_radius(in));
    if (direct.answer == PN_FAILED && pn_distance(start.pose.at, target) > 0)
        direct.manoeuvre = pn_spin_towards(start.pose, in->config->body.max_turn_rate, target, 2);
    return pn_risk_of_manoeuvre(in, &direct.manoeuvre, &start, direct.arrival) > NO_THREAT;
}

static double present_risk(const pn_situation *in, pn_arrival arrival, pn_pace pace,
                           const pn_forecast **worst)
{
    pn_curve curve;
    pn_rollout rollout;
    pn_trace_curve(&curve, in, in->now.manoeuvre, &in->now.motion, arrival);
    pn_roll_out(&rollout, in, &curve, pace);
    return pn_risk_of(in, &rollout, INFINITY, worst);
}

bool pn_is_on_collision_course(const pn_situation *in, pn_arrival arrival, bool is_braking)
{
    return in->prediction->forecasts.count > 0 &&
           present_risk(in, arrival, (pn_pace){0, is_braking ? INFINITY : 0}, NULL) > THREAT;
}

pn_event pn_evasion_event(pn_evasion *evasion, const pn_situation *in, pn_choice *present)
{
    if (in->now.time < evasion->check_due || present->arrival == PN_STOP_EXACT)
        return PN_NO_EVENT;
    evasion->check_due = in->now.time + CHECK_PERIOD * pn_dodging_time(&in->config->body);
    if (pn_is_on_collision_course(in, present->arrival, evasion->is_braking) ||
        (present->evades && pn_way_is_threatened(evasion, in, present))) {
        set_guide(evasion, in, present);
        return PN_OBSTACLE_NEAR;
    }
    present->slowing = 0;
    if (!present->evades || in->now.manoeuvre->smoothing.kind != PN_NO_LEG)
        return PN_NO_EVENT;
    if (in->now.motion.speed > 0 && pn_goal_is_in_sight(in))
        return PN_GOAL_CLEAR;
    return pn_same_vec(in->now.manoeuvre->guided.target, in->aim) ? PN_NO_EVENT : PN_LEG_ARRIVED;
}

// The bearings that the most dangerous track blocks, if the robot goes on as it is.
static pn_bearings blocked_bearings(const pn_situation *in)
{
    const pn_forecast *worst = NULL;
    present_risk(in, PN_PASS, (pn_pace){0, 0}, &worst);
    return worst ? pn_bearings_of(in, (pn_disc){worst->at[0], worst->radius})
                 : (pn_bearings){NAN, NAN};
}

pn_choice pn_evade(const pn_evasion *evasion, const pn_situation *in, const pn_choice *present)
{
    search self = {evasion,
                   in,
                   pn_horizon_reach(in),
                   KEPT_RISK,
                   INFINITY,
                   {.answer = PN_FAILED},
                   visible_guide(evasion, in)};
    if (present) {
        pn_choice kept = *present;
        kept.answer = PN_KEEP;
        kept.manoeuvre = *in->now.manoeuvre;
        consider(&self, kept, &in->now.motion, -HYSTERESIS * self.reach);
    }
    self.risk_share = 1;
    if (in->now.motion.spin_rate != 0)
        return self.choice;
    pn_vec guide = self.guide;
    double way = pn_bearing(pn_here(in), guide);
    // Its targets lie within the horizon. A longer leg is for the other processes to choose.
    bool is_near = pn_distance(pn_here(in), guide) <= self.reach;
    consider_target(&self, is_near ? guide : pn_step(pn_here(in), pn_direction(way), self.reach),
                    0);
    for (size_t i = 0; i < PN_COUNT(DIRECTIONS); i++) {
        double angle = pn_radians(DIRECTIONS[i]);
        consider_direction(&self, way - angle, 0);
        consider_direction(&self, way + angle, LEFT_COSTS[in->config->traffic_yields] * self.reach);
    }
    self.choice.blocked = blocked_bearings(in);
    return self.choice;
}
