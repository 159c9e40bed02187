#include "draw/strokes.h"

static Manner manner_for(const Body *body, LineRole role) {
    static const Weight weights[] = {[ROLE_MESH] = WEIGHT_MESH,
                                     [ROLE_LEVEL] = WEIGHT_MESH,
                                     [ROLE_OUTLINE] = WEIGHT_OUTLINE,
                                     [ROLE_CURVE] = WEIGHT_CURVE};
    const Style *style = &body->part.object->style;
    Manner manner = {.pen = pen_for(style, role),
                     .upper_side = body->upper_side != 0 ? body->upper_side : 1,
                     .hidden = style->hidden,
                     .weight = weights[role],
                     .mesh = body->mesh};
    if (role == ROLE_MESH || role == ROLE_LEVEL) manner.back = style->back_line;
    return manner;
}

void ink_places(Inkwell *inkwell, const Knot *knots, size_t count, Range places, InkLine line) {
    const Knot first = knot_at(knots, count, places.low);
    const Knot last = knot_at(knots, count, places.high);
    line.first = inkwell->points.count;
    line.from = first.uv;
    line.to = last.uv;
    inkwell_point(inkwell, line.first, vec_xy(first.at));
    for (size_t i = (size_t)places.low + 1; (double)i < places.high; i++) {
        inkwell_point(inkwell, line.first, vec_xy(knots[i].at));
    }
    inkwell_point(inkwell, line.first, vec_xy(last.at));
    inkwell_close(inkwell, line);
}

/* Edge-on counts as the upper side. */
static bool shows_underside(const Knot *from, const Manner *manner) {
    return (double)(from[0].facing + from[1].facing) * manner->upper_side < -1e-8;
}

static void ink_by_side(Inkwell *inkwell, const Knot *knots, size_t count, Range places,
                        InkLine line, const Manner *manner) {
    const Ink back = manner->back;
    const Colour front = line.pen.colour;
    size_t chord = (size_t)lesser(places.low, (double)(count - 2));
    for (double start = places.low; start < places.high;) {
        const bool under = shows_underside(&knots[chord], manner);
        do {
            chord++;
        } while ((double)chord < places.high && shows_underside(&knots[chord], manner) == under);
        const double end = lesser((double)chord, places.high);
        line.pen.colour = under ? back.colour : front;
        if (!under || !back.none) ink_places(inkwell, knots, count, (Range){start, end}, line);
        start = end;
    }
}

static void ink_strand(Stage *stage, Inkwell *inkwell, const Strands *strands, const Strand *strand,
                       const Manner *manner, Spans *spans) {
    if (manner->hidden == HIDDEN_SHOW || stage->sight.sheet_count == 0) {
        spans->count = 0;
        PUSH(stage->task, spans, (Span){{0, (double)(strand->count - 1)}, SEEN});
    } else {
        divide_strand(&stage->divider, strands, strand, manner->mesh, spans);
    }
    const Knot *knots = &strands->knots.items[strand->first];
    for (size_t i = 0; i < spans->count; i++) {
        const Span span = spans->items[i];
        if (span.visibility == HIDDEN && manner->hidden == HIDDEN_REMOVE) continue;
        const InkLine line = {.pen =
                                  span.visibility == HIDDEN ? pen_dashed(manner->pen) : manner->pen,
                              .layer = span.visibility == VEILED ? LAYER_VEILED : LAYER_TOP,
                              .weight = manner->weight,
                              .sampler = strand->kind == STRAND_LINE ? manner->sampler : NULL};
        if (manner->back.given) {
            ink_by_side(inkwell, knots, strand->count, span.places, line, manner);
        } else {
            ink_places(inkwell, knots, strand->count, span.places, line);
        }
    }
}

static void ink_all(Stage *stage, Inkwell *inkwell, const Strands *strands, Manner manner) {
    Spans spans = {0};
    for (size_t i = 0; i < strands->list.count; i++) {
        ink_strand(stage, inkwell, strands, &strands->list.items[i], &manner, &spans);
    }
    ARRAY_FREE(stage->task, &spans);
}

void ink_lines(Stage *stage, Inkwell *inkwell, Body *body) {
    Manner manner = manner_for(body, part_is_surface(&body->part) ? ROLE_MESH : ROLE_CURVE);
    manner.sampler = &body->sampler;
    ink_all(stage, inkwell, &body->lines, manner);
}

/* The edge of a floor or a cap is drawn by the walls or the surface that it closes. */
static void ink_outlines(Stage *stage, Inkwell *inkwell, const Body *body) {
    const bool closes = body->part.kind == PART_FLOOR || body->part.kind == PART_CAP;
    const Manner manner = manner_for(body, ROLE_OUTLINE);
    Spans spans = {0};
    for (size_t i = 0; i < body->outlines.list.count; i++) {
        const Strand *strand = &body->outlines.list.items[i];
        if (closes && strand->kind != STRAND_INTERSECTION) continue;
        ink_strand(stage, inkwell, &body->outlines, strand, &manner, &spans);
    }
    ARRAY_FREE(stage->task, &spans);
}

void ink_body(Stage *stage, Inkwell *inkwell, Body *body) {
    if (body->part.object->style.line.none) return;
    ink_outlines(stage, inkwell, body);
    ink_lines(stage, inkwell, body);
    ink_all(stage, inkwell, &body->levels, manner_for(body, ROLE_LEVEL));
    Manner on_floor = manner_for(body, ROLE_LEVEL);
    on_floor.mesh = NULL;
    on_floor.back.given = false;
    ink_all(stage, inkwell, &body->floor_levels, on_floor);
}

void ink_segment(Stage *stage, Inkwell *inkwell, Vec3 from, Vec3 to, const Manner *manner) {
    Knot knots[] = {{.at = camera_view(&stage->camera, from)},
                    {.at = camera_view(&stage->camera, to)}};
    Strand strand = {.kind = STRAND_LINE, .count = 2};
    ink_all(stage, inkwell, &(Strands){{knots, 2, 2}, {&strand, 1, 1}}, *manner);
}
