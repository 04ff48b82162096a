// Free evidence: marks the cells that lie wholly inside a horizon.
#ifndef PN_SENSORS_PROOF_H
#define PN_SENSORS_PROOF_H

#include "sensors/horizon.h"
#include "sensors/map.h"

void pn_prove_free(pn_map *map, const pn_horizon *horizon);

#endif
