#include "bezier/method.h"

#include "bezier/chain.h"
#include "bezier/orthogonal.h"
#include "bezier/samples.h"

enum {
    DEFAULT_SAMPLES = 32,
    FIRST_DENSE_STEPS = 256,
    LONGEST_STEPS_PER_WINDOW = 16,
};

static size_t step_count(Method method, double share) {
    const double whole = method.samples > 0 ? method.samples : DEFAULT_SAMPLES;
    return (size_t)greater(ceil(whole * lesser(share, 1) - 1e-6), 1);
}

/* The sample one step beyond an end, or NaN. A `wary` caller takes it only about where the last
 * step points, as it may lie across a corner or a jump. */
static Point sample_beyond(PlaneCurve curve, const Samples *samples, size_t end, size_t inner,
                           bool wary) {
    const Point *points = samples->points.items;
    const Point point =
        curve.at(curve.context, mix(samples->t.items[inner], samples->t.items[end], 2));
    const double miss = point_distance(point, point_mix(points[inner], points[end], 2));
    return wary && miss > point_distance(points[inner], points[end]) / 2 ? (Point){NAN, NAN}
                                                                         : point;
}

/* The chain of `count` samples from `first`. Only at the ends of all samples is there more. */
static Chain chain_in(PlaneCurve curve, const Samples *samples, size_t first, size_t count,
                      bool wary) {
    const size_t last = first + count - 1;
    Chain chain = chain_of(&samples->points.items[first], count);
    if (point_is_finite(chain.before)) return chain;
    if (first == 0) chain.before = sample_beyond(curve, samples, 0, 1, wary);
    if (last + 1 == samples->t.count) {
        chain.after = sample_beyond(curve, samples, last, last - 1, wary);
    }
    return chain;
}

static void drop_undefined(Samples *samples) {
    size_t kept = 0;
    for (size_t i = 0; i < samples->t.count; i++) {
        if (!point_is_finite(samples->points.items[i])) continue;
        samples->t.items[kept] = samples->t.items[i];
        samples->points.items[kept++] = samples->points.items[i];
    }
    samples->t.count = samples->points.count = kept;
}

/* The stretch's own function, but for its two ends, where that may be undefined. */
static Point stretch_at(void *context, double t) {
    const Stretch *stretch = context;
    if (t == stretch->t.low) return stretch->points[0];
    if (t == stretch->t.high) return stretch->points[stretch->count - 1];
    return stretch->curve.at(stretch->curve.context, t);
}

static void draw_chain(Task *task, Path *path, Stretch stretch, Method method, double quantum,
                       double window) {
    const PlaneCurve curve = {&stretch, stretch_at};
    Samples samples = samples_halved(task, curve, stretch.t, step_count(method, stretch.share),
                                     method.refine, window / LONGEST_STEPS_PER_WINDOW);
    drop_undefined(&samples);
    const Chain chain = chain_in(curve, &samples, 0, samples.t.count, true);
    chain_draw(task, path, &chain, method.kind, quantum);
    samples_free(task, &samples);
}

static double polygon_length(const Point *points, size_t count) {
    double length = 0;
    for (size_t i = 1; i < count; i++) {
        length += point_distance(points[i - 1], points[i]);
    }
    return length;
}

/* Samples the stretch again, to learn the parameters. If that misses a feature which the given
 * points show, those are fitted as they are. */
static void draw_resampled(Task *task, Path *path, Stretch stretch, Precision precision) {
    Samples samples = samples_dense(task, (PlaneCurve){&stretch, stretch_at}, stretch.t,
                                    1 + stretch.count / 4, CHORD_SHARE * precision.tolerance);
    Stretch known = stretch;
    known.points = samples.points.items;
    known.parameters = samples.t.items;
    known.count = samples.t.count;
    const double missed =
        polygon_length(stretch.points, stretch.count) - polygon_length(known.points, known.count);
    if (fabs(missed) <= 2 * precision.tolerance) {
        orthogonal_draw(task, path, &known, precision);
    } else {
        fit_points(task, path, stretch.points, stretch.count, precision);
    }
    samples_free(task, &samples);
}

void method_draw(Task *task, Path *path, const Stretch *stretch, Method method, Precision precision,
                 double window) {
    if (method.kind == METHOD_FIT || stretch->count < 2 || stretch->t.low == stretch->t.high) {
        fit_points(task, path, stretch->points, stretch->count, precision);
    } else if (method.kind != METHOD_ORTHOGONAL) {
        draw_chain(task, path, *stretch, method, precision.quantum, window);
    } else if (stretch->parameters != NULL) {
        orthogonal_draw(task, path, stretch, precision);
    } else {
        draw_resampled(task, path, *stretch, precision);
    }
}

static double curve_diameter(Task *task, PlaneCurve curve, Range t, size_t steps) {
    Samples samples = samples_halved(task, curve, t, steps, 0, INFINITY);
    drop_undefined(&samples);
    Rect box = rect_empty();
    for (size_t i = 0; i < samples.points.count; i++) {
        box = rect_with(box, samples.points.items[i]);
    }
    samples_free(task, &samples);
    return hypot(range_width(box.x), range_width(box.y));
}

/* How many samples from `first` are joined by steps no longer than `longest`. */
static size_t run_length(const Samples *samples, size_t first, double longest) {
    const Point *points = samples->points.items;
    size_t end = first + 1;
    while (end < samples->points.count && point_is_finite(points[end - 1]) &&
           point_is_finite(points[end]) &&
           point_distance(points[end - 1], points[end]) <= longest) {
        end++;
    }
    return end - first;
}

bool method_curve(Task *task, Path *path, PlaneCurve curve, Range t, Method method,
                  Precision precision, double window) {
    const bool halving = method_takes_samples(method.kind);
    const size_t steps = step_count(method, 1);
    double longest = INFINITY; /* with no halving a long step shows nothing, and is not cut */
    if (halving && method.refine > 0) {
        longest = (window > 0 ? window : curve_diameter(task, curve, t, steps)) /
                  LONGEST_STEPS_PER_WINDOW;
    }
    Samples samples = halving ? samples_halved(task, curve, t, steps, method.refine, longest)
                              : samples_dense(task, curve, t, FIRST_DENSE_STEPS,
                                              CHORD_SHARE * precision.tolerance);
    for (size_t first = 0, count = 0; first < samples.t.count; first += count) {
        count = run_length(&samples, first, longest);
        if (count < 2) continue;
        const Point *points = &samples.points.items[first];
        const double *run = &samples.t.items[first];
        path_move(task, path, point_rounded(points[0], precision.quantum));
        if (halving) {
            const Chain chain = chain_in(curve, &samples, first, count, method.refine > 0);
            chain_draw(task, path, &chain, method.kind, precision.quantum);
        } else {
            const Stretch stretch = {curve, {run[0], run[count - 1]}, 1, points, count, run};
            method_draw(task, path, &stretch, method, precision, window);
        }
    }
    samples_free(task, &samples);
    return !samples.unresolved;
}

static bool is_same(Point a, Point b) {
    return a.x == b.x && a.y == b.y;
}

void method_through(Task *task, Path *path, const Point *points, size_t count, bool closed,
                    MethodKind kind) {
    ARRAY(Point) distinct = {0};
    for (size_t i = 0; i < count; i++) {
        const bool repeated =
            distinct.count > 0 && is_same(points[i], distinct.items[distinct.count - 1]);
        if (point_is_finite(points[i]) && !repeated) PUSH(task, &distinct, points[i]);
    }
    if (distinct.count == 0) return;
    const Point first = distinct.items[0];
    path_move(task, path, first);
    if (distinct.count > 1) {
        if (closed && !is_same(first, distinct.items[distinct.count - 1])) {
            PUSH(task, &distinct, first);
        }
        Chain chain = chain_of(distinct.items, distinct.count);
        if (!closed) chain.before = chain.after = (Point){NAN, NAN};
        chain_draw(task, path, &chain, kind, 0);
        if (closed) path_close(task, path);
    }
    ARRAY_FREE(task, &distinct);
}
