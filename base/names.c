#include "pronav/pronav.h"

#include "base/vec.h"

const char *pn_version(void)
{
    return PRONAV_VERSION;
}

const char *pn_mode_name(pn_mode mode)
{
    static const char *const names[] = {"stopped", "move_to_goal", "move_to_intergoal",
                                        "obstacle_avoidance", "path_smoothing"};
    return (size_t)mode < PN_COUNT(names) ? names[mode] : "unknown";
}

const char *pn_outcome_name(pn_outcome outcome)
{
    static const char *const names[] = {"running", "reached", "unreachable", "collided", "timeout"};
    return (size_t)outcome < PN_COUNT(names) ? names[outcome] : "unknown";
}
