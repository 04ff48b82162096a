// The callbacks through which Assimp opens files. They list each file, limit its size, and hide all
// that is not geometry. Only for a build that defines PN_ASSIMP_LIBRARY.
#ifndef PN_SCENES_GAZEBO_ASSIMP_IO_H
#define PN_SCENES_GAZEBO_ASSIMP_IO_H

#include "base/error.h"
#include "base/path.h"

#include <assimp/cfileio.h>

struct aiFileIO pn_assimp_io(pn_paths *inputs);

// False, with only the cause, if the callbacks would refuse the file.
bool pn_assimp_check_file(const char *path, pn_error *error);

#endif
