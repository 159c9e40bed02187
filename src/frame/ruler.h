/* A scale along a straight line of the page: its tick marks, numbers and name. */
#ifndef RELIEF_FRAME_RULER_H
#define RELIEF_FRAME_RULER_H

#include "frame/board.h"
#include "frame/time_ticks.h"

typedef enum { TICK_ROUND, TICK_EXTREME, TICK_INTERCEPT } TickKind;

typedef struct {
    double value;
    Point foot; /* on the line */
    Label number;
    int nudges;    /* by which the number gives way at a corner */
    TickKind kind; /* one that the user listed counts as round */
    bool numbered; /* on an arrow: its number has found a place */
} PlacedTick;

typedef ARRAY(PlacedTick) PlacedTicks;

typedef struct {
    const Axis *axis;
    const char *option; /* that gives its name, for messages */
    const char *name;
    Range range;
    AxisScale scale;
    Point from, to; /* where the range starts and ends */
    Point outward;  /* the unit normal on the side of the numbers */
    Point tick;     /* from the foot of a tick mark to its end */
    double spacing; /* the least pleasant distance between ticks, in em */
    PlacedTicks marks;
    int rung;         /* of round ticks */
    const char *note; /* of the ticks */
} Ruler;

static inline double ruler_length(const Ruler *ruler) {
    return point_distance(ruler->from, ruler->to);
}

/* Picks ticks whose numbers have room beside one another: none on a ruler that is too short. */
void ruler_choose_marks(Ruler *ruler, Board *board, const Definitions *definitions);

PlacedTick ruler_mark(const Ruler *ruler, const Board *board, Tick tick);

/* Sets the round ticks of one rung. Returns whether their numbers have room. */
bool ruler_try_rung(Ruler *ruler, Board *board, int rung);

/* Where a mark's number belongs. */
Spot ruler_number_spot(const Ruler *ruler, const Board *board, const PlacedTick *mark);

/* The name with the note of the ticks. Returns false if there is neither. */
bool ruler_name(const Ruler *ruler, Board *board, Label *name);

/* Parts the end numbers of two rulers that meet, if a little from each will do. */
void rulers_share_corner(Ruler *one, Ruler *other, const Board *board);

/* For a ruler with nothing but other rulers on its outer side. A number that finds no room is left
 * out. Numbers go first, for all rulers, and then names. */
void ruler_place_numbers(const Ruler *ruler, Board *board);
void ruler_place_name(const Ruler *ruler, Board *board);

void ruler_add_tick_marks(const Ruler *ruler, Task *task, Path *path);

#endif
