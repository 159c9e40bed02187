#include "data/read/cell.h"

#include "base/ascii.h"
#include "base/number.h"
#include "data/read/date.h"

#include <math.h>
#include <string.h>

enum { LONGEST_NUMBER = 400, GROUP = 3, MOST_MARKS = 8, LONGEST_UNIT = 16 };

static const char MISSING[] = "na n/a n.a. nan -nan null none nil missing - -- --- – — ? . * "
                              "inf -inf +inf infinity -infinity <na> nat ";
static const char SPREADSHEET_ERRORS[] = "#n/a #nv #div/0! #num! #value! #zahl! #wert! ";

/* A number's digits, and where its marks stood among them. */
typedef struct {
    char digits[LONGEST_NUMBER + 1];
    size_t count;
    struct {
        char sign; /* ',' or '.', or ' ' for any that can only group */
        size_t place;
    } marks[MOST_MARKS];
    size_t mark_count;
} Digits;

size_t blank_length(const char *at) {
    const unsigned char *byte = (const unsigned char *)at;
    if (byte[0] < 0x80) return byte[0] == ' ' || byte[0] == '\t' || byte[0] == '\f';
    if (byte[0] == 0xC2) return byte[1] == 0xA0 ? 2 : 0;
    if (byte[0] == 0xE3) return byte[1] == 0x80 && byte[2] == 0x80 ? 3 : 0;
    if (byte[0] != 0xE2 || byte[1] != 0x80) return 0;
    return byte[2] <= 0x8F || byte[2] == 0xAF ? 3 : 0;
}

TextSlice slice_trimmed(TextSlice slice) {
    while (slice.start < slice.end && blank_length(slice.start) > 0) {
        slice.start += blank_length(slice.start);
    }
    while (slice.start < slice.end) {
        const char *last = slice.end - 1;
        while (last > slice.start && ((unsigned char)*last & 0xC0U) == 0x80) {
            last--;
        }
        if (blank_length(last) == 0) break;
        slice.end = last;
    }
    return slice;
}

static bool starts_with(TextSlice slice, const char *word, size_t length) {
    return slice_length(slice) >= length && starts_in_any_case(slice.start, word, length);
}

bool slice_starts(TextSlice slice, const char *word) {
    return starts_with(slice, word, strlen(word));
}

bool slice_is_among(TextSlice slice, const char *words) {
    for (size_t length = 0; *words != '\0'; words += length + 1) {
        length = strcspn(words, " ");
        if (length == slice_length(slice) && starts_with(slice, words, length)) return true;
    }
    return false;
}

/* Takes one of some signs, given with a space after each, from the start. */
static bool take(TextSlice *slice, const char *signs) {
    for (size_t length = 0; *signs != '\0'; signs += length + 1) {
        length = strcspn(signs, " ");
        if (!starts_with(*slice, signs, length)) continue;
        slice->start += length;
        return true;
    }
    return false;
}

static bool take_spaced(TextSlice *slice, const char *signs) {
    *slice = slice_trimmed(*slice);
    const bool taken = take(slice, signs);
    *slice = slice_trimmed(*slice);
    return taken;
}

static char take_mark(TextSlice *slice) {
    const char first = *slice->start;
    if (take(slice, ", . ")) return first;
    if (take(slice, "． ")) return '.';
    TextSlice rest = {slice->start + blank_length(slice->start), slice->end};
    if (rest.start == slice->start && !take(&rest, "' ’ ")) return 0;
    if (rest.start >= rest.end || !is_ascii_digit(*rest.start)) return 0;
    *slice = rest;
    return ' ';
}

static void take_digits(TextSlice *slice, Digits *digits) {
    digits->count = digits->mark_count = 0;
    while (slice->start < slice->end && digits->count < LONGEST_NUMBER &&
           digits->mark_count < MOST_MARKS) {
        if (is_ascii_digit(*slice->start)) {
            digits->digits[digits->count++] = *slice->start++;
            continue;
        }
        const unsigned char *byte = (const unsigned char *)slice->start;
        if (byte[0] == 0xEF && byte[1] == 0xBC && byte[2] >= 0x90 && byte[2] <= 0x99) {
            digits->digits[digits->count++] = (char)('0' + byte[2] - 0x90); /* full width */
            slice->start += 3;
            continue;
        }
        const char sign = take_mark(slice);
        if (sign == 0) break;
        digits->marks[digits->mark_count].sign = sign;
        digits->marks[digits->mark_count++].place = digits->count;
    }
}

/* Whether the first `count` marks are alike, and part the digits before `end` into thousands. */
static bool groups_thousands(const Digits *digits, size_t count, size_t end) {
    for (size_t i = 0; i < count; i++) {
        if (digits->marks[i].sign != digits->marks[0].sign ||
            digits->marks[i].place + GROUP * (count - i) != end) {
            return false;
        }
    }
    return count == 0 || (digits->marks[0].place > 0 && digits->marks[0].place <= GROUP &&
                          digits->digits[0] != '0');
}

/* Finds how many digits stand before the decimal mark, and notes what the marks show. */
static bool place_point(const Digits *digits, char grouping, CellValue *cell, size_t *whole) {
    *whole = digits->count;
    const size_t count = digits->mark_count;
    if (count == 0) return true;
    const char last = digits->marks[count - 1].sign;
    const bool all_group = groups_thousands(digits, count, digits->count);
    if (all_group && count == 1 && last != ' ') cell->doubtful = last;
    if (all_group && (cell->doubtful == 0 || last == grouping)) {
        if (cell->doubtful == 0) cell->grouping = last;
        return true;
    }
    *whole = digits->marks[count - 1].place;
    if (cell->doubtful == 0) cell->decimal = last;
    if (count > 1) cell->grouping = digits->marks[0].sign;
    return last != ' ' && cell->grouping != last && groups_thousands(digits, count - 1, *whole);
}

static long take_exponent(TextSlice *slice) {
    TextSlice rest = *slice;
    if (!take(&rest, "e d ")) return 0;
    const bool negative = take(&rest, "- − ");
    if (!negative) take(&rest, "+ ");
    long exponent = 0;
    for (; rest.start < rest.end && is_ascii_digit(*rest.start); *slice = rest) {
        if (exponent < 9999) exponent = 10 * exponent + (*rest.start - '0');
        rest.start++;
    }
    return negative ? -exponent : exponent;
}

static double digits_value(const Digits *digits, long exponent) {
    char text[LONGEST_NUMBER + 16];
    char *at = (char *)memcpy(text, digits->digits, digits->count) + digits->count;
    *at++ = 'e';
    *at++ = exponent < 0 ? '-' : '+';
    for (long unit = 100000; unit > 0; unit /= 10) {
        *at++ = (char)('0' + (exponent < 0 ? -exponent : exponent) / unit % 10);
    }
    *at = '\0';
    double value = NAN;
    number_read(text, &value);
    return value;
}

static bool starts_word(const char *at) {
    const TextSlice rest = {at, at + strcspn(at, " \n")};
    return is_ascii_letter(*at) ||
           ((unsigned char)*at >= 0xC0 && !slice_starts(rest, "±") && !slice_starts(rest, "×") &&
            !slice_starts(rest, "–") && !slice_starts(rest, "−") && blank_length(at) == 0);
}

/* As in "mm", "°C", "m/s^2" or "deg C". A digit must be an exponent, which "1h30" has not. */
static bool is_unit(TextSlice text) {
    if (text.start == text.end || slice_length(text) > LONGEST_UNIT || !starts_word(text.start) ||
        slice_is_among(text, "st nd rd th e am pm ") || month_named(text) > 0) {
        return false;
    }
    for (const char *at = text.start + 1; at < text.end; at++) {
        const bool exponent =
            at[-1] == '^' || at[-1] == '-' || (at[-1] == 'm' && (*at == '2' || *at == '3'));
        if (is_ascii_digit(*at) ? !exponent : strchr(",;|\t\"()", *at) != NULL) return false;
    }
    return true;
}

/* A number as spreadsheets and word processors dress it: "−1.234,5", "($12)", "15 %". */
static bool read_dressed(TextSlice text, char grouping, CellValue *cell) {
    static const char CURRENCIES[] = "$ € £ ¥ ";
    const bool bracketed = take_spaced(&text, "( ");
    const bool priced = take_spaced(&text, CURRENCIES);
    bool negative = take_spaced(&text, "- − – ‑ － ");
    if (!negative) take_spaced(&text, "+ ");
    if (!priced) take_spaced(&text, CURRENCIES);
    Digits digits;
    take_digits(&text, &digits);
    size_t whole = 0;
    if (digits.count == 0 || !place_point(&digits, grouping, cell, &whole)) return false;
    long exponent = take_exponent(&text) - (long)(digits.count - whole);
    if (!negative) negative = take_spaced(&text, "- "); /* as in ledgers */
    if (take_spaced(&text, "% ")) exponent -= 2;
    take_spaced(&text, CURRENCIES);
    if (bracketed && (negative || !take_spaced(&text, ") "))) return false;
    cell->value = (negative || bracketed ? -1 : 1) * digits_value(&digits, exponent);
    if (is_unit(text)) cell->unit_length = (unsigned char)slice_length(text);
    return slice_length(text) == cell->unit_length && isfinite(cell->value);
}

/* Digits with a sign and a point, as nearly all cells are. */
static bool read_plain(TextSlice text, char grouping, CellValue *cell) {
    const char *first = text.start + (*text.start == '-' ? 1 : 0);
    if (number_read(text.start, &cell->value) != slice_length(text)) return false;
    const char *point = memchr(first, '.', (size_t)(text.end - first));
    if (point == NULL) return isfinite(cell->value);
    const bool doubtful = text.end - point == GROUP + 1 && point > first &&
                          point - first <= GROUP && *first != '0' && is_ascii_digit(point[1]) &&
                          is_ascii_digit(point[2]);
    *(doubtful ? &cell->doubtful : &cell->decimal) = '.';
    return isfinite(cell->value) && grouping != '.';
}

CellValue cell_read(TextSlice text, char grouping) {
    const CellValue empty = {.value = NAN, .kind = CELL_EMPTY};
    if (text.start == text.end) return empty;
    CellValue cell = {.kind = CELL_NUMBER};
    if (read_plain(text, grouping, &cell)) return cell;
    DateReadings date;
    if (date_read(text, &date)) return (CellValue){.value = NAN, .kind = CELL_DATE};
    cell = (CellValue){.kind = CELL_NUMBER};
    if (read_dressed(text, grouping, &cell)) return cell;
    if (slice_is_among(text, MISSING) || slice_is_among(text, SPREADSHEET_ERRORS)) return empty;
    cell = (CellValue){.value = clock_read(text), .kind = CELL_CLOCK};
    if (!isnan(cell.value)) return cell;
    cell = (CellValue){.value = month_named(text), .kind = CELL_MONTH};
    return cell.value > 0 ? cell : (CellValue){.value = NAN, .kind = CELL_TEXT};
}
