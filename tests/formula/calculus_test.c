#include "formula/read/builtin.h"
#include "vectors.h"

/* The helix of radius 3 and pitch 4 has speed 5, curvature 3/25 and torsion 4/25. */
static void a_helix_has_its_frenet_frame(Task *task) {
    const TupleCase rows[] = {
        {"c'(x)", 3, {-3 * sin(X), 3 * cos(X), 4}},
        {"c″(x)", 3, {-3 * cos(X), -3 * sin(X), 0}},
        {"T(x)", 3, {-0.6 * sin(X), 0.6 * cos(X), 0.8}},
        {"N(x)", 3, {-cos(X), -sin(X), 0}},
        {"B(x)", 3, {0.8 * sin(X), -0.8 * cos(X), 0.6}},
        {"|T'(x)|/|c'(x)|", 1, {3.0 / 25}},
        {"-dot(B'(x), N(x))/|c'(x)|", 1, {4.0 / 25}},
        {"c'(x) × c''(x) · c'''(x) / |c'(x) × c''(x)|^2", 1, {4.0 / 25}},
    };
    expect_tuples(task, rows, COUNT(rows));
}

static void partial_derivatives_and_gradients(Task *task) {
    const TupleCase rows[] = {
        {"h'(1) + h^{\\prime\\prime}(2)", 1, {15}},
        {"h'(x^2)", 1, {3 * X * X * X * X}},
        {"diff(h(x^2), x)", 1, {6 * X * X * X * X * X}},
        {"diff(x diff(x + y, y), x)", 1, {1}},
        {"diff(F, x), diff(F, x, 2), diff(F, x, y)", 3, {2 * X * Y, 2 * Y, 2 * X}},
        {"diff(a^2 x, a)", 1, {4 * X}},
        {"diff(r^2 theta, theta)", 1, {X * X + Y * Y}},
        {"diff(|z|^2, y)", 1, {2 * Y}},
        {"diff(c(x y), y)", 3, {-3 * X * sin(X * Y), 3 * X * cos(X * Y), 4 * X}},
        {"diff(norm((x - 0.7, y + 1.3, x)), x)", 1, {1}},
        {"diff(x zeta(2) + 0 zeta(y), x)", 1, {PI * PI / 6}},
        {"H(3, 5)", 1, {30}},
        {"grad(f, P)", 3, {18, 9, 12}},
        {"∇f(1, 2, 3) - grad(f(P))", 3, {0, 0, 0}},
        {"grad(g)", 2, {2 * X * Y, X * X}},
        {"grad(g, y, x)", 2, {2 * X * Y, Y * Y}},
        {"grad(k, P)", 3, {2, 4, 6}},
        {"diff(grad(g).x, y)", 1, {2 * X}},
    };
    expect_tuples(task, rows, COUNT(rows));
}

static void no_value_gives_no_derivative(Task *task) {
    const TupleCase rows[] = {
        {"l'(x), l'(y), l''(y)", 3, {1 / X, NAN, NAN}},
        {"o'(x), o'(y)", 2, {2 * X, NAN}},
        {"m'(y), m'(0)", 2, {-1, NAN}},
        {"q'(x), q'(1)", 2, {1, NAN}},
        {"diff(a |a - 2| (a - 2), a)", 1, {0}},
    };
    expect_tuples(task, rows, COUNT(rows));
}

static void a_corner_becomes_a_guarded_jump(Task *task) {
    Tape *tape = height_tape(task, "diff(|x - 1| + max(y, 0) x, x)");
    double value = 0;
    const uint64_t piece = tape_values(tape, 0.9, -1, &value);
    CU_ASSERT(value == -1);
    CU_ASSERT(tape_values(tape, 0.2, -2, &value) == piece);
    CU_ASSERT(tape_values(tape, 1.1, -1, &value) != piece && value == 1);
    CU_ASSERT(tape_values(tape, 0.9, 1, &value) != piece && value == 0);
}

/* Richardson's extrapolation of central differences, which is good to about 1e-9 here. */
static void expect_slope(Task *task, const char *formula, const char *variable, const char *rest) {
    const double steps[] = {1e-3, -1e-3, 2e-3, -2e-3};
    const double weights[] = {8, -8, -1, 1};
    ComplexValue slope = {0, 0};
    for (size_t i = 0; i < COUNT(steps); i++) {
        const char *at = task_format(task, "%s=%s%+.4f", variable, rest, steps[i]);
        const ComplexValue value = formula_evaluate(task, NULL, formula, at);
        slope.re += weights[i] * value.re / (12 * steps[0]);
        slope.im += weights[i] * value.im / (12 * steps[0]);
    }
    const ComplexValue exact =
        formula_evaluate(task, NULL, task_format(task, "diff(%s, %s)", formula, variable),
                         task_format(task, "%s=%s", variable, rest));
    const bool near = isnan(slope.re) ? isnan(exact.re)
                                      : hypot(exact.re - slope.re, exact.im - slope.im) <
                                            1e-7 * (1 + hypot(slope.re, slope.im));
    if (!near) printf("%s at %s: %g, and not %g\n", formula, rest, exact.re, slope.re);
    CU_ASSERT(near);
}

static void every_function_agrees_with_its_differences(Task *task) {
    for (size_t i = 0; builtin_at(i) != NULL; i++) {
        const Builtin *builtin = builtin_at(i);
        const char *word = task_format(task, " %s ", builtin->name);
        if (builtin->takes > TAKES_ORDER || builtin->least > 2 || strstr(" zeta digamma ", word)) {
            continue;
        }
        const char *pattern = builtin->least == 1 ? "" : "3, ";
        const char *real = task_format(task, "%s(%sx)", builtin->name, pattern);
        const char *complex = task_format(task, "%s(%sz)", builtin->name, pattern);
        const char *const places[] = {"0.57", "-0.27", "1.7"};
        for (size_t k = 0; k < COUNT(places); k++) {
            expect_slope(task, real, "x", places[k]);
        }
        if (builtin->takes == TAKES_REALS || strstr(" re im abs arg conj sign ", word)) continue;
        expect_slope(task, complex, "z", "0.6+0.8i");
        expect_slope(task, complex, "z", "-1.4-0.5i");
    }
    expect_slope(task, "diff(airyai(x) + airybi(x) + bessely(0, x), x)", "x", "0.57");
    expect_slope(task, "diff(airyai(z) z^3/(1 + airybi(z)), z)", "z", "0.6+0.8i");
}

static void wrong_derivatives_are_refused(Task *task) {
    const char *const rows[][2] = {
        {"diff(zeta(x), x)", "derivative of zeta"},
        {"diff(gamma(z), z, 2)", "derivative of digamma"},
        {"b'(z)", "conj has no complex derivative"},
        {"diff(x, z)", "`x` changes with `z`"},
        {"diff(r^2, x)", "`r` changes with `x`"},
        {"G(1)", "make this definition a function of x"},
        {"g'(1, 2)", "a prime needs a function of one number"},
        {"P'", "a prime follows a function"},
        {"W(1)", "in terms of itself"},
        {"diff(x, 2x)", "expected a variable"},
        {"diff(x, pi)", "a constant"},
        {"diff(x, P)", "a tuple of 3"},
        {"diff(x, x, 9)", "order 8"},
        {"h'''''''''(1)", "order 8"},
        {"grad(x^2, A)", "the name of a function"},
        {"grad(c, 1)", "gives a tuple"},
        {"grad(f)", "real point"},
        {"unit(d''(x))", "zero vector"},
    };
    expect_refusals(task, rows, COUNT(rows));
}

int main(void) {
    const Test tests[] = {TEST(a_helix_has_its_frenet_frame),
                          TEST(partial_derivatives_and_gradients),
                          TEST(no_value_gives_no_derivative),
                          TEST(a_corner_becomes_a_guarded_jump),
                          TEST(every_function_agrees_with_its_differences),
                          TEST(wrong_derivatives_are_refused)};
    return suite_run("calculus", tests, COUNT(tests));
}
