#include "planner/grid/one_cell_robot.h"

static bool may_advance(pn_one_cell_robot robot, pn_one_cell_robot_view view, bool remembers)
{
    bool came_from_there = view.here.entered && view.here.way_back == robot.compass;
    return view.ahead_is_open && !view.ahead.dead_end && !came_from_there &&
           !(remembers && view.ahead.visited);
}

pn_one_cell_robot_step pn_one_cell_robot_next(pn_one_cell_robot robot, pn_one_cell_robot_view view,
                                              bool remembers)
{
    pn_one_cell_robot_step step = {
        .move = robot.compass, .robot = robot, .here = view.here, .ahead = view.ahead};
    step.here.visited = true;

    if (robot.tried == PN_STRAIGHT_MOVES && !view.here.entered) {
        step.action = PN_GRID_GIVE_UP;
    } else if (robot.tried == PN_STRAIGHT_MOVES) {
        step.action = PN_GRID_STEP_BACK;
        step.move = view.here.way_back;
        step.here.dead_end = true;
        step.robot = (pn_one_cell_robot){pn_cell_after(robot.at, step.move), robot.compass, 0};
    } else if (may_advance(robot, view, remembers)) {
        step.action = PN_GRID_ADVANCE;
        step.ahead = (pn_one_cell_robot_note){
            .visited = true, .entered = true, .way_back = pn_move_reversed(step.move) & 3};
        step.robot = (pn_one_cell_robot){pn_cell_after(robot.at, step.move), robot.compass, 0};
    } else {
        step.action = PN_GRID_REFUSE;
        step.robot =
            (pn_one_cell_robot){robot.at, pn_move_turned(robot.compass, 1), robot.tried + 1};
    }
    return step;
}
