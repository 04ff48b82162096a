#include "src/viewer/scene/walls.h"

#include "src/viewer/scene/map_walls.h"

#include <stdlib.h>

// The drawn thickness of a wall that has none, as a fraction of the wall height.
static const double THIN_WALL = 0.12;

typedef PN_ARRAY(pn_vec) outline;

static bool trace_circle(outline *shape, const pn_obstacle *circle, double wall_height)
{
    size_t sides = (size_t)pn_clamp(40 * sqrt(circle->radius / wall_height), 14, PN_MAX_SIDES);
    if (!PN_RESERVE(*shape, sides))
        return false;
    pn_circle_outline(shape->items, sides, circle->points.items[0], circle->radius);
    shape->count = sides;
    return true;
}

static bool trace_wall(outline *shape, const pn_vec *ends, double thickness)
{
    pn_vec along = pn_scale(pn_direction(pn_bearing(ends[0], ends[1])), thickness / 2);
    pn_vec left = {-along.y, along.x};
    pn_vec tail = pn_sub(ends[0], along);
    pn_vec head = pn_add(ends[1], along);
    return PN_PUSH(*shape, pn_sub(tail, left)) && PN_PUSH(*shape, pn_sub(head, left)) &&
           PN_PUSH(*shape, pn_add(head, left)) && PN_PUSH(*shape, pn_add(tail, left));
}

static bool trace_polygon(outline *shape, const pn_vec *corners, size_t count)
{
    double area = 0;
    for (size_t i = 2; i < count; i++)
        area += pn_cross(pn_sub(corners[i - 1], corners[0]), pn_sub(corners[i], corners[0]));
    for (size_t i = 0; i < count; i++)
        if (!PN_PUSH(*shape, corners[area > 0 ? i : count - 1 - i]))
            return false;
    return true;
}

// One step of Sutherland-Hodgman clipping: keeps the part on the inward side of a line through
// `at`.
static bool clip(outline *shape, pn_vec at, pn_vec inward)
{
    outline kept = {0};
    bool stored = true;
    for (size_t i = 0; stored && i < shape->count; i++) {
        pn_vec a = shape->items[i];
        pn_vec b = shape->items[(i + 1) % shape->count];
        double depth_a = pn_dot(pn_sub(a, at), inward);
        double depth_b = pn_dot(pn_sub(b, at), inward);
        stored = (depth_a < 0 || PN_PUSH(kept, a)) &&
                 (depth_a * depth_b >= 0 ||
                  PN_PUSH(kept, pn_step(a, pn_sub(b, a), depth_a / (depth_a - depth_b))));
    }
    free(shape->items);
    *shape = kept;
    return stored;
}

void pn_build_obstacle(pn_mesh *mesh, const pn_extrusion *extrusion, const pn_obstacle *obstacle,
                       const pn_recording *recording)
{
    outline shape = {0};
    const pn_vec *points = obstacle->points.items;
    bool traced =
        obstacle->kind == PN_CIRCLE ? trace_circle(&shape, obstacle, recording->wall_height)
        : obstacle->kind == PN_WALL ? trace_wall(&shape, points, THIN_WALL * recording->wall_height)
                                    : trace_polygon(&shape, points, obstacle->points.count);
    pn_box bounds = pn_box_grown(recording->floor, recording->wall_thickness / 2);
    if (traced && clip(&shape, bounds.min, (pn_vec){1, 0}) &&
        clip(&shape, bounds.min, (pn_vec){0, 1}) && clip(&shape, bounds.max, (pn_vec){-1, 0}) &&
        clip(&shape, bounds.max, (pn_vec){0, -1}))
        pn_mesh_prism(mesh, extrusion, shape.items, shape.count);
    else
        mesh->exhausted = true;
    free(shape.items);
}

static pn_vec corner_of(pn_box box, int corner)
{
    return (pn_vec){(corner + 1) & 2 ? box.max.x : box.min.x, corner & 2 ? box.max.y : box.min.y};
}

static void build_border(pn_mesh *mesh, const pn_extrusion *extrusion, pn_box inner,
                         double thickness)
{
    pn_box outer = pn_box_grown(inner, thickness);
    for (int side = 0; side < 4; side++) {
        pn_vec top[] = {corner_of(outer, side), corner_of(outer, side + 1),
                        corner_of(inner, side + 1), corner_of(inner, side)};
        pn_vec inward = pn_direction((side + 1) * PN_PI / 2);
        pn_vec outward = pn_scale(inward, -1);
        pn_mesh_side(mesh, extrusion, top[0], top[1], outward, outward);
        pn_mesh_side(mesh, extrusion, top[2], top[3], inward, inward);
        pn_mesh_flat_face(mesh, top, 4, extrusion->top, pn_opaque(extrusion->top_colour));
    }
}

bool pn_build_walls(pn_walls *walls, const pn_recording *recording, pn_vec origin)
{
    *walls = (pn_walls){.shapes.origin = origin, .exact.origin = origin, .coarse.origin = origin};
    const pn_world *world = &recording->scenario->world;
    pn_extrusion extrusion = {0, recording->wall_height, PN_WALL_SIDE, PN_WALL_TOP};
    if (world->has_map)
        pn_build_map_walls(&walls->exact, &walls->coarse, &extrusion, recording);
    if (world->has_bounds)
        build_border(&walls->shapes, &extrusion, recording->floor, recording->wall_thickness);
    for (size_t i = 0; i < world->obstacles.count; i++)
        pn_build_obstacle(&walls->shapes, &extrusion, &world->obstacles.items[i], recording);
    return !(walls->shapes.exhausted || walls->exact.exhausted || walls->coarse.exhausted);
}
