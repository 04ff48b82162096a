// From a scenario's text to one that can be run: what is read, and the errands planned from it.
#include "src/coordinator/load.h"

#include "base/error.h"
#include "src/coordinator/serve.h"

#include <stdlib.h>

static bool plan_errands(pn_scenario *scenario, pn_error *error)
{
    for (size_t i = 0; i < scenario->robots.count; i++) {
        pn_robot_spec *robot = &scenario->robots.items[i];
        pn_error cause;
        if (robot->serves && !pn_serve_tables(robot, &scenario->world, &cause))
            return pn_fail(error, "%s: the errand of '%s': %s", scenario->path, robot->name,
                           cause.message);
    }
    return true;
}

pn_scenario *pn_scenario_parse_with(const char *text, const char *path, const char *const *settings,
                                    size_t setting_count, pn_read_options options, pn_error *error)
{
    pn_scenario *scenario =
        pn_scenario_read_with(text, path, settings, setting_count, options, error);
    if (!scenario || plan_errands(scenario, error))
        return scenario;
    pn_scenario_free(scenario);
    return NULL;
}

pn_scenario *pn_scenario_parse(const char *text, const char *path, const char *const *settings,
                               size_t setting_count, pn_error *error)
{
    return pn_scenario_parse_with(text, path, settings, setting_count, (pn_read_options){0}, error);
}

pn_scenario *pn_scenario_load(const char *path, const char *const *settings, size_t setting_count,
                              pn_error *error)
{
    pn_file text;
    if (!pn_scenario_text_read(&text, path, error))
        return NULL;
    pn_scenario *scenario = pn_scenario_parse(text.data, path, settings, setting_count, error);
    free(text.data);
    return scenario;
}

const char *pn_scenario_warning(const pn_scenario *scenario, size_t index)
{
    return index < scenario->warnings.count ? scenario->warnings.items[index] : NULL;
}
