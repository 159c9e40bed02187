#include "scene/model/limits.h"

#include "base/number.h"
#include "scene/model/extent.h"

enum { SURVEY_STEPS = 512, BISECTIONS = 60, CLEAN_DIGITS = 7 };

#define BORDER_MARGIN 1e-12 /* of the range, so that a point meant to be on the border is */
#define ROUNDING 1e-12

/* The two limits as functions of the free parameter. */
typedef struct {
    Surface *surface;
    const DependentLimits *texts;
    const char *name, *free_name;
    Range free;
    Builder *builder;
    Node ends[2];
    Tape *tape;
} LimitPair;

typedef enum { LIMITS_APART, LIMITS_EQUAL, LIMITS_CROSSED, LIMITS_UNDEFINED } LimitState;

static void parse_limits(LimitPair *limits) {
    const Surface *surface = limits->surface;
    Builder *builder = limits->builder = builder_new(surface->task, surface->definitions);
    builder_bind(builder, limits->free_name, builder_input(builder, 0));
    for (int end = 0; end < 2; end++) {
        const char *text = end == 0 ? limits->texts->low : limits->texts->high;
        const Tuple tuple = builder_parse(builder, limits->texts->option, text);
        if (tuple.count != 1 || builder_is_complex(builder, tuple.parts[0])) {
            task_reject(surface->task, "%s: each limit of %s must be one real formula of %s",
                        surface->object->name, limits->name, limits->free_name);
        }
        limits->ends[end] = tuple.parts[0];
    }
    limits->tape = builder_finish(builder, limits->ends, 2);
}

static LimitState state_at(const LimitPair *limits, double free) {
    double ends[MOST_OUTPUTS];
    tape_values(limits->tape, free, 0, ends);
    if (isnan(ends[0] - ends[1])) return LIMITS_UNDEFINED;
    const double noise = ROUNDING * lesser(fabs(ends[0]), fabs(ends[1]));
    if (fabs(ends[1] - ends[0]) <= noise) return LIMITS_EQUAL;
    return ends[0] < ends[1] ? LIMITS_APART : LIMITS_CROSSED;
}

/* Without the noise of a search, which would cost the box its last tick. */
static double cleaned(double value, double size) {
    if (fabs(value) < 1e-9 * size) return 0;
    double clean = value;
    (void)number_read(number_text(value, CLEAN_DIGITS).text, &clean);
    return fabs(clean - value) < 1e-9 * size ? clean : value;
}

/* How far from `inside` toward `outside` the state stays as it is. */
static double end_of_state(const LimitPair *limits, double inside, double outside) {
    const LimitState state = state_at(limits, inside);
    for (int i = 0; i < BISECTIONS; i++) {
        const double middle = (inside + outside) / 2;
        *(state_at(limits, middle) == state ? &inside : &outside) = middle;
    }
    return cleaned(inside, range_width(limits->free));
}

/* From the first to the last place with this state; empty if there is none. */
static Range span_of_state(const LimitPair *limits, LimitState state) {
    const Range free = limits->free;
    const double step = range_width(free) / SURVEY_STEPS;
    Range span = range_empty();
    for (int i = 0; i < SURVEY_STEPS; i++) {
        const double at = range_at(free, off_grid((i + 0.5) / SURVEY_STEPS, 0));
        if (state_at(limits, at) == state) span = range_with(span, at);
    }
    if (span.low > span.high) return span;
    return (Range){
        span.low - step < free.low ? free.low : end_of_state(limits, span.low, span.low - 2 * step),
        span.high + step > free.high ? free.high
                                     : end_of_state(limits, span.high, span.high + 2 * step)};
}

/* Returns the span of the free parameter in which there is something between the limits. */
static Range survey(const LimitPair *limits) {
    Task *task = limits->surface->task;
    const char *object = limits->surface->object->name;
    const Range apart = span_of_state(limits, LIMITS_APART);
    const Range crossed = span_of_state(limits, LIMITS_CROSSED);
    const Range undefined = span_of_state(limits, LIMITS_UNDEFINED);
    if (apart.low > apart.high && crossed.low <= crossed.high) {
        task_reject(task, "%s: the range of %s is empty; put the lower end first, as in %s:%s",
                    object, limits->name, limits->texts->high, limits->texts->low);
    }
    if (apart.low > apart.high) {
        task_reject(task, "%s: the range of %s is empty, since its ends %s", object, limits->name,
                    undefined.low <= undefined.high ? "have no value" : "are equal");
    }
    const Range faults[] = {crossed, undefined};
    for (size_t i = 0; i < COUNT(faults); i++) {
        if (faults[i].low > faults[i].high) continue;
        task_warn(task, "%s: nothing is drawn where the limits of %s %s, between %s = %s and %s",
                  object, limits->name, i == 0 ? "cross" : "have no value", limits->free_name,
                  number_text(faults[i].low, 4).text, number_text(faults[i].high, 4).text);
    }
    return apart;
}

/* The least value of the lower limit, or the greatest of the upper. Infinite toward a pole. */
static double furthest(const LimitPair *limits, Range free, int end) {
    const Node outputs[] = {limits->ends[end], limits->ends[end], limits->ends[end]};
    const Shape shape = {.tape = builder_finish(limits->builder, outputs, 3),
                         .domain = {free, {0, 0}}};
    const Extent extent = shape_extent(limits->surface->task, &shape, 0, box_all());
    if (extent.cut[end]) return end == 0 ? -INFINITY : INFINITY;
    return cleaned(end == 0 ? extent.range.low : extent.range.high, range_width(extent.range));
}

static Range dependent_range(const LimitPair *limits, Range free, Range allowed) {
    const Surface *surface = limits->surface;
    const Range range = {greater(furthest(limits, free, 0), allowed.low),
                         lesser(furthest(limits, free, 1), allowed.high)};
    if (isinf(range_width(range))) {
        task_reject(surface->task, "%s: a limit of %s has no bound; hold it with min() or max()",
                    surface->object->name, limits->name);
    }
    if (!(range.low < range.high)) {
        task_reject(surface->task, "%s: all between the limits of %s is %s", surface->object->name,
                    limits->name, surface->polar ? "negative" : "outside the ranges");
    }
    return range;
}

/* A limit that is a number is the rectangle's own border. */
static const char *condition_of(const LimitPair *limits, Range range) {
    Task *task = limits->surface->task;
    const NumberText margin = number_text(BORDER_MARGIN * range_width(range), 3);
    const char *condition = limits->name;
    if (isnan(builder_constant(limits->builder, limits->ends[0]))) {
        condition =
            task_format(task, "(%s) - %s <= %s", limits->texts->low, margin.text, condition);
    }
    if (isnan(builder_constant(limits->builder, limits->ends[1]))) {
        condition =
            task_format(task, "%s <= (%s) + %s", condition, limits->texts->high, margin.text);
    }
    return condition != limits->name ? condition : NULL;
}

void surface_settle_limits(Surface *surface, Rect allowed) {
    const DependentLimits *texts = surface->object->dependent;
    if (texts[0].low == NULL && texts[1].low == NULL) return;
    if (texts[0].low != NULL && texts[1].low != NULL) {
        task_reject(surface->task,
                    "%s: the limits of %s and of %s depend on each other; give one of them as "
                    "numbers",
                    surface->object->name, surface->names[0], surface->names[1]);
    }
    const int axis = texts[0].low != NULL ? 0 : 1;
    LimitPair limits = {surface, &texts[axis], surface->names[axis], surface->names[1 - axis],
                        .free = rect_range(surface->domain, 1 - axis)};
    parse_limits(&limits);
    const Range free = survey(&limits);
    const Range range = dependent_range(&limits, free, rect_range(allowed, axis));
    surface->limits = condition_of(&limits, range);
    /* Angles keep their range, and so the rays their places. */
    const Range kept = surface->polar ? limits.free : free;
    surface->domain = axis == 0 ? (Rect){range, kept} : (Rect){kept, range};
}
