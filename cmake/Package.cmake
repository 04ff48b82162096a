# `cpack` makes a Debian package of all that is installed.
set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The pronav project" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION "\
Simulates wheeled robots that find their way with sonar, under the
proportional-navigation law, and logs each switch of mode with its cause.
This package holds the program, the C library with its header, and examples.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")

# dpkg-shlibdeps finds what is linked. The rest is loaded, read or started as the program runs.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, spin, gcc")
if(GEOS_FOUND AND ASSIMP_FOUND)
  set(recommended libassimp${assimp_major} "libgeos-c1v5 | libgeos-c1t64")
endif()
if(TARGET pronav_viewer)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-dejavu-core, libegl1, libgl1, libgl1-mesa-dri")
  list(APPEND recommended ffmpeg)
endif()
list(JOIN recommended ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS)

include(CPack)
