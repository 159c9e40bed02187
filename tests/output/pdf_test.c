#include "output/pages.h"
#include "page/font.h"
#include "page/unicode.h"
#include "support/random.h"
#include "support/strokes.h"
#include "support/suite.h"

#include <string.h>

static void read_with_all(Task *task, const char *path, int dots_per_inch) {
    QUIET_OUTPUT(task, "qpdf", "--check", path);
    for (int viewer = 0; viewer < VIEWER_COUNT; viewer++) {
        CU_ASSERT(raster_of_pdf(task, (Viewer)viewer, path, dots_per_inch).width > 0);
    }
}

static void three_viewers_blend_alike(Task *task) {
    const Page *page = sampler_page(task);
    const char *path = saved_pdf(task, page);
    QUIET_OUTPUT(task, "qpdf", "--check", path);
    for (int viewer = 0; viewer < VIEWER_COUNT; viewer++) {
        const Raster raster = raster_of_pdf(task, (Viewer)viewer, path, DOTS_PER_INCH);
        CU_ASSERT(shows_sampler(&raster, page_paper(page)));
    }
}

static void the_background_is_transparent(Task *task) {
    const char *picture = scratch_path(task, "page.pam");
    run_succeeded(task, RUN(task, "mutool", "draw", "-q", "-c", "rgba", "-o", picture,
                            saved_pdf(task, sampler_page(task))));
    const Contents file = contents_of(task, picture);
    CU_ASSERT_PTR_NOT_NULL(strstr(file.bytes, "RGB_ALPHA"));
    CU_ASSERT_EQUAL(file.bytes[file.size - 1], 0); /* the lower right corner */
}

static void labels_are_embedded_and_searchable(Task *task) {
    const char *path = saved_pdf(task, sampler_page(task));
    const char *text = QUIET_OUTPUT(task, "pdftotext", "-enc", "UTF-8", path, "-");
    CU_ASSERT_PTR_NOT_NULL(strstr(text, "a<b & 100% #1"));
    CU_ASSERT_PTR_NOT_NULL(strstr(text, "Möbius office −2x"));
    CU_ASSERT_PTR_NOT_NULL(strstr(text, "inside"));
    CU_ASSERT_PTR_NOT_NULL(strstr(text, "π"));
    const char *fonts = QUIET_OUTPUT(task, "pdffonts", path);
    CU_ASSERT_PTR_NOT_NULL(strstr(fonts, "+LatinModernMath-Regular"));
    CU_ASSERT_PTR_NOT_NULL(strstr(fonts, "yes yes yes"));
}

static void codes_run_on_into_more_fonts(Task *task) {
    Page *page = page_new(task, 0.05);
    for (uint32_t c = 0xC0, n = 0; c < 0x1EF9; c++) {
        if (font_find(c, FORM_PLAIN) == NULL || (c > 0x17E && c < 0x1EA0)) continue;
        add_label(task, page, character_text(c).text, (Point){n % 20 * 20.0, floor(n / 20.0) * 20},
                  0);
        n++;
    }
    const char *path = saved_pdf(task, page);
    read_with_all(task, path, 72);
    const char *text = QUIET_OUTPUT(task, "pdftotext", "-enc", "UTF-8", path, "-");
    CU_ASSERT(strstr(text, "À") != NULL && strstr(text, "ž") != NULL && strstr(text, "Ỹ") != NULL);
}

static Point cubic_point(const Point p[4], double t) {
    const Point a = point_mix(p[0], p[1], t), b = point_mix(p[1], p[2], t);
    return point_mix(point_mix(a, b, t), point_mix(b, point_mix(p[2], p[3], t), t), t);
}

/* Some have an arm of no length, and some are straight, since those have shorter operators. */
static void random_cubic(Random *random, size_t kind, Point p[4]) {
    for (int k = 0; k < 4; k++) {
        p[k] = (Point){random_between(random, -200, 200), random_between(random, 300, 500)};
    }
    if (kind == 0) p[1] = p[0];
    if (kind == 1) p[2] = p[3];
    if (kind == 2 || kind == 3) p[1] = point_mix(p[0], p[3], kind == 2 ? 0.3 : 2.5);
    if (kind == 2 || kind == 3) p[2] = point_mix(p[0], p[3], 0.9);
}

static void strokes_move_by_less_than_a_quantum(Task *task) {
    const double tolerances[] = {0.05, 0.01};
    for (size_t n = 0; n < COUNT(tolerances); n++) {
        Page *page = page_new(task, tolerances[n]);
        Random random = {n + 1};
        Point cubics[24][4];
        for (size_t i = 0; i < COUNT(cubics); i++) {
            Path path = {0};
            random_cubic(&random, i % 6, cubics[i]);
            path_move(task, &path, cubics[i][0]);
            path_cubic(task, &path, cubics[i][1], cubics[i][2], cubics[i][3]);
            page_stroke(page, &path, (Pen){.width = i < 12 ? 0.3 : 0.6});
        }
        const Strokes strokes = strokes_of_pdf(task, saved_pdf(task, page));
        const Rect sheet = page_paper(page);
        CU_ASSERT_EQUAL(strokes.segments, COUNT(cubics));
        CU_ASSERT_DOUBLE_EQUAL(strokes.page_size.x, range_width(sheet.x), 1e-3);
        for (size_t i = 0; i < COUNT(cubics) * 5; i++) {
            const Point exact = point_sub(cubic_point(cubics[i / 5], (double)(i % 5) / 4),
                                          (Point){sheet.x.low, sheet.y.low});
            CU_ASSERT(strokes_distance(&strokes, exact) < 0.3 * tolerances[n] + 0.003);
        }
    }
}

static Page *page_of_line(Task *task, Point to) {
    Page *page = page_new(task, 0.05);
    Path path = {0};
    path_move(task, &path, (Point){0, 0});
    path_line(task, &path, to);
    page_stroke(page, &path, (Pen){.width = 0.2});
    return page;
}

static void pages_may_be_empty_tiny_or_huge(Task *task) {
    read_with_all(task, saved_pdf(task, page_new(task, 0.05)), 72);
    const char *dot = saved_pdf(task, page_of_line(task, (Point){0.001, 0}));
    read_with_all(task, dot, 72);
    CU_ASSERT_DOUBLE_EQUAL(strokes_of_pdf(task, dot).page_size.x, 3, 0.03);
    CU_ASSERT_PTR_NULL(strstr(QUIET_OUTPUT(task, "pdffonts", dot), "LatinModern"));

    const char *huge = saved_pdf(task, page_of_line(task, (Point){40000, 100}));
    read_with_all(task, huge, 6);
    const Raster raster = raster_of_pdf(task, VIEWER_MUPDF, huge, 9);
    CU_ASSERT_DOUBLE_EQUAL(raster.width, 40002.2 / 8, 1);
    CU_ASSERT(raster_pixel(&raster, raster.width - 20, 0).red < 1);
}

int main(void) {
    const Test tests[] = {
        TEST(three_viewers_blend_alike),           TEST(the_background_is_transparent),
        TEST(labels_are_embedded_and_searchable),  TEST(codes_run_on_into_more_fonts),
        TEST(strokes_move_by_less_than_a_quantum), TEST(pages_may_be_empty_tiny_or_huge)};
    return suite_run("pdf", tests, COUNT(tests));
}
