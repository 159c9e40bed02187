#include "data/read/record.h"

#include "base/ascii.h"
#include "data/read/brackets.h"
#include "data/read/date.h"

#include <string.h>

enum {
    LONGEST_QUOTE = 1000,
    SAMPLED_ROWS = 50,
    SAMPLED_LINES = 5000,
    MOST_FIELDS = 1 << 20,
};

static bool ends_line(char c) {
    return c == '\n' || c == '\0';
}

static bool parts_by_blanks(char separator) {
    return separator == SEPARATOR_BLANKS || separator == SEPARATOR_WIDE_BLANKS;
}

static const char *skip_blanks(const char *at, char separator) {
    while (*at != separator || parts_by_blanks(separator)) {
        const size_t length = blank_length(at);
        if (length == 0) break;
        at += length;
    }
    return at;
}

static bool ends_field(const char *at, char separator) {
    if (!parts_by_blanks(separator)) return *at == separator || ends_line(*at);
    if (ends_line(*at) || *at == '\t') return true;
    const size_t length = blank_length(at);
    return length > 0 && (separator == SEPARATOR_BLANKS || blank_length(at + length) > 0);
}

/* A spreadsheet's "#N/A" is no comment. */
static size_t comment_sign_length(const char *at) {
    if (at[0] == '/') return at[1] == '/' ? 2 : 0;
    if (at[0] != '#') return at[0] == '%' || at[0] == '!';
    const TextSlice word = {at, at + strcspn(at, " \t\n,;|")};
    return cell_read(word, 0).kind == CELL_EMPTY ? 0 : strspn(at, "#");
}

/* The length of a quotation mark, straight or curled. */
static size_t quote_length(const char *at) {
    if (*at == '"' || *at == '\'') return 1;
    const unsigned char *byte = (const unsigned char *)at;
    return byte[0] == 0xE2 && byte[1] == 0x80 && byte[2] >= 0x98 && byte[2] <= 0x9E ? 3 : 0;
}

/* A quote counts only if one like it closes the field. Only '"' may hold a line end. */
static bool take_quoted(Scanner *scanner, TextSlice *field) {
    const char *open = scanner->at + (scanner->at[0] == '=' ? 1 : 0);
    const size_t length = quote_length(open);
    if (length == 0) return false;
    uint32_t lines = 0;
    for (const char *at = open + length; *at != '\0' && at - open < LONGEST_QUOTE; at++) {
        if (*at == '\n' && *open != '"') return false;
        lines += *at == '\n';
        if (*at != *open || quote_length(at) != length) continue;
        if (at[0] == '"' && at[1] == '"') {
            at++;
            continue;
        }
        const char *after = skip_blanks(at + length, scanner->separator);
        if (parts_by_blanks(scanner->separator) && after > at + length) after = at + length;
        if (!ends_field(after, scanner->separator) && *after != ' ' && *after != '#') return false;
        *field = (TextSlice){open + length, at};
        scanner->at = after;
        scanner->line += lines;
        return true;
    }
    return false;
}

static bool starts_remark(const char *at) {
    return (*at == '#' || *at == '/') && comment_sign_length(at) > 0;
}

/* In a line of numbers a comment may follow the last. */
static TextSlice take_field(Scanner *scanner, bool may_remark) {
    TextSlice field = {scanner->at, scanner->at};
    if (!take_quoted(scanner, &field)) {
        const char *at = scanner->at;
        while (is_ascii_digit(*at) ||
               !(ends_field(at, scanner->separator) || (may_remark && starts_remark(at)))) {
            at++;
        }
        if (*at == ' ' && at - field.start > 3 && at[-3] == ':' &&
            (starts_in_any_case(at, " am", 3) || starts_in_any_case(at, " pm", 3)) &&
            ends_field(at + 3, scanner->separator)) {
            at += 3;
        }
        field.end = scanner->at = at;
    }
    return slice_trimmed(field);
}

void record_add(Task *task, Record *record, TextSlice field) {
    if (record->fields.count + 1 == MOST_FIELDS) {
        task_reject(task, "line %u of the data has more cells than the limit of %d",
                    (unsigned)record->start.line, MOST_FIELDS - 1);
    }
    PUSH(task, &record->fields, field);
}

/* Blanks cut "5 Jan 2024" at the start of a row in three. */
static void join_date(Record *record) {
    TextSlice *fields = record->fields.items;
    if (record->fields.count < 4 || slice_length(fields[2]) != 4 ||
        (is_ascii_digit(fields[0].end[-1]) && is_ascii_digit(fields[1].end[-1]))) {
        return;
    }
    DateReadings date;
    if (!date_read((TextSlice){fields[0].start, fields[2].end}, &date)) return;
    fields[0].end = fields[2].end;
    record->fields.count -= 2;
    memmove(fields + 1, fields + 3, (record->fields.count - 1) * sizeof *fields);
}

bool record_next(Task *task, Scanner *scanner, Record *record) {
    if (*scanner->at == '\0') return false;
    const char separator = scanner->separator;
    record->start = *scanner;
    record->fields.count = 0;
    if (scanner->brackets != BRACKETS_NONE && brackets_take_row(task, scanner, record)) return true;
    scanner->at = skip_blanks(scanner->at, separator);
    const size_t sign = comment_sign_length(scanner->at);
    record->comment = sign > 0;
    scanner->at += sign;
    bool may_remark = false;
    for (;;) { /* record_add bounds it */
        scanner->at = skip_blanks(scanner->at, separator);
        const char first = *scanner->at;
        if (parts_by_blanks(separator) &&
            (ends_line(first) || (may_remark && starts_remark(scanner->at)))) {
            break;
        }
        may_remark |= is_ascii_digit(first) || first == '-';
        record_add(task, record, take_field(scanner, may_remark));
        if (parts_by_blanks(separator)) continue;
        if (*scanner->at != separator) break;
        scanner->at++;
    }
    if (separator == SEPARATOR_BLANKS) join_date(record);
    scanner->at += strcspn(scanner->at, "\n");
    if (*scanner->at == '\n') scanner->at++;
    scanner->line++;
    return true;
}

/* A line counts if it has two values, and double if it has no text beside them. */
static int separator_score(Task *task, Scanner scanner) {
    Record record = {0};
    int score = 0;
    int rows = 0;
    while (rows < SAMPLED_ROWS && scanner.line < SAMPLED_LINES &&
           record_next(task, &scanner, &record)) {
        size_t kinds[CELL_KINDS] = {0};
        for (size_t i = 0; i < record.fields.count && !record.comment; i++) {
            kinds[cell_read(record.fields.items[i], 0).kind]++;
        }
        const size_t values = record.fields.count - kinds[CELL_EMPTY] - kinds[CELL_TEXT];
        rows += kinds[CELL_NUMBER] > 0;
        if (kinds[CELL_NUMBER] > 0 && values >= 2) score += kinds[CELL_TEXT] == 0 ? 2 : 1;
    }
    ARRAY_FREE(task, &record.fields);
    return score;
}

Scanner scanner_for(Task *task, const char *text) {
    Scanner best = {text, 1, ',', brackets_of(text), false};
    const char *hint = text + (*text == '"' ? 1 : 0);
    if (starts_in_any_case(hint, "sep=", 4) && is_one_of(hint[4], "\t;|, ")) {
        best.separator = hint[4];
        return best;
    }
    /* In a tie the earlier wins. Tabs that only line up columns are read as blanks. */
    const char candidates[] = {';', '\t', '|', ',', SEPARATOR_BLANKS};
    int best_score = 0;
    for (size_t i = 0; i < COUNT(candidates); i++) {
        const Scanner candidate = {text, 1, candidates[i], best.brackets, false};
        const int score = separator_score(task, candidate);
        /* "1;2,5" splits at its comma too, and "1, 2, 3" at its blanks. */
        if (score > best_score + (candidates[i] == ',' ? best_score / 2 : 0)) {
            best = candidate;
            best_score = score;
        }
    }
    return best;
}

const char *field_text(Task *task, TextSlice field) {
    if (slice_length(field) > LONGEST_FIELD_TEXT) {
        field.end = field.start + LONGEST_FIELD_TEXT;
        while (((unsigned char)*field.end & 0xC0U) == 0x80) {
            field.end--;
        }
    }
    char *text = NEW(task, char, slice_length(field) + 1);
    size_t length = 0;
    for (const char *at = field.start; at < field.end; at++) {
        if (at[0] == '"' && at + 1 < field.end && at[1] == '"') at++;
        text[length++] = (char)((unsigned char)*at < ' ' ? ' ' : *at);
    }
    return text;
}
