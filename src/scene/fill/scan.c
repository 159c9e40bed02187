#include "scene/fill/scan.h"

#include "base/number.h"
#include "scene/fill/light.h"
#include "scene/fill/precision.h"
#include "scene/fill/sweep.h"

#include <stdlib.h>

enum { MOST_ROWS = 12000, TRIAL_ROWS = 12, FEWEST_ROWS = 40, ROWS_PER_BATCH = 16 };

#define WORK_SHARE 0.9       /* of the usual grant; past this the lines move apart */
#define MOST_CROSSINGS 3e6   /* of lines and levels; past this the bands grow fewer */
#define FEWEST_AFFORDED 24.0 /* bands */

typedef struct {
    Task *task;
    Slicer **slicers; /* one for each paint */
    size_t count;
    ARRAY(Index) active; /* those that reach into the current batch of rows */
    Budget *budget;
    Slices slices;
    Sweeper sweeper;
} RowScanner;

static void find_active(RowScanner *scanner, Range height) {
    scanner->active.count = 0;
    for (Index paint = 0; paint < scanner->count; paint++) {
        if (range_meets(scanner->slicers[paint]->height, height)) {
            PUSH(scanner->task, &scanner->active, paint);
        }
    }
}

static void slice_row(RowScanner *scanner, double y) {
    scanner->slices.count = 0;
    for (size_t i = 0; i < scanner->active.count; i++) {
        const Index paint = scanner->active.items[i];
        Slicer *slicer = scanner->slicers[paint];
        if (!range_holds(slicer->height, y)) continue;
        size_t at = scanner->slices.count;
        scanner->sweeper.work += slicer->slice(slicer, y, &scanner->slices);
        for (; at < scanner->slices.count; at++) {
            scanner->slices.items[at].paint = paint;
        }
    }
}

/* Replaces the layers by those of `rows` lines, from the bottom of `height` to its top. */
static void scan_rows(RowScanner *scanner, Range height, uint32_t rows) {
    Sweeper *sweeper = &scanner->sweeper;
    const double pitch = range_width(height) / (rows - 1);
    sweeper_clear(sweeper);
    for (uint32_t row = 0; row < rows; row++) {
        const double y = height.low + pitch * row;
        if (row % ROWS_PER_BATCH == 0) find_active(scanner, (Range){y, y + ROWS_PER_BATCH * pitch});
        slice_row(scanner, y);
        sweep_row(sweeper, row, &scanner->slices);
    }
    for (size_t i = 0; i < sweeper->layers.count; i++) {
        sweeper->layers.items[i].first_y = height.low;
        sweeper->layers.items[i].pitch = pitch;
        sweeper->layers.items[i].most_bands =
            greater(scanner->budget->effort * MOST_CROSSINGS / sweeper->change, FEWEST_AFFORDED);
    }
}

/* A few lines tell how many the work allows. */
static uint32_t choose_rows(RowScanner *scanner, Range height) {
    const double wanted = lesser(ceil(range_width(height) / ROW_PITCH) + 1, MOST_ROWS);
    scan_rows(scanner, range_padded(height, -range_width(height) / TRIAL_ROWS / 2), TRIAL_ROWS);
    budget_renew(scanner->budget, WORK_SHARE);
    const double affordable =
        greater(scanner->budget->grant / scanner->sweeper.work * TRIAL_ROWS, FEWEST_ROWS);
    if (affordable < wanted * ROW_PITCH / FILL_TOLERANCE) {
        task_warn(scanner->task,
                  "the fill has more detail than could be resolved, so its edges are good to only "
                  "%s pt; a higher --effort may help",
                  number_text(range_width(height) / affordable, 2).text);
    }
    return (uint32_t)lesser(affordable, wanted);
}

static void note_variation(RowScanner *scanner, size_t paint) {
    Sweeper *sweeper = &scanner->sweeper;
    const Index *layers = sweeper->routes[sweeper->routes[paint].alike].layers;
    for (int depth = 0; depth <= MOST_VEILS; depth++) {
        for (int channel = 0; channel < CHANNEL_COUNT && layers[depth] > 0; channel++) {
            double *most = &sweeper->layers.items[layers[depth] - 1].variation[channel];
            *most = greater(scanner->slicers[paint]->variation[channel], *most);
        }
    }
}

static int compare_layers(const void *a, const void *b) {
    const FillLayer *first = a;
    const FillLayer *second = b;
    if (first->depth != second->depth) return first->depth - second->depth;
    return (first->paint > second->paint) - (first->paint < second->paint);
}

FillLayers scan_fill_layers(Task *task, const Paint *paints, size_t count) {
    RowScanner scanner = {task, NEW(task, Slicer *, count), count,
                          .budget = paints->body->setting.budget,
                          .sweeper = sweeper_new(task, paints, count)};
    Range height = range_empty();
    for (size_t i = 0; i < count; i++) {
        Body *body = paints[i].body;
        scanner.slicers[i] = body->kind->slicer(body, shader_of(&paints[i]));
        height = range_union(height, scanner.slicers[i]->height);
    }
    /* A line along the very top or bottom might miss a level edge there. */
    height = range_padded(height, -CRACK / 4);
    if (range_width(height) > 0) {
        scan_rows(&scanner, height, choose_rows(&scanner, height));
    }
    for (size_t i = 0; i < count; i++) {
        note_variation(&scanner, i);
        scanner.slicers[i]->free(scanner.slicers[i]);
    }
    sweeper_free(&scanner.sweeper);
    ARRAY_FREE(task, &scanner.slices);
    ARRAY_FREE(task, &scanner.active);
    const FillLayers layers = scanner.sweeper.layers;
    if (layers.count > 0) qsort(layers.items, layers.count, sizeof(FillLayer), compare_layers);
    return layers;
}
