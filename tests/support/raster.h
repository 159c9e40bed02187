/* The first page of a PDF as independent viewers show it, antialiased, on white. */
#ifndef TESTS_SUPPORT_RASTER_H
#define TESTS_SUPPORT_RASTER_H

#include "base/colour.h"
#include "base/geometry.h"
#include "base/task.h"

typedef enum { VIEWER_POPPLER, VIEWER_MUPDF, VIEWER_GHOSTSCRIPT, VIEWER_COUNT } Viewer;

typedef struct {
    int width, height;
    const unsigned char *rgb; /* rows from the top */
} Raster;

const char *viewer_name(Viewer viewer);

/* Fails the task if the viewer fails or warns. Viewers round the page to whole pixels, each in
 * its own way, so a point is placed to within one pixel. */
Raster raster_of_pdf(Task *task, Viewer viewer, const char *path, int dots_per_inch);

/* Reads a binary PPM file. */
Raster raster_of_ppm(Task *task, const char *path);

/* Rows count from the top. Beyond the edges all is white. */
Colour raster_pixel(const Raster *raster, int column, int row);

/* The largest difference in red, green or blue. */
double colour_gap(Colour a, Colour b);

#endif
