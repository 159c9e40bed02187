#include "formula/special/macdonald.h"

/* Temme's method: the confluent functions U(order + 1/2 + k, 2 order + 1, 2z) by their backward
 * recurrence, scaled by a sum that is known. Its error falls as exp(-2 sqrt(k (|z| + Re z))). */
Macdonald macdonald(double order, Complex z) {
    const double size = cx_abs(z);
    const int count = size < MACDONALD_FAR ? 10 + (int)(280 / greater(size + z.re, 2)) : 16;
    /* Each U is held times k!, and over `growth` to the number of steps, to keep it in range. */
    const double growth = 1 + size / 8;
    Complex later = cx(0, 0);
    Complex current = cx(1, 0);
    Complex sum = current;
    for (int k = count; k > 0; k--) {
        const double shrink = 1 / (k * growth);
        const double above = ((k + 0.5) * (k + 0.5) - order * order) / (k + 1);
        const double weight = ((k - 0.5) * (k - 0.5) - order * order) / k;
        const Complex earlier = cx_sub(cx_mul(cx_scale(cx_shift(z, k), 2 * shrink), current),
                                       cx_scale(later, above * shrink));
        later = cx_scale(current, 1 / growth);
        current = earlier;
        sum = cx_add(current, cx_scale(sum, weight * shrink));
    }
    const Complex step = cx_scale(cx_div(later, current), order * order - 0.25);
    return (Macdonald){cx_div(current, sum), cx_div(cx_add(cx_shift(z, order + 0.5), step), z)};
}
