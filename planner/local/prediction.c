#include "planner/local/prediction.h"

// In dodging times.
static const double HORIZON = 1.9;

// Robot radii. The least spread of a predicted gap.
static const double LEAST_SPREAD = 0.17;

// The weight of a meeting falls by this power of e over the horizon.
static const double DISCOUNT = 2.1;

// A track's velocity is as uncertain as the filter says from this share of the expected speed on.
static const double FULL_SPEED = 1.3;

// A second at full speed towards the goal makes up for this many of delay. The delay counts up to
// the second figure, in horizons.
static const double CATCHING_UP = 1.5, MOST_DELAY = 4;

// The cosines of leads: above the first the robot is no longer slowed by its turn, and above the
// second it goes straight.
static const double GENTLE = 0.97, STRAIGHT = 0.9995;

// How the robot treats others, by whether it expects them to make room for it.
static const struct caution {
    double trust; // the share of the filter's covariance that counts
    double own_drift,
        any_drift;      // of a place each second, as shares of the track's and the expected speed
    double risk_cost;   // of a certain contact now, in the distances driven within the horizon
    double patience;    // horizons of delay that halve the weight of what stands
    double side_margin; // robot radii that are added to a track if it is passed on the wrong side
} CAUTIONS[] = {{1, 0.05, 0.02, 35, 0.55, 0}, {0.1, 0.018, 0, 4, 2.5, 3.4}};

static const struct caution *caution_of(const pn_situation *in)
{
    return &CAUTIONS[in->config->traffic_yields];
}

double pn_dodging_time(const pn_body *body)
{
    double turn_rate = pn_min(body->max_turn_rate, body->max_speed / body->min_turn_radius);
    return PN_PI / 2 / turn_rate + body->max_speed / body->max_accel +
           4 * body->radius / body->max_speed;
}

// What is slow stays near where it is, however little is known of its direction.
static void add_forecast(pn_prediction *prediction, const pn_situation *in, const pn_track *track)
{
    const struct caution *caution = caution_of(in);
    double expected = in->perception->tracks.speed;
    pn_vec velocity = pn_scale(track->disc.velocity, track->state != PN_STANDING);
    double share = pn_min(pn_length(velocity) / (FULL_SPEED * expected), 1);
    double drift =
        share * (caution->own_drift * pn_length(velocity) + caution->any_drift * expected);
    double least = pn_radii(in, LEAST_SPREAD) * (1 + share) / 2;
    double patience =
        1 / (1 + pow(prediction->delay / (caution->patience * prediction->horizon), 2));
    pn_forecast forecast = {.radius = track->disc.radius,
                            .weight = patience + (1 - patience) * share * sqrt(share),
                            .side_margin =
                                pn_radii(in, caution->side_margin) * (0.3 + 0.7 * share)};
    for (int step = 0; step <= PN_PREDICTION_STEPS; step++) {
        double time = prediction->horizon * step / PN_PREDICTION_STEPS + in->now.time - track->time;
        pn_spread own = pn_place_covariance(&track->disc, time * share);
        double added = least * least + drift * drift * time * time;
        forecast.at[step] = pn_step(track->disc.at, velocity, time);
        forecast.spread[step] =
            (pn_spread){own.xx * caution->trust + added, own.xy * caution->trust,
                        own.yy * caution->trust + added};
    }
    prediction->exhausted |= !PN_PUSH(prediction->forecasts, forecast);
}

// The nearest distance is slowly forgotten, so that a detour counts as progress in the end.
static void update_delay(pn_prediction *prediction, const pn_situation *in)
{
    double speed = in->config->body.max_speed;
    double distance = pn_distance(pn_here(in), in->aim);
    if (!pn_same_vec(prediction->aim, in->aim) || prediction->time == 0)
        prediction->nearest = distance;
    double period = in->now.time - prediction->time;
    double gained = pn_clamp(prediction->nearest - distance, 0, speed * period);
    prediction->nearest = pn_min(prediction->nearest + speed * period / 10, distance);
    prediction->delay = pn_clamp(prediction->delay + period - CATCHING_UP * gained / speed, 0,
                                 MOST_DELAY * prediction->horizon);
    prediction->aim = in->aim;
    prediction->time = in->now.time;
}

void pn_predict(pn_prediction *prediction, const pn_situation *in)
{
    const pn_body *body = &in->config->body;
    const pn_tracks *tracks = &in->perception->tracks;
    prediction->horizon = HORIZON * pn_dodging_time(body);
    prediction->forecasts.count = 0;
    update_delay(prediction, in);
    for (size_t i = 0; i < tracks->count; i++) {
        const pn_track *track = &tracks->all.items[i];
        pn_vec last = pn_track_at(track, in->now.time + prediction->horizon);
        double reach = pn_horizon_reach(in) + body->footprint.reach + 3 * track->disc.radius;
        if (pn_distance(last, pn_here(in)) < reach ||
            pn_segment_distance(track->disc.at, last, pn_here(in)) < reach / 2)
            add_forecast(prediction, in, track);
    }
}

static void add_point(pn_curve *curve, pn_pose pose, double along)
{
    curve->poses[curve->count] = pose;
    curve->along[curve->count++] = along;
}

static double spin_time(const pn_body *body, const pn_leg *spin, const pn_motion *motion)
{
    double left = pn_max(fabs(spin->turn) - fabs(motion->progress), 0);
    double ramp = spin->turn_rate / body->max_turn_accel;
    return left / spin->turn_rate + pn_min(ramp, sqrt(left / body->max_turn_accel));
}

void pn_trace_curve(pn_curve *curve, const pn_situation *in, const pn_manoeuvre *manoeuvre,
                    const pn_motion *motion, pn_arrival arrival)
{
    const pn_body *body = &in->config->body;
    double reach = pn_horizon_reach(in);
    curve->count = 0;
    curve->length = curve->slow_length = curve->delay = curve->slow_speed = 0;
    curve->ends_run = false;
    if (manoeuvre->guided.kind == PN_NO_LEG) {
        add_point(curve, motion->pose, 0);
        return;
    }
    pn_walk walk = pn_walk_from(manoeuvre, motion);
    if (manoeuvre->smoothing.kind == PN_SPIN)
        curve->delay = spin_time(body, &manoeuvre->smoothing, motion);
    pn_curve_bounds bounds = pn_driven_bounds(manoeuvre, motion, pn_least_range(in));
    curve->slow_speed = pn_curve_speed(body, bounds);
    // Steps are short while the curve bends, and a straight rest needs only its end.
    double step =
        pn_clamp(0.4 / bounds.curvature, reach / PN_CURVE_POINTS, reach / PN_PREDICTION_STEPS);
    add_point(curve, walk.pose, 0);
    while (walk.closing < STRAIGHT && walk.length < reach && curve->count < PN_CURVE_POINTS - 2 &&
           pn_walk_on(&walk, manoeuvre, step, 0)) {
        add_point(curve, walk.pose, walk.length);
        curve->slow_length = walk.closing < GENTLE ? walk.length : curve->slow_length;
    }
    pn_vec target = manoeuvre->guided.target;
    double rest = pn_distance(walk.pose.at, target);
    pn_pose end = {target, rest > 0 ? pn_bearing(walk.pose.at, target) : walk.pose.heading};
    add_point(curve, end, walk.length + rest);
    add_point(curve, (pn_pose){pn_step(target, pn_direction(end.heading), reach), end.heading},
              walk.length + rest + reach);
    curve->length = arrival == PN_PASS ? INFINITY : walk.length + rest;
    curve->ends_run = in->now.is_last_goal && arrival != PN_PASS && pn_same_vec(target, in->aim);
}

static pn_pose pose_along(const pn_curve *curve, double along, int *index)
{
    while (*index + 2 < curve->count && curve->along[*index + 1] <= along)
        ++*index;
    if (curve->count == 1)
        return curve->poses[0];
    const pn_pose *from = &curve->poses[*index];
    double span = curve->along[*index + 1] - curve->along[*index];
    double share = span > 0 ? pn_min((along - curve->along[*index]) / span, 1) : 0;
    return (pn_pose){pn_step(from->at, pn_sub(from[1].at, from->at), share),
                     share < 0.5 ? from->heading : from[1].heading};
}

void pn_roll_out(pn_rollout *rollout, const pn_situation *in, const pn_curve *curve, pn_pace pace)
{
    const pn_body *body = &in->config->body;
    double period = in->prediction->horizon / PN_PREDICTION_STEPS;
    double top = pn_speed_limit(body, in->now.motion.is_reverse && in->now.motion.speed > 0);
    double speed = in->now.motion.speed;
    double time_per_speed = 1 / body->max_accel;
    double along = 0;
    int index = 0;
    rollout->poses[0] = curve->poses[0];
    rollout->along[0] = 0;
    rollout->speeds[0] = speed;
    for (rollout->steps = 0;
         rollout->steps < PN_PREDICTION_STEPS && !(curve->ends_run && along >= curve->length);) {
        double time = rollout->steps * period;
        double wanted = pn_min(time < pace.duration ? pace.speed : INFINITY,
                               along < curve->slow_length ? curve->slow_speed : top);
        wanted = pn_min(wanted, top);
        if (isfinite(curve->length))
            wanted = pn_min(wanted, sqrt(2 * body->max_accel * pn_max(curve->length - along, 0)));
        double moving = pn_clamp(time + period - curve->delay, 0, period);
        double changing = pn_min(fabs(wanted - speed) * time_per_speed, moving);
        double next = speed + copysign(body->max_accel * changing, wanted - speed);
        along = pn_min(along + (speed + next) / 2 * changing + next * (moving - changing),
                       curve->length);
        speed = next;
        rollout->poses[++rollout->steps] = pose_along(curve, along, &index);
        rollout->along[rollout->steps] = along;
        rollout->speeds[rollout->steps] = speed;
    }
}

void pn_turn_back(pn_rollout *rollout, const pn_situation *in, int step, pn_vec point)
{
    const pn_body *body = &in->config->body;
    double period = in->prediction->horizon / PN_PREDICTION_STEPS;
    double most_turn =
        pn_min(body->max_turn_rate, body->max_speed / body->min_turn_radius) * period;
    pn_pose pose = rollout->poses[step];
    double speed = rollout->speeds[step];
    pn_vec way = pn_direction(pose.heading);
    for (bool is_turning = true; step < rollout->steps; rollout->poses[++step] = pose) {
        speed = pn_min(speed + body->max_accel * period, body->max_speed);
        if (is_turning) {
            double turn = pn_wrap(pn_bearing(pose.at, point) - pose.heading);
            is_turning = fabs(turn) > most_turn;
            pose.heading += pn_clamp(turn, -most_turn, most_turn);
            way = pn_direction(pose.heading);
        }
        pose.at = pn_step(pose.at, way, pn_min(speed * period, pn_distance(pose.at, point)));
    }
}

// From the robot's outline to a point at this offset, in the world's axes.
static double outline_gap(const pn_situation *in, pn_vec offset, double distance, double course)
{
    const pn_footprint *footprint = &in->config->body.footprint;
    if (footprint->count == 0)
        return distance - footprint->reach;
    pn_placed body =
        pn_place(footprint, pn_flipped_if(in->now.motion.is_reverse, (pn_pose){{0, 0}, course}));
    return pn_footprint_distance(footprint, pn_to_body(&body, offset));
}

// Only an approach counts, so that a robot that is too near already is free to move away.
static double risk_from(const pn_situation *in, const pn_rollout *rollout, const pn_forecast *track)
{
    double reach = in->config->body.footprint.reach + track->radius;
    double worst = 0;
    pn_vec from = pn_sub(track->at[0], rollout->poses[0].at);
    for (int step = 1; step <= rollout->steps; step++) {
        pn_vec to = pn_sub(track->at[step], rollout->poses[step].at);
        pn_vec first = from;
        from = to;
        if (pn_dot(first, pn_sub(to, first)) >= 0)
            continue;
        pn_vec nearest = pn_segment_nearest(first, to, (pn_vec){0, 0});
        pn_spread spread = track->spread[step];
        double square = pn_dot(nearest, nearest);
        if (square > 2 * pow(reach + track->side_margin, 2) + 12 * (spread.xx + spread.yy))
            continue;
        double distance = sqrt(square) + 1e-9 * reach;
        double deviation =
            sqrt(pn_variance_along(spread, pn_scale(nearest, 1 / distance))) + 1e-9 * reach;
        double gap =
            outline_gap(in, nearest, distance, rollout->poses[step].heading) - track->radius;
        // Both see the line of sight turn the same way, so both agree on the side to pass on.
        if (pn_cross(first, to) < 0)
            gap -= track->side_margin;
        // The logistic curve stands for the normal distribution's, and its slope goes on inside
        // contact.
        double chance = 1 / (1 + exp(1.6 * gap / deviation)) + pn_max(-gap, 0) / reach;
        double weight =
            exp(-DISCOUNT * (step - 1) / PN_PREDICTION_STEPS) * reach / (reach + deviation);
        worst = pn_max(worst, chance * weight);
    }
    return worst * track->weight;
}

double pn_risk_of(const pn_situation *in, const pn_rollout *rollout, double most,
                  const pn_forecast **worst)
{
    const pn_prediction *prediction = in->prediction;
    double total = 0;
    double highest = -1;
    for (size_t i = 0; i < prediction->forecasts.count && total <= most; i++) {
        double risk = risk_from(in, rollout, &prediction->forecasts.items[i]);
        total += risk;
        if (worst && risk > highest)
            *worst = &prediction->forecasts.items[i];
        highest = pn_max(highest, risk);
    }
    return total;
}

double pn_risk_of_manoeuvre(const pn_situation *in, const pn_manoeuvre *manoeuvre,
                            const pn_motion *motion, pn_arrival arrival)
{
    if (in->prediction->forecasts.count == 0)
        return 0;
    pn_curve curve;
    pn_rollout rollout;
    pn_trace_curve(&curve, in, manoeuvre, motion, arrival);
    pn_roll_out(&rollout, in, &curve, (pn_pace){0, 0});
    return pn_risk_of(in, &rollout, INFINITY, NULL);
}

double pn_risk_cost(const pn_situation *in, double risk)
{
    return caution_of(in)->risk_cost * risk * pn_horizon_reach(in);
}
