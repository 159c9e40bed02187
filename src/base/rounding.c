#include "base/rounding.h"

enum { MOST_STEPS = 2000, LOWEST_RUNG = -900, HIGHEST_RUNG = 924 };

int decade_of(int rung) {
    return rung >= 0 ? rung / 3 : -((2 - rung) / 3);
}

/* Dividing by an exact power makes 3 steps of 0.1 the same number as a typed 0.3. */
double decimal_multiple(double multiple, int rung) {
    const int decade = decade_of(rung);
    const int place = rung - 3 * decade;
    const double digits = multiple * (place == 2 ? 5 : place + 1);
    return decade >= 0 ? digits * pow(10, decade) : digits / pow(10, -decade);
}

int decimal_rung(double least_step) {
    int rung = (int)clamp(3 * floor(log10(least_step)), LOWEST_RUNG, HIGHEST_RUNG - 3);
    for (int i = 0; i < 3 && decimal_multiple(1, rung) < least_step * (1 - STEP_SLACK); i++) {
        rung++;
    }
    return rung;
}

Multiples multiples_in(Range range, double step) {
    const double first = ceil(range.low / step - STEP_SLACK);
    const double last = floor(range.high / step + STEP_SLACK);
    return (Multiples){first, (int)clamp(last - first + 1, 0, MOST_STEPS)};
}

Numbers round_values(Task *task, Range range, int count) {
    Numbers values = {0};
    if (count < 1 || !(range_width(range) > 0) || !isfinite(range_width(range))) return values;
    int rung = decimal_rung(range_width(range) / count);
    const double fewer = multiples_in(range, decimal_multiple(1, rung)).count;
    const double more = multiples_in(range, decimal_multiple(1, rung - 1)).count;
    if (fewer * more < (double)count * count) rung--;
    const Multiples multiples = multiples_in(range, decimal_multiple(1, rung));
    double previous = -INFINITY;
    for (int i = 0; i < multiples.count; i++) {
        const double value = decimal_multiple(multiples.first + i, rung);
        if (value > previous) PUSH(task, &values, value);
        previous = value;
    }
    return values;
}

Range round_range(Range range) {
    const double most_growth = 1.17;
    const double width = range_width(range);
    if (!(width > 0) || !isfinite(width)) return range;
    const int top = decimal_rung(width / 2);
    for (int rung = top; rung > top - 6; rung--) {
        const double step = decimal_multiple(1, rung);
        const double low = decimal_multiple(floor(range.low / step + STEP_SLACK), rung);
        const double high = decimal_multiple(ceil(range.high / step - STEP_SLACK), rung);
        if (high - low <= most_growth * width) return range_with(range_with(range, low), high);
    }
    return range;
}
