/* The marks on arrows through the origin. In 3D the objects' intercepts come first, then how far
 * they reach, and then round values. */
#include "frame/origin_axes.h"

static const double LANDMARK_ROOM = 1.7; /* em along the axis, without another mark */
static const double PROBE = 0.5;         /* pt to each side of an intercept */

static Exposure exposure_at(const Frame *frame, int axis, double value) {
    if (frame->occluder.exposure == NULL) return EXPOSURE_SEEN;
    return frame->occluder.exposure(frame->occluder.context, place_on_axis(frame, axis, value));
}

/* A landmark lies on a surface, and is seen if the axis is on either side of that. */
static Exposure exposure_of(const Frame *frame, int axis, const PlacedTick *mark) {
    if (mark->kind == TICK_ROUND) return exposure_at(frame, axis, mark->value);
    const double step = vec_part(camera_lengths(&frame->camera, PROBE), axis);
    const Exposure before = exposure_at(frame, axis, mark->value - step);
    const Exposure after = exposure_at(frame, axis, mark->value + step);
    return before < after ? before : after;
}

static bool is_free(Frame *frame, Spot spot) {
    const Spot roomy = spot_padded(spot, NUMBER_CLEARANCE * frame->board.em);
    return !board_crowds(&frame->board, spot) && frame_cover(frame, roomy) == 0 &&
           board_ink(&frame->board, roomy) == 0;
}

/* Tries beside the tick, then a little along the axis, then the same on the other side. */
static bool find_free_spot(Frame *frame, const Ruler *ruler, const PlacedTick *mark, Spot *spot) {
    static const double slides[] = {0, 0.4, -0.4, 0.8, -0.8, 1.2, -1.2, 1.5, 1.8};
    /* The number of a summit goes furthest, to get off its surface. */
    size_t tries = frame->figure->kind == FIGURE_3D ? 3 : 7;
    if (mark->kind != TICK_ROUND && mark->value > 0) tries = COUNT(slides);
    const Point away = point_scale(ruler_heading(ruler), mark->value < 0 ? -1 : 1);
    const double past_tick = spot_reach(mark->number.spot, away) + HALF_TICK * frame->board.em;
    Ruler side = *ruler;
    for (int turn = 0; turn < 2; turn++) {
        const Spot usual = ruler_number_spot(&side, &frame->board, mark);
        for (size_t i = 0; i < tries; i++) {
            *spot = usual;
            spot->centre = point_step(usual.centre, away, slides[i] * past_tick);
            if (is_free(frame, *spot)) return true;
        }
        ruler_turn_numbers(&side, point_scale(side.outward, -1), frame->board.em);
    }
    return false;
}

/* Whether it will show a number on the side of its arrow, if it has such a side. */
static bool shows_scale(Frame *frame, int axis, const Ruler *ruler) {
    for (size_t i = 0; i < ruler->marks.count; i++) {
        const PlacedTick *mark = &ruler->marks.items[i];
        if (mark->value == 0 || (mark->value < 0 && ruler->range.high > -ruler->range.low / 2)) {
            continue;
        }
        const bool hidden = exposure_of(frame, axis, mark) == EXPOSURE_HIDDEN;
        Spot spot;
        if (mark->kind != TICK_ROUND && !hidden) return true;
        if ((mark->kind == TICK_INTERCEPT || !hidden) &&
            find_free_spot(frame, ruler, mark, &spot)) {
            return true;
        }
    }
    return false;
}

/* Where surfaces cover every number, the scale runs on past them to the next round value, if that
 * is near. Returns whether it did. */
static bool lengthen_scale(Frame *frame, int axis, double overshoot) {
    Ruler *ruler = &frame->rulers[axis];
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
        if (!shows_scale(frame, axis, &longer)) continue;
        *ruler = longer;
        return true;
    }
    return false;
}

/* It takes the place of the round marks near it, and gives way to an earlier landmark. */
static void add_landmark(Frame *frame, int axis, double value, TickKind kind) {
    Ruler *ruler = &frame->rulers[axis];
    const Tick tick = tick_at_landmark(frame->task, value, ruler->range);
    if (tick.text == NULL || tick.value == 0) return;
    PlacedTick mark = ruler_mark(ruler, &frame->board, tick);
    mark.kind = kind;
    const double room = LANDMARK_ROOM * frame->board.em;
    Spot spot;
    if (point_distance(mark.foot, camera_page(&frame->camera, frame->crossing)) < room / 3) return;
    if (exposure_of(frame, axis, &mark) == EXPOSURE_HIDDEN &&
        (kind != TICK_INTERCEPT || !find_free_spot(frame, ruler, &mark, &spot))) {
        return;
    }
    for (size_t i = 0; i < ruler->marks.count; i++) {
        const PlacedTick *other = &ruler->marks.items[i];
        if (other->kind != TICK_ROUND && point_distance(other->foot, mark.foot) < room) return;
    }
    size_t kept = 0;
    for (size_t i = 0; i < ruler->marks.count; i++) {
        const PlacedTick other = ruler->marks.items[i];
        if (point_distance(other.foot, mark.foot) >= room) ruler->marks.items[kept++] = other;
    }
    ruler->marks.count = kept;
    PUSH(frame->task, &ruler->marks, mark);
}

static void add_landmarks(Frame *frame, int axis) {
    const Landmarks *landmarks = &frame->occluder.landmarks[axis];
    if (frame->rulers[axis].note != NULL) return;
    for (size_t i = 0; i < landmarks->intercepts.count; i++) {
        add_landmark(frame, axis, landmarks->intercepts.items[i], TICK_INTERCEPT);
    }
    for (size_t i = 0; i < landmarks->extremes.count; i++) {
        add_landmark(frame, axis, landmarks->extremes.items[i], TICK_EXTREME);
    }
}

bool origin_axes_choose_marks(Frame *frame, int axis, double overshoot) {
    Ruler *ruler = &frame->rulers[axis];
    ruler->spacing = frame->figure->kind == FIGURE_3D ? 3.1 : 3.3;
    ruler_choose_marks(ruler, &frame->board, &frame->figure->definitions);
    if (!frame->occluder.covers || ruler->axis->ticks_given || ruler->marks.count == 0) {
        return false;
    }
    add_landmarks(frame, axis);
    if (shows_scale(frame, axis, ruler)) return false;
    Ruler finer = *ruler;
    finer.marks = (PlacedTicks){0};
    const bool refined =
        ruler_try_rung(&finer, &frame->board, ruler->rung - 1) && shows_scale(frame, axis, &finer);
    if (refined) *ruler = finer;
    const bool lengthened = !refined && lengthen_scale(frame, axis, overshoot);
    if (refined || lengthened) add_landmarks(frame, axis);
    return lengthened;
}

/* On whichever side of its tick it cuts the fewest bold lines. */
static void place_over_objects(Frame *frame, const Ruler *ruler, PlacedTick *mark) {
    static const double slides[] = {0, 0.5, -0.5, 1, -1};
    Board *board = &frame->board;
    const Point away = point_scale(ruler_heading(ruler), mark->value < 0 ? -1 : 1);
    Label number = mark->number;
    Ruler side = *ruler;
    double least = INFINITY;
    for (int turn = 0; turn < 2; turn++) {
        for (size_t i = 0; i < COUNT(slides); i++) {
            Spot spot = ruler_number_spot(&side, board, mark);
            spot.centre = point_step(spot.centre, away, slides[i] * spot_reach(spot, away));
            if (board_crowds(board, spot) || origin_axes_meet(frame, spot)) continue;
            const double cost =
                board_bold_ink(board, frame_kept_free(frame, spot), mark->foot) / board->em +
                0.5 * frame_cover(frame, spot) + 0.1 * turn + 0.02 * (double)i;
            if (cost < least) number.spot = spot;
            least = lesser(cost, least);
        }
        ruler_turn_numbers(&side, point_scale(side.outward, -1), board->em);
    }
    mark->numbered = isfinite(least);
    if (mark->numbered) frame_add_inner_label(frame, number);
}

/* Returns how many marks that can be seen found no free spot. */
static size_t place_free_numbers(Frame *frame, int axis, TickKind kind) {
    Ruler *ruler = &frame->rulers[axis];
    size_t waiting = 0;
    for (size_t i = 0; i < ruler->marks.count; i++) {
        PlacedTick *mark = &ruler->marks.items[i];
        if (mark->kind != kind) continue;
        const Exposure exposure = exposure_of(frame, axis, mark);
        if (exposure == EXPOSURE_HIDDEN && kind != TICK_INTERCEPT) continue;
        Label number = mark->number;
        mark->numbered = find_free_spot(frame, ruler, mark, &number.spot);
        if (mark->numbered) {
            frame_add_inner_label(frame, number);
        } else if (kind == TICK_INTERCEPT &&
                   exposure <= (mark->value > 0 ? EXPOSURE_VEILED : EXPOSURE_SEEN)) {
            place_over_objects(frame, ruler, mark);
        }
        waiting += mark->numbered ? 0 : 1;
    }
    return waiting;
}

static bool has_positive_number(const Ruler *ruler) {
    for (size_t i = 0; i < ruler->marks.count; i++) {
        if (ruler->marks.items[i].numbered && ruler->marks.items[i].value > 0) return true;
    }
    return false;
}

/* A number that would cut a hole in the objects is left out, unless the user asked for it, a plane
 * figure would lose most of its scale, or it is a summit on an axis without other numbers. */
static void place_other_numbers(Frame *frame, int axis) {
    Ruler *ruler = &frame->rulers[axis];
    place_free_numbers(frame, axis, TICK_EXTREME);
    const size_t waiting = place_free_numbers(frame, axis, TICK_ROUND);
    const bool needed = ruler->axis->ticks_given ||
                        (frame->figure->kind != FIGURE_3D && 2 * waiting > ruler->marks.count);
    for (size_t i = 0; i < ruler->marks.count; i++) {
        PlacedTick *mark = &ruler->marks.items[i];
        if (mark->numbered || exposure_of(frame, axis, mark) == EXPOSURE_HIDDEN) continue;
        if (needed ||
            (mark->kind == TICK_EXTREME && mark->value > 0 && !has_positive_number(ruler))) {
            place_over_objects(frame, ruler, mark);
        }
    }
}

static void place_zero(Frame *frame) {
    static const Point corners[] = {{-1, -1}, {1, -1}, {-1, 1}};
    const Ruler *x = &frame->rulers[AXIS_X];
    const Ruler *y = &frame->rulers[AXIS_Y];
    if (!range_holds(x->range, 0) || !range_holds(y->range, 0)) return;
    if (x->marks.count + y->marks.count == 0) return;
    const double gap = (HALF_TICK + 0.28) * frame->board.em;
    const Point origin = camera_page(&frame->camera, frame->crossing);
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
        place_free_numbers(frame, axis, TICK_INTERCEPT);
    }
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        place_other_numbers(frame, axis);
    }
    if (frame->figure->kind != FIGURE_3D) place_zero(frame);
}

/* On a surface, a tick without its number is only a scratch. */
static bool is_ticked(const Frame *frame, int axis, const PlacedTick *mark) {
    if (mark->numbered) return true;
    if (mark->kind != TICK_ROUND || exposure_of(frame, axis, mark) == EXPOSURE_HIDDEN) return false;
    return frame->rulers[axis].axis->ticks_given || frame->occluder.covers == NULL ||
           !frame->occluder.covers(frame->occluder.context, mark->foot);
}

void origin_axes_paint_ticks(Frame *frame, bool veiled) {
    Path ticks = {0};
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        const Ruler *ruler = &frame->rulers[axis];
        for (size_t i = 0; i < ruler->marks.count; i++) {
            const PlacedTick *mark = &ruler->marks.items[i];
            if (!is_ticked(frame, axis, mark)) continue;
            if ((exposure_of(frame, axis, mark) == EXPOSURE_VEILED) != veiled) continue;
            path_move(frame->task, &ticks, point_sub(mark->foot, ruler->tick));
            path_line(frame->task, &ticks, point_add(mark->foot, ruler->tick));
        }
    }
    page_stroke(frame->page, &ticks, ARROW_PEN);
    ARRAY_FREE(frame->task, &ticks);
}
