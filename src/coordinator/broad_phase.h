// The broad phase over all moving bodies: which can sense each other, and which may collide.
#ifndef PN_COORDINATOR_BROAD_PHASE_H
#define PN_COORDINATOR_BROAD_PHASE_H

#include "scenes/world/mover_state.h"
#include "src/coordinator/robot.h"

// Metres from a robot's outline. A mover that would appear nearer is left out of the run.
#define PN_LEAST_APPEARANCE_GAP 1.0

// A robot and another body. The bodies are numbered: the robots first, and then the movers.
typedef struct pn_pair {
    int robot, other;
    double time;           // of their contact, or of the mover's appearance
    double followed_until; // by the narrow phase
} pn_pair;

typedef PN_ARRAY(pn_pair) pn_pairs;

typedef struct pn_broad_phase {
    pn_mover_state *movers;
    pn_robot *robots;
    int robot_count;
    double from, to;        // the tick
    pn_placed *placed;      // the robots, as the tick began
    pn_box_tree robot_tree; // where they may be during it
    pn_pairs pairs;         // those that may come nearer in this tick than anything has yet
    pn_pairs appearances;   // of movers, in this tick and perhaps too near the robot
    pn_pairs near_people;   // that may be within the comfort distance; in the order of the robots

    PN_ARRAY(int) found; // scratch, with room for the result of any query
    pn_placed *nearby;   // likewise
    double *catches;     // scratch: the time at which each robot catches its goal
} pn_broad_phase;

bool pn_broad_phase_init(pn_broad_phase *self, pn_mover_state *movers, pn_robot *robots,
                         int robot_count);
void pn_broad_phase_free(pn_broad_phase *self);

// Notes where everything is at the start of a tick. False if memory ran out.
bool pn_broad_phase_gather(pn_broad_phase *self, double time, double period);

// What one robot's sensors could reach. Valid until the next call.
pn_surroundings pn_broad_phase_around(pn_broad_phase *self, int robot, double range);

// The index among the world's movers of a body that is one.
static inline size_t pn_mover_index(const pn_broad_phase *self, int body)
{
    return (size_t)(body - self->robot_count);
}

// NULL for a robot.
static inline const pn_mover *pn_mover_of(const pn_broad_phase *self, int body)
{
    return body < self->robot_count
               ? NULL
               : &self->movers->world->movers.items[pn_mover_index(self, body)];
}

#endif
