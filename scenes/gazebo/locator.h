// Finds the local files that a world's URIs name. It never uses the network.
#ifndef PN_SCENES_GAZEBO_LOCATOR_H
#define PN_SCENES_GAZEBO_LOCATOR_H

#include "base/path.h"
#include "scenes/document/document.h"

typedef struct pn_sdf_location {
    const char *referrer, *uri;
    char *path;         // of a file or a model's folder; NULL if it was not found
    bool is_substitute; // a Fuel URI was found outside the cache, by its model's name alone
} pn_sdf_location;

typedef struct pn_sdf_locator {
    pn_paths folders; // for model:// and package://, in the order of the search
    pn_paths caches;  // a Fuel cache has a folder for each server
    PN_ARRAY(struct pn_sdf_uri *) known;
    void *index; // of the known URIs, for tsearch
} pn_sdf_locator;

// `model_path` has the user's own folders. False if memory ran out. Free the locator either way.
bool pn_sdf_locator_init(pn_sdf_locator *locator, const char *world_path,
                         const pn_paths *model_path);
void pn_sdf_locator_free(pn_sdf_locator *locator);

// `uri` is an element whose text is a URI, and must outlive the locator.
bool pn_sdf_locate(pn_sdf_locator *locator, const pn_node *uri, pn_sdf_location *location,
                   pn_error *error);

// Only counts the URI against the limit, which is much cheaper than a search.
bool pn_sdf_count_uri(pn_sdf_locator *locator, const pn_node *uri, pn_error *error);

// For a message: the first few folders, and a summary of the other places.
void pn_sdf_locator_describe(const pn_sdf_locator *locator, char *text, size_t size);

#endif
