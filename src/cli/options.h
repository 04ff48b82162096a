// Reading a command's options, with the same errors and the same help for all.
#ifndef PN_CLI_OPTIONS_H
#define PN_CLI_OPTIONS_H

#include "src/cli/command.h"

#include <stdint.h>

// argv[0] is the command's name. Free the arguments whether or not it succeeds.
bool pn_arguments_parse(pn_arguments *arguments, const pn_command *command, int argc, char **argv,
                        pn_error *error);
void pn_arguments_free(pn_arguments *arguments);

int pn_option_count(const pn_command *command);
void pn_option_print_help(const pn_option *option);
void pn_command_print_help(const pn_command *command);

// The option's last value: NULL if it was not given, and "" if it takes none.
const char *pn_option_text(const pn_arguments *arguments, int option);

// Both leave *value as it is if the option was not given. The range includes its ends.
bool pn_option_real(const pn_arguments *arguments, int option, double low, double high,
                    double *value, pn_error *error);
bool pn_option_whole(const pn_arguments *arguments, int option, uint64_t low, uint64_t high,
                     uint64_t *value, pn_error *error);

// Writes "--NAME needs WANTED, not 'VALUE'" and returns false.
bool pn_fail_option(const pn_arguments *arguments, int option, const char *wanted, pn_error *error);

// As pn_fail, with a pointer to the command's help at the end.
bool pn_fail_usage(const pn_arguments *arguments, pn_error *error, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
