// Starts a child process without a shell.
#ifndef PN_BASE_CHILD_H
#define PN_BASE_CHILD_H

#include <sys/types.h>

// The descriptors that become a child's standard streams.
typedef struct pn_child_streams {
    int in, out, err;
} pn_child_streams;

// `argv` ends with NULL, and argv[0] is searched for on the PATH. If `folder` is NULL, the child
// starts in the current folder. Returns 0, or an errno value.
int pn_child_start(pid_t *child, const char *const *argv, const char *folder,
                   pn_child_streams streams);

#endif
