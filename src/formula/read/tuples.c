/* The arithmetic of tuples, and the messages for their wrong uses. */
#include "formula/read/lowering.h"

/* Parts take memory, so each counts for several steps against the limit of a formula's size. */
enum { STEPS_FOR_PART = 4 };

Operand operand_new(Lowering *lowering, int count) {
    if (count == 0) return (Operand){0};
    lowering->steps += (long)count * STEPS_FOR_PART;
    lowering->scope->met_tuple = true;
    return (Operand){.count = count,
                     .parts = NEW(lowering->algebra->graph.task, Quantity, (size_t)count)};
}

Quantity require_number(const SourceText *source, const Syntax *node, Operand value) {
    if (value.count == 0) return value.number;
    if (node->kind == SYNTAX_TUPLE) {
        source_reject(
            source, node->span,
            "expected one value, but this is a list of %d (decimals take a point, as in 1.5)",
            value.count);
    }
    source_reject(source, node->span,
                  "expected a number, but this is a tuple of %d: take its norm(), a dot() "
                  "product, or one part, as in P.x",
                  value.count);
}

static const char *shape_text(const SourceText *source, Operand value) {
    return value.count == 0 ? "a number" : task_format(source->task, "a tuple of %d", value.count);
}

void require_alike(const SourceText *source, const Syntax *node, const char *action, Operand a,
                   Operand b) {
    if (a.count == b.count) return;
    source_reject(source, node->span, "cannot %s %s and %s: %s", action, shape_text(source, a),
                  shape_text(source, b),
                  a.count > 0 && b.count > 0 ? "their lengths must be the same"
                                             : "both must be tuples, or both numbers");
}

Operand lower_tuple(Lowering *lowering, Activation frame, const Syntax *node) {
    Operand tuple = operand_new(lowering, node->count);
    int i = 0;
    for (const Syntax *part = node->first; part != NULL; part = part->next) {
        const Operand value = lower_any(lowering, frame, part);
        if (value.count > 0) {
            source_reject(frame.source, part->span,
                          "the parts of a tuple are numbers, but this is a tuple of %d",
                          value.count);
        }
        *operand_part(&tuple, i++) = value.number;
    }
    return tuple;
}

Operand operand_sum(Lowering *lowering, Activation frame, const Syntax *term, Operand a,
                    Operand b) {
    const bool minus = term->join == JOIN_MINUS;
    require_alike(frame.source, term, minus ? "subtract" : "add", a, b);
    Operand sum = operand_new(lowering, a.count);
    for (int i = 0; i < operand_size(sum); i++) {
        *operand_part(&sum, i) = (minus ? quantity_subtract : quantity_add)(
            lowering->algebra, *operand_part(&a, i), *operand_part(&b, i));
    }
    return sum;
}

static Operand scaled(Lowering *lowering, Operand a, Join join, Quantity factor) {
    Operand result = operand_new(lowering, a.count);
    for (int i = 0; i < operand_size(a); i++) {
        *operand_part(&result, i) = (join == JOIN_DIVIDE ? quantity_divide : quantity_multiply)(
            lowering->algebra, *operand_part(&a, i), factor);
    }
    return result;
}

/* Neither side is conjugated. */
static Operand dot_product(Algebra *algebra, Operand a, Operand b) {
    Quantity sum = quantity_number(algebra, 0);
    for (int i = 0; i < a.count && i < b.count; i++) {
        sum = quantity_add(algebra, sum, quantity_multiply(algebra, a.parts[i], b.parts[i]));
    }
    return operand_of(sum);
}

static Operand cross_product(Lowering *lowering, Activation frame, const Syntax *node, Operand a,
                             Operand b) {
    if (a.count != 3 || b.count != 3) {
        source_reject(frame.source, node->span,
                      "a cross product needs two tuples of 3, but has %s and %s%s",
                      shape_text(frame.source, a), shape_text(frame.source, b),
                      a.count == 2 || b.count == 2 ? ": in space, (a, b) is (a, b, 0)" : "");
    }
    Algebra *algebra = lowering->algebra;
    Operand result = operand_new(lowering, 3);
    for (int i = 0; i < 3; i++) {
        const int j = (i + 1) % 3;
        const int k = (i + 2) % 3;
        const Quantity first = quantity_multiply(algebra, a.parts[j], b.parts[k]);
        *operand_part(&result, i) =
            quantity_subtract(algebra, first, quantity_multiply(algebra, a.parts[k], b.parts[j]));
    }
    return result;
}

/* A product as it is read from the left. A dot product waits for the crosses after it, so that
 * a · b × c is the triple product. */
typedef struct {
    Operand value;
    Operand dotted; /* a tuple whose dot product with `value` is still to be taken, if any */
    Mark mark;      /* the last one since a tuple, which in a × 2b reaches past the 2 */
} Product;

static Operand product_value(Algebra *algebra, Product product) {
    return product.dotted.count > 0 ? dot_product(algebra, product.dotted, product.value)
                                    : product.value;
}

static Product times_tuple(Lowering *lowering, Activation frame, const Syntax *factor,
                           Product product, Operand tuple) {
    if (factor->join == JOIN_DIVIDE) {
        source_reject(frame.source, factor->span,
                      "cannot divide by a tuple: for its length, write norm()");
    }
    if (product.value.count > 0 && product.mark == MARK_CROSS) {
        return (Product){cross_product(lowering, frame, factor, product.value, tuple),
                         product.dotted, MARK_NONE};
    }
    const Operand left = product_value(lowering->algebra, product);
    if (left.count == 0) {
        return (Product){.value = scaled(lowering, tuple, JOIN_PLAIN, left.number)};
    }
    if (product.mark != MARK_DOT) {
        source_reject(frame.source, factor->span,
                      "cannot multiply two tuples: write dot(a, b) or cross(a, b)");
    }
    require_alike(frame.source, factor, "take the dot product of", left, tuple);
    return (Product){tuple, left, MARK_NONE};
}

/* c(t)[1] would otherwise be c(t) times 1. */
static void check_subscript(const SourceText *source, const Syntax *factor) {
    if (factor->kind == SYNTAX_POWER && !factor->bracketed) factor = factor->first;
    const bool atom = factor->kind == SYNTAX_NUMBER || factor->kind == SYNTAX_NAME;
    if (!atom || source->plain.items[factor->span.start] != '[') return;
    source_reject(source, factor->span,
                  "for a part of a tuple write P.x, P.y or P.z, or component(P, 1) for the first");
}

static Operand remainder_of(Lowering *lowering, Activation frame, const Syntax *node, Operand a,
                            Operand b) {
    if (a.count > 0 || b.count > 0) {
        source_reject(frame.source, node->span, "%% needs numbers, and no tuple");
    }
    if (is_complex(a.number) || is_complex(b.number)) {
        source_reject(frame.source, node->span, "%% needs real numbers: take re(), im() or abs()");
    }
    return operand_of(quantity_mod(lowering->algebra, a.number, b.number));
}

Operand lower_product(Lowering *lowering, Activation frame, const Syntax *node) {
    Product product = {.value = lower_any(lowering, frame, node->first)};
    for (const Syntax *factor = node->first->next; factor != NULL; factor = factor->next) {
        const Operand value = lower_any(lowering, frame, factor);
        if (factor->mark != MARK_NONE) product.mark = factor->mark;
        if (factor->join == JOIN_MODULO) {
            const Operand left = product_value(lowering->algebra, product);
            product = (Product){.value = remainder_of(lowering, frame, node, left, value)};
        } else if (value.count > 0) {
            product = times_tuple(lowering, frame, factor, product, value);
        } else {
            if (product.value.count > 0) check_subscript(frame.source, factor);
            product.value = scaled(lowering, product.value, factor->join, value.number);
        }
    }
    return product_value(lowering->algebra, product);
}

static bool is_nothing(const Algebra *algebra, Operand value) {
    return value.count == 0 && graph_is_number(&algebra->graph, value.number.re) &&
           isnan(graph_value(&algebra->graph, value.number.re));
}

/* Lowers conditions and values into `items`, and returns one of the values for its shape. A value
 * that is `nan` fits any. */
static Operand lower_piece_items(Lowering *lowering, Activation frame, const Syntax *node,
                                 Operand items[]) {
    const bool was_unused = lowering->unused;
    bool decided = was_unused;
    double holds = NAN;
    Operand model = operand_of(quantity_number(lowering->algebra, NAN));
    int i = 0;
    for (const Syntax *item = node->first; item != NULL; item = item->next, i++) {
        lowering->unused = decided || (i % 2 != 0 && holds == 0);
        if (i % 2 == 0 && item->next != NULL) {
            items[i] = operand_of(lower_condition(lowering, frame, item));
            holds = quantity_constant(lowering->algebra, items[i].number);
            continue;
        }
        items[i] = lower_any(lowering, frame, item);
        decided = decided || holds == 1;
        if (is_nothing(lowering->algebra, model)) model = items[i];
        if (is_nothing(lowering->algebra, items[i])) continue;
        require_alike(frame.source, item, "choose between", model, items[i]);
    }
    lowering->unused = was_unused;
    return model;
}

Operand lower_pieces(Lowering *lowering, Activation frame, const Syntax *node) {
    ARRAY(Operand) items = {0};
    ARRAY(Quantity) column = {0};
    Task *task = frame.source->task;
    RESERVE(task, &items, (size_t)node->count);
    RESERVE(task, &column, (size_t)node->count);
    const int count = lower_piece_items(lowering, frame, node, items.items).count;
    Operand result = operand_new(lowering, count);
    for (int part = 0; part < operand_size(result); part++) {
        for (int i = 0; i < node->count; i++) {
            column.items[i] = *operand_part(&items.items[i], part);
        }
        *operand_part(&result, part) =
            builtin_apply(lowering->algebra, node->builtin, column.items, node->count);
    }
    ARRAY_FREE(task, &items);
    ARRAY_FREE(task, &column);
    return result;
}

/* One root of all the squares. Nested hypotenuses would have no derivative where an inner one is
 * zero, so they serve only for constants, whose squares they keep from overflowing. */
static Quantity length_of(Lowering *lowering, Activation frame, const Syntax *call, Operand value) {
    Graph *graph = &lowering->algebra->graph;
    int squares = graph_number(graph, 0);
    double constant = 0;
    for (int i = 0; i < operand_size(value); i++) {
        const Quantity part = *operand_part(&value, i);
        require_analytic(lowering, frame, call, part);
        squares = graph_binary(graph, OP_ADD, squares, graph_unary(graph, OP_SQUARE, part.re));
        squares = graph_binary(graph, OP_ADD, squares, graph_unary(graph, OP_SQUARE, part.im));
        constant = hypot(constant, hypot(graph_value(graph, part.re), graph_value(graph, part.im)));
    }
    if (value.count == 0) return quantity_abs(lowering->algebra, value.number);
    const double sum = graph_value(graph, squares);
    if (sum == 0 || isinf(sum)) return quantity_number(lowering->algebra, constant);
    return quantity_real(lowering->algebra, graph_function(graph, FN_SQRT, 0, squares));
}

static Operand lower_vector(Lowering *lowering, Activation frame, const Syntax *call,
                            const Syntax *argument) {
    const Operand value = lower_any(lowering, frame, argument);
    if (value.count > 0) return value;
    source_reject(frame.source, argument->span,
                  "%s needs a tuple, such as (1, 2, 3), but this is a number",
                  call->name != NULL ? call->name : "a part");
}

static Operand unit_vector(Lowering *lowering, Activation frame, const Syntax *call,
                           Operand tuple) {
    const Quantity length = length_of(lowering, frame, call, tuple);
    if (quantity_constant(lowering->algebra, length) == 0 && !lowering->unused) {
        source_reject(frame.source, call->first->span,
                      "this is the zero vector, which has no direction and so no unit()");
    }
    return scaled(lowering, tuple, JOIN_DIVIDE, length);
}

static Operand component_of(Lowering *lowering, Activation frame, const Syntax *call,
                            Operand tuple) {
    const Syntax *index = call->first->next;
    const double place = lower_whole(lowering, frame, index, "the number of a part");
    if (place < 1 || place > tuple.count) {
        source_reject(frame.source, index->span,
                      "there is no such part: this tuple has %d, which count from 1", tuple.count);
    }
    return operand_of(*operand_part(&tuple, (int)place - 1));
}

Operand lower_tuple_call(Lowering *lowering, Activation frame, const Syntax *node) {
    if (is_call_named(node, "norm")) {
        const Operand value = lower_any(lowering, frame, node->first);
        return operand_of(length_of(lowering, frame, node, value));
    }
    const Operand a = lower_vector(lowering, frame, node, node->first);
    if (is_call_named(node, "unit")) return unit_vector(lowering, frame, node, a);
    if (is_call_named(node, "component")) return component_of(lowering, frame, node, a);
    const Operand b = lower_vector(lowering, frame, node, node->first->next);
    if (is_call_named(node, "cross")) return cross_product(lowering, frame, node, a, b);
    require_alike(frame.source, node, "take the dot product of", a, b);
    return dot_product(lowering->algebra, a, b);
}

Operand lower_call_on_tuple(Lowering *lowering, Activation frame, const Syntax *call,
                            Operand tuple) {
    if (is_call_named(call, "abs")) return operand_of(length_of(lowering, frame, call, tuple));
    if (!is_call_named(call, "re") && !is_call_named(call, "im") && !is_call_named(call, "conj")) {
        return operand_of(require_number(frame.source, call->first, tuple));
    }
    Operand result = operand_new(lowering, tuple.count);
    for (int i = 0; i < tuple.count; i++) {
        require_analytic(lowering, frame, call, tuple.parts[i]);
        *operand_part(&result, i) =
            builtin_apply(lowering->algebra, call->builtin, &tuple.parts[i], 1);
    }
    return result;
}
