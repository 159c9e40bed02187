#include "data/read/matrix.h"

#include "data/read/header.h"
#include "data/read/margin.h"

enum { MOST_NODES_PER_CELL = 8 };

/* The top or the left of a matrix. */
typedef struct {
    Margin margin;
    bool counted; /* it has no coordinates of its own */
    const char *name;
    ColumnRole role;
} MatrixSide;

typedef struct {
    DataTable *table;
    size_t first_row, first_column; /* of the heights */
    MatrixSide top, left;
} Matrix;

/* From 1 beside the labels of R, and else from 0. */
static Margin counted_margin(Task *task, const Matrix *matrix, size_t count) {
    const char *word = matrix->top.margin.word;
    const bool from_one = (matrix->top.counted && word != NULL && *word != '\0') ||
                          strcmp(matrix->table->columns.items[0].top, "[1,]") == 0;
    Margin margin = {.word = ""};
    for (size_t i = 0; i < count; i++) {
        PUSH(task, &margin.at, (double)(i + from_one));
    }
    return margin;
}

static bool counts_from_one(const Margin *margin) {
    for (size_t i = 0; i < margin->at.count; i++) {
        if (margin->at.items[i] != (double)i + 1) return false;
    }
    return true;
}

static MatrixSide top_side(Task *task, const Matrix *matrix, MarginKind kind) {
    const DataTable *table = matrix->table;
    MatrixSide side = {.counted = kind == MARGIN_ABSENT};
    if (kind == MARGIN_ABSENT) {
        side.margin = counted_margin(task, matrix, matrix_width(table) - matrix->first_column);
    } else if (kind == MARGIN_LABELS) {
        side.margin = margin_of_header(task, table, matrix->first_column);
        side.counted = *side.margin.word != '\0' && strchr(side.margin.word, '=') == NULL &&
                       counts_from_one(&side.margin);
    } else {
        const Row *rows = table->rows.items;
        const bool cornerless = table->corner == NULL && rows[0].count + 1 == rows[1].count;
        side.margin = margin_of_first_row(task, table, cornerless ? 0 : matrix->first_column);
        while (side.margin.at.count > 0 && isnan(side.margin.at.items[side.margin.at.count - 1])) {
            side.margin.at.count--;
        }
    }
    return side;
}

/* Rows of nothing but NaN are not in the table, but keep their place in the count. */
static MatrixSide left_side(Task *task, const Matrix *matrix, MarginKind kind) {
    const DataTable *table = matrix->table;
    if (kind != MARGIN_CELLS) {
        const size_t rows = table->rows.count - matrix->first_row + table->void_lines.count;
        return (MatrixSide){.margin = counted_margin(task, matrix, rows), .counted = true};
    }
    MatrixSide side = {.margin = margin_of_first_column(task, table, matrix->first_row)};
    const Column *column = &table->columns.items[0];
    side.margin.unit = column_require(task, table, 0,
                                      column_kind(column) == CELL_MONTH ? CELL_MONTH : CELL_NUMBER);
    side.counted = matrix->top.counted && column_is_index(column) && counts_from_one(&side.margin);
    return side;
}

static void place_raster(Matrix *matrix) {
    const RasterHead head = matrix->table->raster;
    const Numbers top = matrix->top.margin.at;
    const Numbers left = matrix->left.margin.at;
    for (size_t i = 0; i < top.count; i++) {
        top.items[i] = head.first.x + head.cell * (double)i;
    }
    for (size_t j = 0; j < left.count; j++) {
        left.items[j] = head.first.y + head.cell * (double)(left.count - 1 - j);
    }
    matrix->top.counted = matrix->left.counted = false;
}

static bool starts_with_letter(const char *name, char letter) {
    return name != NULL && (*name == letter || *name == letter - 'a' + 'A');
}

/* The corner names the left side first. Under it pandas may name the left side on a line of its
 * own, and then the corner names the top. */
static void assign_roles(Matrix *matrix) {
    const DataTable *table = matrix->table;
    const bool in_header = matrix->first_row == 0;
    const char *corner = in_header ? table->columns.items[0].name : table->corner;
    if (matrix->first_column == 0) corner = NULL;
    bool x_is_left = starts_with_letter(corner, 'x');
    const uint32_t top_line = in_header ? table->header_line : table->rows.items[0].line;
    if (corner != NULL && table->side_name.line > top_line) {
        x_is_left = slice_is_among(name_stem(slice_of(table->side_name.text)), "x ") ||
                    slice_is_among(name_stem(slice_of(corner)), "y ");
        matrix->top.name = corner;
        matrix->left.name = table->side_name.text;
    }
    const char *word = matrix->top.margin.word;
    if (strchr(word, '=') != NULL && slice_starts(slice_of(word), "y")) x_is_left = true;
    matrix->top.role = x_is_left ? ROLE_Y : ROLE_X;
    matrix->left.role = x_is_left ? ROLE_X : ROLE_Y;
}

/* Returns the unit of the heights, or NULL. */
static const char *check_heights(Task *task, const Matrix *matrix) {
    const DataTable *table = matrix->table;
    const Row *rows = table->rows.items;
    const size_t width = matrix->first_column + matrix->top.margin.at.count;
    const Column *measured = NULL;
    for (size_t i = matrix->first_column; i < table->columns.count; i++) {
        const Column *column = &table->columns.items[i];
        if (column_require(task, table, i, CELL_NUMBER) == NULL || column->unit == NULL) continue;
        if (measured == NULL) measured = column;
        if (units_agree(slice_of(measured->unit), slice_of(column->unit))) continue;
        REJECT_AT(task, table->path, column->measured.line,
                  "'%s' has another unit than '%s'; give the heights in one unit",
                  column->measured.text, measured->measured.text);
    }
    const bool ragged_is_fine = !table->by_blanks && !matrix->top.counted;
    for (size_t row = matrix->first_row; row < table->rows.count; row++) {
        if (table_row_length(table, row) <= width && (rows[row].count >= width || ragged_is_fine)) {
            continue;
        }
        REJECT_AT(task, table->path, rows[row].line,
                  "this row has %zu heights, but the matrix has %zu columns; for a hole write NA",
                  (size_t)rows[row].count - matrix->first_column, matrix->top.margin.at.count);
    }
    if (width * matrix->left.margin.at.count > MOST_NODES_PER_CELL * (table->cells.count + 100)) {
        REJECT_AT(task, table->path, rows[0].line, "%s", "nearly all of this matrix is missing");
    }
    return measured != NULL ? measured->unit : NULL;
}

static _Noreturn void reject_margin(Task *task, const Matrix *matrix, const MatrixSide *side,
                                    size_t index) {
    const DataTable *table = matrix->table;
    const bool top = side == &matrix->top;
    const double value = side->margin.at.items[index];
    uint32_t line = table->rows.items[top ? 0 : matrix->first_row + index].line;
    const char *fault = isnan(value)
                            ? "a coordinate is missing"
                            : task_format(task, "%s is repeated", number_text(value, 10).text);
    if (top && matrix->first_row == 0) {
        const char *name = table->columns.items[matrix->first_column + index].name;
        line = table->header_line;
        if (isnan(value) && name != NULL) {
            fault = task_format(task, "'%s' is not a number in the same unit as the others", name);
        }
    }
    REJECT_AT(task, table->path, line,
              "%s in the %s margin; --margins says which margins the matrix has", fault,
              top ? "top" : "left");
}

static GridAxis axis_of(Task *task, Matrix *matrix, MatrixSide *side, Rect span) {
    const size_t count = side->margin.at.count;
    double *at = side->margin.at.items;
    if (count < 2) {
        REJECT_AT(task, matrix->table->path, matrix->table->rows.items[0].line, "%s",
                  "a grid needs at least two values of x and two of y");
    }
    const Range range = rect_range(span, (int)side->role);
    for (size_t i = 0; i < count && side->counted && range_width(range) > 0; i++) {
        at[i] = i + 1 == count ? range.high : range_at(range, (double)i / (double)(count - 1));
    }
    if (margin_unround(&side->margin)) {
        table_guess(task, matrix->table,
                    "coordinates that repeat in a margin are read as even steps, rounded");
    }
    double *sorted = NEW(task, double, count);
    for (size_t i = 0; i < count; i++) {
        if (isnan(at[i])) reject_margin(task, matrix, side, i);
        sorted[i] = at[i];
    }
    numbers_sort(sorted, count);
    for (size_t i = 1; i < count; i++) {
        if (sorted[i] > sorted[i - 1]) continue;
        size_t last = count - 1;
        while (at[last] != sorted[i]) {
            last--;
        }
        reject_margin(task, matrix, side, last);
    }
    return (GridAxis){sorted, count};
}

static void place_heights(Task *task, const Matrix *matrix, Grid *grid, bool skips_void_lines) {
    const DataTable *table = matrix->table;
    const bool x_is_top = matrix->top.role == ROLE_X;
    const Numbers top = matrix->top.margin.at;
    size_t *offsets = NEW(task, size_t, top.count);
    for (size_t i = 0; i < top.count; i++) {
        offsets[i] = x_is_top ? grid_index(grid->x, top.items[i])
                              : grid_index(grid->y, top.items[i]) * grid->x.count;
    }
    grid_clear(task, grid);
    size_t skipped = 0;
    for (size_t row = matrix->first_row; row < table->rows.count; row++) {
        const uint32_t line = table->rows.items[row].line;
        if (skips_void_lines) skipped = table_voids_above(table, line, skipped);
        const double left = matrix->left.margin.at.items[row - matrix->first_row + skipped];
        const size_t start =
            x_is_top ? grid_index(grid->y, left) * grid->x.count : grid_index(grid->x, left);
        for (size_t i = 0; i < top.count; i++) {
            grid->z[start + offsets[i]] = table_cell(table, row, matrix->first_column + i);
            grid->lines[start + offsets[i]] = line;
        }
    }
}

static const char *side_in_words(Task *task, const Matrix *matrix, const MatrixSide *side) {
    const bool top = side == &matrix->top;
    const Numbers at = side->margin.at;
    const char *source = top ? "from the first row" : "from the first column";
    if (top && matrix->first_row == 0) source = "from the header";
    if (side->counted) source = top ? "along the rows" : "down the columns";
    return task_format(task, "%s = %s to %s %s", side->role == ROLE_X ? "x" : "y",
                       number_text(at.items[0], 6).text,
                       number_text(at.items[at.count - 1], 6).text, source);
}

static void tell_layout(Task *task, const Matrix *matrix) {
    const bool bare = matrix->top.counted && matrix->left.counted;
    table_guess(task, matrix->table,
                task_format(task, "read as a %zu by %zu matrix%s, with %s and %s (see --margins%s)",
                            matrix->left.margin.at.count, matrix->top.margin.at.count,
                            bare ? " without margins" : "",
                            side_in_words(task, matrix, &matrix->top),
                            side_in_words(task, matrix, &matrix->left),
                            matrix->top.counted || matrix->left.counted ? ", -x and -y" : ""));
}

static const char *axis_name(Task *task, const MatrixSide *side) {
    const bool says_more =
        side->name != NULL && *side->name != '\0' && !slice_is_among(slice_of(side->name), "x y ");
    return name_with_unit(task, says_more ? side->name : NULL, side->role, side->margin.unit);
}

Grid grid_from_matrix(Task *task, DataTable *table, TableLayout layout, Rect span) {
    Matrix matrix = {.table = table,
                     .first_row = layout.top == MARGIN_CELLS,
                     .first_column = layout.left != MARGIN_ABSENT};
    if (table->rows.count < 2) {
        REJECT_AT(task, table->path, table->rows.items[0].line, "%s",
                  "a matrix needs at least two rows");
    }
    if (matrix.first_row > 0 && matrix.first_column > 0) column_drop_top(&table->columns.items[0]);
    matrix.top = top_side(task, &matrix, layout.top);
    matrix.left = left_side(task, &matrix, layout.left);
    if (table->raster.cell > 0) place_raster(&matrix);
    assign_roles(&matrix);
    Grid grid = {.path = table->path};
    grid.names[ROLE_THIRD] = name_with_unit(task, NULL, ROLE_THIRD, check_heights(task, &matrix));
    MatrixSide *const sides[] = {&matrix.top, &matrix.left};
    for (size_t i = 0; i < COUNT(sides); i++) {
        *(sides[i]->role == ROLE_X ? &grid.x : &grid.y) = axis_of(task, &matrix, sides[i], span);
        grid.names[sides[i]->role] = axis_name(task, sides[i]);
    }
    place_heights(task, &matrix, &grid, layout.left != MARGIN_CELLS);
    if (layout.guessed) tell_layout(task, &matrix);
    header_vet_names(task, table, grid.names, ROLE_COUNT);
    return grid;
}
