#include "scene/implicit/trim.h"

#include "base/number.h"

enum { ROOT_STEPS = 40, DIP_DEPTH = 8, BISECTIONS = 16 };

#define TEST_STEP 90.0 /* pt between tests, which find an end that no face marks */
#define END_INSET 1.5  /* pt; nearer to a sharp corner a face is too narrow to test */
#define SAME_LINE 2.0  /* chord tolerances */

/* A strand while it is trimmed. A place on it is the number of a knot, plus a share of a chord. */
typedef struct {
    const Trim *trim;
    const Knot *knots;
    size_t count;
    double tolerance;
    double longest_chord; /* a little more, for the curve over it */
    Numbers cuts;
    Strands *out;
    Range run; /* the places of the part that is being kept */
    int side;  /* along it; 0 if none is */
} Trimming;

static Task *task_of(const Trimming *trimming) {
    return trimming->trim->system.shell->space.setting.task;
}

static size_t chord_of(const Trimming *trimming, double place) {
    return (size_t)lesser(place, (double)(trimming->count - 2));
}

static Vec3 point_at(const Trimming *trimming, double place) {
    const size_t chord = chord_of(trimming, place);
    const Knot *from = &trimming->knots[chord];
    const double share = place - (double)chord;
    const Vec3 point = vec_mix(from[0].at, from[1].at, share);
    return share == 0 || share == 1 ? point : settle_on_curve(&trimming->trim->system, point);
}

/* A cutter's value at a place. */
typedef struct {
    double place;
    Vec3 point;
    ScalarJet jet;
} CutterSample;

static CutterSample cutter_at(const Trimming *trimming, const Scalar *cutter, double place) {
    const Vec3 point = point_at(trimming, place);
    return (CutterSample){place, point, scalar_at(cutter, point)};
}

/* Newton's method, kept between two samples of opposite signs. A line that all but touches a face
 * has two roots close together, to which it comes only slowly. */
static void cut_at_root(Trimming *trimming, const Scalar *cutter, CutterSample a, CutterSample b) {
    double place = mix(a.place, b.place, a.jet.value / (a.jet.value - b.jet.value));
    for (int i = 0; i < ROOT_STEPS; i++) {
        if (!(place >= a.place && place <= b.place) || i % 6 == 5) place = (a.place + b.place) / 2;
        const CutterSample next = cutter_at(trimming, cutter, place);
        const Vec3 rate = vec_scale(vec_sub(b.point, a.point), 1 / (b.place - a.place));
        const double step = next.jet.value / vec_dot(next.jet.gradient, rate);
        const double miss = lesser(fabs(step), b.place - a.place) * vec_length(rate);
        if (!(miss > root_tolerance(trimming->tolerance) / 8) || i + 1 == ROOT_STEPS) break;
        *((next.jet.value > 0) == (a.jet.value > 0) ? &a : &b) = next;
        place -= step;
    }
    PUSH(task_of(trimming), &trimming->cuts, place);
}

static bool lies_on_cutter(const Trimming *trimming, const CutterSample *sample) {
    const double reach = 2 * root_tolerance(trimming->tolerance);
    return sample->jet.value * sample->jet.value <
           reach * reach * vec_dot(sample->jet.gradient, sample->jet.gradient);
}

static void cut_between(Trimming *trimming, const Scalar *cutter, const CutterSample *a,
                        const CutterSample *b, int depth) {
    const Vec3 chord = vec_sub(b->point, a->point);
    const bool crosses = (a->jet.value > 0) != (b->jet.value > 0);
    /* Between two knots it may pass through a thin face and back. */
    const bool may_dip = vec_dot(a->jet.gradient, chord) / a->jet.value < -1 &&
                         vec_dot(b->jet.gradient, chord) / b->jet.value > 1;
    if (!(crosses || may_dip) || isnan(a->jet.value + b->jet.value)) return;
    if (lies_on_cutter(trimming, a) && lies_on_cutter(trimming, b)) return;
    if (crosses) {
        cut_at_root(trimming, cutter, *a, *b);
    } else if (depth < DIP_DEPTH) {
        const CutterSample middle = cutter_at(trimming, cutter, (a->place + b->place) / 2);
        cut_between(trimming, cutter, a, &middle, depth + 1);
        cut_between(trimming, cutter, &middle, b, depth + 1);
    }
}

/* Knots that are nearer than the steepest slope could bring the cutter to zero are passed over. */
static void cut_by(Trimming *trimming, const Scalar *cutter, Box reach) {
    const ScalarBound bound = scalar_on(cutter, reach);
    if (!bound.vanishes) return;
    const Box slopes = bound.gradient;
    const Vec3 steepest = {greater(-slopes.x.low, slopes.x.high),
                           greater(-slopes.y.low, slopes.y.high),
                           greater(-slopes.z.low, slopes.z.high)};
    const double most_change = vec_length(steepest) * trimming->longest_chord;
    const double last = (double)(trimming->count - 1);
    CutterSample previous = cutter_at(trimming, cutter, 0);
    while (previous.place < last) {
        const double clear = floor(fabs(previous.jet.value) / most_change);
        const CutterSample next =
            cutter_at(trimming, cutter, lesser(previous.place + greater(clear, 1), last));
        if (!(clear >= 1)) cut_between(trimming, cutter, &previous, &next, 0);
        previous = next;
    }
}

static void cut_by_faces(Trimming *trimming, const Shell *shell, Box reach) {
    for (const Face *face = shell->faces.items; face < ARRAY_END(&shell->faces); face++) {
        if (face != trimming->trim->system.face && face != trimming->trim->second_face) {
            cut_by(trimming, &face->scalar, reach);
        }
    }
}

/* A quadric's own slope is linear, so that a long chord finds by it just where it folds over, be
 * that at the tip of a cone. */
static double facing_at(const Scalar *scalar, Vec3 point) {
    const Vec3 gradient = scalar_at(scalar, point).gradient;
    return vec_dot(scalar->is_quadric ? gradient : vec_unit(gradient), scalar->space->eye);
}

static void add_knot(const Trimming *trimming, Vec3 point) {
    const Trim *trim = trimming->trim;
    const CurveSystem *system = &trim->system;
    const BoxSpace *space = &system->shell->space;
    double facing = trimming->side * facing_at(&system->face->scalar, point);
    if (trim->second_face != NULL && trim->second_face->drawn) {
        facing *= facing_at(system->scalars[1], point);
    }
    PUSH(task_of(trimming), &trimming->out->knots,
         (Knot){.at = space_to_view(space, point),
                .piece = (uint64_t)(system->face - system->shell->faces.items),
                .facing = (float)facing});
}

static void end_run(Trimming *trimming) {
    if (trimming->side == 0) return;
    Strands *out = trimming->out;
    const Range run = trimming->run;
    Strand strand = trimming->trim->kind;
    strand.first = out->knots.count;
    add_knot(trimming, point_at(trimming, run.low));
    for (size_t i = (size_t)run.low + 1; (double)i < run.high; i++) {
        add_knot(trimming, trimming->knots[i].at);
    }
    add_knot(trimming, point_at(trimming, run.high));
    Box reach = box_empty();
    for (size_t i = strand.first; i < out->knots.count; i++) {
        reach = box_with(reach, out->knots.items[i].at);
    }
    if (box_longest_side(reach) < trimming->tolerance) out->knots.count = strand.first;
    strands_close(task_of(trimming), out, strand);
}

/* From where the last part ended, up to `place`. */
static void keep_up_to(Trimming *trimming, double place, int side) {
    if (side != trimming->side) {
        end_run(trimming);
        trimming->run.low = trimming->run.high;
        trimming->side = side;
    }
    trimming->run.high = place;
}

static int test_at(const Trimming *trimming, double place) {
    return trimming->trim->test(trimming->trim, point_at(trimming, place));
}

static double find_change(const Trimming *trimming, Range places, int first) {
    for (int i = 0; i < BISECTIONS; i++) {
        const double middle = range_at(places, 0.5);
        *(test_at(trimming, middle) == first ? &places.low : &places.high) = middle;
    }
    return range_at(places, 0.5);
}

/* The place that lies `length` on from another, but not past `end`; and how far that is. */
static double advance(const Trimming *trimming, double place, double end, double *length) {
    double gone = 0;
    while (place < end && gone < *length) { /* ends, because it goes from knot to knot */
        const size_t chord = chord_of(trimming, place);
        const double whole = vec_distance(trimming->knots[chord].at, trimming->knots[chord + 1].at);
        const double next = lesser((double)chord + 1, end);
        const double step = (next - place) * whole;
        place = step > *length - gone ? place + (*length - gone) / whole : next;
        gone = lesser(gone + step, *length);
    }
    *length = gone;
    return place;
}

static bool is_drawn(const Trimming *trimming, Range places) {
    const Trim *trim = trimming->trim;
    const BoxSpace *space = &trim->system.shell->space;
    const double reach = SAME_LINE * chord_tolerance(trimming->tolerance);
    for (int i = 1; i <= 3 && trim->drawn != NULL; i++) {
        const Vec3 point = point_at(trimming, range_at(places, i * 0.24));
        if (!chord_set_holds(trim->drawn, space_to_view(space, point), reach)) return false;
    }
    return trim->drawn != NULL;
}

static void test_span(Trimming *trimming, Range places) {
    double length = INFINITY;
    advance(trimming, places.low, places.high, &length);
    if (length < chord_tolerance(trimming->tolerance) || is_drawn(trimming, places)) {
        keep_up_to(trimming, places.high, length < trimming->tolerance ? trimming->side : 0);
        return;
    }
    const double inset = length > 4 * END_INSET ? END_INSET : length / 2;
    const int steps = (int)ceil((length - 2 * inset) / TEST_STEP);
    double step = inset;
    double place = advance(trimming, places.low, places.high, &step);
    int side = test_at(trimming, place);
    for (int i = 0; i < steps; i++) {
        step = (length - 2 * inset) / steps;
        const double next = advance(trimming, place, places.high, &step);
        const int next_side = test_at(trimming, next);
        if (next_side != side) {
            keep_up_to(trimming, find_change(trimming, (Range){place, next}, side), side);
        }
        place = next;
        side = next_side;
    }
    keep_up_to(trimming, places.high, side);
}

static void trim_strand(Trimming *trimming) {
    const Trim *trim = trimming->trim;
    Box reach = box_empty();
    double longest = 0;
    for (size_t i = 0; i < trimming->count; i++) {
        const Vec3 chord = vec_sub(trimming->knots[i].at, trimming->knots[i > 0 ? i - 1 : 0].at);
        reach = box_with(reach, trimming->knots[i].at);
        longest = greater(vec_dot(chord, chord), longest);
    }
    trimming->longest_chord = 1.05 * sqrt(longest);
    /* All knots of a rim may lie just outside their limit. */
    const double room = trimming->tolerance;
    if (!box_meets(box_padded(reach, (Vec3){room, room, room}), trim->system.shell->space.limits)) {
        return;
    }
    trimming->cuts.count = 0;
    PUSH(task_of(trimming), &trimming->cuts, (double)(trimming->count - 1));
    cut_by_faces(trimming, trim->system.shell, reach);
    if (trim->second_shell != NULL) cut_by_faces(trimming, trim->second_shell, reach);
    numbers_sort(trimming->cuts.items, trimming->cuts.count);
    trimming->run = (Range){0, 0};
    trimming->side = 0;
    for (size_t i = 0; i < trimming->cuts.count; i++) {
        test_span(trimming, (Range){trimming->run.high, trimming->cuts.items[i]});
    }
    end_run(trimming);
}

bool trace_trimmed(const Trim *trim, Strands *strands) {
    const TraceSetting *setting = &trim->system.shell->space.setting;
    Strands whole = {0};
    const bool crowded = find_curves(&trim->system, &whole);
    Trimming trimming = {.trim = trim, .tolerance = setting->tolerance, .out = strands};
    for (size_t i = 0; i < whole.list.count; i++) {
        size_t kept = strands->list.count;
        trimming.knots = &whole.knots.items[whole.list.items[i].first];
        trimming.count = whole.list.items[i].count;
        trim_strand(&trimming);
        for (; kept < strands->list.count && trim->drawn != NULL && trim->kind.kind != STRAND_LEVEL;
             kept++) {
            const Strand *strand = &strands->list.items[kept];
            chord_set_add(setting->task, trim->drawn, &strands->knots.items[strand->first],
                          strand->count, SAME_LINE * chord_tolerance(setting->tolerance));
        }
    }
    ARRAY_FREE(setting->task, &trimming.cuts);
    strands_free(setting->task, &whole);
    return crowded;
}

int is_on_face(const Trim *trim, Vec3 point) {
    Vec3 normal;
    return shell_side_near(trim->system.shell, trim->system.face, &point, &normal);
}

int side_across(const Trim *trim, const Shell *shell, const Face *face, Vec3 *point, Vec3 *normal,
                double reach) {
    const Vec3 line = vec_cross(vec_unit(scalar_at(trim->system.scalars[0], *point).gradient),
                                vec_unit(scalar_at(trim->system.scalars[1], *point).gradient));
    const Vec3 across =
        vec_unit(vec_cross(vec_unit(scalar_at(&face->scalar, *point).gradient), line));
    *point = vec_add(*point, vec_scale(across, reach));
    return shell_side_near(shell, face, point, normal);
}
