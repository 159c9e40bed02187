/* Pages for the writers' tests, and what they should look like. */
#ifndef TESTS_OUTPUT_PAGES_H
#define TESTS_OUTPUT_PAGES_H

#include "output/output.h"
#include "support/raster.h"
#include "support/run.h"

#include <stdio.h>

enum { DOTS_PER_INCH = 144 };

static inline void add_rectangle(Task *task, Path *path, Rect rect) {
    path_move(task, path, (Point){rect.x.low, rect.y.low});
    path_line(task, path, (Point){rect.x.high, rect.y.low});
    path_line(task, path, (Point){rect.x.high, rect.y.high});
    path_line(task, path, (Point){rect.x.low, rect.y.high});
    path_close(task, path);
}

static inline void fill_rectangle(Task *task, Page *page, Rect rect, Colour colour) {
    Path path = {0};
    add_rectangle(task, &path, rect);
    page_fill(page, &path, colour);
}

static inline void add_label(Task *task, Page *page, const char *source, Point at, double angle) {
    page_text(page, text_typeset(task, "a label", source, 12), at, angle, (Colour){0, 0, 0});
}

/* Every kind of item, in every nesting that a figure uses. */
static inline Page *sampler_page(Task *task) {
    Page *page = page_new(task, 0.05);
    Path ring = {0}, wave = {0};
    fill_rectangle(task, page, (Rect){{0, 100}, {0, 60}}, (Colour){1, 0.6, 0.2});
    add_rectangle(task, &ring, (Rect){{10, 50}, {10, 50}});
    add_rectangle(task, &ring, (Rect){{20, 30}, {20, 30}});
    page_begin_clip(page, &ring);
    page_begin_group(page, 1, BLEND_MULTIPLY);
    fill_rectangle(task, page, (Rect){{-20, 200}, {-20, 200}}, (Colour){0.8, 0.8, 0.8});
    fill_rectangle(task, page, (Rect){{40, 200}, {0, 60}}, (Colour){0.4, 0.4, 0.4});
    page_end_group(page);
    page_end_clip(page);

    page_begin_group(page, 0.5, BLEND_NORMAL);
    fill_rectangle(task, page, (Rect){{70, 130}, {30, 60}}, (Colour){0, 1, 0});
    fill_rectangle(task, page, (Rect){{80, 130}, {30, 60}}, (Colour){0, 0.4, 1});
    page_begin_group(page, 1, BLEND_MULTIPLY);
    fill_rectangle(task, page, (Rect){{90, 110}, {10, 45}}, (Colour){0.6, 0.6, 0.6});
    page_end_group(page);
    add_label(task, page, "inside", (Point){82, 50}, 0);
    page_end_group(page);

    path_move(task, &wave, (Point){0, 70});
    path_line(task, &wave, (Point){60, 70});
    path_cubic(task, &wave, (Point){80, 100}, (Point){100, 50}, (Point){130, 80});
    page_stroke(page, &wave, (Pen){{0, 0, 0.6}, 3, 10, 10});
    add_label(task, page, "a<b & 100% #1", (Point){0, 90}, 0);
    add_label(task, page, "$\\sqrt{x^2-\\frac{\\pi}{2}}$", (Point){150, 10}, 1.2);
    add_label(task, page, "Möbius office $-2x$", (Point){0, 108}, 0);
    return page;
}

/* Whether a picture of the sampler has the colours that the rules of blending give, on white. */
static inline bool shows_sampler(const Raster *raster, Rect sheet) {
    static const struct {
        Point at;
        Colour colour;
    } probes[] = {
        {{5, 5}, {1, 0.6, 0.2}},       /* outside the clip */
        {{25, 25}, {1, 0.6, 0.2}},     /* in its hole */
        {{15, 40}, {0.8, 0.48, 0.16}}, /* multiplied */
        {{45, 40}, {0.4, 0.24, 0.08}}, /* by the upper grey alone */
        {{75, 40}, {0.5, 0.8, 0.1}},   /* translucent */
        {{85, 40}, {0.5, 0.5, 0.6}},   /* the green does not show through the blue */
        {{120, 40}, {0.5, 0.7, 1}},    /* over the paper */
        {{95, 40}, {0.5, 0.42, 0.4}},  /* multiplied within the group */
        {{95, 20}, {0.8, 0.6, 0.4}},   /* which is isolated from the orange */
        {{25, 70}, {0, 0, 0.6}},       /* a dash */
        {{35, 70}, {1, 1, 1}},         /* a gap */
    };
    const double dots = DOTS_PER_INCH / 72.0;
    bool right = fabs(raster->width - dots * range_width(sheet.x)) <= 1 &&
                 fabs(raster->height - dots * range_width(sheet.y)) <= 1;
    for (size_t i = 0; i < COUNT(probes); i++) {
        const Colour found = raster_pixel(raster, (int)(dots * (probes[i].at.x - sheet.x.low)),
                                          (int)(dots * (sheet.y.high - probes[i].at.y)));
        if (colour_gap(found, probes[i].colour) < 0.012) continue;
        (void)printf("probe %zu finds %.3f %.3f %.3f\n", i, found.red, found.green, found.blue);
        right = false;
    }
    return right;
}

static inline const char *saved(Task *task, Bytes bytes, const char *name) {
    const char *path = scratch_path(task, name);
    save_bytes(task, path, bytes.data, bytes.size);
    return path;
}

static inline const char *saved_pdf(Task *task, const Page *page) {
    return saved(task, output_page(task, page, FORMAT_PDF), "page.pdf");
}

/* What a program prints, which must succeed and not warn. */
#define QUIET_OUTPUT(task, ...) quiet_output((task), RUN((task), __VA_ARGS__))

static inline const char *quiet_output(Task *task, Run run) {
    if (run_succeeded(task, run).err[0] != '\0') task_fail(task, "a reader warns: %s", run.err);
    return run.out;
}

#endif
