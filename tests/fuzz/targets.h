// The fuzz targets. They write to the current folder, which must be a temporary one, and abort if
// an invariant fails.
#ifndef PN_TESTS_FUZZ_TARGETS_H
#define PN_TESTS_FUZZ_TARGETS_H

#include <stdbool.h>
#include <stddef.h>

// True if the input was accepted.
typedef bool fuzz_target(const char *bytes, size_t size);

fuzz_target fuzz_crowd, fuzz_map, fuzz_mesh, fuzz_queries, fuzz_scenario, fuzz_slice;
fuzz_target fuzz_folder, fuzz_replay;

#endif
