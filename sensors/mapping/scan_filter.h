// One sensor's way into the perceptual system: from its readings to sectors of free space.
#ifndef PN_SENSORS_MAPPING_SCAN_FILTER_H
#define PN_SENSORS_MAPPING_SCAN_FILTER_H

#include "sensors/mapping/cusum_filter.h"
#include "sensors/mapping/lidar_sectors.h"

typedef struct pn_sector_memory {
    // As things stood when the map last took the sector in.
    pn_vec at, right;
    double reach, time;

    double trusted; // its reach at the last ping
    int silences;   // in a row
} pn_sector_memory;

typedef struct pn_scan_filter {
    const pn_scan *scan;
    bool errs;                // it has noise or loses echoes
    pn_lidar_sectors bundles; // of a lidar
    int count;
    pn_sector *heard;   // as the readings have it
    pn_sector *trusted; // short of them by all that may be wrong
    pn_sector_memory *memories;
    pn_vec last_at;
    double nearest;    // the least reading
    double width, gap; // of a sector, and of the widest angle between two
    pn_cusum evidence;
} pn_scan_filter;

// The scan is the sensor's own, which each ping fills. Free it whether or not this succeeds.
bool pn_scan_filter_init(pn_scan_filter *channel, const pn_scan *scan, const pn_map *map);
void pn_scan_filter_free(pn_scan_filter *channel);

// Works out the sectors of the latest scan. Other things move at up to `traffic_speed`.
void pn_scan_filter_read(pn_scan_filter *channel, double traffic_speed);

#endif
