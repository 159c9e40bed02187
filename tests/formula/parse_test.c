/* What formulas mean, and what wrong ones are told. */
#include "expect.h"

static void notation_reads_as_a_teacher_means_it(Task *task) {
    const Case rows[] = {
        {"-x^2", -X * X, 0},
        {"2^3^2", 512, 0},
        {"e^-x", exp(-X), 0},
        {"x**2", X * X, 0},
        {"1/3", 1.0 / 3, 0},
        {"2*-x", -2 * X, 0},
        {"e^-x^2", exp(-X * X), 0},
        {"1-x-y", 1 - X - Y, 0},
        {"8/2/2", 2, 0},
        {"2x", 2 * X, 0},
        {"xy", X * Y, 0},
        {"2pi x", 2 * PI * X, 0},
        {"2pix", 2 * PI * X, 0},
        {"(x+1)(x-1)", X * X - 1, 0},
        {"3e^x", 3 * exp(X), 0},
        {"1e-3", 0.001, 0},
        {"2e-x", 2 * exp(1) - X, 0},
        {"x^2y", X * X * Y, 0},
        {"xe^y", X * exp(Y), 0},
        {"4/3 pi x^3", 4 * PI * X * X * X / 3, 0},
        {"sin x cos y", sin(X) * cos(Y), 0},
        {"sinxcosy", sin(X) * cos(Y), 0},
        {"sin 2x", sin(2 * X), 0},
        {"sin2x", sin(2 * X), 0},
        {"sin x y", sin(X * Y), 0},
        {"sin x^2", sin(X * X), 0},
        {"sin x/x", sin(X) / X, 0},
        {"sin(x)^2", sin(X) * sin(X), 0},
        {"sin^2 x", sin(X) * sin(X), 0},
        {"sin^2(x)", sin(X) * sin(X), 0},
        {"sin^-1 x", asin(X), 0},
        {"tanh^{-1} x", atanh(X), 0},
        {"cos y e^x", cos(Y) * exp(X), 0},
        {"sin x (1+y)", sin(X) * (1 + Y), 0},
        {"sin 2(x+y)", sin(2 * (X + Y)), 0},
        {"ln ln 9", log(log(9)), 0},
        {"e^x sin y", exp(X) * sin(Y), 0},
        {"cos -x", cos(X), 0},
        {"xsin(y)", X * sin(Y), 0},
        {"|y|", -Y, 0},
        {"||x|-|y||", -Y - X, 0},
        {"|x||y|", -X * Y, 0},
        {"2|y| - |x|", -2 * Y - X, 0},
        {"ln|y|", log(-Y), 0},
        {"|ln|y||", log(-Y), 0},
        {"|x(1+2|y|)|", X * (1 - 2 * Y), 0},
        {"r", hypot(X, Y), 0},
        {"theta", atan2(Y, X), 0},
        {"5!", 120, 0},
        {"sin 30°", 0.5, 0},
        {"y % 1", 2 + Y, 0},
        {"y mod 1 + 2mod(3, 2)", 4 + Y, 0},
    };
    expect_values(task, rows, COUNT(rows));
    CU_ASSERT_EQUAL(task->warnings.count, 0);
}

static void pasted_text_reads_like_typed(Task *task) {
    const Case rows[] = {
        {"x² − y²", X * X - Y * Y, 0},
        {"2×x·y", 2 * X * Y, 0},
        {"πθ", PI * atan2(Y, X), 0},
        {"√x", sqrt(X), 0},
        {"√2x", sqrt(2) * X, 0},
        {"√(1+x)", sqrt(1 + X), 0},
        {"x ≤ y", 0, 0},
        {"x\u00A0+\u00A01", X + 1, 0},
        {"x⁻¹", 1 / X, 0},
        {"eˣ", exp(X), 0},
        {"sin²x", sin(X) * sin(X), 0},
        {"cos⁻¹x", acos(X), 0},
        {"½𝑥𝑦", X * Y / 2, 0},
        {"⌊y⌋", -2, 0},
        {"Γ(4)", 6, 0},
        {"log₂ 8", 3, 0},
        {"log₁₀x", log10(X), 0},
        {"\\frac{x}{y}", X / Y, 0},
        {"\\frac12x", X / 2, 0},
        {"\\sqrt{x}", sqrt(X), 0},
        {"\\sqrt[3]{y}", cbrt(Y), 0},
        {"e^{-x^2}", exp(-X * X), 0},
        {"\\left(x+1\\right)^2", (X + 1) * (X + 1), 0},
        {"$x \\cdot y$", X * Y, 0},
        {"\\sin\\pi x", sin(PI * X), 0},
        {"\\left|y\\right|", -Y, 0},
        {"\\operatorname{sech} x", 1 / cosh(X), 0},
        {"\\log_2 x", log2(X), 0},
        {"\\log_{10}(x)", log10(X), 0},
        {"\\sum_{k=1}^{3} kx + 1", 6 * X + 1, 0},
        {"\\mathrm{e}^{x}\\,y", exp(X) * Y, 0},
        {"\\binom{5}{2}", 10, 0},
        {"\\sin\\frac{x}{2}", sin(X / 2), 0},
        {"Sin[x] Sqrt[Pi] E^y", sin(X) * sqrt(PI) * exp(Y), 0},
        {"ArcTan[x, y]", atan2(Y, X), 0},
        {"Log[2, 8]", 3, 0},
        {"Sum[k^2, {k, 1, 3}]", 14, 0},
        {"f[x_, y_] := x y", X * Y, 0},
        {"np.sin(np.pi*x)", sin(PI * X), 0},
        {"math.log(8, 2)", 3, 0},
        {"np.where((x>0) & (y<0), 1, 2)", 1, 0},
        {"np.arctan2(y, x)", atan2(Y, X), 0},
        {"x.^2.*y", X * X * Y, 0},
        {"1+2j", 1, 2},
        {"z = x + y", X + Y, 0},
        {"f(x,y) = xy", X * Y, 0},
        {"w = z", X, Y},
        {"X+Y", X + Y, 0},
    };
    expect_values(task, rows, COUNT(rows));
    CU_ASSERT_EQUAL(task->warnings.count, 0);
}

static void functions_have_their_values(Task *task) {
    const Case rows[] = {
        {"tan y", tan(Y), 0},
        {"cot y", 1 / tan(Y), 0},
        {"sec y", 1 / cos(Y), 0},
        {"csc y", 1 / sin(Y), 0},
        {"sinh y", sinh(Y), 0},
        {"sinh(x/9)", sinh(X / 9), 0},
        {"coth y", 1 / tanh(Y), 0},
        {"csch y", 1 / sinh(Y), 0},
        {"arccot y", atan(1 / Y), 0},
        {"asec y", acos(1 / Y), 0},
        {"acsc y", asin(1 / Y), 0},
        {"asinh y", asinh(Y), 0},
        {"acosh(-y)", acosh(-Y), 0},
        {"acoth y", atanh(1 / Y), 0},
        {"asech x", acosh(1 / X), 0},
        {"acsch y", asinh(1 / Y), 0},
        {"log x", log(X), 0},
        {"floor(log10(1000))", 3, 0},
        {"floor(cbrt 64)", 4, 0},
        {"sign y", -1, 0},
        {"sign(x - 0.7)", 0, 0},
        {"ceil y", -1, 0},
        {"round(x - 3.2)", -3, 0},
        {"round(2.5)", 3, 0},
        {"mod(y, -1)", Y + 1, 0},
        {"min(x, y, 0)", Y, 0},
        {"max(x, y)", X, 0},
        {"hypot(2, 3, 6)", 7, 0},
        {"sinc x", sin(X) / X, 0},
        {"if(x<0, -1, x^2)", X * X, 0},
        {"if(x<0, 1, y<0, 2, 3)", 2, 0},
        {"if(x<0, 1)", NAN, 0},
        {"0<x<1", 1, 0},
        {"0<y<1", 0, 0},
        {"x<0 or not y>0 and x!=1", 1, 0},
        {"x<0 || y<0", 1, 0},
        {"3(x>0) + (y>0)", 3, 0},
        {"y>0 and ln y<1", 0, 0},
        {"if(x=0.7, 1, 2)", 1, 0},
        {"sum(k, 1, 3, sin((2k-1)x)/(2k-1))", sin(X) + sin(3 * X) / 3 + sin(5 * X) / 5, 0},
        {"prod(n, 1, 4, n)", 24, 0},
        {"sum(i, 1, 3, sum(j, 1, i, j))", 10, 0},
        {"sum(k, 1, 0, k)", 0, 0},
        {"sum(k, 0, 30, (-1)^k x^k/k!)", exp(-X), 0},
    };
    expect_values(task, rows, COUNT(rows));
}

static void formulas_are_real_unless_they_mention_z_or_i(Task *task) {
    const Case rows[] = {
        {"sqrt y", NAN, 0},
        {"ln y", NAN, 0},
        {"asin y", NAN, 0},
        {"y^x", NAN, 0},
        {"y^0.25", NAN, 0},
        {"0 sqrt y", NAN, 0},
        {"y^(1/3)", cbrt(Y), 0},
        {"y^(2/3)", cbrt(Y * Y), 0},
        {"y^(-3/5)", -pow(-Y, -0.6), 0},
        {"(-1)^floor(y+1)", -1, 0},
        {"(-2)^7", -128, 0},
        {"sqrt y + i", 0, sqrt(-Y) + 1},
        {"ln(-1) + 0i", 0, PI},
        {"(-8+0i)^(1/3)", 1, sqrt(3)},
        {"sqrt(conj(-4+0i))", 0, 2},
        {"i^i", exp(-PI / 2), 0},
        {"e^(i pi)", -1, 0},
        {"re^(i theta)", X, Y},
        {"z^2", X * X - Y * Y, 2 * X * Y},
        {"1/z", X / (X * X + Y * Y), -Y / (X * X + Y * Y)},
        {"im z + arg z", Y + atan2(Y, X), 0},
        {"sqrt(1 - |z|^2)", NAN, 0},
        {"ln|z/9|", log(hypot(X, Y) / 9), 0},
        {"sinh z", sinh(X) * cos(Y), cosh(X) * sin(Y)},
        {"cosh z", cosh(X) * cos(Y), sinh(X) * sin(Y)},
        {"tanh z cosh z - sinh z", 0, 0},
        {"sin(asin z)", X, Y},
        {"tan(atan z)", X, Y},
        {"sinh(asinh z)", X, Y},
        {"cosh(acosh z)", X, Y},
        {"10^log10(z)", X, Y},
        {"|-2i e^z sqrt(z) (z-1)^3 / conj(z) / y|",
         -2 * exp(X) * pow(hypot(X - 1, Y), 3) / sqrt(hypot(X, Y)) / Y, 0},
        {"asin(2+0i)", PI / 2, acosh(2)},
        {"atan(2i)", PI / 2, log(3) / 2},
    };
    expect_values(task, rows, COUNT(rows));
}

static void ambiguous_formulas_warn_with_their_reading(Task *task) {
    const Case rows[] = {{"1/2x", X / 2, 0}, {"e^2x", exp(2) * X, 0}, {"sin x/2", sin(X) / 2, 0}};
    const char *const readings[] = {"(1/2)*x", "(e^2)*x", "(sin x)/2"};
    expect_values(task, rows, COUNT(rows));
    CU_ASSERT_EQUAL(task->warnings.count, COUNT(readings));
    for (size_t i = 0; i < task->warnings.count && i < COUNT(readings); i++) {
        CU_ASSERT_PTR_NOT_NULL(strstr(task->warnings.items[i], readings[i]));
    }
}

static void definitions_add_names(Task *task) {
    const char *const texts[] = {"b = 2a", "a=1",   "a=a+1", "g(s)=s^2", "h(x, k) = g(x) + k y",
                                 "α=3",    "x_0=5", "r=4",   "P=(1,a)",  "unused=nothing+"};
    const Definitions definitions = definitions_of(task, texts, COUNT(texts));
    const Case rows[] = {{"b", 4, 0},           {"ab(x+1)", 8 * (X + 1), 0},
                         {"g(g(a))", 16, 0},    {"h(3, 2)", 9 + 2 * Y, 0},
                         {"\\alpha x₀", 15, 0}, {"x_{0}", 5, 0},
                         {"g(i)", -1, 0},       {"r", 4, 0}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        const ComplexValue value = formula_evaluate(task, &definitions, rows[i].formula, POINT);
        expect_near(rows[i], value.re, value.im);
    }
    CU_ASSERT_STRING_EQUAL(formula_evaluate_text(task, &definitions, "P, (b, 0)", NULL),
                           "(1, 2), (4, 0)");
    CU_ASSERT_STRING_EQUAL(formula_evaluate_text(task, &definitions, "b", "a=10"), "20");
    CU_ASSERT_EQUAL(formula_constant(task, &definitions, "-x", "b pi"), 4 * PI);
    CU_ASSERT_EQUAL(formula_constant(task, NULL, "-x", "-inf"), -INFINITY);
}

static void values_print_with_fifteen_digits(Task *task) {
    const char *const rows[][3] = {
        {"pi", NULL, "3.14159265358979"},
        {"3/2 - 2i", NULL, "1.5-2i"},
        {"sqrt(-1)", NULL, "nan"},
        {"0/0", NULL, "nan"},
        {"e^(i pi)", NULL, "-1"},
        {"-0", NULL, "0"},
        {"z^2", "z=1+i", "0+2i"},
        {"sqrt z", "z=-4", "0+2i"},
        {"x + y", "z=1+2i", "3"},
        {"x", "r=2; θ=0", "2"},
        {"(t, 2t)", "t=max(1,2)", "(2, 4)"},
        {"k^2", "k=3", "9"},
        {"r(t) = <t, 2t>", "t=1", "(1, 2)"},
        {"x+y+z", "x=1,y=2,z=3", "6"},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        const char *text = formula_evaluate_text(task, NULL, rows[i][0], rows[i][1]);
        if (strcmp(text, rows[i][2]) != 0) printf("%s prints as %s\n", rows[i][0], text);
        CU_ASSERT_STRING_EQUAL(text, rows[i][2]);
    }
}

static void wrong_formulas_get_a_cause_and_a_caret(Task *task) {
    const char *const rows[][2] = {
        {"1 + sine(x)",
         "--surface: unknown name `sine`: did you mean `sin`?\n  1 + sine(x)\n      ^~~~"},
        {"π² + sqr(x)", "did you mean `sqrt`?\n  π² + sqr(x)\n       ^~~"},
        {"gama(z)", "did you mean `gamma`?"},
        {"cosine x", "did you mean `cos`?"},
        {"cost(x)", "unknown name `cost`"},
        {"x2 + y2", "did you mean `x^2`"},
        {"a x", "--let a="},
        {"f(x)+1", "--let 'f(s)="},
        {"\\int x", "`\\int`"},
        {"(x + 1", "never closed: add `)`\n  (x + 1\n  ^"},
        {"|x", "never closed"},
        {"x + 1)", "closes nothing"},
        {"(x]", "expected `)`"},
        {"x +", "after `+`\n  x +\n     ^"},
        {"* x", "before `*`"},
        {" ", "empty"},
        {"2 3", "two numbers"},
        {"1.2.3", "two numbers"},
        {"x # y", "unexpected character `#`"},
        {"x ☃", "character `☃`"},
        {"x\xff", "character `?`"},
        {"sin", "needs an argument"},
        {"sin(x, y)", "takes 1 argument, but has 2"},
        {"max(x)", "at least 2"},
        {"besselj(x)", "the order comes first"},
        {"besselj(1/2, x)", "whole number"},
        {"exp^-1 x", "no inverse"},
        {"t^2", "the variables are x, y, r, theta and z"},
        {"x^2 + y^2 = 1", "equation"},
        {"x = y^2", "equation"},
        {"z < 1", "no order"},
        {"floor(z)", "needs a real number"},
        {"if(x, 1, 2)", "expected a condition"},
        {"sum(k, 1, x, k)", "constant whole number"},
        {"sum(k, 1, inf, 1/k)", "finite"},
        {"sum(1, 2)", "index"},
        {"sum(k, 1, 3, k) + k", "unknown name `k`"},
        {"2^(1, 5)", "list of 2"},
        {"(1,2),(3,4,5)", "2 coordinates"},
        {"1e999", "too large"},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        expect_rejection(task, (Exercise){.formula = rows[i][0]}, rows[i][1]);
    }
    const char *const definitions[][2] = {{"a", "as in a=2"},
                                          {"a=2a", "in terms of itself"},
                                          {"a=1+", "--let: expected"},
                                          {"a(s,s)=1", "two parameters"}};
    for (size_t i = 0; i < COUNT(definitions); i++) {
        expect_rejection(task, (Exercise){definitions_of(task, definitions[i], 1), .formula = "a"},
                         definitions[i][1]);
    }
    expect_rejection(task, (Exercise){.formula = "x+y", .at = "x=1"}, "--at y=");
    expect_rejection(task, (Exercise){.formula = "x", .at = "x=1,x=2"}, "two values");
    expect_rejection(task, (Exercise){.formula = "x", .at = "1"}, "as in x=1,y=2");
}

static char *repeated(Task *task, const char *before, const char *middle, const char *after,
                      size_t count) {
    char *text = NEW(task, char, count *(strlen(before) + strlen(after)) + strlen(middle) + 1);
    char *end = text;
    for (size_t i = 0; i <= 2 * count; i++) {
        const char *part = i < count ? before : i == count ? middle : after;
        memcpy(end, part, strlen(part) + 1);
        end += strlen(part);
    }
    return text;
}

static void limits_are_named_and_reachable(Task *task) {
    const Case within[] = {{repeated(task, "(", "x", ")", 200), X, 0},
                           {repeated(task, "abs(0+1*", "x", ")", 200), X, 0},
                           {repeated(task, "1+", "x", "", 32767), 32767 + X, 0},
                           {"sum(k, 1, 100000, floor(k + x))", 5000050000, 0}};
    expect_values(task, within, COUNT(within));
    const char *const beyond[][2] = {
        {repeated(task, "(", "x", ")", 201), "200 levels"},
        {repeated(task, "x^", "x", "", 9999), "200 levels"},
        {repeated(task, "sin ", "x", "", 9999), "200 levels"},
        {repeated(task, "not ", "x<1", "", 9999), "200 levels"},
        {repeated(task, "√", "x", "", 9999), "200 levels"},
        {repeated(task, "1+", "x", "", 32768), "64 KB"},
        {"sum(k, 1, 100001, k)", "100,000"},
        {"sum(k, 1, 1000, 2 sum(j, 1, 1000, j))", "100,000"},
    };
    for (size_t i = 0; i < COUNT(beyond); i++) {
        expect_rejection(task, (Exercise){.formula = beyond[i][0]}, beyond[i][1]);
    }
    Exercise doubling = {.formula = "f60(x)"};
    PUSH(task, &doubling.definitions, "f0(s)=s");
    for (int i = 1; i <= 60; i++) {
        PUSH(task, &doubling.definitions,
             task_format(task, "f%d(s)=f%d(s)+f%d(s)", i, i - 1, i - 1));
    }
    expect_rejection(task, doubling, "too large");
}

int main(void) {
    const Test tests[] = {TEST(notation_reads_as_a_teacher_means_it),
                          TEST(pasted_text_reads_like_typed),
                          TEST(functions_have_their_values),
                          TEST(formulas_are_real_unless_they_mention_z_or_i),
                          TEST(ambiguous_formulas_warn_with_their_reading),
                          TEST(definitions_add_names),
                          TEST(values_print_with_fifteen_digits),
                          TEST(wrong_formulas_get_a_cause_and_a_caret),
                          TEST(limits_are_named_and_reachable)};
    return suite_run("parse", tests, COUNT(tests));
}
