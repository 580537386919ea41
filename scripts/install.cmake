# What `cmake --install` and the Debian package hold.
include(GNUInstallDirs)
# The program looks for ../share/hydrospindle from its own folder, so those two folders are fixed.
set(shared share/hydrospindle)

set_target_properties(hydrospindle library PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS hydrospindle RUNTIME DESTINATION bin)
install(TARGETS library)
install(DIRECTORY cases docs postproc DESTINATION ${shared}
        PATTERN __pycache__ EXCLUDE PATTERN mypy.ini EXCLUDE PATTERN results EXCLUDE PATTERN *.in EXCLUDE)
install(FILES README.md DESTINATION ${shared})

configure_file(docs/hydrospindle.1.in hydrospindle.1 @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/hydrospindle.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

# The header includes mpi.h, so a program needs the MPI that the library was built with.
list(TRANSFORM MPI_C_INCLUDE_DIRS PREPEND -I OUTPUT_VARIABLE mpi_includes)
list(JOIN mpi_includes " " mpi_includes)
list(JOIN MPI_C_LIBRARIES " " mpi_libraries)
file(RELATIVE_PATH headers_from_library ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(solver/library/hydrospindle.pc.in hydrospindle.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/hydrospindle.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PRE_BUILD_SCRIPTS ${PROJECT_SOURCE_DIR}/scripts/package.cmake)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The hydrospindle project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "${PROJECT_DESCRIPTION}")
set(CPACK_PACKAGE_DESCRIPTION "From a short case file it tells how far a spindle's nose moves and why, how stiff
it is, how much oil and heat it takes, and which pockets and restrictors are best.
The package holds the program, its manual and examples, and a C library.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
# dpkg-shlibdeps adds the libraries that are linked.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_DEPENDS "openmpi-bin, python3, python3-h5py, python3-matplotlib, python3-numpy")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libopenblas0)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "paraview, python3-paraview, xvfb, xauth, gmsh, libopenmpi-dev, pkg-config")
include(CPack)
