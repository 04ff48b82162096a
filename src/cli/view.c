// pronav view: a run in a window, and an editor for its scenario.
#include "src/cli/options.h"
#include "src/cli/view_options.h"
#include "src/logs/escape.h"
#include "src/viewer/window/window.h"

static void print_notice(const char *message, bool is_error)
{
    if (is_error) {
        pn_warn(message);
        return;
    }
    pn_print_plain(stdout, message);
    putchar('\n');
    fflush(stdout);
}

static pn_status run(const pn_arguments *arguments, pn_error *error)
{
    pn_view_options options = {.width = 1280, .height = 720};
    pn_recording recording;
    if (!pn_read_view_options(&options, arguments, error) ||
        !pn_open_recording(&recording, arguments, error))
        return PN_EXIT_FAULT;
    pn_settings settings;
    bool shown = pn_settings_read(&settings, arguments, error);
    pn_window_config config = {
        .recording = &recording,
        .view = {.recording = &recording,
                 .hidden = options.hidden,
                 .width = options.width,
                 .height = options.height},
        .framing = options.framing,
        .is_paused = pn_option_text(arguments, PN_TIME_OPTION) != NULL,
        .path = arguments->operands.items[0],
        .settings = settings.words.items,
        .setting_count = settings.words.count,
        .on_notice = print_notice,
    };
    shown = shown && pn_read_robot_and_time(&config.view, arguments, error) &&
            pn_window_run(&config, error);
    pn_settings_free(&settings);
    pn_recording_free(&recording);
    return shown ? PN_EXIT_YES : PN_EXIT_FAULT;
}

const pn_command pn_view_command = {
    .name = "view",
    .summary = "watch a run in 3D, and edit its scene",
    .operands = "SCENE|RUN_DIR",
    .description =
        "Plays the run of the scenario file SCENE in a window, where it can be edited,\n"
        "and runs it again whenever the file changes; or plays the run that 'pronav run'\n"
        "left in RUN_DIR, whose edits are saved as a copy. H lists the keys.",
    .example = "pronav view office.yaml --camera chase",
    .least_operands = 1,
    .most_operands = 1,
    .options = {PN_VIEW_OPTIONS("of the window (default: 1280x720)",
                                "open paused at this instant")},
    .run = run,
};
