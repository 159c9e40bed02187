#include "data/read/column.h"

#include "data/read/record.h"

/* Where blanks part the cells, a unit stands in a column of its own. These are told from remarks.
 */
static const char COMMON_UNITS[] = "nm µm um mm cm m km ft mg g kg lb ns µs ms s min h mv v kv ma "
                                   "hz khz mhz ghz pa kpa mpa bar ml l °c °f k w kw mw kb mb gb ";

bool units_agree(TextSlice one, TextSlice other) {
    if (slice_length(one) > 3 && one.end[-1] == 's') one.end--;
    if (slice_length(other) > 3 && other.end[-1] == 's') other.end--;
    return slice_length(one) == slice_length(other) &&
           memcmp(one.start, other.start, slice_length(one)) == 0;
}

void sight_once(Task *task, Sighting *sighting, CellPlace place) {
    if (sighting->line == 0) *sighting = (Sighting){field_text(task, place.text), place.line};
}

void column_add(Task *task, Column *column, CellValue cell, CellPlace place, bool in_first_row) {
    if (cell.kind == CELL_EMPTY) return;
    column->counts[cell.kind]++;
    sight_once(task, &column->first[cell.kind], place);
    if (cell.kind == CELL_TEXT && column->counts[CELL_TEXT] > 1) {
        sight_once(task, &column->second_text, place);
        if (!units_agree(slice_of(column->first[CELL_TEXT].text), place.text)) {
            sight_once(task, &column->other_text, place);
        }
    }
    if (cell.kind != CELL_NUMBER) return;
    if (cell.unit_length == 0) {
        if (!in_first_row && cell.value != 0) sight_once(task, &column->bare, place);
        return;
    }
    const TextSlice unit = unit_of(place.text, cell);
    if (column->units++ == 0) column->unit = field_text(task, unit);
    const bool same = column->units == 1 || units_agree(slice_of(column->unit), unit);
    sight_once(task, same ? &column->measured : &column->other_unit, place);
}

CellKind column_kind(const Column *column) {
    CellKind most = CELL_NUMBER;
    for (CellKind kind = CELL_DATE; kind < CELL_TEXT; kind++) {
        if (column->counts[kind] > column->counts[most]) most = kind;
    }
    /* Among names of people there may be a May. */
    if (column->counts[most] > (most == CELL_MONTH ? column->counts[CELL_TEXT] : 0)) return most;
    return column->counts[CELL_TEXT] > 0 ? CELL_TEXT : CELL_EMPTY;
}

bool column_is_index(const Column *column) {
    return column->name != NULL &&
           (column->name[0] == '\0' || slice_starts(slice_of(column->name), "unnamed: ") ||
            slice_is_among(slice_of(column->name), "index id no no. nr row "));
}

bool column_holds_codes(const Column *column) {
    return column->other_unit.line > 0 && strchr(column->measured.text, ' ') == NULL &&
           !slice_is_among(slice_of(column->unit), COMMON_UNITS);
}

size_t column_clock_beside(const DataTable *table, size_t index) {
    const Column *columns = table->columns.items;
    if (index >= table->columns.count || column_kind(&columns[index]) != CELL_DATE) {
        return NO_COLUMN;
    }
    if (index + 1 < table->columns.count && column_kind(&columns[index + 1]) == CELL_CLOCK) {
        return index + 1;
    }
    return index > 0 && column_kind(&columns[index - 1]) == CELL_CLOCK ? index - 1 : NO_COLUMN;
}

static _Noreturn void reject_cell(Task *task, const DataTable *table, Sighting cell, CellKind found,
                                  CellKind wanted) {
    static const char *const KIND_NAMES[CELL_KINDS] = {[CELL_NUMBER] = "a number",
                                                       [CELL_DATE] = "a date",
                                                       [CELL_CLOCK] = "a time",
                                                       [CELL_MONTH] = "a month"};
    const char *advice = "where there is no value, leave the cell empty or write NA";
    if (wanted == CELL_NUMBER && found != CELL_TEXT) {
        advice = task_format(task, "%s can only be the x of `relief plot`", KIND_NAMES[found]);
    } else if (table->encoding_guessed) {
        advice = "the file is not UTF-8, so name its --encoding if this is not what it says";
    }
    REJECT_AT(task, table->path, cell.line, "'%s' is not %s; %s", cell.text, KIND_NAMES[wanted],
              advice);
}

static _Noreturn void reject_units(Task *task, const DataTable *table, Sighting one,
                                   Sighting other) {
    REJECT_AT(task, table->path, one.line,
              "'%s' has another unit than '%s' on line %u; give a column in one unit", one.text,
              other.text, (unsigned)other.line);
}

static const char *unit_beside(Task *task, const DataTable *table, size_t index) {
    if (!table->by_blanks || index + 1 >= table->columns.count) return NULL;
    const Column *next = &table->columns.items[index + 1];
    const Sighting first = next->first[CELL_TEXT];
    if (column_kind(next) != CELL_TEXT || !slice_is_among(slice_of(first.text), COMMON_UNITS)) {
        return NULL;
    }
    if (next->other_text.line == 0) return first.text;
    if (!slice_is_among(slice_of(next->other_text.text), COMMON_UNITS)) return NULL;
    reject_units(task, table, next->other_text, first);
}

const char *column_require(Task *task, const DataTable *table, size_t index, CellKind kind) {
    const Column *column = &table->columns.items[index];
    for (CellKind other = CELL_NUMBER; other < CELL_KINDS; other++) {
        if (other == kind || column->counts[other] == 0) continue;
        reject_cell(task, table, column->first[other], other, kind);
    }
    if (column->units == 0) return unit_beside(task, table, index);
    if (column->other_unit.line > 0) {
        reject_units(task, table, column->other_unit, column->measured);
    }
    /* A letter after one number alone is more likely a slip. */
    if (column->units == 1 && column->counts[CELL_NUMBER] > 1) {
        reject_cell(task, table, column->measured, CELL_TEXT, kind);
    }
    if (column->bare.line > 0) reject_units(task, table, column->bare, column->measured);
    return column->unit;
}

void column_drop_top(Column *column) {
    const CellKind kind = cell_read(slice_of(column->top), 0).kind;
    if (column->counts[kind] > 0) column->counts[kind]--;
    if (kind == CELL_TEXT) column->first[kind] = column->second_text;
}

const char *name_with_unit(Task *task, const char *name, ColumnRole role, const char *unit) {
    static const char *const LETTERS[ROLE_COUNT] = {"$x$", "$y$", "$z$"};
    if (unit == NULL || (name != NULL && strpbrk(name, "([") != NULL)) return name;
    return task_format(task, "%s (%s)", name != NULL ? name : LETTERS[role], unit);
}

const char *column_title(Task *task, const DataTable *table, size_t column) {
    if (column == ROW_NUMBERS) return "the row's number";
    const char *name = table->columns.items[column].name;
    const bool legible = name != NULL && *name != '\0' && !table->encoding_guessed;
    return legible ? task_format(task, "'%s'", name) : task_format(task, "column %zu", column + 1);
}

const char *role_names(ColumnRole role, bool surface) {
    static const char *const CURVE_NAMES[ROLE_COUNT] = {
        "x ", "y f ", "slope slopes d m dy dy/dx dydx df/dx y' f' y′ f′ derivative gradient "};
    static const char *const SURFACE_NAMES[ROLE_COUNT] = {"x ", "y ", "z f "};
    return (surface ? SURFACE_NAMES : CURVE_NAMES)[role];
}
