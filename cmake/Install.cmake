# What `cmake --install` puts under the prefix. All of it can be moved to another.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/pronav)
set(data_folder ${CMAKE_INSTALL_DATADIR}/pronav)

install(TARGETS pronav pronav_shared pronav_headers EXPORT pronav-targets)
install(TARGETS pronav_static EXPORT pronav-static)
install(DIRECTORY include/pronav TYPE INCLUDE)

install(EXPORT pronav-targets NAMESPACE pronav:: DESTINATION ${package_folder})
install(EXPORT pronav-static NAMESPACE pronav:: DESTINATION ${package_folder})
configure_file(cmake/pronav-config.cmake.in pronav-config.cmake @ONLY)
write_basic_package_version_file(pronav-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/pronav-config.cmake
  ${PROJECT_BINARY_DIR}/pronav-config-version.cmake DESTINATION ${package_folder})

set(pc_folder ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
file(RELATIVE_PATH pc_to_headers ${pc_folder} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(JOIN PRONAV_NEEDS_STATIC_LDFLAGS " " needed_flags)
configure_file(cmake/pronav.pc.in pronav.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/pronav.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

install(DIRECTORY scenes/examples scenes/robots DESTINATION ${data_folder})
install(FILES scenes/scenario.schema.json DESTINATION ${data_folder})
install(DIRECTORY examples/ DESTINATION ${data_folder}/examples/library
  PATTERN build EXCLUDE PATTERN runs EXCLUDE)
install(DIRECTORY docs TYPE DOC PATTERN redraw EXCLUDE)
install(FILES README.md CONTRIBUTING.md TYPE DOC OPTIONAL)
install(FILES LICENSE TYPE DOC RENAME copyright)

# The program prints these itself, from its tables of commands.
if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(OUTPUT pronav.1 pronav.bash
    COMMAND pronav --man-page > pronav.1
    COMMAND pronav --bash-completion > pronav.bash
    DEPENDS pronav)
  add_custom_target(pronav_manual ALL DEPENDS pronav.1 pronav.bash)
  install(FILES ${PROJECT_BINARY_DIR}/pronav.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${PROJECT_BINARY_DIR}/pronav.bash RENAME pronav
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endif()
