// pronav: a hybrid-process robot simulator.
//
// Units are metres, seconds and radians; x is east, y north, angles counter-clockwise from +x.
// The library prints nothing, never exits and has no mutable globals. Structs that it hands out by
// pointer are its own and may gain members at their end.
#ifndef PRONAV_H
#define PRONAV_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

// Why a call failed, as one line that names the file, the place and the cause.
typedef struct pn_error {
    char message[1024];
} pn_error;

typedef enum pn_mode {
    PN_STOPPED,
    PN_MOVE_TO_GOAL,
    PN_MOVE_TO_INTERGOAL,
    PN_OBSTACLE_AVOIDANCE,
    PN_PATH_SMOOTHING,
} pn_mode;

typedef enum pn_outcome {
    PN_RUNNING,
    PN_REACHED,
    PN_UNREACHABLE,
    PN_COLLIDED,
    PN_TIMEOUT,
} pn_outcome;

// How a robot finds its way round obstacles.
typedef enum pn_strategy {
    PN_ASTAR,
    PN_TANGENT,
    PN_HISTOGRAM,
} pn_strategy;

// The names that the logs use, such as "move_to_goal" and "reached".
const char *pn_mode_name(pn_mode mode);
const char *pn_outcome_name(pn_outcome outcome);

// A robot at one instant.
typedef struct pn_state {
    double time;
    int robot;
    pn_mode mode;
    double x, y;
    double heading; // in (-pi, pi]
    double speed;
    double turn_rate;
    double wheel_speeds[4]; // at the rim: front left, front right, rear left, rear right
} pn_state;

// The start of a new leg, or the stop after the last.
typedef struct pn_transition {
    double time;
    int robot;
    pn_mode from, to;
    const char *cause; // such as "leg_blocked"; lives as long as the program
    double x, y, heading;
    double target_x, target_y;
    bool guided;   // the leg obeys heading = gain * line of sight + offset
    double gain;   // N, on a guided leg
    double offset; // a, on a guided leg
    int goal;      // which of its goals the robot is bound for, or has just reached; from 0
} pn_transition;

// A robot's run so far.
typedef struct pn_summary {
    pn_outcome outcome;
    double time;
    double path_length;
    double min_clearance; // from the robot's rim
    double goal_distance;
    int transitions;
    int searches; // runs of A*
    long pings;
    double mode_time[5]; // seconds spent, by pn_mode
    int goals_reached;
    bool collided_moving; // it collided, and was not standing on its spot when it did
} pn_summary;

// A scenario is constant once loaded: any number of simulations, in any threads, may share it.
typedef struct pn_scenario pn_scenario;

// Reads a scenario file. Each setting is "dotted.key=value" and overrides the file.
// Returns NULL and fills *error if the input is bad.
pn_scenario *pn_scenario_load(const char *path, const char *const *settings, size_t setting_count,
                              pn_error *error);
void pn_scenario_free(pn_scenario *scenario);

// A simulation is the changing state of one run. Its scenario must outlive it.
typedef struct pn_sim pn_sim;

pn_sim *pn_sim_create(const pn_scenario *scenario, pn_error *error);
void pn_sim_free(pn_sim *sim);

typedef void pn_transition_fn(const pn_transition *transition, void *user);
typedef void pn_sample_fn(const pn_state *state, void *user);

// Add a watcher before the first step; false if there are too many. Samples come `rate` times a
// simulated second and just after each transition. Watching never changes the motion.
bool pn_sim_watch_transitions(pn_sim *sim, pn_transition_fn *watcher, void *user);
bool pn_sim_watch_samples(pn_sim *sim, double rate, pn_sample_fn *watcher, void *user);

// Advances by one control period, or to the end of the run if that comes first.
// Both return false, and fill *error, only if the simulation itself failed, as for lack of memory.
bool pn_sim_step(pn_sim *sim, pn_error *error);
bool pn_sim_run(pn_sim *sim, pn_error *error);
bool pn_sim_finished(const pn_sim *sim);

// Robots count from 0. What these return is current until the next step.
int pn_sim_robot_count(const pn_sim *sim);
const char *pn_sim_robot_name(const pn_sim *sim, int robot);
const pn_state *pn_sim_state(const pn_sim *sim, int robot);
const pn_summary *pn_sim_summary(const pn_sim *sim, int robot);

// What one monitor says of one robot's run so far.
typedef struct pn_verdict {
    const char *monitor; // such as "no_contact"; lives as long as the program
    int robot;
    bool breached;
    double time, x, y; // the first instant of the breach, and where the robot's centre was
    char detail[128];  // what the robot did, such as "entered require.keep_out.0"
} pn_verdict;

enum {
    PN_ANY_ROBOT = -1
};

// The monitors count from 0. Which there are depends on the scenario's `require`, and later
// versions may add some: know them by name. PN_ANY_ROBOT gives the earliest breach of any robot.
int pn_sim_verdict_count(const pn_sim *sim);
const pn_verdict *pn_sim_verdict(const pn_sim *sim, int robot, int index);

// Whether the run has ended with no monitor breached.
bool pn_sim_passed(const pn_sim *sim);

#ifdef __cplusplus
}
#endif

#endif
