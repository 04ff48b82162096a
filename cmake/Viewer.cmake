# Makes the target pronav_viewer, if it is wanted and its libraries are there. It is a library of
# its own so that pronav_library links no OpenGL.
if(NOT PRONAV_VIEWER)
  return()
endif()

pkg_check_modules(VIEWER_LIBRARIES QUIET IMPORTED_TARGET glfw3>=3.3 epoxy>=1.5 freetype2 libpng)
find_path(CGLM_INCLUDE_DIR cglm/cglm.h)
if(NOT VIEWER_LIBRARIES_FOUND OR NOT CGLM_INCLUDE_DIR)
  message(WARNING
    "Leaving out 'pronav view' and 'pronav render', which need GLFW, libepoxy, cglm, FreeType and "
    "libpng (on Debian: libglfw3-dev libepoxy-dev libcglm-dev libfreetype-dev libpng-dev). "
    "-DPRONAV_VIEWER=OFF silences this.")
  return()
endif()

find_path(PRONAV_FONT_FOLDER DejaVuSans.ttf DOC "The folder that holds DejaVuSans.ttf"
  PATHS ${CMAKE_PREFIX_PATH} ${CMAKE_SYSTEM_PREFIX_PATH}
  PATH_SUFFIXES share/fonts/truetype/dejavu share/fonts/truetype share/fonts/dejavu fonts)

file(GLOB viewer_sources CONFIGURE_DEPENDS src/viewer/*.c src/viewer/*/*.c)
add_library(pronav_viewer STATIC ${viewer_sources})
target_include_directories(pronav_viewer SYSTEM PRIVATE ${CGLM_INCLUDE_DIR})
target_compile_definitions(pronav_viewer PRIVATE PRONAV_FONT_FOLDER="${PRONAV_FONT_FOLDER}")
target_link_libraries(pronav_viewer PUBLIC pronav_library PkgConfig::VIEWER_LIBRARIES)
pronav_compile_strictly(pronav_viewer)
