#include "src/logs/run/manifest.h"

#include "src/logs/output.h"

#include <dirent.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

// NULL for a link, a pipe or anything else that a run never writes.
static FILE *open_plain_file(const char *folder, const char *name)
{
    char path[PATH_MAX];
    struct stat status;
    if (!pn_format_path(path, "%s/%s", folder, name) || lstat(path, &status) != 0 ||
        !S_ISREG(status.st_mode))
        return NULL;
    return fopen(path, "rb");
}

// Stored manifests depend on this exact hash. It detects accidental changes, but not forgery.
static uint64_t mix(uint64_t sum, uint64_t word)
{
    sum = (sum ^ word) * UINT64_C(0x9e3779b97f4a7c15);
    return sum ^ sum >> 32;
}

static bool checksum(const char *folder, const char *name, uint64_t *sum)
{
    FILE *stream = open_plain_file(folder, name);
    if (!stream)
        return false;
    uint64_t words[4096];
    size_t size = sizeof words;
    for (*sum = 0; size == sizeof words; *sum = mix(*sum, size)) {
        memset(words, 0, sizeof words);
        size = fread(words, 1, sizeof words, stream);
        for (size_t i = 0; i * sizeof *words < size; i++)
            *sum = mix(*sum, words[i]);
    }
    bool read = !ferror(stream);
    fclose(stream);
    return read;
}

static bool add_name(pn_file_names *names, const char *text)
{
    pn_file_name name;
    snprintf(name.text, sizeof name.text, "%s", text);
    return PN_PUSH(*names, name);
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

static bool list_files(FILE *manifest, const char *folder, pn_file_names *names)
{
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_visible, by_bytes);
    bool listed = count >= 0;
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        uint64_t sum = 0;
        listed = listed && checksum(folder, name, &sum) && add_name(names, name) &&
                 fprintf(manifest, "%016" PRIx64 " %s\n", sum, name) > 0;
        free(entries[i]);
    }
    free(entries);
    return listed;
}

bool pn_manifest_write(const char *folder, pn_file_names *names)
{
    char path[PATH_MAX];
    if (!pn_format_path(path, "%s/" PN_MANIFEST_NAME, folder))
        return false;
    FILE *manifest = fopen(path, "wb");
    if (!manifest)
        return false;
    bool listed = add_name(names, PN_MANIFEST_NAME) && list_files(manifest, folder, names);
    return fclose(manifest) == 0 && listed;
}

bool pn_manifest_read(const char *folder, pn_file_names *names)
{
    FILE *manifest = open_plain_file(folder, PN_MANIFEST_NAME);
    if (!manifest)
        return true;
    bool added = add_name(names, PN_MANIFEST_NAME);
    char listed[17];
    pn_file_name name;

    // A name with a slash, which could lead out of the folder, ends the list.
    while (added &&
           fscanf(manifest, "%16[0123456789abcdef] %255[^/\n]\n", listed, name.text) == 2) {
        uint64_t sum = 0;
        if (checksum(folder, name.text, &sum) && sum == strtoumax(listed, NULL, 16))
            added = PN_PUSH(*names, name);
    }
    fclose(manifest);
    return added;
}
