/* Polynomials of degree two at most, which are nearly all of a calculus course. */
#ifndef RELIEF_SCENE_IMPLICIT_QUADRIC_H
#define RELIEF_SCENE_IMPLICIT_QUADRIC_H

#include "formula/locus/locus.h"

/* constant + linear . p + p . (second p) / 2 */
typedef struct {
    double constant;
    Vec3 linear;
    Vec3 second[3]; /* symmetric */
} Quadric;

/* In the coordinates (point - centre) * units, up to a positive factor. */
Quadric quadric_of(const SpaceFunction *function, Vec3 centre, Vec3 units);

static inline Vec3 quadric_second(const Quadric *quadric, Vec3 a) {
    return (Vec3){vec_dot(quadric->second[0], a), vec_dot(quadric->second[1], a),
                  vec_dot(quadric->second[2], a)};
}

static inline bool quadric_is_linear(const Quadric *quadric) {
    const Vec3 *rows = quadric->second;
    return vec_dot(rows[0], rows[0]) + vec_dot(rows[1], rows[1]) + vec_dot(rows[2], rows[2]) == 0;
}

/* The quadric about its centre or vertex: constant + rise . p + the sum of values[k] (axes[k] .
 * p)^2.
 */
typedef struct {
    Vec3 centre;
    Vec3 axes[3];     /* of length 1; the coordinate axes, in order, where those will do */
    double values[3]; /* plainly zero along an axis without a square */
    Vec3 rise;        /* lies along such axes */
    double constant;
    int axis; /* that its elliptic sections go round, or -1 */
} PrincipalForm;

PrincipalForm principal_form(const Quadric *quadric);

#endif
