#include "src/verify/finding.h"

#include <stdlib.h>

void pn_findings_free(pn_finding *findings, size_t count)
{
    for (size_t i = 0; i < count; i++)
        free(findings[i].fault.data);
}
