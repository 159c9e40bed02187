#include "fill/scan.h"

#include "fill/light.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_ROWS = 12000, MOST_CROSSINGS = 32, MOST_VEILS = 6, MOST_SWAPS = 16 };

#define PITCH 0.16       /* pt; a corner or a level edge may be cut short by this much */
#define EDGE_INSET 0.004 /* pt from the top and bottom to the outermost lines */
#define CRACK 0.02       /* pt; narrower gaps and slivers are left by seams and junctions */
#define COINCIDENT 0.06  /* pt of depth; of surfaces this close, the later one shows */
#define MOST_WORK 2.5e7  /* facets met by lines; past this the lines move apart */

typedef struct {
    double x, y, depth;
    double values[CHANNEL_COUNT];
} Vertex;

typedef struct {
    Index paint, first, count;
    Index first_row, last_row;
    double key; /* where it was last seen, to keep the active ones nearly in order */
} Polygon;

/* The part of a line that one polygon covers. */
typedef struct {
    Vertex ends[2];
    Index paint;
} Piece;

typedef struct {
    Task *task;
    const Paint *paints;
    ARRAY(Vertex) vertices;
    ARRAY(Polygon) polygons; /* by first row */
    ARRAY(Polygon) active;
    ARRAY(Piece) pieces; /* of the current line, from left to right */
    ARRAY(const Piece *) open;
    Index *coat_of; /* for each paint and depth; 0 for none, else one more than its index */
    Coats coats;
    double first_y, pitch;
    uint32_t row;
} Scanner;

static bool is_cyclic(const Paint *paint) {
    return paint->style.fill == FILL_PHASE || paint->style.fill == FILL_QUADRANT;
}

static bool is_veil(const Paint *paint) {
    return paint->style.fill != FILL_NONE && paint->style.opacity < 1;
}

static void add_polygon(Scanner *scanner, Index index, const Facet *facet) {
    const Paint *paint = &scanner->paints[index];
    const Index first = (Index)scanner->vertices.count;
    for (Index i = 0; i < facet->count; i++) {
        const Sample *sample = facet_sample(paint->mesh, facet, i);
        Vertex vertex = {sample->at.x, sample->at.y, sample->at.z, {0, 1}};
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
        PUSH(scanner->task, &scanner->vertices, vertex);
    }
    PUSH(scanner->task, &scanner->polygons,
         (Polygon){.paint = index, .first = first, .count = facet->count});
}

static Range height_of(const Scanner *scanner, Index first, size_t count) {
    Range range = range_empty();
    for (size_t i = 0; i < count; i++) {
        range = range_with(range, scanner->vertices.items[first + i].y);
    }
    return range;
}

static int compare_first_rows(const void *a, const void *b) {
    const Polygon *first = a;
    const Polygon *second = b;
    if (first->first_row != second->first_row) return first->first_row < second->first_row ? -1 : 1;
    return first->first < second->first ? -1 : 1;
}

/* Returns the number of rows. */
static uint32_t lay_out_rows(Scanner *scanner) {
    const Range all = range_padded(height_of(scanner, 0, scanner->vertices.count), -EDGE_INSET);
    if (!(range_width(all) > 0)) return 0;
    double total = 0;
    for (size_t i = 0; i < scanner->polygons.count; i++) {
        total += range_width(
            height_of(scanner, scanner->polygons.items[i].first, scanner->polygons.items[i].count));
    }
    const double steps =
        lesser(ceil(range_width(all) / greater(PITCH, total / MOST_WORK)), MOST_ROWS);
    scanner->first_y = all.low;
    scanner->pitch = range_width(all) / steps;
    size_t kept = 0;
    for (size_t i = 0; i < scanner->polygons.count; i++) {
        Polygon polygon = scanner->polygons.items[i];
        const Range range = height_of(scanner, polygon.first, polygon.count);
        const double first = greater(ceil((range.low - all.low) / scanner->pitch), 0);
        const double last = floor((range.high - all.low) / scanner->pitch);
        if (first > last) continue;
        polygon.first_row = (Index)first;
        polygon.last_row = (Index)last;
        polygon.key = scanner->vertices.items[polygon.first].x;
        scanner->polygons.items[kept++] = polygon;
    }
    scanner->polygons.count = kept;
    if (kept > 0) qsort(scanner->polygons.items, kept, sizeof(Polygon), compare_first_rows);
    return (uint32_t)steps + 1;
}

static Vertex vertex_between(const Vertex *a, const Vertex *b, double share) {
    return (Vertex){
        mix(a->x, b->x, share),
        0,
        mix(a->depth, b->depth, share),
        {mix(a->values[0], b->values[0], share), mix(a->values[1], b->values[1], share)}};
}

static void insert_piece(Scanner *scanner, Piece piece) {
    if (!(piece.ends[0].x < piece.ends[1].x)) return;
    PUSH(scanner->task, &scanner->pieces, piece);
    Piece *pieces = scanner->pieces.items;
    size_t at = scanner->pieces.count - 1;
    for (; at > 0 && pieces[at - 1].ends[0].x > piece.ends[0].x; at--) {
        pieces[at] = pieces[at - 1];
    }
    pieces[at] = piece;
}

static void cross_polygon(Scanner *scanner, Polygon *polygon, double y) {
    const Vertex *vertices = &scanner->vertices.items[polygon->first];
    Vertex crossings[MOST_CROSSINGS];
    size_t count = 0;
    const Vertex *a = &vertices[polygon->count - 1];
    for (const Vertex *b = vertices; b < vertices + polygon->count; a = b++) {
        if ((a->y > y) == (b->y > y) || count == MOST_CROSSINGS) continue;
        /* From below, so that both facets of a side find the same point. */
        const Vertex *low = a->y < b->y ? a : b;
        const Vertex *high = a->y < b->y ? b : a;
        const Vertex crossing = vertex_between(low, high, (y - low->y) / (high->y - low->y));
        size_t at = count++;
        for (; at > 0 && crossings[at - 1].x > crossing.x; at--) {
            crossings[at] = crossings[at - 1];
        }
        crossings[at] = crossing;
    }
    if (count > 0) polygon->key = crossings[0].x;
    for (size_t i = 0; i + 1 < count; i += 2) {
        insert_piece(scanner, (Piece){{crossings[i], crossings[i + 1]}, polygon->paint});
    }
}

/* Drops the polygons that have ended, and sorts the rest by insertion: they were nearly in order.
 */
static void tidy_active(Scanner *scanner) {
    Polygon *active = scanner->active.items;
    size_t kept = 0;
    for (size_t i = 0; i < scanner->active.count; i++) {
        const Polygon polygon = active[i];
        if (polygon.last_row < scanner->row) continue;
        size_t at = kept++;
        for (; at > 0 && active[at - 1].key > polygon.key; at--) {
            active[at] = active[at - 1];
        }
        active[at] = polygon;
    }
    scanner->active.count = kept;
}

static Vertex piece_at(const Piece *piece, double x) {
    const Vertex *ends = piece->ends;
    return vertex_between(&ends[0], &ends[1], (x - ends[0].x) / (ends[1].x - ends[0].x));
}

static double depth_at(const Piece *piece, double x) {
    const Vertex *ends = piece->ends;
    return mix(ends[0].depth, ends[1].depth, (x - ends[0].x) / (ends[1].x - ends[0].x));
}

static void add_run(Scanner *scanner, const Piece *piece, int depth, Range span) {
    const Paint *paint = &scanner->paints[piece->paint];
    if (paint->style.fill == FILL_NONE) return;
    Index *slot = &scanner->coat_of[(size_t)piece->paint * (MOST_VEILS + 1) + (size_t)depth];
    if (*slot == 0) {
        PUSH(scanner->task, &scanner->coats,
             (Coat){.paint = paint,
                    .depth = depth,
                    .first_y = scanner->first_y,
                    .pitch = scanner->pitch});
        *slot = (Index)scanner->coats.count;
    }
    Coat *coat = &scanner->coats.items[*slot - 1];
    const Vertex from = piece_at(piece, span.low);
    const Vertex to = piece_at(piece, span.high);
    const Run run = {{(float)span.low, (float)span.high},
                     {{(float)from.values[0], (float)to.values[0]},
                      {(float)from.values[1], (float)to.values[1]}},
                     scanner->row};
    PUSH(scanner->task, &coat->runs, run);
}

/* Whether `a` is in front of `b` from `x` on, over a span in which they do not cross. */
static bool is_in_front(const Piece *a, const Piece *b, Range span) {
    const double first = depth_at(a, span.low) - depth_at(b, span.low);
    const double last = depth_at(a, span.high) - depth_at(b, span.high);
    if (a->paint != b->paint && fabs(first) < COINCIDENT && fabs(last) < COINCIDENT &&
        range_width(span) > 4 * COINCIDENT) {
        return a->paint > b->paint;
    }
    return first + last > 0;
}

/* Sorts the open pieces from front to back, and adds the runs of those that show. */
static void add_stack(Scanner *scanner, Range span) {
    const Piece **open = scanner->open.items;
    for (size_t i = 1; i < scanner->open.count; i++) {
        const Piece *piece = open[i];
        size_t at = i;
        for (; at > 0 && is_in_front(piece, open[at - 1], span); at--) {
            open[at] = open[at - 1];
        }
        open[at] = piece;
    }
    size_t veils = 0;
    while (veils < scanner->open.count && is_veil(&scanner->paints[open[veils]->paint])) {
        veils++;
    }
    if (veils < scanner->open.count) add_run(scanner, open[veils], 0, span);
    if (veils > MOST_VEILS) veils = MOST_VEILS;
    for (size_t i = 0; i < veils; i++) {
        add_run(scanner, open[i], (int)(veils - i), span);
    }
}

/* The first place in the span where two open pieces pass through each other, or its end. */
static double next_swap(const Scanner *scanner, Range span) {
    enum { MOST_COMPARED = 12 }; /* the nearest ones, as they were last sorted */
    const size_t count = scanner->open.count < MOST_COMPARED ? scanner->open.count : MOST_COMPARED;
    double depths[MOST_COMPARED][2];
    double swap = span.high;
    for (size_t i = 0; i < count && count > 1; i++) {
        depths[i][0] = depth_at(scanner->open.items[i], span.low);
        depths[i][1] = depth_at(scanner->open.items[i], span.high);
        for (size_t k = 0; k < i; k++) {
            const double first = depths[i][0] - depths[k][0];
            const double last = depths[i][1] - depths[k][1];
            if (first * last >= 0 || fabs(first - last) < COINCIDENT / 2) continue;
            const double x = range_at(span, first / (first - last));
            if (x > span.low + CRACK / 4) swap = lesser(x, swap);
        }
    }
    return swap;
}

static void sweep_row(Scanner *scanner) {
    const Piece *next = scanner->pieces.items;
    const Piece *end = next + scanner->pieces.count;
    scanner->open.count = 0;
    for (double x = next->ends[0].x; next < end || scanner->open.count > 0;) {
        for (; next < end && next->ends[0].x <= x + CRACK; next++) {
            PUSH(scanner->task, &scanner->open, next);
        }
        Range span = {x, next < end ? next->ends[0].x : INFINITY};
        size_t kept = 0;
        for (size_t i = 0; i < scanner->open.count; i++) {
            const Piece *piece = scanner->open.items[i];
            if (piece->ends[1].x <= x + CRACK) continue;
            span.high = lesser(piece->ends[1].x, span.high);
            scanner->open.items[kept++] = piece;
        }
        scanner->open.count = kept;
        for (int i = 0; kept > 0 && x < span.high; i++) {
            const double swap =
                i < MOST_SWAPS ? next_swap(scanner, (Range){x, span.high}) : span.high;
            add_stack(scanner, (Range){x, swap});
            x = swap;
        }
        x = span.high;
    }
}

static int compare_coats(const void *a, const void *b) {
    const Coat *first = a;
    const Coat *second = b;
    if (first->depth != second->depth) return first->depth - second->depth;
    return (first->paint > second->paint) - (first->paint < second->paint);
}

static void scan_rows(Scanner *scanner, uint32_t rows) {
    size_t started = 0;
    for (scanner->row = 0; scanner->row < rows; scanner->row++) {
        for (; started < scanner->polygons.count &&
               scanner->polygons.items[started].first_row <= scanner->row;
             started++) {
            PUSH(scanner->task, &scanner->active, scanner->polygons.items[started]);
        }
        tidy_active(scanner);
        scanner->pieces.count = 0;
        for (size_t i = 0; i < scanner->active.count; i++) {
            cross_polygon(scanner, &scanner->active.items[i],
                          scanner->first_y + scanner->pitch * scanner->row);
        }
        if (scanner->pieces.count > 0) sweep_row(scanner);
    }
}

Coats scan_coats(Task *task, const Paint *paints, size_t count) {
    Scanner scanner = {
        .task = task, .paints = paints, .coat_of = NEW(task, Index, count * (MOST_VEILS + 1))};
    for (Index i = 0; i < count; i++) {
        for (size_t k = 0; k < paints[i].mesh->facets.count; k++) {
            add_polygon(&scanner, i, &paints[i].mesh->facets.items[k]);
        }
    }
    scan_rows(&scanner, lay_out_rows(&scanner));
    ARRAY_FREE(task, &scanner.vertices);
    ARRAY_FREE(task, &scanner.polygons);
    if (scanner.coats.count > 0) {
        qsort(scanner.coats.items, scanner.coats.count, sizeof(Coat), compare_coats);
    }
    return scanner.coats;
}
