/* Steps along a straight line in (u, v), as finely as it takes for chords to stand for the curve.
 */
#ifndef RELIEF_SCENE_PATCH_WALK_H
#define RELIEF_SCENE_PATCH_WALK_H

#include "scene/patch/crossing.h"

/* A sample, and how it moves for the line's whole step. */
typedef struct {
    Sample sample;
    Vec3 tangent;
} JetSample;

/* Between two stops the curve is the cubic with these end tangents, and needs `parts` chords. */
typedef struct {
    size_t stop; /* the first of the two */
    Vec3 tangents[2];
    int parts;
} Glide;

typedef ARRAY(Glide) Glides;

typedef struct {
    Sampler *sampler;
    Point direction;
    int axis; /* along which it mostly runs */
    Stops *stops;
    Glides *glides; /* NULL if every chord is to end at a stop */
    double work_limit;
    Rect unresolved; /* where the work ran out */
    size_t narrow_steps;
} Walk;

Walk walk_new(Sampler *sampler, Point from, Point to, Stops *stops);
JetSample jet_sample_at(const Walk *walk, Point uv);
void add_stop(const Walk *walk, const Sample *sample, Boundary ahead);

/* These append the stops strictly between `from` and `to`. `depth` is 0 to begin with. */
void walk_between(Walk *walk, const JetSample *from, const JetSample *to, int depth);
void walk_through(Walk *walk, const JetSample *from, const JetSample *middle, const JetSample *to,
                  int depth);

/* The same for a step along a border of the domain. Returns where the work ran out. */
Rect follow_line(Sampler *sampler, const Sample *from, const Sample *to, Stops *stops);

/* The point of a glide's cubic at a share of the way. */
static inline Vec3 hermite_point(Vec3 from, Vec3 to, const Vec3 tangents[2], double share) {
    const double rest = 1 - share;
    const Vec3 pull = vec_sub(vec_scale(tangents[0], rest), vec_scale(tangents[1], share));
    return vec_add(vec_mix(from, to, share * share * (3 - 2 * share)),
                   vec_scale(pull, share * rest));
}

#endif
