/* The border of a region, from the places where level lines enter and leave it. */
#ifndef RELIEF_SCENE_FILL_REGION_H
#define RELIEF_SCENE_FILL_REGION_H

#include "base/table.h"
#include "bezier/fit.h"

#include <stdint.h>

/* A tag says which curve a mark is on: a level of a smooth quantity, by its number, or an edge. */
enum { TAG_EDGE = -1 };

typedef struct {
    float x;
    uint16_t row;
    int16_t tag;
} RowCrossing;

/* By row, then from left to right; an even number in each row. */
typedef ARRAY(RowCrossing) RowCrossings;

typedef struct {
    double first_y, pitch;
    Precision edge, level; /* a level's place matters less than an edge's */
} RegionStyle;

/* The levels that have been fitted. All zero is empty. */
typedef struct {
    Table starts;
    Path steps; /* each level's, ended by a close */
} LevelCache;

/* Appends the closed curves of the border, to be filled by the even-odd rule. */
void region_path(Task *task, const RowCrossings *marks, RegionStyle style, LevelCache *cache,
                 Path *path);

#endif
