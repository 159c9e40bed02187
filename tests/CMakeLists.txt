# Each fuzz/NAME_fuzz.c is the libFuzzer program NAME_fuzz.
if(RELIEF_FUZZ)
  file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz/*_fuzz.c)
  foreach(source ${fuzz_sources})
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} ${source})
    target_include_directories(${name} PRIVATE .)
    target_link_libraries(${name} PRIVATE relief_core)
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  endforeach()
  return()
endif()

find_library(CUNIT_LIBRARY cunit)
find_path(CUNIT_INCLUDE_DIR CUnit/CUnit.h)
if(NOT CUNIT_LIBRARY OR NOT CUNIT_INCLUDE_DIR)
  message(STATUS "No CUnit, so no tests; ./setup --test installs it")
  return()
endif()

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC . ${CUNIT_INCLUDE_DIR})
target_link_libraries(test_support PUBLIC relief_core ${CUNIT_LIBRARY})
target_compile_definitions(test_support PUBLIC
  RELIEF_PROGRAM="${PROJECT_BINARY_DIR}/relief"
  RELIEF_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  RELIEF_BINARY_DIR="${PROJECT_BINARY_DIR}")

# Each FOLDER/NAME_test.c is one program and one CTest test, FOLDER_NAME.
file(GLOB test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.c)
foreach(source ${test_sources})
  string(REGEX REPLACE "(.*)/(.*)_test.c" "\\1_\\2" name ${source})
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()

# A folder with programs or settings of its own, such as bench, has a CMakeLists.txt.
file(GLOB folder_lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list ${folder_lists})
  get_filename_component(folder ${list} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
