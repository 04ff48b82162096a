// The program: finds the command, runs it, and turns how it ended into an exit status.
#include "base/error.h"
#include "base/spelling.h"
#include "src/cli/interrupt.h"
#include "src/cli/manual.h"
#include "src/cli/options.h"
#include "src/logs/escape.h"
#include "src/logs/output.h"

#include <errno.h>
#include <fcntl.h>
#include <gsl/gsl_errno.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

static const pn_command *const COMMANDS[] = {
    &pn_init_command, &pn_run_command,    &pn_view_command,  &pn_render_command,
    &pn_plan_command, &pn_verify_command, &pn_batch_command, NULL,
};

static void print_message(const char *kind, const char *message)
{
    fprintf(stderr, "pronav: %s: ", kind);
    pn_print_plain(stderr, message);
    fputc('\n', stderr);
}

void pn_warn(const char *message)
{
    print_message("warning", message);
}

// NULL, with an error, unless this build has a command of that name.
static const pn_command *find_command(const char *name, pn_error *error)
{
    pn_guess guess = {.typed = name};
    const pn_command *const *command = COMMANDS;
    for (; *command && strcmp((*command)->name, name) != 0; command++)
        pn_guess_offer(&guess, (*command)->name);
    if (*command && !(*command)->unavailable)
        return *command;
    if (*command)
        pn_fail(error, "%s", (*command)->unavailable);
    else if (guess.is_typo)
        pn_fail(error, "unknown command '%s'; did you mean '%s'?", name, guess.meant);
    else
        pn_fail(error, "unknown %s '%s' (see 'pronav --help')",
                name[0] == '-' ? "option" : "command", name);
    return NULL;
}

// `name` is NULL for the overview.
static pn_status show_help(const char *name, pn_error *error)
{
    const pn_command *command = name ? find_command(name, error) : NULL;
    if (command)
        pn_command_print_help(command);
    else if (!name)
        pn_print_overview(COMMANDS);
    return command || !name ? PN_EXIT_YES : PN_EXIT_FAULT;
}

static pn_status run_command(int argc, char **argv, pn_error *error)
{
    const pn_command *command = find_command(argv[0], error);
    if (!command)
        return PN_EXIT_FAULT;
    pn_arguments arguments;
    pn_status status = PN_EXIT_YES;
    if (!pn_arguments_parse(&arguments, command, argc, argv, error))
        status = PN_EXIT_FAULT;
    else if (arguments.wants_help)
        pn_command_print_help(command);
    else
        status = command->run(&arguments, error);
    pn_arguments_free(&arguments);
    return status;
}

static pn_status dispatch(int argc, char **argv, pn_error *error)
{
    if (argc < 2) {
        pn_fail(error, "a command is needed (see 'pronav --help')");
        return PN_EXIT_FAULT;
    }
    if (strcmp(argv[1], "--version") == 0)
        puts("pronav " PRONAV_VERSION);
    else if (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0 ||
             strcmp(argv[1], "help") == 0)
        return show_help(argv[2], error);
    else if (strcmp(argv[1], "--man-page") == 0)
        pn_print_man_page(COMMANDS);
    else if (strcmp(argv[1], "--bash-completion") == 0)
        pn_print_bash_completion(COMMANDS);
    else
        return run_command(argc - 1, argv + 1, error);
    return PN_EXIT_YES;
}

// Makes every failed write an error that we can report.
static void prepare_streams(void)
{
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    // If a standard stream is closed, the next file opened would get its descriptor and its output.
    for (int number = 0; number <= STDERR_FILENO; number++)
        if (fcntl(number, F_GETFD) < 0)
            open("/dev/null", O_RDONLY);
    setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
}

int main(int argc, char **argv)
{
    prepare_streams();
    gsl_set_error_handler_off(); // or GSL would abort when it runs out of memory
    pn_error error = {""};
    pn_status status = dispatch(argc, argv, &error);

    // A reader that closes the pipe has all that it wants, so that is no error.
    if (status != PN_EXIT_FAULT && !pn_stream_flush(stdout, "standard output", &error) &&
        errno != EPIPE)
        status = PN_EXIT_FAULT;
    if (status == PN_EXIT_FAULT && !pn_interrupted_by_pipe())
        print_message("error", error.message);
    pn_interrupt_deliver();
    return (int)status;
}
