#include "base/convex_hull.h"

#include <stdlib.h>

int pn_by_x_then_y(const void *first, const void *second)
{
    const pn_vec *a = first;
    const pn_vec *b = second;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

// The monotone chain algorithm (Andrew, 1979): the lower hull, and then the upper hull.
size_t pn_convex_hull(pn_vec *points, size_t count, pn_vec *hull)
{
    qsort(points, count, sizeof(pn_vec), pn_by_x_then_y);
    size_t size = 0;
    for (int side = 0; side < 2 && count > 0; side++) {
        size_t first = size;
        for (size_t i = 0; i < count; i++) {
            pn_vec next = points[side ? count - 1 - i : i];
            while (size >= first + 2 && pn_cross(pn_sub(hull[size - 1], hull[size - 2]),
                                                 pn_sub(next, hull[size - 1])) <= 0)
                size--;
            hull[size++] = next;
        }
        size--;
    }
    return size;
}

double pn_polygon_area(const pn_vec *corners, size_t count)
{
    double twice = 0;
    for (size_t i = 2; i < count; i++)
        twice += pn_cross(pn_sub(corners[i - 1], corners[0]), pn_sub(corners[i], corners[0]));
    return twice / 2;
}
