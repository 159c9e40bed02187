#include "draw/marks.h"

#include "draw/pens.h"

#include <string.h>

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

static bool is_hidden(const Stage *stage, const StagedPart *staged, Vec3 at) {
    return staged->part.object->style.hidden != HIDDEN_SHOW &&
           sight_test(&stage->sight, &(SightPoint){.at = at}) == HIDDEN;
}

/* Whether the part's point, or its arrow's tip, leaves a mark. */
static bool shows_point(const Stage *stage, const StagedPart *staged) {
    const Style *style = &staged->part.object->style;
    if (!is_in_limits(stage, staged->part.point)) return false;
    return style->hidden == HIDDEN_DASHED ||
           !is_hidden(stage, staged, camera_view(&stage->camera, staged->part.point));
}

static Point arrow_heading(const StagedPart *staged) {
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

void announce_ink(const Stage *stage, const Inkwell *inkwell, Frame *frame) {
    /* The frame keeps the points, while the inkwell may still grow. */
    const size_t count = inkwell->points.count;
    Point *points = NEW(stage->task, Point, count + stage->parts.count);
    if (count > 0) memcpy(points, inkwell->points.items, count * sizeof(Point));
    for (size_t i = 0; i < inkwell->lines.count; i++) {
        frame_avoid(frame, points + inkwell->lines.items[i].first, inkwell->lines.items[i].count);
    }
    for (size_t i = 0; i < stage->parts.count; i++) {
        const Part *part = &stage->parts.items[i]->part;
        if (!part_is_mark(part)) continue;
        points[count + i] = camera_page(&stage->camera, part->point);
        frame_avoid(frame, &points[count + i], 1);
    }
}

typedef struct {
    bool found;
    Point at, away;
} Anchor;

/* The last knot that can be seen: a curve's end, if that is not hidden. */
static Anchor end_of_curve(const Stage *stage, const StagedPart *staged) {
    const Strands *strands = &staged->curves;
    const bool dashed = staged->part.object->style.hidden == HIDDEN_DASHED;
    for (size_t k = strands->list.count; k-- > 0;) {
        const Knot *knots = &strands->knots.items[strands->list.items[k].first];
        for (size_t i = strands->list.items[k].count - 1; i > 0; i--) {
            if (!dashed && is_hidden(stage, staged, knots[i].at)) continue;
            return (Anchor){true, vec_xy(knots[i].at),
                            point_unit(vec_xy(vec_sub(knots[i].at, knots[i - 1].at)))};
        }
    }
    return (Anchor){0};
}

/* The visible point of a surface's outlines that is furthest right, and rather high. */
static Anchor side_of_body(const Stage *stage, const StagedPart *staged) {
    const Point toward = {0.9, 0.44};
    Anchor anchor = {.away = toward};
    for (size_t i = 0; staged->body != NULL && i < staged->body->outlines.knots.count; i++) {
        const Vec3 at = staged->body->outlines.knots.items[i].at;
        if (anchor.found && point_dot(vec_xy(at), toward) <= point_dot(anchor.at, toward)) continue;
        if (!is_hidden(stage, staged, at)) anchor = (Anchor){true, vec_xy(at), toward};
    }
    return anchor;
}

static Anchor anchor_of(const Stage *stage, const StagedPart *staged) {
    if (part_is_surface(&staged->part)) return side_of_body(stage, staged);
    if (staged->part.kind == PART_CURVE || staged->part.kind == PART_SECTION) {
        return end_of_curve(stage, staged);
    }
    if (!shows_point(stage, staged)) return end_of_curve(stage, staged);
    return (Anchor){true, camera_page(&stage->camera, staged->part.point),
                    point_unit(arrow_heading(staged))};
}

void place_labels(const Stage *stage, Inkwell *inkwell, Frame *frame) {
    for (size_t i = 0; i < stage->parts.count; i++) {
        const StagedPart *staged = stage->parts.items[i];
        if (staged->part.label == NULL) continue;
        const Anchor anchor = anchor_of(stage, staged);
        if (anchor.found) {
            frame_label(frame, staged->part.label, anchor.at, anchor.away, pen_of(staged).colour);
        } else {
            task_warn(stage->task,
                      "%s: its label is left out, because none of it can be seen; try another "
                      "--view, or --hidden dashed",
                      staged->part.object->name);
        }
    }
    inkwell->gap_count = frame_layout(frame, &inkwell->gaps);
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
                     pen.colour, is_hidden(stage, staged, at));
        }
    }
}
