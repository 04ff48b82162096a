#include "src/cli/batch/variant.h"

#include "base/error.h"
#include "src/cli/batch/identity.h"
#include "src/cli/batch/shortest_path.h"
#include "src/cli/interrupt.h"
#include "src/coordinator/load.h"
#include "src/logs/output.h"
#include "src/logs/run/summary.h"

#include <stdlib.h>
#include <string.h>

// `ends` may be NULL. The words are borrowed. Free the list whether or not this succeeds.
static bool list_settings(pn_words *settings, const pn_experiment *experiment, pn_trial trial,
                          const pn_pair_settings *ends, pn_error *error)
{
    *settings = (pn_words){0};
    bool listed = true;
    for (size_t i = 0; listed && i < experiment->fixed.count; i++)
        listed = PN_PUSH(*settings, experiment->fixed.items[i]);
    for (size_t i = 0; listed && i < experiment->keys; i++)
        listed = PN_PUSH(*settings, pn_level_of(experiment, trial.setting, i));
    const char *strategy = pn_method_of(experiment, trial.setting)->setting;
    listed = listed && (!strategy || PN_PUSH(*settings, strategy));
    for (size_t i = 0; listed && ends && i < PN_COUNT(ends->words); i++)
        listed = PN_PUSH(*settings, ends->words[i]);
    return listed || pn_fail_memory(error);
}

// What is taken from a scenario's document while it is loaded.
typedef struct document_facts {
    const pn_experiment *experiment;
    pn_trial trial;
    uint64_t hash;
    pn_paths files; // its map and its crowd, which must be protected even if it fails to load
    bool out_of_memory;
} document_facts;

static void list_file(document_facts *facts, const pn_node *name)
{
    if (!name || name->kind != PN_SCALAR)
        return;
    char *file = pn_path_find(facts->experiment->scenes.items[facts->trial.scene], name->text);
    facts->out_of_memory |= !file || !pn_paths_add(&facts->files, file);
    free(file);
}

static void take_facts(const pn_node *root, void *user)
{
    document_facts *facts = user;
    facts->hash = pn_document_hash(facts->experiment, facts->trial.setting, root);
    const pn_node *world = pn_node_find(root, "world");
    list_file(facts, pn_node_find(world, "map"));
    list_file(facts, pn_node_find(pn_node_find(world, "crowd"), "file"));
}

// Returns false if memory ran out.
static bool parse(pn_variant *variant, const pn_experiment *experiment, pn_trial trial,
                  const char *text, const char *path, const pn_words *settings, pn_map_cache *maps)
{
    document_facts facts = {experiment, trial,
                            .hash = pn_document_hash(experiment, trial.setting, NULL)};
    variant->scenario =
        pn_scenario_parse_with(text, path, settings->items, settings->count,
                               (pn_read_options){take_facts, &facts, maps}, &variant->error);
    bool listed = !facts.out_of_memory &&
                  pn_paths_add_all(&variant->inputs,
                                   variant->scenario ? &variant->scenario->inputs : &facts.files);
    variant->hash = pn_variant_hash(facts.hash, &variant->inputs);
    pn_strings_free(&facts.files);
    return listed;
}

static void discard_scenario(pn_variant *variant)
{
    pn_scenario_free(variant->scenario);
    variant->scenario = NULL;
}

// Of a variant whose scenario is good.
static pn_trip_size trip_size(const pn_variant *variant, const pn_experiment *experiment,
                              pn_trial trial)
{
    return pn_trip_size_joined(pn_trip_size_of(variant->scenario),
                               experiment->trip_sizes ? experiment->trip_sizes[trial.scene]
                                                      : (pn_trip_size){0});
}

// A variant that gets the pairs that it would get alone also keeps the ids that it would have.
uint64_t pn_variant_sized_hash(const pn_variant *variant, const pn_experiment *experiment,
                               pn_trial trial)
{
    if (!variant->scenario)
        return variant->hash;
    pn_trip_size own = pn_trip_size_of(variant->scenario);
    pn_trip_size used = trip_size(variant, experiment, trial);
    bool is_own = used.reach == own.reach && used.turn_radius == own.turn_radius;
    return is_own ? variant->hash : pn_hash_trip_size(variant->hash, used);
}

static void read_files(pn_variant *variant, const pn_experiment *experiment, pn_trial trial,
                       pn_map_cache *maps)
{
    const char *path = experiment->scenes.items[trial.scene];
    const char *text = experiment->piped_texts[trial.scene];
    pn_file file = {0};
    if (!text && pn_scenario_text_read(&file, path, &variant->error))
        text = file.data;
    pn_words settings;
    if (!list_settings(&settings, experiment, trial, NULL, NULL) ||
        !pn_paths_add(&variant->inputs, path) ||
        (text && !parse(variant, experiment, trial, text, path, &settings, maps))) {
        discard_scenario(variant);
        pn_fail_memory(&variant->error);
    }
    free((void *)settings.items);
    free(file.data);
}

void pn_variant_read(pn_variant *variant, const pn_experiment *experiment, pn_trial trial,
                     pn_map_cache *maps)
{
    pn_variant **kept = &experiment->kept_variants[pn_variant_number(experiment, trial)];
    if (!*kept) {
        read_files(variant, experiment, trial, maps);
        return;
    }
    *variant = **kept;
    free(*kept);
    *kept = NULL;
}

bool pn_variant_check_outputs(const pn_variant *variant, const pn_experiment *experiment,
                              pn_error *error)
{
    for (size_t i = 0; i < experiment->outputs.count; i++)
        if (!pn_check_not_inputs(experiment->outputs.items[i], &variant->inputs, error))
            return false;
    return true;
}

static bool reload_with_pair(pn_variant *variant, const pn_experiment *experiment, pn_trial trial,
                             const pn_pair *pair)
{
    pn_scenario *plain = variant->scenario;
    pn_pair_settings ends = pn_settings_of_pair(pair);
    pn_words settings;
    variant->scenario =
        list_settings(&settings, experiment, trial, &ends, NULL)
            ? pn_scenario_parse(plain->text, plain->path, settings.items, settings.count, NULL)
            : NULL;
    free((void *)settings.items);
    pn_scenario_free(plain);
    return variant->scenario != NULL;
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
    if (!pn_regions_find_for(&variant->regions, plain, trip_size(variant, experiment, trial),
                             error) ||
        !pn_pair_draw(&pair, &variant->regions, plain, experiment->first_seed, 0, error))
        return false;
    return (reload_with_pair(variant, experiment, trial, &pair) &&
            has_pair(variant->scenario->robots.items, &pair)) ||
           pn_fail(error, UNSUITABLE);
}

// A robot's own planner section, or its legs, would drive it under the name of another method.
static bool check_strategy(const pn_scenario *scenario, const pn_method *method, pn_error *error)
{
    for (size_t i = 0; method->setting && i < scenario->robots.count; i++) {
        const pn_robot_spec *robot = &scenario->robots.items[i];
        if (robot->planner.strategy != method->strategy || robot->legs.count > 0)
            return pn_fail(
                error, "the robot '%s' has %s of its own, so --compare cannot give it %s",
                robot->name, robot->legs.count > 0 ? "legs" : "a strategy", method->name);
    }
    return true;
}

void pn_variant_load(pn_variant *variant, const pn_experiment *experiment, pn_trial trial,
                     pn_map_cache *maps)
{
    pn_variant_read(variant, experiment, trial, maps);
    variant->hash = pn_variant_sized_hash(variant, experiment, trial);
    if (!variant->scenario)
        return;
    if (!check_strategy(variant->scenario, pn_method_of(experiment, trial.setting),
                        &variant->error) ||
        (experiment->pairs && !prepare_pairs(variant, experiment, trial))) {
        prefix_scene_name(experiment, trial, &variant->error);
        discard_scenario(variant);
    }
}

void pn_variant_free(pn_variant *variant)
{
    pn_scenario_free(variant->scenario);
    pn_strings_free(&variant->inputs);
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

static bool simulate(const pn_scenario *scenario, const pn_experiment *experiment,
                     pn_result *result, pn_error *error)
{
    pn_sim *sim = pn_sim_create(scenario, error);
    bool ok = sim != NULL;
    while (ok && !pn_sim_finished(sim))
        ok = pn_sim_step(sim, error) && !pn_interrupted(error);
    if (ok && experiment->compares && pn_total_summary(sim).outcome == PN_REACHED)
        ok = pn_shortest_path(scenario, &result->shortest_path) || pn_fail_memory(error);
    if (ok) {
        result->summary = pn_total_summary(sim);
        record_breaches(sim, result);
    }
    pn_sim_free(sim);
    return ok;
}

// The copies are shallow: the world and all else stay shared.
static bool simulate_pair(pn_scenario scenario, const pn_experiment *experiment, pn_result *result,
                          pn_error *error)
{
    pn_pair *pair = &result->pair;
    pn_robot_spec robot = scenario.robots.items[0];
    pn_goal goal = robot.goals.items[0];
    goal.path.points.items = &pair->goal;
    robot.goals.items = &goal;
    robot.start = (pn_pose){pair->start, pn_radians(pair->heading_deg)};
    scenario.robots.items = &robot;
    return simulate(&scenario, experiment, result, error);
}

bool pn_variant_begin(const pn_variant *variant, const pn_experiment *experiment, pn_trial trial,
                      pn_result *result, pn_error *error)
{
    *result = (pn_result){
        .id = pn_trial_id(experiment, trial, variant->hash),
        .seed = experiment->seeds || !variant->scenario ? trial.seed : variant->scenario->seed,
        .pair.heading_deg = NAN,
        .summary.outcome = PN_TRIAL_ERROR,
        .shortest_path = NAN,
    };
    if (!variant->scenario) {
        *error = variant->error;
        return false;
    }
    return !experiment->pairs ||
           pn_pair_draw(&result->pair, &variant->regions, variant->scenario, experiment->first_seed,
                        trial.pair, error) ||
           prefix_scene_name(experiment, trial, error);
}

bool pn_variant_run(const pn_variant *variant, const pn_experiment *experiment, pn_trial trial,
                    const pn_controller *controller, pn_result *result, pn_error *error)
{
    pn_scenario scenario = *variant->scenario;
    scenario.controller = controller;
    scenario.seed = result->seed;
    bool ran = experiment->pairs ? simulate_pair(scenario, experiment, result, error)
                                 : simulate(&scenario, experiment, result, error);
    return ran || prefix_scene_name(experiment, trial, error);
}
