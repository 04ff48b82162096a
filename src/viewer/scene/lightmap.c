// The floor's lightmap: soft shadows and ambient occlusion, computed once from distances to walls.
#include "src/viewer/scene/floor_image.h"
#include "src/viewer/scene/mesh.h"

#include <stdlib.h>

enum {
    LONGEST_SIDE = 1536 // texels
};

// Wall heights.
static const double TEXEL = 0.12;
static const double SHADOW_LENGTH = 0.6;
static const double SHADOW_BLUR = 0.35;
static const double OCCLUSION_RANGE = 0.9; // the floor is darker within this distance of a wall

// The fraction of the light that each removes.
static const double SHADOW_STRENGTH = 0.11;
static const double OCCLUSION_STRENGTH = 0.11;

// Smoothstep, from 1 at distance 0 to 0 at `reach`.
static double falloff(double distance, double reach)
{
    double rest = pn_max(1 - distance / reach, 0);
    return rest * rest * (3 - 2 * rest);
}

// An obstacle is drawn only as far as the world's bounds, so beyond them the border alone counts.
static double distance_to_walls(const pn_recording *recording, pn_vec a, pn_vec b, double limit)
{
    const pn_world *world = &recording->scenario->world;
    pn_box floor = recording->floor;
    if (!world->has_bounds || pn_box_holds(floor, a))
        return pn_world_distance(world, a, b, limit);
    return pn_min(pn_distance(a, pn_box_nearest(floor, a)),
                  pn_distance(b, pn_box_nearest(floor, b)));
}

static double light_at(const pn_recording *recording, pn_vec at, double clearance)
{
    double height = recording->wall_height;
    double blur = SHADOW_BLUR * height;
    double miss =
        distance_to_walls(recording, pn_step(at, PN_SHADOW_DIRECTION, -blur),
                          pn_step(at, PN_SHADOW_DIRECTION, -SHADOW_LENGTH * height), blur);
    double occlusion = pn_max(1 - clearance / (OCCLUSION_RANGE * height), 0);
    return 1 - SHADOW_STRENGTH * falloff(miss, blur) - OCCLUSION_STRENGTH * occlusion * occlusion;
}

static void bake_row(pn_floor_image *image, int y, const pn_recording *recording)
{
    const pn_world *world = &recording->scenario->world;
    double reach = pn_max((SHADOW_LENGTH + SHADOW_BLUR) * recording->wall_height, image->texel);
    uint8_t *texel = &image->bytes[2 * (size_t)y * image->width];
    for (int x = 0; x < image->width;) {
        pn_vec at = pn_step(image->corner, (pn_vec){x + 0.5, y + 0.5}, image->texel);
        double clearance = distance_to_walls(recording, at, at, INFINITY);
        double light = clearance < reach ? light_at(recording, at, clearance) : 1;

        // The floor extends a little under the walls, which hide its jagged edge.
        bool has_floor = clearance < 0.75 * image->texel || !pn_world_is_solid(world, at);
        int alike = 1 + (int)pn_clamp((clearance - reach) / image->texel, 0, image->width - x - 1);
        for (x += alike; alike > 0; alike--) {
            *texel++ = (uint8_t)(255 * light);
            *texel++ = has_floor ? 255 : 0;
        }
    }
}

bool pn_bake_lightmap(pn_floor_image *image, const pn_recording *recording)
{
    pn_box box = pn_box_grown(recording->floor, recording->wall_thickness + recording->wall_height);
    pn_vec size = pn_box_size(box);
    double texel = pn_max(TEXEL * recording->wall_height, pn_max(size.x, size.y) / LONGEST_SIDE);
    *image = (pn_floor_image){
        .corner = box.min,
        .texel = texel,
        .width = (int)ceil(size.x / texel),
        .height = (int)ceil(size.y / texel),
    };
    image->changed = (pn_cells){0, 0, image->width - 1, image->height - 1};
    image->bytes = malloc(2 * (size_t)image->width * image->height);
    for (int y = 0; image->bytes && y < image->height; y++)
        bake_row(image, y, recording);
    return image->bytes;
}
