#include "base/shapes.h"

static bool straddles(pn_vec a, pn_vec b, pn_vec c, pn_vec d)
{
    pn_vec along = pn_sub(b, a);
    return pn_cross(along, pn_sub(c, a)) * pn_cross(along, pn_sub(d, a)) < 0;
}

double pn_capsule_distance(const pn_capsule *capsule, pn_vec a, pn_vec b)
{
    pn_vec c = capsule->a;
    pn_vec d = capsule->b;
    double square = pn_segment_square(c, d, a);
    if (!pn_same_vec(a, b)) {
        if (straddles(a, b, c, d) && straddles(c, d, a, b))
            return 0;
        square = pn_min(pn_min(square, pn_segment_square(c, d, b)),
                        pn_min(pn_segment_square(a, b, c), pn_segment_square(a, b, d)));
    }
    return pn_max(sqrt(square) - capsule->radius, 0);
}

bool pn_polygon_holds(const pn_vec *corners, size_t count, pn_vec point)
{
    bool inside = false;
    for (size_t i = 0; i < count; i++) {
        pn_vec a = corners[i];
        pn_vec b = corners[(i + 1) % count];
        if ((a.y > point.y) != (b.y > point.y) &&
            point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y))
            inside = !inside;
    }
    return inside;
}
