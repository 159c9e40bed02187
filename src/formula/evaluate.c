#include "formula/evaluate.h"

#include "base/number.h"

enum { PRINTED_DIGITS = 15 };

static Tuple parse_at(Builder *builder, const char *formula, const char *at) {
    builder_bind_point(builder, at);
    return builder_parse(builder, NULL, formula);
}

/* Every variable is a constant here, so the builder has already worked out the value. */
static ComplexValue scalar_of(Builder *builder, Node node) {
    const double re = builder_constant(builder, builder_unary(builder, "re", node));
    const double im = builder_is_complex(builder, node)
                          ? builder_constant(builder, builder_unary(builder, "im", node))
                          : 0;
    if (isinf(re) || isinf(im)) return (ComplexValue){isnan(re) ? 0 : re, isnan(im) ? 0 : im};
    return isunordered(re, im) ? (ComplexValue){NAN, NAN} : (ComplexValue){re, im};
}

ComplexValue formula_evaluate(Task *task, const Definitions *definitions, const char *formula,
                              const char *at) {
    Builder *builder = builder_new(task, definitions);
    const Tuple tuple = parse_at(builder, formula, at);
    if (tuple.count > 1) {
        task_reject(task, "expected one value, but the formula has %d parts", tuple.count);
    }
    return scalar_of(builder, tuple.parts[0]);
}

const char *formula_evaluate_text(Task *task, const Definitions *definitions, const char *formula,
                                  const char *at) {
    Builder *builder = builder_new(task, definitions);
    const Tuple tuple = parse_at(builder, formula, at);
    const char *text = scalar_text(task, scalar_of(builder, tuple.parts[0]));
    for (int i = 1; i < tuple.count; i++) {
        const char *between = i % (tuple.count / tuple.groups) == 0 ? "), (" : ", ";
        text = task_format(task, "%s%s%s", text, between,
                           scalar_text(task, scalar_of(builder, tuple.parts[i])));
    }
    return tuple.count > 1 ? task_format(task, "(%s)", text) : text;
}

/* The digits are those of the number as a whole, so a part below them all is rounding. */
const char *scalar_text(Task *task, ComplexValue value) {
    if (isunordered(value.re, value.im)) return "nan";
    const double size = greater(fabs(value.re), fabs(value.im));
    const double noise = isinf(size) ? 0 : 5e-16 * size;
    const NumberText re = number_text(fabs(value.re) < noise ? 0 : value.re, PRINTED_DIGITS);
    if (fabs(value.im) <= noise) return task_format(task, "%s", re.text);
    return task_format(task, "%s%c%si", re.text, value.im < 0 ? '-' : '+',
                       number_text(fabs(value.im), PRINTED_DIGITS).text);
}
