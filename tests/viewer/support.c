#include "tests/viewer/support.h"

#include <png.h>
#include <stdlib.h>

const char ROOM[] = "# The hall.\n"
                    "world:\n"
                    "  bounds: [0, 0, 10, 8]\n"
                    "  obstacles:\n"
                    "  - box: [4, 4, 6, 5]   # the counter\n"
                    "  - polygon: [[7, 5], [9, 5], [9, 7], [8.5, 7], [8.5, 5.5], [7, 5.5]]\n"
                    "robot:\n"
                    "  start: [1, 2]\n"
                    "  goal: [9, 2]   # by the door\n"
                    "  radius: 0.25\n"
                    "  sonar: {range: 3}\n"
                    "  legs:\n"
                    "  - {mode: move_to_intergoal, to: [5, 2], N: 3}\n"
                    "  - {mode: move_to_goal, to: [9, 2], N: 3}\n";

static void free_recording(void *recording)
{
    pn_recording_free(recording);
    free(recording);
}

pn_recording *recording_at(const char *path)
{
    pn_recording *recording = keep(calloc(1, sizeof *recording), free_recording);
    pn_error error;
    pn_scenario *scenario = pn_scenario_load(path, NULL, 0, &error);
    if (!scenario || !pn_recording_simulate(recording, scenario, (pn_progress_callback){0}, &error))
        fail_msg("%s", error.message);
    return recording;
}

pn_view view_of(const pn_recording *recording, pn_camera_kind kind, int width, int height,
                bool is_window)
{
    pn_view view = {
        .recording = recording,
        .time = recording->length,
        .width = width,
        .height = height,
        .scale = pn_scale_for(width, height),
        .is_window = is_window,
    };
    pn_view_frame(&view, pn_default_framing(kind));
    return view;
}

pn_rect in_pixels(const pn_view *view, pn_rect points)
{
    double scale = view->scale;
    return (pn_rect){points.x * scale, points.y * scale, points.width * scale,
                     points.height * scale};
}

pn_vec pixel_of(const pn_view *view, pn_point point)
{
    pn_projection projection = pn_view_projection(view);
    pn_vec on_screen = {0};
    assert_true(pn_project(&projection, point, &on_screen) &&
                pn_rect_holds(projection.rect, on_screen));
    return pn_scale(on_screen, view->scale);
}

picture picture_at(const char *path)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_file(&image, path));
    image.format = PNG_FORMAT_RGB;
    uint8_t *pixels = keep(malloc(3 * (size_t)image.width * image.height), free);
    assert_true(png_image_finish_read(&image, NULL, pixels, 0, NULL));
    return (picture){(int)image.width, (int)image.height, pixels};
}

uint32_t colour_at(picture image, pn_vec on_screen)
{
    assert_true(pn_rect_holds((pn_rect){0, 0, image.width, image.height}, on_screen));
    const uint8_t *pixel =
        &image.pixels[3 * ((size_t)on_screen.y * image.width + (size_t)on_screen.x)];
    return (uint32_t)(pixel[0] << 16 | pixel[1] << 8 | pixel[2]);
}

int colour_gap(uint32_t a, uint32_t b)
{
    int gap = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        int own = abs((int)(a >> shift & 0xff) - (int)(b >> shift & 0xff));
        gap = own > gap ? own : gap;
    }
    return gap;
}

int count_colour(picture image, pn_rect part, uint32_t colour)
{
    int count = 0;
    for (int y = (int)part.y; y < (int)(part.y + part.height); y++)
        for (int x = (int)part.x; x < (int)(part.x + part.width); x++)
            count += colour_gap(colour_at(image, (pn_vec){x, y}), colour) <= 1;
    return count;
}
