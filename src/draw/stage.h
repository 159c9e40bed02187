/* A figure's parts, traced for one camera. */
#ifndef RELIEF_DRAW_STAGE_H
#define RELIEF_DRAW_STAGE_H

#include "scene/model/window.h"
#include "scene/visibility/spans.h"

typedef struct {
    Part part;
    Sampler sampler;
    Mesh *mesh;       /* of a sheet */
    Strands outlines; /* with the curves where it meets earlier sheets */
    Strands lines;    /* its mesh lines, or the curve itself */
    Strands levels;   /* with the lines of constant phase */
    Strands floor_levels;
    Numbers level_values;
    int upper_side; /* the sign of its facing where it shows its top, or its outside; 0 if it has
                       neither */
    bool crosses_itself;
} Body;

typedef struct {
    Task *task;
    const Figure *figure;
    Camera camera;
    Budget budget;
    double share; /* of a grant, for each part */
    TraceSetting setting;
    ARRAY(Body *) bodies;
    Sight sight;
    Divider divider;
} Stage;

Stage *stage_new(Task *task, const Figure *figure, Camera camera, Box limits, const Model *model);

/* Builds a mesh on its share of the budget. */
Mesh *stage_build_mesh(Stage *stage, Sampler *sampler, MeshGoal goal);

/* Adds a part, and traces it if it is a curve. */
Body *stage_add(Stage *stage, const Part *part);

/* Traces a sheet's mesh, outlines and mesh lines. */
void stage_trace_sheet(Stage *stage, Body *body, MeshGoal goal);

/* Appends the curves between the bands of a field on a shape. Returns the mesh that gave them. */
Mesh *stage_trace_field(Stage *stage, const Part *part, Field field, Strands *strands);

/* Warns that the budget did not suffice in a part of (u, v), unless that is empty. */
void stage_warn_unresolved(const Stage *stage, const Part *part, Rect where);

#endif
