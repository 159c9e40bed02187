#include "api/numbers.h"

#include "data/data.h"
#include "figure/value.h"
#include "integral/integral.h"

#include <string.h>

typedef struct {
    Task *task;
    const Settings *settings;
    Definitions definitions;
    const char *formula, *data;
    const External *functions[2]; /* the data in one and in two variables, once it is read */
} Evaluation;

static Scalar integrate(Task *task, const Settings *settings) {
    const IntegralRequest request = {
        .formula = settings_last(settings, KEY_FORMULA),
        .x = settings_last(settings, KEY_X),
        .t = settings_last(settings, KEY_T),
        .along = settings_last(settings, KEY_ALONG),
        .parts = settings_last(settings, KEY_PARTS),
        .definitions = settings_definitions(task, settings),
    };
    if (request.formula == NULL) {
        task_reject(task, "give a formula, as in relief integrate 'x sin x' -x 0:pi");
    }
    return integral_value(task, &request);
}

static Evaluation evaluation_of(Task *task, const Settings *settings) {
    const Evaluation evaluation = {task, settings, settings_definitions(task, settings),
                                   .formula = settings_last(settings, KEY_FORMULA),
                                   .data = settings_last(settings, KEY_DATA)};
    if ((evaluation.formula == NULL) == (evaluation.data == NULL)) {
        task_reject(task, "give either a formula or --data, as in relief eval 'x^2' --at x=3");
    }
    if (evaluation.data != NULL && settings_last(settings, KEY_AT) == NULL) {
        task_reject(task, "say where to evaluate the data, as in --at x=1.5");
    }
    for (size_t i = 0; i < settings->count && evaluation.data == NULL; i++) {
        const Key key = settings->items[i].key;
        if (option_of(key)->scope != SCOPE_OBJECT) continue;
        task_reject(task, "%s joins data, and needs --data", option_flag(task, key));
    }
    return evaluation;
}

/* Reads "x=1", "y=2,x=1" or "1,2". Returns how many coordinates there are. */
static int read_place(Value at, double place[2]) {
    const Values parts = value_parts(at, ',', 1, 2);
    for (size_t i = 0; i < parts.count; i++) {
        const Values sides = value_parts(parts.items[i], '=', 1, 2);
        size_t axis = i;
        if (sides.count == 2) {
            axis = value_is(sides.items[0], "x") ? 0 : value_is(sides.items[0], "y") ? 1 : 2;
        }
        if (axis > 1 || axis >= parts.count || !isnan(place[axis])) {
            value_reject(at, "data is evaluated at x=A, or at x=A,y=B");
        }
        place[axis] = value_finite(sides.items[sides.count - 1]);
    }
    return (int)parts.count;
}

static Scalar data_value(Evaluation *evaluation, const char *at) {
    Task *task = evaluation->task;
    double place[2] = {NAN, NAN};
    const int variables = read_place(value_of(task, &evaluation->definitions, KEY_AT, at), place);
    const External **function = &evaluation->functions[variables - 1];
    if (*function == NULL) {
        const Setting *fault = NULL;
        const Figure figure = figure_read(task, RELIEF_EVAL, evaluation->settings, &fault);
        if (figure.objects.count > 1) task_reject(task, "relief eval takes one --data");
        *function =
            data_function(task, evaluation->data, &figure.objects.items->joining, variables);
    }
    const double y = variables == 2 ? place[1] : 0;
    const double value = (*function)->evaluate((*function)->context, place[0], y).value;
    return (Scalar){value, isnan(value) ? value : 0};
}

static const char *value_text(Evaluation *evaluation, const char *at) {
    if (evaluation->data != NULL) return scalar_text(evaluation->task, data_value(evaluation, at));
    return formula_evaluate_text(evaluation->task, &evaluation->definitions, evaluation->formula,
                                 at);
}

const char *numbers_text(Task *task, const Relief *relief) {
    const Settings *settings = &relief->settings;
    if (relief->command == RELIEF_INTEGRATE) {
        return task_format(task, "%s\n", scalar_text(task, integrate(task, settings)));
    }
    Evaluation evaluation = evaluation_of(task, settings);
    ARRAY(char) lines = {0};
    for (size_t i = 0; i < settings->count; i++) {
        if (settings->items[i].key != KEY_AT) continue;
        for (const char *c = value_text(&evaluation, settings->items[i].value); *c != '\0'; c++) {
            PUSH(task, &lines, *c);
        }
        PUSH(task, &lines, '\n');
    }
    if (lines.count == 0) return task_format(task, "%s\n", value_text(&evaluation, NULL));
    PUSH(task, &lines, '\0');
    return lines.items;
}

static Scalar last_value(Task *task, const Settings *settings) {
    Evaluation evaluation = evaluation_of(task, settings);
    const char *at = settings_last(settings, KEY_AT);
    if (evaluation.data != NULL) return data_value(&evaluation, at);
    return formula_evaluate(task, &evaluation.definitions, evaluation.formula, at);
}

static void evaluate(Task *task, Relief *relief, void *result) {
    *(Scalar *)result = relief->command == RELIEF_INTEGRATE ? integrate(task, &relief->settings)
                                                            : last_value(task, &relief->settings);
}

ReliefStatus relief_evaluate(Relief *relief, double value[2]) {
    Scalar result = {NAN, NAN};
    const ReliefStatus status =
        handle_call(relief, "relief_evaluate", RELIEF_EVAL | RELIEF_INTEGRATE, evaluate, &result);
    value[0] = result.re;
    value[1] = result.im;
    return status;
}
