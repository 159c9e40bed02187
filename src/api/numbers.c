#include "api/numbers.h"

#include "figure/object_data.h"
#include "figure/value.h"
#include "integral/integral.h"

#include <string.h>

typedef struct {
    Task *task;
    const Settings *settings;
    Definitions definitions;
    const char *formula, *data;
    const DataCurve *curve; /* the data in one variable and in two, once it is read */
    const DataSurface *surface;
} Evaluation;

static ComplexValue integrate(Task *task, const Settings *settings) {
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
        task_reject(task, "%s is about data, and needs --data", option_flag(task, key));
    }
    return evaluation;
}

/* Splits "x=1", "y=2,x=1" or "1,2". Returns how many coordinates there are. */
static size_t split_place(Value at, Value place[2]) {
    const Values parts = value_parts(at, ',', 1, 2);
    for (size_t i = 0; i < parts.count; i++) {
        const Values sides = value_parts(parts.items[i], '=', 1, 2);
        size_t axis = i;
        if (sides.count == 2) {
            axis = value_is(sides.items[0], "x") ? 0 : value_is(sides.items[0], "y") ? 1 : 2;
        }
        if (axis > 1 || axis >= parts.count || place[axis].text != NULL) {
            value_reject(at, "data is evaluated at x=A, or at x=A,y=B");
        }
        place[axis] = sides.items[sides.count - 1];
    }
    return parts.count;
}

static DataRequest data_request(const Evaluation *evaluation) {
    const Setting *fault = NULL;
    const Figure figure = figure_read(evaluation->task, RELIEF_EVAL, evaluation->settings, &fault);
    if (figure.objects.count > 1) task_reject(evaluation->task, "relief eval takes one --data");
    DataRequest request = object_data_request(&figure, figure.objects.items);
    request.for_values = true;
    return request;
}

/* A date is never taken for a subtraction or a division. */
static double place_on(const DataCurve *curve, Value x) {
    const AxisScale scale = curve->scale;
    const double place = scale_place(scale, slice_of(x.text));
    if (scale != SCALE_DATES && place < data_curve_point(curve, 0).x) {
        return place + (scale == SCALE_MONTHS ? MONTHS_PER_YEAR : 1); /* it comes round again */
    }
    if (!isnan(place)) return place;
    if (scale == SCALE_DATES && cell_read(slice_of(x.text), 0).kind != CELL_NUMBER) {
        value_reject(x, "the data has dates: write one as 2024-01-31, or as 2024-01-31T09:30");
    }
    return value_finite(x);
}

static double curve_value(Evaluation *evaluation, Value x) {
    if (evaluation->curve == NULL) {
        const DataRequest request = data_request(evaluation);
        evaluation->curve = data_curve(evaluation->task, &request, METHOD_FIT);
        data_curve_require_graph(evaluation->task, evaluation->curve, request.path);
    }
    return data_curve_at(evaluation->curve, place_on(evaluation->curve, x)).value;
}

static double surface_value(Evaluation *evaluation, Point at) {
    if (evaluation->surface == NULL) {
        const DataRequest request = data_request(evaluation);
        evaluation->surface = data_surface(evaluation->task, &request);
    }
    const External *height = &evaluation->surface->height;
    return height->evaluate(height->context, at.x, at.y).value;
}

static ComplexValue data_value(Evaluation *evaluation, const char *at) {
    Value place[2] = {0};
    const size_t count =
        split_place(value_of(evaluation->task, &evaluation->definitions, KEY_AT, at), place);
    const double value =
        count == 1
            ? curve_value(evaluation, place[0])
            : surface_value(evaluation, (Point){value_finite(place[0]), value_finite(place[1])});
    return (ComplexValue){value, isnan(value) ? value : 0};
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

static ComplexValue last_value(Task *task, const Settings *settings) {
    Evaluation evaluation = evaluation_of(task, settings);
    const char *at = settings_last(settings, KEY_AT);
    if (evaluation.data != NULL) return data_value(&evaluation, at);
    return formula_evaluate(task, &evaluation.definitions, evaluation.formula, at);
}

static void evaluate(Task *task, Relief *relief, void *result) {
    *(ComplexValue *)result = relief->command == RELIEF_INTEGRATE
                                  ? integrate(task, &relief->settings)
                                  : last_value(task, &relief->settings);
}

ReliefStatus relief_evaluate(Relief *relief, double value[2]) {
    ComplexValue result = {NAN, NAN};
    const ReliefStatus status =
        handle_call(relief, "relief_evaluate", RELIEF_EVAL | RELIEF_INTEGRATE, evaluate, &result);
    value[0] = result.re;
    value[1] = result.im;
    return status;
}
