#!/bin/sh
# Makes samples/handout, and sees that only a changed figure runs TeX again.
# shellcheck source=tests/install/common.sh
. "$SOURCE/tests/install/common.sh"
skip_without pdflatex make pdftotext

# TeX comes in many packages, so see whether this one has all that the handout's preamble asks for.
sed '/begin{document}/q' "$SOURCE/samples/handout/handout.tex" >probe.tex
printf '%s\n' '\section*{a} a \(x_1^2\) \end{document}' >>probe.tex
pdflatex -interaction=nonstopmode -halt-on-error probe.tex >probe.out ||
  skip "TeX lacks something that the handout needs: $(sed -n 's/^! *//p' probe.out | head -n 1)"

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
