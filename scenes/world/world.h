// The true world: what is solid, and how far away it is.
#ifndef PN_SCENES_WORLD_WORLD_H
#define PN_SCENES_WORLD_WORLD_H

#include "base/cone.h"
#include "base/footprint.h"
#include "scenes/world/mover.h"
#include "scenes/world/obstacle.h"
#include "scenes/world/raster.h"

typedef struct pn_world {
    bool has_bounds, has_map, has_trip_area;
    bool has_sdf; // some of the obstacles are from an SDF world
    pn_box bounds;
    pn_box trip_area; // where random starts and goals are drawn
    pn_raster map;
    pn_obstacles obstacles;    // the scenario's own, followed by those of an SDF map
    size_t listed_obstacles;   // how many are the scenario's own
    PN_ARRAY(pn_mover) movers; // in the order of pn_mover_source; ignored by the queries below
    pn_box people_area;        // where the scattered ones start and have their goals
    double comfort_distance;   // that people like between them and a robot

    // Made by pn_world_build.
    pn_box extent;        // contains all open space
    pn_capsules surfaces; // the outline of everything solid, the world's edge included
    struct pn_bvh *surface_tree, *obstacle_tree;
    pn_box_tree mover_tree; // the movers that do not react, by their index
} pn_world;

// Call once the bounds, the map, the obstacles and the movers are in place.
bool pn_world_build(pn_world *world, pn_error *error);
void pn_world_free(pn_world *world);

// Whether any of its movers is a person, or else whether any is not.
bool pn_world_has_movers(const pn_world *world, bool are_people);

// Whether the point is inside something solid, or outside the world.
bool pn_world_is_solid(const pn_world *world, pn_vec point);

// Whether a disc there lies in the world, and touches nothing solid.
bool pn_world_has_room(const pn_world *world, pn_vec centre, double radius);

// Whether the point is in an open cell of the map that was never seen to be free.
bool pn_world_is_unmapped(const pn_world *world, pn_vec point);

// The distance from the segment ab, which may be a point, to the nearest surface. It is 0 if they
// intersect, and at most `limit`.
double pn_world_distance(const pn_world *world, pn_vec a, pn_vec b, double limit);

// The same from a body's outline, while it moves by `shift` without turning.
double pn_world_gap(const pn_world *world, const pn_placed *body, pn_vec shift, double limit);

// The distance from the apex to the nearest surface point in the cone, and at most `limit`. If it
// is less, and `source` is not NULL, *source receives the surface that gave the echo.
double pn_world_echo(const pn_world *world, const pn_cone *cone, double limit, pn_capsule *source);

#endif
