#include "scenes/gazebo/ray_test.h"

#include <stdlib.h>

// Metres. Rays start this far from round coordinates, so that they do not hit an edge exactly.
static const pn_vec3 OFFSET = {3.1415e-6, 1.4142e-6, 2.7182e-6};

static int by_y(const void *first, const void *second)
{
    double a = ((const pn_test_point *)first)->at.y;
    double b = ((const pn_test_point *)second)->at.y;
    return (a > b) - (a < b);
}

static size_t first_from(const pn_test_point *points, size_t count, double y)
{
    size_t low = 0;
    while (low < count) {
        size_t middle = low + (count - low) / 2;
        if (points[middle].at.y + OFFSET.y < y)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

// Where the z axis meets the triangle. Returns 1 if that faces up, -1 if down, and 0 for a miss.
static int meet_axis(const pn_vec3 corners[3], double *z)
{
    double weights[3];
    for (int i = 0; i < 3; i++)
        weights[i] =
            pn_cross(pn_plan_view(corners[(i + 1) % 3]), pn_plan_view(corners[(i + 2) % 3]));
    double sum = weights[0] + weights[1] + weights[2];
    if (sum == 0 || weights[0] * sum < 0 || weights[1] * sum < 0 || weights[2] * sum < 0)
        return 0;
    *z = (weights[0] * corners[0].z + weights[1] * corners[1].z + weights[2] * corners[2].z) / sum;
    return sum > 0 ? 1 : -1;
}

// `ray` is the one along the positive axis, and the next one is its opposite.
static void count_crossing(pn_test_point *point, int ray, int facing, double distance)
{
    ray += distance < 0;
    point->crossings[ray] += facing != 0;
    point->winding[ray] += distance < 0 ? -facing : facing;
}

static void test_triangle(pn_test_point *point, const pn_vec3 corners[3], pn_heights heights)
{
    pn_vec3 origin = pn_step3((pn_vec3){point->at.x, point->at.y, heights.low}, OFFSET, 1);
    pn_vec3 relative[3];
    pn_vec3 sideways[3]; // turned so that x is the third coordinate
    for (int i = 0; i < 3; i++) {
        relative[i] = pn_step3(corners[i], origin, -1);
        sideways[i] = (pn_vec3){relative[i].y, relative[i].z, relative[i].x};
    }
    double distance = 0;
    int facing = meet_axis(relative, &distance);
    point->is_solid |= facing && distance >= 0 && origin.z + distance <= heights.high + OFFSET.z;
    count_crossing(point, 0, facing, distance);
    facing = meet_axis(sideways, &distance);
    count_crossing(point, 2, facing, distance);
}

// The winding number allows for solids that overlap, and the parity for faces that are reversed.
static bool is_enclosed(const pn_test_point *point)
{
    bool faces_inwards = true;
    for (int ray = 0; ray < PN_TEST_RAYS; ray++) {
        if (point->winding[ray] <= 0 && point->crossings[ray] % 2 == 0)
            return false;
        faces_inwards &= point->winding[ray] < 0;
    }
    return !faces_inwards;
}

void pn_ray_test(pn_test_point *points, size_t count, const pn_placed_mesh *placed,
                 pn_heights heights)
{
    qsort(points, count, sizeof *points, by_y);
    for (size_t i = 0; i < placed->mesh->count; i++) {
        pn_vec3 corners[3];
        pn_mesh_triangle(placed, i, corners);
        double low = pn_min(corners[0].y, pn_min(corners[1].y, corners[2].y));
        double high = pn_max(corners[0].y, pn_max(corners[1].y, corners[2].y));
        for (size_t k = first_from(points, count, low);
             k < count && points[k].at.y + OFFSET.y <= high; k++)
            if (!points[k].is_solid)
                test_triangle(&points[k], corners, heights);
    }
    for (size_t k = 0; k < count; k++)
        points[k].is_solid |= is_enclosed(&points[k]);
}
