#include "tests/support/program.h"

#include "base/vec.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    MAX_WORDS = 64,
    TIME_LIMIT = 300, // seconds, after which a program that hangs is ended
};

static void remove_file(void *path)
{
    unlink(path);
}

// Beside the scratch folder, so that the folder holds only what the test and the program put there.
static const char *capture_file(void)
{
    char *path = format_text("%s-XXXXXX", (char *)keep(realpath(".", NULL), free));
    assert_int_equal(close(mkstemp(path)), 0);
    return keep(path, remove_file);
}

static int open_sink(sink kind, const char *capture_path)
{
    if (kind != CLOSED_PIPE)
        return open(kind == FULL_DISK ? "/dev/full" : capture_path, O_WRONLY);
    int ends[2];
    return pipe(ends) == 0 && close(ends[0]) == 0 ? ends[1] : -1;
}

static _Noreturn void become_program(const launch *how, const process *self)
{
    char *words[MAX_WORDS] = {(char *)(how->program ? how->program : PRONAV_PROGRAM)};
    for (size_t i = 0; how->words[i] && i + 2 < PN_COUNT(words); i++)
        words[i + 1] = (char *)how->words[i];
    dup2(open_sink(how->out, self->out_path), STDOUT_FILENO);
    dup2(open_sink(CAPTURED, self->err_path), STDERR_FILENO);
    if (how->file_size_limit)
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){how->file_size_limit, how->file_size_limit});

    // As from a terminal, even if the tests run in the background.
    signal(SIGINT, SIG_DFL);
    signal(SIGPIPE, SIG_DFL);
    alarm(TIME_LIMIT);
    execvp(words[0], words);
    _exit(127);
}

process start_program(launch how)
{
    process started = {.out_path = capture_file(), .err_path = capture_file()};
    started.id = fork();
    assert_true(started.id >= 0);
    if (started.id == 0)
        become_program(&how, &started);
    return started;
}

void pause_for(process running)
{
    nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL);
    if (waitpid(running.id, NULL, WNOHANG) != 0)
        fail_msg("the program ended early: %s", read_text(running.err_path));
}

ending finish_program(process running)
{
    int status = 0;
    assert_int_equal(waitpid(running.id, &status, 0), running.id);
    ending result = {
        .status = WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status),
        .out = read_text(running.out_path),
        .err = read_text(running.err_path),
    };

    // The sanitizers exit with status 1, which would pass for the answer "no".
    if (strstr(result.err, "Sanitizer") || strstr(result.err, "runtime error:"))
        fail_msg("%s", result.err);
    return result;
}

ending run_program(launch how)
{
    return finish_program(start_program(how));
}

const char *output_of(ending result)
{
    assert_status(result, 0);
    assert_string_equal(result.err, "");
    return result.out;
}

void check_status(ending result, int expected, const char *file, int line)
{
    if (result.status == expected)
        return;
    print_error("status %d, not %d, after:\n%s%s", result.status, expected, result.out, result.err);
    _fail(file, line);
}

void check_refused(ending result, const char *part, const char *file, int line)
{
    check_status(result, 2, file, line);
    check_contains(result.err, "pronav: error: ", file, line);
    const char *message = strstr(result.err, "pronav: error: ");
    check_contains(message, part, file, line);
    _assert_string_equal(message + strcspn(message, "\n"), "\n", file, line);
}
