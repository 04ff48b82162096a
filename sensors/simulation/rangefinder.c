#include "sensors/simulation/rangefinder.h"

#include "sensors/simulation/ray_fan.h"

#include <stdlib.h>

// Relative tolerance for deciding that an echo came from an end point of a face.
static const double SAME_READING = 1e-9;

enum {
    // In a world with more, a query for each ray is faster than a pass over the surfaces.
    FEW_SURFACES = 64
};

static void describe_sonar(pn_rangefinder *finder, const pn_sonar_spec *spec)
{
    finder->scan = (pn_scan){.count = spec->count,
                             .width = spec->beam,
                             .range = spec->range,
                             .min_range = spec->min_range,
                             .noise = spec->noise,
                             .dropout = spec->dropout,
                             .is_specular = spec->max_incidence < PN_PI / 2};
    finder->rate = spec->rate;
    finder->min_cosine = cos(spec->max_incidence);
}

static void describe_lidar(pn_rangefinder *finder, const pn_lidar_spec *spec)
{
    finder->scan = (pn_scan){.count = spec->beams,
                             .range = spec->range,
                             .min_range = spec->min_range,
                             .noise = spec->noise};
    finder->rate = spec->rate;
}

// The rays include both edges of the field of view. In a full circle the two edges coincide.
static pn_pose ray_mount(const pn_lidar_spec *spec, int index)
{
    int gaps = spec->field_of_view < 2 * PN_PI ? spec->beams - 1 : spec->beams;
    return (pn_pose){spec->mount.at, pn_wrap(spec->mount.heading) +
                                         spec->field_of_view * ((double)index / gaps - 0.5)};
}

bool pn_rangefinder_init(pn_rangefinder *finder, const pn_robot_spec *robot, pn_sensor sensor,
                         uint64_t seed, uint64_t stream)
{
    *finder = (pn_rangefinder){0};
    if (sensor == PN_SENSOR_SONAR)
        describe_sonar(finder, &robot->sonar);
    else
        describe_lidar(finder, &robot->lidar);
    pn_scan *scan = &finder->scan;
    if (scan->count == 0)
        return true;

    bool is_noisy = scan->noise > 0 || scan->dropout > 0;
    finder->random = is_noisy ? pn_random_create(seed, stream) : NULL;
    finder->transducers = calloc(scan->count, sizeof *finder->transducers);
    scan->beams = calloc(scan->count, sizeof *scan->beams);
    if (!finder->transducers || !scan->beams || (is_noisy && !finder->random))
        return false;
    scan->has_one_apex = true;
    double furthest_mount = 0;
    for (int i = 0; i < scan->count; i++) {
        pn_pose mount =
            sensor == PN_SENSOR_SONAR ? robot->sonar.mounts.items[i] : ray_mount(&robot->lidar, i);
        scan->beams[i] =
            (pn_beam){.angle = mount.heading, .reading = scan->range, .mount = mount.at};
        scan->has_one_apex &= pn_same_vec(mount.at, scan->beams[0].mount);
        finder->transducers[i].right = pn_direction(mount.heading - scan->width / 2);
        finder->transducers[i].left = pn_direction(mount.heading + scan->width / 2);
        furthest_mount = pn_max(furthest_mount, pn_length(mount.at));
    }
    finder->near = pn_near_surfaces_create(scan->range, furthest_mount);
    return finder->near != NULL;
}

void pn_rangefinder_free(pn_rangefinder *finder)
{
    free(finder->scan.beams);
    free(finder->transducers);
    pn_near_surfaces_free(finder->near);
    pn_random_free(finder->random);
}

// Corners and curved surfaces scatter sound in all directions. Only a flat face is specular.
static bool reflects_away(const pn_capsule *face, pn_vec apex, double reading, double min_cosine)
{
    double tolerance = reading * SAME_READING;
    if (face->radius > 0 || fabs(pn_distance(apex, face->a) - reading) <= tolerance ||
        fabs(pn_distance(apex, face->b) - reading) <= tolerance)
        return false;
    pn_vec along = pn_sub(face->b, face->a);
    double perpendicular = fabs(pn_cross(along, pn_sub(apex, face->a))) / pn_length(along);
    return perpendicular + tolerance < reading * min_cosine;
}

static double nearest_body(const pn_surroundings *around, const pn_cone *cone, double limit)
{
    for (size_t i = 0; i < around->body_count; i++) {
        const pn_placed *body = &around->bodies[i];
        double reach = body->footprint->reach;
        pn_vec offset = pn_sub(body->at, cone->apex);
        if (pn_cross(cone->right, offset) < -reach || pn_cross(offset, cone->left) < -reach)
            continue;
        for (size_t k = 0; k < pn_side_count(body->footprint); k++) {
            pn_capsule side = pn_placed_side(body, k);
            limit = pn_min(limit, pn_capsule_echo(&side, cone));
        }
    }
    return limit;
}

// `limit` is the range, or the distance to a body.
static double search_world(const pn_rangefinder *finder, const pn_world *world, const pn_cone *cone,
                           double limit)
{
    pn_capsule face = {0};
    double reading = pn_world_echo(world, cone, limit, &face);
    bool is_lost = finder->scan.is_specular && reading < limit &&
                   reflects_away(&face, cone->apex, reading, finder->min_cosine);
    return is_lost ? finder->scan.range : reading;
}

static double add_noise(const pn_rangefinder *finder, double reading)
{
    const pn_scan *scan = &finder->scan;
    if (!finder->random || reading == scan->range)
        return reading;
    if (scan->dropout > 0 && pn_random_uniform(finder->random) < scan->dropout)
        return scan->range;
    double error = scan->noise > 0 ? pn_random_normal(finder->random, scan->noise) : 0;
    return pn_clamp(reading + error, 0, scan->range);
}

static inline double measured(const pn_rangefinder *finder, double reading)
{
    double least = finder->scan.min_range;
    return reading > least ? pn_max(add_noise(finder, reading), least) : least;
}

static pn_cone aim_beam(pn_rangefinder *finder, int index, pn_vec facing)
{
    pn_beam *beam = &finder->scan.beams[index];
    pn_cone cone = {pn_add(finder->scan.pose.at, pn_rotate(beam->mount, facing)),
                    pn_rotate(finder->transducers[index].right, facing),
                    pn_rotate(finder->transducers[index].left, facing)};
    beam->apex = cone.apex;
    beam->right = cone.right;
    beam->left = cone.left;
    return cone;
}

// Specular reflection depends on which surface gave the echo, and only the world's search says.
static void cast_each_beam(pn_rangefinder *finder, const pn_surroundings *around, pn_vec facing)
{
    pn_scan *scan = &finder->scan;
    bool uses_near =
        !scan->is_specular && pn_near_surfaces_move(finder->near, around->world, scan->pose.at);
    for (int first = 0; first < scan->count; first += PN_CONES_AT_ONCE) {
        int count = pn_min_int(scan->count - first, PN_CONES_AT_ONCE);
        pn_cone cones[PN_CONES_AT_ONCE];
        double readings[PN_CONES_AT_ONCE];
        for (int i = 0; i < count; i++) {
            cones[i] = aim_beam(finder, first + i, facing);
            readings[i] = nearest_body(around, &cones[i], scan->range);
            if (!uses_near)
                readings[i] = search_world(finder, around->world, &cones[i], readings[i]);
        }
        if (uses_near)
            pn_near_surfaces_echo(finder->near, cones, count, readings);
        for (int i = 0; i < count; i++)
            scan->beams[first + i].reading = measured(finder, readings[i]);
    }
}

static void cast_at_each_surface(pn_rangefinder *finder, const pn_surroundings *around,
                                 pn_vec facing)
{
    pn_scan *scan = &finder->scan;
    pn_vec apex = pn_add(scan->pose.at, pn_rotate(scan->beams[0].mount, facing));
    for (int i = 0; i < scan->count; i++) {
        pn_beam *ray = &scan->beams[i];
        ray->left = ray->right = pn_rotate(finder->transducers[i].right, facing);
        ray->apex = apex;
        ray->reading = scan->range;
    }
    for (size_t i = 0; i < around->body_count; i++)
        for (size_t k = 0; k < pn_side_count(around->bodies[i].footprint); k++) {
            pn_capsule side = pn_placed_side(&around->bodies[i], k);
            pn_ray_fan_cast(scan, &side, 1);
        }
    pn_ray_fan_cast(scan, around->world->surfaces.items, around->world->surfaces.count);
    for (int i = 0; (finder->random || scan->min_range > 0) && i < scan->count; i++)
        scan->beams[i].reading = measured(finder, scan->beams[i].reading);
}

const pn_scan *pn_rangefinder_ping(pn_rangefinder *finder, const pn_surroundings *around,
                                   pn_pose pose, double time)
{
    pn_scan *scan = &finder->scan;
    scan->time = time;
    scan->pose = pose;
    if (scan->width == 0 && scan->count > 1 && around->world->surfaces.count <= FEW_SURFACES)
        cast_at_each_surface(finder, around, pn_direction(pose.heading));
    else
        cast_each_beam(finder, around, pn_direction(pose.heading));
    return scan;
}
