// The limits of docs/limits.md: each is exact, and is found before the slow work that it would
// spare.
#include "tests/support/program.h"
#include "tests/support/worlds.h"

#include "scenes/document/xml_tree.h"
#include "scenes/document/yaml_tree.h"
#include "scenes/maps/queries.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define TRIP "start: [1, 1], goal: [2, 1]"

// If there is an `after`, the number of each repeat goes before it.
static char *repeated(const char *start, const char *before, const char *after, int count)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    assert_non_null(stream);
    fputs(start, stream);
    for (int i = 0; i < count; i++)
        fprintf(stream, after ? "%s%d%s" : "%s", before, i, after);
    fclose(stream);
    return keep(text, free);
}

static void each_limit_is_stated_when_it_is_exceeded(void **state)
{
    (void)state;
    const char *laughs = "a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1]\n";
    for (int i = 1; i < 12; i++)
        laughs = format_text("%sa%d: &a%d [%s]\n", laughs, i, i,
                             repeated("", format_text("*a%d, ", i - 1), NULL, 8));
    const char *crowd =
        format_text("world: {bounds: [0, 0, 999, 9]}\nrobot: {goals: [%s]}\nrobots:\n",
                    repeated("", "[1, 1], ", NULL, 9000));
    for (int i = 1; i < 20; i++)
        crowd = format_text("%s- {name: r%d, start: [%d, 5]}\n", crowd, i, i);
    const char *const cases[][2] = {
        {laughs, "aliases stand for more than the limit of 500000 values"},
        {crowd, "more than the limit of 100000 goals"},
        {repeated("a: ", "[", NULL, 100000), "nested deeper than the limit of 32"},
        {repeated("", "k", ": 1\n", 257), "s.yaml:257: a mapping has more than the limit of 256"},
        {repeated("", "- &a", " 1\n", 1025),
         "s.yaml:1025: the file has more than the limit of 1024"},
        {repeated("", "%TAG !a", "! b\n", 65), "s.yaml:65: the file has more than the limit of 64"},
        {repeated("a: ", "x", NULL, 4097), "longer than the limit of 4096 bytes"},
        {repeated("world: {bounds: [0, 0, 9, 9]}\nrobots:\n", "- name: r", "\n", 1001),
         "has 1001 robots, and the limit is 1000"},
        {"world: {bounds: [0, 0, 2e8, 1]}", "must be from -100000000 to 100000000"},
        {"world: {bounds: [0, 0, 2e4, 1]}\nrobot: {start: [1, 0.5], goal: [2, 0.5]}",
         "the limit for a robot of this size"},
    };
    for (size_t i = 0; i < PN_COUNT(cases); i++)
        assert_contains(refusal_of(cases[i][0], NULL), cases[i][1]);

    write_text("tall.txt", repeated("", "0\n", NULL, 65537));
    assert_contains(cells_at("tall.txt"), "tall.txt:65537: the map has more than the limit");
    write_text("deep.sdf", repeated("<sdf>", "<model>", NULL, 32));
    assert_contains(cells_at("deep.sdf"), "nested deeper than the limit of 32");
    write_text("s.yaml", "");
    assert_int_equal(truncate("s.yaml", (32 << 20) + 1), 0);
    assert_refused(run_pronav("run", "s.yaml"), "larger than the limit of 32 MiB");
    assert_refused(run_pronav("run", "/dev/zero"), "larger than the limit of 32 MiB");
    assert_string_equal(list_folder("."), "deep.sdf s.yaml tall.txt");
}

static void the_text_is_checked_before_the_map_is_read(void **state)
{
    (void)state;
    const char *const cases[][2] = {
        {TRIP "}", "missing.pgm: cannot read it"},
        {TRIP ", lidar: {beams: 2049}}", "must be from 2 to 2048"},
        {"start: [1, 1], goals: [[1, 1], [2, 2]], laps: 5001}", "it makes 10002 goals"},
        {format_text(TRIP ", legs: [%s]}", repeated("", "{}, ", NULL, 10001)), "has 10001 legs"},
        {format_text(TRIP "}\nrequire: {keep_out: [%s]}", repeated("", "{}, ", NULL, 1001)),
         "has 1001 shapes"},
    };
    for (size_t i = 0; i < PN_COUNT(cases); i++)
        assert_contains(
            refusal_of(format_text("world: {map: missing.pgm}\nrobot: {%s", cases[i][0]), NULL),
            cases[i][1]);
    assert_contains(refusal_of("world: {map: missing.pgm, people: {count: 10001}}", NULL),
                    "must be from 0 to 10000");
}

static void a_document_holds_a_limited_number_of_nodes(void **state)
{
    (void)state;
    pn_error error;
    pn_document document = {.node_count = PN_MAX_NODES - 3};
    assert_true(pn_yaml_parse(&document, "[1, 2]", "a.yaml", &error));
    assert_false(pn_yaml_parse(&document, "1", "a.yaml", &error));
    assert_contains(error.message, "a.yaml:1: the file holds more than the limit of 4 million");
    document.node_count = PN_MAX_NODES - 4;
    assert_true(pn_xml_tree(&document, format_text("<a b='1'><c/></a>"), "a.sdf", &error));
    document.node_count = PN_MAX_NODES - 4;
    assert_false(pn_xml_tree(&document, format_text("<a b='1'>\n<c d='2'/></a>"), "a.sdf", &error));
    assert_contains(error.message, "a.sdf:2: the file holds more than the limit of 4 million");
    pn_document_free(&document);
}

// Its attribute is longer than the pieces in which Expat gets the text.
static char *long_xml(const char *inside)
{
    return format_text("<a b='%s'>\n%s%*s</a>", repeated("", "0123456789", NULL, 30000), inside,
                       32 << 20, "");
}

static void a_long_xml_text_is_checked_before_its_tree_is_built(void **state)
{
    (void)state;
    pn_error error;
    pn_document document = {0};
    assert_false(pn_xml_tree(&document, long_xml(repeated("", "<c>", NULL, 32)), "a.sdf", &error));
    assert_contains(error.message, "a.sdf:2: elements are nested deeper than the limit of 32");
    assert_int_equal(document.node_count, 1);
    pn_document_free(&document);

    assert_true(
        pn_xml_tree(&document, long_xml(repeated("", "<c>", "</c>", 70000)), "a.sdf", &error));
    const pn_node *outermost = pn_node_child(document.root, "a");
    assert_int_equal(outermost->children.count, 70001);
    assert_string_equal(outermost->children.items[70000]->text, "69999");
    pn_document_free(&document);
}

static void the_edges_of_a_map_are_counted_exactly(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int width = 62; width <= 130; width += width == 66 ? 61 : 1) {
        pn_world world = {.has_map = true, .map.cell = 1};
        assert_true(pn_raster_init(&world.map, (size_t)width, 9, "map", NULL));
        for (int cell = 0; cell < 9 * width; cell++)
            pn_bitgrid_put(&world.map.open, cell % width, cell / width, draw_int(&seed, 0, 2));
        assert_true(pn_world_build(&world, NULL));
        assert_int_equal(pn_bitgrid_count_corners(&world.map.open), world.surfaces.count);
        pn_world_free(&world);
    }
    // Every second cell of every second row is open, and has four edges.
    const char *rows = repeated(repeated("", "\x55", NULL, 500), "\xFF", NULL, 500);
    write_text("m.pbm", repeated("P4 4000 2002\n", rows, NULL, 1001));
    assert_contains(refusal_of("world: {map: m.pbm, resolution: 1}\nrobot: {" TRIP "}", NULL),
                    "its outline has more than the limit of 8000000 edges");
}

// Includes of a thousand solids each.
static const char *refusal_of_solids(const char *solid, int thousands, const char *last)
{
    const char *collision = format_text("<collision><geometry>%s</geometry></collision>", solid);
    write_text("a.sdf", format_text("<sdf>" MODEL("<link>%s</link>") "</sdf>",
                                    repeated("", collision, NULL, 1000)));
    write_world(format_text(
        "%s%s", repeated("", "<include><uri>a.sdf</uri></include>", NULL, thousands), last));
    return refusal_of(SCENE, NULL);
}

static void a_gazebo_world_is_counted_before_it_is_placed(void **state)
{
    (void)state;
    const char *faulty = "<sphere><radius>-1</radius></sphere>";
    assert_contains(refusal_of_solids(faulty, 1000, ""), "must not be negative");
    assert_contains(refusal_of_solids(faulty, 1000, MODEL(LINK(POST))),
                    "w.world:1: sdf.world.model.link.collision.geometry.cylinder: the world has "
                    "more than the limit of 1000000 shapes");
    assert_contains(refusal_of_solids("<ellipsoid/>", 501, ""),
                    "more than the limit of 500000 obstacles");
    write_world(repeated("", "<include><uri>model://m", "</uri></include>", 10001));
    assert_contains(refusal_of(SCENE, NULL), "more than the limit of 10000 different URIs");
    write_world(format_text(MODEL("<link>%s</link>"),
                            repeated("", "<collision><geometry><mesh><uri>m",
                                     "</uri></mesh></geometry></collision>", 10001)));
    assert_contains(refusal_of(SCENE, NULL), "more than the limit of 10000 different URIs");
}

// The quick test may miss an obstacle, but must never count one that is not there.
static void a_solid_that_clearly_projects_gives_an_obstacle(void **state)
{
    (void)state;
    uint64_t seed = 1;
    size_t counted = 0;
    for (int i = 0; i < 3000; i++) {
        double tilt = i % 7 ? PN_PI : 0;
        pn_solid solid = {.kind = (pn_solid_kind)(i % (PN_SOLID_ELLIPSOID + 1))};
        solid.transform = pn_transform_from_angles((pn_vec3){0, 0, draw_real(&seed, -2, 2)},
                                                   tilt * draw_real(&seed, -1, 1),
                                                   tilt * draw_real(&seed, -1, 1), 1);
        double radius = draw_real(&seed, 0, 1);
        bool is_round = solid.kind != PN_SOLID_BOX && solid.kind != PN_SOLID_ELLIPSOID;
        solid.half =
            (pn_vec3){radius, is_round ? radius : draw_real(&seed, 0, 1),
                      radius + (solid.kind == PN_SOLID_SPHERE ? 0 : draw_real(&seed, 0, 1))};
        pn_heights heights = {0.1, i % 5 ? 0.5 : 0.1};
        pn_obstacles obstacles = {0};
        if (pn_solid_clearly_projects(&solid, heights)) {
            assert_true(pn_solid_project(&solid, heights, &obstacles));
            counted++;
            assert_int_equal(obstacles.count, 1);
        }
        pn_obstacles_free(&obstacles);
    }
    assert_in_range(counted, 1000, 2500);
}

// A progressive image of one grey block. Each scan sets its mean to 0 again.
static const char *cells_of_jpeg(int scans)
{
    static const char tables[] = "\xFF\xC2\0\x0B\x08\0\x01\0\x01\x01\x01\x11\0"
                                 "\xFF\xC4\0\x14\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";
    static const char scan[] = "\xFF\xDA\0\x08\x01\x01\0\0\0\0\x7F\xFF\xFE\0\x04\xFF\xDA";
    FILE *stream = fopen("m.jpg", "wb");
    assert_non_null(stream);
    fprintf(stream, "\xFF\xD8\xFF\xDB%c\x43%c%s", 0, 0, repeated("", "\x01", NULL, 64));
    fwrite(tables, 1, sizeof tables - 1, stream);
    for (int i = 0; i < scans; i++) // each is followed by a comment that looks like a scan
        fwrite(scan, 1, sizeof scan - 1, stream);
    fputs("\xFF\xD9", stream);
    assert_int_equal(fclose(stream), 0);
    return cells_at("m.jpg");
}

static void the_scans_of_a_jpeg_are_counted(void **state)
{
    (void)state;
    assert_contains(cells_of_jpeg(100), "its lightest grey is 128");
    assert_contains(cells_of_jpeg(101), "more than the limit of 100 scans");
}

static void too_many_bad_queries_are_refused_before_any_is_stored(void **state)
{
    (void)state;
    pn_queries queries;
    pn_error error;
    write_text("a.scen", repeated("0 m 2 1 0 0 1 0 1\n\n", "x\n", NULL, 1000));
    assert_true(pn_queries_load(&queries, "a.scen", &error));
    assert_int_equal(queries.all.items[1000].line, 1002);
    pn_queries_free(&queries);
    write_text("a.scen", repeated("0 m 2 1 0 0 1 0 1\n\n", "x\n", NULL, 1001));
    assert_false(pn_queries_load(&queries, "a.scen", &error));
    assert_contains(error.message, "a.scen:3: a query needs 9 fields");
    assert_contains(error.message, "more than the limit of 1000 lines");
    assert_int_equal(queries.all.count, 0);
}

int main(void)
{
    forget_model_paths();
    const struct CMUnitTest tests[] = {
        scratch_test(each_limit_is_stated_when_it_is_exceeded),
        scratch_test(the_text_is_checked_before_the_map_is_read),
        scratch_test(a_document_holds_a_limited_number_of_nodes),
        scratch_test(a_long_xml_text_is_checked_before_its_tree_is_built),
        scratch_test(the_edges_of_a_map_are_counted_exactly),
        scratch_test(a_gazebo_world_is_counted_before_it_is_placed),
        scratch_test(a_solid_that_clearly_projects_gives_an_obstacle),
        scratch_test(the_scans_of_a_jpeg_are_counted),
        scratch_test(too_many_bad_queries_are_refused_before_any_is_stored),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
