// A scenario: the constant description of a run, checked and in SI units.
#ifndef PN_SCENES_SCENARIO_H
#define PN_SCENES_SCENARIO_H

#include "kinematics/body.h"
#include "kinematics/given_leg.h"
#include "scenes/world.h"

typedef struct pn_sonar_spec {
    int count;    // transducers, evenly spaced; the first looks straight ahead
    double beam;  // the full width of a cone, at most a quarter turn
    double range; // from the robot's centre
    double rate;  // pings a second
} pn_sonar_spec;

typedef struct pn_planner_spec {
    bool known_map;
    double cell_size; // of the robot's map
    double margin;    // the gap from its rim that the robot keeps where there is room
    double gain;      // N for every planned leg; 0 lets the planner choose
} pn_planner_spec;

typedef struct pn_robot_spec {
    char *name;
    pn_pose start;
    pn_vec goal;
    double goal_tolerance;
    pn_body body;
    pn_sonar_spec sonar;
    pn_planner_spec planner;
    PN_ARRAY(pn_given_leg) legs;
} pn_robot_spec;

struct pn_scenario {
    char *name; // the file's, without folder or extension
    pn_world world;
    PN_ARRAY(pn_robot_spec) robots;
    double time_limit;
    uint64_t seed;
};

// As pn_scenario_load, from text. `path` names it in errors, and maps are found relative to it.
pn_scenario *pn_scenario_parse(const char *text, const char *path, const char *const *settings,
                               size_t setting_count, pn_error *error);

#endif
