/* What the eye sees at a point of the page, found by walking along the line of sight. */
#ifndef TESTS_PICTURE_SIGHT_H
#define TESTS_PICTURE_SIGHT_H

#include "picture/scene.h"

enum { NO_SHEET = -1 };

/* In pt along the line of sight. Long strides are quick, but may step over a thin ridge. */
#define LONG_STRIDE 3.0
#define SHORT_STRIDE 0.04

/* Where nothing is seen, all but `sheet` is zero. */
typedef struct {
    int sheet;
    long piece;
    long column, row; /* the cell of the mesh */
    bool underside;
    double depth; /* in pt toward the eye */
    Vec3 point;
} Sight;

Sight sight_at(const Picture *picture, Point place, double stride);

/* The depths at which the line of sight is within a box; empty if it misses. */
Range sight_depths_in(const Picture *picture, Point place, Box box);

/* Whether the line of sight, before it meets anything, comes within `near` pt above or below a
 * graph and leaves it again. So it does beside the outline of a sheet that is too thin to be hit.
 */
bool sight_grazes(const Picture *picture, Point place, double near);

/* The unit normal of what is seen, in the page's directions. */
Vec3 sight_normal(const Picture *picture, Sight sight);

#endif
