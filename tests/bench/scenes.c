/* Figures that gnuplot cannot draw. Those of a table run by turns, and are held against its first.
 */
#include "bench/best.h"
#include "support/drawn.h"

#include <stdio.h>
#include <string.h>

enum { ROUNDS = 15, LONG_ROUNDS = 3 };

static void print_table(Task *task, const char *const *rows, size_t count, const char *shared,
                        int rounds) {
    Best *best = NEW(task, Best, count);
    const char *pdf = scratch_path(task, "figure.pdf");
    for (int round = 0; round < rounds; round++) {
        for (size_t i = 0; i < count; i++) {
            (void)remove(pdf);
            const Run run = run_options(task, task_format(task, "%s%s", shared, rows[i]), pdf);
            if (round == 0) best[i] = NO_RUN;
            improve(task, &best[i], run);
            if (round + 1 < rounds) continue;
            printf("%9.1f %9.1f %9zu %7.1f %5s  %s%.70s\n", 1e3 * best[i].seconds,
                   best[i].seconds / best[0].seconds, contents_of(task, pdf).size,
                   (double)best[i].peak_bytes / 1e6, strstr(run.err, "warning") ? "yes" : "",
                   shared, rows[i]);
        }
    }
}

static void print_heading(const char *title, int rounds) {
    printf("\n%s, fastest of %d runs\n", title, rounds);
    printf("%9s %9s %9s %7s %5s\n", "ms", "x first", "B", "peak MB", "warns");
}

static void compare_heavier_figures(Task *task) {
    static const char *const rows[] = {
        "x^2-y^2",
        "x^2+y^2-1 --surface 1-x^2 --surface sin(2x)y",
        "x^2-y^2 --color height",
        "sin(x)cos(y) -x -5:5 -y -5:5 --color height",
        "gamma(z) -x -4:4 -z 0:5 --color phase",
        "x^2+y^2 --color gold --surface x+3 --color blue --opacity 0.5",
        "exp(exp(x*y))",
        "sin(1/z)",
        "floor(100r)",
        "tan(x*y) -x -20:20 -y -20:20",
        "sin(1/(x*y))",
        "tan(1/(x*y))"};
    print_heading("Scenes, fills and hard functions", LONG_ROUNDS);
    print_table(task, rows, COUNT(rows), "", LONG_ROUNDS);
}

static void compare_equations(Task *task) {
    static const char *const rows[] = {"x^2-y^2",
                                       "x^2+y^2+z^2=1",
                                       "x^2+y^2-z^2=1",
                                       "z^2=x^2+y^2",
                                       "x>=0,y>=0,z>=0,x+2y+z<=2",
                                       "x^2+y^2<=z<=2-x",
                                       "rho<=2,phi<=pi/6",
                                       "x^2+z^2<=1,y^2+z^2<=1",
                                       "rho<=2,(x-1)^2+y^2<=1",
                                       "2<=rho<=3,pi/6<=phi<=pi/3,pi/4<=theta<=pi/2",
                                       "x^4-5x^2+y^4-5y^2+z^4-5z^2+11.8=0",
                                       "sin(x)cos(y)+sin(y)cos(z)+sin(z)cos(x)=0"};
    print_heading("Equations and solids as lines", ROUNDS);
    print_table(task, rows, COUNT(rows), "", ROUNDS);
    print_heading("Equations and solids in colour", ROUNDS);
    print_table(task, rows, COUNT(rows), "--color height ", ROUNDS);
}

static const char *many_levels(Task *task, int count) {
    return task_format(task, "contour sin(x)cos(y) -x -5:5 -y -5:5 --levels -0.999:0.999:%g",
                       1.998 / (count - 1));
}

static const char *many_planes(Task *task, int count) {
    const char *text = "--mesh 0 --color gold";
    for (int i = 0; i < count; i++) {
        text = task_format(task, "%s --surface 0.1x+%g", text, (double)i / count);
    }
    return text;
}

/* Each has a top, four walls and a floor. */
static const char *many_boxes(Task *task, int count) {
    const char *text = "--mesh 0 --color gold --walls -x 0:32 -y 0:32";
    const int side = (int)ceil(sqrt(count));
    const double step = 32.0 / side;
    for (int i = 0; i < count; i++) {
        const int row = i / side;
        const Point at = {step * (i % side), step * row};
        text = task_format(task, "%s --surface %g --where %g<x<%g&&%g<y<%g", text,
                           8 + 4 * sin(at.x / 5) * cos(at.y / 7), at.x, at.x + 0.8 * step, at.y,
                           at.y + 0.8 * step);
    }
    return text;
}

static void compare_crowds(Task *task) {
    const char *(*const crowds[])(Task *, int) = {many_levels, many_planes, many_boxes};
    print_heading("100 and 1,000 levels, planes and boxes", LONG_ROUNDS);
    for (size_t i = 0; i < COUNT(crowds); i++) {
        const char *const rows[] = {crowds[i](task, 100), crowds[i](task, 1000)};
        print_table(task, rows, COUNT(rows), "", LONG_ROUNDS);
    }
}

static void compare(Task *task, void *unused) {
    (void)unused;
    compare_equations(task);
    compare_heavier_figures(task);
    compare_crowds(task); /* last, as the memory of its long options would count for every child */
}

int main(void) {
    Task task = {0};
    const Status status = task_run(&task, compare, NULL);
    if (status != STATUS_OK) (void)fprintf(stderr, "benchmark: %s\n", task.message);
    task_release(&task);
    return (int)status;
}
