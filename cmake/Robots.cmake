# The files of scenes/robots are compiled into the library as text.
file(GLOB robot_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/scenes/robots/*.yaml)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${robot_files})
set(robots_source ${PROJECT_BINARY_DIR}/robot_models.c)
list(APPEND library_sources ${robots_source})

set(robot_rows "")
foreach(robot_file ${robot_files})
  get_filename_component(robot_name ${robot_file} NAME_WE)
  file(READ ${robot_file} robot_bytes HEX)
  string(REGEX REPLACE ".." "0x\\0," robot_bytes ${robot_bytes})
  string(APPEND robot_rows "{\"${robot_name}\", (const unsigned char[]){${robot_bytes}0}},\n")
endforeach()
file(WRITE ${robots_source}.new "#include \"scenes/scenario/model.h\"\n"
  "const pn_builtin_model PN_BUILTIN_MODELS[] = {\n${robot_rows}{0}};\n")
configure_file(${robots_source}.new ${robots_source} COPYONLY)
