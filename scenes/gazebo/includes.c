#include "scenes/gazebo/includes.h"

#include "base/text.h"
#include "base/vec.h"
#include "scenes/document/xml_tree.h"
#include "scenes/gazebo/element.h"
#include "scenes/world/raster.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum {
    MAX_DEPTH = 32,
    MAX_EXPANSION = 20000000, // elements and attributes, with each include replaced by its file
    OLDEST_VERSION = 102,     // before it, poses and sizes were attributes
};

typedef struct pn_sdf_file {
    dev_t device;
    ino_t inode;
    const char *location; // the locator's path that first led to it
    bool is_complete;     // all of its includes have been followed
    int height;           // the longest chain of includes below it
    size_t expansion;
} file;

const pn_node *pn_sdf_contents(const pn_node *element)
{
    if (!pn_sdf_is(element, "include"))
        return element;
    size_t count = element->children.count;
    const pn_node *last = count > 0 ? element->children.items[count - 1] : NULL;
    return last && last->parent != element ? last : NULL;
}

static pn_node *outermost_of(const pn_sdf_files *files, size_t index)
{
    return files->documents.items[index].root->children.items[0];
}

// As in libsdformat, a model goes before an actor or a light.
static pn_node *top_element(pn_node *outermost)
{
    static const char *const tags[] = {"model", "actor", "light"};
    for (size_t i = 0; i < PN_COUNT(tags); i++)
        if (pn_node_child(outermost, tags[i]))
            return pn_node_child(outermost, tags[i]);
    return outermost;
}

static bool read_file(pn_sdf_files *files, pn_file *text, const char *path, pn_error *error)
{
    *text = (pn_file){0};
    if (!pn_is_regular_file(path))
        return pn_fail(error, "%s: there is no such file", path);
    return (pn_paths_add(files->inputs, path) || pn_fail_memory(error)) &&
           pn_text_read(text, path, PN_MAX_MAP_FILE, error);
}

// The file with the highest version of SDF in a model.config, or "".
static const char *newest_file(const pn_node *config)
{
    const pn_node *best = NULL;
    for (size_t i = 0; i < config->children.count; i++) {
        const pn_node *entry = config->children.items[i];
        if (pn_sdf_is(entry, "sdf") && *entry->text &&
            (!best || pn_sdf_version(entry) > pn_sdf_version(best)))
            best = entry;
    }
    return best ? best->text : "";
}

// Returns a new string. A folder with no readable configuration is taken to hold model.sdf.
static char *model_file(pn_sdf_files *files, const char *folder)
{
    static const char *const configs[] = {"model.config", "manifest.xml"};
    pn_document config = {0};
    const char *name = "";
    for (size_t i = 0; !*name && i < PN_COUNT(configs); i++) {
        char *path = pn_text_format("%s/%s", folder, configs[i]);
        pn_file text = {0};
        pn_document_free(&config);
        if (path && read_file(files, &text, path, NULL) &&
            pn_xml_tree(&config, text.data, path, NULL))
            name = newest_file(config.root->children.items[0]);
        free(text.data);
        free(path);
    }
    char *path = pn_text_format("%s/%s", folder, *name ? name : "model.sdf");
    pn_document_free(&config);
    return path;
}

static bool is_sdf(const pn_node *outermost)
{
    return pn_sdf_is(outermost, "sdf") || pn_sdf_is(outermost, "gazebo");
}

static bool check_version(const pn_node *outermost, pn_error *error)
{
    int version = pn_sdf_version(outermost);
    bool is_old = version < OLDEST_VERSION && (version > 0 || pn_sdf_is(outermost, "gazebo"));
    return !is_old || !is_sdf(outermost) ||
           pn_fail_node(error, outermost,
                        "this version of SDF is too old; the oldest that can be read is 1.2");
}

// Frees the text once it is parsed, since it may be as large as its tree.
static bool add_document(pn_sdf_files *files, pn_file *text, const char *path, file info,
                         pn_error *error)
{
    if (!PN_PUSH(files->info, info) || !PN_PUSH(files->documents, (pn_document){0}))
        return pn_fail_memory(error);
    size_t index = files->documents.count - 1;
    bool parsed = pn_xml_tree(&files->documents.items[index], text->data, path, error);
    free(text->data);
    *text = (pn_file){0};
    return parsed && check_version(outermost_of(files, index), error);
}

static file identify(const char *path, const char *location)
{
    struct stat status = {0};
    stat(path, &status);
    return (file){status.st_dev, status.st_ino, .location = location};
}

// Sets *index to the document for a file or a model's folder, and parses it if it is new.
static bool find_document(pn_sdf_files *files, const char *location, size_t *index, pn_error *error)
{
    for (*index = files->info.count; (*index)-- > 0;)
        if (files->info.items[*index].location == location)
            return true;
    char *path = pn_path_is_folder(location) ? model_file(files, location) : strdup(location);
    if (!path)
        return pn_fail_memory(error);
    file info = identify(path, location);
    for (*index = 0; *index < files->info.count; ++*index)
        if (info.inode && files->info.items[*index].inode == info.inode &&
            files->info.items[*index].device == info.device)
            break;
    pn_file text = {0};
    bool found = *index < files->info.count || (read_file(files, &text, path, error) &&
                                                add_document(files, &text, path, info, error));
    free(text.data);
    free(path);
    return found;
}

static bool follow_all(pn_sdf_files *files, size_t index, int depth, pn_error *error);

// NOLINTNEXTLINE(misc-no-recursion): it bounds the depth
static bool follow(pn_sdf_files *files, pn_node *include, size_t outer, int depth, pn_error *error)
{
    const pn_node *uri = pn_node_child(include, "uri");
    pn_sdf_location location = {0};
    if (!pn_sdf_locate(files->locator, uri, &location, error))
        return false;
    if (!location.path)
        return true;
    if (location.is_substitute)
        pn_sdf_remark_on(files->report, PN_SDF_SUBSTITUTE, "%s", location.path);
    size_t known = files->info.count;
    size_t index = 0;
    if (!find_document(files, location.path, &index, error))
        return false;
    if (index < known && !files->info.items[index].is_complete)
        return pn_fail_node(error, include,
                            "the includes form a cycle: '%.200s' leads back to this file",
                            uri->text);
    if (depth + files->info.items[index].height >= MAX_DEPTH)
        return pn_fail_node(error, include, "includes are nested deeper than the limit of %d",
                            MAX_DEPTH);
    if (index == known && !follow_all(files, index, depth + 1, error))
        return false;
    file *own = &files->info.items[outer];
    own->height = pn_max_int(own->height, files->info.items[index].height + 1);
    own->expansion += files->info.items[index].expansion;
    if (own->expansion > MAX_EXPANSION)
        return pn_fail_node(
            error, include,
            "the includes expand to more than the limit of %d elements and attributes",
            MAX_EXPANSION);
    // The element keeps its own parent, by which pn_sdf_contents knows it.
    return pn_node_share_child(&files->documents.items[outer], include,
                               top_element(outermost_of(files, index))) ||
           pn_fail_memory(error);
}

// Looks only in worlds and models, because a plugin may have an <include> with another meaning.
// NOLINTNEXTLINE(misc-no-recursion): the parser bounds the depth
static bool list_includes(pn_sdf_files *files, const pn_node *element, pn_node_buffer *includes,
                          pn_error *error)
{
    bool listed = true;
    for (size_t i = 0; listed && i < element->children.count; i++) {
        pn_node *child = element->children.items[i];
        const pn_node *uri = pn_sdf_is(child, "include") ? pn_node_child(child, "uri") : NULL;
        if (uri)
            listed = pn_sdf_count_uri(files->locator, uri, error) &&
                     (PN_PUSH(*includes, child) || pn_fail_memory(error));
        else if (pn_sdf_is(child, "model") || pn_sdf_is(child, "world"))
            listed = list_includes(files, child, includes, error);
    }
    return listed;
}

// NOLINTNEXTLINE(misc-no-recursion): follow bounds the depth
static bool follow_all(pn_sdf_files *files, size_t index, int depth, pn_error *error)
{
    files->info.items[index].expansion = files->documents.items[index].node_count;
    pn_node_buffer includes = {0};
    bool followed = list_includes(files, outermost_of(files, index), &includes, error);
    for (size_t i = 0; followed && i < includes.count; i++)
        followed = follow(files, includes.items[i], index, depth, error);
    free(includes.items);
    files->info.items[index].is_complete = true;
    return followed;
}

const pn_node *pn_sdf_files_load(pn_sdf_files *files, pn_file *text, const char *path,
                                 pn_error *error)
{
    if (!add_document(files, text, path, identify(path, NULL), error))
        return NULL;
    const pn_node *outermost = outermost_of(files, 0);
    if (!is_sdf(outermost)) {
        pn_fail_node(error, outermost, "this XML is not an SDF world, which is <sdf>");
        return NULL;
    }
    return follow_all(files, 0, 0, error) ? outermost : NULL;
}

void pn_sdf_files_free(pn_sdf_files *files)
{
    for (size_t i = 0; i < files->documents.count; i++)
        pn_document_free(&files->documents.items[i]);
    free(files->documents.items);
    free(files->info.items);
}
