// Random worlds and robots: no collision, no hang, and no false `unreachable`.
// With the arguments [KIND]... FIRST COUNT [KEY=VALUE]... it runs those worlds under those
// settings, and prints each that fails as a scenario. The robots are discs with exact sonars,
// unless a KIND says otherwise.
#include "tests/support/check.h"

#include "base/number.h"
#include "scenes/scenario/scenario.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    TEXT_SIZE = 8192,
    QUICK_SLICE = 120,
    QUICK_BODIES = 40,
    STEPS = 4, // of the judge's grid, to a robot radius
    MOST_RADII = 50,
};

enum kinds {
    BODIES = 1, // random footprints, drives and mounts
    LIDAR = 2,  // instead of the sonar
    NOISY = 4,
};

typedef struct worlds {
    uint64_t first, count;
    const char *const *settings;
    size_t setting_count;
    unsigned kinds;
} worlds;

static double pick(uint64_t *seed, const double choices[4])
{
    return choices[draw_int(seed, 0, 4)];
}

static void print_obstacle(FILE *text, uint64_t *seed, pn_vec size, double radius)
{
    pn_vec at = {draw_real(seed, 0, size.x), 0};
    at.y = draw_real(seed, 0, size.y);
    double angle = draw_real(seed, 0, 2 * PN_PI);
    double scale = radius * draw_real(seed, 0.3, 6);
    int kind = draw_int(seed, 0, 5);
    if (kind == 0) {
        fprintf(text, "  - circle: [%f, %f, %f]\n", at.x, at.y, scale * scale / radius / 12);
    } else if (kind == 1) {
        fprintf(text, "  - box: [%f, %f, %f, %f]\n", at.x, at.y, at.x + scale,
                at.y + radius * (0.1 + angle));
    } else if (kind == 2) {
        fputs("  - polygon: [", text);
        for (int i = 0; i < 5; i++) {
            pn_vec corner =
                pn_step(at, pn_direction(angle + 0.4 * PN_PI * i), radius * draw_real(seed, 1, 5));
            fprintf(text, "[%f, %f]%s", corner.x, corner.y, i < 4 ? ", " : "]\n");
        }
    } else {
        pn_vec end = pn_step(at, pn_direction(angle), 3.5 * scale);
        fprintf(text, "  - wall: [%f, %f, %f, %f]\n", at.x, at.y, end.x, end.y);
    }
}

// A rectangle or a star-shaped polygon, which is often concave. Neither is centred.
static void print_footprint(FILE *text, uint64_t *seed, double size)
{
    double front = size * draw_real(seed, 0.5, 1.5);
    double rear = -size * draw_real(seed, 0.3, 1.2);
    double side = size * draw_real(seed, 0.45, 0.9);
    int corners = draw_int(seed, 0, 2) ? draw_int(seed, 4, 9) : 0;
    fputs("  footprint: [", text);
    if (corners == 0)
        fprintf(text, "[%f, %f], [%f, %f], [%f, %f], [%f, %f]", front, side, rear, side, rear,
                -side, front, -side);
    for (int i = 0; i < corners; i++) {
        pn_vec way = pn_direction(2 * PN_PI * (i + draw_real(seed, 0, 0.6)) / corners);
        pn_vec corner = pn_scale(way, size * draw_real(seed, 0.5, 1.4));
        fprintf(text, "[%f, %f], ", corner.x, corner.y);
    }
    fputs("]\n", text);
}

static void print_body(FILE *text, uint64_t *seed, double size, double speed, unsigned kinds)
{
    static const char *const drives[] = {"differential", "omni", "car", "car"};
    int drive = draw_int(seed, 0, 4);
    if (draw_int(seed, 0, 8) > 0)
        print_footprint(text, seed, size);
    else
        fprintf(text, "  radius: %f\n", size);
    fprintf(text, "  drive: %s\n", drives[drive]);
    fprintf(text, "  max_reverse_speed: %f\n", speed * pick(seed, (double[]){0, 0.3, 0.5, 1}));
    if (drive >= 2)
        fprintf(text, "  min_turn_radius: %f\n", size * draw_real(seed, 1, 3));
    if (draw_int(seed, 0, 6) == 0 && !(kinds & LIDAR))
        fprintf(text, "  lidar: {mount: [%f, 0, 0], fov_deg: 270, beams: 540, range: %f}\n",
                size / 3, 12 * size);
}

static void print_sensor(FILE *text, uint64_t *seed, double radius, unsigned kinds)
{
    static const char *const rings[] = {"count: 8, beam_deg: 45",  "count: 12, beam_deg: 30",
                                        "count: 16, beam_deg: 15", "count: 36, beam_deg: 10",
                                        "count: 24, beam_deg: 25", "rate: 5"};
    static const char *const lidars[] = {"beams: 90", "beams: 180, rate: 20", "rate: 5",
                                         "beams: 540, fov_deg: 270"};
    size_t ring = draw_int(seed, 0, 24);
    double range = radius * pick(seed, (double[]){6, 12, 25, 25});
    if (kinds & LIDAR)
        fprintf(text, "  sonar: false\n  lidar: {range: %f, %s", range,
                ring < 2 * PN_COUNT(lidars) ? lidars[ring / 2] : "beams: 360");
    else
        fprintf(text, "  sonar: {range: %f, %s", range,
                ring < PN_COUNT(rings) ? rings[ring] : "rate: 20");
    if (kinds & NOISY)
        fprintf(text, ", noise: %f%s", radius * pick(seed, (double[]){0.02, 0.05, 0.1, 0.15}),
                kinds & LIDAR ? "" : ", dropout: 0.05");
    fputs("}\n", text);
}

static void print_robot(FILE *text, uint64_t *seed, pn_vec size, double radius, unsigned kinds)
{
    fputs("robot:\n", text);
    for (int i = 0; i < 2; i++) {
        fprintf(text, "  %s: [%f, ", i ? "goal" : "start", draw_real(seed, 0, size.x));
        fprintf(text, "%f]\n", draw_real(seed, 0, size.y));
    }
    double speed = radius * pick(seed, (double[]){1.5, 2.5, 5, 10});
    if (kinds & BODIES)
        print_body(text, seed, radius, speed, kinds);
    else
        fprintf(text, "  radius: %f\n", radius);
    fprintf(text, "  max_speed: %f\n", speed);
    fprintf(text, "  heading_deg: %d\n", draw_int(seed, 0, 360));
    fprintf(text, "  max_accel: %f\n", speed * pick(seed, (double[]){0.5, 1, 2, 5}));
    fprintf(text, "  max_turn_rate_deg: %f\n", pick(seed, (double[]){45, 90, 180, 360}));
    fprintf(text, "  goal_tolerance: %f\n", radius * pick(seed, (double[]){0.05, 0.25, 0.25, 1}));
    print_sensor(text, seed, radius, kinds);
    fputs("time_limit: 3000\n", text);
}

// Draws again until the start and the goal are clear of the obstacles.
static pn_scenario *draw_scenario(const worlds *range, uint64_t number, char text[TEXT_SIZE])
{
    uint64_t seed = number * 1000003 + 1;
    pn_scenario *scenario = NULL;
    while (!scenario) {
        FILE *stream = fmemopen(text, TEXT_SIZE, "w");
        double radius = pick(&seed, (double[]){0.03, 0.2, 0.33, 2});
        pn_vec size = {radius * draw_real(&seed, 20, MOST_RADII), 0};
        size.y = radius * draw_real(&seed, 20, MOST_RADII);
        fprintf(stream, "world:\n  bounds: [0, 0, %f, %f]\n  obstacles:\n", size.x, size.y);
        for (int count = draw_int(&seed, 4, 40); count > 0; count--)
            print_obstacle(stream, &seed, size, radius);
        print_robot(stream, &seed, size, radius, range->kinds);
        fclose(stream);
        scenario =
            pn_scenario_parse(text, "random.yaml", range->settings, range->setting_count, NULL);
    }
    return scenario;
}

// A flood by steps that keep this many times the footprint's reach from every surface.
static bool has_route(const pn_scenario *scenario, pn_vec start, double reaches)
{
    const pn_robot_spec *robot = scenario->robots.items;
    double needed = reaches * robot->body.footprint.reach;
    double step = robot->body.footprint.reach / STEPS;
    int span = 2 * (int)(pn_box_longer_side(scenario->world.extent) / step) + 5;
    pn_vec goal = robot->goals.items[0].path.points.items[0];
    bool *seen = calloc((size_t)span * span, sizeof *seen);
    int *queue = calloc((size_t)span * span, sizeof *queue);
    int middle = span / 2;
    queue[0] = middle * span + middle;
    bool found = false;
    for (int done = 0, count = 1; done < count && !found; done++) {
        int row = queue[done] / span;
        pn_vec at = pn_step(start, (pn_vec){queue[done] % span - middle, row - middle}, step);
        found = pn_distance(at, goal) < step &&
                pn_world_distance(&scenario->world, at, goal, needed) >= needed;
        for (int move = 0; move < 9; move++) {
            int across = move % 3 - 1;
            int up = move / 3 - 1;
            int next = queue[done] + up * span + across;
            if (!seen[next] &&
                pn_world_distance(&scenario->world, at, pn_step(at, (pn_vec){across, up}, step),
                                  needed) >= needed) {
                seen[next] = true;
                queue[count++] = next;
            }
        }
    }
    free(seen);
    free(queue);
    return found;
}

// A robot with no reverse may drive into a place that it cannot leave. A car may even be in the
// open, and too near a wall to steer past it.
static bool could_have_arrived(const pn_scenario *scenario, const pn_state *end)
{
    const pn_robot_spec *robot = scenario->robots.items;
    if (pn_turns_freely(&robot->body) || robot->body.max_reverse_speed > 0)
        return has_route(scenario, robot->start.at, 1.5);
    return has_route(scenario, (pn_vec){end->x, end->y},
                     1.5 + 2 * robot->body.min_turn_radius / robot->body.footprint.reach);
}

// Only `astar` promises to arrive wherever there is a route.
static bool ended_rightly(const pn_scenario *scenario, const pn_sim *sim)
{
    switch (pn_sim_summary(sim, 0)->outcome) {
    case PN_REACHED:
        return pn_sim_passed(sim);
    case PN_UNREACHABLE:
        return !could_have_arrived(scenario, pn_sim_state(sim, 0));
    case PN_TIMEOUT:
        return scenario->robots.items[0].planner.strategy != PN_ASTAR;
    default:
        return false;
    }
}

// Returns how the run ended, or PN_RUNNING if that was wrong.
static pn_outcome try_world(const worlds *range, uint64_t number)
{
    char text[TEXT_SIZE];
    pn_scenario *scenario = draw_scenario(range, number, text);
    if (range->count == 1) // in case it does not end
        fputs(text, stderr);
    pn_error error = {""};
    pn_sim *sim = pn_sim_create(scenario, &error);
    pn_outcome outcome =
        sim && pn_sim_run(sim, &error) ? pn_sim_summary(sim, 0)->outcome : PN_RUNNING;
    bool is_right = outcome != PN_RUNNING && ended_rightly(scenario, sim);
    if (!is_right)
        printf("# world %d: %s %s\n%s", (int)number, pn_outcome_name(outcome), error.message, text);
    pn_sim_free(sim);
    pn_scenario_free(scenario);
    return is_right ? outcome : PN_RUNNING;
}

static void every_world_ends_rightly(void **state)
{
    const worlds *range = *state;
    int counts[PN_TIMEOUT + 1] = {0};
    for (uint64_t number = range->first; number < range->first + range->count; number++)
        counts[try_world(range, number)]++;
    printf("# %d reached, %d unreachable, %d trapped, %d wrong\n", counts[PN_REACHED],
           counts[PN_UNREACHABLE], counts[PN_TIMEOUT], counts[PN_RUNNING]);
    assert_int_equal(counts[PN_RUNNING], 0);
}

static void cars_get_out_of_hard_places(void **state)
{
    (void)state;
    const worlds bodies = {.kinds = BODIES};
    // The safety check refuses places that the map allows.
    assert_int_equal(try_world(&bodies, 1559), PN_UNREACHABLE);
    assert_int_equal(try_world(&bodies, 2266), PN_REACHED);
    // A round car starts with blind wedges, and cannot turn to look.
    assert_int_equal(try_world(&bodies, 4799), PN_REACHED);
}

static void a_polygon_with_blind_wedges_and_no_reverse_looks_before_it_leaves(void **state)
{
    (void)state;
    const worlds bodies = {.kinds = BODIES};
    assert_int_equal(try_world(&bodies, 5987), PN_REACHED);
    assert_int_equal(try_world(&bodies, 259807), PN_REACHED);
}

// Each lidar misses something thin, and finds it in time to brake.
static void a_lidar_does_not_trust_what_it_saw_before(void **state)
{
    (void)state;
    const worlds lidars = {.kinds = LIDAR};
    const uint64_t numbers[] = {6136, 17556, 19769, 27242, 27734, 36877};
    for (size_t i = 0; i < PN_COUNT(numbers); i++)
        assert_int_equal(try_world(&lidars, numbers[i]), PN_REACHED);
}

static void the_judge_tells_a_wide_door_from_a_narrow_one(void **state)
{
    (void)state;
    pn_scenario *scenario = pn_scenario_parse(
        "world: {bounds: [0, 0, 6, 4], obstacles: [wall: [3, 0, 3, 1.69], wall: [3, 2.31, 3, 4]]}\n"
        "robot: {start: [1, 1], goal: [5, 3]}",
        "door.yaml", NULL, 0, NULL);
    assert_true(has_route(scenario, (pn_vec){1, 1}, 1.5));
    assert_false(has_route(scenario, (pn_vec){1, 1}, 1.6));
    pn_scenario_free(scenario);
}

static bool read_arguments(worlds *range, int count, char **words)
{
    static const char *const kinds[] = {"bodies", "lidar", "noisy"};
    for (size_t i = 0; i < PN_COUNT(kinds); i++)
        if (count > 0 && strcmp(*words, kinds[i]) == 0) {
            range->kinds |= 1U << i;
            count--;
            words++;
        }
    if (count < 2)
        return false;
    range->settings = (const char *const *)words + 2;
    range->setting_count = (size_t)count - 2;
    return pn_parse_count(words[0], &range->first) && pn_parse_count(words[1], &range->count);
}

int main(int argc, char **argv)
{
    worlds discs = {.count = QUICK_SLICE};
    worlds bodies = {.count = QUICK_BODIES, .kinds = BODIES};
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_judge_tells_a_wide_door_from_a_narrow_one),
        cmocka_unit_test(a_lidar_does_not_trust_what_it_saw_before),
        cmocka_unit_test(a_polygon_with_blind_wedges_and_no_reverse_looks_before_it_leaves),
        cmocka_unit_test(cars_get_out_of_hard_places),
        cmocka_unit_test_prestate(every_world_ends_rightly, &discs),
        cmocka_unit_test_prestate(every_world_ends_rightly, &bodies),
    };
    if (argc == 1)
        return cmocka_run_group_tests(tests, NULL, NULL);
    worlds chosen = {0};
    if (!read_arguments(&chosen, argc - 1, argv + 1)) {
        fputs("Usage: test_random_worlds [[bodies] [lidar] [noisy] FIRST COUNT [KEY=VALUE]...]\n",
              stderr);
        return 2;
    }
    const struct CMUnitTest shard[] = {
        cmocka_unit_test_prestate(every_world_ends_rightly, &chosen)};
    return cmocka_run_group_tests(shard, NULL, NULL);
}
