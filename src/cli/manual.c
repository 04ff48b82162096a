#include "src/cli/manual.h"

#include "src/cli/options.h"

#include <stdio.h>
#include <string.h>

static const char PURPOSE[] = "Simulates wheeled robots that find their way with sonar or lidar.";
static const char STATUSES[] =
    "0 if the answer is yes, as when the goal was reached; 1 if it is no;\n"
    "2 for bad input or a failed write.";

// The options that are given instead of a command.
static const pn_option PROGRAM_OPTIONS[] = {
    {"help", 'h', NULL, "show this help"},
    {"version", 0, NULL, "show the version"},
    {"man-page", 0, NULL, "print the manual page, as roff"},
    {"bash-completion", 0, NULL, "print the script by which bash completes commands"},
    {0},
};

void pn_print_overview(const pn_command *const *commands)
{
    printf("Usage: pronav COMMAND [ARGUMENT]...\n\n%s\n\nCommands:\n", PURPOSE);
    for (const pn_command *const *command = commands; *command; command++)
        printf("  %-10s%s\n", (*command)->name, (*command)->summary);
    puts("\nOptions:");
    for (const pn_option *option = PROGRAM_OPTIONS; option->name; option++)
        pn_option_print_help(option);
    printf("\n'pronav COMMAND --help' gives a command's options and an example.\n\n"
           "Exit status: %s\n",
           STATUSES);
}

// Prints whole lines, escaped so that roff reads no requests and substitutes no typographic marks.
static void print_roff(const char *text)
{
    for (const char *at = text; *at; at++) {
        if (*at == '.' && (at == text || at[-1] == '\n'))
            fputs("\\&", stdout);
        if (*at == '\n' && at[1] == '\n')
            fputs("\n.PP", stdout);
        else if (*at == '-')
            fputs("\\-", stdout);
        else if (*at == '\\')
            fputs("\\e", stdout);
        else if (*at == '\'')
            fputs("\\(aq", stdout);
        else
            putchar(*at);
    }
    putchar('\n');
}

static void print_roff_option(const pn_option *option)
{
    fputs(".TP\n\\fB", stdout);
    if (option->letter)
        printf("\\-%c, ", option->letter);
    char words[128];
    snprintf(words, sizeof words, "--%s%s%s", option->name, option->value ? " " : "",
             option->value ? option->value : "");
    print_roff(words);
    fputs(".ft R\n", stdout);
    print_roff(option->help);
}

static void print_roff_command(const pn_command *command)
{
    printf(".SS pronav %s ", command->name);
    print_roff(command->unavailable ? "" : command->operands);
    print_roff(command->unavailable ? command->unavailable : command->description);
    if (command->unavailable)
        return;
    for (int i = 0; i < pn_option_count(command); i++)
        print_roff_option(&command->options[i]);
    puts(".PP\nExample:\n.IP\n.EX");
    print_roff(command->example);
    puts(".EE");
}

void pn_print_man_page(const pn_command *const *commands)
{
    puts(".TH PRONAV 1 \"\" \"pronav " PRONAV_VERSION "\" \"User Commands\"\n.nr HY 0\n.nh\n.ad l\n"
         ".SH NAME\npronav \\- a hybrid-process robot simulator\n"
         ".SH SYNOPSIS\n.B pronav\n.I COMMAND\n.RI [ ARGUMENT ]...\n.SH DESCRIPTION");
    print_roff(PURPOSE);
    puts("Results go to standard output, and progress and errors to standard error.\n.SH OPTIONS");
    for (const pn_option *option = PROGRAM_OPTIONS; option->name; option++)
        print_roff_option(option);
    puts(".SH COMMANDS");
    for (const pn_command *const *command = commands; *command; command++)
        print_roff_command(*command);
    puts(".SH EXIT STATUS");
    print_roff(STATUSES);
    puts(".SH FILES\nUnder the prefix of the installation, such as /usr:\n"
         ".TP\n.I share/pronav/examples\nScenarios to try, and programs that use the library.\n"
         ".TP\n.I share/doc/pronav\nThe manual.");
}

static bool takes_path(const pn_option *option)
{
    return strstr(option->value, "FILE") || strstr(option->value, "DIR") ||
           strstr(option->value, "PATH") || strstr(option->value, "MAP");
}

// Prints the options whose value is not a path, each with a space before it.
static void print_valued_options(const pn_command *command)
{
    for (int i = 0; i < pn_option_count(command); i++) {
        const pn_option *option = &command->options[i];
        if (!option->value || takes_path(option))
            continue;
        printf(" --%s", option->name);
        if (option->letter)
            printf(" -%c", option->letter);
    }
}

void pn_print_bash_completion(const pn_command *const *commands)
{
    fputs("# shellcheck shell=bash\n"
          "# Completes pronav's commands and options, and leaves the names of files to bash.\n"
          "_pronav() {\n"
          "    local word=$2 previous=$3 offers='' valued='' # the latter take no file\n"
          "    COMPREPLY=()\n"
          "    case $COMP_CWORD:${COMP_WORDS[1]} in\n"
          "    1:*) offers='",
          stdout);
    for (const pn_command *const *command = commands; *command; command++)
        printf("%s ", (*command)->name);
    for (const pn_option *option = PROGRAM_OPTIONS; option->name; option++)
        printf(" --%s", option->name);
    puts("' ;;");
    for (const pn_command *const *command = commands; *command; command++) {
        printf("    *:%s) offers='--help", (*command)->name);
        for (int i = 0; i < pn_option_count(*command); i++)
            printf(" --%s", (*command)->options[i].name);
        fputs("' valued='", stdout);
        print_valued_options(*command);
        puts(" ' ;;");
    }
    puts("    esac\n"
         "    if [[ $valued == *\" $previous \"* ]]; then\n"
         "        return\n"
         "    elif [[ $COMP_CWORD == 1 || $word == -* ]]; then\n"
         "        mapfile -t COMPREPLY < <(compgen -W \"$offers\" -- \"$word\")\n"
         "    else\n"
         "        compopt -o default 2>/dev/null\n"
         "    fi\n"
         "}\n"
         "complete -F _pronav pronav");
}
