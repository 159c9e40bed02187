/* Reads the value of an option: numbers, lengths, ranges, lists and choices. Every number may be
 * a constant formula. A wrong value is rejected with a message that names the option. */
#ifndef RELIEF_FIGURE_VALUE_H
#define RELIEF_FIGURE_VALUE_H

#include "figure/options.h"

typedef struct {
    Task *task;
    const Definitions *definitions;
    const char *name;  /* of the option, as in "--view" */
    const char *form;  /* as in "A,B" */
    const char *whole; /* the option's value */
    const char *text;  /* the part of it to read, trimmed */
} Value;

typedef ARRAY(Value) Values;

Value value_of(Task *task, const Definitions *definitions, Key key, const char *text);

/* The message starts with the option and its value. */
_Noreturn void value_reject(Value value, const char *format, ...) PRINTF_LIKE(2);

/* Splits at the separators outside brackets, or inside one pair around the whole, as in [1, 2].
 * An empty part stays. */
Values value_split(Value value, char separator);

/* As value_split, but rejects an empty part, and fewer than `least` or more than `most`. */
Values value_parts(Value value, char separator, size_t least, size_t most);

/* Whether the value is this lower-case word, in any letter case. */
bool value_is(Value value, const char *word);

/* The place of the value among the words of the option's form, as in "box|origin|none". */
int value_choice(Value value);
bool value_switch(Value value);

/* All of these are finite. */
double value_finite(Value value);
double value_within(Value value, Range allowed);
double value_share(Value value);   /* from 0 to 1, or from 0% to 100% */
double value_degrees(Value value); /* a ° after it changes nothing */
int value_whole(Value value, int least, int most);

/* In pt. A bare number counts as pt, unless `needs_unit`. */
double value_length(Value value, Range allowed, bool needs_unit);

/* A:B, or as other programs have it: A..B, [A, B], [A:B], [A B]. */
Interval value_interval(Value value);

/* Whether it has the form of the steps below. */
bool value_has_steps(Value value);

/* The numbers of "A:B:STEP", or of "A:B" or "A..B", which step by 1, up to `most` of them. */
Numbers value_steps(Value value, size_t most);

/* A list of numbers and of stepped ranges, in the order given, with a formula for each. */
typedef struct {
    Numbers numbers;
    ARRAY(const char *) texts;
} List;

List value_list(Value value, size_t most);

#endif
