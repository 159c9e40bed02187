/* The interpreter: values and both partial derivatives of each instruction. */
#include "formula/special/elementary.h"
#include "formula/special/sine.h"
#include "formula/tape/instruction.h"

/* Each rule below is first tried in plain arithmetic. Only if that gives NaN is it done again
 * with `times`, so that an infinite slope leaves a zero derivative zero. */

static inline Jet chain(Tangent outer, const Jet *a) {
    const Jet jet = {outer.value, outer.slope * a->du, outer.slope * a->dv};
    if (!isunordered(jet.du, jet.dv)) return jet;
    return (Jet){outer.value, times(outer.slope, a->du), times(outer.slope, a->dv)};
}

static inline Jet chain_two(double value, double by_a, const Jet *a, double by_b, const Jet *b) {
    const Jet jet = {value, by_a * a->du + by_b * b->du, by_a * a->dv + by_b * b->dv};
    if (!isunordered(jet.du, jet.dv)) return jet;
    return (Jet){value, times(by_a, a->du) + times(by_b, b->du),
                 times(by_a, a->dv) + times(by_b, b->dv)};
}

static inline void chain_complex(ComplexTangent outer, const Jet *re, const Jet *im, Jet out[2]) {
    const Jet first = chain_two(outer.value.re, outer.slope.re, re, -outer.slope.im, im);
    out[1] = chain_two(outer.value.im, outer.slope.im, re, outer.slope.re, im);
    out[0] = first;
}

/* Adds the derivatives that come through a second complex operand. */
static inline void add_chain_complex(Complex slope, const Jet *re, const Jet *im, Jet out[2]) {
    Jet more[2];
    chain_complex((ComplexTangent){cx(0, 0), slope}, re, im, more);
    for (int i = 0; i < 2; i++) {
        out[i].du += more[i].du;
        out[i].dv += more[i].dv;
    }
}

static inline Jet flat(double value) {
    return (Jet){value, 0, 0};
}

static inline Jet negated(const Jet *a) {
    return (Jet){-a->value, -a->du, -a->dv};
}

static inline Jet quotient(const Jet *a, const Jet *b) {
    /* Not infinite, or atan(1/x) and max(-1/floor(x), 0) would have values where they have none. */
    if (b->value == 0) return flat(NAN);
    const double value = a->value / b->value;
    const double inverse = 1 / b->value;
    return chain_two(value, inverse, a, -value * inverse, b);
}

static inline Jet choice(const Jet *a, const Jet *b, bool first) {
    if (isunordered(a->value, b->value)) return flat(NAN);
    return first ? *a : *b;
}

static Jet power(const Jet *a, const Jet *b) {
    const double value = real_power(a->value, b->value);
    const double by_base = a->value != 0 && isfinite(value)
                               ? b->value * value / a->value
                               : times(b->value, real_power(a->value, b->value - 1));
    const bool fixed = b->du == 0 && b->dv == 0;
    return chain_two(value, by_base, a, fixed ? 0 : times(value, log(a->value)), b);
}

static Jet odd_power(const Jet *a, const Jet *b) {
    if (!signbit(a->value)) return power(a, b);
    const Jet size = negated(a);
    const Jet result = power(&size, b);
    return negated(&result);
}

static inline Jet modulus(const Jet *a, const Jet *b) {
    const double size = cx_abs(cx(a->value, b->value));
    if (size == 0 || isinf(size)) return flat(size);
    const double inverse = 1 / size;
    return chain_two(size, a->value * inverse, a, b->value * inverse, b);
}

static Jet angle(const Jet *a, const Jet *b) {
    const Complex inverse = cx_inverse(cx(a->value, b->value));
    return chain_two(atan2(b->value + 0.0, a->value + 0.0), inverse.im, a, inverse.re, b);
}

static Jet external(const External *function, const Jet *a, const Jet *b) {
    if (isunordered(a->value, b->value)) return flat(NAN);
    const Jet outer = function->evaluate(function->context, a->value, b->value);
    return chain_two(outer.value, outer.du, a, outer.dv, b);
}

static inline Jet function(const Instruction *instruction, const Jet *a) {
    Tangent outer = function_at_real(instruction->function, instruction->order, a->value);
    outer.value += 0.0; /* a guard takes -0 for positive, so the operations must too */
    return chain(outer, a);
}

static inline void sin_cos(const Jet *a, Jet out[2]) {
    const Jet x = *a;
    const Wave wave = wave_at(x.value);
    out[0] = chain((Tangent){wave.sine + 0.0, wave.cosine}, &x);
    out[1] = chain((Tangent){wave.cosine, -wave.sine}, &x);
}

static inline Jet real_whole_power(const Jet *a, int n) {
    const double lower = whole_power(a->value, n - 1);
    return chain((Tangent){lower * a->value, n * lower}, a);
}

static inline void run_complex(const Instruction *instruction, const Jet *slots, Jet out[2]) {
    const Jet *a = &slots[instruction->in[0]];
    const Jet *b = &slots[instruction->in[1]];
    const Jet *c = &slots[instruction->in[2]];
    const Jet *d = &slots[instruction->in[3]];
    const Complex z = cx(a->value, b->value);
    const Complex w = cx(c->value, d->value);
    const int order = instruction->order;
    if (instruction->op == OP_COMPLEX_FUNCTION) {
        chain_complex(function_at_complex(instruction->function, order, z), a, b, out);
    } else if (instruction->op == OP_COMPLEX_WHOLE_POWER) {
        const Complex lower = cx_whole_power(z, order - 1);
        chain_complex((ComplexTangent){cx_product(lower, z), cx_scale(lower, order)}, a, b, out);
    } else if (instruction->op == OP_COMPLEX_MULTIPLY) {
        chain_complex((ComplexTangent){cx_product(z, w), w}, a, b, out);
        add_chain_complex(z, c, d, out);
    } else {
        const Complex value = cx_div(z, w);
        const Complex inverse = cx_inverse(w);
        chain_complex((ComplexTangent){value, inverse}, a, b, out);
        add_chain_complex(cx_neg(cx_product(value, inverse)), c, d, out);
    }
}

static inline Jet at_least(const Jet *a, const Jet *b) {
    return flat(isunordered(a->value, b->value) ? NAN : (double)(a->value >= b->value));
}

static inline Jet selected(const Jet *condition, const Jet *yes, const Jet *no) {
    if (isnan(condition->value)) return flat(NAN);
    return condition->value != 0 ? *yes : *no;
}

void instructions_run(const Instruction *code, size_t count, const Jet *slots, Jet *out) {
    for (const Instruction *at = code; count > 0; count--, at++, out++) {
        const Jet *a = &slots[at->in[0]];
        const Jet *b = &slots[at->in[1]];
        switch (at->op) {
        case OP_ADD: *out = (Jet){a->value + b->value, a->du + b->du, a->dv + b->dv}; break;
        case OP_SUBTRACT: *out = (Jet){a->value - b->value, a->du - b->du, a->dv - b->dv}; break;
        case OP_MULTIPLY: *out = chain_two(a->value * b->value, b->value, a, a->value, b); break;
        case OP_DIVIDE: *out = quotient(a, b); break;
        case OP_NEGATE: *out = negated(a); break;
        case OP_SQUARE: *out = chain((Tangent){a->value * a->value, 2 * a->value}, a); break;
        case OP_WHOLE_POWER: *out = real_whole_power(a, at->order); break;
        case OP_ABS: *out = signbit(a->value) ? negated(a) : *a; break;
        case OP_FLOOR: *out = flat(floor(a->value) + 0.0); break;
        case OP_DEFINED: *out = flat(isnan(a->value) ? -1 : 1); break;
        case OP_FUNCTION: *out = function(at, a); break;
        case OP_SIN_COS: sin_cos(a, out++); break;
        case OP_POWER: *out = power(a, b); break;
        case OP_ODD_POWER: *out = odd_power(a, b); break;
        case OP_MAX: *out = choice(a, b, a->value >= b->value); break;
        case OP_MIN: *out = choice(a, b, a->value < b->value); break;
        case OP_AT_LEAST: *out = at_least(a, b); break;
        case OP_HYPOT: *out = modulus(a, b); break;
        case OP_ANGLE: *out = angle(a, b); break;
        case OP_EXTERNAL: *out = external(at->external, a, b); break;
        case OP_SELECT: *out = selected(a, b, &slots[at->in[2]]); break;
        default: run_complex(at, slots, out++); break;
        }
    }
}
