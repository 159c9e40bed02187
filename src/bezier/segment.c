/* Gauss-Newton steps on the distances from a few points of the cubic to the trail. The unknowns
 * move each control along its tangent and, at a free end, across it. */
#include "bezier/segment.h"

#include "bezier/normal.h"

enum {
    PROBES = 8,
    MOST_STEPS = 8,
    MOST_PROJECTIONS = 8,
    CHECKS_PER_CUBIC = 16, /* at least this many, however few knots there are */
};

static const double PROBE_AT[PROBES] = {0.07, 0.18, 0.3, 0.43, 0.57, 0.7, 0.82, 0.93};

/* Shares of the tolerance: where the curve is known, and where only its chord is. */
static const double KNOT_LIMIT = 0.95;
static const double CHORD_LIMIT = 1 - CHORD_SHARE;

/* Shares of the trail's length. */
static const double SHORTEST_ARM = 0.01;
static const double LONGEST_ARM = 0.9;
static const double LONGEST_STEP = 0.12;

static const double DAMPING = 1e-7;
static const double GOOD_ENOUGH = 0.6; /* a misfit that is not worth another step */
static const double HOPELESS = 3;      /* a misfit that further steps will not mend */

typedef struct {
    SegmentEnd from, to;
    double length;
    double unknowns[UNKNOWNS];     /* along and across at the start, and then at the end */
    const TrailKnot *near[PROBES]; /* the chord beside each probe */
} CubicProblem;

static Point left_of(Point direction) {
    return (Point){-direction.y, direction.x};
}

static Point arm(Point tangent, double along, double across) {
    return point_add(point_scale(tangent, along), point_scale(left_of(tangent), across));
}

static Cubic problem_cubic(const CubicProblem *problem) {
    const double *x = problem->unknowns;
    const Point start = problem->from.knot->at;
    const Point end = problem->to.knot->at;
    return (Cubic){start,
                   {point_add(start, arm(problem->from.tangent, x[0], x[1])),
                    point_sub(end, arm(problem->to.tangent, x[2], x[3]))},
                   end};
}

/* The area between the trail and its chord, positive if it turns left. */
static double trail_area(const CubicProblem *problem) {
    const Point origin = problem->from.knot->at;
    double area = 0;
    for (const TrailKnot *knot = problem->from.knot; knot < problem->to.knot; knot++) {
        const double height = point_cross(point_sub(knot->at, origin), knot->direction);
        area += knot->length * (height / 2 - knot->bulge * (2.0 / 3));
    }
    return area;
}

/* An arch gets its controls the same share k of the way to where its tangents meet. It then
 * fills 0.3 k (4 - k) of their triangle, which gives k, and is exact for a parabola. */
static void guess_arms(CubicProblem *problem) {
    problem->unknowns[0] = problem->unknowns[2] = problem->length / 3;
    const Point chord = point_sub(problem->to.knot->at, problem->from.knot->at);
    const double sine = point_cross(problem->from.tangent, problem->to.tangent);
    const double first = point_cross(chord, problem->to.tangent) / sine;
    const double second = point_cross(problem->from.tangent, chord) / sine;
    if (!(first > 0 && second > 0)) return;
    const double filled = trail_area(problem) / (first * second * sine / 2);
    if (!(filled > 0 && filled < 1)) return;
    const double share = 2 - sqrt(4 - filled / 0.3);
    problem->unknowns[0] = share * first;
    problem->unknowns[2] = share * second;
}

/* Pairs by length, as the nearest chord may be on the wrong side of a hairpin. */
static void pair_probes(CubicProblem *problem) {
    const Cubic cubic = problem_cubic(problem);
    const CubicPowers powers = cubic_powers(cubic);
    double along[PROBES];
    double total = 0;
    Point previous = cubic.start;
    for (int i = 0; i < PROBES; i++) {
        const Point probe = cubic_at(&powers, PROBE_AT[i]);
        total += point_distance(previous, probe);
        along[i] = total;
        previous = probe;
    }
    const double scale = problem->length / (total + point_distance(previous, cubic.end));
    const TrailKnot *knot = problem->from.knot;
    for (int i = 0; i < PROBES; i++) {
        const double wanted = problem->from.knot->along + scale * along[i];
        while (knot + 1 < problem->to.knot && knot[1].along < wanted) {
            knot++;
        }
        problem->near[i] = knot;
    }
}

static double ahead_of(const TrailKnot *knot, Point point) {
    return point_dot(point_sub(point, knot->at), knot->direction);
}

static const TrailKnot *chord_beside(const CubicProblem *problem, const TrailKnot *knot,
                                     Point point) {
    while (knot + 1 < problem->to.knot && ahead_of(knot, point) > knot->length) {
        knot++;
    }
    while (knot > problem->from.knot && ahead_of(knot, point) < 0) {
        knot--;
    }
    return knot;
}

/* How far a point lies left of the arc over a chord, and the gradient of that. */
static inline double offset_from_arc(const TrailKnot *knot, Point point, Point *gradient) {
    const double inverse = 1 / knot->length;
    const double share = clamp(ahead_of(knot, point) * inverse, 0, 1);
    *gradient = arm(knot->direction, -4 * knot->bulge * (1 - 2 * share) * inverse, 1);
    return point_cross(knot->direction, point_sub(point, knot->at)) -
           4 * knot->bulge * share * (1 - share);
}

/* Returns the largest distance. */
static double linearise(CubicProblem *problem, NormalEquations *equations) {
    const CubicPowers powers = cubic_powers(problem_cubic(problem));
    const double first_free = problem->from.free ? 1 : 0;
    const double last_free = problem->to.free ? 1 : 0;
    NormalEquations sums = {0};
    double largest = 0;
    for (int i = 0; i < PROBES; i++) {
        const Point probe = cubic_at(&powers, PROBE_AT[i]);
        problem->near[i] = chord_beside(problem, problem->near[i], probe);
        Point normal;
        const double offset = offset_from_arc(problem->near[i], probe, &normal);
        const Point first = point_scale(normal, cubic_weight(0, PROBE_AT[i]));
        const Point last = point_scale(normal, -cubic_weight(1, PROBE_AT[i]));
        const double row[UNKNOWNS] = {point_dot(problem->from.tangent, first),
                                      point_cross(problem->from.tangent, first) * first_free,
                                      point_dot(problem->to.tangent, last),
                                      point_cross(problem->to.tangent, last) * last_free};
        normal_add(&sums, row, offset);
        largest = greater(largest, fabs(offset));
    }
    *equations = sums;
    return largest;
}

/* Returns the sum of squares that is expected after the step. */
static double take_step(CubicProblem *problem, const NormalEquations *equations) {
    const double longest = LONGEST_STEP * problem->length;
    /* Damping in step with the residual keeps a poor guess from leaping along a flat valley. */
    const double damping = DAMPING + equations->squares / (4 * longest * longest);
    double step[UNKNOWNS];
    const double expected = normal_solve(equations, damping, step);
    for (int i = 0; i < UNKNOWNS; i++) {
        problem->unknowns[i] += step[i];
    }
    for (int i = 0; i < UNKNOWNS; i += 2) {
        problem->unknowns[i] = clamp(problem->unknowns[i], SHORTEST_ARM * problem->length,
                                     LONGEST_ARM * problem->length);
    }
    return expected;
}

static SegmentFit optimise(CubicProblem *problem, double limit) {
    SegmentFit best = {.misfit = INFINITY};
    for (int i = 0; i < MOST_STEPS; i++) {
        NormalEquations equations;
        const double misfit = linearise(problem, &equations) / limit;
        if (misfit < best.misfit) best = (SegmentFit){problem_cubic(problem), misfit, false};
        if (misfit < GOOD_ENOUGH) break;
        const double expected = take_step(problem, &equations);
        const double gain = expected / equations.squares;
        if (gain > 0.9 || (gain > 0.5 && misfit > HOPELESS)) break;
    }
    return best;
}

/* A place on the cubic, as it is walked from start to end. */
typedef struct {
    double t;
    Point at, velocity;
} Walker;

/* Moves on until the walker is within `limit` of the target, if it can. */
static inline bool walk_to(const CubicPowers *cubic, Walker *walker, Point target, double limit) {
    const double earliest = walker->t;
    Point gap = point_sub(target, walker->at);
    for (int i = 0; i < MOST_PROJECTIONS; i++) {
        const double speed = point_dot(walker->velocity, walker->velocity);
        const double step = clamp(point_dot(gap, walker->velocity) / speed, -0.25, 0.25);
        walker->t = clamp(walker->t + step, earliest, 1);
        walker->at = cubic_at(cubic, walker->t);
        walker->velocity = cubic_velocity(cubic, walker->t);
        gap = point_sub(target, walker->at);
        if (point_dot(gap, gap) <= limit * limit) return true;
    }
    return false;
}

static inline bool is_beside(const TrailKnot *knot, Point point, double limit) {
    Point gradient;
    const double ahead = ahead_of(knot, point);
    return fabs(offset_from_arc(knot, point, &gradient)) <= limit && ahead >= -limit &&
           ahead <= knot->length + limit;
}

/* Whether the part of the cubic over `t` stays by a chord whose ends it is known to meet. */
static inline bool follows_chord(const CubicPowers *cubic, Range t, const TrailKnot *knot,
                                 double tolerance) {
    const int parts = 2 + (int)(range_width(t) * CHECKS_PER_CUBIC);
    if (parts == 2) {
        return is_beside(knot, cubic_at(cubic, range_at(t, 0.5)), KNOT_LIMIT * tolerance);
    }
    for (int i = 1; i < parts; i++) {
        const Point point = cubic_at(cubic, range_at(t, (double)i / parts));
        if (!is_beside(knot, point, CHORD_LIMIT * tolerance)) return false;
    }
    return true;
}

/* Walks both curves forward together, so that neither can stray from the other. */
bool segment_follows(Cubic cubic, const TrailKnot *from, const TrailKnot *to, double tolerance) {
    const CubicPowers powers = cubic_powers(cubic);
    Walker walker = {0, cubic.start, powers.power[1]};
    for (const TrailKnot *knot = from; knot + 1 < to; knot++) {
        const double before = walker.t;
        if (!walk_to(&powers, &walker, knot[1].at, KNOT_LIMIT * tolerance)) return false;
        if (!follows_chord(&powers, (Range){before, walker.t}, knot, tolerance)) return false;
    }
    return follows_chord(&powers, (Range){walker.t, 1}, to - 1, tolerance);
}

SegmentFit segment_fit(SegmentEnd from, SegmentEnd to, Precision precision) {
    CubicProblem problem = {.from = from, .to = to, .length = to.knot->along - from.knot->along};
    guess_arms(&problem);
    pair_probes(&problem);
    SegmentFit fit = optimise(&problem, KNOT_LIMIT * precision.tolerance - precision.quantum / 4);
    if (!(fit.misfit <= 1)) return fit;
    fit.cubic = cubic_rounded(fit.cubic, precision.quantum);
    fit.fits = segment_follows(fit.cubic, from.knot, to.knot, precision.tolerance);
    return fit;
}

bool segment_is_straight(const TrailKnot *from, const TrailKnot *to, Precision precision) {
    const double limit = CHORD_LIMIT * precision.tolerance;
    const Point start = point_rounded(from->at, precision.quantum);
    const Point chord = point_sub(point_rounded(to->at, precision.quantum), start);
    const double length = point_length(chord);
    const Point direction = length > 0 ? point_scale(chord, 1 / length) : (Point){1, 0};
    for (const TrailKnot *knot = from + 1; knot < to; knot++) {
        const Point offset = point_sub(knot->at, start);
        const double ahead = point_dot(offset, direction);
        const Point gap = {ahead - clamp(ahead, 0, length), point_cross(direction, offset)};
        if (!(point_dot(gap, gap) <= limit * limit)) return false;
    }
    return true;
}
