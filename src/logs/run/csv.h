// The rows of the logs: transitions.csv, trajectory.csv, readings.csv and the TUM files.
#ifndef PN_LOGS_RUN_CSV_H
#define PN_LOGS_RUN_CSV_H

#include "scenes/scenario/scenario.h"
#include "sensors/scan.h"

#include <stdio.h>

// Decimals of times, positions, headings, N and a. The law multiplies a position's rounding error
// by N / range, so many decimals are needed to check the law from the logs.
enum {
    PN_FINE_DECIMALS = 9
};

void pn_print_transitions_header(FILE *stream);
void pn_print_transition(FILE *stream, const pn_transition *transition, const pn_robot_spec *robot);

void pn_print_trajectory_header(FILE *stream);
void pn_print_state(FILE *stream, const pn_state *state, const pn_robot_spec *robot);

// A row for each beam.
void pn_print_readings_header(FILE *stream);
void pn_print_scan(FILE *stream, const pn_scan *scan, const char *robot, pn_sensor sensor);

// The TUM RGB-D benchmark's format: time, position and quaternion, with spaces between them.
void pn_print_tum_header(FILE *stream);
void pn_print_tum_pose(FILE *stream, double time, pn_pose pose);

#endif
