// The meshes and polylines of Gazebo worlds: their files, and their cut at the robot's height.
#include "tests/support/program.h"
#include "tests/support/worlds.h"

#include "scenes/gazebo/mesh_file.h"
#include "scenes/gazebo/slice.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define MESH(uri, more) MODEL(LINK("<geometry><mesh><uri>" uri "</uri>" more "</mesh></geometry>"))

// A bit for each face of a box: west, east, south, north, bottom and top.
enum {
    SIDES = 15,
    ALL = 63,
};

static void need_libraries(void)
{
    if (!pn_mesh_files_available(NULL) || !pn_slicing_available(NULL))
        skip();
}

// As OBJ text. The faces in `reversed` point inwards.
static const char *box_faces(pn_vec3 low, pn_vec3 high, int faces, int reversed)
{
    static const int quads[6][4] = {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4},
                                    {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}};
    const char *text = "";
    for (int i = 0; i < 8; i++)
        text = format_text("%sv %g %g %g\n", text, i & 1 ? high.x : low.x, i & 2 ? high.y : low.y,
                           i & 4 ? high.z : low.z);
    for (int i = 0; i < 6; i++) {
        const int *q = quads[i];
        int second = reversed >> i & 1 ? 3 : 1;
        if (faces >> i & 1)
            text = format_text("%sf %d %d %d %d\n", text, q[0] - 8, q[second] - 8, q[2] - 8,
                               q[4 - second] - 8);
    }
    return text;
}

static const char *box(double x0, double y0, double z0, double x1, double y1, double z1)
{
    return box_faces((pn_vec3){x0, y0, z0}, (pn_vec3){x1, y1, z1}, ALL, 0);
}

static const pn_world *world_of(const char *obj)
{
    write_text("a.obj", obj);
    write_world(MESH("a.obj", ""));
    return &scenario_of(SCENE, NULL)->world;
}

// Negative inside something solid.
static double depth_at(const pn_world *world, double x, double y)
{
    pn_vec at = {x, y};
    return pn_world_distance(world, at, at, 99) * (pn_world_is_solid(world, at) ? -1 : 1);
}

// Two rooms with a door between them, on a slab and under a roof. The walls overlap.
static const char *house(void)
{
    return format_text("%s%s%s%s%s%s%s%s%s", box(0, 0, 0, 8, 4, 0.1), box(0, 0, 2.5, 8, 4, 2.6),
                       box(0, 0, 0, 8, 0.2, 2.5), box(0, 3.8, 0, 8, 4, 2.5),
                       box(0, 0, 0, 0.2, 4, 2.5), box(7.8, 0, 0, 8, 4, 2.5),
                       box(3.9, 0, 0, 4.1, 1.5, 2.5), box(3.9, 2.5, 0, 4.1, 4, 2.5),
                       box(3.9, 1.5, 2, 4.1, 2.5, 2.5));
}

static void a_house_of_one_mesh_keeps_its_rooms_and_its_door(void **state)
{
    (void)state;
    need_libraries();
    const pn_world *world = world_of(house());
    assert_near(depth_at(world, 1, 2), 0.8, 1e-9);
    assert_near(depth_at(world, 4, 2), 0.5, 1e-9);
    assert_true(depth_at(world, 3.95, 1) < 0 && depth_at(world, 0.1, 0.1) < 0);
    assert_string_equal(warnings_of_world(), "");

    assert_status(run_pronav("plan", "w.world", "--from", "120,140", "--to", "240,140"), 0);
    assert_status(run_pronav("plan", "w.world", "--from", "120,140", "--to", "240,140", "--heights",
                             "0.1,2.2"),
                  1);
    assert_status(run_pronav("plan", "w.world", "--from", "120,140", "--to", "0,0"), 1);
    assert_int_equal(link("a.obj", "a.svg"), 0);
    assert_refused(run_pronav("plan", "w.world", "--from", "1,1", "--to", "0,0", "-o", "a.svg"),
                   "overwrit");
    assert_status(run_pronav("init", "s.yaml", "--map", "w.world"), 0);
    assert_status(run_pronav("run", "s.yaml", "-o", "out"), 0);
    const char *whole = describe_scenario(scenario_at("s.yaml"));
    assert_int_equal(remove("a.obj"), 0);
    assert_string_equal(describe_scenario(scenario_at("out/scenario.yaml")), whole);
}

static void only_a_closed_surface_is_solid_inside(void **state)
{
    (void)state;
    need_libraries();
    const struct {
        int faces, reversed;
        double depth;
    } cases[] = {{ALL, 0, -1}, {ALL, 1 | 32, -1}, {SIDES, 0, 1}, {SIDES | 32, 0, 1}, {ALL, ALL, 1}};
    for (size_t i = 0; i < PN_COUNT(cases); i++)
        assert_near(depth_at(world_of(box_faces((pn_vec3){-1, -1, -1}, (pn_vec3){1, 1, 2},
                                                cases[i].faces, cases[i].reversed)),
                             0, 0),
                    cases[i].depth, 1e-9);

    const char *crate = box(-1, -1, 0, 1, 1, 2);
    assert_near(depth_at(world_of(format_text("%s%s", crate, box(-2, -2, 0, 2, 2, 3))), 0, 0), -2,
                1e-9);
    world_of(crate);
    assert_contains(refusal_of(SCENE, "robot.start=[0, 0]"), "it is inside an obstacle");
    write_world(MESH("a.obj", "<scale>-1 1 1</scale>"));
    assert_contains(refusal_of(SCENE, "robot.start=[0, 0]"), "it is inside an obstacle");
}

static void a_sliced_box_is_the_same_as_the_solid_in_any_pose(void **state)
{
    (void)state;
    need_libraries();
    write_text("a.obj", box(-1, -0.5, -0.5, 1, 0.5, 0.5));
    uint64_t seed = 3;
    for (int trial = 0; trial < 30; trial++) {
        double tilt = trial % 3 ? 3 : 0;
        const char *pose = format_text("<pose>1 2 %f %f %f %f</pose>", draw_real(&seed, 0.1, 0.8),
                                       draw_real(&seed, 0, 1) * tilt, draw_real(&seed, 0, 1) * tilt,
                                       draw_real(&seed, 0, 6));
        write_world(format_text(MODEL("%s" LINK(BOX)), pose));
        const pn_world *exact = &scenario_of(SCENE, NULL)->world;
        write_world(format_text(
            MODEL("%s" LINK("<geometry><mesh><uri>a.obj</uri></mesh></geometry>")), pose));
        const pn_world *sliced = &scenario_of(SCENE, NULL)->world;
        assert_int_equal(sliced->obstacles.count, 1);
        for (int i = 0; i < 100; i++) {
            pn_vec at = {draw_real(&seed, -1, 3), draw_real(&seed, 0, 4)};
            assert_near(depth_at(sliced, at.x, at.y), depth_at(exact, at.x, at.y), 0.002);
        }
    }
}

// A triangle from (0, 0, 10) to (100, 0, 10) and (0, 200, 10), in two nodes.
static void write_collada(const char *up_axis)
{
    write_text(
        "a.DAE",
        format_text(
            "<?xml version='1.0'?><COLLADA version='1.4.1'><asset><unit "
            "meter='0.01'/><up_axis>%s</up_axis></asset>"
            "<library_effects><effect "
            "id='e'><profile_COMMON><technique><phong><diffuse><color>red</color></diffuse></"
            "phong></technique></profile_COMMON></effect></library_effects>"
            "<library_geometries><geometry id='g'><mesh><source id='p'><float_array id='f' "
            "count='9'>0 0 10 100 0 10 0 200 10</float_array>"
            "<technique_common><accessor source='#f' count='3' stride='3'><param name='X' "
            "type='float'/><param name='Y' type='float'/><param name='Z' "
            "type='float'/></accessor></technique_common></source>"
            "<vertices id='v'><input semantic='POSITION' source='#p'/><!-- a comment "
            "--></vertices><triangles count='1'><input semantic='VERTEX' source='#v' "
            "offset='0'/><p>0 1 2</p></triangles></mesh></geometry></library_geometries>"
            "<library_visual_scenes><visual_scene id='s'><node id='n1' "
            "name='near'><instance_geometry url='#g'/></node>"
            "<node id='n2' name='far'><translate>500 0 0</translate><node><instance_geometry "
            "url='#g'/></node></node></visual_scene></library_visual_scenes>"
            "<scene><instance_visual_scene url='#s'/></scene></COLLADA>",
            up_axis));
}

static void collada_has_units_and_submeshes_and_is_not_turned(void **state)
{
    (void)state;
    need_libraries();
    const char *const axes[] = {"Z_UP", "Y_UP"};
    for (size_t i = 0; i < PN_COUNT(axes); i++) {
        write_collada(axes[i]);
        check_shapes(MESH("a.DAE", "<submesh><name>near</name></submesh>"), "polygon 0 0 1 2");
    }
    check_shapes(MESH("a.DAE", "<scale>2 1 1</scale><submesh><name>far</name></submesh>"),
                 "polygon 10 0 12 2");
    write_world(MESH("a.DAE", "<submesh><name>far</name><center>true</center></submesh>"));
    assert_string_equal(shapes_of_world("world.heights=[-0.01, 0.01]"), "polygon -0.5 -1 0.5 1");
    check_shapes(MESH("a.DAE", "<submesh><name>near</name></submesh>")
                     MESH("a.DAE", "<submesh><name>far</name></submesh>"),
                 "polygon 0 0 1 2; polygon 5 0 6 2");
    write_world(MESH("a.DAE", ""));
    assert_int_equal(scenario_of(SCENE, NULL)->world.obstacles.count, 2);
    write_world(MESH("a.DAE", "<submesh><name>gone</name></submesh>"));
    assert_contains(
        warnings_of_world(),
        "1 mesh cannot be read and is left out: a.DAE (it has no submesh named 'gone')");
}

static void stl_and_gltf_are_read(void **state)
{
    (void)state;
    need_libraries();
    write_text("a.stl", "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0.25\nvertex 1 0 "
                        "0.25\nvertex 0 2 0.25\nendloop\nendfacet\nendsolid a\n");
    check_shapes(MESH("a.stl", ""), "polygon 0 0 1 2");
    const float corners[] = {0, 0, 0.25F, 1, 0, 0.25F, 0, 2, 0.25F};
    char binary[134] = {[80] = 1};
    memcpy(binary + 96, corners, sizeof corners);
    write_bytes("b.stl", binary, sizeof binary);
    check_shapes(MESH("b.stl", ""), "polygon 0 0 1 2");

    write_bytes("c.bin", corners, sizeof corners);
    char *gltf = format_text("{'asset': {'version': '2.0'}, 'scene': 0, 'scenes': [{'nodes': "
                             "[0]}], 'nodes': [{'mesh': 0, 'translation': [3, 0, 0]}], 'meshes': "
                             "[{'primitives': [{'attributes': {'POSITION': 0}}]}], "
                             "'accessors': [{'bufferView': 0, 'componentType': 5126, 'count': 3, "
                             "'type': 'VEC3'}], 'bufferViews': [{'buffer': 0, 'byteLength': 36}], "
                             "'buffers': [{'uri': 'c.bin', 'byteLength': 36}]}");
    for (char *next = gltf; (next = strchr(next, '\''));)
        *next = '"';
    write_text("c.gltf", gltf);
    check_shapes(MESH("c.gltf", ""), "polygon 3 0 4 2");
    const pn_paths *inputs = &scenario_of(SCENE, NULL)->inputs;
    assert_int_equal(inputs->count, 4);
    assert_contains(inputs->items[3], "/c.bin");
}

static void a_mesh_that_cannot_be_read_is_named(void **state)
{
    (void)state;
    need_libraries();
    write_text("a.dae", "<COLLADA");
    write_text("b.fbx", "");
    write_text("c.obj", "v 0 0 0\nv 1 0 0\nv 0 1e30 0\nf 1 2 3\n");
    write_world(MESH("a.dae", "") MESH("b.fbx", "") MESH("c.obj", ""));
    assert_contains(warnings_of_world(), "3 meshes cannot be read and are left out: a.dae (");
    assert_contains(warnings_of_world(),
                    "b.fbx (it is not a COLLADA, STL, OBJ or glTF file), c.obj (a vertex is");
}

static void sloping_ground_is_an_obstacle_with_a_warning(void **state)
{
    (void)state;
    need_libraries();
    const pn_world *world = world_of("v 0 0 -1\nv 20 0 1\nv 20 9 1\nv 0 9 -1\nf 1 2 3 4\n");
    assert_near(depth_at(world, 9, 4), 1.2, 1e-3);
    assert_contains(warnings_of_world(),
                    "1 mesh has sloping ground, which is an obstacle here: m;");
}

static const char *polyline(const char *points)
{
    const char *text = "<polyline><height>1</height>";
    for (; *points; points += 2)
        text = format_text("%s<point>%c %c</point>", text, points[0], points[1]);
    return format_text("%s</polyline>", text);
}

static void a_polyline_is_extruded_with_its_holes(void **state)
{
    (void)state;
    if (!pn_slicing_available(NULL))
        skip();
    write_world(format_text(MODEL(LINK("<geometry>%s%s</geometry>")), polyline("009094444909"),
                            polyline("11313313")));
    const pn_world *world = &scenario_of(SCENE, NULL)->world;
    assert_near(depth_at(world, 2, 2), 1, 1e-9);
    assert_near(depth_at(world, 6, 7), 2, 1e-9);
    assert_near(depth_at(world, 7, 2), -2, 1e-9);
    const pn_raster *map = &map_at("w.world")->raster;
    for (int y = 0; y < map->open.height; y++)
        for (int x = 0; x < map->open.width; x++)
            assert_int_equal(
                pn_bitgrid_get(&map->open, x, y),
                !pn_world_is_solid(world, pn_raster_place(map, (pn_vec){x + 0.5, y + 0.5})));
}

static void the_libraries_are_optional_and_not_linked(void **state)
{
    (void)state;
    write_text("a.obj", box(-1, -1, 0, 1, 1, 2));
    write_world(MESH("a.obj", ""));
    if (pn_mesh_files_available(NULL) && pn_slicing_available(NULL))
        assert_string_equal(warnings_of_world(), "");
    else
        assert_contains(warnings_of_world(), "1 mesh or polyline is left out: ");
    const char *linked = output_of(run_tool("ldd", PRONAV_PROGRAM));
    assert_true(!strstr(linked, "assimp") && !strstr(linked, "geos"));
}

int main(void)
{
    forget_model_paths();
    const struct CMUnitTest tests[] = {
        scratch_test(a_house_of_one_mesh_keeps_its_rooms_and_its_door),
        scratch_test(only_a_closed_surface_is_solid_inside),
        scratch_test(a_sliced_box_is_the_same_as_the_solid_in_any_pose),
        scratch_test(collada_has_units_and_submeshes_and_is_not_turned),
        scratch_test(stl_and_gltf_are_read),
        scratch_test(a_mesh_that_cannot_be_read_is_named),
        scratch_test(sloping_ground_is_an_obstacle_with_a_warning),
        scratch_test(a_polyline_is_extruded_with_its_holes),
        scratch_test(the_libraries_are_optional_and_not_linked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
