cmake_minimum_required(VERSION 3.18)
project(hydrospindle VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Solver for machine-tool spindles on hydrostatic bearings")

option(HYDROSPINDLE_WERROR "Treat compiler warnings as errors" OFF)
option(HYDROSPINDLE_SANITIZE "Build with ASan and UBSan; see scripts/sanitize" OFF)
option(HYDROSPINDLE_FUZZ "Build the fuzzers, with Clang; see scripts/fuzz" OFF)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_definitions(_GNU_SOURCE)
add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers -fno-math-errno
                    $<$<BOOL:${HYDROSPINDLE_WERROR}>:-Werror>)
if(HYDROSPINDLE_SANITIZE)
  add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all -fno-omit-frame-pointer
                      $<$<BOOL:${HYDROSPINDLE_FUZZ}>:-fsanitize=fuzzer-no-link>)
  # Clang also objects to NULL + 0, the end of an empty list.
  add_compile_options($<$<C_COMPILER_ID:Clang>:-fno-sanitize=pointer-overflow>)
  add_link_options(-fsanitize=address,undefined)
endif()

include(scripts/dependencies.cmake)

file(GLOB_RECURSE CORE_SOURCES CONFIGURE_DEPENDS mesh/*.c solver/*.c)
list(REMOVE_ITEM CORE_SOURCES ${PROJECT_SOURCE_DIR}/solver/main.c ${PROJECT_SOURCE_DIR}/solver/library/hydrospindle.c)
add_library(core STATIC ${CORE_SOURCES})
# Hidden names let the same code serve the shared library, at no cost to the program.
set_target_properties(core PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
target_include_directories(core PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_definitions(core PUBLIC HYDROSPINDLE_VERSION="${PROJECT_VERSION}")
target_link_libraries(core PUBLIC dependencies)

if(HYDROSPINDLE_SANITIZE AND NOT HYDROSPINDLE_FUZZ)
  set(SANITIZED ${PROJECT_SOURCE_DIR}/tests/unit/sanitized.c)
  target_sources(core INTERFACE ${SANITIZED})
endif()

set_source_files_properties(solver/numerics/cholesky.c solver/numerics/substitution.c solver/numerics/block_matrix.c
                            PROPERTIES COMPILE_OPTIONS -ffp-contract=fast)

add_executable(hydrospindle solver/main.c)
target_link_libraries(hydrospindle PRIVATE core)

set(EXPORTS ${PROJECT_SOURCE_DIR}/solver/library/exports.map)
add_library(library SHARED solver/library/hydrospindle.c)
target_link_libraries(library PRIVATE core)
target_include_directories(library INTERFACE solver/library)
target_link_options(library PRIVATE "LINKER:--version-script=${EXPORTS}")
set_target_properties(library PROPERTIES OUTPUT_NAME hydrospindle VERSION ${PROJECT_VERSION} SOVERSION 0
                      PUBLIC_HEADER solver/library/hydrospindle.h LINK_DEPENDS ${EXPORTS})
include(scripts/install.cmake)

# The program finds its templates, schema and Python here, as it does in an installation.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/hydrospindle)
foreach(folder cases docs postproc)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${PROJECT_BINARY_DIR}/share/hydrospindle/${folder} SYMBOLIC)
endforeach()

option(BUILD_TESTING "Build the tests, if cmocka is found" ON)
if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
