// The floor's textures: the lightmap with the walls' shadows, and the robot's map.
#ifndef PN_VIEWER_SCENE_FLOOR_IMAGE_H
#define PN_VIEWER_SCENE_FLOOR_IMAGE_H

#include "base/tiles.h"
#include "sensors/mapping/occupancy_grid.h"
#include "src/viewer/recording.h"

typedef struct pn_floor_image {
    pn_vec corner; // the lower left
    double texel;  // metres
    int width, height;
    uint8_t *bytes;   // two channels a texel, the lowest row first
    pn_cells changed; // texels that have not been uploaded yet
} pn_floor_image;

// The channels are the light that reaches the floor, and a mask of where there is floor. Returns
// false if memory ran out. Release the image with free(image->bytes).
bool pn_bake_lightmap(pn_floor_image *image, const pn_recording *recording);

// A robot's map at one time. The first channel is the fraction of a texel that is free. The second
// is 128 for suspect and 255 for occupied.
typedef struct pn_map_image {
    pn_floor_image image;
    const pn_robot_history *history;
    size_t flips; // how many of the history's flips have been applied
    int first_column, first_row;
    int block; // cells along a texel's side
    pn_tiles tiles;
} pn_map_image;

// It starts blank. False if memory ran out; free it all the same.
bool pn_map_image_init(pn_map_image *map, const pn_robot_history *history);
void pn_map_image_free(pn_map_image *map);

// Moves the map forwards or backwards in time. The cost is proportional to the change.
bool pn_map_image_seek(pn_map_image *map, double time);

#endif
