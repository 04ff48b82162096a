// The hybrid process's transitions, as data. The coordinator makes no switch but by this table.
#ifndef PN_COORDINATOR_TABLE_H
#define PN_COORDINATOR_TABLE_H

#include "src/monitors/rules.h"

pn_table pn_transition_table(void);

#endif
