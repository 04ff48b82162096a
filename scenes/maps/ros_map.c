#include "scenes/maps/ros_map.h"

#include "base/number.h"
#include "scenes/document/keys.h"
#include "scenes/document/yaml_tree.h"
#include "scenes/maps/occupancy.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

// Such a file has about seven lines. The limit avoids parsing a large file given by mistake.
static const size_t MAX_DESCRIPTION = PN_MIB;

// Nav2 takes any whole number for it, as well as true and false.
static bool read_negate(const pn_node *node, bool *negate, pn_error *error)
{
    double number = 0;
    if (node->kind != PN_SCALAR || !pn_parse_real(node->text, &number) || number != floor(number))
        return pn_read_flag(node, negate, error);
    *negate = number != 0;
    return true;
}

static bool read_rule(const pn_node *root, pn_occupancy_rule *rule, pn_error *error)
{
    static const char *const modes[] = {"trinary", "scale", "raw", NULL};
    const pn_node *mode = pn_node_child(root, "mode");
    const pn_node *negate = pn_node_child(root, "negate");
    const pn_node *free_threshold = pn_node_child(root, "free_thresh");
    const pn_node *occupied_threshold = pn_node_child(root, "occupied_thresh");
    double unused = 0;
    *rule = PN_USUAL_OCCUPANCY;
    return (!mode || pn_read_choice(mode, modes, &rule->mode, error)) &&
           (!negate || read_negate(negate, &rule->negate, error)) &&
           (!free_threshold || pn_read_real(free_threshold, 0, 1, &rule->free_threshold, error)) &&
           (!occupied_threshold ||
            pn_read_real(occupied_threshold, -INFINITY, INFINITY, &unused, error));
}

// Some mapping programs write a yaw of nan, -nan or .nan to mean no rotation.
static bool is_nan(const pn_node *node)
{
    return node->kind == PN_SCALAR &&
           strcasecmp(node->text + strspn(node->text, "+-."), "nan") == 0;
}

static bool read_resolution_and_origin(const pn_node *root, pn_raster *raster, pn_error *error)
{
    const pn_node *resolution = pn_read_required(root, "resolution", error);
    const pn_node *origin = resolution ? pn_read_required(root, "origin", error) : NULL;
    if (!origin || !pn_read_real(resolution, 1e-6, 1e4, &raster->cell, error))
        return false;
    if (origin->children.count == 3 && is_nan(origin->children.items[2]))
        origin->children.items[2]->text = "0";
    double values[3] = {0};
    bool read = pn_read_tuple(origin, "[x, y, yaw]", 3, values, error);
    raster->origin = (pn_pose){{values[0], values[1]}, values[2]};
    return read;
}

// If the stated path does not exist, as when it is from another machine, tries the YAML file's
// folder.
static char *locate_image(const char *path, const char *name)
{
    char *stated = pn_path_find(path, name);
    if (!stated || access(stated, F_OK) == 0)
        return stated;
    char *beside = pn_path_beside(path, pn_path_file_name(name));
    bool is_there = beside && access(beside, F_OK) == 0;
    free(is_there ? stated : beside);
    return is_there ? beside : stated;
}

static bool read_image(pn_raster *raster, pn_warnings *warnings, pn_paths *inputs,
                       const pn_node *name, pn_occupancy_rule rule, pn_error *error)
{
    if (name->kind != PN_SCALAR || !name->text[0])
        return pn_fail_node(error, name, "must name a file");
    char *path = locate_image(name->source, name->text);
    if (!path || !pn_paths_add(inputs, path)) {
        free(path);
        return pn_fail_memory(error);
    }
    pn_file image;
    pn_error cause;
    rule.source = name->source;
    bool read = pn_file_read(&image, path, PN_MAX_MAP_FILE, &cause) &&
                pn_occupancy_read(raster, warnings, &image, path, rule, &cause);
    free(image.data);
    free(path);
    return read || pn_fail_node(error, name, "%s", cause.message);
}

// The scenarios of pronav and of IR-SIM both have the key `world`.
static bool check_is_map(const pn_node *root, const char *path, pn_error *error)
{
    const pn_node *world = pn_node_find(root, "world");
    if (!world || pn_node_find(root, "image"))
        return true;
    if (pn_node_find(world, "width") || pn_node_find(world, "height") ||
        pn_node_find(root, "obstacle"))
        return pn_fail(error,
                       "%s: this is a world of the IR-SIM simulator, which pronav does not read; "
                       "use the image that its 'obstacle_map' names as the map, or list its shapes "
                       "under world.obstacles in a scenario",
                       path);
    return pn_fail(error, "%s: this is a scenario, not a map", path);
}

bool pn_ros_map_read(pn_raster *raster, pn_warnings *warnings, pn_paths *inputs, char *text,
                     const char *path, pn_error *error)
{
    if (strlen(text) > MAX_DESCRIPTION)
        return pn_fail(error, "%s: a ROS map's YAML file is larger than the limit of 1 MiB", path);
    // OpenCV writes this directive, which is not valid YAML. It becomes a comment.
    if (strncmp(text, "%YAML:", strlen("%YAML:")) == 0)
        text[0] = '#';
    pn_document document = {0};
    pn_occupancy_rule rule;
    bool read =
        pn_yaml_parse(&document, text, path, error) && check_is_map(document.root, path, error);
    const pn_node *image = read ? pn_read_required(document.root, "image", error) : NULL;
    read = image && read_rule(document.root, &rule, error) &&
           read_resolution_and_origin(document.root, raster, error) &&
           read_image(raster, warnings, inputs, image, rule, error);
    pn_document_free(&document);
    return read;
}
