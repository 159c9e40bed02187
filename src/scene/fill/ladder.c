#include "scene/fill/ladder.h"

#include <stdlib.h>

/* The rungs on one side of the base, numbered from 1. */
typedef struct {
    Banding banding;
    int base;
    Rung *rungs;
    int last;
} Flight;

static int band_of(const Flight *flight, int rung) {
    return rung > 0 ? flight->rungs[rung - 1].band : flight->base;
}

/* The first rung past the region of `rung`. */
static int reach_of(const Flight *flight, int rung, int size) {
    /* A seam over a band that is next to both its sides cannot be seen. */
    if (size == 1 && rung < flight->last && !flight->banding.stepped &&
        abs(band_of(flight, rung + 1) - band_of(flight, rung - 1)) == 2) {
        return rung + 1;
    }
    /* Where a cycle comes back to the base, only regions of nearly its colour may end together, or
     * they would fringe it. */
    const int most =
        flight->last + 1 - (flight->banding.cyclic ? (flight->last + 1 - rung) / 3 : 0);
    return rung + 2 * size < most ? rung + 2 * size : most;
}

/* Makes one flight of the rungs from `first` on, whose bands are set. */
static void add_flight(Ladder *ladder, int first, Banding banding, int base) {
    const Flight flight = {banding, base, ladder->rungs + first, ladder->count - first};
    for (int rung = flight.last; rung > 0; rung--) {
        Rung *own = &flight.rungs[rung - 1];
        int size = 1;
        for (; rung / size % 2 == 0; size *= 2) {
            own->tier++;
        }
        const int reach = reach_of(&flight, rung, size);
        own->under = band_of(&flight, rung - size);
        own->reversed = reach <= flight.last && !flight.rungs[reach - 1].reversed;
        if (own->tier >= ladder->tiers) ladder->tiers = own->tier + 1;
        for (int held = rung; held < reach; held++) {
            ladder->holders[band_of(&flight, held)].rungs[own->tier] = (int16_t)(first + rung - 1);
        }
    }
}

Ladder ladder_new(Task *task, Banding banding, const bool *occurs, int base) {
    const int count = banding.count;
    Ladder ladder = {.rungs = NEW(task, Rung, (size_t)count),
                     .holders = NEW(task, Holders, (size_t)count)};
    for (int i = 0; i < count * MOST_TIERS; i++) {
        ladder.holders[i / MOST_TIERS].rungs[i % MOST_TIERS] = NO_RUNG;
    }
    for (int band = base + 1; band < (banding.cyclic ? base + count : count); band++) {
        if (occurs[band % count]) ladder.rungs[ladder.count++].band = band % count;
    }
    add_flight(&ladder, 0, banding, base);
    const int upward = ladder.count;
    for (int band = base - 1; band >= 0 && !banding.cyclic; band--) {
        if (occurs[band]) ladder.rungs[ladder.count++].band = band;
    }
    add_flight(&ladder, upward, banding, base);
    return ladder;
}
