/* Formulas as people copy them out of other programs. */
#include "expect.h"
#include "page/page.h"
#include "support/says.h"

/* The title that --title auto makes must be set without complaint, and no formula here warns. */
static void expect_typeset(Task *task, const Case rows[], size_t count) {
    for (size_t i = 0; i < count; i++) {
        const char *tex = formula_to_tex(task, NULL, rows[i].formula);
        (void)text_typeset(task, "--title", task_format(task, "$%s$", tex), 9);
    }
    for (size_t i = 0; i < task->warnings.count; i++) {
        printf("%s\n", task->warnings.items[i]);
    }
    CU_ASSERT_EQUAL(task->warnings.count, 0);
}

static void a_head_names_the_variables(Task *task) {
    const Case rows[] = {
        {"f(x1,x2) = x1^2 + 3x2", X * X + 3 * Y, 0},
        {"f(x_1, x_{2}) = x_1 - x₂", X - Y, 0},
        {"f(x1,x2) = x1x2", X * Y, 0},
        {"P(V,T) = T/V", Y / X, 0},
        {"g(\\alpha,\\beta) = \\alpha - \\beta", X - Y, 0},
        {"f(ξ,η) = ξ/η", X / Y, 0},
        {"f(u,v) = u - v", X - Y, 0},
        {"u(x,t) = x - t", X - Y, 0},
        {"u(t,x) = x - t", X - Y, 0},
        {"f(y,x) = x - y", X - Y, 0},
        {"f(t,y) = t - y", X - Y, 0},
        {"f(x,z) = x - z", X - Y, 0},
        {"f(r,t) = r - t", X - Y, 0},
        {"f(i,j) = i - j", X - Y, 0},
        {"f(r,theta) = r sin theta", Y, 0},
        {"f(X,Y) = X - Y", X - Y, 0},
        {"f(x,y,t) = x - y", X - Y, 0},
        {"f(w) = w", X, Y},
        {"f(a) = a^2", X * X, 0},
        {"sin(x - t)", sin(X - Y), 0},
        {"u = e^(-t) sin x", exp(-Y) * sin(X), 0},
        {"z = f(x,y) = xy", X * Y, 0},
        {"f(a,b) = z = a - b", X - Y, 0},
        {"@(x,y) x.^2 - y.^2;", X * X - Y * Y, 0},
        {"f = @(a,b) a./b", X / Y, 0},
        {"lambda x, y: np.exp(x)*y", exp(X) * Y, 0},
        {"g = lambda p,q: p**2 - q", X * X - Y, 0},
        {"def f(a, b):\n    return a - b", X - Y, 0},
        {"f <- function(a, b) a - b", X - Y, 0},
        {"f := (a, b) -> a - b;", X - Y, 0},
        {"f: (x, y) \\mapsto x - y", X - Y, 0},
        {"(a, b) => Math.sin(a) * b", sin(X) * Y, 0},
        {"Function[{a, b}, Sin[a] - b]", sin(X) - Y, 0},
        {"Function[a, a^2]", X * X, 0},
        {"Lambda((a, b), a - b)", X - Y, 0},
        {"f[a_, b_] := a - b", X - Y, 0},
        {"f(a,b):=a-b$", X - Y, 0},
        {"f\\left(a,b\\right)=a-b", X - Y, 0},
        {"f{\\left(a,b \\right)} = a - b", X - Y, 0},
        {"{\\displaystyle f(x,y)=x^{2}-y.}", X * X - Y, 0},
        {"\\begin{align} f(x,y) &= x \\\\ &+ y, \\label{eq:f} \\end{align}", X + Y, 0},
    };
    expect_values(task, rows, COUNT(rows));
    expect_typeset(task, rows, COUNT(rows));
}

static void pieces_come_in_every_notation(Task *task) {
    const Case rows[] = {
        {"x<0 ? -x : x^2", X * X, 0},
        {"y<0 ? -y : y^2", -Y, 0},
        {"x<0 ? 1 : y>0 ? 2 : 3", 3, 0},
        {"x>0 ? y>0 ? 1 : 2 : 3", 2, 0},
        {"1 + (x>0 && y>0 ? 1 : 1/0)", NAN, 0},
        {"x<0||y<0 ? 1 : NaN", 1, 0},
        {"-y if y < 0 else y**2", -Y, 0},
        {"1 if (x < 0) else 2 if y > 0 else 3", 3, 0},
        {"x if (x, y) != (0, 0) else 0", X, 0},
        {"if x<0 then 1 elseif y<0 then 2 else 3", 2, 0},
        {"if (x<0) or (y>0) then 1 else if x>1 then 2 else 3", 3, 0},
        {"if (y < 0) -y else y", -Y, 0},
        {"Piecewise((-x, x < 0), (x**2, True))", X * X, 0},
        {"Piecewise((-y, y < 0))", -Y, 0},
        {"Piecewise((-x, x < 0))", NAN, 0},
        {"Piecewise((0, Eq(x, 0)), (1, (x > 1) | (y < 0)), (2, True))", 1, 0},
        {"Piecewise((1, And(x > 0, Ne(y, 0))), (2, True))", 1, 0},
        {"Piecewise[{{-x, x < 0}, {x^2, x >= 0}}]", X * X, 0},
        {"Piecewise[{{-x, x < 0}}]", 0, 0},
        {"Piecewise[{{-x, x < 0}}, y]", Y, 0},
        {"Piecewise[{{1, x < 0}, {2, Or[y > 0, x > 1]}}, Indeterminate]", NAN, 0},
        {"Piecewise[{{x, {x, y} != {0, 0}}}]", X, 0},
        {"Which[x < 0, 1, True, 2] + Boole[y < 0]", 3, 0},
        {"piecewise(x < 0, -x, x^2)", X * X, 0},
        {"ifthenelse(x<0, -x, x^2)", X * X, 0},
        {"np.where((x<0)|(y<0), 1, 2)", 1, 0},
        {"np.where(~(x<0), 1, 2)", 1, 0},
        {"np.where(np.logical_and(x>0, y>0), 1, np.nan)", NAN, 0},
        {"~(x<0).*y + (x<0 | y>0)", Y, 0},
        {"\\begin{cases} -x & x<0 \\\\ x^2 & x \\ge 0 \\end{cases}", X * X, 0},
        {"f(x)=\\begin{cases}-x,&\\text{if }x<0,\\\\[2pt]x^2,&\\text{otherwise.}\\end{cases}",
         X * X, 0},
        {"\\begin{cases} - y & \\text{for}\\: y < 0 \\\\y^{2} & \\text{otherwise} \\end{cases}", -Y,
         0},
        {"\\begin{dcases} 1 & \\text{if $x<0$ or $y>0$} \\\\ 2 & x>0, y<0 \\\\ \\end{dcases}", 2,
         0},
        {"\\begin{cases}\\frac{xy}{2} & \\text{if } (x,y)\\neq(0,0)\\\\ 0 & "
         "(x,y)=(0,0)\\end{cases}",
         X * Y / 2, 0},
        {"\\begin{cases} 1 & x \\in [0, 0.7) \\\\ 2 & x \\in [0.7, \\infty) \\end{cases}", 2, 0},
        {"2\\begin{cases} 1 & x<0 \\end{cases}", NAN, 0},
        {"\\left\\{\\begin{array}{ll} -x & \\mbox{if } x<0 \\\\ x^2 & "
         "\\mbox{else}\\end{array}\\right.",
         X * X, 0},
        {"{█(-x,&x<0@x^2,&x≥0)┤", X * X, 0},
        {"{x<0:-x, x}", X, 0},
        {"{x<0: 1, y>0: 2}", NAN, 0},
        {"y=\\left\\{x<0:-x,0\\le x<1:2x,3\\right\\}", 2 * X, 0},
        {"x^2\\left\\{0<x<1\\right\\}", X * X, 0},
        {"x^2 {y>0}", NAN, 0},
        {"x {y>0, x>0}", X, 0},
        {"{-x if x<0, x^2 if x>0}", X * X, 0},
    };
    expect_values(task, rows, COUNT(rows));
    expect_typeset(task, rows, COUNT(rows));
}

static void other_programs_keep_their_meanings(Task *task) {
    const Case rows[] = {
        {"sin(deg(x))", sin(X), 0},
        {"cos(2*deg(x)) * sin(-deg(x*y)/2)", cos(2 * X) * sin(-X * Y / 2), 0},
        {"sin(deg(x) + 90)", cos(X), 0},
        {"sin(deg(x)^2)", sin(X * X * 180 / PI), 0},
        {"rad(atan(x)) + rad(2*asin(x))", atan(X) + 2 * asin(X), 0},
        {"deg(atan(1)) + sin(rad(30))", 45.5, 0},
        {"{sin(\\x r)*\\y}", sin(X) * Y, 0},
        {"sind(30) + atand(1) + Sin[30 Degree] + \\sin 30^\\circ", 46.5, 0},
        {"%e^(%i*%pi)", -1, 0},
        {"%e^-x*sin(2*%pi*y);", exp(-X) * sin(2 * PI * Y), 0},
        {"7 % pi + x%pi", 7 - 2 * PI + X, 0},
        {"x^2 + y^2;", X * X + Y * Y, 0},
        {"x^2 + y^2.", X * X + Y * Y, 0},
        {"$$x + 2\\,.$$", X + 2, 0},
        {"\\[ x + y, \\]", X + Y, 0},
        {"〖(x+1)〗^2", (X + 1) * (X + 1), 0},
        {"〖sin〗^2⁡x + sin⁡〖x^2 〗", sin(X) * sin(X) + sin(X * X), 0},
        {"e^〖-x〗^2 ", exp(X * X), 0},
        {"∑_(k=1)^3▒〖k x〗", 6 * X, 0},
        {"ｘ＾２－𝐲", X * X - Y, 0},
        {"Sin[\\[Pi] x] Max[{x, y}]", sin(PI * X) * X, 0},
        {"np.square(y) + 1.5*^-3 ...\n + 2.*^1", Y * Y + 20.0015, 0},
        {"np.sinc(x)", sin(PI * X) / (PI * X), 0},
        {"np.exp2(x) + np.clip(y, -1, 1)", exp2(X) - 1, 0},
        {"1e20 (np.expm1(1e-20 x) + np.log1p(1e-20 y))", X + Y, 0},
        {"log1p(x) + expm1(y)", log1p(X) + expm1(Y), 0},
        {"Rational(1, 2)*x + Heaviside(0, 1/4) + Heaviside(x, 1/2)", X / 2 + 1.25, 0},
        {"fix(y) + rem(y, 1)", Y, 0},
        {"sin.(x) .+ y", sin(X) + Y, 0},
        {"besj0(0) + besj1(0) + signum(y) + nthroot(-8, 3)", -2, 0},
    };
    expect_values(task, rows, COUNT(rows));
    expect_typeset(task, rows, COUNT(rows));
}

static void a_real_product_stays_one(Task *task) {
    const Case rows[] = {
        {"xy(x+1)", X * Y * (X + 1), 0},
        {"XY(X+1)", X * Y * (X + 1), 0},
        {"x(1-x) + pi(x+1)", X * (1 - X) + PI * (X + 1), 0},
        {"2pix(1-x)", 2 * PI * X * (1 - X), 0},
        {"ix(x+1) + I(x+y)", 0, X * (X + 1) + X + Y},
        {"x+yi", X, Y},
        {"rsin(theta) + xgamma(3)", Y + 2 * X, 0},
        {"cos(x)+isin(x)", cos(X), sin(X)},
        {"lnabs(y) + sinpix", log(-Y) + sin(PI * X), 0},
        {"exp2x + log2(x) + log_2(x)", exp(2 * X) + 2 * log2(X), 0},
        {"2|y|<3", 1, 0},
        {"2|if(x<0, 1, -2)|", 4, 0},
    };
    expect_values(task, rows, COUNT(rows));
    expect_typeset(task, rows, COUNT(rows));
}

/* The values are those of mpmath, or of whole-number arithmetic. */
static void binomials_have_no_false_poles(Task *task) {
    const Case rows[] = {
        {"binomial(-4,3)", -20, 0},
        {"binomial(-1/2,200)", 0.039869301963792928, 0},
        {"binomial(z + 170.3 + 1.3i, 3)", 818805, 0},
        {"binomial(z,3)", 0.29900000000000006, 0.52433333333333336},
        {"binomial(x - 4.7, 3)", -20, 0},
        {"binomial(y, 200) 1e-1", 0.54665282245071754, 0},
        {"binomial(floor(y) - 2, floor(x) + 3)", -20, 0},
        {"binomial(floor(x) + 5, floor(y))", 0, 0},
        {"binomial(x, y)", -0.10500000000000001, 0},
        {"binomial(x, 0) + binomial(x, -1)", 1, 0},
        {"binomial(5, 7) + binomial(5, -1) + binomial(0, 0)", 1, 0},
        {"binomial(-4, -6)", 10, 0},
        {"binomial(1000000, 999999)", 1000000, 0},
        {"binomial(1000, 500)", 2.7028824094543657e+299, 0},
        {"binomial(-1, 5001)", -1, 0},
    };
    expect_values(task, rows, COUNT(rows));
    expect_typeset(task, rows, COUNT(rows));
}

static void binomials_outlast_their_factorials(Task *task) {
    const Case rows[] = {{"binomial(200, x)", 44.932215348416732, 0},
                         {"binomial(x + 300, y + 150)", 1.4941486878086181e+89, 0},
                         {"binomial(y, 301)", -6.177756353672899, 0},
                         {"binomial(-1/2, x + 200)", -0.023393735519721654, 0}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        double value = 0;
        tape_values(height_tape(task, rows[i].formula), X, Y, &value);
        CU_ASSERT_DOUBLE_EQUAL(value / rows[i].re, 1, 1e-11);
    }
}

static void an_unknown_function_is_no_product(Task *task) {
    const char *const rows[][2] = {
        {"Ei(z)", "unknown function `Ei`: define it with --let 'Ei(s)=...', or write E*i*(...)"},
        {"rgamma(z)", "or write r*gamma(...)"},
        {"exp1(z)", "or write exp 1*(...)"},
        {"xi(z)", "unknown function `xi`"},
        {"ei(x+iy)", "unknown function `ei`"},
        {"Ei[-x]", "unknown function `Ei`"},
        {"exp1 (z)", "unknown function `exp1`"},
        {"2xexp1(z)", "unknown function `xexp1`"},
        {"scipy.special.rgamma(z)", "unknown function `rgamma`"},
        {"\\operatorname{Ei}{\\left(z \\right)}", "unknown function"},
        {"\\xi(z)", "unknown function"},
        {"ξ^2", "unknown name `ξ`"},
        {"tgamma(x)", "unknown function"},
        {"ierfc(x)", "unknown function"},
        {"gammasgn(x)", "unknown function"},
        {"argmax(x, y)", "unknown function"},
        {"log3(x)", "unknown function"},
        {"sin2(x)", "unknown function"},
        {"tr(x)", "unknown function"},
        {"iv(0, x)", "unknown function"},
        {"E(z)", "unknown function"},
        {"Y(0, x)", "unknown function"},
        {"E1(z)", "unknown function"},
        {"erfi(z)", "unknown name"},
        {"lambda x: x[0]**2 + x[1]**2", "f(x1, x2) ="},
        {"f(a,b,c) = a b c", "no variable `c`"},
        {"f(x,y) = x t", "no variable `t`"},
        {"x y t", "no variable `t`"},
        {"f(a,a) = a", "two parameters"},
        {"z = y = 1", "equation"},
        {"Eq(x**2 + y**2, 1)", "equation"},
        {"x<0 ? 1", "lacks its `:`"},
        {"x : y", "unexpected character `:`"},
        {"x; y", "unexpected character `;`"},
        {"1 + x + x^2...", "unexpected character `.`"},
        {"if(x<0)", "if(x<0, -1, 1)"},
        {"Piecewise((x, x<0), 1)", "a value and its condition"},
        {"np.piecewise(x, [x<0, x>=0], [-1, 1])", "a value and its condition"},
        {"\\begin{cases} 1 \\\\ 2 & x<0 \\end{cases}", "must be the last"},
        {"\\begin{cases} 1 & x<0", "never closed"},
        {"x \\in 1", "an interval"},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        expect_rejection(task, (Exercise){.formula = rows[i][0]}, rows[i][1]);
    }
}

static void a_doubtful_reading_is_shown(Task *task) {
    const char *const rows[][2] = {
        {"@(x) x(1)^2", "`x(1)` is read as the product x*(1)"},
        {"xy(2)", "the product xy*(2)"},
        {"y(x)", "the product y*(x)"},
        {"theta(x - 1)", "the product theta*(x - 1)"},
        {"cos2(x + y)", "read as cos(2*(...))"},
        {"2%pi", "read as mod pi"},
        {"sin(deg(x)) cos(90y)", "`cos(90y)` is read in radians"},
        {"f(s) = s^2", "complex variable"},
        {"f(r, phi) = r phi", "write r and theta"},
        {"x => x^2", "`=>` is read as >="},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        (void)parts_tape(task, rows[i][0]);
        CU_ASSERT_EQUAL_FATAL(task->warnings.count, i + 1);
        CU_ASSERT(says(task->warnings.items[i], rows[i][1]));
    }
}

static void definitions_win_over_a_head_and_may_be_pasted(Task *task) {
    const char *const texts[] = {"a=2", "e=0.5", "g = @(p, q) p - q", "wave = sin(x - t)"};
    const Definitions definitions = definitions_of(task, texts, COUNT(texts));
    const Case rows[] = {{"f(x, a) = a x", 2 * X, 0},
                         {"%e e", exp(1) / 2, 0},
                         {"g(y, x)", Y - X, 0},
                         {"wave", sin(X - Y), 0},
                         {"xe(1 + x)", X * (1 + X) / 2, 0}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        const ComplexValue value = formula_evaluate(task, &definitions, rows[i].formula, POINT);
        expect_near(rows[i], value.re, value.im);
    }
    CU_ASSERT_EQUAL(formula_evaluate(task, NULL, "f(a, b) = a - b", "b=1, a=5").re, 4);
    CU_ASSERT_EQUAL(formula_evaluate(task, NULL, "x - t", "x=5, y=2, t=1").re, 4);
}

/* The variables of a curve, of a parametric surface, and of a path on a surface or an integral. */
static void a_head_serves_every_object(Task *task) {
    const struct {
        const char *first, *second, *what, *formula;
        bool plane;
        double value;
    } rows[] = {{"t", NULL, "--curve", "c(s) = 2s", false, 2 * X},
                {"x", NULL, "plot", "v(T) = 2T", false, 2 * X},
                {"u", "v", "--parametric", "r(s, t) = s - t", false, X - Y},
                {"u", "v", "--parametric", "r(v, u) = u - v", false, X - Y},
                {"t", NULL, "--surface", "x - t", true, X - Y},
                {"t", NULL, NULL, "x - t", true, 0}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        Builder *builder = builder_new(task, NULL);
        const Node x = builder_number(builder, X), y = builder_number(builder, Y);
        builder_bind(builder, rows[i].first, x);
        if (rows[i].second != NULL) builder_bind(builder, rows[i].second, y);
        if (rows[i].plane) builder_bind_plane(builder, x, y);
        const Node value = builder_parse(builder, rows[i].what, rows[i].formula).parts[0];
        CU_ASSERT_EQUAL(builder_constant(builder, value), rows[i].value);
    }
}

static void the_axes_bear_the_names_of_the_variables(Task *task) {
    const struct {
        const char *formula;
        int axes;
        const char *labels;
    } rows[] = {{"f(x1,x2) = x1 x2", 2, "$x_{1}$ $x_{2}$"},
                {"sin(x - t)", 2, "- $t$"},
                {"u(t, x) = x", 2, "- $t$"},
                {"@(alpha, T) T", 2, "$\\alpha$ $T$"},
                {"f(w) = 1/w", 2, "$\\operatorname{Re} w$ $\\operatorname{Im} w$"},
                {"f(x, y) = x", 2, "- -"},
                {"f(r, theta) = r", 2, "- -"},
                {"sum(t, 1, 2, x^t)", 2, "- -"},
                {"v(t) = t^2", 1, "$t$ -"},
                {"x^2", 1, "- -"}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        const AxisNames names = formula_axis_names(task, NULL, rows[i].formula, rows[i].axes);
        CU_ASSERT_STRING_EQUAL(
            task_format(task, "%s %s", names.x ? names.x : "-", names.y ? names.y : "-"),
            rows[i].labels);
    }
}

int main(void) {
    const Test tests[] = {TEST(a_head_names_the_variables),
                          TEST(pieces_come_in_every_notation),
                          TEST(other_programs_keep_their_meanings),
                          TEST(a_real_product_stays_one),
                          TEST(binomials_have_no_false_poles),
                          TEST(binomials_outlast_their_factorials),
                          TEST(an_unknown_function_is_no_product),
                          TEST(a_doubtful_reading_is_shown),
                          TEST(definitions_win_over_a_head_and_may_be_pasted),
                          TEST(a_head_serves_every_object),
                          TEST(the_axes_bear_the_names_of_the_variables)};
    return suite_run("pasted", tests, COUNT(tests));
}
