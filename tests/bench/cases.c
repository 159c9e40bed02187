#include "bench/cases.h"

/* clang-format off */
const Case CASES[CASE_COUNT] = {
    {"saddle", "x^2-y^2", "x**2-y**2",
     "-1:1", "-1:1", "-1.1:1.1", 60, 15, "1:1:0.7", {24, 24}},
    {"abs-sin", "abs(sin(z))", "abs(sin(x+y*{0,1}))",
     "-pi:pi", "-1:1", "0:1.6", 50, 15, "1:3:3", {24, 24}},
    {"pinch", "x*y^2/(x^2+y^4)", "x*y**2/(x**2+y**4)",
     "-1:1", "-1:1", "-0.6:0.6", 70, 20, "1:1:1", {24, 24}},
    {"sombrero", "sin(sqrt(x^2+y^2))/sqrt(x^2+y^2)", "sin(sqrt(x**2+y**2))/sqrt(x**2+y**2)",
     "-12:12", "-12:12", "-0.3:1.1", -35, 20, "1:1:12", {30, 30}},
    {"hemisphere", "sqrt(1-x^2-y^2)", "sqrt(1-x**2-y**2)",
     "-1.1:1.1", "-1.1:1.1", "-0.1:1.1", 40, 25, "1:1:1", {24, 24}},
    {"poles", "1/(z^3-1)", "abs(1/((x+y*{0,1})**3-1))",
     "-2:2", "-2:2", "0:3", -50, 25, "1:1:0.8", {24, 24}},
    {"branch-cut", "im(log(z))", "imag(log(x+y*{0,1}))",
     "-2:2", "-2:2", "-3.3:3.3", 150, 25, "1:1:0.5", {24, 24}},
    {"steps", "floor(x^2+y^2)", "floor(x**2+y**2)",
     "-1.3:1.3", "-1.3:1.3", "-0.2:3.2", 35, 30, "1:1:0.4", {16, 16}},
    {"pole-line", "1/(x-y)", "1/(x-y)",
     "-2:2", "-2.1:2.1", "-4:4", 20, 20, "1:1:0.4", {20, 20}},
    {"pyramid", "2-abs(x)-abs(y)", "2-abs(x)-abs(y)",
     "-1:1", "-1:1", "-0.1:2.1", 25, 20, "1:1:0.8", {15, 15}},
    {"funnel-from-below", "ln(x^2+y^2)", "log(x**2+y**2)",
     "-2:2", "-2:2", "-5:2.2", 200, -20, "1:1:0.5", {24, 24}},
    {"along-an-axis", "sin(x)*cos(y)", "sin(x)*cos(y)",
     "-5:5", "-5:5", "-1.1:1.1", 90, 20, "1:1:1.5", {24, 24}},
};
/* clang-format on */

CaseOptions case_options(Task *task, const Case *figure, int finer) {
    return (CaseOptions){
        {{"surface", figure->formula},
         {"x", figure->x},
         {"y", figure->y},
         {"z", figure->z},
         {"view", task_format(task, "%d,%d", figure->azimuth, figure->elevation)},
         {"ratio", figure->ratio},
         {"mesh", task_format(task, "%d,%d", finer * figure->mesh[0], finer * figure->mesh[1])},
         {"size", "12cm,9cm"}}};
}

const char *case_section(Task *task, const Case *figure, const char *name) {
    const CaseOptions options = case_options(task, figure, 1);
    const char *text = task_format(task, "[%s]\n", name);
    for (int i = 0; i < CASE_OPTION_COUNT; i++) {
        text = task_format(task, "%s%s = %s\n", text, options.items[i].key, options.items[i].value);
    }
    return text;
}

const char *case_script(Task *task, const Case *figure, const char *output) {
    return task_format(task,
                       "set terminal pdfcairo size 12cm,9cm; set output '%s'\n"
                       "set hidden3d nooffset; unset key; set xyplane 0\n"
                       "set xlabel 'x'; set ylabel 'y'; set zlabel 'z'\n"
                       "set isosamples %d,%d; set view %d,%d\n"
                       "splot [%s][%s][%s] %s linecolor 'black'\n"
                       "unset output\n",
                       output, figure->mesh[0] + 1, figure->mesh[1] + 1, 90 - figure->elevation,
                       (figure->azimuth + 450) % 360, figure->x, figure->y, figure->z,
                       figure->gnuplot_formula);
}
