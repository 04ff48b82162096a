// The exact tests of the pairs that the broad phase has found, over a part of its tick.
#ifndef PN_COORDINATOR_NARROW_PHASE_H
#define PN_COORDINATOR_NARROW_PHASE_H

#include "src/coordinator/broad_phase.h"

// The first time in (from, to] at which a mover may appear near a robot, or `to`.
double pn_next_appearance(const pn_broad_phase *self, double from, double to);

// Leaves out of the run the movers that appear at this time too near a robot.
void pn_judge_appearances(pn_broad_phase *self, double time);

// The first time in [from, limit] at which a robot's segment ends, or `limit`. It cuts short the
// segments of the robots that first touch something that moves, or catch their goal.
double pn_first_event(pn_broad_phase *self, double from, double limit);

// Adds to each robot's summary the part of [from, to] that it spends too near a person.
void pn_count_discomfort(pn_broad_phase *self, double from, double to);

#endif
