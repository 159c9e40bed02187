#include "draw/view/sketch.h"

#include "draw/view/form.h"
#include "scene/implicit/scatter.h"

enum {
    MOST_PARTS = 48,
    ALL_SURFELS = 800,
    ALL_CHORDS = 96,
    AXIS_CHORDS = 8,
    MOST_LEGS = 6,
    LEG_CHORDS = 4,
    MOST_CHORDS = 240,
    MOST_FACE_POINTS = 400
};

#define SKETCH_SIZE 200.0  /* pt, at which loci are scattered */
#define SCATTER_SHARE 0.02 /* of a grant of work, for each locus */
#define FLAT_CURVE 0.02    /* of its length: how far a flat curve may leave its plane */

typedef struct {
    Task *task;
    Camera camera;
    Box limits;
    double scale; /* from the camera's pt to the sketch */
    int cells;    /* along each side of a surface */
    int steps;    /* along a curve */
    Sketch sketch;
} Sketcher;

static Vec3 placed(const Sketcher *sketcher, Vec3 point) {
    return vec_scale(camera_view(&sketcher->camera, point), sketcher->scale);
}

static Vec3 turned(const Sketcher *sketcher, Vec3 direction) {
    return vec_scale(camera_direction(&sketcher->camera, direction), sketcher->scale);
}

/* `span` is the cross product of the sides of the cell that it stands for. */
static void add_surfel(Sketcher *sketcher, Vec3 point, Vec3 span) {
    /* Next to a pole one cell may seem larger than the box. */
    const double most = 12.0 / (sketcher->cells * sketcher->cells);
    const double area = vec_length(span);
    if (!box_holds(sketcher->limits, point) || !isfinite(area) || area == 0) return;
    PUSH(sketcher->task, &sketcher->sketch.surfels,
         (Surfel){placed(sketcher, point), vec_unit(span), lesser(area, most)});
}

/* Makes a sheet of the surfels from `first` on. */
static void close_sheet(Sketcher *sketcher, const Part *part, size_t index, size_t first) {
    Sketch *sketch = &sketcher->sketch;
    const Style *style = &part->object->style;
    Sheet sheet = {.first = first,
                   .count = sketch->surfels.count - first,
                   .part = index,
                   .of_solid = part->locus != NULL && part->locus->solid,
                   .opaque = style->fill == FILL_NONE || style->opacity == 1};
    if (sheet.count == 0) return;
    for (size_t i = first; i < sketch->surfels.count; i++) {
        sheet.area += sketch->surfels.items[i].area;
    }
    sheet.form = form_of(&sketch->surfels.items[first], sheet.count);
    PUSH(sketcher->task, &sketch->sheets, sheet);
}

static void sample_shape(Sketcher *sketcher, const Shape *shape) {
    const int cells = sketcher->cells;
    const Point cell = {range_width(shape->domain.x) / cells, range_width(shape->domain.y) / cells};
    for (int i = 0; i < cells * cells; i++) {
        const int row = i / cells;
        Jet jets[MOST_OUTPUTS];
        tape_jets(shape->tape, range_at(shape->domain.x, off_grid((i % cells + 0.5) / cells, 0)),
                  range_at(shape->domain.y, off_grid((row + 0.5) / cells, 1)), jets);
        const Vec3 along_u = vec_scale((Vec3){jets[0].du, jets[1].du, jets[2].du}, cell.x);
        const Vec3 along_v = vec_scale((Vec3){jets[0].dv, jets[1].dv, jets[2].dv}, cell.y);
        add_surfel(sketcher, (Vec3){jets[0].value, jets[1].value, jets[2].value},
                   vec_cross(turned(sketcher, along_u), turned(sketcher, along_v)));
    }
}

/* Each triangle of a fan is cut into equal ones, of which those that point as it does are taken. */
static void sample_polygon(Sketcher *sketcher, const Polygon *whole) {
    const Polygon polygon = polygon_within(sketcher->task, whole, sketcher->limits);
    const PolygonCorner *corners = polygon.corners.items;
    for (size_t k = 2; k < polygon.corners.count; k++) {
        const int rows = (int)ceil(sketcher->cells / sqrt((double)polygon.corners.count / 2));
        const Vec3 apex = polygon_point(&polygon, corners[0].uv);
        const Vec3 one = vec_sub(polygon_point(&polygon, corners[k - 1].uv), apex);
        const Vec3 other = vec_sub(polygon_point(&polygon, corners[k].uv), apex);
        const Vec3 span = vec_scale(vec_cross(turned(sketcher, one), turned(sketcher, other)),
                                    1.0 / (rows * (rows + 1)));
        for (int i = 0; i < rows; i++) {
            for (int j = 0; i + j < rows; j++) {
                const Vec3 step = vec_add(vec_scale(one, (i + 1.0 / 3) / rows),
                                          vec_scale(other, (j + 1.0 / 3) / rows));
                add_surfel(sketcher, vec_add(apex, step), span);
            }
        }
    }
}

static void sample_face(Sketcher *sketcher, const Shell *shell, Face *face) {
    const double size = 1.5 * box_longest_side(shell->space.limits) / sketcher->cells;
    FacePoints points = scatter_over(shell, face, (Range){size, size});
    const size_t stride = 1 + points.count / MOST_FACE_POINTS;
    for (size_t i = 0; i < points.count; i += stride) {
        const FacePoint *point = &points.items[i];
        if (!point->real) continue;
        const int side = shell_side_at(shell, face, point->at, point->normal, shell->probe);
        /* The more a face slants across the cells, the more of them it passes. */
        const double slant = fabs(point->normal.x) + fabs(point->normal.y) + fabs(point->normal.z);
        const double area = (double)stride * pow(point->size * sketcher->scale, 2) / slant;
        add_surfel(sketcher, space_to_world(&shell->space, point->at),
                   vec_scale(space_to_view(&shell->space, point->normal), side * area));
    }
    ARRAY_FREE(sketcher->task, &points);
}

static void add_surface(Sketcher *sketcher, const Part *part, size_t index, Box limits) {
    if (part->locus == NULL) {
        const size_t first = sketcher->sketch.surfels.count;
        if (part->polygon != NULL) sample_polygon(sketcher, part->polygon);
        if (part->polygon == NULL && part->shape.tape != NULL) sample_shape(sketcher, &part->shape);
        close_sheet(sketcher, part, index, first);
        return;
    }
    Budget budget = budget_new();
    budget_renew(&budget, SCATTER_SHARE);
    Shell *shell = shell_new(
        (TraceSetting){sketcher->task, &sketcher->camera, limits, 0.1, &budget}, part->locus);
    for (size_t i = 0; i < shell->faces.count; i++) {
        const size_t first = sketcher->sketch.surfels.count;
        if (shell->faces.items[i].drawn) sample_face(sketcher, shell, &shell->faces.items[i]);
        close_sheet(sketcher, part, index, first);
    }
    shell_free(shell);
}

static void add_chord(Sketcher *sketcher, Vec3 from, Vec3 to) {
    if (!box_holds(sketcher->limits, from) || !box_holds(sketcher->limits, to)) return;
    PUSH(sketcher->task, &sketcher->sketch.chords,
         (Chord){placed(sketcher, from), placed(sketcher, to)});
}

static Vec3 plane_of(const Chord *chords, size_t count, double length) {
    const Vec3 start = chords[0].from;
    const Vec3 arm = vec_sub(chords[count / 3].to, start);
    Vec3 normal = {0, 0, 0};
    for (size_t i = 0; i < count; i++) {
        const Vec3 span = vec_cross(arm, vec_sub(chords[i].to, start));
        if (vec_length(span) > vec_length(normal)) normal = span;
    }
    if (vec_length(normal) <= FLAT_CURVE * length * vec_length(arm)) return (Vec3){0, 0, 0};
    normal = vec_unit(normal);
    for (size_t i = 0; i < count; i++) {
        const double height = vec_dot(normal, vec_sub(chords[i].to, start));
        if (fabs(height) > FLAT_CURVE * length) return (Vec3){0, 0, 0};
    }
    return normal;
}

/* Makes a wire of the chords from `first` on. */
static void close_wire(Sketcher *sketcher, size_t first, bool is_axis) {
    Sketch *sketch = &sketcher->sketch;
    Wire wire = {.first = first, .count = sketch->chords.count - first, .is_axis = is_axis};
    if (wire.count == 0) return;
    const Chord *chords = &sketch->chords.items[first];
    for (size_t i = 0; i < wire.count; i++) {
        wire.length += vec_distance(chords[i].from, chords[i].to);
    }
    wire.plane = plane_of(chords, wire.count, wire.length);
    PUSH(sketcher->task, &sketch->wires, wire);
}

static void add_curve(Sketcher *sketcher, const Part *part) {
    const size_t first = sketcher->sketch.chords.count;
    const int steps = sketcher->steps;
    Vec3 before = {0, 0, 0};
    for (int i = 0; i <= steps; i++) {
        double values[MOST_OUTPUTS];
        tape_values(part->shape.tape, range_at(part->shape.domain.x, (double)i / steps), 0, values);
        const Vec3 point = {values[OUTPUT_X], values[OUTPUT_Y], values[OUTPUT_Z]};
        if (i > 0) add_chord(sketcher, before, point);
        before = point;
    }
    close_wire(sketcher, first, false);
}

/* Each leg of a short chain is a wire of its own. A long one, such as an arc, is one coarse wire.
 */
static void add_chain(Sketcher *sketcher, PointList chain) {
    const size_t legs = chain.count - 1;
    if (legs > MOST_LEGS) {
        const size_t first = sketcher->sketch.chords.count;
        for (size_t i = 0; i < MOST_LEGS; i++) {
            add_chord(sketcher, chain.items[i * legs / MOST_LEGS],
                      chain.items[(i + 1) * legs / MOST_LEGS]);
        }
        close_wire(sketcher, first, false);
        return;
    }
    for (const Vec3 *corner = chain.items; corner < chain.items + legs; corner++) {
        const size_t first = sketcher->sketch.chords.count;
        for (int i = 0; i < LEG_CHORDS; i++) {
            add_chord(sketcher, vec_mix(corner[0], corner[1], (double)i / LEG_CHORDS),
                      vec_mix(corner[0], corner[1], (i + 1.0) / LEG_CHORDS));
        }
        close_wire(sketcher, first, false);
    }
}

static void add_point(Sketcher *sketcher, Vec3 point) {
    const size_t first = sketcher->sketch.chords.count;
    add_chord(sketcher, point, point);
    close_wire(sketcher, first, false);
}

static void add_origin_axes(Sketcher *sketcher) {
    for (int axis = 0; axis < 3; axis++) {
        const size_t first = sketcher->sketch.chords.count;
        const Range range = box_range(sketcher->camera.box, axis);
        for (int i = 0; i < AXIS_CHORDS; i++) {
            add_chord(sketcher, vec_scale(vec_axis(axis), range_at(range, (double)i / AXIS_CHORDS)),
                      vec_scale(vec_axis(axis), range_at(range, (i + 1.0) / AXIS_CHORDS)));
        }
        close_wire(sketcher, first, true);
    }
}

static bool is_curve(const Part *part) {
    return !part_is_surface(part) && part->kind != PART_SECTION && part->shape.tape != NULL;
}

/* The arrows of a field, or a surface's normals, point every way, and so do the faces of boxes. */
static bool has_a_best_side(const Part *part) {
    if (part->kind == PART_ARROW) return part->object->kind == OBJECT_ARROW;
    return part->kind != PART_TEXT && (part->kind != PART_WALL || part->polygon == NULL);
}

/* Of an object with many parts only every so many count. */
static bool is_sampled(const Model *model, size_t index) {
    const Part *parts = model->parts.items;
    const size_t stride = 1 + model->parts.count / MOST_PARTS;
    const bool starts_object =
        index == 0 || parts[index].object->source != parts[index - 1].object->source;
    return (index % stride == 0 || starts_object) && has_a_best_side(&parts[index]);
}

static void share_out_samples(Sketcher *sketcher, const Model *model) {
    double surfaces = 0;
    double curves = 0;
    for (size_t i = 0; i < model->parts.count; i++) {
        if (!is_sampled(model, i)) continue;
        surfaces += part_is_surface(&model->parts.items[i]);
        curves += is_curve(&model->parts.items[i]);
    }
    sketcher->cells = (int)clamp(sqrt(ALL_SURFELS / greater(surfaces, 1)), 4, 20);
    sketcher->steps = (int)clamp(ALL_CHORDS / greater(curves, 1), 4, 64);
}

Sketch sketch_of(Task *task, const Figure *figure, const Model *model, const Window *window) {
    Sketcher sketcher = {.task = task,
                         .camera = camera_viewing(window->box, window->ratio,
                                                  (View){.y_is_up = figure->y_is_up},
                                                  (Point){SKETCH_SIZE, SKETCH_SIZE})};
    sketcher.scale = 2 / camera_diagonal(&sketcher.camera);
    sketcher.limits = box_padded(window->box, camera_lengths(&sketcher.camera, 1));
    share_out_samples(&sketcher, model);
    for (size_t i = 0, taken = 0; i < model->parts.count && taken < 2 * MOST_PARTS; i++) {
        const Part *part = &model->parts.items[i];
        if (!is_sampled(model, i)) continue;
        taken++;
        if (part_is_surface(part)) add_surface(&sketcher, part, i, window->limits);
        if (sketcher.sketch.chords.count >= MOST_CHORDS) continue;
        if (part->chain.count > 1) add_chain(&sketcher, part->chain);
        if (part->kind == PART_POINT) add_point(&sketcher, part->point);
        if (is_curve(part)) add_curve(&sketcher, part);
    }
    if (figure->axes == AXES_ORIGIN) add_origin_axes(&sketcher);
    return sketcher.sketch;
}
