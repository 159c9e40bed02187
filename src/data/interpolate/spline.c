#include "data/interpolate/spline.h"

#include "data/read/table.h"

Basis spline_basis(double rho, double s) {
    const double r = 1 - s;
    const double inner = rho + 3;
    const double tops[4] = {r * r * r, inner * r * r * s, inner * r * s * s, s * s * s};
    const double rises[4] = {-3 * r * r, inner * r * (r - 2 * s), inner * s * (2 * r - s),
                             3 * s * s};
    const double inverse = 1 / (1 + rho * s * r);
    Basis basis;
    for (int k = 0; k < 4; k++) {
        basis.weights[k] = tops[k] * inverse;
        basis.derivatives[k] = (rises[k] - basis.weights[k] * rho * (r - s)) * inverse;
    }
    return basis;
}

/* Works from the nearer end, so that a knot and a flat step come out exactly. */
Jet spline_step_at(const SplineStep *step, double x) {
    const double width = step[1].x - step->x;
    const double s = (x - step->x) / width;
    const Basis basis = spline_basis(step->rho, s);
    const double base = s <= 0.5 ? step->y : step[1].y;
    const double arm = width / (step->rho + 3);
    const double coefficients[4] = {step->y - base, step->y - base + arm * step->slopes[0],
                                    step[1].y - base - arm * step->slopes[1], step[1].y - base};
    Jet jet = {0, 0, 0};
    for (int k = 0; k < 4; k++) {
        jet.value += basis.weights[k] * coefficients[k];
        jet.du += basis.derivatives[k] * coefficients[k] / width;
    }
    jet.value += base;
    return jet;
}

bool spline_step_is_monotone(const SplineStep *step) {
    const double chord = (step[1].y - step->y) / (step[1].x - step->x);
    return step->slopes[0] * chord >= 0 && step->slopes[1] * chord >= 0 &&
           fabs(step->slopes[0] + step->slopes[1]) <= (step->rho + 3) * (1 + 1e-9) * fabs(chord);
}

/* A cubic that touches its chord at s = c = 1 - α lies off it by
 *     e(s) = (s - c)² (e0 (1 - s) / c² + e1 s / α²).
 * Its slope at each end is thus the chord's, and multiples of e0 and e1. */
typedef struct {
    double chord;
    double start[2], end[2];
} TouchingSlopes;

static TouchingSlopes touching_slopes(const Datum *datum, double alpha) {
    const double width = datum[1].x - datum->x;
    const double c = 1 - alpha;
    const double ratio = c * c / (alpha * alpha);
    return (TouchingSlopes){(datum[1].y - datum->y) / width,
                            {-(1 + 2 / c) / width, ratio / width},
                            {-1 / ratio / width, (1 + 2 / alpha) / width}};
}

/* Equal slopes at the knots give a tridiagonal system. Scaled, it is symmetric and diagonally
 * dominant for every α, so elimination needs no pivoting. */
void spline_tangent(Task *task, DataRun run, const double *touch, SplineStep *steps) {
    double *offsets = NEW(task, double, run.count);
    double *upper = NEW(task, double, run.count);
    for (size_t i = 1; i + 1 < run.count; i++) {
        const TouchingSlopes left = touching_slopes(&run.data[i - 1], touch[i - 1]);
        const TouchingSlopes right = touching_slopes(&run.data[i], touch[i]);
        const double pivot = left.end[1] - right.start[0] - left.end[0] * upper[i - 1];
        upper[i] = -right.start[1] / pivot;
        offsets[i] = (right.chord - left.chord - left.end[0] * offsets[i - 1]) / pivot;
    }
    for (size_t i = run.count; i-- > 0;) {
        const Datum *datum = &run.data[i];
        if (i + 1 == run.count) {
            steps[i] = (SplineStep){.x = datum->x, .y = datum->y};
            continue;
        }
        offsets[i] -= upper[i] * offsets[i + 1];
        const TouchingSlopes slopes = touching_slopes(datum, touch[i]);
        const double *e = &offsets[i];
        steps[i] = (SplineStep){datum->x,
                                datum->y + e[0],
                                {slopes.chord + slopes.start[0] * e[0] + slopes.start[1] * e[1],
                                 slopes.chord + slopes.end[0] * e[0] + slopes.end[1] * e[1]},
                                0};
        if (!isfinite(steps[i].slopes[0] + steps[i].slopes[1])) {
            REJECT_AT(task, run.path, datum->line, "%s",
                      "the tangent spline grows without bound here; keep --touch nearer to 1/2");
        }
    }
}
