// Random starts and goals that are connected by a route, so that the goal is always reachable.
// They are drawn in the scenario's trip area, or else where the building is.
#ifndef PN_BATCH_PAIRS_H
#define PN_BATCH_PAIRS_H

#include "scenes/scenario/scenario.h"

// In whole millimetres and degrees, so that a CSV row or a command line reproduces it exactly.
typedef struct pn_pair {
    pn_vec start;
    double heading_deg;
    pn_vec goal;
} pn_pair;

// What a robot needs of a trip.
typedef struct pn_trip_size {
    double reach;       // of its footprint; so it can take any heading anywhere on the route
    double turn_radius; // of a car that cannot reverse; otherwise 0
} pn_trip_size;

pn_trip_size pn_trip_size_of(const pn_scenario *scenario);

// A trip for this size suits both robots.
static inline pn_trip_size pn_trip_size_joined(pn_trip_size a, pn_trip_size b)
{
    return (pn_trip_size){pn_max(a.reach, b.reach), pn_max(a.turn_radius, b.turn_radius)};
}

typedef enum pn_trip_zone {
    PN_ANYWHERE,
    PN_INDOORS,
    PN_OUTDOORS, // so not in a hollow object
} pn_trip_zone;

// The connected components of free space, for routes 1.5 robot widths wide.
typedef struct pn_regions {
    pn_trip_size size;
    double clearance; // half the width of such a route
    double cell;
    int width, height;
    int count;
    int *labels; // for each cell's centre: its region from 1 up, or less if it is in none

    // Where the ends of a trip may be.
    pn_box area;
    pn_trip_zone zone;
    pn_box built; // the box around what is built, if the world has an outside
    int outside;  // the region that surrounds that box, or 0
} pn_regions;

// For a scenario with one robot. Free the regions whether or not it succeeds.
bool pn_regions_find(pn_regions *regions, const pn_scenario *scenario, pn_error *error);
// The same for a robot of another size.
bool pn_regions_find_for(pn_regions *regions, const pn_scenario *scenario, pn_trip_size robot,
                         pn_error *error);
void pn_regions_free(pn_regions *regions);

// Pair `number` of the seed's sequence.
bool pn_pair_draw(pn_pair *pair, const pn_regions *regions, const pn_scenario *scenario,
                  uint64_t seed, uint64_t number, pn_error *error);

// The settings that give a scenario this pair.
typedef struct pn_pair_settings {
    char words[3][96];
} pn_pair_settings;

pn_pair_settings pn_settings_of_pair(const pn_pair *pair);

#endif
