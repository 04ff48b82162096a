#include "src/logs/plot/trail.h"

// Drops every second plain point, or every second switch if switches fill half the capacity.
static void decimate(pn_trail *trail)
{
    pn_trail_point *points = trail->points.items;
    size_t switches = 0;
    for (size_t i = 0; i < trail->points.count; i++)
        switches += points[i].is_switch;
    bool drop_switches = switches > PN_TRAIL_CAPACITY / 2;
    trail->halvings += !drop_switches;

    size_t kept = 0;
    size_t met = 0;
    for (size_t i = 0; i < trail->points.count; i++)
        if (points[i].is_switch != drop_switches || met++ % 2 == 0)
            points[kept++] = points[i];
    trail->points.count = kept;
}

void pn_trail_add(pn_trail *trail, pn_trail_point point)
{
    if (!point.is_switch && trail->offered++ % (UINT64_C(1) << trail->halvings) != 0)
        return;
    if (trail->points.count == PN_TRAIL_CAPACITY)
        decimate(trail);
    if (!PN_PUSH(trail->points, point))
        trail->exhausted = true;
}
