// The ring of sonars: the one place where the robot meets the true world.
#ifndef PN_SENSORS_SONAR_H
#define PN_SENSORS_SONAR_H

#include "scenes/scenario.h"
#include "sensors/scan.h"

typedef struct pn_transducer {
    pn_vec right, left; // the cone's edges, for a robot that faces east
    size_t hint;        // the surface that it last heard
} pn_transducer;

typedef struct pn_sonar {
    pn_transducer transducers[PN_MAX_BEAMS];
    pn_scan scan; // the latest
} pn_sonar;

void pn_sonar_init(pn_sonar *sonar, const pn_sonar_spec *spec);
const pn_scan *pn_sonar_ping(pn_sonar *sonar, const pn_world *world, pn_pose pose);

#endif
