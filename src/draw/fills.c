#include "draw/fills.h"

#define PLAIN_WALL ((Colour){0.88, 0.88, 0.88})

Range colour_range(const Stage *stage, const Style *style) {
    const Range heights = stage->camera.box.z;
    if (!style->colormap.diverging || heights.low >= 0 || heights.high <= 0) return heights;
    const double reach = greater(-heights.low, heights.high);
    return (Range){-reach, reach};
}

Paint paint_of(const Stage *stage, const StagedPart *staged) {
    const Style *style = &staged->part.object->style;
    Paint paint = {.body = staged->body, .style = *style, .heights = colour_range(stage, style)};
    const bool by_phase = style->fill == FILL_PHASE || style->fill == FILL_QUADRANT;
    if (by_phase && !staged->part.shape.has_phase) {
        paint.style.fill = FILL_PLAIN;
        paint.style.colour = PLAIN_WALL;
    }
    /* The walls, floor and caps of a solid are only ever seen from outside. */
    paint.outside = staged->part.kind == PART_SURFACE ? staged->body->upper_side : 0;
    return paint;
}

FillLayers find_fill_layers(const Stage *stage) {
    Paint *paints = NEW(stage->task, Paint, stage->parts.count);
    size_t count = 0;
    bool filled = false;
    for (size_t i = 0; i < stage->parts.count; i++) {
        const StagedPart *staged = stage->parts.items[i];
        if (staged->body == NULL) continue;
        paints[count] = paint_of(stage, staged);
        filled |= paints[count++].style.fill != FILL_NONE;
    }
    return filled ? scan_fill_layers(stage->task, paints, count) : (FillLayers){0};
}

void request_colorbars(const Stage *stage, Frame *frame) {
    for (size_t i = 0; i < stage->parts.count; i++) {
        const Part *part = &stage->parts.items[i]->part;
        const Style *style = &part->object->style;
        if (part->kind == PART_SURFACE && style->colorbar) {
            frame_colorbar(frame, style, colour_range(stage, style));
        }
    }
}
