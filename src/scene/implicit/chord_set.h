/* Chords in space, kept to tell whether a point lies on one. All zero is empty. */
#ifndef RELIEF_SCENE_IMPLICIT_CHORD_SET_H
#define RELIEF_SCENE_IMPLICIT_CHORD_SET_H

#include "scene/strand.h"

#include "base/table.h"

typedef struct {
    Vec3 from, to;
    Index next; /* in its cube */
} ListedChord;

typedef struct {
    Table cubes; /* from a cube of a grid to the first chord near it */
    ARRAY(ListedChord) chords;
    Budget *budget; /* that pays for searches, or NULL */
} ChordSet;

/* `reach` is the largest that chord_set_holds will be asked. */
void chord_set_add(Task *task, ChordSet *set, const Knot *knots, size_t count, double reach);
bool chord_set_holds(const ChordSet *set, Vec3 point, double reach);

/* True if some chord starts in a small box, though not always then. */
bool chord_set_enters(const ChordSet *set, Box box);

void chord_set_free(Task *task, ChordSet *set);

#endif
