#include "scenes/gazebo/geometry.h"

#include "scenes/gazebo/element.h"
#include "scenes/gazebo/mesh_file.h"
#include "scenes/gazebo/polyline.h"
#include "scenes/gazebo/slice.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_TRIANGLES = 50000000 // a mesh counts each time that it is used
};

// In the order of pn_solid_kind.
static const char *const SOLIDS[] = {"box", "cylinder", "sphere", "capsule", "cone", "ellipsoid"};

typedef struct pn_sdf_mesh {
    const char *path, *submesh;
    pn_mesh mesh;
    pn_vec3 centre, half;
    pn_error cause; // if it could not be read, and so is empty
} cached_mesh;

typedef struct pn_sdf_open_file {
    const char *path;
    pn_mesh_file *file;
} open_file;

static void free_meshes(cached_mesh **all, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        free(all[i]->mesh.items);
        free(all[i]);
    }
    free(all);
}

void pn_sdf_meshes_free(pn_sdf_meshes *meshes)
{
    free_meshes(meshes->from_files.items, meshes->from_files.count);
    free_meshes(meshes->from_polylines.items, meshes->from_polylines.count);
    for (size_t i = 0; i < meshes->open_files.count; i++)
        pn_mesh_file_close(meshes->open_files.items[i].file);
    free(meshes->open_files.items);
}

bool pn_sdf_is_collision(const pn_node *element)
{
    if (!pn_sdf_is(element, "collision"))
        return false;
    const pn_node *contact = pn_node_child(pn_node_child(element, "surface"), "contact");
    const char *mask = pn_sdf_text(contact, "collide_bitmask");
    bool touches_nothing = *mask == '0' && !mask[strspn(mask, "0xX")];
    return !touches_nothing && !pn_sdf_is_true(contact, "collide_without_contact");
}

const pn_node *pn_sdf_mesh_uri(const pn_node *mesh)
{
    const pn_node *uri = pn_node_child(mesh, pn_node_child(mesh, "uri") ? "uri" : "filename");
    return uri && *uri->text ? uri : NULL;
}

const pn_node *pn_sdf_geometry_of(const pn_node *owner)
{
    const pn_node *geometry = pn_node_child(owner, "geometry");
    for (size_t i = 0; geometry && i < geometry->children.count; i++) {
        const pn_node *child = geometry->children.items[i];
        if (child->kind == PN_MAPPING)
            return pn_sdf_is(child, "empty") ? NULL : child;
    }
    return NULL;
}

static size_t kind_of(const pn_node *element)
{
    size_t kind = 0;
    while (kind < PN_COUNT(SOLIDS) && !pn_sdf_is(element, SOLIDS[kind]))
        kind++;
    return kind;
}

bool pn_sdf_is_solid(const pn_node *element)
{
    return kind_of(element) < PN_COUNT(SOLIDS);
}

// Gazebo Classic ignores extra numbers.
static bool read_numbers(pn_sdf_report *report, const pn_node *node, size_t count, double *values,
                         pn_error *error)
{
    size_t found = 0;
    if (!pn_sdf_some_numbers(node, count, values, &found, error))
        return false;
    if (found > count && pn_sdf_is_classic(node))
        return pn_sdf_remark_at(report, PN_SDF_FAULTY_VALUE, node);
    return found == count || pn_sdf_numbers(node, count, values, error);
}

static bool read_lengths(pn_sdf_report *report, const pn_node *node, size_t count, double *values,
                         pn_error *error)
{
    bool read = read_numbers(report, node, count, values, error);
    for (size_t i = 0; read && i < count; i++)
        if (values[i] < 0)
            return pn_fail_node(error, node, "must not be negative");
    return read;
}

// Sizes that the file omits have the defaults of SDF.
static bool read_solid(pn_sdf_report *report, pn_sdf_shape *shape, const double *scale,
                       pn_error *error)
{
    const pn_node *element = shape->element;
    pn_solid_kind kind = shape->solid.kind = (pn_solid_kind)kind_of(element);
    if (kind == PN_SOLID_BOX || kind == PN_SOLID_ELLIPSOID) {
        double size[3] = {1, 1, 1};
        double part = kind == PN_SOLID_BOX ? 0.5 : 1;
        bool read =
            read_lengths(report, pn_node_child(element, kind == PN_SOLID_BOX ? "size" : "radii"), 3,
                         size, error);
        shape->solid.half = (pn_vec3){size[0] * scale[0] * part, size[1] * scale[1] * part,
                                      size[2] * scale[2] * part};
        return read;
    }
    double radius = kind == PN_SOLID_CAPSULE || kind == PN_SOLID_CONE ? 0.5 : 1;
    double length = 1;
    bool read = read_lengths(report, pn_node_child(element, "radius"), 1, &radius, error) &&
                read_lengths(report, pn_node_child(element, "length"), 1, &length, error);
    bool is_sphere = kind == PN_SOLID_SPHERE;
    radius *= pn_max(pn_max(scale[0], scale[1]), is_sphere ? scale[2] : 0);
    double half_length = length * scale[2] / 2 + (kind == PN_SOLID_CAPSULE ? radius : 0);
    shape->solid.half = (pn_vec3){radius, radius, is_sphere ? radius : half_length};
    return read;
}

// A file stays open once a submesh has been taken from it, since others are likely to follow.
static bool read_triangles(pn_sdf_meshes *meshes, cached_mesh *wanted)
{
    for (size_t i = 0; i < meshes->open_files.count; i++)
        if (strcmp(meshes->open_files.items[i].path, wanted->path) == 0)
            return pn_mesh_file_triangles(meshes->open_files.items[i].file, wanted->submesh,
                                          &wanted->mesh, &wanted->cause);
    pn_mesh_file *file = pn_mesh_file_open(wanted->path, meshes->inputs, &wanted->cause);
    if (!file)
        return false;
    bool read = pn_mesh_file_triangles(file, wanted->submesh, &wanted->mesh, &wanted->cause);
    if (!*wanted->submesh || !PN_PUSH(meshes->open_files, (open_file){wanted->path, file}))
        pn_mesh_file_close(file);
    return read;
}

// NULL if memory ran out.
static const cached_mesh *load_mesh(pn_sdf_meshes *meshes, const char *path, const char *submesh)
{
    for (size_t i = 0; i < meshes->from_files.count; i++) {
        const cached_mesh *known = meshes->from_files.items[i];
        if (strcmp(known->path, path) == 0 && strcmp(known->submesh, submesh) == 0)
            return known;
    }
    cached_mesh *added = calloc(1, sizeof *added);
    if (!added || !PN_PUSH(meshes->from_files, added)) {
        free(added);
        return NULL;
    }
    added->path = path;
    added->submesh = submesh;
    if (read_triangles(meshes, added))
        pn_mesh_bounds(&added->mesh, &added->centre, &added->half);
    else
        added->mesh.count = 0;
    return added;
}

static bool use_mesh(pn_sdf_meshes *meshes, pn_sdf_shape *shape, const cached_mesh *used,
                     const double *scale, pn_error *error)
{
    shape->mesh = &used->mesh;
    shape->centre = used->centre;
    shape->solid.half = used->half;
    shape->solid.transform = pn_transform_scaled(&shape->solid.transform, scale);
    meshes->triangles += used->mesh.count;
    return meshes->triangles <= MAX_TRIANGLES ||
           pn_fail_node(error, shape->element, "the world has more than the limit of %d triangles",
                        MAX_TRIANGLES);
}

static bool has_libraries(pn_sdf_meshes *meshes, bool needs_file)
{
    pn_error cause;
    meshes->can_slice = meshes->can_slice || pn_slicing_available(&cause);
    if (meshes->can_slice &&
        (!needs_file || meshes->from_files.count > 0 || pn_mesh_files_available(&cause)))
        return true;
    return !pn_sdf_remark_on(meshes->report, PN_SDF_MISSING_LIBRARY, "%s", cause.message);
}

static bool read_mesh(pn_sdf_meshes *meshes, pn_sdf_shape *shape, const double *model_scale,
                      pn_error *error)
{
    const pn_node *element = shape->element;
    const pn_node *uri = pn_sdf_mesh_uri(element);
    const pn_node *submesh = pn_node_child(element, "submesh");
    const char *part = pn_sdf_text(submesh, "name");
    part = strcmp(part, "__default__") == 0 ? "" : part;
    double scale[3] = {1, 1, 1};
    pn_sdf_location location = {.uri = "<mesh> with no <uri>"};
    if (!read_numbers(meshes->report, pn_node_child(element, "scale"), 3, scale, error) ||
        (uri && !pn_sdf_locate(meshes->locator, uri, &location, error)))
        return false;
    if (!location.path)
        return pn_sdf_remark_on(meshes->report, PN_SDF_MISSING_MESH, "%s", location.uri);
    if (!has_libraries(meshes, true))
        return true;
    const cached_mesh *used = load_mesh(meshes, location.path, part);
    if (!used)
        return pn_fail_memory(error);
    if (used->mesh.count == 0)
        return pn_sdf_remark_on(meshes->report, PN_SDF_BAD_MESH, "%s (%s)",
                                pn_path_file_name(used->path), used->cause.message);
    // In Gazebo Classic the scale of a model replaces that of its meshes.
    bool is_scaled = model_scale[0] != 1 || model_scale[1] != 1 || model_scale[2] != 1;
    if (!use_mesh(meshes, shape, used, is_scaled ? model_scale : scale, error))
        return false;
    if (*part && pn_sdf_is_true(submesh, "center"))
        shape->solid.transform.at =
            pn_transform_point(&shape->solid.transform, pn_step3((pn_vec3){0}, used->centre, -1));
    return true;
}

static bool read_polylines(pn_sdf_meshes *meshes, pn_sdf_shape *shape, const double *scale,
                           pn_error *error)
{
    if (!has_libraries(meshes, false))
        return true;
    cached_mesh *added = calloc(1, sizeof *added);
    if (!added || !PN_PUSH(meshes->from_polylines, added)) {
        free(added);
        return pn_fail_memory(error);
    }
    if (!pn_polylines_extrude(&added->mesh, shape->element->parent, error))
        return false;
    if (added->mesh.count == 0)
        return pn_sdf_remark_on(meshes->report, PN_SDF_BAD_MESH,
                                "the <polyline> of %s (it encloses no area)", shape->name);
    pn_mesh_bounds(&added->mesh, &added->centre, &added->half);
    return use_mesh(meshes, shape, added, scale, error);
}

bool pn_sdf_geometry_read(pn_sdf_meshes *meshes, pn_sdf_shape *shape, const double scale[3],
                          pn_error *error)
{
    const pn_node *element = shape->element;
    if (pn_sdf_is_solid(element))
        return read_solid(meshes->report, shape, scale, error);
    bool read = pn_sdf_is(element, "mesh") ? read_mesh(meshes, shape, scale, error)
                : pn_sdf_is(element, "polyline")
                    ? read_polylines(meshes, shape, scale, error)
                    : pn_sdf_remark_at(meshes->report, PN_SDF_UNSUPPORTED, element);
    if (!shape->mesh)
        shape->element = NULL;
    return read;
}
