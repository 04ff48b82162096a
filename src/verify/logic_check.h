// The properties of the mode logic, checked by Spin.
#ifndef PN_VERIFY_LOGIC_CHECK_H
#define PN_VERIFY_LOGIC_CHECK_H

#include "src/monitors/table.h"
#include "src/verify/finding.h"

typedef enum pn_logic_property {
    PN_LOGIC_NO_DEADLOCK,
    PN_LOGIC_ONE_ROW,
    PN_LOGIC_ONE_MODE,
    PN_LOGIC_EVERY_MODE,
    PN_LOGIC_EVERY_ROW,
    PN_LOGIC_TIME_ADVANCES,
    PN_LOGIC_ARRIVES,
    PN_LOGIC_RESTS_FIRST,
    PN_LOGIC_PROPERTIES,
} pn_logic_property;

typedef struct pn_logic_report {
    size_t states; // of the logic
    pn_finding findings[PN_LOGIC_PROPERTIES];
} pn_logic_report;

// Free the findings whether or not this succeeds.
bool pn_check_logic(pn_logic_report *report, pn_logic_function *logic, pn_table table,
                    pn_error *error);

#endif
