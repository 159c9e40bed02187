/* What one cell of a table says. */
#ifndef RELIEF_DATA_READ_CELL_H
#define RELIEF_DATA_READ_CELL_H

#include <stdbool.h>
#include <stddef.h>

/* Part of a text that ends in a NUL somewhere later. */
typedef struct {
    const char *start, *end;
} Slice;

typedef enum { CELL_EMPTY, CELL_NUMBER, CELL_TEXT } CellKind;

typedef struct {
    CellKind kind; /* "NA", "#N/A", "-" and the like are empty */
    double value;  /* NaN unless it is a number */
    char decimal;  /* the mark that it shows to be the decimal one, or 0 */
    char grouping; /* the mark that it shows to group thousands, or 0 */
    char doubtful; /* a mark that might do either, as in "1,234", or 0 */
} CellValue;

/* A doubtful mark is read as decimal, unless it is `grouping`. */
CellValue cell_read(Slice text, char grouping);

/* Without blanks of any kind at its ends. */
Slice slice_trimmed(Slice slice);

/* The length of the blank or invisible character that starts here, or 0. A tab is one. */
size_t blank_length(const char *at);

/* Whether it starts with a word given in lower case, in any letter case. */
bool slice_starts(Slice slice, const char *word);

/* Whether it is one of some words, given in lower case with a space after each. */
bool slice_is_among(Slice slice, const char *words);

static inline size_t slice_length(Slice slice) {
    return (size_t)(slice.end - slice.start);
}

#endif
