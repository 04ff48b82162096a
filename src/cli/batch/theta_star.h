// Any-angle search in the true world: Lazy Theta* (Nash, Koenig and Tovey, 2010).
#ifndef PN_CLI_BATCH_THETA_STAR_H
#define PN_CLI_BATCH_THETA_STAR_H

#include "scenes/world/world.h"

// Where a disc can be.
typedef struct pn_disc_space {
    const pn_world *world;
    const pn_obstacles *keep_out;
    double radius; // positive
    double cell;   // of the search's grid; a very large world gets larger cells
} pn_disc_space;

typedef PN_ARRAY(pn_vec) pn_polyline;

// Line of sight: whether the disc can move straight from a to b. The test is exact, and does not
// use the grid.
bool pn_is_in_sight(const pn_disc_space *space, pn_vec a, pn_vec b);

// Appends the path's corners from the goal back to the start, or nothing if it finds no path. If
// the disc does not fit at the goal's centre, the path ends within the goal's radius of it.
// False if memory ran out.
bool pn_theta_star(const pn_disc_space *space, pn_vec start, pn_disc goal, pn_polyline *path);

#endif
