// The sonar ring and the lidar: the one place where the robot meets the true world.
#ifndef PN_SENSORS_SIMULATION_RANGEFINDER_H
#define PN_SENSORS_SIMULATION_RANGEFINDER_H

#include "base/random.h"
#include "scenes/scenario/scenario.h"
#include "sensors/scan.h"

typedef struct pn_transducer {
    pn_vec right, left; // the cone's edges, for a robot that faces east
    size_t hint;        // the surface that it last heard
} pn_transducer;

typedef struct pn_rangefinder {
    pn_scan scan; // the latest
    pn_transducer *transducers;
    double rate;
    double least_cosine; // of the angle of incidence at which a flat face still answers
    pn_random *random;   // NULL if it has no faults to draw
} pn_rangefinder;

// All that can be sensed at one instant.
typedef struct pn_surroundings {
    const pn_world *world;
    const pn_disc *bodies; // movers and other robots
    size_t body_count;
} pn_surroundings;

// Its faults are drawn from this stream of the seed. Free it whether or not this succeeds.
bool pn_rangefinder_init(pn_rangefinder *finder, const pn_robot_spec *robot, pn_sensor sensor,
                         uint64_t seed, uint64_t stream);
void pn_rangefinder_free(pn_rangefinder *finder);

const pn_scan *pn_rangefinder_ping(pn_rangefinder *finder, const pn_surroundings *around,
                                   pn_pose pose, double time);

#endif
