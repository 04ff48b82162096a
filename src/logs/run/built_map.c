#include "src/logs/run/built_map.h"

#include "src/logs/number_format.h"

#include <string.h>

// The map server reads 1 - grey / 255 as the probability of an obstacle. A value between these
// thresholds is unknown to it. That covers both the usual 205 and the darker grey of a suspect
// cell.
static const char THRESHOLDS[] = "occupied_thresh: 0.650000\nfree_thresh: 0.196000\n";
static const unsigned char GREYS[] = {
    [PN_UNKNOWN] = 205, [PN_SUSPECT] = 128, [PN_LIKELY] = 0, [PN_SOLID] = 0, [PN_FREE] = 254,
};

// An image cannot be empty: if nothing was seen, it is one unknown cell.
static pn_cells crop(const pn_map *map)
{
    return map->seen.x0 <= map->seen.x1 ? map->seen : (pn_cells){0};
}

void pn_print_map_yaml(FILE *stream, const pn_map *map, const char *image)
{
    pn_cells cells = crop(map);
    pn_vec origin = pn_step(map->origin, (pn_vec){cells.x0, cells.y0}, map->cell);
    pn_print(stream,
             "image: %s\nmode: trinary\nresolution: %.12f\norigin: [%.9f, %.9f, 0.000000]\n"
             "negate: 0\n%s",
             image, map->cell, origin.x, origin.y, THRESHOLDS);
}

// The greys of `count` cells of one tile, from (x, y) eastwards.
static void fill_greys(unsigned char *greys, const pn_map *map, int x, int y, int count)
{
    if (!pn_tiles_find(&map->tiles, x / PN_MAP_TILE, y / PN_MAP_TILE)) {
        memset(greys, GREYS[PN_UNKNOWN], (size_t)count);
        return;
    }
    for (int i = 0; i < count; i++)
        greys[i] = GREYS[pn_map_belief(map, x + i, y)];
}

void pn_print_map_pgm(FILE *stream, const pn_map *map)
{
    pn_cells cells = crop(map);
    fprintf(stream, "P5\n%d %d\n255\n", cells.x1 - cells.x0 + 1, cells.y1 - cells.y0 + 1);
    unsigned char greys[1 << 16];
    size_t filled = 0;
    for (int y = cells.y1; y >= cells.y0 && !ferror(stream); y--)
        for (int x = cells.x0; x <= cells.x1;) {
            int count = (int)pn_min(PN_MAP_TILE - x % PN_MAP_TILE, cells.x1 + 1 - x);
            if (filled + count > sizeof greys) {
                fwrite(greys, 1, filled, stream);
                filled = 0;
            }
            fill_greys(greys + filled, map, x, y, count);
            filled += count;
            x += count;
        }
    fwrite(greys, 1, filled, stream);
}
