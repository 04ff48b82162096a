#include "scenes/document/keys.h"

#include "base/number.h"
#include "base/spelling.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

// The key with that name, or the table's terminator.
static const pn_key *find_key(const pn_key *keys, const char *name)
{
    while (keys->name && strcmp(keys->name, name) != 0)
        keys++;
    return keys;
}

static bool fail_unknown(const pn_node *node, const pn_key *keys, const pn_section *others,
                         pn_error *error)
{
    for (; others && others->keys; others++)
        if (find_key(others->keys, node->key)->name)
            return pn_fail_node(error, node, "unknown key here; it belongs %s", others->location);
    pn_guess guess = {.typed = node->key};
    pn_error known = {""};
    for (; keys->name; keys++) {
        pn_guess_offer(&guess, keys->name);
        pn_list_name(&known, keys->name);
    }
    if (guess.is_typo)
        return pn_fail_node(error, node, "unknown key; did you mean '%s'?", guess.meant);
    if (guess.meant)
        return pn_fail_node(error, node, "unknown key; did you mean '%s'? Those known here are %s",
                            guess.meant, known.message);
    return pn_fail_node(error, node, "unknown key; those known here are %s", known.message);
}

// A null, or a setting with no value, removes a key. A blank value in a file is probably a mistake.
static bool may_be_empty(const pn_node *node, const pn_key *key)
{
    return key->kind == PN_KEY_GROUP || node->line == 0 || node->text[0];
}

static bool check_keys(const pn_node *section, const pn_key *keys, const pn_section *others,
                       pn_error *error)
{
    if (section->kind != PN_MAPPING)
        return pn_fail_node(error, section, "must hold keys with values, such as '%s: ...'",
                            keys->name);
    const pn_node *blank = NULL; // reported last: its value may be a wrongly indented key below
    for (size_t i = 0; i < section->children.count; i++) {
        const pn_node *child = section->children.items[i];
        const pn_key *key = find_key(keys, child->key);
        if (!key->name && isdigit((unsigned char)child->key[0]) && child->kind == PN_NOTHING)
            return pn_fail_node(error, section, "a decimal comma splits a number; write a point");
        if (!key->name)
            return fail_unknown(child, keys, others, error);
        if (!blank && child->kind == PN_NOTHING && !may_be_empty(child, key))
            blank = child;
    }
    return !blank || pn_fail_node(error, blank, "the value is missing");
}

static bool fail_type(const pn_node *node, const char *wanted, pn_error *error)
{
    if (node->kind == PN_SCALAR)
        return pn_fail_node(error, node, "must be %s, not '%.60s'", wanted, node->text);
    return pn_fail_node(error, node, "must be %s, not %s", wanted,
                        node->kind == PN_LIST      ? "a list"
                        : node->kind == PN_MAPPING ? "a mapping"
                                                   : "empty");
}

bool pn_read_real(const pn_node *node, double low, double high, double *value, pn_error *error)
{
    if (node->kind != PN_SCALAR || !pn_parse_real(node->text, value))
        return node->kind == PN_SCALAR && pn_has_decimal_comma(node->text)
                   ? pn_fail_node(error, node, "'%s' has a decimal comma; write a point",
                                  node->text)
                   : fail_type(node, "a number", error);
    if (*value < low || *value > high)
        return pn_fail_node(error, node, "must be from %s to %s, not %s",
                            pn_numeral_brief(low).text, pn_numeral_brief(high).text,
                            pn_numeral_brief(*value).text);
    return true;
}

static int find_choice(const pn_node *node, const char *const *choices)
{
    for (int i = 0; node->kind == PN_SCALAR && choices[i]; i++)
        if (strcasecmp(node->text, choices[i]) == 0)
            return i;
    return -1;
}

bool pn_read_flag(const pn_node *node, bool *value, pn_error *error)
{
    static const char *const pairs[] = {"false", "true", "no", "yes", "off", "on", "0", "1", NULL};
    int found = find_choice(node, pairs);
    *value = found % 2 == 1;
    return found >= 0 || fail_type(node, "true or false", error);
}

bool pn_read_choice(const pn_node *node, const char *const *choices, int *value, pn_error *error)
{
    *value = find_choice(node, choices);
    if (*value >= 0)
        return true;
    pn_error list = {""};
    for (; *choices; choices++)
        pn_list_name(&list, *choices);
    pn_error wanted;
    pn_fail(&wanted, "one of %s", list.message);
    return fail_type(node, wanted.message, error);
}

static bool read_number(const pn_node *node, const pn_key *key, double *value, pn_error *error)
{
    bool flag = false;
    int choice = 0;
    bool read = key->kind == PN_KEY_FLAG ? pn_read_flag(node, &flag, error)
                : key->kind == PN_KEY_CHOICE
                    ? pn_read_choice(node, key->choices, &choice, error)
                    : pn_read_real(node, key->low, key->high, value, error);
    if (key->kind == PN_KEY_FLAG || key->kind == PN_KEY_CHOICE)
        *value = flag + choice;
    if (read && key->kind == PN_KEY_WHOLE && *value != floor(*value))
        return fail_type(node, "a whole number", error);
    return read;
}

static void set_member(void *target, const pn_key *key, double value)
{
    void *member = (char *)target + key->offset;
    if (key->kind == PN_KEY_FLAG)
        *(bool *)member = value != 0;
    else if (key->kind == PN_KEY_WHOLE || key->kind == PN_KEY_CHOICE)
        *(int *)member = (int)value;
    else
        *(double *)member = key->kind == PN_KEY_DEGREES ? pn_radians(value) : value;
}

bool pn_read_keys(const pn_node *section, const pn_key *keys, const pn_section *others,
                  void *target, pn_error *error)
{
    if (section && !check_keys(section, keys, others, error))
        return false;
    for (const pn_key *key = keys; key->name; key++) {
        if (key->kind == PN_KEY_CUSTOM || key->kind == PN_KEY_GROUP)
            continue;
        const pn_node *node = pn_node_find(section, key->name);
        double value = key->default_value;
        if (node && !read_number(node, key, &value, error))
            return false;
        set_member(target, key, value);
    }
    return true;
}

pn_node *pn_read_required(const pn_node *section, const char *key, pn_error *error)
{
    pn_node *node = pn_node_find(section, key);
    if (!node)
        pn_fail_node(error, section, "'%s' is missing", key);
    return node;
}

bool pn_read_tuple(const pn_node *node, const char *form, size_t count, double *values,
                   pn_error *error)
{
    if (node->kind != PN_LIST)
        return fail_type(node, form, error);
    if (node->children.count != count)
        return pn_fail_node(
            error, node, "must be %s, but has %u values%s", form, node->children.count,
            node->children.count > count ? " (is a decimal comma among them?)" : "");
    for (size_t i = 0; i < count; i++)
        if (!pn_read_real(node->children.items[i], -PN_MAX_COORDINATE, PN_MAX_COORDINATE,
                          &values[i], error))
            return false;
    return true;
}

bool pn_read_point(const pn_node *node, pn_vec *point, pn_error *error)
{
    double values[2] = {0};
    bool read = pn_read_tuple(node, "[x, y]", 2, values, error);
    *point = (pn_vec){values[0], values[1]};
    return read;
}

bool pn_check_list(const pn_node *node, size_t min, size_t max, const char *what, pn_error *error)
{
    size_t count = node->children.count;
    if (node->kind != PN_LIST)
        return pn_fail_node(error, node, "must be a list of %s", what);
    if (count < min)
        return pn_fail_node(error, node, "has %zu %s, and needs %zu or more", count, what, min);
    if (count > max)
        return pn_fail_node(error, node, "has %zu %s, and the limit is %zu", count, what, max);
    return true;
}

bool pn_read_text(const pn_node *node, char **text, pn_error *error)
{
    if (node->kind != PN_SCALAR || !node->text[0])
        return fail_type(node, "a name", error);
    *text = strdup(node->text);
    return *text || pn_fail_memory(error);
}
