/* The judge must pass a true picture, and fail one that is wrong in any way. */
#include "locus/paint.h"
#include "support/suite.h"

#define CAP "--solid 'x^2+y^2+z^2 <= 1 and z <= 0.6'" CUBE(1.1)

FIELD(ball, x *x + y * y + z * z - 1)
FIELD(lid, z - 0.6)
FIELD(speck, pow(x - 0.95, 2) + pow(y + 0.95, 2) + z * z - 1e-4)

static const Example EXAMPLE = {
    CAP " --mesh 0,0,3", .things = {{{ball, lid}, "ab", true, {0, 0, 3}, .colour = {0, 0, 1}}}};

static Verdict verdict_on(Task *task, const Example *example, const char *more) {
    const World world = world_draw(task, example, more);
    return judge_strokes(task, &world, &world.drawn.strokes);
}

static void a_true_picture_passes(Task *task) {
    const Verdict verdict = verdict_on(task, &EXAMPLE, "");
    CU_ASSERT(verdict.stray.tried > 500 && verdict.missing.tried > 500);
    CU_ASSERT(verdict.stray.wrong == 0 && verdict.missing.wrong == 0);
}

static void a_line_that_shows_through_is_stray(Task *task) {
    const Verdict verdict = verdict_on(task, &EXAMPLE, "--hidden show");
    CU_ASSERT(verdict.stray.wrong > 0 && verdict.missing.wrong == 0);
}

static void a_lost_section_or_a_lost_speck_is_missing(Task *task) {
    Example examples[] = {EXAMPLE, EXAMPLE};
    examples[0].things[0].mesh[0] = 2;
    examples[1].things[1].walls[0] = speck;
    for (size_t i = 0; i < COUNT(examples); i++) {
        const Verdict verdict = verdict_on(task, &examples[i], "");
        CU_ASSERT(verdict.stray.wrong == 0 && verdict.missing.wrong > 0);
    }
}

static void a_gap_of_half_a_point_is_missing(Task *task) {
    const World world = world_draw(task, &EXAMPLE, "");
    Chord *chord = &world.drawn.strokes.chords.items[10];
    chord->to = point_mix(chord->to, chord->from, 0.5 / point_distance(chord->from, chord->to));
    const Verdict verdict = judge_strokes(task, &world, &world.drawn.strokes);
    CU_ASSERT(verdict.stray.wrong == 0 && verdict.missing.wrong > 0);
}

static void a_tenth_of_a_point_is_too_far(Task *task) {
    World world = world_draw(task, &EXAMPLE, "");
    world.drawn.projection[7] += 0.1;
    const Verdict verdict = judge_strokes(task, &world, &world.drawn.strokes);
    CU_ASSERT(verdict.stray.wrong > 0 && verdict.missing.wrong > 0);
}

static int wrong_pixels(Task *task, const char *more, PaintKind kind) {
    const World world = world_draw(task, &EXAMPLE, task_format(task, "--color '#0000ff' %s", more));
    return judge_paint(task, &world, kind).wrong;
}

static void wrong_paint_is_found(Task *task) {
    CU_ASSERT_EQUAL(wrong_pixels(task, "--line none --light off", PAINT_FLAT), 0);
    CU_ASSERT(wrong_pixels(task, "--line none --light off --opacity 0.7", PAINT_FLAT) > 0);
    CU_ASSERT(wrong_pixels(task, "--line none --where 'x^2 + y^2 > 0.0004'", PAINT_LIT) > 0);
    /* The sections stand in for streaks. */
    CU_ASSERT(wrong_pixels(task, "--line '#4040ff' --line-width 0.16", PAINT_LIT) > 0);
}

int main(void) {
    const Test tests[] = {TEST(a_true_picture_passes),
                          TEST(a_line_that_shows_through_is_stray),
                          TEST(a_lost_section_or_a_lost_speck_is_missing),
                          TEST(a_gap_of_half_a_point_is_missing),
                          TEST(a_tenth_of_a_point_is_too_far),
                          TEST(wrong_paint_is_found)};
    return suite_run("judge", tests, COUNT(tests));
}
