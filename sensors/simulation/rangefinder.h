// Simulation of the sonar ring and the lidar. No other part of the robot reads the true world.
#ifndef PN_SENSORS_SIMULATION_RANGEFINDER_H
#define PN_SENSORS_SIMULATION_RANGEFINDER_H

#include "base/random.h"
#include "scenes/scenario/scenario.h"
#include "scenes/world/near_surfaces.h"
#include "sensors/scan.h"

typedef struct pn_transducer {
    pn_vec right, left; // the cone's edges in the robot's frame
} pn_transducer;

typedef struct pn_rangefinder {
    pn_scan scan; // the latest
    pn_transducer *transducers;
    pn_near_surfaces *near;
    double rate;
    double min_cosine; // of the largest angle of incidence that gives a return
    pn_random *random; // NULL if there is no noise or dropout
} pn_rangefinder;

// Everything that can be sensed at one instant.
typedef struct pn_surroundings {
    const pn_world *world;
    const pn_placed *bodies; // movers and other robots
    size_t body_count;
} pn_surroundings;

// Noise and dropout use the given stream of the seed. Call pn_rangefinder_free even if this fails.
bool pn_rangefinder_init(pn_rangefinder *finder, const pn_robot_spec *robot, pn_sensor sensor,
                         uint64_t seed, uint64_t stream);
void pn_rangefinder_free(pn_rangefinder *finder);

const pn_scan *pn_rangefinder_ping(pn_rangefinder *finder, const pn_surroundings *around,
                                   pn_pose pose, double time);

#endif
