#include "src/cli/scene_options.h"

#include "base/text.h"
#include "scenes/scenario/scenario.h"
#include "src/cli/options.h"
#include "src/cli/plugin.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

// The option's index in the command's table, or -1.
static int index_of(const pn_command *command, const char *name)
{
    for (int i = 0; i < PN_MAX_OPTIONS && command->options[i].name; i++)
        if (strcmp(command->options[i].name, name) == 0)
            return i;
    return -1;
}

bool pn_settings_read(pn_settings *settings, const pn_arguments *arguments, pn_error *error)
{
    *settings = (pn_settings){0};
    int set = index_of(arguments->command, "set");
    for (size_t i = 0; set >= 0 && i < arguments->values[set].count; i++)
        if (!PN_PUSH(settings->words, arguments->values[set].items[i]))
            return pn_fail_memory(error);

    int seed = index_of(arguments->command, "seed");
    if (seed < 0 || !pn_option_text(arguments, seed))
        return true;
    uint64_t value = 0;
    if (!pn_option_whole(arguments, seed, 0, UINT64_MAX, &value, error))
        return false;
    settings->owned = pn_text_format("seed=%" PRIu64, value);
    return (settings->owned && PN_PUSH(settings->words, settings->owned)) || pn_fail_memory(error);
}

void pn_settings_free(pn_settings *settings)
{
    free(settings->words.items);
    free(settings->owned);
}

static const char *controller_path(const pn_arguments *arguments)
{
    int option = index_of(arguments->command, "controller");
    return option >= 0 ? pn_option_text(arguments, option) : NULL;
}

bool pn_controller_read(const pn_controller **controller, const pn_arguments *arguments,
                        pn_error *error)
{
    const char *path = controller_path(arguments);
    *controller = path ? pn_plugin_load(path, error) : NULL;
    return !path || *controller;
}

void pn_warn_of_refused_orders(long refused_orders)
{
    char message[160];
    snprintf(message, sizeof message,
             "%ld of the controller's orders made no sense, as with a NaN or no such mode, and the "
             "robot braked for them",
             refused_orders);
    if (refused_orders > 0)
        pn_warn(message);
}

pn_scenario *pn_load_scene(const char *path, const pn_arguments *arguments, pn_error *error)
{
    pn_settings settings;
    pn_scenario *scenario = NULL;
    const pn_controller *controller = NULL;
    if (pn_settings_read(&settings, arguments, error) &&
        pn_controller_read(&controller, arguments, error))
        scenario = pn_scenario_load(path, settings.words.items, settings.words.count, error);
    pn_settings_free(&settings);
    if (scenario && controller && !pn_paths_add(&scenario->inputs, controller_path(arguments))) {
        pn_scenario_free(scenario);
        pn_fail_memory(error);
        return NULL;
    }
    if (scenario)
        scenario->controller = controller;
    for (size_t i = 0; scenario && i < scenario->warnings.count; i++)
        pn_warn(scenario->warnings.items[i]);
    return scenario;
}
