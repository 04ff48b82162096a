#include "scenes/gazebo/projection.h"

#include "base/convex_hull.h"
#include "scenes/gazebo/floor.h"
#include "scenes/gazebo/slice.h"

#include <stdlib.h>

enum {
    MAX_MESH_CORNERS = 1000000 // so that a run's scenario, which lists them, can be read back
};

// Metres.
static const double ROUNDING = 1e-9;

// A shape this large in square metres, and as a part of the world, may be misread ground.
static const double LARGE_AREA = 25, LARGE_PART = 0.6;

typedef struct body {
    const char *name;
    bool is_obstacle;
    bool is_low; // some part of it is below the upper height
} body;

typedef struct projector {
    double floor;
    pn_heights heights; // from z = 0
    pn_obstacles *obstacles;
    body *bodies;
    size_t mesh_corners;
    double largest_area;
    const char *largest_name;
    pn_sdf_report *report;
    pn_error *error;
} projector;

static bool is_between(const projector *self, const pn_sdf_bounds *bounds)
{
    return bounds->top > self->heights.low + ROUNDING && bounds->bottom <= self->heights.high;
}

static bool slice_mesh(projector *self, const pn_sdf_shape *shape)
{
    size_t first = self->obstacles->count;
    pn_error cause;
    if (!pn_mesh_slice(&(pn_placed_mesh){shape->mesh, shape->solid.transform}, self->heights,
                       self->obstacles, &cause))
        return pn_fail_node(self->error, shape->element,
                            "it cannot be cut at the robot's height: %s", cause.message);
    for (size_t i = first; i < self->obstacles->count; i++)
        self->mesh_corners += self->obstacles->items[i].points.count;
    return self->mesh_corners <= MAX_MESH_CORNERS ||
           pn_fail_node(self->error, shape->element,
                        "the outlines of the meshes have more than the limit of %d corners",
                        MAX_MESH_CORNERS);
}

static double area_from(const pn_obstacles *obstacles, size_t first)
{
    double area = 0;
    for (size_t i = first; i < obstacles->count; i++) {
        const pn_obstacle *one = &obstacles->items[i];
        area += PN_PI * one->radius * one->radius +
                fabs(pn_polygon_area(one->points.items, one->points.count));
    }
    return area;
}

static bool check_count(const projector *self, size_t obstacles, const pn_sdf_shape *last)
{
    return obstacles <= PN_MAX_OBSTACLES ||
           pn_fail_node(self->error, last->element, "there are more than the limit of %d obstacles",
                        PN_MAX_OBSTACLES);
}

// Projecting is slow, so a world with clearly too many obstacles is refused before it.
static bool check_solids(const projector *self, const pn_sdf_shapes *shapes)
{
    for (size_t i = 0, count = 0; i < shapes->count; i++) {
        const pn_sdf_shape *shape = &shapes->items[i];
        count += !shape->mesh && pn_solid_clearly_projects(&shape->solid, self->heights);
        if (!check_count(self, count, shape))
            return false;
    }
    return true;
}

static bool project_shape(projector *self, const pn_sdf_shape *shape)
{
    pn_sdf_bounds bounds = shape->bounds;
    body *owner = &self->bodies[shape->body];
    owner->name = shape->name;
    owner->is_low |= bounds.bottom <= self->heights.high;
    if (!is_between(self, &bounds))
        return true;
    size_t first = self->obstacles->count;
    if (shape->mesh ? !slice_mesh(self, shape)
                    : !pn_solid_project(&shape->solid, self->heights, self->obstacles) &&
                          !pn_fail_memory(self->error))
        return false;
    owner->is_obstacle |= self->obstacles->count > first;
    double area = area_from(self->obstacles, first);
    if (area >= PN_LEAST_FLOOR_AREA && shape->mesh &&
        pn_sloping_area(&(pn_placed_mesh){shape->mesh, shape->solid.transform}, self->heights) >=
            PN_LEAST_FLOOR_AREA) {
        pn_sdf_remark_on(self->report, PN_SDF_SLOPING, "%s", shape->name);
    } else if (area >= PN_LEAST_FLOOR_AREA && bounds.top <= self->floor + PN_SLAB_HEIGHT) {
        pn_sdf_remark_on(self->report, PN_SDF_LOW_SLAB, "%s", shape->name);
    } else if (area > self->largest_area) {
        self->largest_area = area;
        self->largest_name = shape->name;
    }
    return check_count(self, self->obstacles->count, shape);
}

static void remark_on_result(const projector *self, const pn_sdf_scene *scene)
{
    for (const body *one = self->bodies + 1; one <= self->bodies + scene->bodies; one++)
        if (one->name && (one->is_obstacle || !one->is_low))
            pn_sdf_remark_on(self->report, one->is_obstacle ? PN_SDF_NOT_STATIC : PN_SDF_IN_THE_AIR,
                             "%s", one->name);
    for (size_t i = 0, last_link = 0; i < scene->visuals.count; i++) {
        const pn_sdf_shape *visual = &scene->visuals.items[i];
        if (visual->body != last_link && is_between(self, &visual->bounds)) {
            pn_sdf_remark_on(self->report, PN_SDF_VISUAL_ONLY, "%s", visual->name);
            last_link = visual->body;
        }
    }
    pn_vec size = pn_box_size(pn_obstacles_bounds(self->obstacles));
    if (self->largest_area >= LARGE_AREA && self->largest_area >= LARGE_PART * size.x * size.y)
        pn_sdf_remark_on(self->report, PN_SDF_FILLS_WORLD, "%s", self->largest_name);
}

bool pn_sdf_project(const pn_sdf_scene *scene, double floor, pn_heights heights,
                    pn_obstacles *obstacles, pn_sdf_report *report, pn_error *error)
{
    projector self = {floor,
                      {floor + heights.low, floor + heights.high},
                      obstacles,
                      calloc(scene->bodies + 1, sizeof(body)),
                      .report = report,
                      .error = error};
    if (!self.bodies)
        return pn_fail_memory(error);
    bool projected = check_solids(&self, &scene->shapes);
    for (size_t i = 0; projected && i < scene->shapes.count; i++)
        projected = project_shape(&self, &scene->shapes.items[i]);
    if (projected)
        remark_on_result(&self, scene);
    free(self.bodies);
    return projected;
}
