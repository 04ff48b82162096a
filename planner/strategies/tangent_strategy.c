// The strategy `tangent`: the robot is told each obstacle's centre and radius. It enlarges them by
// its own size, and passes through a point beside those that stand in its way.
#include "planner/strategies/plain_leg.h"
#include "planner/strategies/strategy.h"

// Shares of the margin: what is kept clear round an obstacle, and where the points beside it lie.
static const double KEPT = 0.25;
static const double BESIDE = 0.75;
// Robot radii. A point nearer than this is no leg's worth, so the robot goes on along the tangent.
static const double SHORTEST_LEG = 3;
// Robot radii. How often the leg is checked, and how far ahead.
static const double CHECK_EVERY = 2;
static const double CHECK_AHEAD = 12;

enum {
    MOST_SIDESTEPS = 256 // from one obstacle to the next that hides the point beside it
};

// An obstacle never takes in the robot or its aim, or no line could leave or reach them.
static double enlarged(const pn_planner *planner, const pn_disc *circle, double share)
{
    double radius = circle->radius + planner->brief.body.radius + share * planner->brief.margin;
    double nearest = pn_min(pn_distance(circle->centre, pn_here(planner)),
                            pn_distance(circle->centre, planner->aim));
    return pn_min(radius, nearest * (1 - 1e-6));
}

static bool is_inside_world(const pn_planner *planner, pn_vec point)
{
    return pn_box_holds(pn_box_grown(planner->senses->map.extent, -planner->brief.body.radius),
                        point);
}

// The obstacles that it was told of, and then the things that it is tracking.
static pn_disc obstacle(const pn_planner *planner, size_t index)
{
    const pn_planner_config *brief = &planner->brief;
    if (index < brief->circle_count)
        return brief->circles[index];
    return (pn_disc){planner->senses->tracks.items[index - brief->circle_count].at,
                     brief->body.radius};
}

// The nearest obstacle that the straight line meets. Its radius is 0 if there is none.
static pn_disc first_in_the_way(const pn_planner *planner, pn_vec from, pn_vec to)
{
    pn_disc first = {{0, 0}, 0};
    double least = INFINITY;
    for (size_t i = 0; i < planner->brief.circle_count + planner->senses->tracks.count; i++) {
        pn_disc circle = obstacle(planner, i);
        double distance = pn_segment_distance(from, to, circle.centre);
        if (distance > circle.radius + planner->brief.body.radius + planner->brief.margin ||
            distance >= enlarged(planner, &circle, KEPT))
            continue;
        double gap = pn_distance(pn_here(planner), circle.centre) - circle.radius;
        if (gap < least) {
            least = gap;
            first = circle;
        }
    }
    return first;
}

static bool place_is_clear(const pn_planner *planner, pn_vec point)
{
    return is_inside_world(planner, point) && first_in_the_way(planner, point, point).radius == 0;
}

static bool line_is_clear(pn_planner *planner, pn_vec to)
{
    return first_in_the_way(planner, pn_here(planner), to).radius == 0;
}

// Where the line from the robot touches the enlarged obstacle, on its left for a side of 1.
static pn_vec point_beside(const pn_planner *planner, const pn_disc *circle, double side)
{
    pn_vec here = pn_here(planner);
    double distance = pn_distance(here, circle->centre);
    double angle = asin(enlarged(planner, circle, BESIDE) / distance);
    double length = pn_max(distance * cos(angle), pn_radii(planner, SHORTEST_LEG));
    return pn_step(here, pn_direction(pn_bearing(here, circle->centre) + side * angle), length);
}

// Goes round obstacles on one side until it has a clear line. Returns how good the point is, as a
// length: infinite if there is none.
static double sidestep(const pn_planner *planner, double side, pn_vec *point)
{
    pn_pose pose = planner->now.motion.pose;
    *point = planner->aim;
    for (int i = 0; i < MOST_SIDESTEPS; i++) {
        pn_disc circle = first_in_the_way(planner, pose.at, *point);
        if (circle.radius == 0 && !is_inside_world(planner, *point) && i > 0)
            break;
        if (circle.radius == 0) {
            double turn = fabs(pn_wrap(pn_bearing(pose.at, *point) - pose.heading));
            return pn_distance(pose.at, *point) + pn_distance(*point, planner->aim) +
                   turn * pn_radii(planner, SHORTEST_LEG);
        }
        *point = point_beside(planner, &circle, side);
    }
    return INFINITY;
}

static pn_choice choose(pn_planner *planner, bool is_news)
{
    (void)is_news;
    pn_vec left;
    pn_vec right;
    double by_left = sidestep(planner, 1, &left);
    double by_right = sidestep(planner, -1, &right);
    if (!isfinite(pn_min(by_left, by_right)))
        return (pn_choice){.advice = PN_CUT_OFF};
    return pn_plain_leg(planner, by_left < by_right ? left : right, planner->aim, place_is_clear);
}

static bool leg_is_blocked(pn_planner *planner)
{
    return pn_falls_due(planner, &planner->watched, CHECK_EVERY) &&
           !pn_plain_leg_is_clear(planner, &planner->leg, pn_radii(planner, CHECK_AHEAD),
                                  place_is_clear);
}

const pn_strategy_ops pn_tangent_strategy = {choose, NULL, leg_is_blocked, line_is_clear, NULL};
