#include "planner/local/polar_histogram.h"

// The share of the margin that a direction must keep clear.
static const double KEPT_MARGIN = 0.12;

// A track's place is uncertain, so it gets this much more of the margin.
static const double TRACK_MARGIN = 2;
static const double DELAY_SHARE = 0.7;

// Robot radii between the points on an arc.
static const double ARC_STEP = 0.5;

// A track's velocity is too uncertain to avoid before this many detections.
enum {
    LEAST_DETECTIONS = 10
};

static void add_echo(pn_polar_histogram *histogram, const pn_scan *scan, const pn_beam *beam,
                     bool trusts_map)
{
    const pn_situation *in = histogram->in;
    int steps = (int)ceil(beam->reading * scan->width / pn_radii(in, ARC_STEP));
    pn_vec turn = pn_direction(steps > 0 ? scan->width / steps : 0);
    pn_vec way = beam->right;
    for (int i = 0; i <= steps; i++, way = pn_rotate(way, turn)) {
        pn_vec point = pn_step(scan->pose.at, way, beam->reading);
        pn_vec cell = pn_map_locate(&in->perception->map, point);
        if (!trusts_map ||
            pn_map_belief(&in->perception->map, pn_floor(cell.x), pn_floor(cell.y)) != PN_FREE)
            histogram->exhausted |= !PN_PUSH(histogram->echoes, (pn_disc){point, 0});
    }
}

void pn_histogram_update(pn_polar_histogram *histogram, const pn_situation *in, bool trusts_map)
{
    histogram->in = in;
    histogram->echoes.count = 0;
    double window = pn_histogram_window(in) + pn_clearance_radius(in);
    for (int sensor = 0; sensor < PN_SENSORS; sensor++) {
        const pn_scan *scan = in->perception->filters[sensor].scan;
        for (int i = 0; i < scan->count; i++)
            if (scan->beams[i].reading < pn_min(scan->range, window))
                add_echo(histogram, scan, &scan->beams[i], trusts_map);
    }
}

// The safety check takes three standard deviations off a reading, so a direction must allow for
// that too.
double pn_clearance_radius(const pn_situation *in)
{
    return pn_radii(in, 1) + KEPT_MARGIN * in->config->margin + 3 * in->perception->noise;
}

// The time until a point at `offset` is within `reach`, for a robot with this relative velocity. A
// robot that is within it already may still move away.
static double time_to_meet(pn_vec offset, pn_vec velocity, double reach)
{
    double along = pn_dot(velocity, offset);
    if (along <= 0)
        return INFINITY;
    double square = pn_dot(velocity, velocity);
    double across = pn_cross(velocity, offset);
    double depth = reach * reach * square - across * across;
    return depth > 0 ? pn_max(along - sqrt(depth), 0) / square : INFINITY;
}

// The robot keeps its present velocity for a share of the time that it takes to change to the new.
double pn_time_to_track(const pn_situation *in, pn_vec velocity, pn_vec *threat)
{
    const pn_tracks *tracks = &in->perception->tracks;
    const pn_body *body = &in->config->body;
    const pn_motion *motion = &in->now.motion;
    if (tracks->count == 0)
        return INFINITY;
    pn_vec facing = pn_direction(motion->pose.heading);
    double turn = fabs(atan2(pn_cross(facing, velocity), pn_dot(facing, velocity)));
    double delay = DELAY_SHARE * (turn / body->max_turn_rate +
                                  fabs(pn_length(velocity) - motion->speed) / body->max_accel / 2);
    pn_vec from = pn_step(pn_here(in), facing, motion->speed * delay);
    double reach = pn_clearance_radius(in) + tracks->radius + TRACK_MARGIN * in->config->margin;
    double horizon = pn_histogram_window(in) / body->max_speed;
    double first = horizon;
    for (const pn_track *track = tracks->items; track < tracks->items + tracks->count; track++) {
        pn_vec offset = pn_sub(pn_track_at(track, in->now.time + delay), from);
        double time = delay + time_to_meet(offset, pn_sub(velocity, track->velocity), reach);
        if (track->detections >= LEAST_DETECTIONS && time < first) {
            first = time;
            *threat = pn_track_at(track, in->now.time);
        }
    }
    return first < horizon ? first : INFINITY;
}

double pn_open_distance(const pn_polar_histogram *histogram, pn_vec way, double most)
{
    const pn_situation *in = histogram->in;
    double reach = pn_clearance_radius(in);
    for (size_t i = 0; i < histogram->echoes.count; i++)
        most = pn_min(
            most, time_to_meet(pn_sub(histogram->echoes.items[i].centre, pn_here(in)), way, reach));
    double speed = in->config->body.max_speed;
    pn_vec threat;
    return pn_min(most, speed * pn_time_to_track(in, pn_scale(way, speed), &threat));
}

static double first_open(const pn_polar_histogram *histogram, double bearing, double reach,
                         double side)
{
    double step = side * PN_PI / PN_HISTOGRAM_BINS;
    int i = 1;
    while (i < PN_HISTOGRAM_BINS - 1 &&
           pn_open_distance(histogram, pn_direction(bearing + i * step), reach) < reach)
        i++;
    return pn_wrap(bearing + i * step);
}

pn_bearings pn_blocked_bearings(const pn_polar_histogram *histogram, double bearing, double reach)
{
    return (pn_bearings){first_open(histogram, bearing, reach, -1),
                         first_open(histogram, bearing, reach, 1)};
}

double pn_nearest_echo(const pn_polar_histogram *histogram, pn_bearings bearings)
{
    double half = (PN_PI + pn_wrap(bearings.to - bearings.from - PN_PI)) / 2;
    pn_vec middle = pn_direction(bearings.from + half);
    double least_cosine = cos(half);
    double nearest = INFINITY;
    for (size_t i = 0; i < histogram->echoes.count; i++) {
        pn_vec offset = pn_sub(histogram->echoes.items[i].centre, pn_here(histogram->in));
        if (pn_dot(offset, middle) >= least_cosine * pn_length(offset))
            nearest = pn_min(nearest, pn_length(offset));
    }
    return nearest;
}
