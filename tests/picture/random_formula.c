#include "picture/random_formula.h"

typedef enum {
    TERM_SUM,
    TERM_DIFFERENCE,
    TERM_PRODUCT,
    TERM_QUOTIENT,
    TERM_MIN,
    TERM_MAX,
    TERM_ANGLE,
    TERM_SIN, /* the first with one argument */
    TERM_COS,
    TERM_ATAN,
    TERM_BELL,
    TERM_ABS,
    TERM_SQRT,
    TERM_LN,
    TERM_FLOOR,
    TERM_PLANE, /* the first with none */
    TERM_QUADRIC,
} TermKind;

struct Term {
    TermKind kind;
    const Term *first, *second;
    double a, b, c;
    const char *text;
};

/* What stands before, between and after the arguments. */
static const char *const SPELLINGS[][3] = {
    [TERM_SUM] = {"(", "+", ")"},         [TERM_DIFFERENCE] = {"(", "-", ")"},
    [TERM_PRODUCT] = {"(", "*", ")"},     [TERM_QUOTIENT] = {"(", "/", ")"},
    [TERM_MIN] = {"min(", ",", ")"},      [TERM_MAX] = {"max(", ",", ")"},
    [TERM_ANGLE] = {"atan2(", ",", ")"},  [TERM_SIN] = {"sin(2*", "", ")"},
    [TERM_COS] = {"cos(", "", ")"},       [TERM_ATAN] = {"atan(3*", "", ")"},
    [TERM_BELL] = {"exp(-(", "", ")^2)"}, [TERM_ABS] = {"abs(", "", ")"},
    [TERM_SQRT] = {"sqrt(", "", ")"},     [TERM_LN] = {"ln(", "", ")"},
    [TERM_FLOOR] = {"floor(", "", ")"}};

static double coefficient(Random *random) {
    const double size = (20 + random_below(random, 90)) / 100.0;
    return random_below(random, 2) ? size : -size;
}

static const Term *random_leaf(Task *task, Random *random) {
    Term *term = NEW(task, Term, 1);
    term->kind = random_below(random, 3) ? TERM_PLANE : TERM_QUADRIC;
    term->a = coefficient(random);
    term->b = coefficient(random);
    term->c = coefficient(random);
    const char *power = term->kind == TERM_QUADRIC ? "^2" : "";
    term->text = task_format(task, "(%gx%s%+gy%s%+g)", term->a, power, term->b, power, term->c);
    return term;
}

static const Term *random_part(Task *task, Random *random, int depth, bool inner) {
    if (depth <= 0) return random_leaf(task, random);
    Term *term = NEW(task, Term, 1);
    term->kind = (TermKind)random_below(random, TERM_PLANE);
    /* A function of a logarithm can have a wall too thin for any double to land in. */
    if (inner && term->kind == TERM_LN) term->kind = TERM_SQRT;
    const bool wraps = inner || (term->kind != TERM_SUM && term->kind != TERM_DIFFERENCE);
    term->first = random_part(task, random, depth - 1, wraps);
    if (term->kind < TERM_SIN) {
        term->second = random_part(task, random, random_below(random, depth), wraps);
    }
    const char *const *spelling = SPELLINGS[term->kind];
    term->text = task_format(task, "%s%s%s%s%s", spelling[0], term->first->text, spelling[1],
                             term->second ? term->second->text : "", spelling[2]);
    return term;
}

const Term *term_random(Task *task, Random *random, int depth) {
    return random_part(task, random, depth, false);
}

const char *term_text(const Term *term) {
    return term->text;
}

/* The value, and the branch that this one operation takes. */
static Value operate(TermKind kind, double a, double b) {
    switch (kind) {
    case TERM_SUM: return (Value){a + b, 0};
    case TERM_DIFFERENCE: return (Value){a - b, 0};
    case TERM_PRODUCT: return (Value){a * b, 0};
    case TERM_QUOTIENT: return (Value){a / b, b > 0};
    case TERM_MIN: return (Value){lesser(a, b), a < b};
    case TERM_MAX: return (Value){greater(a, b), a > b};
    case TERM_ANGLE: return (Value){atan2(a + 0.0, b + 0.0), 2 * (a >= 0) + (b >= 0)};
    case TERM_SIN: return (Value){sin(2 * a), 0};
    case TERM_COS: return (Value){cos(a), 0};
    case TERM_ATAN: return (Value){atan(3 * a), 0};
    case TERM_BELL: return (Value){exp(-a * a), 0};
    case TERM_ABS: return (Value){fabs(a), a > 0};
    case TERM_SQRT: return (Value){sqrt(a), 0};
    case TERM_LN: return (Value){log(a), 0};
    default: return (Value){floor(a), (long)clamp(floor(a), -1e6, 1e6)};
    }
}

Value term_value(double x, double y, const void *term) {
    const Term *top = term;
    if (top->kind == TERM_PLANE) return (Value){top->a * x + top->b * y + top->c, 0};
    if (top->kind == TERM_QUADRIC) return (Value){top->a * x * x + top->b * y * y + top->c, 0};
    const Value first = term_value(x, y, top->first);
    const Value second = top->second ? term_value(x, y, top->second) : (Value){0, 0};
    if (isnan(first.value) || isnan(second.value)) return (Value){NAN, 0};
    const Value result = operate(top->kind, first.value, second.value);
    /* Any change of a branch changes the piece. */
    return (Value){isfinite(result.value) ? result.value : NAN,
                   (first.piece * 1009 + second.piece * 31 + result.piece) % 1000003};
}
