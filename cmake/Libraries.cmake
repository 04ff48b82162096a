# The library's sources are compiled once, and joined in three ways.

add_library(pronav_headers INTERFACE)
target_include_directories(pronav_headers INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

add_library(pronav_objects OBJECT ${library_sources})
set_target_properties(pronav_objects PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(pronav_objects PRIVATE -fno-semantic-interposition)
target_include_directories(pronav_objects PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_definitions(pronav_objects PUBLIC PRONAV_VERSION="${PROJECT_VERSION}")
target_link_libraries(pronav_objects PUBLIC pronav_headers PkgConfig::PRONAV_NEEDS m
  ${CMAKE_DL_LIBS})
pronav_compile_strictly(pronav_objects)
set_source_files_properties(
  scenes/gazebo/assimp_io.c scenes/gazebo/mesh_file.c
  scenes/gazebo/geos.c scenes/gazebo/polyline.c scenes/gazebo/slice.c
  PROPERTIES COMPILE_DEFINITIONS "${mesh_definitions}" INCLUDE_DIRECTORIES "${mesh_include_folders}")

# With all its names, for the program, the viewer and the tests. It is not installed.
add_library(pronav_library STATIC)
target_link_libraries(pronav_library PUBLIC pronav_objects)

add_library(pronav_shared SHARED $<TARGET_OBJECTS:pronav_objects>)
set_target_properties(pronav_shared PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} EXPORT_NAME pronav)
target_link_libraries(pronav_shared PUBLIC pronav_headers PRIVATE PkgConfig::PRONAV_NEEDS m
  ${CMAKE_DL_LIBS})
target_link_options(pronav_shared PRIVATE LINKER:--gc-sections)

# An archive hides nothing from a linker. So its objects are first joined into one, in which the
# hidden names can be made local. It must be machine code even under link-time optimisation.
set(joined ${PROJECT_BINARY_DIR}/pronav.o)
add_custom_command(OUTPUT ${joined}
  COMMAND ${CMAKE_C_COMPILER} -r -nostdlib -o ${joined} $<TARGET_OBJECTS:pronav_objects>
    $<$<STREQUAL:${CMAKE_C_COMPILER_ID},GNU>:-flinker-output=nolto-rel>
  COMMAND ${CMAKE_OBJCOPY} --localize-hidden ${joined}
  DEPENDS pronav_objects $<TARGET_OBJECTS:pronav_objects>
  COMMAND_EXPAND_LISTS VERBATIM)
add_library(pronav_static STATIC ${joined})
set_target_properties(pronav_static PROPERTIES LINKER_LANGUAGE C EXPORT_NAME static)
target_link_libraries(pronav_static INTERFACE pronav_headers PkgConfig::PRONAV_NEEDS m
  ${CMAKE_DL_LIBS})

set_target_properties(pronav_shared pronav_static PROPERTIES OUTPUT_NAME pronav)
set_target_properties(pronav_headers PROPERTIES EXPORT_NAME headers)
add_library(pronav::pronav ALIAS pronav_shared)
add_library(pronav::static ALIAS pronav_static)
add_library(pronav::headers ALIAS pronav_headers)
