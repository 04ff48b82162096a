// The blocks of surfaces within a sensor's range, kept from ping to ping. They give the same echoes
// as pn_world_echo, and are faster because all the cones of a ping are worked on together.
#ifndef PN_SCENES_WORLD_NEAR_SURFACES_H
#define PN_SCENES_WORLD_NEAR_SURFACES_H

#include "scenes/world/world.h"

enum {
    PN_CONES_AT_ONCE = 32
};

typedef struct pn_near_surfaces pn_near_surfaces;

// For a sensor whose mounts are within `offset` of the robot's origin. NULL if memory ran out.
pn_near_surfaces *pn_near_surfaces_create(double range, double offset);
void pn_near_surfaces_free(pn_near_surfaces *near);

// Call before each ping, with the robot's place and always the same world. False if so many
// surfaces are in range that pn_world_echo is faster, or if memory ran out.
bool pn_near_surfaces_move(pn_near_surfaces *near, const pn_world *world, pn_vec at);

// Shortens the reading of each cone, of PN_CONES_AT_ONCE at most, to its nearest echo.
void pn_near_surfaces_echo(const pn_near_surfaces *near, const pn_cone *cones, int count,
                           double *readings);

#endif
