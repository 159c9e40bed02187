/* A text's outlines, stroked in white. They are paths, so a search finds the text only once. */
#include "page/text.h"

#define HALO_WIDTH 0.16 /* of the text's size; half of it shows */
#define HALO_OPACITY 0.8

typedef struct {
    Task *task;
    Path path;
    Point origin, along;
} HaloTracer;

static Point on_page(const HaloTracer *tracer, Point point) {
    const Point along = tracer->along;
    return point_add(tracer->origin, (Point){along.x * point.x - along.y * point.y,
                                             along.y * point.x + along.x * point.y});
}

static void trace_glyph(HaloTracer *tracer, PlacedGlyph placed) {
    bool open = false;
    for (const int16_t *next = &font_outlines[placed.glyph->outline]; *next != OUTLINE_END;) {
        const int verb = *next++;
        Point points[3] = {{0}};
        for (size_t i = 0; i < outline_points(verb); i++, next += 2) {
            const Point step = point_scale((Point){next[0], next[1]}, placed.size / FONT_UNITS);
            points[i] = on_page(tracer, point_add(placed.at, step));
        }
        if (verb == OUTLINE_CUBIC) {
            path_cubic(tracer->task, &tracer->path, points[0], points[1], points[2]);
        } else if (verb == OUTLINE_LINE) {
            path_line(tracer->task, &tracer->path, points[0]);
        } else {
            if (open) path_close(tracer->task, &tracer->path);
            path_move(tracer->task, &tracer->path, points[0]);
            open = true;
        }
    }
    if (open) path_close(tracer->task, &tracer->path);
}

void page_halo(Task *task, Page *page, const Text *text, Point origin, double angle) {
    HaloTracer tracer = {.task = task, .origin = origin, .along = {cos(angle), sin(angle)}};
    for (size_t i = 0; i < text->glyphs.count; i++) {
        trace_glyph(&tracer, text->glyphs.items[i]);
    }
    for (size_t i = 0; i < text->rules.count; i++) {
        const Rect rule = text->rules.items[i];
        path_move(task, &tracer.path, on_page(&tracer, (Point){rule.x.low, range_at(rule.y, 0.5)}));
        path_line(task, &tracer.path,
                  on_page(&tracer, (Point){rule.x.high, range_at(rule.y, 0.5)}));
    }
    page_begin_group(page, HALO_OPACITY, BLEND_NORMAL);
    page_stroke(page, &tracer.path, (Pen){.colour = {1, 1, 1}, .width = HALO_WIDTH * text->size});
    page_end_group(page);
    ARRAY_FREE(task, &tracer.path);
}
