// Tracks the things that move. Each has a Kalman filter, and each detection goes to at most one
// track, nearest first (Bar-Shalom and Fortmann, 1988).
//
// Every small object is followed as a candidate. It becomes a track when it is seen to move, or
// when its echoes come from space that was observed free.
#ifndef PN_SENSORS_TRACKING_TRACKS_H
#define PN_SENSORS_TRACKING_TRACKS_H

#include "sensors/mapping/occupancy_grid.h"
#include "sensors/tracking/detections.h"
#include "sensors/tracking/kalman_filter.h"

typedef enum pn_track_state {
    PN_CANDIDATE,
    PN_MOVING,
    PN_STANDING, // it has moved, but has now stayed in one place for a while
} pn_track_state;

typedef struct pn_track {
    pn_disc_estimate disc; // at `time`
    double time;
    pn_track_state state;
    int detections;
    int misses;         // scans in a row that should have shown it
    int evidence;       // scans in a row that showed it to be no fixed obstacle
    int doubt;          // scans in a row in which it may as well have been a wall
    double seen_at;     // the time of its latest detection
    pn_vec anchor;      // it has stayed within one radius of this point
    double anchor_time; // since this time
    int detection;      // in the latest scan, or -1
    int edges[2];       // the cones on its flanks that met it too, or -1
} pn_track;

// Set the first three members, and zero the rest.
typedef struct pn_tracks {
    double radius, speed; // what the robot expects of an object before it has measured it
    double range;         // within which it tracks

    PN_ARRAY(pn_track) all; // the tracks, and after them the candidates
    size_t count;           // of the tracks
    PN_ARRAY(pn_detection) detections;
    PN_ARRAY(struct pn_match) matches;
    bool exhausted; // memory ran out
} pn_tracks;

void pn_tracks_free(pn_tracks *tracks);

// Takes in a scan. owners[i] receives the index of the track or candidate that gave beam i its
// echo, or -1.
void pn_tracks_update(pn_tracks *tracks, const pn_scan *scan, int *owners);

// Call next, with whether each beam's echo came from space that was observed free. It changes the
// order of the items, and keeps `owners` true.
void pn_tracks_classify(pn_tracks *tracks, const pn_map *map, const pn_scan *scan,
                        const bool *is_dynamic, int *owners);

static inline pn_vec pn_track_at(const pn_track *track, double time)
{
    return pn_step(track->disc.at, track->disc.velocity, time - track->time);
}

#endif
