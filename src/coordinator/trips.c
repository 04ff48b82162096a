#include "src/coordinator/trips.h"

#include "scenes/scenario/placement.h"

#include <stdlib.h>
#include <string.h>

static bool copy_scenario(pn_trips *trips, const pn_scenario *original)
{
    size_t count = original->robots.count;
    pn_robot_spec *robots = calloc(count, sizeof *robots);
    struct pn_own_goal *goals = calloc(count, sizeof *goals);
    if (!robots || !goals) {
        free(robots);
        free(goals);
        return false;
    }
    memcpy(robots, original->robots.items, count * sizeof *robots);
    trips->goals = goals;
    trips->scenario = *original;
    trips->scenario.robots.items = robots;
    return true;
}

void pn_trips_free(pn_trips *trips)
{
    free(trips->scenario.robots.items);
    free(trips->goals);
}

static bool check_start(const pn_scenario *scenario, size_t index, pn_pose start, pn_error *error)
{
    pn_error cause;
    if (!pn_check_start(&scenario->world, &scenario->robots.items[index].body, start, &cause))
        return pn_fail(error, "%s: start: %s", scenario->path, cause.message);
    return !pn_start_touches(scenario, index, start, scenario->robots.count, &cause) ||
           pn_fail(error, "%s: start: it touches %s", scenario->path, cause.message);
}

static bool check_goal(const pn_scenario *scenario, const pn_robot_spec *robot, pn_vec goal,
                       pn_error *error)
{
    pn_error cause;
    return pn_check_position(&scenario->world, &robot->body, goal, robot->goal_tolerance, &cause) ||
           pn_fail(error, "%s: goal: %s", scenario->path, cause.message);
}

static void give_goal(pn_robot_spec *robot, struct pn_own_goal *own, const double goal[3])
{
    own->at = (pn_vec){goal[0], goal[1]};
    own->goal = (pn_goal){.path.points = {.items = &own->at, .count = 1},
                          .has_heading = !isnan(goal[2]),
                          .heading = isnan(goal[2]) ? 0 : goal[2]};
    robot->goals.items = &own->goal;
    robot->goals.count = 1;
    robot->laps = 1;
    robot->serves = false;
}

static bool change_trip(pn_trips *trips, size_t index, const double start[3], const double goal[3],
                        pn_error *error)
{
    const pn_scenario *scenario = &trips->scenario;
    pn_robot_spec robot = scenario->robots.items[index];
    if (robot.legs.count > 0)
        return pn_fail(error, "%s: the robot '%s' has given legs, so it can take no other trip",
                       scenario->path, robot.name);
    if ((start && !isfinite(start[2])) || (goal && isinf(goal[2])))
        return pn_fail(error, "%s: a heading must be a finite number", scenario->path);
    if (start)
        robot.start = (pn_pose){{start[0], start[1]}, start[2]};
    if ((start && !check_start(scenario, index, robot.start, error)) ||
        (goal && !check_goal(scenario, &robot, (pn_vec){goal[0], goal[1]}, error)))
        return false;
    if (goal)
        give_goal(&robot, &trips->goals[index], goal);
    scenario->robots.items[index] = robot;
    return true;
}

bool pn_trips_change(pn_trips *trips, const pn_scenario *original, uint64_t seed, int robot,
                     const double start[3], const double goal[3], pn_error *error)
{
    if (!trips->goals && !copy_scenario(trips, original))
        return pn_fail_memory(error);
    if ((start || goal) && !change_trip(trips, (size_t)robot, start, goal, error))
        return false;
    trips->scenario.seed = seed;
    return true;
}
