#include "draw/labels.h"

#include "draw/marks.h"
#include "draw/pens.h"

#include <string.h>

enum { PLACES_ALONG = 17 };

void announce_ink(const Stage *stage, const Inkwell *inkwell, Frame *frame) {
    /* The frame keeps the points, while the inkwell may still grow. */
    const size_t count = inkwell->points.count;
    Point *points = NEW(stage->task, Point, count + stage->parts.count);
    if (count > 0) memcpy(points, inkwell->points.items, count * sizeof(Point));
    for (size_t i = 0; i < inkwell->lines.count; i++) {
        const InkLine *line = &inkwell->lines.items[i];
        (line->weight == WEIGHT_MESH ? frame_avoid_faint : frame_avoid)(frame, points + line->first,
                                                                        line->count);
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
    Stance stance;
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
                            point_unit(vec_xy(vec_sub(knots[i].at, knots[i - 1].at))),
                            STANCE_BESIDE_POINT};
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
        if (mark_is_hidden(stage, staged, at)) continue;
        anchor = (Anchor){true, vec_xy(at), toward, STANCE_BESIDE_POINT};
    }
    return anchor;
}

typedef struct {
    Vec3 at, run;  /* in view space */
    double passed; /* the length before it */
} Milestone;

/* The place at some length along all strands in turn, or their end. */
static Milestone milestone_at(const Strands *strands, double length) {
    Milestone stone = {0};
    for (size_t k = 0; k < strands->list.count; k++) {
        const Knot *knots = &strands->knots.items[strands->list.items[k].first];
        for (size_t i = 1; i < strands->list.items[k].count; i++) {
            const double step = vec_distance(knots[i - 1].at, knots[i].at);
            if (step == 0) continue;
            const double taken = lesser(length - stone.passed, step);
            stone = (Milestone){vec_mix(knots[i - 1].at, knots[i].at, taken / step),
                                vec_sub(knots[i].at, knots[i - 1].at), stone.passed + taken};
            if (taken < step) return stone;
        }
    }
    return stone;
}

/* An angle's label lies beyond its arc. That of a chain prefers the side away from its ends, and
 * that of one segment the side away from the middle of the figure. */
static Anchor beside_milestone(const Stage *stage, const StagedPart *staged, Milestone stone) {
    const Point at = vec_xy(stone.at);
    if (staged->part.object->kind == OBJECT_ANGLE) {
        const Point vertex = camera_page(&stage->camera, staged->part.point);
        return (Anchor){true, at, point_unit(point_sub(at, vertex)), STANCE_BESIDE_LINE};
    }
    const Strands *strands = &staged->curves;
    const Point ends = vec_xy(vec_mix(strands->knots.items[0].at,
                                      strands->knots.items[strands->knots.count - 1].at, 0.5));
    const Point normal = point_unit((Point){-stone.run.y, stone.run.x});
    double side = point_dot(normal, point_sub(at, ends));
    if (fabs(side) < 1) side = point_dot(normal, point_add(at, (Point){0.01, 1}));
    return (Anchor){true, at, point_scale(normal, side < 0 ? -1 : 1), STANCE_BESIDE_LINE};
}

/* The middle, or the nearest place to it that can be seen. */
static Anchor middle_of_curve(const Stage *stage, const StagedPart *staged) {
    const double length = milestone_at(&staged->curves, INFINITY).passed;
    const bool dashed = staged->part.object->style.hidden == HIDDEN_DASHED;
    for (int i = 0; i < PLACES_ALONG && length > 0; i++) {
        const int steps = (i + 1) / 2 * (i % 2 == 1 ? 1 : -1);
        const Milestone stone =
            milestone_at(&staged->curves, length * (0.5 + (double)steps / PLACES_ALONG));
        if (dashed || !mark_is_hidden(stage, staged, stone.at)) {
            return beside_milestone(stage, staged, stone);
        }
    }
    return (Anchor){0};
}

static Anchor anchor_of(const Stage *stage, const StagedPart *staged) {
    const Part *part = &staged->part;
    const Point point = camera_page(&stage->camera, part->point);
    if (part->kind == PART_TEXT ||
        (part->object->kind == OBJECT_POLYGON && shows_point(stage, staged))) {
        return (Anchor){.found = true, .at = point, .stance = STANCE_CENTRED};
    }
    if (part->kind == PART_SEGMENTS) return middle_of_curve(stage, staged);
    if (part_is_surface(part)) return side_of_body(stage, staged);
    if (part->kind == PART_CURVE || part->kind == PART_SECTION || !shows_point(stage, staged)) {
        return end_of_curve(stage, staged);
    }
    return (Anchor){true, point, point_unit(arrow_heading(staged)), STANCE_BESIDE_POINT};
}

/* A text may stand beside the box, but not so far off that the page would be mostly empty. */
static bool is_astray(const Stage *stage, const Part *part) {
    const double reach = 1.5 * camera_diagonal(&stage->camera);
    return part->kind == PART_TEXT &&
           !(point_length(camera_page(&stage->camera, part->point)) <= reach);
}

static void place_label(const Stage *stage, const StagedPart *staged, Frame *frame) {
    const Part *part = &staged->part;
    if (is_astray(stage, part)) {
        task_warn(stage->task, "%s: it is left out, because it lies far outside the ranges",
                  part->object->name);
        return;
    }
    const Anchor anchor = anchor_of(stage, staged);
    if (!anchor.found) {
        task_warn(stage->task,
                  "%s: its label is left out, because none of it can be seen; try another "
                  "--view, or --hidden dashed",
                  part->object->name);
        return;
    }
    const double shaft = part->kind == PART_ARROW && shows_point(stage, staged)
                             ? point_length(arrow_heading(staged))
                             : 0;
    frame_label(frame, (LabelWish){part->kind == PART_TEXT ? "--text" : "--label", part->label,
                                   pen_for(&part->object->style, ROLE_CURVE).colour, anchor.at,
                                   anchor.away, anchor.stance, part->object->label_placing, shaft});
}

bool labels_in_legend(const Figure *figure, const Object *object) {
    switch (object->kind) {
    case OBJECT_POINT:
    case OBJECT_ARROW:
    case OBJECT_SEGMENT:
    case OBJECT_POLYGON:
    case OBJECT_TEXT:
    case OBJECT_ANGLE:
    case OBJECT_FIELD: return false;
    default: return figure->kind == FIGURE_PLOT;
    }
}

static bool has_label_in_place(const Figure *figure, const Object *object) {
    return object->kind == OBJECT_TEXT ||
           (object->label != NULL && !labels_in_legend(figure, object));
}

/* An option that all objects have was given to all at once, and need be of use to only one. */
static void warn_of_idle_option(const Stage *stage, bool leader) {
    const Figure *figure = stage->figure;
    const Object *idle = NULL;
    size_t given = 0;
    size_t used = 0;
    for (size_t i = 0; i < figure->objects.count; i++) {
        const Object *object = &figure->objects.items[i];
        if (!(leader ? object->label_placing.leader : object->label_placing.side_given)) continue;
        given++;
        used += has_label_in_place(figure, object) ? 1 : 0;
        if (idle == NULL && !has_label_in_place(figure, object)) idle = object;
    }
    if (idle == NULL || (given == figure->objects.count && used > 0)) return;
    task_warn(stage->task, "%s: %s has no effect, because %s", idle->name,
              leader ? "--leader" : "--label-side",
              idle->label == NULL
                  ? "it has no --label"
                  : "its label is an entry of the legend; --text sets a label at a point");
}

/* Labels that have no choice of place go first, so that the others can keep off them. */
static bool is_pinned(const Part *part) {
    const LabelPlacing placing = part->object->label_placing;
    const bool centred = part->kind == PART_TEXT || part->object->kind == OBJECT_POLYGON;
    return placing.side_given || (centred && !placing.leader);
}

void place_labels(const Stage *stage, Inkwell *inkwell, Frame *frame) {
    warn_of_idle_option(stage, false);
    warn_of_idle_option(stage, true);
    for (int pinned = 1; pinned >= 0; pinned--) {
        for (size_t i = 0; i < stage->parts.count; i++) {
            const StagedPart *staged = stage->parts.items[i];
            if (staged->part.label == NULL || is_pinned(&staged->part) != (pinned == 1)) continue;
            place_label(stage, staged, frame);
        }
    }
    inkwell->gap_count = frame_layout(frame, &inkwell->gaps);
}
