/* A figure's objects as shapes and points in space. */
#ifndef RELIEF_SCENE_MODEL_MODEL_H
#define RELIEF_SCENE_MODEL_MODEL_H

#include "data/interpolate/curve.h"
#include "formula/locus/locus.h"
#include "scene/band/band.h"
#include "scene/model/surface.h"
#include "scene/polygon/polygon.h"

typedef enum {
    PART_SURFACE,
    PART_WALL,  /* v runs from the floor up to a surface's edge */
    PART_FLOOR, /* under a surface with walls */
    PART_CAP,   /* where the heights shown cut a surface */
    PART_CURVE,
    PART_SECTION, /* the curve on a surface where the shape's OUTPUT_RE is zero */
    PART_DATA,    /* a curve through the points of a plot */
    PART_POINT,
    PART_ARROW,
    PART_SEGMENTS, /* a chain of straight lines */
    PART_TEXT,     /* a label alone, centred on its point */
} PartKind;

/* How a plot's curve was given. */
typedef enum {
    CURVE_PARAMETRIC,
    CURVE_GRAPH,    /* y = f(x) */
    CURVE_SIDEWAYS, /* x = f(y) */
    CURVE_POLAR,
} CurveForm;

/* The borders of a shape's domain, as bits. */
enum { BORDER_V_LOW = 1, BORDER_U_HIGH = 2, BORDER_V_HIGH = 4, BORDER_U_LOW = 8 };

typedef ARRAY(Vec3) PointList;

typedef struct {
    PartKind kind;
    const Object *object;
    const Surface *surface; /* of a surface that the user gave, or NULL */
    Shape shape;            /* of all but a point */
    const Polygon *polygon; /* of a flat part, or NULL; a wall or a floor then has no shape */
    const Band *band;       /* of a face of a ring, besides its shape; or NULL */
    Locus *locus; /* in place of the shape, for an equation or a solid, or a section of one */
    const Locus *equation; /* of such a section */
    Box extent;            /* of a locus, unless all ranges are given */
    Numbers lines[2];      /* the values of u, and of v, along which mesh lines run */
    Range cap;             /* the heights at which a graph is held flat; infinite if it is not */
    Vec3 point; /* of a point or a text, an arrow's tip, an angle's vertex, a polygon's middle */
    PointList chain;         /* the corners of an arrow or of segments, in place of the shape */
    const Locus *region;     /* where a trace is kept, or NULL */
    unsigned shared_borders; /* that another part draws */
    bool of_solid;           /* it is a face of a closed revolution, only ever seen from outside */
    bool accessory;          /* another part speaks for its object, if none of it is drawn */
    const char *label;
    CurveForm form;
    bool follows_window; /* it runs across a plot's window, whatever that will be */
    const DataCurve *data;
} Part;

typedef struct {
    ARRAY(Part) parts;
    bool loci_are_whole; /* none had to be cut to fit an open range */
    bool complex_plane;  /* x and y are the parts of z */
} Model;

static inline bool part_is_surface(const Part *part) {
    return part->kind <= PART_CAP;
}

static inline bool part_is_mark(const Part *part) {
    return part->kind == PART_POINT || part->kind == PART_ARROW || part->kind == PART_TEXT;
}

/* Whether it is its point alone. */
static inline bool part_is_point(const Part *part) {
    return part->kind == PART_POINT || part->kind == PART_TEXT;
}

/* Rejects a wrong object by name. */
Model model_new(Task *task, const Figure *figure);

/* Gives the graphs that ask for it, or `all`, flat caps where they would pass these heights.
 * A bowl is left to get a lid instead of a brim. */
void model_cap(Model *model, Range heights, bool all);

/* A surface's shape once more, held within these heights. */
Shape part_variant(const Part *part, Range heights, PhaseUse use);

/* The values that divide a range into equal cells, but for its high end. */
Numbers even_lines(Task *task, Range range, int cells);

#endif
