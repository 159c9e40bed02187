#!/bin/sh
# Makes samples/handout, and sees that only a changed figure runs TeX again.
# shellcheck source=tests/install/common.sh
. "$SOURCE/tests/install/common.sh"
[ -n "${RELIEF_REQUIRE_TEX-}" ] || skip_without pdflatex

cp "$SOURCE/samples/handout/Makefile" "$SOURCE"/samples/handout/handout.tex \
  "$SOURCE"/samples/handout/*.relief .
export RELIEF="$BUILD/relief"
make
pdftotext handout.pdf - | grep 'Critical points'

echo '# only a comment' >>figures.relief
make PDFLATEX=false
echo 'line = blue' >>figures.relief
make PDFLATEX='touch ran; true'
[ -e ran ]
