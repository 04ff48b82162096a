#include "src/viewer/window/editor.h"

#include "base/number.h"
#include "base/path.h"
#include "base/text.h"
#include "scenes/scenario/edit.h"
#include "scenes/scenario/placement.h"
#include "scenes/scenario/reader.h"
#include "scenes/scenario/store.h"
#include "src/logs/output.h"
#include "src/viewer/window/scenario_copy.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *present_text(const pn_editor *editor)
{
    return editor->versions.items[editor->present];
}

static void keep_versions(pn_editor *editor, size_t count)
{
    while (editor->versions.count > count)
        free(editor->versions.items[--editor->versions.count]);
}

// Takes ownership of both.
static void set_saved(pn_editor *editor, pn_file bytes, char *text)
{
    free(editor->bytes.data);
    free(editor->saved);
    editor->bytes = bytes;
    editor->saved = text;
    editor->needs_reload = false;
}

// The caller frees both, whether or not it succeeds.
static bool read_file(const char *path, pn_file *bytes, pn_file *text, pn_error *error)
{
    *text = (pn_file){0};
    if (!pn_file_read(bytes, path, PN_MAX_SCENARIO_FILE, error))
        return false;
    *text = (pn_file){malloc(bytes->size + 1), bytes->size};
    if (!text->data)
        return pn_fail_memory(error);
    memcpy(text->data, bytes->data, bytes->size + 1);
    return pn_text_decode(text, path, error);
}

bool pn_editor_open(pn_editor *editor, const char *path, pn_error *error)
{
    bool is_run = pn_path_is_folder(path);
    editor->run_folder = is_run ? path : NULL;
    editor->path = is_run ? pn_text_format("%s/" PN_STORED_SCENARIO, path) : strdup(path);
    if (!editor->path || !PN_RESERVE(editor->versions, 1))
        return pn_fail_memory(error);
    pn_editor_file_changed(editor);
    pn_file text;
    bool read = read_file(editor->path, &editor->bytes, &text, error);
    editor->saved = text.data;
    if (!read)
        return false;
    editor->versions.items[editor->versions.count++] = strdup(text.data);
    return present_text(editor) || pn_fail_memory(error);
}

void pn_editor_close(pn_editor *editor)
{
    keep_versions(editor, 0);
    free((void *)editor->versions.items);
    set_saved(editor, (pn_file){0}, NULL);
    free(editor->path);
}

bool pn_editor_is_saved(const pn_editor *editor)
{
    return strcmp(present_text(editor), editor->saved) == 0;
}

static bool simulate(pn_recording *recording, const pn_editor *editor, const char *text,
                     pn_error *error)
{
    pn_scenario *scenario =
        pn_scenario_parse(text, editor->path, editor->settings, editor->setting_count, error);
    if (!scenario)
        return false;
    scenario->controller = editor->recording->scenario->controller;
    return pn_recording_simulate(recording, scenario, editor->progress, error);
}

// A run's folder is played back as long as the text is that of its file.
static bool run(pn_editor *editor, const char *text, bool is_as_in_file, pn_error *error)
{
    pn_recording recording;
    if (!(editor->run_folder && is_as_in_file
              ? pn_recording_read(&recording, editor->run_folder, error)
              : simulate(&recording, editor, text, error)))
        return false;
    pn_recording_free(editor->recording);
    *editor->recording = recording;
    return true;
}

// Makes the text the next version, and takes ownership of it.
static bool advance(pn_editor *editor, char *text, bool is_as_in_file, pn_error *error)
{
    bool ran = (PN_RESERVE(editor->versions, editor->present + 2) || pn_fail_memory(error)) &&
               run(editor, text, is_as_in_file, error);
    if (!ran || strcmp(text, present_text(editor)) == 0) {
        free(text);
        return ran;
    }
    keep_versions(editor, ++editor->present);
    editor->versions.items[editor->versions.count++] = text;
    return true;
}

// Whether one component of the setting's dotted path is this key.
static bool path_contains_key(const char *setting, const char *key)
{
    for (const char *step = setting;; step++) {
        size_t length = strcspn(step, ".=");
        if (length == strlen(key) && strncmp(step, key, length) == 0)
            return true;
        step += length;
        if (*step != '.')
            return false;
    }
}

// A key that --set overrides cannot be edited, because the picture would not match the file.
static bool is_free_to_change(const pn_editor *editor, const char *key, pn_error *error)
{
    for (size_t i = 0; i < editor->setting_count; i++) {
        const char *setting = editor->settings[i];
        if (path_contains_key(setting, key))
            return pn_fail(error, "--set %.*s overrides the file; leave it out to edit that here",
                           (int)strcspn(setting, "="), setting);
    }
    return true;
}

static bool change(pn_editor *editor, char *text, pn_error *error)
{
    return text && advance(editor, text, strcmp(text, editor->saved) == 0, error);
}

bool pn_editor_can_place_start(const pn_editor *editor, pn_error *error)
{
    return is_free_to_change(editor, "start", error);
}

bool pn_editor_can_place_goal(const pn_editor *editor, size_t robot, pn_error *error)
{
    const pn_robot_spec *spec = &editor->recording->scenario->robots.items[robot];
    if (!is_free_to_change(editor, "goal", error) || !is_free_to_change(editor, "goals", error))
        return false;
    if (spec->serves)
        return pn_fail(error, "this robot's goals come from the floor plan");
    for (size_t i = 0; i < spec->goals.count; i++)
        if (spec->goals.items[i].path.points.count == 1)
            return true;
    return pn_fail(error, "this robot's goal moves along a path, and has no one place");
}

bool pn_editor_can_add(const pn_editor *editor, pn_error *error)
{
    return is_free_to_change(editor, "obstacles", error);
}

bool pn_editor_can_remove(const pn_editor *editor, pn_error *error)
{
    return pn_editor_can_add(editor, error) &&
           (editor->recording->scenario->world.obstacles.count > 0 ||
            pn_fail(error, "the scenario lists no obstacle that could be removed"));
}

bool pn_editor_can_undo(const pn_editor *editor, pn_error *error)
{
    return editor->present > 0 || pn_fail(error, "there is nothing to undo");
}

bool pn_has_room(const pn_recording *recording, size_t robot, pn_pose pose, pn_error *error)
{
    const pn_world *world = &recording->scenario->world;
    const pn_footprint *footprint = &recording->scenario->robots.items[robot].body.footprint;
    double depth = pn_inscribed_radius(footprint);
    if (!pn_box_holds(pn_box_grown(recording->floor, -depth), pose.at))
        return pn_fail(error, "the robot would be on or beyond the border there");
    if (pn_world_is_solid(world, pose.at))
        return pn_fail(error, "that place is on an obstacle");
    if (pn_footprint_fits(world, footprint, pose))
        return true;
    if (footprint->count > 0)
        return pn_fail(error, "the robot's footprint would touch an obstacle or the border there");
    return pn_fail(error, "the robot, of radius %s m, would touch an obstacle there",
                   pn_numeral_brief(footprint->reach).text);
}

static double heading_of(const pn_goal *goal)
{
    return goal->has_heading ? goal->heading : NAN;
}

bool pn_find_obstacle(const pn_recording *recording, pn_vec at, double tolerance, size_t *index,
                      pn_error *error)
{
    const pn_world *world = &recording->scenario->world;
    double nearest = INFINITY;
    for (size_t i = 0; i < world->obstacles.count; i++) {
        double distance = pn_obstacle_distance(&world->obstacles.items[i], at);
        if (distance <= nearest) {
            nearest = distance;
            *index = i;
        }
    }
    if (nearest <= tolerance)
        return true;
    if (!pn_box_holds(pn_box_grown(recording->floor, -tolerance), at))
        return pn_fail(error, "the border cannot be removed: a world needs an edge");
    if (pn_world_is_solid(world, at) || pn_world_distance(world, at, at, tolerance) < tolerance)
        return pn_fail(error, "that wall belongs to the map's own file, which is not edited here");
    return pn_fail(error, "there is no obstacle there");
}

bool pn_editor_place_start(pn_editor *editor, size_t robot, pn_vec at, double heading,
                           pn_error *error)
{
    double present = editor->recording->scenario->robots.items[robot].start.heading;
    pn_pose start = {at, isnan(heading) ? present : pn_radians(heading)};
    if (!pn_editor_can_place_start(editor, error) ||
        !pn_has_room(editor->recording, robot, start, error))
        return false;
    char *moved = pn_edit_start(present_text(editor), editor->path, robot, at, error);
    if (!moved || isnan(heading))
        return change(editor, moved, error);
    char *turned = pn_edit_heading(moved, editor->path, robot, heading, error);
    free(moved);
    return change(editor, turned, error);
}

bool pn_editor_place_goal(pn_editor *editor, size_t robot, size_t goal, pn_vec at, pn_error *error)
{
    const pn_robot_spec *spec = &editor->recording->scenario->robots.items[robot];
    size_t listed = goal % (spec->goals.count / (size_t)spec->laps);
    return pn_editor_can_place_goal(editor, robot, error) &&
           pn_has_room(editor->recording, robot,
                       (pn_pose){at, heading_of(&spec->goals.items[listed])}, error) &&
           change(editor,
                  pn_edit_goal(present_text(editor), editor->path, robot, listed, at, error),
                  error);
}

static bool is_clear_of_robot(const pn_obstacle *obstacle, const pn_robot_spec *spec,
                              pn_error *error)
{
    const pn_footprint *footprint = &spec->body.footprint;
    if (!pn_footprint_clears(obstacle, footprint, spec->start))
        return pn_fail(error, "that obstacle would stand on a start");
    for (size_t i = 0; i < spec->goals.count; i++) {
        const pn_goal *goal = &spec->goals.items[i];
        if (!pn_footprint_clears(obstacle, footprint,
                                 (pn_pose){goal->path.points.items[0], heading_of(goal)}))
            return pn_fail(error, "that obstacle would stand on a goal");
    }
    return true;
}

bool pn_editor_add(pn_editor *editor, const pn_obstacle *obstacle, pn_error *error)
{
    if (pn_box_is_empty(pn_box_common(pn_obstacle_bounds(obstacle), editor->recording->floor)))
        return pn_fail(error, "that obstacle would be beyond the border");
    const pn_scenario *scenario = editor->recording->scenario;
    for (size_t i = 0; i < scenario->robots.count; i++)
        if (!is_clear_of_robot(obstacle, &scenario->robots.items[i], error))
            return false;
    return pn_editor_can_add(editor, error) &&
           change(editor, pn_edit_add_obstacle(present_text(editor), editor->path, obstacle, error),
                  error);
}

bool pn_editor_remove(pn_editor *editor, size_t obstacle, pn_error *error)
{
    return pn_editor_can_remove(editor, error) &&
           change(editor,
                  pn_edit_remove_obstacle(present_text(editor), editor->path, obstacle, error),
                  error);
}

static bool go_to(pn_editor *editor, size_t version, pn_error *error)
{
    const char *text = editor->versions.items[version];
    if (!run(editor, text, strcmp(text, editor->saved) == 0, error))
        return false;
    editor->present = version;
    return true;
}

bool pn_editor_undo(pn_editor *editor, pn_error *error)
{
    return pn_editor_can_undo(editor, error) && go_to(editor, editor->present - 1, error);
}

bool pn_editor_redo(pn_editor *editor, pn_error *error)
{
    return editor->present + 1 < editor->versions.count
               ? go_to(editor, editor->present + 1, error)
               : pn_fail(error, "there is nothing to redo");
}

bool pn_editor_reload(pn_editor *editor, pn_error *error)
{
    pn_file bytes;
    pn_file text;
    editor->needs_reload = false;
    if (read_file(editor->path, &bytes, &text, error)) {
        char *version = strdup(text.data);
        if (version ? advance(editor, version, true, error) : pn_fail_memory(error)) {
            set_saved(editor, bytes, text.data);
            return true;
        }
    }
    free(bytes.data);
    free(text.data);
    return false;
}

static bool file_is_as_read(const pn_editor *editor)
{
    pn_file now;
    bool same = pn_file_read(&now, editor->path, PN_MAX_SCENARIO_FILE, NULL) &&
                now.size == editor->bytes.size &&
                memcmp(now.data, editor->bytes.data, now.size) == 0;
    free(now.data);
    return same;
}

// A text editor may save by first emptying or removing the file, so those states are ignored.
bool pn_editor_file_changed(pn_editor *editor)
{
    struct stat before = editor->last_stat;
    struct stat *now = &editor->last_stat;
    return stat(editor->path, now) == 0 && now->st_size > 0 &&
           (now->st_ino != before.st_ino || now->st_size != before.st_size ||
            now->st_mtim.tv_sec != before.st_mtim.tv_sec ||
            now->st_mtim.tv_nsec != before.st_mtim.tv_nsec);
}

static bool write_file(pn_editor *editor, const char *path, const char *text, pn_error *error)
{
    pn_file bytes = {0};
    pn_output output = {0};
    char *saved = strdup(text);
    bool written = (saved || pn_fail_memory(error)) &&
                   pn_text_encode(&bytes, text, &editor->bytes, error) &&
                   pn_output_open(&output, path, error);
    if (written)
        fwrite(bytes.data, 1, bytes.size, output.stream);
    if (written && pn_output_commit(&output, error)) {
        set_saved(editor, bytes, saved);
        stat(path, &editor->last_stat);
        return true;
    }
    free(bytes.data);
    free(saved);
    return false;
}

// Returns the text that it wrote, or NULL. The copy becomes the editor's file.
static char *write_copy(pn_editor *editor, bool takes_map, pn_error *error)
{
    pn_scenario_copy copy = {0};
    char *text = NULL;
    if ((takes_map ? pn_copy_beside_run : pn_copy_beside_file)(&copy, editor->path, error))
        text = pn_edit_relocate(present_text(editor), takes_map ? copy.path : editor->path,
                                copy.path, error);
    bool written = text && write_file(editor, copy.path, text, error);
    if (written) {
        free(editor->path);
        editor->path = copy.path;
        editor->run_folder = copy.path = NULL;
    } else {
        free(text);
    }
    pn_scenario_copy_close(&copy, written);
    return written ? text : NULL;
}

static bool save_copy(pn_editor *editor, bool takes_map, pn_error *error)
{
    char *text = write_copy(editor, takes_map, error);
    if (!text)
        return false;

    // The map's path in the other versions is relative to the old folder, so they are dropped.
    if (strcmp(text, present_text(editor)) == 0) {
        free(text);
        return true;
    }
    keep_versions(editor, editor->present = 0);
    editor->versions.items[editor->versions.count++] = text;
    return true;
}

bool pn_editor_edits_run(const pn_editor *editor)
{
    return editor->run_folder || pn_scenario_origin_of(editor->path) != PN_USER_SCENARIO;
}

bool pn_editor_save(pn_editor *editor, bool as_copy, pn_error *error)
{
    bool is_as_read = file_is_as_read(editor);
    if (as_copy || !is_as_read || pn_editor_edits_run(editor) || access(editor->path, W_OK) != 0)
        return save_copy(
            editor, is_as_read && pn_scenario_origin_of(editor->path) == PN_STORED_INTACT, error);
    return write_file(editor, editor->path, present_text(editor), error);
}
