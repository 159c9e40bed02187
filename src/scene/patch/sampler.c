#include "scene/patch/sampler.h"

#define WORK_PER_SAMPLE 150.0 /* what tracing adds to the tape's own cost */
#define WORK_PER_BOUND 4.0    /* in samples */
#define STRIDE_SHARE 1e-5
/* A surface that is seen exactly edge-on must not flicker across. */
#define FOLD_BIAS 1e-10
#define OBLIQUE 0.7310586 /* a slope that no line of a formula is likely to have */
#define NEARLY_ZERO 1e-9

static Vec3 over_squares(Vec3 row, Vec3 units) {
    return (Vec3){row.x / units.x / units.x, row.y / units.y / units.y, row.z / units.z / units.z};
}

static Range safe_range(Sampler *sampler, int axis, Range range, double grain) {
    if (range_width(range) == 0) return range;
    return (Range){sampler_line_place(sampler, axis, range.low, 1) + grain,
                   sampler_line_place(sampler, axis, range.high, -1) - grain};
}

void sampler_change_shape(Sampler *sampler, Shape shape) {
    sampler->shape = shape;
    sampler->cost = tape_cost(shape.tape) + WORK_PER_SAMPLE;
    sampler->kept_guards = NEW(sampler->setting.task, double, tape_guard_count(shape.tape));
}

Sampler sampler_new(TraceSetting setting, Shape shape, Field field) {
    const Camera *camera = setting.camera;
    const Rect domain = shape.domain;
    const Vec3 units = camera_units(camera);
    const Point grain = {grain_of(domain.x), grain_of(domain.y)};
    setting.limits = limits_with_margin(&setting);
    Sampler sampler = {
        .setting = setting,
        .field = field,
        .chord = chord_tolerance(setting.tolerance),
        .speck = speck_size(setting.tolerance),
        .grain = grain,
        .stride = {greater(STRIDE_SHARE * range_width(domain.x), grain.x),
                   greater(STRIDE_SHARE * range_width(domain.y), grain.y)},
        .units = units,
        .normals = {.right = over_squares(camera->right, units),
                    .up = over_squares(camera->up, units),
                    .near = over_squares(camera->near, units)},
        .tears = shape.unguarded,
    };
    sampler_change_shape(&sampler, shape);
    sampler.shape.domain = (Rect){safe_range(&sampler, 0, domain.x, grain.x),
                                  safe_range(&sampler, 1, domain.y, grain.y)};
    return sampler;
}

/* Sets the unit normal, and returns the length it had. The cross product is taken before the
 * projection, where a graph's zeros are exact, so that steep slopes lose no digits. */
static double find_normal(const Sampler *sampler, Sample *sample) {
    const Jet *jets = sampler->jets;
    const Vec3 across = vec_cross((Vec3){jets[0].du, jets[1].du, jets[2].du},
                                  (Vec3){jets[0].dv, jets[1].dv, jets[2].dv});
    Vec3 normal = camera_direction(&sampler->normals, across);
    double length = vec_length(normal);
    if (!(length > 1e-150 && length < 1e150)) {
        length = fabs(normal.x) + fabs(normal.y) + fabs(normal.z);
        if (!(length > 1e-300 && length < 1e300)) return 0;
        sample->normal = vec_unit(vec_scale(normal, 1 / length));
        return length;
    }
    sample->normal = vec_scale(normal, 1 / length);
    return length;
}

static int levels_passed(const Field *field, double value) {
    int low = 0;
    int high = field->count;
    while (low < high) {
        const int middle = (low + high) / 2;
        if (value >= field->levels[middle]) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static void find_band(const Sampler *sampler, Sample *sample, double area, double phase) {
    const Field *field = &sampler->field;
    switch (field->kind) {
    case FIELD_NONE: break;
    case FIELD_FOLD:
        sample->field = (sample->normal.z + FOLD_BIAS) * area;
        sample->band = sample->field >= 0 ? 1 : 0;
        break;
    case FIELD_LEVELS:
        sample->field = sampler->jets[field->output].value;
        sample->band = (int16_t)levels_passed(field, sample->field);
        break;
    case FIELD_SLOPE:
        sample->field = sampler->jets[field->output].du * sampler->stride.x +
                        sampler->jets[field->output].dv * sampler->stride.y * OBLIQUE;
        sample->band = sample->field >= 0 ? 1 : 0;
        break;
    case FIELD_PHASE:
        if (isnan(phase)) break;
        sample->field = (phase + FOLD_BIAS) / (2 * PI) * field->count;
        sample->band = (int16_t)(((int)floor(sample->field) + field->count) % field->count);
        break;
    }
}

uint64_t sampler_evaluate(Sampler *sampler, Point uv) {
    const uint64_t piece = tape_jets(sampler->shape.tape, uv.x, uv.y, sampler->jets);
    Budget *budget = sampler->setting.budget;
    /* The cost of some functions depends on the place. */
    if (budget->evaluations++ % 8 == 0) {
        sampler->cost = tape_cost(sampler->shape.tape) + WORK_PER_SAMPLE;
    }
    budget->spent += sampler->cost;
    return piece;
}

Sample sampler_take(Sampler *sampler, Point uv) {
    const Jet *jets = sampler->jets;
    Sample sample = {.uv = uv, .piece = sampler_evaluate(sampler, uv)};
    sample.world = (Vec3){jets[OUTPUT_X].value, jets[OUTPUT_Y].value, jets[OUTPUT_Z].value};
    sample.beyond = limits_passed(sampler->setting.limits, sample.world);
    if (sample.beyond == BEYOND_UNDEFINED) return sample;
    sample.at = camera_view(sampler->setting.camera, sample.world);
    const double phase =
        sampler->shape.has_phase ? atan2(jets[OUTPUT_IM].value, jets[OUTPUT_RE].value) : 0;
    sample.phase = (float)phase;
    find_band(sampler, &sample, find_normal(sampler, &sample), phase);
    return sample;
}

/* A derivative that is not asked for may be infinite, and must not count. */
static double change_of(Jet jet, Point step) {
    return (step.x != 0 ? jet.du * step.x : 0) + (step.y != 0 ? jet.dv * step.y : 0);
}

Vec3 sampler_tangent(const Sampler *sampler, Point step) {
    const Jet *jets = sampler->jets;
    const Vec3 change = {change_of(jets[0], step), change_of(jets[1], step),
                         change_of(jets[2], step)};
    return camera_direction(sampler->setting.camera, change);
}

Bound sampler_bound(Sampler *sampler, Rect box) {
    sampler->setting.budget->spent += WORK_PER_BOUND * sampler->cost;
    return tape_bound(sampler->shape.tape, box);
}

bool is_out_of_limits(const Sampler *sampler, const Bound *bound) {
    for (int axis = 0; axis < 3; axis++) {
        const Range limit = box_range(sampler->setting.limits, axis);
        const Range values = bound->outputs[axis];
        if (values.low > limit.high || values.high < limit.low) return true;
    }
    return false;
}

double sampler_excess(const Sampler *sampler, Vec3 world, unsigned limit) {
    const int axis = (int)(limit / 2);
    const Range range = box_range(sampler->setting.limits, axis);
    const double value = vec_part(world, axis);
    return (limit % 2 == 0 ? range.low - value : value - range.high) *
           vec_part(sampler->units, axis);
}

static bool divides_by_zero(const Tape *tape) {
    for (size_t k = 0; k < tape_guard_count(tape); k++) {
        if (tape_guard_kind(tape, k).divides && tape_guard_clearance(tape, k) < NEARLY_ZERO) {
            return true;
        }
    }
    return false;
}

typedef enum { SOUND, REMOVABLE, SINGULAR } Soundness;

static Soundness judge_place(Sampler *sampler, Point uv, Point stride) {
    const Sample on = sampler_take(sampler, uv);
    if (on.beyond != BEYOND_UNDEFINED && !divides_by_zero(sampler->shape.tape)) return SOUND;
    const Sample near = sampler_take(sampler, point_add(uv, stride));
    const Sample far = sampler_take(sampler, point_add(near.uv, stride));
    const bool level = near.beyond == 0 && far.beyond == 0 &&
                       vec_distance(near.at, far.at) < greater(sampler->speck, THINNEST_INK / 4);
    return level ? REMOVABLE : SINGULAR;
}

double sampler_line_place(Sampler *sampler, int axis, double value, double side) {
    enum { TRIALS = 7 };
    const Range along = rect_range(sampler->shape.domain, 1 - axis);
    const double stride = side * point_part(sampler->stride, axis);
    bool removable = false;
    for (int i = 0; i < TRIALS; i++) {
        const double other = range_at(along, off_grid((i + 0.5) / TRIALS, 1 - axis));
        const Soundness place =
            judge_place(sampler, point_on_axis(axis, value, other), point_on_axis(axis, stride, 0));
        if (place == SOUND) return value;
        removable = removable || place == REMOVABLE;
    }
    return removable ? value + stride : value;
}
