#include "planner/recovery/yielding.h"

// Lengths are in robot radii, and times in beats: the time to cover one radius, and to start or
// stop.

// Something this near, centre to centre, may be what holds the robot up.
static const double COMPANY = 5;
// The robot makes headway by moving this far.
static const double HEADWAY = 1.5;
// Its patience lies between these, by its temper.
static const double LEAST_PATIENCE = 1.75;
static const double MOST_PATIENCE = 10;
// It dodges what would come this near, centre to centre, within this time, if it stood still.
static const double NEAR_MISS = 2.75;
static const double WARNING = 2.75;
// The share of its top speed below which it is as good as standing.
static const double DAWDLING = 0.4;
// The share of it that a dodge is reckoned at, and what tolls weigh against room at a refuge.
static const double DODGE_SPEED = 0.7;
static const double TOLL_WEIGHT = 0.125;
// How far off a refuge may lie, and how much further each time that it has to yield again.
static const double REFUGE_REACH = 5;
static const double REFUGE_GROWTH = 3;
// A refuge this far from the others' paths is as good as any.
static const double ASIDE = 5;
// It waits there for up to this long, and after the next has calmed down.
static const double LONGEST_WAIT = 3;
static const double CALM_AFTER = 40;

enum {
    REFUGES_TRIED = 96,
    DODGE_STEPS = 10,
    SURE_SIGHTINGS = 10, // before a track's velocity is believed
};

static double beats(const pn_planner *planner, double count)
{
    const pn_body *body = &planner->brief.body;
    return count * (body->radius / body->max_speed + body->max_speed / body->max_accel);
}

bool pn_yielding_init(pn_yielding *manners, const pn_planner_config *brief)
{
    manners->random = pn_random_create(brief->seed, brief->stream);
    if (manners->random)
        manners->temper = pn_random_uniform(manners->random);
    return manners->random != NULL;
}

bool pn_is_in_company(const pn_planner *planner)
{
    const pn_tracks *tracks = &planner->senses->tracks;
    for (int i = 0; i < tracks->count; i++)
        if (pn_distance(tracks->items[i].at, pn_here(planner)) < pn_radii(planner, COMPANY))
            return true;
    return false;
}

// How near any track will come to the point within the time.
static double nearest_pass(const pn_planner *planner, pn_vec point, double time, bool only_comers)
{
    const pn_tracks *tracks = &planner->senses->tracks;
    double least = INFINITY;
    for (int i = 0; i < tracks->count; i++) {
        const pn_track *track = &tracks->items[i];
        bool comes = track->detections >= SURE_SIGHTINGS &&
                     pn_dot(track->velocity, pn_sub(point, track->at)) >
                         DAWDLING * tracks->top_speed * pn_distance(point, track->at);
        if (comes || !only_comers)
            least =
                pn_min(least, pn_segment_distance(
                                  track->at, pn_track_at(track, planner->now.time + time), point));
    }
    return least;
}

// One that is held up wants to come the way that the robot came, whatever its velocity says.
static double distance_from_queue(const pn_planner *planner, pn_vec point, double reach)
{
    const pn_tracks *tracks = &planner->senses->tracks;
    double least = INFINITY;
    for (int i = 0; i < tracks->count; i++) {
        pn_vec at = tracks->items[i].at;
        pn_vec towards = pn_sub(pn_here(planner), at);
        double distance = pn_length(towards);
        if (distance > 0 && distance < pn_radii(planner, COMPANY))
            least = pn_min(least, pn_segment_distance(
                                      at, pn_step(at, towards, 1 + 2 * reach / distance), point));
    }
    return least;
}

// How far the tracks would intrude on the robot, over time, if it made for the point and stayed.
static double danger_of_dodge(const pn_planner *planner, pn_vec point)
{
    const pn_body *body = &planner->brief.body;
    const pn_tracks *tracks = &planner->senses->tracks;
    pn_pose pose = planner->now.motion.pose;
    double delay = fabs(pn_wrap(pn_bearing(pose.at, point) - pose.heading)) / body->max_turn_rate +
                   beats(planner, 0.5);
    double danger = 0;
    for (int step = 1; step <= DODGE_STEPS; step++) {
        double time = beats(planner, 2 * WARNING) * step / DODGE_STEPS;
        double share = pn_clamp(
            (time - delay) * DODGE_SPEED * body->max_speed / pn_distance(pose.at, point), 0, 1);
        pn_vec at = pn_step(pose.at, pn_sub(point, pose.at), share);
        for (int i = 0; i < tracks->count; i++) {
            double distance =
                pn_distance(at, pn_track_at(&tracks->items[i], planner->now.time + time));
            double intrusion = pn_max(pn_radii(planner, ASIDE) - distance, 0);
            danger += intrusion * intrusion / body->radius;
        }
    }
    return danger;
}

static double refuge_worth(pn_planner *planner, pn_vec point, double reach, bool is_urgent)
{
    double length = pn_distance(pn_here(planner), point);
    double tolls = pn_line_cost(&planner->tolls, pn_here(planner), point, INFINITY) - length;
    if (is_urgent)
        return -danger_of_dodge(planner, point) - TOLL_WEIGHT * (tolls + length);
    double room = nearest_pass(planner, point, beats(planner, 2 * WARNING), false);
    double aside = pn_min(distance_from_queue(planner, point, reach), pn_radii(planner, ASIDE));
    return aside + pn_min(room, reach) / 2 - TOLL_WEIGHT * tolls;
}

static bool find_refuge(pn_planner *planner, bool is_urgent, pn_vec *refuge)
{
    const pn_yielding *manners = &planner->manners;
    double reach =
        pn_radii(planner, REFUGE_REACH + (is_urgent ? 0 : REFUGE_GROWTH * manners->yields));
    double best = -INFINITY;
    for (int i = 0; i < REFUGES_TRIED; i++) {
        pn_vec way = pn_direction(2 * PN_PI * pn_random_uniform(manners->random));
        double distance = reach * (0.3 + 0.7 * pn_random_uniform(manners->random));
        pn_vec point = pn_step(pn_here(planner), way, distance);
        double worth = refuge_worth(planner, point, reach, is_urgent);
        if (worth > best) {
            best = worth;
            *refuge = point;
        }
    }
    return isfinite(best);
}

static bool is_threatened(const pn_planner *planner)
{
    return planner->now.time > planner->manners.yielded_at + beats(planner, 1) &&
           planner->now.motion.speed < DAWDLING * planner->brief.body.max_speed &&
           (!planner->manners.is_yielding ||
            planner->now.time > planner->manners.yielded_at + beats(planner, WARNING)) &&
           nearest_pass(planner, pn_here(planner), beats(planner, WARNING), true) <
               pn_radii(planner, NEAR_MISS);
}

static bool has_lost_patience(pn_planner *planner)
{
    pn_yielding *manners = &planner->manners;
    if (pn_distance(manners->spot, pn_here(planner)) > pn_radii(planner, HEADWAY)) {
        manners->spot = pn_here(planner);
        manners->held_at = planner->now.time;
    }
    double patience = LEAST_PATIENCE + (MOST_PATIENCE - LEAST_PATIENCE) * manners->temper;
    double turning = manners->is_yielding ? PN_PI / planner->brief.body.max_turn_rate : 0;
    return planner->now.time > manners->held_at + beats(planner, patience) + turning &&
           pn_is_in_company(planner);
}

bool pn_start_yielding(pn_planner *planner)
{
    pn_yielding *manners = &planner->manners;
    bool is_urgent = is_threatened(planner);
    if (!has_lost_patience(planner) && !is_urgent)
        return false;
    if (planner->now.time > manners->yielded_at + beats(planner, CALM_AFTER))
        manners->yields = 0;
    manners->held_at = manners->yielded_at = planner->now.time;
    pn_costmap_clear_zones(&planner->tolls);
    if (!find_refuge(planner, is_urgent, &planner->aim))
        return false;
    // Two of like temper would yield in step for ever.
    if (!is_urgent && ++manners->yields % 3 == 0)
        manners->temper = pn_random_uniform(manners->random);
    manners->is_yielding = true;
    manners->is_dodging = is_urgent;
    return true;
}

double pn_stop_yielding(pn_planner *planner)
{
    pn_yielding *manners = &planner->manners;
    if (!manners->is_yielding)
        return 0;
    double wait = beats(planner, LONGEST_WAIT) * pn_random_uniform(manners->random) *
                  pn_min(manners->yields, 3) * !manners->is_dodging;
    manners->is_yielding = false;
    manners->held_at = planner->now.time + wait;
    planner->has_aim = false;
    return wait;
}
