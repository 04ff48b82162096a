// The real executable, started with no shell from a scratch test.
#ifndef PN_TESTS_PROGRAM_H
#define PN_TESTS_PROGRAM_H

#include "tests/support/scratch.h"

#include <sys/types.h>

// The words of a command line, after the program's name.
#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

#define run_pronav(...) run_program((launch){.words = WORDS(__VA_ARGS__)})
#define run_tool(name, ...) run_program((launch){.program = (name), .words = WORDS(__VA_ARGS__)})

// Checks for exit status 2 and one line of error that holds the text.
#define assert_refused(result, part) check_refused(result, part, __FILE__, __LINE__)
// Shows standard error if the status is another.
#define assert_status(result, expected) check_status(result, expected, __FILE__, __LINE__)

typedef enum sink {
    CAPTURED,
    FULL_DISK,
    CLOSED_PIPE,
} sink;

typedef struct launch {
    const char *const *words;
    sink out;             // where standard output goes
    long file_size_limit; // in bytes, to stand for a disk that fills; 0 for none
    const char *program;  // another than pronav, from the PATH
} launch;

typedef struct process {
    pid_t id;
    const char *out_path, *err_path;
} process;

typedef struct ending {
    int status; // the exit status, or minus the signal that ended it
    const char *out, *err;
} ending;

process start_program(launch how);
// Waits a moment, for a loop that polls. Fails the test if the program has ended.
void pause_for(process running);
ending finish_program(process running);
ending run_program(launch how);

// Standard output, after a check for exit status 0 and for nothing on standard error.
const char *output_of(ending result);

void check_status(ending result, int expected, const char *file, int line);
void check_refused(ending result, const char *part, const char *file, int line);

#endif
