#include "planner/global/traffic_layer.h"

// Lengths are in robot radii.

// The room to leave between two rims, and the cost for leaving none.
static const double PASSING_GAP = 3;
static const double MEETING_COST = 40;
static const double MOST_COST = 240;
// Further off than this, a meeting is too uncertain to plan for.
static const double HORIZON = 12;
// The robot may reach a point sooner or later than its distance suggests, by these factors.
static const double EARLIEST = 1;
static const double LATEST = 1.5;
// Others are imagined wider by this on the robot's left, so that two who meet both keep right;
// unless they cross its line of sight at this share of the traffic's speed.
static const double KEEP_RIGHT = 2;
static const double CROSSING = 0.6;
// What the robot leaves between itself and anything that moves, when both have stopped.
static const double LAST_GAP = 0.2;
// The share of the traffic's speed that something standing is allowed, so that two can edge past.
static const double SETTING_OFF = 0.3;
// An echo that passes for a wall may be of a robot that stands. It counts within the angle from the
// heading that has this cosine.
static const double AHEAD = 0.9;
// It is allowed this share, with which two who each take the other for a wall still stop in time.
static const double RECIPROCAL = 0.5;
// Fewer detections may be of a stray echo.
enum {
    LEAST_DETECTIONS = 3
};

pn_traffic pn_traffic_predict(const pn_perception *perception, const pn_body *body, pn_vec robot,
                              double time)
{
    pn_traffic traffic = {.robot = robot, .radius = body->radius, .speed = body->max_speed};
    for (int i = 0; i < perception->tracks.count; i++) {
        const pn_track *track = &perception->tracks.items[i];
        pn_vec at = pn_track_at(track, time);
        double distance = pn_distance(robot, at);
        if (track->detections < LEAST_DETECTIONS || distance == 0)
            continue;
        pn_vec sight = pn_scale(pn_sub(at, robot), 1 / distance);
        bool crosses =
            fabs(pn_cross(sight, track->velocity)) > CROSSING * perception->tracks.top_speed;
        traffic.objects[traffic.count].at = at;
        traffic.objects[traffic.count].left = pn_scale(pn_left_of(sight), !crosses);
        traffic.objects[traffic.count++].velocity = track->velocity;
    }
    return traffic;
}

int pn_traffic_cost(const pn_traffic *traffic, pn_vec point)
{
    double distance = pn_distance(traffic->robot, point);
    if (distance > HORIZON * traffic->radius)
        return 0;
    double time = distance / traffic->speed;
    double least = INFINITY;
    for (int i = 0; i < traffic->count; i++) {
        pn_vec at = traffic->objects[i].at;
        pn_vec velocity = traffic->objects[i].velocity;
        pn_vec left = traffic->objects[i].left;
        pn_vec gap = pn_sub(point, pn_segment_nearest(pn_step(at, velocity, EARLIEST * time),
                                                      pn_step(at, velocity, LATEST * time), point));
        gap = pn_step(gap, left, -pn_clamp(pn_dot(gap, left), 0, KEEP_RIGHT * traffic->radius));
        least = pn_min(least, pn_dot(gap, gap));
    }
    // It goes on rising where the discs overlap, so that there is always a way that leads out.
    double intrusion = pn_max(1 - (sqrt(least) / traffic->radius - 2) / PASSING_GAP, 0);
    return (int)pn_min(MEETING_COST * intrusion * intrusion, MOST_COST);
}

// Solves  closing * (v T + v^2 / 2a) + traffic * (T + v / a) = gap  for v.
static double speed_to_stop_first(double gap, double closing, double traffic, double accel,
                                  double delay)
{
    double linear = closing * delay + traffic / accel;
    double room = pn_max(gap - traffic * delay, 0);
    return 2 * room / (linear + sqrt(linear * linear + 2 * closing * room / accel));
}

static double limit_for_echo(const pn_perception *perception, const pn_body *body,
                             const pn_scan *scan, const pn_beam *beam, bool is_new, double delay)
{
    double closing = cos(pn_max(fabs(pn_wrap(beam->angle)) - scan->width / 2, 0));
    if (closing <= (is_new ? 0 : AHEAD))
        return INFINITY;
    bool moves = is_new && !pn_echo_is_stationary(&perception->tracks, scan, beam);
    double speed = perception->tracks.top_speed * (moves ? 1 : is_new ? SETTING_OFF : RECIPROCAL);
    // What passes for a wall may be driven right up to, only slowly.
    double kept = is_new ? LAST_GAP * body->radius + scan->noise : -speed * delay;
    return speed_to_stop_first(beam->reading - body->radius - kept, closing, speed, body->max_accel,
                               delay);
}

// Something may be coming from just beyond the range of a beam that hears nothing.
double pn_traffic_speed_limit(const pn_perception *perception, const pn_body *body, double time,
                              double period)
{
    double limit = INFINITY;
    for (int sensor = 0; sensor < PN_SENSORS; sensor++) {
        const pn_scan *scan = perception->filters[sensor].scan;
        double delay = period + time - scan->time;
        double harmless =
            2 * body->radius + pn_stopping_gap(body, perception->tracks.top_speed, delay);
        for (int i = 0; i < scan->count; i++) {
            const pn_beam *beam = &scan->beams[i];
            bool is_new = perception->is_dynamic[sensor][i] || beam->reading == scan->range;
            if (beam->reading < harmless)
                limit = pn_min(limit, limit_for_echo(perception, body, scan, beam, is_new, delay));
        }
    }
    return limit;
}
