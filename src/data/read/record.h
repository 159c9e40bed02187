/* Cuts a text into records, and a record into fields. */
#ifndef RELIEF_DATA_READ_RECORD_H
#define RELIEF_DATA_READ_RECORD_H

#include "base/task.h"
#include "data/read/cell.h"

#include <stdint.h>

/* Beside the usual characters: any run of blanks, and one wider than a single space. */
enum { SEPARATOR_BLANKS = ' ', SEPARATOR_WIDE_BLANKS = '\v' };

typedef enum {
    BRACKETS_NONE,
    BRACKETS_AROUND_ROWS, /* as in "(0, 1)" or "[[0, 1], [1, 2]]" */
    BRACKETS_AROUND_ALL,  /* as in "[0 1; 1 2]" */
} Brackets;

typedef struct {
    const char *at;
    uint32_t line; /* of `at`, from 1 */
    char separator;
    Brackets brackets;
    bool inside; /* the brackets around all */
} Scanner;

/* One line, or more where a quoted field holds a line end; or what one pair of brackets holds. */
typedef struct {
    ARRAY(TextSlice) fields; /* trimmed and unquoted */
    Scanner start;
    bool comment; /* the fields are what follows its sign */
} Record;

void record_add(Task *task, Record *record, TextSlice field);

/* Reuses the record's array. Returns false at the end of the text. */
bool record_next(Task *task, Scanner *scanner, Record *record);

/* At the start of a text, with the separator that makes the most lines of numbers, or the one that
 * a "sep=" line names. */
Scanner scanner_for(Task *task, const char *text);

/* A field as one line of text, cut short if it is long. */
const char *field_text(Task *task, TextSlice field);

enum { LONGEST_FIELD_TEXT = 80 };

#endif
