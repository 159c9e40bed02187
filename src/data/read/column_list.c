#include "data/read/column_list.h"

#include "base/ascii.h"
#include "base/suggest.h"
#include "data/read/header.h"

enum { LISTED_COLUMNS = 8 };

static _Noreturn void reject_unknown(Task *task, const DataTable *table, const char *typed) {
    Suggestion suggestion = suggestion_for(typed, strlen(typed));
    const char *list = "";
    for (size_t i = 0; i < table->columns.count; i++) {
        const char *name = table->columns.items[i].name;
        if (name != NULL && *name != '\0') suggestion_offer(&suggestion, name);
        if (i >= LISTED_COLUMNS) continue;
        list = task_format(task, "%s%s%s", list, i > 0 ? ", " : "", column_title(task, table, i));
    }
    const char *advice = table->columns.count > LISTED_COLUMNS ? " and more" : "";
    if (suggestion.best != NULL) {
        advice = task_format(task, "; did you mean '%s'?", suggestion.best);
    }
    if (table->encoding_guessed) advice = "; its header is not UTF-8, so name the --encoding";
    task_reject(task, "--columns: %s has no column '%.80s', only %s%s", table->path, typed, list,
                advice);
}

static bool same_in_any_case(TextSlice one, TextSlice other) {
    if (slice_length(one) != slice_length(other)) return false;
    for (size_t i = 0; i < slice_length(one); i++) {
        if (ascii_lower(one.start[i]) != ascii_lower(other.start[i])) return false;
    }
    return true;
}

/* By its number, its name, or else its name in any letter case and without a unit. */
static size_t column_typed(Task *task, const DataTable *table, TextSlice typed) {
    const char *text = field_text(task, typed);
    const CellValue number = cell_read(typed, 0);
    if (*text != '\0' && text[strspn(text, "0123456789")] == '\0' &&
        number.value <= (double)table->columns.count) {
        return number.value == 0 ? ROW_NUMBERS : (size_t)number.value - 1;
    }
    for (int exact = 1; exact >= 0 && *text != '\0'; exact--) {
        size_t found = NO_COLUMN;
        for (size_t i = 0; i < table->columns.count; i++) {
            const char *name = table->columns.items[i].name;
            if (name == NULL || !(exact ? strcmp(name, text) == 0
                                        : same_in_any_case(slice_of(name), typed) ||
                                              same_in_any_case(name_stem(slice_of(name)), typed))) {
                continue;
            }
            if (found == NO_COLUMN) {
                found = i;
                continue;
            }
            task_reject(task, "--columns: '%s' could be column %zu or %zu of %s; give its number",
                        text, found + 1, i + 1, table->path);
        }
        if (found != NO_COLUMN) return found;
    }
    reject_unknown(task, table, text);
}

/* The items of "a,b", "1:3" or "\"a, b\",c". */
static size_t split_list(Task *task, const char *list, TextSlice items[ROLE_COUNT + 1]) {
    const bool colons = list[strspn(list, "0123456789:")] == '\0';
    char separator = strchr(list, ',') == NULL && strchr(list, ';') != NULL ? ';' : ',';
    if (colons) separator = ':';
    Scanner scanner = {.at = list, .line = 1, .separator = separator};
    Record record = {0};
    record_next(task, &scanner, &record);
    /* A name may start with what would be a comment's sign in a file. */
    if (record.comment) record.fields.items[0].start = list + strspn(list, " ");
    const size_t count = record.fields.count <= ROLE_COUNT ? record.fields.count : ROLE_COUNT + 1;
    for (size_t i = 0; i < count; i++) {
        items[i] = record.fields.items[i];
    }
    return count;
}

/* "y=speed" gives its role; any other item has that of its place. */
static ColumnRole take_role(TextSlice *item, ColumnRole place, bool surface) {
    const char *equals = memchr(item->start, '=', slice_length(*item));
    for (int role = 0; role < ROLE_COUNT && equals != NULL; role++) {
        const TextSlice key = slice_trimmed((TextSlice){item->start, equals});
        if (!slice_is_among(key, role_names((ColumnRole)role, surface))) continue;
        *item = slice_trimmed((TextSlice){equals + 1, item->end});
        return (ColumnRole)role;
    }
    return place;
}

void columns_as_typed(Task *task, const DataTable *table, bool surface,
                      size_t columns[ROLE_COUNT]) {
    TextSlice items[ROLE_COUNT + 1];
    const size_t count = split_list(task, table->directions.columns, items);
    bool fits = count <= ROLE_COUNT;
    for (size_t i = 0; i < count && fits; i++) {
        const ColumnRole role = take_role(&items[i], count == 1 ? ROLE_Y : (ColumnRole)i, surface);
        fits = columns[role] == NO_COLUMN;
        columns[role] = column_typed(task, table, items[i]);
    }
    if (count == 1 && !surface) columns[ROLE_X] = ROW_NUMBERS;
    if (fits && columns[ROLE_X] != NO_COLUMN && columns[ROLE_Y] != NO_COLUMN &&
        (!surface || columns[ROLE_THIRD] != NO_COLUMN)) {
        return;
    }
    task_reject(task, "--columns '%.80s': %s", table->directions.columns,
                surface ? "a surface takes three columns, for x, y and z"
                        : "a curve takes the columns of x, y and perhaps the slope; for several "
                          "curves, give --data again");
}
