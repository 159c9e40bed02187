#include "output/pages.h"
#include "support/strokes.h"
#include "support/suite.h"

#include <string.h>

typedef struct {
    Point size;
    const char *label;
    Bytes piece;
    Rect sheet;
} Drawing;

static void draw_diagonal(Task *task, void *context) {
    Drawing *drawing = context;
    Page *page = page_new(task, 0.05);
    Path path = {0};
    path_move(task, &path, (Point){0, 0});
    path_line(task, &path, drawing->size);
    page_stroke(page, &path, (Pen){.width = 0.5});
    add_label(task, page, drawing->label, (Point){0, drawing->size.y}, 0);
    drawing->piece = output_piece(task, page);
    drawing->sheet = page_paper(page);
}

/* As a worker does: in a task that is gone before the book is finished. */
static Placement add_diagonal(Book *book, Drawing *drawing, const char *name) {
    Task worker = {0};
    CU_ASSERT_EQUAL_FATAL(task_run(&worker, draw_diagonal, drawing), STATUS_OK);
    const Placement placement = book_add(book, drawing->piece, name);
    task_release(&worker);
    return placement;
}

static const char *checked_book(Task *task, Book *book) {
    const char *path = saved(task, book_finish(book), "book.pdf");
    QUIET_OUTPUT(task, "qpdf", "--check", path);
    return path;
}

static const char *text_on(Task *task, const char *path, const char *page) {
    return QUIET_OUTPUT(task, "pdftotext", "-enc", "UTF-8", "-f", page, "-l", page, path, "-");
}

static void each_figure_gets_a_page_and_a_bookmark(Task *task) {
    Book *book = book_new(task, (Handout){PAPER_NONE, 0, 0});
    const Page *sampler = sampler_page(task);
    book_add(book, output_piece(task, sampler), "first (of 2)");
    const Placement second =
        add_diagonal(book, &(Drawing){.size = {80, 50}, .label = "Čech $θ≤1$"}, "Möbius 𝔽");
    CU_ASSERT(second.page == 2 && second.scale == 1 && second.shift.x == 0);

    const char *path = checked_book(task, book);
    for (int viewer = 0; viewer < VIEWER_COUNT; viewer++) {
        const Raster raster = raster_of_pdf(task, (Viewer)viewer, path, DOTS_PER_INCH);
        CU_ASSERT(shows_sampler(&raster, page_paper(sampler)));
    }
    CU_ASSERT_PTR_NOT_NULL(strstr(text_on(task, path, "1"), "Möbius office −2x"));
    CU_ASSERT_PTR_NOT_NULL(strstr(text_on(task, path, "2"), "Čech θ ≤ 1"));
    const char *outline = run_succeeded(task, RUN(task, "mutool", "show", path, "outline")).out;
    const char *later = strstr(outline, "Möbius 𝔽");
    CU_ASSERT_PTR_NOT_NULL(strstr(outline, "first (of 2)"));
    CU_ASSERT(later != NULL && strstr(later, "page=2") != NULL);
}

static Point placed(Placement placement, Rect sheet, Point point) {
    const Point from_corner = point_sub(point, (Point){sheet.x.low, sheet.y.low});
    return point_add(placement.shift, point_scale(from_corner, placement.scale));
}

static void a_handout_puts_figures_where_it_says(Task *task) {
    Book *book = book_new(task, (Handout){PAPER_A4, 2, 2});
    Drawing drawings[] = {{.size = {100, 80}, .label = "one"},
                          {.size = {900, 300}, .label = "two"},
                          {.size = {60, 2000}, .label = "three"}};
    Placement places[COUNT(drawings)];
    for (size_t i = 0; i < COUNT(drawings); i++) {
        places[i] = add_diagonal(book, &drawings[i], drawings[i].label);
    }
    CU_ASSERT_EQUAL(book_add(book, output_piece(task, page_new(task, 1)), "blank").page, 1);
    CU_ASSERT_EQUAL(book_add(book, output_piece(task, sampler_page(task)), "sampler").page, 2);
    CU_ASSERT(places[0].scale == 1 && places[1].scale < 1 && places[2].scale < 1);

    const char *path = checked_book(task, book);
    const Strokes strokes = strokes_of_pdf(task, path);
    CU_ASSERT_DOUBLE_EQUAL(strokes.page_size.x, 210 / 25.4 * 72, 0.01);
    CU_ASSERT_DOUBLE_EQUAL(strokes.page_size.y, 297 / 25.4 * 72, 0.01);
    const Rect quarters[] = {
        {{36, 297}, {421, 806}}, {{298, 560}, {421, 806}}, {{36, 297}, {36, 421}}};
    for (size_t i = 0; i < 2 * COUNT(drawings); i++) {
        const Drawing *drawing = &drawings[i / 2];
        const Point end =
            placed(places[i / 2], drawing->sheet, i % 2 ? drawing->size : (Point){0, 0});
        CU_ASSERT(strokes_distance(&strokes, end) < 0.01);
        CU_ASSERT(rect_holds(quarters[i / 2], end));
    }
    CU_ASSERT_PTR_NOT_NULL(strstr(text_on(task, path, "2"), "inside"));
    QUIET_OUTPUT(task, "gs", "-q", "-sDEVICE=nullpage", "-dBATCH", "-dNOPAUSE", path);
}

static void a_book_may_be_empty_or_long(Task *task) {
    const char *empty = checked_book(task, book_new(task, (Handout){PAPER_LETTER, 2, 3}));
    CU_ASSERT_DOUBLE_EQUAL(strokes_of_pdf(task, empty).page_size.y, 792, 1e-3);

    Book *book = book_new(task, (Handout){PAPER_NONE, 0, 0});
    const Bytes blank = output_piece(task, page_new(task, 1));
    for (int i = 0; i < 2100; i++) { /* three branches of the tree of pages */
        book_add(book, blank, "blank");
    }
    add_diagonal(book, &(Drawing){.size = {10, 10}, .label = "last"}, "last");
    CU_ASSERT_PTR_NOT_NULL(strstr(text_on(task, checked_book(task, book), "2101"), "last"));
}

int main(void) {
    const Test tests[] = {TEST(each_figure_gets_a_page_and_a_bookmark),
                          TEST(a_handout_puts_figures_where_it_says),
                          TEST(a_book_may_be_empty_or_long)};
    return suite_run("book", tests, COUNT(tests));
}
