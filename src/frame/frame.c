/* The order in which the parts of a frame are placed and painted, and what they share. */
#include "frame/parts.h"

static const double LINE_CLEARANCE = 0.16; /* em, between a label and the lines cut around it */

static void name_rulers(Frame *frame, bool complex_plane) {
    static const char *const options[] = {"--xlabel", "--ylabel", "--zlabel"};
    static const char *const real_names[] = {"$x$", "$y$", "$z$"};
    /* There z is the point of the plane, and cannot name the height too. */
    static const char *const complex_names[] = {"$\\mathrm{Re}\\,z$", "$\\mathrm{Im}\\,z$", ""};
    const Axis *axes[] = {&frame->figure->x, &frame->figure->y, &frame->figure->z};
    const Range ranges[] = {frame->camera.box.x, frame->camera.box.y, frame->camera.box.z};
    for (int i = 0; i < AXIS_COUNT; i++) {
        const char *usual = complex_plane ? complex_names[i] : real_names[i];
        frame->rulers[i] = (Ruler){.axis = axes[i],
                                   .option = options[i],
                                   .name = axes[i]->label ? axes[i]->label : usual,
                                   .range = ranges[i]};
    }
}

static bool has_fill(const Figure *figure) {
    for (size_t i = 0; i < figure->objects.count; i++) {
        if (figure->objects.items[i].style.fill != FILL_NONE) return true;
    }
    return false;
}

static Frame *unplaced_frame(Task *task, Page *page, const Figure *figure, const Camera *camera,
                             Occluder occluder, bool complex_plane) {
    Frame *frame = NEW(task, Frame, 1);
    *frame = (Frame){.task = task,
                     .page = page,
                     .figure = figure,
                     .camera = *camera,
                     .occluder = occluder,
                     .window = rect_empty(),
                     .has_fill = has_fill(figure),
                     .board = {.task = task, .em = figure->font_size}};
    for (unsigned corner = 0; corner < 8; corner++) {
        frame->window =
            rect_with(frame->window, camera_page(camera, box_corner(camera->box, corner)));
    }
    name_rulers(frame, complex_plane);
    return frame;
}

static Frame *with_axes(Frame *frame) {
    if (frame->figure->axes == AXES_BOX) box_axes_place(frame);
    if (frame->figure->axes == AXES_ORIGIN) origin_axes_place_arrows(frame);
    return frame;
}

Frame *frame_new(Task *task, Page *page, const Figure *figure, const Camera *camera,
                 Occluder occluder, bool complex_plane) {
    return with_axes(unplaced_frame(task, page, figure, camera, occluder, complex_plane));
}

Frame *frame_of_plot(Task *task, Page *page, const Figure *figure, const Camera *camera,
                     AxisScale x_scale) {
    Frame *frame = unplaced_frame(task, page, figure, camera, (Occluder){0}, false);
    frame->rulers[AXIS_X].scale = x_scale;
    if (x_scale != SCALE_NUMBERS && figure->x.label == NULL) frame->rulers[AXIS_X].name = "";
    return with_axes(frame);
}

void frame_avoid(Frame *frame, const Point *points, size_t count) {
    board_add_line(&frame->board, (BoardLine){points, count, false});
}

void frame_avoid_faint(Frame *frame, const Point *points, size_t count) {
    board_add_line(&frame->board, (BoardLine){points, count, true});
}

double frame_cover(const Frame *frame, Spot spot) {
    if (!frame->occluder.covers) return 0;
    const Rect bounds = spot_bounds(spot);
    static const Point shares[] = {{0.5, 0.5}, {0, 0}, {1, 0}, {0, 1}, {1, 1}};
    const size_t count = COUNT(shares);
    double covered = 0;
    for (size_t i = 0; i < count; i++) {
        const Point point = {range_at(bounds.x, shares[i].x), range_at(bounds.y, shares[i].y)};
        covered += frame->occluder.covers(frame->occluder.context, point);
    }
    return covered / (double)count;
}

Spot frame_kept_free(const Frame *frame, Spot label) {
    return spot_padded(label, LINE_CLEARANCE * frame->board.em);
}

void frame_add_inner_label(Frame *frame, Label label) {
    const bool on_map =
        frame->figure->kind == FIGURE_CONTOUR && rect_meets(frame->window, spot_bounds(label.spot));
    label.cuts_lines = true;
    label.has_halo |= frame->has_fill && (on_map || frame_cover(frame, label.spot) > 0);
    board_add_label(&frame->board, label);
}

size_t frame_layout(Frame *frame, const Rect **boxes) {
    if (frame->figure->axes == AXES_ORIGIN) origin_axes_place_numbers(frame);
    legend_place(frame);
    if (frame->figure->axes == AXES_BOX) box_axes_paint_faint_edges(frame);
    if (frame->figure->axes == AXES_ORIGIN && frame->figure->kind == FIGURE_3D) {
        origin_axes_stroke_shafts(frame);
    }
    ARRAY(Rect) free_boxes = {0};
    for (size_t i = 0; i < frame->board.labels.count; i++) {
        const Label *label = &frame->board.labels.items[i];
        if (!label->cuts_lines) continue;
        PUSH(frame->task, &free_boxes, spot_bounds(frame_kept_free(frame, label->spot)));
    }
    *boxes = free_boxes.items;
    return free_boxes.count;
}

static void stroke_whole(Frame *frame, AxisLine line, Pen pen, HiddenLines hidden) {
    if (frame->occluder.stroke && hidden != HIDDEN_SHOW) {
        frame->occluder.stroke(frame->occluder.context, line.from, line.to, pen, hidden);
        return;
    }
    PathStep steps[] = {{.verb = PATH_MOVE, .end = camera_page(&frame->camera, line.from)},
                        {.verb = PATH_LINE, .end = camera_page(&frame->camera, line.to)}};
    page_stroke(frame->page, &(Path){steps, COUNT(steps), COUNT(steps)}, pen);
}

/* The first stretch under a label that ends after `start`, or the line's end. */
static Range next_cut(const Frame *frame, Point from, Point to, double start) {
    Range next = {1, 1};
    for (size_t i = 0; i < frame->board.labels.count; i++) {
        const Label *label = &frame->board.labels.items[i];
        if (!label->cuts_lines) continue;
        const Range cut = spot_clip(frame_kept_free(frame, label->spot), from, to);
        if (cut.low < cut.high && cut.high > start && cut.low < next.low) next = cut;
    }
    return next;
}

void frame_stroke(Frame *frame, AxisLine line, Pen pen, HiddenLines hidden) {
    const Point from = camera_page(&frame->camera, line.from);
    const Point to = camera_page(&frame->camera, line.to);
    for (double start = 0; start < 1;) {
        const Range cut = next_cut(frame, from, to, start);
        if ((cut.low - start) * point_distance(from, to) > pen.width) {
            stroke_whole(frame,
                         (AxisLine){vec_mix(line.from, line.to, start),
                                    vec_mix(line.from, line.to, cut.low)},
                         pen, hidden);
        }
        start = cut.high;
    }
}

static void paint_title(Frame *frame) {
    const double em = frame->board.em;
    const double ink_top = page_ink(frame->page).y.high;
    const double top = isfinite(ink_top) ? ink_top : frame->window.y.high;
    Label title = label_new(frame->task, "--title", frame->figure->title, 1.1 * em);
    title.spot.centre = (Point){range_at(frame->window.x, 0.5), top + 0.8 * em + title.spot.half.y};
    label_paint(frame->task, frame->page, &title);
}

void frame_paint_veiled(Frame *frame) {
    if (frame->figure->axes == AXES_ORIGIN) origin_axes_paint_ticks(frame, true);
}

void frame_finish(Frame *frame) {
    if (frame->figure->axes == AXES_BOX) box_axes_paint(frame);
    if (frame->figure->axes == AXES_ORIGIN) origin_axes_paint(frame);
    legend_paint_samples(frame);
    leaders_paint(frame);
    for (size_t i = 0; i < frame->board.labels.count; i++) {
        label_paint(frame->task, frame->page, &frame->board.labels.items[i]);
    }
    for (size_t i = 0; i < frame->colour_bars.count; i++) {
        colour_bar_paint(frame, &frame->colour_bars.items[i]);
    }
    if (frame->figure->title && *frame->figure->title) paint_title(frame);
}
