// The free space that pings from one spot have proved: a star of wedges, exact and with no grid.
#ifndef PN_SENSORS_MAPPING_FREE_SPACE_H
#define PN_SENSORS_MAPPING_FREE_SPACE_H

#include "base/shapes.h"

enum {
    PN_MAX_WEDGES = 1024
};

// A part of a disc that one ping found empty, at most a quarter turn wide.
typedef struct pn_sector {
    double angle, width; // from its right edge
    pn_vec right, left;
    double reach;
    bool is_news; // the map has yet to take it in
} pn_sector;

// The directions from this edge counter-clockwise to the next wedge's.
typedef struct pn_wedge {
    double angle; // of the edge, in (-pi, pi]
    pn_vec edge;
    double reach; // 0 where no cone has looked
    bool is_news;
} pn_wedge;

typedef struct pn_free_space {
    pn_vec centre;
    double least_reach;
    int pings;
    int count;
    pn_wedge wedges[PN_MAX_WEDGES]; // by angle
} pn_free_space;

void pn_free_space_clear(pn_free_space *horizon, pn_vec centre);
void pn_free_space_copy(pn_free_space *to, const pn_free_space *from);

// Adds a ping from the horizon's centre. The wedges that its news lengthens become the news.
void pn_free_space_add(pn_free_space *horizon, const pn_sector *sectors, int count);

// The radius of the largest disc about the point that is proved free.
double pn_free_space_depth(const pn_free_space *horizon, pn_vec point);

// Whether the half of the disc on the side of `facing` is proved free, for sensors that are blind
// behind. Only wedges where no cone has looked are let off for the other half.
bool pn_free_space_covers_front(const pn_free_space *horizon, pn_disc disc, pn_vec facing);

#endif
