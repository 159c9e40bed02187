/* Every option of an object, after every kind of object: it changes the picture, or it is refused,
 * or a warning says that it does nothing. */
#include "figure/options.h"
#include "relief.h"
#include "support/run.h"
#include "support/suite.h"

#include <stdio.h>
#include <string.h>

enum { MOST_PAIRS = 8 };

/* Keys and values by turns. The last object is the one under test. */
typedef struct {
    ReliefCommand command;
    const char *pairs[2 * MOST_PAIRS];
} Example;

static const Example EXAMPLES[] = {
    {RELIEF_3D, {"surface", "z^2/4 + 1", "z", "0.1:1.7"}},
    {RELIEF_3D, {"surface", "1 + x/2"}},
    {RELIEF_3D, {"parametric", "(cos u, sin u, v)", "u", "0:6", "v", "1:2"}},
    {RELIEF_3D, {"revolve", "1 + t", "t", "0:1"}},
    {RELIEF_3D, {"implicit", "x^2 + y^2 + (z - 1)^2 = 1", "where", "z < 1.5"}},
    {RELIEF_3D, {"solid", "r^2 <= z - 1 <= 1"}},
    {RELIEF_3D, {"curve", "(cos t, sin t, t)", "t", "0:6"}},
    {RELIEF_3D, {"point", "(1,2,3)"}},
    {RELIEF_3D, {"arrow", "(1,2,3)"}},
    {RELIEF_3D, {"segment", "(0,0,1), (1,2,3)"}},
    {RELIEF_3D, {"polygon", "(0,0,1), (1,2,3), (2,0,1)"}},
    {RELIEF_3D, {"text", "(1,2,3), here"}},
    {RELIEF_3D, {"angle", "(0,0,1), (1,2,3), (2,0,1)"}},
    {RELIEF_3D, {"field", "(y, x, 1)"}},
    {RELIEF_3D, {"surface", "3 - r^2/4", "trace", "x = 1"}},
    {RELIEF_3D, {"surface", "3 - r^2/4", "trace", "r = 1"}},
    {RELIEF_3D, {"surface", "3 - r^2/4", "trace", "(t, t)", "t", "-1:1"}},
    {RELIEF_3D, {"implicit", "r^2 + (z - 4)^2 = 4", "trace", "z = 5"}},
    {RELIEF_3D, {"surface", "1 + r^2/4", "tangent-plane", "1, 1"}},
    {RELIEF_PLOT, {"plot", "x^2"}},
    {RELIEF_PLOT, {"plot", "(cos t, sin t)", "t", "0:6"}},
    {RELIEF_PLOT, {"implicit", "r = 1"}},
    {RELIEF_PLOT, {"solid", "r <= 1"}},
    {RELIEF_PLOT, {"segment", "(0,0), (1,2)"}},
    {RELIEF_PLOT, {"polygon", "(0,0), (1,2), (2,0)"}},
    {RELIEF_PLOT, {"field", "(y, x)"}},
    {RELIEF_CONTOUR, {"contour", "z^2 + 1"}},
    {RELIEF_CONTOUR, {"contour", "x y", "trace", "r = 1"}},
};

/* A value that is not the default, and options that must come first for it to have work to do. */
typedef struct {
    const char *value, *needs[2];
} Trial;

static const Trial TRIALS[KEY_COUNT] = {
    [KEY_T] = {.value = "0.2:0.7"},
    [KEY_U] = {.value = "0:1"},
    [KEY_V] = {.value = "0:1"},
    [KEY_DOMAIN] = {.value = "0:1, 0:1"},
    [KEY_ABOUT] = {.value = "z"},
    [KEY_INNER] = {.value = "0.5"},
    [KEY_SLICES] = {.value = "3"},
    [KEY_SHELLS] = {.value = "3"},
    [KEY_WHERE] = {.value = "y > 0.3"},
    [KEY_POLAR] = {.value = "0:1"},
    [KEY_WALLS] = {.value = "on"},
    [KEY_CUT] = {"flat", {"z", "0.1:1.7"}},
    [KEY_BOXES] = {.value = "3"},
    [KEY_DROP] = {.value = "on"},
    [KEY_MESH] = {.value = "3"},
    [KEY_LEVELS] = {.value = "5"},
    [KEY_LEVELS_ON] = {"floor", {"levels", "5"}},
    [KEY_PHASE_LINES] = {.value = "4"},
    [KEY_LINE] = {.value = "red"},
    [KEY_LINE_WIDTH] = {.value = "2"},
    [KEY_DASH] = {.value = "dotted"},
    [KEY_ARROWS] = {.value = "2"},
    [KEY_NORMALS] = {.value = "2"},
    [KEY_COLOR] = {.value = "green"},
    [KEY_COLORMAP] = {.value = "grey"},
    [KEY_LIGHT] = {"off", {"color", "red"}},
    [KEY_COLORBAR] = {.value = "on"},
    [KEY_OPACITY] = {"0.5", {"color", "red"}},
    [KEY_LABEL] = {.value = "name"},
    [KEY_LABEL_SIDE] = {"200", {"label", "name"}},
    [KEY_LEADER] = {"on", {"label", "name"}},
    [KEY_HIDDEN] = {.value = "show"},
    [KEY_BACK_LINE] = {"red", {"view", "50,-30"}},
    [KEY_COLUMNS] = {.value = "1,2"},
    [KEY_MARGINS] = {.value = "none"},
    [KEY_ENCODING] = {.value = "gbk"},
    [KEY_DATES] = {.value = "dmy"},
    [KEY_SPLINE] = {.value = "hermite"},
    [KEY_TENSION] = {.value = "1"},
    [KEY_TOUCH] = {.value = "0.3"},
    [KEY_EACH] = {.value = "k in 1, 2"},
};

typedef struct {
    const char *svg; /* NULL if it was refused */
    const char *warning;
} Outcome;

static Outcome outcome_of(Task *task, const Example *example, Key key, bool with_option) {
    Relief *relief = relief_new(example->command);
    relief_set(relief, "format", "svg");
    relief_set(relief, "size", "4cm");
    if (key == KEY_HIDDEN) relief_set(relief, "parametric", "(20, u, v)");
    if (key == KEY_HIDDEN) relief_set(relief, "u", "0:50"), relief_set(relief, "v", "-10:30");
    for (const char *const *pair = example->pairs; *pair != NULL; pair += 2) {
        relief_set(relief, pair[0], pair[1]);
    }
    if (TRIALS[key].needs[0] != NULL) {
        relief_set(relief, TRIALS[key].needs[0], TRIALS[key].needs[1]);
    }
    if (with_option) relief_set(relief, option_of(key)->about.key, TRIALS[key].value);
    const char *bytes = NULL;
    Outcome outcome = {NULL, ""};
    if (relief_render(relief, &bytes, NULL) == RELIEF_OK) {
        outcome.svg = task_format(task, "%s", bytes);
        for (size_t i = 0; relief_warning(relief, i) != NULL; i++) {
            outcome.warning = task_format(task, "%s%s", outcome.warning, relief_warning(relief, i));
        }
    }
    relief_free(relief);
    return outcome;
}

static void no_option_is_ignored(Task *task) {
    for (Key key = 0; key < KEY_COUNT; key++) {
        if (option_of(key)->scope != SCOPE_OBJECT) continue;
        CU_ASSERT_PTR_NOT_NULL_FATAL(TRIALS[key].value);
        for (const Example *example = EXAMPLES; example < EXAMPLES + COUNT(EXAMPLES); example++) {
            const Outcome with = outcome_of(task, example, key, true);
            if (with.svg == NULL) continue;
            const Outcome without = outcome_of(task, example, key, false);
            const bool noticed = without.svg == NULL || strcmp(with.svg, without.svg) != 0 ||
                                 strcmp(with.warning, without.warning) != 0 ||
                                 strstr(with.warning, "its label is left out") != NULL;
            if (!noticed) {
                (void)fprintf(stderr, "  --%s does nothing in example %td, %s '%s'\n",
                              option_of(key)->about.key, example - EXAMPLES, example->pairs[0],
                              example->pairs[1]);
            }
            CU_ASSERT(noticed);
        }
    }
}

int main(void) {
    const Test tests[] = {TEST(no_option_is_ignored)};
    return suite_run("effect", tests, COUNT(tests));
}
