// The readers of a scenario's sections. After a failure, their partial results are freed with the
// scenario.
//
// A large world is slow to load, so what the text lists is read and checked before it. Then
// the world is loaded, and last the robots are placed in it.
#ifndef PN_SCENES_SCENARIO_SECTIONS_H
#define PN_SCENES_SCENARIO_SECTIONS_H

#include "scenes/document/keys.h"
#include "scenes/maps/map_cache.h"
#include "scenes/scenario/scenario.h"

enum {
    PN_MAX_GOALS = 10000 // of one robot
};

// The tables of the main sections.
extern const pn_key PN_SCENARIO_KEYS[], PN_WORLD_KEYS[], PN_ROBOT_KEYS[], PN_SONAR_KEYS[],
    PN_PLANNER_KEYS[], PN_REQUIRE_KEYS[];

// Calls pn_read_keys. If a key of one main section is in another, the error says where it belongs.
bool pn_read_section(const pn_node *section, const pn_key *keys, void *target, pn_error *error);

bool pn_read_box(const pn_node *node, pn_box *box, pn_error *error);

// One of circle, box, polygon or wall.
bool pn_read_shape(const pn_node *node, pn_obstacle *shape, pn_error *error);

// The keys path, speed, repeat and delay of a section, whose other keys the caller checks.
bool pn_read_waypoint_motion(const pn_node *section, pn_waypoint_motion *motion, pn_error *error);

bool pn_read_world(const pn_node *section, pn_world *world, pn_error *error);
bool pn_read_movers(const pn_node *world_section, pn_world *world, pn_error *error);

// Reads the map, and builds the world. It calls the other two, before and after it builds.
bool pn_load_world(const pn_node *section, pn_map_cache *maps, pn_scenario *scenario,
                   pn_error *error);
bool pn_load_people(const pn_node *world_section, pn_scenario *scenario, pn_error *error);
bool pn_check_pedestrians(const pn_node *world_section, const pn_world *world, pn_error *error);

// The section must have inherited its keys. Until the robot is placed, it has one lap of goals.
bool pn_read_robot(pn_document *document, const pn_node *section, pn_robot_spec *robot,
                   pn_error *error);
bool pn_place_robot(const pn_document *document, const pn_node *section, const pn_world *world,
                    pn_robot_spec *robot, pn_error *error);

// Completes the body, whose plain keys have been read.
bool pn_read_body(const pn_node *robot_section, pn_body *body, pn_error *error);

bool pn_read_look(const pn_node *section, pn_look *look, pn_error *error);

// These need the robot's body to have been read.
bool pn_read_sensors(const pn_node *robot_section, pn_robot_spec *robot, pn_error *error);
bool pn_read_start_and_goals(const pn_node *robot_section, pn_robot_spec *robot, pn_error *error);
bool pn_place_start_and_goals(const pn_node *robot_section, const pn_world *world,
                              pn_robot_spec *robot, pn_error *error);

#endif
