/* A formula or a callback, from the tracer's strands to a path. */
#include "base/number.h"
#include "draw/plane/clip.h"
#include "draw/plane/jump.h"
#include "scene/model/extent.h"
#include "scene/patch/line.h"

static Point curve_at(void *context, double t) {
    Sampler *sampler = context;
    const Sample sample = sampler_take(sampler, (Point){t, 0});
    return sample.beyond == BEYOND_UNDEFINED ? (Point){NAN, NAN} : vec_xy(sample.at);
}

static Stretch stretch_of(Sampler *sampler, const Strands *strands, const Strand *strand) {
    Task *task = sampler->setting.task;
    Point *points = NEW(task, Point, strand->count);
    double *t = NEW(task, double, strand->count);
    for (size_t i = 0; i < strand->count; i++) {
        const Knot *knot = &strands->knots.items[strand->first + i];
        points[i] = vec_xy(knot->at);
        t[i] = knot->uv.x;
    }
    const Range range = {t[0], t[strand->count - 1]};
    const double share = range_width(range) / range_width(sampler->shape.domain.x);
    return (Stretch){{sampler, curve_at}, range, share, points, strand->count, t};
}

/* The published procedure finds its own breaks, on the whole range. */
static Path path_by_samples(const Easel *easel, Sampler *sampler, const Part *part) {
    Task *task = easel->setting.task;
    Path whole = {0};
    if (!method_curve(task, &whole, (PlaneCurve){sampler, curve_at}, part->shape.domain.x,
                      easel->method, (Precision){easel->precision.tolerance, 0},
                      easel_diameter(easel))) {
        task_warn(task, "%s: halving stopped at the limit of samples; lower --refine",
                  part->object->name);
    }
    const Path path = clip_cubics(task, easel->window, &whole, easel->precision.quantum);
    ARRAY_FREE(task, &whole);
    return path;
}

static void require_defined(Task *task, const Part *part) {
    const Range any = {-INFINITY, INFINITY};
    if (shape_extent(task, &part->shape, OUTPUT_Y, (Box){any, any, any}).defined) return;
    const Range t = part->shape.domain.x;
    task_reject(task, "%s is not defined anywhere from %s to %s; choose another range with %s",
                part->object->name, number_text(t.low, 6).text, number_text(t.high, 6).text,
                part->follows_window && part->form == CURVE_GRAPH ? "-x" : "-t");
}

PlotInk ink_of_shape(const Easel *easel, const Part *part) {
    Task *task = easel->setting.task;
    Sampler sampler = sampler_new(easel->setting, part->shape, (Field){0});
    Strands strands = {0};
    const double unresolved = trace_curve(&sampler, &strands);
    if (strands.list.count == 0) require_defined(task, part);
    if (!isnan(unresolved)) {
        task_warn(task, "%s has detail too fine to follow near %s = %s", part->object->name,
                  part->form == CURVE_GRAPH ? "x" : "t", number_text(unresolved, 4).text);
    }
    const bool by_samples = method_takes_samples(easel->method.kind);
    PlotInk ink = {0};
    for (size_t i = 0; i < strands.list.count; i++) {
        const Strand *strand = &strands.list.items[i];
        const Stretch stretch = stretch_of(&sampler, &strands, strand);
        PUSH(task, &ink.polylines, (Polyline){stretch.points, stretch.count});
        if (by_samples) continue;
        const bool goes_on = i > 0 && strand->ends[0] == END_CORNER &&
                             strand[-1].ends[1] == END_CORNER &&
                             point_distance(ink.path.items[ink.path.count - 1].end,
                                            stretch.points[0]) <= easel->precision.quantum;
        if (!goes_on) {
            path_move(task, &ink.path, point_rounded(stretch.points[0], easel->precision.quantum));
        }
        method_draw(task, &ink.path, &stretch, easel->method, easel->precision,
                    easel_diameter(easel));
    }
    if (by_samples) ink.path = path_by_samples(easel, &sampler, part);
    if (by_samples && ink.path.count == 0 && strands.list.count > 0) {
        task_warn(task, "%s: every step was too long, and was cut; raise --samples or --refine",
                  part->object->name);
    }
    if (easel->dots) ink.dots = jump_dots(easel, &part->shape, &strands);
    ARRAY_FREE(task, &strands.knots);
    ARRAY_FREE(task, &strands.list);
    return ink;
}
