#include "sensors/perception.h"

#include "sensors/mapping/echo_update.h"
#include "sensors/mapping/free_update.h"

#include <stdlib.h>

// Robot radii. The local grid takes in what is this far beyond the footprint.
static const double LOCAL_RANGE = 4;
// Standard deviations. That grid keeps the longest of many readings, so it needs this much more
// margin than a single one.
static const double LOCAL_NOISE_MARGIN = 2;
// The number of readings needed to free a cell that they pass by one standard deviation.
enum {
    NOISY_PINGS = 10
};

static void add_sensor_properties(pn_perception *perception, const pn_scan_filter *filter)
{
    if (filter->gap < perception->gap || perception->beam == 0) {
        perception->beam = filter->width;
        perception->gap = filter->gap;
        perception->span = filter->scan->width > 0 ? filter->width : 2 * PN_PI - filter->gap;
    }
    int pings =
        pn_no_returns_needed(filter->scan->dropout) + (filter->scan->noise > 0) * NOISY_PINGS;
    perception->pings_to_converge = (int)pn_max(perception->pings_to_converge, pings);
    perception->noise = pn_max(perception->noise, filter->scan->noise);
    perception->range = pn_max(perception->range, filter->scan->range);
    perception->is_specular |= filter->scan->is_specular;
}

bool pn_perception_init(pn_perception *perception, const pn_perception_config *config)
{
    perception->radius = config->radius;
    perception->footprint = config->footprint;
    perception->tracks =
        (pn_tracks){config->radius, config->traffic_speed,
                    .range = config->traffic_speed > 0 ? config->tracking_range : 0};
    if (!pn_map_init(&perception->map, config->extent, config->cell))
        return false;
    for (int sensor = 0; sensor < PN_SENSORS; sensor++) {
        const pn_scan *scan = config->scans[sensor];
        perception->is_dynamic[sensor] = calloc(scan->count + 1, sizeof(bool));
        perception->owners[sensor] = calloc(scan->count + 1, sizeof(int));
        if (!perception->is_dynamic[sensor] || !perception->owners[sensor] ||
            !pn_scan_filter_init(&perception->filters[sensor], scan, &perception->map))
            return false;
        if (scan->count > 0)
            add_sensor_properties(perception, &perception->filters[sensor]);
    }
    if (!config->has_local_grid)
        return true;
    perception->local_grid = pn_local_grid_create(
        &perception->map, config->footprint->reach + LOCAL_RANGE * config->radius);
    return perception->local_grid != NULL;
}

void pn_perception_free(pn_perception *perception)
{
    for (int sensor = 0; sensor < PN_SENSORS; sensor++) {
        pn_scan_filter_free(&perception->filters[sensor]);
        free(perception->is_dynamic[sensor]);
        free(perception->owners[sensor]);
    }
    pn_tracks_free(&perception->tracks);
    free(perception->local_grid);
    pn_map_free(&perception->map);
}

void pn_perceive_start(pn_perception *perception, const pn_sector *sectors, int count)
{
    pn_free_update update = pn_freeing_update(&perception->map);
    pn_update_sectors(&update, &perception->free_space, sectors, count);
    pn_free_space_clear(&perception->free_space, sectors->apex);
    pn_local_grid_add(perception->local_grid, sectors, count, 0);
}

bool pn_has_blind_areas(const pn_perception *perception)
{
    for (const pn_scan_filter *filter = perception->filters;
         filter < perception->filters + PN_SENSORS; filter++)
        if (filter->count > 0 && filter->scan->has_one_apex && filter->gap <= PN_NEGLIGIBLE_GAP)
            return false;
    return true;
}

bool pn_sees_behind(const pn_perception *perception)
{
    for (int sensor = 0; sensor < PN_SENSORS; sensor++) {
        const pn_scan *scan = perception->filters[sensor].scan;
        for (int i = 0; i < scan->count; i++)
            if (fabs(pn_wrap(scan->beams[i].angle)) + scan->width / 2 > PN_PI * 11 / 12)
                return true;
    }
    return false;
}

// Scans from one position accumulate only if free space lasts and the readings are exact, because
// the maximum of many noisy readings is too long. A sensor with gaps must accumulate them while the
// robot turns, since it cannot otherwise cover every direction.
static void update_free_space(pn_perception *perception, const pn_scan_filter *filter)
{
    const pn_scan *scan = filter->scan;
    pn_free_space *free_space = &perception->free_space;
    bool has_moved = !pn_same_vec(free_space->centre, pn_scan_origin(scan));
    bool is_turning_to_scan =
        perception->gap > PN_NEGLIGIBLE_GAP && perception->heading != scan->pose.heading;
    bool accumulates = is_turning_to_scan || (scan->noise == 0 && pn_free_space_lasts(perception));
    bool is_later = scan->time > perception->time;
    if (has_moved || (is_later && !accumulates)) {
        if (free_space->pings > PN_SENSORS)
            pn_free_space_copy(&perception->turn_free_space, free_space);
        pn_free_space_clear(free_space, pn_scan_origin(scan));
    }
    if (scan->has_one_apex)
        pn_free_space_add(free_space, filter->conservative, filter->count);

    double nearest = is_later || scan->time == 0 ? INFINITY : perception->nearest;
    perception->nearest = pn_min(nearest, filter->nearest);
    perception->time = scan->time;
    perception->heading = scan->pose.heading;
}

static void map_free_space(pn_perception *perception, pn_scan_filter *filter)
{
    pn_free_update update = pn_freeing_update(&perception->map);
    if (filter->is_noisy)
        pn_cusum_update(&filter->cusum, &perception->map, filter->measured, filter->count,
                        filter->scan);
    else if (filter->scan->has_one_apex)
        pn_update_free_space(&update, &perception->free_space);
    else // Its wedges have no common centre, so the free space serves only as scratch.
        pn_update_sectors(&update, &perception->free_space, filter->measured, filter->count);
    if (perception->local_grid)
        pn_local_grid_add(perception->local_grid, filter->conservative, filter->count,
                          LOCAL_NOISE_MARGIN * filter->scan->noise);
    if (perception->local_grid || perception->free_space.least_reach < perception->radius) {
        pn_placed body = pn_place(perception->footprint, filter->scan->pose);
        pn_disc core = perception->footprint->core;
        pn_update_disc(&update, (pn_disc){pn_to_world(&body, core.centre), core.radius});
    }
}

// A moving obstacle is represented by its track, and enters the map only when it stands.
static void map_echoes(pn_perception *perception, pn_sensor sensor)
{
    const pn_scan_filter *filter = &perception->filters[sensor];
    const pn_scan *scan = filter->scan;
    bool *is_dynamic = perception->is_dynamic[sensor];
    for (int i = 0; i < scan->count; i++) {
        const pn_beam *beam = &scan->beams[i];
        bool is_due = beam->reading < perception->tracks.range || scan->width == 0 ||
                      filter->measured[i].needs_update;
        is_dynamic[i] =
            pn_beam_hits_mover(perception, sensor, i)
                ? pn_echo_is_dynamic(&perception->map, scan, beam)
                : is_due && pn_has_echo(scan, beam) &&
                      pn_mark_echo(&perception->map, scan, beam, perception->footprint->reach);
    }
    for (int i = 0; i < scan->count; i++) {
        const pn_track *track = pn_track_of_beam(perception, sensor, i);
        if (is_dynamic[i] &&
            (!pn_has_traffic(perception) || (track && track->state == PN_STANDING)))
            pn_mark_dynamic_echo(&perception->map, scan, &scan->beams[i], perception->radius);
    }
}

void pn_perceive(pn_perception *perception, pn_sensor sensor)
{
    pn_scan_filter *filter = &perception->filters[sensor];
    pn_scan_filter_read(filter, perception->tracks.speed);
    update_free_space(perception, filter);
    map_free_space(perception, filter);
    if (pn_has_traffic(perception))
        pn_tracks_update(&perception->tracks, filter->scan, perception->owners[sensor]);
    map_echoes(perception, sensor);
    if (pn_has_traffic(perception))
        pn_tracks_classify(&perception->tracks, &perception->map, filter->scan,
                           perception->is_dynamic[sensor], perception->owners[sensor]);
    perception->map.tiles.exhausted |= perception->tracks.exhausted;
}
