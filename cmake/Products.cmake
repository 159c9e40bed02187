# The static library, the shared library and the program. All three show only relief.h.
include(GNUInstallDirs)

# The archive holds one object, in which every inner name has been made local. Apple's linker does
# that by itself for hidden symbols.
set(whole_object ${PROJECT_BINARY_DIR}/relief${CMAKE_C_OUTPUT_EXTENSION})
set(make_local ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=relief_* ${whole_object})
if(APPLE)
  set(make_local ${CMAKE_COMMAND} -E true)
endif()
add_custom_command(OUTPUT ${whole_object}
  COMMAND ${CMAKE_LINKER} -r -o ${whole_object} $<TARGET_OBJECTS:relief_objects>
  COMMAND ${make_local}
  DEPENDS relief_objects $<TARGET_OBJECTS:relief_objects>
  COMMAND_EXPAND_LISTS VERBATIM)
add_library(relief_static STATIC ${whole_object})
target_link_libraries(relief_static PRIVATE ${relief_dependencies})
set_target_properties(relief_static PROPERTIES EXPORT_NAME relief)

add_library(relief_shared SHARED $<TARGET_OBJECTS:relief_objects>)
target_link_libraries(relief_shared PRIVATE ${relief_dependencies})
if(NOT APPLE)
  target_link_options(relief_shared PRIVATE
    LINKER:--version-script=${PROJECT_SOURCE_DIR}/packaging/relief.map)
endif()
set_target_properties(relief_shared PROPERTIES
  EXPORT_NAME shared VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

foreach(library relief_static relief_shared)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME relief LINKER_LANGUAGE C)
  target_include_directories(${library} INTERFACE
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()
add_library(relief::relief ALIAS relief_static)
add_library(relief::shared ALIAS relief_shared)

add_executable(relief ${cli_sources})
target_compile_options(relief PRIVATE ${relief_strict})
target_link_libraries(relief PRIVATE relief_static Threads::Threads)
set_target_properties(relief PROPERTIES EXPORT_NAME program)
add_executable(relief::program ALIAS relief)

# All that is installed, without the tests.
add_custom_target(relief_products)
add_dependencies(relief_products relief relief_static relief_shared)
