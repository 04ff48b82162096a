#include "src/cli/grid_input.h"

#include "src/cli/options.h"
#include "src/cli/terminal.h"

#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

// Used when standard output is not a terminal.
#define DEFAULT_COLUMNS 200

bool pn_floor_of_map(pn_floor_plan *floor, pn_map_file *map, pn_error *error)
{
    if (!pn_map_file_rasterize(map, error))
        return false;
    for (size_t i = 0; i < map->warnings.count; i++)
        pn_warn(map->warnings.items[i]);
    return pn_floor_from_raster(floor, &map->raster, error);
}

bool pn_read_floor(pn_floor_plan *floor, const char *path, pn_error *error)
{
    *floor = (pn_floor_plan){0};
    pn_map_file map;
    bool done = pn_map_file_load(&map, path, &PN_SDF_DEFAULTS, error) &&
                pn_floor_of_map(floor, &map, error);
    pn_map_file_free(&map);
    return done;
}

bool pn_option_cell(const pn_arguments *arguments, int option, pn_cell *cell, pn_error *error)
{
    const char *text = pn_option_text(arguments, option);
    int *const parts[] = {&cell->x, &cell->y};
    for (int i = 0; text && i < 2; i++) {
        char *end = NULL;
        long long value = strtoll(text, &end, 10);
        if (end == text || *end != (i == 0 ? ',' : '\0') || value < INT_MIN || value > INT_MAX)
            return pn_fail_option(arguments, option, "a cell's column and row, such as 3,12",
                                  error);
        *parts[i] = (int)value;
        text = end + 1;
    }
    return true;
}

int pn_map_columns(void)
{
    return pn_terminal_columns(STDOUT_FILENO, DEFAULT_COLUMNS);
}
