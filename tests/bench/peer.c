/* Whole processes of Relief and gnuplot, run by turns so that both meet the same load. */
#include "bench/best.h"
#include "bench/cases.h"
#include "support/drawn.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { ROUNDS = 15, LONG_ROUNDS = 3, BATCH_FIGURES = 120 };

static Run run_relief(Task *task, const Case *figure, int finer, const char *output) {
    const CaseOptions options = case_options(task, figure, finer);
    const char *argv[2 * CASE_OPTION_COUNT + 4] = {RELIEF_PROGRAM, "-o", output};
    for (int i = 0; i < CASE_OPTION_COUNT; i++) {
        const char *key = options.items[i].key;
        argv[3 + 2 * i] = task_format(task, "%s%s", key[1] ? "--" : "-", key);
        argv[4 + 2 * i] = options.items[i].value;
    }
    (void)remove(output); /* Relief would leave an equal file alone */
    return run_program(task, argv);
}

typedef struct {
    Best relief, gnuplot, fine_mesh;
    size_t relief_bytes, gnuplot_bytes;
} Comparison;

static Comparison compare_one(Task *task, const Case *figure) {
    const char *ours = scratch_path(task, "relief.pdf");
    const char *theirs = scratch_path(task, "gnuplot.pdf");
    const char *script = scratch_path(task, "figure.gp");
    save_text(task, script, case_script(task, figure, theirs));
    Comparison result = {NO_RUN, NO_RUN, NO_RUN, 0, 0};
    for (int round = 0; round < LONG_ROUNDS; round++) {
        improve(task, &result.fine_mesh, run_relief(task, figure, 10, ours));
    }
    for (int round = 0; round < ROUNDS; round++) {
        improve(task, &result.relief, run_relief(task, figure, 1, ours));
        (void)remove(theirs);
        improve(task, &result.gnuplot, RUN(task, "gnuplot", script));
    }
    result.relief_bytes = contents_of(task, ours).size;
    result.gnuplot_bytes = contents_of(task, theirs).size;
    return result;
}

static void compare_single_figures(Task *task) {
    printf("One figure, whole process, fastest of %d runs\n", ROUNDS);
    printf("%-18s %9s %10s %8s %9s %10s %7s %9s\n", "", "Relief ms", "gnuplot ms", "speed-up",
           "Relief B", "gnuplot B", "peak MB", "mesh x10");
    double log_speed_up = 0;
    double least_speed_up = INFINITY;
    size_t our_bytes = 0;
    size_t their_bytes = 0;
    for (int i = 0; i < CASE_COUNT; i++) {
        const Comparison one = compare_one(task, &CASES[i]);
        const double speed_up = one.gnuplot.seconds / one.relief.seconds;
        printf("%-18s %9.2f %10.2f %8.1f %9zu %10zu %7.1f %9.1f\n", CASES[i].name,
               1e3 * one.relief.seconds, 1e3 * one.gnuplot.seconds, speed_up, one.relief_bytes,
               one.gnuplot_bytes, (double)one.relief.peak_bytes / 1e6,
               one.fine_mesh.seconds / one.relief.seconds);
        log_speed_up += log(speed_up) / CASE_COUNT;
        least_speed_up = fmin(least_speed_up, speed_up);
        our_bytes += one.relief_bytes;
        their_bytes += one.gnuplot_bytes;
    }
    printf("Speed-up %.1f (geometric mean), at least %.1f; %.2f of gnuplot's bytes\n\n",
           exp(log_speed_up), least_speed_up, (double)our_bytes / (double)their_bytes);
}

/* Writes the same batch for Relief, or with `folder` for gnuplot, and returns its path. */
static const char *batch_file(Task *task, const char *folder) {
    const char *path = scratch_path(task, folder ? "batch.gp" : "batch.relief");
    FILE *file = fopen(path, "w");
    if (!file) task_fail(task, "cannot write %s", path);
    for (int i = 0; i < BATCH_FIGURES; i++) {
        const Case *figure = &CASES[i % CASE_COUNT];
        const char *name = task_format(task, "%s-%d", figure->name, i);
        (void)fputs(folder ? case_script(task, figure, task_format(task, "%s/%s.pdf", folder, name))
                           : case_section(task, figure, name),
                    file);
    }
    if (fclose(file) != 0) task_fail(task, "cannot write %s", path);
    return path;
}

static const char *new_output_folder(Task *task) {
    return task_format(task, "%s/", scratch_folder(task));
}

static void compare_batches(Task *task) {
    const char *figures = batch_file(task, NULL);
    Best gnuplot = NO_RUN;
    Best one_thread = NO_RUN;
    Best all_threads = NO_RUN;
    for (int round = 0; round < LONG_ROUNDS; round++) {
        improve(task, &gnuplot, RUN(task, "gnuplot", batch_file(task, scratch_folder(task))));
        improve(task, &one_thread,
                RUN_RELIEF(task, "batch", figures, "-j", "1", "-o", new_output_folder(task)));
        improve(task, &all_threads,
                RUN_RELIEF(task, "batch", figures, "-o", new_output_folder(task)));
    }
    printf("A batch of %d, fastest of %d runs\n", BATCH_FIGURES, LONG_ROUNDS);
    printf("%-18s %9s %8s %7s\n", "", "ms", "speed-up", "peak MB");
    const Best rows[] = {gnuplot, one_thread, all_threads};
    static const char *const names[] = {"gnuplot", "Relief, one thread", "Relief, all cores"};
    for (size_t i = 0; i < COUNT(rows); i++) {
        printf("%-18s %9.0f %8.1f %7.1f\n", names[i], 1e3 * rows[i].seconds,
               gnuplot.seconds / rows[i].seconds, (double)rows[i].peak_bytes / 1e6);
    }
}

static void compare(Task *task, void *unused) {
    (void)unused;
    if (!program_exists(task, "gnuplot")) {
        task_fail(task, "there is no gnuplot; ./setup --test gnuplot-nox installs it");
    }
    printf("%s\n", RUN(task, "gnuplot", "--version").out);
    compare_single_figures(task);
    compare_batches(task);
}

int main(void) {
    Task task = {0};
    const Status status = task_run(&task, compare, NULL);
    if (status != STATUS_OK) (void)fprintf(stderr, "benchmark: %s\n", task.message);
    task_release(&task);
    return (int)status;
}
