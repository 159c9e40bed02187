#include "output/writers.h"
#include "page/setter.h"
#include "support/suite.h"

#include <stdio.h>
#include <string.h>

static const Text *typeset(Task *task, const char *source) {
    task->warnings.count = 0;
    return text_typeset(task, "--title", source, 10);
}

static void expect(const char *source, const char *found, const char *wanted) {
    const bool same = found != NULL && strcmp(found, wanted) == 0;
    if (!same) (void)printf("%s gives %s, not %s\n", source, found ? found : "nothing", wanted);
    CU_ASSERT(same);
}

static void boxes_match_tex(Task *task) {
    /* \wd, \ht and \dp of an \hbox in pdflatex, with amsmath, at 10 pt. */
    static const struct {
        const char *source;
        double width, height, depth;
    } cases[] = {
        {"$-1.5$", 20.56, 6.44, 0.83},
        {"Wave office", 49.17, 6.94, 0.00},
        {"$x^2-y^2$", 32.17, 8.14, 1.94},
        {"$f(x,y)=-z$", 55.37, 7.50, 2.50},
        {"$1.5\\times10^{-3}$", 45.74, 8.14, 0.83},
        {"$\\frac{xy^2}{x^2+y^4}$", 25.19, 10.70, 4.81},
        {"$\\dfrac{\\pi}{2}$", 8.46, 11.07, 6.86},
        {"$\\sqrt{x^2+1}$", 35.76, 9.13, 1.27},
        {"$\\sqrt[3]{x}$", 14.67, 8.00, 2.40},
        {"$\\sin x\\cos(2\\pi y)$", 58.81, 7.50, 2.50},
        {"$\\operatorname{Re}z$", 18.56, 6.83, 0.00},
        {"$\\left|\\Gamma\\left(\\frac12+iz\\right)\\right|$", 50.89, 8.50, 3.50},
        {"$\\left\\lfloor x^2\\right\\rfloor$", 19.65, 8.50, 3.50},
        {"$\\sum_{k=1}^n a_k^2$", 37.47, 8.14, 3.00},
        {"$\\displaystyle\\int_0^1 x\\,dx$", 34.45, 15.65, 9.11},
        {"$\\displaystyle\\lim_{h\\to0}\\binom{n}{k}$", 39.03, 14.50, 9.50},
        {"$y''_0\\le\\vec v\\cdot\\nabla u$", 50.19, 7.52, 2.48},
        {"$e^{-x^{2}}$", 19.84, 9.87, 0.00},
        {"$a_1,\\ldots,a_n$", 42.72, 4.31, 1.94},
        {"$x_{\\text{max}}$", 20.97, 4.31, 1.50},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        Text text = {.size = 10};
        const TextBox box = set_text(&(Setter){task, "a label", &text},
                                     label_parse(task, "a label", cases[i].source), STYLE_TEXT);
        const double gap =
            greater(fabs(box.width - cases[i].width),
                    greater(fabs(box.height - cases[i].height), fabs(box.depth - cases[i].depth)));
        if (gap >= 0.5) {
            (void)printf("%s: %.2f %.2f %.2f\n", cases[i].source, box.width, box.height, box.depth);
        }
        CU_ASSERT(gap < 0.5);
    }
    CU_ASSERT_EQUAL(task->warnings.count, 0);
}

static void variables_are_italic_and_minus_signs_true(Task *task) {
    const uint32_t wanted[] = {'x', '-', 0x2212, 0x1D465, 0x210E, 0x1D70B, 0x393, 'd', 0x211D};
    const Text *text = typeset(task, "x-$-xh\\pi\\Gamma\\mathrm{d}\\mathbb R$");
    CU_ASSERT_EQUAL_FATAL(text->glyphs.count, COUNT(wanted));
    for (size_t i = 0; i < COUNT(wanted); i++) {
        CU_ASSERT_EQUAL(text->glyphs.items[i].glyph->character, wanted[i]);
    }
}

static void what_is_typed_directly_reads_as_its_tex(Task *task) {
    static const char *const cases[][2] = {
        {"$x² − y₁⁻¹$", "$x^{2}-y_{1}^{-1}$"},
        {"$2π·r ≤ ∞$", "$2\\pi\\cdot r\\le\\infty$"},
        {"$√(x+1) √12 √x$", "$\\sqrt{x+1}\\sqrt{12}\\sqrt{x}$"},
        {"$ℝ³ ∋ 𝑥$", "$\\mathbb{R}^{3}\\ni x$"},
        {"$f″ f'^2$", "$f^{\\prime\\prime}f^{\\prime2}$"},
        {"m² ½ π", "m${}^{2}$ $\\frac{1}{2}$ $\\pi$"},
        {"M\\\"obius M{\\\"o}bius Mo\xCC\x88\x62ius Möbius",
         "M\\\"{o}bius M\\\"{o}bius M\\\"{o}bius M\\\"{o}bius"},
        {"\\v Cech \\c{c} \\'{\\i} Gau\\ss", "\\v{C}ech \\c{c} \\'{\\i} Gau\\ss{}"},
        {"\\(x\\) $$y$$ $ z $", "$x$ $y$ $z$"},
        {"$\\left<a\\right> \\lvert b\\rvert \\leq$",
         "$\\left\\langle a\\right\\rangle\\mathopen{|}b\\mathclose{|}\\le$"},
        {"$\\text{if $x$ & y} \\frac12$", "$\\text{if $x$ \\& y}\\frac{1}{2}$"},
        {"$5% #1$", "$5\\%\\#1$"},
        {"a<b & 100% #1 --", "a\\textless{}b \\& 100\\% \\#1 -\\kern0pt{}-"},
        {"a\tb\xC2\xA0\xE2\x80\x8B\x63", "a b c"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        expect(cases[i][0], label_tex(task, typeset(task, cases[i][0])->nodes), cases[i][1]);
        CU_ASSERT_EQUAL(task->warnings.count, 0);
    }
}

static void mathematics_reads_aloud(Task *task) {
    static const char *const cases[][2] = {
        {"$\\frac{x^2}{1+y}$", "x^2/(1+y)"}, {"$\\sqrt{x+1}$", "√(x+1)"},
        {"$2\\sin x$", "2 sin x"},           {"$f'(x_{10})$", "f′(x_10)"},
        {"$5 for $x$", "$5 for x"},          {"\\$1 and $y$", "$1 and y"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        expect(cases[i][0], label_plain(task, typeset(task, cases[i][0])->nodes), cases[i][1]);
    }
}

static void ordinary_text_stays_as_it_is(Task *task) {
    static const char *const cases[] = {"costs $5",  "$5 to $10",     "price ($) by cost ($)",
                                        "$",         "$$$",           "$/kg and $/l",
                                        "x^2 {a_b}", "C:\\data\\new", "ends with \\"};
    for (size_t i = 0; i < COUNT(cases); i++) {
        expect(cases[i], label_plain(task, typeset(task, cases[i])->nodes), cases[i]);
        CU_ASSERT_EQUAL(task->warnings.count, 0);
    }
}

static void what_cannot_be_read_stays_text_with_a_warning(Task *task) {
    static const char *const cases[][2] = {
        {"$\\input{secret}$", "does not know \\input"},
        {"$\\alhpa$", "did you mean \\alpha?"},
        {"$x^2", "no closing $"},
        {"$\\frac{1}$", "\\frac needs something"},
        {"$x^$", "^ needs something"},
        {"${x$", "a { has no }"},
        {"$x}$", "a } has no {"},
        {"$\\sqrt[3$", "has no ]"},
        {"$\\left(x$", "no \\right"},
        {"$x\\right)$", "no \\left"},
        {"$\\left x\\right)$", "needs a bracket"},
        {"$x^2^3$", "two superscripts"},
        {"$\\text{$\\oops$}$", "does not know \\oops"},
        {"\\alpha", "between two $"},
        {"\\write{x}", "does not know \\write"},
        {"Жук", "U+0416"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        expect(cases[i][0], label_plain(task, typeset(task, cases[i][0])->nodes), cases[i][0]);
        const char *warning = task->warnings.count > 0 ? task->warnings.items[0] : "";
        if (strstr(warning, cases[i][1]) == NULL) expect(cases[i][0], warning, cases[i][1]);
        CU_ASSERT(strncmp(warning, "--title", 7) == 0);
    }
}

static void stray_bytes_become_squares(Task *task) {
    static const char *const cases[] = {"\xE9", "\xC0\x80", "\xED\xA0\x80", "\xF0\x9D"};
    for (size_t i = 0; i < COUNT(cases); i++) {
        CU_ASSERT_EQUAL(typeset(task, cases[i])->glyphs.count, strlen(cases[i]));
        CU_ASSERT(task->warnings.count == 1 && strstr(task->warnings.items[0], "UTF-8") != NULL);
    }
}

static const char *repeated(Task *task, const char *text, size_t count) {
    char *all = NEW(task, char, count *strlen(text) + 1);
    for (size_t i = 0; i < count * strlen(text); i++) {
        all[i] = text[i % strlen(text)];
    }
    return all;
}

static void typeset_too_much(Task *task, void *unused) {
    (void)unused;
    typeset(task, repeated(task, "x", 10001));
}

static void limits_are_named(Task *task) {
    static const char *const nests[][2] = {
        {"{", "}"}, {"x^{", "}"}, {"\\sqrt ", "x"}, {"√(", ")"}, {"\\text{$", "$}"}};
    for (size_t i = 0; i < COUNT(nests); i++) {
        typeset(task, task_format(task, "$%s%s$", repeated(task, nests[i][0], 1000),
                                  repeated(task, nests[i][1], 1000)));
        CU_ASSERT(task->warnings.count > 0 && strstr(task->warnings.items[0], "deep") != NULL);
    }
    CU_ASSERT_EQUAL(task_run(task, typeset_too_much, NULL), STATUS_BAD_INPUT);
    CU_ASSERT(strstr(task->message, "10000") != NULL);
}

int main(void) {
    const Test tests[] = {TEST(boxes_match_tex),
                          TEST(variables_are_italic_and_minus_signs_true),
                          TEST(what_is_typed_directly_reads_as_its_tex),
                          TEST(mathematics_reads_aloud),
                          TEST(ordinary_text_stays_as_it_is),
                          TEST(what_cannot_be_read_stays_text_with_a_warning),
                          TEST(stray_bytes_become_squares),
                          TEST(limits_are_named)};
    return suite_run("label", tests, COUNT(tests));
}
