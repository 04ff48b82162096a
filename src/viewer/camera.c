#include "src/viewer/camera.h"

#include <cglm/cglm.h>
#include <string.h>

const char *const pn_camera_names[] = {"orbit", "top", "chase"};

// The vertical field of view, in degrees. A narrow one keeps far rooms as legible as near ones.
static const double FIELD_OF_VIEW[] = {20, 20, 40};
// The near clipping plane, as a fraction of the distance to the target.
static const double NEAREST = 0.03;
// The fraction of the picture that pn_camera_fit fills.
static const double FILL = 0.92;

static double dot(pn_point a, pn_point b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static pn_point step(pn_point from, pn_point along, double factor)
{
    return (pn_point){from.x + along.x * factor, from.y + along.y * factor,
                      from.z + along.z * factor};
}

pn_projection pn_projection_of(const pn_camera *camera, pn_rect rect)
{
    pn_vec ahead = pn_direction(camera->yaw);
    pn_vec dip = pn_direction(camera->pitch);
    pn_projection projection = {
        .camera = *camera,
        .rect = rect,
        .is_orthographic = camera->kind == PN_TOP_CAMERA,
        .distance = camera->span / 2 / tan(pn_radians(FIELD_OF_VIEW[camera->kind]) / 2),
        .right = {ahead.y, -ahead.x, 0},
        .up = pn_at_height(pn_scale(ahead, dip.y), dip.x),
        .forward = pn_at_height(pn_scale(ahead, dip.x), -dip.y),
    };
    projection.eye =
        step(pn_at_height(camera->target, 0), projection.forward, -projection.distance);
    return projection;
}

static double metres_per_point_at_target(const pn_projection *projection)
{
    return projection->camera.span / projection->rect.height;
}

static pn_vec middle_of(pn_rect rect)
{
    return (pn_vec){rect.x + rect.width / 2, rect.y + rect.height / 2};
}

bool pn_project(const pn_projection *projection, pn_point point, pn_vec *on_screen)
{
    pn_point ray = step(point, projection->eye, -1);
    double depth =
        projection->is_orthographic ? 1 : dot(ray, projection->forward) / projection->distance;
    if (depth < NEAREST)
        return false;
    *on_screen = pn_step(middle_of(projection->rect),
                         (pn_vec){dot(ray, projection->right), -dot(ray, projection->up)},
                         1 / (depth * metres_per_point_at_target(projection)));
    return true;
}

bool pn_unproject(const pn_projection *projection, pn_vec on_screen, double height, pn_vec *at)
{
    pn_vec aside = pn_scale(pn_sub(on_screen, middle_of(projection->rect)),
                            metres_per_point_at_target(projection));
    pn_point through =
        step(step(pn_at_height(projection->camera.target, 0), projection->right, aside.x),
             projection->up, -aside.y);
    pn_point ray =
        projection->is_orthographic ? projection->forward : step(through, projection->eye, -1);
    if (ray.z >= 0 || (!projection->is_orthographic && projection->eye.z <= height))
        return false;
    pn_point met = step(through, ray, (height - through.z) / ray.z);
    *at = (pn_vec){met.x, met.y};
    return true;
}

double pn_metres_per_point(const pn_projection *projection, pn_vec at)
{
    double corner = pn_length((pn_vec){projection->rect.width, projection->rect.height}) / 2;
    if (projection->is_orthographic)
        return pn_max(metres_per_point_at_target(projection),
                      pn_distance(at, projection->camera.target) / (2 * corner));
    pn_point ray = step(pn_at_height(at, 0), projection->eye, -1);
    return metres_per_point_at_target(projection) * sqrt(dot(ray, ray)) / projection->distance;
}

void pn_projection_matrix(const pn_projection *projection, pn_vec origin, double reach,
                          float matrix[16])
{
    pn_point eye = step(projection->eye, pn_at_height(origin, 0), -1);
    mat4 view;
    glm_look((vec3){(float)eye.x, (float)eye.y, (float)eye.z},
             (vec3){(float)projection->forward.x, (float)projection->forward.y,
                    (float)projection->forward.z},
             (vec3){(float)projection->up.x, (float)projection->up.y, (float)projection->up.z},
             view);

    float aspect = (float)(projection->rect.width / projection->rect.height);
    float half = (float)projection->camera.span / 2;
    float farthest = (float)(sqrt(dot(eye, eye)) + reach);
    mat4 to_clip;
    if (projection->is_orthographic)
        glm_ortho(-half * aspect, half * aspect, -half, half, -farthest, farthest, to_clip);
    else
        glm_perspective((float)pn_radians(FIELD_OF_VIEW[projection->camera.kind]), aspect,
                        (float)(NEAREST * projection->distance), farthest, to_clip);
    mat4 both;
    glm_mat4_mul(to_clip, view, both);
    memcpy(matrix, both, sizeof both);
}

// The bounding box in the picture, relative to its centre, of vertical segments of this height on
// the points. False if any is behind the eye.
static bool outline_of(const pn_projection *projection, const pn_vec *points, size_t count,
                       double height, pn_box *outline)
{
    *outline = pn_empty_box();
    for (size_t i = 0; i < 2 * count; i++) {
        pn_vec on_screen;
        if (!pn_project(projection, pn_at_height(points[i / 2], i % 2 ? height : 0), &on_screen))
            return false;
        *outline = pn_box_including(*outline, pn_sub(on_screen, middle_of(projection->rect)));
    }
    return true;
}

// Does one iteration of centring those segments, and returns whether they fit.
static bool centre_on(pn_camera *camera, const pn_vec *points, size_t count, double height,
                      pn_rect rect)
{
    pn_box outline;
    pn_projection projection = pn_projection_of(camera, rect);
    if (!outline_of(&projection, points, count, height, &outline))
        return false;
    pn_vec miss =
        pn_scale(pn_add(outline.min, outline.max), metres_per_point_at_target(&projection) / 2);
    pn_vec ahead = pn_direction(camera->yaw);
    camera->target = pn_add(camera->target, pn_rotate((pn_vec){-miss.y, -miss.x}, ahead));
    projection = pn_projection_of(camera, rect);
    return outline_of(&projection, points, count, height, &outline) &&
           pn_max(outline.max.x, -outline.min.x) <= FILL * rect.width / 2 &&
           pn_max(outline.max.y, -outline.min.y) <= FILL * rect.height / 2;
}

void pn_camera_fit(pn_camera *camera, const pn_vec *points, size_t count, double height,
                   pn_rect rect)
{
    pn_box box = pn_empty_box();
    for (size_t i = 0; i < count; i++)
        box = pn_box_including(box, points[i]);
    camera->target = pn_box_centre(box);
    camera->span =
        2 * (pn_distance(box.min, box.max) + height) * pn_max(rect.height / rect.width, 1);

    // Perspective changes the bounding box as the camera moves closer, so it moves in small steps.
    for (pn_camera closer = *camera; centre_on(&closer, points, count, height, rect);
         closer.span *= 0.99)
        *camera = closer;
}
