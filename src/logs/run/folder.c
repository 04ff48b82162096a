#include "src/logs/run/folder.h"

#include "base/error.h"
#include "src/logs/checksum.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define TEMPORARY_PREFIX ".pronav-unfinished-"

// Returns the descriptor that holds the lock, or -1: not every file system has locks.
static int lock(const char *path, int how)
{
    int descriptor = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor < 0 || flock(descriptor, how) == 0)
        return descriptor;
    close(descriptor);
    return -1;
}

static void unlock(int descriptor)
{
    if (descriptor >= 0)
        close(descriptor);
}

static int is_temporary(const struct dirent *entry)
{
    return strncmp(entry->d_name, TEMPORARY_PREFIX, strlen(TEMPORARY_PREFIX)) == 0;
}

// A run keeps its temporary folder locked. One that can be locked was left by a killed run.
static void remove_stale_temporaries(const char *folder)
{
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_temporary, NULL);
    for (int i = 0; i < count; i++) {
        char path[PATH_MAX];
        pn_format_path(path, "%s/%s", folder, entries[i]->d_name);
        int held = lock(path, LOCK_EX | LOCK_NB);
        if (held >= 0)
            pn_remove_tree(path);
        unlock(held);
        free(entries[i]);
    }
    free(entries);
}

bool pn_folder_open(pn_folder *folder, const char *path, pn_error *error)
{
    *folder = (pn_folder){0};
    int length = (int)strlen(path);
    while (length > 1 && path[length - 1] == '/')
        length--;
    errno = ENOENT;
    if (length == 0 || !pn_format_path(folder->path, "%.*s", length, path))
        return pn_fail_write(error, path);
    if (!pn_make_folder(&folder->created, folder->path, error))
        return false;

    int folder_lock = lock(folder->path, LOCK_EX);
    remove_stale_temporaries(folder->path);
    bool made = (pn_format_path(folder->temporary, "%s/" TEMPORARY_PREFIX "XXXXXX", folder->path) &&
                 mkdtemp(folder->temporary)) ||
                pn_fail_write(error, path);
    if (made)
        folder->temporary_lock = lock(folder->temporary, LOCK_EX | LOCK_NB);
    else
        folder->temporary[0] = '\0';
    unlock(folder_lock);
    return made;
}

// A run writes no links, so a link is the user's.
static bool is_plain_file(const char *folder, const char *name)
{
    char path[PATH_MAX];
    struct stat status;
    return pn_format_path(path, "%s/%s", folder, name) && lstat(path, &status) == 0 &&
           S_ISREG(status.st_mode);
}

static bool is_named(const char *name, const char *const *names)
{
    while (*names && strcmp(*names, name) != 0)
        names++;
    return *names != NULL;
}

static bool is_intact(const pn_folder *folder, const pn_manifest_entry *entry)
{
    return !entry->is_input && is_plain_file(folder->path, entry->name) &&
           pn_manifest_entry_matches(entry, folder->path);
}

static bool is_kept(const pn_folder *folder, const pn_manifest_entry *entry)
{
    for (size_t i = 0; i < folder->manifest.entries.count; i++) {
        const pn_manifest_entry *kept = &folder->manifest.entries.items[i];
        if (!kept->is_input && kept->checksum == entry->checksum &&
            strcmp(kept->name, entry->name) == 0)
            return true;
    }
    return false;
}

// The names of the earlier run's manifest, and of its files that are as it left them and are not
// kept. Each file is read whole, so `only` may list those that matter; NULL means all.
static bool list_earlier_run(const pn_folder *folder, const char *const *only, pn_paths *names,
                             pn_error *error)
{
    if (!is_plain_file(folder->path, PN_MANIFEST_NAME))
        return true;
    pn_manifest manifest;
    bool listed = pn_manifest_read(&manifest, folder->path) &&
                  (!manifest.exists || pn_paths_add(names, PN_MANIFEST_NAME));
    for (size_t i = 0; listed && i < manifest.entries.count; i++) {
        const pn_manifest_entry *entry = &manifest.entries.items[i];
        if ((!only || is_named(entry->name, only)) && !is_kept(folder, entry) &&
            is_intact(folder, entry))
            listed = pn_paths_add(names, entry->name);
    }
    pn_manifest_free(&manifest);
    return listed || pn_fail_memory(error);
}

static bool may_write(const pn_folder *folder, const char *name, const pn_paths *earlier,
                      pn_error *error)
{
    char path[PATH_MAX];
    struct stat status;
    if (!pn_format_path(path, "%s/%s", folder->path, name) || lstat(path, &status) != 0)
        return errno == ENOENT || pn_fail_write(error, folder->path);
    for (size_t i = 0; i < earlier->count; i++)
        if (strcmp(earlier->items[i], name) == 0)
            return access(path, W_OK) == 0 || pn_fail_write(error, path);
    return pn_fail(error,
                   "%s: will not be overwritten, since it is not as an earlier run left it; "
                   "move it, or choose another output folder",
                   path);
}

bool pn_folder_can_write(const pn_folder *folder, const char *const *names, pn_error *error)
{
    pn_paths earlier = {0};
    bool allowed = list_earlier_run(folder, names, &earlier, error);
    for (; allowed && *names; names++)
        allowed = may_write(folder, *names, &earlier, error);
    pn_strings_free(&earlier);
    return allowed;
}

// The two paths of a file: in the folder, and among the new files.
typedef struct file_paths {
    char old[PATH_MAX], fresh[PATH_MAX];
} file_paths;

static file_paths paths_of(const pn_folder *folder, const char *name)
{
    file_paths paths;
    pn_format_path(paths.old, "%s/%s", folder->path, name);
    pn_format_path(paths.fresh, "%s/%s", folder->temporary, name);
    return paths;
}

static bool is_unchanged(const file_paths *paths)
{
    uint64_t old = 0;
    uint64_t fresh = 0;
    return pn_checksum_file(paths->fresh, &fresh) && pn_checksum_file(paths->old, &old) &&
           old == fresh;
}

static void remove_name(pn_paths *names, const char *name)
{
    for (size_t i = 0; i < names->count; i++)
        if (strcmp(names->items[i], name) == 0) {
            free(names->items[i]);
            memmove((void *)&names->items[i], (void *)&names->items[i + 1],
                    (--names->count - i) * sizeof *names->items);
            return;
        }
}

// An earlier file that the run reads is never moved, so it is taken off both lists. That is right
// only if the new run has the same file.
static bool spare_inputs(const pn_folder *folder, pn_paths *earlier, pn_paths *fresh,
                         pn_error *error)
{
    for (size_t i = earlier->count; folder->inputs && i-- > 0;) {
        file_paths paths = paths_of(folder, earlier->items[i]);
        pn_error cause;
        if (pn_check_not_inputs(paths.old, folder->inputs, &cause))
            continue;
        if (!is_unchanged(&paths))
            return pn_fail(error, "%s", cause.message);
        remove_name(fresh, earlier->items[i]);
        remove_name(earlier, earlier->items[i]);
    }
    return true;
}

bool pn_folder_protect(pn_folder *folder, const pn_paths *inputs, pn_error *error)
{
    folder->inputs = inputs;
    pn_paths earlier = {0};
    bool safe = list_earlier_run(folder, NULL, &earlier, error) &&
                spare_inputs(folder, &earlier, &(pn_paths){0}, error);
    pn_strings_free(&earlier);
    return safe;
}

static bool is_kept_file(const pn_folder *folder, const char *path)
{
    for (size_t i = 0; i < folder->manifest.entries.count; i++) {
        char kept[PATH_MAX];
        if (pn_manifest_entry_path(kept, &folder->manifest.entries.items[i], folder->path) &&
            pn_same_file(kept, path))
            return true;
    }
    return false;
}

bool pn_folder_keep(pn_folder *folder, const char *prefix, const pn_paths *inputs, pn_error *error)
{
    pn_manifest earlier = {0};
    bool kept =
        !is_plain_file(folder->path, PN_MANIFEST_NAME) || pn_manifest_read(&earlier, folder->path);
    for (size_t i = 0; kept && i < earlier.entries.count; i++) {
        const pn_manifest_entry *entry = &earlier.entries.items[i];
        if (strncmp(entry->name, prefix, strlen(prefix)) == 0 && is_intact(folder, entry))
            kept = pn_manifest_add(&folder->manifest, *entry);
    }
    pn_manifest_free(&earlier);
    for (size_t i = 0; kept && i < inputs->count; i++)
        kept = is_kept_file(folder, inputs->items[i]) ||
               pn_manifest_add_input(&folder->manifest, folder->path, inputs->items[i]);
    return kept || pn_fail_write(error, folder->path);
}

bool pn_folder_file_open(pn_folder_file *file, const pn_folder *folder, const char *name,
                         pn_error *error)
{
    char temporary[PATH_MAX];
    if (!pn_format_path(file->name, "%s/%s", folder->path, name) ||
        !pn_format_path(temporary, "%s/%s", folder->temporary, name))
        return pn_fail_write(error, folder->path);
    file->stream = fopen(temporary, "wb");
    return file->stream || pn_fail_write(error, file->name);
}

bool pn_folder_file_close(pn_folder_file *file, pn_error *error)
{
    FILE *stream = file->stream;
    file->stream = NULL;
    return !stream || pn_stream_close(stream, file->name, error);
}

static bool move_file(const char *name, const char *from, const char *to)
{
    char source[PATH_MAX];
    char target[PATH_MAX];
    return pn_format_path(source, "%s/%s", from, name) &&
           pn_format_path(target, "%s/%s", to, name) && rename(source, target) == 0;
}

// All old files are moved out before any new file is moved in, so a kill cannot leave the files of
// two runs mixed. The manifest is first in both lists: it is moved out last, and in first.
static bool exchange(const pn_folder *folder, const pn_paths *earlier, const pn_paths *fresh,
                     pn_error *error)
{
    char backup[PATH_MAX];
    if (!pn_format_path(backup, "%s/.earlier", folder->temporary) || mkdir(backup, 0777) != 0)
        return pn_fail_write(error, folder->path);
    size_t left = earlier->count;
    size_t placed = 0;
    while (left > 0 && move_file(earlier->items[left - 1], folder->path, backup))
        left--;
    while (left == 0 && placed < fresh->count &&
           move_file(fresh->items[placed], folder->temporary, folder->path))
        placed++;
    if (placed == fresh->count)
        return true;

    pn_fail_write(error, folder->path);
    while (placed > 0)
        move_file(fresh->items[--placed], folder->path, folder->temporary);
    for (; left < earlier->count; left++)
        move_file(earlier->items[left], backup, folder->path);
    return false;
}

static bool write_manifest(pn_folder *folder, pn_paths *fresh, pn_error *error)
{
    return (pn_paths_add(fresh, PN_MANIFEST_NAME) &&
            pn_manifest_add_files(&folder->manifest, folder->temporary, fresh) &&
            pn_manifest_write(&folder->manifest, folder->temporary)) ||
           pn_fail_write(error, folder->path);
}

// The lock serialises runs that commit to one folder at the same time.
bool pn_folder_commit(pn_folder *folder, pn_error *error)
{
    int folder_lock = lock(folder->path, LOCK_EX);
    pn_paths earlier = {0};
    pn_paths fresh = {0};
    bool allowed = list_earlier_run(folder, NULL, &earlier, error) &&
                   write_manifest(folder, &fresh, error) &&
                   spare_inputs(folder, &earlier, &fresh, error);
    for (size_t i = 0; allowed && i < fresh.count; i++)
        allowed = may_write(folder, fresh.items[i], &earlier, error);
    bool committed = allowed && exchange(folder, &earlier, &fresh, error);
    unlock(folder_lock);
    pn_strings_free(&earlier);
    pn_strings_free(&fresh);
    return committed;
}

void pn_folder_close(pn_folder *folder)
{
    if (folder->temporary[0]) {
        pn_remove_tree(folder->temporary);
        unlock(folder->temporary_lock);
    }
    pn_manifest_free(&folder->manifest);
    pn_new_folders_close(&folder->created);
    *folder = (pn_folder){0};
}
