#include "scenes/maps/sdf.h"

#include "base/file.h"
#include "base/path.h"
#include "scenes/document/keys.h"
#include "scenes/document/xml_tree.h"
#include "scenes/maps/sdf_frames.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

// A plane is a floor if the cosine of its slope is above this.
static const double LEVEL = 0.999;

typedef struct reader {
    pn_obstacles *obstacles;
    pn_heights heights;
    pn_sdf_frames frames;
    FILE *warnings;
    size_t warning_count;
    pn_error *error;
} reader;

// A model, or the world itself.
typedef struct model {
    pn_sdf_scope scope;
    const char *name;
    const pn_node *saved; // its entry in the world's <state>, which overrides it; or NULL
    double scale[3];
    bool is_static;
} model;

static bool is(const pn_node *node, const char *tag)
{
    return strcmp(node->key, tag) == 0;
}

static void warn(reader *self, const pn_node *node, const char *name, const char *reason)
{
    if (self->warning_count++ == 0)
        fprintf(self->warnings, "%s: ", node->source);
    else
        fputs("; ", self->warnings);
    fprintf(self->warnings, "<%.40s> %.80s%son line %zu %s", node->key, name, *name ? " " : "",
            node->line, reason);
}

static bool skip_with_warning(reader *self, const pn_node *node, const char *name)
{
    warn(self, node, name, "cannot be read and is left out");
    return true;
}

static bool read_lengths(const pn_node *parent, const char *tag, size_t count, double *values,
                         pn_error *error)
{
    const pn_node *node = pn_node_child(parent, tag);
    bool read = pn_sdf_numbers(node, count, values, error);
    for (size_t i = 0; read && i < count; i++)
        if (values[i] < 0)
            return pn_fail_node(error, node, "must not be negative");
    return read;
}

// Sizes that the file omits default to 1.
static bool read_solid(const pn_node *shape, const double *scale, pn_solid *solid, pn_error *error)
{
    double size[3] = {1, 1, 1};
    if (is(shape, "box")) {
        bool read = read_lengths(shape, "size", 3, size, error);
        solid->kind = PN_SOLID_BOX;
        solid->half =
            (pn_vec3){size[0] * scale[0] / 2, size[1] * scale[1] / 2, size[2] * scale[2] / 2};
        return read;
    }
    bool read = read_lengths(shape, "radius", 1, &size[0], error) &&
                read_lengths(shape, "length", 1, &size[2], error);
    bool is_sphere = is(shape, "sphere");
    double radius = size[0] * pn_max(pn_max(scale[0], scale[1]), is_sphere ? scale[2] : 0);
    solid->kind = is_sphere ? PN_SOLID_SPHERE : PN_SOLID_CYLINDER;
    solid->half = (pn_vec3){radius, radius, is_sphere ? radius : size[2] * scale[2] / 2};
    return read;
}

static bool read_plane(reader *self, const pn_node *plane, const model *owner,
                       const pn_transform *transform)
{
    double n[3] = {0, 0, 1};
    if (!pn_sdf_numbers(pn_node_child(plane, "normal"), 3, n, self->error))
        return false;
    double up =
        n[0] * transform->axes[0].z + n[1] * transform->axes[1].z + n[2] * transform->axes[2].z;
    return fabs(up) > LEVEL * hypot(hypot(n[0], n[1]), n[2]) ||
           skip_with_warning(self, plane, owner->name);
}

static bool check_last_obstacle(const reader *self, const pn_node *shape)
{
    if (self->obstacles->count > PN_MAX_OBSTACLES)
        return pn_fail_node(self->error, shape, "there are more than the limit of %d obstacles",
                            PN_MAX_OBSTACLES);
    pn_box box = pn_obstacle_bounds(&self->obstacles->items[self->obstacles->count - 1]);
    pn_box allowed = pn_box_grown((pn_box){0}, PN_MAX_COORDINATE / 2);
    return (pn_box_holds(allowed, box.min) && pn_box_holds(allowed, box.max)) ||
           pn_fail_node(self->error, shape, "it is too far from the origin");
}

static bool read_collision(reader *self, const pn_node *collision, const model *owner,
                           const pn_transform *link)
{
    const pn_node *geometry = pn_node_child(collision, "geometry");
    const pn_node *shape = NULL;
    for (size_t i = 0; geometry && !shape && i < geometry->children.count; i++)
        if (geometry->children.items[i]->kind == PN_MAPPING)
            shape = geometry->children.items[i];
    if (!shape || is(shape, "empty"))
        return true;
    pn_solid solid;
    if (!pn_sdf_resolve_pose(&self->frames, collision, &owner->scope, link, &solid.transform,
                             self->error))
        return false;
    if (is(shape, "plane"))
        return read_plane(self, shape, owner, &solid.transform);
    if (!is(shape, "box") && !is(shape, "cylinder") && !is(shape, "sphere"))
        return skip_with_warning(self, shape, owner->name);
    size_t before = self->obstacles->count;
    return read_solid(shape, owner->scale, &solid, self->error) &&
           (pn_solid_project(&solid, self->heights, self->obstacles) ||
            pn_fail_memory(self->error)) &&
           (self->obstacles->count == before || check_last_obstacle(self, shape));
}

// A pose in the world's saved state is relative to the world's origin.
static bool resolve_member(reader *self, const pn_node *element, const model *owner,
                           const pn_node **saved, pn_transform *transform)
{
    *saved = pn_sdf_find(&self->frames, owner->saved, pn_sdf_text(element, "@name"));
    pn_sdf_scope world = {.transform = pn_transform_identity()};
    bool is_saved = pn_node_child(*saved, "pose") != NULL;
    const pn_sdf_scope *scope = is_saved ? &world : &owner->scope;
    return pn_sdf_resolve_pose(&self->frames, is_saved ? *saved : element, scope, &scope->transform,
                               transform, self->error);
}

static bool is_macro(const pn_node *element)
{
    return strncmp(element->key, "xacro:", 6) == 0;
}

static bool read_link(reader *self, const pn_node *link, const model *owner)
{
    const pn_node *saved = NULL;
    pn_transform transform;
    bool read = resolve_member(self, link, owner, &saved, &transform);
    for (size_t i = 0; read && i < link->children.count; i++) {
        const pn_node *child = link->children.items[i];
        if (is(child, "collision"))
            read = read_collision(self, child, owner, &transform);
        else if (is_macro(child))
            skip_with_warning(self, child, "");
    }
    return read;
}

// Most worlds include the sun and the ground plane, which are not obstacles.
static bool read_include(reader *self, const pn_node *include)
{
    const char *uri = pn_sdf_text(include, "uri");
    const char *name = pn_path_file_name(uri);
    return strcasecmp(name, "sun") == 0 || strcasecmp(name, "ground_plane") == 0 ||
           strcasecmp(name, "ground plane") == 0 || skip_with_warning(self, include, uri);
}

static bool read_model(reader *self, const pn_node *element, const model *outer);

// NOLINTNEXTLINE(misc-no-recursion): the parser bounds the depth
static bool read_members(reader *self, const model *owner)
{
    const pn_node *element = owner->scope.element;
    bool read = true;
    for (size_t i = 0; read && i < element->children.count; i++) {
        const pn_node *child = element->children.items[i];
        if (is(child, "model"))
            read = read_model(self, child, owner);
        else if (is(child, "link"))
            read = read_link(self, child, owner);
        else if (is(child, "include"))
            read = read_include(self, child);
        else if (is(child, "actor") || is(child, "population") || is_macro(child))
            skip_with_warning(self, child, pn_sdf_text(child, "@name"));
    }
    return read;
}

// NOLINTNEXTLINE(misc-no-recursion): the parser bounds the depth
static bool read_model(reader *self, const pn_node *element, const model *outer)
{
    model inner = *outer;
    inner.scope.element = element;
    inner.name = pn_sdf_text(element, "@name");
    inner.is_static |= pn_sdf_is_true(element, "static");
    if (*pn_sdf_text(element, "@placement_frame"))
        return skip_with_warning(self, element, inner.name);
    size_t before = self->obstacles->count;
    if (!resolve_member(self, element, outer, &inner.saved, &inner.scope.transform) ||
        !read_lengths(inner.saved, "scale", 3, inner.scale, self->error) ||
        !read_members(self, &inner))
        return false;
    if (!inner.is_static && self->obstacles->count > before && pn_node_child(element, "link"))
        warn(self, element, inner.name, "is not static, and here it stands still");
    return true;
}

// A file may also hold a model without a <world> element.
static bool read_world(reader *self, const pn_node *outermost)
{
    if (!is(outermost, "sdf") && !is(outermost, "gazebo"))
        return pn_fail_node(self->error, outermost, "this XML is not an SDF world, which is <sdf>");
    const pn_node *element = pn_node_child(outermost, "world");
    for (size_t i = 0; i < outermost->children.count; i++) {
        const pn_node *other = outermost->children.items[i];
        if (element && other != element && (is(other, "world") || is(other, "model")))
            skip_with_warning(self, other, pn_sdf_text(other, "@name"));
    }
    model world = {{element ? element : outermost, pn_transform_identity()},
                   "",
                   pn_node_child(element, "state"),
                   .scale = {1, 1, 1}};
    for (size_t i = 0; world.saved && i < world.saved->children.count; i++) {
        const pn_node *change = world.saved->children.items[i];
        if ((is(change, "insertions") || is(change, "deletions")) && change->children.count > 0)
            skip_with_warning(self, change, "");
    }
    return read_members(self, &world);
}

bool pn_sdf_read(pn_obstacles *obstacles, char **warning, char *text, pn_heights heights,
                 const char *path, pn_error *error)
{
    pn_document document = {0};
    pn_file warnings;
    reader self = {obstacles, heights, .warnings = pn_file_open_memory(&warnings), .error = error};
    bool read = self.warnings && pn_xml_tree(&document, text, path, error) &&
                (pn_sdf_frames_gather(&self.frames, &document) || pn_fail_memory(error)) &&
                read_world(&self, document.root->children.items[0]);
    read = pn_file_close_memory(&warnings, self.warnings, error) && read;
    *warning = read && self.warning_count > 0 ? warnings.data : NULL;
    if (!*warning)
        free(warnings.data);
    free(self.frames.items);
    pn_document_free(&document);
    return read;
}
