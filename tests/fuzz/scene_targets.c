// The targets that read a scenario or a map.
#include "tests/fuzz/targets.h"

#include "base/text.h"
#include "scenes/gazebo/mesh_file.h"
#include "scenes/gazebo/slice.h"
#include "scenes/maps/map_file.h"
#include "scenes/maps/queries.h"
#include "scenes/scenario/crowd_file.h"
#include "scenes/scenario/edit.h"
#include "scenes/scenario/reader.h"
#include "scenes/scenario/store.h"
#include "tests/fuzz/harness.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

// Outlining more cells or triangles would only slow the search.
static const size_t MAX_CELLS = 100000, MAX_TRIANGLES = 24;

// A refusal must name the file.
static bool verdict(bool accepted, const pn_error *error)
{
    require(accepted || strncmp(error->message, "input:", 6) == 0, error->message);
    return accepted;
}

// YAML and SDF can name other files, so they are restricted to the files in this folder.
static bool may_name_other_folder(const char *text)
{
    if (text[strspn(text, " \t\n")] != '<')
        return strchr(text, ':') && strpbrk(text, "/\\");
    for (const char *slash = text; (slash = strchr(slash + 1, '/'));)
        if (strchr("> \t\n[", slash[-1]) && slash[1] != '>')
            return true;
    return strstr(text, "..") || strstr(text, "///") || strstr(text, "&#");
}

// Writes the input and the files that it may name. The text is empty if the input is not text.
static pn_file write_inputs(const char *bytes, size_t size)
{
    static const char image[] = "P2 3 2 255 255 205 0 255 255 255";
    static const char plan[] = "#####\n#S.1#\n#C..#\n";
    static const char config[] = "<model><sdf version='1.6'>a.sdf</sdf></model>";
    static const char model[] = "<sdf><model name='a'><link "
                                "name='l'><collision><geometry><mesh><uri>a.obj</uri></mesh></"
                                "geometry></collision></link></model></sdf>";
    static const char mesh[] =
        "o a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n";
    write_input("input", bytes, size);
    write_input("i.pgm", image, strlen(image));
    write_input("plan.txt", plan, strlen(plan));
    mkdir("m", S_IRWXU);
    write_input("m/model.config", config, strlen(config));
    write_input("m/a.sdf", model, strlen(model));
    write_input("m/a.obj", mesh, strlen(mesh));
    pn_file text;
    pn_text_read(&text, "input", PN_MAX_SCENARIO_FILE, NULL);
    return text;
}

bool fuzz_map(const char *bytes, size_t size)
{
    pn_file text = write_inputs(bytes, size);
    bool is_left_out = text.data && may_name_other_folder(text.data);
    free(text.data);
    if (is_left_out)
        return false;
    pn_map_file map;
    pn_error error;
    bool accepted = pn_map_file_load(&map, "input", &PN_SDF_DEFAULTS, &error) &&
                    pn_map_file_rasterize(&map, &error);
    pn_world world = {.has_map = true, .map = map.raster};
    map.raster = (pn_raster){0};
    pn_map_file_free(&map);
    world.map.cell = world.map.cell > 0 ? world.map.cell : 1;
    if (accepted && (size_t)world.map.open.width * world.map.open.height < MAX_CELLS)
        pn_world_build(&world, NULL);
    pn_world_free(&world);
    return verdict(accepted, &error);
}

static void check_covered(const pn_obstacles *obstacles, pn_vec3 point, pn_heights heights)
{
    double distance = point.z > heights.low + 1e-3 && point.z < heights.high ? INFINITY : 0;
    for (size_t i = 0; i < obstacles->count; i++)
        distance =
            pn_min(distance, pn_obstacle_distance(&obstacles->items[i], pn_plan_view(point)));
    require(distance < 0.005, "a slice covers the surface between the heights");
}

// The first byte is a yaw. Then each byte is a vertex on a small lattice, so that faces often
// touch, overlap or close.
bool fuzz_slice(const char *bytes, size_t size)
{
    const unsigned char *codes = (const unsigned char *)bytes;
    pn_mesh mesh = {0};
    for (size_t first = 1; first + 3 <= size && mesh.count < MAX_TRIANGLES; first += 3) {
        pn_vec3 p[3];
        for (int i = 0; i < 3; i++)
            p[i] = (pn_vec3){codes[first + i] & 7, codes[first + i] >> 3 & 7,
                             0.25 * (codes[first + i] >> 6)};
        require(pn_mesh_add(&mesh, p[0], p[1], p[2]), "there is memory");
    }
    pn_placed_mesh placed = {&mesh,
                             pn_transform_from_angles((pn_vec3){0}, 0, 0, size ? codes[0] : 0)};
    pn_heights heights = PN_SDF_DEFAULTS.heights;
    pn_obstacles obstacles = {0};
    pn_error error;
    bool can_slice = pn_slicing_available(NULL);
    require(!can_slice || pn_mesh_slice(&placed, heights, &obstacles, &error), error.message);
    for (size_t i = 0; can_slice && i < mesh.count; i++) {
        pn_vec3 p[3];
        pn_mesh_triangle(&placed, i, p);
        if (pn_same_vec(pn_plan_view(p[0]), pn_plan_view(p[1])) &&
            pn_same_vec(pn_plan_view(p[0]), pn_plan_view(p[2])))
            continue; // a vertical line, which has no surface
        check_covered(&obstacles, p[0], heights);
        check_covered(&obstacles,
                      pn_step3(pn_step3(pn_step3((pn_vec3){0}, p[0], 0.2), p[1], 0.3), p[2], 0.5),
                      heights);
    }
    pn_obstacles_free(&obstacles);
    free(mesh.items);
    return true;
}

// The first byte chooses the format. A build without Assimp has nothing to refuse.
bool fuzz_mesh(const char *bytes, size_t size)
{
    const char *path = size == 0       ? NULL
                       : *bytes == 'd' ? "input.dae"
                       : *bytes == 's' ? "input.stl"
                       : *bytes == 'o' ? "input.obj"
                                       : NULL;
    if (!path || !pn_mesh_files_available(NULL))
        return true;
    write_input(path, bytes + 1, size - 1);
    pn_mesh mesh = {0};
    pn_paths inputs = {0};
    pn_mesh_file *file = pn_mesh_file_open(path, &inputs, NULL);
    bool accepted = file && pn_mesh_file_triangles(file, "", &mesh, NULL);
    pn_mesh_file_close(file);
    require(!accepted || (mesh.count > 0 && inputs.count > 0), "a mesh has triangles and a file");
    free(mesh.items);
    pn_strings_free(&inputs);
    return accepted;
}

bool fuzz_queries(const char *bytes, size_t size)
{
    write_input("input", bytes, size);
    pn_queries queries;
    pn_error error;
    bool accepted = pn_queries_load(&queries, "input", &error);
    pn_queries_free(&queries);
    return verdict(accepted, &error);
}

static void check_track(const pn_waypoint_motion *track)
{
    for (size_t i = 0; i < track->times.count; i++) {
        double time = track->times.items[i];
        require(i == 0 || time > track->times.items[i - 1], "a track's times ascend");
        require(pn_same_vec(pn_waypoint_motion_at(track, time).at, track->points.items[i]),
                "a mover passes through its rows");
    }
}

bool fuzz_crowd(const char *bytes, size_t size)
{
    write_input("input", bytes, size);
    pn_world world = {.has_bounds = true, .bounds = {{0, 0}, {9, 9}}};
    pn_file text;
    pn_error error;
    bool accepted =
        pn_text_read(&text, "input", PN_MAX_CROWD_FILE, &error) &&
        pn_crowd_parse(&world, text.data, "input", &(pn_crowd_spec){15, 0.1, 1}, &error);
    require(!accepted || pn_world_build(&world, NULL), "a crowd can be indexed");
    for (size_t i = 0; accepted && i < world.movers.count; i++)
        check_track(&world.movers.items[i].path);
    pn_world_free(&world);
    free(text.data);
    return verdict(accepted, &error);
}

static void check_stored(const pn_scenario *scenario)
{
    pn_stored stored;
    pn_error error;
    require(pn_scenario_store(scenario, &stored, &error), "a scenario can be stored");
    for (size_t i = 1; i < stored.count; i++)
        write_input(stored.files[i].name, stored.files[i].content.data,
                    stored.files[i].content.size);
    pn_scenario *again = pn_scenario_read(stored.files[0].content.data, "stored", NULL, 0, &error);
    require(again != NULL, error.message);
    require(again->world.surfaces.count == scenario->world.surfaces.count &&
                again->robots.count == scenario->robots.count,
            "a stored scenario is the same");
    pn_scenario_free(again);
    pn_stored_free(&stored);
}

static size_t count_hashes(const char *text)
{
    size_t count = 0;
    for (; *text; text++)
        count += *text == '#';
    return count;
}

static void check_edits(const char *text, size_t which, bool is_valid)
{
    pn_vec at = {1.5, 2};
    pn_obstacle circle = {PN_CIRCLE, {&at, 1, 1}, 1};
    char *const edited[] = {
        pn_edit_start(text, "input", which, at, NULL),
        pn_edit_heading(text, "input", which, 30, NULL),
        pn_edit_goal(text, "input", 0, which, at, NULL),
        pn_edit_add_obstacle(text, "input", &circle, NULL),
        pn_edit_remove_obstacle(text, "input", which, NULL),
        pn_edit_relocate(text, "input", "../moved", NULL),
    };
    for (size_t i = 0; i < PN_COUNT(edited); i++) {
        require(!edited[i] || !is_valid || count_hashes(edited[i]) == count_hashes(text),
                "an edit keeps every comment");
        free(edited[i]);
    }
}

// What follows "--set " is a setting.
bool fuzz_scenario(const char *bytes, size_t size)
{
    pn_file text = write_inputs(bytes, size);
    bool accepted = false;
    if (text.data && !may_name_other_folder(text.data)) {
        char *mark = strstr(text.data, "--set ");
        const char *setting = mark ? mark + strlen("--set ") : NULL;
        if (mark)
            *mark = '\0';
        pn_error error;
        pn_scenario *scenario =
            pn_scenario_read(text.data, "input", &setting, mark != NULL, &error);
        accepted = verdict(scenario != NULL, &error);
        if (accepted)
            check_stored(scenario);
        pn_scenario_free(scenario);
        check_edits(text.data, size % 2, accepted && !mark);
    }
    free(text.data);
    return accepted;
}
