#include "kinematics/clothoid.h"

#include <assert.h>

static double heading_after(const pn_knot *knot, double sharpness, double distance)
{
    return knot->pose.heading + (knot->curvature + sharpness * distance / 2) * distance;
}

// The mean of exp(i (p t + q t^2 / 2)) for t from -1 to 1, from its Taylor series. The terms obey
// (n + 1) a[n + 1] = i (p a[n] + q a[n - 1]), and the odd ones cancel.
static pn_vec mean_direction(double p, double q)
{
    pn_vec odd = {0, 0};
    pn_vec even = {1, 0};
    pn_vec mean = even;
    double by_odd = 1;
    for (int n = 1; pn_dot(odd, odd) + pn_dot(even, even) > 1e-26; n += 2) {
        double by_even = 1.0 / (n + 1);
        odd = pn_left_of(pn_step(pn_scale(even, p * by_odd), odd, q * by_odd));
        even = pn_left_of(pn_step(pn_scale(odd, p * by_even), even, q * by_even));
        by_odd = 1.0 / (n + 2);
        mean = pn_step(mean, even, by_odd);
    }
    return mean;
}

// The series loses a digit for each few radians that the piece turns, and a blend turns few.
static pn_pose pose_after(const pn_knot *knot, double sharpness, double distance)
{
    double half = distance / 2;
    pn_vec mean =
        mean_direction((knot->curvature + sharpness * half) * half, sharpness * half * half);
    pn_vec way = pn_rotate(mean, pn_direction(heading_after(knot, sharpness, half)));
    return (pn_pose){pn_step(knot->pose.at, way, distance),
                     heading_after(knot, sharpness, distance)};
}

pn_clothoid_path pn_clothoid_start(double heading, double curvature)
{
    return (pn_clothoid_path){1, {{.curvature = curvature, .pose.heading = heading}}};
}

void pn_clothoid_extend(pn_clothoid_path *path, double length, double curvature)
{
    assert(path->count < (int)PN_COUNT(path->knots));
    const pn_knot *last = pn_clothoid_end(path);
    if (last->along + length <= last->along)
        return;
    pn_pose pose = pose_after(last, (curvature - last->curvature) / length, length);
    path->knots[path->count++] = (pn_knot){last->along + length, curvature, pose};
}

static const pn_knot *knot_before(const pn_clothoid_path *path, double along)
{
    const pn_knot *knot = pn_clothoid_end(path);
    while (knot > path->knots && knot->along > along)
        knot--;
    return knot;
}

static double sharpness_after(const pn_clothoid_path *path, const pn_knot *knot)
{
    if (knot == pn_clothoid_end(path))
        return 0;
    return (knot[1].curvature - knot->curvature) / (knot[1].along - knot->along);
}

double pn_clothoid_curvature(const pn_clothoid_path *path, double along)
{
    const pn_knot *knot = knot_before(path, along);
    return knot->curvature + sharpness_after(path, knot) * (along - knot->along);
}

double pn_clothoid_heading(const pn_clothoid_path *path, double along)
{
    const pn_knot *knot = knot_before(path, along);
    return heading_after(knot, sharpness_after(path, knot), along - knot->along);
}

pn_pose pn_clothoid_pose(const pn_clothoid_path *path, double along)
{
    const pn_knot *knot = knot_before(path, along);
    return pose_after(knot, sharpness_after(path, knot), along - knot->along);
}

static double piece_turning(double from, double to, double length)
{
    return from * to >= 0 ? fabs(from + to) / 2 * length
                          : (from * from + to * to) / fabs(to - from) / 2 * length;
}

double pn_clothoid_turning(const pn_clothoid_path *path, double along)
{
    const pn_knot *last = knot_before(path, along);
    double turning =
        piece_turning(last->curvature, pn_clothoid_curvature(path, along), along - last->along);
    for (const pn_knot *knot = path->knots; knot < last; knot++)
        turning += piece_turning(knot->curvature, knot[1].curvature, knot[1].along - knot->along);
    return turning;
}

double pn_clothoid_most_curvature(const pn_clothoid_path *path, double along)
{
    double most = fabs(pn_clothoid_curvature(path, along));
    for (const pn_knot *knot = knot_before(path, along); knot < pn_clothoid_end(path); knot++)
        most = pn_max(most, fabs(knot[1].curvature));
    return most;
}

double pn_clothoid_most_sharpness(const pn_clothoid_path *path, double along)
{
    double most = 0;
    for (const pn_knot *knot = knot_before(path, along); knot < pn_clothoid_end(path); knot++)
        most = pn_max(most, fabs(sharpness_after(path, knot)));
    return most;
}
