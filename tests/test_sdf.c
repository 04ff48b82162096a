// Gazebo worlds: the poses of solids, their projections, and warnings about skipped elements.
#include "tests/support/program.h"
#include "tests/support/worlds.h"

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
    assert_string_equal(shapes_of_world("world.heights=[0, 1.6]"),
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

static void what_is_left_out_is_counted_by_kind(void **state)
{
    (void)state;
    write_world("<include><uri>model://sun</uri></include>"
                "<include><uri>https://example.org/models/Ground Plane</uri></include>" MODEL(
                    LINK("<geometry><plane><normal>0 0 1</normal></plane></geometry>")));
    assert_string_equal(warnings_of_world(), "");

    const char *racks = "";
    for (int i = 0; i < 20; i++)
        racks = format_text("%s<include><uri>model://rack_%d</uri></include>", racks, i);
    write_world(format_text(
        "%s\n<actor name='walker'/>\n%s%s<model name='crate'>%s</model>", racks,
        MODEL(LINK("<geometry><mesh><uri>a.dae</uri></mesh></geometry>")),
        MODEL(LINK("<geometry><plane><normal>1 0 0</normal></plane></geometry>")), LINK(BOX)));
    write_text("models/other", "");
    const char *text = warnings_of_world();
    assert_contains(text, "w.world: 20 models were not found and are left out: model://rack_0, "
                          "model://rack_1, model://rack_2 and others\n");
    assert_contains(text,
                    "w.world: 1 mesh was not found and is left out: a.dae\nw.world: looked in /");
    assert_contains(text, "/models, ");
    assert_contains(text, "--model-path");
    assert_contains(text, "2 elements are not supported and are left out: <actor> at w.world:2, "
                          "<plane> at w.world:3;");
    assert_contains(text, "1 model is not static, and here it stands still: crate\n");
    assert_int_equal(scenario_of(SCENE, NULL)->warnings.count, 5);
}

static void what_looks_solid_and_is_not_is_named(void **state)
{
    (void)state;
    write_world("<model name='screen'><link name='l'><visual>" BOX "</visual><visual>" POST
                "</visual></link></model>"
                "<model name='lamp'><pose>0 0 3 0 0 0</pose><link name='l'><visual>" BOX
                "</visual></link></model>"
                "<model name='cage'><link name='l'><visual>" BOX "</visual><visual>" POST
                "</visual><collision><geometry><box><size>1 1 "
                "0.01</size></box></geometry></collision></link></model>"
                "<model name='crate'><pose>0 0 1.2 0 0 0</pose>" LINK(BOX) "</model>");
    assert_string_equal(shapes_of_world(NULL), "");
    assert_contains(
        warnings_of_world(),
        "2 links have a <visual> with no <collision>, which is not solid: screen, cage\n");
    assert_contains(warnings_of_world(),
                    "left out above the robot, though it may fall in Gazebo: crate\n");
}

static void a_collision_that_things_pass_through_is_not_solid(void **state)
{
    (void)state;
    const char *const contacts[][2] = {
        {"<collide_without_contact>true</collide_without_contact>", ""},
        {"<collide_bitmask>0x00</collide_bitmask>", ""},
        {"<collide_without_contact>0</collide_without_contact>", "box -1 -0.5 1 0.5"},
        {"<collide_bitmask>0x01</collide_bitmask>", "box -1 -0.5 1 0.5"}};
    for (size_t i = 0; i < PN_COUNT(contacts); i++)
        check_shapes(format_text(MODEL(LINK(BOX "<surface><contact>%s</contact></surface>")),
                                 contacts[i][0]),
                     contacts[i][1]);
}

static void the_mistakes_that_gazebo_classic_accepts_give_a_warning(void **state)
{
    (void)state;
    const char *const poses[] = {
        "<pose>3 1 0.5</pose>", "<pose>3 1 0.5 1 1</pose>", "<pose>3 1 0.5 0 0 0 1</pose>",
        "<pose frame=' '>3 1 0.5 0 0 0</pose>", "<pose frame='gone'>3 1 0.5 0 0 0</pose>"};
    for (size_t i = 0; i < PN_COUNT(poses); i++) {
        write_classic_world(format_text(MODEL("\n%s" LINK(BOX)), poses[i]));
        assert_string_equal(shapes_of_world(NULL), "box 2 0.5 4 1.5");
        assert_string_equal(
            warnings_of_world(),
            "w.world: 1 faulty value is read as Gazebo Classic reads it: <pose> at w.world:2\n");
    }
    write_classic_world(BLOCK("b", "0 0 0", "2 1 1 0"));
    assert_string_equal(shapes_of_world(NULL), "box -1 -0.5 1 0.5");
    assert_contains(warnings_of_world(), "<size> at w.world:1");
    write_classic_world("<model name='R&D &amp; &#65;'>" LINK(BOX) "</model>");
    assert_contains(warnings_of_world(), "stands still: R&D & A\n");
}

static void flattened_names_and_placement_frames_are_resolved(void **state)
{
    (void)state;
    check_shapes(
        MODEL("<pose>3 0 0 0 0 0</pose><frame name='crate::__model__' "
              "attached_to='crate::link'><pose relative_to='__model__'>1 0 0 0 0 0</pose></frame>"
              "<link name='crate::link'><pose relative_to='crate::__model__'>0 1 0.5 0 0 "
              "0</pose><collision>" BOX "</collision></link>"),
        "box 3 0.5 5 1.5");
    check_shapes(
        "<model name='a' placement_frame='l'><pose degrees='1'>5 0 0 0 0 90</pose><link "
        "name='l'><pose>2 0 0 0 0 0</pose><collision>" POST
        "</collision></link></model>" MODEL("<pose relative_to='a'>0 4 0 0 0 0</pose>" LINK(POST)),
        "circle 4.5 -0.5 5.5 0.5; circle 0.5 -2.5 1.5 -1.5");
}

static void a_state_has_two_spellings_and_scales_only_its_own_model(void **state)
{
    (void)state;
    check_shapes(
        MODEL(LINK(
            BOX)) "<state><model_state name='m'><pose>5 0 0 0 0 0</pose></model_state></state>",
        "box 4 -0.5 6 0.5");
    check_shapes(MODEL(LINK(BOX)) "<state><model_state name='m'><link_state name='l'><pose>7 0 0 0 "
                                  "0 0</pose></link_state></model_state></state>",
                 "box 6 -0.5 8 0.5");
    check_shapes(MODEL(LINK(BOX) "<model name='n'><pose>9 0 0 0 0 0</pose>" LINK(
                     BOX) "</model>") "<state><model name='m'><scale>3 3 3</scale></model></state>",
                 "box -3 -1.5 3 1.5; box 8 -0.5 10 0.5");
}

static void capsules_cones_and_ellipsoids_are_solid(void **state)
{
    (void)state;
    check_shapes(
        MODEL("<pose degrees='1'>0 0 0.3 0 90 0</pose>" LINK(
            "<geometry><capsule><radius>0.5</radius><length>2</length></capsule></geometry>")),
        "polygon -1.5 -0.5 1.5 0.5");
    check_shapes(MODEL("<pose>0 0 0.02 0 0 0</pose>" LINK(
                     "<geometry><cone><radius>1</radius><length>2</length></cone></geometry>")),
                 "polygon -0.5 -0.5 0.5 0.5");
    check_shapes(MODEL("<pose>0 0 0.3 0 0 0</pose>" LINK(
                     "<geometry><ellipsoid><radii>3 2 1</radii></ellipsoid></geometry>")),
                 "polygon -3 -2 3 2");
}

static bool is_solid_at(double x, double y)
{
    return pn_world_is_solid(&scenario_of(SCENE, NULL)->world, (pn_vec){x, y});
}

static void a_wide_low_slab_is_the_floor(void **state)
{
    (void)state;
    // The beam is above 0.5 m, but less than that above the slab.
    write_world(
        BLOCK("paving", "0 0 0", "10 10 0.1") THREE_WALLS BLOCK("beam", "2 2 0.63", "1 1 0.2")
            BLOCK("pallet", "-2 -2 0.12", "1.2 0.8 0.14") BLOCK("tree", "45 45 1", "1 1 2"));
    assert_false(is_solid_at(0, 0));
    assert_true(is_solid_at(2, 2) && is_solid_at(-2, -2));
    assert_string_equal(warnings_of_world(), "");

    write_world(BLOCK("a", "-2.5 0 0.1", "5 10 0.2") BLOCK("b", "2.5 0 0.1", "5 10 0.2")
                    THREE_WALLS);
    assert_false(is_solid_at(1, 0) || is_solid_at(-1, 0));
    assert_contains(warnings_of_world(), "the floor is taken to be at z = 0.2 m");

    check_shapes(BLOCK("paving", "0 0 0", "10 10 0.1"), "");
    check_shapes(
        MODEL("<pose>0 0 -3 0 0 0</pose>" LINK("<geometry><plane/></geometry>") LINK(POST)),
        "circle -0.5 -0.5 0.5 0.5");
    check_shapes(BLOCK("sea bed", "0 0 -9", "40 40 1") MODEL(LINK(POST)),
                 "circle -0.5 -0.5 0.5 0.5");
}

static void a_slab_that_is_not_the_floor_is_an_obstacle_with_a_warning(void **state)
{
    (void)state;
    write_world(BLOCK("stage", "0 0 0.1", "3 3 0.2") THREE_WALLS);
    assert_true(is_solid_at(0, 0));
    assert_contains(warnings_of_world(),
                    "1 wide, low shape is an obstacle and not the floor: stage;");
    write_world(BLOCK("dock", "0 0 0.5", "10 10 1") BLOCK("hut", "0 0 2", "2 2 2"));
    assert_true(is_solid_at(3, 3));
    assert_contains(warnings_of_world(), "1 shape fills most of the world: dock;");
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
    assert_contains(refusal_of(SCENE, "world.bounds="), "nothing solid at the robot's height");
    assert_contains(refusal_of(SCENE, "world.bounds="), "model://cafe");
    assert_contains(refusal_of(SCENE, "world.resolution=1"), "has no cells");
    assert_contains(refusal_of(SCENE, "world.heights=[1, 0]"), "low must not be more than high");
    write_text("w.world", "<gazebo version='1.0'><world/></gazebo>");
    assert_contains(refusal_of(SCENE, NULL), "w.world:1: gazebo: this version of SDF is too old");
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
    pn_raster map = map_at("w.world")->raster;
    for (int y = 0; y < map.open.height; y++)
        for (int x = 0; x < map.open.width; x++) {
            pn_vec centre = pn_raster_place(&map, (pn_vec){x + 0.5, y + 0.5});
            double distance =
                pn_world_is_solid(world, centre) ? 0 : pn_world_distance(world, centre, centre, 1);
            assert_true(pn_bitgrid_get(&map.open, x, y) ? distance > 0.0249 : distance < 0.0354);
        }

    ending result = run_pronav("plan", "w.world", "--from", "0,0", "--to", "100,300");
    assert_status(result, 0);
    assert_contains(result.err, "cells of 0.05 m, with the top left corner at x = -6, y = 10");
}

static void init_and_plan_take_the_heights(void **state)
{
    (void)state;
    write_world(THREE_WALLS EAST_WALL BLOCK("beam", "0 0 1.5", "0.2 10 0.2"));
    assert_status(run_pronav("plan", "w.world", "--from", "150,220", "--to", "290,220"), 0);
    assert_status(
        run_pronav("plan", "w.world", "--from", "150,220", "--to", "290,220", "--heights", "0.1,2"),
        1);
    assert_status(run_pronav("init", "s.yaml", "--map", "w.world", "--heights", "0.1,2"), 0);
    assert_int_equal(scenario_at("s.yaml")->world.obstacles.count, 5);
    assert_refused(run_pronav("init", "--map", "w.world", "--heights", "2,1"),
                   "--heights needs a lower and an upper");
    assert_refused(run_pronav("init", "--map", "w.world", "--heights", "1"), "--heights needs");
    write_text("m.txt", "00\n");
    assert_refused(run_pronav("plan", "m.txt", "--heights", "0,1"), "only for a Gazebo world");
}

int main(void)
{
    forget_model_paths();
    const struct CMUnitTest tests[] = {
        scratch_test(poses_nest),
        scratch_test(a_pose_may_refer_to_a_named_frame),
        scratch_test(the_saved_state_moves_and_scales_a_model),
        scratch_test(only_what_is_at_the_robots_height_counts),
        scratch_test(a_tilted_solid_projects_to_the_hull_of_its_points),
        scratch_test(what_is_left_out_is_counted_by_kind),
        scratch_test(what_looks_solid_and_is_not_is_named),
        scratch_test(a_collision_that_things_pass_through_is_not_solid),
        scratch_test(the_mistakes_that_gazebo_classic_accepts_give_a_warning),
        scratch_test(flattened_names_and_placement_frames_are_resolved),
        scratch_test(a_state_has_two_spellings_and_scales_only_its_own_model),
        scratch_test(capsules_cones_and_ellipsoids_are_solid),
        scratch_test(a_wide_low_slab_is_the_floor),
        scratch_test(a_slab_that_is_not_the_floor_is_an_obstacle_with_a_warning),
        scratch_test(xml_that_gazebo_accepts_is_accepted),
        scratch_test(a_bad_world_is_refused_with_its_line),
        scratch_test(a_world_runs_and_its_run_folder_is_self_contained),
        scratch_test(plan_rasterizes_a_world),
        scratch_test(init_and_plan_take_the_heights),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
