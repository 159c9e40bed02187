/* Interval arithmetic, without outward rounding. Operands are never empty. */
#ifndef RELIEF_FORMULA_TAPE_INTERVAL_H
#define RELIEF_FORMULA_TAPE_INTERVAL_H

#include "formula/tape/instruction.h"

/* An exponential or a wave is sharp over more than this span of its argument. */
#define SHARP_SPAN 3.0

/* A power, root or logarithm is sharp where its argument's size varies by more than this factor. */
#define SHARP_RATIO 8.0

static inline Range interval_all(void) {
    return (Range){-INFINITY, INFINITY};
}

static inline bool interval_is_empty(Range a) {
    return !(a.low <= a.high);
}

/* An end that came out as NaN, as from infinity minus infinity, is open. */
static inline Range interval(double low, double high) {
    return (Range){isnan(low) ? -INFINITY : low, isnan(high) ? INFINITY : high};
}

static inline Range interval_between(double a, double b) {
    if (isunordered(a, b)) return interval_all();
    return (Range){lesser(a, b), greater(a, b)};
}

static inline Range interval_hull(Range a, Range b) {
    return (Range){lesser(a.low, b.low), greater(a.high, b.high)};
}

static inline Range interval_meet(Range a, Range b) {
    return (Range){greater(a.low, b.low), lesser(a.high, b.high)};
}

static inline Range interval_negate(Range a) {
    return (Range){-a.high, -a.low};
}

static inline Range interval_add(Range a, Range b) {
    return interval(a.low + b.low, a.high + b.high);
}

static inline Range interval_subtract(Range a, Range b) {
    return interval(a.low - b.high, a.high - b.low);
}

static inline Range interval_scale(Range a, double factor) {
    return interval_between(times(a.low, factor), times(a.high, factor));
}

static inline Range interval_multiply(Range a, Range b) {
    return interval_hull(interval_scale(a, b.low), interval_scale(a, b.high));
}

static inline Range interval_abs(Range a) {
    return (Range){greater(greater(a.low, -a.high), 0), greater(-a.low, a.high)};
}

static inline Range interval_square(Range a) {
    const Range size = interval_abs(a);
    return (Range){size.low * size.low, size.high * size.high};
}

static inline Range interval_hypot(Rect z) {
    const Range x = interval_abs(z.x);
    const Range y = interval_abs(z.y);
    return (Range){cx_abs(cx(x.low, y.low)), cx_abs(cx(x.high, y.high))};
}

/* Whether a guard with this range may change branch, or touch zero. */
static inline bool interval_may_branch(Range a, bool stepped) {
    if (!(a.low < a.high)) return false;
    return stepped ? ceil(a.low) <= a.high : range_holds(a, 0);
}

Range interval_divide(Range a, Range b);

/* The cosine in x, and the sine in y. */
Rect interval_turn(Range angle);

Range interval_angle(Rect z);

/* Records that an operation is singular where a quantity of the given size vanishes. */
void enclosure_note_size(Enclosure *enclosure, Range size);

/* Whether size^exponent is a spike, as for a very high power. */
bool is_steep_power(Range size, double exponent);

Enclosure enclose_real_function(const Function *function, int order, Range x);

/* For the operations with complex results. */
Enclosure enclose_complex(const Instruction *instruction, Rect z, Rect w);

/* A holomorphic function on a box, estimated from its corners. Infinite and sharp for a box that
 * is larger than the function's smooth length. */
Enclosure enclose_by_samples(const Function *function, int order, Rect z);

#endif
