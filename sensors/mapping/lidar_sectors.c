#include "sensors/mapping/lidar_sectors.h"

#include <stdlib.h>

// Radians: the approximate width of a sector, and the largest spacing of rays that still shows any
// free space.
static const double SECTOR_WIDTH = PN_PI / 36;
static const double WIDEST_GAP = PN_PI / 2;
// Standard deviations added to a stored hit's distance. Otherwise the reading with the worst noise
// would be kept for ever.
static const double HIT_MARGIN = 3;

bool pn_lidar_sectors_init(pn_lidar_sectors *lidar, const pn_scan *scan)
{
    double spacing = pn_ray_spacing(scan);
    bool is_full_circle =
        spacing * (scan->count + 0.5) > 2 * PN_PI && spacing * (scan->count - 0.5) < 2 * PN_PI;
    *lidar = (pn_lidar_sectors){
        .scan = scan,
        .spacing = spacing,
        .gaps = is_full_circle ? scan->count : scan->count - 1,
        .stride = (int)pn_clamp(round(SECTOR_WIDTH / spacing), 1, scan->count),
    };
    lidar->count = (lidar->gaps + lidar->stride - 1) / lidar->stride;
    lidar->hits = calloc(lidar->count, sizeof(pn_hit));
    lidar->previous_hits = calloc(lidar->count, sizeof(pn_hit));
    for (int i = 0; lidar->hits && i < lidar->count; i++)
        lidar->hits[i].distance = INFINITY;
    return lidar->hits && lidar->previous_hits;
}

void pn_lidar_sectors_free(pn_lidar_sectors *lidar)
{
    free(lidar->hits);
    free(lidar->previous_hits);
}

// An index just past either end wraps around.
static const pn_beam *ray(const pn_lidar_sectors *lidar, int index)
{
    int count = lidar->scan->count;
    return &lidar->scan->beams[index < 0 ? index + count : index >= count ? index - count : index];
}

// If a wall gets nearer from ray to ray and the next ray misses it, it may extend almost to that
// ray. The reciprocal of the range is extrapolated, as it is nearly linear along a straight wall.
static double extrapolated_range(const pn_lidar_sectors *lidar, int index, int step)
{
    double own = pn_free_range(lidar->scan, ray(lidar, index));
    bool is_at_an_end = lidar->gaps < lidar->scan->count && (index == 0 || index == lidar->gaps);
    double before = ray(lidar, index - step)->reading;
    if (is_at_an_end || before <= own || ray(lidar, index + step)->reading < before)
        return own;
    return own * before / (2 * before - own);
}

static void keep_nearer(pn_hit *kept, pn_hit hit)
{
    if (hit.distance < kept->distance)
        *kept = hit;
}

// A thin wall is invisible when seen edge-on, so each sector also keeps its nearest earlier hit.
static void carry_hits_over(pn_lidar_sectors *lidar, double drift)
{
    const pn_scan *scan = lidar->scan;
    pn_hit *previous_hits = lidar->hits;
    lidar->hits = lidar->previous_hits;
    lidar->previous_hits = previous_hits;
    for (int i = 0; i < lidar->count; i++)
        lidar->hits[i].distance = INFINITY;
    for (int i = 0; i < lidar->count; i++) {
        pn_vec offset = pn_sub(previous_hits[i].at, pn_scan_origin(scan));
        double distance = pn_length(offset);
        if (!isfinite(previous_hits[i].distance) || distance == 0)
            continue;
        double angle =
            pn_wrap(atan2(offset.y, offset.x) - scan->pose.heading) - scan->beams[0].angle;
        angle += angle < 0 ? 2 * PN_PI : angle >= 2 * PN_PI ? -2 * PN_PI : 0;
        double place = angle / (lidar->spacing * lidar->stride);
        if (place >= 0 && place < lidar->count)
            keep_nearer(
                &lidar->hits[(int)place],
                (pn_hit){pn_step(previous_hits[i].at, offset, drift / distance), distance + drift});
    }
}

// A right-angled corner between two rays may be nearer than both readings by half the rays'
// distance.
static pn_sector read_sector(pn_lidar_sectors *lidar, int index)
{
    const pn_scan *scan = lidar->scan;
    int first = index * lidar->stride;
    int last = first + lidar->stride < lidar->gaps ? first + lidar->stride : lidar->gaps;
    double reach = lidar->hits[index].distance;
    for (int i = first; i < last; i++) {
        const pn_beam *beam = ray(lidar, i);
        double distance = beam->reading + HIT_MARGIN * scan->noise;
        if (pn_has_echo(scan, beam))
            keep_nearer(&lidar->hits[index],
                        (pn_hit){pn_step(pn_scan_origin(scan), beam->right, distance), distance});
        reach = pn_min(
            reach, pn_min(extrapolated_range(lidar, i, 1), extrapolated_range(lidar, i + 1, -1)));
    }
    return (pn_sector){
        .angle = pn_wrap(scan->pose.heading + ray(lidar, first)->angle),
        .width = lidar->spacing * (last - first),
        .right = ray(lidar, first)->right,
        .left = ray(lidar, last)->left,
        .reach = lidar->spacing > WIDEST_GAP ? 0 : reach * (1 - lidar->spacing / 2),
        .apex = pn_scan_origin(scan),
    };
}

void pn_lidar_sectors_read(pn_lidar_sectors *lidar, double speed, pn_sector *sectors)
{
    carry_hits_over(lidar, speed * (lidar->scan->time - lidar->time));
    lidar->time = lidar->scan->time;
    for (int i = 0; i < lidar->count; i++)
        sectors[i] = read_sector(lidar, i);
}
