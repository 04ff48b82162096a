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

// What the posts cover of the picture.
static pn_box outline_of(const pn_lens *lens, const pn_vec *points, size_t count, double height)
{
    pn_box outline = pn_empty_box();
    pn_vec spot;
    for (size_t i = 0; i < 2 * count; i++)
        if (pn_lens_project(lens, pn_raised(points[i / 2], i % 2 ? height : 0), &spot))
            outline = pn_box_including(outline, spot);
    return outline;
}

void pn_camera_fit(pn_camera *camera, const pn_vec *points, size_t count, double height,
                   pn_rect rect)
{
    camera->target = points[0];
    camera->span = 0;
    for (size_t i = 0; i < count; i++)
        camera->span = pn_max(camera->span, 3 * (pn_distance(points[0], points[i]) + height));

    // Perspective changes the outline as the camera closes in, so it does so by half measures.
    for (int round = 0; round < 24; round++) {
        pn_lens lens = pn_lens_of(camera, rect);
        pn_box outline = outline_of(&lens, points, count, height);
        pn_vec size = pn_sub(outline.max, outline.min);
        pn_lens_pick(&lens, pn_step(outline.min, size, 0.5), 0, &camera->target);
        camera->span *= sqrt(pn_max(size.x / rect.width, size.y / rect.height) / FILL);
    }
}
