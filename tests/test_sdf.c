// Gazebo worlds: the poses of solids, their projections, and warnings about skipped elements.
#include "tests/support/program.h"
#include "tests/support/scenes.h"

#include "scenes/maps/map_file.h"
#include "scenes/maps/solid.h"

#define BOX "<geometry><box><size>2 1 1</size></box></geometry>"
#define POST "<geometry><cylinder><radius>0.5</radius><length>1</length></cylinder></geometry>"
#define BALL "<geometry><sphere><radius>0.5</radius></sphere></geometry>"
#define LINK(inside) "<link name='l'><collision name='c'>" inside "</collision></link>"
#define MODEL(inside) "<model name='m'><static>true</static>" inside "</model>"
#define SCENE                                             \
    "world: {map: w.world, bounds: [-50, -50, 50, 50]}\n" \
    "robot: {start: [-40, -40], goal: [-39, -40]}\n"

static void write_world(const char *inside)
{
    write_text("w.world",
               format_text("<sdf version='1.9'><world name='w'>%s</world></sdf>", inside));
}

// Each obstacle's kind and bounds, to a millimetre.
static const char *shapes_with(const char *inside, const char *setting)
{
    static const char *const kinds[] = {"circle", "box", "polygon", "wall"};
    write_world(inside);
    const pn_obstacles *all = &scenario_of(SCENE, setting)->world.obstacles;
    const char *text = "";
    for (size_t i = 0; i < all->count; i++) {
        pn_box box = pn_obstacle_bounds(&all->items[i]);
        const double ends[] = {box.min.x, box.min.y, box.max.x, box.max.y};
        text = format_text("%s%s%s", text, i ? "; " : "", kinds[all->items[i].kind]);
        for (size_t k = 0; k < PN_COUNT(ends); k++)
            text = format_text("%s %g", text, round(ends[k] * 1000) / 1000 + 0.0);
    }
    return text;
}

static void check_shapes(const char *inside, const char *expected)
{
    assert_string_equal(shapes_with(inside, NULL), expected);
}

static void poses_nest(void **state)
{
    (void)state;
    check_shapes(MODEL("<pose>1 2 0 0 0 0</pose>" LINK(BOX)), "box 0 1.5 2 2.5");
    check_shapes(MODEL("<pose degrees='true'>10 0 0 0 0 90</pose>"
                       "<model name='inner'><pose>\n1\t0 0\n0 0 0 </pose><link name='l'>"
                       "<pose>0 2 0 0 0 1.5707963267948966</pose>"
                       "<collision name='c'><pose>3 0 0 0 0 0</pose>" POST "</collision>"
                       "<visual name='v'>" BOX "</visual></link></model>"),
                 "circle 4.5 0.5 5.5 1.5");
    check_shapes(MODEL("<pose rotation_format='quat_xyzw'>0 0 0 0 0 2 2</pose>" LINK(
                     "<pose>3 0 0 0 0 0</pose>" BALL)),
                 "circle -0.5 2.5 0.5 3.5");
    // Roll comes first, so y goes up, and the yaw then turns x to y.
    check_shapes(
        MODEL("<pose degrees='1'>0 0 -3 90 0 90</pose>" LINK("<pose>1 3 2 0 0 0</pose>" BALL)),
        "circle 1.5 0.5 2.5 1.5");
}

static void a_pose_may_refer_to_a_named_frame(void **state)
{
    (void)state;
    check_shapes("<frame name='f'><pose>10 0 0 0 0 0</pose></frame>" MODEL(
                     "<pose relative_to='f'>1 0 0 0 0 0</pose>"
                     "<model name='n'><link name='a'><pose>0 5 0 0 0 0</pose></link></model>"
                     "<frame name='g' attached_to='n::a'><pose>1 0 0 0 0 0</pose></frame>"
                     "<joint name='j'><child>g</child><pose>0 1 0 0 0 0</pose></joint>"
                     "<link name='l'><pose relative_to='j'/><collision name='c'>" BALL
                     "</collision><collision name='d'><pose relative_to='__model__'/>" BALL
                     "</collision></link>"),
                 "circle 11.5 5.5 12.5 6.5; circle 10.5 -0.5 11.5 0.5");
}

static void the_saved_state_moves_and_scales_a_model(void **state)
{
    (void)state;
    check_shapes("<state><model name='m'><pose>5 0 0 0 0 0</pose><scale>2 3 1</scale></model>"
                 "</state>" MODEL("<pose>1 1 0 0 0 0</pose>" LINK(BOX)),
                 "box 3 -1.5 7 1.5");
    check_shapes(MODEL(LINK(POST)) "<state><model name='m'><pose>5 0 0 0 0 0</pose>"
                                   "<link name='l'><pose>6 0 0 0 0 0</pose></link></model></state>",
                 "circle 5.5 -0.5 6.5 0.5");
}

static void only_what_is_at_the_robots_height_counts(void **state)
{
    (void)state;
    const char *lamp = MODEL("<pose>0 0 2 0 0 0</pose>" LINK(BOX) LINK(POST) LINK(BALL));
    check_shapes(lamp, "");
    assert_string_equal(shapes_with(lamp, "world.heights=[0, 1.6]"),
                        "box -1 -0.5 1 0.5; circle -0.5 -0.5 0.5 0.5; circle -0.3 -0.3 0.3 0.3");
    check_shapes(MODEL("<pose>0 0 -0.49 0 0 0</pose>" LINK(BOX) LINK(POST)), "");
    check_shapes(MODEL("<pose degrees='true'>0 0 0.5 0 90 0</pose>" LINK(POST)),
                 "box -0.5 -0.5 0.5 0.5");
    check_shapes(MODEL(LINK("<geometry><box><size>2 0 1</size></box></geometry>")),
                 "wall -1 0 1 0");
}

static pn_vec3 draw_point_of(const pn_solid *solid, uint64_t *seed)
{
    // Mostly on its surface, which gives the projection's boundary.
    pn_vec across = {pn_clamp(draw_real(seed, -2, 2), -1, 1),
                     pn_clamp(draw_real(seed, -2, 2), -1, 1)};
    if (solid->kind == PN_SOLID_CYLINDER && pn_length(across) > 1)
        across = pn_direction(draw_real(seed, 0, 2 * PN_PI));
    pn_transform local = {.at = {across.x * solid->half.x, across.y * solid->half.y,
                                 pn_clamp(draw_real(seed, -2, 2), -1, 1) * solid->half.z}};
    return pn_transform_compose(&solid->transform, &local).at;
}

static void a_tilted_solid_projects_to_the_hull_of_its_points(void **state)
{
    (void)state;
    uint64_t seed = 5;
    const pn_heights heights = {-0.1, 0.4};
    for (int trial = 0; trial < 40; trial++) {
        double radius = draw_real(&seed, 0.3, 1);
        pn_solid solid = {trial % 2 ? PN_SOLID_BOX : PN_SOLID_CYLINDER,
                          pn_transform_from_angles((pn_vec3){3, 4, 0}, draw_real(&seed, -3, 3),
                                                   draw_real(&seed, -3, 3),
                                                   draw_real(&seed, -3, 3)),
                          {radius, trial % 2 ? 0.5 : radius, draw_real(&seed, 0.3, 1)}};
        pn_obstacles cast = {0};
        assert_true(pn_solid_project(&solid, heights, &cast));
        assert_int_equal(cast.count, 1);
        pn_box seen = pn_empty_box();
        for (int i = 0; i < 20000; i++) {
            pn_vec3 point = draw_point_of(&solid, &seed);
            if (point.z < heights.low || point.z > heights.high)
                continue;
            assert_near(pn_obstacle_distance(cast.items, (pn_vec){point.x, point.y}), 0, 1e-6);
            seen = pn_box_including(seen, (pn_vec){point.x, point.y});
        }
        pn_box box = pn_obstacle_bounds(cast.items);
        assert_near(pn_distance(box.min, seen.min) + pn_distance(box.max, seen.max), 0, 0.1);
        pn_obstacles_free(&cast);
    }
}

static void skipped_elements_are_listed(void **state)
{
    (void)state;
    write_world("<include><uri>model://sun</uri></include>"
                "<include><uri>https://example.org/models/Ground Plane</uri></include>" MODEL(
                    LINK("<geometry><plane><normal>0 0 1</normal></plane></geometry>")));
    assert_int_equal(scenario_of(SCENE, NULL)->warnings.count, 0);

    write_world("<include><uri>model://cafe</uri></include>\n<actor name='walker'/>\n" MODEL(
        LINK("<geometry><mesh><uri>a.dae</uri></mesh></geometry>") "\n" LINK(
            "<geometry><plane><normal>1 0 0</normal></plane></geometry>")) "\n"
                                                                           "<model "
                                                                           "name='crate'>" LINK(
                                                                               BOX) "</model>");
    const pn_scenario *scenario = scenario_of(SCENE, NULL);
    assert_int_equal(scenario->world.obstacles.count, 1);
    assert_string_equal(scenario->warnings.items[0],
                        "w.world: <include> model://cafe on line 1 cannot be read and is left out; "
                        "<actor> walker on line 2 cannot be read and is left out; "
                        "<mesh> m on line 3 cannot be read and is left out; "
                        "<plane> m on line 4 cannot be read and is left out; "
                        "<model> crate on line 5 is not static, and here it stands still");
}

static void xml_that_gazebo_accepts_is_accepted(void **state)
{
    (void)state;
    write_text("w.world", "\xEF\xBB\xBF\r\n<!-- caf\xE9 -- <model> --->\r\n"
                          "<?xml version='1.0' encoding='windows-1252'?>\r\n"
                          "<sdf>" MODEL("<plugin><![CDATA[<!--]]></plugin>" LINK(POST)) "</sdf>");
    assert_int_equal(scenario_of(SCENE, NULL)->world.obstacles.count, 1);
}

static void a_bad_world_is_refused_with_its_line(void **state)
{
    (void)state;
    const char *const cases[][2] = {
        {"\n<model>", "s.yaml:1: world.map: w.world:2: this is not valid XML"},
        {MODEL("\n<pose>1 2 3</pose>"), "w.world:2: sdf.world.model.pose: has 3 values, not 6"},
        {MODEL("<pose>1,5 2 3 0 0 0</pose>"), "'1,5' has a decimal comma"},
        {MODEL("<pose>${x} 2 3 0 0 0</pose>"), "must be a number, not '${x}'"},
        {MODEL("<pose relative_to='f'/>"), "no frame is named 'f'"},
        {MODEL("<pose relative_to='m'/>"), "its frames form a ring"},
        {MODEL("<pose rotation_format='quat_xyzw'>0 0 0 0 0 0 0</pose>"), "its quaternion is 0"},
        {MODEL(LINK("<geometry><sphere><radius>-1</radius></sphere></geometry>")), "negative"},
        {MODEL("<pose>9e7 0 0 0 0 0</pose>" LINK(BOX)), "too far from the origin"},
    };
    for (size_t i = 0; i < PN_COUNT(cases); i++) {
        write_world(cases[i][0]);
        assert_contains(refusal_of(SCENE, NULL), cases[i][1]);
    }
    write_world("<include><uri>model://cafe</uri></include>");
    assert_contains(refusal_of(SCENE, "world.bounds="), "no box, cylinder or sphere");
    assert_contains(refusal_of(SCENE, "world.bounds="), "model://cafe");
    assert_contains(refusal_of(SCENE, "world.resolution=1"), "has no cells");
    assert_contains(refusal_of(SCENE, "world.heights=[1, 0]"), "low must not be more than high");
    write_text("w.world", "<robot/>");
    assert_contains(refusal_of(SCENE, NULL), "not an SDF world");
    write_text("w.world", "<!DOCTYPE sdf [<!ENTITY a 'b'>]><sdf/>");
    assert_contains(refusal_of(SCENE, NULL), "a DOCTYPE with definitions");
}

static void a_world_runs_and_its_run_folder_is_self_contained(void **state)
{
    (void)state;
    write_world(MODEL("<pose>0.2 0 0 0 0 0.3</pose>" LINK(BOX)) MODEL(LINK(POST)));
    write_text("s.yaml", "world: {map: w.world, obstacles: [wall: [3, 3, 4, 4]]}\n"
                         "robot: {start: [-3, 0], goal: [-3, 1]}\n");
    assert_status(run_pronav("run", "s.yaml", "-o", "out"), 0);
    const pn_scenario *scenario = scenario_at("s.yaml");
    assert_int_equal(scenario->world.obstacles.items[0].kind, PN_WALL);
    assert_contains(describe_scenario(scenario), "world [-6, -6, 7, 6,");
    assert_string_equal(describe_scenario(scenario_at("out/scenario.yaml")),
                        describe_scenario(scenario));
}

static void plan_rasterizes_a_world(void **state)
{
    (void)state;
    write_world(MODEL(LINK(BOX)) MODEL("<pose>3 1 0 0 0 0.5</pose>" LINK(BOX)
                                           LINK("<pose>0 3 0 0 0 0</pose>" POST)));
    const pn_world *world = &scenario_of(SCENE, NULL)->world;
    pn_raster map;
    assert_true(pn_raster_load(&map, "w.world", NULL));
    for (int y = 0; y < map.open.height; y++)
        for (int x = 0; x < map.open.width; x++) {
            pn_vec centre = pn_raster_place(&map, (pn_vec){x + 0.5, y + 0.5});
            double distance =
                pn_world_is_solid(world, centre) ? 0 : pn_world_distance(world, centre, centre, 1);
            assert_true(pn_bitgrid_get(&map.open, x, y) ? distance > 0.0249 : distance < 0.0354);
        }
    pn_raster_free(&map);

    ending result = run_pronav("plan", "w.world", "--from", "0,0", "--to", "100,300");
    assert_status(result, 0);
    assert_contains(result.err, "cells of 0.05 m, with the top left corner at x = -6, y = 10");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(poses_nest),
        scratch_test(a_pose_may_refer_to_a_named_frame),
        scratch_test(the_saved_state_moves_and_scales_a_model),
        scratch_test(only_what_is_at_the_robots_height_counts),
        scratch_test(a_tilted_solid_projects_to_the_hull_of_its_points),
        scratch_test(skipped_elements_are_listed),
        scratch_test(xml_that_gazebo_accepts_is_accepted),
        scratch_test(a_bad_world_is_refused_with_its_line),
        scratch_test(a_world_runs_and_its_run_folder_is_self_contained),
        scratch_test(plan_rasterizes_a_world),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
