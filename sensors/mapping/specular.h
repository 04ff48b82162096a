// What a beam with no return shows, if flat faces can reflect a ping away.
//
// The nearest point of any surface does return an echo, so a face that a beam has missed is no
// nearer than the echoes in other directions allow. That holds only once the cones have covered
// every direction from one position: a ring with gaps must first turn on the spot.
#ifndef PN_SENSORS_MAPPING_SPECULAR_H
#define PN_SENSORS_MAPPING_SPECULAR_H

#include "sensors/scan.h"

enum {
    PN_SPECULAR_BINS = 144
};

// Starts zeroed.
typedef struct pn_specular_model {
    pn_pose pose;  // of the last scan
    double turned; // at that position, by steps that left no direction out
    bool covers_all;
    double nearest[PN_SPECULAR_BINS]; // echo from that position, by bearing
} pn_specular_model;

// `gap` is the widest angle between two cones.
void pn_specular_add(pn_specular_model *model, const pn_scan *scan, double gap);

// How far the beam of the last scan is free, though it had no return.
double pn_specular_reach(const pn_specular_model *model, const pn_scan *scan, const pn_beam *beam);

#endif
