/* A plane figure: its items in order, under one frame. */
#include "draw/draw.h"
#include "frame/frame.h"
#include "plot/clip.h"
#include "plot/ink.h"
#include "plot/window.h"

#include <string.h>

static const double CURVE_WIDTH = 0.9;
static const double ARROW_WIDTH = 0.7;

/* For several curves. They differ in lightness too, for grey print and colour-blind readers. */
static const Colour PALETTE[] = {{0.09, 0.33, 0.62}, {0.82, 0.29, 0.12}, {0.11, 0.55, 0.38},
                                 {0.50, 0.24, 0.58}, {0.87, 0.62, 0.05}, {0.27, 0.64, 0.84},
                                 {0.48, 0.32, 0.20}, {0.35, 0.35, 0.35}};

typedef struct {
    const Item *item;
    Pen pen;
    PlotInk ink;
    bool has_head; /* an arrow whose tip is in the window */
} Layer;

/* An axis takes its name from the headers of the data, if they all agree. */
static void name_axis(Axis *axis, int which, const Item *items, size_t count) {
    const char *name = NULL;
    for (const Item *item = items; item < items + count; item++) {
        const char *own = item->kind == ITEM_DATA ? item->data->names[which] : NULL;
        if (own != NULL && name != NULL && strcmp(own, name) != 0) return;
        if (own != NULL) name = own;
    }
    if (axis->label == NULL) axis->label = name;
}

static void require_dates_in_range(Task *task, const Item *item, Range range) {
    Range dates = range_empty();
    for (size_t i = 0; i < item->data->count; i++) {
        dates = range_with(dates, data_curve_point(item->data, i).x);
    }
    if (range_meets(dates, range)) return;
    task_reject(task,
                "%s has dates from %s to %s, all outside -x; in days since 1970 they are %s:%s",
                item->object->name, scale_text(task, SCALE_DATES, dates.low),
                scale_text(task, SCALE_DATES, dates.high), number_text(floor(dates.low), 10).text,
                number_text(ceil(dates.high), 10).text);
}

/* What x stands for, which must be the same in all the data. */
static AxisScale shared_scale(Task *task, const Figure *figure, const Item *items, size_t count) {
    static const char *const NAMES[] = {[SCALE_NUMBERS] = "numbers",
                                        [SCALE_DATES] = "dates",
                                        [SCALE_CLOCK] = "times of day",
                                        [SCALE_MONTHS] = "months"};
    const Item *first = NULL;
    for (const Item *item = items; item < items + count; item++) {
        if (item->kind != ITEM_DATA) continue;
        if (first == NULL) first = item;
        if (item->data->scale == SCALE_DATES && figure->x.interval.given) {
            require_dates_in_range(task, item, figure->x.interval.range);
        }
        if (item->data->scale == first->data->scale) continue;
        task_reject(task, "%s has %s for x, but %s has %s; they cannot share an axis",
                    first->object->name, NAMES[first->data->scale], item->object->name,
                    NAMES[item->data->scale]);
    }
    return first != NULL ? first->data->scale : SCALE_NUMBERS;
}

static bool takes_a_colour(const Item *item) {
    return !item_is_mark(item) && !item->object->style.line.given;
}

static void choose_pens(Layer *layers, size_t count) {
    size_t curves = 0;
    for (size_t i = 0; i < count; i++) {
        if (takes_a_colour(layers[i].item)) curves++;
    }
    size_t used = 0;
    for (size_t i = 0; i < count; i++) {
        const Item *item = layers[i].item;
        const Style *style = &item->object->style;
        Pen *pen = &layers[i].pen;
        pen->width = item->kind == ITEM_ARROW ? ARROW_WIDTH : CURVE_WIDTH;
        if (style->line_width > 0) pen->width = style->line_width;
        if (style->line.given) pen->colour = style->line.colour;
        if (curves > 1 && takes_a_colour(item)) pen->colour = PALETTE[used++ % COUNT(PALETTE)];
    }
}

static void ink_mark(const Easel *easel, Layer *layer) {
    Task *task = easel->setting.task;
    const Rect window = rect_padded(easel->window, 1e-6);
    Point *ends = NEW(task, Point, 2);
    ends[0] = easel_page(easel, layer->item->ends[0]);
    ends[1] = easel_page(easel, layer->item->ends[1]);
    layer->has_head = layer->item->kind == ITEM_ARROW && rect_holds(window, ends[1]);
    if (!clip_line(window, &ends[0], &ends[1])) return;
    if (layer->item->kind == ITEM_POINT || point_distance(ends[0], ends[1]) == 0) {
        PUSH(task, &layer->ink.dots, (Dot){ends[0], false});
    } else {
        PUSH(task, &layer->ink.polylines, (Polyline){ends, 2});
    }
}

static void ink_layer(const Easel *easel, Frame *frame, Layer *layer) {
    const Item *item = layer->item;
    PlotInk *ink = &layer->ink;
    if (item_is_mark(item)) {
        ink_mark(easel, layer);
    } else {
        *ink = item->kind == ITEM_DATA ? ink_of_data(easel, item) : ink_of_shape(easel, item);
    }
    if (ink->polylines.count + ink->dots.count == 0) {
        task_warn(easel->setting.task, "nothing of %s lies within the ranges", item->object->name);
    }
    if (item->object->style.line.none) return;
    for (size_t i = 0; i < ink->polylines.count; i++) {
        frame_avoid(frame, ink->polylines.items[i].points, ink->polylines.items[i].count);
    }
    for (size_t i = 0; i < ink->dots.count; i++) {
        frame_avoid(frame, &ink->dots.items[i].centre, 1);
    }
}

static void label_layer(Frame *frame, const Layer *layer) {
    const Object *object = layer->item->object;
    const PlotInk *ink = &layer->ink;
    if (object->label == NULL) return;
    if (!item_is_mark(layer->item)) {
        const bool dotted =
            layer->item->kind == ITEM_DATA && ink->dots.count > 0 && !layer->item->data->is_polygon;
        if (object->style.line.none) return;
        frame_legend(frame, object->label, layer->pen, dotted ? LEGEND_LINE_AND_DOT : LEGEND_LINE);
    } else if (ink->dots.count > 0) {
        frame_label(frame, object->label, ink->dots.items[0].centre, (Point){0, 0},
                    layer->pen.colour);
    } else if (ink->polylines.count > 0) {
        const Point *ends = ink->polylines.items[0].points;
        frame_label(frame, object->label, ends[1], point_unit(point_sub(ends[1], ends[0])),
                    layer->pen.colour);
    }
}

static void paint_line(Task *task, Page *page, Layer *layer) {
    if (layer->item->kind == ITEM_ARROW && layer->ink.polylines.count > 0) {
        const Point *ends = layer->ink.polylines.items[0].points;
        const Point along = point_sub(ends[1], ends[0]);
        const Point end =
            layer->has_head ? mark_arrowhead(task, page, ends[1], along, layer->pen) : ends[1];
        if (point_dot(point_sub(end, ends[0]), along) <= 0) return;
        path_move(task, &layer->ink.path, ends[0]);
        path_line(task, &layer->ink.path, end);
    }
    page_stroke(page, &layer->ink.path, layer->pen);
}

static void paint_dots(Task *task, Page *page, const Layer *layer, bool hollow) {
    const double radius = DOT_RADIUS + greater(layer->pen.width - CURVE_WIDTH, 0);
    for (size_t i = 0; i < layer->ink.dots.count; i++) {
        const Dot dot = layer->ink.dots.items[i];
        if (dot.hollow == hollow) {
            mark_dot(task, page, dot.centre, radius, layer->pen.colour, hollow);
        }
    }
}

/* The axes lie under the curves, and the dots over them; a filled dot wins over a hollow one. */
static void paint(Task *task, Page *page, Frame *frame, Layer *layers, size_t count) {
    const Rect *boxes = NULL;
    frame_layout(frame, &boxes);
    frame_finish(frame);
    for (int pass = 0; pass < 3; pass++) {
        for (Layer *layer = layers; layer < layers + count; layer++) {
            if (layer->item->object->style.line.none) continue;
            if (pass == 0) paint_line(task, page, layer);
            if (pass > 0) paint_dots(task, page, layer, pass == 1);
        }
    }
}

Drawing draw_plot(Task *task, const Figure *figure) {
    const size_t count = figure->objects.count;
    Item *items = NEW(task, Item, count);
    Layer *layers = NEW(task, Layer, count);
    for (size_t i = 0; i < count; i++) {
        items[i] = item_read(task, figure, &figure->objects.items[i]);
        layers[i].item = &items[i];
    }
    Figure named = *figure;
    name_axis(&named.x, 0, items, count);
    name_axis(&named.y, 1, items, count);
    choose_pens(layers, count);

    const AxisScale scale = shared_scale(task, figure, items, count);
    const Camera camera = plot_camera(task, figure, items, count, scale);
    Page *page = page_new(task, figure->tolerance);
    Budget budget = budget_new();
    const Box limits = {camera.box.x, camera.box.y, {-INFINITY, INFINITY}};
    const Rect window =
        rect_with(rect_with(rect_empty(), camera_page(&camera, box_corner(camera.box, 0))),
                  camera_page(&camera, box_corner(camera.box, 3)));
    const Easel easel = {{task, &camera, limits, figure->tolerance, &budget},
                         window,
                         figure->method,
                         {figure->tolerance, page_quantum(page)},
                         figure->axes != AXES_NONE};
    Frame *frame = frame_of_plot(task, page, &named, &camera, scale);
    for (size_t i = 0; i < count; i++) {
        ink_layer(&easel, frame, &layers[i]);
    }
    for (size_t i = 0; i < count; i++) {
        label_layer(frame, &layers[i]);
    }
    paint(task, page, frame, layers, count);
    return (Drawing){page, camera, budget.evaluations};
}
