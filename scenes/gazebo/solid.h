// Convex solids, and the projection onto the floor of their part between two heights.
#ifndef PN_SCENES_GAZEBO_SOLID_H
#define PN_SCENES_GAZEBO_SOLID_H

#include "scenes/gazebo/transform.h"
#include "scenes/world/obstacle.h"

// The round ones have z as their axis.
typedef enum pn_solid_kind {
    PN_SOLID_BOX,
    PN_SOLID_CYLINDER,
    PN_SOLID_SPHERE,
    PN_SOLID_CAPSULE,
    PN_SOLID_CONE, // with its tip at +z
    PN_SOLID_ELLIPSOID,
} pn_solid_kind;

typedef struct pn_solid {
    pn_solid_kind kind;
    pn_transform transform; // of its centre
    pn_vec3 half;           // half of its size along each axis, so x is a radius
} pn_solid;

typedef struct pn_heights {
    double low, high;
} pn_heights;

// Adds the projection of the part between the heights, if there is one. It is exact for a box, a
// sphere and an upright cylinder, and within 1% of the radius otherwise. False if memory ran out.
bool pn_solid_project(const pn_solid *solid, pn_heights heights, pn_obstacles *obstacles);

// A quick test that the projection is not empty. It is false for a solid that is very thin, or that
// barely reaches between the heights.
bool pn_solid_clearly_projects(const pn_solid *solid, pn_heights heights);

#endif
