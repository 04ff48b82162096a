#include "src/logs/plot/trail.h"

// Drops every second sample, or every second switch if switches fill half the capacity.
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
    if (!point.is_switch && trail->samples++ % (UINT64_C(1) << trail->halvings) != 0)
        return;
    if (trail->points.count == PN_TRAIL_CAPACITY)
        decimate(trail);
    if (!PN_PUSH(trail->points, point))
        trail->exhausted = true;
}

// A robot at rest keeps its direction, so that only a real change of direction is marked.
void pn_trail_add_state(pn_trail *trail, const pn_state *state)
{
    if (state->speed != 0)
        trail->is_reverse = state->speed < 0;
    trail->has_reversed |= trail->is_reverse;
    pn_trail_add(trail,
                 (pn_trail_point){
                     {state->x, state->y}, state->mode, false, trail->is_reverse, state->heading});
}

void pn_trail_add_switch(pn_trail *trail, const pn_transition *transition)
{
    pn_trail_add(trail, (pn_trail_point){{transition->x, transition->y},
                                         transition->to,
                                         true,
                                         trail->is_reverse,
                                         transition->heading});
}
