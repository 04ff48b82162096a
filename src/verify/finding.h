// What a check says of one property.
#ifndef PN_VERIFY_FINDING_H
#define PN_VERIFY_FINDING_H

#include "base/file.h"

typedef struct pn_finding {
    const char *name;
    const char *claim; // the property in words
    pn_file fault;     // lines that show how it fails; empty if it holds
} pn_finding;

static inline bool pn_finding_holds(const pn_finding *finding)
{
    return finding->fault.size == 0;
}

void pn_findings_free(pn_finding *findings, size_t count);

#endif
