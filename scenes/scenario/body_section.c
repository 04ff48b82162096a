// A robot's body: its footprint, and what its drive needs.
#include "base/number.h"
#include "scenes/scenario/sections.h"

#include <stdlib.h>

// Robot radii.
static const double TRACK = 1.5;

// The share of the way from a car's rear axle to its front at which the front axle lies.
static const double WHEELBASE = 0.7;

// Metres. The limits of `radius` hold for a footprint too.
static const double LEAST_REACH = 1e-3, MOST_REACH = 1e3;

enum {
    MAX_CORNERS = 64
};

// Sides that are not neighbours may not touch, and neighbours may not fold back on each other.
static bool sides_meet(const pn_vec *corners, size_t count, size_t i, size_t j)
{
    pn_capsule side = {corners[i], corners[(i + 1) % count], 0};
    pn_vec a = corners[j];
    pn_vec b = corners[(j + 1) % count];
    if (j != i + 1 && (j + 1) % count != i)
        return pn_capsule_distance(&side, a, b) == 0;
    pn_vec along = pn_sub(side.b, side.a);
    return pn_cross(along, pn_sub(b, a)) == 0 && pn_dot(along, pn_sub(b, a)) <= 0;
}

static bool check_polygon(const pn_node *node, const pn_footprint *footprint, pn_error *error)
{
    for (size_t i = 0; i < footprint->count; i++)
        for (size_t j = i + 1; j < footprint->count; j++)
            if (sides_meet(footprint->corners, footprint->count, i, j))
                return pn_fail_node(error, node,
                                    "it crosses itself: the sides that start at [%s, %s] and "
                                    "[%s, %s] meet; list the corners in order around the outline",
                                    pn_numeral_brief(footprint->corners[i].x).text,
                                    pn_numeral_brief(footprint->corners[i].y).text,
                                    pn_numeral_brief(footprint->corners[j].x).text,
                                    pn_numeral_brief(footprint->corners[j].y).text);
    return pn_inscribed_radius(footprint) >= 0 ||
           pn_fail_node(error, node,
                        "it must hold the origin [0, 0], the point about which the robot turns");
}

// A corner that repeats the one before it is dropped, and so is a last one that closes the outline.
static bool read_corners(const pn_node *node, pn_footprint *footprint, pn_error *error)
{
    if (!pn_check_list(node, 3, MAX_CORNERS, "corners", error))
        return false;
    pn_vec *corners = footprint->corners = calloc(node->children.count, sizeof *corners);
    if (!corners)
        return pn_fail_memory(error);
    size_t count = 0;
    for (size_t i = 0; i < node->children.count; i++) {
        if (!pn_read_point(node->children.items[i], &corners[count], error))
            return false;
        count += count == 0 || !pn_same_vec(corners[count], corners[count - 1]);
    }
    footprint->count = count - pn_same_vec(corners[0], corners[count - 1]);
    return footprint->count >= 3 || pn_fail_node(error, node, "it needs 3 different corners");
}

static bool read_footprint(const pn_node *node, pn_body *body, pn_error *error)
{
    pn_footprint *footprint = &body->footprint;
    if (!read_corners(node, footprint, error) || !check_polygon(node, footprint, error))
        return false;
    *footprint = pn_polygon_footprint(footprint->corners, footprint->count);
    body->radius = pn_max(footprint->core.radius, footprint->reach / PN_MOST_REACH);
    return (footprint->reach >= LEAST_REACH && footprint->reach <= MOST_REACH) ||
           pn_fail_node(error, node, "its furthest corner must be %s to %s m from the origin",
                        pn_numeral_brief(LEAST_REACH).text, pn_numeral_brief(MOST_REACH).text);
}

static bool check_drive(const pn_node *section, const pn_body *body, pn_error *error)
{
    static const char *const car_keys[] = {"min_turn_radius", "wheelbase"};
    if (body->drive == PN_CAR)
        return body->min_turn_radius > 0 ||
               pn_fail_node(error, pn_node_find(section, "drive"),
                            "a car needs 'min_turn_radius', the radius of the tightest circle that "
                            "the middle of its rear axle can follow");
    for (size_t i = 0; i < PN_COUNT(car_keys); i++)
        if (pn_node_find(section, car_keys[i]))
            return pn_fail_node(error, pn_node_find(section, car_keys[i]),
                                "only a car has this; write 'drive: car'");
    return true;
}

bool pn_read_body(const pn_node *robot_section, pn_body *body, pn_error *error)
{
    const pn_node *footprint = pn_node_find(robot_section, "footprint");
    body->footprint = pn_disc_footprint(body->radius);
    if (footprint && pn_node_find(robot_section, "radius"))
        return pn_fail_node(error, footprint, "give either 'radius' or 'footprint', not both");
    if ((footprint && !read_footprint(footprint, body, error)) ||
        !check_drive(robot_section, body, error))
        return false;
    if (body->track == 0)
        body->track = TRACK * body->radius;
    if (body->drive == PN_CAR && body->wheelbase == 0)
        body->wheelbase = WHEELBASE * pn_max(body->footprint.bounds.max.x, body->radius);
    // Every limit on speed that is not about direction holds in reverse too.
    body->max_reverse_speed = pn_min(body->max_reverse_speed, body->max_speed);
    return true;
}
