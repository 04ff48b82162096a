// The public interface, but for controllers: drafts, reset, readings, the map, and what is
// exported.
#include "tests/support/program.h"
#include "tests/support/scenes.h"

#include "base/text.h"

#include <string.h>

static const char ROOM[] = "world:\n"
                           "  bounds: [0, 0, 10, 8]\n"
                           "  obstacles:\n"
                           "  - circle: [5, 4, 0.30000000000000004]\n"
                           "  - polygon: [[6, 1], [8, 1], [7, 2]]\n"
                           "robot: {name: 'a: #b', start: [1, 4], goal: [9, 4], radius: 0.25}\n"
                           "planner: {known_map: false}\n";

static void free_draft(void *draft)
{
    pn_draft_free(draft);
}

static pn_sim *sim_of(const char *setting)
{
    return sim_for(scenario_of(ROOM, setting));
}

static pn_draft *draft_of_room(void)
{
    pn_draft *draft = keep(pn_draft_create("s.yaml"), free_draft);
    pn_draft_set_numbers(draft, "world.bounds", (double[]){0, 0, 10, 8}, 4);
    pn_draft_set_numbers(draft, "world.obstacles.+.circle", (double[]){5, 4, 0.1 + 0.2}, 3);
    pn_draft_set_points(draft, "world.obstacles.+.polygon", (double[]){6, 1, 8, 1, 7, 2}, 3);
    pn_draft_set_text(draft, "robot.name", "a: #b");
    pn_draft_set_numbers(draft, "robot.start", (double[]){1, 4}, 2);
    pn_draft_set_yaml(draft, "robot.goal", "[9, 4]");
    pn_draft_set_number(draft, "robot.radius", 0.25);
    pn_draft_set_text(draft, "planner.known_map", "false");
    return draft;
}

static void a_draft_is_the_scenario_of_the_same_file(void **state)
{
    (void)state;
    const char *expected = describe_scenario(scenario_of(ROOM, NULL));
    pn_error error;
    pn_scenario *built = keep_scenario(pn_draft_build(draft_of_room(), &error), &error);
    assert_string_equal(describe_scenario(built), expected);
    assert_null(pn_scenario_warning(built, 0));

    assert_true(pn_sim_record(sim_for(built), "run", 1, NULL));
    assert_string_equal(describe_scenario(scenario_at("run/scenario.yaml")), expected);

    use_decimal_comma();
    built = keep_scenario(pn_draft_build(draft_of_room(), &error), &error);
    assert_near(built->robots.items[0].body.radius, 0.25, 0);
}

static const char *refusal_of_number(const char *key, double number)
{
    pn_draft *draft = draft_of_room();
    pn_draft_set_number(draft, key, number);
    pn_error error;
    assert_null(pn_draft_build(draft, &error));
    return format_text("%s", error.message);
}

static void a_draft_is_refused_as_a_file_is(void **state)
{
    (void)state;
    assert_string_equal(refusal_of_number("robot.radius", -1), refusal_of(ROOM, "robot.radius=-1"));
    assert_string_equal(refusal_of_number("robot.radios", 1), refusal_of(ROOM, "robot.radios=1"));
    assert_contains(refusal_of_number("robot.max_speed", NAN), "robot.max_speed: ");
    assert_contains(refusal_of_number("robot.start.0", 5), "it is inside an obstacle");
    assert_contains(refusal_of_number("world.obstacles.+", 5), "world.obstacles.2: ");
    assert_contains(refusal_of_number("robot.+", 5), "'+' adds to a list");

    pn_error error;
    assert_null(pn_draft_build(keep(pn_draft_create("bare"), free_draft), &error));
    assert_contains(error.message, "'world' is missing");
    pn_draft_set_number(NULL, "seed", 1);
    assert_null(pn_draft_build(NULL, &error));
    assert_contains(error.message, "memory");
}

static void add_up(const pn_state *state, void *user)
{
    double *sum = user;
    *sum += state->time * state->x + state->y;
}

static void a_reset_repeats_the_run_for_the_same_watchers(void **state)
{
    (void)state;
    pn_sim *sim = sim_of("robot.sonar.noise=0.02");
    double sum = 0;
    assert_true(pn_sim_watch_samples(sim, 7, add_up, &sum));
    assert_true(pn_sim_record(sim, "first", 20, NULL));
    double first_sum = sum;
    assert_true(first_sum > 0);

    pn_error error;
    assert_false(pn_sim_record(sim, "late", 20, &error));
    assert_contains(error.message, "reset it first");

    // More often than there is room for watchers, and once in the middle of a run.
    for (int round = 0; round < 5; round++) {
        assert_true(pn_sim_reset(sim, NULL) && pn_sim_step(sim, NULL) && pn_sim_reset(sim, NULL));
        assert_near(pn_sim_state(sim, 0)->time, 0, 0);
        assert_int_equal(pn_map_at(pn_sim_map(sim, 0), 1, 4), PN_MAP_UNKNOWN);
        sum = 0;
        assert_true(pn_sim_record(sim, "again", 20, NULL));
        assert_near(sum, first_sum, 0);
    }
    assert_true(same_bytes("first/trajectory.csv", "again/trajectory.csv"));
    assert_true(same_bytes("first/map.pgm", "again/map.pgm"));

    assert_true(pn_sim_reset(sim, NULL));
    assert_false(pn_sim_record(sim, "late", NAN, &error));
    assert_contains(error.message, "the sample rate must be from 0.001 to 100000");
    assert_false(exists("late"));
}

static void readings_are_the_distances_to_the_walls(void **state)
{
    (void)state;
    pn_sim *sim = sim_of("robot.sonar={count: 4, beam_deg: 10, range: 3.9}");
    const pn_readings *sonar = pn_sim_readings(sim, 0, PN_SENSOR_SONAR);
    assert_int_equal(sonar->count, 0);
    assert_true(pn_sim_step(sim, NULL));

    sonar = pn_sim_readings(sim, 0, PN_SENSOR_SONAR);
    const double angles[] = {0, PN_PI / 2, PN_PI, -PN_PI / 2};
    const double ranges[] = {3.7, 3.9, 1, 3.9};
    assert_int_equal(sonar->count, 4);
    for (int i = 0; i < 4; i++) {
        assert_near(sonar->angles[i], angles[i], 1e-12);
        assert_near(sonar->ranges[i], ranges[i], 1e-9);
    }
    assert_near(sonar->x, 1, 0);
    assert_near(sonar->max_range, 3.9, 0);
    assert_near(sonar->beam_width, pn_radians(10), 1e-15);
    assert_int_equal(pn_sim_readings(sim, 0, PN_SENSOR_LIDAR)->count, 0);

    assert_null(pn_sim_readings(sim, 1, PN_SENSOR_SONAR));
    assert_null(pn_sim_readings(sim, 0, (pn_sensor)2));
    assert_null(pn_sim_state(sim, -1));
    assert_null(pn_sim_map(sim, 1));
    assert_null(pn_sim_verdict(sim, 0, pn_sim_verdict_count(sim)));
}

static void the_map_shows_what_was_seen(void **state)
{
    (void)state;
    pn_sim *sim = sim_of(NULL);
    double bounds[4];
    assert_false(pn_map_bounds(pn_sim_map(sim, 0), bounds));
    assert_true(pn_sim_step(sim, NULL));
    const pn_map *map = pn_sim_map(sim, 0);
    assert_int_equal(pn_map_at(map, 2, 4), PN_MAP_FREE);
    assert_int_equal(pn_map_at(map, 9, 4), PN_MAP_UNKNOWN);
    assert_true(pn_map_at(map, 4.7, 4) >= PN_MAP_SUSPECT);
    assert_int_equal(pn_map_at(map, NAN, 4), PN_MAP_UNKNOWN);
    assert_int_equal(pn_map_at(map, 1e300, -1e300), PN_MAP_UNKNOWN);

    assert_true(pn_map_bounds(map, bounds));
    double cell = pn_map_cell_size(map);
    assert_near(remainder(bounds[2] - bounds[0], cell), 0, 1e-9);
    assert_near(bounds[0], 0, 4 * cell);
    assert_near(bounds[2], 1 + 5, 0.5);
}

// Names that start with '_' are the toolchain's.
static void check_exports(const char *option, const char *library)
{
    char *header = read_text(PRONAV_SOURCE_DIR "/include/pronav/pronav.h");
    const char *listing = output_of(run_tool("nm", option, "-P", "--defined-only", library));
    char *rest = format_text("%s", listing);
    for (char *line = pn_text_next_line(&rest); line; line = pn_text_next_line(&rest)) {
        const char *name = pn_text_next_word(&line);
        if (name && name[0] != '_' && pn_text_next_word(&line))
            assert_contains(header, format_text("%s(", name));
    }
    for (char *line = pn_text_next_line(&header); line; line = pn_text_next_line(&header)) {
        char *end = strchr(line, '(');
        if (!end || strchr("/# ", line[0]) || strstr(line, "typedef"))
            continue;
        const char *name = end;
        while (!strchr(" *", name[-1]))
            name--;
        assert_contains(listing, format_text("%.*s T", (int)(end - name), name));
    }
}

static void the_libraries_export_the_header_and_no_more(void **state)
{
    (void)state;
    check_exports("-D", PRONAV_BUILD_DIR "/libpronav.so");
    check_exports("-g", PRONAV_BUILD_DIR "/libpronav.a");
}

static void the_header_stands_alone_in_old_c_and_in_cpp(void **state)
{
    (void)state;
    const char *header = PRONAV_SOURCE_DIR "/include/pronav/pronav.h";
    assert_status(run_tool("cc", "-std=c99", "-pedantic-errors", "-fsyntax-only", header), 0);
    assert_status(
        run_tool("c++", "-std=c++11", "-pedantic-errors", "-fsyntax-only", "-xc++", header), 0);
    assert_string_equal(pn_version(), PRONAV_VERSION);
}

static void pkg_config_names_the_libraries_of_a_static_link(void **state)
{
    (void)state;
    if (!exists(PRONAV_BUILD_DIR "/pronav.pc"))
        skip();
    const char *flags =
        output_of(run_tool("pkg-config", "--static", "--libs", PRONAV_BUILD_DIR "/pronav.pc"));
    assert_contains(flags, "-lpng");
    assert_contains(strstr(flags, "-lpng"), " -lz");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_draft_is_the_scenario_of_the_same_file),
        scratch_test(a_draft_is_refused_as_a_file_is),
        scratch_test(a_reset_repeats_the_run_for_the_same_watchers),
        scratch_test(readings_are_the_distances_to_the_walls),
        scratch_test(the_map_shows_what_was_seen),
        scratch_test(the_libraries_export_the_header_and_no_more),
        scratch_test(the_header_stands_alone_in_old_c_and_in_cpp),
        scratch_test(pkg_config_names_the_libraries_of_a_static_link),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
