#include "scene/patch/line.h"

#include "scene/patch/verdict.h"
#include "scene/patch/walk.h"

enum { CURVE_STEPS = 48, MOST_DEPTH = 64, MOST_SUSPECTS = 20000 };

#define CORNER_ANGLE 0.01 /* radians */
#define CURVE_WORK 0.2    /* of the grant, to search a curve and again to follow it */

static EndKind end_toward(const Sample *other_side) {
    if (other_side->beyond == 0) return END_JUMP;
    return other_side->beyond == BEYOND_UNDEFINED ? END_EDGE : END_LIMIT;
}

static bool turns_sharply(const Walk *walk, const Stop *crossing) {
    if (crossing->ahead.kind == BOUNDARY_BAND) return false;
    const Vec3 before = jet_sample_at(walk, crossing[0].sample.uv).tangent;
    const Vec3 after = jet_sample_at(walk, crossing[1].sample.uv).tangent;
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

static void add_glide_knots(Task *task, Strands *strands, const Glide *glide, const Stop *from) {
    const Sample *a = &from[0].sample;
    const Sample *b = &from[1].sample;
    RESERVE(task, &strands->knots, strands->knots.count + (size_t)glide->parts);
    for (int i = 1; i < glide->parts; i++) {
        const double share = (double)i / glide->parts;
        strands->knots.items[strands->knots.count++] = (Knot){
            hermite_point(a->at, b->at, glide->tangents, share), point_mix(a->uv, b->uv, share),
            a->piece, (float)mix(a->normal.z, b->normal.z, share), false};
    }
}

static void gather_strands(const Walk *walk, Strands *strands) {
    Task *task = walk->sampler->setting.task;
    Strand strand = {.kind = STRAND_LINE, .first = strands->knots.count};
    size_t glide = 0;
    for (size_t i = 0; i < walk->stops->count; i++) {
        const Stop *stop = &walk->stops->items[i];
        if (stop->sample.beyond == 0) PUSH(task, &strands->knots, knot_of(&stop->sample));
        if (glide < walk->glides->count && walk->glides->items[glide].stop == i) {
            add_glide_knots(task, strands, &walk->glides->items[glide++], stop);
        } else if (stop->ahead.kind != BOUNDARY_NONE) {
            pass_crossing(walk, stop, strands, &strand);
        } else if (stop->sample.beyond != 0 && strands->knots.count > strand.first) {
            strands_close(task, strands, strand);
            strand.first = strands->knots.count;
        }
    }
    strands_close(task, strands, strand);
}

/* Each step gets its share of `work`, with what the steps before it left over. */
Rect trace_line(Sampler *sampler, const Point *seeds, size_t count, double work, Stops *stops,
                Strands *strands) {
    Walk walk = walk_new(sampler, seeds[0], seeds[count - 1], stops);
    const Budget *budget = sampler->setting.budget;
    const double limit = budget->spent + work;
    Glides glides = {0};
    walk.glides = &glides;
    JetSample from = jet_sample_at(&walk, seeds[0]);
    stops->count = 0;
    add_stop(&walk, &from.sample, (Boundary){0});
    for (size_t i = 1; i < count; i += 2) {
        walk.work_limit = mix(budget->spent, limit, lesser(16 / (double)(count - i), 1));
        const JetSample middle = jet_sample_at(&walk, seeds[i]);
        const JetSample to = i + 1 < count ? jet_sample_at(&walk, seeds[i + 1]) : middle;
        if (i + 1 < count) {
            walk_through(&walk, &from, &middle, &to, 0);
        } else {
            walk_between(&walk, &from, &to, 0);
        }
        add_stop(&walk, &to.sample, (Boundary){0});
        from = to;
    }
    gather_strands(&walk, strands);
    ARRAY_FREE(sampler->setting.task, &glides);
    return walk.unresolved;
}

typedef struct {
    Sample sample;
    bool settled; /* nothing hides between this and the next */
} Seed;

typedef ARRAY(Seed) Seeds;

/* Halves each step that may hide something. Returns a range that holds them all. */
static Range halve_suspects(Sampler *sampler, const Seeds *seeds, Seeds *finer) {
    Task *task = sampler->setting.task;
    Range found = range_empty();
    finer->count = 0;
    for (size_t i = 0; i < seeds->count; i++) {
        const Seed *seed = &seeds->items[i];
        PUSH(task, finer, *seed);
        if (seed->settled || i + 1 == seeds->count) continue;
        const Sample *const ends[2] = {&seed[0].sample, &seed[1].sample};
        const Rect box = {{ends[0]->uv.x, ends[1]->uv.x}, sampler->shape.domain.y};
        const Bound bound = sampler_bound(sampler, box);
        if (range_width(box.x) < 2 * sampler->grain.x ||
            judge_bound(sampler, box, &bound, ends, 2) != VERDICT_SUSPECT) {
            finer->items[finer->count - 1].settled = true;
            continue;
        }
        found = range_union(found, box.x);
        const Point middle = {range_at(box.x, 0.5), box.y.low};
        PUSH(task, finer, (Seed){sampler_take(sampler, middle), false});
    }
    return found;
}

Range trace_whole_curve(Sampler *sampler, Strands *strands) {
    Task *task = sampler->setting.task;
    const Budget *budget = sampler->setting.budget;
    const Rect domain = sampler->shape.domain;
    const double work = CURVE_WORK * budget->grant;
    const double work_limit = budget->spent + work;
    /* Only samples can find what an unguarded curve does. */
    const int steps = sampler->shape.unguarded ? 16 * CURVE_STEPS : CURVE_STEPS;
    Seeds seeds[2] = {{0}, {0}};
    for (int i = 0; i <= steps; i++) {
        const Point uv = {range_at(domain.x, off_grid((double)i / steps, 0)), domain.y.low};
        PUSH(task, &seeds[0], (Seed){sampler_take(sampler, rect_clamp(domain, uv)), false});
    }
    int round = 0;
    Range suspects = domain.x;
    for (; round < MOST_DEPTH && suspects.low <= suspects.high; round++) {
        if ((double)seeds[round % 2].count > MOST_SUSPECTS * budget->effort ||
            budget->spent > work_limit) {
            break;
        }
        suspects = halve_suspects(sampler, &seeds[round % 2], &seeds[(round + 1) % 2]);
    }
    const size_t count = seeds[round % 2].count;
    Point *places = NEW(task, Point, count);
    for (size_t i = 0; i < count; i++) {
        places[i] = seeds[round % 2].items[i].sample.uv;
    }
    ARRAY_FREE(task, &seeds[0]);
    ARRAY_FREE(task, &seeds[1]);
    Stops stops = {0};
    const Rect unresolved = trace_line(sampler, places, count, work, &stops, strands);
    ARRAY_FREE(task, &stops);
    return range_union(unresolved.x, suspects);
}

double trace_curve(Sampler *sampler, Strands *strands) {
    const Range unresolved = trace_whole_curve(sampler, strands);
    return unresolved.low <= unresolved.high ? unresolved.high : NAN;
}
