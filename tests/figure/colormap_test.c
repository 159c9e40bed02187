#include "figure/colormap.h"
#include "frame/frame.h"
#include "output/output.h"
#include "support/raster.h"
#include "support/run.h"
#include "support/suite.h"

static const Colour BLACK_TO_BLUE[] = {{0, 0, 0}, {0, 0, 0.2}, {0, 0, 1}};

static void phases_have_the_hues_of_the_dlmf(Task *task) {
    (void)task;
    static const struct {
        double phase;
        Colour colour;
    } cases[] = {{0, {1, 0, 0}},          {PI / 2, {1, 1, 0}},     {PI, {0, 1, 1}},
                 {-PI, {0, 1, 1}},        {-PI / 2, {0, 0, 1}},    {PI / 4, {1, 0.5, 0}},
                 {3 * PI / 4, {0, 1, 0}}, {7 * PI / 4, {1, 0, 1}}, {-1e-17, {1, 0, 0}}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        CU_ASSERT(colour_gap(phase_colour(FILL_PHASE, cases[i].phase), cases[i].colour) < 1e-9);
    }
}

static void quadrants_are_blue_green_red_and_yellow(Task *task) {
    (void)task;
    static const Colour pure[] = {{0, 0, 1}, {0, 1, 0}, {1, 0, 0}, {1, 1, 0}};
    for (int i = -4; i < 4; i++) {
        const Colour colour = phase_colour(FILL_QUADRANT, (i + 0.5) * PI / 2);
        CU_ASSERT(colour_gap(colour, pure[(i + 4) % 4]) < 0.4);
    }
}

static void a_colormap_is_linear_between_its_stops(Task *task) {
    (void)task;
    const Colormap map = {BLACK_TO_BLUE, COUNT(BLACK_TO_BLUE), false};
    CU_ASSERT_DOUBLE_EQUAL(colormap_at(map, 0.75).blue, 0.6, 1e-12);
    CU_ASSERT_DOUBLE_EQUAL(colormap_at(map, 7).blue, 1, 1e-12);
    CU_ASSERT_DOUBLE_EQUAL(colormap_at(map, NAN).blue, 0, 1e-12);
}

/* The bar has no red, so any red in it is the paper showing through. */
static void the_colour_bar_has_no_seams(Task *task) {
    const Figure figure = {.kind = FIGURE_CONTOUR, .axes = AXES_NONE, .font_size = 9};
    const Camera camera = camera_2d((Box){{0, 1}, {0, 1}, {0, 1}}, (Point){100, 150});
    const Style style = {.fill = FILL_HEIGHT, .colormap = {BLACK_TO_BLUE, 3, false}, .opacity = 1};
    Page *page = page_new(task, 0.05);
    Frame *frame = frame_new(task, page, &figure, &camera, (Occluder){0}, false);
    frame_colorbar(frame, &style, (Range){0, 1});
    frame_colorbar(frame, &style, (Range){0, 1});
    frame_finish(frame);
    CU_ASSERT(range_width(page_ink(page).x) < 35);
    const char *path = scratch_path(task, "bar.pdf");
    const Bytes pdf = output_page(task, page, FORMAT_PDF);
    save_bytes(task, path, pdf.data, pdf.size);
    const Rect sheet = page_paper(page);
    for (Viewer viewer = 0; viewer < VIEWER_COUNT; viewer++) {
        const Raster raster = raster_of_pdf(task, viewer, path, 144);
        const int column = (int)(2 * (page_ink(page).x.low + 4 - sheet.x.low));
        for (int y = -145; y <= 145; y++) {
            const Colour seen = raster_pixel(&raster, column, (int)(2 * sheet.y.high) - y);
            CU_ASSERT(seen.red < 0.01);
            CU_ASSERT(colour_gap(seen, colormap_at(style.colormap, 0.5 + y / 300.0)) < 0.03);
        }
    }
}

int main(void) {
    const Test tests[] = {
        TEST(phases_have_the_hues_of_the_dlmf), TEST(quadrants_are_blue_green_red_and_yellow),
        TEST(a_colormap_is_linear_between_its_stops), TEST(the_colour_bar_has_no_seams)};
    return suite_run("colours", tests, COUNT(tests));
}
