// The overview, the man page and the bash completion. They are generated from the commands' tables,
// so they stay up to date.
#ifndef PN_CLI_MANUAL_H
#define PN_CLI_MANUAL_H

#include "src/cli/command.h"

// Each takes a list that ends with NULL, and prints on standard output.
void pn_print_overview(const pn_command *const *commands);
void pn_print_man_page(const pn_command *const *commands);
void pn_print_bash_completion(const pn_command *const *commands);

#endif
