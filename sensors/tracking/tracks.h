// Things that move, followed by their echoes from space that had been proved free.
#ifndef PN_SENSORS_TRACKING_TRACKS_H
#define PN_SENSORS_TRACKING_TRACKS_H

#include "sensors/scan.h"

enum {
    PN_MAX_TRACKS = 16
};

// Each is taken to be a disc of the robot's own size.
typedef struct pn_track {
    pn_vec at, velocity;
    double time; // of its latest sighting
    int sightings;
    pn_vec spot;      // where it has lingered
    double spot_time; // and since when
} pn_track;

typedef struct pn_tracks {
    double radius;
    double top_speed; // of anything that moves
    int count;
    pn_track items[PN_MAX_TRACKS];
} pn_tracks;

// `is_new` tells, for each beam, whether its echo came from space that had been proved free.
void pn_tracks_update(pn_tracks *tracks, const pn_scan *scan, const bool *is_new);

// Whether the beam's echo is of a track that has stayed in one place for a while.
bool pn_echo_stands(const pn_tracks *tracks, const pn_scan *scan, const pn_beam *beam);

static inline pn_vec pn_track_at(const pn_track *track, double time)
{
    return pn_step(track->at, track->velocity, time - track->time);
}

#endif
