// A leg: one continuous motion, whose shape is fixed when it starts and does not depend on speed.
#ifndef PN_KINEMATICS_LEG_H
#define PN_KINEMATICS_LEG_H

#include "base/vec.h"

#include <stdbool.h>

// Radians. No turn on the spot is worth making for less.
#define PN_LEAST_SPIN 1e-3

typedef enum pn_leg_kind {
    PN_GUIDED, // heading = N * line of sight + a
    PN_ARC,
    PN_SPIN,
    PN_STEERED, // at a turn rate that is given, whatever the speed, and with no end
} pn_leg_kind;

typedef struct pn_leg {
    pn_leg_kind kind;
    pn_pose start;
    pn_vec target;

    // Guided legs.
    double gain, offset;               // N and a
    double range, line_of_sight, lead; // r, sigma and delta = heading - sigma, at the start
    double lead_sine;

    // Turns, counter-clockwise if positive.
    double turn;
    double curvature; // of an arc
    double turn_rate; // of a spin, or of a steered leg
} pn_leg;

// The offset is chosen so that the heading does not jump.
pn_leg pn_guided_leg(pn_pose start, pn_vec target, double gain);

// Turns the shorter way until it faces the target. False if the target is inside the circle.
bool pn_arc_leg(pn_leg *arc, pn_pose start, pn_vec target, double radius);

pn_leg pn_spin_leg(pn_pose start, pn_vec target, double turn, double turn_rate);

// The closed form: where a guided leg is as it closes to this range. At 0, how it arrives.
pn_pose pn_leg_at_range(const pn_leg *leg, double range);

// Where a turn is, once it has turned through this angle.
pn_pose pn_leg_at_turn(const pn_leg *leg, double turned);

double pn_leg_curvature(const pn_leg *leg, pn_pose pose);

// Steps along an arc, or along a guided leg whose lead is under a quarter turn.
typedef struct pn_walk {
    pn_vec at;
    double heading;
    double length;   // of the steps so far, as chords: never more than the leg's own
    double progress; // the range left, or the angle turned
    double closing;  // the cosine of the lead
} pn_walk;

pn_walk pn_walk_from(const pn_leg *leg, pn_pose pose);

// Goes on by at most `step`. A guided leg ends at `least_range`, and the result is false if the
// walk was there already; an arc has no end.
bool pn_walk_on(pn_walk *walk, const pn_leg *leg, double step, double least_range);

#endif
