/* A surface as the user gave it, from which the surface itself and all that lies on it are built.
 */
#ifndef RELIEF_SCENE_MODEL_SURFACE_H
#define RELIEF_SCENE_MODEL_SURFACE_H

#include "figure/figure.h"
#include "scene/model/profile.h"
#include "scene/model/shape.h"

/* Of a graph's variables, when nothing says otherwise. */
#define USUAL_RANGE ((Range){-2, 2})
#define WHOLE_TURN ((Range){0, 2 * PI})

typedef struct {
    Task *task;
    const Definitions *definitions;
    const Object *object;
    bool graph, polar;
    Rect domain;
    const char *names[2];       /* of its parameters */
    const char *const *headers; /* of its data's x, y and z, or NULL */
    const External *height;     /* of data or a callback, or NULL */
    const char *limits;         /* a condition, for limits that depend on a parameter; or NULL */
    const Profile *profile;     /* of a revolution, or NULL */
    int profile_graph;          /* the one that it sweeps */
} Surface;

/* A surface's point, under construction. */
typedef struct {
    Builder *builder;
    Node xyz[3];
    bool has_phase;
    Node complex; /* that gives the phase */
} Placed;

/* For a surface, a parametric one, one of revolution, or data. */
Surface surface_new(Task *task, const Figure *figure, const Object *object);

/* A graph can, if its polar domain covers part of the plane twice. */
bool surface_may_cross_itself(const Surface *surface);

/* The point with parameters (a, b). Its parameters, and x, y and z, are left bound. */
Placed surface_place(const Surface *surface, Builder *builder, Node a, Node b);

/* The point that a user means by the pair (a, b): on any graph, a polar one too, the one over
 * (x, y); on another surface, that with these parameters. Undefined outside the domain. */
Placed surface_place_pair(const Surface *surface, Builder *builder, Node a, Node b);

/* Binds x, y and z to a point, and leaves it undefined outside the surface's limits and region. */
Placed surface_with_region(const Surface *surface, Placed placed);

/* The whole surface, with the tape's inputs as its parameters. */
Placed surface_place_all(const Surface *surface);

/* Holds its z within a range. */
void placed_clamp(Placed *placed, Range heights);

/* How much of a complex surface's phase a shape needs. */
typedef enum { PHASE_NONE, PHASE_WHOLE, PHASE_QUADRANT } PhaseUse;

Shape surface_shape(const Surface *surface, const Placed *placed, Rect domain, PhaseUse use);

/* Parses `count` real coordinates, and rejects anything else with `form`, such as "(X,Y,Z)".
 * One complex value counts as two. */
Tuple parse_coordinates(Task *task, Builder *builder, const Object *object, int count,
                        const char *form);

/* The range of a parameter, which must have been given. */
Range parameter_range(Task *task, const Object *object, Interval interval, const char *name);

#endif
