// Checks a stored run's logs against the table of their release and the navigation law. Nothing is
// simulated.
#ifndef PN_VERIFY_LOG_CHECK_H
#define PN_VERIFY_LOG_CHECK_H

#include "src/monitors/table.h"
#include "src/verify/finding.h"

typedef enum pn_log_property {
    PN_LOG_IN_TABLE,
    PN_LOG_ONE_MODE,
    PN_LOG_TIME_ADVANCES,
    PN_LOG_NO_JUMP,
    PN_LOG_LAW,
    PN_LOG_LIMITS,
    PN_LOG_COMPLETE,
    PN_LOG_FIGURES,
    PN_LOG_PROPERTIES,
} pn_log_property;

typedef struct pn_log_report {
    size_t switches, samples;
    pn_finding findings[PN_LOG_PROPERTIES]; // each shows its first fault
} pn_log_report;

// False only if the folder cannot be read. Free the findings either way.
bool pn_check_logs(pn_log_report *report, const char *folder, pn_error *error);

#endif
