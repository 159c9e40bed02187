#define _POSIX_C_SOURCE 200809L

#include "progress.h"

#include "interrupt.h"
#include "watch.h"

#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { BAR_CELLS = 40 };

#define SECONDS_BETWEEN_BARS 0.05

typedef struct {
    bool on_terminal, bar_shown, watching;
    bool unwritten; /* an error came after the last figure, so the book or the report is missing */
    double start, last_bar;
    size_t total, drawn, unchanged, skipped, errors;
    Watched *inputs;
} ProgressBar;

static double seconds_now(void) {
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void clear_bar(ProgressBar *progress) {
    if (progress->bar_shown) (void)fputs("\r\033[K", stderr);
    progress->bar_shown = false;
}

static void show_bar(ProgressBar *progress, const ReliefEvent *event) {
    const double now = progress->on_terminal ? seconds_now() : 0;
    if (!progress->on_terminal || now - progress->last_bar < SECONDS_BETWEEN_BARS) return;
    char bar[BAR_CELLS + 1] = "";
    memset(bar, '.', BAR_CELLS);
    memset(bar, '#', event->done * BAR_CELLS / event->total);
    (void)fprintf(stderr, "\r[%s] %zu of %zu", bar, event->done, event->total);
    progress->last_bar = now;
    progress->bar_shown = true;
}

static void count_figure(ProgressBar *progress, const ReliefEvent *event, size_t *count) {
    ++*count;
    show_bar(progress, event);
    if (event->done < event->total) return;
    clear_bar(progress);
    interrupts_resume();
}

/* A message that starts with file:line stands alone, for editors to find. */
static void print_message(ProgressBar *progress, const char *text) {
    const char *colon = strchr(text, ':');
    const bool has_place = colon != NULL && colon[1] >= '1' && colon[1] <= '9' &&
                           colon[1 + strspn(colon + 1, "0123456789")] == ':';
    clear_bar(progress);
    (void)fprintf(stderr, "%s%s\n", has_place ? "" : "relief: ", text);
}

static bool hear(const ReliefEvent *event, void *context) {
    ProgressBar *progress = context;
    switch (event->kind) {
    case RELIEF_EVENT_INPUT:
        return !progress->watching || watch_add(&progress->inputs, event->text);
    case RELIEF_EVENT_START:
        progress->total = event->total;
        interrupts_defer();
        show_bar(progress, event);
        break;
    case RELIEF_EVENT_ERROR:
        progress->errors++;
        progress->unwritten = event->total > 0 && event->done == event->total;
        print_message(progress, event->text);
        break;
    case RELIEF_EVENT_WARNING: print_message(progress, event->text); break;
    case RELIEF_EVENT_DRAWN: count_figure(progress, event, &progress->drawn); break;
    case RELIEF_EVENT_UNCHANGED: count_figure(progress, event, &progress->unchanged); break;
    case RELIEF_EVENT_SKIPPED: count_figure(progress, event, &progress->skipped); break;
    }
    return !interrupt_has_come();
}

static void print_summary(const ProgressBar *progress) {
    if (progress->total == 0 || progress->unwritten) return;
    if (progress->drawn + progress->unchanged + progress->skipped < progress->total) return;
    (void)fprintf(stderr, "%zu figure%s: %zu drawn, %zu unchanged, %zu failed, in %.2f s\n",
                  progress->total, progress->total == 1 ? "" : "s", progress->drawn,
                  progress->unchanged, progress->skipped, seconds_now() - progress->start);
}

ReliefStatus progress_run(Relief *relief, bool watch) {
    for (;;) {
        ProgressBar progress = {
            .on_terminal = isatty(STDERR_FILENO) == 1, .watching = watch, .start = seconds_now()};
        relief_listen(relief, hear, &progress);
        const ReliefStatus status = relief_save(relief, NULL);
        relief_listen(relief, NULL, NULL);
        clear_bar(&progress);
        if (status != RELIEF_OK && progress.errors == 0) {
            print_message(&progress, relief_message(relief));
        }
        print_summary(&progress);
        interrupts_resume();
        if (progress.inputs == NULL) return status;
        (void)fputs("Watching for changes; Ctrl-C ends.\n", stderr);
        watch_wait(progress.inputs);
        watch_free(&progress.inputs);
    }
}
