// The perceptual system's product: all that the robot knows of its surroundings.
#ifndef PN_SENSORS_PERCEPTION_H
#define PN_SENSORS_PERCEPTION_H

#include "sensors/mapping/scan_filter.h"
#include "sensors/tracking/tracks.h"

// What the robot is told before it starts.
typedef struct pn_perception_config {
    pn_box extent;
    double cell;
    double radius;        // its own
    double traffic_speed; // the most at which anything else moves; 0 if nothing does
    double stopping_gap;  // that it and the traffic may close before it has stopped
    const pn_scan *scans[PN_SENSORS];
} pn_perception_config;

typedef struct pn_perception {
    double radius;
    pn_map map;
    pn_scan_filter channels[PN_SENSORS];
    bool *is_new[PN_SENSORS]; // for each beam: its echo came from space that had been proved free
    pn_free_space horizon;    // from the spot of the latest ping
    pn_free_space lookout;    // from the last spot at which the robot turned round
    pn_tracks tracks;
    double attention;     // echoes nearer than this are examined at every ping
    double time, heading; // at the latest ping

    // Of the sensors together.
    double nearest;   // the least reading of the latest ping
    double beam, gap; // the width of a sector, and of the widest angle that none covers
    double span;      // of a cone, or of the lidar's whole fan
    double noise;
    double range;
    bool glances;         // a silence may have freed cells that are not
    int pings_to_believe; // from one spot, before the map shows what can be seen from there
} pn_perception;

// Starts zeroed. Free it whether or not this succeeds.
bool pn_perception_init(pn_perception *perception, const pn_perception_config *outlook);
void pn_perception_free(pn_perception *perception);

// Takes in the sensor's latest scan.
void pn_perceive(pn_perception *perception, pn_sensor sensor);

static inline bool pn_has_traffic(const pn_perception *perception)
{
    return perception->tracks.top_speed > 0;
}

#endif
