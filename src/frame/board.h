/* What lies where on the page, so that each new label can find a free place. */
#ifndef RELIEF_FRAME_BOARD_H
#define RELIEF_FRAME_BOARD_H

#include "page/page.h"

/* A rectangle that may be turned. */
typedef struct {
    Point centre;
    Point along; /* the unit vector of its width */
    Point half;  /* of its width and height */
} Spot;

typedef struct {
    const Text *text;
    Point middle; /* the point of the text that lies at the spot's centre */
    Spot spot;
    Colour colour;
    bool cuts_lines;
    bool has_halo; /* to be read on a fill */
} Label;

typedef struct {
    const Point *points;
    size_t count;
    bool faint; /* as a mesh is */
} BoardLine;

typedef struct {
    BoardLine line;
    Rect bounds;
} BoundedLine;

typedef struct {
    Task *task;
    double em; /* the font size */
    ARRAY(Label) labels;
    ARRAY(BoardLine) waiting; /* lines are cut up and measured only when a label asks about them */
    ARRAY(BoundedLine) pieces;
} Board;

static inline Point point_turned(Point a) {
    return (Point){-a.y, a.x};
}

static inline Point point_step(Point from, Point direction, double distance) {
    return point_add(from, point_scale(direction, distance));
}

/* How far the spot reaches from its centre in the direction of a unit vector. */
double spot_reach(Spot spot, Point direction);
Spot spot_padded(Spot spot, double margin);
Rect spot_bounds(Spot spot);
bool spots_meet(Spot a, Spot b);

/* Moves the spot from `anchor` along a unit vector until `gap` lies between them. */
Spot spot_beside(Spot spot, Point anchor, Point direction, double gap);

/* The shares of the way from a to b that lie in the spot; low > high if none do. */
Range spot_clip(Spot spot, Point a, Point b);

/* A black, level label at the page's origin. */
Label label_new(Task *task, const char *what, const char *source, double size);

/* Gives a label other heights than those of its ink, so that several can share a baseline. */
void label_set_heights(Label *label, Range heights);
Range label_heights(const Label *label);
void label_paint(Task *task, Page *page, const Label *label);

void board_add_line(Board *board, BoardLine line);
void board_add_segment(Board *board, Point a, Point b);
void board_add_label(Board *board, Label label);

/* The length of the lines within a spot. A dot counts as a short line. */
double board_ink(Board *board, Spot spot);

/* The same without the faint ones, and without a dot at the anchor of the label that asks. */
double board_bold_ink(Board *board, Spot spot, Point anchor);

/* Whether a spot comes too near another, or any label, to be read apart from it. */
bool spots_crowd(const Board *board, Spot a, Spot b);
bool board_crowds(const Board *board, Spot spot);

/* Moves a spot along a unit vector until it crowds no label. */
Spot board_push_clear(const Board *board, Spot spot, Point direction);

#endif
