#include "src/cli/view_options.h"

#include "base/error.h"
#include "base/number.h"
#include "base/path.h"
#include "src/cli/interrupt.h"
#include "src/cli/options.h"
#include "src/cli/progress.h"

#include <stdio.h>
#include <string.h>

// Pixels.
static const double MIN_SIDE = 64;
static const double LONGEST_SIDE = 8192;

// Seconds. Times are displayed rounded, so a time at most this far past the end means the end.
static const double ROUNDING = 0.05;

static bool parse_pair(const char *text, char separator, pn_vec *pair)
{
    const char *middle = strchr(text, separator);
    char first[64];
    return middle &&
           snprintf(first, sizeof first, "%.*s", (int)(middle - text), text) < (int)sizeof first &&
           pn_parse_real(first, &pair->x) && pn_parse_real(middle + 1, &pair->y);
}

static bool is_side(double pixels)
{
    return pixels >= MIN_SIDE && pixels <= LONGEST_SIDE && pixels == floor(pixels);
}

static bool read_size(pn_view_options *options, const pn_arguments *arguments, pn_error *error)
{
    const char *text = pn_option_text(arguments, PN_SIZE_OPTION);
    if (!text)
        return true;
    pn_vec size;
    if (!parse_pair(text, 'x', &size) || !is_side(size.x) || !is_side(size.y))
        return pn_fail_option(arguments, PN_SIZE_OPTION,
                              "a width and a height from 64 to 8192, such as 1280x720", error);
    options->width = (int)size.x;
    options->height = (int)size.y;
    return true;
}

// The name's index in the list, or `count` if it is not there.
static int find_name(const char *const *names, int count, const char *name, size_t length)
{
    int i = 0;
    while (i < count && !(strlen(names[i]) == length && strncmp(names[i], name, length) == 0))
        i++;
    return i;
}

static bool read_layers(unsigned *named, const pn_arguments *arguments, int option, pn_error *error)
{
    const pn_words *lists = &arguments->values[option];
    for (size_t i = 0; i < lists->count; i++)
        for (const char *name = lists->items[i]; *name; name += *name == ',') {
            size_t length = strcspn(name, ",");
            int layer = find_name(pn_layer_names, PN_LAYERS, name, length);
            if (layer == PN_LAYERS)
                return pn_fail_usage(arguments, error, "there is no layer '%.*s'", (int)length,
                                     name);
            *named |= 1U << layer;
            name += length;
        }
    return true;
}

static bool read_framing(pn_framing *framing, const pn_arguments *arguments, pn_error *error)
{
    *framing = pn_default_framing(PN_ORBIT_CAMERA);
    const char *name = pn_option_text(arguments, PN_CAMERA_OPTION);
    if (name)
        framing->kind = find_name(pn_camera_names, PN_CAMERA_KINDS, name, strlen(name));
    if (framing->kind == PN_CAMERA_KINDS)
        return pn_fail_option(arguments, PN_CAMERA_OPTION, "orbit, top or chase", error);
    const char *target = pn_option_text(arguments, PN_LOOK_AT_OPTION);
    if (target && !parse_pair(target, ',', &framing->target))
        return pn_fail_option(arguments, PN_LOOK_AT_OPTION, "a point such as 2,3.5", error);
    if (target && framing->kind == PN_CHASE_CAMERA)
        return pn_fail_usage(arguments, error,
                             "the chase camera looks at the robot: drop --look-at");
    if (pn_option_text(arguments, PN_PITCH_OPTION) && framing->kind == PN_TOP_CAMERA)
        return pn_fail_usage(arguments, error, "the top camera looks straight down: drop --pitch");
    return pn_option_real(arguments, PN_YAW_OPTION, -360, 360, &framing->yaw, error) &&
           pn_option_real(arguments, PN_PITCH_OPTION, PN_MIN_PITCH, 90, &framing->pitch, error) &&
           pn_option_real(arguments, PN_ZOOM_OPTION, 0.01, 1000, &framing->zoom, error);
}

bool pn_read_view_options(pn_view_options *options, const pn_arguments *arguments, pn_error *error)
{
    unsigned shown = pn_option_text(arguments, PN_LAYERS_OPTION) ? 0 : ~0U;
    if (!read_layers(&shown, arguments, PN_LAYERS_OPTION, error))
        return false;
    if (shown >> PN_PANEL_LAYER & 1) // the legend is a part of the panel
        shown |= 1U << PN_LEGEND_LAYER;
    options->hidden = ~shown;
    return read_layers(&options->hidden, arguments, PN_HIDE_OPTION, error) &&
           read_size(options, arguments, error) &&
           read_framing(&options->framing, arguments, error);
}

static bool show_progress(double time, void *user, pn_error *error)
{
    pn_progress_show(user, (size_t)time);
    return !pn_interrupted(error);
}

static bool open_folder(pn_recording *recording, const pn_arguments *arguments, pn_error *error)
{
    const char *path = arguments->operands.items[0];
    if (pn_option_text(arguments, PN_VIEW_SET_OPTION) ||
        pn_option_text(arguments, PN_VIEW_SEED_OPTION) ||
        pn_option_text(arguments, PN_VIEW_CONTROLLER_OPTION))
        return pn_fail(error,
                       "%s: a run's folder is shown as it was; for --set, --seed or "
                       "--controller, name the scenario.yaml in it",
                       path);
    if (!pn_recording_read(recording, path, error))
        return false;
    if (recording->changes.warning.message[0])
        pn_warn(recording->changes.warning.message);
    return true;
}

bool pn_open_recording(pn_recording *recording, const pn_arguments *arguments, pn_error *error)
{
    *recording = (pn_recording){0};
    const char *path = arguments->operands.items[0];
    if (pn_path_is_folder(path))
        return open_folder(recording, arguments, error);
    pn_scenario *scenario = pn_load_scene(path, arguments, error);
    if (!scenario)
        return false;
    pn_progress progress =
        pn_progress_begin("simulated seconds", 0, (size_t)ceil(scenario->time_limit));
    bool made = pn_recording_simulate(recording, scenario,
                                      (pn_progress_callback){show_progress, &progress}, error);
    pn_progress_hide(&progress);
    return made;
}

bool pn_option_instant(const pn_arguments *arguments, int option, const pn_recording *recording,
                       double *time, pn_error *error)
{
    const char *text = pn_option_text(arguments, option);
    double duration = recording->replay.duration;
    if (text && !(pn_parse_real(text, time) && *time >= 0 && *time <= duration + ROUNDING)) {
        char wanted[80];
        snprintf(wanted, sizeof wanted, "a time from 0 to %.2f s, when the run ends", duration);
        return pn_fail_option(arguments, option, wanted, error);
    }
    *time = pn_min(*time, duration);
    return true;
}

bool pn_read_robot_and_time(pn_view *view, const pn_arguments *arguments, pn_error *error)
{
    const char *name = pn_option_text(arguments, PN_ROBOT_OPTION);
    const pn_scenario *scenario = view->recording->scenario;
    for (view->robot = 0; name && strcmp(pn_view_spec(view)->name, name) != 0;)
        if (++view->robot == scenario->robots.count)
            return pn_fail(error, "%s: has no robot '%s'; its first is '%s'",
                           arguments->operands.items[0], name, scenario->robots.items[0].name);
    return pn_option_instant(arguments, PN_TIME_OPTION, view->recording, &view->time, error);
}
