# Each file in unit/ (cmocka) and in system/ (pytest, driving the program) is one test.
pkg_check_modules(CMOCKA QUIET IMPORTED_TARGET cmocka)
if(NOT CMOCKA_FOUND)
  message(STATUS "cmocka was not found, so the tests are not built")
  return()
endif()
# The python3 first on the PATH may not see the system's packages.
find_program(TEST_PYTHON python3 HINTS /usr/bin)

set(TEST_ENVIRONMENT
    HYDROSPINDLE=$<TARGET_FILE:hydrospindle> PYTHONDONTWRITEBYTECODE=1 OPENBLAS_NUM_THREADS=1
    OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1
    OMPI_MCA_mpi_yield_when_idle=1 OMPI_MCA_hwloc_base_binding_policy=none OMPI_MCA_pml=ob1)

add_library(harness STATIC unit/harness.c)
target_link_libraries(harness PUBLIC core PkgConfig::CMOCKA)
file(GLOB UNIT_TESTS CONFIGURE_DEPENDS unit/test_*.c)
foreach(source ${UNIT_TESTS})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE harness)
  add_test(NAME unit/${name} COMMAND ${name})
endforeach()
add_test(NAME unit/test_film_on_3_ranks COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} 3 $<TARGET_FILE:test_film>)

file(GLOB SYSTEM_TESTS CONFIGURE_DEPENDS system/test_*.py)
foreach(source ${SYSTEM_TESTS})
  get_filename_component(name ${source} NAME_WE)
  add_test(NAME system/${name} COMMAND ${TEST_PYTHON} -m pytest -q -p no:cacheprovider ${source})
endforeach()

get_property(ALL_TESTS DIRECTORY PROPERTY TESTS)
set_tests_properties(${ALL_TESTS} PROPERTIES ENVIRONMENT "${TEST_ENVIRONMENT}" TIMEOUT 400)
