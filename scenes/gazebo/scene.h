// Goes through a world's models, and places their shapes in three dimensions.
#ifndef PN_SCENES_GAZEBO_SCENE_H
#define PN_SCENES_GAZEBO_SCENE_H

#include "scenes/gazebo/frames.h"
#include "scenes/gazebo/geometry.h"

typedef struct pn_sdf_scene {
    pn_sdf_shapes shapes;  // of the collisions
    pn_sdf_shapes visuals; // the convex solids of links that have no collision
    size_t bodies;         // the number of models that are not static
    double ground;         // the z of the highest level plane, or minus infinity
} pn_sdf_scene;

// Free the scene even if this fails.
bool pn_sdf_scene_read(pn_sdf_scene *scene, const pn_node *outermost, pn_sdf_frames *frames,
                       pn_sdf_meshes *meshes, pn_error *error);
void pn_sdf_scene_free(pn_sdf_scene *scene);

// Fails if this is too many shapes for a world. `element` is the last of them.
bool pn_sdf_check_shape_count(size_t count, const pn_node *element, pn_error *error);

#endif
