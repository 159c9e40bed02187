#include "bezier/samples.h"

enum {
    MOST_SAMPLES = 1 << 20,
    DEEPEST = 52,
};

static const double COSINE_OF_SHARP_TURN = 0.86602540378443865; /* 30° */
static const double NUDGE = 1e-9;                               /* of a step */
static const double OFF_CENTRE = 0.4876; /* so that a period does not fall in with the samples */
static const double LOPSIDED = 0.85;     /* a half with this share of a step may hold a jump */

typedef struct {
    double t;
    Point at;
} CurveSample;

static void add_sample(Task *task, Samples *samples, CurveSample sample) {
    PUSH(task, &samples->t, sample.t);
    PUSH(task, &samples->points, sample.at);
}

void samples_free(Task *task, Samples *samples) {
    ARRAY_FREE(task, &samples->t);
    ARRAY_FREE(task, &samples->points);
}

/* Steps aside from a lone undefined point, as that of sin(x)/x. */
static CurveSample sample_at(PlaneCurve curve, double t, double step) {
    const Point point = curve.at(curve.context, t);
    if (!isnan(point.x) && !isnan(point.y)) return (CurveSample){t, point};
    return (CurveSample){t, curve.at(curve.context, t + NUDGE * step)};
}

static CurveSample equal_step(PlaneCurve curve, Range t, size_t index, size_t steps) {
    const double step = range_width(t) / (double)steps;
    if (index == steps) return sample_at(curve, t.high, -step);
    return sample_at(curve, range_at(t, (double)index / (double)steps), step);
}

static bool turns_sharply(const Samples *samples, size_t index) {
    if (index == 0 || index + 1 == samples->points.count) return false;
    const Point *point = &samples->points.items[index];
    const Point in = point_sub(point[0], point[-1]);
    const Point out = point_sub(point[1], point[0]);
    return point_dot(in, out) < COSINE_OF_SHARP_TURN * point_length(in) * point_length(out);
}

static bool needs_halving(const Samples *samples, size_t step, double longest) {
    const Point *point = &samples->points.items[step];
    if (!point_is_finite(point[0]) || !point_is_finite(point[1])) {
        return point_is_finite(point[0]) || point_is_finite(point[1]);
    }
    return point_distance(point[0], point[1]) > longest || turns_sharply(samples, step) ||
           turns_sharply(samples, step + 1);
}

static Samples halve_once(Task *task, PlaneCurve curve, const Samples *coarse, double longest) {
    Samples fine = {0};
    for (size_t i = 0; i < coarse->t.count; i++) {
        add_sample(task, &fine, (CurveSample){coarse->t.items[i], coarse->points.items[i]});
        if (i + 1 == coarse->t.count || !needs_halving(coarse, i, longest)) continue;
        const Range step = {coarse->t.items[i], coarse->t.items[i + 1]};
        const double middle = range_at(step, 0.5);
        if (middle == step.low || middle == step.high) continue;
        add_sample(task, &fine, sample_at(curve, middle, range_width(step)));
    }
    return fine;
}

Samples samples_halved(Task *task, PlaneCurve curve, Range t, size_t steps, int refine,
                       double longest) {
    Samples samples = {0};
    for (size_t i = 0; i <= steps; i++) {
        add_sample(task, &samples, equal_step(curve, t, i, steps));
    }
    for (int round = 0; round < refine && round < DEEPEST && !samples.unresolved; round++) {
        Samples coarse = samples;
        samples = halve_once(task, curve, &coarse, longest);
        samples.unresolved = samples.t.count > MOST_SAMPLES / 2;
        const bool settled = samples.t.count == coarse.t.count;
        samples_free(task, &coarse);
        if (settled) break;
    }
    return samples;
}

typedef struct {
    Task *task;
    PlaneCurve curve;
    double sag;
    size_t allowance; /* the count of samples at which this first step must be done */
    Samples samples;
} CurveSampler;

static double distance_from_chord(Point point, Point from, Point to) {
    const Point chord = point_sub(to, from);
    const double share = point_dot(point_sub(point, from), chord) / point_dot(chord, chord);
    return point_distance(point, point_mix(from, to, clamp(share, 0, 1)));
}

static bool looks_resolved(const CurveSampler *sampler, Point from, Point middle, Point to) {
    const int finite = point_is_finite(from) + point_is_finite(middle) + point_is_finite(to);
    if (finite < 3) return finite == 0;
    const double length = point_distance(from, to);
    const double longer = greater(point_distance(from, middle), point_distance(middle, to));
    if (longer <= sampler->sag) return true;
    return longer <= LOPSIDED * length && distance_from_chord(middle, from, to) <= sampler->sag;
}

/* Adds what follows `from`, up to `to`. A step must look resolved twice running, as an inflection
 * can leave the middle on the chord. */
static void subdivide(CurveSampler *sampler, CurveSample from, CurveSample to, int depth,
                      bool looked_resolved) {
    const double t = mix(from.t, to.t, OFF_CENTRE);
    const bool spent = sampler->samples.t.count >= sampler->allowance;
    sampler->samples.unresolved |= spent;
    if (depth == DEEPEST || t == from.t || t == to.t) {
        if (!(point_distance(from.at, to.at) <= sampler->sag / CHORD_SHARE)) {
            add_sample(sampler->task, &sampler->samples, (CurveSample){t, {NAN, NAN}});
        }
    } else if (!spent) {
        const CurveSample middle = sample_at(sampler->curve, t, to.t - from.t);
        const bool resolved = looks_resolved(sampler, from.at, middle.at, to.at);
        if (!resolved || !looked_resolved) {
            subdivide(sampler, from, middle, depth + 1, resolved);
            subdivide(sampler, middle, to, depth + 1, resolved);
            return;
        }
    }
    add_sample(sampler->task, &sampler->samples, to);
}

Samples samples_dense(Task *task, PlaneCurve curve, Range t, size_t steps, double sag) {
    CurveSampler sampler = {.task = task, .curve = curve, .sag = sag};
    CurveSample from = equal_step(curve, t, 0, steps);
    add_sample(task, &sampler.samples, from);
    for (size_t i = 1; i <= steps; i++) {
        const CurveSample to = equal_step(curve, t, i, steps);
        sampler.allowance = sampler.samples.t.count + MOST_SAMPLES / steps;
        subdivide(&sampler, from, to, 0, false);
        from = to;
    }
    return sampler.samples;
}
