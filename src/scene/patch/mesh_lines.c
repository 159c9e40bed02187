#include "scene/patch/mesh_lines.h"

#include "scene/patch/borders.h"
#include "scene/patch/line.h"

#include <stdlib.h>
#include <string.h>

/* Where an outline passes over a mesh line, in (u, v). */
typedef struct {
    size_t line;
    double along;
} Passage;

typedef ARRAY(Passage) Passages;

/* The seeds of one mesh line: where it enters and passes the middle of each cell. */
typedef struct {
    const Mesh *mesh;
    int axis; /* that is constant along it */
    double value;
    ARRAY(Point) seeds;
} Seeding;

static void add_seed(Seeding *seeding, Index sample) {
    const double along = point_part(seeding->mesh->samples.items[sample].uv, 1 - seeding->axis);
    PUSH(seeding->mesh->sampler->setting.task, &seeding->seeds,
         point_on_axis(seeding->axis, seeding->value, along));
}

static void seed_cell(Seeding *seeding, const Cell *cell) {
    const Mesh *mesh = seeding->mesh;
    if (cell->children == 0) {
        add_seed(seeding, cell->grid[4]);
        add_seed(seeding, cell->grid[8]);
        return;
    }
    const Cell *halves = &mesh->cells.items[cell->children];
    const bool across = cell->axis == seeding->axis;
    const bool in_second =
        seeding->value >= point_part(mesh->samples.items[cell->grid[4]].uv, seeding->axis);
    if (!across || !in_second) seed_cell(seeding, &halves[0]);
    if (!across || in_second) seed_cell(seeding, &halves[1]);
}

static void seed_line(Seeding *seeding) {
    const Mesh *mesh = seeding->mesh;
    const size_t across = seeding->axis == 0 ? 1 : BASE_CELLS;
    const size_t along = seeding->axis == 0 ? BASE_CELLS : 1;
    const Cell *first = mesh->cells.items;
    for (int i = 1; i < BASE_CELLS; i++) {
        if (seeding->value > rect_range(cell_rect(mesh, first), seeding->axis).high) {
            first += across;
        }
    }
    seeding->seeds.count = 0;
    add_seed(seeding, first->grid[0]);
    for (size_t i = 0; i < BASE_CELLS; i++) {
        seed_cell(seeding, first + i * along);
    }
}

static int compare_passages(const void *a, const void *b) {
    const Passage *first = a;
    const Passage *second = b;
    if (first->line != second->line) return first->line < second->line ? -1 : 1;
    return (first->along > second->along) - (first->along < second->along);
}

static void add_passages(Task *task, Passages *passages, const Point ends[2], const double *values,
                         size_t count) {
    const Range across = range_with((Range){ends[0].x, ends[0].x}, ends[1].x);
    size_t line = 0;
    for (size_t high = count; line < high;) {
        const size_t middle = (line + high) / 2;
        if (values[middle] < across.low) {
            line = middle + 1;
        } else {
            high = middle;
        }
    }
    for (; line < count && values[line] < across.high; line++) {
        const double share = (values[line] - ends[0].x) / (ends[1].x - ends[0].x);
        PUSH(task, passages, (Passage){line, mix(ends[0].y, ends[1].y, share)});
    }
}

static Passages find_passages(const Mesh *mesh, int axis, const double *values, size_t count) {
    Passages passages = {0};
    for (size_t k = 0; k < mesh->facets.count; k++) {
        const Facet *facet = &mesh->facets.items[k];
        for (Index i = 0; i < facet->count; i++) {
            const unsigned side = mesh->corners.items[facet->first + i].side;
            if (side == SIDE_INNER || side >= SIDE_BORDER) continue;
            const Point a = facet_sample(mesh, facet, i)->uv;
            const Point b = facet_sample(mesh, facet, (i + 1) % facet->count)->uv;
            const Point ends[2] = {point_on_axis(axis, a.x, a.y), point_on_axis(axis, b.x, b.y)};
            add_passages(mesh->sampler->setting.task, &passages, ends, values, count);
        }
    }
    if (passages.count > 1) {
        qsort(passages.items, passages.count, sizeof(Passage), compare_passages);
    }
    return passages;
}

/* A line that only grazes a region, as x = 1 does that of sqrt(1.0004 - r^2), passes its outline
 * twice between two seeds, and needs one more there. Returns the first passage of a later line. */
static size_t seed_grazes(Seeding *seeding, const Passages *passages, size_t at, size_t line) {
    const int along = 1 - seeding->axis;
    const double least = 16 * point_part(seeding->mesh->sampler->stride, along);
    size_t seed = 1;
    for (; at < passages->count && passages->items[at].line <= line; at++) {
        const Passage *first = &passages->items[at];
        if (first->line < line || at + 1 == passages->count || first[1].line != line) continue;
        while (seed < seeding->seeds.count &&
               point_part(seeding->seeds.items[seed], along) <= first->along) {
            seed++;
        }
        if (seed == seeding->seeds.count || first[1].along - first->along < least ||
            point_part(seeding->seeds.items[seed], along) < first[1].along) {
            continue;
        }
        RESERVE(seeding->mesh->sampler->setting.task, &seeding->seeds, seeding->seeds.count + 1);
        Point *seeds = seeding->seeds.items + seed;
        memmove(seeds + 1, seeds, (seeding->seeds.count++ - seed) * sizeof(Point));
        *seeds = point_on_axis(seeding->axis, seeding->value, (first->along + first[1].along) / 2);
    }
    return at;
}

/* Keeps every other seed, and both ends, until the line can afford them. */
static void thin_seeds(Seeding *seeding, double affordable) {
    Point *seeds = seeding->seeds.items;
    while ((double)seeding->seeds.count > greater(affordable, BASE_CELLS + 1)) {
        const Point last = seeds[seeding->seeds.count - 1];
        seeding->seeds.count = seeding->seeds.count / 2 + 1;
        for (size_t i = 1; i + 1 < seeding->seeds.count; i++) {
            seeds[i] = seeds[2 * i];
        }
        seeds[seeding->seeds.count - 1] = last;
    }
}

Rect trace_mesh_lines(const Mesh *mesh, int axis, const double *values, size_t count,
                      Strands *strands) {
    Sampler *sampler = mesh->sampler;
    const Range safe = rect_range(sampler->shape.domain, axis);
    Seeding seeding = {.mesh = mesh, .axis = axis};
    Stops stops = {0};
    Passages passages = find_passages(mesh, axis, values, count);
    size_t passage = 0;
    Rect unresolved = rect_empty();
    const double work = sampler->setting.budget->grant / 2 / (double)count;
    for (size_t i = 0; i < count; i++) {
        if (values[i] <= safe.low && border_kind(sampler, axis) != BORDER_SEAM) continue;
        seeding.value = clamp(sampler_line_place(sampler, axis, values[i], 1), safe.low, safe.high);
        seed_line(&seeding);
        passage = seed_grazes(&seeding, &passages, passage, i);
        thin_seeds(&seeding, work / sampler->cost / 2);
        unresolved = rect_union(unresolved, trace_line(sampler, seeding.seeds.items,
                                                       seeding.seeds.count, work, &stops, strands));
    }
    ARRAY_FREE(sampler->setting.task, &seeding.seeds);
    ARRAY_FREE(sampler->setting.task, &stops);
    ARRAY_FREE(sampler->setting.task, &passages);
    return unresolved;
}
