#include "sensors/sonar.h"

void pn_sonar_init(pn_sonar *sonar, const pn_sonar_spec *spec)
{
    sonar->scan = (pn_scan){.width = spec->beam, .range = spec->range, .count = spec->count};
    for (int i = 0; i < spec->count; i++) {
        double angle = 2 * PN_PI * i / spec->count;
        sonar->scan.beams[i].angle = angle;
        sonar->transducers[i] = (pn_transducer){
            .right = pn_direction(angle - spec->beam / 2),
            .left = pn_direction(angle + spec->beam / 2),
        };
    }
}

const pn_scan *pn_sonar_ping(pn_sonar *sonar, const pn_world *world, pn_pose pose)
{
    pn_scan *scan = &sonar->scan;
    pn_vec facing = pn_direction(pose.heading);
    scan->pose = pose;
    for (int i = 0; i < scan->count; i++) {
        pn_transducer *transducer = &sonar->transducers[i];
        pn_beam *beam = &scan->beams[i];
        beam->right = pn_rotate(transducer->right, facing);
        beam->left = pn_rotate(transducer->left, facing);
        pn_cone cone = {pose.at, beam->right, beam->left};
        beam->reading = pn_world_echo(world, &cone, scan->range, &transducer->hint);
    }
    return scan;
}
