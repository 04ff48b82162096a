// A leg that the user gives. The robot drives it unchanged.
#ifndef PN_KINEMATICS_GIVEN_LEG_H
#define PN_KINEMATICS_GIVEN_LEG_H

#include "base/vec.h"
#include "pronav/pronav.h"

typedef struct pn_given_leg {
    pn_mode mode;
    pn_vec target;
    double gain; // N, above 1
} pn_given_leg;

#endif
