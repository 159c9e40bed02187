/* Says where the work ran out. */
#include "draw/stage.h"

#include "base/number.h"

static const char *range_text(Task *task, const char *name, Range range) {
    return task_format(task, "%s from %s to %s", name, number_text(range.low, 3).text,
                       number_text(range.high, 3).text);
}

void stage_warn_unresolved(const Stage *stage, const Part *part, Rect where) {
    if (!(where.x.low <= where.x.high)) return;
    Task *task = stage->task;
    const char *place = NULL;
    if (shape_is_curve(&part->shape)) {
        place = task_format(task, "near the parameter %s", number_text(where.x.low, 3).text);
    } else {
        const bool named = part->surface != NULL;
        place = task_format(task, "for %s and %s",
                            range_text(task, named ? part->surface->names[0] : "u", where.x),
                            range_text(task, named ? part->surface->names[1] : "v", where.y));
    }
    task_warn(task,
              "%s: it has more detail than could be resolved %s, so the picture is only "
              "approximate there; narrower ranges may help",
              part->object->name, place);
}
