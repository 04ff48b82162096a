// The interface of a command. Each command has its own file, and an entry in main.c.
#ifndef PN_CLI_COMMAND_H
#define PN_CLI_COMMAND_H

#include "base/array.h"
#include "pronav/pronav.h"

typedef enum pn_status {
    PN_EXIT_YES = 0,   // the goal was reached, the path found or the property held
    PN_EXIT_NO = 1,    // it ran, and the answer is no
    PN_EXIT_FAULT = 2, // bad input or a failed write
} pn_status;

enum {
    PN_MAX_OPTIONS = 24
};

typedef struct pn_option {
    const char *name;  // without its dashes
    char letter;       // its short form, or 0
    const char *value; // such as "DIR"; NULL if it takes none
    const char *help;  // a line break continues under the same column
} pn_option;

typedef PN_ARRAY(const char *) pn_words;

// A parsed command line. An option is identified by its index in the command's table.
typedef struct pn_arguments {
    const struct pn_command *command;
    pn_words operands;
    pn_words values[PN_MAX_OPTIONS]; // one for each time that the option was given
    bool wants_help;
} pn_arguments;

typedef struct pn_command {
    const char *name;
    const char *summary;     // a few words, for the list of commands
    const char *operands;    // such as "SCENE"
    const char *description; // lines of at most 80 columns
    const char *example;
    const char *unavailable; // if this build lacks the command, a message on how to get it
    size_t least_operands, most_operands;
    pn_option options[PN_MAX_OPTIONS]; // --help is added automatically

    // With PN_EXIT_FAULT it fills *error, which main prints. Main also checks standard output.
    pn_status (*run)(const pn_arguments *arguments, pn_error *error);
} pn_command;

extern const pn_command pn_init_command;
extern const pn_command pn_run_command;
extern const pn_command pn_view_command;
extern const pn_command pn_render_command;
extern const pn_command pn_plan_command;
extern const pn_command pn_verify_command;
extern const pn_command pn_batch_command;

// Tells the user, on standard error, of something that does not stop the command.
void pn_warn(const char *message);

#endif
