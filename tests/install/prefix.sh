#!/bin/sh
# Installs to a prefix, moves it, and uses all that is there.
# shellcheck source=tests/install/common.sh
. "$SOURCE/tests/install/common.sh"
skip_without pkg-config nm bash qpdf mutool

cmake --install "$BUILD" --prefix "$scratch/first"
mv first moved
prefix=$scratch/moved
check_prefix "$prefix"
if grep -rlF "$SOURCE/" "$prefix" --include='*.cmake' --include='*.pc'; then exit 1; fi

make_example 'find_package(relief 0.1 REQUIRED)'
build_and_run_example -DCMAKE_PREFIX_PATH="$prefix"

PKG_CONFIG_PATH=$(dirname "$(find "$prefix" -name relief.pc)")
export PKG_CONFIG_PATH
libraries=$(pkg-config --variable=libdir relief)
# shellcheck disable=SC2046
cc -std=c99 -Wall -Wextra -Werror example/ripple.c $(pkg-config --cflags --libs relief) -lm \
  -Wl,-rpath,"$libraries" -o by_pkg_config
run_example ./by_pkg_config

# Each library exports the functions of relief.h, and nothing else.
sed -n 's/^[A-Za-z].*[ *]\(relief_[a-z_]*\)(.*/\1/p' "$prefix/include/relief.h" | sort >declared
[ -s declared ]
exported() {
  nm --defined-only "$@" | awk 'NF == 3 { sub(/^_/, "", $3); print $3 }' | sort
}
exported -g "$libraries/librelief.a" | diff declared -
if [ -e "$libraries/librelief.so" ]; then exported -D "$libraries/librelief.so" | diff declared -; fi

completion() {
  bash -c '. "$0"; COMP_WORDS=(relief "$@"); COMP_CWORD=$#; _relief; echo "${COMPREPLY[*]}"' \
    "$prefix/share/bash-completion/completions/relief" "$@"
}
[ "$(completion con)" = contour ]
[ "$(completion x --vi)" = --view ]
[ "$(completion plot x --vi)" = "" ]
[ "$(completion x --axes = o)" = origin ]
[ "$(completion batch decl)" = declared ]

skip_without groff
groff -man -ww -Tascii -P-cbou "$prefix/share/man/man1/relief.1" >manual 2>warnings
[ ! -s warnings ]
grep -e '--tangent-plane X,Y' manual
