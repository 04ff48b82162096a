#include "scenes/gazebo/sdf.h"

#include "base/number.h"
#include "scenes/gazebo/counting.h"
#include "scenes/gazebo/floor.h"
#include "scenes/gazebo/projection.h"

#include <string.h>

// Metres. The user is told of a floor that is farther than this from z = 0.
static const double USUAL_FLOOR = 0.1;

static bool warn(const pn_sdf_files *files, const char *path, double floor, pn_warnings *warnings)
{
    char searched[512];
    pn_sdf_locator_describe(files->locator, searched, sizeof searched);
    return pn_sdf_report_warn(files->report, path, searched, warnings) &&
           (fabs(floor) <= USUAL_FLOOR + 1e-6 ||
            pn_warnings_add(
                warnings,
                "%s: the floor is taken to be at z = %s m, and the heights count from there", path,
                pn_numeral_brief(round(floor * 1000) / 1000).text));
}

// An error in an included file also names the world.
static void name_the_world(pn_error *error, const char *path)
{
    size_t length = strlen(path);
    if (!error || (strncmp(error->message, path, length) == 0 && error->message[length] == ':'))
        return;
    pn_error cause = *error;
    pn_fail(error, "%s: %s", path, cause.message);
}

bool pn_sdf_read(pn_obstacles *obstacles, pn_warnings *warnings, pn_paths *inputs, pn_file *text,
                 const char *path, const pn_sdf_options *options, pn_error *error)
{
    pn_sdf_locator locator;
    pn_sdf_report report = {0};
    pn_sdf_files files = {&locator, &report, .inputs = inputs};
    pn_sdf_meshes meshes = {&locator, &report, .inputs = inputs};
    pn_sdf_frames frames = {0};
    pn_sdf_scene scene = {0};
    double floor = 0;
    bool read = pn_sdf_locator_init(&locator, path, &options->model_path) || pn_fail_memory(error);
    const pn_node *outermost = read ? pn_sdf_files_load(&files, text, path, error) : NULL;
    read = outermost && pn_sdf_check_counts(outermost, &locator, error) &&
           (pn_sdf_frames_gather(&frames, &files) || pn_fail_memory(error)) &&
           pn_sdf_scene_read(&scene, outermost, &frames, &meshes, error) &&
           (pn_sdf_find_floor(&scene.shapes, scene.ground, &floor) || pn_fail_memory(error)) &&
           pn_sdf_project(&scene, floor, options->heights, obstacles, &report, error) &&
           (warn(&files, path, floor, warnings) || pn_fail_memory(error));
    if (!read)
        name_the_world(error, path);
    pn_sdf_scene_free(&scene);
    pn_sdf_frames_free(&frames);
    pn_sdf_meshes_free(&meshes);
    pn_sdf_locator_free(&locator);
    pn_sdf_files_free(&files);
    return read;
}
