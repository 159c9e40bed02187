/* Cuts a body with the planes of sight through level lines of the page, to fill it. */
#ifndef RELIEF_SCENE_SLICER_H
#define RELIEF_SCENE_SLICER_H

#include "scene/facets.h"

/* The two quantities that colour a point: a share of the colormap, turns of phase, or a band;
 * and its brightness, up to 1. */
enum { CHANNEL_COLOUR, CHANNEL_LIGHT, CHANNEL_COUNT };

typedef struct {
    const void *context;
    /* NULL for a body without a fill, which only hides others. */
    void (*shade)(const void *context, const Sample *sample, double values[CHANNEL_COUNT]);
    bool cyclic; /* colours that differ by a whole number are the same */
    double lift; /* pt along the normal, toward the eye, to clear the facets of a body under it */
} Shader;

typedef struct {
    double x, y, depth;
    double values[CHANNEL_COUNT];
} FillVertex;

/* A stretch of one level line, from left to right, along which depth and channels are linear. */
typedef struct {
    FillVertex ends[2];
    Index paint; /* set by the caller */
} Slice;

typedef ARRAY(Slice) Slices;

typedef struct Slicer Slicer;

struct Slicer {
    /* Appends the slices at a height, and returns the work in nominal nanoseconds. It is quickest
     * for heights that rise. */
    double (*slice)(Slicer *slicer, double y, Slices *slices);
    void (*free)(Slicer *slicer);
    Range height;                    /* of the body on the page; may be empty */
    double variation[CHANNEL_COUNT]; /* all rises and falls along the outlines */
};

/* For facets that cover a surface exactly. Those for which `skips`, if it is not NULL, returns true
 * are left out. */
Slicer *facet_slicer(Task *task, const Facets *facets, Shader shader,
                     bool (*skips)(const void *context, const Facet *facet), const void *context);

static inline FillVertex shaded_vertex(Shader shader, const Sample *sample) {
    FillVertex vertex = {sample->at.x, sample->at.y, sample->at.z, {0, 1}};
    if (shader.lift > 0) vertex.depth += shader.lift / greater(fabs(sample->normal.z), 0.05);
    if (shader.shade != NULL) shader.shade(shader.context, sample, vertex.values);
    return vertex;
}

/* Adds the change between two neighbouring points of an outline to the slicer's variation. */
static inline void slicer_add_variation(Slicer *slicer, const FillVertex *a, const FillVertex *b) {
    for (int channel = 0; channel < CHANNEL_COUNT; channel++) {
        const double change = a->values[channel] - b->values[channel];
        slicer->variation[channel] += fabs(change - rint(change));
    }
}

static inline FillVertex vertex_between(const FillVertex *a, const FillVertex *b, double share) {
    return (FillVertex){
        mix(a->x, b->x, share),
        0,
        mix(a->depth, b->depth, share),
        {mix(a->values[0], b->values[0], share), mix(a->values[1], b->values[1], share)}};
}

#endif
