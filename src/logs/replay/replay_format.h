// What the writer and the reader of replay.bin agree on.
//
// The file is the signature, the version and the number of robots as counts, an origin as two
// doubles, and the scenario's name as a count and bytes; then records. A record is three counts
// (its kind, its robot, the size of the rest) and the rest. A count takes seven bits a byte, lowest
// first, with the top bit set if more follow. Floats, doubles and shorts are little-endian. A point
// is two floats, from the origin.
//
// Readers skip kinds that they do not know, and bytes past the fields that they know, so both may
// be added within a version.
#ifndef PN_LOGS_REPLAY_REPLAY_FORMAT_H
#define PN_LOGS_REPLAY_REPLAY_FORMAT_H

#include "sensors/scan.h"

#define PN_REPLAY_FILE "replay.bin"
#define PN_REPLAY_SIGNATURE "pronav replay\n"

// A record with no time of its own has that of its robot's latest sample.
typedef enum pn_record_kind {
    PN_RECORD_SAMPLE = 1, // double time; point; floats heading, speed; count mode
    PN_RECORD_SWITCH = 2, // double time; count mode; point; point target; count guided;
                          // floats N, a; count and bytes of the cause; count goal
    PN_RECORD_ROUTE = 3,  // count; points
    PN_RECORD_RING = 4,   // count sensor; floats width, range; count; float angles
    PN_RECORD_PING = 5,   // count sensor; point; float heading; a short for each beam of the ring
    PN_RECORD_GRID = 6,   // doubles x, y of the map's lower left, and cell size
    PN_RECORD_TILE = 7,   // counts column, row, lines; for each line, its index as a byte, a byte
                          // that says which of its eight bytes follow, and those: bits to flip
    PN_RECORD_END = 8,    // count outcome; doubles path length, least clearance
    PN_RECORD_BREACH = 9, // double time; count and bytes of the monitor's name
} pn_record_kind;

enum {
    PN_REPLAY_VERSION = 1,
    PN_NO_ECHO = 65535, // readings are shares of the range, and this is the whole of it

    // A tile of the map is 64 cells square. Line y holds the low bits of row y's pn_cell_state,
    // and line 64 + y the high bits.
    PN_REPLAY_TILE = 64,
    PN_REPLAY_LINES = 2 * PN_REPLAY_TILE,
};

typedef enum pn_cell_state {
    PN_CELL_UNKNOWN,
    PN_CELL_SUSPECT,
    PN_CELL_OCCUPIED,
    PN_CELL_FREE,
} pn_cell_state;

#endif
