// What a fuzzer gives its inputs to. They work in the current folder, which must be a scratch one,
// and abort if a promise is broken.
#ifndef PN_TESTS_FUZZ_TARGETS_H
#define PN_TESTS_FUZZ_TARGETS_H

#include <stdbool.h>
#include <stddef.h>

// True if the input was accepted.
typedef bool fuzz_target(const char *bytes, size_t size);

fuzz_target fuzz_map, fuzz_queries, fuzz_scenario;

#endif
