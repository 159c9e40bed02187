/* A figure's parts, traced for one camera. */
#ifndef RELIEF_DRAW_STAGE_H
#define RELIEF_DRAW_STAGE_H

#include "scene/implicit/chord_set.h"
#include "scene/model/window.h"
#include "scene/patch/sampler.h"
#include "scene/visibility/spans.h"

typedef struct {
    Vec3 tip; /* in view space */
    Point heading;
    double length;
} Arrowhead;

typedef struct {
    Part part;
    Body *body;       /* of a part that has an area, in 3D or once it is filled */
    Sampler *sampler; /* for lines that are straight in (u, v), or NULL */
    Strands curves;   /* of a curve or an arrow; on a map, the edge of a region */
    Strands levels;   /* with the lines of constant phase */
    Strands floor_levels;
    Numbers level_values;
    Arrowhead head; /* of an arrow, once its shaft has been shortened */
} StagedPart;

typedef struct {
    Task *task;
    const Figure *figure;
    Camera camera;
    Budget budget;
    TraceSetting setting;
    ARRAY(StagedPart *) parts;
    ARRAY(const StagedPart *) dots; /* those of them that are points */
    Sight sight;
    Divider divider;
    const ChordSet *broken_curves; /* dashed or dotted, which no line of a body may fill; or NULL */
} Stage;

Stage *stage_new(Task *task, const Figure *figure, Camera camera, Box limits, const Model *model);

/* Adds a part. A curve is traced at once; in a 3D figure, a surface gets its body. */
StagedPart *stage_add(Stage *stage, const Part *part);

/* What its curves and the facets of its built surfaces span. */
Box stage_reach(const Stage *stage);

/* As stage_warn_unresolved, for a part of any kind. */
void stage_warn_of_part(const Stage *stage, const Part *part, Rect where);

/* Warns that the budget did not suffice in a part of (u, v), unless that is empty. */
void stage_warn_unresolved(const Stage *stage, const Part *part, Rect where);

#endif
