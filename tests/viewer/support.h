// Recordings, views and pictures for the viewer's scratch tests.
#ifndef PN_TESTS_VIEWER_SUPPORT_H
#define PN_TESTS_VIEWER_SUPPORT_H

#include "tests/support/program.h"

#include "src/viewer/palette.h"
#include "src/viewer/view.h"

// A room whose robot drives given legs, so that its path is known: straight from (1, 2) to (5, 2)
// in move_to_intergoal, and on to (9, 2) in move_to_goal.
extern const char ROOM[];

pn_recording *recording_at(const char *path);

// As the commands set it up for this size, at the run's end.
pn_view view_of(const pn_recording *recording, pn_camera_kind kind, int width, int height,
                bool is_window);

// In pixels.
pn_vec pixel_of(const pn_view *view, pn_point point);
pn_rect in_pixels(const pn_view *view, pn_rect points);

typedef struct picture {
    int width, height;
    const uint8_t *pixels; // red, green and blue
} picture;

picture picture_at(const char *path);
uint32_t colour_at(picture image, pn_vec on_screen);

// The greatest difference in red, green or blue.
int colour_gap(uint32_t a, uint32_t b);

// How many pixels of the rectangle have just this colour.
int count_colour(picture image, pn_rect part, uint32_t colour);

#define assert_colour(found, expected) assert_in_range(colour_gap(found, expected), 0, 3)

#endif
