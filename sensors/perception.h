// The perceptual system's product: all that the robot knows of its surroundings.
#ifndef PN_SENSORS_PERCEPTION_H
#define PN_SENSORS_PERCEPTION_H

#include "sensors/horizon.h"
#include "sensors/map.h"

typedef struct pn_perception {
    pn_map map;
    pn_horizon horizon; // from the spot of the latest ping
    pn_horizon lookout; // from the last spot at which the robot turned round
    double heading;     // at the latest ping
    double nearest;     // the least reading of the latest ping
    double beam, gap;   // the width of a cone, and of the widest angle between two
    double range;
    double radius; // the robot's own
} pn_perception;

bool pn_perception_init(pn_perception *perception, pn_box extent, double cell, double radius);
void pn_perception_free(pn_perception *perception);

// Takes in a ping.
void pn_perceive(pn_perception *perception, const pn_scan *scan);

#endif
