/* The work within one figure: its segments and evaluations, and the time of each stage. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier): for clock_gettime */
#define _POSIX_C_SOURCE 200809L

#include "bench/cases.h"
#include "draw/draw.h"
#include "figure/settings.h"
#include "output/output.h"

#include <stdio.h>
#include <time.h>

enum { ROUNDS = 20, MOST_STAGES = 16 };

typedef struct {
    const Case *figure;
    const char *names[MOST_STAGES];
    double least[MOST_STAGES]; /* ms, over all rounds */
    int stage;
    double started;
    size_t segments, evaluations;
} Clock;

static double milliseconds(void) {
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return 1e3 * (double)time.tv_sec + 1e-6 * (double)time.tv_nsec;
}

static void stage_finished(void *context, const char *name) {
    Clock *clock = context;
    if (clock->stage == MOST_STAGES) return;
    const double spent = milliseconds() - clock->started;
    double *least = &clock->least[clock->stage];
    *least = clock->names[clock->stage] ? lesser(*least, spent) : spent;
    clock->names[clock->stage++] = name;
    clock->started = milliseconds();
}

static void draw_once(Task *task, void *context) {
    Clock *clock = context;
    const CaseOptions options = case_options(task, clock->figure, 1);
    clock->stage = 0;
    clock->started = milliseconds();
    Settings settings = {0};
    for (int i = 0; i < CASE_OPTION_COUNT; i++) {
        settings_add(task, &settings,
                     (Setting){.key = option_find(task, options.items[i].key, ""),
                               .value = options.items[i].value,
                               .precedence = PRECEDENCE_OWN});
    }
    const Setting *fault = NULL;
    const Figure figure = figure_read(task, RELIEF_3D, &settings, &fault);
    stage_finished(clock, "options");
    const Drawing drawing = draw_scene_watched(task, &figure, &(Watcher){clock, stage_finished});
    output_page(task, drawing.page, FORMAT_PDF);
    stage_finished(clock, "PDF");
    clock->segments = page_segments(drawing.page);
    clock->evaluations = drawing.evaluations;
}

static void print_heading(const Clock *clock) {
    printf("Processor time of each stage in ms, least of %d runs\n", ROUNDS);
    printf("%-18s %8s %11s", "", "segments", "evaluations");
    for (int i = 0; i < clock->stage; i++) {
        printf(" %10s", clock->names[i]);
    }
    printf(" %7s\n", "all");
}

static void print_row(const Clock *clock) {
    printf("%-18s %8zu %11zu", clock->figure->name, clock->segments, clock->evaluations);
    double all = 0;
    for (int i = 0; i < clock->stage; i++) {
        printf(" %10.2f", clock->least[i]);
        all += clock->least[i];
    }
    printf(" %7.2f\n", all);
}

int main(void) {
    for (int i = 0; i < CASE_COUNT; i++) {
        Clock clock = {.figure = &CASES[i]};
        for (int round = 0; round < ROUNDS; round++) {
            Task task = {0};
            const Status status = task_run(&task, draw_once, &clock);
            if (status != STATUS_OK) (void)fprintf(stderr, "%s: %s\n", CASES[i].name, task.message);
            task_release(&task);
            if (status != STATUS_OK) return 1;
        }
        if (i == 0) print_heading(&clock);
        print_row(&clock);
    }
    printf("\n");
    return 0;
}
