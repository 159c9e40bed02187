/* Numbers as text, with a decimal point whatever the locale. */
#ifndef RELIEF_BASE_NUMBER_H
#define RELIEF_BASE_NUMBER_H

#include "base/task.h"

#include <stddef.h>

typedef ARRAY(double) Numbers;

typedef struct {
    char text[32];
} NumberText;

/* As "%.*g", for 1 to 17 digits. Zero has no sign, and neither has "nan". */
NumberText number_text(double value, int digits);

typedef struct {
    NumberText low, high;
} EndsText;

/* The ends of a range, with the fewest digits, from three on, that give each to a hundredth of the
 * width. Below a million they have no exponent: 7003 and 7007, not 7e+03 and 7.01e+03. */
EndsText number_text_of_ends(double low, double high);

/* Reads a sign, digits, a point and an exponent, as in "-1.5e3". Returns how many characters
 * it took: 0 if the text does not start with a number. */
size_t number_read(const char *text, double *value);

/* Sorts in ascending order. None may be NaN. */
void numbers_sort(double *numbers, size_t count);

#endif
