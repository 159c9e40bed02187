/* The border of a region, from the places where level lines enter and leave it. */
#ifndef RELIEF_FILL_REGION_H
#define RELIEF_FILL_REGION_H

#include "base/path.h"

#include <stdint.h>

/* A tag says which curve a mark is on: a level of a smooth quantity, by its number, or an edge. */
enum { TAG_EDGE = -1 };

typedef struct {
    float x;
    uint16_t row;
    int16_t tag;
} Mark;

/* By row, then from left to right; an even number in each row. */
typedef ARRAY(Mark) Marks;

typedef struct {
    double first_y, pitch;
    double level_tolerance; /* in pt; a level's place matters less than an edge's */
} RegionStyle;

/* Appends the closed curves of the border, to be filled by the even-odd rule. */
void region_path(Task *task, const Marks *marks, RegionStyle style, Path *path);

#endif
