#include "src/cli/batch/variant.h"

#include "base/error.h"
#include "src/cli/interrupt.h"
#include "src/logs/run/summary.h"

#include <stdlib.h>
#include <string.h>

// `pair` may be NULL.
static pn_scenario *load(const pn_experiment *experiment, pn_trial trial, const pn_pair *pair,
                         pn_error *error)
{
    pn_pair_settings ends;
    const char **settings =
        calloc(experiment->fixed.count + experiment->factors.count + PN_COUNT(ends.words),
               sizeof *settings);
    if (!settings) {
        pn_fail_memory(error);
        return NULL;
    }
    size_t count = 0;
    for (size_t i = 0; i < experiment->fixed.count; i++)
        settings[count++] = experiment->fixed.items[i];
    for (size_t i = 0; i < experiment->factors.count; i++)
        settings[count++] = pn_level_of(experiment, trial.setting, i);
    if (pair) {
        ends = pn_settings_of_pair(pair);
        for (size_t i = 0; i < PN_COUNT(ends.words); i++)
            settings[count++] = ends.words[i];
    }
    pn_scenario *scenario =
        pn_scenario_load(experiment->scenes.items[trial.scene], settings, count, error);
    free(settings);
    return scenario;
}

static bool prefix_scene_name(const pn_experiment *experiment, pn_trial trial, pn_error *error)
{
    pn_error cause = *error;
    return pn_fail(error, "%s: %s", experiment->scenes.items[trial.scene], cause.message);
}

static bool has_pair(const pn_robot_spec *robot, const pn_pair *pair)
{
    return pn_distance(robot->start.at, pair->start) == 0 &&
           robot->start.heading == pn_radians(pair->heading_deg) &&
           pn_distance(robot->goals.items[0].path.points.items[0], pair->goal) == 0;
}

// Loads the scenario again with a pair as overrides, to check that the printed `pronav run` command
// gives the same start and goal.
static bool prepare_pairs(pn_variant *variant, const pn_experiment *experiment, pn_trial trial)
{
    static const char UNSUITABLE[] =
        "--pairs needs one robot, under 'robot', with one goal and no legs";
    const pn_scenario *plain = variant->scenario;
    const pn_robot_spec *robot = plain->robots.items;
    pn_error *error = &variant->error;
    pn_pair pair;
    if (plain->robots.count > 1 || robot->goals.count > 1 || robot->legs.count > 0)
        return pn_fail(error, UNSUITABLE);
    if (!pn_regions_find(&variant->regions, plain, error) ||
        !pn_pair_draw(&pair, &variant->regions, plain, experiment->first_seed, 0, error))
        return false;
    pn_scenario_free(variant->scenario);
    variant->scenario = load(experiment, trial, &pair, error);
    return (variant->scenario && has_pair(variant->scenario->robots.items, &pair)) ||
           pn_fail(error, UNSUITABLE);
}

void pn_variant_load(pn_variant *variant, const pn_experiment *experiment, pn_trial trial)
{
    variant->scenario = load(experiment, trial, NULL, &variant->error);
    if (variant->scenario && experiment->pairs && !prepare_pairs(variant, experiment, trial)) {
        prefix_scene_name(experiment, trial, &variant->error);
        pn_scenario_free(variant->scenario);
        variant->scenario = NULL;
    }
}

void pn_variant_free(pn_variant *variant)
{
    pn_scenario_free(variant->scenario);
    pn_regions_free(&variant->regions);
}

static void record_breaches(const pn_sim *sim, pn_result *result)
{
    for (int i = 0; i < pn_sim_verdict_count(sim); i++) {
        const pn_verdict *verdict = pn_sim_verdict(sim, PN_ANY_ROBOT, i);
        if (!verdict->breached)
            continue;
        size_t used = strlen(result->breaches);
        snprintf(result->breaches + used, sizeof result->breaches - used, "%s%s", used ? " " : "",
                 verdict->monitor);
        if (!result->breach.breached || verdict->time < result->breach.time)
            result->breach = *verdict;
    }
}

static bool simulate(const pn_scenario *scenario, pn_result *result, pn_error *error)
{
    pn_sim *sim = pn_sim_create(scenario, error);
    bool ok = sim != NULL;
    while (ok && !pn_sim_finished(sim))
        ok = pn_sim_step(sim, error) && !pn_interrupted(error);
    if (ok) {
        result->summary = pn_total_summary(sim);
        record_breaches(sim, result);
    }
    pn_sim_free(sim);
    return ok;
}

// The copies are shallow: the world and all else stay shared.
static bool simulate_pair(pn_scenario scenario, pn_result *result, pn_error *error)
{
    pn_pair *pair = &result->pair;
    pn_robot_spec robot = scenario.robots.items[0];
    pn_goal goal = robot.goals.items[0];
    goal.path.points.items = &pair->goal;
    robot.goals.items = &goal;
    robot.start = (pn_pose){pair->start, pn_radians(pair->heading_deg)};
    scenario.robots.items = &robot;
    return simulate(&scenario, result, error);
}

bool pn_variant_run(const pn_variant *variant, const pn_experiment *experiment, pn_trial trial,
                    pn_result *result, pn_error *error)
{
    *result = (pn_result){
        .id = pn_trial_id(experiment, trial),
        .seed = trial.seed,
        .pair.heading_deg = NAN,
        .summary.outcome = PN_TRIAL_ERROR,
    };
    if (!variant->scenario) {
        *error = variant->error;
        return false;
    }
    pn_scenario scenario = *variant->scenario;
    scenario.controller = experiment->controller;
    if (experiment->seeds)
        scenario.seed = trial.seed;
    result->seed = scenario.seed;
    bool ran = experiment->pairs ? pn_pair_draw(&result->pair, &variant->regions, &scenario,
                                                experiment->first_seed, trial.pair, error) &&
                                       simulate_pair(scenario, result, error)
                                 : simulate(&scenario, result, error);
    return ran || prefix_scene_name(experiment, trial, error);
}
