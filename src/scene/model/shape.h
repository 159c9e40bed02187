/* The one form that every surface and curve takes. */
#ifndef RELIEF_SCENE_MODEL_SHAPE_H
#define RELIEF_SCENE_MODEL_SHAPE_H

#include "formula/tape/tape.h"

/* The outputs of a shape's tape. Only the first three are always there. */
enum { OUTPUT_X, OUTPUT_Y, OUTPUT_Z, OUTPUT_RE, OUTPUT_IM };

/* A map from a rectangle of (u, v) into the figure's space. A curve ignores v, and has 0:0 as
 * its range. */
typedef struct {
    Tape *tape;
    Rect domain;
    bool has_phase;   /* OUTPUT_RE and OUTPUT_IM are the complex value that gives it */
    bool unguarded;   /* it may have breaks that no guard tells of, as a function from C does */
    bool approximate; /* it is built on traced points, and true only to their tolerance */
    bool as_given;    /* no more of its waves are to be left out */
    /* NULL, or its tape leaves out waves that are too fine to draw, and widens this to hold each
     * place where it does. */
    Rect *left_out;
} Shape;

static inline bool shape_is_curve(const Shape *shape) {
    return range_width(shape->domain.y) == 0;
}

/* Takes 0 to 0 and 1 to 1, and bends even steps between them a little, differently on each axis.
 * Samples placed so miss the round numbers and diagonals on which singularities like to lie. */
static inline double off_grid(double share, int axis) {
    return share + (axis == 0 ? 0.0731476 : -0.0577216) * share * (1 - share);
}

#endif
