// What a frame costs: plays a scenario's run from each camera, at 1280 by 720 with every layer on,
// and reads each picture back as a film would.
#include "src/viewer/gl/headless.h"
#include "src/viewer/gl/renderer.h"

#include <stdio.h>
#include <time.h>

enum {
    FRAMES = 100
};

static double seconds(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static bool measure(pn_renderer *renderer, const pn_recording *recording, pn_camera_kind kind,
                    pn_error *error)
{
    pn_view view = {.recording = recording, .width = 1280, .height = 720, .scale = 1};
    pn_view_frame(&view, pn_default_framing(kind));

    // The first frame waits for the driver to compile the shaders.
    if (!pn_renderer_capture(renderer, &view, error))
        return false;
    double cpu = seconds(CLOCK_PROCESS_CPUTIME_ID);
    double wall = seconds(CLOCK_MONOTONIC);
    for (int frame = 1; frame <= FRAMES; frame++) {
        view.time = recording->replay.duration * frame / FRAMES;
        if (!pn_renderer_capture(renderer, &view, error))
            return false;
    }
    cpu = seconds(CLOCK_PROCESS_CPUTIME_ID) - cpu;
    wall = seconds(CLOCK_MONOTONIC) - wall;
    printf("%s,%.1f,%.1f,%.1f\n", pn_camera_names[kind], 1000 * cpu / FRAMES, FRAMES / cpu,
           FRAMES / wall);
    return true;
}

static bool measure_all(const pn_recording *recording, pn_error *error)
{
    pn_headless headless;
    pn_renderer *renderer = pn_headless_open(&headless, error) ? pn_renderer_create(error) : NULL;
    bool ok = renderer && pn_renderer_load(renderer, recording, error);
    if (ok)
        puts("camera,cpu_ms_per_frame,frames_per_cpu_s,frames_per_wall_s");
    for (pn_camera_kind kind = PN_ORBIT_CAMERA; ok && kind < PN_CAMERA_KINDS; kind++)
        ok = measure(renderer, recording, kind, error);
    pn_renderer_free(renderer);
    pn_headless_close(&headless);
    return ok;
}

int main(int argc, char **argv)
{
    pn_error error = {"name one scenario file"};
    pn_scenario *scenario = argc == 2 ? pn_scenario_load(argv[1], NULL, 0, &error) : NULL;
    pn_recording recording = {0};
    bool measured =
        scenario &&
        pn_recording_simulate(&recording, scenario, (pn_progress_callback){0}, &error) &&
        measure_all(&recording, &error);
    pn_recording_free(&recording);
    if (!measured)
        fprintf(stderr, "bench_frames: %s\n", error.message);
    return measured ? 0 : 2;
}
