/* The faces of a locus within the limits, and which of their points belong to it. */
#ifndef RELIEF_SCENE_IMPLICIT_SHELL_H
#define RELIEF_SCENE_IMPLICIT_SHELL_H

#include "scene/implicit/scalar.h"

/* A box in a face's tree, which is halved along its longest side when that is needed. */
typedef struct {
    float gradient[3][2]; /* its bounds, up to a positive factor */
    Index children;       /* the first of two, or 0 */
    bool live;            /* some of the face may be drawn in it */
} FaceCell;

typedef struct {
    Scalar scalar;
    bool drawn, strict;
    bool limit;     /* it is one of the limits */
    double outward; /* 1 or -1: the sign of an equation's gradient toward its top or outside */
    ARRAY(FaceCell) cells;
    Scalar facing;     /* its slope toward the eye, once its silhouettes have been traced */
    Tape *along_sight; /* made when it is first needed */
} Face;

typedef struct {
    BoxSpace space;
    const Locus *locus;
    ARRAY(Face) faces;
    double probe;    /* pt to each side of a face, where the statement is asked */
    Box passed_over; /* curves that lie wholly in here need not be found; mostly empty */
} Shell;

Shell *shell_new(TraceSetting setting, const Locus *locus);
void shell_free(Shell *shell);

/* Whether a point is in the solid, or meets an equation's conditions; and within the limits. */
bool shell_admits(const Shell *shell, Vec3 point);

/* The difference of an equation's sides. */
double shell_difference(const Shell *shell, Vec3 point);

/* For a point of a face, to within much less than `probe`, and its unit normal: 0 if the locus has
 * no boundary there, and else the sign of that normal toward the outside. */
int shell_side_at(const Shell *shell, const Face *face, Vec3 point, Vec3 normal, double probe);

/* The same for the point of a face that is nearest to any point, to which it is moved. */
int shell_side_near(const Shell *shell, const Face *face, Vec3 *point, Vec3 *normal);

/* Whether some boundary passes between the points at `reach` to each side of one. */
bool shell_changes_across(const Shell *shell, Vec3 point, Vec3 normal, double reach);

/* A cell of a face's tree, with its place. */
typedef struct {
    Box box;
    Index index;
} PlacedCell;

typedef ARRAY(PlacedCell) PlacedCells;

/* Appends the root, or a cell's halves, as far as they are live. */
void face_root(const Shell *shell, Face *face, PlacedCells *cells);
void face_halves(const Shell *shell, Face *face, PlacedCell cell, PlacedCells *cells);

Box cell_gradient(const Face *face, PlacedCell cell);

#endif
