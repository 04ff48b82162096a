#include "src/logs/csv.h"

#include "base/vec.h"
#include "src/logs/print.h"

enum {
    SPEED_DECIMALS = 6
};

static void add_word(FILE *stream, const char *word)
{
    fputc(',', stream);
    fputs(word, stream);
}

static void add_number(FILE *stream, double value, int decimals)
{
    char text[1 + PN_NUMBER_SIZE];
    text[0] = ',';
    fwrite(text, 1, 1 + pn_format_fixed(text + 1, value, decimals), stream);
}

static void start_row(FILE *stream, double time, const char *robot)
{
    pn_print_fixed(stream, time, PN_FINE_DECIMALS);
    fputc(',', stream);
    pn_print_csv(stream, robot);
}

static void add_pose(FILE *stream, double x, double y, double heading)
{
    add_number(stream, x, PN_FINE_DECIMALS);
    add_number(stream, y, PN_FINE_DECIMALS);
    add_number(stream, pn_degrees(heading), PN_FINE_DECIMALS);
}

void pn_print_transitions_header(FILE *stream)
{
    fputs("time_s,robot,from,to,cause,x,y,heading_deg,target_x,target_y,N,a_rad\n", stream);
}

void pn_print_transition(FILE *stream, const pn_transition *transition, const char *robot)
{
    start_row(stream, transition->time, robot);
    add_word(stream, pn_mode_name(transition->from));
    add_word(stream, pn_mode_name(transition->to));
    add_word(stream, transition->cause);
    add_pose(stream, transition->x, transition->y, transition->heading);
    add_number(stream, transition->target_x, PN_FINE_DECIMALS);
    add_number(stream, transition->target_y, PN_FINE_DECIMALS);
    if (transition->guided) {
        add_number(stream, transition->gain, PN_FINE_DECIMALS);
        add_number(stream, transition->offset, PN_FINE_DECIMALS);
    } else {
        fputs(",,", stream);
    }
    fputc('\n', stream);
}

void pn_print_trajectory_header(FILE *stream)
{
    fputs("time_s,robot,mode,x,y,heading_deg,speed,turn_rate_deg,"
          "wheel_front_left,wheel_front_right,wheel_rear_left,wheel_rear_right\n",
          stream);
}

void pn_print_state(FILE *stream, const pn_state *state, const char *robot)
{
    start_row(stream, state->time, robot);
    add_word(stream, pn_mode_name(state->mode));
    add_pose(stream, state->x, state->y, state->heading);
    add_number(stream, state->speed, SPEED_DECIMALS);
    add_number(stream, pn_degrees(state->turn_rate), SPEED_DECIMALS);
    for (size_t i = 0; i < PN_COUNT(state->wheel_speeds); i++)
        add_number(stream, state->wheel_speeds[i], SPEED_DECIMALS);
    fputc('\n', stream);
}
