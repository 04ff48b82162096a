// Other programs, started with no shell.
#ifndef PN_BASE_CHILD_H
#define PN_BASE_CHILD_H

#include <sys/types.h>

// The descriptors that become a child's standard streams.
typedef struct pn_child_streams {
    int in, out, err;
} pn_child_streams;

// `words` ends with NULL, and its first is looked for on the PATH. A `folder` of NULL is the
// current one. Returns 0, or an errno.
int pn_child_start(pid_t *child, const char *const *words, const char *folder,
                   pn_child_streams streams);

#endif
