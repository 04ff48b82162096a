#include "src/cli/options.h"

#include "base/error.h"
#include "base/number.h"
#include "base/spelling.h"

#include <errno.h>
#include <getopt.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    OPERAND = 1,      // what getopt_long returns for a word that is no option
    FIRST_CODE = 256, // for options that have no letter
    HELP_COLUMN = 28,
};

static const pn_option HELP = {"help", 'h', NULL, "show this help"};

// A command's options as getopt_long takes them, with --help after the last.
typedef struct getopt_table {
    struct option names[PN_MAX_OPTIONS + 2];
    char letters[2 * PN_MAX_OPTIONS + 4];
    int help;
} getopt_table;

int pn_option_count(const pn_command *command)
{
    int count = 0;
    while (count < PN_MAX_OPTIONS && command->options[count].name)
        count++;
    return count;
}

static getopt_table getopt_table_of(const pn_command *command)
{
    // '-' keeps the words in order, and ':' tells a missing value from an unknown option.
    getopt_table made = {.letters = "-:", .help = pn_option_count(command)};
    char *letter = made.letters + 2;
    for (int i = 0; i <= made.help; i++) {
        const pn_option *option = i < made.help ? &command->options[i] : &HELP;
        made.names[i] = (struct option){
            .name = option->name,
            .has_arg = option->value ? required_argument : no_argument,
            .val = option->letter ? option->letter : FIRST_CODE + i,
        };
        if (option->letter)
            *letter++ = option->letter;
        if (option->letter && option->value)
            *letter++ = ':';
    }
    return made;
}

// The option's index, or -1. An abbreviation is refused, because a new option could make it
// ambiguous.
static int find_option(const getopt_table *known, int code, const char *word)
{
    for (int i = 0; i <= known->help; i++)
        if (known->names[i].val == code)
            return word[1] != '-' || strcspn(word + 2, "=") == strlen(known->names[i].name) ? i
                                                                                            : -1;
    return -1;
}

static bool fail_unknown(const pn_arguments *arguments, const getopt_table *known, const char *word,
                         pn_error *error)
{
    const char *name = word + strspn(word, "-");
    char typed[64];
    snprintf(typed, sizeof typed, "%.*s", (int)strcspn(name, "="), name);
    pn_guess guess = {.typed = typed};
    for (int i = 0; i <= known->help; i++)
        pn_guess_offer(&guess, known->names[i].name);
    return guess.meant
               ? pn_fail(error, "unknown option '%s'; did you mean '--%s'?", word, guess.meant)
               : pn_fail_usage(arguments, error, "unknown option '%s'", word);
}

static bool take_option(pn_arguments *arguments, const getopt_table *known, int code,
                        const char *word, pn_error *error)
{
    int option = find_option(known, code == '?' || code == ':' ? optopt : code, word);
    if (option < 0)
        return fail_unknown(arguments, known, word, error);
    const struct option *found = &known->names[option];
    if (code == '?')
        return pn_fail_usage(arguments, error, "--%s takes no value", found->name);
    if (code == ':' || (found->has_arg && !optarg[0]))
        return pn_fail_usage(arguments, error, "--%s needs a value, %s", found->name,
                             arguments->command->options[option].value);
    if (option == known->help) {
        arguments->wants_help = true;
        return true;
    }
    return PN_PUSH(arguments->values[option], found->has_arg ? optarg : "") ||
           pn_fail_memory(error);
}

static bool take_operand(pn_arguments *arguments, const char *word, pn_error *error)
{
    return PN_PUSH(arguments->operands, word) || pn_fail_memory(error);
}

static bool check_operands(const pn_arguments *arguments, pn_error *error)
{
    const pn_command *command = arguments->command;
    if (arguments->operands.count < command->least_operands)
        return pn_fail_usage(arguments, error, "%s needs %s", command->name, command->operands);
    if (arguments->operands.count > command->most_operands)
        return pn_fail_usage(arguments, error, "unexpected argument '%s'",
                             arguments->operands.items[command->most_operands]);
    return true;
}

bool pn_arguments_parse(pn_arguments *arguments, const pn_command *command, int argc, char **argv,
                        pn_error *error)
{
    *arguments = (pn_arguments){.command = command};
    getopt_table known = getopt_table_of(command);
    while (optind < argc && !arguments->wants_help) {
        const char *word = argv[optind];
        int code = getopt_long(argc, argv, known.letters, known.names, NULL);
        if (code == -1)
            break;
        if (code == OPERAND ? !take_operand(arguments, word, error)
                            : !take_option(arguments, &known, code, word, error))
            return false;
    }
    for (int i = optind; i < argc; i++)
        if (!take_operand(arguments, argv[i], error))
            return false;
    return arguments->wants_help || check_operands(arguments, error);
}

void pn_arguments_free(pn_arguments *arguments)
{
    free(arguments->operands.items);
    for (int i = 0; i < PN_MAX_OPTIONS; i++)
        free(arguments->values[i].items);
}

void pn_option_print_help(const pn_option *option)
{
    int column = option->letter ? printf("  -%c, ", option->letter) : printf("      ");
    column += printf("--%s %s", option->name, option->value ? option->value : "");
    for (const char *line = option->help; *line; column = 0) {
        int length = (int)strcspn(line, "\n");
        printf("%*s%.*s\n", column < HELP_COLUMN ? HELP_COLUMN - column : 1, "", length, line);
        line += length + (line[length] == '\n');
    }
}

void pn_command_print_help(const pn_command *command)
{
    printf("Usage: pronav %s %s [OPTION]...\n\n%s\n\nOptions:\n", command->name, command->operands,
           command->description);
    for (int i = 0; i < pn_option_count(command); i++)
        pn_option_print_help(&command->options[i]);
    pn_option_print_help(&HELP);
    printf("\nExample:\n  %s\n", command->example);
}

const char *pn_option_text(const pn_arguments *arguments, int option)
{
    const pn_words *values = &arguments->values[option];
    return values->count ? values->items[values->count - 1] : NULL;
}

bool pn_option_real(const pn_arguments *arguments, int option, double low, double high,
                    double *value, pn_error *error)
{
    const char *text = pn_option_text(arguments, option);
    if (!text)
        return true;
    if (pn_parse_real(text, value) && *value >= low && *value <= high)
        return true;
    char wanted[80];
    snprintf(wanted, sizeof wanted, "a number from %g to %g", low, high);
    return pn_fail_option(arguments, option, wanted, error);
}

bool pn_option_whole(const pn_arguments *arguments, int option, uint64_t low, uint64_t high,
                     uint64_t *value, pn_error *error)
{
    const char *text = pn_option_text(arguments, option);
    if (!text)
        return true;
    errno = 0;
    *value = strtoumax(text, NULL, 10);
    if (!text[strspn(text, "0123456789")] && errno == 0 && *value >= low && *value <= high)
        return true;
    char wanted[80];
    snprintf(wanted, sizeof wanted, "a whole number from %" PRIu64 " to %" PRIu64, low, high);
    return pn_fail_option(arguments, option, wanted, error);
}

bool pn_fail_option(const pn_arguments *arguments, int option, const char *wanted, pn_error *error)
{
    return pn_fail_usage(arguments, error, "--%s needs %s, not '%s'",
                         arguments->command->options[option].name, wanted,
                         pn_option_text(arguments, option));
}

bool pn_fail_usage(const pn_arguments *arguments, pn_error *error, const char *format, ...)
{
    pn_error cause;
    va_list values;
    va_start(values, format);
    vsnprintf(cause.message, sizeof cause.message, format, values);
    va_end(values);
    return pn_fail(error, "%s (see 'pronav %s --help')", cause.message, arguments->command->name);
}
