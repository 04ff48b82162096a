#include "scenes/scenario/model.h"

#include "base/spelling.h"
#include "base/text.h"
#include "base/vec.h"
#include "scenes/document/yaml_tree.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const size_t LARGEST_MODEL_FILE = PN_MIB;

static const char *const SHORT_NAMES[][2] = {{"pioneer", "pioneer-3dx"}};

// These describe a trip or a scenario, and not a kind of robot.
static const char *const SCENARIO_KEYS[] = {
    "model",  "name", "start",   "heading_deg", "goal",  "goals",  "laps",
    "errand", "legs", "planner", "world",       "robot", "robots",
};

bool pn_model_files_copy(pn_model_files *copy, const pn_model_files *files)
{
    *copy = (pn_model_files){0};
    for (size_t i = 0; i < files->texts.count; i++)
        if (!pn_strings_add(&copy->paths, files->paths.items[i]) ||
            !pn_strings_add(&copy->texts, files->texts.items[i]))
            return false;
    return true;
}

void pn_model_files_free(pn_model_files *files)
{
    pn_strings_free(&files->paths);
    pn_strings_free(&files->texts);
}

bool pn_model_is_path(const char *name)
{
    return strpbrk(name, "./\\") != NULL;
}

static bool is_spelling_of(const char *typed, const char *name)
{
    for (; *typed && *name; typed++, name++)
        if ((*typed == '_' ? '-' : tolower((unsigned char)*typed)) != *name)
            return false;
    return !*typed && !*name;
}

const pn_builtin_model *pn_builtin_model_named(const char *name)
{
    for (size_t i = 0; i < PN_COUNT(SHORT_NAMES); i++)
        if (is_spelling_of(name, SHORT_NAMES[i][0]))
            name = SHORT_NAMES[i][1];
    for (const pn_builtin_model *model = PN_BUILTIN_MODELS; model->name; model++)
        if (is_spelling_of(name, model->name))
            return model;
    return NULL;
}

static void fail_unknown(const pn_node *model, pn_error *error)
{
    pn_guess guess = {.typed = model->text};
    pn_error known = {""};
    for (const pn_builtin_model *other = PN_BUILTIN_MODELS; other->name; other++) {
        pn_guess_offer(&guess, other->name);
        pn_list_name(&known, other->name);
    }
    for (size_t i = 0; i < PN_COUNT(SHORT_NAMES); i++)
        pn_guess_offer(&guess, SHORT_NAMES[i][0]);
    pn_error advice = {"the"};
    if (guess.meant)
        pn_fail(&advice, "did you mean '%s'? The", guess.meant);
    pn_fail_node(error, model, "unknown model '%.60s'; %s models are %s, or the path of a file",
                 model->text, advice.message, known.message);
}

static pn_node *parse(pn_document *document, const char *text, const char *source, pn_error *error)
{
    const char *kept = pn_document_add_text(document, source, strlen(source));
    if (kept)
        return pn_yaml_tree(document, text, kept, true, error);
    pn_fail_memory(error);
    return NULL;
}

static pn_node *parse_builtin(pn_document *document, const pn_node *model, pn_error *error)
{
    const pn_builtin_model *builtin = pn_builtin_model_named(model->text);
    if (!builtin) {
        fail_unknown(model, error);
        return NULL;
    }
    pn_error source;
    pn_fail(&source, "%s: model %s", document->root->source, builtin->name);
    return parse(document, (const char *)builtin->text, source.message, error);
}

static const char *text_of_file(pn_model_files *files, const char *path, pn_error *error)
{
    for (size_t i = 0; i < files->texts.count; i++)
        if (strcmp(files->paths.items[i], path) == 0)
            return files->texts.items[i];
    pn_file text;
    if (!pn_text_read(&text, path, LARGEST_MODEL_FILE, error))
        return NULL;
    if (PN_RESERVE(files->texts, files->texts.count + 1) && pn_strings_add(&files->paths, path))
        return files->texts.items[files->texts.count++] = text.data;
    free(text.data);
    pn_fail_memory(error);
    return NULL;
}

static pn_node *parse_file(pn_document *document, const pn_node *model, pn_model_files *files,
                           pn_error *error)
{
    char *path = pn_path_find(document->root->source, model->text);
    if (!path) {
        pn_fail_memory(error);
        return NULL;
    }
    pn_error cause;
    const char *text = text_of_file(files, path, &cause);
    pn_node *keys = text ? parse(document, text, path, error) : NULL;
    if (!text)
        pn_fail_node(error, model, "%s", cause.message);
    free(path);
    return keys;
}

static bool check_keys(const pn_node *keys, pn_error *error)
{
    if (keys->kind != PN_MAPPING)
        return pn_fail_node(error, keys,
                            "a model must hold keys of a robot, such as 'radius: 0.2'");
    for (size_t i = 0; i < PN_COUNT(SCENARIO_KEYS); i++) {
        const pn_node *misplaced = pn_node_child(keys, SCENARIO_KEYS[i]);
        if (misplaced)
            return pn_fail_node(error, misplaced,
                                "this belongs in a scenario; a model has only a robot's body, "
                                "limits, sensors and look");
    }
    return true;
}

pn_node *pn_model_keys(pn_document *document, pn_node *model, pn_model_files *files,
                       pn_error *error)
{
    pn_node *keys = model;
    if (model->kind == PN_SCALAR)
        keys = pn_model_is_path(model->text) ? parse_file(document, model, files, error)
                                             : parse_builtin(document, model, error);
    return keys && check_keys(keys, error) ? keys : NULL;
}
