/* A graph seen from straight above: all that a contour map draws of it. */
#ifndef RELIEF_SCENE_CHART_CHART_H
#define RELIEF_SCENE_CHART_CHART_H

#include "scene/body.h"
#include "scene/model/model.h"

typedef struct {
    Strands levels;
    Strands edge; /* of a region that the user drew: any other line would pass for a level */
    /* It can only be filled, and is NULL if the graph has no point. Where the fill goes by height,
     * its samples' bands are those between the levels, if there are any. */
    Body *body;
    /* What `body` leaves out of a portrait, to be painted first in one colour; or NULL. Under an
     * opaque fill it is the whole graph, so that no seam can show. */
    Body *blur;
    Rect unresolved; /* as in Body */
} Chart;

static inline bool is_portrait(const Style *style) {
    return style->fill == FILL_PHASE || style->fill == FILL_QUADRANT;
}

/* The part must be a graph, and the levels ascend. */
Chart chart_new(TraceSetting setting, const Part *part, Numbers levels);

#endif
