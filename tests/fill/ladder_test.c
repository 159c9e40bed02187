/* What shows when the regions of a ladder are painted in order. */
#include "scene/fill/ladder.h"
#include "support/suite.h"

#include <stdlib.h>

enum { BANDS = 120 };

static bool holds(const Ladder *ladder, int rung, int band) {
    return ladder->holders[band].rungs[ladder->rungs[rung].tier] == rung;
}

/* The band that shows if only those regions count which hold all bands within `blur` of one. */
static int shown_at(const Ladder *ladder, Banding banding, int base, int band, int blur) {
    int shown = base;
    for (int rung = 0; rung < ladder->count; rung++) {
        bool sure = true;
        for (int near = band - blur; near <= band + blur; near++) {
            const bool exists = banding.cyclic || (near >= 0 && near < BANDS);
            sure = sure && (!exists || holds(ladder, rung, (near + BANDS) % BANDS));
        }
        if (sure) shown = ladder->rungs[rung].band;
    }
    return shown;
}

static void check_ladder(Task *task, Banding banding, int base) {
    bool occurs[BANDS];
    for (int band = 0; band < BANDS; band++) {
        occurs[band] = true;
    }
    const Ladder ladder = ladder_new(task, banding, occurs, base);
    CU_ASSERT_EQUAL(ladder.count, BANDS - 1);
    CU_ASSERT(1 << (ladder.tiers - 1) < BANDS);
    for (int band = 0; band < BANDS; band++) {
        for (int blur = 0; blur < 6; blur++) {
            int error = abs(shown_at(&ladder, banding, base, band, blur) - band);
            if (banding.cyclic && error > BANDS / 2) error = BANDS - error;
            CU_ASSERT(error <= 8 * blur);
        }
    }
}

static void a_gap_is_off_in_colour_by_a_multiple_of_its_width(Task *task) {
    for (int base = 0; base < BANDS; base += 59) {
        check_ladder(task, (Banding){.count = BANDS}, base);
        check_ladder(task, (Banding){.count = BANDS, .cyclic = true}, base);
        check_ladder(task, (Banding){.count = BANDS, .stepped = true}, base);
    }
}

static void bands_far_apart_in_colour_overlap(Task *task) {
    const bool occurs[BANDS] = {[3] = true, [40] = true, [41] = true, [90] = true};
    const Ladder ladder = ladder_new(task, (Banding){.count = BANDS}, occurs, 3);
    CU_ASSERT_EQUAL_FATAL(ladder.count, 3);
    CU_ASSERT(holds(&ladder, 0, 40) && holds(&ladder, 0, 41));
    CU_ASSERT(holds(&ladder, 1, 41) && holds(&ladder, 1, 90));
}

int main(void) {
    const Test tests[] = {TEST(a_gap_is_off_in_colour_by_a_multiple_of_its_width),
                          TEST(bands_far_apart_in_colour_overlap)};
    return suite_run("ladder", tests, COUNT(tests));
}
