// 3D solids, and the projection onto the floor of their part between two heights.
#ifndef PN_SCENES_MAPS_SOLID_H
#define PN_SCENES_MAPS_SOLID_H

#include "scenes/world/obstacle.h"

typedef struct pn_vec3 {
    double x, y, z;
} pn_vec3;

typedef struct pn_transform {
    pn_vec3 at;
    pn_vec3 axes[3]; // where the x, y and z axes point
} pn_transform;

pn_transform pn_transform_identity(void);

// Roll about x, then pitch about y, then yaw about z, all about the fixed axes.
pn_transform pn_transform_from_angles(pn_vec3 at, double roll, double pitch, double yaw);

// `quaternion` is x, y, z, w. It need not be normalized, but must not be 0.
pn_transform pn_transform_from_quaternion(pn_vec3 at, const double *quaternion);

// The transform in the world of `inner`, which is given in the frame of `outer`.
pn_transform pn_transform_compose(const pn_transform *outer, const pn_transform *inner);

typedef enum pn_solid_kind {
    PN_SOLID_BOX,
    PN_SOLID_CYLINDER, // about its z axis
    PN_SOLID_SPHERE,
} pn_solid_kind;

typedef struct pn_solid {
    pn_solid_kind kind;
    pn_transform transform; // of its centre
    pn_vec3 half;           // half of its size along each axis, so x is a radius
} pn_solid;

typedef struct pn_heights {
    double low, high;
} pn_heights;

// Adds the projection of the part between the heights, if there is one. It is exact, except that a
// tilted cylinder is up to 0.5% too wide. False if memory ran out.
bool pn_solid_project(const pn_solid *solid, pn_heights heights, pn_obstacles *obstacles);

#endif
