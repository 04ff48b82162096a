// Scenarios and maps for scratch tests, and ways to compare them.
#ifndef PN_TESTS_SCENES_H
#define PN_TESTS_SCENES_H

#include "tests/support/scratch.h"

#include "scenes/maps/map_file.h"
#include "scenes/scenario/scenario.h"

// The text is that of "s.yaml", and the setting may be NULL. The test fails if it is refused.
const pn_scenario *scenario_of(const char *text, const char *setting);
const pn_scenario *scenario_at(const char *path);

// For one that the test has made itself. If that is NULL, the test fails with the error.
pn_scenario *keep_scenario(pn_scenario *scenario, const pn_error *error);

pn_sim *sim_for(const pn_scenario *scenario);

// The error, or "accepted".
const char *refusal_of(const char *text, const char *setting);

// Every value that a run depends on, exactly, as text.
const char *describe_scenario(const pn_scenario *scenario);

// The rows from the top, each ended by '/', with '.' for open and '#' for solid.
const char *describe_cells(const pn_raster *map);

// The map in a file, rasterized. The test fails if it is refused.
const pn_map_file *map_at(const char *path);

// The rows of the map in a file, or else the error.
const char *cells_at(const char *path);

#endif
