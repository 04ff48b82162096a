#include "src/viewer/camera.h"

#include <cglm/cglm.h>
#include <string.h>

const char *const pn_camera_names[] = {"orbit", "top", "chase"};

// Degrees, from top to bottom. A long lens keeps the far rooms of a plan as legible as the near.
static const double FIELD_OF_VIEW[] = {20, 20, 40};
// The share of the distance to the target within which nothing is drawn.
static const double NEAREST = 0.03;
// The share of the picture that what is fitted takes.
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

pn_lens pn_lens_of(const pn_camera *camera, pn_rect rect)
{
    pn_vec ahead = pn_direction(camera->yaw);
    pn_vec dip = pn_direction(camera->pitch);
    pn_lens lens = {
        .camera = *camera,
        .rect = rect,
        .is_flat = camera->kind == PN_TOP_CAMERA,
        .distance = camera->span / 2 / tan(pn_radians(FIELD_OF_VIEW[camera->kind]) / 2),
        .right = {ahead.y, -ahead.x, 0},
        .up = pn_raised(pn_scale(ahead, dip.y), dip.x),
        .forward = pn_raised(pn_scale(ahead, dip.x), -dip.y),
    };
    lens.eye = step(pn_raised(camera->target, 0), lens.forward, -lens.distance);
    return lens;
}

static double grain_at_target(const pn_lens *lens)
{
    return lens->camera.span / lens->rect.height;
}

static pn_vec middle_of(pn_rect rect)
{
    return (pn_vec){rect.x + rect.width / 2, rect.y + rect.height / 2};
}

bool pn_lens_project(const pn_lens *lens, pn_point point, pn_vec *spot)
{
    pn_point ray = step(point, lens->eye, -1);
    double depth = lens->is_flat ? 1 : dot(ray, lens->forward) / lens->distance;
    if (depth < NEAREST)
        return false;
    *spot = pn_step(middle_of(lens->rect), (pn_vec){dot(ray, lens->right), -dot(ray, lens->up)},
                    1 / (depth * grain_at_target(lens)));
    return true;
}

bool pn_lens_pick(const pn_lens *lens, pn_vec spot, double height, pn_vec *at)
{
    pn_vec aside = pn_scale(pn_sub(spot, middle_of(lens->rect)), grain_at_target(lens));
    pn_point through =
        step(step(pn_raised(lens->camera.target, 0), lens->right, aside.x), lens->up, -aside.y);
    pn_point ray = lens->is_flat ? lens->forward : step(through, lens->eye, -1);
    if (ray.z >= 0 || (!lens->is_flat && lens->eye.z <= height))
        return false;
    pn_point met = step(through, ray, (height - through.z) / ray.z);
    *at = (pn_vec){met.x, met.y};
    return true;
}

double pn_lens_grain(const pn_lens *lens, pn_vec at)
{
    double corner = pn_length((pn_vec){lens->rect.width, lens->rect.height}) / 2;
    if (lens->is_flat)
        return pn_max(grain_at_target(lens), pn_distance(at, lens->camera.target) / (2 * corner));
    pn_point ray = step(pn_raised(at, 0), lens->eye, -1);
    return grain_at_target(lens) * sqrt(dot(ray, ray)) / lens->distance;
}

void pn_lens_matrix(const pn_lens *lens, pn_vec origin, double reach, float matrix[16])
{
    pn_point eye = step(lens->eye, pn_raised(origin, 0), -1);
    mat4 view;
    glm_look((vec3){(float)eye.x, (float)eye.y, (float)eye.z},
             (vec3){(float)lens->forward.x, (float)lens->forward.y, (float)lens->forward.z},
             (vec3){(float)lens->up.x, (float)lens->up.y, (float)lens->up.z}, view);

    float aspect = (float)(lens->rect.width / lens->rect.height);
    float half = (float)lens->camera.span / 2;
    float farthest = (float)(sqrt(dot(eye, eye)) + reach);
    mat4 projection;
    if (lens->is_flat)
        glm_ortho(-half * aspect, half * aspect, -half, half, -farthest, farthest, projection);
    else
        glm_perspective((float)pn_radians(FIELD_OF_VIEW[lens->camera.kind]), aspect,
                        (float)(NEAREST * lens->distance), farthest, projection);
    mat4 both;
    glm_mat4_mul(projection, view, both);
    memcpy(matrix, both, sizeof both);
}

// What the posts cover of the picture, about its middle. False if any is behind the eye.
static bool outline_of(const pn_lens *lens, const pn_vec *points, size_t count, double height,
                       pn_box *outline)
{
    *outline = pn_empty_box();
    for (size_t i = 0; i < 2 * count; i++) {
        pn_vec spot;
        if (!pn_lens_project(lens, pn_raised(points[i / 2], i % 2 ? height : 0), &spot))
            return false;
        *outline = pn_box_including(*outline, pn_sub(spot, middle_of(lens->rect)));
    }
    return true;
}

// Brings the posts to the middle as far as one step can, and tells whether they fit.
static bool centre_on(pn_camera *camera, const pn_vec *points, size_t count, double height,
                      pn_rect rect)
{
    pn_box outline;
    pn_lens lens = pn_lens_of(camera, rect);
    if (!outline_of(&lens, points, count, height, &outline))
        return false;
    pn_vec miss = pn_scale(pn_add(outline.min, outline.max), grain_at_target(&lens) / 2);
    pn_vec ahead = pn_direction(camera->yaw);
    camera->target = pn_add(camera->target, pn_rotate((pn_vec){-miss.y, -miss.x}, ahead));
    lens = pn_lens_of(camera, rect);
    return outline_of(&lens, points, count, height, &outline) &&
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

    // Perspective changes the outline as the camera closes in, so it does so by small steps.
    for (pn_camera closer = *camera; centre_on(&closer, points, count, height, rect);
         closer.span *= 0.99)
        *camera = closer;
}
