#include "scene/model/plane_window.h"

#include "base/number.h"
#include "base/rounding.h"
#include "scene/model/need.h"
#include "scene/model/window.h"

#include <float.h>
#include <stdlib.h>

enum { SURVEY_STEPS = 4000, DATA_PROBES = 8, MANY_POINTS = 10000 };

static const double MARGIN = 0.05;     /* of the range, beyond what it holds */
static const double POLE_TAIL = 0.2;   /* the share of values at each end that lead to a pole */
static const double POLE_ROOM = 1.2;   /* times the height of the rest, shown toward a pole */
static const double POLE_SHARE = 0.35; /* of the whole height, at least, toward each pole */
static const double FARTHEST_TURN =
    2000;                                /* in the same unit: a turning point that is still shown */
static const double NEAR_ORIGIN = 2;     /* in widths of the range */
static const double MOST_ELONGATED = 12; /* a window whose units are still kept equal */
static const double MOST_ELONGATED_REGION = 2.5; /* one under a graph has no shape to keep */
static const double LARGEST_COORDINATE = 1e300;

static const Range ANYWHERE = {-INFINITY, INFINITY};

static void need_point(Need *need, Point point, int axis, Range other) {
    const double value = point_part(point, axis);
    if (isnan(point.y) || !range_holds(other, point_part(point, 1 - axis))) return;
    need_range(need, (Range){value, value}, false);
}

static void need_steps(Need *need, const DataCurve *data, int axis, Range other) {
    for (size_t i = 0; i + 1 < data->count && data->count < MANY_POINTS; i++) {
        Range x = {data->steps[i].x, data->steps[i + 1].x};
        if (axis == 1 && !range_meets(x, other)) continue;
        if (axis == 1) x = (Range){greater(x.low, other.low), lesser(x.high, other.high)};
        for (int k = 0; k <= DATA_PROBES; k++) {
            const double at = lesser(range_at(x, (double)k / DATA_PROBES), x.high);
            need_point(need, (Point){at, spline_step_at(&data->steps[i], at).value}, axis, other);
        }
    }
}

static void need_data(Need *need, const DataCurve *data, int axis, Range other) {
    for (size_t i = 0; i < data->count; i++) {
        need_point(need, data_curve_point(data, i), axis, other);
    }
    if (data->steps != NULL) need_steps(need, data, axis, other);
    for (size_t i = 1; i < data->chain.count && data->count < MANY_POINTS; i++) {
        const PathStep *step = &data->chain.items[i];
        if (step->verb != PATH_CUBIC) continue;
        const CubicPowers cubic = cubic_powers(step_cubic(step));
        for (int k = 1; k < DATA_PROBES; k++) {
            need_point(need, cubic_at(&cubic, (double)k / DATA_PROBES), axis, other);
        }
    }
}

/* Whether the values turn smoothly at `at`, and not beside a pole or a jump. */
static bool is_turning_point(const double *at) {
    const double sign = at[0] > at[-1] ? 1 : -1;
    const double near = sign * (2 * at[0] - at[-1] - at[1]);
    const double far = sign * (2 * at[0] - at[-2] - at[2]);
    return sign * (at[0] - at[1]) >= 0 && near > 0 && far > 3 * near && far < 5 * near;
}

/* A graph has room for less of a pole than a surface: the ends that are cut move to a little
 * beyond most of the values, and beyond the turning points near them. */
static Range range_beside_poles(Task *task, const Shape *shape, int axis, Range other,
                                Extent extent) {
    double *values = NEW(task, double, SURVEY_STEPS);
    double *sorted = NEW(task, double, SURVEY_STEPS);
    size_t count = 0;
    for (int i = 0; i < SURVEY_STEPS; i++) {
        double outputs[MOST_OUTPUTS];
        tape_values(shape->tape, range_at(shape->domain.x, (i + 0.5) / SURVEY_STEPS), 0, outputs);
        values[i] = range_holds(other, outputs[1 - axis]) ? outputs[axis] : NAN;
        if (isfinite(values[i])) sorted[count++] = values[i];
    }
    if (count == 0) return extent.range;
    numbers_sort(sorted, count);
    const size_t tail = (size_t)(POLE_TAIL * (double)count);
    const Range bulk = {sorted[tail], sorted[count - 1 - tail]};
    const double height = range_width(bulk);
    if (!(height > 0)) return extent.range;
    Range shown = range_padded(bulk, POLE_ROOM * height);
    for (int i = 2; i + 2 < SURVEY_STEPS; i++) {
        if (!is_turning_point(&values[i])) continue;
        if (!range_holds(range_padded(bulk, FARTHEST_TURN * height), values[i])) continue;
        const double room = greater(height, fabs(values[i] - range_at(bulk, 0.5))) / 2;
        shown = range_with(range_with(shown, values[i] - room), values[i] + room);
    }
    shown = round_range(range_union(shown, range_padded(bulk, POLE_SHARE * range_width(shown))));
    return (Range){extent.cut[0] ? shown.low : extent.range.low,
                   extent.cut[1] ? shown.high : extent.range.high};
}

static void need_shape(Task *task, Need *need, const Shape *shape, int axis, Range other) {
    const Box within = {axis == 0 ? ANYWHERE : other, axis == 0 ? other : ANYWHERE, ANYWHERE};
    Extent extent = shape_extent(task, shape, axis, within);
    if (!extent.defined) return;
    if (extent.cut[0] || extent.cut[1]) {
        extent.range = range_beside_poles(task, shape, axis, other, extent);
    }
    need_widen(need, extent, extent.cut[0], extent.cut[1]);
}

/* Only what lies within `other` on the other axis counts. */
static Need need_of(Task *task, const Part *parts, size_t count, int axis, Range other) {
    Need need = {.range = range_empty()};
    bool has_graph = false;
    bool has_data = false;
    for (const Part *part = parts; count > 0 && part < parts + count; part++) {
        has_graph |=
            part->follows_window && part->form == (axis == 0 ? CURVE_GRAPH : CURVE_SIDEWAYS);
        has_data |= part->kind == PART_DATA;
        if (part->kind == PART_DATA) {
            need_data(&need, part->data, axis, other);
        } else if (part_is_point(part)) {
            need_point(&need, vec_xy(part->point), axis, other);
        } else if (part->chain.count > 0 || part->polygon != NULL) {
            need_range(&need, part_extent(task, part, axis, box_all()).range, false);
        } else if (part->locus != NULL) {
            need_range(&need, box_range(part->extent, axis), part->follows_window);
        } else if (part->form == (axis == 0 ? CURVE_GRAPH : CURVE_SIDEWAYS)) {
            if (!part->follows_window) need_range(&need, part->shape.domain.x, true);
        } else {
            need_shape(task, &need, &part->shape, axis, other);
        }
    }
    /* A sideways graph, such as an asymptote, spans whatever heights the others need. */
    if (has_graph && (axis == 0 ? !has_data : !(need.range.low < need.range.high))) {
        need_range(&need, USUAL_RANGE, true);
    }
    return need;
}

static Range settle(Need need, bool wants_origin) {
    Range range = {greater(need.range.low, -LARGEST_COORDINATE),
                   lesser(need.range.high, LARGEST_COORDINATE)};
    if (range.low > range.high) return USUAL_RANGE;
    const double size = greater(fabs(range.low), fabs(range.high));
    if (range_width(range) <= 1024 * DBL_EPSILON * size || size < 1 / LARGEST_COORDINATE) {
        return range_padded((Range){range.low, range.low}, greater(1, size / 2));
    }
    if (wants_origin && range_holds(range_padded(range, NEAR_ORIGIN * range_width(range)), 0)) {
        range = range_with(range, 0);
    }
    const double margin = MARGIN * range_width(range);
    return (Range){range.low - (need.exact[0] ? 0 : margin),
                   range.high + (need.exact[1] ? 0 : margin)};
}

/* Circles and angles stay true, unless the user has set both ranges or the window would be a
 * strip. A polar curve has no two units to begin with. */
static bool wants_equal_units(const Figure *figure, const Part *parts, size_t count, Box box) {
    const double aspect = range_width(box.x) / range_width(box.y);
    const bool compact = aspect <= MOST_ELONGATED_REGION && aspect >= 1 / MOST_ELONGATED_REGION;
    bool geometric = false;
    bool graphs = false;
    for (const Part *part = parts; count > 0 && part < parts + count; part++) {
        if (part->form == CURVE_POLAR) return true;
        const bool chained = part->kind == PART_DATA && part->data->steps == NULL &&
                             part->data->scale == SCALE_NUMBERS;
        geometric |=
            chained ||
            (part->locus != NULL && (!part->locus->solid || part->locus->polar || compact)) ||
            (part->kind == PART_CURVE && part->form == CURVE_PARAMETRIC);
        geometric |= part->object->kind == OBJECT_ANGLE;
        graphs |= !object_is_construction(part->object);
    }
    return (geometric || !graphs) && !(figure->x.interval.given && figure->y.interval.given) &&
           aspect <= MOST_ELONGATED && aspect >= 1 / MOST_ELONGATED;
}

Camera plot_camera(Task *task, const Figure *figure, Model *model, AxisScale scale) {
    Part *parts = model->parts.items;
    const size_t count = model->parts.count;
    const Interval x = figure->x.interval;
    const Interval y = figure->y.interval;
    const bool origin = figure->axes == AXES_ORIGIN;
    Box box = {x.range, y.range, {-1, 1}};
    if (!x.given) {
        box.x = settle(need_of(task, parts, count, 0, y.given ? y.range : ANYWHERE),
                       origin && scale == SCALE_NUMBERS);
    }
    for (size_t i = 0; i < count; i++) {
        if (parts[i].follows_window && parts[i].form == CURVE_GRAPH) {
            parts[i].shape.domain.x = box.x;
        }
    }
    if (!y.given) box.y = settle(need_of(task, parts, count, 1, box.x), origin);
    for (size_t i = 0; i < count; i++) {
        if (parts[i].follows_window && parts[i].form == CURVE_SIDEWAYS) {
            parts[i].shape.domain.x = box.y;
        }
    }
    Point size = figure->size;
    if (figure->ratio_given || wants_equal_units(figure, parts, count, box)) {
        const double ratio = figure->ratio_given ? figure->ratio.x / figure->ratio.y : 1;
        const double aspect = clamp(ratio * (range_width(box.x) / range_width(box.y)), 1e-6, 1e6);
        size = (Point){lesser(size.x, size.y * aspect), lesser(size.y, size.x / aspect)};
    }
    return camera_2d(box, size);
}
