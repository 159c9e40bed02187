#include "support/raster.h"

#include "support/run.h"

#include <stdlib.h>
#include <string.h>

const char *viewer_name(Viewer viewer) {
    static const char *const names[] = {"poppler", "MuPDF", "Ghostscript"};
    return names[viewer];
}

static long header_number(const char **cursor) {
    *cursor += strspn(*cursor, " \t\r\n");
    while (**cursor == '#') {
        *cursor += strcspn(*cursor, "\n");
        *cursor += strspn(*cursor, " \t\r\n");
    }
    char *end = NULL;
    const long number = strtol(*cursor, &end, 10);
    *cursor = end;
    return number;
}

Raster raster_of_ppm(Task *task, const char *path) {
    const Contents file = contents_of(task, path);
    if (strncmp(file.bytes, "P6", 2) != 0) task_fail(task, "%s is no binary PPM", path);
    const char *cursor = file.bytes + 2;
    const long width = header_number(&cursor);
    const long height = header_number(&cursor);
    const long brightest = header_number(&cursor);
    const long pixels_start = cursor + 1 - file.bytes;
    if (brightest != 255 || (long)file.size < pixels_start + 3 * width * height) {
        task_fail(task, "%s is not a whole 8-bit PPM", path);
    }
    return (Raster){(int)width, (int)height, (const unsigned char *)file.bytes + pixels_start};
}

static Run render(Task *task, Viewer viewer, const char *path, const char *dots, const char *stem) {
    const char *output = task_format(task, "%s.ppm", stem);
    switch (viewer) {
    case VIEWER_POPPLER: return RUN(task, "pdftoppm", "-singlefile", "-r", dots, path, stem);
    case VIEWER_MUPDF:
        return RUN(task, "mutool", "draw", "-q", "-r", dots, "-o", output, path, "1");
    default:
        return RUN(task, "gs", "-q", "-dBATCH", "-dNOPAUSE", "-sDEVICE=ppmraw", "-dLastPage=1",
                   "-dGraphicsAlphaBits=4", "-dTextAlphaBits=4", task_format(task, "-r%s", dots),
                   "-o", output, path);
    }
}

/* Debian's MuPDF says this of every file. */
static const char *past_colour_notice(const char *printed) {
    static const char notice[] = "warning: ICC support is not available\n";
    return strncmp(printed, notice, strlen(notice)) == 0 ? printed + strlen(notice) : printed;
}

Raster raster_of_pdf(Task *task, Viewer viewer, const char *path, int dots_per_inch) {
    const char *stem = scratch_path(task, "page");
    const Run run = render(task, viewer, path, task_format(task, "%d", dots_per_inch), stem);
    if (run.status != 0 || *run.out || *past_colour_notice(run.err)) {
        task_fail(task, "%s on %s: %s%s", viewer_name(viewer), path, run.out, run.err);
    }
    return raster_of_ppm(task, task_format(task, "%s.ppm", stem));
}

Colour raster_pixel(const Raster *raster, int column, int row) {
    if (column < 0 || row < 0 || column >= raster->width || row >= raster->height) {
        return (Colour){1, 1, 1};
    }
    const unsigned char *rgb =
        raster->rgb + 3 * ((size_t)row * (size_t)raster->width + (size_t)column);
    return (Colour){rgb[0] / 255.0, rgb[1] / 255.0, rgb[2] / 255.0};
}

double colour_gap(Colour a, Colour b) {
    return greater(fabs(a.red - b.red), greater(fabs(a.green - b.green), fabs(a.blue - b.blue)));
}
