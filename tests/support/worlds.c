#include "tests/support/worlds.h"

#include <stdlib.h>

void write_world(const char *inside)
{
    write_text("w.world",
               format_text("<sdf version='1.9'><world name='w'>%s</world></sdf>", inside));
}

void write_classic_world(const char *inside)
{
    write_text("w.world",
               format_text("<sdf version='1.6'><world name='w'>%s</world></sdf>", inside));
}

const char *shapes_of_world(const char *setting)
{
    static const char *const kinds[] = {"circle", "box", "polygon", "wall"};
    const pn_obstacles *all = &scenario_of(SCENE, setting)->world.obstacles;
    const char *text = "";
    for (size_t i = 0; i < all->count; i++) {
        pn_box box = pn_obstacle_bounds(&all->items[i]);
        const double ends[] = {box.min.x, box.min.y, box.max.x, box.max.y};
        text = format_text("%s%s%s", text, i ? "; " : "", kinds[all->items[i].kind]);
        for (size_t k = 0; k < PN_COUNT(ends); k++)
            text = format_text("%s %g", text, round(ends[k] * 1000) / 1000 + 0.0);
    }
    return text;
}

void check_shapes(const char *inside, const char *expected)
{
    write_world(inside);
    assert_string_equal(shapes_of_world(NULL), expected);
}

const char *warnings_of_world(void)
{
    const pn_warnings *all = &scenario_of(SCENE, NULL)->warnings;
    const char *text = "";
    for (size_t i = 0; i < all->count; i++)
        text = format_text("%s%s\n", text, all->items[i]);
    return text;
}

void forget_model_paths(void)
{
    static const char *const names[] = {"GZ_SIM_RESOURCE_PATH",
                                        "IGN_GAZEBO_RESOURCE_PATH",
                                        "GAZEBO_MODEL_PATH",
                                        "GAZEBO_RESOURCE_PATH",
                                        "SDF_PATH",
                                        "GZ_FILE_PATH",
                                        "IGN_FILE_PATH",
                                        "ROS_PACKAGE_PATH",
                                        "AMENT_PREFIX_PATH",
                                        "GZ_FUEL_CACHE_PATH",
                                        "IGN_FUEL_CACHE_PATH",
                                        "HOME"};
    for (size_t i = 0; i < PN_COUNT(names); i++)
        unsetenv(names[i]);
}
