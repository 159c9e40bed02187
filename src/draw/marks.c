#include "draw/marks.h"

#include "draw/pens.h"

static Pen pen_of(const StagedPart *staged) {
    return pen_for(&staged->part.object->style, ROLE_CURVE);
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

void shorten_shaft(const Stage *stage, StagedPart *staged) {
    if (staged->part.kind != PART_ARROW || staged->curves.list.count != 1) return;
    if (!shows_point(stage, staged)) return;
    Knot *knots = staged->curves.knots.items;
    const Knot tip = knots[staged->curves.knots.count - 1];
    const double share = arrowhead_overlap(pen_of(staged)) / point_length(arrow_heading(staged));
    const Knot ends[] = {knots[0], tip};
    knots[1] = knot_at(ends, 2, greater(1 - share, 0.01));
    staged->curves.knots.count = staged->curves.list.items[0].count = 2;
}

void paint_marks(const Stage *stage, Page *page) {
    for (size_t i = 0; i < stage->parts.count; i++) {
        const StagedPart *staged = stage->parts.items[i];
        const Part *part = &staged->part;
        if (!part_is_mark(part)) continue;
        if (part->kind == PART_POINT && !is_in_limits(stage, part->point)) {
            explain_absence(stage->task, part, stage->camera.box);
        }
        const bool touching = part->object->kind == OBJECT_TANGENT_PLANE;
        if (!shows_point(stage, staged) || (part->object->style.line.none && !touching)) continue;
        const Vec3 at = camera_view(&stage->camera, part->point);
        const Pen pen = pen_of(staged);
        if (part->kind == PART_ARROW && point_length(arrow_heading(staged)) > 0.01) {
            mark_arrowhead(stage->task, page, vec_xy(at), arrow_heading(staged), pen);
        } else {
            mark_dot(stage->task, page, vec_xy(at), DOT_RADIUS * (touching ? 1 : pen.width),
                     pen.colour, mark_is_hidden(stage, staged, at));
        }
    }
}
