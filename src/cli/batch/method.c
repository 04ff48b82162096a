#include "src/cli/batch/method.h"

#include "base/error.h"
#include "base/spelling.h"
#include "base/text.h"
#include "scenes/scenario/sections.h"
#include "src/cli/batch/subprocess.h"
#include "src/cli/plugin.h"
#include "src/logs/checksum.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

// In the order of pn_strategy, and ended by NULL.
static const char *const *strategy_names(void)
{
    const pn_key *key = PN_PLANNER_KEYS;
    while (strcmp(key->name, "strategy") != 0)
        key++;
    return key->choices;
}

static bool find_strategy(const char *name, pn_strategy *strategy)
{
    const char *const *names = strategy_names();
    for (*strategy = 0; names[*strategy]; ++*strategy)
        if (strcmp(names[*strategy], name) == 0)
            return true;
    return false;
}

static bool fail_unknown(const char *name, pn_error *error)
{
    pn_guess guess = {.typed = name};
    pn_error known = {""};
    for (const char *const *strategy = strategy_names(); *strategy; strategy++) {
        pn_guess_offer(&guess, *strategy);
        pn_list_name(&known, *strategy);
    }
    if (guess.is_typo)
        return pn_fail(error, "--compare: unknown method '%s'; did you mean '%s'?", name,
                       guess.meant);
    return pn_fail(error, "--compare: unknown method '%s'; give %s, or a file such as ./mine.so",
                   name, known.message);
}

// The method's `name` holds the text as it was typed.
static bool parse_method(pn_method *method, pn_error *error)
{
    char *name = method->name;
    if (find_strategy(name, &method->strategy)) {
        method->setting = pn_text_format("planner.strategy=%s", name);
        return method->setting || pn_fail_memory(error);
    }
    char *separator = name + strcspn(name, "=/");
    const char *path = *separator == '=' ? separator + 1 : name;
    if (!path[0] || name[0] == '=')
        return pn_fail(error, "--compare has an empty name or file");
    if (path == name && !strpbrk(name, "./"))
        return fail_unknown(name, error);
    method->path = strdup(path);
    if (*separator == '=')
        *separator = '\0';
    if (find_strategy(name, &method->strategy))
        return pn_fail(error, "--compare: '%s' is a strategy, so %s needs another name", name,
                       path);
    return method->path || pn_fail_memory(error);
}

static bool check_last_is_new(const pn_methods *methods, pn_error *error)
{
    const char *name = methods->items[methods->count - 1].name;
    for (size_t i = 0; i + 1 < methods->count; i++)
        if (strcmp(methods->items[i].name, name) == 0)
            return pn_fail(error, "--compare names %s twice", name);
    return true;
}

bool pn_methods_parse(pn_methods *methods, const char *list, pn_error *error)
{
    for (;; list++) {
        list += strspn(list, " ");
        size_t length = strcspn(list, ",");
        if (!PN_PUSH(*methods, (pn_method){.name = strndup(list, length)}))
            return pn_fail_memory(error);
        pn_method *method = &methods->items[methods->count - 1];
        if (!method->name)
            return pn_fail_memory(error);
        if (!parse_method(method, error) || !check_last_is_new(methods, error))
            return false;
        list += length;
        if (!*list)
            return true;
    }
}

bool pn_methods_add(pn_methods *methods, const char *path, pn_error *error)
{
    if (!PN_PUSH(*methods, (pn_method){0}))
        return pn_fail_memory(error);
    pn_method *method = &methods->items[methods->count - 1];
    method->name = strdup(path ? path : "planner");
    method->path = path ? strdup(path) : NULL;
    return (method->name && (method->path || !path)) || pn_fail_memory(error);
}

void pn_methods_free(pn_methods *methods)
{
    for (size_t i = 0; i < methods->count; i++) {
        free(methods->items[i].name);
        free(methods->items[i].path);
        free(methods->items[i].setting);
    }
    free(methods->items);
}

bool pn_method_load(const pn_method *method, const pn_controller **controller, pn_error *error)
{
    *controller = method->path ? pn_plugin_load(method->path, error) : NULL;
    return !method->path || *controller;
}

// The reply is a pn_error, which stays empty if the method can be loaded.
static void try_loading(const void *method, void *reply)
{
    const pn_controller *controller = NULL;
    pn_method_load(method, &controller, reply);
}

static bool check_controller(pn_method *method, double wall_limit, pn_error *error)
{
    pn_error cause = {""};
    pn_subprocess child;
    pn_task task = {try_loading, method, &cause, sizeof cause, wall_limit};
    if (!pn_subprocess_start(&child, task, error))
        return false;
    while (!pn_subprocess_is_over(&child))
        pn_subprocess_wait(&child, 1);
    if (pn_subprocess_finish(&child).kind == PN_REPLIED && cause.message[0])
        return pn_fail(error, "%s", cause.message);
    return pn_checksum_file(method->path, &method->checksum) ||
           pn_fail(error, "%s: cannot read: %s", method->path, strerror(errno));
}

bool pn_methods_check(pn_methods *methods, double wall_limit, pn_error *error)
{
    for (size_t i = 0; i < methods->count; i++)
        if (methods->items[i].path && !check_controller(&methods->items[i], wall_limit, error))
            return false;
    return true;
}
