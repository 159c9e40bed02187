#include "scene/intersection/march.h"

enum { SEED_STEPS = 12, CORRECTIONS = 6, MOST_STEPS = 200000 };

#define LEAST_SEED_SINE 2e-3 /* surfaces that cross at less than this only touch */
#define LEAST_SELF_SEED_SINE 0.07
#define LEAST_SINE 1e-6
#define LONGEST_STEP 6.0  /* pt */
#define LONGEST_LEAP 40.0 /* pt; of one correction from a seed */
#define MOST_TURN 0.35    /* radians in one step; more may be a leap to another branch */

static bool is_one_surface(const Marcher *marcher) {
    return marcher->supports[0].surface == marcher->supports[1].surface;
}

static bool move_toward(const Marcher *marcher, ContactPair *pair, Vec3 goal) {
    for (int which = 0; which < 2; which++) {
        const Support *support = &marcher->supports[which];
        if (!support->kind->approach(support->surface, &pair->on[which], goal)) return false;
    }
    return true;
}

static Vec3 tangent_of(const ContactPair *pair) {
    return vec_cross(pair->on[0].sample.normal, pair->on[1].sample.normal);
}

static bool is_drawn(const Marcher *marcher, const ContactPair *pair) {
    if (pair->on[0].sample.beyond != 0 || pair->on[1].sample.beyond != 0) return false;
    const Support *support = &marcher->supports[0];
    return !is_one_surface(marcher) ||
           !support->kind->is_one_point(support->surface, &pair->on[0], &pair->on[1]);
}

/* Newton's method: both contacts go to where their tangent planes cross, level with `anchor`
 * along the curve. */
static bool correct(const Marcher *marcher, ContactPair *pair, Vec3 anchor, double leap,
                    int steps) {
    const Sample *a = &pair->on[0].sample;
    const Sample *b = &pair->on[1].sample;
    const double settled = root_tolerance(marcher->setting.tolerance);
    for (int i = 0; i < steps; i++) {
        const Vec3 line = tangent_of(pair);
        const double squared = vec_dot(line, line);
        if (!(squared > LEAST_SINE * LEAST_SINE)) return false;
        const Vec3 first =
            vec_scale(vec_cross(b->normal, line), vec_dot(a->normal, vec_sub(a->at, anchor)));
        const Vec3 second =
            vec_scale(vec_cross(line, a->normal), vec_dot(b->normal, vec_sub(b->at, anchor)));
        const Vec3 goal = vec_add(anchor, vec_scale(vec_add(first, second), 1 / squared));
        const double miss = greater(vec_distance(goal, a->at), vec_distance(goal, b->at));
        if (miss < settled && greater(pair->on[0].doubt, pair->on[1].doubt) < settled) {
            return is_drawn(marcher, pair);
        }
        if (!(miss < leap) || !move_toward(marcher, pair, goal)) return false;
    }
    return false;
}

bool find_seed(const Marcher *marcher, const Sample *const guesses[2], const Vec3 *anchor,
               ContactPair *seed) {
    for (int which = 0; which < 2; which++) {
        const Support *support = &marcher->supports[which];
        support->kind->touch(support->surface, guesses[which], &seed->on[which]);
        if ((seed->on[which].sample.beyond & BEYOND_UNDEFINED) != 0) return false;
    }
    const Vec3 near =
        anchor != NULL ? *anchor : vec_mix(seed->on[0].sample.at, seed->on[1].sample.at, 0.5);
    if (anchor != NULL && !move_toward(marcher, seed, near)) return false;
    if (!correct(marcher, seed, near, LONGEST_LEAP, SEED_STEPS)) return false;
    return vec_length(tangent_of(seed)) >
           (is_one_surface(marcher) ? LEAST_SELF_SEED_SINE : LEAST_SEED_SINE);
}

bool coincide_at(const Marcher *marcher, const Sample *const guesses[2]) {
    ContactPair pair;
    for (int which = 0; which < 2; which++) {
        const Support *support = &marcher->supports[which];
        support->kind->touch(support->surface, guesses[which], &pair.on[which]);
    }
    const double settled = root_tolerance(marcher->setting.tolerance);
    for (int i = 0; i < CORRECTIONS && move_toward(marcher, &pair, pair.on[0].sample.at); i++) {
        if (vec_distance(pair.on[0].sample.at, pair.on[1].sample.at) < settled &&
            greater(pair.on[0].doubt, pair.on[1].doubt) < settled) {
            return is_drawn(marcher, &pair) && vec_length(tangent_of(&pair)) < LEAST_SEED_SINE;
        }
    }
    return false;
}

/* Tries one step. Returns by how much the curve turned, or infinity if the step failed. */
static double step_along(const Marcher *marcher, const ContactPair *from, ContactPair *to,
                         Vec3 *heading, double length) {
    const Vec3 anchor = vec_add(from->on[0].sample.at, vec_scale(*heading, length));
    *to = *from;
    if (!move_toward(marcher, to, anchor) || !correct(marcher, to, anchor, length, CORRECTIONS) ||
        to->on[0].sample.piece != from->on[0].sample.piece ||
        to->on[1].sample.piece != from->on[1].sample.piece) {
        return INFINITY;
    }
    const Vec3 line = vec_unit(tangent_of(to));
    /* It has passed a node, or leapt a neck to another branch; only a short step tells which. */
    if (vec_dot(line, tangent_of(from)) < 0 && length > 2 * marcher->setting.tolerance) {
        return INFINITY;
    }
    const Vec3 next = vec_scale(line, vec_dot(line, *heading) < 0 ? -1 : 1);
    const Vec3 chord = vec_unit(vec_sub(to->on[0].sample.at, from->on[0].sample.at));
    const double turn = 2 * greater(vec_distance(chord, *heading), vec_distance(chord, next));
    *heading = next;
    return turn;
}

static void add_knot(Task *task, Strands *strands, const ContactPair *pair) {
    Knot knot = knot_of(&pair->on[0].sample);
    knot.facing *= (float)pair->on[1].sample.normal.z;
    PUSH(task, &strands->knots, knot);
}

/* The curve beyond a seam may be too short for any seed to find. */
static bool cross_seam(const Marcher *marcher, ContactPair *pair) {
    bool crossed = false;
    for (int which = 0; which < 2; which++) {
        const Support *support = &marcher->supports[which];
        if (support->kind->cross_seam == NULL) continue;
        crossed |= support->kind->cross_seam(support->surface, &pair->on[which]);
    }
    return crossed;
}

/* Appends the knots after `start` in one direction. Returns whether they came back to it. */
static bool march_one_way(const Marcher *marcher, const ContactPair *start, double sign,
                          Strands *strands) {
    const TraceSetting *setting = &marcher->setting;
    const double chord = chord_tolerance(setting->tolerance);
    const Vec3 first_heading = vec_scale(vec_unit(tangent_of(start)), sign);
    ContactPair here = *start;
    Vec3 heading = first_heading;
    double length = 1;
    double gone = 0;
    double last_seam = -INFINITY;
    for (int i = 0; i < MOST_STEPS && length > chord / 2 && !budget_is_spent(setting->budget);
         i++) {
        ContactPair next;
        Vec3 next_heading = heading;
        const double turn = step_along(marcher, &here, &next, &next_heading, length);
        if (!(turn < MOST_TURN && length * turn < 8 * chord)) {
            length /= 2;
            if (length <= chord / 2 && gone > last_seam + speck_size(setting->tolerance) &&
                cross_seam(marcher, &here)) {
                last_seam = gone;
                length = 1;
            }
            continue;
        }
        if (gone > 2 * length && vec_dot(next_heading, first_heading) > 0.9 &&
            vec_off_segment(start->on[0].sample.at, here.on[0].sample.at, next.on[0].sample.at) <
                2 * chord) {
            add_knot(setting->task, strands, start);
            return true;
        }
        add_knot(setting->task, strands, &next);
        here = next;
        heading = next_heading;
        gone += length;
        length = lesser(length * lesser(sqrt(6 * chord / (length * turn)), 1.6), LONGEST_STEP);
    }
    return false;
}

void march(const Marcher *marcher, const ContactPair *seed, Strands *strands) {
    Task *task = marcher->setting.task;
    const size_t first = strands->knots.count;
    add_knot(task, strands, seed);
    const bool closed = march_one_way(marcher, seed, -1, strands);
    Knot *knots = strands->knots.items;
    for (size_t low = first, high = strands->knots.count - 1; low < high; low++, high--) {
        const Knot kept = knots[low];
        knots[low] = knots[high];
        knots[high] = kept;
    }
    if (!closed) march_one_way(marcher, seed, 1, strands);
    strands_close(task, strands, (Strand){.kind = STRAND_INTERSECTION, .first = first});
}
