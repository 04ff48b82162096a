#include "scenes/ros_map.h"

#include "base/path.h"
#include "base/text.h"
#include "scenes/keys.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

static const double USUAL_FREE_THRESHOLD = 0.196;
// The shade in which the map saver draws what is unknown.
static const double UNKNOWN_SHADE = 205.0 / 255;

enum {
    TRINARY,
    SCALE,
    RAW
};

typedef struct reading {
    int mode;
    bool negate;
    double free_threshold;
    bool shuns_unknown; // as if the threshold had left the unknown shade alone
} reading;

// The three modes differ in how they grade what is not free, and all of that is solid here.
static bool is_open(double shade, const void *context)
{
    const reading *rule = context;
    if (rule->shuns_unknown && fabs(shade - UNKNOWN_SHADE) < 1e-9)
        return false;
    if (rule->mode == RAW)
        return round(shade * 255) / 100 <= rule->free_threshold;
    return (rule->negate ? shade : 1 - shade) <= rule->free_threshold;
}

bool pn_bare_image_read(pn_raster *raster, const pn_file *file, const char *path, pn_error *error)
{
    reading rule = {.free_threshold = USUAL_FREE_THRESHOLD};
    return pn_image_read(raster, file, (pn_shade_rule){is_open, &rule}, path, error);
}

static bool read_rule(const pn_node *root, reading *rule, pn_error *error)
{
    static const char *const modes[] = {"trinary", "scale", "raw", NULL};
    const pn_node *mode = pn_node_find(root, "mode");
    const pn_node *negate = pn_node_find(root, "negate");
    const pn_node *free_threshold = pn_node_find(root, "free_thresh");
    const pn_node *occupied_threshold = pn_node_find(root, "occupied_thresh");
    double unused = 0;
    *rule = (reading){.free_threshold = USUAL_FREE_THRESHOLD};
    return (!mode || pn_read_choice(mode, modes, &rule->mode, error)) &&
           (!negate || pn_read_flag(negate, &rule->negate, error)) &&
           (!free_threshold || pn_read_real(free_threshold, 0, 1, &rule->free_threshold, error)) &&
           (!occupied_threshold || pn_read_real(occupied_threshold, 0, 1, &unused, error));
}

// Some mappers write their yaw as nan, -nan or .nan, and mean no turn.
static bool is_nan(const pn_node *node)
{
    return node->kind == PN_SCALAR &&
           strcasecmp(node->text + strspn(node->text, "+-."), "nan") == 0;
}

static bool read_place(const pn_node *root, pn_raster *raster, pn_error *error)
{
    const pn_node *resolution = pn_read_needed(root, "resolution", error);
    const pn_node *origin = resolution ? pn_read_needed(root, "origin", error) : NULL;
    if (!origin || !pn_read_real(resolution, 1e-6, 1e4, &raster->cell, error))
        return false;
    if (origin->children.count == 3 && is_nan(origin->children.items[2]))
        origin->children.items[2]->text = "0";
    double values[3] = {0};
    bool read = pn_read_tuple(origin, "[x, y, yaw]", 3, values, error);
    raster->origin = (pn_pose){{values[0], values[1]}, values[2]};
    return read;
}

// A path from another machine still finds an image that lies beside the YAML file.
static char *locate_image(const char *path, const char *name)
{
    char *stated = pn_path_beside(path, name);
    if (!stated || access(stated, F_OK) == 0)
        return stated;
    char *beside = pn_path_beside(path, pn_path_file_name(name));
    bool is_there = beside && access(beside, F_OK) == 0;
    free(is_there ? stated : beside);
    return is_there ? beside : stated;
}

static void warn_of_freed_unknown(pn_raster *raster, const pn_file *image, reading rule,
                                  const char *path)
{
    if (rule.mode != TRINARY || rule.negate || !is_open(UNKNOWN_SHADE, &rule))
        return;
    pn_raster wary = {0};
    rule.shuns_unknown = true;
    size_t size = raster->open.stride * raster->open.height * sizeof(uint64_t);
    if (pn_image_read(&wary, image, (pn_shade_rule){is_open, &rule}, path, NULL) &&
        memcmp(wary.open.words, raster->open.words, size) != 0)
        raster->warning = pn_text_format(
            "%s: its free_thresh makes the grey of unknown cells free; 0.196 would keep them solid",
            path);
    pn_raster_free(&wary);
}

static bool read_image(pn_raster *raster, const pn_node *name, reading rule, pn_error *error)
{
    if (name->kind != PN_SCALAR)
        return pn_fail_node(error, name, "must name a file");
    char *path = locate_image(name->source, name->text);
    if (!path)
        return pn_fail_memory(error);
    pn_file image;
    pn_error cause;
    bool read = pn_file_read(&image, path, PN_MAX_MAP_FILE, &cause) &&
                pn_image_read(raster, &image, (pn_shade_rule){is_open, &rule}, path, &cause);
    if (read)
        warn_of_freed_unknown(raster, &image, rule, name->source);
    free(image.data);
    free(path);
    return read || pn_fail_node(error, name, "%s", cause.message);
}

bool pn_ros_map_read(pn_raster *raster, const char *text, const char *path, pn_error *error)
{
    pn_document document = {0};
    reading rule;
    bool read = pn_document_parse(&document, text, path, error);
    const pn_node *image = read ? pn_read_needed(document.root, "image", error) : NULL;
    read = image && read_rule(document.root, &rule, error) &&
           read_place(document.root, raster, error) && read_image(raster, image, rule, error);
    pn_document_free(&document);
    return read;
}
