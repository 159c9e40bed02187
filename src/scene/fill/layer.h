/* What is to be painted, and what the scan finds of it. */
#ifndef RELIEF_SCENE_FILL_LAYER_H
#define RELIEF_SCENE_FILL_LAYER_H

#include "figure/figure.h"
#include "scene/body.h"

/* One surface to be painted. One without a fill still hides the others. */
typedef struct {
    Body *body;
    Style style;
    Range heights; /* that the colormap spans */
    int outside;   /* the sign of the facing of its upper side; 0 if both sides are */
    /* Optional, for a map: band k of the body's samples lies between heights k and k + 1 of these,
     * and gets one colour. */
    Numbers steps;
} Paint;

/* A stretch of one line, along which the channels are linear. */
typedef struct {
    float x[2];
    float values[CHANNEL_COUNT][2];
    uint32_t row;
} Run;

/* What can be seen at one depth of all the surfaces that are painted alike. */
typedef struct {
    const Paint *paint; /* of the first of them */
    int depth;          /* 0 if they are opaque; else those in front have the greater */
    ARRAY(Run) runs;    /* by row, then from left to right */
    double first_y, pitch;
    double variation[CHANNEL_COUNT]; /* as in Slicer, of the busiest of the surfaces */
    double most_bands;               /* that the work allows */
} FillLayer;

/* In the order in which to paint them. */
typedef ARRAY(FillLayer) FillLayers;

#endif
