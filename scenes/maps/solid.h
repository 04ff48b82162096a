// Solids in space, and the shadows that they cast on the floor between two heights.
#ifndef PN_SCENES_MAPS_SOLID_H
#define PN_SCENES_MAPS_SOLID_H

#include "scenes/world/obstacle.h"

typedef struct pn_vec3 {
    double x, y, z;
} pn_vec3;

typedef struct pn_placement {
    pn_vec3 at;
    pn_vec3 axes[3]; // where the x, y and z axes point
} pn_placement;

pn_placement pn_placement_none(void);

// Roll about x, then pitch about y, then yaw about z, all three being the fixed axes.
pn_placement pn_placement_from_angles(pn_vec3 at, double roll, double pitch, double yaw);

// `turn` is a quaternion x, y, z, w of any length but 0.
pn_placement pn_placement_from_quaternion(pn_vec3 at, const double *turn);

// Where `inner`, which is given in the frame of `outer`, is in the world.
pn_placement pn_placement_within(const pn_placement *outer, const pn_placement *inner);

typedef enum pn_solid_kind {
    PN_SOLID_BOX,
    PN_SOLID_CYLINDER, // about its z axis
    PN_SOLID_SPHERE,
} pn_solid_kind;

typedef struct pn_solid {
    pn_solid_kind kind;
    pn_placement place; // of its centre
    pn_vec3 half;       // half of its size along each axis, so x is a radius
} pn_solid;

typedef struct pn_heights {
    double low, high;
} pn_heights;

// Adds the shadow of the part between the heights, if there is one. It is exact, but for a cylinder
// that leans, which is up to 0.5% too wide. False if memory ran out.
bool pn_solid_cast(const pn_solid *solid, pn_heights heights, pn_obstacles *obstacles);

#endif
