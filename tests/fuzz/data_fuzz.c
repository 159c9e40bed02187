/* Any bytes as a data file: decoded, read as a curve and as a surface, and evaluated. */
#include "base/text.h"
#include "data/data.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

typedef struct {
    const uint8_t *bytes;
    size_t size;
    SplineRule rule;
    Directions directions;
} Input;

static DataTable table_of(Task *task, const Input *input) {
    const Utf8 text = text_decode(task, "data", input->bytes, input->size);
    return table_parse(task, "data", text.items, input->directions);
}

static void read_curve(Task *task, void *context) {
    const Input *input = context;
    DataTable table = table_of(task, input);
    const DataCurve *curve = curve_from_table(task, &table, &input->rule);
    for (size_t i = 1; i < curve->count && curve->steps != NULL; i++) {
        const Point ends[] = {data_curve_point(curve, i - 1), data_curve_point(curve, i)};
        if (isnan(ends[0].y + ends[1].y)) continue;
        const double y = data_curve_at(curve, ends[0].x / 2 + ends[1].x / 2).value;
        const bool keeps_to_points = !curve->is_polygon;
        if (isnan(y) || (keeps_to_points && data_curve_at(curve, ends[1].x).value != ends[1].y)) {
            abort();
        }
    }
    data_curve_at(curve, data_curve_point(curve, 0).x + 0.5);
}

static void read_surface(Task *task, void *context) {
    enum { STEPS = 4 };
    const Input *input = context;
    DataTable table = table_of(task, input);
    const DataSurface *surface =
        surface_from_table(task, &table, &input->rule, (Rect){{0, 0}, {-1, 1}});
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

/* The length picks the spline and the options, so that every input is a plain data file. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static const char *const COLUMNS[] = {"2", "3,1", "y,x,0", "1:2:3"};
    Input input = {bytes, size, .rule.kind = (SplineKind)(size % (SPLINE_CHAIN + 1))};
    if (size % 7 == 0) input.directions.columns = COLUMNS[size / 7 % COUNT(COLUMNS)];
    if (size % 7 == 1) input.directions.margins = (Margins)(size / 7 % (MARGINS_NONE + 1));
    if (input.rule.kind == SPLINE_CHAIN) input.rule.method = METHOD_OSHIMA;
    if (input.rule.kind == SPLINE_ABOVE) input.rule.slope = -0.5;
    Task task = {0};
    task_run(&task, read_curve, &input);
    input.rule.kind = size % 2 == 0 ? SPLINE_AUTO : input.rule.kind;
    task_run(&task, read_surface, &input);
    task_release(&task);
    return 0;
}
