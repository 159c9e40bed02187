#!/bin/sh
# Uses every option of release 0.1.0, and leaves NAME.pdf and NAME.json, or NAME.txt, in the current
# folder. Its argument is the program. Later versions must run it as it is.
set -eu
program=$1
samples=$(dirname "$0")/samples

draw() {
  name=$1
  shift
  "$program" "$@" -o "$name.pdf" --report "$name.json"
}

draw framed 'a x y' --let a=1/2 -x -1:1 -y 0:2 -z -1:1 --view 60,25 --ratio 1:1:2 --size 8cm,6cm \
  --axes box --xlabel east --ylabel north --zlabel height --title Framed --font-size 10pt \
  --xticks -1,0.25,1 --yticks 0:2:1 --zticks none --mesh 4,2 --hidden show --line navy \
  --back-line '#888' --line-width 0.5pt --tolerance 0.02pt --trace 'y = x + 1' --hidden show
draw marked --surface '1 - x^2 - y^2' --polar 0:1 --hidden dashed --walls --color steelblue \
  --opacity 0.5 --light off --tangent-plane 0.25,0.25 --point '(0, 0)' --label summit \
  --arrow '(0,0,1),(0,1,1.5)' --hidden show --curve '(t, 0, 1.25)' -t -1:1 --axes origin
draw levelled 'x^2 + y^2' --where 'x^2 + y^2 <= 4' -z 0:3 --cut flat --mesh 0 --levels 1,2 \
  --levels-on both --hidden show --color height --colormap white,crimson --colorbar
draw phased z --phase-lines 4 --mesh 0 --hidden show --color phase
draw parametric --parametric '(v cos u, v sin u, u)' -u 0:pi -v 1:2 --mesh 4,2 --hidden show
draw revolved --revolve '1 + t^2' -t 0:1 --about z --mesh 2,4 --hidden show
draw mapped contour --contour 'x^2 + y^2' --levels 1, --axes none --curve '(t, t)' -t -1:1
draw plotted plot --plot 'sin x' -x 0:2pi --method oshima --samples 16 --refine 5 --label auto
draw joined plot --data "$samples/data/positive.csv" --spline positive --tension 1
draw touched plot --data "$samples/data/parabola.csv" --spline tangent --touch 1/2

"$program" plot x --format svg --output - >plain.svg
"$program" plot x -o plain.tex
draw handout batch --file "$samples/handout/figures.relief" --only 's*' --only map \
  --paper letter --grid 1x2 -j 2 --watch off
"$program" batch "$samples/handout/figures.relief" --only bowl --jobs=1 --format tikz -o folder/

"$program" eval --formula 'g(x) - y' --let 'g(s)=s^2' --at x=3,y=2 >value.txt
"$program" eval --data "$samples/data/parabola.csv" --at x=1 >interpolated.txt
"$program" integrate 'x sin x' -x 0:pi >integral.txt
"$program" integrate '(-y, x)' --along '(cos t, sin t)' -t 0:2pi >circulation.txt
"$program" integrate '(cos t, sin t)' -t 0:2pi --parts 32 >area.txt
"$program" --version >version.txt
"$program" -h >help.txt
"$program" batch --help >>help.txt
