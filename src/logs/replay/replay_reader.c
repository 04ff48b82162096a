// From the bytes of replay.bin to a pn_replay.
#include "base/error.h"
#include "src/logs/replay/replay.h"

#include <string.h>

// No run reaches these. Within them, the viewer's arithmetic is safe whatever a file says.
static const double LARGEST_NUMBER = 1e12;
static const double LEAST_CELL = 1e-9;

typedef struct reader {
    const uint8_t *at, *end;
    pn_vec origin;
    bool damaged; // from then on, all that is taken is 0
} reader;

static size_t bytes_left(const reader *in)
{
    return (size_t)(in->end - in->at);
}

static uint64_t take_bytes(reader *in, size_t size)
{
    in->damaged |= size > bytes_left(in);
    uint64_t bits = 0;
    for (size_t i = 0; i < size && !in->damaged; i++)
        bits |= (uint64_t)*in->at++ << 8 * i;
    return bits;
}

static size_t take_count(reader *in, size_t most)
{
    uint64_t count = 0;
    uint64_t byte = 0x80;
    for (int shift = 0; byte & 0x80 && shift < 63; shift += 7) {
        byte = take_bytes(in, 1);
        count |= (byte & 0x7f) << shift;
    }
    in->damaged |= byte & 0x80 || count > most;
    return in->damaged ? 0 : (size_t)count;
}

static double checked(reader *in, double value)
{
    in->damaged |= !(fabs(value) <= LARGEST_NUMBER);
    return in->damaged ? 0 : value;
}

static double take_float(reader *in)
{
    uint32_t bits = (uint32_t)take_bytes(in, sizeof bits);
    float value = 0;
    memcpy(&value, &bits, sizeof value);
    return checked(in, value);
}

static double take_double(reader *in)
{
    uint64_t bits = take_bytes(in, sizeof bits);
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return checked(in, value);
}

static pn_vec take_point(reader *in)
{
    double x = take_float(in);
    return pn_add(in->origin, (pn_vec){x, take_float(in)});
}

// Keeps as much as there is room for.
static void take_text(reader *in, char *text, size_t room)
{
    size_t length = take_count(in, SIZE_MAX);
    for (size_t i = 0; i < length && !in->damaged; i++) {
        char letter = (char)take_bytes(in, 1);
        if (i + 1 < room)
            text[i] = letter;
    }
}

// Events that rounding has put out of order are taken to be at one time.
static double take_time(reader *in, pn_track *track)
{
    return track->end_time = pn_max(take_double(in), track->end_time);
}

// Each of these reads one kind of record, and is false if memory ran out.

static bool read_sample(reader *in, pn_track *track)
{
    pn_replay_sample sample = {.time = take_time(in, track)};
    sample.pose.at = take_point(in);
    sample.pose.heading = take_float(in);
    sample.speed = take_float(in);
    sample.mode = (pn_mode)take_count(in, PN_PATH_SMOOTHING);
    if (track->samples.count > 0) {
        const pn_replay_sample *last = &track->samples.items[track->samples.count - 1];
        sample.pose.heading =
            last->pose.heading + pn_wrap(sample.pose.heading - last->pose.heading);
        sample.odometer = last->odometer + pn_distance(last->pose.at, sample.pose.at);
    }
    return PN_PUSH(track->samples, sample);
}

static bool read_switch(reader *in, pn_track *track)
{
    pn_replay_switch leg = {.time = take_time(in, track)};
    leg.mode = (pn_mode)take_count(in, PN_PATH_SMOOTHING);
    leg.at = take_point(in);
    leg.target = take_point(in);
    leg.guided = take_count(in, 1);
    leg.gain = take_float(in);
    leg.offset = take_float(in);
    take_text(in, leg.cause, sizeof leg.cause);
    leg.goal = take_count(in, SIZE_MAX);
    return PN_PUSH(track->switches, leg);
}

static bool read_route(reader *in, pn_track *track)
{
    pn_replay_route route = {track->end_time, track->corners.count, take_count(in, bytes_left(in))};
    for (size_t i = 0; i < route.count; i++)
        if (!PN_PUSH(track->corners, take_point(in)))
            return false;
    return PN_PUSH(track->routes, route);
}

static bool read_ring(reader *in, pn_track *track)
{
    pn_replay_sensor *sensor = &track->sensors[take_count(in, PN_SENSORS - 1)];
    sensor->width = take_float(in);
    sensor->range = take_float(in);
    in->damaged |= sensor->pings.count > 0 || sensor->width < 0 || sensor->width > 2 * PN_PI;
    for (size_t left = take_count(in, bytes_left(in)); left > 0; left--)
        if (!PN_PUSH(sensor->angles, take_float(in)))
            return false;
    return true;
}

static bool read_ping(reader *in, pn_track *track)
{
    pn_replay_sensor *sensor = &track->sensors[take_count(in, PN_SENSORS - 1)];
    pn_replay_ping ping = {.time = track->end_time, .pose.at = take_point(in)};
    ping.pose.heading = take_float(in);
    for (size_t i = 0; i < sensor->angles.count; i++)
        if (!PN_PUSH(sensor->readings, (uint16_t)take_bytes(in, 2)))
            return false;
    return PN_PUSH(sensor->pings, ping);
}

static bool read_grid(reader *in, pn_track *track)
{
    track->map_origin.x = take_double(in);
    track->map_origin.y = take_double(in);
    track->map_cell = take_double(in);
    return true;
}

static bool read_tile(reader *in, pn_track *track)
{
    pn_replay_flip flip = {.time = track->end_time};
    flip.column = (uint16_t)take_count(in, UINT16_MAX);
    flip.row = (uint16_t)take_count(in, UINT16_MAX);
    for (size_t left = take_count(in, PN_REPLAY_LINES); left > 0; left--) {
        flip.line = (uint8_t)take_bytes(in, 1);
        in->damaged |= flip.line >= PN_REPLAY_LINES;
        flip.bits = 0;
        for (uint64_t present = take_bytes(in, 1); present; present &= present - 1)
            flip.bits |= take_bytes(in, 1) << 8 * __builtin_ctzll(present);
        if (!PN_PUSH(track->flips, flip))
            return false;
    }
    return true;
}

static bool read_end(reader *in, pn_track *track)
{
    track->outcome = (pn_outcome)take_count(in, PN_TIMEOUT);
    track->path_length = take_double(in);
    track->min_clearance = take_double(in);
    return true;
}

static bool read_breach(reader *in, pn_track *track)
{
    track->breach_time = take_double(in);
    take_text(in, track->breach, sizeof track->breach);
    return true;
}

static bool (*const RECORD_READERS[])(reader *, pn_track *) = {
    [PN_RECORD_SAMPLE] = read_sample, [PN_RECORD_SWITCH] = read_switch,
    [PN_RECORD_ROUTE] = read_route,   [PN_RECORD_RING] = read_ring,
    [PN_RECORD_PING] = read_ping,     [PN_RECORD_GRID] = read_grid,
    [PN_RECORD_TILE] = read_tile,     [PN_RECORD_END] = read_end,
    [PN_RECORD_BREACH] = read_breach,
};

static bool read_record(reader *in, pn_replay *replay)
{
    size_t kind = take_count(in, SIZE_MAX);
    pn_track *track = &replay->tracks.items[take_count(in, replay->tracks.count - 1)];
    size_t size = take_count(in, SIZE_MAX);
    in->damaged |= size > bytes_left(in);
    if (in->damaged)
        return true;
    reader fields = {.at = in->at, .end = in->at + size, .origin = in->origin};
    in->at += size;
    bool stored = kind >= PN_COUNT(RECORD_READERS) || !RECORD_READERS[kind] ||
                  RECORD_READERS[kind](&fields, track);
    in->damaged = fields.damaged;
    return stored;
}

static bool is_whole(const pn_track *track)
{
    return track->outcome != PN_RUNNING && track->samples.count > 0 && track->switches.count > 0 &&
           track->map_cell >= LEAST_CELL;
}

static bool read_tracks(reader *in, pn_replay *replay)
{
    // No robot's records take less room than this.
    size_t robots = take_count(in, bytes_left(in) / 64);
    in->origin.x = take_double(in);
    in->origin.y = take_double(in);
    take_text(in, replay->name, sizeof replay->name);
    in->damaged |= robots == 0;
    for (size_t i = 0; i < robots; i++)
        if (!PN_PUSH(replay->tracks, (pn_track){0}))
            return false;
    while (robots > 0 && !in->damaged && bytes_left(in) > 0)
        if (!read_record(in, replay))
            return false;
    for (size_t i = 0; i < robots; i++) {
        in->damaged |= !is_whole(&replay->tracks.items[i]);
        replay->duration = pn_max(replay->duration, replay->tracks.items[i].end_time);
    }
    return true;
}

bool pn_replay_decode(pn_replay *replay, const void *bytes, size_t size, const char *name,
                      pn_error *error)
{
    *replay = (pn_replay){0};
    size_t signature = strlen(PN_REPLAY_SIGNATURE);
    if (size < signature || memcmp(bytes, PN_REPLAY_SIGNATURE, signature) != 0)
        return pn_fail(error, "%s: not a replay file of pronav's", name);
    const uint8_t *first = bytes;
    reader in = {.at = first + signature, .end = first + size};
    size_t version = take_count(&in, SIZE_MAX);
    if (version > PN_REPLAY_VERSION)
        return pn_fail(error, "%s: a replay of version %zu needs a newer pronav; this one reads %d",
                       name, version, PN_REPLAY_VERSION);

    bool stored = read_tracks(&in, replay);
    if (stored && !in.damaged)
        return true;
    pn_replay_free(replay);
    return stored ? pn_fail(error, "%s: damaged or cut short at byte %td", name, in.at - first)
                  : pn_fail_memory(error);
}
