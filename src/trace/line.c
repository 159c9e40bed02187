#include "trace/line.h"

#include "trace/sides.h"
#include "trace/suspicion.h"

enum { CURVE_STEPS = 48, MOST_PARTS = 8, MOST_DEPTH = 64, MOST_SUSPECTS = 20000 };

#define CORNER_ANGLE 0.01 /* radians */
#define CURVE_WORK 0.45   /* of the grant, to search a curve and again to follow it */
#define BORDER_WORK 1e-3  /* of the grant, for one step along a border */

/* A sample, and how it moves for the line's whole step. */
typedef struct {
    Sample sample;
    Vec3 tangent;
} Station;

typedef struct {
    Sampler *sampler;
    Point direction;
    int axis; /* along which it mostly runs */
    Stops *stops;
    double work_limit;
    Point unresolved; /* NaN, or where the work ran out */
} Walk;

static void walk_between(Walk *walk, const Station *from, const Station *to, int depth);

static Walk walk_new(Sampler *sampler, Point from, Point to, Stops *stops) {
    const Point direction = point_sub(to, from);
    return (Walk){sampler, direction, fabs(direction.x) >= fabs(direction.y) ? 0 : 1,
                  stops,   INFINITY,  {NAN, NAN}};
}

static Station station_at(const Walk *walk, Point uv) {
    Station station;
    station.sample = sampler_take(walk->sampler, uv);
    station.tangent = sampler_tangent(walk->sampler, walk->direction);
    return station;
}

/* Keeps the sample, whose label or place may have been corrected. */
static Station station_of(const Walk *walk, const Sample *sample) {
    Station station = {.sample = *sample};
    if (sample->beyond != BEYOND_UNDEFINED) station.tangent = station_at(walk, sample->uv).tangent;
    return station;
}

static double share_between(const Walk *walk, const Station *from, const Station *to) {
    return point_part(point_sub(to->sample.uv, from->sample.uv), walk->axis) /
           point_part(walk->direction, walk->axis);
}

static void add_stop(const Walk *walk, const Sample *sample, Boundary ahead) {
    PUSH(walk->sampler->setting.task, walk->stops, (Stop){*sample, ahead});
}

static double square_across(Vec3 arm, Vec3 chord, double chord_squared) {
    const Vec3 across = vec_cross(arm, chord);
    return vec_dot(across, across) / chord_squared;
}

/* Into how many parts to divide a drawn step, judged by the cubic that its tangents define. */
static int parts_needed(const Walk *walk, const Station *from, const Station *to) {
    const double tolerance = walk->sampler->chord;
    const double share = share_between(walk, from, to);
    const Vec3 chord = vec_sub(to->sample.at, from->sample.at);
    const Vec3 first = vec_scale(from->tangent, share);
    const Vec3 second = vec_scale(to->tangent, share);
    const double squared = vec_dot(chord, chord);
    const double first_squared = vec_dot(first, first);
    const double second_squared = vec_dot(second, second);
    if (squared < tolerance * tolerance) {
        return lesser(first_squared, second_squared) > 16 * tolerance * tolerance ? 2 : 1;
    }
    const Vec3 misfit = vec_sub(chord, vec_mix(first, second, 0.5));
    if (!(vec_dot(misfit, misfit) < 0.1 * squared)) return 2;
    if (vec_dot(first, chord) < 0 || vec_dot(second, chord) < 0) return 2;
    const double across =
        greater(square_across(first, chord, squared), square_across(second, chord, squared));
    if (across <= 16 * tolerance * tolerance) return 1;
    return (int)lesser(ceil(1.04 * sqrt(sqrt(across) / 4 / tolerance)), MOST_PARTS);
}

/* Whether a step with both ends past one limit may dip back within it. */
static bool may_return(const Walk *walk, const Station *from, const Station *to) {
    const Sampler *sampler = walk->sampler;
    const unsigned passed = from->sample.beyond & to->sample.beyond;
    if (passed == 0 || passed == BEYOND_UNDEFINED) return false;
    const unsigned limit = (unsigned)__builtin_ctz(passed);
    const Vec3 axis = {limit / 2 == 0, limit / 2 == 1, limit / 2 == 2};
    const Vec3 outward = vec_scale(vec_unit(camera_direction(sampler->setting.camera, axis)),
                                   limit % 2 == 0 ? -1 : 1);
    const double share = share_between(walk, from, to);
    const double fall = -vec_dot(from->tangent, outward) * share;
    const double rise = vec_dot(to->tangent, outward) * share;
    return fall > sampler->chord && rise > sampler->chord &&
           fall > sampler_excess(sampler, from->sample.world, limit) &&
           rise > sampler_excess(sampler, to->sample.world, limit);
}

/* Keeps some work back for what follows, which an endless wiggle would otherwise starve. */
static void walk_first(Walk *walk, const Station *from, const Station *to, int depth) {
    const double limit = walk->work_limit;
    walk->work_limit = mix(walk->sampler->setting.budget->spent, limit, 0.8);
    walk_between(walk, from, to, depth);
    walk->work_limit = limit;
}

static void walk_in_parts(Walk *walk, const Station *from, const Station *to, int parts,
                          int depth) {
    Station stations[2];
    const Station *previous = from;
    for (int i = 1; i < parts; i++) {
        Station *next = &stations[i % 2];
        *next = station_at(walk, point_mix(from->sample.uv, to->sample.uv, (double)i / parts));
        walk_first(walk, previous, next, depth + 1);
        add_stop(walk, &next->sample, (Boundary){0});
        previous = next;
    }
    walk_between(walk, previous, to, depth + 1);
}

static void walk_across(Walk *walk, const Station *from, const Station *to, int depth) {
    Task *task = walk->sampler->setting.task;
    Stops crossings = {0};
    find_crossings(walk->sampler, &from->sample, &to->sample, &crossings);
    Station previous = *from;
    for (size_t i = 0; i < crossings.count; i += 2) {
        const Stop *stop = &crossings.items[i];
        const Station before = station_of(walk, &stop[0].sample);
        if (samples_alike(&previous.sample, &before.sample)) {
            walk_first(walk, &previous, &before, depth + 1);
        }
        add_stop(walk, &stop[0].sample, stop[0].ahead);
        add_stop(walk, &stop[1].sample, (Boundary){0});
        const bool shared = stop[0].sample.uv.x == stop[1].sample.uv.x &&
                            stop[0].sample.uv.y == stop[1].sample.uv.y;
        previous =
            shared ? (Station){stop[1].sample, before.tangent} : station_of(walk, &stop[1].sample);
    }
    ARRAY_FREE(task, &crossings);
    if (samples_alike(&previous.sample, &to->sample)) walk_between(walk, &previous, to, depth + 1);
}

/* What is still open when the parameter can be divided no further is a jump. */
static void tear_if_open(const Walk *walk, const Station *from, const Station *to) {
    const double gap = vec_distance(from->sample.at, to->sample.at);
    const double share = share_between(walk, from, to);
    const double steepest = greater(vec_length(from->tangent), vec_length(to->tangent)) * share;
    if (from->sample.beyond != 0 || gap < walk->sampler->speck) return;
    if (!walk->sampler->shape.opaque && gap < 20 * steepest) return;
    add_stop(walk, &from->sample, (Boundary){.kind = BOUNDARY_TEAR});
    add_stop(walk, &to->sample, (Boundary){0});
}

static bool is_out_of_work(const Walk *walk) {
    const Budget *budget = walk->sampler->setting.budget;
    return budget->spent > walk->work_limit || budget_is_gone(budget);
}

static void walk_between(Walk *walk, const Station *from, const Station *to, int depth) {
    if (!samples_alike(&from->sample, &to->sample)) {
        walk_across(walk, from, to, depth);
        return;
    }
    const double share = share_between(walk, from, to);
    if (!(share > 0)) return;
    int parts = may_return(walk, from, to) ? 2 : 1;
    if (from->sample.beyond == 0) parts = parts_needed(walk, from, to);
    if (parts == 1) return;
    const double grain = point_part(walk->sampler->grain, walk->axis);
    if (share * fabs(point_part(walk->direction, walk->axis)) < 2 * grain || depth > MOST_DEPTH) {
        tear_if_open(walk, from, to);
    } else if (is_out_of_work(walk)) {
        walk->unresolved = from->sample.uv;
    } else {
        walk_in_parts(walk, from, to, parts, depth);
    }
}

void follow_line(Sampler *sampler, const Sample *from, const Sample *to, Stops *stops) {
    Walk walk = walk_new(sampler, from->uv, to->uv, stops);
    const Budget *budget = sampler->setting.budget;
    if (budget_is_gone(budget)) {
        find_crossings(sampler, from, to, stops);
        return;
    }
    walk.work_limit = budget->spent + greater(BORDER_WORK * budget->grant, 64 * sampler->cost);
    const Station first = station_of(&walk, from);
    const Station last = station_of(&walk, to);
    walk_between(&walk, &first, &last, 0);
}

static EndKind end_toward(const Sample *other_side) {
    if (other_side->beyond == 0) return END_JUMP;
    return other_side->beyond == BEYOND_UNDEFINED ? END_EDGE : END_LIMIT;
}

static bool turns_sharply(const Walk *walk, const Stop *crossing) {
    if (crossing->ahead.kind == BOUNDARY_BAND) return false;
    const Vec3 before = station_at(walk, crossing[0].sample.uv).tangent;
    const Vec3 after = station_at(walk, crossing[1].sample.uv).tangent;
    return !(vec_distance(vec_unit(before), vec_unit(after)) < CORNER_ANGLE);
}

/* Ends the strand at a crossing and starts the next, unless the line runs smoothly through. */
static void pass_crossing(const Walk *walk, const Stop *crossing, Strands *strands,
                          Strand *strand) {
    const Sample *before = &crossing[0].sample;
    const Sample *after = &crossing[1].sample;
    const bool joined = before->beyond == 0 && after->beyond == 0 &&
                        vec_distance(before->at, after->at) <= walk->sampler->speck;
    if (joined && !turns_sharply(walk, crossing)) {
        strands->knots.items[strands->knots.count - 1].folds = before->band != after->band;
        return;
    }
    strand->ends[1] = joined ? END_CORNER : end_toward(after);
    strands_close(walk->sampler->setting.task, strands, *strand);
    *strand = (Strand){.kind = STRAND_LINE,
                       .first = strands->knots.count,
                       .ends = {joined ? END_CORNER : end_toward(before), END_RANGE}};
}

static void gather_strands(const Walk *walk, Strands *strands) {
    Task *task = walk->sampler->setting.task;
    Strand strand = {.kind = STRAND_LINE, .first = strands->knots.count};
    for (size_t i = 0; i < walk->stops->count; i++) {
        const Stop *stop = &walk->stops->items[i];
        if (stop->sample.beyond == 0) PUSH(task, &strands->knots, knot_of(&stop->sample));
        if (stop->ahead.kind != BOUNDARY_NONE) {
            pass_crossing(walk, stop, strands, &strand);
        } else if (stop->sample.beyond != 0 && strands->knots.count > strand.first) {
            strands_close(task, strands, strand);
            strand.first = strands->knots.count;
        }
    }
    strands_close(task, strands, strand);
}

/* Each step gets its share of `work`, with what the steps before it left over. */
Point trace_line(Sampler *sampler, const Point *seeds, size_t count, double work, Stops *stops,
                 Strands *strands) {
    Walk walk = walk_new(sampler, seeds[0], seeds[count - 1], stops);
    const Budget *budget = sampler->setting.budget;
    const double limit = budget->spent + work;
    Station stations[2] = {station_at(&walk, seeds[0])};
    stops->count = 0;
    add_stop(&walk, &stations[0].sample, (Boundary){0});
    for (size_t i = 1; i < count; i++) {
        walk.work_limit = mix(budget->spent, limit, lesser(8 / (double)(count - i), 1));
        stations[i % 2] = station_at(&walk, seeds[i]);
        walk_between(&walk, &stations[(i - 1) % 2], &stations[i % 2], 0);
        add_stop(&walk, &stations[i % 2].sample, (Boundary){0});
    }
    gather_strands(&walk, strands);
    return walk.unresolved;
}

typedef struct {
    Sample sample;
    bool settled; /* nothing hides between this and the next */
} Seed;

typedef ARRAY(Seed) Seeds;

/* Halves each step that may hide something. Returns the parameter of one of those, or NaN. */
static double halve_suspects(Sampler *sampler, const Seeds *seeds, Seeds *finer) {
    Task *task = sampler->setting.task;
    double found = NAN;
    finer->count = 0;
    for (size_t i = 0; i < seeds->count; i++) {
        const Seed *seed = &seeds->items[i];
        PUSH(task, finer, *seed);
        if (seed->settled || i + 1 == seeds->count) continue;
        const Sample *const ends[2] = {&seed[0].sample, &seed[1].sample};
        const Rect box = {{ends[0]->uv.x, ends[1]->uv.x}, sampler->shape.domain.y};
        const Bound bound = sampler_bound(sampler, box);
        if (range_width(box.x) < 2 * sampler->grain.x ||
            suspect(sampler, box, &bound, ends, 2) != REGION_SUSPECT) {
            finer->items[finer->count - 1].settled = true;
            continue;
        }
        found = range_at(box.x, 0.5);
        PUSH(task, finer, (Seed){sampler_take(sampler, (Point){found, box.y.low}), false});
    }
    return found;
}

double trace_curve(Sampler *sampler, Strands *strands) {
    Task *task = sampler->setting.task;
    const Budget *budget = sampler->setting.budget;
    const Rect domain = sampler->shape.domain;
    const double work = CURVE_WORK * budget->grant;
    const double work_limit = budget->spent + work;
    /* Only samples can find what an opaque curve does. */
    const int steps = sampler->shape.opaque ? 16 * CURVE_STEPS : CURVE_STEPS;
    Seeds seeds[2] = {{0}, {0}};
    for (int i = 0; i <= steps; i++) {
        const Point uv = {range_at(domain.x, off_grid((double)i / steps, 0)), domain.y.low};
        PUSH(task, &seeds[0], (Seed){sampler_take(sampler, rect_clamp(domain, uv)), false});
    }
    int round = 0;
    double suspect_at = 0;
    for (; round < MOST_DEPTH && !isnan(suspect_at); round++) {
        if (seeds[round % 2].count > MOST_SUSPECTS || budget->spent > work_limit) break;
        suspect_at = halve_suspects(sampler, &seeds[round % 2], &seeds[(round + 1) % 2]);
    }
    const size_t count = seeds[round % 2].count;
    Point *places = NEW(task, Point, count);
    for (size_t i = 0; i < count; i++) {
        places[i] = seeds[round % 2].items[i].sample.uv;
    }
    ARRAY_FREE(task, &seeds[0]);
    ARRAY_FREE(task, &seeds[1]);
    Stops stops = {0};
    const Point unresolved = trace_line(sampler, places, count, work, &stops, strands);
    ARRAY_FREE(task, &stops);
    return isnan(unresolved.x) ? suspect_at : unresolved.x;
}
