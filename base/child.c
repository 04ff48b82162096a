// For posix_spawn_file_actions_addchdir_np and environ.
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier)

#include "base/child.h"

#include <spawn.h>
#include <unistd.h>

int pn_child_start(pid_t *child, const char *const *words, const char *folder,
                   pn_child_streams streams)
{
    posix_spawn_file_actions_t actions;
    int fault = posix_spawn_file_actions_init(&actions);
    if (fault)
        return fault;
    if (folder)
        fault = posix_spawn_file_actions_addchdir_np(&actions, folder);
    const int descriptors[] = {streams.in, streams.out, streams.err};
    for (int i = STDIN_FILENO; !fault && i <= STDERR_FILENO; i++)
        if (descriptors[i] != i)
            fault = posix_spawn_file_actions_adddup2(&actions, descriptors[i], i);
    if (!fault)
        fault = posix_spawnp(child, words[0], &actions, NULL, (char **)words, environ);
    posix_spawn_file_actions_destroy(&actions);
    return fault;
}
