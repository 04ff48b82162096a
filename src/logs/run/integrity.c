#include "src/logs/run/integrity.h"

#include "base/error.h"
#include "scenes/scenario/store.h"
#include "src/logs/output.h"
#include "src/logs/replay/replay_format.h"
#include "src/logs/run/manifest.h"
#include "src/logs/run/run_files.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_NAMED = 3 // changed files in the warning
};

static bool is_drawn(const pn_manifest_entry *entry)
{
    return entry->is_input || strcmp(entry->name, PN_REPLAY_FILE) == 0 ||
           strncmp(entry->name, PN_SCENARIO_FILES_PREFIX, strlen(PN_SCENARIO_FILES_PREFIX)) == 0;
}

static void describe(pn_error *warning, const char *folder, const pn_paths *changed)
{
    pn_error names = {""};
    for (size_t i = 0; i < changed->count && i <= MAX_NAMED; i++) {
        pn_error before = names;
        if (i < MAX_NAMED)
            pn_fail(&names, "%s%s%s", before.message, i ? ", " : "", changed->items[i]);
        else
            pn_fail(&names, "%s and %zu more", before.message, changed->count - i);
    }
    pn_fail(warning, "%s: %s %s changed since the run, so its files may not agree with each other",
            folder, names.message, changed->count > 1 ? "have" : "has");
}

bool pn_run_find_changes(pn_run_changes *changes, const char *folder, pn_paths *inputs,
                         pn_error *error)
{
    *changes = (pn_run_changes){0};
    pn_manifest manifest;
    pn_paths changed = {0};
    char path[PATH_MAX];
    pn_format_path(path, "%s/" PN_MANIFEST_NAME, folder);
    bool ok = pn_manifest_read(&manifest, folder) && (!inputs || pn_paths_add(inputs, path));
    for (size_t i = 0; ok && i < manifest.entries.count; i++) {
        const pn_manifest_entry *entry = &manifest.entries.items[i];
        if (!pn_manifest_entry_path(path, entry, folder) || !pn_is_regular_file(path))
            continue;
        bool matches = pn_manifest_entry_matches(entry, folder);
        changes->affect_picture |= !matches && is_drawn(entry);
        ok = (!inputs || pn_paths_add(inputs, path)) &&
             (matches || pn_paths_add(&changed, entry->name));
    }
    if (changed.count > 0)
        describe(&changes->warning, folder, &changed);
    pn_strings_free(&changed);
    pn_manifest_free(&manifest);
    return ok || pn_fail_memory(error);
}

static pn_scenario_origin origin_in(const char *folder)
{
    pn_manifest manifest;
    char replay[PATH_MAX];
    pn_format_path(replay, "%s/" PN_REPLAY_FILE, folder);
    bool is_known = pn_manifest_read(&manifest, folder) && manifest.exists;
    pn_scenario_origin origin =
        !is_known && pn_is_regular_file(replay) ? PN_STORED_UNCERTAIN : PN_USER_SCENARIO;
    for (size_t i = 0; i < manifest.entries.count; i++) {
        const pn_manifest_entry *entry = &manifest.entries.items[i];
        if (!entry->is_input && strcmp(entry->name, PN_STORED_SCENARIO) == 0)
            origin =
                pn_manifest_entry_matches(entry, folder) ? PN_STORED_INTACT : PN_STORED_UNCERTAIN;
    }
    pn_manifest_free(&manifest);
    return origin;
}

pn_scenario_origin pn_scenario_origin_of(const char *path)
{
    char real[PATH_MAX];
    char *slash = realpath(path, real) ? strrchr(real, '/') : NULL;
    if (!slash || strcmp(slash + 1, PN_STORED_SCENARIO) != 0)
        return PN_USER_SCENARIO;
    *slash = '\0';
    return origin_in(real);
}
