// A finished run in memory, to be looked at from any instant.
#ifndef PN_LOGS_REPLAY_REPLAY_H
#define PN_LOGS_REPLAY_REPLAY_H

#include "base/array.h"
#include "base/vec.h"
#include "pronav/pronav.h"
#include "src/logs/replay/replay_format.h"

#include <stdint.h>

// Each of these events begins with its time, and their lists are in its order.

typedef struct pn_replay_sample {
    double time;
    pn_pose pose; // the heading runs on past a whole turn, with no jump
    double speed;
    double odometer;
    pn_mode mode;
} pn_replay_sample;

typedef struct pn_replay_switch {
    double time;
    pn_mode mode;
    pn_vec at, target;
    bool guided;
    double gain, offset;
    char cause[48];
    size_t goal; // the one that it is bound for, or has just reached
} pn_replay_switch;

typedef struct pn_replay_route {
    double time;
    size_t first, count; // among the track's corners
} pn_replay_route;

typedef struct pn_replay_ping {
    double time;
    pn_pose pose;
} pn_replay_ping;

// Bits that flip in one line of a tile of the map. Flipping them again goes back in time.
typedef struct pn_replay_flip {
    double time;
    uint64_t bits;
    uint16_t column, row;
    uint8_t line;
} pn_replay_flip;

typedef struct pn_replay_sensor {
    double width, range; // of each beam
    PN_ARRAY(double) angles;
    PN_ARRAY(pn_replay_ping) pings;
    PN_ARRAY(uint16_t) readings; // a row for each ping, in shares of PN_NO_ECHO
} pn_replay_sensor;

// One robot's part. It has at least one sample and one switch.
typedef struct pn_track {
    PN_ARRAY(pn_replay_sample) samples;
    PN_ARRAY(pn_replay_switch) switches;
    PN_ARRAY(pn_replay_route) routes;
    PN_ARRAY(pn_vec) corners;
    pn_replay_sensor sensors[PN_SENSORS];

    pn_vec map_origin;
    double map_cell;
    PN_ARRAY(pn_replay_flip) flips;

    pn_outcome outcome;
    double end_time, path_length, min_clearance;

    char breach[32]; // the first monitor breached that the outcome does not tell of; or empty
    double breach_time;
} pn_track;

typedef struct pn_replay {
    char name[256]; // of the scenario that was run
    PN_ARRAY(pn_track) tracks;
    double duration;
} pn_replay;

// `name` is for errors. On failure *replay is empty.
bool pn_replay_decode(pn_replay *replay, const void *bytes, size_t size, const char *name,
                      pn_error *error);
void pn_replay_free(pn_replay *replay);

// How many events of a list have happened by this time.
#define PN_HAPPENED(list, time) pn_happened((list).items, (list).count, sizeof *(list).items, time)
size_t pn_happened(const void *events, size_t count, size_t event_size, double time);

// Between samples it interpolates; before the first and after the last the robot stands still.
pn_replay_sample pn_track_sample(const pn_track *track, double time);

// The switch that began the present leg.
const pn_replay_switch *pn_track_leg(const pn_track *track, double time);

#endif
