/* Says where the work ran out. */
#include "draw/stage.h"

#include "base/number.h"

/* Rounding an end moves it by at most this share of the range's width. */
#define ROUNDING 0.01

/* The text holds all of `range`. */
static const char *range_text(Task *task, const char *name, Range range, Range domain) {
    const double width = greater(range_width(range), ROUNDING * range_width(domain));
    const Range wider = range_padded(range, 1.1 * ROUNDING * width);
    const EndsText ends =
        number_text_of_ends(greater(wider.low, domain.low), lesser(wider.high, domain.high));
    return task_format(task, "%s from %s to %s", name, ends.low.text, ends.high.text);
}

void stage_warn_unresolved(const Stage *stage, const Part *part, Rect where) {
    if (!(where.x.low <= where.x.high)) return;
    Task *task = stage->task;
    const Rect domain = part->shape.domain;
    const char *place = NULL;
    if (shape_is_curve(&part->shape)) {
        place = range_text(task, "the parameter", where.x, domain.x);
    } else {
        const bool named = part->surface != NULL;
        place =
            task_format(task, "%s and %s",
                        range_text(task, named ? part->surface->names[0] : "u", where.x, domain.x),
                        range_text(task, named ? part->surface->names[1] : "v", where.y, domain.y));
    }
    task_warn(task,
              "%s: it has more detail than could be resolved for %s, so the picture is only "
              "approximate there; narrower ranges or a higher --effort may help",
              part->object->name, place);
}
