#include "scene/intersection/march.h"

enum { SEED_STEPS = 12, CORRECTIONS = 6, MOST_STEPS = 200000 };

#define LEAST_SEED_SINE 2e-3 /* surfaces that cross at less than this only touch */
#define LEAST_SELF_SEED_SINE 0.07
#define LEAST_SELF_GAP 1e-3 /* of the domain */
#define SEAM_SHARE 1e-3     /* of the domain */
#define LEAST_SINE 1e-6
#define LONGEST_STEP 6.0  /* pt */
#define LONGEST_LEAP 40.0 /* pt; of one correction from a seed */
#define SETTLED 0.1       /* of the chord tolerance */
#define MOST_TURN 0.35    /* radians in one step; more may be a leap to another branch */

static void move_to(Sampler *sampler, Meeting *meeting, int which, Point uv) {
    meeting->on[which] = sampler_take(sampler, rect_clamp(sampler->shape.domain, uv));
    meeting->along[which][0] = sampler_tangent(sampler, (Point){1, 0});
    meeting->along[which][1] = sampler_tangent(sampler, (Point){0, 1});
}

/* Moves each sample to the point of its tangent plane that is nearest to `goal`. */
static bool move_toward(Sampler *const samplers[2], Meeting *meeting, Vec3 goal) {
    for (int which = 0; which < 2; which++) {
        const Vec3 *along = meeting->along[which];
        const Sample *sample = &meeting->on[which];
        const Vec3 wanted = vec_sub(goal, sample->at);
        const Vec3 normal = vec_cross(along[0], along[1]);
        const double area = vec_dot(normal, normal);
        const Point step = {vec_dot(vec_cross(wanted, along[1]), normal) / area,
                            vec_dot(vec_cross(along[0], wanted), normal) / area};
        if (!isfinite(step.x + step.y)) return false;
        move_to(samplers[which], meeting, which, point_add(sample->uv, step));
        if (sample->beyond == BEYOND_UNDEFINED) return false;
    }
    return true;
}

static Vec3 crossing_of(const Meeting *meeting) {
    return vec_cross(meeting->on[0].normal, meeting->on[1].normal);
}

/* Whether both samples are one point of one surface, perhaps across a seam. */
static bool is_one_point(Sampler *const samplers[2], const Meeting *meeting) {
    if (samplers[0] != samplers[1]) return false;
    const Rect domain = samplers[0]->shape.domain;
    const Point apart = point_sub(meeting->on[0].uv, meeting->on[1].uv);
    const double u = fabs(apart.x) / range_width(domain.x);
    const double v = fabs(apart.y) / range_width(domain.y);
    return lesser(u, 1 - u) + lesser(v, 1 - v) < LEAST_SELF_GAP;
}

/* Newton's method: both samples go to where their tangent planes cross, level with `anchor`
 * along the curve. */
static bool correct(Sampler *const samplers[2], Meeting *meeting, Vec3 anchor, double leap,
                    int steps) {
    const Sample *a = &meeting->on[0];
    const Sample *b = &meeting->on[1];
    for (int i = 0; i < steps; i++) {
        const Vec3 line = crossing_of(meeting);
        const double squared = vec_dot(line, line);
        if (!(squared > LEAST_SINE * LEAST_SINE)) return false;
        const Vec3 first =
            vec_scale(vec_cross(b->normal, line), vec_dot(a->normal, vec_sub(a->at, anchor)));
        const Vec3 second =
            vec_scale(vec_cross(line, a->normal), vec_dot(b->normal, vec_sub(b->at, anchor)));
        const Vec3 goal = vec_add(anchor, vec_scale(vec_add(first, second), 1 / squared));
        const double miss = greater(vec_distance(goal, a->at), vec_distance(goal, b->at));
        if (miss < SETTLED * samplers[0]->chord) {
            return a->beyond == 0 && b->beyond == 0 && !is_one_point(samplers, meeting);
        }
        if (!(miss < leap) || !move_toward(samplers, meeting, goal)) return false;
    }
    return false;
}

bool meeting_near(Sampler *const samplers[2], Point first, Point second, Meeting *found) {
    move_to(samplers[0], found, 0, first);
    move_to(samplers[1], found, 1, second);
    if (((found->on[0].beyond | found->on[1].beyond) & BEYOND_UNDEFINED) != 0) return false;
    const Vec3 anchor = vec_mix(found->on[0].at, found->on[1].at, 0.5);
    if (!correct(samplers, found, anchor, LONGEST_LEAP, SEED_STEPS)) return false;
    const double sine = vec_length(crossing_of(found));
    return sine > (samplers[0] == samplers[1] ? LEAST_SELF_SEED_SINE : LEAST_SEED_SINE);
}

/* Tries one step. Returns by how much the curve turned, or infinity if the step failed. */
static double step_along(Sampler *const samplers[2], Meeting *meeting, Vec3 *heading,
                         double length) {
    const Meeting from = *meeting;
    const Vec3 anchor = vec_add(from.on[0].at, vec_scale(*heading, length));
    if (!move_toward(samplers, meeting, anchor) ||
        !correct(samplers, meeting, anchor, length, CORRECTIONS) ||
        meeting->on[0].piece != from.on[0].piece || meeting->on[1].piece != from.on[1].piece) {
        return INFINITY;
    }
    const Vec3 line = vec_unit(crossing_of(meeting));
    const Vec3 next = vec_scale(line, vec_dot(line, *heading) < 0 ? -1 : 1);
    const Vec3 chord = vec_unit(vec_sub(meeting->on[0].at, from.on[0].at));
    const double turn = 2 * greater(vec_distance(chord, *heading), vec_distance(chord, next));
    *heading = next;
    return turn;
}

static void add_knot(Task *task, Strands *strands, const Meeting *meeting) {
    Knot knot = knot_of(&meeting->on[0]);
    knot.facing *= (float)meeting->on[1].normal.z;
    PUSH(task, &strands->knots, knot);
}

/* Moves a sample that has come to a border of its domain over to the opposite one, if that is the
 * same place. The curve beyond may be too short for any seed to find. */
static bool cross_seam(Sampler *const samplers[2], Meeting *meeting) {
    bool crossed = false;
    for (int i = 0; i < 4; i++) {
        const int which = i / 2;
        const int axis = i % 2;
        const Range range = rect_range(samplers[which]->shape.domain, axis);
        const Point uv = meeting->on[which].uv;
        const double share = (point_part(uv, axis) - range.low) / range_width(range);
        if (lesser(share, 1 - share) > SEAM_SHARE) continue;
        Meeting moved = *meeting;
        move_to(
            samplers[which], &moved, which,
            point_on_axis(axis, share < 0.5 ? range.high : range.low, point_part(uv, 1 - axis)));
        if (vec_distance(moved.on[which].at, meeting->on[which].at) < samplers[which]->speck &&
            moved.on[which].beyond == 0) {
            *meeting = moved;
            crossed = true;
        }
    }
    return crossed;
}

/* Appends the knots after `start` in one direction. Returns whether they came back to it. */
static bool march_one_way(Sampler *const samplers[2], const Meeting *start, double sign,
                          Strands *strands) {
    const TraceSetting *setting = &samplers[0]->setting;
    const double chord = samplers[0]->chord;
    const Vec3 first_heading = vec_scale(vec_unit(crossing_of(start)), sign);
    Meeting here = *start;
    Vec3 heading = first_heading;
    double length = 1;
    double gone = 0;
    double last_seam = -INFINITY;
    for (int i = 0; i < MOST_STEPS && length > chord / 2 && !budget_is_spent(setting->budget);
         i++) {
        Meeting next = here;
        Vec3 next_heading = heading;
        const double turn = step_along(samplers, &next, &next_heading, length);
        if (!(turn < MOST_TURN && length * turn < 8 * chord)) {
            length /= 2;
            if (length <= chord / 2 && gone > last_seam + samplers[0]->speck &&
                cross_seam(samplers, &here)) {
                last_seam = gone;
                length = 1;
            }
            continue;
        }
        if (gone > 2 * length && vec_dot(next_heading, first_heading) > 0.9 &&
            vec_off_segment(start->on[0].at, here.on[0].at, next.on[0].at) < 2 * chord) {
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

void march(Sampler *const samplers[2], const Meeting *start, Strands *strands) {
    Task *task = samplers[0]->setting.task;
    const size_t first = strands->knots.count;
    add_knot(task, strands, start);
    const bool closed = march_one_way(samplers, start, -1, strands);
    Knot *knots = strands->knots.items;
    for (size_t low = first, high = strands->knots.count - 1; low < high; low++, high--) {
        const Knot kept = knots[low];
        knots[low] = knots[high];
        knots[high] = kept;
    }
    if (!closed) march_one_way(samplers, start, 1, strands);
    strands_close(task, strands, (Strand){.kind = STRAND_INTERSECTION, .first = first});
}
