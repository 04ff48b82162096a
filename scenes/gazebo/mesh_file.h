// Reads COLLADA, STL, OBJ and glTF files through Assimp, which is loaded on first use.
#ifndef PN_SCENES_GAZEBO_MESH_FILE_H
#define PN_SCENES_GAZEBO_MESH_FILE_H

#include "base/error.h"
#include "base/path.h"
#include "scenes/gazebo/mesh.h"

// False, with the cause, if this build or this machine lacks Assimp.
bool pn_mesh_files_available(pn_error *error);

typedef struct pn_mesh_file pn_mesh_file;

// Imports the file, and adds the files that were read to `inputs`. These errors give only the
// cause.
pn_mesh_file *pn_mesh_file_open(const char *path, pn_paths *inputs, pn_error *error);
void pn_mesh_file_close(pn_mesh_file *file);

// Of the whole file, or only of the submesh of that name if it is not "". As in Gazebo, a COLLADA
// file's unit is applied and its up axis is not. Free the mesh even if this fails.
bool pn_mesh_file_triangles(const pn_mesh_file *file, const char *submesh, pn_mesh *mesh,
                            pn_error *error);

#endif
