# From a checkout: make RELIEF=../../build/relief
RELIEF ?= relief
PDFLATEX ?= pdflatex

FIGURES = figures/bowl.pdf figures/saddle.pdf figures/map.pdf figures/slices.tex

handout.pdf: handout.tex $(FIGURES)
	$(PDFLATEX) -interaction=nonstopmode -halt-on-error handout.tex

# Relief leaves a file alone if its bytes would not change, so TeX runs only when a figure does.
$(FIGURES): draw ;

draw:
	$(RELIEF) batch figures.relief -o figures/ --only bowl --only saddle --only map
	$(RELIEF) batch figures.relief -o figures/ --only slices --format tikz

clean:
	rm -rf figures handout.pdf handout.aux handout.log

.PHONY: draw clean
