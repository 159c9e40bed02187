cmake_minimum_required(VERSION 3.18)
project(relief VERSION 0.1.0 LANGUAGES C
  DESCRIPTION "True vector pictures of surfaces and curves, from formulas")

set(is_top_level OFF)
if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(is_top_level ON)
endif()
option(RELIEF_TESTS "Build the tests, if CUnit is there" ${is_top_level})
option(RELIEF_INSTALL "Add the rules for installing and packaging" ${is_top_level})
option(RELIEF_FUZZ "Build tests/fuzz with clang's libFuzzer" OFF)
option(RELIEF_WERROR "Make warnings in src/ errors" OFF)
set(RELIEF_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined or thread")

include(cmake/Compiler.cmake)
include(cmake/Libraries.cmake)
include(cmake/Font.cmake)

# The sources are compiled once, for every library and program.
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS src/*.c)
file(GLOB cli_sources CONFIGURE_DEPENDS src/cli/*.c)
list(REMOVE_ITEM core_sources ${cli_sources})
add_library(relief_objects OBJECT ${core_sources} ${RELIEF_FONT_SOURCE})
target_include_directories(relief_objects PUBLIC src include)
target_compile_options(relief_objects PRIVATE ${relief_strict})
set_source_files_properties(src/api/handle.c PROPERTIES
  COMPILE_DEFINITIONS RELIEF_VERSION="${PROJECT_VERSION}")
target_link_libraries(relief_objects PUBLIC ${relief_dependencies})
set_target_properties(relief_objects PROPERTIES
  POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)

# The library with its inner functions in reach, for the tests.
add_library(relief_core STATIC EXCLUDE_FROM_ALL $<TARGET_OBJECTS:relief_objects>)
target_include_directories(relief_core PUBLIC src include)
target_link_libraries(relief_core PUBLIC ${relief_dependencies})

include(cmake/Products.cmake)
if(RELIEF_INSTALL)
  include(cmake/Manuals.cmake)
  include(cmake/Install.cmake)
endif()
if(RELIEF_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
