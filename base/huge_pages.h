// Filling hundreds of megabytes spends most of its time in page faults. Huge pages need fewer.
#ifndef PN_BASE_HUGE_PAGES_H
#define PN_BASE_HUGE_PAGES_H

#include <stddef.h>

// For a new block that is about to be filled. It does nothing if the block is NULL or small, or if
// the system has no such pages.
void pn_prefer_huge_pages(void *block, size_t size);

#endif
