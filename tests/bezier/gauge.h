/* Measures a path against a curve by brute force. */
#ifndef TESTS_BEZIER_GAUGE_H
#define TESTS_BEZIER_GAUGE_H

#include "bezier/method.h"

typedef ARRAY(Point) Polygon; /* a NaN stands between two parts */

static inline size_t count_steps(const Path *path, PathVerb verb) {
    size_t count = 0;
    for (size_t i = 0; i < path->count; i++) {
        count += path->items[i].verb == verb;
    }
    return count;
}

static inline size_t count_segments(const Path *path) {
    return count_steps(path, PATH_LINE) + count_steps(path, PATH_CUBIC);
}

/* By de Casteljau's construction, which the code under test does not use. */
static inline Point step_at(Point from, PathStep step, double t) {
    if (step.verb != PATH_CUBIC) return point_mix(from, step.end, t);
    const Point middle = point_mix(step.control[0], step.control[1], t);
    return point_mix(point_mix(point_mix(from, step.control[0], t), middle, t),
                     point_mix(middle, point_mix(step.control[1], step.end, t), t), t);
}

static inline Polygon flatten(Task *task, const Path *path, int parts) {
    Polygon polygon = {0};
    for (size_t i = 0; i < path->count; i++) {
        const PathStep step = path->items[i];
        if (step.verb == PATH_MOVE) PUSH(task, &polygon, (Point){NAN, NAN});
        if (i == 0 || step.verb == PATH_MOVE || step.verb == PATH_CLOSE) continue;
        for (int k = 0; k <= parts; k++) {
            PUSH(task, &polygon, step_at(path->items[i - 1].end, step, (double)k / parts));
        }
    }
    return polygon;
}

static inline double squared_gap(Point point, Point from, Point to) {
    const Point chord = point_sub(to, from);
    const double share = point_dot(point_sub(point, from), chord) / point_dot(chord, chord);
    const Point gap = point_sub(point, point_mix(from, to, clamp(share, 0, 1)));
    return point_dot(gap, gap);
}

/* Adds points after `t.low` until the chords are within `sag`, at seven probes each, and a NaN at
 * each break. */
static inline void sample_step(Task *task, Polygon *polygon, PlaneCurve curve, Range t,
                               double sag) {
    const Point from = curve.at(curve.context, t.low);
    const Point to = curve.at(curve.context, t.high);
    bool close = true;
    int undefined = (isnan(from.y) != 0) + (isnan(to.y) != 0);
    double off_middle = INFINITY;
    for (int i = 1; i < 8; i++) {
        const Point probe = curve.at(curve.context, range_at(t, i / 8.0));
        close &= squared_gap(probe, from, to) <= sag * sag;
        undefined += isnan(probe.y) != 0;
        off_middle =
            lesser(off_middle, fabs(2 * point_distance(probe, from) - point_distance(from, to)));
    }
    /* Across a jump the probes lie at the two ends of the chord, and none near its middle. */
    close &= off_middle <= 0.9 * point_distance(from, to) + sag;
    if (close || undefined == 7 + 2 || range_width(t) < 1e-13) {
        if (!close) PUSH(task, polygon, (Point){NAN, NAN});
        PUSH(task, polygon, to);
        return;
    }
    sample_step(task, polygon, curve, (Range){t.low, range_at(t, 0.45)}, sag);
    sample_step(task, polygon, curve, (Range){range_at(t, 0.45), t.high}, sag);
}

static inline Polygon sample_curve(Task *task, PlaneCurve curve, Range t, double sag) {
    Polygon polygon = {0};
    PUSH(task, &polygon, curve.at(curve.context, t.low));
    for (int i = 0; i < 16; i++) {
        sample_step(task, &polygon, curve,
                    (Range){range_at(t, i / 16.0), range_at(t, (i + 1) / 16.0)}, sag);
    }
    return polygon;
}

/* The greatest distance of a's points from b. Each search starts where the last one ended, and
 * stops once the point cannot be the farthest. */
static inline double farthest(const Polygon *a, const Polygon *b) {
    double worst = 1e-8;
    size_t start = 0;
    for (size_t i = 0; i < a->count; i++) {
        if (isnan(a->items[i].y)) continue;
        double least = INFINITY;
        size_t nearest = start;
        for (size_t k = 0; k + 1 < b->count && least > worst; k++) {
            const size_t j = (start + k) % (b->count - 1);
            const double gap = squared_gap(a->items[i], b->items[j], b->items[j + 1]);
            if (gap < least) nearest = j;
            least = lesser(gap, least);
        }
        start = nearest;
        worst = greater(worst, least);
    }
    return sqrt(worst);
}

/* The distance both ways between a path and an unbroken curve, to within `accuracy`. */
static inline double path_error(Task *task, const Path *path, PlaneCurve curve, Range t,
                                double accuracy) {
    Polygon drawn = flatten(task, path, 300);
    Polygon truth = sample_curve(task, curve, t, accuracy / 2);
    const double error = greater(farthest(&drawn, &truth), farthest(&truth, &drawn));
    ARRAY_FREE(task, &drawn);
    ARRAY_FREE(task, &truth);
    return error;
}

#endif
