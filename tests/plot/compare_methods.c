/* Prints the table of docs/methods.md: each method's segments and largest error on a few curves,
 * measured in the PDFs that the program writes. */
#include "formula/builder.h"
#include "plot/plotted.h"

#include <stdio.h>

static const char *const METHODS[] = {"fit",         "orthogonal",  "oshima",
                                      "catmull-rom", "centripetal", "chordal"};

static const struct {
    const char *name, *formula;
    Range t;
    int samples, refine;
} CURVES[] = {
    {"circle", "(cos(t),sin(t))", {0, 2 * PI}, 3, 0},
    {"Lissajous curve", "(sin(2t),sin(3t))", {0, 2 * PI}, 32, 4},
    {"damped wave", "exp(-t)cos(2pi*t)", {0, 5}, 32, 4},
    {"semicircle", "sqrt(1-t^2)", {-1, 1}, 32, 4},
    {"sawtooth", "abs(2sin(t))-floor(abs(2sin(t)))", {0, 5}, 32, 4},
    {"zeta", "abs(zeta(1/2+i*t))", {0, 50}, 96, 6},
    {"square wave", "sum(k,1,11,sin((2k-1)t)/(2k-1))", {-2 * PI, 2 * PI}, 192, 6},
};

static Point tape_at(void *context, double t) {
    double outputs[MOST_OUTPUTS];
    tape_values(context, t, 0, outputs);
    return (Point){outputs[0], outputs[1]};
}

static PlaneCurve curve_of(Task *task, const char *formula) {
    Builder *builder = builder_new(task, &(Definitions){0});
    builder_bind(builder, "t", builder_input(builder, 0));
    const Tuple tuple = builder_parse(builder, "the curve", formula);
    const Node outputs[] = {tuple.count == 2 ? tuple.parts[0] : builder_input(builder, 0),
                            tuple.parts[tuple.count - 1]};
    return (PlaneCurve){builder_finish(builder, outputs, 2), tape_at};
}

static void print_table(Task *task, void *context) {
    (void)context;
    printf("| Curve | N, M |");
    for (size_t k = 0; k < COUNT(METHODS); k++) {
        printf(" `%s` |", METHODS[k]);
    }
    printf("\n|---|---|---|---|---|---|---|---|\n");
    for (size_t i = 0; i < COUNT(CURVES); i++) {
        printf("| %s | %d, %d |", CURVES[i].name, CURVES[i].samples, CURVES[i].refine);
        const PlaneCurve curve = curve_of(task, CURVES[i].formula);
        for (size_t k = 0; k < COUNT(METHODS); k++) {
            const Plotted plotted =
                plot(task,
                     task_format(
                         task, "%s -t %.17g:%.17g --axes none --method %s --samples %d --refine %d",
                         CURVES[i].formula, CURVES[i].t.low, CURVES[i].t.high, METHODS[k],
                         CURVES[i].samples, CURVES[i].refine));
            printf(" %zu / %.2f |", plotted.strokes.segments,
                   plotted_error(task, &plotted, curve, CURVES[i].t));
        }
        printf("\n");
    }
}

int main(void) {
    Task task = {0};
    const Status status = task_run(&task, print_table, NULL);
    if (status != STATUS_OK) (void)fprintf(stderr, "%s\n", task.message);
    task_release(&task);
    return (int)status;
}
