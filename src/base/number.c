#include "base/number.h"

#include "base/ascii.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    EXACT_DIGITS = 15,    /* a double holds any whole number of this many digits */
    EXACT_POWER = 22,     /* and any power of ten up to this */
    DISTINCT_DIGITS = 17, /* no two doubles share this many */
    KEPT_DIGITS = 40,
    LARGEST_EXPONENT = 100000,
};

/* A whole number times a power of ten. */
typedef struct {
    char digits[KEPT_DIGITS + 1];
    int count;
    long exponent;
} Decimal;

NumberText number_text(double value, int digits) {
    if (isnan(value)) return (NumberText){"nan"};
    char local[2 * sizeof(NumberText)] = "";
    (void)snprintf(local, sizeof local, "%.*g", digits, value == 0 ? 0 : value);
    NumberText number = {""};
    size_t length = 0;
    for (const char *c = local; *c != '\0' && length + 1 < sizeof number.text; c++) {
        if (is_ascii_digit(*c) || strchr("+-einf", *c) != NULL) {
            number.text[length++] = *c;
        } else if (length > 0 && number.text[length - 1] != '.') {
            number.text[length++] = '.';
        }
    }
    return number;
}

static bool is_near(NumberText number, double value, double tolerance) {
    double written = value;
    number_read(number.text, &written);
    const bool needless_exponent = fabs(written) < 1e6 && strstr(number.text, "e+") != NULL;
    return !(fabs(written - value) > tolerance) && !needless_exponent;
}

EndsText number_text_of_ends(double low, double high) {
    const double tolerance = low == high ? 1e-6 * fabs(low) : fabs(high - low) / 100;
    for (int digits = 3;; digits++) {
        const EndsText ends = {number_text(low, digits), number_text(high, digits)};
        const bool near = is_near(ends.low, low, tolerance) && is_near(ends.high, high, tolerance);
        if (near || digits == DISTINCT_DIGITS) return ends;
    }
}

static const char *read_digits(const char *at, Decimal *decimal, bool after_point) {
    for (; is_ascii_digit(*at); at++) {
        const bool kept = decimal->count < KEPT_DIGITS;
        if (kept && (decimal->count > 0 || *at != '0')) decimal->digits[decimal->count++] = *at;
        decimal->exponent += (kept ? 0 : 1) - (after_point ? 1 : 0);
    }
    return at;
}

static const char *read_exponent(const char *at, Decimal *decimal) {
    if (*at != 'e' && *at != 'E') return at;
    const char *digit = at + (at[1] == '+' || at[1] == '-' ? 2 : 1);
    if (!is_ascii_digit(*digit)) return at;
    long exponent = 0;
    for (; is_ascii_digit(*digit); digit++) {
        if (exponent < LARGEST_EXPONENT) exponent = 10 * exponent + (*digit - '0');
    }
    decimal->exponent += at[1] == '-' ? -exponent : exponent;
    return digit;
}

static double decimal_value(const Decimal *decimal) {
    if (decimal->count > EXACT_DIGITS || labs(decimal->exponent) > EXACT_POWER) {
        char pointless[2 * KEPT_DIGITS];
        (void)snprintf(pointless, sizeof pointless, "0%se%ld", decimal->digits, decimal->exponent);
        return strtod(pointless, NULL);
    }
    int64_t whole = 0;
    for (int i = 0; i < decimal->count; i++) {
        whole = 10 * whole + (decimal->digits[i] - '0');
    }
    double power = 1;
    for (long i = labs(decimal->exponent); i > 0; i--) {
        power *= 10;
    }
    return decimal->exponent < 0 ? (double)whole / power : (double)whole * power;
}

size_t number_read(const char *text, double *value) {
    const char *at = text + (*text == '+' || *text == '-' ? 1 : 0);
    if (!is_ascii_digit(at[0]) && !(at[0] == '.' && is_ascii_digit(at[1]))) return 0;
    Decimal decimal = {0};
    at = read_digits(at, &decimal, false);
    if (*at == '.') at = read_digits(at + 1, &decimal, true);
    at = read_exponent(at, &decimal);
    *value = *text == '-' ? -decimal_value(&decimal) : decimal_value(&decimal);
    return (size_t)(at - text);
}

static int compare_numbers(const void *first, const void *second) {
    const double a = *(const double *)first;
    const double b = *(const double *)second;
    return (a > b) - (a < b);
}

void numbers_sort(double *numbers, size_t count) {
    if (count > 1) qsort(numbers, count, sizeof *numbers, compare_numbers);
}
