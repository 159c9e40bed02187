#include "frame/ticks.h"

#include "base/number.h"
#include "base/rounding.h"

#include <stdlib.h>
#include <string.h>

#define LANDMARK_SLACK 1e-5 /* of the range; a summit is found no more closely */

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
    return fabs(remainder(range.low / PI * parts, 1)) < STEP_SLACK &&
           fabs(remainder(range.high / PI * parts, 1)) < STEP_SLACK;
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
    while (rung < 20 && PI * step_in_pi(range, rung) < least_step * (1 - STEP_SLACK)) {
        rung++;
    }
    return rung;
}

Ticks ticks_on_rung(Task *task, Range range, bool in_pi, int rung) {
    return in_pi && suits_pi(range) ? pi_ticks(task, range, rung)
                                    : decimal_ticks(task, range, rung);
}

/* The whole number of units that a value is, or NAN. */
static double count_of(double value, double unit, double slack) {
    const double count = rint(value / unit);
    return fabs(count * unit - value) <= slack ? count : NAN;
}

Tick tick_at_landmark(Task *task, double value, Range range) {
    const double slack = LANDMARK_SLACK * range_width(range);
    if (!range_holds(range_padded(range, slack), value)) return (Tick){0};
    const int rung = 3 * decade_of(decimal_rung(range_width(range) / 100));
    const double steps = count_of(value, decimal_multiple(1, rung), slack);
    if (!isnan(steps)) {
        const double round = decimal_multiple(steps, rung);
        return (Tick){round, task_format(task, "$%s$", number_to_tex(task, round, 10))};
    }
    if (fabs(value) > 10) return (Tick){0};
    for (long below = 1; below <= 6; below++) {
        const double above = count_of(value, 1 / (double)below, slack);
        const double turns = count_of(value, PI / (double)below, slack);
        if (!isnan(above)) {
            return (Tick){value, task_format(task, "$%ld/%ld$", lround(above), below)};
        }
        if (!isnan(turns)) return (Tick){value, fraction_of_pi(task, lround(turns), below)};
    }
    const double square = count_of(value * value, 1, 2 * fabs(value) * slack);
    if (isnan(square)) return (Tick){0};
    return (Tick){value,
                  task_format(task, "$%s\\sqrt{%ld}$", value < 0 ? "-" : "", lround(square))};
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
        if (!range_holds(range_padded(range, STEP_SLACK * range_width(range)), value)) continue;
        const char *typed = i < axis->tick_texts.count ? axis->tick_texts.items[i] : NULL;
        const char *tex = typed && !is_plain_number(typed)
                              ? formula_to_tex(task, definitions, typed)
                              : number_to_tex(task, value, 15);
        PUSH(task, &ticks.list, (Tick){value, task_format(task, "$%s$", tex)});
    }
    return ticks;
}
