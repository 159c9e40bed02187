/* Any bytes as a label, through typesetting and every writer. */
#include "output/output.h"
#include "output/writers.h"
#include "page/text.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool condition) {
    if (!condition) abort();
}

/* TeX must see balanced braces, an even number of dollars, and nothing special unescaped. */
static void check_tex(const char *tex) {
    int depth = 0, dollars = 0;
    for (const char *c = tex; *c != '\0'; c++) {
        require(*c >= ' ' && *c <= '~' && strchr("#%&~", *c) == NULL);
        require(c[0] != '^' || c[1] != '^');
        depth += (*c == '{') - (*c == '}');
        dollars += *c == '$';
        require(depth >= 0);
        if (*c == '\\') require(*++c != '\0');
    }
    require(depth == 0 && dollars % 2 == 0);
}

static void draw(Task *task, void *context) {
    const Bytes *input = context;
    char *source = NEW(task, char, input->size + 1);
    memcpy(source, input->data, input->size);
    const Text *text = text_typeset(task, "the label", source, 9);
    const Rect extent = text_extent(text);
    require(isfinite(range_width(extent.x) + range_width(extent.y)));
    const char *tex = label_tex(task, text->nodes);
    if (tex != NULL) check_tex(tex);

    Page *page = page_new(task, 0.05);
    page_text(page, text, (Point){3, 4}, (double)(input->size % 2), (Colour){0, 0, 0});
    Book *book = book_new(task, (Handout){PAPER_A4, 2, 2});
    book_add(book, output_piece(task, page), source);
    require(book_finish(book).size > 0);
    require(output_page(task, page, FORMAT_PDF).size > 0);
    require(output_page(task, page, FORMAT_SVG).size > 0);
    require(output_page(task, page, FORMAT_TIKZ).size > 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Task task = {0};
    require(task_run(&task, draw, &(Bytes){data, size}) != STATUS_FAILED);
    task_release(&task);
    return 0;
}
