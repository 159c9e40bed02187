/* What the options describe: objects, styles and the frame. Lengths are in pt. */
#ifndef RELIEF_FIGURE_FIGURE_H
#define RELIEF_FIGURE_FIGURE_H

#include "base/colour.h"
#include "base/number.h"
#include "bezier/method.h"
#include "data/options.h"
#include "figure/revolution.h"
#include "formula/builder.h"

typedef enum { FIGURE_3D, FIGURE_PLOT, FIGURE_CONTOUR } FigureKind;
typedef enum { AXES_BOX, AXES_ORIGIN, AXES_NONE } AxesKind;
typedef enum { HIDDEN_REMOVE, HIDDEN_DASHED, HIDDEN_SHOW } HiddenLines;
typedef enum { FILL_NONE, FILL_PLAIN, FILL_HEIGHT, FILL_PHASE, FILL_QUADRANT } FillKind;
typedef enum { DASH_SOLID, DASH_DASHED, DASH_DOTTED } Dash;
typedef enum { LOOK_PLAIN, LOOK_TEXTBOOK, LOOK_ENGRAVING } Look;
typedef enum { LEVELS_ON_SURFACE, LEVELS_ON_FLOOR, LEVELS_ON_BOTH } LevelsOn;

typedef enum {
    OBJECT_SURFACE,
    OBJECT_PARAMETRIC,
    OBJECT_REVOLVE,
    OBJECT_IMPLICIT,
    OBJECT_SOLID,
    OBJECT_DATA,
    OBJECT_CURVE,
    OBJECT_POINT,
    OBJECT_ARROW,
    OBJECT_TRACE,
    OBJECT_TANGENT_PLANE,
    OBJECT_SEGMENT,
    OBJECT_POLYGON,
    OBJECT_TEXT,
    OBJECT_ANGLE,
    OBJECT_FIELD,
    OBJECT_PLOT, /* a formula of `relief plot` */
} ObjectKind;

/* A range that the user may have left open. If given, low < high. */
typedef struct {
    bool given;
    bool in_pi; /* typed with pi */
    Range range;
} Interval;

typedef struct {
    bool given;
    bool none; /* no ink at all */
    Colour colour;
} Ink;

/* Colours at even steps; at least two. */
typedef struct {
    const Colour *stops;
    size_t count;
    bool diverging; /* its middle belongs at zero */
} Colormap;

typedef struct {
    int count;      /* about this many, if no values are listed */
    Numbers values; /* ascending, without repeats */
    LevelsOn on;
} Levels;

typedef struct {
    Ink line, back_line;
    Ink normal_ink;    /* of a style, for normals while `line` is left open */
    double line_width; /* 0 for the default */
    HiddenLines hidden;
    Dash dash;
    FillKind fill;
    Colour colour; /* of FILL_PLAIN */
    Colormap colormap;
    bool light, colorbar;
    bool highlights, toned; /* toned outlines are a dark shade of the fill */
    bool glass;             /* it has no fill, and hides nothing */
    double opacity;
} Style;

/* Where the label of an object stands. */
typedef struct {
    bool side_given;
    double side; /* degrees, anticlockwise from the right of the object */
    bool leader;
} LabelPlacing;

/* A function from C in place of a formula: one of the two is set, or neither. */
typedef struct {
    void *context;
    double (*height)(double x, double y, void *context);
    void (*curve)(double t, double xyz[3], void *context);
} Callback;

typedef struct {
    ObjectKind kind;
    const char *name;               /* for messages, as in "--curve '(t,t)'" */
    const char *text;               /* its formula, or the path of its data */
    const Definitions *definitions; /* the figure's, and the names of its --each */
    size_t source; /* the copies that --each makes of an object share this number */
    size_t number; /* its place in the figure, which what is derived from it keeps */
    Callback callback;
    Interval t, u, v;
    Revolution revolution;
    bool mesh_given;
    int mesh[3];       /* the third is only for an equation or a solid */
    const char *where; /* or NULL */
    bool where_is_own; /* and not given to all objects */
    Interval polar_radius, polar_angle;
    Interval domain[2];           /* a graph's own ranges of x and y */
    DependentLimits dependent[2]; /* of u and v, of the polar ranges, or of the domain */
    Levels levels;
    int phase_lines;
    int spare_phase_lines; /* of a style: for a complex formula, and else for nothing */
    bool walls, cut_flat, drop;
    int arrows, normals, boxes[2];
    bool fill_given;   /* by --color, even as none */
    const char *label; /* or NULL */
    LabelPlacing label_placing;
    Style style;
    TableOptions table;
    Joining joining;
    uint64_t given[2]; /* a bit for each key that has set it */
} Object;

typedef struct {
    Interval interval;
    const char *label; /* NULL for the default, "" for none */
    bool ticks_given;
    Numbers ticks;
    ARRAY(const char *) tick_texts; /* each tick's formula as it was typed */
} Axis;

typedef struct {
    FigureKind kind;
    Axis x, y, z;
    double azimuth, elevation; /* degrees */
    bool view_is_auto;         /* the angles are yet to be chosen */
    bool view_given;
    bool y_is_up;
    Look look;
    bool ratio_given;
    Vec3 ratio;
    Point size;
    AxesKind axes;
    const char *title; /* or NULL; "auto" has been replaced */
    double font_size, tolerance, effort;
    Method method;
    Definitions definitions;
    ARRAY(Object) objects;
} Figure;

static inline bool object_is_locus(const Object *object) {
    return object->kind == OBJECT_IMPLICIT || object->kind == OBJECT_SOLID;
}

static inline bool object_has_three_steps(const Object *object) {
    return object_is_locus(object) || object->kind == OBJECT_FIELD;
}

/* It is drawn in a plot as in space, with its label beside it and not in the legend. */
static inline bool object_is_construction(const Object *object) {
    return object->kind == OBJECT_POINT || object->kind == OBJECT_ARROW ||
           (object->kind >= OBJECT_SEGMENT && object->kind <= OBJECT_FIELD);
}

/* The ranges that were given; the others are infinite. */
static inline Box figure_limits(const Figure *figure) {
    const Range open = {-INFINITY, INFINITY};
    return (Box){figure->x.interval.given ? figure->x.interval.range : open,
                 figure->y.interval.given ? figure->y.interval.range : open,
                 figure->z.interval.given ? figure->z.interval.range : open};
}

#endif
