#include "scene/implicit/rows.h"

#include "scene/implicit/rays.h"

#include <stdlib.h>

enum { MOST_STEPS = 4000, DEEPEST_RECAST = 5, TRUSTED_ROWS = 8 };

/* Samples lie on multiples of this, or of its halves, so that the error of interpolating between
 * them is much the same from row to row, and the borders of bands stay smooth. */
#define LONGEST_STEP 8.0
#define SHORTEST_STEP (LONGEST_STEP / 256)
#define MOST_TURN 0.12    /* radians from sample to sample */
#define MOST_SAG 0.04     /* pt */
#define END_INSET 3.0     /* chord tolerances: how far an outline's chords may lie from its end */
#define LONGEST_SLACK 6.0 /* pt along the row */

/* A chord of an outline, from its lower end. */
typedef struct {
    Point low, high;
    double slack; /* along a row */
    Index strand;
} RisingChord;

/* Where a row crosses an outline, give or take `slack`. */
typedef struct {
    double x, slack;
    Index strand;
} RowBreak;

/* The sheets between two breaks, at their middle. */
typedef struct {
    Index strands[2];
    size_t first, count;
} RowStretch;

typedef struct {
    ARRAY(RowStretch) stretches;
    Hits hits;
} RowSheets;

typedef struct {
    Slicer slicer;
    Shell *shell;
    Task *task;
    Shader shader;
    bool opaque;
    ARRAY(RisingChord) chords; /* from the lowest up */
    ARRAY(RisingChord) active;
    size_t started;
    ARRAY(RowBreak) breaks;
    RowSheets sheets, sheets_before;
    int rows_trusted; /* since every stretch last had a sight line of its own */
    double y;
    Slices *slices;
} ShellSlicer;

typedef struct {
    double x;
    Hit hit;
    FillVertex vertex;
} RowSample;

static FillVertex shade_at(const ShellSlicer *own, Vec3 at, Vec3 normal) {
    const BoxSpace *space = &own->shell->space;
    Sample sample = {.world = space_to_world(space, space_from_view(space, at)),
                     .at = at,
                     .normal = space_to_view(space, normal)};
    sample.band = sample.normal.z >= 0 ? 1 : 0;
    return shaded_vertex(own->shader, &sample);
}

static RowSample sample_of(const ShellSlicer *own, double x, Hit hit) {
    return (RowSample){
        x, hit, shade_at(own, (Vec3){x, own->y, hit.depth}, vec_scale(hit.normal, hit.side))};
}

static Vec3 on_row(const ShellSlicer *own, double x) {
    return space_from_view(&own->shell->space, (Vec3){x, own->y, 0});
}

static void add_slice(const ShellSlicer *own, FillVertex a, FillVertex b) {
    if (a.x != b.x) {
        PUSH(own->task, own->slices, (Slice){.ends = {a.x < b.x ? a : b, a.x < b.x ? b : a}});
    }
}

/* One step along the sheet, if that is smooth enough to interpolate. */
static bool step_to(const ShellSlicer *own, const RowSample *from, double x, bool shortest,
                    Hit *hit) {
    const BoxSpace *space = &own->shell->space;
    const Vec3 normal = from->hit.normal;
    const double facing = vec_dot(normal, space->eye);
    const double guess = from->hit.depth - (x - from->x) * vec_dot(normal, space->right) / facing;
    *hit = from->hit;
    hit->depth = guess;
    if (!ray_follow(own->shell, on_row(own, x), hit)) return false;
    const double sag = fabs((hit->depth - guess) * facing) / 4;
    return sag < MOST_SAG && (shortest || vec_distance(hit->normal, normal) < MOST_TURN);
}

/* Adds the slices from a sample toward `end`, and returns the last sample that it reached. */
static RowSample follow_sheet(const ShellSlicer *own, RowSample from, double end) {
    const double way = end > from.x ? 1 : -1;
    const double longest = scalar_is_linear(&from.hit.face->scalar) ? 0x1p20 : LONGEST_STEP;
    double step = longest;
    for (int i = 0; i < MOST_STEPS && from.x != end && step >= SHORTEST_STEP; i++) {
        const double next = way * lesser((floor(way * from.x / step) + 1) * step, way * end);
        Hit hit;
        if (!step_to(own, &from, next, step < 2 * SHORTEST_STEP, &hit)) {
            step /= 2;
            continue;
        }
        const RowSample to = sample_of(own, next, hit);
        add_slice(own, from.vertex, to.vertex);
        from = to;
        if (step < longest && fmod(next, 2 * step) == 0) step *= 2;
    }
    return from;
}

static void slice_between(ShellSlicer *own, RowBreak left, RowBreak right, int depth);

/* Returns where the sheet ends: at the break, unless an outline is missing. */
static double slice_toward(const ShellSlicer *own, RowSample middle, RowBreak end) {
    const double inset = lesser(END_INSET * chord_tolerance(own->shell->space.setting.tolerance),
                                fabs(end.x - middle.x));
    const RowSample last = follow_sheet(own, middle, end.x - copysign(inset, end.x - middle.x));
    if (fabs(end.x - last.x) > inset + end.slack + 2 * SHORTEST_STEP) return last.x;
    FillVertex beyond = last.vertex;
    beyond.x = end.x;
    add_slice(own, last.vertex, beyond);
    return end.x;
}

/* Where the nearest sheet ends too soon, what is left of the stretch gets a sight line of its own.
 */
static void slice_sheets(ShellSlicer *own, RowBreak left, RowBreak right, size_t first, int depth) {
    const double x = (left.x + right.x) / 2;
    const size_t end = own->sheets.hits.count;
    Range covered = range_empty();
    for (size_t i = first; i < end; i++) {
        const RowSample middle = sample_of(own, x, own->sheets.hits.items[i]);
        covered = range_with(covered, slice_toward(own, middle, left));
        covered = range_with(covered, slice_toward(own, middle, right));
    }
    if (first == end || depth == DEEPEST_RECAST) return;
    if (covered.low > left.x) slice_between(own, left, (RowBreak){.x = covered.low}, depth + 1);
    if (covered.high < right.x) slice_between(own, (RowBreak){.x = covered.high}, right, depth + 1);
}

static void cast_sheets(ShellSlicer *own, double x) {
    Hits hits = {0};
    ray_hits(own->shell, on_row(own, x), own->opaque, &hits);
    for (size_t i = 0; i < hits.count; i++) {
        PUSH(own->task, &own->sheets.hits, hits.items[i]);
    }
    ARRAY_FREE(own->task, &hits);
}

static void slice_between(ShellSlicer *own, RowBreak left, RowBreak right, int depth) {
    const size_t first = own->sheets.hits.count;
    cast_sheets(own, (left.x + right.x) / 2);
    slice_sheets(own, left, right, first, depth);
    own->sheets.hits.count = first;
}

/* Between the same two outlines as in the row before, the sheets are the same. */
static bool inherit_sheets(ShellSlicer *own, const RowStretch *before, double x) {
    const size_t first = own->sheets.hits.count;
    for (size_t i = 0; i < before->count; i++) {
        const Hit old = own->sheets_before.hits.items[before->first + i];
        Hit hit = old;
        if (hit.face->scalar.is_quadric || !ray_follow(own->shell, on_row(own, x), &hit) ||
            vec_distance(hit.normal, old.normal) > MOST_TURN) {
            own->sheets.hits.count = first;
            return false;
        }
        PUSH(own->task, &own->sheets.hits, hit);
    }
    return before->count > 0;
}

static int compare_chords(const void *a, const void *b) {
    const RisingChord *first = a;
    const RisingChord *second = b;
    if (first->low.y != second->low.y) return first->low.y < second->low.y ? -1 : 1;
    return (first->low.x > second->low.x) - (first->low.x < second->low.x);
}

static void add_break(ShellSlicer *own, const RisingChord *chord) {
    const Point along = point_sub(chord->high, chord->low);
    const RowBreak crossing = {mix(chord->low.x, chord->high.x, (own->y - chord->low.y) / along.y),
                               chord->slack, chord->strand};
    PUSH(own->task, &own->breaks, crossing);
    size_t at = own->breaks.count - 1;
    for (; at > 0 && own->breaks.items[at - 1].x > crossing.x; at--) {
        own->breaks.items[at] = own->breaks.items[at - 1];
    }
    own->breaks.items[at] = crossing;
}

static void find_breaks(ShellSlicer *own, double y) {
    if (y < own->y) own->started = own->active.count = 0;
    if (fabs(y - own->y) > 1) own->rows_trusted = TRUSTED_ROWS;
    own->y = y;
    for (; own->started < own->chords.count && own->chords.items[own->started].low.y <= y;
         own->started++) {
        PUSH(own->task, &own->active, own->chords.items[own->started]);
    }
    size_t kept = 0;
    own->breaks.count = 0;
    for (size_t i = 0; i < own->active.count; i++) {
        if (own->active.items[i].high.y <= y) continue;
        add_break(own, &own->active.items[i]);
        own->active.items[kept++] = own->active.items[i];
    }
    own->active.count = kept;
}

static bool is_like_row_before(const ShellSlicer *own) {
    const RowSheets *before = &own->sheets_before;
    bool alike =
        own->rows_trusted < TRUSTED_ROWS && before->stretches.count + 1 == own->breaks.count;
    for (size_t i = 0; i < before->stretches.count && alike; i++) {
        alike = before->stretches.items[i].strands[0] == own->breaks.items[i].strand &&
                before->stretches.items[i].strands[1] == own->breaks.items[i + 1].strand;
    }
    return alike;
}

static double slice_row(Slicer *slicer, double y, Slices *slices) {
    ShellSlicer *own = (ShellSlicer *)slicer;
    const Budget *budget = own->shell->space.setting.budget;
    const double spent = budget->spent;
    find_breaks(own, y);
    own->slices = slices;
    const RowSheets spare = own->sheets_before;
    own->sheets_before = own->sheets;
    own->sheets = spare;
    own->sheets.hits.count = own->sheets.stretches.count = 0;
    const bool alike = is_like_row_before(own);
    own->rows_trusted = alike ? own->rows_trusted + 1 : 0;
    for (size_t i = 0; i + 1 < own->breaks.count; i++) {
        const RowBreak *left = &own->breaks.items[i];
        const double x = (left[0].x + left[1].x) / 2;
        const size_t first = own->sheets.hits.count;
        if (left[1].x - left[0].x > root_tolerance(own->shell->space.setting.tolerance)) {
            if (!alike || !inherit_sheets(own, &own->sheets_before.stretches.items[i], x)) {
                cast_sheets(own, x);
            }
            slice_sheets(own, left[0], left[1], first, 0);
        }
        /* The middle of a narrow one may be on the wrong side of an outline, so it has no heirs. */
        const bool sure = left[1].x - left[0].x > 2 * greater(left[0].slack, left[1].slack);
        PUSH(own->task, &own->sheets.stretches,
             (RowStretch){{left[0].strand, left[1].strand},
                          first,
                          sure ? own->sheets.hits.count - first : 0});
    }
    return budget->spent - spent;
}

static void free_slicer(Slicer *slicer) {
    ShellSlicer *own = (ShellSlicer *)slicer;
    ARRAY_FREE(own->task, &own->chords);
    ARRAY_FREE(own->task, &own->active);
}

static FillVertex shade_knot(const ShellSlicer *own, const Knot *knot) {
    const Scalar *scalar = &own->shell->faces.items[knot->piece].scalar;
    const Vec3 gradient = scalar_at(scalar, space_from_view(&own->shell->space, knot->at)).gradient;
    return shade_at(own, knot->at,
                    isfinite(vec_length(gradient)) ? vec_unit(gradient) : (Vec3){0, 0, 0});
}

static void add_chord(ShellSlicer *own, const Point ends[2], Index strand) {
    const double error = END_INSET * chord_tolerance(own->shell->space.setting.tolerance);
    const int low = ends[0].y < ends[1].y ? 0 : 1;
    const Point along = point_sub(ends[1 - low], ends[low]);
    const double slack = lesser(error * point_length(along) / along.y, LONGEST_SLACK);
    if (along.y > 0) {
        PUSH(own->task, &own->chords, (RisingChord){ends[low], ends[1 - low], slack, strand});
    }
}

/* A row that passes just over a level top, or under a bottom, may meet the outline and miss its
 * chords. A break there keeps the sight line of a whole stretch from falling into that gap. */
static void add_graze(ShellSlicer *own, const Knot *knot, const Knot *a, const Knot *b,
                      Index strand) {
    const Point place = vec_xy(knot->at);
    const Point arms[] = {point_sub(place, vec_xy(a->at)), point_sub(place, vec_xy(b->at))};
    const double error = touching_distance(own->shell->space.setting.tolerance);
    if (arms[0].y * arms[1].y < 0 || lesser(fabs(arms[0].y), fabs(arms[1].y)) > 4 * error) return;
    const double low = arms[0].y + arms[1].y > 0 ? place.y : place.y - error;
    PUSH(own->task, &own->chords,
         (RisingChord){{place.x, low}, {place.x, low + error}, LONGEST_SLACK, strand});
}

/* The ends reach on a little, over the gaps where outlines meet. */
static void add_outline(ShellSlicer *own, const Knot *knots, size_t count, Index strand) {
    const double reach = own->shell->space.setting.tolerance;
    FillVertex before = shade_knot(own, knots);
    for (size_t i = 1; i < count; i++) {
        const FillVertex vertex = shade_knot(own, &knots[i]);
        slicer_add_variation(&own->slicer, &before, &vertex);
        own->slicer.height = range_with(range_with(own->slicer.height, before.y), vertex.y);
        before = vertex;
        Point ends[2] = {vec_xy(knots[i - 1].at), vec_xy(knots[i].at)};
        const Point onward = point_scale(point_unit(point_sub(ends[1], ends[0])), reach);
        if (i == 1) ends[0] = point_sub(ends[0], onward);
        if (i + 1 == count) ends[1] = point_add(ends[1], onward);
        add_chord(own, ends, strand);
        if (i == 1) add_graze(own, &knots[0], &knots[1], &knots[1], strand);
        add_graze(own, &knots[i], &knots[i - 1], &knots[i + 1 < count ? i + 1 : i - 1], strand);
    }
}

Slicer *shell_slicer(Shell *shell, const Strands *outlines, Shader shader, bool opaque) {
    Task *task = shell->space.setting.task;
    ShellSlicer *own = NEW(task, ShellSlicer, 1);
    *own =
        (ShellSlicer){.slicer = {.slice = slice_row, .free = free_slicer, .height = range_empty()},
                      .shell = shell,
                      .task = task,
                      .shader = shader,
                      .opaque = opaque,
                      .y = -INFINITY};
    for (Index i = 0; i < outlines->list.count; i++) {
        const Strand *strand = &outlines->list.items[i];
        add_outline(own, &outlines->knots.items[strand->first], strand->count, i);
    }
    if (own->chords.count > 1) {
        qsort(own->chords.items, own->chords.count, sizeof(RisingChord), compare_chords);
    }
    return &own->slicer;
}
