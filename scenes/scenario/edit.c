#include "scenes/scenario/edit.h"

#include "base/number.h"
#include "base/path.h"
#include "scenes/document/keys.h"
#include "scenes/document/rewrite.h"
#include "scenes/document/yaml_text.h"
#include "scenes/scenario/model.h"

#include <stdlib.h>
#include <string.h>

typedef struct point_text {
    char text[2 * sizeof(pn_numeral) + 16];
} point_text;

static point_text write_point(pn_vec at, const char *before, const char *after)
{
    point_text result;
    snprintf(result.text, sizeof result.text, "%s[%s, %s]%s", before, pn_numeral_exact(at.x).text,
             pn_numeral_exact(at.y).text, after);
    return result;
}

static pn_node *find_robot(const pn_rewrite *edit, size_t robot)
{
    const pn_node *root = edit->document.root;
    const pn_node *list = pn_node_find(root, "robots");
    if (!list && robot == 0)
        return pn_read_required(root, "robot", edit->error);
    if (list && robot < list->children.count)
        return list->children.items[robot];
    pn_fail_node(edit->error, list ? list : root, "there is no robot %zu", robot);
    return NULL;
}

static char *set_robot_key(const char *text, const char *path, size_t robot, const char *key,
                           const char *value, const char *after, pn_error *error)
{
    pn_rewrite edit;
    pn_node *section = pn_rewrite_begin(&edit, text, path, error) ? find_robot(&edit, robot) : NULL;
    return pn_rewrite_end(&edit, section && pn_rewrite_key(&edit, section, key, value, after));
}

char *pn_edit_start(const char *text, const char *path, size_t robot, pn_vec at, pn_error *error)
{
    return set_robot_key(text, path, robot, "start", write_point(at, "", "").text, "name", error);
}

char *pn_edit_heading(const char *text, const char *path, size_t robot, double degrees,
                      pn_error *error)
{
    return set_robot_key(text, path, robot, "heading_deg", pn_numeral_exact(degrees).text, "start",
                         error);
}

// The robot's own value for the key, or else the value that all robots share.
static pn_node *find_robot_key(const pn_rewrite *edit, const pn_node *section, const char *key)
{
    pn_node *own = pn_node_find(section, key);
    return own ? own : pn_node_find(pn_node_find(edit->document.root, "robot"), key);
}

static pn_node *find_goal(const pn_rewrite *edit, const pn_node *section, size_t goal)
{
    const pn_node *errand = find_robot_key(edit, section, "errand");
    const pn_node *list = find_robot_key(edit, section, "goals");
    pn_node *found = list ? NULL : find_robot_key(edit, section, "goal");
    if (errand)
        pn_fail_node(edit->error, errand, "its goals come from the floor plan");
    else if (list && list->parent != section)
        pn_fail_node(edit->error, list, "all the robots share these goals");
    else if (list && goal < list->children.count)
        return list->children.items[goal];
    else if (found && goal == 0)
        return found;
    else
        pn_fail_node(edit->error, section, "it has no goal %zu", goal);
    return NULL;
}

static bool move_goal(pn_rewrite *edit, pn_node *section, pn_node *goal, pn_vec at)
{
    if (pn_node_find(goal, "path"))
        return pn_fail_node(edit->error, goal, "it moves along a path, and has no one place");
    bool is_shared = goal->key && goal->parent != section;
    if (goal->kind == PN_MAPPING && !is_shared)
        return pn_rewrite_key(edit, goal, "at", write_point(at, "", "").text, NULL);
    if (!goal->key)
        return pn_rewrite_value(edit, goal, write_point(at, "", "").text);
    // A robot's own mapping inherits the label of the one that is shared.
    const char *opening = edit->is_json ? "{\"at\": " : "{at: ";
    point_text value =
        goal->kind == PN_MAPPING ? write_point(at, opening, "}") : write_point(at, "", "");
    return pn_rewrite_key(edit, section, "goal", value.text, "start");
}

char *pn_edit_goal(const char *text, const char *path, size_t robot, size_t goal, pn_vec at,
                   pn_error *error)
{
    pn_rewrite edit;
    pn_node *section = pn_rewrite_begin(&edit, text, path, error) ? find_robot(&edit, robot) : NULL;
    pn_node *node = section ? find_goal(&edit, section, goal) : NULL;
    return pn_rewrite_end(&edit, node && move_goal(&edit, section, node, at));
}

static pn_node *begin_at_world(pn_rewrite *edit, const char *text, const char *path,
                               pn_error *error)
{
    return pn_rewrite_begin(edit, text, path, error)
               ? pn_read_required(edit->document.root, "world", error)
               : NULL;
}

static bool add_obstacle(pn_rewrite *edit, pn_node *world, const pn_obstacle *obstacle)
{
    pn_file pair;
    FILE *stream = pn_file_open_memory(&pair);
    if (stream)
        pn_yaml_print_shape(stream, obstacle, edit->is_json);
    bool added = pn_file_close_memory(&pair, stream, edit->error) &&
                 pn_rewrite_append(edit, world, "obstacles", pair.data);
    free(pair.data);
    return added;
}

char *pn_edit_add_obstacle(const char *text, const char *path, const pn_obstacle *obstacle,
                           pn_error *error)
{
    pn_rewrite edit;
    pn_node *world = begin_at_world(&edit, text, path, error);
    return pn_rewrite_end(&edit, world && add_obstacle(&edit, world, obstacle));
}

static bool remove_obstacle(pn_rewrite *edit, const pn_node *world, size_t obstacle)
{
    pn_node *list = pn_node_find(world, "obstacles");
    const pn_node *map = pn_node_find(world, "map");
    if (list && list->kind == PN_LIST && obstacle < list->children.count)
        return pn_rewrite_remove(edit, list, obstacle);
    if (map)
        return pn_fail_node(edit->error, map, "the obstacle is part of the map");
    return pn_fail_node(edit->error, world, "there is no obstacle %zu", obstacle);
}

char *pn_edit_remove_obstacle(const char *text, const char *path, size_t obstacle, pn_error *error)
{
    pn_rewrite edit;
    pn_node *world = begin_at_world(&edit, text, path, error);
    return pn_rewrite_end(&edit, world && remove_obstacle(&edit, world, obstacle));
}

static bool rename_path(pn_rewrite *edit, pn_node *node, const char *name)
{
    pn_file value;
    FILE *stream = pn_file_open_memory(&value);
    if (stream)
        pn_yaml_print_text(stream, name, true);
    bool renamed = pn_file_close_memory(&value, stream, edit->error) &&
                   pn_rewrite_value(edit, node, value.data);
    free(value.data);
    return renamed;
}

static bool update_path(pn_rewrite *edit, pn_node *node, const char *path, const char *new_path)
{
    if (!node || node->text[0] == '/')
        return true;
    char *target = pn_path_find(path, node->text);
    char *name = target ? pn_path_leading_to(new_path, target) : NULL;
    char *old_name = name ? pn_path_leading_to(path, target) : NULL;
    bool done = old_name ? strcmp(name, old_name) == 0 || rename_path(edit, node, name)
                         : pn_fail_node(edit->error, node,
                                        "its folder, or that of %s, does not exist", new_path);
    free(target);
    free(name);
    free(old_name);
    return done;
}

// Counts *index down by one if the node is a path. True for the path that it had counted down to.
static bool is_nth_path(const pn_node *node, size_t *index)
{
    return node && node->kind == PN_SCALAR && (*index)-- == 0;
}

// A rewrite makes one change, so the paths are numbered: the map, the crowd, the model folders and
// the robots' model files. NULL after the last.
static pn_node *path_node(const pn_node *root, size_t index)
{
    const pn_node *world = pn_node_find(root, "world");
    pn_node *folders = pn_node_find(world, "model_path");
    pn_node *single[] = {pn_node_find(world, "map"),
                         pn_node_find(pn_node_find(world, "crowd"), "file"), folders};
    for (size_t i = 0; i < PN_COUNT(single); i++)
        if (is_nth_path(single[i], &index))
            return single[i];
    for (size_t i = 0; folders && i < folders->children.count; i++)
        if (is_nth_path(folders->children.items[i], &index))
            return folders->children.items[i];
    const pn_node *list = pn_node_find(root, "robots");
    for (size_t i = 0; i <= (list ? list->children.count : 0); i++) {
        pn_node *model = pn_node_find(
            i == 0 ? pn_node_find(root, "robot") : list->children.items[i - 1], "model");
        if (model && model->kind == PN_SCALAR && pn_model_is_path(model->text) && index-- == 0)
            return model;
    }
    return NULL;
}

char *pn_edit_relocate(const char *text, const char *path, const char *new_path, pn_error *error)
{
    char *result = NULL;
    bool has_more = true;
    for (size_t i = 0; text && has_more; i++) {
        pn_rewrite edit;
        pn_node *world = begin_at_world(&edit, text, path, error);
        has_more = world && path_node(edit.document.root, i + 1) != NULL;
        char *next = pn_rewrite_end(
            &edit, world && update_path(&edit, path_node(edit.document.root, i), path, new_path));
        free(result);
        text = result = next;
    }
    return result;
}
