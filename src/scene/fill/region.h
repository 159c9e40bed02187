/* The border of a region, from the places where level lines enter and leave it. */
#ifndef RELIEF_SCENE_FILL_REGION_H
#define RELIEF_SCENE_FILL_REGION_H

#include "base/table.h"
#include "bezier/fit.h"

#include <stdint.h>

/* A tag says which curve a mark is on: a level of a smooth quantity, by its number; or an
 * edge, where that quantity jumps or where the layer ends. */
enum { TAG_JUMP = -1, TAG_RIM = -2 };

typedef struct {
    float x;
    uint16_t row;
    int16_t tag;
} RowCrossing;

/* By row, then from left to right; an even number in each row. */
typedef ARRAY(RowCrossing) RowCrossings;

typedef struct {
    double first_y, pitch;
    Precision edge, rim, level;    /* the first is the finest, and is for edges with a jump */
    double least_spot, least_hole; /* in square pt; smaller ones are left out */
    /* Loops run with the region on their left, not their right. Two regions that meet along a level
     * store it alike, and so compress well, if they differ in this. */
    bool reversed;
} RegionStyle;

/* The levels that have been fitted. All zero is empty. */
typedef struct {
    Table starts;
    Path steps; /* each level's, ended by a close */
} LevelCache;

/* Appends the closed curves of the border, to be filled by the even-odd rule. */
void region_path(Task *task, const RowCrossings *marks, RegionStyle style, LevelCache *cache,
                 Path *path);

void level_cache_free(Task *task, LevelCache *cache);

#endif
