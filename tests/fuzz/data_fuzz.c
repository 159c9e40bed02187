/* Any bytes as a data file: decoded, read as a curve and as a grid, and evaluated. */
#include "base/text.h"
#include "data/data.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

typedef struct {
    const uint8_t *bytes;
    size_t size;
    SplineRule rule;
} Input;

static DataTable table_of(Task *task, const Input *input) {
    return table_parse(task, "data", text_decode(task, "data", input->bytes, input->size).items);
}

static void read_curve(Task *task, void *context) {
    const Input *input = context;
    DataTable table = table_of(task, input);
    const DataCurve *curve = curve_from_table(task, &table, &input->rule);
    for (size_t i = 1; i < curve->count && curve->steps != NULL; i++) {
        const Point *ends = &curve->points[i - 1];
        if (isnan(ends[0].y + ends[1].y)) continue;
        const double y = data_curve_at(curve, ends[0].x / 2 + ends[1].x / 2).value;
        const bool keeps_to_points = !curve->is_polygon;
        if (isnan(y) || (keeps_to_points && data_curve_at(curve, ends[1].x).value != ends[1].y)) {
            abort();
        }
    }
    data_curve_at(curve, curve->points[0].x + 0.5);
}

static void read_surface(Task *task, void *context) {
    enum { STEPS = 4 };
    const Input *input = context;
    DataTable table = table_of(task, input);
    const DataSurface *surface = surface_from_table(task, &table, &input->rule);
    const External height = surface->height;
    for (int i = 0; i <= STEPS; i++) {
        const Point at = {range_at(surface->box.x, (double)i / STEPS),
                          range_at(surface->box.y, 0.3)};
        const double z = height.evaluate(height.context, at.x, at.y).value;
        if (!isnan(z) && !range_holds(surface->box.z, z)) abort();
        bool sharp = false;
        height.bound(height.context, (Rect){{at.x - 1, at.x}, {at.y, at.y + 1}}, &sharp);
    }
}

/* The length picks the spline, so that every input is a plain data file. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Input input = {bytes, size, {.kind = (SplineKind)(size % (SPLINE_CHAIN + 1))}};
    if (input.rule.kind == SPLINE_CHAIN) input.rule.method = METHOD_OSHIMA;
    if (input.rule.kind == SPLINE_ABOVE) input.rule.slope = -0.5;
    Task task = {0};
    task_run(&task, read_curve, &input);
    input.rule.kind = size % 2 == 0 ? SPLINE_AUTO : input.rule.kind;
    task_run(&task, read_surface, &input);
    task_release(&task);
    return 0;
}
