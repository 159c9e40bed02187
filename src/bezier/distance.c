#include "bezier/distance.h"

#include "bezier/normal.h"

enum { MOST_TRUST_STEPS = 30, MOST_DAMPINGS = 40, MATCHING_STEPS = 30, GOLDEN_STEPS = 8 };

static const double DIFFERENCE_STEP = 1e-3; /* of the range, for the curvature at an end */
static const double FIRST_RADIUS = 0.1;     /* of the curve's length */
static const double LEAST_DAMPING = 1e-12;
static const double SETTLED = 3e-3;  /* a gain, as a share of the objective, that ends the search */
static const double WORTH_RETRY = 6; /* times the wanted distance */
static const double GOLDEN = 0.3819660112501051;

typedef struct {
    const GaussRule *rule;
    Point points[QUADRATURE_ORDER + 1];
    double length;
} Target;

typedef struct {
    Cubic cubic;
    NormalEquations equations; /* their squares are the objective */
} Candidate;

typedef struct {
    Point tangent; /* into the curve */
    double curvature;
} Departure;

static Point offset_to_nearest(const CubicPowers *cubic, Point point, double *t) {
    *t = cubic_nearest(cubic, point);
    return point_sub(cubic_at(cubic, *t), point);
}

/* The nearest point slides as the controls move, but to first order that changes no distance. */
static Candidate assess(const Target *target, Cubic cubic) {
    const CubicPowers powers = cubic_powers(cubic);
    Candidate candidate = {.cubic = cubic};
    for (int i = 1; i < QUADRATURE_ORDER; i++) {
        double t = 0;
        const Point offset = offset_to_nearest(&powers, target->points[i], &t);
        const Point tangent = point_unit(cubic_velocity(&powers, t));
        const double distance = copysign(point_length(offset), point_cross(tangent, offset));
        const double root = sqrt(target->rule->weights[i]);
        const double first = root * cubic_weight(0, t);
        const double second = root * cubic_weight(1, t);
        const double row[UNKNOWNS] = {-first * tangent.y, first * tangent.x, -second * tangent.y,
                                      second * tangent.x};
        normal_add(&candidate.equations, row, root * distance);
    }
    return candidate;
}

static double step_length(const double step[UNKNOWNS]) {
    return sqrt(step[0] * step[0] + step[1] * step[1] + step[2] * step[2] + step[3] * step[3]);
}

/* The model's best step within the radius. Returns the objective that it expects there. */
static double trusted_step(const NormalEquations *equations, double radius, double step[UNKNOWNS]) {
    double damping = LEAST_DAMPING;
    double expected = normal_solve(equations, damping, step);
    for (int i = 0; i < MOST_DAMPINGS && step_length(step) > radius; i++) {
        damping *= greater(2, step_length(step) / radius);
        expected = normal_solve(equations, damping, step);
    }
    return expected;
}

static Candidate minimise(const Target *target, Cubic start, double wanted) {
    Candidate best = assess(target, start);
    double radius = FIRST_RADIUS * target->length;
    for (int i = 0; i < MOST_TRUST_STEPS && best.equations.squares > wanted * wanted / 100; i++) {
        double step[UNKNOWNS];
        const double objective = best.equations.squares;
        const double promised = objective - trusted_step(&best.equations, radius, step);
        if (!(promised > SETTLED * objective)) break;
        Cubic moved = best.cubic;
        moved.control[0] = point_add(moved.control[0], (Point){step[0], step[1]});
        moved.control[1] = point_add(moved.control[1], (Point){step[2], step[3]});
        const Candidate trial = assess(target, moved);
        const double kept = (objective - trial.equations.squares) / promised;
        if (kept > 0) best = trial;
        if (!(kept > 0.25)) radius = step_length(step) / 3;
        if (kept > 0.75) radius = greater(radius, 2 * step_length(step));
    }
    return best;
}

static Departure departure(PlaneCurve curve, double t, double step) {
    const Point start = curve.at(curve.context, t);
    const Point near = point_sub(curve.at(curve.context, t + step), start);
    const Point far = point_sub(curve.at(curve.context, t + 2 * step), start);
    const Point velocity = point_sub(point_scale(near, 2), point_scale(far, 0.5));
    const Point acceleration = point_sub(far, point_scale(near, 2));
    const double speed = point_length(velocity);
    return (Departure){point_unit(velocity),
                       point_cross(velocity, acceleration) / (speed * speed * speed)};
}

/* With arms a and b, the curvature at the start is 2 (cross(T, chord) + b cross(T, U)) / 3a², for
 * the inward tangents T and U, and likewise at the end. Newton's method solves the pair. */
static bool match_curvatures(PlaneCurve curve, Range t, double length, Cubic *cubic) {
    const Departure first = departure(curve, t.low, DIFFERENCE_STEP * range_width(t));
    const Departure last = departure(curve, t.high, -DIFFERENCE_STEP * range_width(t));
    const Point chord = point_sub(cubic->end, cubic->start);
    const double sine = point_cross(first.tangent, last.tangent);
    double a = length / 3;
    double b = length / 3;
    for (int i = 0; i < MATCHING_STEPS; i++) {
        const double f =
            1.5 * first.curvature * a * a - point_cross(first.tangent, chord) - b * sine;
        const double g = 1.5 * last.curvature * b * b + point_cross(last.tangent, chord) + a * sine;
        if (fabs(f) + fabs(g) < 1e-9 * length) {
            cubic->control[0] = point_add(cubic->start, point_scale(first.tangent, a));
            cubic->control[1] = point_add(cubic->end, point_scale(last.tangent, b));
            return a > 0 && b > 0 && a < length && b < length;
        }
        const double f_a = 3 * first.curvature * a;
        const double g_b = 3 * last.curvature * b;
        const double determinant = f_a * g_b + sine * sine;
        a -= (f * g_b + g * sine) / determinant;
        b -= (g * f_a - f * sine) / determinant;
    }
    return false;
}

Cubic least_distance_cubic(PlaneCurve curve, Range t, const GaussRule *rule, double wanted) {
    Target target = {.rule = rule};
    for (int i = 0; i <= QUADRATURE_ORDER; i++) {
        target.points[i] = curve.at(curve.context, range_at(t, rule->nodes[i]));
        if (i > 0) target.length += point_distance(target.points[i - 1], target.points[i]);
    }
    const Cubic chord = cubic_chord(target.points[0], target.points[QUADRATURE_ORDER]);
    Cubic matched = chord;
    if (!match_curvatures(curve, t, target.length, &matched)) {
        return minimise(&target, chord, wanted).cubic;
    }
    const Candidate first = minimise(&target, matched, wanted);
    const double distance = sqrt(first.equations.squares);
    if (distance <= wanted || distance > WORTH_RETRY * wanted) return first.cubic;
    const Candidate second = minimise(&target, chord, wanted);
    return second.equations.squares < first.equations.squares ? second.cubic : first.cubic;
}

static double distance_at(PlaneCurve curve, const CubicPowers *cubic, double t) {
    double nearest = 0;
    return point_length(offset_to_nearest(cubic, curve.at(curve.context, t), &nearest));
}

/* Golden-section search from a point that is higher than both ends of its bracket. */
static double climb(PlaneCurve curve, const CubicPowers *cubic, Range bracket, double height) {
    double top = range_at(bracket, 0.5);
    for (int i = 0; i < GOLDEN_STEPS; i++) {
        const bool upward = fabs(bracket.high - top) > fabs(top - bracket.low);
        const double t = mix(top, upward ? bracket.high : bracket.low, GOLDEN);
        const double distance = distance_at(curve, cubic, t);
        if (distance > height) {
            *(upward ? &bracket.low : &bracket.high) = top;
            top = t;
            height = distance;
        } else {
            *(upward ? &bracket.high : &bracket.low) = t;
        }
    }
    return height;
}

double greatest_distance(PlaneCurve curve, Range t, Cubic cubic, size_t steps, double enough) {
    const CubicPowers powers = cubic_powers(cubic);
    const double step = range_width(t) / (double)steps;
    double before = INFINITY;
    double here = distance_at(curve, &powers, t.low);
    double greatest = here;
    for (size_t i = 1; i <= steps && greatest <= enough; i++) {
        const double next = t.low + (double)i * step;
        const double after = distance_at(curve, &powers, next);
        if (here >= before && here > after) {
            greatest =
                greater(greatest, climb(curve, &powers, (Range){next - 2 * step, next}, here));
        }
        greatest = greater(greatest, after);
        before = here;
        here = after;
    }
    return greatest;
}
