// The cache in which Gazebo keeps the models that it has downloaded from a Fuel server.
#ifndef PN_SCENES_GAZEBO_FUEL_CACHE_H
#define PN_SCENES_GAZEBO_FUEL_CACHE_H

#include <limits.h>
#include <stdbool.h>

// SCHEME://SERVER/API/OWNER/models/MODEL, which may go on with /VERSION and /files/FILE.
typedef struct pn_fuel_uri {
    char text[PATH_MAX];
    const char *server, *owner, *model; // parts of the text
    const char *version, *file;         // likewise; they may be ""
} pn_fuel_uri;

// False if the URI has another form.
bool pn_fuel_uri_parse(pn_fuel_uri *fuel, const char *uri);

// Finds the model's folder, SERVER/OWNER/models/MODEL/VERSION, in any letter case. With no version
// it takes the highest. Servers have been renamed, so it also tries the others.
bool pn_fuel_cache_find(const char *cache, const pn_fuel_uri *fuel, char folder[PATH_MAX]);

#endif
