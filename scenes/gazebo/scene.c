#include "scenes/gazebo/scene.h"

#include "scenes/document/keys.h"
#include "scenes/gazebo/element.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    MAX_SHAPES = 1000000
};

// A plane is level if the cosine of its slope is above this.
static const double LEVEL = 0.999;

// Metres.
static const double PLATE_THICKNESS = 0.05;

typedef struct reader {
    pn_sdf_scene *scene;
    pn_sdf_frames *frames;
    pn_sdf_meshes *meshes;
    pn_sdf_report *report;
    pn_error *error;
} reader;

// A model, or the world itself.
typedef struct model {
    pn_sdf_scope scope;
    const char *name;     // of the outermost model, which is the one that the world names
    const pn_node *saved; // its entry in the world's <state>, which overrides it; or NULL
    double scale[3];
    bool is_static;
    size_t body;
} model;

static bool leave_out(const reader *self, const pn_node *element)
{
    return pn_sdf_remark_at(self->report, PN_SDF_UNSUPPORTED, element);
}

static bool is_macro(const pn_node *element)
{
    return strncmp(element->key, "xacro:", strlen("xacro:")) == 0;
}

static bool read_plane(const reader *self, const pn_node *plane, const pn_transform *transform)
{
    double n[3] = {0, 0, 1};
    if (!pn_sdf_numbers(pn_node_child(plane, "normal"), 3, n, self->error))
        return false;
    double up =
        n[0] * transform->axes[0].z + n[1] * transform->axes[1].z + n[2] * transform->axes[2].z;
    if (fabs(up) <= LEVEL * hypot(hypot(n[0], n[1]), n[2]))
        return leave_out(self, plane);
    if (up > 0)
        self->scene->ground = pn_max(self->scene->ground, transform->at.z);
    return true;
}

bool pn_sdf_check_shape_count(size_t count, const pn_node *element, pn_error *error)
{
    return count <= MAX_SHAPES ||
           pn_fail_node(error, element, "the world has more than the limit of %d shapes",
                        MAX_SHAPES);
}

static bool add_shape(const reader *self, pn_sdf_shapes *shapes, pn_sdf_shape *shape)
{
    if (!pn_sdf_check_shape_count(shapes->count + 1, shape->element, self->error))
        return false;
    pn_sdf_bounds bounds = shape->bounds = pn_sdf_shape_bounds(shape);
    pn_box allowed = pn_box_grown((pn_box){0}, PN_MAX_COORDINATE / 2);
    if (!pn_box_holds(allowed, bounds.plan.min) || !pn_box_holds(allowed, bounds.plan.max) ||
        !pn_box_holds(allowed, (pn_vec){bounds.bottom, bounds.top}))
        return pn_fail_node(self->error, shape->element, "it is too far from the origin");
    return PN_PUSH(*shapes, *shape) || pn_fail_memory(self->error);
}

// Reads a collision or a visual.
static bool read_shape(const reader *self, const pn_node *element, const model *owner,
                       const pn_transform *link, pn_sdf_shapes *shapes)
{
    pn_sdf_shape shape = {
        .element = pn_sdf_geometry_of(element), .name = owner->name, .body = owner->body};
    if (!shape.element)
        return true;
    if (!pn_sdf_resolve_pose(self->frames, element, &owner->scope, link, &shape.solid.transform,
                             self->error))
        return false;
    if (pn_sdf_is(shape.element, "plane"))
        return read_plane(self, shape.element, &shape.solid.transform);
    return pn_sdf_geometry_read(self->meshes, &shape, owner->scale, self->error) &&
           (!shape.element || add_shape(self, shapes, &shape));
}

// A visual is read only to warn of it, so a mesh is not loaded and a fault is no error.
static void read_visuals(const reader *self, const pn_node *link, const model *owner,
                         const pn_transform *transform)
{
    reader lenient = *self;
    lenient.error = NULL;
    model visuals = *owner;
    visuals.body = self->scene->visuals.count + 1;
    size_t before = self->scene->visuals.count;
    for (size_t i = 0; i < link->children.count; i++) {
        const pn_node *child = link->children.items[i];
        const pn_node *geometry = pn_sdf_is(child, "visual") ? pn_sdf_geometry_of(child) : NULL;
        if (!geometry || pn_sdf_is(geometry, "plane") ||
            (pn_sdf_is_solid(geometry) &&
             read_shape(&lenient, child, &visuals, transform, &self->scene->visuals)))
            continue;
        self->scene->visuals.count = before;
        pn_sdf_remark_on(self->report, PN_SDF_VISUAL_ONLY, "%s", owner->name);
        return;
    }
}

// A pose in the world's saved state is relative to the world's origin.
static bool resolve_member(const reader *self, const pn_node *element, const model *owner,
                           const pn_node **saved, pn_transform *transform)
{
    *saved = pn_sdf_find(self->frames, owner->saved, pn_sdf_name(element));
    pn_transform origin = pn_transform_identity();
    bool is_saved = pn_node_child(*saved, "pose") != NULL;
    return pn_sdf_resolve_pose(self->frames, is_saved ? *saved : element, &owner->scope,
                               is_saved ? &origin : &owner->scope.transform, transform,
                               self->error);
}

// Whether the link has visuals beyond its collisions, and those are missing or only a flat plate.
static bool has_bare_visuals(const reader *self, const pn_node *link, size_t first_shape)
{
    int surplus = 0;
    for (size_t i = 0; i < link->children.count; i++)
        surplus += pn_sdf_is(link->children.items[i], "visual") -
                   pn_sdf_is(link->children.items[i], "collision");
    const pn_sdf_shapes *shapes = &self->scene->shapes;
    for (size_t i = first_shape; surplus > 0 && i < shapes->count; i++)
        if (shapes->items[i].bounds.top - shapes->items[i].bounds.bottom > PLATE_THICKNESS)
            return false;
    return surplus > 0 && (shapes->count > first_shape || !pn_node_child(link, "collision"));
}

static bool read_link(const reader *self, const pn_node *link, const model *owner)
{
    const pn_node *saved = NULL;
    pn_transform transform;
    size_t first_shape = self->scene->shapes.count;
    bool read = resolve_member(self, link, owner, &saved, &transform);
    for (size_t i = 0; read && i < link->children.count; i++) {
        const pn_node *child = link->children.items[i];
        if (pn_sdf_is_collision(child))
            read = read_shape(self, child, owner, &transform, &self->scene->shapes);
        else if (is_macro(child))
            leave_out(self, child);
    }
    if (read && has_bare_visuals(self, link, first_shape))
        read_visuals(self, link, owner, &transform);
    return read;
}

static bool read_members(const reader *self, const model *owner);

// `element` is the <model>, or the <include> that stands for it.
// NOLINTNEXTLINE(misc-no-recursion): the limits on nesting and includes bound the depth
static bool read_model(const reader *self, const pn_node *element, const pn_node *contents,
                       const model *outer)
{
    model inner = {.scope.element = contents, .name = outer->name, .scale = {1, 1, 1}};
    if (!inner.name)
        inner.name = *pn_sdf_name(element) ? pn_sdf_name(element) : "a model with no name";
    inner.is_static =
        outer->is_static ||
        pn_sdf_is_true(pn_node_child(element, "static") ? element : contents, "static");
    if (!inner.is_static)
        inner.body = outer->body ? outer->body : ++self->scene->bodies;
    if (!resolve_member(self, element, outer, &inner.saved, &inner.scope.transform))
        return false;
    const pn_node *scale = pn_node_child(inner.saved, "scale");
    if (!pn_sdf_numbers(scale, 3, inner.scale, self->error))
        return false;
    if (inner.scale[0] < 0 || inner.scale[1] < 0 || inner.scale[2] < 0)
        return pn_fail_node(self->error, scale, "must not be negative");
    if (pn_sdf_is_true(element, "@merge"))
        inner.saved = outer->saved;
    return read_members(self, &inner);
}

// Most worlds include the sun and the ground plane, so those need not be found.
static bool read_missing_include(const reader *self, const pn_node *include, const model *owner)
{
    const char *uri = pn_sdf_text(include, "uri");
    const char *name = pn_path_file_name(uri);
    if (!*uri)
        return leave_out(self, include);
    if (strcasecmp(name, "sun") == 0)
        return true;
    if (strcasecmp(name, "ground_plane") != 0 && strcasecmp(name, "ground plane") != 0 &&
        strcasecmp(name, "ground%20plane") != 0)
        return pn_sdf_remark_on(self->report, PN_SDF_MISSING_MODEL, "%s", uri);
    const pn_node *saved = NULL;
    pn_transform transform;
    return resolve_member(self, include, owner, &saved, &transform) &&
           read_plane(self, include, &transform);
}

// Only one world, or the first model of an included file, is read.
static void leave_out_siblings(const reader *self, const pn_node *element)
{
    for (size_t i = 0; i < element->parent->children.count; i++) {
        const pn_node *other = element->parent->children.items[i];
        if (other != element && (pn_sdf_is(other, "world") || pn_sdf_is(other, "model")))
            leave_out(self, other);
    }
}

// NOLINTNEXTLINE(misc-no-recursion): the limits on nesting and includes bound the depth
static bool read_include(const reader *self, const pn_node *include, const model *owner)
{
    const pn_node *contents = pn_sdf_contents(include);
    if (!contents)
        return read_missing_include(self, include, owner);
    if (pn_node_child(include, "experimental:params"))
        leave_out(self, pn_node_child(include, "experimental:params"));
    leave_out_siblings(self, contents);
    if (pn_sdf_is(contents, "model"))
        return read_model(self, include, contents, owner);
    return pn_sdf_is(contents, "light") || leave_out(self, contents);
}

// NOLINTNEXTLINE(misc-no-recursion): the limits on nesting and includes bound the depth
static bool read_members(const reader *self, const model *owner)
{
    const pn_node *element = owner->scope.element;
    bool read = true;
    for (size_t i = 0; read && i < element->children.count; i++) {
        const pn_node *child = element->children.items[i];
        if (pn_sdf_is(child, "model"))
            read = read_model(self, child, child, owner);
        else if (pn_sdf_is(child, "link") && owner->name)
            read = read_link(self, child, owner);
        else if (pn_sdf_is(child, "include"))
            read = read_include(self, child, owner);
        else if (pn_sdf_is(child, "actor") || pn_sdf_is(child, "population") ||
                 pn_sdf_is(child, "link") || is_macro(child))
            leave_out(self, child);
    }
    return read;
}

// A file may also hold a model without a <world> element.
bool pn_sdf_scene_read(pn_sdf_scene *scene, const pn_node *outermost, pn_sdf_frames *frames,
                       pn_sdf_meshes *meshes, pn_error *error)
{
    *scene = (pn_sdf_scene){.ground = -INFINITY};
    reader self = {scene, frames, meshes, meshes->report, error};
    const pn_node *element = pn_node_child(outermost, "world");
    if (element)
        leave_out_siblings(&self, element);
    model world = {{element ? element : outermost, pn_transform_identity()},
                   .saved = pn_node_child(element, "state"),
                   .scale = {1, 1, 1}};
    for (size_t i = 0; world.saved && i < world.saved->children.count; i++) {
        const pn_node *change = world.saved->children.items[i];
        if ((pn_sdf_is(change, "insertions") || pn_sdf_is(change, "deletions")) &&
            change->children.count > 0)
            leave_out(&self, change);
    }
    return read_members(&self, &world);
}

void pn_sdf_scene_free(pn_sdf_scene *scene)
{
    free(scene->shapes.items);
    free(scene->visuals.items);
}
