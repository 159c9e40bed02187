#include "draw/levels.h"

#include "base/rounding.h"

/* Of the box's height. A plateau at a level, rounding errors and all, is below it. */
#define LEVEL_BIAS 3e-10

Numbers level_values(Task *task, const Levels *levels, Range heights, int count) {
    if (levels->values.count > 0) return levels->values;
    if (levels->count > 0) count = levels->count;
    if (count == 0 || !(range_width(heights) > 0)) return (Numbers){0};
    return round_values(task, range_padded(heights, -1e-4 * range_width(heights)), count);
}

Mesh *trace_height_levels(Stage *stage, Body *body) {
    const Numbers values = body->level_values;
    double *levels = NEW(stage->task, double, values.count);
    for (size_t i = 0; i < values.count; i++) {
        levels[i] = values.items[i] + LEVEL_BIAS * range_width(stage->camera.box.z);
    }
    const Field field = {FIELD_LEVELS, OUTPUT_Z, levels, (int)values.count};
    return stage_trace_field(stage, &body->part, field, &body->levels);
}

void trace_phase_lines(Stage *stage, Body *body) {
    const int count = body->part.object->phase_lines;
    if (count == 0) return;
    /* With fewer than four sectors, neighbours would not tell which way the phase turned. */
    const int every = count < 4 ? 4 : 1;
    Strands found = {0};
    const Field field = {.kind = FIELD_PHASE, .count = every * count};
    Part phased = body->part;
    phased.shape = part_variant(&phased, phased.cap, PHASE_WHOLE);
    mesh_free(stage_trace_field(stage, &phased, field, &found));
    for (size_t i = 0; i < found.list.count; i++) {
        Strand strand = found.list.items[i];
        if (strand.level % every != 0) continue;
        strand.level = -1;
        strands_append(stage->task, &body->levels, &found, &strand);
    }
    strands_free(stage->task, &found);
}

static void copy_to_floor(Stage *stage, Body *body) {
    for (size_t i = 0; i < body->levels.list.count; i++) {
        const Strand *strand = &body->levels.list.items[i];
        const double drop = stage->camera.box.z.low - body->level_values.items[strand->level - 1];
        const Vec3 shift = camera_direction(&stage->camera, (Vec3){0, 0, drop});
        size_t at = body->floor_levels.knots.count;
        strands_append(stage->task, &body->floor_levels, &body->levels, strand);
        for (; at < body->floor_levels.knots.count; at++) {
            Knot *knot = &body->floor_levels.knots.items[at];
            *knot = (Knot){.at = vec_add(knot->at, shift), .facing = 1};
        }
    }
}

static Range heights_of(const Mesh *mesh) {
    Range heights = range_empty();
    for (size_t i = 0; i < mesh->samples.count; i++) {
        const Sample *sample = &mesh->samples.items[i];
        if (sample->beyond == 0) heights = range_with(heights, sample->world.z);
    }
    return heights;
}

void trace_surface_levels(Stage *stage, Body *body) {
    const Levels *levels = &body->part.object->levels;
    if (levels->count > 0 || levels->values.count > 0) {
        body->level_values = level_values(stage->task, levels, heights_of(body->mesh), 0);
    }
    if (body->level_values.count > 0) {
        mesh_free(trace_height_levels(stage, body));
        if (levels->on != LEVELS_ON_SURFACE) copy_to_floor(stage, body);
        if (levels->on == LEVELS_ON_FLOOR) strands_free(stage->task, &body->levels);
    }
    trace_phase_lines(stage, body);
}
