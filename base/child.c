// For posix_spawn_file_actions_addchdir_np and environ.
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier)

#include "base/child.h"

#include <spawn.h>
#include <unistd.h>

int pn_child_start(pid_t *child, const char *const *argv, const char *folder,
                   pn_child_streams streams)
{
    posix_spawn_file_actions_t actions;
    int status = posix_spawn_file_actions_init(&actions);
    if (status)
        return status;
    if (folder)
        status = posix_spawn_file_actions_addchdir_np(&actions, folder);
    const int descriptors[] = {streams.in, streams.out, streams.err};
    for (int i = STDIN_FILENO; !status && i <= STDERR_FILENO; i++)
        if (descriptors[i] != i)
            status = posix_spawn_file_actions_adddup2(&actions, descriptors[i], i);
    if (!status)
        status = posix_spawnp(child, argv[0], &actions, NULL, (char **)argv, environ);
    posix_spawn_file_actions_destroy(&actions);
    return status;
}
