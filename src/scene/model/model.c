#include "scene/model/model.h"

#include "scene/model/arrows.h"
#include "scene/model/attached.h"
#include "scene/model/boxes.h"
#include "scene/model/company.h"
#include "scene/model/construction.h"
#include "scene/model/loci.h"
#include "scene/model/plane_curve.h"
#include "scene/model/revolution.h"
#include "scene/model/room.h"
#include "scene/model/space_curve.h"

/* As round as can be, so that a line meant to lie on a break does. */
Numbers even_lines(Task *task, Range range, int cells) {
    Numbers lines = {0};
    for (int i = 0; i < cells; i++) {
        const double value = i > 0 ? (range.low * (cells - i) + range.high * i) / cells : range.low;
        PUSH(task, &lines, fabs(value) < 1e-14 * range_width(range) && i > 0 ? 0 : value);
    }
    return lines;
}

static void add_part(Assembly *assembly, const Object *object, Part part) {
    if (part.label == NULL) part.label = object->label;
    if (part.kind == PART_SURFACE && part.locus == NULL && !object->cut_flat) {
        part.polygon = polygon_of_tape(assembly->task, part.shape.tape, part.shape.domain);
    }
    assembly_add(assembly, object, part);
}

static void check_fill(Task *task, const Object *object, bool has_phase) {
    if (object->style.opacity < 1 && object->style.fill == FILL_NONE) {
        task_warn(task, "%s: --opacity does nothing without a fill; add a --color", object->name);
    }
    if (has_phase) return;
    if (object->style.fill == FILL_PHASE || object->style.fill == FILL_QUADRANT) {
        task_reject(task,
                    "%s: --color %s needs a complex formula, one that uses z or i; for a real one "
                    "the choices are none, height, a colour's name or #rrggbb",
                    object->name, object->style.fill == FILL_PHASE ? "phase" : "quadrant");
    }
    if (object->phase_lines > 0) {
        task_reject(task,
                    "%s: --phase-lines needs a complex formula, one that uses z or i; a real one "
                    "can have --levels",
                    object->name);
    }
}

static PhaseUse fill_phase(const Object *object) {
    if (object->style.fill == FILL_QUADRANT) return PHASE_QUADRANT;
    return object->style.fill == FILL_PHASE ? PHASE_WHOLE : PHASE_NONE;
}

static void add_surface(Assembly *assembly, const Object *object) {
    Surface *surface = NEW(assembly->task, Surface, 1);
    *surface = surface_new(assembly->task, assembly->figure, object);
    const Placed placed = surface_place_all(surface);
    check_fill(assembly->task, object, placed.has_phase);
    Part part = {.kind = PART_SURFACE,
                 .surface = surface,
                 .shape = surface_shape(surface, &placed, surface->domain, fill_phase(object)),
                 .cap = box_all().z};
    if (placed.has_phase && object->spare_phase_lines > 0) {
        Object *phased = NEW(assembly->task, Object, 1);
        *phased = *object;
        phased->phase_lines = object->spare_phase_lines;
        object = phased;
    }
    /* Levels and lines of constant phase stand in for a mesh that was not asked for. */
    const bool classic = object->phase_lines > 0 && !object->mesh_given &&
                         (object->levels.count > 0 || object->levels.values.count > 0);
    for (int axis = 0; axis < 2 && !classic; axis++) {
        part.lines[axis] =
            even_lines(assembly->task, rect_range(surface->domain, axis), object->mesh[axis]);
    }
    if (surface->profile != NULL) {
        part.object = object;
        assembly->last_surface = part;
        model_add_revolution(&assembly->model, assembly->figure, part);
        return;
    }
    assembly->model.complex_plane |= surface->graph && placed.has_phase;
    add_part(assembly, object, part);
    assembly->last_surface = assembly->model.parts.items[assembly->model.parts.count - 1];
}

static void add_locus(Assembly *assembly, const Object *object) {
    if (assembly->figure->kind == FIGURE_3D) check_fill(assembly->task, object, false);
    add_part(assembly, object, locus_part(assembly->task, assembly->figure, object));
    assembly->last_surface = assembly->model.parts.items[assembly->model.parts.count - 1];
}

const Surface *surface_under(const Assembly *assembly, const Object *object) {
    const Part *last = &assembly->last_surface;
    if (last->locus != NULL) {
        task_reject(assembly->task, "%s: %s has no parameters, so give all of X,Y,Z", object->name,
                    last->object->name);
    }
    if (last->surface == NULL) {
        task_reject(assembly->task, "%s: it lies on a surface, so give a surface before it",
                    object->name);
    }
    return last->surface;
}

static Builder *new_builder(const Assembly *assembly, const Object *object) {
    return builder_new(assembly->task, object->definitions);
}

static Vec3 constant_point(Task *task, Builder *builder, const Object *object, const Node *parts,
                           int count) {
    double values[MOST_OUTPUTS] = {0};
    tape_values(builder_finish(builder, parts, count), 0, 0, values);
    for (int i = 0; i < count; i++) {
        if (!isfinite(values[i])) {
            task_reject(task, "%s: a coordinate has no finite value", object->name);
        }
    }
    return (Vec3){values[0], values[1], values[2]};
}

/* Parses a point of space, or a pair that stands for a point of the last surface. */
static Vec3 parse_point(const Assembly *assembly, const Object *object, bool *is_pair) {
    Builder *builder = new_builder(assembly, object);
    const bool may_be_free = assembly->last_surface.locus != NULL;
    *is_pair = !may_be_free || builder_parse(builder, object->name, object->text).count < 3;
    const char *form = may_be_free ? "(X,Y,Z), or (X,Y) on a surface" : "a point (X,Y)";
    const int count = *is_pair ? 2 : 3;
    const Tuple tuple = parse_coordinates(assembly->task, builder, object, count, form);
    return constant_point(assembly->task, builder, object, tuple.parts, count);
}

static void add_tangent_plane(Assembly *assembly, const Object *object) {
    bool is_pair = false;
    const Vec3 point = parse_point(assembly, object, &is_pair);
    const Part patch =
        is_pair ? tangent_plane_on(surface_under(assembly, object), object, vec_xy(point))
                : locus_tangent_plane(assembly->task, assembly->figure, &assembly->last_surface,
                                      object, point);
    add_part(assembly, object, patch);
    assembly->model.parts.items[assembly->model.parts.count - 1].label = NULL;
    add_part(assembly, object, (Part){.kind = PART_POINT, .point = patch.point});
}

static void add_data(Assembly *assembly, const Object *object) {
    if (assembly->figure->kind == FIGURE_PLOT) {
        add_part(assembly, object, plane_data_part(assembly->task, assembly->figure, object));
    } else {
        add_surface(assembly, object);
    }
}

static void add_trace(Assembly *assembly, const Object *object) {
    const Part *last = &assembly->last_surface;
    Part trace = last->locus != NULL ? locus_trace(assembly->task, assembly->figure, last, object)
                                     : trace_on(surface_under(assembly, object), object);
    if (object->where != NULL) {
        trace.region = locus_read(assembly->task, object->definitions,
                                  (LocusText){"--where", object->where, .solid = true});
    }
    if (trace.kind == PART_SECTION && object->t.given) {
        task_warn(assembly->task,
                  "%s: an equation has no t, so -t does nothing; --where can cut it", object->name);
    }
    if (trace.kind == PART_SECTION && object->arrows > 0) {
        task_reject(assembly->task,
                    "%s: an equation runs no way, so --arrows needs a path, (X,Y) with -t",
                    object->name);
    }
    add_part(assembly, object, trace);
}

static void add_object(Assembly *assembly, const Object *object) {
    switch (object->kind) {
    case OBJECT_SURFACE:
    case OBJECT_PARAMETRIC:
    case OBJECT_REVOLVE: add_surface(assembly, object); break;
    case OBJECT_DATA: add_data(assembly, object); break;
    case OBJECT_CURVE: add_curve(assembly, object); break;
    case OBJECT_PLOT:
        add_part(assembly, object, plane_curve_part(assembly->task, assembly->figure, object));
        break;
    case OBJECT_TANGENT_PLANE: add_tangent_plane(assembly, object); break;
    case OBJECT_TRACE: add_trace(assembly, object); break;
    case OBJECT_POLYGON:
        if (assembly->figure->kind == FIGURE_3D) check_fill(assembly->task, object, false);
        add_construction(assembly, object);
        break;
    case OBJECT_POINT:
    case OBJECT_ARROW:
    case OBJECT_SEGMENT:
    case OBJECT_TEXT:
    case OBJECT_ANGLE: add_construction(assembly, object); break;
    case OBJECT_FIELD: break; /* it comes last */
    case OBJECT_IMPLICIT:
    case OBJECT_SOLID: add_locus(assembly, object); break;
    }
}

static Model assemble(Task *task, const Figure *figure) {
    Assembly assembly = {.task = task, .figure = figure};
    for (size_t i = 0; i < figure->objects.count; i++) {
        add_object(&assembly, &figure->objects.items[i]);
        if (figure->objects.items[i].boxes[0] > 0) {
            (figure->kind == FIGURE_PLOT ? add_rectangles : add_boxes)(&assembly);
        }
    }
    return assembly.model;
}

Model model_new(Task *task, const Figure *figure) {
    Model model = assemble(task, figure);
    const Figure *restated = with_graphs_as_equations(task, figure, &model);
    if (restated != NULL) model = assemble(task, figure = restated);
    model_bound_loci(task, figure, &model);
    const Rect plane = plane_under_loci(figure, &model);
    if (plane.x.low < plane.x.high) {
        Figure wider = *figure;
        wider.x.interval = (Interval){.given = true, .range = plane.x};
        wider.y.interval = (Interval){.given = true, .range = plane.y};
        model = assemble(task, &wider);
        model_bound_loci(task, figure, &model);
    }
    Assembly assembly = {.task = task, .figure = figure, .model = model};
    add_fields_and_normals(&assembly);
    return assembly.model;
}

Shape part_variant(const Part *part, Range heights, PhaseUse use) {
    Placed placed = surface_place_all(part->surface);
    placed_clamp(&placed, heights);
    return surface_shape(part->surface, &placed, part->shape.domain, use);
}

/* Whether a graph's whole outer border is past a height, on the side that `sign` says. */
static bool border_is_past(const Part *part, double height, double sign) {
    enum { TRIALS = 32 };
    const Rect domain = part->shape.domain;
    for (int i = 0; i < (part->surface->polar ? 1 : 4) * TRIALS; i++) {
        const int axis = i / (2 * TRIALS);
        const Point uv =
            point_on_axis(axis, range_at(rect_range(domain, axis), i / TRIALS % 2 == 0 ? 1 : 0),
                          range_at(rect_range(domain, 1 - axis), (i % TRIALS + 0.5) / TRIALS));
        double xyz[MOST_OUTPUTS];
        tape_values(part->shape.tape, uv.x, uv.y, xyz);
        if (!(sign * (xyz[OUTPUT_Z] - height) > 0)) return false;
    }
    return true;
}

void model_cap(Model *model, Range heights, bool all) {
    for (size_t i = 0; i < model->parts.count; i++) {
        Part *part = &model->parts.items[i];
        if (part->surface == NULL || !part->surface->graph || !(all || part->object->cut_flat)) {
            continue;
        }
        const bool has_inside = !all && !part->object->walls;
        part->cap = heights;
        if (has_inside && border_is_past(part, heights.low, -1)) part->cap.low = -INFINITY;
        if (has_inside && border_is_past(part, heights.high, 1)) part->cap.high = INFINITY;
        part->shape = part_variant(part, part->cap, fill_phase(part->object));
    }
}
