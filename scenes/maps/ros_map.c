#include "scenes/maps/ros_map.h"

#include "base/path.h"
#include "base/text.h"
#include "scenes/document/keys.h"
#include "scenes/document/yaml_tree.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

static const double DEFAULT_FREE_THRESHOLD = 0.196;

// Such a file has about seven lines. The limit avoids parsing a large file given by mistake.
static const size_t MAX_DESCRIPTION = PN_MIB;

enum {
    UNKNOWN_GREY = 205 // as written by the ROS map saver
};

enum {
    TRINARY,
    SCALE,
    RAW
};

typedef struct occupancy_rule {
    int mode;
    bool negate;
    double free_threshold;
} occupancy_rule;

// The three modes differ only for cells that are not free, which are all solid here. Nav2 compares
// in single precision, which matters for a grey level exactly at the threshold.
static bool is_open(int grey, occupancy_rule rule)
{
    if (rule.mode == RAW)
        return grey / 100.0 <= rule.free_threshold;
    float brightness = (float)grey / PN_WHITE;
    return (rule.negate ? brightness : 1 - brightness) <= (float)rule.free_threshold;
}

static pn_pixels pixels_for(pn_raster *raster, occupancy_rule rule)
{
    pn_pixels pixels = {raster, .ignores_opacity = rule.mode == RAW};
    for (int grey = 0; grey <= PN_WHITE; grey++)
        pixels.is_open[grey] = is_open(grey, rule);
    return pixels;
}

bool pn_bare_image_read(pn_raster *raster, const pn_file *file, const char *path, pn_error *error)
{
    pn_pixels pixels =
        pixels_for(raster, (occupancy_rule){.free_threshold = DEFAULT_FREE_THRESHOLD});
    return pn_image_read(&pixels, file, path, error);
}

static bool read_rule(const pn_node *root, occupancy_rule *rule, pn_error *error)
{
    static const char *const modes[] = {"trinary", "scale", "raw", NULL};
    const pn_node *mode = pn_node_child(root, "mode");
    const pn_node *negate = pn_node_child(root, "negate");
    const pn_node *free_threshold = pn_node_child(root, "free_thresh");
    const pn_node *occupied_threshold = pn_node_child(root, "occupied_thresh");
    double unused = 0;
    *rule = (occupancy_rule){.free_threshold = DEFAULT_FREE_THRESHOLD};
    return (!mode || pn_read_choice(mode, modes, &rule->mode, error)) &&
           (!negate || pn_read_flag(negate, &rule->negate, error)) &&
           (!free_threshold || pn_read_real(free_threshold, 0, 1, &rule->free_threshold, error)) &&
           (!occupied_threshold || pn_read_real(occupied_threshold, 0, 1, &unused, error));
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

// The unknown grey counts only if it is much more common than the next grey levels. Otherwise it is
// part of a blurred edge.
static bool frees_unknown(const pn_pixels *pixels, occupancy_rule rule)
{
    const size_t *count = &pixels->counts[UNKNOWN_GREY];
    return rule.mode == TRINARY && !rule.negate && count[0] > 2 * (count[1] + count[2]);
}

static bool read_image(pn_raster *raster, pn_paths *inputs, const pn_node *name,
                       occupancy_rule rule, pn_error *error)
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
    pn_pixels pixels = pixels_for(raster, rule);
    bool read = pn_file_read(&image, path, PN_MAX_MAP_FILE, &cause) &&
                pn_image_read(&pixels, &image, path, &cause);
    if (read && frees_unknown(&pixels, rule))
        raster->warning = pn_text_format(
            "%s: its free_thresh makes the grey of unknown cells free; 0.196 would keep them solid",
            name->source);
    free(image.data);
    free(path);
    return read || pn_fail_node(error, name, "%s", cause.message);
}

bool pn_ros_map_read(pn_raster *raster, pn_paths *inputs, const char *text, const char *path,
                     pn_error *error)
{
    if (strlen(text) > MAX_DESCRIPTION)
        return pn_fail(error, "%s: a ROS map's YAML file is larger than the limit of 1 MiB", path);
    pn_document document = {0};
    occupancy_rule rule;
    bool read = pn_yaml_parse(&document, text, path, error) &&
                (!pn_node_find(document.root, "world") || pn_node_find(document.root, "image") ||
                 pn_fail(error, "%s: this is a scenario, not a map", path));
    const pn_node *image = read ? pn_read_required(document.root, "image", error) : NULL;
    read = image && read_rule(document.root, &rule, error) &&
           read_resolution_and_origin(document.root, raster, error) &&
           read_image(raster, inputs, image, rule, error);
    pn_document_free(&document);
    return read;
}
