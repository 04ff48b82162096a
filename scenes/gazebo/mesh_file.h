// Reads COLLADA, STL, OBJ and glTF files through Assimp, which is loaded on first use.
#ifndef PN_SCENES_GAZEBO_MESH_FILE_H
#define PN_SCENES_GAZEBO_MESH_FILE_H

#include "base/error.h"
#include "base/path.h"
#include "scenes/gazebo/mesh.h"

// False, with the cause, if this build or this machine lacks Assimp.
bool pn_mesh_files_available(pn_error *error);

// Reads the whole file, or only the submesh of that name if it is not "". As in Gazebo, a COLLADA
// file's unit is applied and its up axis is not. Adds the files that were read to `inputs`. The
// error gives only the cause. Free the mesh even if this fails.
bool pn_mesh_file_read(pn_mesh *mesh, const char *path, const char *submesh, pn_paths *inputs,
                       pn_error *error);

#endif
