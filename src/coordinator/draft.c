// A scenario built in code is a list of settings on an empty file, so it meets the one reader.
#include "base/number.h"
#include "base/string_list.h"
#include "scenes/document/yaml_text.h"

#include <stdlib.h>
#include <string.h>

struct pn_draft {
    char *name;
    pn_strings settings;
    bool exhausted; // memory ran out, so a setting is missing

    pn_file setting; // the one being written
};

pn_draft *pn_draft_create(const char *name)
{
    pn_draft *draft = calloc(1, sizeof *draft);
    if (draft) {
        draft->name = strdup(name);
        draft->exhausted = !draft->name;
    }
    return draft;
}

void pn_draft_free(pn_draft *draft)
{
    if (!draft)
        return;
    pn_strings_free(&draft->settings);
    free(draft->name);
    free(draft);
}

// The stream for the key's value, or NULL.
static FILE *begin(pn_draft *draft, const char *key)
{
    FILE *stream = draft ? pn_file_open_memory(&draft->setting) : NULL;
    if (stream)
        fprintf(stream, "%s=", key);
    else if (draft)
        draft->exhausted = true;
    return stream;
}

static void end(pn_draft *draft, FILE *stream)
{
    if (pn_file_close_memory(&draft->setting, stream, NULL) &&
        PN_PUSH(draft->settings, draft->setting.data))
        return;
    free(draft->setting.data);
    draft->exhausted = true;
}

void pn_draft_set_yaml(pn_draft *draft, const char *key, const char *yaml)
{
    FILE *stream = begin(draft, key);
    if (!stream)
        return;
    fputs(yaml, stream);
    end(draft, stream);
}

void pn_draft_set_text(pn_draft *draft, const char *key, const char *text)
{
    FILE *stream = begin(draft, key);
    if (!stream)
        return;
    pn_yaml_print_text(stream, text, false);
    end(draft, stream);
}

void pn_draft_set_number(pn_draft *draft, const char *key, double number)
{
    pn_draft_set_yaml(draft, key, pn_numeral_exact(number).text);
}

void pn_draft_set_numbers(pn_draft *draft, const char *key, const double *numbers, size_t count)
{
    FILE *stream = begin(draft, key);
    if (!stream)
        return;
    if (count > 0)
        pn_yaml_print_numbers(stream, numbers, count);
    else
        fputs("[]", stream);
    end(draft, stream);
}

void pn_draft_set_points(pn_draft *draft, const char *key, const double *xy, size_t count)
{
    FILE *stream = begin(draft, key);
    if (!stream)
        return;
    fputc('[', stream);
    for (size_t i = 0; i < count; i++) {
        fputs(i ? ", " : "", stream);
        pn_yaml_print_numbers(stream, xy + 2 * i, 2);
    }
    fputc(']', stream);
    end(draft, stream);
}

pn_scenario *pn_draft_build(const pn_draft *draft, pn_error *error)
{
    if (!draft || draft->exhausted) {
        pn_fail_memory(error);
        return NULL;
    }
    return pn_scenario_parse("{}", draft->name, (const char *const *)draft->settings.items,
                             draft->settings.count, error);
}
