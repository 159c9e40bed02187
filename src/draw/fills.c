#include "draw/fills.h"

#include "scene/fill/palette.h"
#include "scene/fill/scan.h"

#define PLAIN_WALL ((Colour){0.88, 0.88, 0.88})
#define MEAN_HUE ((Colour){0.5, 0.5, 0.5})

/* The heights that a style's colormap spans. */
static Range colour_range(const Stage *stage, const Style *style) {
    const Range heights = stage->camera.box.z;
    if (!style->colormap.diverging || heights.low >= 0 || heights.high <= 0) return heights;
    const double reach = greater(-heights.low, heights.high);
    return (Range){-reach, reach};
}

static Paint paint_of(const Stage *stage, const StagedPart *staged) {
    const Style *style = &staged->part.object->style;
    Paint paint = {.body = staged->body, .style = *style, .heights = colour_range(stage, style)};
    const bool by_phase = style->fill == FILL_PHASE || style->fill == FILL_QUADRANT;
    if (by_phase && !staged->part.shape.has_phase) {
        paint.style.fill = FILL_PLAIN;
        paint.style.colour = PLAIN_WALL;
    }
    /* The walls, floor and caps of a solid are only ever seen from outside. */
    paint.outside =
        staged->part.kind == PART_SURFACE && !staged->part.of_solid ? staged->body->upper_side : 0;
    return paint;
}

FillLayers find_fill_layers(const Stage *stage) {
    Paint *paints = NEW(stage->task, Paint, stage->parts.count);
    size_t count = 0;
    bool filled = false;
    for (size_t i = 0; i < stage->parts.count; i++) {
        const StagedPart *staged = stage->parts.items[i];
        if (staged->body == NULL || staged->part.object->style.glass) continue;
        paints[count] = paint_of(stage, staged);
        filled |= paints[count++].style.fill != FILL_NONE;
    }
    return filled ? scan_fill_layers(stage->task, paints, count) : (FillLayers){0};
}

void request_colorbars(const Stage *stage, Frame *frame) {
    for (size_t i = 0; i < stage->parts.count; i++) {
        const Part *part = &stage->parts.items[i]->part;
        const Style *style = &part->object->style;
        if (part->kind == PART_SURFACE && !part->accessory && style->colorbar) {
            frame_colorbar(frame, style, colour_range(stage, style));
        }
    }
}

Paint map_paint_of(const Stage *stage, const StagedPart *staged, Body *body) {
    const Style *style = &staged->part.object->style;
    const Numbers levels = staged->level_values;
    const Range heights = stage->camera.box.z;
    Paint paint = {.body = body, .style = *style, .heights = colour_range(stage, style)};
    paint.style.light = false;
    if (style->fill != FILL_HEIGHT || levels.count == 0) return paint;
    PUSH(stage->task, &paint.steps, lesser(heights.low, levels.items[0]));
    for (size_t i = 0; i < levels.count; i++) {
        PUSH(stage->task, &paint.steps, levels.items[i]);
    }
    PUSH(stage->task, &paint.steps, greater(heights.high, levels.items[levels.count - 1]));
    return paint;
}

static void request_map_colorbar(Task *task, Frame *frame, const Paint *paint) {
    if (paint->steps.count == 0) {
        frame_colorbar(frame, &paint->style, paint->heights);
        return;
    }
    const size_t count = paint->steps.count - 1;
    Colour *colours = NEW(task, Colour, count);
    for (size_t band = 0; band < count; band++) {
        colours[band] = step_colour(paint, band);
    }
    frame_colorbar_bands(frame, paint->steps.items, colours, count);
}

static void paint_alone(Task *task, Page *page, const Paint *paint) {
    if (paint->body == NULL) return;
    const FillLayers layers = scan_fill_layers(task, paint, 1);
    paint_fill_layers(task, page, &layers, paint->style.opacity < 1);
}

void paint_map(Task *task, Page *page, Frame *frame, const Paint *paint) {
    if (paint->style.fill == FILL_NONE) return;
    if (paint->style.colorbar) request_map_colorbar(task, frame, paint);
    paint_alone(task, page, paint);
}

void paint_blur(Task *task, Page *page, Body *blur, double opacity) {
    const Style plain = {.fill = FILL_PLAIN, .colour = MEAN_HUE, .opacity = opacity};
    paint_alone(task, page, &(Paint){.body = blur, .style = plain});
}

Colour legible_ink(const Paint *paint, size_t band) {
    const Style *style = &paint->style;
    const Colour white = {1, 1, 1};
    Colour ground = style->fill == FILL_PLAIN ? style->colour : white;
    if (paint->steps.count > 0) ground = step_colour(paint, band);
    const double darkness = 1 - (0.3 * ground.red + 0.59 * ground.green + 0.11 * ground.blue);
    return darkness * style->opacity > 0.55 ? white : style->line.colour;
}
