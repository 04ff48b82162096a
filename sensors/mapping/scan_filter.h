// Converts one sensor's readings to sectors of free space, allowing for the sensor's errors.
#ifndef PN_SENSORS_MAPPING_SCAN_FILTER_H
#define PN_SENSORS_MAPPING_SCAN_FILTER_H

#include "sensors/mapping/cusum_filter.h"
#include "sensors/mapping/lidar_sectors.h"
#include "sensors/mapping/specular.h"

typedef struct pn_sector_history {
    // The values when the sector was last written to the map.
    pn_vec at, right;
    double reach, time;

    double conservative; // its reach at the last ping
    int no_returns;      // consecutive
} pn_sector_history;

typedef struct pn_scan_filter {
    const pn_scan *scan;
    bool is_noisy;          // it has noise or dropout
    pn_lidar_sectors lidar; // unused for a sonar
    int count;
    pn_sector *measured;     // from the raw readings
    pn_sector *conservative; // shortened to allow for noise and dropout; or else `measured`
    pn_sector_history *history;
    pn_vec last_at;
    double nearest;    // the minimum reading
    double width, gap; // of a sector, and of the widest angle between two
    pn_cusum cusum;
    pn_specular_model specular;
} pn_scan_filter;

// Keeps a pointer to `scan`, which each ping refills. Call pn_scan_filter_free even if this fails.
bool pn_scan_filter_init(pn_scan_filter *filter, const pn_scan *scan, const pn_map *map);
void pn_scan_filter_free(pn_scan_filter *filter);

// Computes the sectors of the latest scan. Other objects move at up to `traffic_speed`.
void pn_scan_filter_read(pn_scan_filter *filter, double traffic_speed);

#endif
