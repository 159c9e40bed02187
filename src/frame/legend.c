/* A column of samples of the curves, each with its label. */
#include "frame/parts.h"

/* In em. */
static const double SAMPLE_LENGTH = 1.9;
static const double SAMPLE_GAP = 0.5;
static const double ROW_GAP = 0.3;
static const double MARGIN = 0.8;
static const double MATH_AXIS = 0.25;

void frame_legend(Frame *frame, const char *text, Pen pen, LegendSample sample) {
    const double em = frame->board.em;
    Label label = label_new(frame->task, "--label", text, em);
    label_set_heights(&label, range_with(range_with(label_heights(&label), -0.25 * em), 0.75 * em));
    PUSH(frame->task, &frame->legend, (LegendEntry){.label = label, .pen = pen, .sample = sample});
}

static Point half_size_of(const Frame *frame) {
    const double em = frame->board.em;
    Point half = {0, -ROW_GAP * em / 2};
    for (size_t i = 0; i < frame->legend.count; i++) {
        const Point row = frame->legend.items[i].label.spot.half;
        half.x = greater(half.x, row.x + (SAMPLE_LENGTH + SAMPLE_GAP) * em / 2);
        half.y += row.y + ROW_GAP * em / 2;
    }
    return half;
}

/* Tries a grid of places, the corners first and then those along the sides. */
static bool find_room_inside(Frame *frame, Spot *spot) {
    static const double shares[] = {1, 0, 0.5, 0.875, 0.125, 0.75, 0.25, 0.625, 0.375};
    const double margin = MARGIN * frame->board.em;
    const Rect centres = {range_padded(frame->window.x, -spot->half.x - margin),
                          range_padded(frame->window.y, -spot->half.y - margin)};
    if (range_width(centres.x) < 0 || range_width(centres.y) < 0) return false;
    for (int inner = 0; inner <= 2; inner++) {
        for (size_t i = 0; i < COUNT(shares) * COUNT(shares); i++) {
            const size_t row = i / COUNT(shares);
            const size_t column = i % COUNT(shares);
            if ((row > 1) + (column > 1) != inner) continue;
            spot->centre =
                (Point){range_at(centres.x, shares[column]), range_at(centres.y, shares[row])};
            const Spot roomy = spot_padded(*spot, 0.7 * margin);
            if (!board_crowds(&frame->board, roomy) && board_ink(&frame->board, roomy) == 0) {
                return true;
            }
        }
    }
    return false;
}

static Spot room_outside(const Frame *frame, Spot spot) {
    const double margin = (frame->figure->axes == AXES_ORIGIN ? 3 : 1.3) * frame->board.em;
    spot.centre =
        (Point){frame->window.x.high + margin + spot.half.x, frame->window.y.high - spot.half.y};
    return board_push_clear(&frame->board, spot, (Point){1, 0});
}

void legend_place(Frame *frame) {
    if (frame->legend.count == 0) return;
    const double em = frame->board.em;
    Spot spot = {.along = {1, 0}, .half = half_size_of(frame)};
    if (!find_room_inside(frame, &spot)) spot = room_outside(frame, spot);
    const double left = spot.centre.x - spot.half.x;
    double top = spot.centre.y + spot.half.y;
    for (size_t i = 0; i < frame->legend.count; i++) {
        LegendEntry *entry = &frame->legend.items[i];
        Spot *row = &entry->label.spot;
        row->centre =
            (Point){left + (SAMPLE_LENGTH + SAMPLE_GAP) * em + row->half.x, top - row->half.y};
        entry->sample_start = (Point){left, row->centre.y - entry->label.middle.y + MATH_AXIS * em};
        board_add_label(&frame->board, entry->label);
        top -= 2 * row->half.y + ROW_GAP * em;
    }
}

void legend_paint_samples(Frame *frame) {
    for (size_t i = 0; i < frame->legend.count; i++) {
        const LegendEntry *entry = &frame->legend.items[i];
        const Point start = entry->sample_start;
        const Point end = {start.x + SAMPLE_LENGTH * frame->board.em, start.y};
        PathStep steps[] = {{.verb = PATH_MOVE, .end = start}, {.verb = PATH_LINE, .end = end}};
        if (entry->sample != LEGEND_DOT) {
            page_stroke(frame->page, &(Path){steps, COUNT(steps), COUNT(steps)}, entry->pen);
        }
        if (entry->sample != LEGEND_LINE) {
            mark_dot(frame->task, frame->page, point_mix(start, end, 0.5), 1 + entry->pen.width,
                     entry->pen.colour, false);
        }
    }
}
