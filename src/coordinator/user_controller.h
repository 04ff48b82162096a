// Stands in for the planner: asks the user's controller for orders, and carries them out within the
// body's limits and the navigation law, whatever they are.
#ifndef PN_COORDINATOR_USER_CONTROLLER_H
#define PN_COORDINATOR_USER_CONTROLLER_H

#include "planner/config.h"
#include "planner/proposal.h"

struct pn_robot;

// Starts zeroed, which is no pilot.
typedef struct pn_user_controller {
    pn_controller controller;
    void *self;
    pn_robot_info info;
    bool is_due; // a step has begun since the controller was last asked
    size_t goal; // that it was last told of

    pn_order order; // as the controller left it
    pn_order held;  // the same, within the limits
    pn_order_status status;
    long refusals;
} pn_user_controller;

// Whether the library can use the controller.
bool pn_controller_check(const pn_controller *controller, pn_error *error);

// Gives the robot a pilot, in place of any that it had.
bool pn_user_controller_start(struct pn_robot *robot, const pn_controller *controller,
                              double period, uint64_t seed, pn_error *error);
void pn_user_controller_free(pn_user_controller *pilot);

// As pn_planner_review and pn_planner_drive. Driving also sets the turn rate of a steered leg.
pn_proposal pn_user_controller_review(struct pn_robot *robot, const pn_planner_input *report);
pn_drive pn_user_controller_drive(struct pn_robot *robot, double period);

#endif
