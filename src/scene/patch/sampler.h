/* A shape as the camera sees it, one point at a time. */
#ifndef RELIEF_SCENE_PATCH_SAMPLER_H
#define RELIEF_SCENE_PATCH_SAMPLER_H

#include "scene/model/shape.h"
#include "scene/sample.h"

/* A smooth function on the shape, whose level curves divide it into bands. */
typedef enum {
    FIELD_NONE,
    FIELD_FOLD,   /* band 1 faces the eye, and band 0 faces away */
    FIELD_LEVELS, /* band k has passed k levels of one output */
    FIELD_SLOPE,  /* band 1 is where one output rises in an oblique direction */
    FIELD_PHASE,  /* band k is the kth of `count` equal sectors */
} FieldKind;

typedef struct {
    FieldKind kind;
    int output;
    const double *levels; /* ascending */
    int count;
} Field;

typedef struct {
    TraceSetting setting;
    Shape shape; /* its domain is pulled in from borders where evaluation is unsafe */
    Field field;
    double chord; /* how far a polyline may leave its curve, in pt */
    double speck; /* anything smaller than this, in pt, need not be resolved */
    Point grain;  /* the least step in u and in v that rounding does not swamp */
    Point stride; /* a step too short to see, yet clear of the noise around 0/0 */
    Vec3 units;
    Camera normals; /* its rows take a normal into view space */
    double cost;
    bool tears;             /* the shape may have jumps or creases that no guard tells of */
    Jet jets[MOST_OUTPUTS]; /* of the last sample */
    double *kept_guards;    /* room for one copy of tape_guards */
} Sampler;

Sampler sampler_new(TraceSetting setting, Shape shape, Field field);

/* For a shape with the same domain. */
void sampler_change_shape(Sampler *sampler, Shape shape);

Sample sampler_take(Sampler *sampler, Point uv);

/* Runs the tape alone, for its guards, and returns the piece. */
uint64_t sampler_evaluate(Sampler *sampler, Point uv);

/* The change in view space for a step in (u, v), to first order, at the last sample. */
Vec3 sampler_tangent(const Sampler *sampler, Point step);

Bound sampler_bound(Sampler *sampler, Rect box);

/* Whether all that a bound holds is past one limit. */
bool is_out_of_limits(const Sampler *sampler, const Bound *bound);

/* How far a point is past a limit, in pt; negative within it. */
double sampler_excess(const Sampler *sampler, Vec3 world, unsigned limit);

/* Where to trace the line on which coordinate `axis` of (u, v) is `value`: there, or a stride
 * toward `side` (+1 or -1) if the formula is 0/0 all along it. */
double sampler_line_place(Sampler *sampler, int axis, double value, double side);

/* Whether one evaluation takes longer than all else that is done with a cell. */
static inline bool sampler_is_costly(const Sampler *sampler) {
    return sampler->cost > 1e4;
}

/* Whether no break, limit or level is known to lie between two samples. */
static inline bool samples_alike(const Sample *a, const Sample *b) {
    return a->piece == b->piece && a->beyond == b->beyond && (a->beyond != 0 || a->band == b->band);
}

/* How far each of two samples is from the other's tangent plane, at most. On a smooth surface
 * this is four times the gap between their chord and the surface. */
static inline double samples_bend(const Sample *a, const Sample *b) {
    const Vec3 chord = vec_sub(b->at, a->at);
    return greater(fabs(vec_dot(a->normal, chord)), fabs(vec_dot(b->normal, chord)));
}

#endif
