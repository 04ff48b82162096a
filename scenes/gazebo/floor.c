#include "scenes/gazebo/floor.h"

#include "base/convex_hull.h"

#include <stdlib.h>

// A face is level if the cosine of its slope is above this.
static const double LEVEL = 0.999;
// The same for a slope that a robot might climb, of 20 degrees.
static const double GENTLE = 0.94;

// Metres.
static const double HIGHEST_FLOOR = 0.5; // above the ground
static const double SAME_LEVEL = 0.02, FLAT = 0.001;
static const double LEAST_RISE = 0.1, MOST_GAP = 0.5; // of a shape that stands on a level
static const double WALL_MARGIN = 0.5;                // a wall may stand beside its floor

// Square metres. A low slab this large is a floor even if nothing stands on it.
static const double PAVING_AREA = 25;

// A level face that points up, or several at about the same height.
typedef struct face {
    double z, area;
    pn_box box;
} face;

typedef struct floor_search {
    const pn_sdf_shapes *shapes;
    pn_heights range; // in which a floor may be
    PN_ARRAY(face) faces;
} floor_search;

static bool add_face(floor_search *self, face found)
{
    return found.z < self->range.low || found.z > self->range.high || PN_PUSH(self->faces, found);
}

// The z of the triangle's unit normal. Also gives the area of its projection.
static double upward_cosine(const pn_vec3 p[3], double *area)
{
    pn_vec3 u = pn_step3(p[1], p[0], -1);
    pn_vec3 v = pn_step3(p[2], p[0], -1);
    pn_vec across = {u.y * v.z - u.z * v.y, u.z * v.x - u.x * v.z};
    double up = pn_cross(pn_plan_view(u), pn_plan_view(v));
    *area = up / 2;
    return up == 0 ? 0 : up / sqrt(pn_dot(across, across) + up * up);
}

double pn_sloping_area(const pn_placed_mesh *placed, pn_heights heights)
{
    double sum = 0;
    for (size_t i = 0; i < placed->mesh->count; i++) {
        pn_vec3 p[3];
        pn_mesh_triangle(placed, i, p);
        double bottom = pn_min(p[0].z, pn_min(p[1].z, p[2].z));
        double top = pn_max(p[0].z, pn_max(p[1].z, p[2].z));
        double area = 0;
        if (top > heights.low && bottom < heights.high && top - bottom > FLAT &&
            upward_cosine(p, &area) > GENTLE)
            sum += area;
    }
    return sum;
}

static bool add_mesh_faces(floor_search *self, const pn_placed_mesh *placed)
{
    for (size_t i = 0; i < placed->mesh->count; i++) {
        pn_vec3 p[3];
        pn_mesh_triangle(placed, i, p);
        double area = 0;
        if (upward_cosine(p, &area) <= LEVEL)
            continue;
        face found = {pn_max(p[0].z, pn_max(p[1].z, p[2].z)), area, pn_empty_box()};
        for (int k = 0; k < 3; k++)
            found.box = pn_box_including(found.box, pn_plan_view(p[k]));
        if (!add_face(self, found))
            return false;
    }
    return true;
}

static double top_area(const pn_solid *solid)
{
    const pn_vec3 *axes = solid->transform.axes;
    pn_vec3 half = solid->half;
    if (solid->kind == PN_SOLID_CYLINDER && fabs(axes[2].z) > LEVEL)
        return PN_PI * half.x * half.y;
    const double areas[] = {half.y * half.z, half.x * half.z, half.x * half.y};
    for (int i = 0; solid->kind == PN_SOLID_BOX && i < 3; i++)
        if (fabs(axes[i].z) > LEVEL)
            return 4 * areas[i];
    return 0;
}

static bool add_faces(floor_search *self, const pn_sdf_shape *shape)
{
    pn_sdf_bounds bounds = shape->bounds;
    if (bounds.bottom > self->range.high || bounds.top < self->range.low)
        return true;
    if (shape->mesh)
        return add_mesh_faces(self, &(pn_placed_mesh){shape->mesh, shape->solid.transform});
    double area = top_area(&shape->solid);
    return area == 0 || add_face(self, (face){bounds.top, area, bounds.plan});
}

static bool stands_at(const pn_sdf_bounds *bounds, double z)
{
    return bounds->top > z + LEAST_RISE && bounds->bottom < z + MOST_GAP;
}

// The summed lengths of the shapes that stand at that height, within the box if there is one.
static double standing_length(const pn_sdf_shapes *shapes, double z, const pn_box *within)
{
    double length = 0;
    for (size_t i = 0; i < shapes->count; i++) {
        pn_sdf_bounds bounds = shapes->items[i].bounds;
        if (stands_at(&bounds, z) && (!within || (pn_box_holds(*within, bounds.plan.min) &&
                                                  pn_box_holds(*within, bounds.plan.max))))
            length += pn_length(pn_box_size(bounds.plan));
    }
    return length;
}

// The area of the convex hull of the shapes that reach that height. Negative if memory ran out.
static double hull_area(const pn_sdf_shapes *shapes, double z)
{
    pn_vec *points = malloc((3 * 8 * shapes->count + 1) * sizeof *points);
    if (!points)
        return -1;
    size_t count = 0;
    for (size_t i = 0; i < shapes->count; i++) {
        pn_vec3 corners[8];
        pn_sdf_shape_corners(&shapes->items[i], corners);
        for (int k = 0; k < 8; k++)
            if (corners[k].z >= z - SAME_LEVEL)
                points[count++] = pn_plan_view(corners[k]);
    }
    double area = pn_polygon_area(points + count, pn_convex_hull(points, count, points + count));
    free(points);
    return area;
}

// A surface far below the world, such as a sea bed, has little standing on it.
static bool supports_the_world(const pn_sdf_shapes *shapes, double z)
{
    double length = standing_length(shapes, z, NULL);
    return length > 0 && (z > 0 || length >= standing_length(shapes, 0, NULL) / 2);
}

// It covers half of the world, or most of what stands at its height is on it.
static bool is_floor(const pn_sdf_shapes *shapes, const face *level, bool *out_of_memory)
{
    bool is_paving = level->area >= PAVING_AREA && level->z >= 0 && level->z <= PN_SLAB_HEIGHT;
    if (level->area < PN_LEAST_FLOOR_AREA || (!is_paving && !supports_the_world(shapes, level->z)))
        return false;
    pn_vec size = pn_box_size(level->box);
    pn_box around = pn_box_grown(level->box, WALL_MARGIN);
    if (level->area >= size.x * size.y / 2 &&
        standing_length(shapes, level->z, &around) > standing_length(shapes, level->z, NULL) / 2)
        return true;
    double area = hull_area(shapes, level->z);
    *out_of_memory = area < 0;
    return level->area >= area / 2;
}

static int highest_first(const void *first, const void *second)
{
    const face *a = first;
    const face *b = second;
    return a->z != b->z ? (a->z < b->z) - (a->z > b->z) : (a->area < b->area) - (a->area > b->area);
}

// Joins the faces from *next on that are at one level. It has the height of the largest.
static face next_level(const floor_search *self, size_t *next)
{
    const face *first = &self->faces.items[*next];
    face level = {first->z, 0, first->box};
    for (double largest = 0;
         *next < self->faces.count && self->faces.items[*next].z > first->z - SAME_LEVEL; ++*next) {
        const face *part = &self->faces.items[*next];
        level = (face){part->area > largest ? part->z : level.z, level.area + part->area,
                       pn_box_joined(level.box, part->box)};
        largest = pn_max(largest, part->area);
    }
    return level;
}

bool pn_sdf_find_floor(const pn_sdf_shapes *shapes, double ground, double *floor)
{
    *floor = ground != 0 && isfinite(ground) && supports_the_world(shapes, ground) ? ground : 0;
    floor_search self = {shapes,
                         .range = {pn_min(ground, *floor), pn_max(*floor, 0) + HIGHEST_FLOOR}};
    bool out_of_memory = false;
    for (size_t i = 0; !out_of_memory && i < shapes->count; i++)
        out_of_memory = !add_faces(&self, &shapes->items[i]);
    if (self.faces.count > 0)
        qsort(self.faces.items, self.faces.count, sizeof(face), highest_first);
    for (size_t next = 0; !out_of_memory && next < self.faces.count;) {
        face level = next_level(&self, &next);
        if (is_floor(shapes, &level, &out_of_memory)) {
            *floor = level.z;
            break;
        }
    }
    free(self.faces.items);
    return !out_of_memory;
}
