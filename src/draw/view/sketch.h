/* Coarse samples of a figure's parts, enough to judge a view by.
 *
 * They lie in the view space of azimuth 0 and elevation 0, so y is upright, whichever axis that is
 * in the figure. The box's corners are at distance 1 from the origin. */
#ifndef RELIEF_DRAW_VIEW_SKETCH_H
#define RELIEF_DRAW_VIEW_SKETCH_H

#include "scene/model/window.h"

/* A small disc of a surface. On a solid its normal points out. */
typedef struct {
    Vec3 at, normal;
    double area;
} Surfel;

typedef enum {
    FORM_OTHER,
    FORM_FLAT,   /* `direction` is its normal */
    FORM_AXIAL,  /* a cone, a hyperboloid, a cylinder or a bowl about `direction` */
    FORM_SADDLE, /* about the upright; it falls fastest along the level `direction` */
} FormKind;

typedef struct {
    FormKind kind;
    Vec3 direction;
} Form;

/* A surface, or one face of a solid. */
typedef struct {
    size_t first, count; /* of its surfels */
    size_t part;         /* the faces of a solid share it, and follow one another */
    double area;
    bool of_solid, opaque;
    Form form;
} Sheet;

typedef struct {
    Vec3 from, to;
} Chord;

/* A curve, an arrow or an axis. A point is one chord without length. */
typedef struct {
    size_t first, count; /* of its chords */
    double length;
    bool is_axis;
    Vec3 plane; /* the unit normal of a flat curve that is not straight; else zero */
} Wire;

typedef struct {
    ARRAY(Surfel) surfels;
    ARRAY(Sheet) sheets;
    ARRAY(Chord) chords;
    ARRAY(Wire) wires;
} Sketch;

/* Of very many parts only some are sampled, so the size of a sketch is bounded. */
Sketch sketch_of(Task *task, const Figure *figure, const Model *model, const Window *window);

#endif
