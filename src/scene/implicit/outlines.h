/* The outlines of a shell: edges and rims, silhouettes, and the lines where a face is singular. */
#ifndef RELIEF_SCENE_IMPLICIT_OUTLINES_H
#define RELIEF_SCENE_IMPLICIT_OUTLINES_H

#include "scene/implicit/trim.h"

/* Each appends to `strands`, leaving out what is in `drawn`, and adding to it. */
void trace_edges(Shell *shell, ChordSet *drawn, Strands *strands);

/* As seen along a unit vector of box space. */
void trace_silhouettes(Shell *shell, Vec3 eye, ChordSet *drawn, Strands *strands);

/* Where a face crosses itself, ends in a cusp, or is only a line. */
void trace_singular_lines(Shell *shell, ChordSet *drawn, Strands *strands);

/* The curves along which the boundaries of two loci cross. Their knots are on the first. */
void trace_shell_intersections(Shell *shell, Shell *other, Strands *strands);

#endif
