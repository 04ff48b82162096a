pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_link_libraries(test_support PUBLIC pronav_library PkgConfig::CMOCKA)
target_compile_definitions(test_support PUBLIC
  PRONAV_SOURCE_DIR="${PROJECT_SOURCE_DIR}" PRONAV_PROGRAM="${PROJECT_BINARY_DIR}/pronav")

# Each test_NAME.c is a program of its own.
file(GLOB test_sources CONFIGURE_DEPENDS test_*.c)
foreach(source ${test_sources})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name})
endforeach()
