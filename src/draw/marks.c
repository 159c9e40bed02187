#include "draw/marks.h"

#include "draw/pens.h"

#include <string.h>

#define DOT_RADIUS 1.9 /* pt, for the default pen */

static Pen pen_of(const Body *body) {
    return pen_for(&body->part.object->style, ROLE_CURVE);
}

static bool is_in_limits(const Stage *stage, Vec3 point) {
    for (int axis = 0; axis < 3; axis++) {
        const double margin = 1e-9 * range_width(box_range(stage->camera.box, axis));
        const Range limit = range_padded(box_range(stage->setting.limits, axis), margin);
        if (!range_holds(limit, vec_part(point, axis))) return false;
    }
    return true;
}

static bool is_hidden(const Stage *stage, const Body *body, Vec3 at) {
    return body->part.object->style.hidden != HIDDEN_SHOW && stage->sight.sheet_count > 0 &&
           sight_test(&stage->sight, &(SightPoint){.at = at}) == HIDDEN;
}

/* Whether the body's point, or its arrow's tip, leaves a mark. */
static bool shows_point(const Stage *stage, const Body *body) {
    const Style *style = &body->part.object->style;
    if (!is_in_limits(stage, body->part.point)) return false;
    return style->hidden == HIDDEN_DASHED ||
           !is_hidden(stage, body, camera_view(&stage->camera, body->part.point));
}

static Point arrow_heading(const Body *body) {
    if (body->lines.list.count == 0) return (Point){0, 0};
    const Knot *knots = body->lines.knots.items;
    return vec_xy(vec_sub(knots[body->lines.knots.count - 1].at, knots[0].at));
}

void shorten_shaft(const Stage *stage, Body *body) {
    if (body->part.kind != PART_ARROW || body->lines.list.count != 1) return;
    if (!shows_point(stage, body)) return;
    Knot *knots = body->lines.knots.items;
    const Knot tip = knots[body->lines.knots.count - 1];
    const double share = arrowhead_overlap(pen_of(body)) / point_length(arrow_heading(body));
    const Knot ends[] = {knots[0], tip};
    knots[1] = knot_at(ends, 2, greater(1 - share, 0.01));
    body->lines.knots.count = body->lines.list.items[0].count = 2;
}

void announce_ink(const Stage *stage, const Inkwell *inkwell, Frame *frame) {
    /* The frame keeps the points, while the inkwell may still grow. */
    const size_t count = inkwell->points.count;
    Point *points = NEW(stage->task, Point, count + stage->bodies.count);
    if (count > 0) memcpy(points, inkwell->points.items, count * sizeof(Point));
    for (size_t i = 0; i < inkwell->lines.count; i++) {
        frame_avoid(frame, points + inkwell->lines.items[i].first, inkwell->lines.items[i].count);
    }
    for (size_t i = 0; i < stage->bodies.count; i++) {
        const Part *part = &stage->bodies.items[i]->part;
        if (part->kind != PART_POINT && part->kind != PART_ARROW) continue;
        points[count + i] = camera_page(&stage->camera, part->point);
        frame_avoid(frame, &points[count + i], 1);
    }
}

typedef struct {
    bool found;
    Point at, away;
} Anchor;

/* The last knot that can be seen: a curve's end, if that is not hidden. */
static Anchor end_of_curve(const Stage *stage, const Body *body) {
    const Strands *strands = &body->lines;
    const bool dashed = body->part.object->style.hidden == HIDDEN_DASHED;
    for (size_t k = strands->list.count; k-- > 0;) {
        const Knot *knots = &strands->knots.items[strands->list.items[k].first];
        for (size_t i = strands->list.items[k].count - 1; i > 0; i--) {
            if (!dashed && is_hidden(stage, body, knots[i].at)) continue;
            return (Anchor){true, vec_xy(knots[i].at),
                            point_unit(vec_xy(vec_sub(knots[i].at, knots[i - 1].at)))};
        }
    }
    return (Anchor){0};
}

/* The visible point of a surface's outlines that is furthest right, and rather high. */
static Anchor side_of_sheet(const Stage *stage, const Body *body) {
    const Point toward = {0.9, 0.44};
    Anchor anchor = {.away = toward};
    for (size_t i = 0; i < body->outlines.knots.count; i++) {
        const Vec3 at = body->outlines.knots.items[i].at;
        if (anchor.found && point_dot(vec_xy(at), toward) <= point_dot(anchor.at, toward)) continue;
        if (!is_hidden(stage, body, at)) anchor = (Anchor){true, vec_xy(at), toward};
    }
    return anchor;
}

static Anchor anchor_of(const Stage *stage, const Body *body) {
    if (part_is_surface(&body->part)) return side_of_sheet(stage, body);
    if (body->part.kind == PART_CURVE || body->part.kind == PART_SECTION) {
        return end_of_curve(stage, body);
    }
    if (!shows_point(stage, body)) return end_of_curve(stage, body);
    return (Anchor){true, camera_page(&stage->camera, body->part.point),
                    point_unit(arrow_heading(body))};
}

void place_labels(const Stage *stage, Inkwell *inkwell, Frame *frame) {
    for (size_t i = 0; i < stage->bodies.count; i++) {
        const Body *body = stage->bodies.items[i];
        if (body->part.label == NULL) continue;
        const Anchor anchor = anchor_of(stage, body);
        if (anchor.found) {
            frame_label(frame, body->part.label, anchor.at, anchor.away, pen_of(body).colour);
        } else {
            task_warn(stage->task,
                      "%s: its label is left out, because none of it can be seen; try another "
                      "--view, or --hidden dashed",
                      body->part.object->name);
        }
    }
    inkwell->gap_count = frame_layout(frame, &inkwell->gaps);
}

void paint_marks(const Stage *stage, Page *page) {
    for (size_t i = 0; i < stage->bodies.count; i++) {
        const Body *body = stage->bodies.items[i];
        const Part *part = &body->part;
        if (part->kind != PART_POINT && part->kind != PART_ARROW) continue;
        if (part->kind == PART_POINT && !is_in_limits(stage, part->point)) {
            explain_absence(stage->task, part, stage->camera.box);
        }
        const bool touching = part->object->kind == OBJECT_TANGENT_PLANE;
        if (!shows_point(stage, body) || (part->object->style.line.none && !touching)) continue;
        const Vec3 at = camera_view(&stage->camera, part->point);
        const Pen pen = pen_of(body);
        if (part->kind == PART_ARROW && point_length(arrow_heading(body)) > 0.01) {
            mark_arrowhead(stage->task, page, vec_xy(at), arrow_heading(body), pen);
        } else {
            mark_dot(stage->task, page, vec_xy(at), DOT_RADIUS * (touching ? 1 : pen.width),
                     pen.colour, is_hidden(stage, body, at));
        }
    }
}
