#include "src/viewer/window/scenario_copy.h"

#include "base/error.h"
#include "base/text.h"
#include "scenes/scenario/store.h"
#include "src/logs/output.h"
#include "src/logs/run/manifest.h"
#include "src/logs/run/run_files.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// Beside the original, or in the current folder if the original's own may not be written.
static char *unused_name(const char *original, const char *stem, const char *extension)
{
    char *folder = pn_path_beside(original, ".");
    int prefix =
        folder && access(folder, W_OK) == 0 ? (int)(pn_path_file_name(original) - original) : 0;
    char *name = pn_text_format("%.*s%s-edited%s", prefix, original, stem, extension);
    struct stat taken;
    for (int number = 2; name && lstat(name, &taken) == 0; number++) {
        free(name);
        name = pn_text_format("%.*s%s-edited-%d%s", prefix, original, stem, number, extension);
    }
    free(folder);
    return name;
}

bool pn_copy_beside_file(pn_scenario_copy *copy, const char *path, pn_error *error)
{
    char *stem = pn_path_stem(path);
    copy->path = stem ? unused_name(path, stem, ".yaml") : NULL;
    free(stem);
    return copy->path || pn_fail_memory(error);
}

static bool is_map_file(const pn_manifest_entry *entry)
{
    return !entry->is_input && strcmp(entry->name, PN_STORED_SCENARIO) != 0 &&
           strncmp(entry->name, PN_SCENARIO_FILES_PREFIX, strlen(PN_SCENARIO_FILES_PREFIX)) == 0;
}

static bool copy_map(pn_scenario_copy *copy, const char *run, const char *folder, pn_error *error)
{
    pn_manifest manifest;
    bool copied = pn_manifest_read(&manifest, run) || pn_fail_memory(error);
    for (size_t i = 0; copied && i < manifest.entries.count; i++) {
        const pn_manifest_entry *entry = &manifest.entries.items[i];
        char source[PATH_MAX];
        char target[PATH_MAX];
        pn_manifest_entry_path(source, entry, run);
        pn_manifest_entry_path(target, entry, folder);
        if (is_map_file(entry))
            copied = (pn_paths_add(&copy->map_files, target) || pn_fail_memory(error)) &&
                     pn_copy_file(source, target, error);
    }
    pn_manifest_free(&manifest);
    return copied;
}

// The folder that really holds the file, by a path from the current folder that ends in its name.
static char *folder_of(const char *path)
{
    char real[PATH_MAX];
    char *slash = realpath(path, real) ? strrchr(real, '/') : NULL;
    if (!slash)
        return NULL;
    slash[slash == real] = '\0';
    return pn_path_leading_to(".", real);
}

bool pn_copy_beside_run(pn_scenario_copy *copy, const char *path, pn_error *error)
{
    char *run = folder_of(path);
    char *folder = run ? unused_name(run, pn_path_file_name(run), "") : NULL;
    copy->path = folder ? pn_text_format("%s/" PN_STORED_SCENARIO, folder) : NULL;
    bool made = copy->path ? pn_make_folder(&copy->folder, folder, error) &&
                                 copy_map(copy, run, folder, error)
                           : pn_fail_write(error, path);
    free(run);
    free(folder);
    return made;
}

void pn_scenario_copy_close(pn_scenario_copy *copy, bool was_written)
{
    for (size_t i = 0; !was_written && i < copy->map_files.count; i++)
        unlink(copy->map_files.items[i]);
    pn_strings_free(&copy->map_files);
    pn_new_folders_close(&copy->folder);
    free(copy->path);
}
