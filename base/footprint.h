// A body's outline on the floor, and its distance from other shapes.
#ifndef PN_BASE_FOOTPRINT_H
#define PN_BASE_FOOTPRINT_H

#include "base/shapes.h"

// In the body's frame: x is ahead, and y to the left.
typedef struct pn_footprint {
    double reach;    // from the origin to its furthest point
    size_t count;    // of corners; 0 for a disc about the origin
    pn_vec *corners; // of a simple polygon that holds the origin, counter-clockwise
    pn_box bounds;
    bool is_box;  // it fills its bounds, as most robots do
    pn_disc core; // about the largest disc that it holds
} pn_footprint;

// A footprint at a pose.
typedef struct pn_placed {
    const pn_footprint *footprint;
    pn_vec at, facing;
} pn_placed;

pn_footprint pn_disc_footprint(double radius);

// Keeps the pointer, and puts the corners in counter-clockwise order.
pn_footprint pn_polygon_footprint(pn_vec *corners, size_t count);

// The most by which the outline moves for each radian of a turn on the spot.
static inline double pn_swing(const pn_footprint *footprint)
{
    return footprint->count > 0 ? footprint->reach : 0;
}

// A disc has no use for the heading, which spares a sine and a cosine.
static inline pn_placed pn_place(const pn_footprint *footprint, pn_pose pose)
{
    return (pn_placed){footprint, pose.at,
                       footprint->count > 0 ? pn_direction(pose.heading) : (pn_vec){1, 0}};
}

static inline pn_vec pn_to_body(const pn_placed *placed, pn_vec point)
{
    return pn_rotate(pn_sub(point, placed->at), (pn_vec){placed->facing.x, -placed->facing.y});
}

static inline pn_vec pn_to_world(const pn_placed *placed, pn_vec point)
{
    return pn_add(placed->at, pn_rotate(point, placed->facing));
}

// The outline is made of capsules: a polygon's sides, or the one circle of a disc.
static inline size_t pn_side_count(const pn_footprint *footprint)
{
    return footprint->count > 0 ? footprint->count : 1;
}

pn_capsule pn_placed_side(const pn_placed *placed, size_t index);

pn_box pn_placed_bounds(const pn_placed *placed);

// From the outline to a point in the body's frame. Negative inside.
double pn_footprint_distance(const pn_footprint *footprint, pn_vec point);

// Of the largest disc about the origin that it holds. Negative if the origin lies outside it.
static inline double pn_inscribed_radius(const pn_footprint *footprint)
{
    return -pn_footprint_distance(footprint, (pn_vec){0, 0});
}

// A quick test that is true for every point within this distance of the outline, or inside it.
static inline bool pn_may_be_within(const pn_footprint *footprint, pn_vec point, double distance)
{
    pn_vec gap = pn_sub(point, pn_box_nearest(footprint->bounds, point));
    return pn_dot(gap, gap) <= distance * distance;
}

// The least distance from the capsule while the body moves by `shift` without turning. It is 0 if
// they overlap.
double pn_swept_distance(const pn_placed *placed, pn_vec shift, const pn_capsule *capsule);

// The same from another body, which stands still.
double pn_swept_gap(const pn_placed *placed, pn_vec shift, const pn_placed *other);

#endif
