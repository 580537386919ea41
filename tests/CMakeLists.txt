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

foreach(reader case mesh)
  add_executable(fuzz_${reader} fuzz/fuzz_${reader}.c fuzz/$<IF:$<BOOL:${HYDROSPINDLE_FUZZ}>,mutate,replay>.c)
  target_link_libraries(fuzz_${reader} PRIVATE core $<$<BOOL:${HYDROSPINDLE_FUZZ}>:-fsanitize=fuzzer>)
  add_test(NAME fuzz/${reader}_input COMMAND fuzz_${reader} ${CMAKE_CURRENT_SOURCE_DIR}/fuzz/inputs/${reader})
endforeach()

# These stand for other people's programs, so they see only the public header.
add_executable(library_example ../cases/library/clearances.c)
add_executable(test_library library/test_library.c ${SANITIZED})
target_link_libraries(library_example PRIVATE library MPI::MPI_C)
target_link_libraries(test_library PRIVATE library MPI::MPI_C PkgConfig::CMOCKA m)
add_test(NAME library/test_library_on_3_ranks WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/cases
         COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} 3 $<TARGET_FILE:test_library>)

add_library(full_disk MODULE system/full_disk.c)
target_link_libraries(full_disk PRIVATE ${CMAKE_DL_LIBS})
target_compile_options(full_disk PRIVATE -fno-sanitize=all)
target_link_options(full_disk PRIVATE -fno-sanitize=all)

file(GLOB SYSTEM_TESTS CONFIGURE_DEPENDS system/test_*.py)
foreach(source ${SYSTEM_TESTS})
  get_filename_component(name ${source} NAME_WE)
  add_test(NAME system/${name} COMMAND ${TEST_PYTHON} -m pytest -q -p no:cacheprovider ${source})
endforeach()

set(patience 400)
if(HYDROSPINDLE_SANITIZE)
  set(patience 4000)
endif()
get_property(ALL_TESTS DIRECTORY PROPERTY TESTS)
set_tests_properties(${ALL_TESTS} PROPERTIES ENVIRONMENT "${TEST_ENVIRONMENT}" TIMEOUT ${patience})
