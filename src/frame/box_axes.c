/* A box around the figure: its outline and far edges, with a ruler on three edges of the outline.
 * The objects lie within the outline and the numbers outside it, so the two cannot meet. */
#include "frame/parts.h"

static const Pen FAINT_PEN = {.colour = {0.66, 0.66, 0.66}, .width = 0.3};

static int upright_axis(const Frame *frame) {
    return frame->figure->y_is_up ? AXIS_Y : AXIS_Z;
}

/* The floor's axes are the two that are not upright. */
static int other_level_axis(const Frame *frame, int axis) {
    return AXIS_X + AXIS_Y + AXIS_Z - upright_axis(frame) - axis;
}

/* The corner nearest the eye. A face seen edge-on counts as seen from the right, or from above. */
static unsigned nearest_corner(const Frame *frame) {
    unsigned corner = 0;
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        const double near = vec_part(frame->camera.near, axis);
        const bool high_if_edge_on =
            axis == upright_axis(frame) || vec_part(frame->camera.right, axis) > 0;
        if (near != 0 ? near > 0 : high_if_edge_on) corner |= 1U << (unsigned)axis;
    }
    return corner;
}

static AxisLine edge_through(const Frame *frame, unsigned corner, int axis) {
    const unsigned bit = 1U << (unsigned)axis;
    return (AxisLine){box_corner(frame->camera.box, corner & ~bit),
                      box_corner(frame->camera.box, corner | bit)};
}

/* Of the four edges along an axis, two lie on the outline: side 0 and side 1. */
static AxisLine outline_edge(const Frame *frame, int axis, int side) {
    const unsigned crossed = 1U << (unsigned)((axis + 1 + side) % AXIS_COUNT);
    return edge_through(frame, nearest_corner(frame) ^ crossed, axis);
}

static Point middle_of(const Frame *frame, AxisLine edge) {
    return camera_page(&frame->camera, vec_mix(edge.from, edge.to, 0.5));
}

static Point outward_of(const Frame *frame, AxisLine edge) {
    const Vec3 run = camera_direction(&frame->camera, vec_sub(edge.to, edge.from));
    const Point normal = point_turned(point_unit(vec_xy(run)));
    const double side = point_dot(normal, middle_of(frame, edge));
    const bool outward = fabs(side) > 1e-9 ? side > 0 : point_dot(normal, (Point){-0.1, -1}) > 0;
    return point_scale(normal, outward ? 1 : -1);
}

static bool shows_height(const Frame *frame) {
    const int upright = upright_axis(frame);
    return fabs(vec_part(frame->camera.up, upright)) * range_width(frame->rulers[upright].range) >=
           frame->board.em;
}

/* The edge on the floor; or, seen from straight above, the one below or to the left. */
static AxisLine level_ruler_edge(const Frame *frame, int axis) {
    const AxisLine one = outline_edge(frame, axis, 0);
    const AxisLine other = outline_edge(frame, axis, 1);
    if (shows_height(frame)) {
        const int upright = upright_axis(frame);
        const double rise = vec_part(vec_sub(one.from, other.from), upright);
        return rise * vec_part(frame->camera.up, upright) < 0 ? one : other;
    }
    return point_dot(outward_of(frame, one), (Point){-0.4, -1}) > 0 ? one : other;
}

/* On the left, unless its numbers would there run on from those of a steep edge of the floor. */
static AxisLine upright_ruler_edge(const Frame *frame) {
    const int upright = upright_axis(frame);
    const bool left = frame->rulers[AXIS_X].outward.x > -0.85 &&
                      frame->rulers[other_level_axis(frame, AXIS_X)].outward.x > -0.85;
    const AxisLine one = outline_edge(frame, upright, 0);
    return (middle_of(frame, one).x < 0) == left ? one : outline_edge(frame, upright, 1);
}

/* Tick marks lie in the floor's plane, unless that lays them nearly along their edge. */
static Point tick_direction(const Frame *frame, int axis, Point outward) {
    if (axis == upright_axis(frame)) return outward;
    const Vec3 across =
        camera_direction(&frame->camera, axis_direction(other_level_axis(frame, axis)));
    const Point direction = point_unit(vec_xy(across));
    const double sine = point_dot(direction, outward);
    return fabs(sine) < 0.4 ? outward : point_scale(direction, sine > 0 ? 1 : -1);
}

static double page_length_of(const Frame *frame, int axis) {
    const Vec3 unit = camera_direction(&frame->camera, axis_direction(axis));
    return point_length(vec_xy(unit)) * range_width(frame->rulers[axis].range);
}

/* The two edges of the floor get as many ticks, unless one looks much shorter. */
static double spacing_of(const Frame *frame, int axis) {
    if (frame->figure->kind != FIGURE_3D) return 3.3;
    if (axis == upright_axis(frame)) return 2.6;
    const double proportion =
        page_length_of(frame, axis) / page_length_of(frame, other_level_axis(frame, axis));
    return 2.9 * clamp(sqrt(proportion), 0.7, 1 / 0.7);
}

static void lay_ruler(Frame *frame, int axis) {
    const AxisLine edge =
        axis == upright_axis(frame) ? upright_ruler_edge(frame) : level_ruler_edge(frame, axis);
    Ruler *ruler = &frame->rulers[axis];
    frame->axes[axis] = edge;
    ruler->from = camera_page(&frame->camera, edge.from);
    ruler->to = camera_page(&frame->camera, edge.to);
    ruler->outward = outward_of(frame, edge);
    ruler->tick =
        point_scale(tick_direction(frame, axis, ruler->outward), TICK_LENGTH * frame->board.em);
    ruler->spacing = spacing_of(frame, axis);
    ruler_choose_marks(ruler, &frame->board, &frame->figure->definitions);
    board_add_segment(&frame->board, ruler->from, ruler->to);
    for (size_t i = 0; i < ruler->marks.count; i++) {
        const Point foot = ruler->marks.items[i].foot;
        board_add_segment(&frame->board, foot, point_add(foot, ruler->tick));
    }
}

void box_axes_place(Frame *frame) {
    lay_ruler(frame, AXIS_X);
    lay_ruler(frame, other_level_axis(frame, AXIS_X));
    lay_ruler(frame, upright_axis(frame));
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        rulers_share_corner(&frame->rulers[axis], &frame->rulers[(axis + 1) % AXIS_COUNT],
                            &frame->board);
    }
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        ruler_place_numbers(&frame->rulers[axis], &frame->board);
    }
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        ruler_place_name(&frame->rulers[axis], &frame->board);
    }
}

static void paint_edges_opposite_rulers(Frame *frame, Pen pen) {
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        for (int side = 0; side < 2; side++) {
            const AxisLine edge = outline_edge(frame, axis, side);
            if (vec_distance(edge.from, frame->axes[axis].from) == 0) continue;
            frame_stroke(frame, edge, pen, HIDDEN_SHOW);
        }
    }
}

void box_axes_paint_faint_edges(Frame *frame) {
    if (frame->figure->kind != FIGURE_3D) return;
    paint_edges_opposite_rulers(frame, FAINT_PEN);
    const unsigned farthest = nearest_corner(frame) ^ 7U;
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        frame_stroke(frame, edge_through(frame, farthest, axis), FAINT_PEN, HIDDEN_REMOVE);
    }
}

void box_axes_paint(Frame *frame) {
    if (frame->figure->kind != FIGURE_3D) paint_edges_opposite_rulers(frame, RULER_PEN);
    Path ticks = {0};
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        frame_stroke(frame, frame->axes[axis], RULER_PEN, HIDDEN_SHOW);
        ruler_add_tick_marks(&frame->rulers[axis], frame->task, &ticks);
    }
    page_stroke(frame->page, &ticks, RULER_PEN);
    ARRAY_FREE(frame->task, &ticks);
}
