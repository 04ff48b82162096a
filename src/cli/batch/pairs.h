// Random starts and goals with a route between them, so that any failure to arrive is the robot's.
#ifndef PN_BATCH_PAIRS_H
#define PN_BATCH_PAIRS_H

#include "scenes/scenario/scenario.h"

// In whole millimetres and degrees, which a row and a command line give back exactly.
typedef struct pn_pair {
    pn_vec start;
    double heading_deg;
    pn_vec goal;
} pn_pair;

// The open parts of a world that are joined by routes 1.5 robot widths wide.
typedef struct pn_regions {
    double clearance; // from the middle of such a route
    double cell;
    int width, height;
    int *labels; // for each cell's centre: its region from 1 up, or less if it is in none
} pn_regions;

// For a scenario with one robot. Free the regions whether or not it succeeds.
bool pn_regions_find(pn_regions *regions, const pn_scenario *scenario, pn_error *error);
void pn_regions_free(pn_regions *regions);

// Pair `number` of the seed's sequence. Robots of other sizes get the same pair if it suits them.
bool pn_pair_draw(pn_pair *pair, const pn_regions *regions, const pn_scenario *scenario,
                  uint64_t seed, uint64_t number, pn_error *error);

// The settings that give a scenario this pair.
typedef struct pn_pair_settings {
    char words[3][96];
} pn_pair_settings;

pn_pair_settings pn_settings_of_pair(const pn_pair *pair);

#endif
