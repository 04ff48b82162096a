#include "sensors/mapping/lidar_sectors.h"

#include <stdlib.h>

// Radians. A bundle is about this wide; rays further apart than the next prove nothing at all.
static const double BUNDLE = PN_PI / 36;
static const double WIDEST_GAP = PN_PI / 2;
// Standard deviations. A hit is remembered as this much further off, or the worst noise would stay.
static const double BENEFIT_OF_DOUBT = 3;

bool pn_lidar_sectors_init(pn_lidar_sectors *bundles, const pn_scan *scan)
{
    double spacing = scan->beams[1].angle - scan->beams[0].angle;
    bool closes_the_ring =
        spacing * (scan->count + 0.5) > 2 * PN_PI && spacing * (scan->count - 0.5) < 2 * PN_PI;
    *bundles = (pn_lidar_sectors){
        .scan = scan,
        .spacing = spacing,
        .gaps = closes_the_ring ? scan->count : scan->count - 1,
        .stride = (int)pn_clamp(round(BUNDLE / spacing), 1, scan->count),
    };
    bundles->count = (bundles->gaps + bundles->stride - 1) / bundles->stride;
    bundles->hits = calloc(bundles->count, sizeof(pn_hit));
    bundles->earlier = calloc(bundles->count, sizeof(pn_hit));
    for (int i = 0; bundles->hits && i < bundles->count; i++)
        bundles->hits[i].distance = INFINITY;
    return bundles->hits && bundles->earlier;
}

void pn_lidar_sectors_free(pn_lidar_sectors *bundles)
{
    free(bundles->hits);
    free(bundles->earlier);
}

// The index may lie just past either end, and then goes round.
static const pn_beam *ray(const pn_lidar_sectors *bundles, int index)
{
    int count = bundles->scan->count;
    return &bundles->scan->beams[index < 0        ? index + count
                                 : index >= count ? index - count
                                                  : index];
}

// A wall that comes nearer from ray to ray, and that the next ray misses, may have come on almost
// as far as that ray. Along a straight line the readings' reciprocals change evenly.
static double nearest_tip(const pn_lidar_sectors *bundles, int index, int way)
{
    double own = ray(bundles, index)->reading;
    bool is_at_an_end =
        bundles->gaps < bundles->scan->count && (index == 0 || index == bundles->gaps);
    double before = ray(bundles, index - way)->reading;
    if (is_at_an_end || before <= own || ray(bundles, index + way)->reading < before)
        return own;
    return own * before / (2 * before - own);
}

static void keep_nearer(pn_hit *kept, pn_hit hit)
{
    if (hit.distance < kept->distance)
        *kept = hit;
}

// A thin wall vanishes when it is seen edge on, so each bundle goes on allowing for earlier hits.
static void carry_hits_over(pn_lidar_sectors *bundles, double drift)
{
    const pn_scan *scan = bundles->scan;
    pn_hit *earlier = bundles->hits;
    bundles->hits = bundles->earlier;
    bundles->earlier = earlier;
    for (int i = 0; i < bundles->count; i++)
        bundles->hits[i].distance = INFINITY;
    for (int i = 0; i < bundles->count; i++) {
        pn_vec sight = pn_sub(earlier[i].at, scan->pose.at);
        double distance = pn_length(sight);
        if (!isfinite(earlier[i].distance) || distance == 0)
            continue;
        double angle = pn_wrap(atan2(sight.y, sight.x) - scan->pose.heading) - scan->beams[0].angle;
        double place = angle / (bundles->spacing * bundles->stride);
        if (place >= 0 && place < bundles->count)
            keep_nearer(
                &bundles->hits[(int)place],
                (pn_hit){pn_step(earlier[i].at, sight, drift / distance), distance + drift});
    }
}

// Between two rays, a square corner may stand nearer than either reading by half their distance.
static pn_sector read_bundle(pn_lidar_sectors *bundles, int index)
{
    const pn_scan *scan = bundles->scan;
    int first = index * bundles->stride;
    int last = first + bundles->stride < bundles->gaps ? first + bundles->stride : bundles->gaps;
    double reach = bundles->hits[index].distance;
    for (int i = first; i < last; i++) {
        const pn_beam *beam = ray(bundles, i);
        double distance = beam->reading + BENEFIT_OF_DOUBT * scan->noise;
        if (beam->reading < scan->range)
            keep_nearer(&bundles->hits[index],
                        (pn_hit){pn_step(scan->pose.at, beam->right, distance), distance});
        reach = pn_min(reach, pn_min(nearest_tip(bundles, i, 1), nearest_tip(bundles, i + 1, -1)));
    }
    return (pn_sector){
        .angle = pn_wrap(scan->pose.heading + ray(bundles, first)->angle),
        .width = bundles->spacing * (last - first),
        .right = ray(bundles, first)->right,
        .left = ray(bundles, last)->left,
        .reach = bundles->spacing > WIDEST_GAP ? 0 : reach * (1 - bundles->spacing / 2),
    };
}

void pn_lidar_sectors_read(pn_lidar_sectors *bundles, double speed, pn_sector *sectors)
{
    carry_hits_over(bundles, speed * (bundles->scan->time - bundles->time));
    bundles->time = bundles->scan->time;
    for (int i = 0; i < bundles->count; i++)
        sectors[i] = read_bundle(bundles, i);
}
