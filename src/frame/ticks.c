#include "frame/ticks.h"

#include "base/number.h"
#include "frame/frame.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_STEPS = 2000, LOWEST_RUNG = -900, HIGHEST_RUNG = 924 };

/* The share of a step by which rounding may put a tick outside its range. */
static const double SLACK = 1e-7;

static int decade_of(int rung) {
    return rung >= 0 ? rung / 3 : -((2 - rung) / 3);
}

/* Dividing by an exact power makes 3 steps of 0.1 the same number as a typed 0.3. */
static double decimal_multiple(double multiple, int rung) {
    const int decade = decade_of(rung);
    const int place = rung - 3 * decade;
    const double digits = multiple * (place == 2 ? 5 : place + 1);
    return decade >= 0 ? digits * pow(10, decade) : digits / pow(10, -decade);
}

static int decimal_rung(double least_step) {
    int rung = (int)clamp(3 * floor(log10(least_step)), LOWEST_RUNG, HIGHEST_RUNG - 3);
    for (int i = 0; i < 3 && decimal_multiple(1, rung) < least_step * (1 - SLACK); i++) {
        rung++;
    }
    return rung;
}

/* The multiples of a step that lie in a range. */
typedef struct {
    double first;
    int count;
} Multiples;

static Multiples multiples_in(Range range, double step) {
    const double first = ceil(range.low / step - SLACK);
    const double last = floor(range.high / step + SLACK);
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
        const double low = decimal_multiple(floor(range.low / step + SLACK), rung);
        const double high = decimal_multiple(ceil(range.high / step - SLACK), rung);
        if (high - low <= most_growth * width) return range_with(range_with(range, low), high);
    }
    return range;
}

const char *number_to_tex(Task *task, double value, int digits) {
    NumberText number = number_text(value, digits);
    if (fabs(value) >= 1e6) {
        /* A long row of zeros reads better as a power. */
        for (int few = 1; few <= 3 && few < digits; few++) {
            const NumberText brief = number_text(value, few);
            double read = 0;
            number_read(brief.text, &read);
            if (strcmp(number_text(read, digits).text, number.text) == 0) number = brief;
        }
    }
    char *mark = strchr(number.text, 'e');
    if (!mark) return task_format(task, "%s", number.text);
    const long exponent = strtol(mark + 1, NULL, 10);
    *mark = '\0';
    if (strcmp(number.text + (value < 0), "1") == 0) {
        return task_format(task, "%s10^{%ld}", value < 0 ? "-" : "", exponent);
    }
    return task_format(task, "%s{\\times}10^{%ld}", number.text, exponent);
}

static double magnitude_of(Range range) {
    return greater(fabs(range.low), fabs(range.high));
}

/* What to take off each tick of a range so far from zero that they would need seven digits. */
static double offset_of(Range range) {
    if (magnitude_of(range) < 1e5 * range_width(range)) return 0;
    const int rung = 3 * decade_of(decimal_rung(range_width(range)) + 2);
    const double nearest = rint(range_at(range, 0.5) / decimal_multiple(1, rung));
    const bool above = decimal_multiple(nearest, rung) > range.high;
    return decimal_multiple(above && range.low > 0 ? nearest - 1 : nearest, rung);
}

/* The power of ten to take out of ticks that would be mostly zeros. */
static int exponent_of(Range range) {
    const int exponent = (int)clamp(floor(log10(magnitude_of(range)) + 1e-3), -300, 308);
    return exponent >= 5 || exponent < -3 ? exponent : 0;
}

static const char *note_of(Task *task, int exponent, double offset) {
    if (exponent == 0 && offset == 0) return NULL;
    const char *factor = exponent ? task_format(task, "{\\times}10^{%d}", exponent) : "";
    const char *sum = offset != 0 ? number_to_tex(task, offset, 15) : "";
    return task_format(task, "$(%s%s%s)$", factor, offset > 0 ? "+" : "", sum);
}

static Ticks decimal_ticks(Task *task, Range range, int rung) {
    const double offset = offset_of(range);
    const Range rest = {range.low - offset, range.high - offset};
    const int exponent = exponent_of(rest);
    /* Far from zero the ends themselves are rounded. */
    const double blur = lesser(2e-16 * fabs(offset), 0.01 * range_width(range));
    const Multiples multiples = multiples_in(range_padded(rest, blur), decimal_multiple(1, rung));
    Ticks ticks = {.note = note_of(task, exponent, offset)};
    for (int i = 0; i < multiples.count; i++) {
        const double shown = decimal_multiple(multiples.first + i, rung - 3 * exponent);
        PUSH(task, &ticks.list,
             (Tick){offset + decimal_multiple(multiples.first + i, rung),
                    task_format(task, "$%s$", number_to_tex(task, shown, 10))});
    }
    return ticks;
}

static bool suits_pi(Range range) {
    return range_width(range) > PI / 40 && magnitude_of(range) < 1e4 * PI;
}

static bool ends_on_parts(Range range, double parts) {
    return fabs(remainder(range.low / PI * parts, 1)) < SLACK &&
           fabs(remainder(range.high / PI * parts, 1)) < SLACK;
}

/* Into how many parts a rung cuts π: by halving, from thirds where the range ends on those. */
static long parts_of_pi(Range range, int rung) {
    if (rung >= 0) return 1;
    const bool thirds = ends_on_parts(range, 24) && !ends_on_parts(range, 8);
    return (thirds ? 3L : 2L) << (rung < -16 ? 15 : -rung - 1);
}

static double step_in_pi(Range range, int rung) {
    return rung >= 0 ? decimal_multiple(1, rung) : 1 / (double)parts_of_pi(range, rung);
}

static const char *fraction_of_pi(Task *task, long above, long below) {
    if (above == 0) return "$0$";
    for (long factor = 2; factor <= 3; factor++) {
        while (above % factor == 0 && below % factor == 0) {
            above /= factor;
            below /= factor;
        }
    }
    return task_format(task, "$%s%s\\pi%s$", above < 0 ? "-" : "",
                       labs(above) == 1 ? "" : task_format(task, "%ld", labs(above)),
                       below == 1 ? "" : task_format(task, "/%ld", below));
}

static Ticks pi_ticks(Task *task, Range range, int rung) {
    const double step = step_in_pi(range, rung);
    const long parts = parts_of_pi(range, rung);
    const Multiples multiples = multiples_in(range, PI * step);
    Ticks ticks = {0};
    for (int i = 0; i < multiples.count; i++) {
        const double turns = (multiples.first + i) * step;
        PUSH(task, &ticks.list,
             (Tick){PI * turns, fraction_of_pi(task, lround(turns * (double)parts), parts)});
    }
    return ticks;
}

int ticks_rung(Range range, bool in_pi, double parts) {
    const double least_step = range_width(range) / parts;
    if (!in_pi || !suits_pi(range)) return decimal_rung(least_step);
    int rung = -10;
    while (rung < 20 && PI * step_in_pi(range, rung) < least_step * (1 - SLACK)) {
        rung++;
    }
    return rung;
}

Ticks ticks_on_rung(Task *task, Range range, bool in_pi, int rung) {
    return in_pi && suits_pi(range) ? pi_ticks(task, range, rung)
                                    : decimal_ticks(task, range, rung);
}

static bool is_plain_number(const char *text) {
    double value = 0;
    const char *start = text + strspn(text, " ");
    const char *end = start + number_read(start, &value);
    return end[strspn(end, " ")] == '\0';
}

Ticks ticks_as_typed(Task *task, const Definitions *definitions, const Axis *axis, Range range) {
    Ticks ticks = {0};
    for (size_t i = 0; i < axis->ticks.count; i++) {
        const double value = axis->ticks.items[i];
        if (!range_holds(range_padded(range, SLACK * range_width(range)), value)) continue;
        const char *typed = i < axis->tick_texts.count ? axis->tick_texts.items[i] : NULL;
        const char *tex = typed && !is_plain_number(typed)
                              ? formula_to_tex(task, definitions, typed)
                              : number_to_tex(task, value, 15);
        PUSH(task, &ticks.list, (Tick){value, task_format(task, "$%s$", tex)});
    }
    return ticks;
}
