#include "scenes/scenario/sections.h"

static const pn_section MAIN_SECTIONS[] = {
    {PN_SCENARIO_KEYS, "at the top level"},
    {PN_WORLD_KEYS, "under 'world'"},
    {PN_ROBOT_KEYS, "under 'robot'"},
    {PN_SONAR_KEYS, "under 'robot.sonar'"},
    {PN_PLANNER_KEYS, "under 'planner'"},
    {PN_REQUIRE_KEYS, "under 'require'"},
    {0},
};

// Wrong indentation moves keys between the main sections. Elsewhere the advice would mislead: a
// `radius` in an obstacle was not meant for the robot.
bool pn_read_section(const pn_node *section, const pn_key *keys, void *target, pn_error *error)
{
    bool is_main = false;
    for (const pn_section *known = MAIN_SECTIONS; known->keys; known++)
        is_main |= known->keys == keys;
    return pn_read_keys(section, keys, is_main ? MAIN_SECTIONS : NULL, target, error);
}
