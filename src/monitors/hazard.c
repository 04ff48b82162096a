// If a velocity varies by at most D in a time T, the point strays from its chord by at most D T
// / 4. So the distance from the chord, less that, is one that the robot is sure to keep.
#include "src/monitors/hazard.h"

// Robot radii. A longer query costs more, and spares the next few.
static const double QUERY_RANGE = 4;

size_t pn_hazard_count(const pn_scenario *scenario, pn_hazard_kind kind)
{
    switch (kind) {
    case PN_HAZARD_AREA:
        return scenario->require.keep_out.count;
    case PN_HAZARD_ROBOT:
        return scenario->robots.count;
    case PN_HAZARD_MOVER:
        return scenario->world.movers.count;
    default:
        return 1;
    }
}

static pn_motion motion_at(const pn_truth *truth, size_t robot, double time)
{
    return pn_motion_at(truth->flow, &truth->segments[robot], time);
}

pn_vec pn_truth_place(const pn_truth *truth, size_t robot, double time)
{
    return motion_at(truth, robot, time).pose.at;
}

// A stretch of a motion, which keeps within `stray` of a point that goes evenly from a to b.
typedef struct chord {
    pn_vec a, b;
    double stray;
} chord;

// Within a segment the speed changes one way only.
static chord robot_chord(const pn_truth *truth, size_t robot, double from, double to)
{
    const pn_leg *leg = truth->segments[robot].segment.leg;
    pn_motion a = motion_at(truth, robot, from);
    pn_motion b = motion_at(truth, robot, to);
    double turn = leg ? pn_turn_bound(leg, &a, &b, to - from) : 0;
    double variation = fabs(b.speed - a.speed) + pn_max(a.speed, b.speed) * turn;
    return (chord){a.pose.at, b.pose.at, variation * (to - from) / 4};
}

static chord mover_chord(const pn_waypoint_motion *path, double from, double to)
{
    pn_motion_sample a = pn_waypoint_motion_at(path, from);
    double variation = a.until < to ? 2 * path->speed : 0;
    return (chord){a.at, pn_waypoint_motion_at(path, to).at, variation * (to - from) / 4};
}

static double depth_in(pn_box box, pn_vec point)
{
    return pn_min(pn_min(point.x - box.min.x, box.max.x - point.x),
                  pn_min(point.y - box.min.y, box.max.y - point.y));
}

static double area_distance(const pn_obstacle *area, chord own)
{
    const pn_vec *points = area->points.items;
    size_t count = area->points.count;
    double distance = pn_obstacle_distance(area, own.a);
    for (size_t i = 0; i < count; i++) {
        pn_capsule side = {points[i], points[(i + 1) % count], area->radius};
        distance = pn_min(distance, pn_capsule_distance(&side, own.a, own.b));
    }
    return distance;
}

static double disc_distance(chord own, chord other, double radius)
{
    return pn_segment_distance(pn_sub(other.a, own.a), pn_sub(other.b, own.b), (pn_vec){0, 0}) -
           other.stray - radius;
}

// From the robot's chord to the hazard's outline: never more than the truth.
static double distance(const pn_truth *truth, const pn_hazard *hazard, chord own, double from,
                       double to)
{
    const pn_scenario *scenario = truth->scenario;
    const pn_world *world = &scenario->world;
    switch (hazard->kind) {
    case PN_HAZARD_SOLID: {
        double radius = scenario->robots.items[hazard->robot].body.radius;
        return pn_world_distance(world, own.a, own.b, hazard->reach + QUERY_RANGE * radius);
    }
    case PN_HAZARD_OUTSIDE:
        return pn_min(depth_in(world->extent, own.a), depth_in(world->extent, own.b));
    case PN_HAZARD_AREA:
        return area_distance(&scenario->require.keep_out.items[hazard->index], own);
    case PN_HAZARD_ROBOT:
        return disc_distance(own, robot_chord(truth, hazard->index, from, to),
                             scenario->robots.items[hazard->index].body.radius);
    default: {
        const pn_mover *mover = &world->movers.items[hazard->index];
        return disc_distance(own, mover_chord(&mover->path, from, to), mover->radius);
    }
    }
}

static double length_of(const pn_segment *segment)
{
    return segment->to.odometer - segment->from.odometer;
}

// Most robots of a fleet are so far off that neither segment needs integrating.
static double rough_gap(const pn_truth *truth, const pn_hazard *hazard)
{
    const pn_segment *own = &truth->segments[hazard->robot].segment;
    const pn_segment *other = &truth->segments[hazard->index].segment;
    return pn_distance(own->to.pose.at, other->to.pose.at) - length_of(own) - length_of(other) -
           truth->scenario->robots.items[hazard->index].body.radius - hazard->reach;
}

typedef struct sweep {
    const pn_truth *truth;
    const pn_hazard *hazard;
    double gap; // in the last interval that was tested
} sweep;

static bool is_clear(void *context, double from, double to)
{
    sweep *self = context;
    const pn_hazard *hazard = self->hazard;
    chord own = robot_chord(self->truth, hazard->robot, from, to);
    self->gap = distance(self->truth, hazard, own, from, to) - own.stray - hazard->reach;
    return self->gap > 0;
}

double pn_hazard_follow(const pn_truth *truth, const pn_hazard *hazard, double from, double to,
                        double *spare)
{
    if (hazard->kind == PN_HAZARD_ROBOT && hazard->index == hazard->robot)
        return INFINITY;
    sweep self = {truth, hazard, hazard->kind == PN_HAZARD_ROBOT ? rough_gap(truth, hazard) : 0};
    double time = self.gap > 0 ? INFINITY : pn_first_contact(from, to, is_clear, &self);
    if (isinf(time))
        *spare = pn_min(*spare, self.gap);
    return time;
}
