/* The key to a fill's colours. */
#include "figure/colormap.h"
#include "frame/parts.h"

#include <string.h>

enum { SMOOTH_BANDS = 96 };

/* In em. */
static const double BAR_WIDTH = 1.0;
static const double BAR_MARGIN = 1.5;

static bool same_bars(const ColourBar *a, const ColourBar *b) {
    if (a->count != b->count || a->edges[a->count] != b->edges[b->count]) return false;
    for (size_t i = 0; i < a->count; i++) {
        const Colour one = a->colours[i];
        const Colour other = b->colours[i];
        if (a->edges[i] != b->edges[i] || one.red != other.red || one.green != other.green ||
            one.blue != other.blue) {
            return false;
        }
    }
    return true;
}

static void add_bar(Frame *frame, ColourBar bar) {
    if (bar.count == 0 || !(bar.edges[0] < bar.edges[bar.count])) return;
    for (size_t i = 0; i < frame->colour_bars.count; i++) {
        if (same_bars(&bar, &frame->colour_bars.items[i])) return;
    }
    PUSH(frame->task, &frame->colour_bars, bar);
}

static Colour on_white(Colour colour, double opacity) {
    return (Colour){mix(1, colour.red, opacity), mix(1, colour.green, opacity),
                    mix(1, colour.blue, opacity)};
}

void frame_colorbar(Frame *frame, const Style *style, Range heights) {
    if (style->fill == FILL_NONE || style->fill == FILL_PLAIN) return;
    const bool of_phase = style->fill != FILL_HEIGHT;
    const Range range = of_phase ? (Range){-PI, PI} : heights;
    const size_t count = style->fill == FILL_QUADRANT ? 4 : SMOOTH_BANDS;
    double *edges = NEW(frame->task, double, count + 1);
    Colour *colours = NEW(frame->task, Colour, count);
    for (size_t i = 0; i < count; i++) {
        const double share = ((double)i + 0.5) / (double)count;
        edges[i] = range_at(range, (double)i / (double)count);
        colours[i] = on_white(of_phase ? phase_colour(style->fill, range_at(range, share))
                                       : colormap_at(style->colormap, share),
                              style->opacity);
    }
    edges[count] = range.high;
    add_bar(frame, (ColourBar){edges, colours, count, of_phase});
}

void frame_colorbar_bands(Frame *frame, const double *heights, const Colour *colours,
                          size_t count) {
    if (count == 0) return;
    double *own_heights = NEW(frame->task, double, count + 1);
    Colour *own_colours = NEW(frame->task, Colour, count);
    memcpy(own_heights, heights, (count + 1) * sizeof *heights);
    memcpy(own_colours, colours, count * sizeof *colours);
    add_bar(frame, (ColourBar){own_heights, own_colours, count, false});
}

static void add_rectangle(Task *task, Path *path, Rect rect) {
    path_move(task, path, (Point){rect.x.low, rect.y.low});
    path_line(task, path, (Point){rect.x.high, rect.y.low});
    path_line(task, path, (Point){rect.x.high, rect.y.high});
    path_line(task, path, (Point){rect.x.low, rect.y.high});
    path_close(task, path);
}

/* Each band runs on to the top, under those that follow, so no viewer can show a seam. */
static void paint_bands(Frame *frame, const ColourBar *bar, Range range, Rect place) {
    Path path = {0};
    for (size_t i = 0; i < bar->count; i++) {
        const double bottom = range_at(place.y, (bar->edges[i] - range.low) / range_width(range));
        path.count = 0;
        add_rectangle(frame->task, &path, (Rect){place.x, {bottom, place.y.high}});
        page_fill(frame->page, &path, bar->colours[i]);
    }
    ARRAY_FREE(frame->task, &path);
}

static Rect place_of_bar(const Frame *frame) {
    const double em = frame->board.em;
    const Rect ink = page_ink(frame->page);
    const double left =
        (isfinite(ink.x.high) ? ink.x.high : frame->window.x.high) + BAR_MARGIN * em;
    const double inset = frame->figure->kind == FIGURE_3D ? 0.17 : 0;
    return (Rect){{left, left + BAR_WIDTH * em},
                  range_padded(frame->window.y, -inset * range_width(frame->window.y))};
}

void colour_bar_paint(Frame *frame, const ColourBar *bar) {
    const Rect place = place_of_bar(frame);
    const Axis axis = {.interval.in_pi = bar->of_phase || frame->figure->z.interval.in_pi};
    Board board = {.task = frame->task, .em = frame->board.em};
    Ruler ruler = {.axis = &axis,
                   .option = "--colorbar",
                   .name = bar->of_phase ? "phase" : "",
                   .range = {bar->edges[0], bar->edges[bar->count]},
                   .from = {place.x.high, place.y.low},
                   .to = {place.x.high, place.y.high},
                   .outward = {1, 0},
                   .tick = {TICK_LENGTH * board.em, 0},
                   .spacing = bar->of_phase ? range_width(place.y) / (4 * board.em) : 2.6};
    ruler_choose_marks(&ruler, &board, &frame->figure->definitions);
    ruler_place_numbers(&ruler, &board);
    ruler_place_name(&ruler, &board);

    paint_bands(frame, bar, ruler.range, place);
    Path lines = {0};
    add_rectangle(frame->task, &lines, place);
    ruler_add_tick_marks(&ruler, frame->task, &lines);
    page_stroke(frame->page, &lines, RULER_PEN);
    for (size_t i = 0; i < board.labels.count; i++) {
        label_paint(frame->task, frame->page, &board.labels.items[i]);
    }
}
