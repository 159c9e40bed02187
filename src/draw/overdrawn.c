#include "draw/overdrawn.h"

#define REACH 2.0         /* tolerances */
#define TEST_STEP 0.5     /* pt */
#define LONGEST_CHORD 8.0 /* pt; a longer one would be listed in cubes that it misses */
#define SHORTEST_RUN 3.0  /* pt; less is a crossing */

static int steps_along(const Knot *chord, double step) {
    return (int)clamp(ceil(vec_distance(chord[0].at, chord[1].at) / step), 1, 1e5);
}

static void add_strands(const Stage *stage, ChordSet *set, const Strands *strands) {
    for (const Strand *strand = strands->list.items; strand < ARRAY_END(&strands->list); strand++) {
        for (size_t at = strand->first; at + 1 < strand->first + strand->count; at++) {
            const Knot *chord = &strands->knots.items[at];
            const int steps = steps_along(chord, LONGEST_CHORD);
            for (int i = 0; i < steps; i++) {
                const Knot ends[] = {knot_at(chord, 2, (double)i / steps),
                                     knot_at(chord, 2, (i + 1.0) / steps)};
                chord_set_add(stage->task, set, ends, 2, REACH * stage->setting.tolerance);
            }
        }
    }
}

void stage_find_broken_curves(Stage *stage) {
    ChordSet *set = NEW(stage->task, ChordSet, 1);
    for (size_t i = 0; i < stage->parts.count; i++) {
        const StagedPart *staged = stage->parts.items[i];
        const Object *object = staged->part.object;
        const bool asked = object->kind == OBJECT_CURVE || object->kind == OBJECT_TRACE ||
                           object_is_construction(object);
        if (asked && !object->style.line.none &&
            (object->style.dash != DASH_SOLID || object->style.hidden == HIDDEN_DASHED)) {
            add_strands(stage, set, &staged->curves);
        }
    }
    stage->broken_curves = set->chords.count > 0 ? set : NULL;
}

/* The places along a strand that are overdrawn, in order. */
static Ranges overdrawn_places(const Stage *stage, const Knot *knots, size_t count) {
    Ranges runs = {0};
    Range run = range_empty();
    double length = 0;
    for (size_t chord = 0; chord < count; chord++) {
        const int steps = chord + 1 < count ? steps_along(&knots[chord], TEST_STEP) : 2;
        for (int i = 0; i < steps; i++) {
            const double place = (double)chord + (double)i / steps;
            if (place <= (double)(count - 1) &&
                chord_set_holds(stage->broken_curves, knot_at(knots, count, place).at,
                                REACH * stage->setting.tolerance)) {
                if (run.low <= run.high) {
                    length += vec_distance(knot_at(knots, count, run.high).at,
                                           knot_at(knots, count, place).at);
                }
                run = range_with(run, place);
                continue;
            }
            if (length > SHORTEST_RUN) PUSH(stage->task, &runs, run);
            run = range_empty();
            length = 0;
        }
    }
    return runs;
}

void leave_out_overdrawn(const Stage *stage, const Knot *knots, size_t count, Spans *spans) {
    if (stage->broken_curves == NULL) return;
    Ranges runs = overdrawn_places(stage, knots, count);
    if (runs.count == 0) return;
    Spans left = {0};
    for (size_t i = 0; i < spans->count; i++) {
        Span rest = spans->items[i];
        for (const Range *run = runs.items; run < ARRAY_END(&runs); run++) {
            if (!range_meets(*run, rest.places)) continue;
            if (run->low > rest.places.low) {
                PUSH(stage->task, &left, (Span){{rest.places.low, run->low}, rest.visibility});
            }
            rest.places.low = run->high;
        }
        if (rest.places.low < rest.places.high) PUSH(stage->task, &left, rest);
    }
    ARRAY_FREE(stage->task, &runs);
    ARRAY_FREE(stage->task, spans);
    *spans = left;
}
