/* Arrows through the origin or, where that is outside the box, through the nearest point in it. */
#include "frame/parts.h"

static const Pen ARROW_PEN = {.width = 0.5};

/* In em. */
static const double HEAD_ROOM = 1.7; /* from the end of the range to the tip */
static const double TAIL_ROOM = 0.6;
static const double HALF_TICK = 0.24;
static const double CLEARANCE = 0.17; /* between a number and any line */

static Vec3 crossing_of(Box box) {
    return (Vec3){clamp(0, box.x.low, box.x.high), clamp(0, box.y.low, box.y.high),
                  clamp(0, box.z.low, box.z.high)};
}

static Vec3 place_on_axis(const Frame *frame, int axis, double value) {
    const Vec3 crossing = crossing_of(frame->camera.box);
    return (Vec3){axis == AXIS_X ? value : crossing.x, axis == AXIS_Y ? value : crossing.y,
                  axis == AXIS_Z ? value : crossing.z};
}

/* An axis that points at the eye is left out. */
static bool is_shown(const Frame *frame, int axis) {
    const Vec3 unit = camera_direction(&frame->camera, axis_direction(axis));
    return point_length(vec_xy(unit)) > 0.05 * vec_length(unit);
}

static Point heading_of(const Ruler *ruler) {
    return point_unit(point_sub(ruler->to, ruler->from));
}

/* The point of an axis that lies some pt beyond the high end of its range. */
static Vec3 beyond_range(const Frame *frame, int axis, double distance) {
    const Ruler *ruler = &frame->rulers[axis];
    return place_on_axis(frame, axis, range_at(ruler->range, 1 + distance / ruler_length(ruler)));
}

/* How far an arrow must reach beyond its range for its head and name to be clear of surfaces. */
static double overshoot_of(const Frame *frame, const Ruler *ruler) {
    const double em = frame->board.em;
    const Point heading = heading_of(ruler);
    const double step = greater(0.5 * em, range_width(frame->window.x) / 200);
    double overshoot = HEAD_ROOM * em;
    for (int i = 0; i < 400; i++) {
        const Spot head = {point_step(ruler->to, heading, overshoot), {1, 0}, {em, 0.8 * em}};
        if (frame_cover(frame, head) == 0) break;
        overshoot += step;
    }
    return overshoot;
}

static void turn_numbers_to(Ruler *ruler, Point outward, double em) {
    ruler->outward = outward;
    ruler->tick = point_scale(outward, HALF_TICK * em);
}

static bool is_hidden(const Frame *frame, int axis, const PlacedTick *mark) {
    return frame->occluder.hides &&
           frame->occluder.hides(frame->occluder.context, place_on_axis(frame, axis, mark->value));
}

static bool is_free(Frame *frame, Spot spot) {
    const Spot roomy = spot_padded(spot, CLEARANCE * frame->board.em);
    return !board_crowds(&frame->board, spot) && frame_cover(frame, roomy) == 0 &&
           board_ink(&frame->board, roomy) == 0;
}

/* Tries beside the tick, then a little along the axis, then the same on the other side. */
static bool find_free_spot(Frame *frame, const Ruler *ruler, const PlacedTick *mark, Spot *spot) {
    static const double slides[] = {0, 0.4, -0.4, 0.8, -0.8, 1.2, -1.2};
    const size_t tries = frame->figure->kind == FIGURE_3D ? 3 : COUNT(slides);
    const Point away = point_scale(heading_of(ruler), mark->value < 0 ? -1 : 1);
    const double past_tick = spot_reach(mark->number.spot, away) + HALF_TICK * frame->board.em;
    Ruler side = *ruler;
    for (int turn = 0; turn < 2; turn++) {
        const Spot usual = ruler_number_spot(&side, &frame->board, mark);
        for (size_t i = 0; i < tries; i++) {
            *spot = usual;
            spot->centre = point_step(usual.centre, away, slides[i] * past_tick);
            if (is_free(frame, *spot)) return true;
        }
        turn_numbers_to(&side, point_scale(side.outward, -1), frame->board.em);
    }
    return false;
}

static bool has_number_off_surfaces(Frame *frame, int axis, const Ruler *ruler) {
    for (size_t i = 0; i < ruler->marks.count; i++) {
        const PlacedTick *mark = &ruler->marks.items[i];
        Spot spot;
        if (mark->value == 0 || is_hidden(frame, axis, mark)) continue;
        if (find_free_spot(frame, ruler, mark, &spot)) return true;
    }
    return false;
}

/* Where surfaces cover every number, the scale runs on past them to the next round value, if that
 * is near. Returns whether it did. */
static bool lengthen_scale(Frame *frame, int axis, double overshoot) {
    Ruler *ruler = &frame->rulers[axis];
    if (!frame->occluder.covers || ruler->axis->ticks_given || ruler->marks.count == 0) {
        return false;
    }
    if (has_number_off_surfaces(frame, axis, ruler)) return false;
    enum { LENGTHS = 7, RUNGS = 2 };
    const double em = frame->board.em;
    for (int attempt = 0; attempt < LENGTHS * RUNGS; attempt++) {
        const double extra = overshoot + (0.6 * (attempt % LENGTHS) - 0.6) * em;
        const double share = 1 + extra / ruler_length(ruler);
        Ruler longer = *ruler;
        longer.range.high = range_at(ruler->range, share);
        longer.to = point_mix(ruler->from, ruler->to, share);
        longer.marks = (PlacedTicks){0};
        ruler_try_rung(&longer, &frame->board, ruler->rung - attempt / LENGTHS);
        if (!has_number_off_surfaces(frame, axis, &longer)) continue;
        *ruler = longer;
        return true;
    }
    return false;
}

static void lay_arrow(Frame *frame, int axis) {
    const double em = frame->board.em;
    Ruler *ruler = &frame->rulers[axis];
    ruler->from = camera_page(&frame->camera, place_on_axis(frame, axis, ruler->range.low));
    ruler->to = camera_page(&frame->camera, place_on_axis(frame, axis, ruler->range.high));
    const Point normal = point_turned(heading_of(ruler));
    const Point usual_side = fabs(normal.y) < 0.3 ? (Point){-1, 0} : (Point){0, -1};
    turn_numbers_to(ruler, point_scale(normal, point_dot(normal, usual_side) > 0 ? 1 : -1), em);
    ruler->spacing = frame->figure->kind == FIGURE_3D ? 3.6 : 3.3;
    ruler_choose_marks(ruler, &frame->board, &frame->figure->definitions);

    double overshoot = overshoot_of(frame, ruler);
    if (lengthen_scale(frame, axis, overshoot)) overshoot = 1.2 * em;
    const double tail = ruler->range.low < 0 ? TAIL_ROOM * em : 0;
    const AxisLine arrow = {beyond_range(frame, axis, -ruler_length(ruler) - tail),
                            beyond_range(frame, axis, overshoot)};
    frame->axes[axis] = arrow;
    board_add_segment(&frame->board, camera_page(&frame->camera, arrow.from),
                      camera_page(&frame->camera, arrow.to));
}

/* Beyond the tip, or as near to that as is free. */
static void place_name(Frame *frame, int axis) {
    static const double turns[] = {0, 0.7, -0.7, 1.4, -1.4};
    Board *board = &frame->board;
    Label name;
    if (!ruler_name(&frame->rulers[axis], board, &name)) return;
    const Point tip = camera_page(&frame->camera, frame->axes[axis].to);
    const Point heading = heading_of(&frame->rulers[axis]);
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
        shared |=
            other != axis && is_shown(frame, other) && range_holds(frame->rulers[other].range, 0);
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
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        if (!is_shown(frame, axis)) continue;
        lay_arrow(frame, axis);
        drop_marks_at_origin(frame, axis);
    }
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        if (is_shown(frame, axis)) place_name(frame, axis);
    }
}

bool origin_axes_meet(const Frame *frame, Spot spot) {
    for (int axis = 0; axis < AXIS_COUNT && frame->figure->axes == AXES_ORIGIN; axis++) {
        if (!is_shown(frame, axis)) continue;
        const Range inside = spot_clip(spot_padded(spot, CLEARANCE * frame->board.em),
                                       camera_page(&frame->camera, frame->axes[axis].from),
                                       camera_page(&frame->camera, frame->axes[axis].to));
        if (inside.low < inside.high) return true;
    }
    return false;
}

static void place_over_objects(Frame *frame, const Ruler *ruler, const PlacedTick *mark) {
    Label number = mark->number;
    number.spot = ruler_number_spot(ruler, &frame->board, mark);
    if (board_crowds(&frame->board, number.spot) || origin_axes_meet(frame, number.spot)) return;
    frame_add_inner_label(frame, number);
}

/* A number that would cut a hole in the objects is left out, unless the user asked for it or a
 * plane figure would lose most of its scale. */
static void place_numbers(Frame *frame, int axis) {
    const Ruler *ruler = &frame->rulers[axis];
    bool *waits = NEW(frame->task, bool, ruler->marks.count);
    size_t waiting = 0;
    for (size_t i = 0; i < ruler->marks.count; i++) {
        const PlacedTick *mark = &ruler->marks.items[i];
        if (is_hidden(frame, axis, mark)) continue;
        Label number = mark->number;
        waits[i] = !find_free_spot(frame, ruler, mark, &number.spot);
        if (!waits[i]) frame_add_inner_label(frame, number);
        waiting += waits[i];
    }
    const bool needed = frame->figure->kind != FIGURE_3D && 2 * waiting > ruler->marks.count;
    if (!needed && !ruler->axis->ticks_given) return;
    for (size_t i = 0; i < ruler->marks.count; i++) {
        if (waits[i]) place_over_objects(frame, ruler, &ruler->marks.items[i]);
    }
}

static void place_zero(Frame *frame) {
    static const Point corners[] = {{-1, -1}, {1, -1}, {-1, 1}};
    const Ruler *x = &frame->rulers[AXIS_X];
    const Ruler *y = &frame->rulers[AXIS_Y];
    if (!range_holds(x->range, 0) || !range_holds(y->range, 0)) return;
    if (x->marks.count + y->marks.count == 0) return;
    const double gap = (HALF_TICK + 0.28) * frame->board.em;
    const Point origin = camera_page(&frame->camera, crossing_of(frame->camera.box));
    Label zero = label_new(frame->task, "a tick", "$0$", frame->board.em);
    for (size_t i = 0; i < COUNT(corners); i++) {
        zero.spot.centre = (Point){origin.x + copysign(zero.spot.half.x + gap, corners[i].x),
                                   origin.y + copysign(zero.spot.half.y + gap, corners[i].y)};
        if (!is_free(frame, zero.spot)) continue;
        frame_add_inner_label(frame, zero);
        return;
    }
}

void origin_axes_place_numbers(Frame *frame) {
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        place_numbers(frame, axis);
    }
    if (frame->figure->kind != FIGURE_3D) place_zero(frame);
}

static void paint_arrow(Frame *frame, int axis) {
    const Ruler *ruler = &frame->rulers[axis];
    const AxisLine arrow = frame->axes[axis];
    const Point tip = camera_page(&frame->camera, arrow.to);
    const Point neck = mark_arrowhead(frame->task, frame->page, tip, heading_of(ruler), ARROW_PEN);
    const double length = point_distance(camera_page(&frame->camera, arrow.from), tip);
    const double shaft = greater(0, 1 - point_distance(neck, tip) / length);
    frame_stroke(frame, (AxisLine){arrow.from, vec_mix(arrow.from, arrow.to, shaft)}, ARROW_PEN,
                 HIDDEN_DASHED);
}

void origin_axes_paint(Frame *frame) {
    Path ticks = {0};
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        if (!is_shown(frame, axis)) continue;
        paint_arrow(frame, axis);
        const Ruler *ruler = &frame->rulers[axis];
        for (size_t i = 0; i < ruler->marks.count; i++) {
            const PlacedTick *mark = &ruler->marks.items[i];
            if (is_hidden(frame, axis, mark)) continue;
            path_move(frame->task, &ticks, point_sub(mark->foot, ruler->tick));
            path_line(frame->task, &ticks, point_add(mark->foot, ruler->tick));
        }
    }
    page_stroke(frame->page, &ticks, ARROW_PEN);
    ARRAY_FREE(frame->task, &ticks);
}
