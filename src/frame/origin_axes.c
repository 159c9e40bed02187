/* Arrows through the origin. One whose range lies far from there is broken, to bring it near. */
#include "frame/origin_axes.h"

/* In em. */
static const double HEAD_ROOM = 1.7; /* from the end of the range to the tip */
static const double TAIL_ROOM = 0.6;
static const double BREAK_ROOM = 2; /* from the crossing to the range of a broken axis */
static const double HALF_BREAK = 0.14;

static const double FARTHEST_ORIGIN = 2; /* widths of a range, for an axis in 3D to run there */

Box origin_axes_box(Box box) {
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        Range *range = box_axis(&box, axis);
        const double distance = greater(range->low, -range->high);
        if (distance <= FARTHEST_ORIGIN * range_width(*range)) *range = range_with(*range, 0);
    }
    return box;
}

static double page_unit(const Frame *frame, int axis) {
    return point_length(vec_xy(camera_direction(&frame->camera, axis_direction(axis))));
}

/* Runs a ruler on to zero if that is near, and returns where the other axes cross it. Dates have no
 * zero, and so no break. */
static double reach_for_origin(Frame *frame, int axis) {
    Ruler *ruler = &frame->rulers[axis];
    if (frame->figure->kind == FIGURE_3D) {
        ruler->range = box_range(origin_axes_box(frame->camera.box), axis);
    }
    const double nearest = clamp(0, ruler->range.low, ruler->range.high);
    if (nearest == 0 || ruler->scale != SCALE_NUMBERS || !axis_is_shown(frame, axis)) {
        return nearest;
    }
    const double room = BREAK_ROOM * frame->board.em / page_unit(frame, axis);
    if (fabs(nearest) > room) return nearest - copysign(room, nearest);
    ruler->range = range_with(ruler->range, 0);
    return 0;
}

static bool is_broken(const Frame *frame, int axis) {
    return !range_holds(frame->rulers[axis].range, vec_part(frame->crossing, axis));
}

/* The values between which a broken axis is left out. */
static Range break_of(const Frame *frame, int axis) {
    const Range range = frame->rulers[axis].range;
    const double crossing = vec_part(frame->crossing, axis);
    const double middle = mix(crossing, clamp(crossing, range.low, range.high), 0.5);
    return range_padded((Range){middle, middle},
                        HALF_BREAK * frame->board.em / page_unit(frame, axis));
}

/* One of the two slanting strokes that mark it. */
static void break_stroke(const Frame *frame, int axis, int end, Point ends[2]) {
    const Point heading = ruler_heading(&frame->rulers[axis]);
    const Point arm =
        point_scale(point_step(point_turned(heading), heading, 0.5), 0.36 * frame->board.em);
    const Vec3 place = place_on_axis(frame, axis, range_at(break_of(frame, axis), end));
    ends[0] = point_sub(camera_page(&frame->camera, place), arm);
    ends[1] = point_add(camera_page(&frame->camera, place), arm);
}

/* How far an arrow must reach beyond its range for its head and name to be clear of surfaces. */
static double overshoot_of(const Frame *frame, const Ruler *ruler) {
    const double em = frame->board.em;
    const Point heading = ruler_heading(ruler);
    const double step = greater(0.5 * em, range_width(frame->window.x) / 200);
    double overshoot = HEAD_ROOM * em;
    for (int i = 0; i < 400; i++) {
        const Spot head = {point_step(ruler->to, heading, overshoot), {1, 0}, {em, 0.8 * em}};
        if (frame_cover(frame, head) == 0) break;
        overshoot += step;
    }
    return overshoot;
}

static void lay_arrow(Frame *frame, int axis) {
    const double em = frame->board.em;
    Ruler *ruler = &frame->rulers[axis];
    ruler->from = camera_page(&frame->camera, place_on_axis(frame, axis, ruler->range.low));
    ruler->to = camera_page(&frame->camera, place_on_axis(frame, axis, ruler->range.high));
    const Point normal = point_turned(ruler_heading(ruler));
    const Point usual_side = fabs(normal.y) < 0.3 ? (Point){-1, 0} : (Point){0, -1};
    ruler_turn_numbers(ruler, point_scale(normal, point_dot(normal, usual_side) > 0 ? 1 : -1), em);

    double overshoot = overshoot_of(frame, ruler);
    if (origin_axes_choose_marks(frame, axis, overshoot)) overshoot = 1.2 * em;
    const double unit = page_unit(frame, axis);
    const double crossing = vec_part(frame->crossing, axis);
    const double tail = ruler->range.low < 0 ? TAIL_ROOM * em : 0;
    const AxisLine arrow = {
        place_on_axis(frame, axis, lesser(ruler->range.low - tail / unit, crossing)),
        place_on_axis(
            frame, axis,
            greater(ruler->range.high + overshoot / unit, crossing + HEAD_ROOM * em / unit))};
    frame->axes[axis] = arrow;
    board_add_segment(&frame->board, camera_page(&frame->camera, arrow.from),
                      camera_page(&frame->camera, arrow.to));
    for (int end = 0; end < 2 && is_broken(frame, axis); end++) {
        Point ends[2];
        break_stroke(frame, axis, end, ends);
        board_add_segment(&frame->board, ends[0], ends[1]);
    }
}

/* Beyond the tip, or as near to that as is free. */
static void place_name(Frame *frame, int axis) {
    static const double turns[] = {0, 0.7, -0.7, 1.4, -1.4};
    Board *board = &frame->board;
    Label name;
    if (!ruler_name(&frame->rulers[axis], board, &name)) return;
    const Point tip = camera_page(&frame->camera, frame->axes[axis].to);
    const Point heading = ruler_heading(&frame->rulers[axis]);
    Spot best = spot_beside(name.spot, tip, heading, 0.35 * board->em);
    for (size_t i = 0; i < COUNT(turns); i++) {
        const double angle = atan2(heading.y, heading.x) + turns[i];
        const Spot spot =
            spot_beside(name.spot, tip, (Point){cos(angle), sin(angle)}, 0.35 * board->em);
        if (board_crowds(board, spot) || frame_cover(frame, spot) > 0) continue;
        if (board_ink(board, spot_padded(spot, 0.2 * board->em)) > 0) continue;
        best = spot;
        break;
    }
    name.spot = board_push_clear(board, best, heading);
    frame_add_inner_label(frame, name);
}

/* Where two axes cross at zero, the crossing is their tick. */
static void drop_marks_at_origin(Frame *frame, int axis) {
    bool shared = false;
    for (int other = 0; other < AXIS_COUNT; other++) {
        shared |= other != axis && axis_is_shown(frame, other) &&
                  (range_holds(frame->rulers[other].range, 0) || is_broken(frame, other));
    }
    Ruler *ruler = &frame->rulers[axis];
    size_t kept = 0;
    for (size_t i = 0; i < ruler->marks.count; i++) {
        const PlacedTick mark = ruler->marks.items[i];
        if (!shared || mark.value != 0) ruler->marks.items[kept++] = mark;
    }
    ruler->marks.count = kept;
}

void origin_axes_place_arrows(Frame *frame) {
    frame->crossing = (Vec3){reach_for_origin(frame, AXIS_X), reach_for_origin(frame, AXIS_Y),
                             reach_for_origin(frame, AXIS_Z)};
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        if (!axis_is_shown(frame, axis)) continue;
        lay_arrow(frame, axis);
        drop_marks_at_origin(frame, axis);
    }
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        if (axis_is_shown(frame, axis)) place_name(frame, axis);
    }
}

bool origin_axes_meet(const Frame *frame, Spot spot) {
    for (int axis = 0; axis < AXIS_COUNT && frame->figure->axes == AXES_ORIGIN; axis++) {
        if (!axis_is_shown(frame, axis)) continue;
        const Range inside = spot_clip(spot_padded(spot, NUMBER_CLEARANCE * frame->board.em),
                                       camera_page(&frame->camera, frame->axes[axis].from),
                                       camera_page(&frame->camera, frame->axes[axis].to));
        if (inside.low < inside.high) return true;
    }
    return false;
}

void origin_axes_stroke_shafts(Frame *frame) {
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        if (!axis_is_shown(frame, axis)) continue;
        AxisLine shaft = frame->axes[axis];
        const double neck =
            vec_part(shaft.to, axis) - arrowhead_overlap(ARROW_PEN) / page_unit(frame, axis);
        if (is_broken(frame, axis)) {
            const Range gap = break_of(frame, axis);
            frame_stroke(frame, (AxisLine){shaft.from, place_on_axis(frame, axis, gap.low)},
                         ARROW_PEN, HIDDEN_DASHED);
            shaft.from = place_on_axis(frame, axis, gap.high);
        }
        shaft.to = place_on_axis(frame, axis, greater(neck, vec_part(shaft.from, axis)));
        frame_stroke(frame, shaft, ARROW_PEN, HIDDEN_DASHED);
    }
}

/* It shows even behind a surface, or the figure would mislead. */
static void paint_break(Frame *frame, int axis) {
    Path path = {0};
    for (int end = 0; end < 2; end++) {
        Point ends[2];
        break_stroke(frame, axis, end, ends);
        path_move(frame->task, &path, ends[0]);
        path_line(frame->task, &path, ends[1]);
    }
    page_stroke(frame->page, &path, ARROW_PEN);
    ARRAY_FREE(frame->task, &path);
}

void origin_axes_paint(Frame *frame) {
    if (frame->figure->kind != FIGURE_3D) origin_axes_stroke_shafts(frame);
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        if (!axis_is_shown(frame, axis)) continue;
        mark_arrowhead(frame->task, frame->page, camera_page(&frame->camera, frame->axes[axis].to),
                       ruler_heading(&frame->rulers[axis]), ARROW_PEN);
        if (is_broken(frame, axis)) paint_break(frame, axis);
    }
    origin_axes_paint_ticks(frame, false);
}
