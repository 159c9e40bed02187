# What Relief links to. The installed CMake package reads this file too.
find_package(ZLIB REQUIRED)
find_package(Threads REQUIRED)
find_package(Iconv REQUIRED) # part of the C library, except on macOS

# libharu has neither a CMake package nor a pkg-config file.
find_path(HPDF_INCLUDE_DIR hpdf.h REQUIRED)
find_library(HPDF_LIBRARY hpdf REQUIRED)
if(NOT TARGET relief::hpdf)
  add_library(relief::hpdf INTERFACE IMPORTED GLOBAL)
  target_include_directories(relief::hpdf INTERFACE ${HPDF_INCLUDE_DIR})
  target_link_libraries(relief::hpdf INTERFACE ${HPDF_LIBRARY})
endif()

set(relief_dependencies relief::hpdf ZLIB::ZLIB Threads::Threads Iconv::Iconv m)
