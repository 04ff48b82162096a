#include "src/viewer/gl/renderer.h"

#include "base/error.h"
#include "src/viewer/gl/gpu.h"
#include "src/viewer/gl/shaders.h"
#include "src/viewer/overlay/captions.h"
#include "src/viewer/scene/walls.h"

#include <stdlib.h>
#include <string.h>

enum texture_unit {
    SHADE_UNIT,
    MAP_UNIT,
    ATLAS_UNIT,
};

// Pixels. A map whose cells are smaller is drawn from its rough mesh.
static const double LEAST_EXACT_CELL = 4;
static const float GRID_STRENGTH = 0.17F;
static const float PLAIN[] = {1, 1, 1, 1};
static const float GHOSTLY[] = {1, 1, 1, 0.3F}; // for a line behind a wall

struct pn_renderer {
    pn_shaders shaders;
    pn_surface scene, picture;
    pn_batch shapes, exact_map, rough_map, floor, washes, lines, figures, overlay;
    pn_texture shade_texture, map_texture, atlas;

    pn_vec origin; // of all meshes
    double reach;  // from there to the furthest thing
    pn_floor_image shade;
    pn_map_image map;
    pn_sketch sketch;
    PN_ARRAY(uint8_t) pixels;
};

pn_renderer *pn_renderer_create(pn_error *error)
{
    pn_renderer *renderer = calloc(1, sizeof *renderer);
    if (!renderer) {
        pn_fail_memory(error);
        return NULL;
    }
    renderer->sketch.overlay.font = pn_font_open(error);
    if (renderer->sketch.overlay.font && pn_shaders_compile(&renderer->shaders, error))
        return renderer;
    pn_renderer_free(renderer);
    return NULL;
}

void pn_renderer_free(pn_renderer *renderer)
{
    if (!renderer)
        return;
    pn_batch *batches[] = {&renderer->shapes,  &renderer->exact_map, &renderer->rough_map,
                           &renderer->floor,   &renderer->washes,    &renderer->lines,
                           &renderer->figures, &renderer->overlay};
    for (size_t i = 0; i < PN_COUNT(batches); i++)
        pn_batch_free(batches[i]);
    pn_shaders_free(&renderer->shaders);
    pn_surface_free(&renderer->scene);
    pn_surface_free(&renderer->picture);
    pn_texture_free(&renderer->shade_texture);
    pn_texture_free(&renderer->map_texture);
    pn_texture_free(&renderer->atlas);

    pn_sketch *sketch = &renderer->sketch;
    pn_mesh_free(&sketch->stage.washes);
    pn_mesh_free(&sketch->stage.lines);
    pn_mesh_free(&sketch->stage.figures);
    pn_font_free(sketch->overlay.font);
    free(sketch->overlay.vertices.items);
    pn_map_image_free(&renderer->map);
    free(renderer->shade.bytes);
    free(renderer->pixels.items);
    free(renderer);
}

static void hand_over(pn_batch *batch, pn_mesh *mesh)
{
    pn_batch_load_mesh(batch, mesh);
    pn_mesh_free(mesh);
}

bool pn_renderer_load(pn_renderer *renderer, const pn_recording *recording, pn_error *error)
{
    pn_map_image_free(&renderer->map);
    free(renderer->shade.bytes);
    if (!pn_shade_floor(&renderer->shade, recording))
        return pn_fail_memory(error);
    const pn_floor_image *shade = &renderer->shade;
    pn_vec low = shade->corner;
    pn_vec high = pn_step(low, (pn_vec){shade->width, shade->height}, shade->texel);
    renderer->origin = recording->scenario->robots.items[0].start.at;
    renderer->reach = 2 * pn_distance(low, high);

    pn_mesh mesh = {.origin = renderer->origin};
    pn_mesh_patch(&mesh, (pn_vec[]){low, {high.x, low.y}, high, {low.x, high.y}}, 4, 0,
                  pn_opaque(PN_WHITE));
    pn_walls walls;
    bool built = pn_build_walls(&walls, recording, renderer->origin) && !mesh.exhausted;
    hand_over(&renderer->floor, &mesh);
    hand_over(&renderer->shapes, &walls.shapes);
    hand_over(&renderer->exact_map, &walls.exact);
    hand_over(&renderer->rough_map, &walls.rough);
    return built || pn_fail_memory(error);
}

static void write_captions(pn_overlay *overlay, const pn_view *view, const pn_lens *lens)
{
    pn_font_tidy(overlay->font);
    overlay->vertices.count = 0;
    overlay->scale = view->scale;
    pn_layout layout = pn_view_layout(view);
    if (pn_view_shows(view, PN_LABEL_LAYER))
        pn_draw_labels(overlay, view, lens);
    if (layout.scale.width > 0)
        pn_draw_scale(overlay, lens, layout.scale);
    if (layout.panel.width > 0)
        pn_draw_panel(overlay, view, layout.panel);
    if (layout.timeline.height > 0)
        pn_draw_timeline(overlay, view, layout.timeline);
}

pn_sketch *pn_renderer_sketch(pn_renderer *renderer, const pn_view *view)
{
    pn_stage *stage = &renderer->sketch.stage;
    stage->view = view;
    stage->lens = pn_view_lens(view);
    pn_mesh *meshes[] = {&stage->washes, &stage->lines, &stage->figures};
    for (size_t i = 0; i < PN_COUNT(meshes); i++) {
        pn_mesh_clear(meshes[i]);
        meshes[i]->origin = renderer->origin;
    }
    pn_stage_beams(stage);
    pn_stage_traces(stage);
    pn_stage_figures(stage);
    write_captions(&renderer->sketch.overlay, view, &stage->lens);
    return &renderer->sketch;
}

// A hidden map is shown as it was before the run began.
static bool seek_map(pn_map_image *map, const pn_view *view)
{
    if (map->history != pn_view_history(view)) {
        pn_map_image_free(map);
        if (!pn_map_image_init(map, pn_view_history(view)))
            return false;
    }
    return pn_map_image_seek(map, pn_view_shows(view, PN_MAP_LAYER) ? view->time : -1);
}

// Takes the meshes' coordinates to units of this size, counted from `corner`.
static void set_frame(const pn_renderer *renderer, const char *name, pn_vec corner, double unit)
{
    pn_vec offset = pn_sub(renderer->origin, corner);
    glUniform3f(glGetUniformLocation(renderer->shaders.floor, name), (float)(offset.x / unit),
                (float)(offset.y / unit), (float)(1 / unit));
}

static void draw_floor(pn_renderer *renderer, const float camera[16])
{
    const pn_stage *stage = &renderer->sketch.stage;
    pn_floor_image *shade = &renderer->shade;
    pn_floor_image *map = &renderer->map.image;
    GLuint program = renderer->shaders.floor;
    glUseProgram(program);
    glUniformMatrix4fv(glGetUniformLocation(program, "camera"), 1, GL_FALSE, camera);

    pn_texture_load_floor(&renderer->shade_texture, SHADE_UNIT, shade);
    glUniform1i(glGetUniformLocation(program, "shade"), SHADE_UNIT);
    set_frame(renderer, "shade_frame", shade->corner, shade->texel);

    pn_texture_load_floor(&renderer->map_texture, MAP_UNIT, map);
    glUniform1i(glGetUniformLocation(program, "map"), MAP_UNIT);
    set_frame(renderer, "map_frame", map->corner, map->texel);

    double step = pn_grid_step(&stage->lens);
    pn_vec crossing = {round(renderer->origin.x / step), round(renderer->origin.y / step)};
    set_frame(renderer, "grid_frame", pn_scale(crossing, step), step);
    glUniform2f(glGetUniformLocation(program, "grid_style"),
                pn_view_shows(stage->view, PN_GRID_LAYER) ? GRID_STRENGTH : 0,
                (float)pn_max(stage->view->scale, 1));
    pn_batch_draw(&renderer->floor);
}

// Its colours are multiplied by the tone: red, green, blue and opacity.
static void draw_mesh(const pn_renderer *renderer, const pn_batch *batch, const float tone[4])
{
    glUseProgram(renderer->shaders.mesh);
    glUniform4fv(glGetUniformLocation(renderer->shaders.mesh, "tone"), 1, tone);
    pn_batch_draw(batch);
}

static void draw_solids(const pn_renderer *renderer, const pn_batch *batch, const float tone[4])
{
    glDisable(GL_BLEND);
    glEnable(GL_CULL_FACE);
    glDepthMask(GL_TRUE);
    draw_mesh(renderer, batch, tone);
    glDisable(GL_CULL_FACE);
}

static void draw_walls(const pn_renderer *renderer)
{
    const pn_stage *stage = &renderer->sketch.stage;
    pn_paint built = pn_opaque(PN_WALL_TOP);
    pn_paint shown = pn_opaque(pn_wall_colour(stage->view));
    float tone[] = {(float)shown.red / (float)built.red, (float)shown.green / (float)built.green,
                    (float)shown.blue / (float)built.blue, 1};
    double cell_pixels = stage->view->recording->scenario->world.map.cell * renderer->scene.height /
                         stage->lens.camera.span;
    draw_solids(renderer, &renderer->shapes, tone);
    draw_solids(renderer,
                cell_pixels < LEAST_EXACT_CELL ? &renderer->rough_map : &renderer->exact_map, tone);
}

static void clear_to(uint32_t colour, GLbitfield buffers)
{
    pn_paint paint = pn_opaque(colour);
    glClearColor((float)paint.red / 255, (float)paint.green / 255, (float)paint.blue / 255, 1);
    glClear(buffers);
}

static void draw_scene(pn_renderer *renderer)
{
    const pn_stage *stage = &renderer->sketch.stage;
    pn_batch_load_mesh(&renderer->washes, &stage->washes);
    pn_batch_load_mesh(&renderer->lines, &stage->lines);
    pn_batch_load_mesh(&renderer->figures, &stage->figures);
    float camera[16];
    pn_lens_matrix(&stage->lens, renderer->origin, renderer->reach, camera);
    glUseProgram(renderer->shaders.mesh);
    glUniformMatrix4fv(glGetUniformLocation(renderer->shaders.mesh, "camera"), 1, GL_FALSE, camera);

    glViewport(0, 0, renderer->scene.width, renderer->scene.height);
    glEnable(GL_DEPTH_TEST);
    glDepthMask(GL_TRUE);
    clear_to(PN_WHITE, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    draw_walls(renderer);

    // The floor and what lies on it write no depth, so they cannot flicker through each other.
    glDepthMask(GL_FALSE);
    draw_floor(renderer, camera);
    glEnable(GL_BLEND);
    draw_mesh(renderer, &renderer->washes, PLAIN);
    draw_mesh(renderer, &renderer->lines, PLAIN);
    glDepthFunc(GL_GREATER);
    draw_mesh(renderer, &renderer->lines, GHOSTLY);
    glDepthFunc(GL_LESS);
    draw_solids(renderer, &renderer->figures, PLAIN);
    glDisable(GL_DEPTH_TEST);
}

static void draw_overlay(pn_renderer *renderer)
{
    const pn_surface *picture = &renderer->picture;
    GLuint program = renderer->shaders.overlay;
    glViewport(0, 0, picture->width, picture->height);
    glEnable(GL_BLEND);
    glUseProgram(program);
    glUniform2f(glGetUniformLocation(program, "picture_size"), (float)picture->width,
                (float)picture->height);
    pn_texture_load_atlas(&renderer->atlas, ATLAS_UNIT, renderer->sketch.overlay.font);
    glUniform1i(glGetUniformLocation(program, "atlas"), ATLAS_UNIT);
    pn_batch_load_overlay(&renderer->overlay, &renderer->sketch.overlay);
    pn_batch_draw(&renderer->overlay);
}

static bool is_whole(const pn_sketch *sketch)
{
    return !(sketch->stage.washes.exhausted || sketch->stage.lines.exhausted ||
             sketch->stage.figures.exhausted || sketch->overlay.exhausted);
}

bool pn_renderer_draw(pn_renderer *renderer, pn_error *error)
{
    const pn_view *view = renderer->sketch.stage.view;
    if (!is_whole(&renderer->sketch) || !seek_map(&renderer->map, view))
        return pn_fail_memory(error);
    pn_rect rect = renderer->sketch.stage.lens.rect;
    int width = (int)round(rect.width * view->scale);
    int height = (int)round(rect.height * view->scale);
    int left = (int)round(rect.x * view->scale);
    int bottom = view->height - height - (int)round(rect.y * view->scale);

    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
    if (!pn_surface_use(&renderer->scene, width, height, true, error))
        return false;
    draw_scene(renderer);
    if (!pn_surface_use(&renderer->picture, view->width, view->height, false, error))
        return false;
    clear_to(PN_PANEL, GL_COLOR_BUFFER_BIT);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, renderer->scene.frame);
    glBlitFramebuffer(0, 0, width, height, left, bottom, left + width, bottom + height,
                      GL_COLOR_BUFFER_BIT, GL_NEAREST);
    draw_overlay(renderer);

    GLenum fault = glGetError();
    return fault == GL_NO_ERROR ||
           pn_fail(error, "the graphics driver failed, with OpenGL error 0x%04x", fault);
}

const uint8_t *pn_renderer_shoot(pn_renderer *renderer, const pn_view *view, pn_error *error)
{
    pn_renderer_sketch(renderer, view);
    if (!pn_renderer_draw(renderer, error))
        return NULL;
    const pn_surface *picture = &renderer->picture;
    size_t row = 4 * (size_t)picture->width;
    size_t size = row * picture->height;
    if (!PN_RESERVE(renderer->pixels, size + row)) {
        pn_fail_memory(error);
        return NULL;
    }
    uint8_t *pixels = renderer->pixels.items;
    glBindFramebuffer(GL_READ_FRAMEBUFFER, picture->frame);
    glReadPixels(0, 0, picture->width, picture->height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);

    // OpenGL's rows go upwards.
    uint8_t *spare = pixels + size;
    for (uint8_t *low = pixels, *high = spare - row; low < high; low += row, high -= row) {
        memcpy(spare, low, row);
        memcpy(low, high, row);
        memcpy(high, spare, row);
    }
    return pixels;
}

void pn_renderer_copy_to_window(const pn_renderer *renderer)
{
    const pn_surface *picture = &renderer->picture;
    glBindFramebuffer(GL_READ_FRAMEBUFFER, picture->frame);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, picture->width, picture->height, 0, 0, picture->width, picture->height,
                      GL_COLOR_BUFFER_BIT, GL_NEAREST);
}
