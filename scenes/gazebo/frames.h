// Resolves the poses of SDF elements, and the named frames that they refer to.
#ifndef PN_SCENES_GAZEBO_FRAMES_H
#define PN_SCENES_GAZEBO_FRAMES_H

#include "scenes/gazebo/includes.h"
#include "scenes/gazebo/transform.h"

// The named elements of all files.
typedef struct pn_sdf_frames {
    PN_ARRAY(struct pn_sdf_frame) named;
    pn_transform *transforms; // of each in its parent's frame, once it has been resolved
    pn_sdf_report *report;
} pn_sdf_frames;

// A world or a model, in which names are looked up.
typedef struct pn_sdf_scope {
    const pn_node *element;
    pn_transform transform;
} pn_sdf_scope;

// False if memory ran out.
bool pn_sdf_frames_gather(pn_sdf_frames *frames, const pn_sdf_files *files);
void pn_sdf_frames_free(pn_sdf_frames *frames);

// The name of a model, a link, a frame or an <include>, or "".
const char *pn_sdf_name(const pn_node *element);

// The child of that name, or NULL.
const pn_node *pn_sdf_find(const pn_sdf_frames *frames, const pn_node *parent, const char *name);

// Computes the element's transform in the world, given that of its parent.
bool pn_sdf_resolve_pose(pn_sdf_frames *frames, const pn_node *element, const pn_sdf_scope *scope,
                         const pn_transform *parent, pn_transform *transform, pn_error *error);

#endif
