// Resolves the poses of SDF elements, and the named frames that they refer to.
#ifndef PN_SCENES_MAPS_SDF_FRAMES_H
#define PN_SCENES_MAPS_SDF_FRAMES_H

#include "scenes/document/document.h"
#include "scenes/maps/solid.h"

// The named elements of a document. Initialize to zero, and release with free(frames.items).
typedef PN_ARRAY(struct pn_sdf_frame) pn_sdf_frames;

// A world or a model, in which names are looked up.
typedef struct pn_sdf_scope {
    const pn_node *element;
    pn_transform transform;
} pn_sdf_scope;

// False if memory ran out.
bool pn_sdf_frames_gather(pn_sdf_frames *frames, const pn_document *document);

// The child of that name, or NULL.
const pn_node *pn_sdf_find(const pn_sdf_frames *frames, const pn_node *parent, const char *name);

// Computes the element's transform in the world, given that of its parent.
bool pn_sdf_resolve_pose(pn_sdf_frames *frames, const pn_node *element, const pn_sdf_scope *scope,
                         const pn_transform *parent, pn_transform *transform, pn_error *error);

// The text of a child or an attribute, or "" if there is none.
const char *pn_sdf_text(const pn_node *element, const char *key);
bool pn_sdf_is_true(const pn_node *element, const char *key);

// Exactly `count` numbers. They are left as they are if the node is NULL or has no text.
bool pn_sdf_numbers(const pn_node *node, size_t count, double *values, pn_error *error);

#endif
