#!/bin/sh
# Builds the README's program with a Relief that FetchContent clones from a git URL.
# shellcheck source=tests/install/common.sh
. "$SOURCE/tests/install/common.sh"
skip_without git qpdf mutool

# A repository of the sources as they are now, committed or not.
mkdir repository
for part in CMakeLists.txt cmake fonts include packaging src tests; do
  cp -R "$SOURCE/$part" repository/
done
git -C repository init -q
git -C repository add .
git -C repository -c user.name=test -c user.email= -c commit.gpgsign=false commit -qm Sources

make_example "include(FetchContent)
FetchContent_Declare(relief GIT_REPOSITORY file://$scratch/repository
  GIT_TAG $(git -C repository rev-parse HEAD))
FetchContent_MakeAvailable(relief)
if(TARGET test_support)
  message(FATAL_ERROR \"Relief's tests are in our build\")
endif()"
build_and_run_example -DCMAKE_BUILD_TYPE=Debug -DCMAKE_C_FLAGS_DEBUG= -DRELIEF_FONT="$FONT"
