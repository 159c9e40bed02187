/* The judge must pass a true picture, and fail the same picture once it is spoilt. */
#include "picture/judge.h"
#include "picture/shapes.h"
#include "support/suite.h"

GRAPH(dome, sqrt(1 - x * x - y * y), 0)

static const Scene CLIFF_SCENE = {.arguments = {CLIFF},
                                  .sheets = {{.height = cliff}},
                                  .box = {{-1, 1}, {-1, 1}, {-0.1, 1.4}},
                                  .view = {155, 20},
                                  .ratio = {1, 1, 1},
                                  .mesh = 4};

static const Scene DOME_SCENE = {.arguments = {"sqrt(1 - x^2 - y^2)"},
                                 .sheets = {{.height = dome}},
                                 .box = {{-1.1, 1.1}, {-1.1, 1.1}, {-0.1, 1.1}},
                                 .view = {30, 20},
                                 .ratio = {1, 1, 1},
                                 .mesh = 4};

static Strokes true_strokes(Task *task, const Picture *picture) {
    const Strokes strokes = strokes_of_pdf(task, picture->pdf);
    const Verdict verdict = judge_strokes(task, picture, &strokes);
    CU_ASSERT(verdict_holds(verdict));
    CU_ASSERT(verdict.probes > 200 && verdict.lines_found > 50);
    return strokes;
}

static Point on_page(const Picture *picture, Vec3 point) {
    return vec_xy(picture_view(picture, point));
}

static void a_false_wall_is_stray(Task *task) {
    const Picture picture = scene_draw(task, &CLIFF_SCENE);
    Strokes strokes = true_strokes(task, &picture);
    PUSH(task, &strokes.chords,
         (Chord){on_page(&picture, (Vec3){0.13, 0, 0}), on_page(&picture, (Vec3){0.13, 0, 1})});
    const Verdict verdict = judge_strokes(task, &picture, &strokes);
    CU_ASSERT(verdict.stray.count > 0 && verdict.missing.count == 0 && !verdict_holds(verdict));
}

static void a_lost_silhouette_is_missing(Task *task) {
    const Picture picture = scene_draw(task, &DOME_SCENE);
    Strokes strokes = true_strokes(task, &picture);
    const Point centre = on_page(&picture, (Vec3){0, 0, 0});
    const double radius = 1 / vec_length(picture.right);
    size_t kept = 0;
    for (size_t i = 0; i < strokes.chords.count; i++) {
        const Chord chord = strokes.chords.items[i];
        const bool on_top =
            point_distance(chord.to, centre) > radius - 0.1 && chord.to.y > centre.y + 0.9 * radius;
        if (!on_top) strokes.chords.items[kept++] = chord;
    }
    strokes.chords.count = kept;
    const Verdict verdict = judge_strokes(task, &picture, &strokes);
    CU_ASSERT(verdict.missing.count > 0 && verdict.stray.count == 0 && !verdict_holds(verdict));
}

static void a_line_that_shows_through_is_stray(Task *task) {
    Scene scene = DOME_SCENE;
    scene.arguments[1] = "--hidden=show";
    const Picture picture = scene_draw(task, &scene);
    const Strokes strokes = strokes_of_pdf(task, picture.pdf);
    const Verdict verdict = judge_strokes(task, &picture, &strokes);
    CU_ASSERT(verdict.stray.count > 0 && verdict.missing.count == 0 && !verdict_holds(verdict));
}

static void a_tenth_of_a_point_is_loose(Task *task) {
    const Picture picture = scene_draw(task, &CLIFF_SCENE);
    Strokes strokes = true_strokes(task, &picture);
    for (size_t i = 0; i < strokes.chords.count / 8; i++) {
        strokes.chords.items[i].from.y += 0.1;
        strokes.chords.items[i].to.y += 0.1;
    }
    const Verdict verdict = judge_strokes(task, &picture, &strokes);
    CU_ASSERT(verdict.stray.count == 0 && !verdict_holds(verdict));
}

static void a_warning_excuses_only_the_ranges_that_it_names(Task *task) {
    Scene scene = CLIFF_SCENE;
    scene.may_be_unresolved = true;
    Picture picture = scene_draw(task, &scene);
    Strokes strokes = true_strokes(task, &picture);
    PUSH(task, &strokes.chords,
         (Chord){on_page(&picture, (Vec3){0.13, 0, 0}), on_page(&picture, (Vec3){0.13, 0, 1})});
    picture.unresolved = (Rect){{-1, 0.2}, {-0.5, 0.5}};
    CU_ASSERT(verdict_holds(judge_strokes(task, &picture, &strokes)));
    picture.unresolved = (Rect){{0.7, 1}, {0.7, 1}};
    CU_ASSERT(judge_strokes(task, &picture, &strokes).stray.count > 0);
}

int main(void) {
    const Test tests[] = {TEST(a_false_wall_is_stray), TEST(a_lost_silhouette_is_missing),
                          TEST(a_line_that_shows_through_is_stray),
                          TEST(a_tenth_of_a_point_is_loose),
                          TEST(a_warning_excuses_only_the_ranges_that_it_names)};
    return suite_run("judge", tests, COUNT(tests));
}
