/* Rows in brackets, as programs print them and as people type points. */
#ifndef RELIEF_DATA_READ_BRACKETS_H
#define RELIEF_DATA_READ_BRACKETS_H

#include "data/read/record.h"

/* Judges by the first lines of a text. */
Brackets brackets_of(const char *text);

/* Takes the next record if it is such a row, and returns whether it was. */
bool brackets_take_row(Task *task, Scanner *scanner, Record *record);

#endif
