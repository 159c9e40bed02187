#include "scene/implicit/curves.h"

#include "formula/tape/interval.h"
#include "scene/implicit/chord_set.h"
#include "scene/implicit/conics.h"
#include "scene/intersection/march.h"

enum { SETTLING_STEPS = 8, CROWD = 300 };

/* In pt. A larger cell may hold two arcs, each of which only clips the domain. */
#define LARGEST_SEED_CELL 28.0
/* A crowd of cells smaller than this lies along a curve, where nothing more is to be found. */
#define SMALL_CELL 4.0
#define SAME_CURVE 4.0 /* chord tolerances */

typedef struct {
    const CurveSystem *system;
    Marcher marcher;
    ChordSet traced;
    Strands *strands;
} CurveSearch;

/* Then the curve is a graph over one axis, and has no node and no loop in the cell. */
static bool cross_everywhere(Box a, Box b) {
    for (int axis = 0; axis < 3; axis++) {
        const int next = (axis + 1) % 3;
        const Range first = interval_multiply(box_range(a, axis), box_range(b, next));
        const Range second = interval_multiply(box_range(a, next), box_range(b, axis));
        if (!range_meets(range_padded(first, 1e-6 * fabs(first.low)), second)) return true;
    }
    return false;
}

/* The first function's zeros, as far as they have not been traced. */
static bool approach_untraced(void *surface, Contact *contact, Vec3 goal) {
    const CurveSearch *search = surface;
    const Support *support = &search->marcher.supports[0];
    if (!support->kind->approach(support->surface, contact, goal)) return false;
    const double reach = touching_distance(search->marcher.setting.tolerance);
    if (chord_set_holds(&search->traced, contact->sample.at, reach)) contact->sample.beyond = 1;
    return true;
}

/* What is found only in a small cell may be the bend at a narrow neck, which an earlier march leapt
 * over, as in a section of (x^2+y^2)^2 = x^2-y^2-z^2. This one would then join that curve, and
 * never come back to its seed. */
static void march_from(CurveSearch *search, const ContactPair *seed, double cell_size) {
    static const SupportKind untraced = {.approach = approach_untraced};
    Marcher marcher = search->marcher;
    if (cell_size < SMALL_CELL) marcher.supports[0] = (Support){&untraced, search};
    march(&marcher, seed, search->strands);
}

/* Returns whether the curve was found in the cell, or next to it. */
static bool seed_cell(CurveSearch *search, Box box) {
    const TraceSetting *setting = &search->marcher.setting;
    const Sample centre = {.at = box_centre(box)};
    ContactPair seed;
    if (!find_seed(&search->marcher, (const Sample *const[]){&centre, &centre}, NULL, &seed)) {
        return false;
    }
    const Vec3 at = seed.on[0].sample.at;
    const double reach = SAME_CURVE * chord_tolerance(setting->tolerance);
    const CurveSystem *system = search->system;
    if (!chord_set_holds(&search->traced, at, reach) &&
        (system->singular == NULL || system->singular(system, at))) {
        Strands *strands = search->strands;
        const size_t first = strands->knots.count;
        march_from(search, &seed, box_longest_side(box));
        chord_set_add(setting->task, &search->traced, strands->knots.items + first,
                      strands->knots.count - first, reach);
    }
    return box_holds(box_padded(box, vec_sub(box_corner(box, 7), centre.at)), at);
}

static bool needs_halving(CurveSearch *search, PlacedCell cell) {
    const CurveSystem *system = search->system;
    const Box passed_over = system->shell->passed_over;
    if (box_holds(passed_over, box_corner(cell.box, 0)) &&
        box_holds(passed_over, box_corner(cell.box, 7))) {
        return false;
    }
    Box gradient = cell_gradient(system->face, cell);
    if (system->singular != NULL && !box_holds(gradient, (Vec3){0, 0, 0})) return false;
    const ScalarBound second = scalar_on(system->scalars[1], cell.box);
    if (!second.vanishes) return false;
    if (system->scalars[0] != &system->face->scalar) {
        const ScalarBound first = scalar_on(system->scalars[0], cell.box);
        if (!first.vanishes) return false;
        gradient = first.gradient;
    }
    if (box_longest_side(cell.box) > LARGEST_SEED_CELL ||
        !cross_everywhere(gradient, second.gradient)) {
        return true;
    }
    return !chord_set_enters(&search->traced, cell.box) && !seed_cell(search, cell.box);
}

/* Keeps the cells that are still in doubt. Returns whether they are to be halved. */
static bool sift(CurveSearch *search, PlacedCells *cells) {
    const TraceSetting *setting = &search->marcher.setting;
    size_t kept = 0;
    for (size_t i = 0; i < cells->count && !budget_is_gone(setting->budget); i++) {
        if (needs_halving(search, cells->items[i])) cells->items[kept++] = cells->items[i];
    }
    cells->count = kept;
    if (kept == 0 || budget_is_spent(setting->budget)) return false;
    const double size = box_longest_side(cells->items->box);
    return size > setting->tolerance &&
           (size > SMALL_CELL || (double)kept < CROWD * setting->budget->effort);
}

bool find_curves(const CurveSystem *system, Strands *strands) {
    Scalar *const *scalars = system->scalars;
    /* The closed forms leave out where two quadrics only touch, as the slopes of x^3 - y^2 do. */
    const bool may_touch = system->singular != NULL && !system->face->scalar.is_quadric;
    if (scalars[0]->is_quadric && scalars[1]->is_quadric && !may_touch &&
        trace_conics(&system->shell->space, &scalars[0]->quadric, &scalars[1]->quadric, strands)) {
        return false;
    }
    const TraceSetting *setting = &system->shell->space.setting;

    CurveSearch search = {system,
                          {*setting, {scalar_support(scalars[0]), scalar_support(scalars[1])}},
                          .traced.budget = setting->budget,
                          .strands = strands};
    PlacedCells cells = {0};
    PlacedCells halves = {0};
    face_root(system->shell, system->face, &cells);
    while (sift(&search, &cells)) { /* ends, because cells shrink to the tolerance */
        halves.count = 0;
        for (size_t i = 0; i < cells.count; i++) {
            face_halves(system->shell, system->face, cells.items[i], &halves);
        }
        const PlacedCells whole = cells;
        cells = halves;
        halves = whole;
    }
    for (size_t i = 0; i < cells.count && !budget_is_gone(setting->budget); i++) {
        seed_cell(&search, cells.items[i].box);
    }
    const bool crowded = cells.count >= CROWD;
    chord_set_free(setting->task, &search.traced);
    ARRAY_FREE(setting->task, &cells);
    ARRAY_FREE(setting->task, &halves);
    return crowded;
}

Vec3 settle_on_curve(const CurveSystem *system, Vec3 point) {
    const double tolerance = system->shell->space.setting.tolerance;
    Vec3 at = point;
    for (int i = 0; i < SETTLING_STEPS; i++) {
        const ScalarJet a = scalar_at(system->scalars[0], at);
        const ScalarJet b = scalar_at(system->scalars[1], at);
        const Vec3 line = vec_cross(a.gradient, b.gradient);
        const Vec3 step = vec_scale(vec_add(vec_scale(vec_cross(b.gradient, line), a.value),
                                            vec_scale(vec_cross(line, a.gradient), b.value)),
                                    1 / vec_dot(line, line));
        at = vec_sub(at, step);
        if (!(vec_distance(at, point) < tolerance)) break;
        if (vec_length(step) < root_tolerance(tolerance)) return at;
    }
    return point;
}
