#include "scenes/gazebo/mesh.h"

bool pn_mesh_add(pn_mesh *mesh, pn_vec3 a, pn_vec3 b, pn_vec3 c)
{
    return PN_PUSH(*mesh, (pn_triangle){{{(float)a.x, (float)a.y, (float)a.z},
                                         {(float)b.x, (float)b.y, (float)b.z},
                                         {(float)c.x, (float)c.y, (float)c.z}}});
}

void pn_mesh_bounds(const pn_mesh *mesh, pn_vec3 *centre, pn_vec3 *half)
{
    double low[3] = {INFINITY, INFINITY, INFINITY};
    double high[3] = {-INFINITY, -INFINITY, -INFINITY};
    for (size_t i = 0; i < mesh->count; i++)
        for (int corner = 0; corner < 3; corner++)
            for (int axis = 0; axis < 3; axis++) {
                low[axis] = pn_min(low[axis], mesh->items[i].corners[corner][axis]);
                high[axis] = pn_max(high[axis], mesh->items[i].corners[corner][axis]);
            }
    *half = (pn_vec3){(high[0] - low[0]) / 2, (high[1] - low[1]) / 2, (high[2] - low[2]) / 2};
    *centre = pn_step3((pn_vec3){low[0], low[1], low[2]}, *half, 1);
}

void pn_mesh_triangle(const pn_placed_mesh *placed, size_t index, pn_vec3 corners[3])
{
    bool reverse = pn_transform_mirrors(&placed->transform);
    for (int i = 0; i < 3; i++) {
        const float *local = placed->mesh->items[index].corners[reverse ? 2 - i : i];
        corners[i] =
            pn_transform_point(&placed->transform, (pn_vec3){local[0], local[1], local[2]});
    }
}
