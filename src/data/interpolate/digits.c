#include "data/interpolate/digits.h"

#include "base/number.h"

enum { MOST_DIGITS = 6, FEWEST_STEPS = 12 };

static double decade_of_number(double number) {
    return floor(log10(fabs(number)) + 1e-12);
}

static bool is_multiple(double number, double step) {
    const double count = number / step;
    return fabs(count - rint(count)) <= 1e-13 * fabs(count);
}

/* Of two whole numbers, by Euclid. */
static double common_divisor(double a, double b) {
    for (int i = 0; i < 100 && b > 0; i++) {
        const double rest = fmod(a, b);
        a = b;
        b = rest;
    }
    return a;
}

Rounding rounding_of(const double *numbers, size_t count, size_t stride) {
    Rounding rounding = {range_empty(), 0, 1};
    double unit = INFINITY;
    Range known = {1, 1}; /* the decade last seen, and the last digit there */
    double last_digit = 1;
    for (size_t i = 0; i < count; i++) {
        const double size = fabs(numbers[i * stride]);
        rounding.range = range_with(rounding.range, numbers[i * stride]);
        if (!(size > 0)) continue;
        if (size < known.low || size >= known.high) {
            known.low = pow(10, decade_of_number(size));
            known.high = 10 * known.low;
            last_digit = known.low / pow(10, rounding.digits - 1);
        }
        for (; !is_multiple(size, last_digit); last_digit /= 10) {
            if (++rounding.digits > MOST_DIGITS) return (Rounding){0};
        }
        if (isinf(unit)) unit = known.low;
        for (int k = 0; k <= MOST_DIGITS && (unit > size || !is_multiple(size, unit)); k++) {
            unit = lesser(unit / 10, known.low);
        }
    }
    double divisor = 0; /* heights may come in steps of 5, or of a quarter */
    for (size_t i = 0; i < count && divisor != 1 && isfinite(unit); i++) {
        const double units = rint(fabs(numbers[i * stride]) / unit);
        if (units > 0) divisor = units < 1e15 ? common_divisor(units, divisor) : 1;
    }
    rounding.step = divisor > 0 ? divisor * unit : 0;
    return rounding;
}

double rounding_at(const Rounding *rounding, double number) {
    if (!(fabs(number) > 0) || rounding->step == 0) return rounding->step;
    /* A power of ten may be the top of the decade below it. */
    const double decade = decade_of_number(number * (1 - 1e-9));
    return greater(rounding->step, pow(10, decade + 1 - rounding->digits));
}

bool rounding_is_fine(const Rounding *rounding) {
    return rounding->step > 0 && range_width(rounding->range) >= FEWEST_STEPS * rounding->step;
}

void note_unrounding(Task *task, DataTable *table, double step) {
    if (step == 0) return;
    table_guess(task, table,
                task_format(task,
                            "the heights are read as rounded to %s, and those steps are smoothed "
                            "out (--spline exact keeps them)",
                            number_text(step, 6).text));
}
