/* A point of a surface or a curve, as the camera sees it. */
#ifndef RELIEF_SCENE_SAMPLE_H
#define RELIEF_SCENE_SAMPLE_H

#include "base/camera.h"
#include "base/task.h"
#include "base/tolerance.h"
#include "scene/budget.h"

#include <stdint.h>

/* What all bodies and curves of a figure share. */
typedef struct {
    Task *task;
    const Camera *camera;
    Box limits;       /* they are cut here; ends may be infinite */
    double tolerance; /* of the finished strokes, in pt */
    Budget *budget;
} TraceSetting;

/* Bits 2k and 2k + 1 of Sample.beyond are the low and high limits of axis k. */
enum { LIMIT_COUNT = 6, BEYOND_UNDEFINED = 1U << LIMIT_COUNT };

typedef struct {
    Point uv; /* its parameters, on a body that has any */
    Vec3 world;
    Vec3 at;     /* in view space */
    Vec3 normal; /* in view space; of length 1, or 0 where there is none */
    double field;
    uint64_t piece; /* equal throughout one smooth piece */
    float phase;
    int16_t band;   /* of the field; on a body, 1 where the normal faces the eye, else 0 */
    uint8_t beyond; /* 0 where it is drawn */
} Sample;

/* The limits, a hair wider, so that a surface that only touches one does not flicker across. */
Box limits_with_margin(const TraceSetting *setting);

/* As Sample.beyond. */
uint8_t limits_passed(Box limits, Vec3 point);

/* The least step in a range that rounding does not swamp. */
double grain_of(Range range);

#endif
