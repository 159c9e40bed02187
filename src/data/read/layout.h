/* How the heights of a surface lie in a table: as rows of x, y and z, or as a matrix. */
#ifndef RELIEF_DATA_READ_LAYOUT_H
#define RELIEF_DATA_READ_LAYOUT_H

#include "data/read/table.h"

typedef enum {
    MARGIN_ABSENT,
    MARGIN_CELLS,  /* the first row, or the first column */
    MARGIN_LABELS, /* the header, as "V1,V2" or "10 mm,20 mm"; or a column of text */
} MarginKind;

typedef struct {
    bool is_matrix;
    MarginKind top, left;
    bool guessed; /* the file could have been meant otherwise */
} TableLayout;

/* As the options say, or as the table shows. May make its first row the header. */
TableLayout layout_find(Task *task, DataTable *table);

#endif
