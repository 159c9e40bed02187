#include "formula/evaluate.h"
#include "support/suite.h"

#include <stdio.h>
#include <string.h>

static void formulas_are_set_as_in_a_textbook(Task *task) {
    const char *const rows[][2] = {
        {"z = x**2 - y**2", "x^{2}-y^{2}"},
        {"xy^2/(x^2+y^4)", "\\frac{xy^{2}}{x^{2}+y^{4}}"},
        {"-pi/2", "-\\frac{\\pi}{2}"},
        {"2*pi*x", "2\\pi x"},
        {"x*2", "x\\cdot2"},
        {"sin(x)*cos(y)", "\\sin x\\cos y"},
        {"sin(x)*y", "\\sin(x)y"},
        {"sin(x)^2", "\\sin^{2}x"},
        {"e^(-x^2/2)", "e^{-x^{2}/2}"},
        {"abs(sin z)", "|\\sin z|"},
        {"gamma(z)", "\\Gamma(z)"},
        {"|zeta(1/2+i x)|", "\\left|\\zeta\\left(\\frac{1}{2}+ix\\right)\\right|"},
        {"re(sqrt(z))", "\\operatorname{Re}(\\sqrt{z})"},
        {"x - floor(x)", "x-\\left\\lfloor x\\right\\rfloor"},
        {"besselj(0, r)", "J_{0}(r)"},
        {"1.5e-20", "1.5\\cdot10^{-20}"},
        {"sum(k,1,9,x^k)", "\\sum_{k=1}^{9}x^{k}"},
        {"(cos t, sin 2t)", "(\\cos t, \\sin2t)"},
        {"0<=x", "0\\le x"},
        {"x-(y-1)", "x-(y-1)"},
        {"(-x)^2", "(-x)^{2}"},
        {"f(x1,x2) = x1^2 + x2^2", "x_{1}^{2}+x_{2}^{2}"},
        {"sin(deg(x))*%pi;", "\\sin(x)\\pi"},
        {"x<0 ? -x : x^2", "\\{-x\\text{ if }x<0;\\ x^{2}\\text{ otherwise}\\}"},
        {"binomial(x, 2)", "\\binom{x}{2}"},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        const char *tex = formula_to_tex(task, NULL, rows[i][0]);
        if (strcmp(tex, rows[i][1]) != 0) printf("%s is set as %s\n", rows[i][0], tex);
        CU_ASSERT_STRING_EQUAL(tex, rows[i][1]);
    }
}

/* The parser reads TeX, so a lost bracket shows as another value. */
static void the_tex_has_the_formulas_value(Task *task) {
    const char *const formulas[] = {
        "x/y/3*x/(2/y)",
        "-(x+y)/x",
        "-x/y",
        "x*-y",
        "x--y",
        "-(x-y)-(-x+y)",
        "(x^y)^2",
        "x^y^2",
        "(x/y)^2",
        "(2x)^y",
        "2^(x/y*3)",
        "2^(x/(y*3))",
        "2*(1/3)",
        "2*3^x",
        "sin(x)*(y+1)",
        "sin(x)/y",
        "sin(x^2)^2*y",
        "sin(x)^y",
        "log(x, 3)*y",
        "root(x+1, 3)",
        "(x+1)!",
        "sum(k,1,3,k+x)*y+1",
        "y*sum(k,1,3,k/x)",
        "(x<y)*2+1",
        "not (x<y or y<1) and x>0",
        "x % y * 3",
        "1e-20^x",
        "pow(x+y, 2)",
        "|x|*|y-3|",
        "2*(x<0 ? 1 : y<0 ? 2 : x/y)^2",
        "Piecewise((x, (x,y)==(0,0)), (y, True))*x",
        "x{y>0}",
        "Rational(1,2)^x*Rational(3,4)",
        "sind(x)^2 y",
    };
    for (size_t i = 0; i < COUNT(formulas); i++) {
        const char *tex = formula_to_tex(task, NULL, formulas[i]);
        const double typed = formula_evaluate(task, NULL, formulas[i], "x=0.7,y=1.9").re;
        const double set = formula_evaluate(task, NULL, tex, "x=0.7,y=1.9").re;
        if (!(fabs(set - typed) <= 1e-13 * fabs(typed))) {
            printf("%s is set as %s\n", formulas[i], tex);
        }
        CU_ASSERT(fabs(set - typed) <= 1e-13 * fabs(typed));
    }
}

int main(void) {
    const Test tests[] = {TEST(formulas_are_set_as_in_a_textbook),
                          TEST(the_tex_has_the_formulas_value)};
    return suite_run("tex", tests, COUNT(tests));
}
