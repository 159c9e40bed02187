/* A 3D figure twice over: as the program's arguments, and as mathematics written in C. */
#ifndef TESTS_PICTURE_SCENE_H
#define TESTS_PICTURE_SCENE_H

#include "base/geometry.h"
#include "base/task.h"

enum { MOST_ARGUMENTS = 24, MOST_SHEETS = 3, MOST_CURVES = 3 };

/* A function's value, NaN where it has none. `piece` changes at each jump and crease. */
typedef struct {
    double value;
    long piece;
} Value;

/* One surface: a graph, or a shell with an equation. */
typedef struct {
    Value (*height)(double x, double y, const void *context);
    const void *context;
    /* Zero on the shell, of opposite signs on its two sides; NaN beyond its edge. */
    double (*equation)(Vec3 point);
    /* A point's parameters, each as a share of its range. NULL for those of x and y. */
    Point (*parameters)(Vec3 point);
} Sheet;

typedef struct {
    Vec3 (*at)(double t);
    Range t;
} SpaceCurve;

/* Unused arguments, sheets and curves are zero. */
typedef struct {
    const char *arguments[MOST_ARGUMENTS];
    Sheet sheets[MOST_SHEETS];
    SpaceCurve curves[MOST_CURVES];
    Box box;
    Point view; /* azimuth and elevation */
    Vec3 ratio;
    int mesh;
    bool may_be_unresolved; /* what a warning names is then not judged */
} Scene;

typedef struct {
    const Scene *scene;
    const char *command; /* for a shell, to draw it again */
    const char *pdf;
    const char *warnings;
    Rect unresolved; /* the x and y that they name; all of the box for one that names none */
    /* From the centre of the box: where it is on the page, and the steps in the scene that go one
     * pt to the right, up and toward the eye. */
    Vec3 centre;
    Point centre_on_page;
    Vec3 right, up, near;
} Picture;

const char *scene_command(Task *task, const Scene *scene);

/* Runs the program. Fails the task if that fails, or reports another projection than was asked. */
Picture scene_draw(Task *task, const Scene *scene);

/* The page's x and y, and the depth toward the eye. */
Vec3 picture_view(const Picture *picture, Vec3 point);

#endif
