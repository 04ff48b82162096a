// pronav render: a picture or a film of a run, with no display.
#include "base/error.h"
#include "base/path.h"
#include "src/cli/interrupt.h"
#include "src/cli/options.h"
#include "src/cli/progress.h"
#include "src/cli/view_options.h"
#include "src/logs/escape.h"
#include "src/logs/new_folders.h"
#include "src/viewer/gl/film.h"
#include "src/viewer/gl/headless.h"
#include "src/viewer/gl/renderer.h"
#include "src/viewer/gl/still.h"

enum {
    OUTPUT = PN_VIEW_OPTION_COUNT,
    FROM,
    TO,
    SPEED,
    FPS,
};

// Seconds of film. A longer run is sped up, unless the user says how fast it goes.
static const double DEFAULT_LENGTH = 12;
// Seconds for which a film holds its last frame at the end of the run.
static const double END_PAUSE = 1;
// ffmpeg holds all of a GIF's frames, at four bytes a pixel, while it chooses their colours.
static const double MAX_GIF_PIXELS = 500e6;

typedef struct job {
    const char *path;
    bool is_film;
    pn_film_format format;
    pn_view view;
    double from, to, speed;
    size_t frames;
} job;

static bool read_kind(job *work, const pn_arguments *arguments, pn_error *error)
{
    work->path = pn_option_text(arguments, OUTPUT);
    if (!work->path)
        return pn_fail_usage(arguments, error, "render needs -o FILE");
    work->format.is_gif = pn_path_has_extension(work->path, ".gif");
    work->is_film = work->format.is_gif || pn_path_has_extension(work->path, ".mp4");
    if (!work->is_film && !pn_path_has_extension(work->path, ".png"))
        return pn_fail_option(arguments, OUTPUT, "a name that ends in .png, .gif or .mp4", error);
    if (work->is_film && pn_option_text(arguments, PN_TIME_OPTION))
        return pn_fail_usage(arguments, error,
                             "--time is for a .png; a film takes --from and --to");
    for (int option = FROM; !work->is_film && option <= FPS; option++)
        if (pn_option_text(arguments, option))
            return pn_fail_usage(arguments, error, "--%s is for a .gif or an .mp4",
                                 arguments->command->options[option].name);

    // A GIF counts in hundredths of a second, and players slow down any frame shorter than two.
    work->format.rate = work->format.is_gif ? 20 : 30;
    return pn_option_real(arguments, FPS, 1, work->format.is_gif ? 50 : 120, &work->format.rate,
                          error) &&
           pn_option_real(arguments, SPEED, 0.001, 1e6, &work->speed, error);
}

static bool plan_film(job *work, const pn_arguments *arguments, pn_error *error)
{
    const pn_recording *recording = work->view.recording;
    pn_film_format *format = &work->format;
    if (!pn_option_instant(arguments, FROM, recording, &work->from, error))
        return false;
    work->to = work->from > recording->length ? recording->replay.duration : recording->length;
    if (!pn_option_instant(arguments, TO, recording, &work->to, error))
        return false;
    if (work->from > work->to)
        return pn_fail_usage(arguments, error, "--from is later than --to");
    if (work->speed == 0)
        work->speed = pn_max((work->to - work->from) / DEFAULT_LENGTH, 1);
    double pause = work->to >= recording->length ? END_PAUSE : 0;
    work->frames = 1 + (size_t)ceil(((work->to - work->from) / work->speed + pause) * format->rate);
    format->width = work->view.width;
    format->height = work->view.height;
    if (format->is_gif && (double)work->frames * format->width * format->height > MAX_GIF_PIXELS)
        return pn_fail(error,
                       "%s: %zu frames of %dx%d are too many for a GIF; ask for an .mp4, a higher "
                       "--speed or a smaller --size",
                       work->path, work->frames, format->width, format->height);
    return true;
}

static bool make_still(job *work, pn_renderer *renderer, pn_error *error)
{
    const uint8_t *pixels = pn_renderer_capture(renderer, &work->view, error);
    return pixels && !pn_interrupted(error) &&
           pn_still_write(work->path, pixels, work->view.width, work->view.height, error);
}

static bool make_film(job *work, pn_renderer *renderer, pn_error *error)
{
    pn_film film;
    pn_progress progress = pn_progress_begin("frames", 0, work->frames);
    bool ok = pn_film_open(&film, work->path, work->format, error);
    const uint8_t *pixels = NULL;
    for (size_t frame = 0; ok && frame < work->frames; frame++) {
        double time =
            pn_min(work->from + (double)frame * work->speed / work->format.rate, work->to);
        if (!pixels || time != work->view.time) {
            work->view.time = time;
            pixels = pn_renderer_capture(renderer, &work->view, error);
        }
        ok = pixels && pn_film_add(&film, pixels, error);
        ok = !pn_interrupted(error) && ok;
        pn_progress_show(&progress, frame + 1);
    }
    ok = ok && pn_film_commit(&film, error);
    pn_progress_hide(&progress);
    pn_film_discard(&film);
    return ok;
}

static bool make(job *work, pn_error *error)
{
    pn_headless headless;
    pn_renderer *renderer = pn_headless_open(&headless, error) ? pn_renderer_create(error) : NULL;
    pn_interrupt_defer();
    bool made = renderer && pn_renderer_load(renderer, work->view.recording, error) &&
                (work->is_film ? make_film : make_still)(work, renderer, error);
    pn_renderer_free(renderer);
    pn_headless_close(&headless);
    return made;
}

static void report(const job *work)
{
    pn_print_plain(stdout, work->path);
    printf(": %dx%d, ", work->view.width, work->view.height);
    if (work->is_film)
        printf("%zu frames from %.2f to %.2f s, at %.3g times the speed\n", work->frames,
               work->from, work->to, work->speed);
    else
        printf("at %.2f s of %.2f s\n", work->view.time, work->view.recording->replay.duration);
}

static pn_status run(const pn_arguments *arguments, pn_error *error)
{
    job work = {0};
    if (!read_kind(&work, arguments, error))
        return PN_EXIT_FAULT;
    pn_view_options options = {.width = work.format.is_gif ? 960 : 1280,
                               .height = work.format.is_gif ? 540 : 720};
    pn_recording recording;
    if (!pn_read_view_options(&options, arguments, error) ||
        !pn_open_recording(&recording, arguments, error))
        return PN_EXIT_FAULT;
    work.view = (pn_view){
        .recording = &recording,
        .time = recording.length,
        .hidden = options.hidden,
        .width = options.width,
        .height = options.height,
        .scale = pn_scale_for(options.width, options.height),
    };
    pn_new_folders folders = {0};
    bool made = pn_make_folder_for(&folders, work.path, error) &&
                pn_check_not_inputs(work.path, &recording.scenario->inputs, error) &&
                pn_read_robot_and_time(&work.view, arguments, error) &&
                (!work.is_film || plan_film(&work, arguments, error));
    if (made) {
        pn_view_frame(&work.view, options.framing);
        made = make(&work, error);
    }
    if (made)
        report(&work);
    pn_new_folders_close(&folders);
    pn_recording_free(&recording);
    return made ? PN_EXIT_YES : PN_EXIT_FAULT;
}

const pn_command pn_render_command = {
    .name = "render",
    .summary = "make a picture or a film of a run, with no display",
    .operands = "SCENE|RUN_DIR -o FILE",
    .description =
        "Draws the run of the scenario file SCENE, or the one that 'pronav run' left in\n"
        "RUN_DIR. A .png shows one instant; a .gif or an .mp4 plays the run, and needs\n"
        "ffmpeg. The exit status is 0 if the file was written, whatever the outcome.",
    .example = "pronav render office.yaml -o office.png --camera chase --time 12",
    .least_operands = 1,
    .most_operands = 1,
    .options =
        {
            PN_VIEW_OPTIONS("in pixels (default: 1280x720; a GIF's 960x540)",
                            "the instant that a .png shows (default: the end)"),
            [OUTPUT] = {"output", 'o', "FILE", "write a .png, a .gif or an .mp4"},
            [FROM] = {"from", 0, "SECONDS", "where a film begins (default: 0)"},
            [TO] = {"to", 0, "SECONDS", "where it ends (default: with the run)"},
            [SPEED] =
                {"speed", 0, "FACTOR",
                 "simulated seconds to a second of film (default: 1,\nor enough to fit the run "
                 "into 12 seconds)"},
            [FPS] = {"fps", 0, "N", "frames a second (default: 30; a GIF's 20)"},
        },
    .run = run,
};
