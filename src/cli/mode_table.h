// The table of modes on the terminal. Of a long run it keeps only the start and the end.
#ifndef PN_CLI_MODE_TABLE_H
#define PN_CLI_MODE_TABLE_H

#include "pronav/pronav.h"

enum {
    PN_MODE_TABLE_HALF = 12 // rows kept at each end
};

// Starts zeroed.
typedef struct pn_mode_table {
    pn_transition rows[2 * PN_MODE_TABLE_HALF];
    size_t seen;
    pn_transition collision; // the first; its `hit` is empty if there was none
} pn_mode_table;

// A callback for pn_sim_watch_transitions. `user` is the table.
void pn_mode_table_add(const pn_transition *transition, void *user);

void pn_mode_table_print(const pn_mode_table *table, const pn_sim *sim);

// Continues the line of the outcome with what was hit in the first collision, if there was one.
void pn_mode_table_print_hit(const pn_mode_table *table, const pn_sim *sim);

#endif
