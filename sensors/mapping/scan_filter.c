#include "sensors/mapping/scan_filter.h"

#include <stdlib.h>

// Standard deviations subtracted from a single reading before the robot relies on it.
static const double NOISE_MARGIN = 3;
// A sector is written to the map again when it has shifted by this fraction of its reach. Near
// echoes are then written at every ping, and distant ones, which cost more and change less, rarely.
static const double UPDATE_SHIFT = 0.3;
// The fraction of the rotation of a sector's far end that counts as a shift.
static const double TURN_SHIFT = 0.5;
// Multiples of the traffic's speed: the rate at which time counts as a shift, and the speed at
// which a lidar's earlier hits are assumed to move away.
static const double AGEING = 2.5;
static const double HIT_DRIFT = 3;

static bool init_lidar(pn_scan_filter *filter)
{
    const pn_lidar_sectors *lidar = &filter->lidar;
    if (!pn_lidar_sectors_init(&filter->lidar, filter->scan))
        return false;
    filter->count = lidar->count;
    filter->width = lidar->spacing * lidar->stride;
    filter->gap = pn_max(2 * PN_PI - lidar->spacing * lidar->gaps, 0);
    return true;
}

static void init_sonar(pn_scan_filter *filter)
{
    const pn_scan *scan = filter->scan;
    filter->count = scan->count;
    filter->width = scan->width;
    double previous = scan->beams[scan->count - 1].angle - 2 * PN_PI;
    for (int i = 0; i < scan->count; i++) {
        filter->gap = pn_max(filter->gap, scan->beams[i].angle - previous - scan->width);
        previous = scan->beams[i].angle;
    }
}

bool pn_scan_filter_init(pn_scan_filter *filter, const pn_scan *scan, const pn_map *map)
{
    *filter = (pn_scan_filter){.scan = scan, .is_noisy = scan->noise > 0 || scan->dropout > 0};
    if (scan->count == 0)
        return true;
    if (scan->width > 0)
        init_sonar(filter);
    else if (!init_lidar(filter))
        return false;
    filter->measured = calloc(filter->count, sizeof *filter->measured);
    filter->conservative =
        filter->is_noisy ? calloc(filter->count, sizeof *filter->conservative) : filter->measured;
    filter->history = calloc(filter->count, sizeof *filter->history);
    return filter->measured && filter->conservative && filter->history &&
           (!filter->is_noisy || pn_cusum_init(&filter->cusum, map));
}

void pn_scan_filter_free(pn_scan_filter *filter)
{
    if (filter->is_noisy)
        free(filter->conservative);
    free(filter->measured);
    free(filter->history);
    pn_cusum_free(&filter->cusum);
    pn_lidar_sectors_free(&filter->lidar);
}

static pn_sector cone_sector(const pn_scan_filter *filter, int index)
{
    const pn_scan *scan = filter->scan;
    const pn_beam *beam = &scan->beams[index];
    bool may_be_specular = scan->is_specular && beam->reading == scan->range;
    return (pn_sector){
        .angle = pn_wrap(scan->pose.heading + beam->angle - scan->width / 2),
        .width = scan->width,
        .right = beam->right,
        .left = beam->left,
        .reach = may_be_specular ? pn_specular_reach(&filter->specular, scan, beam)
                                 : pn_free_range(scan, beam),
        .apex = beam->apex,
    };
}

static bool take_update_if_due(const pn_scan_filter *filter, const pn_sector *sector,
                               pn_sector_history *history, double ageing)
{
    const pn_scan *scan = filter->scan;
    double shift = pn_distance(history->at, sector->apex) + fabs(sector->reach - history->reach) +
                   TURN_SHIFT * sector->reach * pn_distance(history->right, sector->right) +
                   ageing * (scan->time - history->time);
    bool is_stationary = pn_same_vec(filter->last_at, scan->pose.at);
    bool has_turned = !pn_same_vec(history->right, sector->right);
    if (shift < UPDATE_SHIFT * sector->reach && !(is_stationary && has_turned))
        return false;
    *history = (pn_sector_history){sector->apex, sector->right,         sector->reach,
                                   scan->time,   history->conservative, history->no_returns};
    return true;
}

// No return may be a dropout. Such a beam is limited to the reach of its neighbours, and also to
// its own last reach until it has had no return for several pings.
static double conservative_reach(const pn_scan_filter *filter, int index, int no_returns_needed)
{
    const pn_scan *scan = filter->scan;
    pn_sector_history *history = &filter->history[index];
    double reach = filter->measured[index].reach;
    bool may_be_dropout = reach >= scan->range && scan->dropout > 0;
    history->no_returns =
        may_be_dropout ? history->no_returns + (history->no_returns < no_returns_needed) : 0;
    if (may_be_dropout)
        reach = pn_min(filter->measured[(index + 1) % filter->count].reach,
                       filter->measured[(index + filter->count - 1) % filter->count].reach);
    reach -= NOISE_MARGIN * scan->noise;
    if (may_be_dropout && history->no_returns < no_returns_needed)
        reach = pn_min(reach, history->conservative - pn_distance(filter->last_at, scan->pose.at));
    return pn_max(reach, 0);
}

void pn_scan_filter_read(pn_scan_filter *filter, double traffic_speed)
{
    const pn_scan *scan = filter->scan;
    filter->nearest = scan->range;
    for (int i = 0; i < scan->count; i++)
        filter->nearest = pn_min(filter->nearest, pn_free_range(scan, &scan->beams[i]));
    if (scan->is_specular)
        pn_specular_add(&filter->specular, scan, filter->gap);
    if (scan->width == 0)
        pn_lidar_sectors_read(&filter->lidar, HIT_DRIFT * traffic_speed, filter->measured);
    for (int i = 0; i < filter->count; i++) {
        pn_sector *sector = &filter->measured[i];
        if (scan->width > 0)
            *sector = cone_sector(filter, i);
        sector->needs_update =
            filter->is_noisy ||
            take_update_if_due(filter, sector, &filter->history[i], AGEING * traffic_speed);
    }
    int no_returns_needed = pn_no_returns_needed(scan->dropout);
    for (int i = 0; filter->is_noisy && i < filter->count; i++) {
        filter->conservative[i] = filter->measured[i];
        filter->conservative[i].reach = filter->history[i].conservative =
            conservative_reach(filter, i, no_returns_needed);
    }
    filter->last_at = scan->pose.at;
}
