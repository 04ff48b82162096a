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

bool pn_manifest_add(pn_manifest *manifest, pn_manifest_entry entry)
{
    entry.name = strdup(entry.name);
    if (entry.name && PN_PUSH(manifest->entries, entry))
        return true;
    free(entry.name);
    return false;
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

bool pn_manifest_add_files(pn_manifest *manifest, const char *folder, pn_paths *names)
{
    struct dirent **files = NULL;
    int count = scandir(folder, &files, is_visible, alphasort);
    bool added = count >= 0;
    for (int i = 0; i < count; i++) {
        pn_manifest_entry entry = {.name = files[i]->d_name};
        char path[PATH_MAX];
        added = added && pn_manifest_entry_path(path, &entry, folder) &&
                pn_checksum_file(path, &entry.checksum) && pn_manifest_add(manifest, entry) &&
                pn_paths_add(names, entry.name);
        free(files[i]);
    }
    free(files);
    return added;
}

bool pn_manifest_add_input(pn_manifest *manifest, const char *folder, const char *input)
{
    pn_manifest_entry entry = {.is_input = true};
    char path[PATH_MAX];
    if (!pn_checksum_file(input, &entry.checksum))
        return true;
    if (pn_format_path(path, "%s/" PN_MANIFEST_NAME, folder))
        entry.name = pn_path_leading_to(path, input);
    bool added = entry.name && (strchr(entry.name, '\n') || pn_manifest_add(manifest, entry));
    free(entry.name);
    return added;
}

static int by_kind_and_name(const void *first, const void *second)
{
    const pn_manifest_entry *a = first;
    const pn_manifest_entry *b = second;
    return a->is_input != b->is_input ? a->is_input - b->is_input : strcmp(a->name, b->name);
}

bool pn_manifest_write(pn_manifest *manifest, const char *folder)
{
    char path[PATH_MAX];
    FILE *stream = pn_format_path(path, "%s/" PN_MANIFEST_NAME, folder) ? fopen(path, "wb") : NULL;
    if (!stream)
        return false;
    pn_manifest_entry *entries = manifest->entries.items;
    if (entries)
        qsort(entries, manifest->entries.count, sizeof *entries, by_kind_and_name);
    for (size_t i = 0; entries && i < manifest->entries.count; i++)
        fprintf(stream, "%s%0*" PRIx64 " %s\n", entries[i].is_input ? INPUT_PREFIX : "",
                CHECKSUM_DIGITS, entries[i].checksum, entries[i].name);
    return pn_stream_close(stream, path, NULL);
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
    while (added && fgets(line, sizeof line, stream) && parse_entry(line, &entry))
        added = pn_manifest_add(manifest, entry);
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
