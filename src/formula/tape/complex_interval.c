/* Each complex operation on boxes. */
#include "formula/tape/interval.h"

#include <float.h>

static Enclosure boxed(Rect z) {
    return (Enclosure){.results = {z.x, z.y}};
}

static Rect rect_multiply(Rect z, Rect w) {
    return (Rect){interval_subtract(interval_multiply(z.x, w.x), interval_multiply(z.y, w.y)),
                  interval_add(interval_multiply(z.x, w.y), interval_multiply(z.y, w.x))};
}

static Rect from_polar(Range size, Range angle) {
    const Rect turn = interval_turn(angle);
    return (Rect){interval_multiply(size, turn.x), interval_multiply(size, turn.y)};
}

/* Angles that cover the box without a jump on the negative real axis. */
static Range unbroken_angle(Rect z) {
    if (z.x.high >= 0) return interval_angle(z);
    const Range opposite = interval_angle((Rect){interval_negate(z.x), interval_negate(z.y)});
    return interval_add(opposite, (Range){PI, PI});
}

static Enclosure enclose_whole_power(Rect z, int n) {
    if (n == 2) {
        return boxed((Rect){interval_subtract(interval_square(z.x), interval_square(z.y)),
                            interval_scale(interval_multiply(z.x, z.y), 2)});
    }
    const Range size = interval_hypot(z);
    const Range sizes = {whole_power(size.low, n), whole_power(size.high, n)};
    const Range angles = interval_scale(unbroken_angle(z), n);
    Enclosure result = boxed(from_polar(sizes, angles));
    result.sharp = is_steep_power(size, n);
    return result;
}

static Enclosure enclose_quotient(Rect z, Rect w) {
    const Range size = interval_hypot(w);
    Enclosure result = boxed((Rect){interval_all(), interval_all()});
    if (size.low > 0) {
        const Range norm = interval_square(size);
        const Rect inverse = {interval_divide(w.x, norm),
                              interval_divide(interval_negate(w.y), norm)};
        result = boxed(rect_multiply(z, inverse));
    }
    enclosure_note_size(&result, size);
    return result;
}

static Enclosure enclose_exp(Rect z) {
    const Enclosure size = enclose_real_function(function_of(FN_EXP), 0, z.x);
    Enclosure result = boxed(from_polar(size.results[0], z.y));
    const bool matters = range_meets(z.x, function_of(FN_EXP)->active);
    result.sharp = size.sharp || (matters && range_width(z.y) > SHARP_SPAN);
    return result;
}

static Enclosure enclose_sqrt(Rect z) {
    const Range size = interval_hypot(z);
    const Range angle = interval_scale(interval_angle(z), 0.5);
    Enclosure result = boxed(from_polar((Range){sqrt(size.low), sqrt(size.high)}, angle));
    enclosure_note_size(&result, size);
    return result;
}

static Enclosure enclose_wave(Rect z, bool cosine) {
    const Enclosure sinh_y = enclose_real_function(function_of(FN_SINH), 0, z.y);
    const Range cosh_y = enclose_real_function(function_of(FN_COSH), 0, z.y).results[0];
    const Rect turn = interval_turn(z.x);
    const Range along = cosine ? turn.x : turn.y;
    const Range across = cosine ? interval_negate(turn.y) : turn.x;
    Enclosure result = boxed(
        (Rect){interval_multiply(along, cosh_y), interval_multiply(across, sinh_y.results[0])});
    result.sharp = sinh_y.sharp || range_width(z.x) > SHARP_SPAN;
    return result;
}

/* How far the tangents at the ends of a step miss the other end. For a parabola this is four
 * times its distance from the chord. */
static double tangent_miss(ComplexTangent from, ComplexTangent to, Complex step) {
    const Complex rise = cx_sub(to.value, from.value);
    return greater(cx_abs(cx_sub(cx_mul(from.slope, step), rise)),
                   cx_abs(cx_sub(cx_mul(to.slope, step), rise)));
}

/* For a box that no cut crosses. */
static Rect sampled_rect(const Function *function, int order, Rect z) {
    const Complex across = cx(range_width(z.x), 0);
    const Complex up = cx(0, range_width(z.y));
    ComplexTangent corners[4];
    Rect hull = rect_empty();
    for (int i = 0; i < 4; i++) {
        const Complex at = cx(i % 2 != 0 ? z.x.high : z.x.low, i >= 2 ? z.y.high : z.y.low);
        if (i % 2 != 0 && across.re == 0) {
            corners[i] = corners[i - 1];
        } else {
            corners[i] =
                i >= 2 && up.im == 0 ? corners[i - 2] : function_at_complex(function, order, at);
        }
        const Complex value = corners[i].value;
        if (!isfinite(value.re + value.im + corners[i].slope.re + corners[i].slope.im)) {
            return (Rect){interval_all(), interval_all()};
        }
        hull = rect_with(hull, (Point){value.re, value.im});
    }
    const double miss =
        greater(tangent_miss(corners[0], corners[1], across),
                tangent_miss(corners[2], corners[3], across)) +
        greater(tangent_miss(corners[0], corners[2], up), tangent_miss(corners[1], corners[3], up));
    hull = rect_padded(hull, 0.5 * miss);
    return (Rect){interval(hull.x.low, hull.x.high), interval(hull.y.low, hull.y.high)};
}

/* Whether a real interval reaches a point at which guards mark the function's singularity. */
static bool holds_guarded_point(const Function *function, Range x) {
    if (function->poles == POLES_AT_ONE) return range_holds(x, 1);
    if (function->poles == POLES_FROM_ZERO_DOWN) return ceil(x.low) <= lesser(x.high, 0);
    return range_holds(x, function->domain.low) || range_holds(x, function->domain.high);
}

Enclosure enclose_by_samples(const Function *function, int order, Rect z) {
    const Complex middle = cx(range_at(z.x, 0.5), range_at(z.y, 0.5));
    const double diameter = cx_abs(cx(range_width(z.x), range_width(z.y)));
    if (!(isfinite(diameter) && diameter <= function->smooth_length(order, middle))) {
        Enclosure result = boxed((Rect){interval_all(), interval_all()});
        result.singular =
            z.y.low == 0 && z.y.high == 0 && diameter < 0.5 && holds_guarded_point(function, z.x);
        result.sharp = !result.singular;
        return result;
    }
    if (!function_has_cut(function) || z.y.low >= 0 || z.y.high < 0) {
        return boxed(sampled_rect(function, order, z));
    }
    const Rect lower = sampled_rect(function, order, (Rect){z.x, {z.y.low, -DBL_MIN}});
    const Rect upper = sampled_rect(function, order, (Rect){z.x, {0, z.y.high}});
    return boxed((Rect){interval_hull(lower.x, upper.x), interval_hull(lower.y, upper.y)});
}

Enclosure enclose_complex(const Instruction *instruction, Rect z, Rect w) {
    if (instruction->op == OP_COMPLEX_MULTIPLY) return boxed(rect_multiply(z, w));
    if (instruction->op == OP_COMPLEX_DIVIDE) return enclose_quotient(z, w);
    if (instruction->op == OP_COMPLEX_WHOLE_POWER) {
        return enclose_whole_power(z, instruction->order);
    }
    switch (instruction->function - function_of(FN_EXP)) {
    case FN_EXP: return enclose_exp(z);

    case FN_SQRT: return enclose_sqrt(z);
    case FN_SIN: return enclose_wave(z, false);
    case FN_COS: return enclose_wave(z, true);
    default: return enclose_by_samples(instruction->function, instruction->order, z);
    }
}
