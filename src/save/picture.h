/* From settings to a page, and what the report says of it. */
#ifndef RELIEF_SAVE_PICTURE_H
#define RELIEF_SAVE_PICTURE_H

#include "base/camera.h"
#include "figure/settings.h"
#include "page/page.h"

/* Lengths are in pt, from the lower left corner of the sheet. */
typedef struct {
    Point size;
    double projection[2][4];
    Box box;
    bool has_view; /* as a 3D figure does */
    View view;
    size_t segments, evaluations;
} Facts;

typedef struct {
    const Page *page;
    Facts facts;
} Picture;

/* `fault` is as for figure_read. */
Picture picture_draw(Task *task, ReliefCommand command, const Settings *settings,
                     const Setting **fault);

#endif
