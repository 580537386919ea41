# Finds the libraries, from the system or from a cluster's modules, and gathers them in `dependencies`.
find_package(PkgConfig REQUIRED)
find_package(MPI REQUIRED COMPONENTS C)

foreach(name PETSC_DIR PETSC_ARCH SLEPC_DIR)
  if(NOT DEFINED ${name})
    set(${name} "$ENV{${name}}")
  endif()
endforeach()
foreach(folder ${PETSC_DIR} ${SLEPC_DIR})
  set(ENV{PKG_CONFIG_PATH} "${folder}/${PETSC_ARCH}/lib/pkgconfig:${folder}/lib/pkgconfig:$ENV{PKG_CONFIG_PATH}")
endforeach()
pkg_search_module(PETSC REQUIRED IMPORTED_TARGET PETSc>=3.18 petsc>=3.18)
pkg_search_module(SLEPC REQUIRED IMPORTED_TARGET SLEPc>=3.18 slepc>=3.18)
pkg_check_modules(YAML REQUIRED IMPORTED_TARGET yaml-0.1)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson>=2.11)

pkg_check_modules(NLOPT REQUIRED IMPORTED_TARGET nlopt>=2.5)

set(HDF5_PREFER_PARALLEL ON)
find_package(HDF5 REQUIRED COMPONENTS C)
if(NOT HDF5_IS_PARALLEL)
  message(FATAL_ERROR "The HDF5 found is serial. Load a parallel one, or set HDF5_ROOT to it.")
endif()

# Not every build of UDUNITS has a pkg-config file.
pkg_check_modules(UDUNITS QUIET udunits)
find_path(UDUNITS_HEADERS udunits2.h HINTS ${UDUNITS_INCLUDE_DIRS} ENV CPATH PATH_SUFFIXES udunits2 REQUIRED)
find_library(UDUNITS_LIBRARY udunits2 HINTS ${UDUNITS_LIBRARY_DIRS} ENV LIBRARY_PATH REQUIRED)

# PETSc's own LAPACK is used, so that the two never differ. Its pkg-config file lists that as private.
list(FILTER PETSC_STATIC_LDFLAGS INCLUDE REGEX "^-L|lapack|blas|mkl|sci_")

add_library(dependencies INTERFACE)
target_include_directories(dependencies SYSTEM INTERFACE ${HDF5_INCLUDE_DIRS} ${UDUNITS_HEADERS})
target_link_libraries(dependencies INTERFACE PkgConfig::SLEPC PkgConfig::PETSC ${PETSC_STATIC_LDFLAGS} ${HDF5_LIBRARIES}
                      PkgConfig::YAML PkgConfig::JANSSON PkgConfig::NLOPT ${UDUNITS_LIBRARY} MPI::MPI_C ${CMAKE_DL_LIBS} m)
