// Reads a scenario from its text: the top level, the list of robots and the section `require`.
#ifndef PN_SCENES_SCENARIO_READER_H
#define PN_SCENES_SCENARIO_READER_H

#include "scenes/document/document.h"
#include "scenes/scenario/scenario.h"

#define PN_MAX_SCENARIO_FILE ((size_t)32 << 20) // bytes

// The document of a scenario that has been read, with its settings applied. Each model that came
// from a file is written in place, as that file was then. The document must be zeroed; free it
// either way. False if memory ran out.
bool pn_scenario_stored_document(pn_document *document, const pn_scenario *scenario);

// The body of a model, by its name or its path from the current folder. `source` names the request
// in errors, and has no slash. Free the footprint's corners either way.
bool pn_model_body(pn_body *body, const char *model, const char *source, pn_error *error);

// Reads only what the text states, so a serving robot has no goals yet. To run a scenario, use
// pn_scenario_parse. `path` names the text in errors, and map paths are relative to it.
pn_scenario *pn_scenario_read(const char *text, const char *path, const char *const *settings,
                              size_t setting_count, pn_error *error);

// For a caller that reads many scenarios. Each member may be NULL.
typedef struct pn_read_options {
    // Is shown the document with its settings applied, before any key is checked or inherited. It
    // is not called if the text cannot be parsed.
    void (*visit)(const pn_node *root, void *user);
    void *user;
    struct pn_map_cache *maps;
} pn_read_options;

pn_scenario *pn_scenario_read_with(const char *text, const char *path, const char *const *settings,
                                   size_t setting_count, pn_read_options options, pn_error *error);

// Like pn_text_read, with a specific error if the path is a folder or an image.
bool pn_scenario_text_read(pn_file *text, const char *path, pn_error *error);

#endif
