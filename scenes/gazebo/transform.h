// Points and transforms in three dimensions.
#ifndef PN_SCENES_GAZEBO_TRANSFORM_H
#define PN_SCENES_GAZEBO_TRANSFORM_H

#include "base/vec.h"

typedef struct pn_vec3 {
    double x, y, z;
} pn_vec3;

typedef struct pn_transform {
    pn_vec3 at;
    pn_vec3 axes[3]; // where the x, y and z axes point
} pn_transform;

pn_transform pn_transform_identity(void);

// Roll about x, then pitch about y, then yaw about z, all about the fixed axes.
pn_transform pn_transform_from_angles(pn_vec3 at, double roll, double pitch, double yaw);

// `quaternion` is x, y, z, w. It need not be normalized, but must not be 0.
pn_transform pn_transform_from_quaternion(pn_vec3 at, const double *quaternion);

// The transform in the world of `inner`, which is given in the frame of `outer`.
pn_transform pn_transform_compose(const pn_transform *outer, const pn_transform *inner);

// Of a transform that has not been scaled.
pn_transform pn_transform_inverse(const pn_transform *transform);

// Scales along the transform's own axes.
pn_transform pn_transform_scaled(const pn_transform *transform, const double scale[3]);

bool pn_transform_mirrors(const pn_transform *transform);

// from + along * factor
static inline pn_vec3 pn_step3(pn_vec3 from, pn_vec3 along, double factor)
{
    return (pn_vec3){from.x + along.x * factor, from.y + along.y * factor,
                     from.z + along.z * factor};
}

static inline pn_vec3 pn_transform_point(const pn_transform *transform, pn_vec3 local)
{
    const pn_vec3 *axes = transform->axes;
    return pn_step3(pn_step3(pn_step3(transform->at, axes[0], local.x), axes[1], local.y), axes[2],
                    local.z);
}

static inline pn_vec pn_plan_view(pn_vec3 point)
{
    return (pn_vec){point.x, point.y};
}

#endif
