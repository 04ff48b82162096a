// Images that lie on the floor: the shade that the walls cast, and the robot's map.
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
    pn_cells changed; // texels that OpenGL has yet to be given
} pn_floor_image;

// The channels are the light that reaches the floor, and whether there is any floor.
// False if memory ran out; free(image->bytes) ends it.
bool pn_shade_floor(pn_floor_image *image, const pn_recording *recording);

// A robot's map at some instant. The image's channels are the share of a texel that is free, and
// how strongly it is suspected: a half for suspect, and all for occupied.
typedef struct pn_map_image {
    pn_floor_image image;
    const pn_robot_history *history;
    size_t flips; // how many of the track's it holds
    int first_column, first_row;
    int block; // cells along a texel's side
    pn_tiles tiles;
} pn_map_image;

// It starts blank. False if memory ran out; free it all the same.
bool pn_map_image_init(pn_map_image *map, const pn_robot_history *history);
void pn_map_image_free(pn_map_image *map);

// Goes forwards or back, at a cost that follows the change.
bool pn_map_image_seek(pn_map_image *map, double time);

#endif
