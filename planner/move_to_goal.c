// MOVE TO GOAL: while `goal` holds, follow heading = N * sigma + a towards the goal, and stop
// there. The desired state is the goal at any heading, so N is free to give the cheapest curve.
#include "planner/processes.h"

#include "planner/local/local_planner.h"

pn_choice pn_move_to_goal(const pn_situation *in)
{
    pn_target goal = {.at = in->aim, .beyond = in->aim, .next = in->aim};
    pn_choice choice = pn_choose_leg(in, PN_GOAL, &goal, 1);
    choice.arrival = PN_STOP;
    return choice;
}
