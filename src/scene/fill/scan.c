#include "scene/fill/scan.h"

#include "base/number.h"
#include "scene/fill/light.h"
#include "scene/fill/sweep.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_ROWS = 12000, TRIAL_ROWS = 12, FEWEST_ROWS = 40, MOST_CROSSINGS = 32 };

#define PITCH 0.16       /* pt; a corner or a level edge may be cut short by this much */
#define EDGE_INSET 0.004 /* pt from the top and bottom to the outermost lines */
#define MOST_WORK 1.2e9  /* nominal nanoseconds; past this the lines move apart */
#define SLIVER 0.002     /* pt; a slice this narrow is left out */
#define BLUR_WIDTH 0.6   /* pt */
#define WORK_PER_MOVE 3.0
#define WORK_PER_POLYGON 50.0

typedef struct {
    Index paint, first, count;
    Range height;
    double key; /* where it was last seen, to keep the active ones nearly in order */
} Polygon;

typedef struct {
    Task *task;
    ARRAY(FillVertex) vertices;
    ARRAY(Polygon) polygons; /* from the lowest up */
    ARRAY(Polygon) active;
    Sweeper sweeper;
} RowScanner;

static bool is_cyclic(const Paint *paint) {
    return paint->style.fill == FILL_PHASE || paint->style.fill == FILL_QUADRANT;
}

static void add_polygon(RowScanner *scanner, Index index, const Facet *facet) {
    const Paint *paint = &scanner->sweeper.paints[index];
    Range height = range_empty();
    const Index first = (Index)scanner->vertices.count;
    for (Index i = 0; i < facet->count; i++) {
        const Sample *sample = facet_sample(paint->mesh, facet, i);
        FillVertex vertex = {sample->at.x, sample->at.y, sample->at.z, {0, 1}};
        if (!isfinite(vertex.x + vertex.y + vertex.depth)) {
            scanner->vertices.count = first;
            return;
        }
        if (paint->style.fill != FILL_NONE) {
            vertex.values[CHANNEL_COLOUR] = colour_channel(paint, sample);
            vertex.values[CHANNEL_LIGHT] = light_channel(paint, sample);
        }
        if (i > 0 && is_cyclic(paint)) {
            const double before = scanner->vertices.items[first + i - 1].values[CHANNEL_COLOUR];
            vertex.values[CHANNEL_COLOUR] += rint(before - vertex.values[CHANNEL_COLOUR]);
        }
        height = range_with(height, vertex.y);
        PUSH(scanner->task, &scanner->vertices, vertex);
    }
    const Polygon polygon = {index, first, facet->count, height,
                             facet_sample(paint->mesh, facet, 0)->at.x};
    PUSH(scanner->task, &scanner->polygons, polygon);
}

static int compare_heights(const void *a, const void *b) {
    const Polygon *first = a;
    const Polygon *second = b;
    if (first->height.low != second->height.low) {
        return first->height.low < second->height.low ? -1 : 1;
    }
    return first->first < second->first ? -1 : 1;
}

static void insert_slice(RowScanner *scanner, Slice slice) {
    if (!(slice.ends[1].x - slice.ends[0].x > SLIVER)) return;
    PUSH(scanner->task, &scanner->sweeper.slices, slice);
    Slice *slices = scanner->sweeper.slices.items;
    size_t at = scanner->sweeper.slices.count - 1;
    for (; at > 0 && slices[at - 1].ends[0].x > slice.ends[0].x; at--) {
        slices[at] = slices[at - 1];
    }
    slices[at] = slice;
    scanner->sweeper.work += WORK_PER_MOVE * (double)(scanner->sweeper.slices.count - at);
}

static void cross_polygon(RowScanner *scanner, Polygon *polygon, double y) {
    const FillVertex *vertices = &scanner->vertices.items[polygon->first];
    FillVertex crossings[MOST_CROSSINGS];
    size_t count = 0;
    const FillVertex *a = &vertices[polygon->count - 1];
    for (const FillVertex *b = vertices; b < vertices + polygon->count; a = b++) {
        if ((a->y > y) == (b->y > y) || count == MOST_CROSSINGS) continue;
        /* From below, so that both facets of a side find the same point. */
        const FillVertex *low = a->y < b->y ? a : b;
        const FillVertex *high = a->y < b->y ? b : a;
        const FillVertex crossing = vertex_between(low, high, (y - low->y) / (high->y - low->y));
        size_t at = count++;
        for (; at > 0 && crossings[at - 1].x > crossing.x; at--) {
            crossings[at] = crossings[at - 1];
        }
        crossings[at] = crossing;
    }
    if (count > 0) polygon->key = crossings[0].x;
    for (size_t i = 0; i + 1 < count; i += 2) {
        insert_slice(scanner, (Slice){{crossings[i], crossings[i + 1]}, polygon->paint});
    }
}

/* Drops the polygons that have ended, and sorts the rest by insertion: they were nearly in order.
 */
static void tidy_active(RowScanner *scanner, double y) {
    Polygon *active = scanner->active.items;
    size_t kept = 0;
    for (size_t i = 0; i < scanner->active.count; i++) {
        const Polygon polygon = active[i];
        if (polygon.height.high < y) continue;
        size_t at = kept++;
        for (; at > 0 && active[at - 1].key > polygon.key; at--) {
            active[at] = active[at - 1];
        }
        active[at] = polygon;
    }
    scanner->active.count = kept;
}

static int compare_layers(const void *a, const void *b) {
    const FillLayer *first = a;
    const FillLayer *second = b;
    if (first->depth != second->depth) return first->depth - second->depth;
    return (first->paint > second->paint) - (first->paint < second->paint);
}

static int compare_keys(const void *a, const void *b) {
    const Polygon *first = a;
    const Polygon *second = b;
    if (first->key != second->key) return first->key < second->key ? -1 : 1;
    return first->first < second->first ? -1 : 1;
}

/* Returns how many polygons have been started. */
static size_t start_polygons(RowScanner *scanner, size_t started, double y) {
    enum { FEW = 100 }; /* more are too slow to sort by insertion */
    const size_t before = scanner->active.count;
    for (; started < scanner->polygons.count && scanner->polygons.items[started].height.low <= y;
         started++) {
        if (scanner->polygons.items[started].height.high >= y) {
            PUSH(scanner->task, &scanner->active, scanner->polygons.items[started]);
        }
    }
    if (scanner->active.count > before + FEW) {
        qsort(scanner->active.items, scanner->active.count, sizeof(Polygon), compare_keys);
    }
    return started;
}

/* Replaces the layers by those of `rows` lines, from the bottom of `height` to its top. */
static void scan_rows(RowScanner *scanner, Range height, uint32_t rows, size_t paint_count) {
    Sweeper *sweeper = &scanner->sweeper;
    for (size_t i = 0; i < sweeper->layers.count; i++) {
        ARRAY_FREE(scanner->task, &sweeper->layers.items[i].runs);
    }
    sweeper->layers.count = scanner->active.count = 0;
    sweeper->layer_of = NEW(scanner->task, Index, paint_count * (MOST_VEILS + 1));
    sweeper->first_y = height.low;
    sweeper->pitch = range_width(height) / (rows - 1);
    size_t started = 0;
    for (sweeper->row = 0; sweeper->row < rows; sweeper->row++) {
        const double y = sweeper->first_y + sweeper->pitch * sweeper->row;
        started = start_polygons(scanner, started, y);
        tidy_active(scanner, y);
        sweeper->slices.count = 0;
        sweeper->work += WORK_PER_POLYGON * (double)scanner->active.count;
        for (size_t i = 0; i < scanner->active.count; i++) {
            cross_polygon(scanner, &scanner->active.items[i], y);
        }
        if (sweeper->slices.count > 0) sweep_row(sweeper);
    }
}

/* A few lines tell how many the work allows. */
static uint32_t choose_rows(RowScanner *scanner, Range height, size_t paint_count) {
    const double wanted = lesser(ceil(range_width(height) / PITCH) + 1, MOST_ROWS);
    scan_rows(scanner, range_padded(height, -range_width(height) / TRIAL_ROWS / 2), TRIAL_ROWS,
              paint_count);
    const double affordable = greater(MOST_WORK / scanner->sweeper.work * TRIAL_ROWS, FEWEST_ROWS);
    if (affordable < wanted / 1.5) {
        task_warn(
            scanner->task,
            "the fill has more detail than could be resolved, so its edges are good to only %s pt",
            number_text(range_width(height) / affordable, 2).text);
    }
    return (uint32_t)lesser(affordable, wanted);
}

/* Waves too fine to resolve give countless tall slivers, in ink that is solid anyway. */
static bool is_blur(const Mesh *mesh, const Facet *facet) {
    const Cell *cell = &mesh->cells.items[facet->cell];
    Range across = range_empty();
    for (Index i = 0; i < facet->count && cell->blurred; i++) {
        across = range_with(across, facet_sample(mesh, facet, i)->at.x);
    }
    return cell->blurred && cell->sharp && range_width(across) < BLUR_WIDTH;
}

FillLayers scan_fill_layers(Task *task, const Paint *paints, size_t count) {
    RowScanner scanner = {.task = task, .sweeper = {.task = task, .paints = paints}};
    for (Index i = 0; i < count; i++) {
        const Mesh *mesh = paints[i].mesh;
        for (size_t k = 0; k < mesh->facets.count; k++) {
            const Facet *facet = &mesh->facets.items[k];
            if (!is_blur(mesh, facet)) add_polygon(&scanner, i, facet);
        }
    }
    Range height = range_empty();
    for (size_t i = 0; i < scanner.polygons.count; i++) {
        height = range_union(height, scanner.polygons.items[i].height);
    }
    height = range_padded(height, -EDGE_INSET);
    if (scanner.polygons.count == 0 || !(range_width(height) > 0)) return (FillLayers){0};
    qsort(scanner.polygons.items, scanner.polygons.count, sizeof(Polygon), compare_heights);
    scan_rows(&scanner, height, choose_rows(&scanner, height, count), count);
    ARRAY_FREE(task, &scanner.vertices);
    ARRAY_FREE(task, &scanner.polygons);
    const FillLayers layers = scanner.sweeper.layers;
    if (layers.count > 0) qsort(layers.items, layers.count, sizeof(FillLayer), compare_layers);
    return layers;
}
