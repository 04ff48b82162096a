#include "scenes/scenario/reader.h"

#include "base/number.h"
#include "base/path.h"
#include "base/text.h"
#include "scenes/document/yaml_tree.h"
#include "scenes/maps/image.h"
#include "scenes/maps/text_map.h"
#include "scenes/scenario/inheritance.h"
#include "scenes/scenario/placement.h"
#include "scenes/scenario/sections.h"

#include <stdlib.h>
#include <string.h>

enum {
    FORMAT_VERSION = 1,
    MAX_ROBOTS = 1000,
    MAX_KEEP_OUT = 1000,
    MAX_WAYPOINTS = 100000, // goals, their waypoints and legs, of all robots together
};

static const char IS_A_MAP[] =
    "this is a map, not a scenario; name it under world.map, as 'pronav init --map' does";

const pn_key PN_SCENARIO_KEYS[] = {
    {.name = "world"},
    {.name = "robot", PN_KEY_GROUP},
    {.name = "robots"},
    {.name = "planner", PN_KEY_GROUP},
    {.name = "require", PN_KEY_GROUP},
    {"time_limit", PN_KEY_REAL, offsetof(pn_scenario, time_limit), 600, 1e-3, 1e7, NULL},
    {.name = "seed"},
    {.name = "version"},
    {.name = "$schema"}, // for editors of JSON, which has no comments
    {0},
};

#define REQUIRE(member) offsetof(pn_requirements, member)
const pn_key PN_REQUIRE_KEYS[] = {
    {"min_clearance", PN_KEY_REAL, REQUIRE(min_clearance), 0, 0, 1e4, NULL},
    {"deadline", PN_KEY_REAL, REQUIRE(deadline), INFINITY, 0, 1e7, NULL},
    {"max_switches", PN_KEY_WHOLE, REQUIRE(max_switches), -1, 0, 1e9, NULL},
    {.name = "outcome"},
    {.name = "keep_out", PN_KEY_GROUP},
    {0},
};

static bool read_requirements(const pn_node *section, pn_requirements *require, pn_error *error)
{
    // In the order of pn_outcome, starting at PN_REACHED.
    static const char *const outcomes[] = {"reached", "unreachable", "collided", "timeout", NULL};
    const pn_node *outcome = pn_node_find(section, "outcome");
    const pn_node *areas = pn_node_find(section, "keep_out");
    int choice = -1;
    if (!pn_read_section(section, PN_REQUIRE_KEYS, require, error) ||
        (outcome && !pn_read_choice(outcome, outcomes, &choice, error)) ||
        (areas && !pn_check_list(areas, 0, MAX_KEEP_OUT, "shapes", error)))
        return false;
    require->outcome = (pn_outcome)(PN_REACHED + choice);
    for (size_t i = 0; areas && i < areas->children.count; i++) {
        if (!PN_PUSH(require->keep_out, (pn_obstacle){0}))
            return pn_fail_memory(error);
        if (!pn_read_shape(areas->children.items[i], &require->keep_out.items[i], error))
            return false;
    }
    return true;
}

static bool check_name_is_new(const pn_node *section, const pn_scenario *scenario, pn_error *error)
{
    const pn_robot_spec *robot = &scenario->robots.items[scenario->robots.count - 1];
    for (const pn_robot_spec *other = scenario->robots.items; other < robot; other++)
        if (strcmp(other->name, robot->name) == 0)
            return pn_fail_node(error, section, "another robot is also named '%s'", robot->name);
    return true;
}

static bool add_robot(pn_document *document, pn_node *section, const pn_node *shared,
                      pn_scenario *scenario, pn_error *error)
{
    if (!pn_robot_inherit(document, section, shared, &scenario->models, error))
        return false;
    if (!PN_PUSH(scenario->robots, (pn_robot_spec){0}))
        return pn_fail_memory(error);
    pn_robot_spec *robot = &scenario->robots.items[scenario->robots.count - 1];
    if (!pn_read_robot(document, section, robot, error))
        return false;
    if (!robot->name && section->key)
        robot->name = strdup("robot");
    else if (!robot->name)
        return pn_fail_node(error, section, "'name' is missing");
    return robot->name ? check_name_is_new(section, scenario, error) : pn_fail_memory(error);
}

static size_t count_waypoints(const pn_robot_spec *robot)
{
    size_t count = robot->legs.count;
    for (size_t i = 0; i < robot->goals.count; i++)
        count += (size_t)robot->laps * robot->goals.items[i].path.points.count;
    return count;
}

// If `robots` is given, the section `robot` holds the keys that they share.
static bool read_robots(pn_document *document, pn_scenario *scenario, pn_error *error)
{
    const pn_node *root = document->root;
    const pn_node *list = pn_node_find(root, "robots");
    if (!list) {
        pn_node *only = pn_read_required(root, "robot", error);
        return only && add_robot(document, only, NULL, scenario, error);
    }
    const pn_node *common = pn_node_find(root, "robot");
    if (common && common->kind != PN_MAPPING)
        return pn_fail_node(error, common, "must hold the keys that the robots share");
    if (!pn_check_list(list, 1, MAX_ROBOTS, "robots", error))
        return false;
    for (size_t i = 0, waypoints = 0; i < list->children.count; i++) {
        if (!add_robot(document, list->children.items[i], common, scenario, error))
            return false;
        waypoints += count_waypoints(&scenario->robots.items[i]);
        if (waypoints > MAX_WAYPOINTS)
            return pn_fail_node(error, list,
                                "they have more than the limit of %d goals, waypoints and legs",
                                MAX_WAYPOINTS);
    }
    return true;
}

static bool place_robots(const pn_document *document, pn_scenario *scenario, pn_error *error)
{
    const pn_node *list = pn_node_find(document->root, "robots");
    for (size_t i = 0; i < scenario->robots.count; i++) {
        const pn_node *section =
            list ? list->children.items[i] : pn_node_find(document->root, "robot");
        pn_robot_spec *robot = &scenario->robots.items[i];
        if (!pn_place_robot(document, section, &scenario->world, robot, error))
            return false;
        pn_error other;
        if (pn_start_touches(scenario, i, robot->start, i, &other))
            return pn_fail_node(error, section, "it starts touching %s", other.message);
    }
    return true;
}

static bool read_whole(const pn_node *node, uint64_t *value, pn_error *error)
{
    return !node || (node->kind == PN_SCALAR && pn_parse_count(node->text, value)) ||
           pn_fail_node(error, node, "must be a whole number from 0 up");
}

// Catches a map given as a scenario. A floor plan would parse as comments. A ROS map is YAML, so it
// is recognized after parsing.
static bool check_is_not_map(const char *text, const char *path, pn_error *error)
{
    const char *first = text + strspn(text, " \t\n");
    bool is_xml = first[0] == '<' && first[1] != '<';
    bool is_grid = first[0] && !first[strspn(first, "#.SC0123456789,; \t\n")];
    bool is_movingai = pn_is_movingai(text) && !strchr(text, ':');
    return !(is_xml || is_grid || is_movingai) || pn_fail(error, "%s: %s", path, IS_A_MAP);
}

bool pn_scenario_text_read(pn_file *text, const char *path, pn_error *error)
{
    *text = (pn_file){0};
    if (pn_path_is_folder(path))
        return pn_fail(error,
                       "%s: this is a folder; name a scenario file, such as the scenario.yaml in a "
                       "run's folder",
                       path);
    if (!pn_file_read(text, path, PN_MAX_SCENARIO_FILE, error))
        return false;
    if (!pn_is_image(text))
        return pn_text_decode(text, path, error);
    free(text->data);
    *text = (pn_file){0};
    return pn_fail(error, "%s: %s", path, IS_A_MAP);
}

static bool check_kind_of_file(const pn_node *root, pn_error *error)
{
    if (root->kind == PN_NOTHING)
        return pn_fail_node(error, root, "the file is empty; a scenario needs 'world' and 'robot'");
    if (pn_node_find(root, "image"))
        return pn_fail_node(error, root, "%s", IS_A_MAP);
    const pn_node *node = pn_node_find(root, "version");
    uint64_t version = FORMAT_VERSION;
    return read_whole(node, &version, error) &&
           (version == FORMAT_VERSION ||
            pn_fail_node(error, node, "this pronav reads only version %d", FORMAT_VERSION));
}

static bool read_scenario(pn_document *document, pn_map_cache *maps, pn_scenario *scenario,
                          pn_error *error)
{
    const pn_node *root = document->root;
    scenario->seed = 1;
    if (!check_kind_of_file(root, error) ||
        !pn_read_section(root, PN_SCENARIO_KEYS, scenario, error) ||
        !read_whole(pn_node_find(root, "seed"), &scenario->seed, error))
        return false;
    const pn_node *world = pn_read_required(root, "world", error);
    return world && pn_read_world(world, &scenario->world, error) &&
           read_robots(document, scenario, error) &&
           read_requirements(pn_node_find(root, "require"), &scenario->require, error) &&
           pn_load_world(world, maps, scenario, error) && place_robots(document, scenario, error) &&
           (pn_paths_add_all(&scenario->inputs, &scenario->models.paths) || pn_fail_memory(error));
}

static bool store_source(pn_scenario *scenario, const char *path, const char *const *settings,
                         size_t setting_count)
{
    scenario->path = strdup(path);
    scenario->name = pn_path_stem(path);
    for (size_t i = 0; i < setting_count; i++)
        if (!pn_strings_add(&scenario->settings, settings[i]))
            return false;
    return scenario->path && scenario->name && pn_paths_add(&scenario->inputs, path);
}

static bool parse_with_settings(pn_document *document, const char *text, const char *path,
                                const char *const *settings, size_t setting_count,
                                pn_model_files *models, pn_error *error)
{
    bool read = pn_yaml_parse(document, text, path, error);
    for (size_t i = 0; read && i < setting_count; i++)
        read = pn_robot_setting_apply(document, settings[i], models, error);
    return read;
}

// Replaces the path of a model by the keys in that file.
static bool embed_model(pn_document *document, const pn_node *section, pn_model_files *models)
{
    pn_node *model = pn_node_find(section, "model");
    if (!model || model->kind != PN_SCALAR || !pn_model_is_path(model->text))
        return true;
    pn_node *keys = pn_model_keys(document, model, models, NULL);
    if (!keys)
        return false;
    model->kind = PN_MAPPING;
    for (size_t i = 0; i < keys->children.count; i++)
        if (!pn_node_add_child(document, model, keys->children.items[i],
                               keys->children.items[i]->key))
            return false;
    return true;
}

static bool embed_models(pn_document *document, pn_model_files *models)
{
    const pn_node *list = pn_node_find(document->root, "robots");
    bool shares_model = !list;
    for (size_t i = 0; list && i < list->children.count; i++) {
        shares_model |= !pn_node_child(list->children.items[i], "model");
        if (!embed_model(document, list->children.items[i], models))
            return false;
    }
    return !shares_model || embed_model(document, pn_node_find(document->root, "robot"), models);
}

bool pn_scenario_stored_document(pn_document *document, const pn_scenario *scenario)
{
    pn_model_files models;
    bool read = pn_model_files_copy(&models, &scenario->models) &&
                parse_with_settings(document, scenario->text, scenario->path,
                                    (const char *const *)scenario->settings.items,
                                    scenario->settings.count, &models, NULL) &&
                embed_models(document, &models);
    pn_model_files_free(&models);
    return read;
}

bool pn_model_body(pn_body *body, const char *model, const char *source, pn_error *error)
{
    pn_document document = {0};
    pn_model_files files = {0};
    pn_robot_spec robot = {0};
    pn_node name = {PN_SCALAR, .text = model, .source = source};
    pn_node *keys = pn_yaml_parse(&document, "{}", source, error)
                        ? pn_model_keys(&document, &name, &files, error)
                        : NULL;
    bool read = keys && pn_read_section(keys, PN_ROBOT_KEYS, &robot, error) &&
                pn_read_body(keys, &robot.body, error);
    *body = robot.body;
    pn_model_files_free(&files);
    pn_document_free(&document);
    return read;
}

pn_scenario *pn_scenario_read_with(const char *text, const char *path, const char *const *settings,
                                   size_t setting_count, pn_read_options options, pn_error *error)
{
    pn_scenario *scenario = calloc(1, sizeof *scenario);
    pn_document document = {0};
    bool read = scenario && store_source(scenario, path, settings, setting_count);
    if (!read)
        pn_fail_memory(error);
    read = read && check_is_not_map(text, path, error) &&
           parse_with_settings(&document, text, path, settings, setting_count, &scenario->models,
                               error);
    if (read && options.visit)
        options.visit(document.root, options.user);
    read = read && read_scenario(&document, options.maps, scenario, error);
    pn_document_free(&document);
    if (read && ((scenario->text = strdup(text)) || pn_fail_memory(error)))
        return scenario;
    pn_scenario_free(scenario);
    return NULL;
}

pn_scenario *pn_scenario_read(const char *text, const char *path, const char *const *settings,
                              size_t setting_count, pn_error *error)
{
    return pn_scenario_read_with(text, path, settings, setting_count, (pn_read_options){0}, error);
}
