/* Every function's and operator's derivatives, bounds and guards, held against its own values. */
#include "formula/read/builtin.h"
#include "support/random.h"
#include "support/suite.h"
#include "tapes.h"

#include <stdio.h>

#ifndef TRIALS
#define TRIALS 60
#endif

typedef struct {
    const char *formula;
    Tape *tape;
    Random random;
} Subject;

typedef struct {
    Jet parts[2];
    uint64_t piece;
} Sample;

static Sample sample_at(const Subject *subject, Point at) {
    Sample sample;
    sample.piece = tape_jets(subject->tape, at.x, at.y, sample.parts);
    return sample;
}

static void expect(const Subject *subject, bool holds, const char *claim, Point at) {
    if (!holds) {
        printf("%s: not so that %s, at (%.17g, %.17g)\n", subject->formula, claim, at.x, at.y);
    }
    CU_ASSERT(holds);
}

static Point random_point(Subject *subject) {
    const double reach = random_below(&subject->random, 4) == 0 ? 12 : 3;
    Point at = {random_between(&subject->random, -reach, reach), 0};
    at.y = random_between(&subject->random, -reach, reach) /
           (random_below(&subject->random, 2) == 0 ? 1 : 8);
    return at;
}

static Rect box_around(Point at, Point reach) {
    return (Rect){{at.x - reach.x, at.x + reach.x}, {at.y - reach.y, at.y + reach.y}};
}

static void check_slopes(Subject *subject) {
    const Point at = random_point(subject);
    const Bound bound = tape_bound(subject->tape, box_around(at, (Point){1e-3, 1e-3}));
    if (bound.nowhere || bound.guards != 0 || bound.sharp) return;
    const Point step = {6e-7, 8e-7};
    const Sample here = sample_at(subject, at);
    const Sample ahead = sample_at(subject, point_add(at, step));
    const Sample behind = sample_at(subject, point_sub(at, step));
    const double size = fabs(here.parts[0].value) + fabs(here.parts[1].value);
    for (int i = 0; i < 2 && size < 1e100; i++) {
        const Jet jet = here.parts[i];
        const double rise = (ahead.parts[i].value - behind.parts[i].value) / 2;
        const double slack = 1e-11 * (fabs(jet.du) + fabs(jet.dv)) + 1e-12 * (1 + size);
        expect(subject, fabs(rise - jet.du * step.x - jet.dv * step.y) <= slack,
               "the slope is right", at);
    }
}

static void check_bounds(Subject *subject) {
    const double reach = pow(10, random_between(&subject->random, -2, 0.5));
    const Point centre = random_point(subject);
    const Rect box =
        box_around(centre, (Point){reach, reach * random_below(&subject->random, 3) / 2});
    const Bound bound = tape_bound(subject->tape, box);
    const uint64_t piece = sample_at(subject, centre).piece;
    for (int i = 0; i < 12; i++) {
        Point at = {range_at(box.x, random_between(&subject->random, 0, 1)), 0};
        at.y = range_at(box.y, random_between(&subject->random, 0, 1));
        const Sample sample = sample_at(subject, at);
        if (!bound.nowhere && bound.guards == 0) {
            expect(subject, sample.piece == piece, "a box without guards is one piece", at);
        }
        if (isunordered(sample.parts[0].value, sample.parts[1].value)) continue;
        const double slack =
            lesser(1e-12 * (1 + fabs(sample.parts[0].value) + fabs(sample.parts[1].value)), 1e300);
        for (int k = 0; k < 2; k++) {
            expect(subject,
                   range_holds(range_padded(bound.outputs[k], slack), sample.parts[k].value),
                   "the bound holds", at);
        }
    }
}

/* How far two samples are from lying on one parabola. */
static double mismatch(Sample a, Sample b, Point step) {
    double total = 0;
    for (int i = 0; i < 2; i++) {
        const Jet p = a.parts[i];
        const Jet q = b.parts[i];
        if (isnan(p.value) || isnan(q.value)) {
            return isnan(p.value) && isnan(q.value) ? 0 : INFINITY;
        }
        total += fabs(q.value - p.value - ((p.du + q.du) * step.x + (p.dv + q.dv) * step.y) / 2);
    }
    return total;
}

static double slope_change(Sample a, Sample b) {
    return fabs(a.parts[0].du - b.parts[0].du) + fabs(a.parts[0].dv - b.parts[0].dv);
}

/* Closes in on the roughest place of a segment. A jump, kink or edge there must part two pieces. */
static void check_guards(Subject *subject) {
    Point from = random_point(subject);
    Point to = point_mix(from, random_point(subject), 0.3);
    Sample a = sample_at(subject, from);
    Sample b = sample_at(subject, to);
    while (point_distance(from, to) > 1e-10) {
        const Point middle = point_mix(from, to, 0.5);
        const Sample m = sample_at(subject, middle);
        const bool left =
            mismatch(a, m, point_sub(middle, from)) > mismatch(m, b, point_sub(to, middle));
        *(left ? &to : &from) = middle;
        *(left ? &b : &a) = m;
    }
    const Jet jet = a.parts[0];
    const double size = 1 + fabs(jet.value) + fabs(a.parts[1].value) + fabs(jet.du) + fabs(jet.dv);
    if (size > 1e100) return;
    const bool broken =
        mismatch(a, b, point_sub(to, from)) > 1e-6 * size || slope_change(a, b) > 1e-3 * size;
    const Bound bound = tape_bound(subject->tape, box_around(from, (Point){1e-6, 1e-6}));
    const bool jumps = mismatch(a, b, point_sub(to, from)) > 1e-2 * size;
    if (broken) expect(subject, bound.guards != 0, "a break has a guard", from);
    if (jumps) expect(subject, a.piece != b.piece, "a jump parts two pieces", from);
    if (a.piece != b.piece) expect(subject, bound.guards != 0, "a change of piece has a bit", from);
}

static void check_sharpness_clears(Subject *subject) {
    const Point at = random_point(subject);
    const Sample sample = sample_at(subject, at);
    if (!(fabs(sample.parts[0].value) + fabs(sample.parts[1].value) < 1e100)) return;
    expect(subject, !tape_bound(subject->tape, box_around(at, (Point){1e-7, 1e-7})).sharp,
           "a small box is not sharp", at);
}

static void check_formula(Task *task, const char *formula) {
    Subject subject = {formula, parts_tape(task, formula), {7}};
    for (int trial = 0; trial < TRIALS; trial++) {
        check_slopes(&subject);
        check_bounds(&subject);
        check_guards(&subject);
        check_sharpness_clears(&subject);
    }
}

static void check_builtin(Task *task, const Builtin *builtin, const char *first,
                          const char *second) {
    const char *name = builtin->name;
    if (builtin->takes == TAKES_ORDER) {
        check_formula(task, task_format(task, "%s(0, %s)", name, first));
        check_formula(task, task_format(task, "%s(7, %s)", name, first));
        return;
    }
    if (builtin->least == 1) check_formula(task, task_format(task, "%s(%s)", name, first));
    if (builtin->most > 1) {
        check_formula(task, task_format(task, "%s(%s, %s)", name, first, second));
    }
}

static void every_builtin(Task *task) {
    for (size_t i = 0; builtin_at(i) != NULL; i++) {
        const Builtin *builtin = builtin_at(i);
        if (builtin->takes > TAKES_ORDER) continue;
        check_builtin(task, builtin, "x - y/4", "y + 0.7");
        if (builtin->takes != TAKES_REALS) check_builtin(task, builtin, "z", "conj(z)/4 + 2");
    }
}

static void every_operator(Task *task) {
    const char *const formulas[] = {
        "x y - x/y",
        "1/(x-y)^2",
        "(x y)^-3",
        "x^5 - y^20/1e9",
        "x^(1/3)",
        "x^(2/3)",
        "x^(-1/3)",
        "(x y)^1.5",
        "2^x",
        "x^0 + sqrt(y)^0",
        "x^floor(y)",
        "x % y",
        "r + theta",
        "sqrt(x^2 (1 - y))",
        "sqrt((x-y)^2)",
        "|x y| + |x/y|",
        "1/sqrt(max(x, 0) + 0.1)",
        "x < y",
        "x != y",
        "if(x < 0, 1/y, sqrt(y))",
        "if(0 < x <= 1, floor(y))",
        "if(x > 1 or not y > 0 and ln x < 0, x, x < y, y, 2)",
        "sum(k, 1, 4, |x - k|/k)",
        "prod(k, 1, 3, x - k y)",
        "z^2",
        "z^5 conj(z)",
        "z^-3",
        "(z - i)/(z^3 - 1)",
        "z^(1/2 + i)",
        "2^z",
        "z^(1/3)",
        "i x / y",
        "x / (i y)",
        "sqrt(x) + i",
        "ln(x) z",
        "asin(x) + i",
        "sqrt(1 - |z|^2)",
        "if(x < 0, z, 1/z)",
        "exp(2 ln z)",
        "acos(cos(x y))",
        "sqrt(1 - sin^2 x)",
        "|x e^z / y|",
        "|i sqrt(z) (z-1)^3 / (z+2)|",
    };
    for (size_t i = 0; i < COUNT(formulas); i++) {
        check_formula(task, formulas[i]);
    }
}

int main(void) {
    const Test tests[] = {TEST(every_builtin), TEST(every_operator)};
    return suite_run("operations", tests, COUNT(tests));
}
