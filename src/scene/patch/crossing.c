#include "scene/patch/crossing.h"

#include "scene/patch/sides.h"

#include <string.h>

enum { MOST_STEPS = 120, MOST_DEPTH = 24, MOST_BREAK_STOPS = 1000 };

#define PAGE_SCALE 400.0 /* pt; about the size of a figure */

typedef struct {
    double share, value;
    Sample sample; /* not kept in the search for a guard */
} RootTrial;

/* The search for one boundary between two samples. The root lies between `last` and `other`. */
typedef struct {
    Sampler *sampler;
    const Sample *from, *to;
    Boundary boundary;
    double grain; /* as a share of the step */
    RootTrial *last, *other, *dropped;
    RootTrial probes[3];
} RootSearch;

typedef enum { ROOT_FOUND, ROOT_BRACKETED, ROOT_INTERRUPTED } RootOutcome;

static void scan(Sampler *sampler, const Sample *from, const Sample *to, Stops *stops, int depth);

static double branch_of(GuardKind kind, double value) {
    if (isnan(value)) return -INFINITY;
    if (kind.stepped) return floor(value);
    return value >= 0 ? 1 : 0;
}

static void keep_guards(Sampler *sampler) {
    const Tape *tape = sampler->shape.tape;
    const size_t count = tape_guard_count(tape);
    if (count > 0) memcpy(sampler->kept_guards, tape_guards(tape), count * sizeof(double));
}

/* One of the steps that lead from one branch to another. Beside a pole there are some 1e13, and the
 * middle one is taken by order of magnitude. */
static double step_between(double a, double b) {
    if (fabs(a - b) < MOST_BREAK_STOPS) return floor((a + b + 1) / 2);
    return clamp(rint(sinh((asinh(a) + asinh(b)) / 2)), lesser(a, b) + 1, greater(a, b));
}

/* The first guard whose branch at the last sample is not that of the kept guards. */
static Boundary changed_guard(const Sampler *sampler) {
    const Tape *tape = sampler->shape.tape;
    const double *guards = tape_guards(tape);
    for (size_t k = 0; k < tape_guard_count(tape); k++) {
        const GuardKind kind = tape_guard_kind(tape, k);
        const double a = branch_of(kind, sampler->kept_guards[k]);
        const double b = branch_of(kind, guards[k]);
        if (a == b) continue;
        const bool steps = kind.stepped && isfinite(a) && isfinite(b);
        return (Boundary){BOUNDARY_GUARD, (unsigned)k, steps ? step_between(a, b) : 0};
    }
    return (Boundary){.kind = BOUNDARY_VOID};
}

uint64_t guards_between(Sampler *sampler, Point a, Point b) {
    const Tape *tape = sampler->shape.tape;
    sampler_evaluate(sampler, a);
    keep_guards(sampler);
    sampler_evaluate(sampler, b);
    uint64_t changed = 0;
    for (size_t k = 0; k < tape_guard_count(tape); k++) {
        const GuardKind kind = tape_guard_kind(tape, k);
        if (branch_of(kind, sampler->kept_guards[k]) != branch_of(kind, tape_guards(tape)[k])) {
            changed |= (uint64_t)1 << k % 64;
        }
    }
    return changed;
}

static Boundary band_boundary(const Field *field, int a, int b) {
    int level = (a + b + 1) / 2;
    if (field->kind == FIELD_PHASE) {
        const int ahead = (b - a + field->count) % field->count;
        const int turn = 2 * ahead <= field->count ? ahead : ahead - field->count;
        level = (2 * (a + field->count) + turn + 1) / 2 % field->count;
        return (Boundary){BOUNDARY_BAND, (unsigned)level, level};
    }
    const double threshold = field->kind == FIELD_LEVELS ? field->levels[level - 1] : 0;
    return (Boundary){BOUNDARY_BAND, (unsigned)level, threshold};
}

double boundary_value(const Sampler *sampler, Boundary boundary, const Sample *sample) {
    if (boundary.kind == BOUNDARY_GUARD) {
        return tape_guards(sampler->shape.tape)[boundary.index] - boundary.threshold;
    }
    if (sample->beyond == BEYOND_UNDEFINED || boundary.kind == BOUNDARY_TEAR) return NAN;
    if (boundary.kind == BOUNDARY_VOID) return 1;
    if (boundary.kind == BOUNDARY_LIMIT) {
        /* Squashed, so that a simple pole looks nearly linear. */
        const double excess = sampler_excess(sampler, sample->world, boundary.index);
        if (!isfinite(excess)) return (sample->beyond >> boundary.index & 1U) != 0 ? -1 : 1;
        return -excess / (fabs(excess) + PAGE_SCALE);
    }
    const double value = sample->field - boundary.threshold;
    return sampler->field.kind == FIELD_PHASE ? remainder(value, sampler->field.count) : value;
}

static void choose_boundary(RootSearch *search) {
    Sampler *sampler = search->sampler;
    const Sample *from = search->from;
    const Sample *to = search->to;
    const unsigned passed = (unsigned)(from->beyond ^ to->beyond);
    if (from->piece != to->piece) {
        sampler_evaluate(sampler, from->uv);
        keep_guards(sampler);
        sampler_evaluate(sampler, to->uv);
        search->boundary = changed_guard(sampler);
    } else if ((passed & BEYOND_UNDEFINED) != 0) {
        search->boundary = (Boundary){.kind = BOUNDARY_VOID};
    } else if (passed != 0) {
        search->boundary = (Boundary){BOUNDARY_LIMIT, (unsigned)__builtin_ctz(passed), 0};
    } else {
        search->boundary = band_boundary(&sampler->field, from->band, to->band);
    }
    const Boundary boundary = search->boundary;
    *search->last = (RootTrial){0, boundary_value(sampler, boundary, from), *from};
    *search->other = (RootTrial){1, boundary_value(sampler, boundary, to), *to};
    if (boundary.kind == BOUNDARY_GUARD) {
        search->last->value = sampler->kept_guards[boundary.index] - boundary.threshold;
    }
}

static bool is_smooth(Boundary boundary) {
    return boundary.kind == BOUNDARY_LIMIT || boundary.kind == BOUNDARY_BAND;
}

static bool same_side(double a, double b) {
    return isnan(a) || isnan(b) ? isnan(a) && isnan(b) : (a >= 0) == (b >= 0);
}

/* Whether a sample shows a boundary that must be found before the one looked for. */
static bool interrupts(const RootSearch *search, const Sample *sample) {
    if (!is_smooth(search->boundary)) return false;
    if (sample->piece != search->from->piece || sample->beyond == BEYOND_UNDEFINED) return true;
    return search->boundary.kind == BOUNDARY_BAND && sample->beyond != 0;
}

static Point place_at(const RootSearch *search, double share) {
    return point_mix(search->from->uv, search->to->uv, share);
}

static void probe_between(RootSearch *search, double step) {
    RootTrial *fresh = search->dropped;
    fresh->share = mix(search->last->share, search->other->share, step);
    if (search->boundary.kind == BOUNDARY_GUARD) {
        sampler_evaluate(search->sampler, place_at(search, fresh->share));
    } else {
        fresh->sample = sampler_take(search->sampler, place_at(search, fresh->share));
    }
    fresh->value = boundary_value(search->sampler, search->boundary, &fresh->sample);
    if (same_side(fresh->value, search->last->value)) {
        search->dropped = search->last;
    } else {
        search->dropped = search->other;
        search->other = search->last;
    }
    search->last = fresh;
}

/* Chandrupatla's rule: the share of the bracket that inverse quadratic interpolation gives,
 * or NaN where the three probes show that it cannot be trusted. */
static double interpolated_step(const RootSearch *search) {
    const RootTrial *a = search->last;
    const RootTrial *b = search->other;
    const RootTrial *c = search->dropped;
    const double xi = (a->share - b->share) / (c->share - b->share);
    const double phi = (a->value - b->value) / (c->value - b->value);
    if (!(phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi)) return NAN;
    return a->value / (b->value - a->value) * c->value / (b->value - c->value) +
           (c->share - a->share) / (b->share - a->share) * a->value / (c->value - a->value) *
               b->value / (c->value - b->value);
}

/* Whether `distance`, a share of the whole step, is too short to matter at the last probe. */
static bool is_near_enough(const RootSearch *search, double distance) {
    if (!is_smooth(search->boundary)) return distance < search->grain / 64;
    const RootTrial *last = search->last;
    if (search->boundary.kind == BOUNDARY_LIMIT &&
        !(fabs(sampler_excess(search->sampler, last->sample.world, search->boundary.index)) <
          search->sampler->chord)) {
        return false;
    }
    const double to_other = fabs(search->other->share - last->share);
    const double to_dropped = fabs(search->dropped->share - last->share);
    const RootTrial *nearest = to_other < to_dropped ? search->other : search->dropped;
    const double moved = vec_distance(last->sample.at, nearest->sample.at);
    return distance * moved <=
           root_tolerance(search->sampler->setting.tolerance) * lesser(to_other, to_dropped);
}

static RootOutcome narrow(RootSearch *search, bool interpolate, double *root) {
    const double secant = search->last->value / (search->last->value - search->other->value);
    double step = interpolate && secant > 1e-4 && secant < 1 - 1e-4 ? secant : 0.5;
    for (int i = 0; i < MOST_STEPS; i++) {
        const double width = fabs(search->other->share - search->last->share);
        if (width < search->grain) break;
        probe_between(search, step);
        if (interrupts(search, &search->last->sample)) return ROOT_INTERRUPTED;
        const double left = fabs(search->other->share - search->last->share);
        step = interpolate ? interpolated_step(search) : NAN;
        *root = isnan(step) ? search->last->share
                            : mix(search->last->share, search->other->share, step);
        if (!isnan(step) && is_near_enough(search, step * left)) return ROOT_FOUND;
        if (is_smooth(search->boundary) && is_near_enough(search, left) &&
            vec_distance(search->last->sample.at, search->other->sample.at) <
                search->sampler->chord) {
            return ROOT_FOUND;
        }
        if (!(step > 0 && step < 1)) step = 0.5;
    }
    *root = (search->last->share + search->other->share) / 2;
    return ROOT_BRACKETED;
}

/* Gives a sample on a smooth boundary the label of one side of it. */
static Sample labelled_as(const RootSearch *search, Sample sample, const Sample *side) {
    const Boundary boundary = search->boundary;
    if (boundary.kind == BOUNDARY_LIMIT) {
        const unsigned bit = 1U << boundary.index;
        sample.beyond = (uint8_t)((sample.beyond & ~bit) | (side->beyond & bit));
        return sample;
    }
    const int level = (int)boundary.index;
    const int count = search->sampler->field.count;
    const bool wraps = search->sampler->field.kind == FIELD_PHASE && level == 0;
    const int below = wraps ? count - 1 : level - 1;
    const bool above = boundary_value(search->sampler, boundary, side) >= 0;
    sample.band = (int16_t)(above ? level : below);
    sample.field = above ? boundary.threshold : nextafter(boundary.threshold, -INFINITY) - 1e-300;
    return sample;
}

static void take_bracket(const RootSearch *search, Sample sides[2]) {
    sides[0] = sampler_take(search->sampler,
                            place_at(search, lesser(search->last->share, search->other->share)));
    sides[1] = sampler_take(search->sampler,
                            place_at(search, greater(search->last->share, search->other->share)));
}

/* The wall of 1e-11/x rises visibly within a grain, but reaches the limit all the same. */
static void meet_at_limit(const RootSearch *search, Sample sides[2]) {
    const unsigned limit = search->boundary.index;
    const int inner = sides[0].beyond == 0 ? 0 : 1;
    Sample *inside = &sides[inner];
    const Sample *outside = &sides[1 - inner];
    const double short_by = -sampler_excess(search->sampler, inside->world, limit);
    const double share =
        short_by / (short_by + sampler_excess(search->sampler, outside->world, limit));
    if (inside->beyond != 0 || inside->piece != outside->piece || !(share > 0 && share <= 1)) {
        return;
    }
    inside->world = vec_mix(inside->world, outside->world, share);
    inside->at = vec_mix(inside->at, outside->at, share);
}

/* Samples a grain to each side of a break, so that breaks which differ by rounding are one.
 * Returns false if there is no break between those. */
static bool straddle(RootSearch *search, double root, Sample sides[2]) {
    Sampler *sampler = search->sampler;
    const Point at = place_at(search, root);
    const Point grain = point_scale(point_sub(search->to->uv, search->from->uv), search->grain);
    sides[0] = side_sample(sampler, at, point_scale(grain, -1));
    keep_guards(sampler);
    sides[1] = side_sample(sampler, at, grain);
    const bool ends = ((unsigned)(sides[0].beyond ^ sides[1].beyond) & BEYOND_UNDEFINED) != 0;
    if (sides[0].piece == sides[1].piece && !ends) return false;
    search->boundary = changed_guard(sampler);
    const bool divides = search->boundary.kind == BOUNDARY_GUARD &&
                         tape_guard_kind(sampler->shape.tape, search->boundary.index).divides;
    if (divides) bridge_removable(sampler, at, grain, sides);
    return true;
}

/* Returns false if the search came upon another boundary, at the last probe. */
static bool locate(RootSearch *search, Sample sides[2]) {
    double root = 0;
    const RootOutcome outcome = narrow(search, true, &root);
    if (outcome == ROOT_INTERRUPTED) return false;
    if (!is_smooth(search->boundary)) {
        if (straddle(search, root, sides)) return true;
        narrow(search, false, &root);
        if (!straddle(search, root, sides)) take_bracket(search, sides);
    } else if (outcome == ROOT_BRACKETED) {
        take_bracket(search, sides);
        if (search->boundary.kind == BOUNDARY_LIMIT && !search->sampler->shape.unguarded) {
            meet_at_limit(search, sides);
        }
    } else {
        sides[0] = labelled_as(search, search->last->sample, search->from);
        sides[1] = labelled_as(search, search->last->sample, search->to);
    }
    return true;
}

static void add_crossing(Task *task, Stops *stops, const Sample sides[2], Boundary boundary) {
    if (sides[0].beyond != 0 && sides[1].beyond != 0) return;
    PUSH(task, stops, (Stop){sides[0], boundary});
    PUSH(task, stops, (Stop){.sample = sides[1]});
}

/* Countless breaks may lie beyond a limit, as those of floor(1/x) do. */
static bool stays_beyond(Sampler *sampler, const Sample *from, const Sample *to) {
    if ((from->beyond & to->beyond & ~(unsigned)BEYOND_UNDEFINED) == 0) return false;
    const Bound bound =
        sampler_bound(sampler, rect_with(rect_with(rect_empty(), from->uv), to->uv));
    return is_out_of_limits(sampler, &bound);
}

static bool needs_search(Sampler *sampler, const Sample *from, const Sample *to) {
    if (from->piece != to->piece) return !stays_beyond(sampler, from, to);
    return (from->beyond & to->beyond) == 0 && !samples_alike(from, to);
}

/* Endless breaks, as those of floor(1/x), must not get all the work of the cells around them. */
static bool is_past_searching(const Sampler *sampler, const Sample *from, const Sample *to,
                              const Stops *stops, int depth) {
    const Budget *budget = sampler->setting.budget;
    if (depth > MOST_DEPTH || budget_is_gone(budget)) return true;
    const bool endless =
        from->piece != to->piece && (double)stops->count > MOST_BREAK_STOPS * budget->effort;
    return depth > 2 && (endless || budget_is_spent(budget));
}

/* A side may lie a little outside the step, when a break is next to one of its ends. */
static void scan_forward(const RootSearch *search, const Sample *from, const Sample *to,
                         Stops *stops, int depth) {
    const Point whole = point_sub(search->to->uv, search->from->uv);
    if (point_dot(point_sub(to->uv, from->uv), whole) < 0) return;
    scan(search->sampler, from, to, stops, depth);
}

static void scan(Sampler *sampler, const Sample *from, const Sample *to, Stops *stops, int depth) {
    Sample sides[2];
    if (!needs_search(sampler, from, to)) {
        if (sampler->tears && find_tear(sampler, from, to, sides)) {
            add_crossing(sampler->setting.task, stops, sides, (Boundary){.kind = BOUNDARY_TEAR});
        }
        return;
    }
    if (is_past_searching(sampler, from, to, stops, depth)) {
        const Sample ends[2] = {*from, *to};
        add_crossing(sampler->setting.task, stops, ends, (Boundary){.kind = BOUNDARY_VOID});
        return;
    }
    RootSearch search;
    search.sampler = sampler;
    search.from = from;
    search.to = to;
    search.grain = share_of_step(sampler->grain, point_sub(to->uv, from->uv));
    search.last = &search.probes[0];
    search.other = &search.probes[1];
    search.dropped = &search.probes[2];
    choose_boundary(&search);
    const bool located = locate(&search, sides);
    if (!located) sides[0] = sides[1] = search.last->sample;
    scan_forward(&search, from, &sides[0], stops, depth + 1);
    if (located) add_crossing(sampler->setting.task, stops, sides, search.boundary);
    scan_forward(&search, &sides[1], to, stops, depth + 1);
}

void find_crossings(Sampler *sampler, const Sample *from, const Sample *to, Stops *stops) {
    scan(sampler, from, to, stops, 0);
}
