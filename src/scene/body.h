/* A body is anything with an area: it has lines of its own, hides others, and can be filled.
 *
 * Visibility, intersections and fills know bodies through this header alone. Each kind keeps its
 * method to itself, in a struct that starts with a Body. */
#ifndef RELIEF_SCENE_BODY_H
#define RELIEF_SCENE_BODY_H

#include "base/box_tree.h"
#include "base/buckets.h"
#include "base/number.h"
#include "scene/slicer.h"
#include "scene/strand.h"
#include "scene/support.h"

typedef struct Body Body;

/* How closely facets must follow their surface. */
typedef struct {
    double flatness;   /* in pt: how far one may bend */
    bool even_colours; /* normal and phase change little across one, so that they interpolate */
    bool seeds_only;   /* they only serve to find intersections */
    const Buckets *intersections; /* on the page; near these, they are far flatter. Or NULL */
} Detail;

/* A point of view space that may be hidden, and where it lies on a body if that is known. */
typedef struct {
    Vec3 at;
    const Body *body; /* or NULL */
    Point uv;
    uint64_t piece;
    double facing;
    bool doubled;     /* it lies on two layers at once, as on a silhouette or an intersection */
    bool uv_is_exact; /* on the curve itself, while `at` is only on its chord */
} SightPoint;

typedef ARRAY(Range) Ranges;

typedef struct {
    /* Sets `bounds`. It comes first, and may come again with another detail before `trace`. */
    void (*build)(Body *body, Detail detail);
    /* Sets the members that follow `bounds`. */
    void (*trace)(Body *body);
    /* Appends the curves at these ascending heights. */
    void (*trace_levels)(Body *body, Numbers heights, Strands *strands);
    /* Polygons that hold the surface to within their slack. They may overlap. */
    Facets (*facets)(Body *body);
    /* Whether the sight line from a point meets the body. A body does not hide the points on it. */
    bool (*hides)(Body *body, const SightPoint *point);
    Slicer *(*slicer)(Body *body, Shader shader);

    /* The rest may be NULL. Appends the shares of a chord that the body hides. With this, its
     * outlines are not needed to find where a curve passes behind it. */
    void (*shadow)(Body *body, Vec3 from, Vec3 to, Ranges *shares);
    /* Appends the curves where it passes through another of its kind, in closed form. */
    void (*intersect)(Body *body, Body *other, Strands *strands);
} BodyKind;

struct Body {
    const BodyKind *kind;
    TraceSetting setting;
    Support support;
    bool approximate; /* it is built on traced points, and true only to their tolerance */
    bool translucent;
    bool crosses_itself;
    int overlays; /* how many earlier bodies lie under it, each sharing a curved area with the next
                   */

    Box bounds;       /* in the figure's space; empty if none of it is within the limits */
    Strands outlines; /* with its intersections with earlier bodies */
    Strands lines;    /* of its mesh */
    Range heights;    /* about those that it spans */
    int upper_side;   /* the sign of its facing where it shows its top or outside; 0 for neither */
    Rect unresolved;  /* of its parameters, or of x and y: where the budget did not suffice */
};

static inline bool body_is_absent(const Body *body) {
    return !(body->bounds.x.low <= body->bounds.x.high);
}

/* For bodies that have been built. */
BoxTree bounds_tree(Task *task, Body *const *bodies, size_t count);

#endif
