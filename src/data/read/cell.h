/* What one cell of a table says. */
#ifndef RELIEF_DATA_READ_CELL_H
#define RELIEF_DATA_READ_CELL_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

/* Part of a text that ends in a NUL somewhere later. */
typedef struct {
    const char *start, *end;
} TextSlice;

typedef enum {
    CELL_EMPTY, /* also "NA", "#N/A", "-" and the like */
    CELL_NUMBER,
    CELL_DATE,  /* its value depends on the file: see date_read */
    CELL_CLOCK, /* a time of day, in days */
    CELL_MONTH, /* a month's name alone, from 1 */
    CELL_TEXT,
    CELL_KINDS,
} CellKind;

typedef struct {
    double value; /* NaN if it has none */
    CellKind kind;
    unsigned char unit_length; /* of the unit that ends the text, as in "10 mm" */
    char decimal;              /* the mark that it shows to be the decimal one, or 0 */
    char grouping;             /* the mark that it shows to group thousands, or 0 */
    char doubtful;             /* a mark that might do either, as in "1,234", or 0 */
} CellValue;

/* A doubtful mark is read as decimal, unless it is `grouping`. */
CellValue cell_read(TextSlice text, char grouping);

/* Without blanks of any kind at its ends. */
TextSlice slice_trimmed(TextSlice slice);

/* The length of the blank or invisible character that starts here, or 0. A tab is one. */
size_t blank_length(const char *at);

/* Whether it starts with a word given in lower case, in any letter case. */
bool slice_starts(TextSlice slice, const char *word);

/* Whether it is one of some words, given in lower case with a space after each. */
bool slice_is_among(TextSlice slice, const char *words);

static inline bool is_one_of(char c, const char *set) {
    return c != '\0' && strchr(set, c) != NULL;
}

static inline TextSlice slice_of(const char *text) {
    return (TextSlice){text, text + strlen(text)};
}

static inline size_t slice_length(TextSlice slice) {
    return (size_t)(slice.end - slice.start);
}

#endif
