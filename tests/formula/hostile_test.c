/* Texts that are hard on the reader, through the fuzz target's own checks. */
#include "exercise.h"
#include "support/random.h"
#include "support/suite.h"

#include <stdio.h>

static void run_text(Task *task, void *context) {
    const char *const *text = context;
    const bool sound = exercise_formula(task, task_format(task, "%s", *text));
    if (!sound) printf("unsound: %s\n", *text);
    CU_ASSERT(sound);
}

static void expect_sound(const char *text) {
    Task task = {0};
    CU_ASSERT_EQUAL(task_run(&task, run_text, &text), STATUS_OK);
    task_release(&task);
}

static void awkward_texts(Task *task) {
    (void)task;
    const char *const texts[] = {
        "",
        "\\",
        "\xE2\x82",
        "\xF0\x9D",
        "₀",
        "_{",
        "x_{",
        "\\operatorname{",
        "\\sum_",
        "\\sum_{k=",
        "Sum[,{",
        "sum(k,1,2,)",
        "\\frac",
        "\\sqrt[",
        "log_",
        "sin^",
        "re^",
        "|||",
        "inf-inf",
        "0^inf",
        "x^inf",
        "x^1e300",
        "mod(x,0)",
        "z^999999",
        "zeta(1e308z)",
        "gamma(-1e308+z)",
        "bessely(200,z/1e9)",
        "besselj(200,1e4z)",
        "airybi(1e300z)",
        "lambertw(1e308z)",
        "erfc(1e200z)",
        "a=b\nb=a\na",
        "g(s)=g(s)\ng(x)",
        "P=(P,P)\nP",
        "x=x\nx",
        "@z=(1,2)\nz",
        "@,,\n1",
        "%s%n",
    };
    for (size_t i = 0; i < COUNT(texts); i++) {
        expect_sound(texts[i]);
    }
}

static void random_runs_of_tokens(Task *task) {
    const char *const tokens[] = {"x",     "y",      "z",      "2",      "0",       ".5",
                                  "1e300", "i",      "+",      "-",      "/",       "^",
                                  "(",     ")",      "|",      ",",      "<",       " ",
                                  "!",     "²",      "√",      "sin ",   "ln ",     "gamma ",
                                  "zeta ", "floor ", "atanh ", "\\frac", "if(x<y,", "sum(k,1,3,"};
    Random random = {11};
    for (int trial = 0; trial < 3000; trial++) {
        const char *text = "";
        for (int left = 1 + random_below(&random, 9); left > 0; left--) {
            text = task_format(task, "%s%s", text, tokens[random_below(&random, COUNT(tokens))]);
        }
        expect_sound(text);
    }
}

int main(void) {
    const Test tests[] = {TEST(awkward_texts), TEST(random_runs_of_tokens)};
    return suite_run("hostile", tests, COUNT(tests));
}
