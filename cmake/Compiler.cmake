# The language, the warnings and the sanitizers.
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)

if(is_top_level)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
elseif(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  add_compile_options(-O2)
endif()

# Without contraction a processor's fused multiply-add cannot change the output.
add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes
  -Wmissing-prototypes -Wcast-qual -Wvla -ffp-contract=off -fno-math-errno)

set(relief_strict "")
if(RELIEF_WERROR)
  set(relief_strict -Werror)
endif()

if(RELIEF_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
  if(NOT RELIEF_SANITIZE)
    set(RELIEF_SANITIZE address,undefined)
  endif()
endif()
if(RELIEF_SANITIZE)
  add_compile_options(-fsanitize=${RELIEF_SANITIZE} -fno-sanitize-recover=all -g
    -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${RELIEF_SANITIZE})
endif()
