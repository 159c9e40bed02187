#include "output/pdf.h"
#include "output/writers.h"

static Bytes pdf_page(Task *task, const Page *page) {
    Slots slots = {.fixed = false};
    PlacedFigure entry = {.content = pdf_content(task, page, &slots)};
    entry.placement = (Placement){.page = 1, .size = entry.content.size, .scale = 1};
    return pdf_document(task, &entry, 1, &slots);
}

Bytes output_page(Task *task, const Page *page, Format format) {
    if (page->scopes.count > 0) task_fail(task, "a group or a clip of the page has no end");
    switch (format) {
    case FORMAT_SVG: return svg_page(task, page);
    case FORMAT_TIKZ: return tikz_page(task, page);
    default: return pdf_page(task, page);
    }
}
