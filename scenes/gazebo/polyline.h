// The <polyline> elements of a geometry, extruded into a mesh.
#ifndef PN_SCENES_GAZEBO_POLYLINE_H
#define PN_SCENES_GAZEBO_POLYLINE_H

#include "scenes/document/document.h"
#include "scenes/gazebo/mesh.h"

// Each polyline is closed, and one inside another is a hole. All have the height of the first, as
// in Gazebo. Needs pn_slicing_available. Free the mesh even if this fails.
bool pn_polylines_extrude(pn_mesh *mesh, const pn_node *geometry, pn_error *error);

#endif
