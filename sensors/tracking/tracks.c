#include "sensors/tracking/tracks.h"

#include "base/shapes.h"

// Radii. A sighting this near a track's expected place is of the same thing.
static const double GATE = 2;
// In the time that the fastest thing takes to cover so many radii, a track's velocity adapts, and
// a track that has not been seen is dropped.
static const double MEMORY = 0.75;
static const double LOST_AFTER = 2;
// Likewise, a track that keeps within a radius of one spot is standing.
static const double STANDING_AFTER = 4.5;

static int beam_beside(const pn_scan *scan, int index, int way)
{
    return (index + way + scan->count) % scan->count;
}

static bool adjoin(const pn_scan *scan, int a, int b, double radius)
{
    double apart = fabs(pn_wrap(scan->beams[a].angle - scan->beams[b].angle));
    return apart * scan->beams[a].reading < scan->width * scan->beams[a].reading + radius &&
           fabs(scan->beams[a].reading - scan->beams[b].reading) < radius;
}

// The centre of the disc whose nearest point is in this beam. A cone beside it hears the disc along
// their common edge, and the triangle of the two readings gives the bearing.
static pn_vec locate(const pn_scan *scan, const bool *is_new, int index, double radius)
{
    const pn_beam *beam = &scan->beams[index];
    double centre = beam->reading + radius;
    double off_axis = 0;
    double least = INFINITY;
    for (int way = -1; way <= 1; way += 2) {
        int other = beam_beside(scan, index, way);
        double edge = scan->beams[other].reading;
        if (!is_new[other] || !adjoin(scan, index, other, radius) || edge >= least)
            continue;
        least = edge;
        double cosine = (centre * centre + edge * edge - radius * radius) / (2 * centre * edge);
        off_axis = way * pn_max(scan->width / 2 - acos(pn_clamp(cosine, -1, 1)), 0);
    }
    return pn_step(scan->pose.at, pn_direction(scan->pose.heading + beam->angle + off_axis),
                   centre);
}

// An alpha-beta filter: a least-squares line at first, and one that forgets the past later on.
static void correct(const pn_tracks *tracks, pn_track *track, pn_vec seen, double time)
{
    double period = time - track->time;
    double n = ++track->sightings;
    double kept = exp(-period * tracks->top_speed / (MEMORY * tracks->radius));
    double alpha = pn_max(2 * (2 * n - 1) / (n * (n + 1)), 1 - kept * kept);
    double beta = pn_max(6 / ((n + 3) * (n + 4)), (1 - kept) * (1 - kept));
    pn_vec expected = pn_track_at(track, time);
    pn_vec surprise = pn_sub(seen, expected);
    pn_vec velocity = pn_step(track->velocity, surprise, beta / period);
    track->at = pn_step(expected, surprise, alpha);
    track->velocity =
        pn_scale(velocity, tracks->top_speed / pn_max(pn_length(velocity), tracks->top_speed));
    track->time = time;
    if (pn_distance(track->spot, track->at) > tracks->radius) {
        track->spot = track->at;
        track->spot_time = time;
    }
}

static void add_sighting(pn_tracks *tracks, pn_vec seen, double time, double gate)
{
    pn_track *nearest = NULL;
    for (int i = 0; i < tracks->count; i++) {
        double distance = pn_distance(pn_track_at(&tracks->items[i], time), seen);
        if (distance < gate) {
            gate = distance;
            nearest = &tracks->items[i];
        }
    }
    if (nearest && nearest->time < time)
        correct(tracks, nearest, seen, time);
    else if (!nearest && tracks->count < PN_MAX_TRACKS)
        tracks->items[tracks->count++] =
            (pn_track){.at = seen, .time = time, .sightings = 1, .spot = seen, .spot_time = time};
}

static bool is_nearest_of_its_run(const pn_scan *scan, const bool *is_new, int index, double radius)
{
    for (int way = -1; way <= 1; way += 2) {
        int other = beam_beside(scan, index, way);
        if (is_new[other] && adjoin(scan, index, other, radius) &&
            scan->beams[other].reading < scan->beams[index].reading)
            return false;
    }
    return is_new[index];
}

void pn_tracks_update(pn_tracks *tracks, const pn_scan *scan, const bool *is_new)
{
    int kept = 0;
    for (int i = 0; i < tracks->count; i++)
        if ((scan->time - tracks->items[i].time) * tracks->top_speed < LOST_AFTER * tracks->radius)
            tracks->items[kept++] = tracks->items[i];
    tracks->count = kept;
    for (int i = 0; i < scan->count; i++)
        if (is_new[i] && is_nearest_of_its_run(scan, is_new, i, tracks->radius))
            add_sighting(tracks, locate(scan, is_new, i, tracks->radius), scan->time,
                         GATE * tracks->radius + scan->beams[i].reading * scan->width / 4);
}

bool pn_echo_stands(const pn_tracks *tracks, const pn_scan *scan, const pn_beam *beam)
{
    pn_vec right = pn_step(scan->pose.at, beam->right, beam->reading);
    pn_vec left = pn_step(scan->pose.at, beam->left, beam->reading);
    for (int i = 0; i < tracks->count; i++) {
        const pn_track *track = &tracks->items[i];
        if ((track->time - track->spot_time) * tracks->top_speed >
                STANDING_AFTER * tracks->radius &&
            pn_segment_distance(right, left, track->at) < GATE * tracks->radius)
            return true;
    }
    return false;
}
