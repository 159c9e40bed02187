#include "formula/locus/turn.h"

#include "base/number.h"
#include "formula/read/lower.h"
#include "formula/tape/rewrite.h"

#define ROUNDING 1e-9
#define LEAST_DEGREES 30.0 /* a limit this large was hardly meant in radians */

static bool is_name(const Syntax *node, const char *name) {
    return node->kind == SYNTAX_NAME && strcmp(node->name, name) == 0;
}

/* NaN if it is none. */
static double constant_of(FormulaScope *scope, const SourceText *source, const Syntax *node) {
    return graph_value(&scope->algebra.graph, lower_formula(scope, source, node).re);
}

Range theta_limits(FormulaScope *scope, const SourceText *source, const Syntax *node,
                   Range limits) {
    if (node->kind == SYNTAX_CALL && strcmp(node->builtin->name, "abs") == 0 &&
        is_name(node->first, "theta")) {
        return range_union(limits, (Range){-PI, PI});
    }
    for (const Syntax *child = node->first; child != NULL; child = child->next) {
        const Syntax *next = child->next;
        if (node->kind == SYNTAX_COMPARISON && next != NULL &&
            is_name(child, "theta") != is_name(next, "theta")) {
            const double limit = constant_of(scope, source, is_name(child, "theta") ? next : child);
            if (isfinite(limit)) limits = range_with(limits, limit);
        }
        limits = theta_limits(scope, source, child, limits);
    }
    return limits;
}

void scope_turn_theta(FormulaScope *scope, const char *name, Range limits) {
    Graph *graph = &scope->algebra.graph;
    if (limits.low >= 0 && limits.high <= 2 * PI + ROUNDING) return;
    if (range_width(limits) > 2 * PI + ROUNDING) {
        task_reject(graph->task,
                    "%s: theta makes one turn here, so it cannot run from %s to %s; %s", name,
                    number_text(limits.low, 4).text, number_text(limits.high, 4).text,
                    greater(-limits.low, limits.high) >= LEAST_DEGREES
                        ? "angles are in radians, unless written as 90°"
                        : "for more turns use --polar or a parametric form");
    }
    const double middle =
        limits.low >= -PI - ROUNDING && limits.high <= PI + ROUNDING ? 0 : range_at(limits, 0.5);
    const int cosine = graph_number(graph, fabs(cos(middle)) < ROUNDING ? 0 : cos(middle));
    const int sine = graph_number(graph, fabs(sin(middle)) < ROUNDING ? 0 : sin(middle));
    const int x = graph_input(graph, 0);
    const int y = graph_input(graph, 1);
    const int along = graph_plus(graph, graph_times(graph, cosine, x), graph_times(graph, sine, y));
    const int across =
        graph_minus(graph, graph_times(graph, cosine, y), graph_times(graph, sine, x));
    const int theta = graph_plus(graph, graph_number(graph, middle),
                                 graph_binary(graph, OP_ANGLE, along, across));
    scope_bind(scope, "theta", quantity_real(&scope->algebra, theta));
}

static bool uses_only_theta(const Syntax *node) {
    if (is_name(node, "r") || is_name(node, "x") || is_name(node, "y")) return false;
    for (const Syntax *child = node->first; child != NULL; child = child->next) {
        if (!uses_only_theta(child)) return false;
    }
    return true;
}

static bool is_ascending(const Syntax *side) {
    return side->relation == RELATION_LESS || side->relation == RELATION_AT_MOST;
}

const char *polar_curve_in(Task *task, const Definitions *definitions, const char *text,
                           Range *angles) {
    FormulaScope *scope = space_scope(task, definitions, true);
    const SourceText *source = source_read(task, NULL, text);
    const Syntax *node = parse_formula(source, 0, &scope->names);
    if ((node->kind != SYNTAX_TUPLE && node->kind != SYNTAX_AND) || node->count != 2 ||
        node->bracketed) {
        return NULL;
    }
    const Syntax *curve = node->first;
    const Syntax *limits = curve->next;
    if (!is_equality(curve) || curve->count != 2 || !is_name(curve->first, "r") ||
        !uses_only_theta(curve->first->next) || limits->kind != SYNTAX_COMPARISON ||
        limits->count != 3) {
        return NULL;
    }
    const Syntax *middle = limits->first->next;
    if (!is_name(middle, "theta") || !is_ascending(middle) || !is_ascending(middle->next)) {
        return NULL;
    }
    *angles = (Range){constant_of(scope, source, limits->first),
                      constant_of(scope, source, middle->next)};
    if (!(angles->low < angles->high)) return NULL;
    const int *origins = source->origins.items;
    int end = curve->span.end;
    while (end < limits->span.start && origins[end] == origins[end - 1]) {
        end++; /* past all that one typed symbol became */
    }
    return task_format(task, "%.*s", origins[end], source->text);
}
