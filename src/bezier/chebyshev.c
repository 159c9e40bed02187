#include "bezier/chebyshev.h"

#include <string.h>

enum { LOWEST_ORDER = 8, HIGHEST_ORDER = 64, TAIL = 3 };

static const double ROUNDING_LEVEL = 1e-14; /* of the largest term */

typedef struct {
    Task *task;
    const Stretch *stretch;
    double accuracy;
    double cosines[2 * HIGHEST_ORDER];
    StandIn stand_in;
} SeriesFit;

static Point series_at(const Series *series, Range range, double t) {
    const double twice = 2 * (2 * (t - range.low) / range_width(range) - 1);
    Point next = {0, 0};
    Point later = {0, 0};
    for (int k = series->count - 1; k > 0; k--) {
        const Point sum = point_add(point_sub(series->terms[k], later), point_scale(next, twice));
        later = next;
        next = sum;
    }
    return point_add(point_sub(series->terms[0], later), point_scale(next, twice / 2));
}

/* The cosine transform of every `stride`-th value, which belong to t from high to low. */
static void transform(const SeriesFit *expansion, const Point *values, int order, Point *terms) {
    const int stride = HIGHEST_ORDER / order;
    for (int k = 0; k <= order; k++) {
        Point sum = {0, 0};
        for (int j = 0; j <= HIGHEST_ORDER; j += stride) {
            const double weight = j == 0 || j == HIGHEST_ORDER ? 0.5 : 1;
            const double cosine = expansion->cosines[j * k % (2 * HIGHEST_ORDER)];
            sum = point_add(sum, point_scale(values[j], weight * cosine));
        }
        terms[k] = point_scale(sum, (k == 0 || k == order ? 1.0 : 2.0) / order);
    }
}

/* How many terms are left when those below the rounding level are dropped from the end. */
static int chop(const Point *terms, int order) {
    double largest = 0;
    for (int k = 0; k <= order; k++) {
        largest = greater(point_length(terms[k]), largest);
    }
    int count = order + 1;
    while (count > 1 && point_length(terms[count - 1]) <= ROUNDING_LEVEL * largest) {
        count--;
    }
    return count;
}

/* Doubles the order, keeping the values it has, until the series ends in rounding noise. */
static int expand(const SeriesFit *expansion, size_t first, size_t last, Point *terms) {
    const Stretch *stretch = expansion->stretch;
    const Range t = {stretch->parameters[first], stretch->parameters[last]};
    Point values[HIGHEST_ORDER + 1] = {stretch->points[last]};
    values[HIGHEST_ORDER] = stretch->points[first];
    for (int order = 2;; order *= 2) {
        const int stride = HIGHEST_ORDER / order;
        for (int j = stride; j < HIGHEST_ORDER; j += 2 * stride) {
            const double node = range_at(t, (1 + expansion->cosines[j]) / 2);
            values[j] = stretch->curve.at(stretch->curve.context, node);
        }
        if (order < LOWEST_ORDER) continue;
        transform(expansion, values, order, terms);
        const int count = chop(terms, order);
        if (count <= order + 1 - TAIL || order == HIGHEST_ORDER) return count;
    }
}

/* The known points show up a spike that fell between the series' nodes. */
static bool is_faithful(const SeriesFit *expansion, const Series *series, size_t first,
                        size_t last) {
    const Stretch *stretch = expansion->stretch;
    const Range t = {stretch->parameters[first], stretch->parameters[last]};
    for (int k = HIGHEST_ORDER + 1 - TAIL; k < series->count; k++) {
        if (!(point_length(series->terms[k]) <= expansion->accuracy)) return false;
    }
    for (size_t i = first; i <= last; i++) {
        const Point point = series_at(series, t, stretch->parameters[i]);
        if (!(point_distance(point, stretch->points[i]) <= expansion->accuracy)) return false;
    }
    return true;
}

static void add_pieces(SeriesFit *expansion, size_t first, size_t last) {
    const Stretch *stretch = expansion->stretch;
    Point terms[HIGHEST_ORDER + 1];
    Series series = {stretch->parameters[last], terms, expand(expansion, first, last, terms)};
    if (!is_faithful(expansion, &series, first, last)) {
        if (last - first > 1) {
            add_pieces(expansion, first, (first + last) / 2);
            add_pieces(expansion, (first + last) / 2, last);
            return;
        }
        terms[0] = point_mix(stretch->points[first], stretch->points[last], 0.5);
        terms[1] = point_sub(stretch->points[last], terms[0]);
        series.count = 2;
    }
    Point *kept = NEW(expansion->task, Point, (size_t)series.count);
    series.terms = memcpy(kept, terms, (size_t)series.count * sizeof *kept);
    PUSH(expansion->task, &expansion->stand_in.pieces, series);
}

StandIn stand_in_new(Task *task, const Stretch *stretch, size_t first, size_t last,
                     double accuracy) {
    SeriesFit expansion = {task, stretch, accuracy, {0}, {.start = stretch->parameters[first]}};
    for (int j = 0; j < 2 * HIGHEST_ORDER; j++) {
        expansion.cosines[j] = cos(PI * j / HIGHEST_ORDER);
    }
    add_pieces(&expansion, first, last);
    return expansion.stand_in;
}

Point stand_in_at(const StandIn *stand_in, double t) {
    const Series *pieces = stand_in->pieces.items;
    size_t low = 0;
    size_t high = stand_in->pieces.count - 1;
    const bool ascending = pieces[high].end > stand_in->start;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (ascending ? t > pieces[middle].end : t < pieces[middle].end) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    const Range range = {low > 0 ? pieces[low - 1].end : stand_in->start, pieces[low].end};
    return range.low == range.high ? pieces[low].terms[0] : series_at(&pieces[low], range, t);
}

void clenshaw_curtis(int order, double *nodes, double *weights) {
    for (int j = 0; j <= order; j++) {
        double sum = 1;
        for (int k = 2; k <= order; k += 2) {
            sum -= (k == order ? 1 : 2) * cos(PI * j * k / order) / (k * k - 1);
        }
        nodes[j] = (1 - cos(PI * j / order)) / 2;
        weights[j] = sum / (j == 0 || j == order ? 2 * order : order);
    }
}
