/* A level's value, set in a gap of its curve. */
#include "frame/parts.h"

#include <string.h>

enum { MOST_PLACES = 48 };

/* In em. */
static const double VALUE_SIZE = 0.8;
static const double END_GAP = 0.22; /* between the value and the curve on either side */
static const double MOST_BEND = 0.2;

static const double STEEP_SINE = 0.5;

typedef struct {
    const Point *points;
    const double *lengths; /* from the start to each point */
    size_t count;
    bool turns_over; /* its value would read as another, upside down */
} Course;

typedef struct {
    Spot spot;
    Range gap;
    double cost;
} ValuePlace;

static double index_at(Course course, double length) {
    size_t low = 0;
    size_t high = course.count - 1;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(course.lengths[middle] <= length ? &low : &high) = middle;
    }
    const double step = course.lengths[high] - course.lengths[low];
    return (double)low + (step > 0 ? clamp((length - course.lengths[low]) / step, 0, 1) : 0);
}

static Point point_at(Course course, double index) {
    const size_t low = (size_t)lesser(index, (double)(course.count - 2));
    return point_mix(course.points[low], course.points[low + 1], index - (double)low);
}

/* The curve's greatest distance from the middle line of a spot, within a gap. */
static double bend_of(Course course, Range gap, Spot spot) {
    double bend = 0;
    for (size_t i = (size_t)gap.low + 1; (double)i < gap.high; i++) {
        const Point offset = point_sub(course.points[i], spot.centre);
        bend = greater(bend, fabs(point_cross(spot.along, offset)));
    }
    return bend;
}

static double nearness_of_labels(const Board *board, Point centre) {
    double nearest = 6 * board->em;
    for (size_t i = 0; i < board->labels.count; i++) {
        nearest = lesser(nearest, point_distance(centre, board->labels.items[i].spot.centre));
    }
    return 1 - nearest / (6 * board->em);
}

static bool lies_within(Rect inner, Rect outer) {
    return rect_holds(outer, (Point){inner.x.low, inner.y.low}) &&
           rect_holds(outer, (Point){inner.x.high, inner.y.high});
}

/* The cost is infinite where the value does not fit, or cannot cost less than `least`. */
static ValuePlace judge_place(Frame *frame, Course course, Spot spot, double share, double least) {
    Board *board = &frame->board;
    const double em = board->em;
    const double half = course.turns_over ? greater(spot.half.x, spot.half.y) : spot.half.x;
    const double reach = half + END_GAP * em;
    const double middle = mix(reach, course.lengths[course.count - 1] - reach, share);
    ValuePlace place = {
        spot, {index_at(course, middle - reach), index_at(course, middle + reach)}, INFINITY};
    const Point start = point_at(course, place.gap.low);
    const Point end = point_at(course, place.gap.high);
    if (point_distance(start, end) < 1.9 * reach) return place;
    const Point chord = point_unit(point_sub(end, start));
    place.spot.along = point_scale(chord, chord.x + 1e-3 * chord.y < 0 ? -1 : 1);
    place.spot.centre = point_mix(start, end, 0.5);
    const double bend = bend_of(course, place.gap, place.spot) / (MOST_BEND * em);
    const double cost = bend + 0.8 * chord.y * chord.y + 0.8 * fabs(share - 0.5) +
                        1.5 * nearness_of_labels(board, place.spot.centre);
    if (bend > 1 || cost >= least || board_crowds(board, place.spot)) return place;
    if (!lies_within(spot_bounds(spot_padded(place.spot, 0.3 * em)), frame->window)) return place;

    /* The curve itself runs the length of each spot: any more ink is another line's. */
    const Spot tight = spot_padded(place.spot, 0.06 * em);
    if (board_ink(board, tight) > 2.1 * tight.half.x) return place;
    const Spot wide = spot_padded(place.spot, 0.6 * em);
    place.cost = cost + 0.7 * greater(0, board_ink(board, wide) / (2 * wide.half.x) - 1);
    if (!course.turns_over || fabs(chord.y) < STEEP_SINE) return place;

    /* Set level, it must fit the same gap. */
    place.spot.along = (Point){1, 0};
    const Spot level = spot_padded(place.spot, 0.06 * em);
    const double own = range_width(spot_clip(level, start, end)) * point_distance(start, end);
    if (board_crowds(board, place.spot) || board_ink(board, level) > 1.1 * own) {
        place.cost = INFINITY;
    }
    return place;
}

bool frame_level_value(Frame *frame, const Point *points, size_t count, double value, Colour colour,
                       Range *gap) {
    if (count < 2) return false;
    Task *task = frame->task;
    const double em = frame->board.em;
    Numbers lengths = {0};
    double length = 0;
    for (size_t i = 0; i < count; i++) {
        length += i > 0 ? point_distance(points[i - 1], points[i]) : 0;
        PUSH(task, &lengths, length);
    }
    /* Enough digits to tell the levels of a narrow range apart. */
    const double extra = ceil(log10(fabs(value) / range_width(frame->camera.box.z)));
    const char *tex = number_to_tex(task, value, 4 + (int)clamp(extra, 0, 11));
    Label label = label_new(task, "a level", task_format(task, "$%s$", tex), VALUE_SIZE * em);
    label.colour = colour;

    /* A value should not take the place of most of its curve. */
    const bool long_enough = length >= 5 * (label.spot.half.x + END_GAP * em);
    const int places = long_enough ? (int)clamp(2 * length / em, 1, MOST_PLACES) : 0;
    const Course course = {points, lengths.items, count,
                           tex[strspn(tex, "0689")] == '\0' && strpbrk(tex, "69") != NULL};
    ValuePlace best = {.cost = INFINITY};
    for (int i = 0; i < places; i++) {
        const ValuePlace place =
            judge_place(frame, course, label.spot, (i + 0.5) / places, best.cost);
        if (place.cost < best.cost) best = place;
    }
    ARRAY_FREE(task, &lengths);
    if (!isfinite(best.cost)) return false;
    label.spot = best.spot;
    board_add_label(&frame->board, label);
    *gap = best.gap;
    return true;
}
