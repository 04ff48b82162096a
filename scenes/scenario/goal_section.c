// A robot's start and goals: the keys start, goal, goals, laps, errand and legs.
#include "base/number.h"
#include "kinematics/speed_control.h"
#include "scenes/scenario/placement.h"
#include "scenes/scenario/sections.h"

enum {
    MAX_LEGS = 10000
};

static bool read_goal_mapping(const pn_node *node, pn_goal *goal, pn_error *error)
{
    static const pn_key keys[] = {
        {.name = "at"},
        {"heading_deg", PN_KEY_DEGREES, offsetof(pn_goal, heading), 0, -3600, 3600, NULL},
        {.name = "label"},
        {"turn_round", PN_KEY_FLAG, offsetof(pn_goal, turns_round), 0, 0, 0, NULL},
        {.name = "path"},
        {.name = "speed"},
        {.name = "repeat"},
        {.name = "delay"},
        {0}};
    const pn_node *label = pn_node_find(node, "label");
    if (!pn_read_section(node, keys, goal, error) ||
        (label && !pn_read_text(label, &goal->label, error)))
        return false;
    bool moves = pn_node_find(node, "path") || pn_node_find(node, "speed") ||
                 pn_node_find(node, "repeat") || pn_node_find(node, "delay");
    if (moves == (pn_node_find(node, "at") != NULL))
        return pn_fail_node(error, node, "needs either 'at', or 'path' and 'speed'");
    const pn_node *heading = pn_node_find(node, "heading_deg");
    if (moves && heading)
        return pn_fail_node(error, heading, "a goal that moves cannot have a heading");
    goal->has_heading = heading != NULL;
    return !moves || pn_read_waypoint_motion(node, &goal->path, error);
}

// ROS writes a pose as [x, y, yaw]. Its unit would be a guess, so the error shows the right form.
static bool read_goal_position(const pn_node *node, pn_vec *at, pn_error *error)
{
    double pose[3];
    if (!pn_read_tuple(node, "[x, y, yaw]", PN_COUNT(pose), pose, NULL))
        return pn_read_point(node, at, error);
    double degrees = fabs(pose[2]) <= 2 * PN_PI ? round(pn_degrees(pose[2])) : pose[2];
    return pn_fail_node(error, node,
                        "must be [x, y], but has 3 values (is a decimal comma among them?); a goal "
                        "with a heading, in degrees, is written {at: [%s, %s], heading_deg: %s}",
                        pn_numeral_brief(pose[0]).text, pn_numeral_brief(pose[1]).text,
                        pn_numeral_brief(degrees).text);
}

// NULL for a goal that moves.
static const pn_node *position_of(const pn_node *goal)
{
    return goal->kind == PN_MAPPING ? pn_node_find(goal, "at") : goal;
}

static bool read_goal(const pn_node *node, pn_robot_spec *robot, pn_error *error)
{
    if (!PN_PUSH(robot->goals, (pn_goal){0}))
        return pn_fail_memory(error);
    pn_goal *goal = &robot->goals.items[robot->goals.count - 1];
    if (node->kind == PN_MAPPING && !read_goal_mapping(node, goal, error))
        return false;
    pn_vec at;
    return !position_of(node) || (read_goal_position(position_of(node), &at, error) &&
                                  (PN_PUSH(goal->path.points, at) || pn_fail_memory(error)));
}

// Reads the first lap.
static bool read_goals(const pn_node *section, pn_robot_spec *robot, pn_error *error)
{
    const pn_node *list = pn_node_find(section, "goals");
    if (!list) {
        const pn_node *goal = pn_read_required(section, "goal", error);
        if (goal && goal->kind == PN_LIST && goal->children.count > 0 &&
            goal->children.items[0]->kind != PN_SCALAR)
            return pn_fail_node(error, goal, "must be [x, y]; a list of goals goes under 'goals'");
        return goal && read_goal(goal, robot, error);
    }
    if (pn_node_find(section, "goal"))
        return pn_fail_node(error, list, "give either 'goal' or 'goals', not both");
    if (!pn_check_list(list, 1, PN_MAX_GOALS, "goals", error))
        return false;
    size_t count = list->children.count * (size_t)robot->laps;
    if (count > PN_MAX_GOALS)
        return pn_fail_node(error, pn_node_find(section, "laps"),
                            "it makes %zu goals, and the limit is %d", count, PN_MAX_GOALS);
    for (size_t i = 0; i < list->children.count; i++)
        if (!read_goal(list->children.items[i], robot, error))
            return false;
    return true;
}

static bool read_leg(const pn_node *node, pn_given_leg *leg, pn_error *error)
{
    // In the order of pn_mode, starting at PN_MOVE_TO_GOAL.
    static const char *const modes[] = {"move_to_goal", "move_to_intergoal", "obstacle_avoidance",
                                        "path_smoothing", NULL};
    // With N = 1 the lead angle stays constant, so the robot can circle its target.
    static const pn_key keys[] = {
        {"mode", PN_KEY_CHOICE, offsetof(pn_given_leg, mode), 1, 0, 0, modes},
        {.name = "to"},
        {"N", PN_KEY_REAL, offsetof(pn_given_leg, gain), 2, 1.01, 100, NULL},
        {0}};
    const pn_node *to =
        pn_read_section(node, keys, leg, error) ? pn_read_required(node, "to", error) : NULL;
    leg->mode = (pn_mode)(leg->mode + PN_MOVE_TO_GOAL);
    return to && pn_read_point(to, &leg->target, error);
}

// A leg is driven unchanged, so a car must be able to steer it. *pose moves on to its end.
static bool check_steering(const pn_node *node, const pn_robot_spec *robot,
                           const pn_given_leg *given, pn_pose *pose, pn_error *error)
{
    const double caution = 1.01; // The leg's start is only predicted.
    const pn_body *body = &robot->body;
    if (body->drive != PN_CAR || pn_distance(pose->at, given->target) <= robot->goal_tolerance)
        return true;
    pn_manoeuvre leg = {.guided = pn_guided_leg(*pose, given->target, given->gain)};
    double least_range = pn_resting_range(body, robot->goal_tolerance);
    double curvature = pn_curve_bounds_of(&leg, &(pn_motion){.pose = *pose}, least_range).curvature;
    *pose = pn_leg_at_range(&leg.guided, robot->goal_tolerance);
    return pn_can_steer(body, caution * curvature) ||
           pn_fail_node(error, node, "it turns with a radius of %s m, too tightly for this car",
                        pn_numeral_brief(round(1e3 / curvature) / 1e3).text);
}

static bool read_legs(const pn_node *list, pn_robot_spec *robot, pn_error *error)
{
    if (list && !pn_check_list(list, 0, MAX_LEGS, "legs", error))
        return false;
    pn_pose pose = robot->start;
    for (size_t i = 0; list && i < list->children.count; i++) {
        const pn_node *node = list->children.items[i];
        pn_given_leg leg = {0};
        if (!read_leg(node, &leg, error) || !check_steering(node, robot, &leg, &pose, error))
            return false;
        if (!PN_PUSH(robot->legs, leg))
            return pn_fail_memory(error);
    }
    return true;
}

static bool read_errand(const pn_node *section, pn_robot_spec *robot, pn_error *error)
{
    static const char *const errands[] = {"serve", NULL};
    static const char *const conflicts[] = {"goal", "goals", "legs", NULL};
    const pn_node *errand = pn_node_find(section, "errand");
    int choice = 0;
    if (!pn_read_choice(errand, errands, &choice, error))
        return false;
    for (const char *const *conflict = conflicts; *conflict; conflict++)
        if (pn_node_find(section, *conflict))
            return pn_fail_node(error, errand, "give either 'errand' or '%s', not both", *conflict);
    robot->serves = true;
    const pn_node *start = pn_node_find(section, "start");
    return !start || pn_read_point(start, &robot->start.at, error);
}

bool pn_read_start_and_goals(const pn_node *robot_section, pn_robot_spec *robot, pn_error *error)
{
    if (robot->laps > 1 && !pn_node_find(robot_section, "goals"))
        return pn_fail_node(error, pn_node_find(robot_section, "laps"),
                            "only a list under 'goals' can be repeated");
    if (pn_node_find(robot_section, "errand"))
        return read_errand(robot_section, robot, error);
    const pn_node *start = pn_read_required(robot_section, "start", error);
    return start && pn_read_point(start, &robot->start.at, error) &&
           read_goals(robot_section, robot, error) &&
           read_legs(pn_node_find(robot_section, "legs"), robot, error);
}

static const pn_raster_mark *find_kitchen(const pn_raster *map)
{
    for (size_t i = 0; i < map->marks.count; i++)
        if (map->marks.items[i].symbol == 'S')
            return &map->marks.items[i];
    return NULL;
}

// A serving robot starts in the kitchen, unless `start` is given.
static bool place_start(const pn_node *section, const pn_world *world, pn_robot_spec *robot,
                        pn_error *error)
{
    const pn_node *errand = pn_node_find(section, "errand");
    const pn_node *start = pn_node_find(section, "start");
    const pn_raster_mark *kitchen = errand ? find_kitchen(&world->map) : NULL;
    if (errand && !kitchen)
        return pn_fail_node(error, errand,
                            "there is no kitchen: world.map must be a text floor plan with an S");
    pn_error cause;
    if (start || !kitchen)
        return pn_check_start(world, &robot->body, robot->start, &cause) ||
               pn_fail_node(error, start, "%s", cause.message);
    robot->start.at = pn_raster_place(&world->map, (pn_vec){kitchen->x + 0.5, kitchen->y + 0.5});
    return pn_check_heading(world, &robot->body, robot->start, &cause) ||
           pn_fail_node(error, errand, "%s", cause.message);
}

static bool check_goal(const pn_node *node, const pn_goal *goal, const pn_world *world,
                       const pn_robot_spec *robot, pn_error *error)
{
    const pn_node *path = pn_node_find(node, "path");
    pn_error cause;
    for (size_t i = 0; i < goal->path.points.count; i++)
        if (!pn_check_position(world, &robot->body, goal->path.points.items[i],
                               robot->goal_tolerance, &cause))
            return pn_fail_node(error, path ? path->children.items[i] : position_of(node), "%s",
                                cause.message);
    return true;
}

static bool place_goals(const pn_node *section, const pn_world *world, pn_robot_spec *robot,
                        pn_error *error)
{
    const pn_node *list = pn_node_find(section, "goals");
    size_t lap = robot->goals.count;
    for (size_t i = 0; i < lap; i++)
        if (!check_goal(list ? list->children.items[i] : pn_node_find(section, "goal"),
                        &robot->goals.items[i], world, robot, error))
            return false;
    for (size_t i = lap; list && i < lap * (size_t)robot->laps; i++)
        if (!read_goal(list->children.items[i % lap], robot, error))
            return false;
    return true;
}

bool pn_place_start_and_goals(const pn_node *robot_section, const pn_world *world,
                              pn_robot_spec *robot, pn_error *error)
{
    if (!place_start(robot_section, world, robot, error) ||
        !place_goals(robot_section, world, robot, error))
        return false;
    const pn_node *legs = pn_node_find(robot_section, "legs");
    for (size_t i = 0; i < robot->legs.count; i++)
        if (!pn_box_holds(world->extent, robot->legs.items[i].target))
            return pn_fail_node(error, pn_node_find(legs->children.items[i], "to"),
                                "it is outside the world");
    return true;
}
