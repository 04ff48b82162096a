// The properties of the mode logic, checked by Spin.
#ifndef PN_VERIFY_LOGIC_CHECK_H
#define PN_VERIFY_LOGIC_CHECK_H

#include "src/monitors/rules.h"
#include "src/verify/finding.h"

typedef enum pn_logic_property {
    PN_LOGIC_NO_DEADLOCK,
    PN_LOGIC_ONE_ROW,
    PN_LOGIC_ONE_MODE,
    PN_LOGIC_EVERY_MODE,
    PN_LOGIC_EVERY_ROW,
    PN_LOGIC_TIME_ADVANCES,
    PN_LOGIC_ARRIVES,
    PN_LOGIC_PROPERTIES,
} pn_logic_property;

typedef struct pn_logic_report {
    long states;
    pn_finding findings[PN_LOGIC_PROPERTIES];
} pn_logic_report;

// `model` is what pn_print_promela makes of the table. Free the findings either way.
bool pn_check_logic(pn_logic_report *report, const char *model, pn_table table, pn_error *error);

#endif
