#include "src/verify/spin.h"

#include "base/child.h"
#include "src/logs/output.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

static const char MODEL[] = "model.pml";
static const char OUTPUT[] = "output";
static const char PREPROCESSOR[] = "-Pcc -E -x c"; // or Spin would want gcc by that name

// Steps of the model.
enum {
    SHALLOW = 32,
    DEEP = 200000,
};

static bool fail_to_start(const pn_spin *spin, const char *program, int fault, pn_error *error)
{
    if (program[0] == '.')
        return pn_fail(error, "%s: cannot run a program there: %s; set TMPDIR to another folder",
                       spin->folder, strerror(fault));
    if (fault != ENOENT)
        return pn_fail(error, "cannot start %s: %s", program, strerror(fault));
    return pn_fail(error,
                   "the check needs Spin and a C compiler, and '%s' is not on the PATH; on Debian "
                   "or Ubuntu: apt-get install spin gcc libc6-dev",
                   program);
}

// It runs in the temporary folder, since Spin writes into the current one.
static bool run(pn_spin *spin, const char *const *words, pn_error *error)
{
    char path[PATH_MAX];
    pn_format_path(path, "%s/%s", spin->folder, OUTPUT);
    int output = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0600);
    if (output < 0)
        return pn_fail_write(error, spin->folder);
    pid_t child = 0;
    pn_child_streams streams = {STDIN_FILENO, output, output};
    int fault = pn_child_start(&child, words, spin->folder, streams);
    close(output);
    if (fault)
        return fail_to_start(spin, words[0], fault, error);
    int status = 0;
    if (waitpid(child, &status, 0) < 0) {
        fault = errno;
        if (fault == EINTR && kill(child, SIGTERM) == 0)
            waitpid(child, &status, 0);
        return pn_fail(error, "cannot wait for %s: %s", words[0], strerror(fault));
    }
    free(spin->output.data);
    if (!pn_file_read(&spin->output, path, 256 * PN_MIB, error))
        return false;
    const char *said = spin->output.data;
    return status == 0 ||
           pn_fail(error, "%s failed: %.*s", words[0], (int)strcspn(said, "\n"), said);
}

static bool make_folder(pn_spin *spin, pn_error *error)
{
    const char *parent = getenv("TMPDIR");
    parent = parent && *parent ? parent : "/tmp";
    if (pn_format_path(spin->folder, "%s/pronav-XXXXXX", parent) && mkdtemp(spin->folder))
        return true;
    spin->folder[0] = '\0';
    return pn_fail_write(error, parent);
}

static bool write_model(const pn_spin *spin, const char *model, pn_error *error)
{
    char path[PATH_MAX];
    FILE *stream = pn_format_path(path, "%s/%s", spin->folder, MODEL) ? fopen(path, "w") : NULL;
    if (!stream)
        return pn_fail_write(error, spin->folder);
    fputs(model, stream);
    return pn_stream_close(stream, path, error);
}

// The compiler is tried first, since Spin would only say that its preprocessor failed.
bool pn_spin_open(pn_spin *spin, const char *model, pn_error *error)
{
    *spin = (pn_spin){0};
    return make_folder(spin, error) && write_model(spin, model, error) &&
           run(spin, WORDS("cc", "--version"), error) &&
           run(spin, WORDS("spin", PREPROCESSOR, "-a", MODEL), error) &&
           run(spin, WORDS("cc", "-w", "-pipe", "-DNOREDUCE", "-o", "pan", "pan.c"), error);
}

void pn_spin_close(pn_spin *spin)
{
    free(spin->output.data);
    if (spin->folder[0])
        pn_remove_tree(spin->folder);
}

// The verifier's exit status is 0 whatever it finds.
static bool search(pn_spin *spin, const char *claim, int depth, bool *found, pn_error *error)
{
    char limit[16];
    snprintf(limit, sizeof limit, "-m%d", depth);
    if (!run(spin, WORDS("./pan", "-a", "-w20", limit, "-N", claim), error))
        return false;
    *found = strstr(spin->output.data, "errors: 1\n") != NULL;
    return true;
}

bool pn_spin_check(pn_spin *spin, const char *claim, bool *holds, pn_error *error)
{
    bool found = false;
    if (!search(spin, claim, DEEP, &found, error))
        return false;
    *holds = !found;
    const char *report = spin->output.data;
    if (!found)
        return (strstr(report, "errors: 0\n") && !strstr(report, "depth too small") &&
                !strstr(report, "Search not completed")) ||
               pn_fail(error, "Spin could not finish its search for the claim %s", claim);

    // A depth-first search finds long counterexamples. Iterative deepening finds a short one.
    found = false;
    for (int depth = SHALLOW; !found && depth < 2 * DEEP; depth += depth / 2)
        if (!search(spin, claim, depth, &found, error))
            return false;
    return run(spin, WORDS("./pan", "-r", "-N", claim), error);
}
