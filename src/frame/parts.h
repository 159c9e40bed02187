/* The inside of a frame, shared by its parts. */
#ifndef RELIEF_FRAME_PARTS_H
#define RELIEF_FRAME_PARTS_H

#include "frame/frame.h"
#include "frame/ruler.h"

enum { AXIS_X, AXIS_Y, AXIS_Z, AXIS_COUNT };

static const Pen RULER_PEN = {.width = 0.4};
static const double TICK_LENGTH = 0.33; /* em */

typedef struct {
    Vec3 from, to;
} AxisLine;

typedef struct {
    Label label;
    Pen pen;
    LegendSample sample;
    Point sample_start;
} LegendEntry;

typedef struct {
    const double *edges; /* count + 1 */
    const Colour *colours;
    size_t count;
    bool of_phase;
} ColourBar;

typedef struct {
    Point from, to;
    Colour colour;
} Leader;

struct Frame {
    Task *task;
    Page *page;
    const Figure *figure;
    Camera camera;
    Occluder occluder;
    Rect window; /* the bounds of the box on the page */
    bool has_fill;
    Board board;
    Ruler rulers[AXIS_COUNT];
    AxisLine axes[AXIS_COUNT]; /* the edge of each ruler, or its whole arrow */
    Vec3 crossing;             /* of the arrows */
    ARRAY(Leader) leaders;
    ARRAY(LegendEntry) legend;
    ARRAY(ColourBar) colour_bars;
};

static inline Vec3 axis_direction(int axis) {
    return (Vec3){axis == AXIS_X, axis == AXIS_Y, axis == AXIS_Z};
}

/* Strokes a line but for the parts that lie under labels or, by `hidden`, behind surfaces. */
void frame_stroke(Frame *frame, AxisLine line, Pen pen, HiddenLines hidden);

/* The share of a spot that lies on surfaces, judged from a few of its points. */
double frame_cover(const Frame *frame, Spot spot);

/* What lines leave free around a label. */
Spot frame_kept_free(const Frame *frame, Spot label);

/* Adds a label that may lie over the objects. */
void frame_add_inner_label(Frame *frame, Label label);

void box_axes_place(Frame *frame);
void box_axes_paint_faint_edges(Frame *frame);
void box_axes_paint(Frame *frame);

/* The arrows come before the objects' labels, and the numbers after them. */
void origin_axes_place_arrows(Frame *frame);
void origin_axes_place_numbers(Frame *frame);
void origin_axes_paint(Frame *frame);

/* In 3D these go among the objects, and origin_axes_paint leaves them out. */
void origin_axes_stroke_shafts(Frame *frame);
void origin_axes_paint_ticks(Frame *frame, bool veiled);

/* Whether an arrow passes through a spot. */
bool origin_axes_meet(const Frame *frame, Spot spot);

void leaders_paint(Frame *frame);

void legend_place(Frame *frame);
void legend_paint_samples(Frame *frame);

/* Paints a bar to the right of all that is on the page. */
void colour_bar_paint(Frame *frame, const ColourBar *bar);

#endif
