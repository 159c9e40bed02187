#include "base/text.h"
#include "batch/plan.h"
#include "support/run.h"
#include "support/says.h"
#include "support/suite.h"

#include <string.h>

#define FORMAT1 RELIEF_SOURCE_DIR "/tests/batch/format1/"

static Plan plan_of_bytes(Task *task, const char *path, const char *bytes, size_t size) {
    FigureFile *file = NEW(task, FigureFile, 1);
    *file = figure_file_parse(task, path, text_decode(task, path, bytes, size).items);
    Plan plan = {0};
    plan_add(task, &plan, file, NEW(task, Settings, 1));
    plan_check_names(task, &plan);
    return plan;
}

static Plan plan_of(Task *task, const char *text) {
    return plan_of_bytes(task, "in/f.relief", text, strlen(text));
}

/* Each figure on a line, with its own settings and its sweeps' definitions. */
static const char *described(Task *task, Plan plan) {
    const char *text = "";
    for (size_t i = 0; i < plan.count; i++) {
        const Job *job = &plan.items[i];
        text = task_format(task, "%s%s (%s)", text, job->name, command_name(job_command(job)));
        const Settings settings = job_settings(task, job);
        for (size_t k = 0; k < settings.count; k++) {
            const Setting setting = settings.items[k];
            if (setting.line < job->family->section->line) continue;
            text = task_format(task, "%s | %s %s", text, relief_option(setting.key)->key,
                               setting.value);
        }
        text =
            task_format(task, "%s%s\n", text, job->fault.message != NULL ? job->fault.message : "");
    }
    return text;
}

static const char format1_meaning[] =
    "saddle (a 3D figure) | surface x^2 - y^2 | color #8ab4f8 | trace x = 0 | line-width 1.5pt"
    " | title a<b & 100% #1\n"
    "wave-1 (a 3D figure) | let k=1 | surface sin(k x) e^{-y^{2}} + \\frac{k}{2}"
    " | title $x^{k}$ at 1, $x^{1}$\n"
    "wave-2 (a 3D figure) | let k=2 | surface sin(k x) e^{-y^{2}} + \\frac{k}{2}"
    " | title $x^{k}$ at 2, $x^{2}$\n"
    "week1/sin--1 (relief plot) | let n=-1 | plot sin(a x) + (-1)^2 | let a = 3\n"
    "week1/sin-0.5 (relief plot) | let n=0.5 | plot sin(a x) + (0.5)^2 | let a = 3\n"
    "week1/cos--1 (relief plot) | let n=-1 | plot cos(a x) + (-1)^2 | let a = 3\n"
    "week1/cos-0.5 (relief plot) | let n=0.5 | plot cos(a x) + (0.5)^2 | let a = 3\n"
    "solid (a 3D figure) | surface 4 - r^2 | polar 0:1 | walls on\n"
    "map (relief contour) | contour x y | levels -1, 1\n"
    "measured (relief plot) | data in/points.csv\n";

static void format_1_keeps_its_meaning(Task *task) {
    const Plan plan = plan_of(task, contents_of(task, FORMAT1 "course.relief").bytes);
    CU_ASSERT(says(described(task, plan), format1_meaning));
    CU_ASSERT_EQUAL_FATAL(plan.count, 10);
    const Settings settings = job_settings(task, &plan.items[3]);
    const Setting *fault = NULL;
    const Figure figure = figure_read(task, RELIEF_PLOT, &settings, &fault);
    CU_ASSERT_DOUBLE_EQUAL(figure.size.x, 6 * 72 / 2.54, 1e-12);
    CU_ASSERT_EQUAL(formula_constant(task, &figure.definitions, "", "a + n"), 2);
}

static void utf16_with_windows_line_ends_reads_the_same(Task *task) {
    ARRAY(char) wide = {0};
    PUSH(task, &wide, '\xFF');
    PUSH(task, &wide, '\xFE');
    for (const char *c = contents_of(task, FORMAT1 "course.relief").bytes; *c != '\0'; c++) {
        const char units[] = {'\r', 0, *c, 0};
        for (size_t i = *c == '\n' ? 0 : 2; i < 4; i++) {
            PUSH(task, &wide, units[i]);
        }
    }
    const Plan plan = plan_of_bytes(task, "in/f.relief", wide.items, wide.count);
    CU_ASSERT(says(described(task, plan), format1_meaning));
}

static void lines_as_people_type_them(Task *task) {
    const char *const cases[][2] = {
        {"[ a ]\n\u00A0Back Line\t=\u00A0“red”\u00A0\n", "a (a 3D figure) | back-line red\n"},
        {"[a]\ntitle = \"a\" or \"b\"", "title \"a\" or \"b\"\n"},
        {"[a]\ntitle = ' it '", "title  it \n"},
        {"plot = x\n", "f (relief plot) | plot x\n"},
        {"plot\n[a]\ndata = /d.csv\ndata = -", "a (relief plot) | data /d.csv | data in/./-\n"},
        {"[v{e}]\nFOR = e IN \"1,2\", '3,4',\nview = {e}", "v3,4 (a 3D figure) | view 3,4\n"},
        {"[a{b}{c}]\nfor = b in pi/2\nfor=c in 1\nlabel=${b}{c}$", "api_21 (a 3D figure)"},
        {"[a]\nfor = b in 1\nfor=c in 2\nlabel=${b}{c}\\frac{b}{c}$ x_{b}",
         "$12\\frac{b}{c}$ x_1\n"},
        {"[a{b}]\nfor = b in 0:pi:pi", "a3.14159 (a 3D figure) | let b=3.14159265358979\n"},
        {"let = n = 2\nlet = c = k\n[a{k}]\nfor = k in 1:n", "a2 (a 3D figure) | let k=2\n"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        CU_ASSERT(says(described(task, plan_of(task, cases[i][0])), cases[i][1]));
    }
}

static void a_fault_has_its_line_and_spoils_one_figure(Task *task) {
    const struct {
        const char *text, *message;
        size_t line;
    } cases[] = {
        {"[b]\n\nsurfce = x", "did you mean surface?", 4},
        {"[b]\nsurface: x", "neither key = value", 3},
        {"[b]\nsurface", "needs a value", 3},
        {"[b]\noutput = b.pdf", "command line", 3},
        {"[b]\nplot = x\ncontour = y", "not both", 4},
        {"[b]\nfor = k 1, 2", "k in 1, 2, 3", 3},
        {"[b]\nfor = k in 1,,2", "missing", 3},
        {"[b]\nfor = k in 1\nfor = k in 2", "line 3 sweeps k", 4},
        {"[b{k}]\nfor = k in 1:100001", "100000", 3},
        {"[b", "closing ]", 2},
        {"[b] c", "only a comment", 2},
        {"[]", "needs a name", 2},
        {"[b-{k}]", "no sweep fills", 2},
        {"[A]", "f.relief:1 has this name", 2},
        {"[../b]", "leave the output folder", 2},
        {"[/b]", "leave the output folder", 2},
        {"[b/{d}/c]\nfor = d in ..", "leave the output folder", 2},
        {"[./a]", "more than dots", 2},
        {"[..\\b]", "backslash", 2},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const Plan plan = plan_of(task, task_format(task, "[a]\n%s\n[c]\n", cases[i].text));
        CU_ASSERT_EQUAL_FATAL(plan.count, 3);
        CU_ASSERT(plan.items[0].fault.message == NULL && plan.items[2].fault.message == NULL);
        CU_ASSERT(says(plan.items[1].fault.message, cases[i].message));
        CU_ASSERT_EQUAL(plan.items[1].fault.line, cases[i].line);
    }
}

static void an_automatic_title_tells_a_sweep_apart(Task *task) {
    const Plan plan = plan_of(task, "[a{k}]\nfor = k in 7, 9\nplot = k x\ntitle = auto");
    const Settings settings = job_settings(task, &plan.items[1]);
    const Setting *fault = NULL;
    CU_ASSERT(says(figure_read(task, RELIEF_PLOT, &settings, &fault).title, "k = 9$"));
}

static void plan_too_many(Task *task, void *unused) {
    (void)unused;
    plan_of(task, "[{a}-{b}]\nfor = a in 1:1000\nfor = b in 1:101");
}

static void a_batch_has_at_most_100000_figures(Task *task) {
    CU_ASSERT_EQUAL(plan_of(task, "[{a}-{b}]\nfor = a in 1:1000\nfor = b in 1:100").count, 100000);
    CU_ASSERT_EQUAL(task_run(task, plan_too_many, NULL), STATUS_BAD_INPUT);
    CU_ASSERT(says(task->message, "f.relief:1: the limit is 100,000"));
}

int main(void) {
    const Test tests[] = {TEST(format_1_keeps_its_meaning),
                          TEST(utf16_with_windows_line_ends_reads_the_same),
                          TEST(lines_as_people_type_them),
                          TEST(a_fault_has_its_line_and_spoils_one_figure),
                          TEST(an_automatic_title_tells_a_sweep_apart),
                          TEST(a_batch_has_at_most_100000_figures)};
    return suite_run("figure file", tests, COUNT(tests));
}
