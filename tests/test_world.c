// Compares the true world with brute force: outline, solid points, distances, echoes and motion.
#include "tests/support/scratch.h"

#include "scenes/world/near_surfaces.h"

#include <stdlib.h>

typedef PN_ARRAY(pn_capsule) capsules;

static void free_world(void *world)
{
    pn_world_free(world);
    free(world);
}

static pn_vec random_point(uint64_t *seed, pn_box box)
{
    double x = draw_real(seed, box.min.x, box.max.x);
    return (pn_vec){x, draw_real(seed, box.min.y, box.max.y)};
}

static void add_shape(pn_world *world, uint64_t *seed)
{
    pn_vec at = random_point(seed, world->bounds);
    pn_vec points[5];
    for (size_t i = 0; i < PN_COUNT(points); i++)
        points[i] = random_point(seed, pn_box_grown((pn_box){at, at}, 1));
    const pn_obstacle_kind kinds[] = {PN_CIRCLE, PN_WALL, PN_POLYGON};
    const size_t counts[] = {1, 2, 5};
    int choice = draw_int(seed, 0, 3);
    pn_obstacle shape = {kinds[choice], .radius = choice ? 0 : draw_real(seed, 0.01, 1)};
    assert_true(pn_obstacle_set_points(&shape, points, counts[choice]));
    assert_true(PN_PUSH(world->obstacles, shape));
}

// Its width is sometimes a multiple of the grid's word size.
static void add_map(pn_world *world, uint64_t *seed)
{
    pn_raster *map = &world->map;
    world->has_map = true;
    assert_true(pn_raster_init(map, draw_int(seed, 62, 67), draw_int(seed, 1, 30), "m", NULL));
    map->cell = 0.25;
    map->origin = (pn_pose){world->bounds.min, draw_int(seed, 0, 2) * draw_real(seed, 0, 1)};
    double share = draw_real(seed, 0.5, 1);
    for (int y = 0; y < map->open.height; y++)
        for (int x = 0; x < map->open.width; x++)
            pn_bitgrid_put(&map->open, x, y, draw_real(seed, 0, 1) < share);
}

// Some worlds are far from the origin, as with UTM coordinates.
static const pn_world *random_world(uint64_t *seed, int trial)
{
    pn_world *world = keep(calloc(1, sizeof *world), free_world);
    pn_vec corner = trial % 5 == 4 ? (pn_vec){5e5, 4e6} : (pn_vec){-7, -3};
    world->bounds = (pn_box){corner, pn_add(corner, (pn_vec){20, 12})};
    world->has_bounds = trial % 3 != 0;
    if (trial % 3 != 1)
        add_map(world, seed);
    for (int i = trial % 2 * draw_int(seed, 0, 80); i > 0; i--)
        add_shape(world, seed);
    assert_true(pn_world_build(world, NULL));
    return world;
}

static void add_capsule(capsules *all, pn_vec a, pn_vec b, double radius)
{
    assert_true(PN_PUSH(*all, (pn_capsule){a, b, radius}));
}

static void add_cell_sides(capsules *all, const pn_raster *map)
{
    for (int y = 0; y <= map->open.height; y++)
        for (int x = 0; x <= map->open.width; x++) {
            pn_vec corner = pn_raster_place(map, (pn_vec){x, y});
            bool is_open = pn_bitgrid_get(&map->open, x, y);
            if (is_open != pn_bitgrid_get(&map->open, x - 1, y))
                add_capsule(all, corner, pn_raster_place(map, (pn_vec){x, y + 1}), 0);
            if (is_open != pn_bitgrid_get(&map->open, x, y - 1))
                add_capsule(all, corner, pn_raster_place(map, (pn_vec){x + 1, y}), 0);
        }
}

// Every side of every cell and shape, without merging and without a BVH.
static capsules capsules_of(const pn_world *world)
{
    capsules all = {0};
    pn_box box = world->bounds;
    const pn_vec edge[] = {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};
    for (int i = 0; world->has_bounds && i < 4; i++)
        add_capsule(&all, edge[i], edge[(i + 1) % 4], 0);
    if (world->has_map)
        add_cell_sides(&all, &world->map);
    for (size_t i = 0; i < world->obstacles.count; i++) {
        const pn_obstacle *shape = &world->obstacles.items[i];
        for (size_t k = 0, count = shape->points.count; k < count; k++)
            add_capsule(&all, shape->points.items[k], shape->points.items[(k + 1) % count],
                        shape->radius);
    }
    keep(all.items, free);
    return all;
}

static bool naive_is_solid(const pn_world *world, pn_vec point)
{
    const pn_raster *map = &world->map;
    bool is_solid = world->has_bounds && !pn_box_holds(world->bounds, point);
    if (world->has_map) {
        pn_vec east = pn_direction(map->origin.heading);
        pn_vec offset = pn_scale(pn_sub(point, map->origin.at), 1 / map->cell);
        is_solid |= !pn_bitgrid_get(&map->open, (int)floor(pn_dot(east, offset)),
                                    (int)floor(pn_cross(east, offset)));
    }
    for (size_t i = 0; i < world->obstacles.count; i++)
        is_solid |= pn_obstacle_distance(&world->obstacles.items[i], point) == 0;
    return is_solid;
}

// The distance along the ray to the capsule.
static double naive_ray(const pn_capsule *capsule, pn_vec from, pn_vec along)
{
    pn_vec to_a = pn_sub(capsule->a, from);
    if (capsule->radius > 0) {
        double chord = pow(capsule->radius, 2) - pow(pn_cross(along, to_a), 2);
        return chord >= 0 && pn_dot(along, to_a) > 0 ? pn_dot(along, to_a) - sqrt(chord) : INFINITY;
    }
    pn_vec side = pn_sub(capsule->b, capsule->a);
    double reach = pn_cross(to_a, side) / pn_cross(along, side);
    double share = pn_cross(to_a, along) / pn_cross(along, side);
    return reach >= 0 && share >= 0 && share <= 1 ? reach : INFINITY;
}

// A capsule is convex, so its nearest point in the cone is its nearest point overall, or lies on an
// edge of the cone.
static double naive_echo(capsules all, const pn_cone *cone, double limit)
{
    for (const pn_capsule *capsule = all.items; capsule < all.items + all.count; capsule++) {
        pn_vec to = pn_sub(pn_segment_nearest(capsule->a, capsule->b, cone->apex), cone->apex);
        if (pn_cross(cone->right, to) > 0 && pn_cross(to, cone->left) > 0)
            limit = fmin(limit, pn_length(to) - capsule->radius);
        limit = fmin(limit, fmin(naive_ray(capsule, cone->apex, cone->right),
                                 naive_ray(capsule, cone->apex, cone->left)));
    }
    return limit;
}

static double naive_distance(capsules all, pn_vec a, pn_vec b, double limit)
{
    for (const pn_capsule *capsule = all.items; capsule < all.items + all.count; capsule++) {
        double ends = fmin(
            fmin(pn_segment_distance(capsule->a, capsule->b, a),
                 pn_segment_distance(capsule->a, capsule->b, b)),
            fmin(pn_segment_distance(a, b, capsule->a), pn_segment_distance(a, b, capsule->b)));
        bool crosses = capsule->radius == 0 && naive_ray(capsule, a, pn_sub(b, a)) <= 1;
        limit = fmin(limit, crosses ? 0 : fmax(0, ends - capsule->radius));
    }
    return limit;
}

static void every_query_agrees_with_brute_force(void **state)
{
    (void)state;
    uint64_t seed = 1;
    int echoes = 0;
    for (int trial = 0; trial < 30; trial++) {
        const pn_world *world = random_world(&seed, trial);
        capsules all = capsules_of(world);
        for (int i = 0; i < 300; i++) {
            pn_vec at = random_point(&seed, pn_box_grown(world->extent, 0.2));
            assert_int_equal(pn_world_is_solid(world, at), naive_is_solid(world, at));
            if (naive_is_solid(world, at))
                continue;
            double limit = draw_real(&seed, 0.1, 8);
            double axis = i % 7 ? draw_real(&seed, -4, 4) : draw_int(&seed, 0, 4) * PN_PI / 2;
            pn_vec to = pn_step(at, pn_direction(axis), i % 2 * draw_real(&seed, 0, 1));
            to = pn_box_holds(world->extent, to) ? to : at;
            assert_near(pn_world_distance(world, at, to, limit), naive_distance(all, at, to, limit),
                        1e-7);
            double beam = i % 3 ? draw_real(&seed, 0, PN_PI / 2) : 0;
            pn_cone cone = {at, pn_direction(axis), pn_direction(axis + beam)};
            double echo = pn_world_echo(world, &cone, limit, NULL);
            assert_near(echo, naive_echo(all, &cone, limit), 1e-5);
            echoes += echo < limit;
        }
    }
    assert_true(echoes > 2000);
}

// The robot creeps and jumps by turns, so that it both keeps and replaces its blocks.
static void near_surfaces_give_the_echoes_of_the_world(void **state)
{
    (void)state;
    uint64_t seed = 5;
    int echoes = 0;
    for (int trial = 0; trial < 30; trial++) {
        const pn_world *world = random_world(&seed, trial);
        double range = draw_real(&seed, 0.3, 8);
        double offset = trial % 2 * 0.3;
        pn_near_surfaces *near = pn_near_surfaces_create(range, offset);
        pn_vec at = {0, 0};
        for (int i = 0; i < 100; i++) {
            at = i % 10 ? pn_step(at, pn_direction(trial), range / 30)
                        : random_point(&seed, world->extent);
            assert_true(pn_near_surfaces_move(near, world, at));
            pn_cone cones[PN_CONES_AT_ONCE];
            double readings[PN_CONES_AT_ONCE];
            for (int k = 0; k < PN_CONES_AT_ONCE; k++) {
                double axis = k % 7 ? draw_real(&seed, -4, 4) : k * PN_PI / 2;
                cones[k] = (pn_cone){pn_step(at, pn_direction(k), offset), pn_direction(axis),
                                     pn_direction(axis + k % 3 * 0.7)};
                readings[k] = range;
            }
            pn_near_surfaces_echo(near, cones, PN_CONES_AT_ONCE, readings);
            for (int k = 0; k < PN_CONES_AT_ONCE; k++) {
                assert_true(readings[k] == pn_world_echo(world, &cones[k], range, NULL));
                echoes += readings[k] < range;
            }
        }
        pn_near_surfaces_free(near);
    }
    assert_true(echoes > 20000);
}

static double total_length(const pn_capsule *surfaces, size_t count)
{
    double length = 0;
    for (size_t i = 0; i < count; i++)
        length += pn_distance(surfaces[i].a, surfaces[i].b);
    return length;
}

static void the_outline_joins_the_sides_of_cells_into_runs(void **state)
{
    (void)state;
    uint64_t seed = 2;
    for (int trial = 0; trial < 20; trial++) {
        const pn_world *world = random_world(&seed, 0);
        capsules all = capsules_of(world);
        assert_near(total_length(world->surfaces.items, world->surfaces.count),
                    total_length(all.items, all.count), 1e-9);
        assert_true(world->surfaces.count < all.count);
    }
}

static void check_sample(const pn_waypoint_motion *motion, double time, pn_motion_sample expected)
{
    pn_motion_sample found = pn_waypoint_motion_at(motion, time);
    assert_near(pn_distance(found.at, expected.at), 0, 1e-12);
    assert_near(pn_distance(found.velocity, expected.velocity), 0, 1e-12);
    assert_true(found.until == expected.until);
}

static void a_waypoint_motion_waits_and_then_follows_its_path(void **state)
{
    (void)state;
    pn_vec points[] = {{0, 0}, {4, 0}, {4, 0}, {4, 3}};
    pn_waypoint_motion motion = {{points, 4, 4}, .speed = 2, .delay = 1, .repeat = PN_ONCE};
    check_sample(&motion, 0.5, (pn_motion_sample){{0, 0}, {0, 0}, 1});
    check_sample(&motion, 2, (pn_motion_sample){{2, 0}, {2, 0}, 3});
    check_sample(&motion, 3, (pn_motion_sample){{4, 0}, {0, 2}, 4.5});
    check_sample(&motion, 5, (pn_motion_sample){{4, 3}, {0, 0}, INFINITY});
    motion.repeat = PN_LOOP;
    check_sample(&motion, 5.75, (pn_motion_sample){{2, 1.5}, {-1.6, -1.2}, 7});
    check_sample(&motion, 602, (pn_motion_sample){{2, 0}, {2, 0}, 603});
    motion.repeat = PN_BOUNCE;
    check_sample(&motion, 5, (pn_motion_sample){{4, 2}, {0, -2}, 6});
    check_sample(&motion, 8, (pn_motion_sample){{0, 0}, {2, 0}, 10});
    motion.speed = 0;
    check_sample(&motion, 8, (pn_motion_sample){{0, 0}, {0, 0}, INFINITY});
}

static void a_waypoint_motion_is_continuous_at_its_waypoints(void **state)
{
    (void)state;
    uint64_t seed = 3;
    for (int trial = 0; trial < 50; trial++) {
        pn_vec points[4];
        for (size_t i = 0; i < PN_COUNT(points); i++)
            points[i] = random_point(&seed, (pn_box){{0, 0}, {9, 9}});
        pn_waypoint_motion motion = {{points, 4, 4},
                                     draw_real(&seed, 0.1, 3),
                                     draw_real(&seed, 0, 5),
                                     .repeat = trial % 2 ? PN_LOOP : PN_BOUNCE};
        double time = 0;
        for (int turn = 0; turn < 200; turn++) {
            pn_motion_sample now = pn_waypoint_motion_at(&motion, time);
            assert_true(now.until > time);
            pn_vec next = pn_step(now.at, now.velocity, now.until - time);
            assert_near(pn_distance(next, pn_waypoint_motion_at(&motion, now.until).at), 0, 1e-9);
            time = now.until;
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(near_surfaces_give_the_echoes_of_the_world),
        scratch_test(every_query_agrees_with_brute_force),
        scratch_test(the_outline_joins_the_sides_of_cells_into_runs),
        scratch_test(a_waypoint_motion_waits_and_then_follows_its_path),
        scratch_test(a_waypoint_motion_is_continuous_at_its_waypoints),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
