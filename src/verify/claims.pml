/* The part of the model that is not generated: the world that answers the logic, the assumptions
 * about it, and the claims. Whatever depends on geometry is a free choice. */

/* The logic's state. */
int state;
byte step = review, mode = stopped, cause, proposition;
bool at_rest = true;

/* The assumptions. Each becomes true at a time of the world's choosing, or never. */
bool spent;   /* there are no more goals and their turns, given legs, zones to block or steps to backtrack */
bool settled; /* besides, nothing else moves and no leg takes the robot any further */

#define is_finite(a) ( \
    step == review && (a == leg_given || a == at_stop || a == turn_round || \
                       a == turn_to_heading) || \
    step == block_path && a == succeeded || \
    step == backtrack && a == needs_smoothing)

/* The answers that mean that time has passed since the last switch, other than by a turn. */
#define takes_time(a) ( \
    step == review && (a == no_event || a == hold || a == obstacle_near || a == goal_clear || \
                       a == goal_moved || a == give_way) || \
    step == check_progress && a != stood || \
    step >= drive && a == 0)

#define waits(a) (step >= choose_leg && step < drive && a == keep)

#define is_assumed(a) (!(spent && is_finite(a)) && !(settled && (takes_time(a) || waits(a))))

/* What the claims speak of. */
byte rows = 1; /* of the table, that allow the last switch */
byte ended;    /* the cause that ended the run */
bool time_passes;

active proctype planner()
{
    byte answer, old_mode;
end:
    do
    :: atomic {
        !ended ->
        if
        :: step == review && !spent -> spent = true
        :: step == review && !settled -> spent = true; settled = true
        :: skip
        fi;
        choose_answer;
        time_passes = takes_time(answer) ||
                      step == review && mode == path_smoothing && answer == leg_arrived;
        old_mode = mode;
        c_code {
            now.state = STATE.successors[Pplanner->answer] - 1;
            now.step = STATE.step;
            now.mode = STATE.mode;
            now.cause = STATE.cause;
            now.proposition = STATE.proposition;
            now.at_rest = STATE.at_rest;
        };
        if
        :: step == switch_mode ->
            rows = matching_rows;
            printf("@switch %d %d %d %d %d\n", old_mode, mode, cause, proposition, rows);
            ended = (mode == stopped && cause != at_stop -> cause : no_event)
        :: else
        fi;
        answer = 0; old_mode = 0
       }
    od
}

ltl no_deadlock { [] (rows >= 1) }
ltl one_row { [] (rows <= 1) }
ltl one_mode { [] (step == switch_mode -> mode == proposition) }
ltl time_advances { (<> spent && [] !ended) -> [] <> time_passes }
ltl arrives { <> settled -> <> ended }
ltl rests_first {
    [] ((step >= look_around && step <= wait_aside || ended == no_route || ended == trapped) ->
        at_rest)
}
