// Free evidence from a sensor that errs. No one reading frees a cell by a hair: the cell adds up by
// how much consecutive readings have cleared it, and is free once chance cannot explain the sum.
#ifndef PN_SENSORS_EVIDENCE_H
#define PN_SENSORS_EVIDENCE_H

#include "sensors/horizon.h"
#include "sensors/map.h"
#include "sensors/scan.h"

typedef struct pn_evidence {
    pn_tiles tallies;
    pn_horizon *horizon; // scratch
    uint16_t ping;       // counts, and wraps
} pn_evidence;

bool pn_evidence_init(pn_evidence *evidence, const pn_map *map);
void pn_evidence_free(pn_evidence *evidence);

// The sectors hold the scan's readings as they came, and are spoilt.
void pn_evidence_weigh(pn_evidence *evidence, pn_map *map, pn_sector *sectors, int count,
                       const pn_scan *scan);

// How many times in a row a beam must be silent before lost echoes cannot explain it.
int pn_silences_needed(double dropout);

#endif
