/* Random formulas from random views. RELIEF_FIRST_SEED and RELIEF_SEEDS choose other seeds, or
 * more; each failure prints its command line. */
#include "picture/judge.h"
#include "picture/random_formula.h"
#include "support/suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { QUICK_SEEDS = 12, SAMPLES = 400 };

static const Range SIDE = {-2, 2};

/* The share of figures that may warn, as those with the sine of a quotient must. */
static const double WARNING_CEILING = 0.02;

static int ascending(const void *a, const void *b) {
    const double difference = *(const double *)a - *(const double *)b;
    return (difference > 0) - (difference < 0);
}

/* A z range that holds most of the graph. Returns false if there is too little to see. */
static bool choose_heights(const Term *term, Random *random, Range *heights) {
    double values[SAMPLES];
    size_t count = 0;
    for (int i = 0; i < SAMPLES; i++) {
        const double x = random_between(random, SIDE.low, SIDE.high);
        const double value = term_value(x, random_between(random, SIDE.low, SIDE.high), term).value;
        if (!isnan(value)) values[count++] = value;
    }
    if (count < SAMPLES / 5) return false;
    qsort(values, count, sizeof values[0], ascending);
    const Range most = {values[count / 12], values[count - 1 - count / 12]};
    const Range wide = range_padded(most, random_between(random, 0.05, 0.4) * range_width(most));
    /* Ends that no step of a floor can lie on. */
    *heights = (Range){(floor(100 * wide.low) - 0.3) / 100, (ceil(100 * wide.high) + 0.3) / 100};
    return range_width(most) > 0.1 && range_width(most) < 100;
}

/* A pole lifts into view the part of a logarithm's wall that is too thin for doubles. */
static bool lifts_a_log_wall(const Term *term) {
    return strstr(term_text(term), "ln(") && strchr(term_text(term), '/');
}

static Scene random_scene(Task *task, Random *random) {
    Scene scene = {.box = {SIDE, SIDE, {0, 1}}, .may_be_unresolved = true};
    const Term *term = NULL;
    do {
        term = term_random(task, random, 1 + random_below(random, 3));
    } while (!choose_heights(term, random, &scene.box.z) || lifts_a_log_wall(term));
    scene.arguments[0] = term_text(term);
    scene.sheets[0] = (Sheet){.height = term_value, .context = term};
    /* Never quite level, where a flat step would be edge-on. */
    scene.view.x = random_below(random, 360) + 0.5;
    scene.view.y = (3 + random_below(random, 70)) * (random_below(random, 4) ? 1 : -1);
    scene.ratio = (Vec3){1, 1, ceil(300 / range_width(scene.box.z)) / 100};
    scene.mesh = 3 + random_below(random, 6);
    return scene;
}

typedef struct {
    long seed;
    bool warned;
} Trial;

static void try_seed(Task *task, void *context) {
    Trial *trial = context;
    Random random = {(uint64_t)trial->seed};
    const Scene scene = random_scene(task, &random);
    const Picture picture = scene_draw(task, &scene);
    trial->warned = *picture.warnings != '\0';
    if (trial->warned) (void)printf("seed %ld warns: %s\n", trial->seed, picture.command);
    if (!picture_is_true(task, picture)) task_fail(task, "not the true picture");
}

static long setting(const char *name, long usual) {
    const char *text = getenv(name);
    return text ? strtol(text, NULL, 10) : usual;
}

/* Returns whether the figure warned. */
static bool check_seed(long seed) {
    Task task = {0};
    Trial trial = {.seed = seed};
    const Status status = task_run(&task, try_seed, &trial);
    if (status != STATUS_OK) (void)fprintf(stderr, "  seed %ld: %s\n", seed, task.message);
    CU_ASSERT_EQUAL(status, STATUS_OK);
    task_release(&task);
    return trial.warned;
}

/* A pole at an edge, a wall thinner than a cell, specks beside a crease, a root beside a point with
 * no limit, and a mesh line just behind a silhouette. */
static void rare_kinds_are_drawn_truly(Task *unused) {
    (void)unused;
    static const long seeds[] = {1124, 1488, 1459, 2693, 2871};
    for (size_t i = 0; i < COUNT(seeds); i++) {
        CU_ASSERT_FALSE(check_seed(seeds[i]));
    }
}

static void random_formulas_are_drawn_truly(Task *unused) {
    (void)unused;
    const long first = setting("RELIEF_FIRST_SEED", 1);
    const long count = setting("RELIEF_SEEDS", QUICK_SEEDS);
    long warnings = 0;
    for (long seed = first; seed < first + count; seed++) {
        warnings += check_seed(seed) ? 1 : 0;
    }
    (void)printf("%ld of %ld figures warn\n", warnings, count);
    CU_ASSERT((double)warnings <= 1 + WARNING_CEILING * (double)count);
}

int main(void) {
    const Test tests[] = {TEST(random_formulas_are_drawn_truly), TEST(rare_kinds_are_drawn_truly)};
    return suite_run("random", tests, COUNT(tests));
}
