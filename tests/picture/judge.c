#include "picture/judge.h"

#include "picture/sight.h"

#include <stdio.h>

enum { MOST_FAULTS = 12, CURVE_STEPS = 2000, RING_POINTS = 12, BINS = 96 };

/* In pt. */
static const double TOLERANCE = 0.05 + 0.01;
static const double PLAIN_FAULT = 0.3;
static const double CORNER_TIP = 0.15;
static const double THIN_TIP = 1.5;
static const double PROBE_SPACING = 2.3;
static const double SCAN_SPACING = 9.7;
static const double SCAN_STEP = 2.5;
static const double LEAP = 0.5; /* in depth, between places that all but coincide */

static const double CREASE_COSINE = 0.985;

typedef ARRAY(Chord) Bin;

typedef struct {
    const Picture *picture;
    Rect bounds; /* of the box on the page */
    Bin *bins;   /* the chords within PLAIN_FAULT of each square of a grid */
    Verdict verdict;
} Judge;

typedef struct {
    Point place;
    Sight sight;
} Look;

static void record(Faults *faults, Point place) {
    if (faults->count++ == 0) faults->first = place;
}

static int bin_along(Range range, double value) {
    return (int)clamp((value - range.low) / range_width(range) * BINS, 0, BINS - 1);
}

static void sort_into_bins(Task *task, Judge *judge, Chord chord) {
    const Rect all = judge->bounds;
    const Rect near =
        rect_padded(rect_with(rect_with(rect_empty(), chord.from), chord.to), PLAIN_FAULT);
    for (int y = bin_along(all.y, near.y.low); y <= bin_along(all.y, near.y.high); y++) {
        for (int x = bin_along(all.x, near.x.low); x <= bin_along(all.x, near.x.high); x++) {
            PUSH(task, &judge->bins[y * BINS + x], chord);
        }
    }
}

static bool is_inked(const Judge *judge, Point place) {
    const Bin *bin = &judge->bins[bin_along(judge->bounds.y, place.y) * BINS +
                                  bin_along(judge->bounds.x, place.x)];
    for (size_t i = 0; i < bin->count; i++) {
        if (chord_distance(bin->items[i], place) <= PLAIN_FAULT) return true;
    }
    return false;
}

/* Whether the eye looks into the ranges that a warning names, before it meets anything else. */
static bool is_excused(const Judge *judge, Point place) {
    const Picture *picture = judge->picture;
    const Rect named = picture->unresolved;
    if (!picture->scene->may_be_unresolved || !(named.x.low <= named.x.high)) return false;
    const Vec3 steps[] = {picture->right, picture->up};
    Box column = {named.x, named.y, picture->scene->box.z};
    for (size_t i = 0; i < COUNT(steps); i++) {
        const Vec3 step = vec_scale(steps[i], PLAIN_FAULT);
        column = box_padded(column, (Vec3){fabs(step.x), fabs(step.y), fabs(step.z)});
    }
    const Range depths = sight_depths_in(picture, place, column);
    if (!(depths.low <= depths.high)) return false;
    const Sight sight = sight_at(picture, place, LONG_STRIDE);
    return sight.sheet == NO_SHEET || sight.depth <= depths.high;
}

static Look look_at(const Judge *judge, Point place, double stride) {
    return (Look){place, sight_at(judge->picture, place, stride)};
}

static bool same_cell(Sight a, Sight b) {
    return a.sheet == b.sheet && a.column == b.column && a.row == b.row;
}

static bool same_piece(Sight a, Sight b) {
    return same_cell(a, b) && a.piece == b.piece && a.underside == b.underside;
}

static double depth_gap(Look a, Look b) {
    return fabs(a.sight.depth - b.sight.depth);
}

/* Brings two looks within `width` of each other with a change still between them, if they can. */
static bool close_in(const Judge *judge, Look *a, Look *b, double width, double stride) {
    for (;;) {
        const bool same = same_piece(a->sight, b->sight);
        if (same && depth_gap(*a, *b) < LEAP) return false;
        if (point_distance(a->place, b->place) <= width) return true;
        const Look middle = look_at(judge, point_mix(a->place, b->place, 0.5), stride);
        const double before = depth_gap(*a, middle);
        const double after = depth_gap(middle, *b);
        const bool in_first = !same_piece(a->sight, middle.sight) || (same && before > after);
        /* An even slope, however steep, is no leap. */
        if (same && same_piece(a->sight, middle.sight) && fabs(before - after) < LEAP / 2) {
            return false;
        }
        *(in_first ? b : a) = middle;
    }
}

static bool line_between(const Judge *judge, Look a, Look b, double stride) {
    return !same_piece(a.sight, b.sight) || close_in(judge, &a, &b, 1e-4, stride);
}

static bool line_within(const Judge *judge, Point place, double radius) {
    const Look centre = look_at(judge, place, SHORT_STRIDE);
    for (int i = 0; i < RING_POINTS; i++) {
        const double angle = 2 * PI * (5 * i + 0.3) / RING_POINTS;
        const Point around = {place.x + radius * cos(angle), place.y + radius * sin(angle)};
        if (line_between(judge, centre, look_at(judge, around, SHORT_STRIDE), SHORT_STRIDE)) {
            return true;
        }
    }
    return false;
}

/* Finds what a ring of looks would step over: the sliver of a sheet that is almost edge-on, or the
 * small leap where a silhouette fades out. */
static bool sliver_between(const Judge *judge, Point from, Point to) {
    enum { LOOKS = 64 };
    const double least_leap = 0.05;
    Sight last = sight_at(judge->picture, from, SHORT_STRIDE);
    double last_rise = NAN;
    for (int i = 1; i <= LOOKS; i++) {
        const Sight next =
            sight_at(judge->picture, point_mix(from, to, (double)i / LOOKS), SHORT_STRIDE);
        const double rise = next.depth - last.depth;
        if (!same_piece(last, next) || fabs(rise - last_rise) > least_leap) return true;
        last = next;
        last_rise = rise;
    }
    return false;
}

static Vec3 curve_point(SpaceCurve curve, double step) {
    return curve.at(range_at(curve.t, step / CURVE_STEPS));
}

static bool is_seen(const Judge *judge, Vec3 point, double stride) {
    if (!range_holds(judge->picture->scene->box.z, point.z)) return false;
    const Vec3 view = picture_view(judge->picture, point);
    const Sight sight = sight_at(judge->picture, vec_xy(view), stride);
    return sight.sheet == NO_SHEET || sight.depth < view.z + 1e-3;
}

static bool curve_within(const Judge *judge, Point place, double radius) {
    const SpaceCurve *curves = judge->picture->scene->curves;
    for (int c = 0; c < MOST_CURVES && curves[c].at; c++) {
        Chord chord = {.to = vec_xy(picture_view(judge->picture, curve_point(curves[c], 0)))};
        for (int i = 1; i <= CURVE_STEPS; i++) {
            chord =
                (Chord){chord.to, vec_xy(picture_view(judge->picture, curve_point(curves[c], i)))};
            if (!(chord_distance(chord, place) <= radius)) continue;
            if (is_seen(judge, curve_point(curves[c], i - 1), LONG_STRIDE) ||
                is_seen(judge, curve_point(curves[c], i), LONG_STRIDE)) {
                return true;
            }
        }
    }
    return false;
}

static bool sliver_nearby(const Judge *judge, Point left, Point right, Point along) {
    return sliver_between(judge, point_add(left, along), point_add(right, along)) ||
           sliver_between(judge, point_sub(left, along), point_sub(right, along));
}

static double span_of_heights(const Sheet *sheet, Point centre, double radius) {
    Range heights = range_empty();
    for (int i = 0; i < 4 * RING_POINTS; i++) {
        const double angle = PI / 2 * i / RING_POINTS;
        heights = range_with(heights, sheet
                                          ->height(centre.x + radius * cos(angle),
                                                   centre.y + radius * sin(angle), sheet->context)
                                          .value);
    }
    return range_width(heights);
}

/* Whether the graph seen at a place has no limit there, so that an upright line may be drawn. On a
 * mere steep wall the heights on a ring would shrink with it. */
static bool is_over_no_limit(const Judge *judge, Point place) {
    const Scene *scene = judge->picture->scene;
    const Sight sight =
        sight_at(judge->picture, point_add(place, (Point){TOLERANCE / 4, 0}), SHORT_STRIDE);
    if (sight.sheet == NO_SHEET || scene->sheets[sight.sheet].height == NULL) return false;
    const Sheet *sheet = &scene->sheets[sight.sheet];
    const double radius = 1e-3 * range_width(scene->box.x);
    const double inner = span_of_heights(sheet, vec_xy(sight.point), radius);
    return inner > 0.1 * range_width(scene->box.z) &&
           inner > 0.5 * span_of_heights(sheet, vec_xy(sight.point), 4 * radius);
}

static void probe_ink(Judge *judge, Point place, Point heading, bool at_end) {
    const Point aside = {-TOLERANCE * heading.y, TOLERANCE * heading.x};
    const Point left = point_add(place, aside);
    const Point right = point_sub(place, aside);
    if (is_excused(judge, place)) return;
    judge->verdict.probes++;
    if (line_between(judge, look_at(judge, left, LONG_STRIDE), look_at(judge, right, LONG_STRIDE),
                     LONG_STRIDE) ||
        curve_within(judge, place, TOLERANCE) || line_within(judge, place, TOLERANCE) ||
        sliver_between(judge, left, right)) {
        return;
    }
    /* The tip of a sharp corner is too thin to see, so look a little way along the stroke. */
    if (sliver_nearby(judge, left, right, point_scale(heading, CORNER_TIP)) ||
        (at_end && sliver_nearby(judge, left, right, point_scale(heading, THIN_TIP))) ||
        (fabs(heading.x) < 0.05 && is_over_no_limit(judge, place)) ||
        sight_grazes(judge->picture, place, TOLERANCE)) {
        return;
    }
    const Point wide = point_scale(aside, PLAIN_FAULT / TOLERANCE);
    const bool near = curve_within(judge, place, PLAIN_FAULT) ||
                      line_within(judge, place, PLAIN_FAULT) ||
                      sliver_between(judge, point_add(place, wide), point_sub(place, wide));
    record(near ? &judge->verdict.loose : &judge->verdict.stray, place);
}

/* Probes at even distances along the strokes, and at their ends, where whiskers would be. */
static void find_stray_ink(Judge *judge, const Strokes *strokes) {
    const Rect page = {{0, strokes->page_size.x}, {0, strokes->page_size.y}};
    const Chord *chords = strokes->chords.items;
    const size_t count = strokes->chords.count;
    double next = 0;
    for (size_t i = 0; i < count && judge->verdict.stray.count < MOST_FAULTS; i++) {
        const Chord chord = chords[i];
        if (!rect_holds(page, chord.from) || !rect_holds(page, chord.to)) {
            record(&judge->verdict.off_page, chord.to);
        }
        const double length = point_distance(chord.from, chord.to);
        const Point heading = point_unit(point_sub(chord.to, chord.from));
        if (i == 0 || point_distance(chords[i - 1].to, chord.from) > 0) next = 0;
        for (; next < length; next += PROBE_SPACING) {
            probe_ink(judge, point_mix(chord.from, chord.to, next / length), heading, next == 0);
        }
        next -= length;
        if (i + 1 == count || point_distance(chord.to, chords[i + 1].from) > 0) {
            probe_ink(judge, chord.to, heading, true);
        }
    }
}

static bool meet_at_an_angle(const Judge *judge, Sight a, Sight b) {
    if (a.sheet == NO_SHEET || b.sheet == NO_SHEET) return a.sheet != b.sheet;
    return fabs(vec_dot(sight_normal(judge->picture, a), sight_normal(judge->picture, b))) <
           CREASE_COSINE;
}

/* Looks again with care. Where only the piece or the side changes, and the sheet runs smoothly on,
 * no line is needed: so it is on the upright line of x/y. */
static bool needs_line(const Judge *judge, Point from, Point to) {
    const Look before = look_at(judge, from, SHORT_STRIDE);
    const Look after = look_at(judge, to, SHORT_STRIDE);
    Look a = before;
    Look b = after;
    if (!close_in(judge, &a, &b, 1e-4, SHORT_STRIDE)) return false;
    if (same_cell(before.sight, after.sight) && depth_gap(before, after) < LEAP) {
        return meet_at_an_angle(judge, a.sight, b.sight) &&
               meet_at_an_angle(judge, before.sight, after.sight);
    }
    return !same_cell(a.sight, b.sight) || depth_gap(a, b) >= LEAP ||
           meet_at_an_angle(judge, a.sight, b.sight);
}

static void scan(Judge *judge, Point from, Point to) {
    const int steps = 1 + (int)(point_distance(from, to) / SCAN_STEP);
    Look last = look_at(judge, from, LONG_STRIDE);
    for (int i = 1; i <= steps && judge->verdict.missing.count < MOST_FAULTS; i++) {
        Look a = last;
        Look b = last = look_at(judge, point_mix(from, to, (double)i / steps), LONG_STRIDE);
        if (!close_in(judge, &a, &b, 0.1, LONG_STRIDE)) continue;
        judge->verdict.lines_found++;
        const Point place = point_mix(a.place, b.place, 0.5);
        if (!is_inked(judge, place) && !is_excused(judge, place) &&
            needs_line(judge, a.place, b.place)) {
            record(&judge->verdict.missing, place);
        }
    }
}

/* Scans the page in rows and columns, slanted so that none runs along a line of the picture. */
static void find_missing_outlines(Judge *judge) {
    const Rect all = judge->bounds;
    for (double y = all.y.low; y < all.y.high; y += SCAN_SPACING) {
        scan(judge, (Point){all.x.low, y}, (Point){all.x.high, y + SCAN_SPACING});
    }
    for (double x = all.x.low; x < all.x.high; x += SCAN_SPACING) {
        scan(judge, (Point){x, all.y.low}, (Point){x + SCAN_SPACING, all.y.high});
    }
}

static void find_missing_curves(Judge *judge) {
    const SpaceCurve *curves = judge->picture->scene->curves;
    for (int c = 0; c < MOST_CURVES && curves[c].at; c++) {
        for (int i = 0; i <= CURVE_STEPS && judge->verdict.missing.count < MOST_FAULTS; i += 4) {
            const Vec3 point = curve_point(curves[c], i);
            const Point place = vec_xy(picture_view(judge->picture, point));
            if (!is_inked(judge, place) && !is_excused(judge, place) &&
                is_seen(judge, point, LONG_STRIDE) && is_seen(judge, point, SHORT_STRIDE)) {
                record(&judge->verdict.missing, place);
            }
        }
    }
}

Verdict judge_strokes(Task *task, const Picture *picture, const Strokes *strokes) {
    Judge judge = {.picture = picture, .bounds = rect_empty(), .bins = NEW(task, Bin, BINS * BINS)};
    for (unsigned corner = 0; corner < 8; corner++) {
        const Vec3 view = picture_view(picture, box_corner(picture->scene->box, corner));
        judge.bounds = rect_with(judge.bounds, vec_xy(view));
    }
    judge.bounds = rect_padded(judge.bounds, 1);
    for (size_t i = 0; i < strokes->chords.count; i++) {
        sort_into_bins(task, &judge, strokes->chords.items[i]);
    }
    find_stray_ink(&judge, strokes);
    find_missing_outlines(&judge);
    find_missing_curves(&judge);
    return judge.verdict;
}

bool verdict_holds(Verdict verdict) {
    return verdict.stray.count + verdict.missing.count + verdict.off_page.count == 0 &&
           100 * verdict.loose.count <= verdict.probes;
}

static void print_faults(const char *kind, Faults faults) {
    if (faults.count == 0) return;
    (void)fprintf(stderr, "  %d %s, the first at (%.2f, %.2f) pt\n", faults.count, kind,
                  faults.first.x, faults.first.y);
}

bool scene_is_true(Task *task, const Scene *scene) {
    return picture_is_true(task, scene_draw(task, scene));
}

bool picture_is_true(Task *task, Picture picture) {
    const Strokes strokes = strokes_of_pdf(task, picture.pdf);
    const Verdict verdict = judge_strokes(task, &picture, &strokes);
    if (verdict_holds(verdict)) return true;
    (void)fprintf(stderr, "%s\n%s", picture.command, picture.warnings);
    print_faults("loose", verdict.loose);
    print_faults("stray", verdict.stray);
    print_faults("missing", verdict.missing);
    print_faults("off the page", verdict.off_page);
    return false;
}
