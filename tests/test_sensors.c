// Compares the sensors with brute force, and the map and the free space with the true world.
#include "tests/support/check.h"

#include "sensors/mapping/echo_update.h"
#include "sensors/perception.h"
#include "sensors/simulation/rangefinder.h"
#include "tests/support/trips.h"

#include <stdlib.h>

static const char *const RINGS[] = {
    "sonar: {count: 18, beam_deg: 20}", "sonar: {count: 7, beam_deg: 25, range: 3}",
    "sonar: {count: 11, beam_deg: 90}", "sonar: {count: 1, beam_deg: 60}"};

typedef struct fixture {
    pn_surroundings around;
    const pn_world *world;
    pn_rangefinder finders[PN_SENSORS];
    const pn_scan *sonar, *lidar;
    pn_perception perception;
    double time;
} fixture;

static void release_fixture(void *thing)
{
    fixture *self = thing;
    pn_perception_free(&self->perception);
    for (int i = 0; i < PN_SENSORS; i++)
        pn_rangefinder_free(&self->finders[i]);
    free(self);
}

static fixture *fixture_with_traffic(const pn_scenario *scenario, double traffic_speed)
{
    fixture *self = keep(calloc(1, sizeof *self), release_fixture);
    self->around.world = self->world = &scenario->world;
    for (int i = 0; i < PN_SENSORS; i++)
        assert_true(
            pn_rangefinder_init(&self->finders[i], scenario->robots.items, (pn_sensor)i, 1, i));
    self->sonar = &self->finders[PN_SENSOR_SONAR].scan;
    self->lidar = &self->finders[PN_SENSOR_LIDAR].scan;
    pn_perception_config config = {self->world->extent,
                                   0.05,
                                   0.2,
                                   traffic_speed,
                                   10,
                                   {self->sonar, self->lidar},
                                   &scenario->robots.items->body.footprint,
                                   false};
    assert_true(pn_perception_init(&self->perception, &config));
    return self;
}

static fixture *fixture_for(const pn_scenario *scenario)
{
    return fixture_with_traffic(scenario, 0);
}

static fixture *empty_room(const char *robot_keys)
{
    return fixture_for(scenario_from(
        "world: {bounds: [0, 0, 10, 8]}\nrobot: {start: [1, 4], goal: [9, 4], %s}", robot_keys));
}

static void ping(fixture *self, pn_vec at, double heading)
{
    for (int i = 0; i < PN_SENSORS; i++)
        if (self->finders[i].scan.count > 0) {
            pn_rangefinder_ping(&self->finders[i], &self->around, (pn_pose){at, heading},
                                self->time);
            pn_perceive(&self->perception, (pn_sensor)i);
        }
    self->time += 0.05;
}

static double true_distance(const fixture *self, pn_vec point)
{
    return pn_world_distance(self->world, point, point, INFINITY);
}

static pn_vec open_point(const fixture *self, uint64_t *seed)
{
    for (;;) {
        pn_vec point = {draw_real(seed, 0, 10), draw_real(seed, 0, 8)};
        if (!pn_world_is_solid(self->world, point) && true_distance(self, point) > 0.2)
            return point;
    }
}

// The nearest of many points on the surfaces, beam by beam.
static void read_by_brute_force(const pn_world *world, const pn_scan *scan, double *readings)
{
    const int points = 4000;
    for (int beam = 0; beam < scan->count; beam++)
        readings[beam] = scan->range;
    for (size_t i = 0; i < world->surfaces.count * points; i++) {
        const pn_capsule *surface = &world->surfaces.items[i / points];
        double share = (double)(i % points) / (points - 1);
        pn_vec point = pn_step(pn_step(surface->a, pn_sub(surface->b, surface->a), share),
                               pn_direction(2 * PN_PI * share), surface->radius);
        double bearing = pn_bearing(scan->pose.at, point) - scan->pose.heading;
        for (int beam = 0; beam < scan->count; beam++)
            if (fabs(pn_wrap(bearing - 2 * PN_PI * beam / scan->count)) <= scan->width / 2)
                readings[beam] = pn_min(readings[beam], pn_distance(scan->pose.at, point));
    }
}

static void the_sonar_agrees_with_brute_force(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (size_t i = 0; i < 2 * PN_COUNT(RINGS); i++) {
        fixture *self = fixture_for(cluttered_room(&seed, 8, RINGS[i % PN_COUNT(RINGS)]));
        ping(self, open_point(self, &seed), draw_real(&seed, -3, 3));
        double readings[18];
        read_by_brute_force(self->world, self->sonar, readings);
        for (int beam = 0; beam < self->sonar->count; beam++)
            assert_near(self->sonar->beams[beam].reading, readings[beam] - 0.0015, 0.0015 + 1e-9);
    }
}

// The distance from the nearest surface to the cell's square; 0 if one passes through it.
static double distance_to_cell(const fixture *self, int x, int y)
{
    const pn_map *map = &self->perception.map;
    pn_vec centre = pn_map_centre(map, x, y);
    pn_vec corner = {map->cell / 2, map->cell / 2};
    double least = true_distance(self, centre) < map->cell / 2 ? 0 : INFINITY;
    for (int i = 0; i < 4; i++) {
        pn_vec next = {-corner.y, corner.x};
        least = pn_world_distance(self->world, pn_add(centre, corner), pn_add(centre, next), least);
        corner = next;
    }
    return least;
}

static void check_map(const fixture *self, int counts[])
{
    const pn_map *map = &self->perception.map;
    for (int y = 0; y < map->height; y++)
        for (int x = 0; x < map->width; x++) {
            pn_belief belief = pn_map_belief(map, x, y);
            counts[belief]++;
            if (belief == PN_FREE)
                assert_true(distance_to_cell(self, x, y) > 0 &&
                            !pn_world_is_solid(self->world, pn_map_centre(map, x, y)));
            if (belief == PN_SOLID)
                assert_near(distance_to_cell(self, x, y), 0, 1e-9);
        }
}

static void free_cells_are_free_and_solid_cells_solid(void **state)
{
    (void)state;
    uint64_t seed = 2;
    for (size_t i = 0; i < PN_COUNT(RINGS); i++) {
        fixture *self = fixture_for(cluttered_room(&seed, 20, RINGS[i]));
        for (int place = 0; place < 60; place++) {
            pn_vec at = open_point(self, &seed);
            for (int turn = 0; turn < 4; turn++)
                ping(self, at, draw_real(&seed, -3, 3));
        }
        int counts[PN_FREE + 1] = {0};
        check_map(self, counts);
        assert_true(counts[PN_FREE] > 10000 && counts[PN_SOLID] > 0);
    }
}

static void free_space_depth_never_exceeds_the_true_clearance(void **state)
{
    (void)state;
    uint64_t seed = 3;
    int deep_points = 0;
    for (size_t i = 0; i < 10 * PN_COUNT(RINGS); i++) {
        fixture *self = fixture_for(cluttered_room(&seed, 25, RINGS[i % PN_COUNT(RINGS)]));
        pn_vec at = open_point(self, &seed);
        for (int turn = draw_int(&seed, 1, 30); turn > 0; turn--)
            ping(self, at, draw_real(&seed, -3, 3));
        for (int j = 0; j < 300; j++) {
            pn_vec point = pn_step(at, pn_direction(j), draw_real(&seed, 0, 2));
            double depth = pn_free_space_depth(&self->perception.free_space, point);
            assert_true(depth <= true_distance(self, point) + 1e-9);
            deep_points += depth > 0.2;
        }
    }
    assert_true(deep_points > 2000);
}

static void a_disc_is_checked_to_half_its_radius_behind_its_centre(void **state)
{
    (void)state;
    fixture *self = empty_room("");
    ping(self, (pn_vec){5, 4}, 0);
    pn_map *map = &self->perception.map;
    pn_map_mark_dynamic(map, (pn_span){82, 102, 102}, PN_LIKELY); // the cell round (5, 4)
    assert_false(pn_map_front_is_free(map, (pn_disc){{5.4, 4.8}, 1}, (pn_vec){1, 0}));
    assert_true(pn_map_front_is_free(map, (pn_disc){{5.6, 4.6}, 1}, (pn_vec){1, 0}));
}

static void a_forward_lidar_observes_only_the_space_ahead(void **state)
{
    (void)state;
    fixture *self = empty_room("sonar: false, lidar: {beams: 181, fov_deg: 180}");
    ping(self, (pn_vec){5, 4}, 0);
    const pn_free_space *free_space = &self->perception.free_space;
    pn_disc ahead = {{5.05, 4}, 0.2};
    assert_near(pn_free_space_depth(free_space, ahead.centre), 0.05, 1e-9);
    assert_true(pn_free_space_covers_front(free_space, ahead, pn_direction(0.2)));
    assert_false(pn_free_space_covers_front(free_space, ahead,
                                            pn_direction(0.3))); // asin(0.05 / 0.2) = 0.25
}

static void no_return_frees_the_whole_disc_without_gaps(void **state)
{
    (void)state;
    fixture *self = fixture_for(
        scenario_from("world: {bounds: [0, 0, 12, 12], obstacles: [circle: [6, 9, 0.1]]}\n"
                      "robot: {start: [6, 6], goal: [7, 7]}"));
    ping(self, (pn_vec){6, 6}, PN_PI / 2);
    assert_true(
        pn_map_front_is_free(&self->perception.map, (pn_disc){{6, 4}, 2.8}, (pn_vec){0, -1}));
    assert_false(
        pn_map_front_is_free(&self->perception.map, (pn_disc){{6, 4}, 3.05}, (pn_vec){0, -1}));
    assert_near(pn_free_space_depth(&self->perception.free_space, (pn_vec){6, 8}), 0.9, 1e-9);
}

static pn_belief belief_at(const fixture *self, double x, double y)
{
    pn_vec at = pn_map_locate(&self->perception.map, (pn_vec){x, y});
    return pn_map_belief(&self->perception.map, (int)at.x, (int)at.y);
}

static void a_doorway_that_looks_closed_from_far_is_free_from_near(void **state)
{
    (void)state;
    fixture *self = fixture_for(scenario_from(
        "world: {bounds: [0, 0, 10, 8], obstacles: [wall: [5, 0, 5, 3.7], wall: [5, 4.3, 5, 8]]}\n"
        "robot: {start: [1, 4], goal: [9, 4]}"));
    ping(self, (pn_vec){1, 4}, 0);
    assert_int_equal(belief_at(self, 5.01, 4), PN_SUSPECT);
    assert_int_equal(belief_at(self, 6, 4), PN_UNKNOWN);
    ping(self, (pn_vec){4, 4}, 0);
    assert_int_equal(belief_at(self, 5.01, 4), PN_FREE);
}

// The world treats a circle as filled, but the map has only its boundary.
static bool is_within_circle(const fixture *self, int x, int y)
{
    pn_vec centre = pn_map_centre(&self->perception.map, x, y);
    for (size_t i = 0; i < self->world->surfaces.count; i++) {
        const pn_capsule *surface = &self->world->surfaces.items[i];
        pn_vec offset = pn_sub(centre, surface->a);
        if (hypot(fabs(offset.x) + 0.025, fabs(offset.y) + 0.025) < surface->radius)
            return true;
    }
    return false;
}

static void a_known_map_has_every_surface_and_nothing_else(void **state)
{
    (void)state;
    uint64_t seed = 4;
    fixture *self = fixture_for(cluttered_room(&seed, 20, ""));
    pn_map *map = &self->perception.map;
    for (size_t i = 0; i < self->world->surfaces.count; i++)
        pn_mark_surface(map, &self->world->surfaces.items[i]);
    for (int y = 0; y < map->height; y++)
        for (int x = 0; x < map->width; x++)
            if (pn_map_belief(map, x, y) == PN_SOLID)
                assert_near(distance_to_cell(self, x, y), 0, 1e-12);
            else
                assert_true(distance_to_cell(self, x, y) > 0 || is_within_circle(self, x, y));
}

static void noise_and_dropout_are_as_stated(void **state)
{
    (void)state;
    fixture *self = empty_room("sonar: {count: 1, noise: 0.03, dropout: 0.2}");
    const int pings = 4000;
    int returns = 0;
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < pings; i++) {
        pn_rangefinder_ping(self->finders, &self->around, (pn_pose){{8, 4}, 0}, 0);
        double error = self->sonar->beams[0].reading - 2;
        returns += error < 3;
        sum += error < 3 ? error : 0;
        squares += error < 3 ? error * error : 0;
    }
    assert_near((double)returns / pings, 0.8, 0.02);
    assert_near(sum / returns, 0, 0.002);
    assert_near(sqrt(squares / returns), 0.03, 0.002);
}

static void a_wall_gives_no_return_beyond_the_maximum_incidence(void **state)
{
    (void)state;
    fixture *self = empty_room("sonar: {angles_deg: [0, 39, 41], max_incidence_deg: 30}");
    ping(self, (pn_vec){9, 4}, 0);
    assert_near(self->sonar->beams[0].reading, 1, 1e-12);
    assert_near(self->sonar->beams[1].reading, 1 / cos(pn_radians(29)), 1e-12);
    assert_near(self->sonar->beams[2].reading, 5, 0);
    assert_int_equal(belief_at(self, 10.01, 4.95), PN_UNKNOWN);
}

static void a_lidar_measures_along_rays_and_maps_alone(void **state)
{
    (void)state;
    fixture *self = empty_room("sonar: false, lidar: {beams: 181, fov_deg: 180, range: 4}");
    ping(self, (pn_vec){8, 4}, 0);
    for (int degrees = -90; degrees <= 90; degrees++)
        assert_near(self->lidar->beams[degrees + 90].reading,
                    pn_min(2 / cos(pn_radians(degrees)), 4), 1e-9);
    assert_int_equal(belief_at(self, 9, 5), PN_FREE);
    assert_int_equal(belief_at(self, 10, 4), PN_SOLID);
    assert_int_equal(belief_at(self, 7, 4), PN_UNKNOWN);
}

static void a_thin_wall_is_not_forgotten_when_a_lidar_sees_it_edge_on(void **state)
{
    (void)state;
    fixture *self = fixture_for(
        scenario_from("world: {bounds: [0, 0, 10, 8], obstacles: [wall: [5, 4, 7, 4]]}\n"
                      "robot: {start: [1, 4], goal: [9, 4], sonar: false, lidar: true}"));
    ping(self, (pn_vec){4.6, 4.2}, 0);
    ping(self, (pn_vec){4.6, 4}, pn_radians(0.5));
    assert_true(self->perception.filters[PN_SENSOR_LIDAR].nearest > 3);
    assert_true(pn_free_space_depth(&self->perception.free_space, (pn_vec){4.6, 4}) < 0.42);
}

// The walls extend 2.5 cm into their cells, and unfiltered dropouts would free the cells behind
// them.
static void noise_and_dropout_never_free_a_wall(void **state)
{
    (void)state;
    fixture *self = empty_room("sonar: {noise: 0.03, dropout: 0.1}");
    for (int i = 0; i < 1500; i++)
        ping(self, (pn_vec){9.4 + 0.2 * sin(i / 40.0), 4 + sin(i / 100.0)}, i / 10.0);
    for (double y = 3.2; y < 4.8; y += 0.05) {
        assert_int_not_equal(belief_at(self, 10.01, y), PN_FREE);
        assert_int_equal(belief_at(self, 9.9, y), PN_FREE);
    }
}

static void a_mover_is_tracked_then_mapped_when_stationary_then_cleared(void **state)
{
    (void)state;
    fixture *self = fixture_with_traffic(
        scenario_from("world: {bounds: [0, 0, 12, 12]}\nrobot: {start: [6, 6], goal: [7, 7]}"),
        0.5);
    ping(self, (pn_vec){6, 6}, 0);
    pn_footprint disc = pn_disc_footprint(0.2);
    pn_placed mover = {&disc, {7.5, 4.5}, {1, 0}};
    self->around.bodies = &mover;
    self->around.body_count = 1;
    for (int i = 0; i <= 100; i++) {
        mover.at.y = 4.5 + 0.3 * 0.05 * i;
        ping(self, (pn_vec){6, 6}, 0);
    }
    const pn_tracks *tracks = &self->perception.tracks;
    assert_int_equal(tracks->count, 1);
    assert_near(pn_distance(tracks->all.items[0].disc.at, mover.at), 0, 0.15);
    assert_near(pn_distance(tracks->all.items[0].disc.velocity, (pn_vec){0, 0.3}), 0, 0.12);
    assert_int_equal(belief_at(self, 7.3, 6), PN_FREE);
    for (int i = 0; i < 60; i++)
        ping(self, (pn_vec){6, 6}, 0);
    assert_int_equal(belief_at(self, 7.3, 6), PN_SUSPECT);

    self->around.body_count = 0;
    for (int i = 0; i < 20; i++)
        ping(self, (pn_vec){6, 6}, 0);
    assert_int_equal(tracks->count, 0);
    assert_true(pn_map_front_is_free(&self->perception.map, (pn_disc){{6, 6}, 4}, (pn_vec){1, 0}));
}

// They walk round the robot on a circle, at 1 m/s. There are more than any fixed table would hold.
static void a_lidar_measures_the_size_and_velocity_of_many_movers(void **state)
{
    (void)state;
    enum {
        MOVERS = 24
    };
    fixture *self =
        fixture_with_traffic(scenario_from("world: {bounds: [0, 0, 14, 14]}\nrobot: {start: [7, "
                                           "7], goal: [8, 8], sonar: false, lidar: {beams: 720}}"),
                             1.5);
    pn_footprint discs[MOVERS];
    pn_placed movers[MOVERS];
    self->around = (pn_surroundings){self->world, movers, MOVERS};
    for (int scan = 0; scan < 40; scan++) {
        for (int i = 0; i < MOVERS; i++) {
            discs[i] = pn_disc_footprint(0.15 + 0.01 * i);
            movers[i] = (pn_placed){
                &discs[i],
                pn_step((pn_vec){7, 7}, pn_direction(2 * PN_PI * i / MOVERS + scan * 0.05 / 5), 5),
                {1, 0}};
        }
        ping(self, (pn_vec){7, 7}, 0);
    }
    const pn_tracks *tracks = &self->perception.tracks;
    assert_int_equal(tracks->count, MOVERS);
    for (const pn_track *track = tracks->all.items; track < tracks->all.items + MOVERS; track++) {
        const pn_placed *mover = movers;
        for (int i = 1; i < MOVERS; i++)
            mover =
                pn_distance(movers[i].at, track->disc.at) < pn_distance(mover->at, track->disc.at)
                    ? &movers[i]
                    : mover;
        assert_near(pn_distance(mover->at, track->disc.at), 0, 0.01);
        assert_near(track->disc.radius, mover->footprint->reach, 0.01);
        pn_vec velocity = pn_scale(pn_left_of(pn_sub(mover->at, (pn_vec){7, 7})), 0.2);
        assert_near(pn_distance(track->disc.velocity, velocity), 0, 0.05);
    }
}

// The post hides the walker for about 0.6 s. The walls and the post never become tracks.
static void a_track_is_kept_while_it_is_hidden(void **state)
{
    (void)state;
    fixture *self = fixture_with_traffic(
        scenario_from("world: {bounds: [0, 0, 8, 8], obstacles: [circle: [3, 4, 0.25]]}\nrobot: "
                      "{start: [1, 4], goal: [1, 1], sonar: false, lidar: true}"),
        1.5);
    pn_footprint disc = pn_disc_footprint(0.2);
    pn_placed mover = {&disc, {5, 2}, {1, 0}};
    self->around = (pn_surroundings){self->world, &mover, 1};
    const pn_tracks *tracks = &self->perception.tracks;
    int hidden = 0;
    for (int scan = 0; scan < 70; scan++) {
        mover.at.y = 2 + 0.05 * scan;
        ping(self, (pn_vec){1, 4}, 0);
        if (scan < 15)
            continue;
        assert_int_equal(tracks->count, 1);
        assert_near(pn_distance(tracks->all.items->disc.at, mover.at), 0, 0.15);
        hidden += tracks->all.items->detection < 0;
    }
    assert_in_range(hidden, 8, 16);
    assert_true(tracks->all.items->detections > 50);
}

// With no process noise and a vague start, the filter is a least-squares fit of a line.
static void the_kalman_filter_fits_a_line(void **state)
{
    (void)state;
    pn_disc_estimate disc = pn_kalman_start((pn_vec){0, 0}, 1e3, 1e3, 1, 0);
    const double places[] = {0, 2, 1};
    for (int i = 0; i < 3; i++) {
        pn_kalman_predict(&disc, i > 0, 0);
        pn_kalman_correct(&disc, &(pn_measurement){{1, 0}, 0, places[i] - disc.at.x, 1});
    }
    assert_near(disc.at.x, 1.5, 1e-5);
    assert_near(disc.velocity.x, 0.5, 1e-5);
    assert_near(pn_place_covariance(&disc, 1).xx, 1.0 / 3 + 4.0 / 2, 1e-4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_sonar_agrees_with_brute_force),
        scratch_test(free_cells_are_free_and_solid_cells_solid),
        scratch_test(free_space_depth_never_exceeds_the_true_clearance),
        scratch_test(a_disc_is_checked_to_half_its_radius_behind_its_centre),
        scratch_test(a_forward_lidar_observes_only_the_space_ahead),
        scratch_test(no_return_frees_the_whole_disc_without_gaps),
        scratch_test(a_doorway_that_looks_closed_from_far_is_free_from_near),
        scratch_test(noise_and_dropout_are_as_stated),
        scratch_test(a_wall_gives_no_return_beyond_the_maximum_incidence),
        scratch_test(a_lidar_measures_along_rays_and_maps_alone),
        scratch_test(a_thin_wall_is_not_forgotten_when_a_lidar_sees_it_edge_on),
        scratch_test(noise_and_dropout_never_free_a_wall),
        scratch_test(a_mover_is_tracked_then_mapped_when_stationary_then_cleared),
        scratch_test(a_lidar_measures_the_size_and_velocity_of_many_movers),
        scratch_test(a_track_is_kept_while_it_is_hidden),
        scratch_test(the_kalman_filter_fits_a_line),
        scratch_test(a_known_map_has_every_surface_and_nothing_else),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
