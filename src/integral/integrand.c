#include "integral/integrand.h"

#include "base/number.h"
#include "formula/tape/interval.h"

#include <string.h>

#define WORK_BUDGET 1e9

/* What a call costs beside the tape, and how many evaluations a bound is worth. */
#define CALL_COST 30.0
#define BOUND_COST 4.0

enum { F_RE, F_IM, Z_RE, Z_IM, OUTPUT_COUNT };

static bool is_polar(const char *formula) {
    const char *name = formula + strspn(formula, " \t");
    if (*name != 'r') return false;
    const char *rest = name + 1 + strspn(name + 1, " \t");
    if (*rest == '(' && strchr(rest, ')') != NULL) rest = strchr(rest, ')') + 1;
    rest += strspn(rest, " \t");
    return rest[0] == '=' && rest[1] != '=';
}

/* A pair (X, Y) as X + iY, and a single value as it is. */
static Node plane_value(Task *task, Builder *builder, Tuple tuple, const char *what) {
    if (tuple.count == 1) return tuple.parts[0];
    if (tuple.count != 2 || tuple.groups != 1) {
        task_reject(task, "%s has %d parts: give one value, or a pair such as '(cos t, sin t)'",
                    what, tuple.count);
    }
    if (builder_is_complex(builder, tuple.parts[0]) ||
        builder_is_complex(builder, tuple.parts[1])) {
        task_reject(task, "%s is a pair, so both its parts must be real", what);
    }
    return builder_complex(builder, tuple.parts[0], tuple.parts[1]);
}

static Node bind_contour(Task *task, Builder *builder, const char *along) {
    const Node z = plane_value(task, builder, builder_parse(builder, "--along", along), "--along");
    const Node x = builder_unary(builder, "re", z);
    builder_bind_plane(builder, x, builder_unary(builder, "im", z));
    return z;
}

/* The f for which Re(f dz) is the area swept about a centre: -i conj(z - centre) / 2. */
static Node sweeping(Builder *builder, Node z, Point centre) {
    const Node middle = builder_complex(builder, builder_number(builder, centre.x),
                                        builder_number(builder, centre.y));
    const Node arm = builder_unary(builder, "conj", builder_binary(builder, "-", z, middle));
    return builder_binary(
        builder, "*", arm,
        builder_complex(builder, builder_number(builder, 0), builder_number(builder, -0.5)));
}

static Tape *tape_of(Builder *builder, Node f, Node z) {
    Node outputs[OUTPUT_COUNT];
    for (int i = 0; i < OUTPUT_COUNT; i++) {
        outputs[i] = builder_unary(builder, i == F_RE || i == Z_RE ? "re" : "im", i < Z_RE ? f : z);
    }
    if (!builder_is_complex(builder, f)) outputs[F_IM] = builder_number(builder, 0);
    return builder_finish(builder, outputs, OUTPUT_COUNT);
}

static Tape *area_tape(Integrand *integrand, Builder *builder, Node z, double start) {
    Point centre = {0, 0};
    if (integrand->kind == INTEGRAND_CURVE) {
        integrand->tape = tape_of(builder, z, z);
        centre = integrand_point(integrand, start);
        if (!isfinite(centre.x + centre.y)) {
            task_reject(integrand->task, "the curve has no point at %s, so it encloses no area",
                        integrand_place(integrand, start));
        }
    }
    return tape_of(builder, sweeping(builder, z, centre), z);
}

Integrand integrand_new(Task *task, const IntegralRequest *request, double start) {
    const bool polar = request->along == NULL && is_polar(request->formula);
    Integrand integrand = {task, .variable = request->x ? "x" : polar ? "theta" : "t"};
    Builder *builder = builder_new(task, &request->definitions);
    const Node t = builder_input(builder, 0);
    builder_bind(builder, request->x ? "x" : "t", t);
    if (request->x == NULL) builder_bind(builder, "theta", t);
    Node z = request->along ? bind_contour(task, builder, request->along) : t;
    const Tuple tuple = builder_parse(builder, NULL, request->formula);
    Node f = plane_value(task, builder, tuple, "the formula");
    if (request->along) {
        /* P dx + Q dy is the real part of (P - iQ) dz. */
        integrand.kind = INTEGRAND_CONTOUR;
        integrand.real = tuple.count == 2;
        integrand.tape =
            tape_of(builder, integrand.real ? builder_unary(builder, "conj", f) : f, z);
    } else if (polar || tuple.count == 2) {
        if (polar && builder_is_complex(builder, f)) {
            task_reject(task, "a polar curve needs one real radius, as in 'r = 1 + cos theta'");
        }
        const Node cosine = builder_unary(builder, "cos", t);
        z = polar
                ? builder_binary(builder, "*", f,
                                 builder_complex(builder, cosine, builder_unary(builder, "sin", t)))
                : f;
        integrand.kind = polar ? INTEGRAND_POLAR : INTEGRAND_CURVE;
        integrand.real = true;
        integrand.tape = area_tape(&integrand, builder, z, start);
    } else {
        integrand.real = !builder_is_complex(builder, f);
        integrand.tape = tape_of(builder, f, builder_number(builder, 0));
    }
    return integrand;
}

Complex integrand_at(Integrand *integrand, double t, uint64_t *piece) {
    Jet out[OUTPUT_COUNT];
    const uint64_t found = tape_jets(integrand->tape, t, 0, out);
    integrand->work += CALL_COST + tape_cost(integrand->tape);
    if (piece != NULL) *piece = found;
    Complex value = cx(out[F_RE].value, out[F_IM].value);
    if (integrand->kind != INTEGRAND_FUNCTION) {
        value = cx_product(value, cx(out[Z_RE].du, out[Z_IM].du));
    }
    return integrand->real ? cx(value.re, 0) : value;
}

Point integrand_point(Integrand *integrand, double t) {
    double out[OUTPUT_COUNT];
    tape_values(integrand->tape, t, 0, out);
    return (Point){out[Z_RE], out[Z_IM]};
}

static bool may_divide(const Tape *tape, uint64_t guards) {
    for (size_t i = 0; guards != 0 && i < tape_guard_count(tape); i++) {
        if ((guards >> (i % 64) & 1U) != 0 && tape_guard_kind(tape, i).divides) return true;
    }
    return false;
}

/* There is no bound on z', so a curve's length is taken from its extent, and any of its breaks
 * may be one at which z' is infinite. */
Survey integrand_survey(Integrand *integrand, Range range) {
    const Bound bound = tape_bound(integrand->tape, (Rect){range, {0, 0}});
    integrand->work += BOUND_COST * (CALL_COST + tape_cost(integrand->tape));
    if (bound.nowhere) return (Survey){.nowhere = true};
    const bool curved = integrand->kind != INTEGRAND_FUNCTION;
    const double largest = interval_hypot((Rect){bound.outputs[F_RE], bound.outputs[F_IM]}).high;
    const double length =
        curved ? 2 * (range_width(bound.outputs[Z_RE]) + range_width(bound.outputs[Z_IM]))
               : range_width(range);
    Survey survey = {.breaks = bound.guards != 0, .sharp = bound.sharp, .size = largest * length};
    if (isnan(survey.size)) survey.size = INFINITY;
    survey.wild =
        isinf(survey.size) || (curved ? survey.breaks : may_divide(integrand->tape, bound.guards));
    return survey;
}

bool integrand_is_spent(const Integrand *integrand) {
    return integrand->work > WORK_BUDGET;
}

const char *integrand_place(const Integrand *integrand, double t) {
    return task_format(integrand->task, "%s = %s", integrand->variable, number_text(t, 6).text);
}

bool integrand_is_closed(Integrand *integrand, Range range) {
    const Point first = integrand_point(integrand, range.low);
    const double extent = point_distance(first, integrand_point(integrand, range_at(range, 0.382)));
    return point_distance(first, integrand_point(integrand, range.high)) <=
           1e-9 * (extent + point_length(first));
}
