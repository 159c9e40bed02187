/* What the tracer relies on: which guards a formula has, their sides, and when a box is sharp. */
#include "formula/special/sine.h"
#include "support/random.h"
#include "support/suite.h"
#include "tapes.h"

#include <float.h>
#include <stdio.h>

static void guards_are_factored_and_shared(Task *task) {
    const struct {
        const char *formula;
        size_t count;
        double first; /* at (3, 1) */
        GuardKind kind;
    } rows[] = {
        {"1/(x-y)^2", 1, 2, {false, true}},
        {"1/(-2|x| sqrt y)", 2, 3, {false, true}},
        {"|x| + 1/x + x^-3", 1, 3, {false, true}},
        {"sqrt((x-y)^2)", 1, 2, {false, false}},
        {"floor(x/2)", 1, 1.5, {true, false}},
        {"max(x, y)", 1, 2, {false, false}},
        {"tan x", 1, cos(3), {false, true}},
        {"gamma(-x)", 1, -3, {true, true}},
        {"zeta(x)", 1, 2, {false, true}},
        {"ln(z-1) + sqrt z + theta", 1, 1, {false, false}},
        {"asin(x/4)", 2, 1.75, {false, false}},
        {"sqrt(x^2+y^2) + 1/(2+sin x) + ln(e^x)", 0, 0, {0}},
        {"gamma(z)/(z^3-1)", 0, 0, {0}},
        {"re ln z + |z^(1/3)| + |sqrt z|", 0, 0, {0}},
        {"asin(sin x)", 1, cos(3), {false, false}},
        {"1/(1 - cos x)", 1, sin(3), {false, true}},
        {"(x-y) e^z", 1, 2, {false, false}},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        Tape *tape = height_tape(task, rows[i].formula);
        double height = 0;
        tape_values(tape, 3, 1, &height);
        if (tape_guard_count(tape) != rows[i].count) {
            printf("%s has %zu guards\n", rows[i].formula, tape_guard_count(tape));
        }
        CU_ASSERT_EQUAL(tape_guard_count(tape), rows[i].count);
        if (tape_guard_count(tape) == 0) continue;
        CU_ASSERT_DOUBLE_EQUAL(tape_guards(tape)[0], rows[i].first, 1e-15);
        CU_ASSERT_EQUAL(tape_guard_kind(tape, 0).stepped, rows[i].kind.stepped);
        CU_ASSERT_EQUAL(tape_guard_kind(tape, 0).divides, rows[i].kind.divides);
    }
}

/* A point exactly on a break shares a piece only with the side whose value and slope it has. */
static void points_on_a_break_lie_in_the_right_piece(Task *task) {
    const char *const formulas[] = {"x > 0",
                                    "x >= 0",
                                    "x < 0",
                                    "x <= 0",
                                    "sign x",
                                    "floor x",
                                    "ceil x",
                                    "round(x + 0.5)",
                                    "round(x - 0.5)",
                                    "|x|",
                                    "|-x|",
                                    "|sin(-x)|",
                                    "|x y|",
                                    "max(x, 0)",
                                    "min(-x, 0)",

                                    "atan2(x, y)",
                                    "atan2(-x, y)",
                                    "im ln(y + i x)",
                                    "im sqrt(y - i x)",
                                    "im asin(2 - i x)",
                                    "re atan(x + 2i)",
                                    "im lngamma(y - 0.5 + i x)",
                                    "im lambertw(y - i x)",
                                    "im bessely(0, y - i x)"};
    for (size_t i = 0; i < COUNT(formulas); i++) {
        Tape *tape = height_tape(task, formulas[i]);
        Jet on;
        const uint64_t piece = tape_jets(tape, -0.0, -1, &on);
        for (int side = -1; side <= 1; side += 2) {
            Jet beside;
            if (tape_jets(tape, side * 1e-9, -1, &beside) != piece) continue;
            const bool same =
                fabs(on.value - beside.value) < 1e-7 && !(fabs(on.du - beside.du) > 1.5);
            if (!same) printf("%s takes the wrong side\n", formulas[i]);
            CU_ASSERT(same);
        }
    }
}

static void an_infinite_slope_spoils_no_other(Task *task) {
    Jet jet;
    tape_jets(height_tape(task, "2 sqrt(x) + y^2 + cbrt(x) y"), 0, 3, &jet);
    CU_ASSERT(jet.value == 9 && jet.du == INFINITY && jet.dv == 6);
}

static void outputs_may_be_inputs_or_constants(Task *task) {
    Builder *builder = builder_new(task, NULL);
    const Node outputs[] = {builder_input(builder, 1), builder_number(builder, 5),
                            builder_input(builder, 0)};
    Tape *tape = builder_finish(builder, outputs, COUNT(outputs));
    Jet jets[COUNT(outputs)];
    tape_jets(tape, 2, 3, jets);
    CU_ASSERT(jets[0].value == 3 && jets[0].dv == 1 && jets[1].value == 5 && jets[1].du == 0 &&
              jets[2].du == 1);
    CU_ASSERT_EQUAL(tape_bound(tape, (Rect){{0, 1}, {2, 4}}).outputs[0].high, 4);
}

static void arms_not_taken_have_no_guards(Task *task) {
    Builder *builder = plane_builder(task, NULL);
    const Node inner = builder_parse(builder, "formula", "|y| + sin(99y)").parts[0];
    const Node height = builder_restrict(builder, inner, "--where", "x > 0");
    Tape *tape = builder_finish(builder, &height, 1);
    double value = 0;
    tape_values(tape, -1, 2, &value);
    CU_ASSERT(isnan(value) && tape_guards(tape)[0] == 1 && isnan(tape_guards(tape)[1]));
    tape_values(tape, 1, 2, &value);
    CU_ASSERT(!isnan(value) && tape_guards(tape)[1] == 2);
    CU_ASSERT(tape_bound(tape, (Rect){{-2, -1}, {-1, 1}}).nowhere);
    CU_ASSERT_EQUAL(tape_bound(tape, (Rect){{1, 2}, {-1, 1}}).guards, 2);
}

static void sharp_boxes_are_those_that_may_hide_a_feature(Task *task) {
    const struct {
        const char *formula;
        bool sharp; /* on the unit square */
    } rows[] = {
        {"exp(-1000((x-0.3)^2+(y-0.6)^2))", true},
        {"exp(-1000((x-2)^2+y^2))", false},
        {"exp(x+y)", false},
        {"sin(9x)", true},
        {"sin(x+y)", false},
        {"tanh(50(x-0.3))", true},
        {"tanh(50(x+3))", false},
        {"atan(100x-30)", true},
        {"1/(x^2+y^2+0.01)", true},
        {"1/(x^2+y^2+1)", false},
        {"1/(x-0.3)", false},
        {"sqrt(x-0.3)", false},
        {"sqrt(max(x-0.3, 0))", false},
        {"r", true},
        {"99x^9 - x y^5", false},
        {"x^200", true},
        {"1/(z-0.3-0.3i)", true},
        {"z-0.3-0.3i", true},
        {"gamma(z)", true},
        {"gamma(z/4+3)", false},
        {"zeta(z/4+1)", true},
        {"if(x>2, sin(99x), y)", false},
        {"sin(9 floor(2x))", false},
        {"(z/9-2-0.05i)^(5/3)", false},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        const bool sharp =
            tape_bound(height_tape(task, rows[i].formula), (Rect){{0, 1}, {0, 1}}).sharp;
        if (sharp != rows[i].sharp) {
            printf("%s is %s\n", rows[i].formula, sharp ? "sharp" : "not sharp");
        }
        CU_ASSERT_EQUAL(sharp, rows[i].sharp);
    }
}

static void a_modulus_has_a_lower_bound_where_its_phase_spins(Task *task) {
    const Rect box = {{0.01, 0.02}, {-0.01, 0.01}};
    CU_ASSERT(tape_bound(height_tape(task, "-3i exp(1/z) / z^9"), box).outputs[0].low > 1e20);
}

static void waves_are_within_two_ulp(Task *task) {
    (void)task;
    Random random = {3};
    for (int i = 0; i < 20000; i++) {
        const double anywhere = random_between(&random, -1, 1) * pow(10, i % 8 - 1);
        const double x = i % 3 == 0 ? rint(anywhere) * (PI / 2) : anywhere;
        const Wave wave = wave_at(x);
        CU_ASSERT(fabsl(wave.sine - sinl(x)) <= 2 * DBL_EPSILON * fabsl(sinl(x)));
        CU_ASSERT(fabsl(wave.cosine - cosl(x)) <= 2 * DBL_EPSILON * fabsl(cosl(x)));
    }
}

static void the_phase_comes_from_inside_real_parts(Task *task) {
    Builder *builder = plane_builder(task, NULL);
    Node source;
    CU_ASSERT_FALSE(
        builder_phase_source(builder, builder_parse(builder, "f", "|x| + r").parts[0], &source));
    const char *const formulas[] = {"z^2", "abs(z^2)", "re(z^2)", "im(z^2)", "ln|z^2|"};
    for (size_t i = 0; i < COUNT(formulas); i++) {
        CU_ASSERT(builder_phase_source(builder, builder_parse(builder, "f", formulas[i]).parts[0],
                                       &source));
        const Node parts[] = {builder_unary(builder, "re", source),
                              builder_unary(builder, "im", source)};
        double values[2];
        tape_values(builder_finish(builder, parts, 2), 2, 1, values);
        CU_ASSERT(values[0] == 3 && values[1] == 4);
    }
}

static void zeta_costs_more_high_up(Task *task) {
    Tape *tape = height_tape(task, "zeta(z)");
    const double low = tape_cost(tape);
    double height = 0;
    tape_values(tape, 0.5, -5000, &height);
    CU_ASSERT(tape_cost(tape) > 50 * low);
}

static Jet product_on_right(const void *context, double a, double b) {
    (void)context;
    return a < 0 ? (Jet){NAN, 0, 0} : (Jet){a * b, b, a};
}

static void external_functions_have_a_guard_for_their_domain(Task *task) {
    const External external = {.evaluate = product_on_right};
    Builder *builder = plane_builder(task, NULL);
    const Tuple at = builder_parse(builder, "f", "(2x, y)");
    const Node height = builder_external(builder, &external, at.parts[0], at.parts[1]);
    Tape *tape = builder_finish(builder, &height, 1);
    Jet jet;
    tape_jets(tape, 3, 5, &jet);
    CU_ASSERT(jet.value == 30 && jet.du == 10 && jet.dv == 6 && tape_guards(tape)[0] == 1);
    tape_jets(tape, -3, 5, &jet);
    CU_ASSERT(isnan(jet.value) && tape_guards(tape)[0] == -1);
    const Bound bound = tape_bound(tape, (Rect){{0, 1}, {0, 1}});
    CU_ASSERT(!bound.sharp && bound.outputs[0].high == INFINITY);
}

int main(void) {
    const Test tests[] = {TEST(guards_are_factored_and_shared),
                          TEST(points_on_a_break_lie_in_the_right_piece),
                          TEST(an_infinite_slope_spoils_no_other),
                          TEST(outputs_may_be_inputs_or_constants),
                          TEST(arms_not_taken_have_no_guards),
                          TEST(sharp_boxes_are_those_that_may_hide_a_feature),
                          TEST(a_modulus_has_a_lower_bound_where_its_phase_spins),
                          TEST(waves_are_within_two_ulp),
                          TEST(the_phase_comes_from_inside_real_parts),
                          TEST(zeta_costs_more_high_up),
                          TEST(external_functions_have_a_guard_for_their_domain)};
    return suite_run("tape", tests, COUNT(tests));
}
