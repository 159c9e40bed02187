/* The place of an object's label: as near to its anchor as the lines and other labels allow. */
#include "frame/parts.h"

enum { DIRECTIONS = 16, RINGS = 3 };

static const double LEADER_WIDTH = 0.3;
static const double LEADER_GAP = 2.6; /* pt from the anchor, which may be a dot */

/* In em. */
static const double LABEL_GAP = 0.38;
static const double RING_STEP = 0.35;
static const double LEADER_LENGTH = 2.2;
static const double LEADER_STEP = 1.3;
static const double STRAY = 2; /* a label that was pushed further than this needs a leader */

static Point direction_at(double angle) {
    return (Point){cos(angle), sin(angle)};
}

static Spot spot_at(const Frame *frame, const LabelWish *wish, Spot spot, Point way, int ring) {
    const double em = frame->board.em;
    const double gap = em * (wish->placing.leader ? LEADER_LENGTH + LEADER_STEP * ring
                                                  : LABEL_GAP + RING_STEP * ring);
    if (wish->stance != STANCE_BESIDE_LINE || wish->placing.leader) {
        return spot_beside(spot, wish->anchor, way, gap);
    }
    spot.centre = point_step(wish->anchor, way, spot_reach(spot, way) + 0.8 * gap);
    return spot;
}

/* The length of the bold lines that pass between a label and its anchor, in a strip 1 pt wide. */
static double ink_between(Board *board, Point anchor, Spot label) {
    const Point way = point_unit(point_sub(label.centre, anchor));
    const double length = point_distance(anchor, label.centre) - LEADER_GAP;
    const Spot strip = {point_step(label.centre, way, -length / 2), way, {length / 2, 0.5}};
    return board_bold_ink(board, strip, anchor);
}

/* Lower is better. A mesh or a fill under a label is no reason to leave its object, but a bold line
 * is, and so is an axis, beside which it would pass for a number. */
static double cost_of_spot(Frame *frame, const LabelWish *wish, Spot spot) {
    Board *board = &frame->board;
    const double width = 2 * spot.half.x + board->em;
    const double bold = board_bold_ink(board, frame_kept_free(frame, spot), wish->anchor);
    const double cost = (bold > 0 ? 1.5 + bold / width : 0) +
                        (origin_axes_meet(frame, spot_padded(spot, 0.6 * board->em)) ? 0.35 : 0);
    const double between = lesser(ink_between(board, wish->anchor, spot), 3);
    if (wish->placing.leader) return cost + 2 * frame_cover(frame, spot) + 0.15 * between;
    return cost + 0.1 * frame_cover(frame, spot) + (between > 0 ? 1.2 : 0);
}

/* Both sides of a line are nearly as good. */
static double cost_of_turn(const LabelWish *wish, double turn) {
    if (wish->stance == STANCE_BESIDE_LINE && turn > PI / 2) return 0.2 + 0.4 * (PI - turn);
    return 0.4 * turn;
}

/* A leader slants, so that it is not taken for a part of the figure. */
static double wanted_angle(const LabelWish *wish) {
    if (point_length(wish->away) == 0) return PI / 4;
    const double angle = atan2(wish->away.y, wish->away.x);
    return wish->placing.leader && wish->stance == STANCE_BESIDE_POINT ? angle + PI / 4 : angle;
}

typedef struct {
    Spot spot;
    double cost;
} LabelSpot;

static void try_around(Frame *frame, const LabelWish *wish, double handicap, LabelSpot *best) {
    const double wanted = wanted_angle(wish);
    for (int ring = 0; ring < RINGS; ring++) {
        for (int i = 0; i < DIRECTIONS; i++) {
            const int steps = (i + 1) / 2;
            const double turn = 2 * PI * steps / DIRECTIONS;
            const Point way = direction_at(i % 2 ? wanted + turn : wanted - turn);
            const Spot spot = spot_at(frame, wish, best->spot, way, ring);
            double cost =
                handicap + (wish->placing.leader ? 0.4 : 0.8) * ring + cost_of_turn(wish, turn);
            if (cost >= best->cost || board_crowds(&frame->board, spot)) continue;
            cost += cost_of_spot(frame, wish, spot);
            if (cost < best->cost) *best = (LabelSpot){spot, cost};
        }
    }
}

/* An arrow whose tip has no room takes its label beside its shaft. */
static Spot best_spot(Frame *frame, const LabelWish *wish, Spot label) {
    static const double shares[] = {0.3, 0.5, 0.15};
    const Point first = direction_at(wanted_angle(wish));
    LabelSpot best = {board_push_clear(&frame->board, spot_at(frame, wish, label, first, 0), first),
                      INFINITY};
    try_around(frame, wish, 0, &best);
    for (size_t i = 0; i < COUNT(shares) && wish->shaft > 0 && !wish->placing.leader; i++) {
        const LabelWish beside = {
            .anchor = point_step(wish->anchor, wish->away, -shares[i] * wish->shaft),
            .away = point_scale(point_turned(wish->away), wish->away.x < 0 ? -1 : 1),
            .stance = STANCE_BESIDE_LINE};
        try_around(frame, &beside, 0.6 + 0.05 * (double)i, &best);
    }
    return best.spot;
}

static Spot spot_for(Frame *frame, const LabelWish *wish, Spot label) {
    if (wish->placing.side_given) {
        const Point way = direction_at(wish->placing.side * PI / 180);
        return board_push_clear(&frame->board, spot_at(frame, wish, label, way, 0), way);
    }
    if (wish->stance != STANCE_CENTRED || wish->placing.leader) {
        return best_spot(frame, wish, label);
    }
    label.centre = wish->anchor;
    return label;
}

/* It aims at the middle of the label's nearer end. */
static void add_leader(Frame *frame, const LabelWish *wish, Spot label) {
    const double arm = greater(label.half.x - label.half.y, 0);
    const Point aim = {clamp(wish->anchor.x, label.centre.x - arm, label.centre.x + arm),
                       label.centre.y};
    const double share = spot_clip(frame_kept_free(frame, label), wish->anchor, aim).low;
    const double length = share * point_distance(wish->anchor, aim);
    const bool strayed = length > STRAY * frame->board.em + wish->shaft / 2;
    if (!(share < 1) || !(wish->placing.leader || strayed)) return;
    const Point way = point_unit(point_sub(aim, wish->anchor));
    const Leader leader = {
        point_step(wish->anchor, way, wish->stance == STANCE_BESIDE_POINT ? LEADER_GAP : 0),
        point_step(wish->anchor, way, length), wish->colour};
    PUSH(frame->task, &frame->leaders, leader);
    board_add_segment(&frame->board, leader.from, leader.to);
}

void frame_label(Frame *frame, LabelWish wish) {
    Label label = label_new(frame->task, wish.option, wish.text, frame->board.em);
    label.colour = wish.colour;
    label.spot = spot_for(frame, &wish, label.spot);
    add_leader(frame, &wish, label.spot);
    label.has_halo = frame->figure->kind == FIGURE_PLOT && frame->has_fill;
    frame_add_inner_label(frame, label);
}

void leaders_paint(Frame *frame) {
    for (size_t i = 0; i < frame->leaders.count; i++) {
        const Leader *leader = &frame->leaders.items[i];
        PathStep steps[] = {{.verb = PATH_MOVE, .end = leader->from},
                            {.verb = PATH_LINE, .end = leader->to}};
        page_stroke(frame->page, &(Path){steps, COUNT(steps), COUNT(steps)},
                    (Pen){.colour = leader->colour, .width = LEADER_WIDTH});
    }
}
