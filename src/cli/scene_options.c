#include "src/cli/scene_options.h"

#include "base/text.h"
#include "scenes/scenario/scenario.h"
#include "src/cli/options.h"
#include "src/cli/plugin.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

// The option's index in the command's table, which must have it.
static int index_of(const pn_command *command, const char *name)
{
    int index = 0;
    while (strcmp(command->options[index].name, name) != 0)
        index++;
    return index;
}

bool pn_settings_begin(pn_settings *settings, const pn_arguments *arguments, pn_error *error)
{
    *settings = (pn_settings){0};
    const pn_words *given = &arguments->values[index_of(arguments->command, "set")];
    for (size_t i = 0; i < given->count; i++)
        if (!PN_PUSH(settings->words, given->items[i]))
            return pn_fail_memory(error);
    return true;
}

bool pn_settings_end_with(pn_settings *settings, char *last, pn_error *error)
{
    settings->owned = last;
    return (last && PN_PUSH(settings->words, last)) || pn_fail_memory(error);
}

bool pn_settings_read(pn_settings *settings, const pn_arguments *arguments, pn_error *error)
{
    int option = index_of(arguments->command, "seed");
    uint64_t seed = 0;
    return pn_settings_begin(settings, arguments, error) &&
           pn_option_whole(arguments, option, 0, UINT64_MAX, &seed, error) &&
           (!pn_option_text(arguments, option) ||
            pn_settings_end_with(settings, pn_text_format("seed=%" PRIu64, seed), error));
}

void pn_settings_free(pn_settings *settings)
{
    free(settings->words.items);
    free(settings->owned);
}

pn_scenario *pn_load_scene(const char *path, const pn_arguments *arguments, pn_error *error)
{
    pn_settings settings;
    pn_scenario *scenario = NULL;
    const char *plugin = pn_option_text(arguments, index_of(arguments->command, "controller"));
    bool read = pn_settings_read(&settings, arguments, error);
    const pn_controller *controller = read && plugin ? pn_plugin_load(plugin, error) : NULL;
    if (read && (controller || !plugin))
        scenario = pn_scenario_load(path, settings.words.items, settings.words.count, error);
    pn_settings_free(&settings);
    if (scenario && controller && !pn_paths_add(&scenario->inputs, plugin)) {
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
