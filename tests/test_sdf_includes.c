// Gazebo worlds that include models: where they are found, how they are placed, and the limits.
#include "tests/support/program.h"
#include "tests/support/worlds.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#define INCLUDE(uri, more) "<include><uri>" uri "</uri>" more "</include>"
#define AT_ORIGIN "circle -0.5 -0.5 0.5 0.5"

static void write_model(const char *folder, const char *inside)
{
    write_text(format_text("%s/model.config", folder),
               "<model><sdf version='1.9'>old.sdf</sdf><sdf version='1.10'>new.sdf</sdf></model>");
    write_text(format_text("%s/new.sdf", folder),
               format_text("<sdf version='1.10'>" MODEL("%s") "</sdf>", inside));
}

static void check_found(const char *uri)
{
    check_shapes(format_text(INCLUDE("%s", ""), uri), AT_ORIGIN);
}

static void each_kind_of_uri_is_followed(void **state)
{
    (void)state;
    write_model("models/post", LINK(POST));
    write_model("checkout/parts/pole", LINK(POST));
    write_text("checkout/package.xml", "<package><name>depot</name></package>");
    const char *const uris[] = {
        "model://post",
        "model://post/",
        "model://post/new.sdf",
        "models/post",
        "file://models/post/new.sdf",
        format_text("file://%s", (char *)keep(realpath("models/post", NULL), free)),
        "package://checkout/parts/pole"};
    for (size_t i = 0; i < PN_COUNT(uris); i++)
        check_found(uris[i]);
    const pn_paths *inputs = &scenario_of(SCENE, NULL)->inputs;
    assert_int_equal(inputs->count, 4);
    assert_contains(inputs->items[2], "/checkout/parts/pole/model.config");
    assert_contains(inputs->items[3], "/checkout/parts/pole/new.sdf");

    write_text("checkout/worlds/deep/a.world",
               "<sdf><world>" INCLUDE("package://depot/parts/pole", "")
                   INCLUDE("model://post", "") "</world></sdf>");
    assert_string_equal(shapes_of_world("world.map=checkout/worlds/deep/a.world"),
                        AT_ORIGIN "; " AT_ORIGIN);
}

static void the_variables_of_gazebo_and_ros_are_searched(void **state)
{
    (void)state;
    const char *const places[][3] = {{"GZ_SIM_RESOURCE_PATH", "gone:a", "a/post"},
                                     {"GAZEBO_MODEL_PATH", ":b:", "b/post"},
                                     {"IGN_GAZEBO_RESOURCE_PATH", "c", "c/post"},
                                     {"ROS_PACKAGE_PATH", "d", "d/repository/post"},
                                     {"AMENT_PREFIX_PATH", "e", "e/share/post"},
                                     {"HOME", "f", "f/.gazebo/models/post"}};
    for (size_t i = 0; i < PN_COUNT(places); i++) {
        write_model(places[i][2], LINK(POST));
        check_shapes(INCLUDE("model://post", ""), "");
        setenv(places[i][0], places[i][1], 1);
        check_found("model://post");
        forget_model_paths();
    }
}

static void the_fuel_cache_is_searched(void **state)
{
    (void)state;
    write_model("home/.gz/fuel/new.example.org/maker/models/tall post/2", LINK(BOX));
    write_model("home/.gz/fuel/new.example.org/maker/models/tall post/10", LINK(POST));
    setenv("HOME", "home", 1);
    check_found("https://new.example.org/1.0/Maker/models/Tall Post");
    check_found("https://old.example.org/1.0/Maker/models/Tall%20Post/tip/files/new.sdf");
    check_shapes(INCLUDE("https://new.example.org/1.0/Maker/models/Tall Post/2", ""),
                 "box -1 -0.5 1 0.5");
    check_shapes(INCLUDE("https://new.example.org/1.0/Other/models/Tall Post", ""), "");
    forget_model_paths();
    write_model("models/Tall Post", LINK(POST));
    check_found("https://new.example.org/1.0/Maker/models/Tall Post");
    assert_contains(warnings_of_world(), "1 Fuel model is not in the cache, so a local one");
}

static void an_include_overrides_the_name_and_the_pose(void **state)
{
    (void)state;
    write_model(
        "models/post",
        "<pose>1 0 0 0 0 0</pose><frame name='top'><pose>0 2 0 0 0 0</pose></frame>" LINK(POST));
    write_model("models/pair", INCLUDE("model://post", "") INCLUDE(
                                   "model://post", "<name>b</name><pose relative_to='m::top'/>"));
    check_shapes(INCLUDE("model://post", ""), "circle 0.5 -0.5 1.5 0.5");
    check_shapes(INCLUDE("model://pair", "<pose>10 0 0 0 0 0</pose>")
                     INCLUDE("model://pair", "<name>c</name><pose relative_to='m::b'/>"),
                 "circle 10.5 -0.5 11.5 0.5; circle 10.5 1.5 11.5 2.5; circle 11.5 1.5 12.5 2.5; "
                 "circle 11.5 3.5 12.5 4.5");
    check_shapes(
        INCLUDE("model://post", "<placement_frame>top</placement_frame><pose>0 2 0 0 0 0</pose>"),
        AT_ORIGIN);
    check_shapes(
        INCLUDE("model://post",
                "<name>x</name>") "<state><model name='x'><pose>0 0 0 0 0 0</pose></model></state>",
        AT_ORIGIN);
    check_shapes(MODEL("<include merge='true'><uri>model://post</uri></include><link "
                       "name='k'><pose relative_to='top'/><collision>" BALL "</collision></link>"),
                 "circle 0.5 -0.5 1.5 0.5; circle 0.5 1.5 1.5 2.5");
    write_world(INCLUDE("model://post", "<name>loose</name><static>false</static>"));
    assert_contains(warnings_of_world(), "stands still: loose\n");
}

static void cycles_and_huge_expansions_are_refused(void **state)
{
    (void)state;
    write_model("models/a", INCLUDE("model://b", ""));
    write_model("models/b", "\n" INCLUDE("../a/new.sdf", ""));
    write_world(INCLUDE("model://a", ""));
    assert_contains(refusal_of(SCENE, NULL),
                    "b/new.sdf:2: sdf.model.include: the includes form a cycle");

    write_model("models/n0", LINK(POST));
    for (int i = 1; i <= 40; i++) {
        const char *one = format_text(INCLUDE("model://n%d", ""), i - 1);
        write_model(format_text("models/n%d", i), format_text("%s%s", one, one));
    }
    write_world(INCLUDE("model://n30", ""));
    assert_contains(refusal_of(SCENE, NULL), "expand to more than the limit of 20000000");
    write_world(INCLUDE("model://n40", ""));
    assert_contains(refusal_of(SCENE, NULL), "nested deeper than the limit of 32");
}

static void a_faulty_model_is_named(void **state)
{
    (void)state;
    write_model("models/a", "\n<link>");
    write_world(INCLUDE("model://a", ""));
    assert_contains(refusal_of(SCENE, NULL), "/models/a/new.sdf:2: this is not valid XML");
    assert_int_equal(remove("models/a/new.sdf") + mkfifo("models/a/new.sdf", 0600), 0);
    assert_contains(refusal_of(SCENE, NULL), "/models/a/new.sdf: there is no such file");
    write_text("robot.urdf", "<robot/>");
    write_world(INCLUDE("robot.urdf", ""));
    assert_contains(warnings_of_world(), "not supported and is left out: <robot> at robot.urdf:1");
}

static void the_users_path_comes_first_and_a_run_needs_no_models(void **state)
{
    (void)state;
    write_model("my parts/pen", THREE_WALLS EAST_WALL);
    write_model("models/pen", LINK(POST));
    write_world(INCLUDE("model://pen", ""));
    write_text("trips/other", "");
    assert_refused(run_pronav("init", "--map", "w.world", "--model-path", "gone"),
                   "gone is not a folder");
    assert_contains(refusal_of(SCENE, "world.model_path=[gone]"),
                    "world.model_path.0: 'gone' is not a folder");
    assert_contains(run_pronav("plan", "w.world", "--model-path", "trips:my parts/", "--from",
                               "0,0", "--to", "1,1")
                        .err,
                    "440 by 440 cells");
    assert_status(
        run_pronav("init", "trips/s.yaml", "--map", "w.world", "--model-path", "my parts/"), 0);
    assert_status(run_pronav("run", "trips/s.yaml", "-o", "first"), 0);
    assert_int_equal(remove("w.world") + rename("my parts", "moved"), 0);
    assert_int_equal(scenario_at("first/scenario.yaml")->world.obstacles.count, 4);
    assert_status(run_pronav("run", "first/scenario.yaml", "-o", "second"), 0);
    assert_true(same_bytes("first/trajectory.csv", "second/trajectory.csv"));
}

int main(void)
{
    forget_model_paths();
    const struct CMUnitTest tests[] = {
        scratch_test(each_kind_of_uri_is_followed),
        scratch_test(the_variables_of_gazebo_and_ros_are_searched),
        scratch_test(the_fuel_cache_is_searched),
        scratch_test(an_include_overrides_the_name_and_the_pose),
        scratch_test(cycles_and_huge_expansions_are_refused),
        scratch_test(a_faulty_model_is_named),
        scratch_test(the_users_path_comes_first_and_a_run_needs_no_models),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
