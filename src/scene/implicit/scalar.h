/* Functions of position in box space: the figure's own axes, from the centre of its box, in pt.
 * Distances there are those of view space, and bounds along the axes stay tight. */
#ifndef RELIEF_SCENE_IMPLICIT_SCALAR_H
#define RELIEF_SCENE_IMPLICIT_SCALAR_H

#include "scene/implicit/quadric.h"
#include "scene/support.h"

typedef struct {
    TraceSetting setting;
    Vec3 centre, units;
    Vec3 right, up, eye; /* the axes of view space */
    Box limits;          /* finite */
    Box domain;          /* a little wider: where curves are followed */
} BoxSpace;

BoxSpace box_space(TraceSetting setting);

static inline Vec3 space_to_world(const BoxSpace *space, Vec3 point) {
    return vec_add(space->centre, vec_over(point, space->units));
}

static inline Vec3 space_to_view(const BoxSpace *space, Vec3 point) {
    return (Vec3){vec_dot(space->right, point), vec_dot(space->up, point),
                  vec_dot(space->eye, point)};
}

static inline Vec3 space_from_view(const BoxSpace *space, Vec3 at) {
    return vec_add(vec_add(vec_scale(space->right, at.x), vec_scale(space->up, at.y)),
                   vec_scale(space->eye, at.z));
}

Box space_box_to_world(const BoxSpace *space, Box box);

typedef struct {
    const BoxSpace *space;
    bool is_quadric;
    Quadric quadric;
    SpaceFunction function; /* unless it is a quadric that was made here */
    double cost;            /* of one value, in nominal nanoseconds */
} Scalar;

typedef struct {
    double value;
    Vec3 gradient;
} ScalarJet;

typedef struct {
    bool vanishes; /* it may be zero somewhere in the box */
    Box gradient;
} ScalarBound;

Scalar scalar_of(const BoxSpace *space, SpaceFunction function);

/* normal . point - offset */
Scalar scalar_plane(const BoxSpace *space, Vec3 normal, double offset);

/* The rate of change of one of the locus's functions along a direction. */
Scalar scalar_slope(const Locus *locus, const Scalar *scalar, Vec3 direction);

static inline bool scalar_is_linear(const Scalar *scalar) {
    return scalar->is_quadric && quadric_is_linear(&scalar->quadric);
}

ScalarJet scalar_at(const Scalar *scalar, Vec3 point);
ScalarBound scalar_on(const Scalar *scalar, Box box);

/* Moves a point along the gradient until it is within `precision` of a zero, and sets the unit
 * normal there. */
bool scalar_project(const Scalar *scalar, Vec3 *point, Vec3 *normal, double precision);

/* Its zeros in the domain. The contacts are in box space. */
Support scalar_support(Scalar *scalar);

#endif
