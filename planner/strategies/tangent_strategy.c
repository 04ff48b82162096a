// The strategy `tangent`, the paper's first method: the robot is told each obstacle's centre and
// radius. It enlarges them by its own size, and drives to a point beside those that are in its way.
#include "planner/strategies/strategy.h"

// The share of the margin by which that point lies outside the clearance radius.
static const double BESIDE = 0.63;

// Robot radii. If the point is nearer than this, the robot goes on along the tangent.
static const double SHORTEST_LEG = 3;

enum {
    MOST_SIDESTEPS = 256 // from one obstacle to the next that hides the point beside it
};

static size_t obstacle_count(const pn_situation *in)
{
    return in->config->circle_count + in->perception->tracks.count;
}

// The obstacles that it was told of, and then the tracks that stand. One that moves has no radius.
static pn_disc obstacle(const pn_situation *in, size_t index)
{
    const pn_tracks *tracks = &in->perception->tracks;
    if (index < in->config->circle_count)
        return in->config->circles[index];
    const pn_track *track = &tracks->all.items[index - in->config->circle_count];
    return (pn_disc){track->disc.at, track->state == PN_STANDING ? track->disc.radius : 0};
}

// An obstacle never takes in the robot or its aim, or no line could leave or reach them.
static double enlarged(const pn_situation *in, pn_disc circle, double extra)
{
    double ends =
        pn_min(pn_distance(circle.centre, pn_here(in)), pn_distance(circle.centre, in->aim));
    return pn_min(circle.radius + pn_clearance_radius(in) + extra, ends * (1 - 1e-6));
}

static bool is_inside_world(const pn_situation *in, pn_vec point)
{
    return pn_box_holds(pn_box_grown(in->perception->map.extent, -pn_radii(in, 1)), point);
}

static double line_cost(pn_strategy_state *self, const pn_situation *in, pn_vec a, pn_vec b,
                        double budget)
{
    (void)self;
    pn_box near = pn_box_grown(pn_box_including((pn_box){a, a}, b),
                               in->config->body.footprint.reach + in->config->margin);
    double passing = is_inside_world(in, b) || pn_same_vec(b, in->aim) ? 0 : INFINITY;
    for (size_t i = 0; i < obstacle_count(in) && isfinite(passing); i++) {
        pn_disc circle = obstacle(in, i);
        if (circle.radius > 0 && pn_box_holds(pn_box_grown(near, circle.radius), circle.centre))
            passing = pn_max(passing, pn_passing_cost(in, a, b, circle));
    }
    double cost = pn_distance(a, b) + passing;
    return cost <= budget ? cost : INFINITY;
}

// The nearest obstacle on the line from the robot. Its radius is 0 if there is none.
static pn_disc first_in_the_way(const pn_situation *in, pn_vec to)
{
    pn_disc first = {{0, 0}, 0};
    double least = INFINITY;
    double clearance = pn_clearance_radius(in);
    for (size_t i = 0; i < obstacle_count(in); i++) {
        pn_disc circle = obstacle(in, i);
        double distance = pn_segment_distance(pn_here(in), to, circle.centre);
        if (circle.radius == 0 || distance > circle.radius + clearance ||
            distance >= enlarged(in, circle, 0))
            continue;
        double gap = pn_distance(pn_here(in), circle.centre) - circle.radius;
        if (gap < least) {
            least = gap;
            first = circle;
        }
    }
    return first;
}

// Where the line from the robot touches the enlarged obstacle, on its left for a side of 1.
static pn_vec point_beside(const pn_situation *in, pn_disc circle, double side)
{
    pn_vec here = pn_here(in);
    double distance = pn_distance(here, circle.centre);
    double angle = asin(enlarged(in, circle, BESIDE * in->config->margin) / distance);
    double length = pn_max(distance * cos(angle), pn_radii(in, SHORTEST_LEG));
    return pn_step(here, pn_direction(pn_bearing(here, circle.centre) + side * angle), length);
}

// Goes round obstacles on one side until it has a clear line. Returns the cost of the point, in
// metres: infinite if there is none.
static double sidestep(const pn_situation *in, double side, pn_vec *point)
{
    pn_pose pose = in->now.motion.pose;
    *point = in->aim;
    for (int i = 0; i < MOST_SIDESTEPS; i++) {
        pn_disc circle = first_in_the_way(in, *point);
        if (circle.radius == 0 && !is_inside_world(in, *point) && i > 0)
            break;
        if (circle.radius == 0) {
            double turn = fabs(pn_wrap(pn_bearing(pose.at, *point) - pose.heading));
            return pn_distance(pose.at, *point) + pn_distance(*point, in->aim) +
                   turn * pn_radii(in, SHORTEST_LEG);
        }
        *point = point_beside(in, circle, side);
    }
    return INFINITY;
}

static void find_path(pn_strategy_state *self, const pn_situation *in)
{
    pn_vec left;
    pn_vec right;
    double by_left = sidestep(in, 1, &left);
    double by_right = sidestep(in, -1, &right);
    self->path.corners.count = 0;
    if (isfinite(pn_min(by_left, by_right)))
        pn_set_path_through(self, in, by_left < by_right ? left : right);
}

const pn_strategy_ops pn_tangent_strategy = {NULL, line_cost, find_path, NULL};
