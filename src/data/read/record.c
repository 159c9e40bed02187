#include "data/read/record.h"

#include "base/ascii.h"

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
    const Slice word = {at, at + strcspn(at, " \t\n,;|")};
    return cell_read(word, 0).kind == CELL_EMPTY ? 0 : strspn(at, "#");
}

/* The length of a quotation mark, straight or curled. */
static size_t quote_length(const char *at) {
    if (*at == '"' || *at == '\'') return 1;
    const unsigned char *byte = (const unsigned char *)at;
    return byte[0] == 0xE2 && byte[1] == 0x80 && byte[2] >= 0x98 && byte[2] <= 0x9E ? 3 : 0;
}

/* A quote counts only if one like it closes the field. Only '"' may hold a line end. */
static bool take_quoted(Scanner *scanner, Slice *field) {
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
        *field = (Slice){open + length, at};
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
static Slice take_field(Scanner *scanner, bool may_remark) {
    Slice field = {scanner->at, scanner->at};
    if (!take_quoted(scanner, &field)) {
        const char *at = scanner->at;
        while (is_ascii_digit(*at) ||
               !(ends_field(at, scanner->separator) || (may_remark && starts_remark(at)))) {
            at++;
        }
        field.end = scanner->at = at;
    }
    return slice_trimmed(field);
}

bool record_next(Task *task, Scanner *scanner, Record *record) {
    if (*scanner->at == '\0') return false;
    const char separator = scanner->separator;
    record->start = *scanner;
    record->fields.count = 0;
    scanner->at = skip_blanks(scanner->at, separator);
    const size_t sign = comment_sign_length(scanner->at);
    record->comment = sign > 0;
    scanner->at += sign;
    bool may_remark = false;
    while (record->fields.count < MOST_FIELDS) {
        scanner->at = skip_blanks(scanner->at, separator);
        const char first = *scanner->at;
        if (parts_by_blanks(separator) &&
            (ends_line(first) || (may_remark && starts_remark(scanner->at)))) {
            break;
        }
        may_remark |= is_ascii_digit(first) || first == '-';
        const Slice field = take_field(scanner, may_remark);
        PUSH(task, &record->fields, field);
        if (parts_by_blanks(separator)) continue;
        if (*scanner->at != separator) break;
        scanner->at++;
    }
    if (record->fields.count == MOST_FIELDS) {
        task_reject(task, "line %u of the data has more cells than the limit of %d",
                    (unsigned)record->start.line, MOST_FIELDS - 1);
    }
    scanner->at += strcspn(scanner->at, "\n");
    if (*scanner->at == '\n') scanner->at++;
    scanner->line++;
    return true;
}

/* A line counts if it has two numbers, and double if it has no text beside them. */
static int separator_score(Task *task, const char *text, char separator) {
    Scanner scanner = {text, 1, separator};
    Record record = {0};
    int score = 0;
    int rows = 0;
    while (rows < SAMPLED_ROWS && scanner.line < SAMPLED_LINES &&
           record_next(task, &scanner, &record)) {
        size_t kinds[3] = {0};
        for (size_t i = 0; i < record.fields.count && !record.comment; i++) {
            kinds[cell_read(record.fields.items[i], 0).kind]++;
        }
        rows += kinds[CELL_NUMBER] > 0;
        if (kinds[CELL_NUMBER] >= 2) score += kinds[CELL_TEXT] == 0 ? 2 : 1;
    }
    ARRAY_FREE(task, &record.fields);
    return score;
}

char record_separator(Task *task, const char *text) {
    const char *hint = text + (*text == '"' ? 1 : 0);
    if (slice_starts((Slice){hint, hint + strcspn(hint, "\n")}, "sep=") && hint[4] != '\0' &&
        strchr("\t;|, ", hint[4]) != NULL) {
        return hint[4];
    }
    /* In a tie the earlier wins. Tabs that only line up columns are read as blanks. */
    const char candidates[] = {';', '\t', '|', ',', SEPARATOR_BLANKS};
    char best = ',';
    int best_score = 0;
    for (size_t i = 0; i < COUNT(candidates); i++) {
        const int score = separator_score(task, text, candidates[i]);
        /* "1;2,5" splits at its comma too, and "1, 2, 3" at its blanks. */
        if (score > best_score + (candidates[i] == ',' ? best_score / 2 : 0)) {
            best = candidates[i];
            best_score = score;
        }
    }
    return best;
}
