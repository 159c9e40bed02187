/* How much of the paper lines would cover, place by place. */
#ifndef RELIEF_DRAW_CROWDING_H
#define RELIEF_DRAW_CROWDING_H

#include "base/geometry.h"
#include "base/task.h"

/* Lines that cover more than this share of the paper hide the fill under them. */
#define CROWDED_COVER 0.4

typedef struct {
    Rect area;
    Point sides; /* of a cell */
    int columns, rows;
    float *covers; /* of each cell; over 1 where lines lie on each other */
} Crowding;

/* For lines within a finite area. */
Crowding crowding_new(Task *task, Rect area);
void crowding_add(Crowding *crowding, const Point *points, size_t count, double width);

/* Whether more is crowded than the usual spot around a pole or a cusp. */
bool crowding_is_wide(const Crowding *crowding);

/* The mean cover along all the lines. */
double crowding_usual_cover(const Crowding *crowding);

typedef struct {
    double least, mean;
} LineCover;

LineCover crowding_along(const Crowding *crowding, const Point *points, size_t count);

#endif
