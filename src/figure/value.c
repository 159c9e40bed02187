#include "figure/value.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/suggest.h"
#include "data/read/date.h"

#include <float.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { SHOWN_BYTES = 80, LARGEST_PI_DIVISOR = 24 };

/* Squares of coordinates and of their reciprocals must not overflow. */
#define LARGEST_NUMBER 1e100
/* A range must hold enough doubles to be drawn. */
#define LEAST_RELATIVE_WIDTH (256 * DBL_EPSILON)

static const struct {
    const char *name;
    double points;
} units[] = {{"pt", 1}, {"cm", 72 / 2.54}, {"mm", 7.2 / 2.54}, {"in", 72}};

static bool is_space(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static Value part_of(Value value, const char *start, const char *end) {
    while (start < end && is_space(*start)) {
        start++;
    }
    while (end > start && is_space(end[-1])) {
        end--;
    }
    const size_t size = (size_t)(end - start);
    value.text = memcpy(NEW(value.task, char, size + 1), start, size);
    return value;
}

Value value_of(Task *task, const Definitions *definitions, Key key, const char *text) {
    const Value value = {task, definitions, option_flag(task, key), option_of(key)->about.value,
                         text, text};
    return part_of(value, text, text + strlen(text));
}

void value_reject(Value value, const char *format, ...) {
    char reason[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    const bool bare_switch = strcmp(value.form, "on|off") == 0 && strcmp(value.whole, "on") == 0;
    if (bare_switch) task_reject(value.task, "%s: %s", value.name, reason);
    task_reject(value.task, "%s '%s': %s", value.name,
                shortened(value.task, value.whole, SHOWN_BYTES), reason);
}

static Values split_outside_brackets(Value value, char separator) {
    Values parts = {0};
    const char *start = value.text;
    long depth = 0;
    for (const char *at = start;; at++) {
        if (*at == '(' || *at == '[' || *at == '{') depth++;
        if (*at == ')' || *at == ']' || *at == '}') depth--;
        if (*at != '\0' && (*at != separator || depth > 0)) continue;
        const Value part = part_of(value, start, at);
        PUSH(value.task, &parts, part);
        if (*at == '\0') return parts;
        start = at + 1;
    }
}

/* What one pair of brackets around the whole holds, or else the value itself. */
static Value without_brackets(Value value) {
    long depth = 0;
    for (const char *at = value.text; *at != '\0'; at++) {
        depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
        if (depth > 0) continue;
        return at > value.text && at[1] == '\0' ? part_of(value, value.text + 1, at) : value;
    }
    return value;
}

Values value_split(Value value, char separator) {
    /* In a list of ranges, the brackets of [0, 1] belong to the range. */
    const bool of_ranges =
        separator == ',' && value.form != NULL && strchr(value.form, ':') != NULL;
    const Values inner = split_outside_brackets(without_brackets(value), separator);
    return inner.count > 1 && !of_ranges ? inner : split_outside_brackets(value, separator);
}

Values value_parts(Value value, char separator, size_t least, size_t most) {
    const Values parts = value_split(value, separator);
    bool fits = parts.count >= least && parts.count <= most;
    for (size_t i = 0; i < parts.count; i++) {
        if (parts.items[i].text[0] == '\0') fits = false;
    }
    if (!fits) value_reject(value, "write it as %s %s", value.name, value.form);
    return parts;
}

bool value_is(Value value, const char *word) {
    return starts_in_any_case(value.text, word, strlen(word) + 1);
}

int value_choice(Value value) {
    const Values words = value_split((Value){.task = value.task, .text = value.form}, '|');
    Suggestion suggestion = suggestion_for(value.text, strlen(value.text));
    const char *all = "";
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i].text;
        if (value_is(value, word)) return (int)i;
        suggestion_offer(&suggestion, word);
        const char *joint = i == 0 ? "" : i + 1 < words.count ? ", " : " or ";
        all = task_format(value.task, "%s%s%s", all, joint, word);
    }
    if (suggestion.best == NULL) value_reject(value, "choose %s", all);
    value_reject(value, "choose %s; did you mean %s?", all, suggestion.best);
}

bool value_switch(Value value) {
    if (value_is(value, "yes") || value_is(value, "true")) return true;
    if (value_is(value, "no") || value_is(value, "false")) return false;
    return value_choice(value) == 0;
}

/* In days, as a plot of dates counts them; NaN unless it is written as 2024-03-01. */
static double date_of(const char *text) {
    const bool iso = strlen(text) >= 10 && text[4] == '-' && text[7] == '-';
    return iso ? scale_place(SCALE_DATES, slice_of(text)) : NAN;
}

double value_finite(Value value) {
    if (value.text[0] == '\0') value_reject(value, "a number is missing");
    double number = date_of(value.text);
    if (isnan(number) && value.text[number_read(value.text, &number)] != '\0') {
        number = formula_constant(value.task, value.definitions, value.name, value.text);
    }
    if (!isfinite(number)) value_reject(value, "the number must be finite");
    if (fabs(number) > LARGEST_NUMBER) value_reject(value, "the limit of a number is 1e100");
    return number;
}

double value_within(Value value, Range allowed) {
    const double number = value_finite(value);
    if (!range_holds(allowed, number)) {
        value_reject(value, "the limits are %s and %s", number_text(allowed.low, 9).text,
                     number_text(allowed.high, 9).text);
    }
    return number;
}

/* Cuts off an ending, and returns whether there was one. */
static bool take_ending(Value *value, const char *ending) {
    const size_t size = strlen(value->text);
    if (size < strlen(ending) || strcmp(value->text + size - strlen(ending), ending) != 0) {
        return false;
    }
    *value = part_of(*value, value->text, value->text + size - strlen(ending));
    return true;
}

double value_share(Value value) {
    if (take_ending(&value, "%")) return value_within(value, (Range){0, 100}) / 100;
    return value_within(value, (Range){0, 1});
}

double value_degrees(Value value) {
    if (!take_ending(&value, "°")) (void)take_ending(&value, "deg");
    if (strstr(value.text, "°") != NULL) {
        value_reject(value, "the angles are in degrees already; leave out the °");
    }
    return value_finite(value);
}

int value_whole(Value value, int least, int most) {
    const double number = value_within(value, (Range){least, most});
    if (fabs(number - rint(number)) > 1e-9) value_reject(value, "it must be a whole number");
    return (int)rint(number);
}

static const char *length_text(Task *task, double points) {
    const bool in_cm = points > 1000;
    return task_format(task, "%s %s", number_text(in_cm ? points / 72 * 2.54 : points, 6).text,
                       in_cm ? "cm" : "pt");
}

double value_length(Value value, Range allowed, bool needs_unit) {
    const size_t size = strlen(value.text);
    double length = NAN;
    for (size_t i = 0; i < COUNT(units) && size > 2; i++) {
        const char *unit = value.text + size - 2;
        if (!starts_in_any_case(unit, units[i].name, 2)) continue;
        length = value_finite(part_of(value, value.text, unit)) * units[i].points;
    }
    if (isnan(length)) {
        double number = 0;
        const char *rest = value.text + number_read(value.text, &number);
        const bool other_unit =
            rest != value.text && strlen(rest) == 2 && strstr("px em ex bp pc sp", rest) != NULL;
        if (needs_unit || other_unit) value_reject(value, "give each length in cm, mm, in or pt");
        length = value_finite(value);
    }
    const double slack = 1 + 1e-12; /* for the rounding of a unit */
    if (length * slack < allowed.low || length > allowed.high * slack) {
        value_reject(value, "the limits are %s and %s", length_text(value.task, allowed.low),
                     length_text(value.task, allowed.high));
    }
    return length;
}

static bool mentions_pi(Value value) {
    return strstr(value.text, "pi") != NULL || strstr(value.text, "Pi") != NULL ||
           strstr(value.text, "π") != NULL;
}

/* The value with a colon for the dots or the word between two ends. */
static Value with_colon(Value value) {
    const char *const joints[] = {"...", "..", "…", " to "};
    for (size_t i = 0; i < COUNT(joints) && strchr(value.text, ':') == NULL; i++) {
        const char *joint = strstr(value.text, joints[i]);
        if (joint == NULL) continue;
        value.text = task_format(value.task, "%.*s:%s", (int)(joint - value.text), value.text,
                                 joint + strlen(joints[i]));
    }
    return value;
}

static Values ends_of(Value value) {
    value = with_colon(value);
    const Value inner = without_brackets(value);
    /* Only MATLAB's square brackets part numbers with a space. */
    const char *separators = strchr(value.text, ':') != NULL ? ""
                             : value.text[0] == '['          ? ";, "
                                                             : ";,";
    for (const char *separator = separators; *separator != '\0'; separator++) {
        const Values ends = split_outside_brackets(inner, *separator);
        if (ends.count == 2) return ends;
    }
    return value_parts(value, ':', 2, 2);
}

Interval value_interval(Value value) {
    const Values ends = ends_of(value);
    const Range range = {value_finite(ends.items[0]), value_finite(ends.items[1])};
    if (range.low == range.high) {
        value_reject(value, "the range is empty, since its ends are equal");
    }
    if (range.low > range.high) {
        value_reject(value, "the range is empty; put the lower end first, as in %s:%s",
                     ends.items[1].text, ends.items[0].text);
    }
    const double magnitude = greater(fabs(range.low), fabs(range.high));
    if (range_width(range) < greater(magnitude * LEAST_RELATIVE_WIDTH, 1 / LARGEST_NUMBER)) {
        value_reject(value, "the range is too narrow for the precision of numbers; shift or scale "
                            "the variable in the formula instead");
    }
    return (Interval){.given = true, .in_pi = mentions_pi(value), .range = range};
}

bool value_has_steps(Value value) {
    return split_outside_brackets(without_brackets(with_colon(value)), ':').count > 1 &&
           strchr(value.text, '?') == NULL;
}

Numbers value_steps(Value value, size_t most) {
    value = with_colon(value);
    value.form = "A:B:STEP";
    const Values parts = value_parts(value, ':', 2, 3);
    const double first = value_finite(parts.items[0]);
    const double last = value_finite(parts.items[1]);
    const double step = parts.count == 3 ? value_finite(parts.items[2]) : 1;
    const double steps = floor((last - first) / step + 1e-9);
    if (step == 0 || steps < 0) value_reject(value, "in A:B:STEP the step must lead from A to B");
    if (steps >= (double)most) value_reject(value, "the limit is %zu values", most);
    Numbers numbers = {0};
    for (size_t i = 0; i <= (size_t)steps; i++) {
        const double number = first + (double)i * step;
        /* Without the noise of the sum, -0.3:0.3:0.1 passes through 0 and ends at 0.3. */
        const double digits = 14 + floor(log10(fabs(number) / (fabs(first) + fabs(number))));
        double clean = 0;
        if (digits >= 1) number_read(number_text(number, (int)digits + 1).text, &clean);
        PUSH(value.task, &numbers, fabs(number) < 1e-9 * fabs(step) ? 0 : clean);
    }
    return numbers;
}

static const char *step_text(Task *task, double number, bool in_pi) {
    for (int divisor = 1; in_pi && number != 0 && divisor <= LARGEST_PI_DIVISOR; divisor++) {
        const double multiple = number / PI * divisor;
        if (fabs(multiple - rint(multiple)) > 1e-9 || fabs(multiple) < 0.5) continue;
        const NumberText factor = number_text(rint(fabs(multiple)), 15);
        const char *top = task_format(task, "%s%spi", number < 0 ? "-" : "",
                                      fabs(multiple) < 1.5 ? "" : factor.text);
        return divisor == 1 ? top : task_format(task, "%s/%d", top, divisor);
    }
    return task_format(task, "%s", number_text(number, 15).text);
}

List value_list(Value value, size_t most) {
    Task *task = value.task;
    Values parts = value_split(value, ',');
    if (parts.count > 1 && parts.items[parts.count - 1].text[0] == '\0') parts.count--;
    List list = {0};
    for (size_t i = 0; i < parts.count; i++) {
        const Value part = parts.items[i];
        const bool stepped = value_has_steps(part);
        const Numbers steps = stepped ? value_steps(part, most) : (Numbers){0};
        for (size_t k = 0; k < steps.count; k++) {
            PUSH(task, &list.numbers, steps.items[k]);
            PUSH(task, &list.texts, step_text(task, steps.items[k], mentions_pi(part)));
        }
        if (!stepped) {
            PUSH(task, &list.numbers, value_finite(part));
            PUSH(task, &list.texts, part.text);
        }
        if (list.numbers.count > most) value_reject(value, "the limit is %zu values", most);
    }
    return list;
}
