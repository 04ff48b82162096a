// For madvise.
#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier)

#include "base/huge_pages.h"

#include <stdint.h>
#include <sys/mman.h>

void pn_prefer_huge_pages(void *block, size_t size)
{
    const size_t page = 2 << 20;
    size_t before = -(uintptr_t)block % page;
    if (!block || size < before + page)
        return;
#ifdef MADV_HUGEPAGE
    madvise((char *)block + before, (size - before) / page * page, MADV_HUGEPAGE);
#endif
}
