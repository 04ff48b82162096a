#include "sensors/perception.h"

#include "sensors/mapping/echo_update.h"
#include "sensors/mapping/free_update.h"

#include <stdlib.h>

// Robot radii. Amid traffic, what moves is followed at least this far.
static const double ATTENTION = 16;
// Radians. A gap between cones that is only rounding.
static const double SLIGHT_GAP = 1e-6;
// The readings that it takes to free a cell which they clear by a standard deviation.
enum {
    NOISY_PINGS = 10
};

static void take_measure(pn_perception *perception, const pn_scan_filter *channel)
{
    if (channel->gap < perception->gap || perception->beam == 0) {
        perception->beam = channel->width;
        perception->gap = channel->gap;
        perception->span = channel->scan->width > 0 ? channel->width : 2 * PN_PI - channel->gap;
    }
    int pings =
        pn_silences_needed(channel->scan->dropout) + (channel->scan->noise > 0) * NOISY_PINGS;
    perception->pings_to_believe = (int)pn_max(perception->pings_to_believe, pings);
    perception->noise = pn_max(perception->noise, channel->scan->noise);
    perception->range = pn_max(perception->range, channel->scan->range);
    perception->glances |= channel->scan->glances;
}

bool pn_perception_init(pn_perception *perception, const pn_perception_config *outlook)
{
    perception->radius = outlook->radius;
    perception->tracks =
        (pn_tracks){.radius = outlook->radius, .top_speed = outlook->traffic_speed};
    if (pn_has_traffic(perception))
        perception->attention =
            pn_max(ATTENTION * outlook->radius, 2 * outlook->radius + outlook->stopping_gap);
    if (!pn_map_init(&perception->map, outlook->extent, outlook->cell))
        return false;
    for (int sensor = 0; sensor < PN_SENSORS; sensor++) {
        const pn_scan *scan = outlook->scans[sensor];
        perception->is_new[sensor] = calloc(scan->count + 1, sizeof(bool));
        if (!perception->is_new[sensor] ||
            !pn_scan_filter_init(&perception->channels[sensor], scan, &perception->map))
            return false;
        if (scan->count > 0)
            take_measure(perception, &perception->channels[sensor]);
    }
    return true;
}

void pn_perception_free(pn_perception *perception)
{
    for (int sensor = 0; sensor < PN_SENSORS; sensor++) {
        pn_scan_filter_free(&perception->channels[sensor]);
        free(perception->is_new[sensor]);
    }
    pn_map_free(&perception->map);
}

// Pings from one spot add up, but only while nothing moves and nothing errs: the longest of many
// noisy readings would be too long. Sensors with gaps have no other way to see all round.
static void extend_horizon(pn_perception *perception, const pn_scan_filter *channel)
{
    const pn_scan *scan = channel->scan;
    pn_free_space *horizon = &perception->horizon;
    bool has_moved = !pn_same_vec(horizon->centre, scan->pose.at);
    bool is_sweeping = perception->gap > SLIGHT_GAP && perception->heading != scan->pose.heading;
    bool is_lasting =
        is_sweeping || (scan->noise == 0 && !scan->glances && !pn_has_traffic(perception));
    bool is_later = scan->time > perception->time;
    if (has_moved || (is_later && !is_lasting)) {
        if (horizon->pings > PN_SENSORS)
            pn_free_space_copy(&perception->lookout, horizon);
        pn_free_space_clear(horizon, scan->pose.at);
    }
    pn_free_space_add(horizon, channel->trusted, channel->count);

    double nearest = is_later || scan->time == 0 ? INFINITY : perception->nearest;
    perception->nearest = pn_min(nearest, channel->nearest);
    perception->time = scan->time;
    perception->heading = scan->pose.heading;
}

static void map_free_space(pn_perception *perception, pn_scan_filter *channel)
{
    pn_vec at = channel->scan->pose.at;
    pn_free_update proof = pn_freeing_update(&perception->map);
    if (channel->errs)
        pn_cusum_update(&channel->evidence, &perception->map, channel->heard, channel->count,
                        channel->scan);
    else
        pn_update_free_space(&proof, &perception->horizon);
    if (perception->horizon.least_reach < perception->radius)
        pn_update_disc(&proof, (pn_disc){at, perception->radius});
}

static void map_echoes(pn_perception *perception, const pn_scan_filter *channel, bool *is_new)
{
    const pn_scan *scan = channel->scan;
    double attention = perception->attention;
    for (int i = 0; i < scan->count; i++) {
        const pn_beam *beam = &scan->beams[i];
        bool is_near = beam->reading < attention;
        bool is_due = is_near || scan->width == 0 || channel->heard[i].is_news;
        is_new[i] = is_due && beam->reading < scan->range &&
                    pn_mark_echo(&perception->map, scan, beam, perception->radius) &&
                    (is_near || attention == 0);
    }
}

// What is on the move is left to its track, and goes on the map only once it stands.
static void map_intruders(pn_perception *perception, const pn_scan *scan, const bool *is_new)
{
    for (int i = 0; i < scan->count; i++)
        if (is_new[i] && (!pn_has_traffic(perception) ||
                          pn_echo_stands(&perception->tracks, scan, &scan->beams[i])))
            pn_mark_dynamic_echo(&perception->map, scan, &scan->beams[i], perception->radius);
}

void pn_perceive(pn_perception *perception, pn_sensor sensor)
{
    pn_scan_filter *channel = &perception->channels[sensor];
    pn_scan_filter_read(channel, perception->tracks.top_speed);
    extend_horizon(perception, channel);
    map_free_space(perception, channel);
    map_echoes(perception, channel, perception->is_new[sensor]);
    if (pn_has_traffic(perception))
        pn_tracks_update(&perception->tracks, channel->scan, perception->is_new[sensor]);
    map_intruders(perception, channel->scan, perception->is_new[sensor]);
}
