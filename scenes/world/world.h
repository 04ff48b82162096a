// The true world: what is solid, and how far away it is.
#ifndef PN_SCENES_WORLD_WORLD_H
#define PN_SCENES_WORLD_WORLD_H

#include "scenes/world/obstacle.h"
#include "scenes/world/raster.h"
#include "scenes/world/waypoint_motion.h"

// A moving obstacle. It keeps to its path whatever is in the way.
typedef struct pn_mover {
    double radius;
    pn_waypoint_motion path;
} pn_mover;

typedef struct pn_world {
    bool has_bounds, has_map;
    pn_box bounds;
    pn_raster map;
    pn_obstacles obstacles;    // those that the scenario lists, then those of an SDF map
    PN_ARRAY(pn_mover) movers; // the queries below know only what stands still

    // Made by pn_world_build.
    pn_box extent;        // holds all open space
    pn_capsules surfaces; // the outline of everything solid, the world's edge included
    struct pn_bvh *surface_tree, *obstacle_tree;
} pn_world;

// Call once the bounds, the map and the obstacles are in place.
bool pn_world_build(pn_world *world, pn_error *error);
void pn_world_free(pn_world *world);

// Whether the point is inside something solid, or outside the world.
bool pn_world_is_solid(const pn_world *world, pn_vec point);

// The distance from the segment ab, which may be a point, to the nearest surface: 0 if they meet,
// `limit` if none is nearer than that.
double pn_world_distance(const pn_world *world, pn_vec a, pn_vec b, double limit);

// The distance from the apex to the nearest surface point in the cone, or `limit` if none is
// nearer. *hint is the caller's memory of the surface last met, 0 at first: it speeds up the next
// call from nearby, and never changes the answer. After an echo it is that surface's index.
double pn_world_echo(const pn_world *world, const pn_cone *cone, double limit, size_t *hint);

#endif
