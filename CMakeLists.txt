cmake_minimum_required(VERSION 3.18)
project(relief VERSION 0.1.0 LANGUAGES C)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes
  -Wmissing-prototypes -Wcast-qual -Wvla -ffp-contract=off -fno-math-errno)

find_package(ZLIB REQUIRED)
find_library(HPDF_LIBRARY hpdf REQUIRED)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS src/*.c)
list(FILTER core_sources EXCLUDE REGEX "/src/cli/")
add_library(relief_core STATIC ${core_sources})
target_include_directories(relief_core PUBLIC src include)
target_link_libraries(relief_core PUBLIC ${HPDF_LIBRARY} ZLIB::ZLIB m)

enable_testing()
add_subdirectory(tests)
