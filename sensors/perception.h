// The perceptual system: builds the free space, the occupancy grid and the tracks from scans.
#ifndef PN_SENSORS_PERCEPTION_H
#define PN_SENSORS_PERCEPTION_H

#include "sensors/mapping/local_grid.h"
#include "sensors/mapping/scan_filter.h"
#include "sensors/tracking/tracks.h"

// What the robot knows before it starts.
typedef struct pn_perception_config {
    pn_box extent;
    double cell;
    double radius;        // of the robot
    double traffic_speed; // that it expects of other objects; 0 if it tracks none
    double tracking_range;
    const pn_scan *scans[PN_SENSORS];
    const pn_footprint *footprint;
    bool has_local_grid;
} pn_perception_config;

typedef struct pn_perception {
    double radius;
    const pn_footprint *footprint;
    pn_map map;
    pn_local_grid *local_grid; // NULL for a disc that turns freely, with its sensors at its centre
    pn_scan_filter filters[PN_SENSORS];
    bool *is_dynamic[PN_SENSORS];  // per beam: its echo came from space that was observed free
    int *owners[PN_SENSORS];       // per beam: the index of its track or candidate, or -1
    pn_free_space free_space;      // as seen from the position of the latest ping
    pn_free_space turn_free_space; // from the last position that had several scans
    pn_tracks tracks;
    double time, heading; // at the latest ping

    // Properties of all the sensors together.
    double nearest;   // the minimum reading of the latest ping
    double beam, gap; // the width of a sector, and of the widest uncovered angle
    double span;      // the width of a cone, or the lidar's field of view
    double noise;
    double range;
    bool is_specular;      // a specular reflection may have freed occupied cells
    int pings_to_converge; // needed from one position for the map to stop changing
} pn_perception;

// `perception` must be zeroed. Call pn_perception_free even if this fails.
bool pn_perception_init(pn_perception *perception, const pn_perception_config *config);
void pn_perception_free(pn_perception *perception);

// Takes in sectors that are known to be free before the first scan.
void pn_perceive_start(pn_perception *perception, const pn_sector *sectors, int count);

// Whether no sensor covers every direction from one point.
bool pn_has_blind_areas(const pn_perception *perception);

// Whether any beam points nearly straight back.
bool pn_sees_behind(const pn_perception *perception);

// Processes the sensor's latest scan.
void pn_perceive(pn_perception *perception, pn_sensor sensor);

static inline bool pn_has_traffic(const pn_perception *perception)
{
    return perception->tracks.speed > 0;
}

// What was once seen free stays so, unless things move or a sensor may have missed something.
static inline bool pn_free_space_lasts(const pn_perception *perception)
{
    return !pn_has_traffic(perception) && !perception->is_specular &&
           perception->filters[PN_SENSOR_LIDAR].count == 0;
}

// The track that gave the beam of the sensor's latest scan its echo, or NULL.
static inline const pn_track *pn_track_of_beam(const pn_perception *perception, int sensor,
                                               int beam)
{
    int owner = pn_has_traffic(perception) ? perception->owners[sensor][beam] : -1;
    bool is_track = owner >= 0 && (size_t)owner < perception->tracks.all.count &&
                    perception->tracks.all.items[owner].state != PN_CANDIDATE;
    return is_track ? &perception->tracks.all.items[owner] : NULL;
}

static inline bool pn_beam_hits_mover(const pn_perception *perception, int sensor, int beam)
{
    const pn_track *track = pn_track_of_beam(perception, sensor, beam);
    return track && track->state == PN_MOVING;
}

#endif
