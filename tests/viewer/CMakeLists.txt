add_library(viewer_test_support STATIC support.c)
target_link_libraries(viewer_test_support PUBLIC test_support pronav_viewer)
pronav_compile_strictly(viewer_test_support)

file(GLOB viewer_tests CONFIGURE_DEPENDS test_*.c)
foreach(source ${viewer_tests})
  pronav_add_test(${source} viewer_test_support)
endforeach()
