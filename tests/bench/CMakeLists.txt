# cmake --build build --target bench
foreach(program stages peer scenes)
  add_executable(bench_${program} ${program}.c cases.c)
  target_link_libraries(bench_${program} PRIVATE test_support)
endforeach()
add_custom_target(bench COMMAND bench_stages COMMAND bench_peer COMMAND bench_scenes USES_TERMINAL)
add_dependencies(bench relief)
