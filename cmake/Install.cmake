# What `cmake --install` copies, and the Debian package that `cpack` makes of it.
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/relief)

install(TARGETS relief relief_static relief_shared EXPORT relief)
install(FILES include/relief.h TYPE INCLUDE)
install(FILES ${manuals}/relief.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${manuals}/relief.bash RENAME relief
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES README.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs samples TYPE DOC)
install(DIRECTORY fonts TYPE DOC FILES_MATCHING PATTERN README.md) # the font's licence
install(DIRECTORY fonts TYPE DOC FILES_MATCHING PATTERN *.md)

install(EXPORT relief NAMESPACE relief:: FILE relief-targets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(relief-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES packaging/relief-config.cmake cmake/Libraries.cmake
  ${PROJECT_BINARY_DIR}/relief-config-version.cmake DESTINATION ${package_folder})

# relief.pc finds the rest from its own place, so the prefix may be chosen or moved later.
file(RELATIVE_PATH headers_from_libraries ${CMAKE_INSTALL_FULL_LIBDIR}
  ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(packaging/relief.pc.in relief.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/relief.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(is_top_level)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The Relief contributors" CACHE STRING "The package's maintainer")
  set(CPACK_PACKAGE_DESCRIPTION "Relief draws 3D graphs, plane curves and contour maps as small
PDF, SVG or TikZ files, with hidden lines removed exactly. This package holds
the program and the C library.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
  # Only building against the library needs these.
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libhpdf-dev, zlib1g-dev")
  include(CPack)
endif()
