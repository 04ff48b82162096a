#include "scenes/gazebo/fuel_cache.h"

#include "base/number.h"

#include <ctype.h>
#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

// Replaces each %XX by its byte.
static void decode(char *decoded, size_t size, const char *text)
{
    for (; *text && size > 1; size--) {
        bool is_escape =
            text[0] == '%' && isxdigit((unsigned char)text[1]) && isxdigit((unsigned char)text[2]);
        *decoded++ = (char)(is_escape ? strtol((char[]){text[1], text[2], 0}, NULL, 16) : *text);
        text += is_escape ? 3 : 1;
    }
    *decoded = '\0';
}

static const char *next_part(char **rest)
{
    char *part = *rest + strspn(*rest, "/");
    *rest = part + strcspn(part, "/");
    if (**rest)
        *(*rest)++ = '\0';
    return part;
}

bool pn_fuel_uri_parse(pn_fuel_uri *fuel, const char *uri)
{
    decode(fuel->text, sizeof fuel->text, uri);
    char *rest = fuel->text;
    next_part(&rest);
    fuel->server = next_part(&rest);
    fuel->owner = next_part(&rest);
    if (strncasecmp(rest, "models/", strlen("models/")) != 0)
        fuel->owner = next_part(&rest);
    bool is_model = strcasecmp(next_part(&rest), "models") == 0;
    fuel->model = next_part(&rest);
    fuel->version = next_part(&rest);
    next_part(&rest);
    fuel->file = rest;
    return is_model && *fuel->model;
}

static bool append(char folder[PATH_MAX], const char *name)
{
    size_t used = strlen(folder);
    return snprintf(folder + used, PATH_MAX - used, "/%s", name) < (int)(PATH_MAX - used);
}

// Goes into the subfolder of that name, or with NULL into the one whose name is the highest number.
static bool enter(char folder[PATH_MAX], const char *name)
{
    DIR *entries = opendir(folder);
    char best[NAME_MAX + 1] = "";
    uint64_t highest = 0;
    for (struct dirent *entry; entries && (entry = readdir(entries));) {
        char decoded[NAME_MAX + 1];
        uint64_t number = 0;
        decode(decoded, sizeof decoded, entry->d_name);
        if (name ? strcasecmp(decoded, name) != 0
                 : !pn_parse_count(decoded, &number) || number < highest)
            continue;
        highest = number;
        snprintf(best, sizeof best, "%s", entry->d_name);
    }
    if (entries)
        closedir(entries);
    return *best && append(folder, best);
}

static bool find_on_server(const char *cache, const char *server, const pn_fuel_uri *fuel,
                           char folder[PATH_MAX])
{
    bool is_latest = !*fuel->version || strcmp(fuel->version, "tip") == 0;
    snprintf(folder, PATH_MAX, "%s", cache);
    return *server != '.' && append(folder, server) && enter(folder, fuel->owner) &&
           enter(folder, "models") && enter(folder, fuel->model) &&
           enter(folder, is_latest ? NULL : fuel->version);
}

bool pn_fuel_cache_find(const char *cache, const pn_fuel_uri *fuel, char folder[PATH_MAX])
{
    if (find_on_server(cache, fuel->server, fuel, folder))
        return true;
    struct dirent **servers = NULL;
    bool found = false;
    for (int i = 0, count = scandir(cache, &servers, NULL, alphasort); i < count; i++) {
        found = found || find_on_server(cache, servers[i]->d_name, fuel, folder);
        free(servers[i]);
    }
    free(servers);
    return found;
}
