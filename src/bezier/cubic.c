#include "bezier/cubic.h"

enum { MOST_NEWTON_STEPS = 60 };

static const double ROOT_ACCURACY = 1e-13;

Cubic cubic_part(const CubicPowers *cubic, Range t) {
    const double third = range_width(t) / 3;
    const Point start = cubic_at(cubic, t.low);
    const Point end = cubic_at(cubic, t.high);
    return (Cubic){start,
                   {point_add(start, point_scale(cubic_velocity(cubic, t.low), third)),
                    point_sub(end, point_scale(cubic_velocity(cubic, t.high), third))},
                   end};
}

static double polynomial_at(const double *power, int degree, double t, double *slope) {
    double value = power[degree];
    *slope = 0;
    for (int k = degree - 1; k >= 0; k--) {
        *slope = *slope * t + value;
        value = value * t + power[k];
    }
    return value;
}

/* Newton's method, kept inside the bracket by bisection. */
static double root_within(const double *power, int degree, Range bracket, bool rising) {
    double t = range_at(bracket, 0.5);
    for (int i = 0; i < MOST_NEWTON_STEPS; i++) {
        double slope = 0;
        const double value = polynomial_at(power, degree, t, &slope);
        *((value < 0) == rising ? &bracket.low : &bracket.high) = t;
        double next = t - value / slope;
        if (!range_holds(bracket, next)) next = range_at(bracket, 0.5);
        if (fabs(next - t) < ROOT_ACCURACY) return next;
        t = next;
    }
    return t;
}

/* Between two roots of its derivative a polynomial has at most one. */
int polynomial_roots(const double *power, int degree, double *roots) {
    if (degree < 1) return 0;
    double derivative[HIGHEST_DEGREE] = {0};
    for (int k = 1; k <= degree; k++) {
        derivative[k - 1] = k * power[k];
    }
    double ends[HIGHEST_DEGREE + 1] = {0};
    const int turns = polynomial_roots(derivative, degree - 1, ends + 1);
    ends[turns + 1] = 1;
    int count = 0;
    bool negative = power[0] < 0;
    for (int i = 0; i <= turns; i++) {
        double slope = 0;
        if ((polynomial_at(power, degree, ends[i + 1], &slope) < 0) == negative) continue;
        roots[count++] = root_within(power, degree, (Range){ends[i], ends[i + 1]}, negative);
        negative = !negative;
    }
    return count;
}

/* The line to the nearest point is normal to the cubic, which is a quintic equation. */
double cubic_nearest(const CubicPowers *cubic, Point point) {
    CubicPowers gap = *cubic;
    gap.power[0] = point_sub(gap.power[0], point);
    double quintic[HIGHEST_DEGREE + 1] = {0};
    for (int i = 0; i < 4; i++) {
        for (int j = 1; j < 4; j++) {
            quintic[i + j - 1] += j * point_dot(gap.power[i], gap.power[j]);
        }
    }
    double candidates[HIGHEST_DEGREE + 1];
    const int count = polynomial_roots(quintic, HIGHEST_DEGREE, candidates);
    candidates[count] = 1;
    double nearest = 0;
    double least = point_dot(gap.power[0], gap.power[0]);
    for (int i = 0; i <= count; i++) {
        const Point offset = cubic_at(&gap, candidates[i]);
        if (point_dot(offset, offset) >= least) continue;
        least = point_dot(offset, offset);
        nearest = candidates[i];
    }
    return nearest;
}
