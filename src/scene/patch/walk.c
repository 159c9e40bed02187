#include "scene/patch/walk.h"

enum {
    MOST_PARTS = 8,
    MOST_GLIDE_PARTS = 200,
    MOST_DEPTH = 64,
    MOST_NARROW_STEPS = 2000,
    BORDER_NARROW_STEPS = 200,
    BORDER_SAMPLES = 64, /* that one step along a border may always take */
};

#define BLUR_SLOPE 20.0
#define WORK_PER_CHORD 150.0
#define BORDER_WORK 1e-3 /* of the grant, for one step along a border */
/* How far a cubic may miss the middle sample, and its tangent, in chord tolerances. The cubics of
 * the two halves are then some sixteen times closer. */
#define GLIDE_MISS 1.2
#define GLIDE_TANGENT_MISS 10.0

Walk walk_new(Sampler *sampler, Point from, Point to, Stops *stops) {
    const Point direction = point_sub(to, from);
    return (Walk){sampler,      direction, fabs(direction.x) >= fabs(direction.y) ? 0 : 1,
                  stops,        NULL,      INFINITY,
                  rect_empty(), 0};
}

JetSample jet_sample_at(const Walk *walk, Point uv) {
    JetSample taken;
    taken.sample = sampler_take(walk->sampler, uv);
    taken.tangent = sampler_tangent(walk->sampler, walk->direction);
    return taken;
}

/* Keeps the sample, whose label or place may have been corrected. */
static JetSample jet_sample_of(const Walk *walk, const Sample *sample) {
    JetSample taken = {.sample = *sample};
    if (sample->beyond != BEYOND_UNDEFINED) taken.tangent = jet_sample_at(walk, sample->uv).tangent;
    return taken;
}

static double share_between(const Walk *walk, const JetSample *from, const JetSample *to) {
    return point_part(point_sub(to->sample.uv, from->sample.uv), walk->axis) /
           point_part(walk->direction, walk->axis);
}

void add_stop(const Walk *walk, const Sample *sample, Boundary ahead) {
    PUSH(walk->sampler->setting.task, walk->stops, (Stop){*sample, ahead});
}

static double square_across(Vec3 arm, Vec3 chord, double chord_squared) {
    const Vec3 across = vec_cross(arm, chord);
    return vec_dot(across, across) / chord_squared;
}

/* How many chords a drawn step needs, judged by the cubic that its tangents define. Zero if that
 * cubic cannot be believed. */
static int chords_needed(const Walk *walk, const JetSample *from, const JetSample *to) {
    const double tolerance = walk->sampler->chord;
    const double share = share_between(walk, from, to);
    const Vec3 chord = vec_sub(to->sample.at, from->sample.at);
    const Vec3 first = vec_scale(from->tangent, share);
    const Vec3 second = vec_scale(to->tangent, share);
    const double squared = vec_dot(chord, chord);
    if (squared < tolerance * tolerance) {
        return lesser(vec_dot(first, first), vec_dot(second, second)) > 16 * tolerance * tolerance
                   ? 0
                   : 1;
    }
    const Vec3 misfit = vec_sub(chord, vec_mix(first, second, 0.5));
    if (!(vec_dot(misfit, misfit) < 0.1 * squared)) return 0;
    if (vec_dot(first, chord) < 0 || vec_dot(second, chord) < 0) return 0;
    const double across =
        greater(square_across(first, chord, squared), square_across(second, chord, squared));
    if (across <= 16 * tolerance * tolerance) return 1;
    return 1 + (int)lesser(1.04 * sqrt(sqrt(across) / 4 / tolerance), MOST_GLIDE_PARTS);
}

/* Whether a step with both ends past one limit may dip back within it, as the border of
 * x^2 + y does under a limit that it just passes. */
static bool may_return(const Walk *walk, const JetSample *from, const JetSample *to) {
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

static void walk_in_parts(Walk *walk, const JetSample *from, const JetSample *to, int parts,
                          int depth) {
    JetSample samples[2];
    const JetSample *previous = from;
    for (int i = 1; i < parts; i++) {
        JetSample *next = &samples[i % 2];
        *next = jet_sample_at(walk, point_mix(from->sample.uv, to->sample.uv, (double)i / parts));
        walk_between(walk, previous, next, depth + 1);
        add_stop(walk, &next->sample, (Boundary){0});
        previous = next;
    }
    walk_between(walk, previous, to, depth + 1);
}

static void walk_across(Walk *walk, const JetSample *from, const JetSample *to, int depth) {
    Task *task = walk->sampler->setting.task;
    Stops crossings = {0};
    find_crossings(walk->sampler, &from->sample, &to->sample, &crossings);
    JetSample previous = *from;
    for (size_t i = 0; i < crossings.count; i += 2) {
        const Stop *stop = &crossings.items[i];
        const JetSample before = jet_sample_of(walk, &stop[0].sample);
        if (samples_alike(&previous.sample, &before.sample)) {
            walk_between(walk, &previous, &before, depth + 1);
        }
        add_stop(walk, &stop[0].sample, stop[0].ahead);
        add_stop(walk, &stop[1].sample, (Boundary){0});
        const bool shared = stop[0].sample.uv.x == stop[1].sample.uv.x &&
                            stop[0].sample.uv.y == stop[1].sample.uv.y;
        previous = shared ? (JetSample){stop[1].sample, before.tangent}
                          : jet_sample_of(walk, &stop[1].sample);
    }
    ARRAY_FREE(task, &crossings);
    if (samples_alike(&previous.sample, &to->sample)) walk_between(walk, &previous, to, depth + 1);
}

/* What is still open when the parameter can be divided no further is a jump. */
static void tear_if_open(const Walk *walk, const JetSample *from, const JetSample *to) {
    const double gap = vec_distance(from->sample.at, to->sample.at);
    const double share = share_between(walk, from, to);
    const double steepest = greater(vec_length(from->tangent), vec_length(to->tangent)) * share;
    if (from->sample.beyond != 0 || gap < walk->sampler->speck) return;
    if (!walk->sampler->shape.unguarded && gap < 20 * steepest) return;
    add_stop(walk, &from->sample, (Boundary){.kind = BOUNDARY_TEAR});
    add_stop(walk, &to->sample, (Boundary){0});
}

static bool is_out_of_work(const Walk *walk) {
    const Budget *budget = walk->sampler->setting.budget;
    return budget->spent > walk->work_limit || budget_is_gone(budget);
}

/* A cliff or an edge takes some steps narrower than a speck. Thousands mean waves so dense that
 * their ink is solid, however many are drawn. To stop there saves sin(1/x) 99% of its samples. */
static bool is_in_a_blur(Walk *walk, const JetSample *from, const JetSample *to, double share) {
    const double width = greater(fabs(from->tangent.x), fabs(to->tangent.x)) * share;
    const double rise = greater(fabs(from->tangent.y), fabs(to->tangent.y)) * share;
    const bool narrow = width < 2 * walk->sampler->speck && rise > BLUR_SLOPE * width;
    return narrow &&
           (double)++walk->narrow_steps > MOST_NARROW_STEPS * walk->sampler->setting.budget->effort;
}

static void add_glide(Walk *walk, const JetSample *from, const JetSample *to, int parts) {
    const double share = share_between(walk, from, to);
    const Vec3 first = vec_scale(from->tangent, share);
    const Vec3 second = vec_scale(to->tangent, share);
    walk->sampler->setting.budget->spent += WORK_PER_CHORD * parts;
    PUSH(walk->sampler->setting.task, walk->glides,
         (Glide){walk->stops->count - 1, {first, second}, parts});
}

/* A step that gets no more samples follows its cubic unchecked, if that can be believed. */
static void leave_coarse(Walk *walk, const JetSample *from, const JetSample *to, int parts) {
    if (from->sample.beyond != 0) return;
    walk->unresolved = rect_with(rect_with(walk->unresolved, from->sample.uv), to->sample.uv);
    if (parts > 1 && walk->glides != NULL) {
        add_glide(walk, from, to, parts < MOST_PARTS ? parts : MOST_PARTS);
    }
}

void walk_between(Walk *walk, const JetSample *from, const JetSample *to, int depth) {
    if (!samples_alike(&from->sample, &to->sample)) {
        walk_across(walk, from, to, depth);
        return;
    }
    const double share = share_between(walk, from, to);
    if (!(share > 0)) return;
    int parts = may_return(walk, from, to) ? 2 : 1;
    if (from->sample.beyond == 0) parts = chords_needed(walk, from, to);
    if (parts == 1) return;
    const double grain = point_part(walk->sampler->grain, walk->axis);
    if (share * fabs(point_part(walk->direction, walk->axis)) < 2 * grain || depth > MOST_DEPTH) {
        tear_if_open(walk, from, to);
    } else if (is_out_of_work(walk) || is_in_a_blur(walk, from, to, share)) {
        leave_coarse(walk, from, to, parts);
    } else if (parts == 0 || walk->glides != NULL) {
        const JetSample middle =
            jet_sample_at(walk, point_mix(from->sample.uv, to->sample.uv, 0.5));
        walk_through(walk, from, &middle, to, depth + 1);
    } else {
        walk_in_parts(walk, from, to, parts < MOST_PARTS ? parts : MOST_PARTS, depth);
    }
}

static bool follows_cubic(const Walk *walk, const JetSample *from, const JetSample *middle,
                          const JetSample *to) {
    if (from->sample.beyond != 0 || !samples_alike(&from->sample, &middle->sample) ||
        !samples_alike(&from->sample, &to->sample)) {
        return false;
    }
    const double whole = share_between(walk, from, to);
    const double s = share_between(walk, from, middle) / whole;
    const Vec3 tangents[2] = {vec_scale(from->tangent, whole), vec_scale(to->tangent, whole)};
    const Vec3 slope = vec_add(vec_scale(vec_sub(to->sample.at, from->sample.at), 6 * s * (1 - s)),
                               vec_add(vec_scale(tangents[0], (1 - s) * (1 - 3 * s)),
                                       vec_scale(tangents[1], s * (3 * s - 2))));
    const Vec3 point = hermite_point(from->sample.at, to->sample.at, tangents, s);
    const double chord = walk->sampler->chord;
    return fabs(s - 0.5) < 0.1 && vec_distance(point, middle->sample.at) < GLIDE_MISS * chord &&
           vec_distance(slope, vec_scale(middle->tangent, whole)) < GLIDE_TANGENT_MISS * chord;
}

/* Takes a step whose cubic has been checked, without more samples if it can. */
static void glide(Walk *walk, const JetSample *from, const JetSample *to, int depth) {
    const int parts = chords_needed(walk, from, to);
    if (parts == 1) return;
    if (parts == 0 || parts > MOST_GLIDE_PARTS || is_out_of_work(walk)) {
        walk_between(walk, from, to, depth);
    } else {
        add_glide(walk, from, to, parts);
    }
}

void walk_through(Walk *walk, const JetSample *from, const JetSample *middle, const JetSample *to,
                  int depth) {
    const bool smooth = walk->glides != NULL && follows_cubic(walk, from, middle, to);
    (smooth ? glide : walk_between)(walk, from, middle, depth);
    add_stop(walk, &middle->sample, (Boundary){0});
    (smooth ? glide : walk_between)(walk, middle, to, depth);
}

Rect follow_line(Sampler *sampler, const Sample *from, const Sample *to, Stops *stops) {
    Walk walk = walk_new(sampler, from->uv, to->uv, stops);
    const Budget *budget = sampler->setting.budget;
    walk.narrow_steps = MOST_NARROW_STEPS - BORDER_NARROW_STEPS;
    walk.work_limit = budget->spent + greater(BORDER_WORK * budget->grant,
                                              BORDER_SAMPLES * budget->effort * sampler->cost);
    const JetSample first = jet_sample_of(&walk, from);
    const JetSample last = jet_sample_of(&walk, to);
    walk_between(&walk, &first, &last, 0);
    return walk.unresolved;
}
