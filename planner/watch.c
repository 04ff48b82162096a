#include "planner/watch.h"

void pn_watch_leg(pn_watch *watch, pn_tolls *tolls, const pn_leg *leg, pn_pose pose,
                  double odometer)
{
    watch->points.count = watch->passed = 0;
    if (leg->kind == PN_SPIN)
        return;
    double length = leg->kind == PN_ARC ? leg->turn / leg->curvature : INFINITY;
    pn_walk walk = pn_walk_from(leg, pose);
    while (walk.length < length && pn_walk_on(&walk, leg, pn_toll_spacing(tolls), 0)) {
        pn_watched_point point = {walk.at, odometer + walk.length, pn_toll_at(tolls, walk.at)};
        if (!PN_PUSH(watch->points, point))
            tolls->tiles.exhausted = true;
    }
}

double pn_watch_rise(pn_watch *watch, pn_tolls *tolls, double odometer, double length)
{
    const pn_watched_point *points = watch->points.items;
    while (watch->passed < watch->points.count && points[watch->passed].odometer < odometer)
        watch->passed++;
    int rise = 0;
    for (size_t i = watch->passed;
         i < watch->points.count && points[i].odometer < odometer + length; i++) {
        int toll = pn_toll_at(tolls, points[i].at);
        if (toll >= PN_TOLL_TOO_NEAR && points[i].toll < PN_TOLL_TOO_NEAR)
            return INFINITY;
        rise += toll > points[i].toll ? toll - points[i].toll : 0;
    }
    return rise * pn_toll_spacing(tolls) / PN_TOLL_UNIT;
}
