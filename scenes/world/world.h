// The true world: what is solid, and how far away it is.
#ifndef PN_SCENES_WORLD_WORLD_H
#define PN_SCENES_WORLD_WORLD_H

#include "base/array.h"
#include "base/shapes.h"
#include "scenes/world/raster.h"
#include "scenes/world/waypoint_motion.h"

typedef enum pn_obstacle_kind {
    PN_CIRCLE,
    PN_BOX,
    PN_POLYGON,
    PN_WALL,
} pn_obstacle_kind;

typedef struct pn_obstacle {
    pn_obstacle_kind kind;
    PN_ARRAY(pn_vec) points; // a circle's centre, a wall's ends, or the corners in order
    double radius;           // of a circle
} pn_obstacle;

typedef PN_ARRAY(pn_obstacle) pn_obstacles;

enum {
    PN_MAX_OBSTACLES = 500000
};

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
    pn_box extent;                 // holds all open space
    PN_ARRAY(pn_capsule) surfaces; // the outline of everything solid, the world's edge included
    struct pn_bvh *index;
    struct pn_interiors *interiors;
} pn_world;

// Call once the bounds, the map and the obstacles are in place.
bool pn_world_build(pn_world *world, pn_error *error);
void pn_world_free(pn_world *world);

// Gives it a copy of the points. False if memory ran out.
bool pn_obstacle_set_points(pn_obstacle *obstacle, const pn_vec *points, size_t count);
void pn_obstacles_free(pn_obstacles *obstacles);

pn_box pn_obstacle_bounds(const pn_obstacle *obstacle);
bool pn_obstacle_holds(const pn_obstacle *obstacle, pn_vec point);

// 0 for a point inside it.
double pn_obstacle_distance(const pn_obstacle *obstacle, pn_vec point);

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
