#include "scenes/gazebo/shape.h"

void pn_sdf_shape_corners(const pn_sdf_shape *shape, pn_vec3 corners[8])
{
    pn_vec3 half = shape->solid.half;
    for (int i = 0; i < 8; i++) {
        pn_vec3 offset = {i & 1 ? half.x : -half.x, i & 2 ? half.y : -half.y,
                          i & 4 ? half.z : -half.z};
        corners[i] =
            pn_transform_point(&shape->solid.transform, pn_step3(shape->centre, offset, 1));
    }
}

pn_sdf_bounds pn_sdf_shape_bounds(const pn_sdf_shape *shape)
{
    pn_vec3 corners[8];
    pn_sdf_shape_corners(shape, corners);
    pn_sdf_bounds bounds = {pn_empty_box(), INFINITY, -INFINITY};
    for (int i = 0; i < 8; i++) {
        bounds.plan = pn_box_including(bounds.plan, pn_plan_view(corners[i]));
        bounds.bottom = pn_min(bounds.bottom, corners[i].z);
        bounds.top = pn_max(bounds.top, corners[i].z);
    }
    return bounds;
}
