#include "draw/marks.h"

#include "draw/pens.h"

#define LONGEST_HEAD 0.45 /* of its arrow on the page */
#define SHORTEST_HEAD 0.4 /* of the usual one */
#define DOT_CLEARANCE 0.2 /* pt between a dot and a head that points at it */

static Pen pen_of(const StagedPart *staged) {
    return pen_of_curves(staged->part.object);
}

static bool is_in_limits(const Stage *stage, Vec3 point) {
    for (int axis = 0; axis < 3; axis++) {
        const double margin = 1e-9 * range_width(box_range(stage->camera.box, axis));
        const Range limit = range_padded(box_range(stage->setting.limits, axis), margin);
        if (!range_holds(limit, vec_part(point, axis))) return false;
    }
    return true;
}

bool mark_is_hidden(const Stage *stage, const StagedPart *staged, Vec3 at) {
    return staged->part.object->style.hidden != HIDDEN_SHOW &&
           sight_test(&stage->sight, &(SightPoint){.at = at}) == HIDDEN;
}

bool shows_point(const Stage *stage, const StagedPart *staged) {
    const Style *style = &staged->part.object->style;
    if (!is_in_limits(stage, staged->part.point)) return false;
    return style->hidden == HIDDEN_DASHED ||
           !mark_is_hidden(stage, staged, camera_view(&stage->camera, staged->part.point));
}

Point arrow_heading(const StagedPart *staged) {
    if (staged->curves.list.count == 0) return (Point){0, 0};
    const Knot *knots = staged->curves.knots.items;
    return vec_xy(vec_sub(knots[staged->curves.knots.count - 1].at, knots[0].at));
}

static double dot_radius(const StagedPart *staged) {
    return DOT_RADIUS *
           (staged->part.object->kind == OBJECT_TANGENT_PLANE ? 1 : pen_of(staged).width);
}

/* How far short of its point an arrow ends, to leave a dot there whole. */
static double setback_of(const Stage *stage, const StagedPart *arrow) {
    const Vec3 tip = camera_view(&stage->camera, arrow->part.point);
    for (size_t i = 0; i < stage->dots.count; i++) {
        const StagedPart *dot = stage->dots.items[i];
        if (vec_distance(camera_view(&stage->camera, dot->part.point), tip) < dot_radius(dot)) {
            return dot_radius(dot) + DOT_CLEARANCE;
        }
    }
    return 0;
}

void shorten_shaft(const Stage *stage, StagedPart *staged) {
    if (staged->part.kind != PART_ARROW || staged->curves.list.count != 1) return;
    if (!shows_point(stage, staged)) return;
    Knot *knots = staged->curves.knots.items;
    const double whole = point_length(arrow_heading(staged));
    const double setback = lesser(setback_of(stage, staged), whole / 4);
    const double usual = arrowhead_length(pen_of(staged));
    staged->head = (Arrowhead){
        .tip = vec_mix(knots[1].at, knots[0].at, whole > 0 ? setback / whole : 0),
        .heading = arrow_heading(staged),
        .length = clamp(LONGEST_HEAD * (whole - setback), SHORTEST_HEAD * usual, usual)};
    knots[1] = knot_at(
        knots, 2, greater(1 - (setback + ARROWHEAD_OVERLAP * staged->head.length) / whole, 0.01));
}

static bool is_in_layer(const Stage *stage, const StagedPart *staged, Vec3 at, InkLayer layer) {
    const bool veiled = staged->part.object->style.hidden != HIDDEN_SHOW &&
                        sight_test(&stage->sight, &(SightPoint){.at = at}) == VEILED;
    return veiled == (layer == LAYER_VEILED);
}

static void paint_mark(const Stage *stage, Page *page, const StagedPart *staged, InkLayer layer) {
    const Part *part = &staged->part;
    const bool touching = part->object->kind == OBJECT_TANGENT_PLANE;
    const Vec3 at = camera_view(&stage->camera, part->point);
    if (!shows_point(stage, staged) || (part->object->style.line.none && !touching) ||
        !is_in_layer(stage, staged, at, layer)) {
        return;
    }
    const Colour colour = pen_of(staged).colour;
    if (part->kind == PART_ARROW && point_length(staged->head.heading) > 0.01) {
        mark_head(stage->task, page, vec_xy(staged->head.tip), staged->head.heading,
                  staged->head.length, colour);
    } else {
        mark_dot(stage->task, page, vec_xy(at), dot_radius(staged), colour,
                 mark_is_hidden(stage, staged, at));
    }
}

static double page_length(const Strands *strands) {
    double length = 0;
    for (const Strand *strand = strands->list.items; strand < ARRAY_END(&strands->list); strand++) {
        for (size_t i = strand->first + 1; i < strand->first + strand->count; i++) {
            length += point_length(
                vec_xy(vec_sub(strands->knots.items[i].at, strands->knots.items[i - 1].at)));
        }
    }
    return length;
}

/* Each is centred in the middle of one of equal stretches of the curve on the page. */
static void paint_heads_along(const Stage *stage, Page *page, const StagedPart *staged,
                              InkLayer layer) {
    const Strands *strands = &staged->curves;
    const Pen pen = pen_of(staged);
    const double spacing = page_length(strands) / staged->part.object->arrows;
    double ahead = spacing / 2;
    for (const Strand *strand = strands->list.items;
         strand < ARRAY_END(&strands->list) && spacing > 0; strand++) {
        for (const Knot *chord = &strands->knots.items[strand->first];
             chord + 1 < &strands->knots.items[strand->first + strand->count]; chord++) {
            const Point heading = vec_xy(vec_sub(chord[1].at, chord[0].at));
            const double length = point_length(heading);
            while (ahead < length) { /* ends, because there are `arrows` spacings in all */
                const Vec3 at = vec_mix(chord[0].at, chord[1].at, ahead / length);
                ahead += spacing;
                if ((mark_is_hidden(stage, staged, at) &&
                     staged->part.object->style.hidden != HIDDEN_DASHED) ||
                    !is_in_layer(stage, staged, at, layer)) {
                    continue;
                }
                const Point tip =
                    point_add(vec_xy(at), point_scale(heading, arrowhead_length(pen) / 2 / length));
                mark_head(stage->task, page, tip, heading, arrowhead_length(pen), pen.colour);
            }
            ahead -= length;
        }
    }
}

void paint_marks(const Stage *stage, Page *page, InkLayer layer) {
    for (size_t i = 0; i < stage->parts.count; i++) {
        const StagedPart *staged = stage->parts.items[i];
        const Part *part = &staged->part;
        if (part->object->arrows > 0 && !part->object->style.line.none) {
            paint_heads_along(stage, page, staged, layer);
        }
        if (part->kind == PART_POINT && !is_in_limits(stage, part->point)) {
            explain_absence(stage->task, part, stage->camera.box);
        }
        if (part->kind == PART_POINT || part->kind == PART_ARROW) {
            paint_mark(stage, page, staged, layer);
        }
    }
}
