/* The Bézier constructions on their own. */
#include "api/handle.h"

typedef struct {
    Callback callback;
    Range t;
    const double *points;
    size_t count;
    bool closed;
    ARRAY(ReliefCubic) cubics;
} Construction;

static Figure read_options(Task *task, const Relief *relief) {
    const Setting *fault = NULL;
    return figure_read(task, RELIEF_BEZIER, &relief->settings, &fault);
}

static void collect_cubics(Task *task, Construction *construction, const Path *path) {
    Point at = {0};
    for (size_t i = 0; i < path->count; i++) {
        PathStep step = path->items[i];
        if (step.verb == PATH_CLOSE) continue;
        if (step.verb == PATH_LINE) {
            step.control[0] = point_mix(at, step.end, 1.0 / 3);
            step.control[1] = point_mix(at, step.end, 2.0 / 3);
        }
        if (step.verb != PATH_MOVE) {
            PUSH(task, &construction->cubics,
                 (ReliefCubic){{at.x, step.control[0].x, step.control[1].x, step.end.x},
                               {at.y, step.control[0].y, step.control[1].y, step.end.y}});
        }
        at = step.end;
    }
}

static Point curve_at(void *context, double t) {
    const Construction *construction = context;
    double point[3] = {NAN, NAN, 0};
    construction->callback.curve(t, point, construction->callback.context);
    return (Point){point[0], point[1]};
}

static void fit_to_curve(Task *task, Relief *relief, void *context) {
    Construction *construction = context;
    const Figure options = read_options(task, relief);
    if (construction->callback.curve == NULL) task_reject(task, "the callback is NULL");
    construction->callback = handle_stoppable(task, relief, construction->callback);
    const double width = range_width(construction->t);
    if (!isfinite(width) || width <= 0) {
        task_reject(task, "the range of t must be finite, with its lower end first");
    }
    Path path = {0};
    if (!method_curve(task, &path, (PlaneCurve){construction, curve_at}, construction->t,
                      options.method, (Precision){options.tolerance, 0}, 0)) {
        task_warn(task, "the curve is too intricate to follow everywhere; try a larger tolerance");
    }
    collect_cubics(task, construction, &path);
}

/* With the first point once more at the end. */
static const Point *copy_points(Task *task, const Construction *construction) {
    if (construction->points == NULL || construction->count < 2) {
        task_reject(task, "a curve needs at least two points");
    }
    Point *points = NEW(task, Point, construction->count + 1);
    for (size_t i = 0; i < construction->count; i++) {
        points[i] = (Point){construction->points[2 * i], construction->points[2 * i + 1]};
        if (!isfinite(point_length(points[i]))) task_reject(task, "point %zu is not finite", i);
    }
    points[construction->count] = points[0];
    return points;
}

static void fit_to_points(Task *task, Relief *relief, void *context) {
    Construction *construction = context;
    const Figure options = read_options(task, relief);
    const Point *points = copy_points(task, construction);
    const MethodKind kind = options.method.kind;
    Path path = {0};
    if (method_takes_samples(kind)) {
        method_through(task, &path, points, construction->count, construction->closed, kind);
    } else if (kind == METHOD_FIT) {
        path_move(task, &path, points[0]);
        fit_points(task, &path, points, construction->count + (construction->closed ? 1 : 0),
                   (Precision){options.tolerance, 0});
    } else {
        task_reject(task, "the method orthogonal needs a function; for points use fit or oshima");
    }
    collect_cubics(task, construction, &path);
}

static ReliefStatus hand_over(ReliefStatus status, const Construction *construction,
                              const ReliefCubic **cubics, size_t *cubic_count) {
    *cubics = status == RELIEF_OK ? construction->cubics.items : NULL;
    *cubic_count = status == RELIEF_OK ? construction->cubics.count : 0;
    return status;
}

ReliefStatus relief_fit_curve(Relief *relief, ReliefCurve curve, void *context, double from,
                              double to, const ReliefCubic **cubics, size_t *cubic_count) {
    Construction construction = {.callback = {.context = context, .curve = curve}, .t = {from, to}};
    const ReliefStatus status =
        handle_call(relief, "relief_fit_curve", RELIEF_BEZIER, fit_to_curve, &construction);
    return hand_over(status, &construction, cubics, cubic_count);
}

ReliefStatus relief_fit_points(Relief *relief, const double *points, size_t count, bool closed,
                               const ReliefCubic **cubics, size_t *cubic_count) {
    Construction construction = {.points = points, .count = count, .closed = closed};
    const ReliefStatus status =
        handle_call(relief, "relief_fit_points", RELIEF_BEZIER, fit_to_points, &construction);
    return hand_over(status, &construction, cubics, cubic_count);
}
