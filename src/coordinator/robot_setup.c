#include "src/coordinator/robot_setup.h"

#include "sensors/mapping/echo_update.h"

#include <stdlib.h>

// The uses of random numbers, after those of the range sensors.
enum {
    PLANNER_STREAM = PN_SENSORS,
    ODOMETRY_STREAM,
};

// A robot's random numbers follow from its name, so that its place in the list changes nothing.
// The hash is FNV-1a.
static uint64_t stream_of(const char *name, int use)
{
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (; *name; name++)
        hash = (hash ^ (unsigned char)*name) * UINT64_C(0x100000001b3);
    return hash + (uint64_t)use;
}

// By default a robot is told only whether anything else moves. It then expects a brisk walk, or
// robots that are somewhat faster than itself.
static double traffic_speed(const pn_scenario *scenario, const pn_robot_spec *own)
{
    const double walking_speed = 1.5;
    if (!isnan(own->planner.traffic_speed))
        return own->planner.traffic_speed;
    bool is_alone = scenario->world.movers.count == 0 && scenario->robots.count == 1;
    if (is_alone)
        return 0;
    return own->planner.traffic_yields ? 1.5 * own->body.max_speed
                                       : pn_max(walking_speed, own->body.max_speed);
}

static double ping_period(const pn_robot *robot, double period)
{
    double rate = 0;
    for (int sensor = 0; sensor < PN_SENSORS; sensor++)
        if (robot->finders[sensor].scan.count > 0)
            rate = pn_max(rate, robot->finders[sensor].rate);
    return pn_max(1 / rate, period);
}

// A robot that cannot see all the floor around its outline could not make its first move safely. It
// is told what is free within its turning circle, as the person who sets it down would check.
static void survey_start(pn_robot *robot, const pn_world *world)
{
    enum {
        SECTORS = 144
    };
    const pn_body *body = &robot->spec->body;
    double range = body->footprint.reach + body->radius / 2;
    pn_sector sectors[SECTORS];
    for (int i = 0; i < SECTORS; i++) {
        double width = 2 * PN_PI / SECTORS;
        double angle = (i + 0.5) * width - PN_PI;
        pn_cone cone = {robot->spec->start.at, pn_direction(angle), pn_direction(angle + width)};
        sectors[i] = (pn_sector){
            angle, width,    cone.right, cone.left, pn_world_echo(world, &cone, range, NULL),
            true,  cone.apex};
    }
    pn_perceive_start(&robot->perception, sectors, SECTORS);
}

static bool init_sensors(pn_robot *robot, uint64_t seed)
{
    const pn_robot_spec *spec = robot->spec;
    for (int sensor = 0; sensor < PN_SENSORS; sensor++)
        if (!pn_rangefinder_init(&robot->finders[sensor], spec, (pn_sensor)sensor, seed,
                                 stream_of(spec->name, sensor)) ||
            !pn_readout_init(&robot->readouts[sensor], &robot->finders[sensor].scan))
            return false;
    return pn_odometry_init(&robot->odometry, spec, &robot->motion, seed,
                            stream_of(spec->name, ODOMETRY_STREAM));
}

// The sectors of a scan are enough only for a disc that turns freely, and senses from its centre.
static bool needs_local_grid(const pn_robot *robot)
{
    bool is_needed = !pn_turns_freely(&robot->spec->body);
    for (int sensor = 0; sensor < PN_SENSORS; sensor++)
        for (int i = 0; i < robot->finders[sensor].scan.count; i++)
            is_needed |= pn_length(robot->finders[sensor].scan.beams[i].mount) > 0;
    return is_needed;
}

static bool init_perception(pn_robot *robot, const pn_scenario *scenario)
{
    const pn_robot_spec *spec = robot->spec;
    const pn_world *world = &scenario->world;
    pn_perception_config config = {.extent = world->extent,
                                   .cell = spec->planner.cell_size,
                                   .radius = spec->body.radius,
                                   .footprint = &spec->body.footprint,
                                   .has_local_grid = needs_local_grid(robot),
                                   .traffic_speed = traffic_speed(scenario, spec)};
    for (int sensor = 0; sensor < PN_SENSORS; sensor++)
        config.scans[sensor] = &robot->finders[sensor].scan;
    // From there, something that comes head on leaves twice the time that is needed to dodge it.
    config.tracking_range =
        2 * pn_dodging_time(&spec->body) * (spec->body.max_speed + config.traffic_speed);
    if (!pn_perception_init(&robot->perception, &config))
        return false;
    if (robot->perception.local_grid && pn_has_blind_areas(&robot->perception))
        survey_start(robot, world);
    for (size_t i = 0; spec->planner.known_map && i < world->surfaces.count; i++)
        pn_mark_surface(&robot->perception.map, &world->surfaces.items[i]);
    return true;
}

typedef PN_ARRAY(pn_disc) discs;

// A circle is itself, and a wall is a chain of small ones.
static bool cover_surface(discs *circles, const pn_capsule *surface, double spacing)
{
    pn_vec along = pn_sub(surface->b, surface->a);
    int count = (int)(pn_length(along) / spacing) + 1;
    double radius = surface->radius + pn_length(along) / count / 2;
    for (int i = 0; i < count; i++)
        if (!PN_PUSH(*circles, (pn_disc){pn_step(surface->a, along, (i + 0.5) / count), radius}))
            return false;
    return true;
}

// The edge of the bounds comes first among the surfaces, and the planner knows it already.
static bool list_circles(pn_robot *robot, const pn_world *world, pn_planner_config *config)
{
    const double most_circles = 1e5;
    size_t first = world->has_bounds ? 4 : 0;
    double length = 0;
    for (size_t i = first; i < world->surfaces.count; i++)
        length += pn_distance(world->surfaces.items[i].a, world->surfaces.items[i].b);
    double spacing = pn_max(config->body.radius / 2, length / most_circles);
    discs circles = {0};
    bool listed = true;
    for (size_t i = first; listed && i < world->surfaces.count; i++)
        listed = cover_surface(&circles, &world->surfaces.items[i], spacing);
    config->circles = robot->circles = circles.items;
    config->circle_count = circles.count;
    return listed;
}

static bool init_planner(pn_robot *robot, const pn_scenario *scenario, double period)
{
    const pn_robot_spec *spec = robot->spec;
    pn_planner_config config = {
        .body = pn_smooth_body(spec->body),
        .goal_tolerance = spec->goal_tolerance,
        .heading_tolerance = spec->heading_tolerance,
        .strategy = spec->planner.strategy,
        .margin = spec->planner.margin,
        .gain = spec->planner.gain,
        .period = period,
        .ping_period = ping_period(robot, period),
        .traffic_yields = spec->planner.traffic_yields,
        .seed = scenario->seed,
        .stream = stream_of(spec->name, PLANNER_STREAM),
    };
    robot->given = (pn_given_legs){spec->legs.items, spec->legs.count, &spec->body,
                                   spec->goal_tolerance, .period = period};
    return (config.strategy != PN_TANGENT || list_circles(robot, &scenario->world, &config)) &&
           pn_planner_init(&robot->planner, &config, &robot->perception) &&
           pn_given_legs_init(&robot->given, robot->motion.pose);
}

static bool init_body(pn_robot *robot, const pn_scenario *scenario, int index,
                      const pn_observers *observers)
{
    const pn_robot_spec *spec = robot->spec = &scenario->robots.items[index];
    robot->observers = observers;
    // With no given legs, the planner takes over from the scenario at the first review.
    robot->source = PN_FROM_SCENARIO;
    robot->state.robot = index;
    robot->switched_at = -INFINITY;
    robot->motion.pose = (pn_pose){spec->start.at, pn_wrap(spec->start.heading)};
    robot->timed.segment.from = robot->timed.segment.to = robot->motion;
    robot->collision =
        pn_static_collision_start(&scenario->world, &spec->body.footprint, spec->start);
    robot->flow = pn_flow_create(spec->body.radius);
    pn_robot_publish(robot, 0);
    return robot->flow && init_sensors(robot, scenario->seed);
}

bool pn_robot_init(pn_robot *robot, const pn_scenario *scenario, int index, double period,
                   const pn_observers *observers)
{
    robot->maps = true;
    return init_body(robot, scenario, index, observers) && init_perception(robot, scenario) &&
           init_planner(robot, scenario, period);
}

bool pn_robot_init_unmapped(pn_robot *robot, const pn_scenario *scenario, int index,
                            const pn_observers *observers)
{
    const pn_robot_spec *spec = &scenario->robots.items[index];
    return init_body(robot, scenario, index, observers) &&
           pn_map_init(&robot->perception.map, scenario->world.extent, spec->planner.cell_size);
}
