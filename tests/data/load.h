/* Curves and surfaces from the text of a table. */
#ifndef TESTS_DATA_LOAD_H
#define TESTS_DATA_LOAD_H

#include "data/data.h"
#include "support/random.h"
#include "support/suite.h"

#include <stdio.h>
#include <string.h>

static inline const DataCurve *curve_of(Task *task, const char *text, Joining joining) {
    const SplineRule rule = spline_rule(task, &joining, METHOD_FIT);
    DataTable table = table_parse(task, "t", text, (Directions){0});
    return curve_from_table(task, &table, &rule);
}

static inline const DataSurface *surface_of(Task *task, const char *text, Joining joining) {
    const SplineRule rule = spline_rule(task, &joining, METHOD_FIT);
    DataTable table = table_parse(task, "t", text, (Directions){0});
    return surface_from_table(task, &table, &rule, (Rect){{0, 0}, {0, 0}});
}

static inline Jet height_at(const DataSurface *surface, double x, double y) {
    return surface->height.evaluate(surface->height.context, x, y);
}

typedef struct {
    const char *text, *spline;
    const char *message; /* how it starts */
} Refusal;

static inline void load_curve(Task *task, void *context) {
    const Refusal *refusal = context;
    curve_of(task, refusal->text, (Joining){.spline = refusal->spline});
}

static inline void load_surface(Task *task, void *context) {
    const Refusal *refusal = context;
    surface_of(task, refusal->text, (Joining){.spline = refusal->spline});
}

static inline void check_refusal(Task *task, void (*load)(Task *, void *), Refusal refusal) {
    const bool refused = task_run(task, load, &refusal) == STATUS_BAD_INPUT;
    if (refused && strncmp(task->message, refusal.message, strlen(refusal.message)) == 0) return;
    printf("expected \"%s\", got \"%s\"\n", refusal.message, refused ? task->message : "");
    CU_FAIL("the data was not refused as expected")
}

#endif
