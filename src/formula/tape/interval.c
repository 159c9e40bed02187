/* Each real operation on intervals. */
#include "formula/tape/interval.h"

#include "formula/special/elementary.h"
#include "formula/special/sine.h"

/* Up to this exponent, a power is as tame as a polynomial. */
#define TAME_EXPONENT 16.0

#define NEGLIGIBLE 1e-12

/* The logarithms of a negligible value, and of an overflow. */
#define LOG_NEGLIGIBLE (-27.6)
#define LOG_OVERFLOW 710.0

Range interval_divide(Range a, Range b) {
    if (b.low > 0 || b.high < 0) {
        const Range by_low = interval_between(a.low / b.low, a.high / b.low);
        const Range by_high = interval_between(a.low / b.high, a.high / b.high);
        if (isfinite(b.low) && isfinite(b.high)) return interval_hull(by_low, by_high);
        return interval_multiply(a, (Range){1 / b.high, 1 / b.low});
    }
    if (b.low == 0 && b.high > 0) return interval_multiply(a, (Range){1 / b.high, INFINITY});
    if (b.high == 0 && b.low < 0) return interval_multiply(a, (Range){-INFINITY, 1 / b.low});
    return interval_all();
}

/* The ends lie less than half a turn apart, so a crest shows as a change of the slope's sign. */
static Range short_wave(double from, double from_slope, double to, double to_slope) {
    Range result = interval_between(from, to);
    if (from_slope > 0 && to_slope < 0) result.high = 1;
    if (from_slope < 0 && to_slope > 0) result.low = -1;
    return result;
}

Rect interval_turn(Range angle) {
    if (!(range_width(angle) < 2 * PI)) return (Rect){{-1, 1}, {-1, 1}};
    const int steps = 1 + (int)(range_width(angle) / 3);
    Rect result = rect_empty();
    Wave from = wave_at(angle.low);
    for (int i = 1; i <= steps; i++) {
        const Wave to = wave_at(i == steps ? angle.high : range_at(angle, (double)i / steps));
        result.x =
            interval_hull(result.x, short_wave(from.cosine, -from.sine, to.cosine, -to.sine));
        result.y = interval_hull(result.y, short_wave(from.sine, from.cosine, to.sine, to.cosine));
        from = to;
    }
    return result;
}

Range interval_angle(Rect z) {
    if (z.x.low < 0 && z.y.low < 0 && z.y.high >= 0) return (Range){-PI, PI};
    /* The angle grows with y on the right, and falls with x in the upper half plane. */
    const double least = z.y.low >= 0 ? z.x.high : z.x.low;
    const double most = z.y.high >= 0 ? z.x.low : z.x.high;
    const double low = atan2((least >= 0 ? z.y.low : z.y.high) + 0.0, least + 0.0);
    const double high = atan2((most >= 0 ? z.y.high : z.y.low) + 0.0, most + 0.0);
    return interval_between(low, high);
}

void enclosure_note_size(Enclosure *enclosure, Range size) {
    if (size.low <= 0 && size.high > 0) {
        enclosure->singular = true;
    } else if (size.low * SHARP_RATIO < size.high) {
        enclosure->sharp = true;
    }
}

static bool spans_widely(Range a, Range active) {
    return range_width(interval_meet(a, active)) > SHARP_SPAN;
}

bool is_steep_power(Range size, double exponent) {
    if (fabs(exponent) <= TAME_EXPONENT) return false;
    const Range logarithm = interval_scale((Range){log(size.low), log(size.high)}, exponent);
    return spans_widely(logarithm, (Range){LOG_NEGLIGIBLE, LOG_OVERFLOW});
}

static Enclosure plain(Range result) {
    return (Enclosure){.results = {result}};
}

/* The same order of multiplications as in the interpreter. */
static double raised(double a, int n) {
    return whole_power(a, n - 1) * a;
}

static Enclosure enclose_whole_power(Range a, int n) {
    const Range base = n % 2 == 0 ? interval_abs(a) : a;
    Enclosure result = plain((Range){raised(base.low, n), raised(base.high, n)});
    result.sharp = is_steep_power(interval_abs(a), n);
    return result;
}

static Enclosure enclose_power(Range a, Range b) {
    if (a.high < 0) return plain(range_empty());
    a.low = greater(a.low, 0);
    Range values = interval_between(real_power(a.low, b.low), real_power(a.high, b.low));
    if (b.high > b.low) {
        values =
            range_with(range_with(values, real_power(a.low, b.high)), real_power(a.high, b.high));
    }
    Enclosure result = plain(values);
    enclosure_note_size(&result, a);
    if (b.high == b.low) {
        result.sharp = result.sharp || is_steep_power(a, b.low);
    } else if (a.low > 0) {
        const Range logarithm = {log(values.low), log(values.high)};
        result.sharp =
            result.sharp || spans_widely(logarithm, (Range){LOG_NEGLIGIBLE, LOG_OVERFLOW});
    }
    return result;
}

static Enclosure enclose_odd_power(Range a, Range b) {
    Enclosure result = enclose_power(interval_abs(a), b);
    const Range positive = enclose_power(a, b).results[0];
    const Range negative = enclose_power(interval_negate(a), b).results[0];
    result.results[0] = interval_hull(positive, interval_negate(negative));
    return result;
}

static Enclosure enclose_quotient(Range a, Range b) {
    Enclosure result = plain(interval_divide(a, b));
    const bool negligible =
        interval_abs(result.results[0]).high < NEGLIGIBLE && b.high > 1 / NEGLIGIBLE;
    if (!negligible) enclosure_note_size(&result, interval_abs(b));
    return result;
}

static Range monotone_range(const Function *function, Range x) {
    const double at_low = function_at_real(function, 0, x.low).value;
    const double at_high = function_at_real(function, 0, x.high).value;
    return interval_between(at_low, at_high);
}

Enclosure enclose_real_function(const Function *function, int order, Range x) {
    const Range domain = function->domain;
    x = interval_meet(x, domain);
    if (interval_is_empty(x)) return plain(range_empty());
    if (function->trend == TREND_SAMPLED) {
        return enclose_by_samples(function, order, (Rect){x, {0, 0}});
    }
    Enclosure result =
        plain(monotone_range(function, function->trend == TREND_VALLEY ? interval_abs(x) : x));
    result.sharp = spans_widely(x, function->active);
    if (function->trend == TREND_SLOW_TAILS) {
        enclosure_note_size(&result, interval_add(interval_abs(x), (Range){1, 1}));
    }
    if (isfinite(domain.low)) {
        enclosure_note_size(&result, (Range){x.low - domain.low, x.high - domain.low});
    }
    if (isfinite(domain.high)) {
        enclosure_note_size(&result, (Range){domain.high - x.high, domain.high - x.low});
    }
    return result;
}

static Enclosure enclose_sin_cos(Range angle) {
    const Rect turn = interval_turn(angle);
    return (Enclosure){{turn.y, turn.x}, .sharp = range_width(angle) > SHARP_SPAN};
}

static Enclosure enclose_polar(Op op, Rect z) {
    const Range size = interval_hypot(z);
    Enclosure result = plain(op == OP_HYPOT ? size : interval_angle(z));
    if (op == OP_ANGLE || size.high > NEGLIGIBLE) enclosure_note_size(&result, size);
    return result;
}

static Enclosure enclose_external(const External *external, Rect box) {
    Enclosure result = plain(interval_all());
    if (external->bound) result.results[0] = external->bound(external->context, box, &result.sharp);
    return result;
}

static Enclosure enclose_selection(const Range in[]) {
    Range result = range_empty();
    if (interval_is_empty(in[0])) return plain(result);
    if (in[0].high > 0) result = interval_hull(result, in[1]);
    if (in[0].low <= 0) result = interval_hull(result, in[2]);
    return plain(result);
}

Enclosure instruction_enclose(const Instruction *instruction, const Range in[MOST_OPERANDS]) {
    const Op op = instruction->op;
    const Range a = in[0];
    const Range b = in[1];
    if (op == OP_SELECT) return enclose_selection(in);
    if (op == OP_DEFINED) return plain(interval_is_empty(a) ? (Range){-1, -1} : (Range){1, 1});
    for (int i = op_operands(op); i-- > 0;) {
        if (interval_is_empty(in[i])) return (Enclosure){.results = {range_empty(), range_empty()}};
    }
    switch (op) {
    case OP_ADD: return plain(interval_add(a, b));
    case OP_SUBTRACT: return plain(interval_subtract(a, b));
    case OP_MULTIPLY: return plain(interval_multiply(a, b));
    case OP_DIVIDE: return enclose_quotient(a, b);
    case OP_NEGATE: return plain(interval_negate(a));
    case OP_SQUARE: return plain(interval_square(a));
    case OP_WHOLE_POWER: return enclose_whole_power(a, instruction->order);
    case OP_ABS: return plain(interval_abs(a));
    case OP_FLOOR: return plain((Range){floor(a.low), floor(a.high)});
    case OP_FUNCTION: return enclose_real_function(instruction->function, instruction->order, a);
    case OP_SIN_COS: return enclose_sin_cos(a);
    case OP_POWER: return enclose_power(a, b);
    case OP_ODD_POWER: return enclose_odd_power(a, b);
    case OP_MAX: return plain((Range){greater(a.low, b.low), greater(a.high, b.high)});
    case OP_MIN: return plain((Range){lesser(a.low, b.low), lesser(a.high, b.high)});
    case OP_AT_LEAST: return plain((Range){a.low >= b.high, a.high >= b.low});
    case OP_HYPOT:
    case OP_ANGLE: return enclose_polar(op, (Rect){a, b});
    case OP_EXTERNAL: return enclose_external(instruction->external, (Rect){a, b});
    default: return enclose_complex(instruction, (Rect){a, b}, (Rect){in[2], in[3]});
    }
}
