// A test that runs in an empty folder of its own, and the files that it reads and writes there.
#ifndef PN_TESTS_SCRATCH_H
#define PN_TESTS_SCRATCH_H

#include "tests/support/check.h"

#include <stdbool.h>

// In place of cmocka_unit_test. The folder is the current one, so relative paths lead into it.
#define scratch_test(test) cmocka_unit_test_setup_teardown(test, enter_scratch, leave_scratch)

int enter_scratch(void **state);
int leave_scratch(void **state);

// Has `release` called on the thing when the scratch test ends, and returns the thing.
// All that the helpers in this folder return is kept so: a test frees none of it.
void *keep(void *thing, void (*release)(void *));

char *format_text(const char *format, ...) __attribute__((format(printf, 1, 2)));

// Both make the folders on the way.
void write_text(const char *path, const char *text);
void write_bytes(const char *path, const void *bytes, size_t size);

// A zero byte follows the last.
char *read_text(const char *path);
char *read_bytes(const char *path, size_t *size);

bool exists(const char *path);
bool same_bytes(const char *path, const char *other_path);

// The folder's entries, hidden ones too, in order and with a space between them.
char *list_folder(const char *path);

// Switches this process, and the programs that it starts, to a locale that writes 1,5 until the
// scratch test ends. Skips the test if the build could not make one.
void use_decimal_comma(void);

#endif
