/* A page as the bytes of a file, and many pages as one PDF. Nothing here touches a file. */
#ifndef RELIEF_OUTPUT_OUTPUT_H
#define RELIEF_OUTPUT_OUTPUT_H

#include "page/page.h"

typedef enum { FORMAT_PDF, FORMAT_SVG, FORMAT_TIKZ } Format;

typedef struct {
    const unsigned char *data;
    size_t size;
} Bytes;

/* The file, in the task's memory, with a zero byte after it. Its lower left corner is that of
 * page_paper. */
Bytes output_page(Task *task, const Page *page, Format format);

/* Whether Relief wrote a file, from its first 16 KB and its last 256 bytes. */
bool output_is_own(Bytes head, Bytes tail);

/* A page reduced to what book_add needs, already compressed. The bytes hold no pointers and need
 * no alignment, so a worker can copy them out of its task and release it. */
Bytes output_piece(Task *task, const Page *page);

typedef enum { PAPER_NONE, PAPER_A4, PAPER_LETTER } Paper;

/* With PAPER_NONE each figure gets a page of its own size. Otherwise figures fill a grid row by
 * row, each centred in its cell and shrunk if it does not fit. A count of 0 is taken as 1. */
typedef struct {
    Paper paper;
    int columns, rows;
} Handout;

/* A point p, measured from the lower left corner of page_paper, lies at shift + scale * p from
 * the lower left corner of the book's page. */
typedef struct {
    size_t page; /* from 1 */
    Point size;  /* of the book's page */
    Point shift;
    double scale;
} Placement;

/* One PDF of many figures, with a bookmark for each. It lives in its task, on one thread. */
typedef struct Book Book;

Book *book_new(Task *task, Handout handout);

/* Copies the piece and its bookmark's name, which is UTF-8. */
Placement book_add(Book *book, Bytes piece, const char *name);

/* The file, in the book's task. A book without figures has one blank page. */
Bytes book_finish(Book *book);

#endif
