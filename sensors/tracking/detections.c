#include "sensors/tracking/detections.h"

// In expected radii: the most by which a cone's edge may read further than the object's nearest
// point; the gap that separates two objects; and the widest that can move.
static const double EDGE_DEPTH = 1.3, SEPARATION = 0.8, WIDEST = 12;

// A share of the radius. No real object is exactly a disc.
static const double SHAPE_ERROR = 0.04;

// Standard deviations of noise that a difference of two readings must exceed.
static const double SIGNIFICANT = 4;

int pn_adjacent_beam(const pn_scan *scan, int index, int side)
{
    int other = index + side;
    if (scan->width == 0 && other >= 0 && other < scan->count)
        return other;
    other = (other + scan->count) % scan->count;
    double spacing = scan->width > 0 ? 2 * scan->width : 1.5 * pn_ray_spacing(scan);
    bool is_near = fabs(pn_wrap(scan->beams[other].angle - scan->beams[index].angle)) < spacing;
    return is_near && other != index ? other : -1;
}

// Every echo is a detection, since two objects side by side look like one that two cones meet.
static pn_detection detect_in_cone(const pn_scan *scan, int index, double radius)
{
    const pn_beam *beam = &scan->beams[index];
    pn_vec axis = pn_add(beam->right, beam->left);
    pn_detection found = {index,
                          1,
                          beam->apex,
                          pn_scale(axis, 1 / pn_length(axis)),
                          scan->width / 2,
                          beam->reading,
                          .range_spread = scan->noise + SHAPE_ERROR * radius};
    for (int flank = 0; flank < 2; flank++) {
        int other = pn_adjacent_beam(scan, index, 2 * flank - 1);
        double reading = other < 0 ? 0 : scan->beams[other].reading;
        double depth = reading - beam->reading;
        bool is_close = other >= 0 && fabs(depth) < EDGE_DEPTH * radius && reading < scan->range;
        bool is_further = depth > 0 || (depth == 0 && flank == 1);
        found.flanks[flank].kind = !is_further ? PN_FLANK_HIDDEN
                                   : is_close  ? PN_FLANK_HIT
                                               : PN_FLANK_OPEN;
        found.flanks[flank].range = reading;
        found.flanks[flank].beam = other;
        found.may_be_edge |= is_close && !is_further;
        if (!is_further)
            found.range_spread = scan->noise + radius / 8;
    }
    return found;
}

static const pn_beam *ray_of(const pn_scan *scan, const pn_detection *found, int place)
{
    return &scan->beams[(found->first + place) % scan->count];
}

static pn_vec hit_of(const pn_beam *ray)
{
    return pn_scale(ray->right, ray->reading);
}

// The algebraic fit of Kasa (1976), about the mean of the hits. The result is relative to the apex,
// and its radius is not finite if they lie on a line.
static double fit_circle(const pn_scan *scan, const pn_detection *found, pn_vec *centre)
{
    pn_vec mean = {0, 0};
    for (int i = 0; i < found->count; i++)
        mean = pn_step(mean, hit_of(ray_of(scan, found, i)), 1.0 / found->count);
    double xx = 0;
    double xy = 0;
    double yy = 0;
    pn_vec skew = {0, 0};
    for (int i = 0; i < found->count; i++) {
        pn_vec own = pn_sub(hit_of(ray_of(scan, found, i)), mean);
        xx += own.x * own.x;
        xy += own.x * own.y;
        yy += own.y * own.y;
        skew = pn_step(skew, own, pn_dot(own, own) / 2);
    }
    pn_vec offset = pn_scale((pn_vec){skew.x * yy - skew.y * xy, skew.y * xx - skew.x * xy},
                             1 / (xx * yy - xy * xy));
    *centre = pn_add(mean, offset);
    return sqrt(pn_dot(offset, offset) + (xx + yy) / found->count);
}

// Replaces the rough figures if the hits lie on a circle, and cover enough of it.
static void refine_by_circle(const pn_scan *scan, pn_detection *found, double chord, double widest)
{
    pn_vec centre;
    double radius = fit_circle(scan, found, &centre);
    double distance = pn_length(centre);
    double spread = SHAPE_ERROR * radius +
                    8 * scan->noise * radius * radius / (chord * chord * sqrt(found->count));
    if (!(2 * radius < widest && spread < radius / 3 && distance > found->range))
        return;
    for (int i = 0; i < found->count; i++)
        if (fabs(pn_distance(hit_of(ray_of(scan, found, i)), centre) - radius) >
            SHAPE_ERROR * radius + SIGNIFICANT * scan->noise)
            return;
    found->axis = pn_scale(centre, 1 / distance);
    found->half_width = 0;
    found->range = distance - radius;
    found->radius = radius;
    found->range_spread = SHAPE_ERROR * radius + scan->noise;
    found->radius_spread = spread;
}

// False if the rays' object is too wide to move.
static bool describe_rays(const pn_scan *scan, double radius, pn_detection *found)
{
    const pn_beam *ends[] = {ray_of(scan, found, 0), ray_of(scan, found, found->count - 1)};
    double chord = pn_distance(hit_of(ends[0]), hit_of(ends[1]));
    found->half_width = pn_ray_spacing(scan) * found->count / 2;
    if (chord > WIDEST * radius || found->half_width > PN_PI / 2)
        return false;
    found->apex = ends[0]->apex;
    found->axis = pn_direction(scan->pose.heading + ends[0]->angle +
                               found->half_width * (1 - 1.0 / found->count));
    found->range = INFINITY;
    for (int i = 0; i < found->count; i++)
        found->range = pn_min(found->range, ray_of(scan, found, i)->reading);
    bool is_whole = true;
    for (int flank = 0; flank < 2; flank++) {
        int other = pn_adjacent_beam(scan, (int)(ends[flank] - scan->beams), 2 * flank - 1);
        bool is_open = other >= 0 && scan->beams[other].reading > ends[flank]->reading;
        found->flanks[flank].kind = is_open ? PN_FLANK_OPEN : PN_FLANK_HIDDEN;
        is_whole &= is_open;
    }
    found->range_spread = scan->noise + radius / (is_whole ? 8 : 3);
    if (is_whole) {
        double sine = sin(found->half_width);
        found->radius =
            pn_min(found->range * sine / (1 - sine),
                   chord / 2 + found->range * 2 * found->half_width / found->count + radius / 4);
        found->radius_spread = found->radius / 3;
    }
    if (found->count >= 3)
        refine_by_circle(scan, found, chord, WIDEST * radius);
    return true;
}

// A convex object's range falls to one minimum and then rises. So an object ends at a gap, or where
// the range falls again.
static int count_rays_on_object(const pn_scan *scan, int first, int most, double radius)
{
    double tolerance = SIGNIFICANT * scan->noise + 1e-9 * radius;
    double least = scan->beams[first].reading;
    double peak = least;
    int count = 1;
    for (int last = first; count < most; count++) {
        int next = pn_adjacent_beam(scan, last, 1);
        if (next < 0 || !pn_has_echo(scan, &scan->beams[next]))
            break;
        const pn_beam *ray = &scan->beams[next];
        double spacing = ray->reading * pn_ray_spacing(scan);
        if (fabs(ray->reading - scan->beams[last].reading) >
                SEPARATION * radius + spacing + tolerance ||
            (peak > least + tolerance && ray->reading < peak - tolerance))
            break;
        peak = ray->reading < least ? ray->reading : pn_max(peak, ray->reading);
        least = pn_min(least, ray->reading);
        last = next;
    }
    return count;
}

// A full circle of rays is taken from its furthest reading on, so that no object is cut in two.
static int detect_in_rays(const pn_scan *scan, double radius, double range,
                          pn_detection *detections)
{
    int start = 0;
    for (int i = 1; i < scan->count && pn_adjacent_beam(scan, 0, -1) >= 0 &&
                    scan->beams[start].reading < scan->range;
         i++)
        start = scan->beams[i].reading > scan->beams[start].reading ? i : start;
    int count = 0;
    for (int done = 0; done < scan->count;) {
        int first = (start + done) % scan->count;
        pn_detection *found = &detections[count];
        if (!pn_has_echo(scan, &scan->beams[first]) || scan->beams[first].reading > range) {
            done++;
            continue;
        }
        *found = (pn_detection){
            first, .count = count_rays_on_object(scan, first, scan->count - done, radius)};
        done += found->count;
        count += describe_rays(scan, radius, found);
    }
    return count;
}

int pn_detect(const pn_scan *scan, double radius, double range, pn_detection *detections)
{
    if (scan->width == 0)
        return detect_in_rays(scan, radius, range, detections);
    int count = 0;
    for (int i = 0; i < scan->count; i++)
        if (pn_has_echo(scan, &scan->beams[i]) && scan->beams[i].reading <= range)
            detections[count++] = detect_in_cone(scan, i, radius);
    return count;
}
