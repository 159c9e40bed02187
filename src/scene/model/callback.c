#include "scene/model/callback.h"

#include <float.h>

#define STEP_SHARE 1e-6 /* of the domain */

typedef struct {
    External external;
    Callback callback;
    Rect domain;
    int axis;
} Adapter;

static double call(const Adapter *adapter, Point at) {
    const Callback *callback = &adapter->callback;
    if (callback->height != NULL) return callback->height(at.x, at.y, callback->context);
    double xyz[3] = {0, 0, 0};
    callback->curve(at.x, xyz, callback->context);
    return xyz[adapter->axis];
}

/* The mean of the slopes to both sides; next to a jump or an edge, the gentler one alone. */
static double slope(const Adapter *adapter, Point at, double value, int axis) {
    const Range range = rect_range(adapter->domain, axis);
    const double here = point_part(at, axis);
    const double step = greater(STEP_SHARE * range_width(range), 64 * DBL_EPSILON * fabs(here));
    double slopes[2];
    for (int side = 0; side < 2; side++) {
        const double there = side == 0 ? here - step : here + step;
        const Point next = point_on_axis(axis, there, point_part(at, 1 - axis));
        slopes[side] =
            range_holds(range, there) ? (call(adapter, next) - value) / (there - here) : NAN;
    }
    if (!isfinite(slopes[0]) || !isfinite(slopes[1])) {
        const double known = isfinite(slopes[0]) ? slopes[0] : slopes[1];
        return isfinite(known) ? known : 0;
    }
    const double gentler = fabs(slopes[0]) < fabs(slopes[1]) ? slopes[0] : slopes[1];
    const double mean = (slopes[0] + slopes[1]) / 2;
    return fabs(mean) > 2 * fabs(gentler) ? gentler : mean;
}

static Jet evaluate(const void *context, double a, double b) {
    const Adapter *adapter = context;
    const bool curve = adapter->callback.height == NULL;
    const Point at = {a, curve ? 0 : b};
    if (!rect_holds(adapter->domain, at)) return (Jet){NAN, NAN, NAN};
    const double value = call(adapter, at);
    if (!isfinite(value)) return (Jet){value, NAN, NAN};
    return (Jet){value, slope(adapter, at, value, 0), curve ? 0 : slope(adapter, at, value, 1)};
}

static const External *adapt(Task *task, const Callback *callback, Rect domain, int axis) {
    Adapter *adapter = NEW(task, Adapter, 1);
    *adapter = (Adapter){{.context = adapter, .evaluate = evaluate}, *callback, domain, axis};
    return &adapter->external;
}

const External *callback_height(Task *task, const Callback *callback, Rect domain) {
    return adapt(task, callback, domain, 2);
}

const External *callback_curve(Task *task, const Callback *callback, Range t, int axis) {
    return adapt(task, callback, (Rect){t, {0, 0}}, axis);
}
