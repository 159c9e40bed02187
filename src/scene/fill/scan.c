#include "scene/fill/scan.h"

#include "base/number.h"
#include "scene/fill/light.h"
#include "scene/fill/sweep.h"

#include <stdlib.h>

enum { MOST_ROWS = 12000, TRIAL_ROWS = 12, FEWEST_ROWS = 40 };

#define PITCH 0.16       /* pt; a corner or a level edge may be cut short by this much */
#define EDGE_INSET 0.004 /* pt from the top and bottom to the outermost lines */
#define MOST_WORK 1.2e9  /* nominal nanoseconds; past this the lines move apart */
#define WORK_PER_MOVE 3.0

typedef struct {
    Task *task;
    Slicer **slicers; /* one for each paint */
    size_t count;
    Slices slices;
    Sweeper sweeper;
} RowScanner;

static int compare_slices(const void *a, const void *b) {
    const Slice *first = *(const Slice *const *)a;
    const Slice *second = *(const Slice *const *)b;
    if (first->ends[0].x != second->ends[0].x) return first->ends[0].x < second->ends[0].x ? -1 : 1;
    return first < second ? -1 : 1;
}

/* By insertion, since each body's slices come nearly in order, while that pays. */
static void sort_slices(RowScanner *scanner) {
    enum { MOST_MOVES_EACH = 40 };
    const size_t count = scanner->slices.count;
    RESERVE(scanner->task, &scanner->sweeper.slices, count);
    const Slice **sorted = scanner->sweeper.slices.items;
    scanner->sweeper.slices.count = count;
    size_t moves = 0;
    for (size_t i = 0; i < count; i++) {
        const Slice *slice = &scanner->slices.items[i];
        size_t at = i;
        for (; moves < MOST_MOVES_EACH * count && at > 0 &&
               sorted[at - 1]->ends[0].x > slice->ends[0].x;
             at--, moves++) {
            sorted[at] = sorted[at - 1];
        }
        sorted[at] = slice;
    }
    if (moves == MOST_MOVES_EACH * count) qsort(sorted, count, sizeof(Slice *), compare_slices);
    scanner->sweeper.work += WORK_PER_MOVE * (double)(moves + count);
}

static void scan_row(RowScanner *scanner, double y) {
    scanner->slices.count = 0;
    for (Index paint = 0; paint < scanner->count; paint++) {
        Slicer *slicer = scanner->slicers[paint];
        if (!range_holds(slicer->height, y)) continue;
        size_t at = scanner->slices.count;
        scanner->sweeper.work += slicer->slice(slicer, y, &scanner->slices);
        for (; at < scanner->slices.count; at++) {
            scanner->slices.items[at].paint = paint;
        }
    }
    if (scanner->slices.count == 0) return;
    sort_slices(scanner);
    sweep_row(&scanner->sweeper);
}

/* Replaces the layers by those of `rows` lines, from the bottom of `height` to its top. */
static void scan_rows(RowScanner *scanner, Range height, uint32_t rows) {
    Sweeper *sweeper = &scanner->sweeper;
    for (size_t i = 0; i < sweeper->layers.count; i++) {
        ARRAY_FREE(scanner->task, &sweeper->layers.items[i].runs);
    }
    sweeper->layers.count = 0;
    sweeper->layer_of = NEW(scanner->task, Index, scanner->count * (MOST_VEILS + 1));
    sweeper->first_y = height.low;
    sweeper->pitch = range_width(height) / (rows - 1);
    for (sweeper->row = 0; sweeper->row < rows; sweeper->row++) {
        scan_row(scanner, sweeper->first_y + sweeper->pitch * sweeper->row);
    }
}

/* A few lines tell how many the work allows. */
static uint32_t choose_rows(RowScanner *scanner, Range height, double effort) {
    const double wanted = lesser(ceil(range_width(height) / PITCH) + 1, MOST_ROWS);
    scan_rows(scanner, range_padded(height, -range_width(height) / TRIAL_ROWS / 2), TRIAL_ROWS);
    const double affordable =
        greater(effort * MOST_WORK / scanner->sweeper.work * TRIAL_ROWS, FEWEST_ROWS);
    if (affordable < wanted / 1.5) {
        task_warn(scanner->task,
                  "the fill has more detail than could be resolved, so its edges are good to only "
                  "%s pt; a higher --effort may help",
                  number_text(range_width(height) / affordable, 2).text);
    }
    return (uint32_t)lesser(affordable, wanted);
}

static int compare_layers(const void *a, const void *b) {
    const FillLayer *first = a;
    const FillLayer *second = b;
    if (first->depth != second->depth) return first->depth - second->depth;
    return (first->paint > second->paint) - (first->paint < second->paint);
}

FillLayers scan_fill_layers(Task *task, Paint *paints, size_t count) {
    RowScanner scanner = {task, NEW(task, Slicer *, count), count,
                          .sweeper = {.task = task, .paints = paints}};
    Range height = range_empty();
    for (size_t i = 0; i < count; i++) {
        Body *body = paints[i].body;
        scanner.slicers[i] = body->kind->slicer(body, shader_of(&paints[i]));
        height = range_union(height, scanner.slicers[i]->height);
        for (int channel = 0; channel < CHANNEL_COUNT; channel++) {
            paints[i].variation[channel] = scanner.slicers[i]->variation[channel];
        }
    }
    height = range_padded(height, -EDGE_INSET);
    if (range_width(height) > 0) {
        const double effort = paints->body->setting.budget->effort;
        scan_rows(&scanner, height, choose_rows(&scanner, height, effort));
    }
    for (size_t i = 0; i < count; i++) {
        scanner.slicers[i]->free(scanner.slicers[i]);
    }
    const FillLayers layers = scanner.sweeper.layers;
    if (layers.count > 0) qsort(layers.items, layers.count, sizeof(FillLayer), compare_layers);
    return layers;
}
