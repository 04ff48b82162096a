#include "planner/global/traffic_layer.h"

// Lengths are in robot radii.

// The room to leave between two rims, and the cost for leaving none.
static const double PASSING_GAP = 3;
static const double MEETING_COST = 40;
// Further off than this, a meeting is too uncertain to plan for.
static const double HORIZON = 12;
// The robot may reach a point later than its distance suggests, by up to this factor.
static const double LATEST = 1.5;
// Others count as wider by this on the robot's left, so that two who meet both keep right;
// unless they cross its line of sight at this share of the traffic's speed.
static const double KEEP_RIGHT = 2;
static const double CROSSING = 0.6;

enum {
    LEAST_DETECTIONS = 3, // fewer may be of a stray echo
    MOST_COST = 240,      // below a lethal one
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
        pn_vec gap = pn_sub(point, pn_segment_nearest(pn_step(at, velocity, time),
                                                      pn_step(at, velocity, LATEST * time), point));
        gap = pn_step(gap, left, -pn_clamp(pn_dot(gap, left), 0, KEEP_RIGHT * traffic->radius));
        least = pn_min(least, pn_dot(gap, gap));
    }
    // It goes on rising where the discs overlap, so that there is always a way that leads out.
    double intrusion = pn_max(1 - (sqrt(least) / traffic->radius - 2) / PASSING_GAP, 0);
    return (int)pn_min(MEETING_COST * intrusion * intrusion, MOST_COST);
}
