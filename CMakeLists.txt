cmake_minimum_required(VERSION 3.16)
project(pronav VERSION 0.1.0 LANGUAGES C)

option(PRONAV_TESTS "Build the tests, if their libraries are there" ON)
option(PRONAV_VIEWER "Build `view` and `render`, if their libraries are there" ON)
option(PRONAV_WERROR "Treat compiler warnings as errors" OFF)
option(PRONAV_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/Compiler.cmake)

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(GSL REQUIRED IMPORTED_TARGET gsl)
pkg_check_modules(FORMATS REQUIRED IMPORTED_TARGET yaml-0.1 expat libpng libjpeg)

file(GLOB library_sources CONFIGURE_DEPENDS
  base/*.c kinematics/*.c scenes/*.c sensors/*.c planner/*.c planner/*/*.c
  src/monitors/*.c src/coordinator/*.c src/logs/*.c src/verify/*.c)
add_library(pronav_library STATIC ${library_sources})
set_target_properties(pronav_library PROPERTIES OUTPUT_NAME pronav)
target_include_directories(pronav_library PUBLIC include ${PROJECT_SOURCE_DIR})
target_compile_definitions(pronav_library PUBLIC PRONAV_VERSION="${PROJECT_VERSION}")
target_link_libraries(pronav_library PUBLIC PkgConfig::GSL PkgConfig::FORMATS m)
pronav_compile_strictly(pronav_library)

include(cmake/Viewer.cmake)

file(GLOB command_sources CONFIGURE_DEPENDS src/cli/*.c src/cli/*/*.c)
if(TARGET pronav_viewer)
  list(FILTER command_sources EXCLUDE REGEX "/view_missing[.]c$")
else()
  list(FILTER command_sources EXCLUDE REGEX "/(render|view|view_options)[.]c$")
endif()
add_executable(pronav ${command_sources})
target_link_libraries(pronav PRIVATE $<TARGET_NAME_IF_EXISTS:pronav_viewer>)
target_link_libraries(pronav PRIVATE pronav_library Threads::Threads)
pronav_compile_strictly(pronav)

if(TARGET pronav_viewer)
  add_executable(bench_frames bench/frames.c)
  target_link_libraries(bench_frames PRIVATE pronav_viewer)
  pronav_compile_strictly(bench_frames)
endif()

if(PRONAV_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
