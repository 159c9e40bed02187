#include "data/read/layout.h"

#include "data/read/grid.h"
#include "data/read/header.h"
#include "data/read/margin.h"

/* A table of few columns that is this many times as long as it is wide is a list of points. */
enum { TALL = 4, FEW_COLUMNS = 5 };

static const TableLayout ROWS = {.is_matrix = false};
static const TableLayout GUESSED_ROWS = {.guessed = true};

static TableLayout matrix_with(MarginKind top, MarginKind left, bool guessed) {
    return (TableLayout){true, top, left, guessed};
}

static bool has_labels_at_left(const DataTable *table) {
    return column_kind(&table->columns.items[0]) == CELL_TEXT;
}

static MarginKind left_margin_kind(const DataTable *table) {
    return has_labels_at_left(table) ? MARGIN_LABELS : MARGIN_CELLS;
}

static bool is_tall(const DataTable *table, size_t columns) {
    return columns >= 3 && columns <= FEW_COLUMNS && table->rows.count > TALL * columns;
}

static bool lacks_corner(const DataTable *table) {
    const Row *rows = table->rows.items;
    return table->corner == NULL && table->rows.count > 1 && rows[0].count + 1 == rows[1].count;
}

/* How far a line of cells is from carrying on the lines after it, as a share of the step between
 * those. `down` takes the first row, and otherwise it is the first column. */
static double break_from_inside(const DataTable *table, bool down) {
    const size_t length = down ? matrix_width(table) : table->rows.count;
    double straight = 0;
    double curved = 0;
    double steps = 0;
    for (size_t i = 1; i < length; i++) {
        double z[4];
        for (size_t k = 0; k < 4; k++) {
            z[k] = !down                   ? table_cell(table, i, k)
                   : k < table->rows.count ? table_cell(table, k, i)
                                           : (double)NAN;
        }
        if (isnan(z[0] + z[1] + z[2])) continue;
        const double bend = z[0] - 2 * z[1] + z[2];
        straight += fabs(bend);
        curved += fabs(isnan(z[3]) ? bend : bend - (z[1] - 2 * z[2] + z[3]));
        steps += fabs(z[1] - z[2]);
    }
    return lesser(straight, curved) > 0 ? lesser(straight, curved) / steps : 0;
}

static bool carries_on(const DataTable *table, bool down) {
    return break_from_inside(table, down) < 0.5;
}

static bool is_in_order(Margin margin) {
    return margin_is_ordered(&margin) || margin_unround(&margin);
}

/* The first cell is empty or text, and numbers follow it. */
static TableLayout layout_by_corner(Task *task, DataTable *table) {
    const Margin top = margin_of_first_row(task, table, 1);
    const Margin left = margin_of_first_column(task, table, 1);
    if (first_row_counts_columns(table) && top.at.count == 3 && table->rows.count > 4) {
        DataTable below = *table;
        below.rows.items++;
        below.rows.count--;
        if (is_tall(table, 3) || columns_form_grid(task, &below, 1)) {
            header_from_first_row(table);
            return GUESSED_ROWS;
        }
    }
    const bool hole = cell_read(slice_of(table->corner), 0).kind == CELL_EMPTY;
    if (!hole || has_labels_at_left(table)) {
        return matrix_with(MARGIN_CELLS, left_margin_kind(table), has_labels_at_left(table));
    }
    /* The corner may be a hole in a matrix without margins. */
    const bool written = *table->corner != '\0';
    const bool smooth = written && carries_on(table, true) && carries_on(table, false);
    if (is_in_order(top) && is_in_order(left) && !smooth) {
        return matrix_with(MARGIN_CELLS, MARGIN_CELLS, false);
    }
    const bool shuffled =
        !written && margin_is_distinct(task, &top) && margin_is_distinct(task, &left);
    return shuffled ? matrix_with(MARGIN_CELLS, MARGIN_CELLS, true)
                    : matrix_with(MARGIN_ABSENT, MARGIN_ABSENT, true);
}

static Point place_in_row(const DataTable *table, size_t row) {
    return (Point){table_cell(table, row, 0), table_cell(table, row, 1)};
}

/* Whether the first two columns of a few rows span an area, and few of their pairs come twice. */
static bool could_be_points(const DataTable *table) {
    const Point origin = place_in_row(table, 0);
    bool spread = false;
    size_t repeats = 0;
    for (size_t i = 1; i < table->rows.count; i++) {
        const Point here = point_sub(place_in_row(table, i), origin);
        for (size_t k = 0; k < i; k++) {
            const Point other = point_sub(place_in_row(table, k), origin);
            spread |=
                fabs(point_cross(here, other)) > 1e-9 * point_length(here) * point_length(other);
            repeats += here.x == other.x && here.y == other.y;
        }
    }
    return spread && repeats <= 1;
}

static TableLayout layout_of_three_columns(Task *task, DataTable *table) {
    if (first_row_stands_out(table) && table->rows.count > 4) {
        header_from_first_row(table);
        return GUESSED_ROWS;
    }
    if (is_tall(table, 3) || columns_form_grid(task, table, 0)) return ROWS;
    return table->rows.count > 3 && could_be_points(table)
               ? GUESSED_ROWS
               : matrix_with(MARGIN_ABSENT, MARGIN_ABSENT, true);
}

/* Nothing but numbers. gnuplot writes the count of the columns in the corner. */
static TableLayout layout_of_numbers(Task *task, DataTable *table) {
    const size_t width = matrix_width(table);
    const bool left_ordered = is_in_order(margin_of_first_column(task, table, 1));
    if (lacks_corner(table) && left_ordered) {
        /* Two numbers above a matrix may also be its size. */
        const double cells = (double)(width * (table->rows.count - 1));
        return matrix_with(MARGIN_CELLS, MARGIN_CELLS,
                           width == 3 &&
                               table_cell(table, 0, 0) * table_cell(table, 0, 1) == cells);
    }
    if (width < 3 || table->rows.count < 2) return ROWS;
    if (width == 3) return layout_of_three_columns(task, table);
    if (table->rows.count >= width && columns_form_grid(task, table, 0)) return GUESSED_ROWS;
    const bool smooth_down = carries_on(table, true);
    if (first_row_stands_out(table)) return matrix_with(MARGIN_CELLS, MARGIN_ABSENT, true);
    if (left_ordered && is_in_order(margin_of_first_row(task, table, 1)) &&
        !(smooth_down && carries_on(table, false))) {
        return matrix_with(MARGIN_CELLS, MARGIN_CELLS,
                           table_cell(table, 0, 0) != (double)width - 1);
    }
    if (first_row_counts_columns(table) && !smooth_down) {
        return matrix_with(MARGIN_CELLS, MARGIN_ABSENT, true);
    }
    return is_tall(table, width) && !smooth_down ? GUESSED_ROWS
                                                 : matrix_with(MARGIN_ABSENT, MARGIN_ABSENT, true);
}

static bool names_coordinates(const DataTable *table) {
    size_t named = 0;
    for (size_t i = 0; i < table->columns.count; i++) {
        const char *name = table->columns.items[i].name;
        named += name != NULL && slice_is_among(name_stem(slice_of(name)), "x y z ");
    }
    return named >= 2;
}

static bool has_index_at_left(const DataTable *table) {
    return has_labels_at_left(table) || column_is_index(&table->columns.items[0]);
}

static TableLayout layout_by_header(Task *task, const DataTable *table) {
    if (names_coordinates(table)) return ROWS;
    const Margin whole = margin_of_header(task, table, 0);
    const Margin top = margin_is_ordered(&whole) ? whole : margin_of_header(task, table, 1);
    const bool labelled = margin_is_ordered(&top);
    const bool indexed = has_index_at_left(table);
    const size_t columns = matrix_width(table) - indexed;
    if (columns >= 3 && columns_form_grid(task, table, indexed)) {
        return labelled && !is_tall(table, columns) ? GUESSED_ROWS : ROWS;
    }
    const bool left_ordered = is_in_order(margin_of_first_column(task, table, 0));
    if (labelled) {
        const bool coordinates = *top.word == '\0' || strchr(top.word, '=') != NULL;
        if (!coordinates && columns == 3 && is_tall(table, columns)) return GUESSED_ROWS;
        if (margin_is_ordered(&whole)) {
            return matrix_with(MARGIN_LABELS, MARGIN_ABSENT, !coordinates);
        }
        if (indexed || left_ordered || coordinates) {
            return matrix_with(MARGIN_LABELS, left_margin_kind(table),
                               !coordinates || has_labels_at_left(table));
        }
    }
    /* Coordinates in several units are refused with that cause. */
    if (top.unit != NULL && *top.word == '\0' && indexed) {
        return matrix_with(MARGIN_LABELS, left_margin_kind(table), true);
    }
    const size_t rows = table->rows.count;
    const bool squat = columns > FEW_COLUMNS ? rows <= 2 * columns : rows <= columns;
    if (!squat || rows < 2 || columns + indexed < 4) return ROWS;
    /* Coordinates in several units are refused with that cause. */
    const MarginKind kind = top.unit != NULL && *top.word == '\0' ? MARGIN_LABELS : MARGIN_ABSENT;
    return matrix_with(kind, indexed ? left_margin_kind(table) : MARGIN_ABSENT, true);
}

static TableLayout layout_as_directed(const DataTable *table) {
    const Margins margins = table->directions.margins;
    const bool in_header = table->header_line > 0 && table->corner == NULL;
    const bool labels_first = table->header_line > 0 && has_labels_at_left(table);
    TableLayout layout = matrix_with(MARGIN_ABSENT, MARGIN_ABSENT, false);
    if (margins == MARGINS_BOTH || margins == MARGINS_TOP) {
        layout.top = in_header || labels_first ? MARGIN_LABELS : MARGIN_CELLS;
    }
    if (margins == MARGINS_BOTH || margins == MARGINS_LEFT) {
        layout.left = MARGIN_CELLS;
    } else if (has_index_at_left(table) || (table->corner != NULL && layout.top == MARGIN_CELLS)) {
        layout.left = MARGIN_LABELS;
    }
    return layout;
}

/* Whether the first row has numbers where the others have labels. */
static bool corner_heads_labels(const DataTable *table) {
    return table->header_line == 0 &&
           (*table->corner == '\0' || strpbrk(table->corner, "\\/") != NULL);
}

TableLayout layout_find(Task *task, DataTable *table) {
    if (table->raster.cell > 0) return matrix_with(MARGIN_ABSENT, MARGIN_ABSENT, false);
    if (table->directions.columns != NULL) {
        if (table->corner != NULL && first_row_counts_columns(table)) header_from_first_row(table);
        return ROWS;
    }
    if (table->directions.margins != MARGINS_AUTO) return layout_as_directed(table);
    if (table->corner != NULL && table->rows.count >= 3) {
        const bool wide =
            table->side_name.line > table->rows.items[0].line ||
            (table_row_length(table, 0) > 3 && is_in_order(margin_of_first_column(task, table, 1)));
        if (has_labels_at_left(table) ? corner_heads_labels(table)
                                      : table->header_line == 0 || wide) {
            return layout_by_corner(task, table);
        }
    }
    if (table->header_line > 0) return layout_by_header(task, table);
    if (!has_labels_at_left(table)) return layout_of_numbers(task, table);
    const size_t columns = matrix_width(table) - 1;
    return columns <= 3 || is_tall(table, columns) || columns_form_grid(task, table, 1)
               ? ROWS
               : matrix_with(MARGIN_ABSENT, MARGIN_LABELS, true);
}
