#include "src/cli/map_options.h"

#include "base/number.h"
#include "scenes/document/keys.h"
#include "src/cli/options.h"

#include <stdio.h>
#include <string.h>

// Exactly `count` numbers, with commas between them.
static bool parse_numbers(const char *text, int count, double *values)
{
    for (int i = 0; i < count; i++) {
        char word[64];
        size_t length = strcspn(text, ",");
        snprintf(word, sizeof word, "%.*s", (int)length, text);
        if (length >= sizeof word || !pn_parse_real(word, &values[i]) ||
            fabs(values[i]) > PN_MAX_COORDINATE || (text[length] == ',') != (i + 1 < count))
            return false;
        text += length + 1;
    }
    return true;
}

// As in Gazebo's variables, colons separate several folders.
static bool add_folders(pn_paths *folders, const char *list, pn_error *error)
{
    if (pn_path_is_folder(list))
        return pn_paths_add(folders, list) || pn_fail_memory(error);
    for (; *list; list += *list == ':') {
        char folder[PN_MAX_SCALAR];
        size_t length = strcspn(list, ":");
        snprintf(folder, sizeof folder, "%.*s", (int)length, list);
        list += length;
        if (length > 0 && !pn_path_is_folder(folder))
            return pn_fail(error, "--model-path: %s is not a folder", folder);
        if (length > 0 && !pn_paths_add(folders, folder))
            return pn_fail_memory(error);
    }
    return true;
}

bool pn_sdf_options_read(pn_sdf_options *options, const pn_arguments *arguments, int heights,
                         int model_path, pn_error *error)
{
    *options = PN_SDF_DEFAULTS;
    const char *text = pn_option_text(arguments, heights);
    double values[2] = {options->heights.low, options->heights.high};
    if (text && (!parse_numbers(text, 2, values) || values[0] > values[1]))
        return pn_fail_option(arguments, heights,
                              "a lower and an upper height in metres, such as 0.1,1.2", error);
    options->heights = (pn_heights){values[0], values[1]};
    const pn_words *folders = &arguments->values[model_path];
    for (size_t i = 0; i < folders->count; i++)
        if (!add_folders(&options->model_path, folders->items[i], error))
            return false;
    return true;
}

bool pn_sdf_options_refuse(const pn_arguments *arguments, int heights, int model_path,
                           pn_error *error)
{
    return (!pn_option_text(arguments, heights) && !pn_option_text(arguments, model_path)) ||
           pn_fail_usage(arguments, error,
                         "--heights and --model-path are only for a Gazebo world");
}

bool pn_option_area(const pn_arguments *arguments, int option, pn_box *area, pn_error *error)
{
    const char *text = pn_option_text(arguments, option);
    double v[4];
    if (!text)
        return true;
    if (!parse_numbers(text, 4, v) || v[0] >= v[2] || v[1] >= v[3])
        return pn_fail_option(arguments, option, "xmin,ymin,xmax,ymax in metres, such as -2,0,8,5",
                              error);
    *area = (pn_box){{v[0], v[1]}, {v[2], v[3]}};
    return true;
}
