// The planner's input at the start of a scenario, for tests of one module. For scratch tests.
#ifndef PN_TESTS_SITUATIONS_H
#define PN_TESTS_SITUATIONS_H

#include "tests/support/trips.h"

#include "planner/situation.h"

// The robot has scanned once, and is driving straight ahead at this speed.
pn_situation *situation_at_start(const pn_scenario *scenario, double speed);

#endif
