/* The processes abstract the C code named beside them. Whatever depends on geometry is a free
 * choice, so the model can do all that a run can, and more. They do not know the table: only the
 * coordinator applies it. */

#define MAX_ATTEMPTS 4 /* legs that get the robot nowhere before it tries something else */

/* The assumptions. Each becomes true at some time of the world's choosing, or never. */
bool spent;   /* no more goals, given legs, ways to rule out, or steps to retrace */
bool settled; /* besides, nothing else moves and no leg takes the robot any further */

/* What the claims speak of. */
byte mode = stopped;
byte holds = halt;  /* the propositions */
byte rows;          /* that fired for the last switch */
mtype ended;        /* the event that ended the run */
bool switching, moving_on;
bool deadlocked;

/* The body, as the acting system reports it. */
bool on_the_spot; /* the leg is a turn that needs no room */
bool moving, arrived, no_room;

/* The planner's memory. */
mtype ending; /* why the leg is to end, once another is found */
bool scripted, must_turn_round, yielding, braking;
byte attempts;
bool has_looked; /* from this very place */

chan ping = [0] of { bit };
chan scan = [0] of { bit, bit };       /* the leg is blocked, the goal is clear */
chan proposal = [0] of { mtype, byte }; /* event, proposition */
chan drive = [0] of { bit };
chan pose = [0] of { bit };

/* sensors/ */
active proctype perceptual()
{
end:
    do
    :: ping ? _ ->
        if
        :: scan ! true, false
        :: !no_room -> scan ! false, false
        :: !no_room -> scan ! false, true
        fi
    od
}

inline propose(why, what)
{
    event = why; proposition = what; on_the_spot = false
}

inline propose_spin(why)
{
    event = why; proposition = smoothpath; on_the_spot = true
}

/* planner/modes.c: pn_proposition_for */
inline propose_leg()
{
    if
    :: propose(ending, smoothpath)
    :: !moving -> propose_spin(ending)
    :: !yielding -> propose(ending, goal)
    :: !yielding -> propose(ending, intergoal)
    :: propose(ending, obstacle)
    fi
}

/* planner/modes.c: pn_mode_process */
inline mode_process()
{
    if
    :: mode == stopped -> ending = started
    :: mode != stopped && arrived -> ending = leg_arrived
    :: mode != stopped && !arrived && !on_the_spot && blocked -> ending = leg_blocked
    :: mode & (move_to_intergoal | obstacle_avoidance) && !arrived && clear && !yielding ->
        ending = goal_clear
    :: mode == move_to_intergoal && !arrived && !blocked && moving -> ending = obstacle_near
    :: mode == move_to_intergoal && no_room -> ending = leg_arrived /* a step retraced */
    :: mode != stopped && !arrived && (on_the_spot || !blocked) -> braking = false
    fi
}

/* planner/recovery/recovery.c */
inline look_around()
{
    propose_spin(stuck);
    has_looked = settled; attempts = 0
}

inline give_up()
{
    if
    :: !settled -> yielding = false; look_around() /* it waits, or doubts its map */
    :: !yielding && !spent -> propose(ending, intergoal) /* it retraces its steps */
    :: !yielding && !spent -> propose_spin(ending)
    :: !yielding -> event = no_route
    :: !yielding -> event = trapped
    :: yielding -> yielding = false; look_around()
    fi
}

/* Ruling a way out starts the count afresh, so attempts are bounded only once the ways are spent.
 * Likewise only a settled world bounds the looks. */
inline set_off()
{
    if
    :: attempts < MAX_ATTEMPTS -> attempts = attempts + spent; propose_leg()
    :: !has_looked -> look_around()
    :: give_up()
    fi
}

/* planner/handover.c */
inline hand_over()
{
    if
    :: !settled && ending == goal_clear -> propose(ending, goal)
    :: !settled && ending == obstacle_near -> propose(ending, obstacle)
    :: !settled && ending != goal_clear && ending != obstacle_near -> propose_leg()
    :: braking = true
    :: braking = false; ending = (ending == leg_arrived -> ending : 0)
    fi
}

/* planner/planner.c */
inline steer()
{
    if
    :: !settled && mode != stopped -> ending = give_way; yielding = true
    :: !settled && mode != stopped && !yielding -> ending = goal_moved
    :: !ending -> mode_process()
    :: ending
    fi;
    if
    :: !ending
    :: ending && moving -> hand_over()
    :: ending && !moving ->
        ending = (ending == goal_clear || ending == obstacle_near -> leg_blocked : ending);
        set_off()
    fi
}

inline review()
{
    if
    :: must_turn_round -> must_turn_round = false; propose_spin(turn_round)
    :: else ->
        if
        :: !moving -> event = at_goal
        :: !moving -> event = trapped
        :: !moving && !settled -> yielding = false; look_around() /* at its aim or refuge */
        :: !settled -> braking = true
        :: steer()
        fi
    fi
}

/* planner/given_legs.c, or a controller of the user's */
inline give_leg()
{
    scripted = true;
    if
    :: propose(leg_given, goal)
    :: propose(leg_given, intergoal)
    :: propose(leg_given, obstacle)
    :: propose(leg_given, smoothpath)
    fi
}

active proctype planning()
{
    bit blocked, clear;
    mtype event;
    byte proposition;
end:
    do
    :: atomic {
        scan ? blocked, clear ->
        if
        :: scripted && !arrived
        :: !spent && !must_turn_round -> give_leg()
        :: scripted && !moving -> event = at_goal
        :: scripted && !moving -> event = no_route
        :: !scripted || arrived -> scripted = false; review()
        fi;
        blocked = false; clear = false
       };
       atomic { proposal ! event, proposition; event = 0; proposition = halt }
    od
}

/* kinematics/ */
inline travel()
{
    moving_on = true; no_room = false; has_looked = false; attempts = 0
}

active proctype acting()
{
end:
    do
    :: atomic {
        drive ? _ ->
        if
        :: mode == stopped || braking && !moving
        :: mode != stopped && on_the_spot && !braking ->
            moving_on = true;
            if
            :: arrived = true
            :: !settled
            fi
        :: mode != stopped && !on_the_spot && !moving && (!scripted || !spent) -> no_room = true
        :: mode != stopped && !on_the_spot && (moving || scripted || !settled) ->
            travel();
            if
            :: moving = false; arrived = scripted
            :: !settled -> moving = true
            :: !settled && (scripted || mode != move_to_goal) -> moving = true; arrived = true
            fi
        fi
       };
       atomic { moving_on = false; pose ! 0 }
    od
}

/* src/coordinator/robot.c. With no row for the event, the coordinator cannot go on. */
inline switch_mode()
{
    atomic {
        rows = 0;
        apply_table();
        printf("@switch %e %d %d %d\n", event, proposition, mode, next_mode);
        rows > 0;
        mode = next_mode; holds = next_holds; switching = true;
        next_mode = 0; next_holds = halt; proposition = halt;
        ending = 0; arrived = false; braking = false; no_room = false
    }
}

active proctype coordinator()
{
    mtype event;
    byte proposition, next_mode, next_holds;
sense:
    atomic {
        event = 0;
        if
        :: !settled -> spent = true; settled = true
        :: !spent -> spent = true
        :: skip
        fi;
        ping ! 0
    };
    atomic {
        proposal ? event, proposition;
        if
        :: event == at_goal && !spent -> event = at_stop
        :: skip
        fi
    };
decide:
    if
    :: event -> switch_mode()
    :: else
    fi;
    atomic {
        switching = false;
        if
        :: event == at_goal || event == no_route || event == contact || event == time_up ->
            ended = event
        :: event == at_stop ->
            yielding = false; scripted = false;
            if
            :: must_turn_round = true
            :: skip
            fi;
            goto sense
        :: event == trapped -> event = time_up; goto decide
        :: event == trapped -> event = contact; goto decide
        :: else ->
            event = 0;
            drive ! 0;
            pose ? _;
            if
            :: goto sense
            :: event = at_goal /* it has caught a moving goal */
            :: event = contact
            :: event = time_up
            fi;
            goto decide
        fi
    }
}

/* `timeout` is true only when no other process can take a step. */
active proctype watchdog()
{
    timeout -> deadlocked = !ended
}

ltl explore { [] (rows >= 0) } /* cannot fail, so that pan lists what it never reached */
ltl no_deadlock { [] !deadlocked }
ltl one_row { [] (rows <= 1) }
ltl one_mode {
    [] (mode == stopped && holds == halt || mode == move_to_goal && holds == goal ||
        mode == move_to_intergoal && holds == intergoal ||
        mode == obstacle_avoidance && holds == obstacle ||
        mode == path_smoothing && holds == smoothpath)
}
ltl time_advances { (<> spent && [] <> switching) -> [] <> moving_on }
ltl arrives {
    (<> settled && [] (ended != contact && ended != time_up)) ->
        <> (ended == at_goal || ended == no_route)
}
