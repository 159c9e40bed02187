file(WRITE ${PROJECT_BINARY_DIR}/CTestCustom.cmake
  "set(CTEST_CUSTOM_POST_TEST [[sh \"${CMAKE_CURRENT_SOURCE_DIR}/skipped.sh\"]])\n")

# These build plain programs against the library, which a sanitized one would refuse.
if(NOT RELIEF_INSTALL OR RELIEF_SANITIZE)
  return()
endif()

foreach(name prefix deb fetch handout)
  add_test(NAME install_${name} COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh)
  set_tests_properties(install_${name} PROPERTIES SKIP_RETURN_CODE 77 ENVIRONMENT
    "SOURCE=${PROJECT_SOURCE_DIR};BUILD=${PROJECT_BINARY_DIR};FONT=${RELIEF_FONT}")
endforeach()
# Both write the build folder's install_manifest.txt.
set_tests_properties(install_prefix install_deb PROPERTIES RESOURCE_LOCK manifest)
# It builds the whole library, so it had better start first.
set_tests_properties(install_fetch PROPERTIES COST 100)

# If this fails: cmake --build build --target relief_update_docs
add_test(NAME docs_options_up_to_date COMMAND ${CMAKE_COMMAND} -E compare_files
  ${PROJECT_BINARY_DIR}/manuals/options.md ${PROJECT_SOURCE_DIR}/docs/options.md)
