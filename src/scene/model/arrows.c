#include "scene/model/arrows.h"

#include "scene/model/construction.h"
#include "scene/model/normals.h"
#include "scene/model/window.h"

enum { SPACE_GRID = 4, PLANE_GRID = 13, MOST_ARROWS = 10000 };

#define THIN_WIDTH 0.6  /* pt */
#define CELL_SHARE 0.85 /* that the longest arrow spans */
#define USUAL_SHARE 0.9 /* of the arrows: those that set the scale, if the rest are far longer */
#define MOST_EXCESS 4.0
#define NORMAL_SHARES                                                                              \
    ((Range){0.1, 0.3}) /* of a surface's size: what a unit normal is held within */

typedef struct {
    Vec3 at, vector;
    double size; /* the most cells that it spans along an axis */
} FieldSample;

typedef ARRAY(FieldSample) FieldSamples;

typedef struct {
    Box box;
    int counts[3];
} FieldGrid;

/* The field at one height. Returns how many components it has. */
static int field_tape(const Assembly *assembly, const Object *object, double height, Tape **tape) {
    Builder *builder = builder_new(assembly->task, object->definitions);
    const Node x = builder_input(builder, 0);
    const Node y = builder_input(builder, 1);
    const bool space = assembly->figure->kind == FIGURE_3D;
    builder_bind_plane(builder, x, y);
    if (space) {
        const Node z = builder_number(builder, height);
        const Node r = builder_binary(builder, "hypot", x, y);
        builder_bind(builder, "z", z);
        builder_bind(builder, "rho", builder_binary(builder, "hypot", r, z));
        builder_bind(builder, "phi", builder_binary(builder, "atan2", r, z));
    }
    const int count =
        space && builder_parse(builder, object->name, object->text).count != 2 ? 3 : 2;
    Tuple tuple =
        parse_coordinates(assembly->task, builder, object, count, space ? "(F,G,H)" : "(F,G)");
    if (count == 2) tuple.parts[2] = builder_number(builder, 0);
    if (object->where != NULL) {
        tuple.parts[0] = builder_restrict(builder, tuple.parts[0], "--where", object->where);
    }
    *tape = builder_finish(builder, tuple.parts, 3);
    return count;
}

/* An open range is that of the other objects; along an axis where they are flat, as wide as they.
 */
static FieldGrid grid_for(const Assembly *assembly, const Object *object, Box others,
                          int components) {
    FieldGrid grid = {figure_limits(assembly->figure), {1, 1, 1}};
    const double longest = box_is_empty(others) ? 0 : box_longest_side(others);
    for (int axis = 0; axis < components; axis++) {
        Range *range = box_axis(&grid.box, axis);
        const Range own = box_range(others, axis);
        if (isinf(range_width(*range))) {
            *range = longest > 0 ? range_padded(own, greater(longest / 2 - range_width(own), 0) / 2)
                                 : USUAL_RANGE;
        }
        grid.counts[axis] = components == 3 ? SPACE_GRID : PLANE_GRID;
        if (object->mesh_given) grid.counts[axis] = object->mesh[axis] > 0 ? object->mesh[axis] : 1;
    }
    if (components == 2) grid.box.z = (Range){-1, 1};
    if ((double)grid.counts[0] * grid.counts[1] * grid.counts[2] > MOST_ARROWS) {
        task_reject(assembly->task, "%s: the limit is %d arrows; give a smaller --mesh",
                    object->name, MOST_ARROWS);
    }
    return grid;
}

static void sample_layer(Task *task, const FieldGrid *grid, Tape *tape, double height,
                         FieldSamples *samples) {
    for (int i = 0; i < grid->counts[0] * grid->counts[1]; i++) {
        const int row = i / grid->counts[0];
        FieldSample sample = {
            .at = {range_at(grid->box.x, (i % grid->counts[0] + 0.5) / grid->counts[0]),
                   range_at(grid->box.y, (row + 0.5) / grid->counts[1]), height}};
        double values[MOST_OUTPUTS];
        tape_values(tape, sample.at.x, sample.at.y, values);
        sample.vector = (Vec3){values[0], values[1], values[2]};
        for (int axis = 0; axis < 3; axis++) {
            sample.size = greater(sample.size, vec_length(sample.vector) * grid->counts[axis] /
                                                   range_width(box_range(grid->box, axis)));
        }
        if (isfinite(vec_length(sample.vector)) && sample.size > 0) PUSH(task, samples, sample);
    }
}

/* The size that fills a cell. */
static double full_size(Task *task, const Object *object, const FieldSamples *samples) {
    double *sizes = NEW(task, double, samples->count);
    for (size_t i = 0; i < samples->count; i++) {
        sizes[i] = samples->items[i].size;
    }
    numbers_sort(sizes, samples->count);
    const double usual = sizes[(size_t)(USUAL_SHARE * (double)(samples->count - 1))];
    if (sizes[samples->count - 1] <= MOST_EXCESS * usual) return sizes[samples->count - 1];
    task_warn(task,
              "%s: its longest arrows are drawn too short, so that the rest can be seen; --where "
              "can leave them out",
              object->name);
    return usual;
}

static Object *thin_object(Task *task, const Object *object) {
    Object *thin = derived_object(task, object);
    if (thin->style.line_width == 0 || object->kind != OBJECT_FIELD) {
        thin->style.line_width = THIN_WIDTH;
    }
    thin->kind = OBJECT_FIELD;
    return thin;
}

/* Each arrow is centred on its point and stays within its cell, so none overlap. */
static void add_field(Assembly *assembly, const Object *object, Box others) {
    Task *task = assembly->task;
    Tape *tape = NULL;
    const FieldGrid grid =
        grid_for(assembly, object, others, field_tape(assembly, object, 0, &tape));
    FieldSamples samples = {0};
    for (int layer = 0; layer < grid.counts[2]; layer++) {
        const double height = range_at(grid.box.z, (layer + 0.5) / grid.counts[2]);
        field_tape(assembly, object, height, &tape);
        sample_layer(task, &grid, tape, height, &samples);
    }
    if (samples.count == 0) {
        task_reject(task, "%s: it is zero or undefined at every point of its grid", object->name);
    }
    const double full = full_size(task, object, &samples);
    Object *thin = thin_object(task, object);
    thin->label_placing = object->label_placing;
    for (const FieldSample *sample = samples.items; sample < ARRAY_END(&samples); sample++) {
        const Vec3 half = vec_scale(sample->vector, CELL_SHARE / 2 / greater(full, sample->size));
        Part arrow = arrow_between(task, vec_sub(sample->at, half), vec_add(sample->at, half));
        if (sample + 1 == ARRAY_END(&samples)) arrow.label = object->label;
        assembly_add(assembly, thin, arrow);
    }
}

/* `parts` are all those of one surface. */
static void add_normals(Assembly *assembly, size_t first, size_t end) {
    Task *task = assembly->task;
    const Part *parts = assembly->model.parts.items;
    const Object *object = parts[first].object;
    const Box box = parts_box(task, parts + first, end - first, figure_limits(assembly->figure));
    const double size = box_longest_side(box);
    const double length =
        clamp(1, NORMAL_SHARES.low * size,
              NORMAL_SHARES.high * size / sqrt(greater(object->normals / 3.0, 1)));
    const SurfacePoints points =
        spread_normals(task, assembly->figure, parts + first, end - first, box);
    if (points.count == 0) {
        task_warn(task, "%s: no place was found for its --normals", object->name);
    }
    Object *thin = thin_object(task, object);
    thin->style.dash = DASH_SOLID;
    if (!thin->style.line.given || thin->style.line.none) thin->style.line = thin->style.normal_ink;
    for (const SurfacePoint *point = points.items; point < ARRAY_END(&points); point++) {
        assembly_add(
            assembly, thin,
            arrow_between(task, point->at, vec_add(point->at, vec_scale(point->normal, length))));
    }
}

void add_fields_and_normals(Assembly *assembly) {
    const Figure *figure = assembly->figure;
    const size_t count = assembly->model.parts.count;
    for (size_t first = 0, end = 0; first < count; first = end) {
        const Part *parts = assembly->model.parts.items;
        while (end < count && parts[end].object == parts[first].object) {
            end++;
        }
        if (parts[first].object->normals > 0) add_normals(assembly, first, end);
    }
    Box others = box_empty();
    for (const Object *object = figure->objects.items; object < ARRAY_END(&figure->objects);
         object++) {
        if (object->kind != OBJECT_FIELD) continue;
        if (box_is_empty(others)) {
            others = parts_box(assembly->task, assembly->model.parts.items, count,
                               figure_limits(figure));
        }
        add_field(assembly, object, others);
    }
}
