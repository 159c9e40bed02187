#include "locus/judge.h"

#include "locus/lines.h"

#include <stdio.h>
#include <string.h>

enum { BINS = 128, LOOKS = 8, SUBSTEPS = 5, MOST_HINTS = 2 };

static const double TOLERANCE = 0.05 + 0.01;
static const double PROBE_SPACING = 0.9;

typedef ARRAY(size_t) Bin;

/* Chords on the page, and for each square of a grid those that pass within the tolerance. */
typedef struct {
    Point page_size;
    const Chord *chords;
    Bin *bins;
} Atlas;

typedef struct {
    const World *world;
    Links links;
    Atlas truth, ink;
    Verdict verdict;
} Judge;

void tally_add(Tally *tally, Point place, bool right) {
    tally->tried++;
    if (!right && tally->wrong++ == 0) tally->first = place;
}

bool tally_holds(const World *world, Tally tally, const char *fault) {
    if (tally.tried > 0 && tally.wrong == 0) return true;
    (void)fprintf(stderr, "relief %s\n  %d of %d %s, the first at (%.2f, %.2f) pt\n",
                  world->command, tally.wrong, tally.tried, fault, tally.first.x, tally.first.y);
    return false;
}

static int bin_along(double size, double value) {
    return (int)clamp(value / size * BINS, 0, BINS - 1);
}

static Atlas atlas_of(Task *task, Point size, const Chord *chords, size_t count) {
    const Atlas atlas = {size, chords, NEW(task, Bin, BINS * BINS)};
    for (size_t i = 0; i < count; i++) {
        const Rect near = rect_padded(
            rect_with(rect_with(rect_empty(), chords[i].from), chords[i].to), TOLERANCE);
        for (int y = bin_along(size.y, near.y.low); y <= bin_along(size.y, near.y.high); y++) {
            for (int x = bin_along(size.x, near.x.low); x <= bin_along(size.x, near.x.high); x++) {
                PUSH(task, &atlas.bins[y * BINS + x], i);
            }
        }
    }
    return atlas;
}

static const Bin *bin_at(const Atlas *atlas, Point place) {
    return &atlas->bins[bin_along(atlas->page_size.y, place.y) * BINS +
                        bin_along(atlas->page_size.x, place.x)];
}

static bool is_inked(const Judge *judge, Point place) {
    const Bin *bin = bin_at(&judge->ink, place);
    for (size_t i = 0; i < bin->count; i++) {
        if (chord_distance(judge->ink.chords[bin->items[i]], place) <= TOLERANCE) return true;
    }
    return false;
}

static bool wants_ink(const Judge *judge, const Link *link, double share) {
    const World *world = judge->world;
    const Vec3 point = link_point(world, link, share);
    return line_exists_at(world, link->line, point) &&
           (world->example->dashed || !is_hidden(world, point));
}

/* The shares of a chord that are within the tolerance of a place. */
static Range shares_near(Chord chord, Point place) {
    const Point run = point_sub(chord.to, chord.from);
    const Point arm = point_sub(place, chord.from);
    const double length = point_length(run);
    const double aside = point_cross(run, arm) / length;
    const double foot = point_dot(run, arm) / (length * length);
    return range_shared(
        range_padded((Range){foot, foot}, sqrt(TOLERANCE * TOLERANCE - aside * aside) / length),
        (Range){0, 1});
}

static bool is_on_true_line(const Judge *judge, Point place) {
    const Bin *bin = bin_at(&judge->truth, place);
    for (size_t i = 0; i < bin->count; i++) {
        const Chord chord = judge->truth.chords[bin->items[i]];
        if (chord_distance(chord, place) > TOLERANCE) continue;
        const Range shares = shares_near(chord, place);
        for (int k = 0; k <= LOOKS; k++) {
            if (wants_ink(judge, &judge->links.items[bin->items[i]],
                          range_at(shares, (double)k / LOOKS))) {
                return true;
            }
        }
    }
    return false;
}

static void probe_ink(Judge *judge, Point place) {
    const Point size = judge->ink.page_size;
    const bool on_page = rect_holds((Rect){{0, size.x}, {0, size.y}}, place);
    tally_add(&judge->verdict.stray, place, on_page && is_on_true_line(judge, place));
}

/* At even distances, and at the ends of strokes. */
static void find_stray_ink(Judge *judge, const Chord *chords, size_t count) {
    double next = 0;
    for (size_t i = 0; i < count; i++) {
        const double length = point_distance(chords[i].from, chords[i].to);
        for (; next < length; next += PROBE_SPACING) {
            probe_ink(judge, point_mix(chords[i].from, chords[i].to, next / length));
        }
        next -= length;
        if (i + 1 < count && point_distance(chords[i].to, chords[i + 1].from) == 0) continue;
        probe_ink(judge, chords[i].to);
        next = 0;
    }
}

/* A link that is bare and rightly so at its start, and bare at its end, is looked at no closer. */
static void find_missing_ink(Judge *judge, const Link *link, Chord chord) {
    for (int i = 0; i < SUBSTEPS; i++) {
        const double share = (double)i / SUBSTEPS;
        const Point place = point_mix(chord.from, chord.to, share);
        const bool inked = is_inked(judge, place);
        if (inked || wants_ink(judge, link, share)) {
            tally_add(&judge->verdict.missing, place, inked);
        } else if (i == 0 && !is_inked(judge, chord.to)) {
            return;
        }
    }
}

static Verdict judge_with(Task *task, const World *world, const Strokes *strokes,
                          PagePlaces hints) {
    Judge judge = {.world = world, .links = true_links(task, world, hints)};
    Chord *chords = NEW(task, Chord, judge.links.count);
    for (size_t i = 0; i < judge.links.count; i++) {
        chords[i] = (Chord){world_page(world, judge.links.items[i].from),
                            world_page(world, judge.links.items[i].to)};
    }
    judge.truth = atlas_of(task, strokes->page_size, chords, judge.links.count);
    judge.ink = atlas_of(task, strokes->page_size, strokes->chords.items, strokes->chords.count);
    find_stray_ink(&judge, strokes->chords.items, strokes->chords.count);
    for (size_t i = 0; i < judge.links.count; i++) {
        find_missing_ink(&judge, &judge.links.items[i], chords[i]);
    }
    return judge.verdict;
}

/* Ink that seems stray may lie on a true curve that is too small for the lattice. */
Verdict judge_strokes(Task *task, const World *world, const Strokes *strokes) {
    PagePlaces hints = {0};
    Verdict verdict = judge_with(task, world, strokes, hints);
    while (verdict.stray.wrong > 0 && hints.count < MOST_HINTS) {
        PUSH(task, &hints, verdict.stray.first);
        verdict = judge_with(task, world, strokes, hints);
    }
    return verdict;
}

bool is_quiet(const World *world) {
    const bool quiet = *world->drawn.messages == '\0';
    if (!quiet) (void)fprintf(stderr, "relief %s\n  %s", world->command, world->drawn.messages);
    return quiet;
}

bool strokes_are_true(Task *task, const World *world) {
    const Verdict verdict = judge_strokes(task, world, &world->drawn.strokes);
    const bool clean = tally_holds(world, verdict.stray, "points of ink are stray");
    const bool full = tally_holds(world, verdict.missing, "points of lines are missing");
    return is_quiet(world) && clean && full;
}

bool is_true_from(Task *task, const Example *example, const char *views) {
    bool all = true;
    while (*views != '\0') {
        const size_t length = strcspn(views, " ");
        const World world =
            world_draw(task, example, task_format(task, "--view %.*s", (int)length, views));
        all &= strokes_are_true(task, &world);
        views += length + strspn(views + length, " ");
    }
    return all;
}
