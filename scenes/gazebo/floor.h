// Finds the level on which a robot drives.
#ifndef PN_SCENES_GAZEBO_FLOOR_H
#define PN_SCENES_GAZEBO_FLOOR_H

#include "scenes/gazebo/shape.h"

// Square metres. A smaller surface is not a floor.
#define PN_LEAST_FLOOR_AREA 4.0

// Metres. A shape no taller than this is a slab.
#define PN_SLAB_HEIGHT 0.3

// Sets *floor to the z of the highest surface that is level, wide and low, and has the rest of the
// world on it. Without one it is the ground, and without that 0. False if memory ran out.
bool pn_sdf_find_floor(const pn_sdf_shapes *shapes, double ground, double *floor);

// The area of the gentle slopes that a mesh has between the heights, as uneven ground has.
double pn_sloping_area(const pn_placed_mesh *placed, pn_heights heights);

#endif
