#include "data/read/margin.h"

#include "base/ascii.h"
#include "base/geometry.h"
#include "data/read/column.h"
#include "data/read/record.h"

enum { FEWEST_ROUNDED = 20 };

size_t matrix_width(const DataTable *table) {
    size_t width = table->columns.count;
    while (width > 1 && column_values(&table->columns.items[width - 1]) == 0) {
        const Column *last = &table->columns.items[width - 1];
        /* A column of NaN is one of holes; an empty one comes of a separator too many. */
        if (last->top != NULL && *last->top != '\0' && last->counts[CELL_TEXT] == 0) break;
        width--;
    }
    return width;
}

static const char *unit_text(Task *task, TextSlice text, CellValue cell) {
    return cell.unit_length > 0 ? field_text(task, unit_of(text, cell)) : NULL;
}

Margin margin_of_first_row(Task *task, const DataTable *table, size_t first_column) {
    Margin margin = {.word = ""};
    for (size_t i = first_column; i < table->rows.items[0].count && i < matrix_width(table); i++) {
        const TextSlice text = slice_of(table->columns.items[i].top);
        if (margin.unit == NULL) margin.unit = unit_text(task, text, cell_read(text, 0));
        PUSH(task, &margin.at, table_cell(table, 0, i));
    }
    return margin;
}

Margin margin_of_first_column(Task *task, const DataTable *table, size_t first_row) {
    Margin margin = {.word = "", .unit = table->columns.items[0].unit};
    for (size_t row = first_row; row < table->rows.count; row++) {
        PUSH(task, &margin.at, table_cell(table, row, 0));
    }
    return margin;
}

/* Splits a name into what comes before its number, and that number. R writes -1 as "X.1". */
static CellValue read_label(const char *name, TextSlice *word) {
    const CellValue whole = cell_read(slice_of(name), 0);
    *word = (TextSlice){name, name};
    if (whole.kind == CELL_NUMBER || whole.kind == CELL_MONTH) return whole;
    const char *digit = name + strcspn(name, "0123456789");
    const bool mangled = digit == name + 2 && name[0] == 'X' && name[1] == '.';
    word->end = digit - (mangled || (digit > name + 1 && digit[-1] == '-' && digit[-2] != '_' &&
                                     !is_ascii_letter(digit[-2])));
    CellValue cell = cell_read(slice_of(mangled ? digit : word->end), 0);
    if (mangled) cell.value = -cell.value;
    if (cell.kind != CELL_NUMBER || whole.kind == CELL_DATE) cell.value = NAN;
    return cell;
}

Margin margin_of_header(Task *task, const DataTable *table, size_t first_column) {
    Margin margin = {0};
    const size_t width = matrix_width(table);
    for (size_t i = first_column; i < width; i++) {
        const char *name = table->columns.items[i].name != NULL ? table->columns.items[i].name : "";
        TextSlice word;
        const CellValue cell = read_label(name, &word);
        if (margin.word == NULL) margin.word = field_text(task, word);
        if (margin.unit == NULL) margin.unit = unit_text(task, slice_of(name), cell);
        const bool same_unit = margin.unit == NULL || (cell.unit_length == 0 && cell.value == 0) ||
                               units_agree(slice_of(margin.unit), unit_of(slice_of(name), cell));
        const bool alike = same_unit && units_agree(slice_of(margin.word), word);
        PUSH(task, &margin.at, alike ? cell.value : (double)NAN);
    }
    if (margin.word == NULL) margin.word = "";
    return margin;
}

bool margin_is_ordered(const Margin *margin) {
    const double *at = margin->at.items;
    for (size_t i = 1; i < margin->at.count; i++) {
        if (!(at[1] > at[0] ? at[i] > at[i - 1] : at[i] < at[i - 1])) return false;
    }
    return margin->at.count >= 2;
}

bool margin_is_distinct(Task *task, const Margin *margin) {
    Margin sorted = {0};
    for (size_t i = 0; i < margin->at.count; i++) {
        if (isnan(margin->at.items[i])) return false;
        PUSH(task, &sorted.at, margin->at.items[i]);
    }
    numbers_sort(sorted.at.items, sorted.at.count);
    const bool distinct = margin_is_ordered(&sorted);
    ARRAY_FREE(task, &sorted.at);
    return distinct;
}

bool margin_unround(Margin *margin) {
    double *at = margin->at.items;
    const size_t count = margin->at.count;
    if (count < FEWEST_ROUNDED || margin_is_ordered(margin)) return false;
    const Range ends = {at[0], at[count - 1]};
    double digit = INFINITY;
    for (size_t i = 1; i < count; i++) {
        if (!((at[i] - at[i - 1]) * range_width(ends) >= 0)) return false;
        if (at[i] != at[i - 1]) digit = lesser(digit, fabs(at[i] - at[i - 1]));
    }
    if (!(fabs(range_width(ends)) >= FEWEST_ROUNDED * digit)) return false;
    for (size_t i = 0; i < count; i++) {
        if (fabs(at[i] - range_at(ends, (double)i / (double)(count - 1))) > digit) return false;
    }
    for (size_t i = 1; i + 1 < count; i++) {
        at[i] = range_at(ends, (double)i / (double)(count - 1));
    }
    return true;
}
