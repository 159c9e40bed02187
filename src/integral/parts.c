#include "integral/parts.h"

#include "bezier/oshima.h"

/* The scales of the two maps from (0, 1) to a range without an end. */
#define LINE_SCALE 0.5
#define RAY_SCALE 4.0

/* A removable singularity is approached to this share of the range. */
#define NUDGE 1e-7

/* The sampled curves: the graphs of the real and imaginary parts, or one closed curve. */
typedef struct {
    Point curves[2];
} PartSample;

typedef struct {
    Integrand *integrand;
    Range range;
    int parts;
    bool closed;
} PartSampler;

static bool is_area(const Integrand *integrand) {
    return integrand->kind == INTEGRAND_CURVE || integrand->kind == INTEGRAND_POLAR;
}

/* The variable and its slope, at a share of the range. */
static Tangent variable_at(Range range, double share) {
    const double rest = 1 - share;
    if (isinf(range.low) && isinf(range.high)) {
        return (Tangent){LINE_SCALE * (1 / rest - 1 / share),
                         LINE_SCALE * (1 / (rest * rest) + 1 / (share * share))};
    }
    if (isfinite(range.low) && isfinite(range.high)) {
        return (Tangent){share == 1 ? range.high : range_at(range, share), 1};
    }
    const double exponent = share / rest;
    const double distance = RAY_SCALE * expm1(exponent);
    return (Tangent){isinf(range.high) ? range.low + distance : range.high - distance,
                     RAY_SCALE * exp(exponent) / (rest * rest)};
}

static PartSample raw_sample(const PartSampler *sampler, double share) {
    const Range range = sampler->range;
    const Tangent t = variable_at(range, share);
    if (is_area(sampler->integrand)) {
        return (PartSample){{integrand_point(sampler->integrand, t.value)}};
    }
    const bool ray = isinf(range_width(range)) && (isfinite(range.low) || isfinite(range.high));
    Complex value = cx_scale(integrand_at(sampler->integrand, t.value, NULL), t.slope);
    /* Along a ray the map outruns the floating-point numbers, where a convergent integrand is 0. */
    if (ray && (share >= 1 || (t.slope > 1e3 && !is_finite_complex(value)))) value = cx(0, 0);
    const double across = isinf(range_width(range)) ? share : t.value;
    return (PartSample){{{across, value.re}, {across, value.im}}};
}

static bool is_whole(PartSample sample) {
    return isfinite(sample.curves[0].x + sample.curves[0].y + sample.curves[1].x +
                    sample.curves[1].y);
}

static double sample_distance(PartSample a, PartSample b) {
    return point_distance(a.curves[0], b.curves[0]) + point_distance(a.curves[1], b.curves[1]);
}

/* The limit from one side, by a straight line through two near samples; not whole at a pole. */
static PartSample limit_sample(const PartSampler *sampler, double share, double nudge) {
    const PartSample near = raw_sample(sampler, share + nudge);
    const PartSample far = raw_sample(sampler, share + 2 * nudge);
    const PartSample farther = raw_sample(sampler, share + 4 * nudge);
    const double noise = 1e-6 * (point_length(near.curves[0]) + point_length(near.curves[1]));
    const double reach =
        sample_distance(near, far) <= 0.9 * sample_distance(far, farther) + noise ? 2 : NAN;
    return (PartSample){{point_mix(far.curves[0], near.curves[0], reach),
                         point_mix(far.curves[1], near.curves[1], reach)}};
}

/* Samples -1 and parts + 1 lie beyond the ends, where the function has values. */
static PartSample sample_at(const PartSampler *sampler, int index) {
    const int parts = sampler->parts;
    if (sampler->closed) index = (index + parts) % parts;
    if (index < 0 || index > parts) {
        const PartSample beyond = raw_sample(sampler, (double)index / parts);
        if (is_whole(beyond)) return beyond;
        index = index < 0 ? 0 : parts;
    }
    const double share = (double)index / parts;
    PartSample sample = raw_sample(sampler, share);
    if (!is_whole(sample)) sample = limit_sample(sampler, share, index < parts ? NUDGE : -NUDGE);
    if (is_whole(sample)) return sample;
    task_reject(
        sampler->integrand->task,
        "--parts needs a finite value at every sample, and there is none at %s: leave --parts out",
        integrand_place(sampler->integrand, variable_at(sampler->range, share).value));
}

static double chord_area(Point from, Point to) {
    return (to.x - from.x) * (from.y + to.y) / 2;
}

/* From the integral of y dx along an open or closed curve to the area that it sweeps. */
static double swept_area(const PartSampler *sampler, double under) {
    const Point first = sample_at(sampler, 0).curves[0];
    const Point last = sample_at(sampler, sampler->parts).curves[0];
    const Point centre = sampler->integrand->kind == INTEGRAND_POLAR ? (Point){0, 0} : first;
    return -(under + chord_area(last, centre) + chord_area(centre, first));
}

Complex parts_integral(Integrand *integrand, Range range, int parts) {
    const PartSampler sampler = {integrand, range, parts,
                                 is_area(integrand) && integrand_is_closed(integrand, range)};
    PartSample window[4] = {sample_at(&sampler, -1), sample_at(&sampler, 0),
                            sample_at(&sampler, 1)};
    long double areas[2] = {0, 0};
    for (int i = 0; i < parts; i++) {
        window[3] = sample_at(&sampler, i + 2);
        for (int k = 0; k < 2; k++) {
            areas[k] += cubic_area(oshima_segment(window[0].curves[k], window[1].curves[k],
                                                  window[2].curves[k], window[3].curves[k]));
        }
        for (int k = 0; k < 3; k++) {
            window[k] = window[k + 1];
        }
    }
    return is_area(integrand) ? cx(swept_area(&sampler, (double)areas[0]), 0)
                              : cx((double)areas[0], (double)areas[1]);
}
