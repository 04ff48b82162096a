#include "scenes/gazebo/transform.h"

pn_transform pn_transform_identity(void)
{
    return (pn_transform){.axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
}

pn_transform pn_transform_compose(const pn_transform *outer, const pn_transform *inner)
{
    pn_transform result = {.at = pn_transform_point(outer, inner->at)};
    pn_transform rotation = *outer;
    rotation.at = (pn_vec3){0};
    for (int i = 0; i < 3; i++)
        result.axes[i] = pn_transform_point(&rotation, inner->axes[i]);
    return result;
}

pn_transform pn_transform_from_angles(pn_vec3 at, double roll, double pitch, double yaw)
{
    pn_vec r = pn_direction(roll);
    pn_vec p = pn_direction(pitch);
    pn_vec y = pn_direction(yaw);
    pn_transform rolled = {.axes = {{1, 0, 0}, {0, r.x, r.y}, {0, -r.y, r.x}}};
    pn_transform pitched = {.axes = {{p.x, 0, -p.y}, {0, 1, 0}, {p.y, 0, p.x}}};
    pn_transform yawed = {at, {{y.x, y.y, 0}, {-y.y, y.x, 0}, {0, 0, 1}}};
    pn_transform tilted = pn_transform_compose(&pitched, &rolled);
    return pn_transform_compose(&yawed, &tilted);
}

pn_transform pn_transform_from_quaternion(pn_vec3 at, const double *quaternion)
{
    double length = hypot(hypot(quaternion[0], quaternion[1]), hypot(quaternion[2], quaternion[3]));
    double x = quaternion[0] / length;
    double y = quaternion[1] / length;
    double z = quaternion[2] / length;
    double w = quaternion[3] / length;
    return (pn_transform){at,
                          {{1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w)},
                           {2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w)},
                           {2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y)}}};
}

pn_transform pn_transform_inverse(const pn_transform *transform)
{
    const pn_vec3 *a = transform->axes;
    pn_transform inverse = {
        .axes = {{a[0].x, a[1].x, a[2].x}, {a[0].y, a[1].y, a[2].y}, {a[0].z, a[1].z, a[2].z}}};
    inverse.at = pn_transform_point(&inverse, pn_step3((pn_vec3){0}, transform->at, -1));
    return inverse;
}

pn_transform pn_transform_scaled(const pn_transform *transform, const double scale[3])
{
    pn_transform scaled = *transform;
    for (int i = 0; i < 3; i++)
        scaled.axes[i] = pn_step3((pn_vec3){0}, transform->axes[i], scale[i]);
    return scaled;
}

bool pn_transform_mirrors(const pn_transform *transform)
{
    const pn_vec3 *a = transform->axes;
    double determinant = a[0].z * pn_cross(pn_plan_view(a[1]), pn_plan_view(a[2])) +
                         a[1].z * pn_cross(pn_plan_view(a[2]), pn_plan_view(a[0])) +
                         a[2].z * pn_cross(pn_plan_view(a[0]), pn_plan_view(a[1]));
    return determinant < 0;
}
