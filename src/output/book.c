/* Many figures in one PDF: pieces from the workers, and where each goes. */
#include "output/pdf.h"

#include <string.h>

#define PAPER_MARGIN 36.0
#define GUTTER 14.0
#define PLACES 1e4 /* placements are rounded as the PDF has them */

/* A piece is this, the indices of its glyphs, and each ContentStream followed by its stream. */
typedef struct {
    GridPoint quanta;
    Point size;
    size_t glyphs, streams;
} PieceHead;

struct Book {
    Task *task;
    Handout handout;
    Slots slots;
    ARRAY(PlacedFigure) entries;
};

Bytes output_piece(Task *task, const Page *page) {
    Slots slots = {.fixed = true};
    const Content content = pdf_content(task, page, &slots);
    const PieceHead head = {content.quanta, content.size, slots.count, content.streams.count};
    Buffer piece = {.task = task};
    put_bytes(&piece, &head, sizeof head);
    for (size_t i = 0; i < font_glyph_count; i++) {
        if (slots.slot_of[i] != 0) put_bytes(&piece, &(uint16_t){(uint16_t)i}, sizeof(uint16_t));
    }
    for (size_t i = 0; i < content.streams.count; i++) {
        ContentStream group = content.streams.items[i];
        group.stream.data = NULL;
        put_bytes(&piece, &group, sizeof group);
        put_bytes(&piece, content.streams.items[i].stream.data, group.stream.size);
    }
    return buffer_bytes(&piece);
}

static void *take(Task *task, Bytes *piece, void *into, size_t size) {
    if (size > piece->size) task_fail(task, "a figure of the book is incomplete");
    memcpy(into, piece->data, size);
    *piece = (Bytes){piece->data + size, piece->size - size};
    return into;
}

static Content unpack(Book *book, Bytes piece) {
    Task *task = book->task;
    PieceHead head;
    take(task, &piece, &head, sizeof head);
    for (size_t i = 0; i < head.glyphs; i++) {
        uint16_t glyph = 0;
        take(task, &piece, &glyph, sizeof glyph);
        slots_take(&book->slots, glyph);
    }
    ContentStream *streams = NEW(task, ContentStream, head.streams);
    for (size_t i = 0; i < head.streams; i++) {
        take(task, &piece, &streams[i], sizeof streams[i]);
        const size_t size = streams[i].stream.size;
        streams[i].stream.data = take(task, &piece, NEW(task, unsigned char, size), size);
    }
    return (Content){head.quanta, head.size, {streams, head.streams, head.streams}};
}

static Point paper_size(Paper paper) {
    return paper == PAPER_LETTER ? (Point){612, 792} : (Point){595.28, 841.89};
}

/* One of `count` cells along a side of the paper. */
static Range cell_along(double side, size_t count, size_t index) {
    const double pitch = (side - 2 * PAPER_MARGIN) / (double)count;
    const double gutter = lesser(GUTTER, pitch / 8);
    const double step = pitch + gutter / (double)count, start = PAPER_MARGIN + (double)index * step;
    return (Range){start, start + step - gutter};
}

static Placement place_in_grid(Handout handout, size_t index, Point figure) {
    const size_t columns = (size_t)handout.columns, rows = (size_t)handout.rows;
    const Point paper = paper_size(handout.paper);
    const Range x = cell_along(paper.x, columns, index % columns);
    const Range y = cell_along(paper.y, rows, rows - 1 - index / columns % rows);
    const double fit = lesser(1, lesser(range_width(x) / figure.x, range_width(y) / figure.y));
    const double scale = greater(1, floor(fit * PLACES * PLACES)) / (PLACES * PLACES);
    const Point shift = {round((range_at(x, 0.5) - scale * figure.x / 2) * PLACES) / PLACES,
                         round((range_at(y, 0.5) - scale * figure.y / 2) * PLACES) / PLACES};
    return (Placement){1 + index / columns / rows, paper, shift, scale};
}

Book *book_new(Task *task, Handout handout) {
    Book *book = NEW(task, Book, 1);
    book->task = task;
    book->handout = handout;
    if (handout.columns < 1) book->handout.columns = 1;
    if (handout.rows < 1) book->handout.rows = 1;
    book->slots.fixed = true;
    return book;
}

Placement book_add(Book *book, Bytes piece, const char *name) {
    const size_t index = book->entries.count;
    PlacedFigure entry = {.content = unpack(book, piece)};
    if (name != NULL) entry.bookmark = task_format(book->task, "%s", name);
    entry.placement = book->handout.paper == PAPER_NONE
                          ? (Placement){.page = index + 1, .size = entry.content.size, .scale = 1}
                          : place_in_grid(book->handout, index, entry.content.size);
    PUSH(book->task, &book->entries, entry);
    return entry.placement;
}

Bytes book_finish(Book *book) {
    if (book->entries.count == 0) {
        book_add(book, output_piece(book->task, page_new(book->task, 1)), NULL);
    }
    return pdf_document(book->task, book->entries.items, book->entries.count, &book->slots);
}
