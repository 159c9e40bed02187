#include "draw/levels.h"

#include "base/rounding.h"
#include "scene/patch/field.h"

/* Of the box's height. A plateau at a level, rounding errors and all, is below it. */
#define LEVEL_BIAS 3e-10

Numbers level_values(Task *task, const Levels *levels, Range heights, int count) {
    if (levels->values.count > 0) return levels->values;
    if (levels->count > 0) count = levels->count;
    if (count == 0 || !(range_width(heights) > 0)) return (Numbers){0};
    return round_values(task, range_padded(heights, -1e-4 * range_width(heights)), count);
}

Numbers raised_levels(const Stage *stage, const StagedPart *staged) {
    Numbers levels = {0};
    for (size_t i = 0; i < staged->level_values.count; i++) {
        PUSH(stage->task, &levels,
             staged->level_values.items[i] + LEVEL_BIAS * range_width(stage->camera.box.z));
    }
    return levels;
}

void trace_phase_lines(Stage *stage, StagedPart *staged) {
    const int count = staged->part.object->phase_lines;
    if (count == 0) return;
    /* With fewer than four sectors, neighbours would not tell which way the phase turned. */
    const int every = count < 4 ? 4 : 1;
    Strands found = {0};
    const Field field = {.kind = FIELD_PHASE, .count = every * count};
    const Part *part = &staged->part;
    const Shape shape = part_variant(part, part->cap, PHASE_WHOLE);
    stage_warn_unresolved(stage, part, trace_field_curves(stage->setting, shape, field, &found));
    for (size_t i = 0; i < found.list.count; i++) {
        Strand strand = found.list.items[i];
        if (strand.level % every != 0) continue;
        strand.level = -1;
        strands_append(stage->task, &staged->levels, &found, &strand);
    }
    strands_free(stage->task, &found);
}

static void copy_to_floor(Stage *stage, StagedPart *staged) {
    for (size_t i = 0; i < staged->levels.list.count; i++) {
        const Strand *strand = &staged->levels.list.items[i];
        const double drop = stage->camera.box.z.low - staged->level_values.items[strand->level - 1];
        const Vec3 shift = camera_direction(&stage->camera, (Vec3){0, 0, drop});
        size_t at = staged->floor_levels.knots.count;
        strands_append(stage->task, &staged->floor_levels, &staged->levels, strand);
        for (; at < staged->floor_levels.knots.count; at++) {
            Knot *knot = &staged->floor_levels.knots.items[at];
            *knot = (Knot){.at = vec_add(knot->at, shift), .facing = 1};
        }
    }
}

void trace_surface_levels(Stage *stage, StagedPart *staged) {
    const Levels *levels = &staged->part.object->levels;
    if (levels->count > 0 || levels->values.count > 0) {
        staged->level_values = level_values(stage->task, levels, staged->body->heights, 0);
    }
    if (staged->level_values.count > 0) {
        staged->body->kind->trace_levels(staged->body, raised_levels(stage, staged),
                                         &staged->levels);
        if (levels->on != LEVELS_ON_SURFACE) copy_to_floor(stage, staged);
        if (levels->on == LEVELS_ON_FLOOR) strands_free(stage->task, &staged->levels);
    }
    trace_phase_lines(stage, staged);
}
