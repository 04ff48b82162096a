# Assimp reads the meshes of Gazebo worlds, and GEOS turns them into polygons. Neither is linked:
# the library is compiled against their headers, and loads them when a world needs them.
set(mesh_definitions)
set(mesh_include_folders)
if(NOT PRONAV_MESHES)
  return()
endif()

pkg_check_modules(GEOS QUIET geos>=3.11)
pkg_check_modules(ASSIMP QUIET assimp>=5.1)
if(GEOS_FOUND)
  list(APPEND mesh_definitions PN_GEOS_LIBRARY="libgeos_c.so.1")
  list(APPEND mesh_include_folders ${GEOS_INCLUDE_DIRS})
endif()
if(ASSIMP_FOUND)
  string(REGEX MATCH "^[0-9]+" assimp_major ${ASSIMP_VERSION})
  list(APPEND mesh_definitions PN_ASSIMP_LIBRARY="libassimp.so.${assimp_major}")
  list(APPEND mesh_include_folders ${ASSIMP_INCLUDE_DIRS})
endif()
if(NOT GEOS_FOUND OR NOT ASSIMP_FOUND)
  message(WARNING
    "Leaving out the meshes of Gazebo worlds, which need Assimp 5.1 and GEOS 3.11 or later "
    "(on Debian: libassimp-dev libgeos-dev). -DPRONAV_MESHES=OFF silences this.")
endif()
