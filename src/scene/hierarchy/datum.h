/* A surface z = g(x, y) from which the heights of others are measured.
 *
 * The boxes of a stack such as x^2 + y^2 + c all overlap. Their heights over a datum that follows
 * one of them hardly do. Any datum gives true answers; one that fits gives useful ones. */
#ifndef RELIEF_SCENE_HIERARCHY_DATUM_H
#define RELIEF_SCENE_HIERARCHY_DATUM_H

#include "scene/body.h"

enum { DATUM_CELLS = 32 };

/* Bilinear in each cell, and level outward beyond them. */
typedef struct {
    Rect area;
    double heights[DATUM_CELLS + 1][DATUM_CELLS + 1];
    Range climb; /* what a sight line can gain on it, for each pt toward the eye */
} DatumSurface;

/* Near a body that has been built, and is not absent. */
const DatumSurface *datum_new(Body *model);

double height_over_datum(const DatumSurface *datum, Vec3 world);

/* Holds those of all a body's points. Infinite if it stands upright anywhere. */
Range heights_over_datum(const DatumSurface *datum, Body *body);

#endif
