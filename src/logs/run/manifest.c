#include "src/logs/run/manifest.h"

#include "src/logs/checksum.h"
#include "src/logs/output.h"

#include <dirent.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const char INPUT_PREFIX[] = "input ";

enum {
    CHECKSUM_DIGITS = 16
};

static bool print_entry(FILE *manifest, const char *prefix, uint64_t sum, const char *name)
{
    return fprintf(manifest, "%s%0*" PRIx64 " %s\n", prefix, CHECKSUM_DIGITS, sum, name) > 0;
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

// Unlike alphasort, the same in any locale.
static int by_bytes(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

static bool list_files(FILE *manifest, const char *folder, pn_paths *names)
{
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_visible, by_bytes);
    bool listed = count >= 0;
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        char path[PATH_MAX];
        uint64_t sum = 0;
        listed = listed && pn_format_path(path, "%s/%s", folder, name) &&
                 pn_checksum_file(path, &sum) && pn_paths_add(names, name) &&
                 print_entry(manifest, "", sum, name);
        free(entries[i]);
    }
    free(entries);
    return listed;
}

// Leaves out a pipe, and a path that does not fit on one line.
static bool list_input(FILE *manifest, const char *manifest_path, const char *input)
{
    uint64_t sum = 0;
    if (!pn_checksum_file(input, &sum))
        return true;
    char *name = pn_path_leading_to(manifest_path, input);
    bool listed = name && (strchr(name, '\n') || print_entry(manifest, INPUT_PREFIX, sum, name));
    free(name);
    return listed;
}

bool pn_manifest_write(const char *folder, const char *final_folder, const pn_paths *inputs,
                       pn_paths *names)
{
    char path[PATH_MAX];
    char final_path[PATH_MAX];
    if (!pn_format_path(path, "%s/" PN_MANIFEST_NAME, folder) ||
        !pn_format_path(final_path, "%s/" PN_MANIFEST_NAME, final_folder))
        return false;
    FILE *manifest = fopen(path, "wb");
    if (!manifest)
        return false;
    bool listed = pn_paths_add(names, PN_MANIFEST_NAME) && list_files(manifest, folder, names);
    for (size_t i = 0; listed && i < inputs->count; i++)
        listed = list_input(manifest, final_path, inputs->items[i]);
    return fclose(manifest) == 0 && listed;
}

// The entry's name points into the line. Only an input's may have a slash, since a later run
// removes the other files, and must not be led out of the folder.
static bool parse_entry(char *line, pn_manifest_entry *entry)
{
    line[strcspn(line, "\n")] = '\0';
    entry->is_input = strncmp(line, INPUT_PREFIX, strlen(INPUT_PREFIX)) == 0;
    line += entry->is_input ? strlen(INPUT_PREFIX) : 0;
    if (strspn(line, "0123456789abcdef") != CHECKSUM_DIGITS || line[CHECKSUM_DIGITS] != ' ')
        return false;
    entry->checksum = strtoumax(line, NULL, 16);
    entry->name = line + CHECKSUM_DIGITS + 1;
    return entry->is_input || !strchr(entry->name, '/');
}

bool pn_manifest_read(pn_manifest *manifest, const char *folder)
{
    *manifest = (pn_manifest){0};
    char path[PATH_MAX];
    bool found = pn_format_path(path, "%s/" PN_MANIFEST_NAME, folder) && pn_is_regular_file(path);
    FILE *stream = found ? fopen(path, "rb") : NULL;
    if (!stream)
        return true;
    manifest->exists = true;
    bool added = true;
    char line[PATH_MAX + 32];
    pn_manifest_entry entry;
    while (added && fgets(line, sizeof line, stream) && parse_entry(line, &entry)) {
        entry.name = strdup(entry.name);
        added = entry.name && PN_PUSH(manifest->entries, entry);
        if (!added)
            free(entry.name);
    }
    fclose(stream);
    return added;
}

void pn_manifest_free(pn_manifest *manifest)
{
    for (size_t i = 0; i < manifest->entries.count; i++)
        free(manifest->entries.items[i].name);
    free(manifest->entries.items);
    *manifest = (pn_manifest){0};
}

bool pn_manifest_entry_path(char *path, const pn_manifest_entry *entry, const char *folder)
{
    return entry->name[0] == '/' ? pn_format_path(path, "%s", entry->name)
                                 : pn_format_path(path, "%s/%s", folder, entry->name);
}

bool pn_manifest_entry_matches(const pn_manifest_entry *entry, const char *folder)
{
    char path[PATH_MAX];
    uint64_t sum = 0;
    return pn_manifest_entry_path(path, entry, folder) && pn_checksum_file(path, &sum) &&
           sum == entry->checksum;
}
