// `pronav verify MAP --to X,Y`: the exhaustive check of the robot that senses one cell ahead.
#ifndef PN_CLI_VERIFY_MAP_H
#define PN_CLI_VERIFY_MAP_H

#include "src/cli/command.h"

// The options that it reads come first in the command's table.
enum {
    PN_VERIFY_TO,
    PN_VERIFY_FROM,
    PN_VERIFY_ALGORITHM,
    PN_VERIFY_PROMELA,
    PN_VERIFY_MAP_OPTIONS,
};

// The map is the command's first operand.
pn_status pn_verify_map(const pn_arguments *arguments, pn_error *error);

#endif
