/* Cuts a text into records, and a record into fields. */
#ifndef RELIEF_DATA_READ_RECORD_H
#define RELIEF_DATA_READ_RECORD_H

#include "base/task.h"
#include "data/read/cell.h"

#include <stdint.h>

/* Beside the usual characters: any run of blanks, and one wider than a single space. */
enum { SEPARATOR_BLANKS = ' ', SEPARATOR_WIDE_BLANKS = '\v' };

typedef struct {
    const char *at;
    uint32_t line; /* of `at`, from 1 */
    char separator;
} Scanner;

/* One line, or more where a quoted field holds a line end. */
typedef struct {
    ARRAY(Slice) fields; /* trimmed and unquoted */
    Scanner start;
    bool comment; /* the fields are what follows its sign */
} Record;

/* Reuses the record's array. Returns false at the end of the text. */
bool record_next(Task *task, Scanner *scanner, Record *record);

/* The separator that makes the most lines of numbers, or the one that a "sep=" line names. */
char record_separator(Task *task, const char *text);

#endif
