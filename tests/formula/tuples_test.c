#include "formula/locus/locus.h"
#include "formula/tape/space.h"
#include "support/says.h"
#include "vectors.h"

static void tuples_add_and_scale(Task *task) {
    const TupleCase rows[] = {
        {"P + x(Q - P)", 3, {1 + 3 * X, 2 + 4 * X, 3}},
        {"2(1,2,3)", 3, {2, 4, 6}},
        {"-A/2", 2, {-1.5, -2}},
        {"P y - n", 3, {Y - 3, 2 * Y - 4, 3 * Y}},
        {"c(x)", 3, {3 * cos(X), 3 * sin(X), 4 * X}},
        {"P, P + n", 6, {1, 2, 3, 4, 6, 3}},
        {"2A, (x, y)", 4, {6, 8, X, Y}},
        {"sum(j, 1, 3, j A)", 2, {18, 24}},
        {"if(x < 0, P, y < 0, Q, n)", 3, {4, 6, 3}},
        {"sum(j, 1, 3, (j, 1, x))", 3, {6, 3, 3 * X}},
        {"if(x < 0, A)", 2, {NAN, NAN}},
        {"x > 0 ? A : nan", 2, {3, 4}},
        {"A {x > 0}", 2, {3, 4}},
        {"im(z A)", 2, {3 * Y, 4 * Y}},
        {"f(P) + g(A) + f(A, 2) + k(A)", 1, {18 + 36 + 48 + 25}},
        {"P.y^2 + c(x).z + component(Q, 2)", 1, {4 + 4 * X + 6}},
        {"(P + n = Q) + (P != Q) + (P = Q)", 1, {2}},
    };
    expect_tuples(task, rows, COUNT(rows));
}

static void products_and_lengths_in_every_notation(Task *task) {
    const TupleCase rows[] = {
        {"dot(P, Q)", 1, {25}},
        {"P · Q", 1, {25}},
        {"\\vec{P} \\cdot 2\\mathbf{Q}", 1, {50}},
        {"cross(P, Q)", 3, {-12, 9, -2}},
        {"2 P \\times Q", 3, {-24, 18, -4}},
        {"P · Q × (1, 0, 0)", 1, {-12}},
        {"P × Q · (0, 1, 0)", 1, {9}},
        {"P · n / |n|^2 n", 3, {33.0 / 25, 44.0 / 25, 0}},
        {"norm(n) + |n| + ‖n‖ + \\|n\\| + ||n|| + \\lVert n \\rVert", 1, {30}},
        {"norm((x, y)) + norm(y)", 1, {hypot(X, Y) - Y}},
        {"norm((3i, 4))", 1, {5}},
        {"norm(1e200 A)/1e200", 1, {5}},
        {"unit(n)", 3, {0.6, 0.8, 0}},
        {"if(P = P, P, unit(P - P))", 3, {1, 2, 3}},
        {"<1,2> + <3,4>", 2, {4, 6}},
        {"x<1,2,3> - P", 3, {X - 1, 2 * X - 2, 3 * X - 3}},
        {"dot(<1,2>, ⟨3,4⟩) + |<3,4>|", 1, {16}},
        {"\\langle 1, 2 \\rangle \\cdot A", 1, {11}},
    };
    expect_tuples(task, rows, COUNT(rows));
}

static void older_readings_stay(Task *task) {
    const Case rows[] = {
        {"if(x<0, 1, y>-2, 2, 3)", 2, 0}, {"max(x<1, y>=0)", 1, 0},
        {"max(|x|<0, |y|>1)", 1, 0},      {"2 × 3 · x", 6 * X, 0},
        {"norm(x,y) = x + y", X + Y, 0},  {"{x |y|}", -X * Y, 0},
    };
    expect_values(task, rows, COUNT(rows));
    const char *const texts[] = {"norm(s)=s+1", "dot=3", "grad(a,b)=a-b", "n=2"};
    const Definitions own = definitions_of(task, texts, COUNT(texts));
    CU_ASSERT(formula_evaluate(task, &own, "norm(-4) + dot(1+1) + grad(5,1)", NULL).re == 7);
    CU_ASSERT(formula_evaluate(task, &own, "3 in", NULL).im == 6);
}

static void wrong_uses_are_refused(Task *task) {
    const char *const rows[][2] = {
        {"P + A", "cannot add a tuple of 3 and a tuple of 2"},
        {"P - 1", "cannot subtract a tuple of 3 and a number"},
        {"P Q", "cannot multiply two tuples"},
        {"P * Q", "cannot multiply two tuples"},
        {"1/P", "cannot divide by a tuple"},
        {"P % 2", "no tuple"},
        {"P^2", "expected a number, but this is a tuple of 3"},
        {"sin(P)", "expected a number, but this is a tuple of 3"},
        {"prod(j, 1, 2, P)", "expected a number"},
        {"dot(P, A)", "their lengths must be the same"},
        {"P · A", "their lengths must be the same"},
        {"dot(P, 2)", "dot needs a tuple"},
        {"cross(A, A)", "two tuples of 3"},
        {"A × A", "two tuples of 3"},
        {"unit(P - P)", "zero vector"},
        {"norm(3, 4)", "brackets of its own"},
        {"if(x < 0, P, 0)", "cannot choose between"},
        {"P < Q", "no order"},
        {"A.z", "no such part"},
        {"x.y", "needs a tuple"},
        {"c(x)[1]", "P.x"},
        {"P[1]", "P.x"},
        {"g(P)", "takes 2 arguments, but has 3"},
        {"2(P, Q)", "the parts of a tuple are numbers"},
        {"P, A", "3 coordinates, like the first"},
        {"f(x,y,z) = x^2 + y^2 + z^2", "level surface"},
    };
    expect_refusals(task, rows, COUNT(rows));
}

static void a_text_is_classed_by_its_value(Task *task) {
    const Definitions definitions = vector_definitions(task);
    const struct {
        const char *text;
        TextKind kind;
    } rows[] = {
        {"c(t)", TEXT_TUPLE},
        {"P + u n + v Q", TEXT_TUPLE},
        {"p(s) = <s, s^2, 1>", TEXT_TUPLE},
        {"c(t) + A", TEXT_TUPLE},
        {"dot(A, (x, y))", TEXT_FORMULA},
        {"norm(x, y) = x + y", TEXT_FORMULA},
        {"dot(n, (x,y,z) - P) = 0", TEXT_EQUATION},
        {"n · <x,y,z>=1", TEXT_EQUATION},
        {"norm(P) = x", TEXT_EQUATION},
        {"|(x,y,z) - P| <= 2", TEXT_INEQUALITY},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        const TextKind kind = text_kind(task, &definitions, rows[i].text, false);
        if (kind != rows[i].kind) printf("%s is of kind %d\n", rows[i].text, kind);
        CU_ASSERT(kind == rows[i].kind);
    }
}

static void a_norm_gives_a_quadric(Task *task) {
    const Definitions definitions = vector_definitions(task);
    const Locus *sphere =
        locus_read(task, &definitions, (LocusText){.name = "", .text = "norm((x,y,z) - P) = 5"});
    double outputs[MOST_OUTPUTS];
    tape_values_at(sphere->statement, (Vec3){4, 6, 3}, outputs);
    CU_ASSERT(outputs[STATEMENT_DIFFERENCE] == 0);
    CU_ASSERT(sphere->faces.count > 0 && sphere->faces.items[0].function.degree == 2);
}

static void tuples_are_printed_and_typeset(Task *task) {
    const Definitions definitions = vector_definitions(task);
    CU_ASSERT(strcmp(formula_evaluate_text(task, &definitions, "Q - n", NULL), "(1, 2, 3)") == 0);
    const char *const rows[][2] = {
        {"P + t(Q - P)", "P+t(Q-P)"},
        {"dot(P, cross(Q, n))", "P\\cdot(Q\\times n)"},
        {"dot(P, Q) n", "(P\\cdot Q)n"},
        {"P × (Q × n)", "P\\times(Q\\times n)"},
        {"norm(P - Q)^2", "\\lVert P-Q\\rVert^{2}"},
        {"unit(c''(t))", "\\operatorname{unit}(c''(t))"},
        {"grad(f, P)", "\\nabla f(P)"},
        {"P.x", "P_{x}"},
        {"diff(F, x, 2, y)", "\\frac{\\partial^{3}F}{\\partial y\\partial x^{2}}"},
        {"diff(x + y, x)", "\\frac{\\partial}{\\partial x}(x+y)"},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        const char *tex = formula_to_tex(task, &definitions, rows[i][0]);
        CU_ASSERT(says(tex, rows[i][1]) && strlen(tex) == strlen(rows[i][1]));
    }
}

int main(void) {
    const Test tests[] = {TEST(tuples_add_and_scale),
                          TEST(products_and_lengths_in_every_notation),
                          TEST(older_readings_stay),
                          TEST(wrong_uses_are_refused),
                          TEST(a_text_is_classed_by_its_value),
                          TEST(a_norm_gives_a_quadric),
                          TEST(tuples_are_printed_and_typeset)};
    return suite_run("tuples", tests, COUNT(tests));
}
