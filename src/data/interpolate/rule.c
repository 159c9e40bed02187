#include "data/interpolate/rule.h"

#include "base/number.h"
#include "data/read/cell.h"

#include <string.h>

static const double HIGHEST_TENSION = 1e6;

static const struct {
    const char *name;
    SplineKind kind;
    MethodKind method;
} SPLINES[] = {
    {"auto ", SPLINE_AUTO, METHOD_FIT},
    {"exact ", SPLINE_AUTO, METHOD_FIT},
    {"scattered ", SPLINE_SCATTERED, METHOD_FIT},
    {"hermite ", SPLINE_HERMITE, METHOD_FIT},
    {"positive ", SPLINE_POSITIVE, METHOD_FIT},
    {"monotone ", SPLINE_MONOTONE, METHOD_FIT},
    {"convex concave ", SPLINE_CONVEX, METHOD_FIT},
    {"above ", SPLINE_ABOVE, METHOD_FIT},
    {"tangent ", SPLINE_TANGENT, METHOD_FIT},
    {"fit ", SPLINE_AUTO, METHOD_FIT},
    {"orthogonal ", SPLINE_AUTO, METHOD_ORTHOGONAL},
    {"oshima ", SPLINE_CHAIN, METHOD_OSHIMA},
    {"catmull-rom ", SPLINE_CHAIN, METHOD_CATMULL_ROM},
    {"centripetal ", SPLINE_CHAIN, METHOD_CENTRIPETAL},
    {"chordal ", SPLINE_CHAIN, METHOD_CHORDAL},
};

/* Constant formulas, parted by the commas outside brackets. */
static Numbers read_list(Task *task, const char *what, const char *text) {
    const Definitions none = {0};
    Numbers numbers = {0};
    int depth = 0;
    for (const char *start = text, *at = text;; at++) {
        depth += (*at == '(') - (*at == ')');
        if (*at != '\0' && (*at != ',' || depth > 0)) continue;
        const char *part = task_format(task, "%.*s", (int)(at - start), start);
        const double value = formula_constant(task, &none, what, part);
        if (!isfinite(value)) task_reject(task, "%s: '%s' is not finite", what, part);
        PUSH(task, &numbers, value);
        if (*at == '\0') return numbers;
        start = at + 1;
    }
}

static SplineRule named_rule(Task *task, const char *text) {
    const TextSlice name = {text, text + strcspn(text, ":")};
    for (size_t i = 0; i < COUNT(SPLINES); i++) {
        if (!slice_is_among(slice_trimmed(name), SPLINES[i].name)) continue;
        SplineRule rule = {.kind = SPLINES[i].kind, .method = SPLINES[i].method};
        rule.keeps_rounding = slice_is_among(slice_trimmed(name), "exact hermite monotone ");
        if (rule.kind != SPLINE_ABOVE) {
            if (*name.end == '\0') return rule;
            break;
        }
        const Numbers line =
            *name.end == ':' ? read_list(task, "--spline", name.end + 1) : (Numbers){0};
        if (line.count != 2) {
            task_reject(task, "--spline above needs the line y = Mx + C, as in above:0.5,1");
        }
        rule.slope = line.items[0];
        rule.intercept = line.items[1];
        return rule;
    }
    task_reject(task,
                "--spline: '%.80s' is not known; use auto, exact, scattered, hermite, positive, "
                "monotone, convex, "
                "above:M,C, tangent, oshima, catmull-rom, centripetal or chordal",
                text);
}

SplineRule spline_rule(Task *task, const Joining *joining, MethodKind method) {
    const char *unnamed = joining->touch != NULL ? "tangent" : "auto";
    SplineRule rule = named_rule(task, joining->spline != NULL ? joining->spline : unnamed);
    if (rule.kind == SPLINE_AUTO && rule.method == METHOD_FIT && method_takes_samples(method)) {
        rule = (SplineRule){.kind = SPLINE_CHAIN, .method = method};
    }
    rule.tension = joining->tension;
    if (!(rule.tension >= 0 && rule.tension <= HIGHEST_TENSION)) {
        task_reject(task, "--tension must be from 0 to 1000000");
    }
    if (rule.tension > 0 && (rule.kind == SPLINE_TANGENT || rule.kind == SPLINE_CHAIN)) {
        task_warn(task, "--tension has no effect on this spline");
    }
    if (joining->touch == NULL) return rule;
    if (rule.kind != SPLINE_TANGENT) {
        task_warn(task, "--touch has effect only with --spline tangent");
    }
    rule.touch = read_list(task, "--touch", joining->touch);
    for (size_t i = 0; i < rule.touch.count; i++) {
        if (rule.touch.items[i] > 0 && rule.touch.items[i] < 1) continue;
        task_reject(task, "--touch: %s is not between 0 and 1",
                    number_text(rule.touch.items[i], 6).text);
    }
    return rule;
}
