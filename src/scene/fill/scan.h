/* Finds what can be seen of each filled surface, on level lines a fraction of a point apart.
 *
 * Along a line all is exact for the facets: where one ends, and where it passes behind another.
 * The lines only serve to find the borders of regions, which are then fitted like any curve. */
#ifndef RELIEF_SCENE_FILL_SCAN_H
#define RELIEF_SCENE_FILL_SCAN_H

#include "figure/figure.h"
#include "scene/body.h"

/* One surface to be painted. One without a fill still hides the others. */
typedef struct {
    Body *body;
    Style style;
    Range heights; /* that the colormap spans */
    int outside;   /* the sign of the facing of its upper side; 0 if both sides are */
    /* Optional: a colour for each band of the body's samples, in place of the fill's. */
    const Colour *band_colours;
    size_t band_count;
    bool is_map;
    double variation[CHANNEL_COUNT]; /* of each channel along the outlines; the scan sets it */
} Paint;

/* A stretch of one line, along which the channels are linear. */
typedef struct {
    float x[2];
    float values[CHANNEL_COUNT][2];
    uint32_t row;
} Run;

/* What can be seen of a surface at one depth: 0 if it is opaque, else counted from the back. */
typedef struct {
    const Paint *paint;
    int depth;
    ARRAY(Run) runs; /* by row, then from left to right */
    double first_y, pitch;
} FillLayer;

/* In the order in which to paint them. */
typedef ARRAY(FillLayer) FillLayers;

FillLayers scan_fill_layers(Task *task, Paint *paints, size_t count);

#endif
