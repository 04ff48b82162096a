// The section `robot`, or an entry of `robots`, with its planner's settings.
#include "base/number.h"
#include "scenes/scenario/sections.h"

// Robot radii. Finer cells only make the map slower, and coarser ones close real gaps.
static const double CELL_SIZE = 0.25, LEAST_CELL_SIZE = 0.125, MOST_CELL_SIZE = 0.5;
static const double MARGIN = 1, LEAST_MARGIN = 0.25, MOST_MARGIN = 1.5;
// Robot radii. With more noise than this, cells of the usual size can close a narrow door.
static const double SLIGHT_NOISE = 0.06, NOISY_CELL_SIZE = 1.0 / 6;
// Along a side of the robot's map. Its index of tiles is allocated for the whole world at once.
static const double MAX_MAP_CELLS = 1 << 18;

// In the order of pn_drive_kind.
static const char *const DRIVES[] = {"differential", "car", "omni", NULL};

#define ROBOT(member) offsetof(pn_robot_spec, member)
const pn_key PN_ROBOT_KEYS[] = {
    {.name = "start"},
    {.name = "goal"},
    {.name = "goals"},
    {"laps", PN_KEY_WHOLE, ROBOT(laps), 1, 1, PN_MAX_GOALS, NULL},
    {.name = "errand"},
    {.name = "name"},
    {.name = "model"},
    {"heading_deg", PN_KEY_DEGREES, ROBOT(start.heading), 0, -3600, 3600, NULL},
    {"goal_tolerance", PN_KEY_REAL, ROBOT(goal_tolerance), 0.05, 1e-6, 1e4, NULL},
    {"heading_tolerance_deg", PN_KEY_DEGREES, ROBOT(heading_tolerance), 5, 0.001, 180, NULL},
    {"radius", PN_KEY_REAL, ROBOT(body.radius), 0.2, 1e-3, 1e3, NULL},
    {.name = "footprint"},
    {"drive", PN_KEY_CHOICE, ROBOT(body.drive), PN_DIFFERENTIAL, 0, 0, DRIVES},
    {"min_turn_radius", PN_KEY_REAL, ROBOT(body.min_turn_radius), 0, 1e-3, 1e4, NULL},
    {"wheelbase", PN_KEY_REAL, ROBOT(body.wheelbase), 0, 1e-4, 2e3, NULL},
    {"track", PN_KEY_REAL, ROBOT(body.track), 0, 1e-4, 2e3, NULL},
    {"max_speed", PN_KEY_REAL, ROBOT(body.max_speed), 0.5, 1e-4, 1e3, NULL},
    {"max_reverse_speed", PN_KEY_REAL, ROBOT(body.max_reverse_speed), 0, 0, 1e3, NULL},
    {"max_accel", PN_KEY_REAL, ROBOT(body.max_accel), 1, 1e-4, 1e5, NULL},
    {"max_turn_rate_deg", PN_KEY_DEGREES, ROBOT(body.max_turn_rate), 90, 0.1, 36000, NULL},
    {"max_turn_accel_deg", PN_KEY_DEGREES, ROBOT(body.max_turn_accel), INFINITY, 0.1, 1e7, NULL},
    {.name = "sonar", PN_KEY_GROUP},
    {.name = "lidar", PN_KEY_GROUP},
    {.name = "odometry", PN_KEY_GROUP},
    {.name = "look", PN_KEY_GROUP},
    {.name = "legs", PN_KEY_GROUP},
    {.name = "planner", PN_KEY_GROUP},
    {0},
};

// In the order of pn_strategy.
static const char *const STRATEGIES[] = {"astar", "tangent", "histogram", NULL};

#define PLANNER(member) offsetof(pn_planner_spec, member)
const pn_key PN_PLANNER_KEYS[] = {
    {"strategy", PN_KEY_CHOICE, PLANNER(strategy), PN_ASTAR, 0, 0, STRATEGIES},
    {"known_map", PN_KEY_FLAG, PLANNER(known_map), false, 0, 0, NULL},
    {"N", PN_KEY_REAL, PLANNER(gain), 0, 2, 50, NULL},
    {.name = "cell_size"},
    {.name = "margin"},
    {"traffic_speed", PN_KEY_REAL, PLANNER(traffic_speed), NAN, 0, 1e3, NULL},
    {.name = "traffic_yields"},
    {0},
};

// A length whose default and limits are so many robot radii.
static bool read_in_radii(const pn_node *node, double radius, double least, double most,
                          double *length, pn_error *error)
{
    const double rounding = 1e-12;
    return !node || pn_read_real(node, least * radius * (1 - rounding),
                                 most * radius * (1 + rounding), length, error);
}

static bool read_planner(const pn_node *section, pn_robot_spec *robot, pn_error *error)
{
    pn_planner_spec *planner = &robot->planner;
    double radius = robot->body.radius;
    bool is_noisy = pn_max(robot->sonar.noise, robot->lidar.noise) > SLIGHT_NOISE * radius;
    planner->cell_size = (is_noisy ? NOISY_CELL_SIZE : CELL_SIZE) * radius;
    planner->margin = MARGIN * radius;
    const pn_node *yields = pn_node_find(section, "traffic_yields");
    return pn_read_section(section, PN_PLANNER_KEYS, planner, error) &&
           (!yields || pn_read_flag(yields, &planner->traffic_yields, error)) &&
           read_in_radii(pn_node_find(section, "cell_size"), radius, LEAST_CELL_SIZE,
                         MOST_CELL_SIZE, &planner->cell_size, error) &&
           read_in_radii(pn_node_find(section, "margin"), radius, LEAST_MARGIN, MOST_MARGIN,
                         &planner->margin, error);
}

static bool check_extent(const pn_node *section, pn_box extent, double cell, pn_error *error)
{
    double side = pn_box_longer_side(extent);
    return side <= MAX_MAP_CELLS * cell ||
           pn_fail_node(error, section,
                        "the world is %s m across, and the limit for a robot of this size is %s m",
                        pn_numeral_brief(side).text, pn_numeral_brief(MAX_MAP_CELLS * cell).text);
}

static const pn_node *planner_of(const pn_document *document, const pn_node *section)
{
    const pn_node *own = pn_node_find(section, "planner");
    return own ? own : pn_node_find(document->root, "planner");
}

bool pn_read_robot(pn_document *document, const pn_node *section, pn_robot_spec *robot,
                   pn_error *error)
{
    if (!pn_read_section(section, PN_ROBOT_KEYS, robot, error) ||
        !pn_read_body(section, &robot->body, error))
        return false;
    const pn_node *name = pn_node_find(section, "name");
    const pn_node *planner = pn_node_find(document->root, "planner");
    pn_node *own_planner = pn_node_find(section, "planner");
    if (own_planner && !pn_node_inherit(document, own_planner, planner, NULL))
        return pn_fail_memory(error);
    return (!name || pn_read_text(name, &robot->name, error)) &&
           pn_read_sensors(section, robot, error) &&
           pn_read_look(pn_node_find(section, "look"), &robot->look, error) &&
           read_planner(planner_of(document, section), robot, error) &&
           pn_read_start_and_goals(section, robot, error);
}

bool pn_place_robot(const pn_document *document, const pn_node *section, const pn_world *world,
                    pn_robot_spec *robot, pn_error *error)
{
    if (!pn_node_find(planner_of(document, section), "traffic_yields"))
        robot->planner.traffic_yields = world->movers.count == 0;
    return check_extent(section, world->extent, robot->planner.cell_size, error) &&
           pn_place_start_and_goals(section, world, robot, error);
}
