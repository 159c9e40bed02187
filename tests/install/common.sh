# shellcheck shell=sh
# Shared by the tests beside it, which get SOURCE, BUILD and FONT from CTest.
set -eux
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# Ends a test that needs what this machine lacks. Under .ci/run, which installs everything, it fails.
skip() {
  echo "skipped: $1"
  [ -z "${RELIEF_REQUIRE_TEX-}" ] || exit 1
  exit 77
}

skip_without() {
  for program in "$@"; do
    command -v "$program" || skip "$program is not installed"
  done
}

# Takes the program out of the README, into a CMake project that gets Relief by the given lines.
make_example() {
  mkdir example
  awk '/^```/ { inside = ($0 == "```c"); next } inside' "$SOURCE/README.md" >example/ripple.c
  cat >example/CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.18)
project(example C)
$1
foreach(library relief shared)
  add_executable(with_\${library} ripple.c)
  target_link_libraries(with_\${library} PRIVATE relief::\${library} m)
endforeach()
END
}

is_figure() {
  qpdf --check "$1"
  [ "$(mutool trace "$1" | grep -c curveto)" -gt 20 ]
  rm "$1"
}

run_example() {
  "$1"
  is_figure ripple.pdf
}

build_and_run_example() {
  cmake -S example -B example/build "$@"
  cmake --build example/build --parallel 2 --target with_relief with_shared
  run_example example/build/with_relief
  run_example example/build/with_shared
}

# Checks the files under a prefix, and draws with its program.
check_prefix() {
  "$1/bin/relief" 'x^2 - y^2' -o saddle.pdf
  is_figure saddle.pdf
  for file in include/relief.h share/man/man1/relief.1 share/bash-completion/completions/relief; do
    [ -s "$1/$file" ]
  done
}
