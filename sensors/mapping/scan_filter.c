#include "sensors/mapping/scan_filter.h"

#include <stdlib.h>

// Standard deviations by which a single reading is cut short before the robot drives on it.
static const double DISTRUST = 3;
// A sector is news to the map once it has shifted by this share of its reach. So near echoes are
// taken in at every ping, and far ones, which cost most and change least, more seldom.
static const double NEWS = 0.3;
// The share of a turn's sweep at the sector's end that counts as a shift.
static const double TURN_SHIFT = 0.5;
// Multiples of the traffic's speed: at which the map's picture of a sector goes stale, and at which
// a lidar's earlier hits recede.
static const double STALING = 0.5;
static const double FADING = 3;

static bool bundle_rays(pn_scan_filter *channel)
{
    const pn_lidar_sectors *bundles = &channel->bundles;
    if (!pn_lidar_sectors_init(&channel->bundles, channel->scan))
        return false;
    channel->count = bundles->count;
    channel->width = bundles->spacing * bundles->stride;
    channel->gap = pn_max(2 * PN_PI - bundles->spacing * bundles->gaps, 0);
    return true;
}

static void measure_ring(pn_scan_filter *channel)
{
    const pn_scan *scan = channel->scan;
    channel->count = scan->count;
    channel->width = scan->width;
    double previous = scan->beams[scan->count - 1].angle - 2 * PN_PI;
    for (int i = 0; i < scan->count; i++) {
        channel->gap = pn_max(channel->gap, scan->beams[i].angle - previous - scan->width);
        previous = scan->beams[i].angle;
    }
}

bool pn_scan_filter_init(pn_scan_filter *channel, const pn_scan *scan, const pn_map *map)
{
    *channel = (pn_scan_filter){.scan = scan, .errs = scan->noise > 0 || scan->dropout > 0};
    if (scan->count == 0)
        return true;
    if (scan->width > 0)
        measure_ring(channel);
    else if (!bundle_rays(channel))
        return false;
    channel->heard = calloc(channel->count, sizeof *channel->heard);
    channel->trusted = calloc(channel->count, sizeof *channel->trusted);
    channel->memories = calloc(channel->count, sizeof *channel->memories);
    return channel->heard && channel->trusted && channel->memories &&
           (!channel->errs || pn_cusum_init(&channel->evidence, map));
}

void pn_scan_filter_free(pn_scan_filter *channel)
{
    free(channel->heard);
    free(channel->trusted);
    free(channel->memories);
    pn_cusum_free(&channel->evidence);
    pn_lidar_sectors_free(&channel->bundles);
}

// A face that turned the ping away is heard at its nearest point by another cone, and lies further
// off than that by at least the secant of the angle between the two.
static double reach_of_silence(const pn_scan *scan, const pn_beam *silent)
{
    double reach = scan->range;
    for (int i = 0; i < scan->count; i++) {
        const pn_beam *other = &scan->beams[i];
        double cosine =
            pn_max(pn_dot(silent->right, other->left), pn_dot(silent->left, other->right));
        if (other->reading < scan->range && other->reading < reach * cosine)
            reach = other->reading / cosine;
    }
    return reach;
}

static pn_sector cone_sector(const pn_scan_filter *channel, int index)
{
    const pn_scan *scan = channel->scan;
    const pn_beam *beam = &scan->beams[index];
    bool may_have_glanced = scan->glances && beam->reading == scan->range;
    return (pn_sector){
        .angle = pn_wrap(scan->pose.heading + beam->angle - scan->width / 2),
        .width = scan->width,
        .right = beam->right,
        .left = beam->left,
        .reach = may_have_glanced ? reach_of_silence(scan, beam) : beam->reading,
    };
}

static bool is_news(const pn_scan_filter *channel, const pn_sector *sector,
                    pn_sector_memory *memory, double staling)
{
    const pn_scan *scan = channel->scan;
    double shift = pn_distance(memory->at, scan->pose.at) + fabs(sector->reach - memory->reach) +
                   TURN_SHIFT * sector->reach * pn_distance(memory->right, sector->right) +
                   staling * (scan->time - memory->time);
    bool stands = pn_same_vec(channel->last_at, scan->pose.at);
    bool has_turned = !pn_same_vec(memory->right, sector->right);
    if (shift < NEWS * sector->reach && !(stands && has_turned))
        return false;
    *memory = (pn_sector_memory){scan->pose.at, sector->right,   sector->reach,
                                 scan->time,    memory->trusted, memory->silences};
    return true;
}

// A silence may be a lost echo. It proves no more than its neighbours do, nor, until it has lasted,
// than the last ping did.
static double trusted_reach(const pn_scan_filter *channel, int index, int silences_needed)
{
    const pn_scan *scan = channel->scan;
    pn_sector_memory *memory = &channel->memories[index];
    double reach = channel->heard[index].reach;
    bool is_doubtful = reach >= scan->range && scan->dropout > 0;
    memory->silences = is_doubtful ? memory->silences + (memory->silences < silences_needed) : 0;
    if (is_doubtful)
        reach = pn_min(channel->heard[(index + 1) % channel->count].reach,
                       channel->heard[(index + channel->count - 1) % channel->count].reach);
    reach -= DISTRUST * scan->noise;
    if (is_doubtful && memory->silences < silences_needed)
        reach = pn_min(reach, memory->trusted - pn_distance(channel->last_at, scan->pose.at));
    return pn_max(reach, 0);
}

void pn_scan_filter_read(pn_scan_filter *channel, double traffic_speed)
{
    const pn_scan *scan = channel->scan;
    channel->nearest = scan->range;
    for (int i = 0; i < scan->count; i++)
        channel->nearest = pn_min(channel->nearest, scan->beams[i].reading);
    if (scan->width == 0)
        pn_lidar_sectors_read(&channel->bundles, FADING * traffic_speed, channel->heard);
    for (int i = 0; i < channel->count; i++) {
        pn_sector *sector = &channel->heard[i];
        if (scan->width > 0)
            *sector = cone_sector(channel, i);
        sector->is_news = channel->errs ||
                          is_news(channel, sector, &channel->memories[i], STALING * traffic_speed);
    }
    int silences_needed = pn_silences_needed(scan->dropout);
    for (int i = 0; i < channel->count; i++) {
        channel->trusted[i] = channel->heard[i];
        if (channel->errs)
            channel->trusted[i].reach = channel->memories[i].trusted =
                trusted_reach(channel, i, silences_needed);
    }
    channel->last_at = scan->pose.at;
}
