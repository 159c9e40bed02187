# The released program sees the released header, and today's library.
configure_file(0.1.0/ripple.c.txt ripple.c COPYONLY)
configure_file(0.1.0/relief.h.txt relief.h COPYONLY)
add_executable(released_ripple ${CMAKE_CURRENT_BINARY_DIR}/ripple.c)
target_include_directories(released_ripple BEFORE PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(released_ripple PRIVATE relief_core)
add_dependencies(compatibility_release released_ripple)
target_compile_definitions(compatibility_release PRIVATE
  RELEASED_RIPPLE="$<TARGET_FILE:released_ripple>")
