#include "draw/labels.h"

#include "draw/marks.h"
#include "draw/pens.h"

#include <string.h>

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
            if (!dashed && mark_is_hidden(stage, staged, knots[i].at)) continue;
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
        if (!mark_is_hidden(stage, staged, at)) anchor = (Anchor){true, vec_xy(at), toward};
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
            frame_label(frame, staged->part.label, anchor.at, anchor.away,
                        pen_for(&staged->part.object->style, ROLE_CURVE).colour);
        } else {
            task_warn(stage->task,
                      "%s: its label is left out, because none of it can be seen; try another "
                      "--view, or --hidden dashed",
                      staged->part.object->name);
        }
    }
    inkwell->gap_count = frame_layout(frame, &inkwell->gaps);
}
