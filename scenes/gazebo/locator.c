#include "scenes/gazebo/locator.h"

#include "base/text.h"
#include "base/vec.h"
#include "scenes/gazebo/fuel_cache.h"

#include <glob.h>
#include <limits.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    MAX_URIS = 10000
};

// Each variable is a list of folders, to which the suffix is added.
static const char *const VARIABLES[][2] = {
    {"GZ_SIM_RESOURCE_PATH", ""},
    {"IGN_GAZEBO_RESOURCE_PATH", ""},
    {"GAZEBO_MODEL_PATH", ""},
    {"GAZEBO_RESOURCE_PATH", ""},
    {"SDF_PATH", ""},
    {"GZ_FILE_PATH", ""},
    {"IGN_FILE_PATH", ""},
    {"ROS_PACKAGE_PATH", ""},
    {"ROS_PACKAGE_PATH", "/*/"},
    {"AMENT_PREFIX_PATH", "/share"},
};

typedef struct path_buffer {
    char text[PATH_MAX];
} path_buffer;

typedef struct pn_sdf_uri {
    pn_sdf_location location;
    bool is_searched;
} known_uri;

static int by_referrer_and_uri(const void *first, const void *second)
{
    const pn_sdf_location *a = &((const known_uri *)first)->location;
    const pn_sdf_location *b = &((const known_uri *)second)->location;
    if (a->referrer != b->referrer)
        return (uintptr_t)a->referrer < (uintptr_t)b->referrer ? -1 : 1;
    return strcmp(a->uri, b->uri);
}

// Adds the folders that match the shell pattern.
static bool add_matches(pn_paths *folders, const char *start, int length, const char *suffix)
{
    char *pattern = pn_text_format("%.*s%s", length, start, suffix);
    glob_t found = {0};
    bool added = pattern != NULL;
    if (added && pn_path_is_folder(pattern))
        added = pn_paths_add(folders, pattern);
    else if (added && glob(pattern, 0, NULL, &found) == 0)
        for (size_t i = 0; added && i < found.gl_pathc; i++)
            added =
                !pn_path_is_folder(found.gl_pathv[i]) || pn_paths_add(folders, found.gl_pathv[i]);
    globfree(&found);
    free(pattern);
    return added;
}

static bool add_variable(pn_paths *folders, const char *name, const char *suffix)
{
    for (const char *next = getenv(name); next && *next; next += *next == ':') {
        int length = (int)strcspn(next, ":");
        if (length > 0 && !add_matches(folders, next, length, suffix))
            return false;
        next += length;
    }
    return true;
}

// The absolute path of a file's folder, or "" if it has none.
static path_buffer folder_of(const char *path)
{
    path_buffer real = {""};
    char *folder = pn_path_beside(path, ".");
    if (!folder || !realpath(folder, real.text))
        real.text[0] = '\0';
    free(folder);
    return real;
}

// Stops below the root folder.
static bool go_up(path_buffer *folder)
{
    char *slash = strrchr(folder->text, '/');
    if (slash)
        *slash = '\0';
    return folder->text[0] != '\0';
}

bool pn_sdf_locator_init(pn_sdf_locator *locator, const char *world_path,
                         const pn_paths *model_path)
{
    *locator = (pn_sdf_locator){0};
    pn_paths *folders = &locator->folders;
    bool added = pn_paths_add_all(folders, model_path);
    for (size_t i = 0; added && i < model_path->count; i++)
        added = add_matches(folders, model_path->items[i], INT_MAX, "/models");
    for (size_t i = 0; added && i < PN_COUNT(VARIABLES); i++)
        added = add_variable(folders, VARIABLES[i][0], VARIABLES[i][1]);
    for (path_buffer above = folder_of(world_path); added && above.text[0]; go_up(&above))
        added = add_matches(folders, above.text, INT_MAX, "/models");
    return added && add_variable(folders, "HOME", "/.gazebo/models") &&
           add_matches(folders, "/usr/share/gazebo-*", INT_MAX, "/models") &&
           add_variable(&locator->caches, "GZ_FUEL_CACHE_PATH", "") &&
           add_variable(&locator->caches, "IGN_FUEL_CACHE_PATH", "") &&
           add_variable(&locator->caches, "HOME", "/.gz/fuel") &&
           add_variable(&locator->caches, "HOME", "/.ignition/fuel") &&
           pn_paths_add_all(&locator->caches, model_path);
}

void pn_sdf_locator_free(pn_sdf_locator *locator)
{
    for (size_t i = 0; i < locator->known.count; i++) {
        known_uri *known = locator->known.items[i];
        tdelete(known, &locator->index, by_referrer_and_uri);
        free(known->location.path);
        free(known);
    }
    free(locator->known.items);
    pn_strings_free(&locator->folders);
    pn_strings_free(&locator->caches);
}

static bool join(path_buffer *path, const char *folder, const char *name)
{
    int length =
        snprintf(path->text, sizeof path->text, "%s%s%s", folder, *name == '/' ? "" : "/", name);
    return length < (int)sizeof path->text;
}

// Whether it is a file or a model's folder.
static bool try_path(path_buffer *found, const char *folder, const char *name)
{
    static const char *const contents[] = {"model.config", "manifest.xml", "model.sdf"};
    if (!join(found, folder, name))
        return false;
    path_buffer inside;
    for (size_t i = 0; i < PN_COUNT(contents); i++)
        if (join(&inside, found->text, contents[i]) && pn_is_regular_file(inside.text))
            return true;
    return pn_is_regular_file(found->text);
}

// A checkout's folder is often named otherwise than the ROS package in it.
static bool is_package(const char *folder, const char *name, int length)
{
    const char *own = pn_path_file_name(folder);
    if (strncasecmp(own, name, (size_t)length) == 0 && !own[length])
        return true;
    path_buffer path;
    pn_file manifest = {0};
    char element[NAME_MAX + sizeof "<name></name>"];
    snprintf(element, sizeof element, "<name>%.*s</name>", length, name);
    bool matches = join(&path, folder, "package.xml") && pn_is_regular_file(path.text) &&
                   pn_text_read(&manifest, path.text, PN_MIB, NULL) &&
                   strstr(manifest.data, element);
    free(manifest.data);
    return matches;
}

// The first part of the name is a model or a package, which is in the folder or is the folder.
static bool try_folder(path_buffer *found, const char *folder, const char *name)
{
    int length = (int)strcspn(name, "/");
    return try_path(found, folder, name) ||
           (is_package(folder, name, length) && try_path(found, folder, name + length));
}

static bool search(const pn_sdf_locator *locator, path_buffer *found, const char *referrer,
                   const char *name)
{
    for (size_t i = 0; i < locator->folders.count; i++)
        if (try_folder(found, locator->folders.items[i], name))
            return true;
    // A model in the Fuel cache is in a folder for its version, below the one with its name.
    path_buffer own = folder_of(referrer);
    path_buffer above = own;
    int length = (int)strcspn(name, "/");
    if (go_up(&above) && is_package(above.text, name, length) &&
        try_path(found, own.text, name + length))
        return true;
    for (above = own; above.text[0]; go_up(&above))
        if (try_folder(found, above.text, name))
            return true;
    return false;
}

static bool search_fuel(const pn_sdf_locator *locator, path_buffer *found,
                        pn_sdf_location *location)
{
    pn_fuel_uri fuel;
    path_buffer model;
    if (!pn_fuel_uri_parse(&fuel, location->uri))
        return false;
    for (size_t i = 0; i < locator->caches.count; i++)
        if (pn_fuel_cache_find(locator->caches.items[i], &fuel, model.text) &&
            try_path(found, model.text, fuel.file))
            return true;
    location->is_substitute = join(&model, fuel.model, fuel.file) &&
                              search(locator, found, location->referrer, model.text);
    return location->is_substitute;
}

static bool resolve(const pn_sdf_locator *locator, path_buffer *found, pn_sdf_location *location)
{
    const char *uri = location->uri;
    const char *mark = strstr(uri, "://");
    const char *name = mark ? mark + strlen("://") : uri;
    if (mark && strncasecmp(uri, "http", strlen("http")) == 0)
        return search_fuel(locator, found, location);
    if (!mark || strncmp(uri, "file:", strlen("file:")) == 0) {
        path_buffer beside = *name == '/' ? (path_buffer){""} : folder_of(location->referrer);
        if (*name && try_path(found, beside.text, name))
            return true;
    }
    name += strspn(name, "/");
    return *name && search(locator, found, location->referrer, name);
}

static known_uri *add_uri(pn_sdf_locator *locator, const known_uri *uri)
{
    known_uri *added = malloc(sizeof *added);
    if (!added || !PN_PUSH(locator->known, added)) {
        free(added);
        return NULL;
    }
    *added = *uri;
    return tsearch(added, &locator->index, by_referrer_and_uri) ? added : NULL;
}

static known_uri *find_uri(pn_sdf_locator *locator, const pn_node *uri, pn_error *error)
{
    known_uri wanted = {.location = {uri->source, .uri = uri->text}};
    known_uri **found = tfind(&wanted, &locator->index, by_referrer_and_uri);
    if (found)
        return *found;
    if (locator->known.count == MAX_URIS) {
        pn_fail_node(error, uri, "the world has more than the limit of %d different URIs",
                     MAX_URIS);
        return NULL;
    }
    known_uri *added = add_uri(locator, &wanted);
    if (!added)
        pn_fail_memory(error);
    return added;
}

bool pn_sdf_count_uri(pn_sdf_locator *locator, const pn_node *uri, pn_error *error)
{
    return find_uri(locator, uri, error) != NULL;
}

bool pn_sdf_locate(pn_sdf_locator *locator, const pn_node *uri, pn_sdf_location *location,
                   pn_error *error)
{
    known_uri *known = find_uri(locator, uri, error);
    if (!known)
        return false;
    path_buffer found;
    if (!known->is_searched && resolve(locator, &found, &known->location) &&
        !(known->location.path = strdup(found.text)))
        return pn_fail_memory(error);
    known->is_searched = true;
    *location = known->location;
    return true;
}

void pn_sdf_locator_describe(const pn_sdf_locator *locator, char *text, size_t size)
{
    const size_t shown = 3;
    size_t used = 0;
    for (size_t i = 0; i < locator->folders.count && i < shown; i++)
        if (used + strlen(locator->folders.items[i]) < size / 2)
            used += (size_t)snprintf(text + used, size - used, "%s, ", locator->folders.items[i]);
    snprintf(text + used, size - used,
             "'models' folders beside and above the world, the paths of Gazebo and ROS, and the "
             "Fuel cache");
}
