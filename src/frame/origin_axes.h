/* What the arrows through the origin and their numbers share. */
#ifndef RELIEF_FRAME_ORIGIN_AXES_H
#define RELIEF_FRAME_ORIGIN_AXES_H

#include "frame/parts.h"

static const Pen ARROW_PEN = {.width = 0.5};

/* In em. */
static const double HALF_TICK = 0.24;
static const double NUMBER_CLEARANCE = 0.17; /* from any line */

/* An axis that points at the eye is left out. */
static inline bool axis_is_shown(const Frame *frame, int axis) {
    const Vec3 unit = camera_direction(&frame->camera, axis_direction(axis));
    return point_length(vec_xy(unit)) > 0.05 * vec_length(unit);
}

static inline Vec3 place_on_axis(const Frame *frame, int axis, double value) {
    const Vec3 crossing = frame->crossing;
    return (Vec3){axis == AXIS_X ? value : crossing.x, axis == AXIS_Y ? value : crossing.y,
                  axis == AXIS_Z ? value : crossing.z};
}

static inline Point ruler_heading(const Ruler *ruler) {
    return point_unit(point_sub(ruler->to, ruler->from));
}

static inline void ruler_turn_numbers(Ruler *ruler, Point outward, double em) {
    ruler->outward = outward;
    ruler->tick = point_scale(outward, HALF_TICK * em);
}

/* Chooses the marks of an axis whose arrow must reach `overshoot` pt beyond its range. Returns
 * whether it lengthened the range to there, for a number that no surface covers. */
bool origin_axes_choose_marks(Frame *frame, int axis, double overshoot);

#endif
