#include "src/cli/mode_table.h"

#include "base/vec.h"
#include "src/coordinator/inspect.h"
#include "src/logs/escape.h"
#include "src/logs/number_format.h"
#include "src/logs/plot/goal_marks.h"

#include <string.h>

enum {
    HALF = PN_MODE_TABLE_HALF,
    COLUMNS = 8,
};

static const struct column {
    const char *title;
    bool is_text;
} COLUMN[COLUMNS] = {
    {"time_s", false}, {"mode", true},         {"cause", true}, {"x", false},
    {"y", false},      {"heading_deg", false}, {"N", false},    {"a_rad", false},
};

typedef struct line {
    char cells[COLUMNS][PN_NUMBER_SIZE];
    const char *robot;
    const char *stop; // the goal of a list at which the robot has stopped, or NULL
    pn_numeral number;
} line;

// The second half of the rows is a ring buffer that holds the latest transitions.
static size_t slot_of(size_t number)
{
    return number < HALF ? number : HALF + number % HALF;
}

void pn_mode_table_add(const pn_transition *transition, void *user)
{
    pn_mode_table *table = user;
    table->rows[slot_of(table->seen++)] = *transition;
}

static void fill_line(line *out, const pn_transition *row, const pn_sim *sim)
{
    pn_format_fixed(out->cells[0], row->time, 2);
    snprintf(out->cells[1], PN_NUMBER_SIZE, "%s", pn_mode_name(row->to));
    snprintf(out->cells[2], PN_NUMBER_SIZE, "%s", row->cause);
    pn_format_fixed(out->cells[3], row->x, 3);
    pn_format_fixed(out->cells[4], row->y, 3);
    pn_format_fixed(out->cells[5], pn_degrees(row->heading), 1);
    if (row->guided) {
        pn_format_fixed(out->cells[6], row->gain, 2);
        pn_format_fixed(out->cells[7], row->offset, 3);
    } else {
        out->cells[6][0] = out->cells[7][0] = '-';
    }
    const pn_robot_spec *robot = &pn_sim_scenario(sim)->robots.items[row->robot];
    out->robot = robot->name;
    if (row->to == PN_STOPPED && robot->goals.count > 1)
        out->stop = pn_goal_name(robot, (size_t)row->goal, &out->number);
}

// Names come last, so that their width does not affect the alignment.
static void print_line(const line *text, const int *widths, bool named)
{
    for (int i = 0; i < COLUMNS; i++)
        printf("%s%*s", i ? "  " : "", COLUMN[i].is_text ? -widths[i] : widths[i], text->cells[i]);
    if (named) {
        fputs("  ", stdout);
        pn_print_plain(stdout, text->robot);
    }
    if (text->stop) {
        fputs("  goal: ", stdout);
        pn_print_plain(stdout, text->stop);
    }
    putchar('\n');
}

void pn_mode_table_print(const pn_mode_table *table, const pn_sim *sim)
{
    size_t shown = table->seen < PN_COUNT(table->rows) ? table->seen : PN_COUNT(table->rows);
    size_t hidden = table->seen - shown;
    line lines[1 + PN_COUNT(table->rows)] = {{.robot = "robot"}};
    for (int i = 0; i < COLUMNS; i++)
        snprintf(lines[0].cells[i], PN_NUMBER_SIZE, "%s", COLUMN[i].title);
    for (size_t row = 0; row < shown; row++)
        fill_line(&lines[1 + row], &table->rows[slot_of(row < HALF ? row : row + hidden)], sim);

    int widths[COLUMNS] = {0};
    for (size_t row = 0; row <= shown; row++)
        for (int i = 0; i < COLUMNS; i++)
            widths[i] = (int)pn_max(widths[i], (double)strlen(lines[row].cells[i]));
    for (size_t row = 0; row <= shown; row++) {
        print_line(&lines[row], widths, pn_sim_robot_count(sim) > 1);
        if (row == HALF && hidden)
            printf("%*s  %zu more in transitions.csv\n", widths[0], "...", hidden);
    }
}
