// Two discs that both move, in continuous time: how near they come, and when they touch.
#ifndef PN_COORDINATOR_ENCOUNTER_H
#define PN_COORDINATOR_ENCOUNTER_H

#include "src/coordinator/robot.h"

// A robot within its piece, or else something on a path.
typedef struct pn_party {
    const pn_robot *robot;
    const pn_patrol *path;
} pn_party;

typedef struct pn_encounter {
    const pn_robot *robot;
    pn_party other;
    double reach; // the distance between their centres at which they touch
    double least; // a gap that is known already; lowered if they come nearer
} pn_encounter;

// The first time in [from, to] at which they touch, or infinity.
double pn_encounter_follow(pn_encounter *encounter, double from, double to);

#endif
