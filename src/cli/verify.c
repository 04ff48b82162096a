// `pronav verify`: its options, and which check they ask for.
#include "src/cli/verify_map.h"

const pn_command pn_verify_command = {
    .name = "verify",
    .summary = "check a robot against its specification",
    .operands = "MAP",
    .description =
        "With a MAP and --to, checks the robot that senses one cell ahead, from every\n"
        "start that has a route and with every compass direction: it never stands on an\n"
        "obstacle, never leaves the grid, and arrives in the end.",
    .example = "pronav verify floor.txt --to 3,2 --algorithm backtrack-naive",
    .least_operands = 1,
    .most_operands = 1,
    .options =
        {
            [PN_VERIFY_TO] = {"to", 0, "X,Y", "the goal on the map, as column,row"},
            [PN_VERIFY_FROM] = {"from", 0, "X,Y", "check this start alone"},
            [PN_VERIFY_ALGORITHM] = {"algorithm", 0, "NAME",
                                     "backtrack (the default) or backtrack-naive"},
            [PN_VERIFY_PROMELA] = {"promela", 0, NULL,
                                   "print the Promela model, and check nothing"},
        },
    .run = pn_verify_map,
};
