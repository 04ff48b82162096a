#include "planner/local/leg_validator.h"

// Notes the leg's points up to the odometer reading, each with the toll that it has now or with 0.
static void note_points(pn_leg_validator *watch, pn_costmap *tolls, double until,
                        bool accepts_tolls)
{
    pn_walk *walk = &watch->walk;
    while (watch->start + walk->length < pn_min(until, watch->end) &&
           pn_walk_on(walk, &watch->leg, pn_cost_spacing(tolls), 0)) {
        int toll = accepts_tolls ? pn_cost_at(tolls, walk->at) : 0;
        if (!PN_PUSH(watch->points,
                     (pn_accepted_point){walk->at, watch->start + walk->length, toll}))
            tolls->tiles.exhausted = true;
    }
}

void pn_validator_accept(pn_leg_validator *watch, pn_costmap *tolls, const pn_leg *leg,
                         const pn_motion *motion, double length)
{
    watch->points.count = watch->passed = 0;
    watch->leg = *leg;
    watch->walk = pn_walk_from(leg, motion->pose);
    watch->start = motion->odometer;
    watch->end = leg->kind == PN_GUIDED ? INFINITY
                 : leg->kind == PN_ARC  ? watch->start + leg->turn / leg->curvature
                                        : watch->start;
    note_points(watch, tolls, watch->start + length, true);
}

double pn_validator_cost_rise(pn_leg_validator *watch, pn_costmap *tolls, double odometer,
                              double length)
{
    note_points(watch, tolls, odometer + length, false);
    const pn_accepted_point *points = watch->points.items;
    while (watch->passed < watch->points.count && points[watch->passed].odometer < odometer)
        watch->passed++;
    int rise = 0;
    for (size_t i = watch->passed;
         i < watch->points.count && points[i].odometer < odometer + length; i++) {
        int toll = pn_cost_at(tolls, points[i].at);
        if (toll >= PN_COST_LETHAL && points[i].toll < PN_COST_LETHAL)
            return INFINITY;
        rise += toll > points[i].toll ? toll - points[i].toll : 0;
    }
    return rise * pn_cost_spacing(tolls) / PN_COST_UNIT;
}
