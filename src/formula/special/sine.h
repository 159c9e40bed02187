/* Sine and cosine together, inline, and within 2 ulp. */
#ifndef RELIEF_FORMULA_SPECIAL_SINE_H
#define RELIEF_FORMULA_SPECIAL_SINE_H

#include "base/geometry.h"

typedef struct {
    double sine, cosine;
} Wave;

static inline Wave wave_at(double x) {
    if (!(fabs(x) < 1e5)) return (Wave){sin(x), cos(x)};
    /* pi/2 in three parts, of which the first two give exact products. */
    const int quarters = (int)(x * (2 / PI) + copysign(0.5, x));
    const double a = x - quarters * 0x1.921fb54400000p+0 - quarters * 0x1.0b4611a600000p-34 -
                     quarters * 0x1.3198a2e037073p-69;
    /* Taylor's series, grouped so that the multiplications need not wait for one another. */
    const double s = a * a;
    const double s2 = s * s;
    const double s4 = s2 * s2;
    const double odd = (-1.0 / 6 + s * (1.0 / 120)) + s2 * (-1.0 / 5040 + s * (1.0 / 362880)) +
                       s4 * ((-1.0 / 39916800 + s * (1.0 / 6227020800)) +
                             s2 * (-1.0 / 1307674368000 + s * (1.0 / 355687428096000)));
    const double even = (-1.0 / 2 + s * (1.0 / 24)) + s2 * (-1.0 / 720 + s * (1.0 / 40320)) +
                        s4 * ((-1.0 / 3628800 + s * (1.0 / 479001600)) +
                              s2 * (-1.0 / 87178291200 + s * (1.0 / 20922789888000)));
    const double sine = a + a * s * odd;
    const double cosine = 1 + s * even;
    const double turns[] = {sine, cosine, -sine, -cosine, sine};
    const unsigned turn = (unsigned)quarters % 4;
    return (Wave){turns[turn], turns[turn + 1]};
}

#endif
