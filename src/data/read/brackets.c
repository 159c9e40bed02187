#include "data/read/brackets.h"

#include "base/ascii.h"

enum { SAMPLED_LINES = 50 };

static const char OPENERS[] = "([{";
static const char CLOSERS[] = ")]}";

/* The first opening bracket of a line, if nothing comes before it but a quote or a name, as in "a =
 * array(" or "P1("; else NULL. */
static const char *leading_opener(const char *at) {
    const char *opener = at + strspn(at, " \t,;\"");
    if (is_one_of(*opener, OPENERS)) return opener;
    while (is_ascii_letter(*opener) || is_one_of(*opener, "_.") ||
           (opener > at && is_ascii_digit(*opener) && !is_ascii_digit(*at))) {
        opener++;
    }
    const bool called = opener - at >= 5 && memcmp(opener - 5, "array", 5) == 0;
    const bool point_name =
        *at >= 'A' && *at <= 'Z' && at + 1 + strspn(at + 1, "0123456789") == opener;
    if ((called || point_name) && *opener == '(') return opener;
    if (strncmp(at, "coordinates {", 13) == 0) return opener + 1;
    opener += strspn(opener, " ");
    if (*opener != '=') return NULL;
    opener += 1 + strspn(opener + 1, " ");
    if (strncmp(opener, "np.", 3) == 0) opener += 3;
    if (strncmp(opener, "array", 5) == 0) opener += 5;
    return is_one_of(*opener, OPENERS) ? opener : NULL;
}

static const char *past_openers(const char *opener) {
    return opener + strspn(opener, "([{ \t\n");
}

static bool starts_number(const char *at) {
    return is_ascii_digit(at[strspn(at, "+-.\"'")]) || starts_in_any_case(at, "nan", 3);
}

/* A ledger's "(3)" is alone in its brackets; and its "(1,5)" has the rest of its row outside them,
 * or after a semicolon or a tab. */
static bool is_negative_amount(const char *first, const char *end) {
    const char *after = end + strspn(end, ")]},; \t\"");
    if (first + strcspn(first, ",;| \t\n") >= end || is_ascii_digit(*after) || *after == '-') {
        return true;
    }
    return *end == ')' && is_one_of(end[1], ";\t") && end[2] == '(' &&
           first + strcspn(first, "; ") > end;
}

Brackets brackets_of(const char *text) {
    const char *at = text;
    for (int line = 0; line < SAMPLED_LINES && *at != '\0'; line++) {
        const char *opener = leading_opener(at);
        const char *first = opener != NULL ? past_openers(opener) : at;
        if (opener != NULL && starts_number(first)) {
            const char *end = first + strcspn(first, CLOSERS);
            if (is_negative_amount(first, end)) return BRACKETS_NONE;
            const bool single = *opener == '[' && opener + 1 + strcspn(opener + 1, OPENERS) > end &&
                                end[strcspn(end, "[")] == '\0';
            return single ? BRACKETS_AROUND_ALL : BRACKETS_AROUND_ROWS;
        }
        if (is_ascii_digit(*at) && is_ascii_digit(at[strcspn(at, "\n") - 1])) break;
        at += strcspn(at, "\n");
        at += *at == '\n';
    }
    return BRACKETS_NONE;
}

static void skip_to(Scanner *scanner, const char *end) {
    for (; scanner->at < end; scanner->at++) {
        scanner->line += *scanner->at == '\n';
    }
}

static TextSlice unquoted(TextSlice field) {
    const bool quoted =
        slice_length(field) > 1 && is_one_of(*field.start, "\"'") && field.end[-1] == *field.start;
    return quoted ? (TextSlice){field.start + 1, field.end - 1} : field;
}

/* In brackets of its own a row may run over several lines, as numpy prints it. Where one pair holds
 * all, as in MATLAB, a semicolon or the line's end ends it. */
static void take_fields(Task *task, Scanner *scanner, Record *record) {
    const bool own = scanner->brackets == BRACKETS_AROUND_ROWS;
    const char *ends = own ? CLOSERS : "];\n";
    while (*scanner->at != '\0' && !is_one_of(*scanner->at, ends)) {
        TextSlice field = {scanner->at, scanner->at};
        while (*field.end != '\0' && *field.end != '\n' && *field.end != scanner->separator &&
               !is_one_of(*field.end, ends)) {
            field.end++;
        }
        record_add(task, record, unquoted(slice_trimmed(field)));
        scanner->at =
            field.end + (*field.end == scanner->separator && !is_one_of(*field.end, ends));
        skip_to(scanner, scanner->at + strspn(scanner->at, own ? " \t\n" : " \t"));
    }
}

bool brackets_take_row(Task *task, Scanner *scanner, Record *record) {
    const char *opener = leading_opener(scanner->at);
    if (opener == NULL && !scanner->inside) return false;
    skip_to(scanner,
            opener != NULL ? past_openers(opener) : scanner->at + strspn(scanner->at, " \t"));
    record->start.line = scanner->line;
    record->comment = is_one_of(*scanner->at, "%#");
    if (record->comment) scanner->at += strcspn(scanner->at, "\n");
    take_fields(task, scanner, record);
    const char *rest = scanner->at + strspn(scanner->at, ")]},; \t\"");
    scanner->inside = scanner->brackets == BRACKETS_AROUND_ALL &&
                      memchr(scanner->at, ']', (size_t)(rest - scanner->at)) == NULL;
    for (int line = 0; line < 2 && *rest == '\n' && is_one_of(rest[strspn(rest, " \t\n")], CLOSERS);
         line++) {
        rest += strspn(rest, " \t\n");
        rest += strspn(rest, ")]},; \t");
        scanner->inside = false;
    }
    skip_to(scanner, rest + (*rest == '\n'));
    return true;
}
