// The checksum of a file's content. It detects accidental changes, but not forgery.
#ifndef PN_LOGS_CHECKSUM_H
#define PN_LOGS_CHECKSUM_H

#include <stdbool.h>
#include <stdint.h>

// False unless the path leads to a regular file that can be read. A pipe is left unread.
bool pn_checksum_file(const char *path, uint64_t *sum);

#endif
