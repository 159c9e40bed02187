#include "draw/strokes.h"

#include "draw/overdrawn.h"

static Manner manner_for(const StagedPart *staged, LineRole role) {
    static const Weight weights[] = {[ROLE_MESH] = WEIGHT_MESH,
                                     [ROLE_LEVEL] = WEIGHT_MESH,
                                     [ROLE_OUTLINE] = WEIGHT_OUTLINE,
                                     [ROLE_CURVE] = WEIGHT_CURVE};
    const Style *style = &staged->part.object->style;
    Manner manner = {.pen = role == ROLE_CURVE ? pen_of_curves(staged->part.object)
                                               : pen_for(style, role),
                     .upper_side = staged->body != NULL && staged->body->upper_side < 0 ? -1 : 1,
                     .hidden = style->hidden,
                     .weight = weights[role],
                     .body = staged->body};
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
    if (manner->hidden == HIDDEN_SHOW || stage->sight.count == 0) {
        spans->count = 0;
        PUSH(stage->task, spans, (Span){{0, (double)(strand->count - 1)}, SEEN});
    } else {
        divide_strand(&stage->divider, strands, strand, manner->body, spans);
    }
    const Knot *knots = &strands->knots.items[strand->first];
    if (manner->body != NULL) leave_out_overdrawn(stage, knots, strand->count, spans);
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

void ink_lines(Stage *stage, Inkwell *inkwell, StagedPart *staged) {
    Manner manner = manner_for(staged, part_is_surface(&staged->part) ? ROLE_MESH : ROLE_CURVE);
    manner.sampler = staged->sampler;
    /* The hidden lines of a mesh that was not asked for would only bury a solid's hidden edges. */
    const bool unasked = part_is_surface(&staged->part) && staged->part.locus != NULL &&
                         !staged->part.object->mesh_given;
    if (unasked && manner.hidden == HIDDEN_DASHED) manner.hidden = HIDDEN_REMOVE;
    if (staged->body != NULL) ink_all(stage, inkwell, &staged->body->lines, manner);
    ink_all(stage, inkwell, &staged->curves, manner);
}

/* The edge of a floor or a cap is drawn by the walls or the surface that it closes. */
static void ink_outlines(Stage *stage, Inkwell *inkwell, const StagedPart *staged) {
    const bool closes = staged->part.kind == PART_FLOOR || staged->part.kind == PART_CAP;
    const Manner manner = manner_for(staged, ROLE_OUTLINE);
    Spans spans = {0};
    for (size_t i = 0; i < staged->body->outlines.list.count; i++) {
        const Strand *strand = &staged->body->outlines.list.items[i];
        if (strand->shared || (closes && strand->kind != STRAND_INTERSECTION)) continue;
        ink_strand(stage, inkwell, &staged->body->outlines, strand, &manner, &spans);
    }
    ARRAY_FREE(stage->task, &spans);
}

void ink_part(Stage *stage, Inkwell *inkwell, StagedPart *staged) {
    if (staged->part.object->style.line.none) return;
    if (staged->body != NULL) ink_outlines(stage, inkwell, staged);
    ink_lines(stage, inkwell, staged);
    ink_all(stage, inkwell, &staged->levels, manner_for(staged, ROLE_LEVEL));
    Manner on_floor = manner_for(staged, ROLE_LEVEL);
    on_floor.body = NULL;
    on_floor.back.given = false;
    ink_all(stage, inkwell, &staged->floor_levels, on_floor);
}

void ink_segment(Stage *stage, Inkwell *inkwell, Vec3 from, Vec3 to, const Manner *manner) {
    Knot knots[] = {{.at = camera_view(&stage->camera, from)},
                    {.at = camera_view(&stage->camera, to)}};
    Strand strand = {.kind = STRAND_LINE, .count = 2};
    ink_all(stage, inkwell, &(Strands){{knots, 2, 2}, {&strand, 1, 1}}, *manner);
}
