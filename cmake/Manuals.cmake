# The manual page, bash completion and docs/options.md get their options from the library's table.
add_executable(relief_manual EXCLUDE_FROM_ALL packaging/manual.c)
target_link_libraries(relief_manual PRIVATE relief_static)

set(manuals ${PROJECT_BINARY_DIR}/manuals)
configure_file(packaging/relief.1.in ${manuals}/relief.1.in @ONLY)
function(add_manual format template name)
  add_custom_command(OUTPUT ${manuals}/${name}
    COMMAND relief_manual ${format} ${template} ${manuals}/${name}
    DEPENDS relief_manual ${template} VERBATIM)
endfunction()
add_manual(man ${manuals}/relief.1.in relief.1)
add_manual(bash ${PROJECT_SOURCE_DIR}/packaging/relief.bash relief.bash)
add_manual(markdown ${PROJECT_SOURCE_DIR}/docs/options.md options.md)
add_custom_target(relief_manuals ALL
  DEPENDS ${manuals}/relief.1 ${manuals}/relief.bash ${manuals}/options.md)
add_dependencies(relief_products relief_manuals)

# Brings the tables of docs/options.md up to date. A test fails until they are.
add_custom_target(relief_update_docs
  COMMAND ${CMAKE_COMMAND} -E copy ${manuals}/options.md ${PROJECT_SOURCE_DIR}/docs/options.md
  VERBATIM)
add_dependencies(relief_update_docs relief_manuals)
