// Where the elements of an SDF file are: their poses, and the named frames that those refer to.
#ifndef PN_SCENES_MAPS_SDF_FRAMES_H
#define PN_SCENES_MAPS_SDF_FRAMES_H

#include "scenes/document/document.h"
#include "scenes/maps/solid.h"

// The named elements of a document. Starts zeroed; free(frames.items) ends it.
typedef PN_ARRAY(struct pn_sdf_frame) pn_sdf_frames;

// A world or a model, in which names are looked up.
typedef struct pn_sdf_scope {
    const pn_node *element;
    pn_placement place;
} pn_sdf_scope;

// False if memory ran out.
bool pn_sdf_frames_gather(pn_sdf_frames *frames, const pn_document *document);

// The child of that name, or NULL.
const pn_node *pn_sdf_find(const pn_sdf_frames *frames, const pn_node *parent, const char *name);

// Where in the world the element is, given where its parent is.
bool pn_sdf_place(pn_sdf_frames *frames, const pn_node *element, const pn_sdf_scope *scope,
                  const pn_placement *parent, pn_placement *place, pn_error *error);

// The text of a child or an attribute, or "" if there is none.
const char *pn_sdf_text(const pn_node *element, const char *key);
bool pn_sdf_is_true(const pn_node *element, const char *key);

// Exactly `count` numbers. They are left as they are if the node is NULL or has no text.
bool pn_sdf_numbers(const pn_node *node, size_t count, double *values, pn_error *error);

#endif
