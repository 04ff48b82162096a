pkg_check_modules(TEST_LIBRARIES IMPORTED_TARGET cmocka jansson expat)
if(NOT TEST_LIBRARIES_FOUND)
  message(STATUS "Leaving out the tests, which need cmocka, Jansson and Expat")
  return()
endif()

# A locale that writes 1,5. Where it cannot be made, the tests that need it are skipped.
set(locale_dir ${CMAKE_CURRENT_BINARY_DIR}/locales)
if(NOT EXISTS ${locale_dir}/comma/LC_NUMERIC)
  file(MAKE_DIRECTORY ${locale_dir})
  execute_process(COMMAND localedef -i de_DE -f ISO-8859-1 ${locale_dir}/comma ERROR_QUIET)
endif()

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c fuzz/*_targets.c)
add_library(test_support STATIC ${support_sources})
target_link_libraries(test_support PUBLIC pronav_library PkgConfig::TEST_LIBRARIES)
target_compile_definitions(test_support PUBLIC
  PRONAV_SOURCE_DIR="${PROJECT_SOURCE_DIR}" PRONAV_PROGRAM="${PROJECT_BINARY_DIR}/pronav"
  PRONAV_BUILD_DIR="${PROJECT_BINARY_DIR}" PRONAV_LOCALE_DIR="${locale_dir}")
pronav_compile_strictly(test_support)

# Each test_NAME.c is a program of its own.
function(pronav_add_test source support)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE ${support})
  add_dependencies(${name} pronav)
  pronav_compile_strictly(${name})
  add_test(NAME ${name} COMMAND ${name})
  # GCC 12's sanitizer can misread the thread-local block of a library that was loaded late, as Mesa
  # is, and its leak check then crashes: https://github.com/google/sanitizers/issues/1322
  set_tests_properties(${name} PROPERTIES ENVIRONMENT ASAN_OPTIONS=intercept_tls_get_addr=0)
endfunction()

file(GLOB test_sources CONFIGURE_DEPENDS test_*.c)
foreach(source ${test_sources})
  pronav_add_test(${source} test_support)
endforeach()

# Controllers in shared objects, sound and unsound.
foreach(flaw NONE NAN_ORDERS NO_START TOO_NEW NO_SYMBOL)
  add_library(controller_${flaw} MODULE controllers/flawed.c)
  target_compile_definitions(controller_${flaw} PRIVATE FLAW_${flaw})
  target_link_libraries(controller_${flaw} PRIVATE pronav::headers)
  set_target_properties(controller_${flaw} PROPERTIES PREFIX "" OUTPUT_NAME ${flaw})
  pronav_compile_strictly(controller_${flaw})
  add_dependencies(test_plugin controller_${flaw})
endforeach()
foreach(example first_run race dodger dwa)
  pronav_compile_strictly(${example})
  add_dependencies(test_plugin ${example})
endforeach()
foreach(process move_to_goal move_to_intergoal obstacle_avoidance smooth_by_blend smooth_by_turn)
  target_link_options(test_modes_are_needed PRIVATE LINKER:--wrap=pn_${process})
endforeach()
add_dependencies(test_threads dodger)
add_dependencies(test_overwrite controller_NONE)
add_dependencies(test_batch_identity controller_NONE)
add_dependencies(test_interface pronav_shared pronav_static)
target_link_libraries(test_threads PRIVATE Threads::Threads)

if(TARGET pronav_viewer)
  add_subdirectory(viewer)
  add_dependencies(test_window controller_NONE)
endif()

# Debian's Python comes first, because ./dev installs NumPy and pytest for that one. Python cannot
# load a library that was built with a sanitizer.
find_program(PRONAV_PYTHON python3 HINTS /usr/bin)
execute_process(COMMAND ${PRONAV_PYTHON} -c "import numpy, pytest"
  RESULT_VARIABLE python_status ERROR_QUIET)
if(NOT python_status EQUAL 0)
  message(WARNING "Leaving out the Python tests, which need NumPy and pytest for ${PRONAV_PYTHON}")
elseif(TARGET pronav_python AND NOT PRONAV_SANITIZE AND NOT PRONAV_SANITIZE_THREADS)
  add_test(NAME test_python COMMAND ${PRONAV_PYTHON} -B -m pytest -q
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(test_python PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
endif()
