#define _POSIX_C_SOURCE 200809L

#include "relief.h"
#include "support/run.h"
#include "support/says.h"
#include "support/strokes.h"
#include "support/suite.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>

static double saddle(double x, double y, void *factor) {
    return *(const double *)factor * (x * x - y * y);
}

static void circle(double t, double point[3], void *unused) {
    (void)unused;
    point[0] = cos(t);
    point[1] = sin(t);
    point[2] = 0.5;
}

static void step(double t, double point[3], void *unused) {
    (void)unused;
    point[0] = t;
    point[1] = t < 0.3 ? 0 : 1;
}

static Relief *handle_with(ReliefCommand command, const char *const *pairs, size_t count) {
    Relief *relief = relief_new(command);
    for (size_t i = 0; i < count; i += 2) {
        relief_set(relief, pairs[i], pairs[i + 1]);
    }
    return relief;
}

#define HANDLE(command, ...)                                                                       \
    handle_with((command), (const char *const[]){__VA_ARGS__},                                     \
                COUNT(((const char *const[]){__VA_ARGS__})))

static double farthest(const Strokes *from, const Strokes *to) {
    double most = 0;
    for (size_t i = 0; i < from->chords.count; i += 3) {
        most = greater(most, strokes_distance(to, from->chords.items[i].to));
    }
    return most;
}

static void callbacks_draw_what_formulas_do(Task *task) {
    enter_scratch_folder(task);
    double factor = 0.25;
    for (int i = 0; i < 2; i++) {
        Relief *relief = HANDLE(RELIEF_3D, "z", "-1:1", "ratio", "1:1:1", "mesh", "4", "t", "0:2pi",
                                "x", "-2:2", "y", "-2:2");
        if (i == 0) {
            relief_add_surface(relief, saddle, &factor);
            relief_add_curve(relief, circle, NULL);
        } else {
            relief_set(relief, "surface", "(x^2 - y^2)/4");
            relief_set(relief, "curve", "(cos t, sin t, 1/2)");
        }
        CU_ASSERT_EQUAL(relief_save(relief, i == 0 ? "c.pdf" : "formula.pdf"), RELIEF_OK);
        relief_free(relief);
    }
    const Strokes c = strokes_of_pdf(task, "c.pdf");
    const Strokes formula = strokes_of_pdf(task, "formula.pdf");
    CU_ASSERT(c.segments > 10 && farthest(&c, &formula) < 0.2 && farthest(&formula, &c) < 0.2);
}

static void a_key_may_be_spelt_as_a_name_in_c(Task *task) {
    enter_scratch_folder(task);
    const char *const keys[] = {"line-width", "line_width"};
    for (size_t i = 0; i < COUNT(keys); i++) {
        Relief *relief = HANDLE(RELIEF_PLOT, NULL, "x", keys[i], "3");
        CU_ASSERT_EQUAL(relief_save(relief, keys[i]), RELIEF_OK);
        relief_free(relief);
    }
    CU_ASSERT(same_contents(task, keys[0], keys[1]));
}

static void memory_gets_the_bytes_of_the_file_in_any_locale(Task *task) {
    enter_scratch_folder(task);
    Relief *relief = HANDLE(RELIEF_PLOT, NULL, "1/2x + 0.25", "x", "0.5:1.5", "format", "svg");
    CU_ASSERT_EQUAL(relief_save(relief, "f.svg"), RELIEF_OK);
    CU_ASSERT(relief_warning(relief, 0) != NULL && relief_warning(relief, 1) == NULL);
#ifdef __GLIBC__
    (void)RUN(task, "localedef", "-i", "de_DE", "-f", "ISO-8859-1", "./de_DE");
    setenv("LOCPATH", ".", 1);
#endif
    if (setlocale(LC_NUMERIC, "de_DE") == NULL) {
        relief_free(relief);
        skip_test(task, "there is no German locale; install locales");
    }
    CU_ASSERT_EQUAL(localeconv()->decimal_point[0], ',');
    const char *bytes = NULL;
    size_t size = 0;
    CU_ASSERT_EQUAL_FATAL(relief_render(relief, &bytes, &size), RELIEF_OK);
    CU_ASSERT(size == strlen(bytes) && strcmp(bytes, contents_of(task, "f.svg").bytes) == 0);
    CU_ASSERT(says(relief_report(relief), "\"x\": [0.5, 1.5]"));
    (void)setlocale(LC_NUMERIC, "C");
    relief_free(relief);
}

static void a_wrong_key_lasts_and_a_wrong_value_can_be_mended(Task *task) {
    (void)task;
    const char *bytes = "";
    Relief *relief = HANDLE(RELIEF_PLOT, NULL, "x", "x", "1:0");
    CU_ASSERT(relief_render(relief, &bytes, NULL) == RELIEF_BAD_INPUT && bytes == NULL);
    CU_ASSERT(says(relief_message(relief), "empty"));
    relief_set(relief, "x", "0:1");
    CU_ASSERT_EQUAL(relief_render(relief, &bytes, NULL), RELIEF_OK);
    CU_ASSERT_STRING_EQUAL(relief_message(relief), "");
    CU_ASSERT_EQUAL(relief_evaluate(relief, (double[2]){0}), RELIEF_BAD_INPUT);
    CU_ASSERT_EQUAL(relief_set(relief, "titel", "a"), RELIEF_BAD_INPUT);
    CU_ASSERT_EQUAL(relief_set(relief, "title", "a"), RELIEF_BAD_INPUT);
    CU_ASSERT_EQUAL(relief_render(relief, &bytes, NULL), RELIEF_BAD_INPUT);
    CU_ASSERT(says(relief_message(relief), "title?"));
    relief_free(relief);
    CU_ASSERT(relief_save(NULL, "a.pdf") == RELIEF_FAILED && says(relief_message(NULL), "memory"));
}

static void values_and_integrals_are_numbers(Task *task) {
    (void)task;
    double value[2];
    Relief *relief = HANDLE(RELIEF_EVAL, NULL, "z^2", "at", "z=1+2i");
    CU_ASSERT_EQUAL(relief_evaluate(relief, value), RELIEF_OK);
    CU_ASSERT(hypot(value[0] + 3, value[1] - 4) < 1e-14);
    relief_free(relief);
    relief = HANDLE(RELIEF_INTEGRATE, NULL, "1/z", "along", "exp(i t)", "t", "0:2pi");
    CU_ASSERT_EQUAL(relief_evaluate(relief, value), RELIEF_OK);
    CU_ASSERT(hypot(value[0], value[1] - 2 * PI) < 1e-9);
    relief_free(relief);
}

static double radial_error(const ReliefCubic *cubics, size_t count) {
    double most = 0;
    for (size_t i = 0; i < count * 200; i++) {
        const double s = (double)(i % 200) / 200;
        const double weights[] = {pow(1 - s, 3), 3 * s * pow(1 - s, 2), 3 * s * s * (1 - s),
                                  pow(s, 3)};
        Point point = {0, 0};
        for (size_t k = 0; k < 4; k++) {
            point.x += weights[k] * cubics[i / 200].x[k];
            point.y += weights[k] * cubics[i / 200].y[k];
        }
        most = greater(most, fabs(point_length(point) - 1));
    }
    return most;
}

static void constructions_work_on_their_own(Task *task) {
    (void)task;
    const ReliefCubic *cubics = NULL;
    size_t count = 0;
    Relief *relief = HANDLE(RELIEF_BEZIER, "tolerance", "1e-5");
    const char *const methods[] = {"orthogonal", "fit"};
    for (size_t i = 0; i < COUNT(methods); i++) {
        relief_set(relief, "method", methods[i]);
        CU_ASSERT_EQUAL(relief_fit_curve(relief, circle, NULL, 0, 2 * PI, &cubics, &count),
                        RELIEF_OK);
        CU_ASSERT(count >= 4 && count <= 12 && radial_error(cubics, count) <= 1e-5);
    }
    relief_fit_curve(relief, step, NULL, 0, 1, &cubics, &count);
    CU_ASSERT(count == 2 && cubics[0].y[3] == 0 && cubics[1].y[0] == 1);
    relief_set(relief, "method", "oshima");
    const double square[] = {1, 0, 0, 1, -1, 0, 0, -1};
    CU_ASSERT_EQUAL(relief_fit_points(relief, square, 4, true, &cubics, &count), RELIEF_OK);
    CU_ASSERT(count == 4 && fabs(1 / radial_error(cubics, count) - 3669) < 2);
    CU_ASSERT_EQUAL(relief_fit_points(relief, square, 1, true, &cubics, &count), RELIEF_BAD_INPUT);
    relief_free(relief);
}

static bool stop_after_two(const ReliefEvent *event, void *names) {
    if (event->kind == RELIEF_EVENT_DRAWN) ((char *)names)[event->done - 1] = event->text[0];
    return event->done < 2;
}

static void a_batch_goes_to_memory_and_can_be_stopped(Task *task) {
    enter_scratch_folder(task);
    save_text(task, "f.relief", "plot = x\n[a]\n[b]\n[c]\n");
    Relief *relief = HANDLE(RELIEF_BATCH, NULL, "f.relief", "report", "r.json");
    const char *bytes = NULL;
    CU_ASSERT_EQUAL(relief_render(relief, &bytes, NULL), RELIEF_OK);
    CU_ASSERT(says(bytes, "%PDF") && says(relief_report(relief), "\"page\": 3"));
    char names[4] = "";
    relief_listen(relief, stop_after_two, names);
    CU_ASSERT_EQUAL(relief_save(relief, "book.pdf"), RELIEF_FAILED);
    CU_ASSERT(strcmp(names, "ab") == 0 && says(relief_message(relief), "after 2 of 3"));
    CU_ASSERT_STRING_EQUAL(folder_listing(task, "."), "f.relief ");
    relief_free(relief);
}

typedef struct {
    Relief *relief;
    int calls, last_call;
} Impatience;

static double impatient(double x, double y, void *context) {
    Impatience *impatience = context;
    if (++impatience->calls == impatience->last_call) relief_stop(impatience->relief);
    return x * y;
}

static void a_callback_can_stop_a_drawing(Task *task) {
    enter_scratch_folder(task);
    Impatience impatience = {relief_new(RELIEF_3D), 0, 100};
    relief_add_surface(impatience.relief, impatient, &impatience);
    CU_ASSERT_EQUAL(relief_save(impatience.relief, "graph.pdf"), RELIEF_FAILED);
    CU_ASSERT_EQUAL(impatience.calls, 100);
    CU_ASSERT(says(relief_message(impatience.relief), "stop"));
    CU_ASSERT_STRING_EQUAL(folder_listing(task, "."), "");
    CU_ASSERT_EQUAL(relief_save(impatience.relief, "graph.pdf"), RELIEF_OK);
    CU_ASSERT_STRING_EQUAL(folder_listing(task, "."), "graph.pdf ");
    relief_free(impatience.relief);
}

int main(void) {
    const Test tests[] = {TEST(callbacks_draw_what_formulas_do),
                          TEST(a_key_may_be_spelt_as_a_name_in_c),
                          TEST(memory_gets_the_bytes_of_the_file_in_any_locale),
                          TEST(a_wrong_key_lasts_and_a_wrong_value_can_be_mended),
                          TEST(values_and_integrals_are_numbers),
                          TEST(constructions_work_on_their_own),
                          TEST(a_callback_can_stop_a_drawing),
                          TEST(a_batch_goes_to_memory_and_can_be_stopped)};
    return suite_run("library", tests, COUNT(tests));
}
