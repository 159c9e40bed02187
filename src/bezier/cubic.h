/* One cubic Bézier segment. */
#ifndef RELIEF_BEZIER_CUBIC_H
#define RELIEF_BEZIER_CUBIC_H

#include "base/geometry.h"

typedef struct {
    Point start, control[2], end;
} Cubic;

/* The same curve in powers of t, which is quicker to evaluate. */
typedef struct {
    Point power[4];
} CubicPowers;

static inline CubicPowers cubic_powers(Cubic cubic) {
    const Point first = point_sub(cubic.control[0], cubic.start);
    const Point middle = point_sub(cubic.control[1], cubic.control[0]);
    return (CubicPowers){{cubic.start, point_scale(first, 3),
                          point_scale(point_sub(middle, first), 3),
                          point_sub(point_sub(cubic.end, cubic.start), point_scale(middle, 3))}};
}

static inline Point cubic_at(const CubicPowers *cubic, double t) {
    const Point *p = cubic->power;
    return point_add(point_add(p[0], point_scale(p[1], t)),
                     point_scale(point_add(p[2], point_scale(p[3], t)), t * t));
}

static inline Point cubic_velocity(const CubicPowers *cubic, double t) {
    const Point *p = cubic->power;
    return point_add(point_add(p[1], point_scale(p[2], 2 * t)), point_scale(p[3], 3 * t * t));
}

static inline Point cubic_acceleration(const CubicPowers *cubic, double t) {
    return point_add(point_scale(cubic->power[2], 2), point_scale(cubic->power[3], 6 * t));
}

/* How far the point at t moves with control 0 or 1. */
static inline double cubic_weight(int control, double t) {
    return 3 * t * (1 - t) * (control == 0 ? 1 - t : t);
}

/* The cubic that runs along a chord at an even speed. */
static inline Cubic cubic_chord(Point start, Point end) {
    return (Cubic){start, {point_mix(start, end, 1.0 / 3), point_mix(start, end, 2.0 / 3)}, end};
}

/* The part of a cubic between two parameters. */
Cubic cubic_part(const CubicPowers *cubic, Range t);

/* The parameter, from 0 to 1, of the cubic's nearest point. */
double cubic_nearest(const CubicPowers *cubic, Point point);

/* The real roots between 0 and 1 where a polynomial changes sign, ascending. `power[k]` is the
 * coefficient of the k-th power. Returns how many. */
enum { HIGHEST_DEGREE = 5 };
int polynomial_roots(const double *power, int degree, double *roots);

#endif
