// The names of those files in a run's folder that are also read back.
#ifndef PN_LOGS_RUN_RUN_FILES_H
#define PN_LOGS_RUN_RUN_FILES_H

#define PN_TRANSITIONS_FILE "transitions.csv"
#define PN_TRAJECTORY_FILE "trajectory.csv"
#define PN_SUMMARY_FILE "summary.json"

// How the names of the stored scenario and of its map begin.
#define PN_SCENARIO_FILES_PREFIX "scenario"

#endif
