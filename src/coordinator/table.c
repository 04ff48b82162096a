#include "src/coordinator/table.h"

enum {
    STOPPED = 1 << PN_STOPPED,
    TO_GOAL = 1 << PN_MOVE_TO_GOAL,
    TO_INTERGOAL = 1 << PN_MOVE_TO_INTERGOAL,
    DETOUR = TO_INTERGOAL | 1 << PN_OBSTACLE_AVOIDANCE,
    TURNING = 1 << PN_PATH_SMOOTHING,
    RUNNING = TO_GOAL | DETOUR | TURNING,
    ANY = STOPPED | RUNNING,
};

// clang-format off
static const pn_rule RULES[] = {
    // from            event             proposition    to                     cause
    {STOPPED,          PN_STARTED,       PN_GOAL,       PN_MOVE_TO_GOAL,       "start"},
    {STOPPED,          PN_STARTED,       PN_INTERGOAL,  PN_MOVE_TO_INTERGOAL,  "start"},
    {STOPPED,          PN_STARTED,       PN_OBSTACLE,   PN_OBSTACLE_AVOIDANCE, "start"},
    {STOPPED,          PN_STARTED,       PN_SMOOTHPATH, PN_PATH_SMOOTHING,     "start"},

    {RUNNING,          PN_LEG_BLOCKED,   PN_GOAL,       PN_MOVE_TO_GOAL,       "leg_blocked"},
    {RUNNING,          PN_LEG_BLOCKED,   PN_INTERGOAL,  PN_MOVE_TO_INTERGOAL,  "leg_blocked"},
    {RUNNING,          PN_LEG_BLOCKED,   PN_OBSTACLE,   PN_OBSTACLE_AVOIDANCE, "leg_blocked"},
    {RUNNING,          PN_LEG_BLOCKED,   PN_SMOOTHPATH, PN_PATH_SMOOTHING,     "leg_blocked"},

    {TO_GOAL | DETOUR, PN_LEG_ARRIVED,   PN_GOAL,       PN_MOVE_TO_GOAL,       "intergoal_reached"},
    {TO_GOAL | DETOUR, PN_LEG_ARRIVED,   PN_INTERGOAL,  PN_MOVE_TO_INTERGOAL,  "intergoal_reached"},
    {TO_GOAL | DETOUR, PN_LEG_ARRIVED,   PN_OBSTACLE,   PN_OBSTACLE_AVOIDANCE, "intergoal_reached"},
    {TO_GOAL | DETOUR, PN_LEG_ARRIVED,   PN_SMOOTHPATH, PN_PATH_SMOOTHING,     "intergoal_reached"},

    {TURNING,          PN_LEG_ARRIVED,   PN_GOAL,       PN_MOVE_TO_GOAL,       "turn_done"},
    {TURNING,          PN_LEG_ARRIVED,   PN_INTERGOAL,  PN_MOVE_TO_INTERGOAL,  "turn_done"},
    {TURNING,          PN_LEG_ARRIVED,   PN_OBSTACLE,   PN_OBSTACLE_AVOIDANCE, "turn_done"},
    {TURNING,          PN_LEG_ARRIVED,   PN_SMOOTHPATH, PN_PATH_SMOOTHING,     "turn_done"},

    {TO_INTERGOAL,     PN_OBSTACLE_NEAR, PN_OBSTACLE,   PN_OBSTACLE_AVOIDANCE, "obstacle_near"},
    {DETOUR,           PN_GOAL_CLEAR,    PN_GOAL,       PN_MOVE_TO_GOAL,       "goal_clear"},
    {ANY,              PN_STUCK,         PN_SMOOTHPATH, PN_PATH_SMOOTHING,     "look_around"},
    {STOPPED,          PN_TURN_ROUND,    PN_SMOOTHPATH, PN_PATH_SMOOTHING,     "turn_round"},

    {RUNNING,          PN_GOAL_MOVED,    PN_GOAL,       PN_MOVE_TO_GOAL,       "goal_moved"},
    {RUNNING,          PN_GOAL_MOVED,    PN_INTERGOAL,  PN_MOVE_TO_INTERGOAL,  "goal_moved"},
    {RUNNING,          PN_GOAL_MOVED,    PN_OBSTACLE,   PN_OBSTACLE_AVOIDANCE, "goal_moved"},
    {RUNNING,          PN_GOAL_MOVED,    PN_SMOOTHPATH, PN_PATH_SMOOTHING,     "goal_moved"},

    {RUNNING,          PN_GIVE_WAY,      PN_OBSTACLE,   PN_OBSTACLE_AVOIDANCE, "give_way"},
    {RUNNING,          PN_GIVE_WAY,      PN_SMOOTHPATH, PN_PATH_SMOOTHING,     "give_way"},

    {ANY,              PN_LEG_GIVEN,     PN_GOAL,       PN_MOVE_TO_GOAL,       "given_leg"},
    {ANY,              PN_LEG_GIVEN,     PN_INTERGOAL,  PN_MOVE_TO_INTERGOAL,  "given_leg"},
    {ANY,              PN_LEG_GIVEN,     PN_OBSTACLE,   PN_OBSTACLE_AVOIDANCE, "given_leg"},
    {ANY,              PN_LEG_GIVEN,     PN_SMOOTHPATH, PN_PATH_SMOOTHING,     "given_leg"},

    {ANY,              PN_AT_STOP,       PN_HALT,       PN_STOPPED,            "stop_reached"},
    {ANY,              PN_AT_GOAL,       PN_HALT,       PN_STOPPED,            "goal_reached"},
    {ANY,              PN_NO_ROUTE,      PN_HALT,       PN_STOPPED,            "no_route"},
    {ANY,              PN_TRAPPED,       PN_HALT,       PN_STOPPED,            "trapped"},
    {ANY,              PN_CONTACT,       PN_HALT,       PN_STOPPED,            "collision"},
    {ANY,              PN_TIME_UP,       PN_HALT,       PN_STOPPED,            "time_limit"},
};
// clang-format on

pn_table pn_transition_table(void)
{
    return (pn_table){RULES, PN_COUNT(RULES)};
}
