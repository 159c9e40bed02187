#include "frame/ruler.h"

enum { MOST_PARTS = 10, MOST_NUDGES = 6 };

/* In em. */
static const double SHORTEST_RULER = 1.0;
static const double NUMBER_GAP = 0.28;
static const double CORNER_GAP = 0.65; /* more, between the end numbers of two rulers */
static const double LEAST_GIVE = 0.4;  /* how far even a narrow number may move for that */
static const double NAME_GAP = 0.55;
static const double NAME_GAP_IN_LINE = 0.85; /* lest a name and a number read as one */
static const double LONG_NAME = 2.2;
static const double DIGIT_HEIGHT = 0.67;

static bool runs_across(const Ruler *ruler) {
    return fabs(ruler->outward.y) > 0.5;
}

Spot ruler_number_spot(const Ruler *ruler, const Board *board, const PlacedTick *mark) {
    /* A number straight beyond a slanting tick would seem to belong to the next one. */
    const Point way = point_unit(point_step(point_unit(ruler->tick), ruler->outward, 0.6));
    Spot spot = mark->number.spot;
    const double clearance = NUMBER_GAP * board->em + spot_reach(spot, ruler->outward);
    spot.centre = point_step(point_add(mark->foot, ruler->tick), way,
                             clearance / point_dot(way, ruler->outward));
    return spot;
}

/* Numbers in a row share the height of their tops, and so a baseline. */
static void align_numbers(Ruler *ruler, double em) {
    double top = DIGIT_HEIGHT * em;
    for (size_t i = 0; i < ruler->marks.count && runs_across(ruler); i++) {
        top = greater(top, label_heights(&ruler->marks.items[i].number).high);
    }
    for (size_t i = 0; i < ruler->marks.count; i++) {
        Label *number = &ruler->marks.items[i].number;
        label_set_heights(number, range_with(range_with(label_heights(number), 0), top));
    }
}

PlacedTick ruler_mark(const Ruler *ruler, const Board *board, Tick tick) {
    const double share = (tick.value - ruler->range.low) / range_width(ruler->range);
    return (PlacedTick){.value = tick.value,
                        .foot = point_mix(ruler->from, ruler->to, clamp(share, 0, 1)),
                        .number = label_new(board->task, "a tick", tick.text, board->em)};
}

static void set_marks(Ruler *ruler, Board *board, Ticks ticks) {
    ruler->marks.count = 0;
    ruler->note = ticks.note;
    for (size_t i = 0; i < ticks.list.count; i++) {
        PUSH(board->task, &ruler->marks, ruler_mark(ruler, board, ticks.list.items[i]));
    }
    ARRAY_FREE(board->task, &ticks.list);
    align_numbers(ruler, board->em);
}

static bool numbers_have_room(const Ruler *ruler, const Board *board) {
    for (size_t i = 1; i < ruler->marks.count; i++) {
        Spot spot = ruler_number_spot(ruler, board, &ruler->marks.items[i]);
        spot.half = point_step(spot.half, (Point){0.6, 0.35}, board->em);
        if (spots_meet(spot, ruler_number_spot(ruler, board, &ruler->marks.items[i - 1]))) {
            return false;
        }
    }
    return true;
}

bool ruler_try_rung(Ruler *ruler, Board *board, int rung) {
    ruler->rung = rung;
    set_marks(ruler, board,
              ruler->scale != SCALE_NUMBERS
                  ? time_ticks_on_rung(board->task, ruler->range, ruler->scale, rung)
                  : ticks_on_rung(board->task, ruler->range, ruler->axis->interval.in_pi, rung));
    return numbers_have_room(ruler, board);
}

static void keep_outer_marks(Ruler *ruler) {
    if (ruler->marks.count <= 2) return;
    ruler->marks.items[1] = ruler->marks.items[ruler->marks.count - 1];
    ruler->marks.count = 2;
}

static void choose_round_marks(Ruler *ruler, Board *board) {
    const double parts = clamp(ruler_length(ruler) / (ruler->spacing * board->em), 1, MOST_PARTS);
    int rung = ruler->scale != SCALE_NUMBERS
                   ? time_ticks_rung(ruler->range, ruler->scale, parts)
                   : ticks_rung(ruler->range, ruler->axis->interval.in_pi, parts);
    for (int i = 0; i < 6 && !ruler_try_rung(ruler, board, rung); i++) {
        rung++;
    }
    /* Three numbers show a scale best, and it takes two to show it at all. */
    for (int i = 0; i < 3 && ruler->marks.count < 3; i++) {
        const size_t count = ruler->marks.count;
        if (ruler_try_rung(ruler, board, --rung)) continue;
        if (count < 2) {
            keep_outer_marks(ruler);
        } else {
            ruler_try_rung(ruler, board, rung + 1);
        }
        return;
    }
}

void ruler_choose_marks(Ruler *ruler, Board *board, const Definitions *definitions) {
    if (!(ruler_length(ruler) >= SHORTEST_RULER * board->em)) return;
    if (ruler->axis->ticks_given) {
        const Ticks ticks = ticks_as_typed(board->task, definitions, ruler->axis, ruler->range);
        set_marks(ruler, board,
                  ruler->scale == SCALE_NUMBERS
                      ? ticks
                      : time_ticks_in_full(board->task, ticks, ruler->scale));
    } else {
        choose_round_marks(ruler, board);
    }
}

/* The spot of a number that has given way toward the middle of its ruler. */
static Spot nudged_spot(const Ruler *ruler, const Board *board, const PlacedTick *mark,
                        int nudges) {
    const Point inward = point_unit(point_sub(point_mix(ruler->from, ruler->to, 0.5), mark->foot));
    Spot spot = ruler_number_spot(ruler, board, mark);
    const double give = greater(spot_reach(spot, inward), LEAST_GIVE * board->em);
    spot.centre = point_step(spot.centre, inward, give * nudges / MOST_NUDGES);
    return spot;
}

void rulers_share_corner(Ruler *one, Ruler *other, const Board *board) {
    if (one->marks.count == 0 || other->marks.count == 0) return;
    for (int ends = 0; ends < 4; ends++) {
        PlacedTick *a = &one->marks.items[ends % 2 ? one->marks.count - 1 : 0];
        PlacedTick *b = &other->marks.items[ends / 2 ? other->marks.count - 1 : 0];
        for (int nudges = 0; nudges <= MOST_NUDGES; nudges++) {
            Spot spot = nudged_spot(one, board, a, nudges);
            if (nudges < MOST_NUDGES) spot.half.x += CORNER_GAP * board->em;
            if (spots_crowd(board, spot, nudged_spot(other, board, b, nudges))) continue;
            if (nudges > 0) a->nudges = b->nudges = nudges;
            break;
        }
    }
}

void ruler_place_numbers(const Ruler *ruler, Board *board) {
    for (size_t i = 0; i < ruler->marks.count; i++) {
        const PlacedTick *mark = &ruler->marks.items[i];
        const bool at_end = i == 0 || i + 1 == ruler->marks.count;
        Label number = mark->number;
        for (int k = 0; k <= (at_end ? MOST_NUDGES : 0); k++) {
            /* Further in first, and then back toward its tick. */
            const int nudges = mark->nudges + k <= MOST_NUDGES ? mark->nudges + k : MOST_NUDGES - k;
            number.spot = nudged_spot(ruler, board, mark, nudges);
            if (board_crowds(board, number.spot)) continue;
            if (board_ink(board, spot_padded(number.spot, 0.1 * board->em)) > 0) continue;
            board_add_label(board, number);
            break;
        }
    }
}

bool ruler_name(const Ruler *ruler, Board *board, Label *name) {
    const char *text = ruler->name;
    if (ruler->note) {
        text = *text ? task_format(board->task, "%s %s", text, ruler->note) : ruler->note;
    }
    if (!*text) return false;
    *name = label_new(board->task, ruler->option, text, board->em);
    return true;
}

/* How far the tick marks and the numbers reach beyond the line. */
static double depth_of_numbers(const Ruler *ruler, const Board *board) {
    double depth = 0;
    for (size_t i = 0; i < ruler->marks.count; i++) {
        const Spot spot = ruler_number_spot(ruler, board, &ruler->marks.items[i]);
        depth = greater(depth, point_dot(point_sub(spot.centre, ruler->from), ruler->outward) +
                                   spot_reach(spot, ruler->outward));
    }
    return depth;
}

void ruler_place_name(const Ruler *ruler, Board *board) {
    Label name;
    if (!(ruler_length(ruler) >= SHORTEST_RULER * board->em)) return;
    if (!ruler_name(ruler, board, &name)) return;
    if (2 * name.spot.half.x > LONG_NAME * board->em) {
        /* It reads from the left, or from below where the ruler is upright. */
        const Point along = point_turned(ruler->outward);
        name.spot.along = point_scale(along, along.x + 1e-6 * along.y < 0 ? -1 : 1);
    }
    const double depth = greater(depth_of_numbers(ruler, board), point_length(ruler->tick));
    const bool in_line = fabs(point_dot(name.spot.along, ruler->outward)) > 0.85;
    const double gap = (in_line ? NAME_GAP_IN_LINE : NAME_GAP) * board->em;
    name.spot.centre = point_step(point_mix(ruler->from, ruler->to, 0.5), ruler->outward,
                                  depth + gap + spot_reach(name.spot, ruler->outward));
    name.spot = board_push_clear(board, name.spot, ruler->outward);
    board_add_label(board, name);
}

void ruler_add_tick_marks(const Ruler *ruler, Task *task, Path *path) {
    for (size_t i = 0; i < ruler->marks.count; i++) {
        path_move(task, path, ruler->marks.items[i].foot);
        path_line(task, path, point_add(ruler->marks.items[i].foot, ruler->tick));
    }
}
