#include "scene/implicit/chord_set.h"

#define CUBE_SIDE 16.0 /* pt */

/* The silhouettes of sin(1/x) + sin(1/y) = z crowd by the thousand into one cube. */
#define WORK_PER_CHORD 12.0

static uint32_t cube_along(double coordinate) {
    return (uint32_t)clamp(coordinate / CUBE_SIDE + 32768.3, 0, 65535);
}

static void add_chord(Task *task, ChordSet *set, Vec3 from, Vec3 to, double reach) {
    const Box box =
        box_padded(box_with(box_with(box_empty(), from), to), (Vec3){reach, reach, reach});
    for (uint32_t x = cube_along(box.x.low); x <= cube_along(box.x.high); x++) {
        for (uint32_t y = cube_along(box.y.low); y <= cube_along(box.y.high); y++) {
            for (uint32_t z = cube_along(box.z.low); z <= cube_along(box.z.high); z++) {
                const ListedChord chord = {from, to, table_find(&set->cubes, x, y << 16U | z)};
                table_put(task, &set->cubes, x, y << 16U | z, (Index)set->chords.count);
                PUSH(task, &set->chords, chord);
            }
        }
    }
}

void chord_set_add(Task *task, ChordSet *set, const Knot *knots, size_t count, double reach) {
    for (size_t i = 1; i < count; i++) {
        add_chord(task, set, knots[i - 1].at, knots[i].at, reach);
    }
}

static Index first_near(const ChordSet *set, Vec3 point) {
    return table_find(&set->cubes, cube_along(point.x),
                      cube_along(point.y) << 16U | cube_along(point.z));
}

bool chord_set_enters(const ChordSet *set, Box box) {
    for (Index at = first_near(set, box_centre(box)); at != NO_INDEX;
         at = set->chords.items[at].next) {
        if (set->budget != NULL) set->budget->spent += WORK_PER_CHORD;
        if (box_holds(box, set->chords.items[at].from)) return true;
    }
    return false;
}

bool chord_set_holds(const ChordSet *set, Vec3 point, double reach) {
    for (Index at = first_near(set, point); at != NO_INDEX; at = set->chords.items[at].next) {
        if (set->budget != NULL) set->budget->spent += WORK_PER_CHORD;
        if (vec_off_segment(point, set->chords.items[at].from, set->chords.items[at].to) < reach) {
            return true;
        }
    }
    return false;
}

void chord_set_free(Task *task, ChordSet *set) {
    table_free(task, &set->cubes);
    ARRAY_FREE(task, &set->chords);
}
