/* SVG and TikZ, as other programs draw them, against the PDF's pixels. */
#include "output/pages.h"
#include "page/symbols.h"
#include "page/text.h"
#include "page/unicode.h"
#include "support/suite.h"

#include <string.h>

/* The least gap between a pixel and the range of colours near it in another picture. */
static double gap_nearby(Colour colour, const Raster *other, int column, int row) {
    Box near = box_empty();
    for (int i = 0; i < 9; i++) {
        const Colour pixel = raster_pixel(other, column + i % 3 - 1, row + i / 3 - 1);
        near = box_with(near, (Vec3){pixel.red, pixel.green, pixel.blue});
    }
    return colour_gap(colour, (Colour){clamp(colour.red, near.x.low, near.x.high),
                                       clamp(colour.green, near.y.low, near.y.high),
                                       clamp(colour.blue, near.z.low, near.z.high)});
}

/* Pixels of either picture that have nothing like them within a pixel in the other. */
static int unmatched_pixels(const Raster *a, const Raster *b) {
    int count = 0;
    for (int row = 0; row < a->height; row++) {
        for (int column = 0; column < a->width; column++) {
            count += gap_nearby(raster_pixel(a, column, row), b, column, row) > 0.5 ||
                     gap_nearby(raster_pixel(b, column, row), a, column, row) > 0.5;
        }
    }
    if (count > 0) (void)printf("%d pixels differ\n", count);
    return count;
}

static Raster raster_of_own_pdf(Task *task, const Page *page) {
    return raster_of_pdf(task, VIEWER_MUPDF, saved_pdf(task, page), DOTS_PER_INCH);
}

static Raster raster_of_svg(Task *task, Bytes svg) {
    const char *png = scratch_path(task, "page.png"), *ppm = scratch_path(task, "page.ppm");
    const char *dots = task_format(task, "%d", DOTS_PER_INCH);
    QUIET_OUTPUT(task, "rsvg-convert", "-d", dots, "-p", dots, "-b", "white", "-o", png,
                 saved(task, svg, "page.svg"));
    /* MuPDF reads a PNG as 96 dots to the inch. */
    run_succeeded(task, RUN(task, "mutool", "draw", "-q", "-r", "96", "-o", ppm, png));
    return raster_of_ppm(task, ppm);
}

static void require_tex(Task *task) {
    const char *folder = scratch_folder(task), *source = task_format(task, "%s/a.tex", folder);
    save_text(task, source,
              "\\documentclass{article}\\usepackage{tikz}\\begin{document}a $x$\\end{document}\n");
    if (RUN(task, "pdflatex", "-interaction=nonstopmode", "-output-directory", folder, source)
            .status == 0) {
        return;
    }
    skip_test(task, "pdflatex cannot set a document with TikZ; install texlive-pictures");
}

/* Returns the PDF of a document that is the picture and nothing else. */
static const char *compiled(Task *task, const Page *page) {
    const char *folder = scratch_folder(task), *source = task_format(task, "%s/a.tex", folder);
    save_text(task, source,
              task_format(task,
                          "\\documentclass{article}\\usepackage{tikz}\\begin{document}\n"
                          "\\setbox0\\hbox{\\input{%s}}\\pdfpagewidth\\wd0 \\pdfpageheight\\ht0\n"
                          "\\hoffset-1in \\voffset-1in \\shipout\\box0 \\end{document}\n",
                          saved(task, output_page(task, page, FORMAT_TIKZ), "page.tex")));
    run_succeeded(task, RUN(task, "pdflatex", "-interaction=nonstopmode", "-halt-on-error",
                            "-no-shell-escape", "-output-directory", folder, source));
    const char *log = contents_of(task, task_format(task, "%s/a.log", folder)).bytes;
    CU_ASSERT(strstr(log, "Missing character") == NULL && strstr(log, "Warning") == NULL);
    return task_format(task, "%s/a.pdf", folder);
}

static void svg_looks_like_the_pdf(Task *task) {
    const Page *page = sampler_page(task);
    const Bytes svg = output_page(task, page, FORMAT_SVG);
    const Raster drawn = raster_of_svg(task, svg), wanted = raster_of_own_pdf(task, page);
    CU_ASSERT(shows_sampler(&drawn, page_paper(page)));
    CU_ASSERT_EQUAL(unmatched_pixels(&drawn, &wanted), 0);
    CU_ASSERT_PTR_NOT_NULL(strstr((const char *)svg.data, "<title>a&lt;b &amp; 100% #1</title>"));
    CU_ASSERT_PTR_NULL(strstr((const char *)svg.data, "font"));
    const Bytes empty = output_page(task, page_new(task, 0.05), FORMAT_SVG);
    CU_ASSERT_EQUAL(raster_of_svg(task, empty).width, 6);
}

/* The two writers encode outlines in unrelated ways, and unrelated programs read them. */
static void every_glyph_is_alike_in_pdf_and_svg(Task *task) {
    Page *page = page_new(task, 0.05);
    Text *text = NEW(task, Text, 1);
    *text = (Text){.size = 16, .extent = {{-20, 760}, {-40, 760}}};
    for (size_t i = 0; i < font_glyph_count; i++) {
        const Point at = {(double)(i % 40) * 18, floor((double)i / 40) * 18};
        PUSH(task, &text->glyphs, (PlacedGlyph){&font_glyphs[i], at, text->size});
    }
    page_text(page, text, (Point){0, 0}, 0, (Colour){0, 0, 0});
    const Raster drawn = raster_of_svg(task, output_page(task, page, FORMAT_SVG));
    const Raster wanted = raster_of_own_pdf(task, page);
    CU_ASSERT_EQUAL(unmatched_pixels(&drawn, &wanted), 0);
}

static void tikz_looks_like_the_pdf(Task *task) {
    require_tex(task);
    Page *page = sampler_page(task);
    add_label(task, page, "$\\sqrt{ж}$", (Point){120, 100}, 0.3); /* drawn as outlines */
    Path ring = {0};                                              /* too long for one \draw */
    for (int i = 0; i < 1200; i++) {
        const Point on = {140 + 8 * cos(i * 0.005), 95 + 8 * sin(i * 0.005)};
        (i == 0 ? path_move : path_line)(task, &ring, on);
    }
    path_line(task, &ring, (Point){160, 70});
    path_close(task, &ring);
    page_stroke(page, &ring, (Pen){.width = 1});
    const char *path = compiled(task, page);
    const Raster drawn = raster_of_pdf(task, VIEWER_MUPDF, path, DOTS_PER_INCH);
    const Raster wanted = raster_of_own_pdf(task, page);
    CU_ASSERT(shows_sampler(&drawn, page_paper(page)));
    CU_ASSERT(unmatched_pixels(&drawn, &wanted) < 20); /* TeX's own fonts differ a little */
    CU_ASSERT_PTR_NOT_NULL(strstr(QUIET_OUTPUT(task, "pdftotext", path, "-"), "a<b & 100% #1"));
}

static const char *example_of(Task *task, const Command *command) {
    const char *rest = command->kind == NODE_FENCE ? "(x\\right." : "{x}{1}";
    return task_format(task, "$a\\%s%s_1^2$", command->name,
                       command->kind == NODE_BIG ? "(" : rest);
}

static void latex_knows_all_that_is_passed_to_it(Task *task) {
    static const char *const awkward[] = {
        "\\input{/nowhere} $\\input{/nowhere}$ ^^5cundefined ~_^ %",
        "$^^5c$",
        "${\\hat{x}^2}^3 {{\\bar{y}_1}}_2$",
        "$\\sqrt[{]}]{[}$",
        "$x^\\mathrm{a} \\text{a}^\\text{°$b$} \\mathbf{\\hat{x}} {} \\,^2$",
        "${}$$$ [a] ",
        "$\\displaystyle\\iint\\limits_D \\sum\\nolimits_k \\operatorname*{arg\\,max}_x$"};
    require_tex(task);
    Page *page = page_new(task, 0.05);
    size_t count = 0;
    for (const Command *command = commands_all(&count); count-- > 0; command++) {
        add_label(task, page, example_of(task, command), (Point){0, 0}, 0);
    }
    CU_ASSERT_EQUAL(task->warnings.count, 0);
    for (size_t i = 0; i < font_glyph_count && font_glyphs[i].character < 0x2190; i++) {
        const char *letter = task_format(task, "%s", character_text(font_glyphs[i].character).text);
        if (font_glyphs[i].form != FORM_PLAIN) continue;
        add_label(task, page, task_format(task, "%s $%s$", letter, letter), (Point){0, 0}, 0);
    }
    for (size_t i = 0; i < COUNT(awkward); i++) {
        add_label(task, page, awkward[i], (Point){0, 0}, 0);
    }
    const char *fractions = "x", *roots = "x";
    for (int depth = 0; depth < 38; depth++) {
        fractions = task_format(task, "\\dfrac{1}{%s}", fractions);
        roots = task_format(task, "\\sqrt[3]{%s}", roots);
    }
    add_label(task, page, task_format(task, "$%s$", fractions), (Point){0, 0}, 0);
    add_label(task, page, task_format(task, "$%s$", roots), (Point){0, 0}, 0);
    CU_ASSERT(path_exists(compiled(task, page)));
}

int main(void) {
    const Test tests[] = {TEST(svg_looks_like_the_pdf), TEST(every_glyph_is_alike_in_pdf_and_svg),
                          TEST(tikz_looks_like_the_pdf),
                          TEST(latex_knows_all_that_is_passed_to_it)};
    return suite_run("formats", tests, COUNT(tests));
}
