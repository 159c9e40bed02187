/* A plot: its regions, then the axes, its curves over them, and its marks. */
#include "draw/draw.h"
#include "draw/fills.h"
#include "draw/labels.h"
#include "draw/marks.h"
#include "draw/plane/ink.h"
#include "draw/strokes.h"
#include "scene/implicit/planar.h"
#include "scene/model/loci.h"
#include "scene/model/plane_window.h"

enum { HATCHES = 40 };

#define SWATCH_WIDTH 6.0 /* pt, of a region's sample in the legend */

/* A formula or data, which has ink of its own for the published methods and the dots at jumps. */
typedef struct {
    PlotInk ink;
    Pen pen;
} PlottedCurve;

typedef struct {
    Stage *stage;
    Easel easel;
    Inkwell inkwell;
    Frame *frame;
    ARRAY(PlottedCurve) curves;
} Plot;

/* The curve's own ink is not the stage's, but its arrowheads are. */
static void stage_for_heads(Stage *stage, const Part *part, const PlotInk *ink) {
    StagedPart *staged = NEW(stage->task, StagedPart, 1);
    staged->part = (Part){.kind = PART_CURVE, .object = part->object};
    PUSH(stage->task, &stage->parts, staged);
    for (size_t i = 0; i < ink->polylines.count; i++) {
        const Strand strand = {.kind = STRAND_LINE, .first = staged->curves.knots.count};
        for (size_t k = 0; k < ink->polylines.items[i].count; k++) {
            const Point at = ink->polylines.items[i].points[k];
            PUSH(stage->task, &staged->curves.knots, (Knot){.at = {at.x, at.y, 0}});
        }
        strands_close(stage->task, &staged->curves, strand);
    }
}

static void add_curve(Plot *plot, const Part *part) {
    const Style *style = &part->object->style;
    const PlottedCurve curve = {
        (part->kind == PART_DATA ? ink_of_data : ink_of_shape)(&plot->easel, part),
        pen_for(style, ROLE_CURVE)};
    const PlotInk *ink = &curve.ink;
    if (ink->polylines.count + ink->dots.count == 0) {
        task_warn(plot->stage->task, "nothing of %s lies within the ranges", part->object->name);
    }
    if (style->line.none) return;
    if (part->object->arrows > 0) stage_for_heads(plot->stage, part, ink);
    for (size_t i = 0; i < ink->polylines.count; i++) {
        frame_avoid(plot->frame, ink->polylines.items[i].points, ink->polylines.items[i].count);
    }
    for (size_t i = 0; i < ink->dots.count; i++) {
        frame_avoid(plot->frame, &ink->dots.items[i].centre, 1);
    }
    const bool dotted = part->kind == PART_DATA && ink->dots.count > 0 && !part->data->is_polygon;
    if (part->label != NULL) {
        frame_legend(plot->frame, part->label, curve.pen,
                     dotted ? LEGEND_LINE_AND_DOT : LEGEND_LINE);
    }
    PUSH(plot->stage->task, &plot->curves, curve);
}

static void ink_strands(Plot *plot, const Strands *strands, Pen pen) {
    for (const Strand *strand = strands->list.items; strand < ARRAY_END(&strands->list); strand++) {
        ink_places(&plot->inkwell, &strands->knots.items[strand->first], strand->count,
                   (Range){0, (double)(strand->count - 1)},
                   (InkLine){.pen = pen, .layer = LAYER_TOP, .weight = WEIGHT_OUTLINE});
    }
}

/* As if it were hatched, so that the legend keeps off it. */
static void announce_region(Plot *plot, Body *region) {
    Slicer *slicer = region->kind->slicer(region, (Shader){0});
    Slices slices = {0};
    for (int i = 0; i < HATCHES; i++) {
        slicer->slice(slicer, range_at(plot->easel.window.y, (i + 0.5) / HATCHES), &slices);
    }
    Point *ends = NEW(plot->stage->task, Point, 2 * slices.count);
    for (size_t i = 0; i < 2 * slices.count; i++) {
        ends[i] = (Point){slices.items[i / 2].ends[i % 2].x, slices.items[i / 2].ends[i % 2].y};
        if (i % 2 == 1) frame_avoid(plot->frame, &ends[i - 1], 2);
    }
    slicer->free(slicer);
}

static bool has_legend(const Figure *figure) {
    for (size_t i = 0; i < figure->objects.count; i++) {
        const Object *object = &figure->objects.items[i];
        if (object->label != NULL && labels_in_legend(figure, object)) return true;
    }
    return false;
}

static void add_locus(Plot *plot, const Part *part) {
    Stage *stage = plot->stage;
    const Style *style = &part->object->style;
    const PlanarLocus planar = trace_planar_locus(stage->setting, part->locus);
    if (planar.unresolved) stage_warn_of_part(stage, part, plot->easel.window);
    if (planar.region == NULL && planar.curves.list.count == 0 && !planar.unresolved) {
        reject_absent_locus(stage->task, part, true);
    }
    const Paint paint = map_paint_of(stage, &(StagedPart){.part = *part}, planar.region);
    paint_map(stage->task, plot->inkwell.page, plot->frame, &paint);
    if (planar.region != NULL && has_legend(stage->figure)) announce_region(plot, planar.region);
    const Pen pen = pen_for(style, ROLE_CURVE);
    if (!style->line.none) {
        ink_strands(plot, &planar.curves, pen);
        ink_strands(plot, &planar.open_curves, pen_of_open_border(pen));
    }
    if (part->label == NULL) return;
    const bool filled = style->fill != FILL_NONE;
    if (filled || !style->line.none) {
        frame_legend(plot->frame, part->label,
                     filled ? (Pen){.colour = style->colour, .width = SWATCH_WIDTH} : pen,
                     LEGEND_LINE);
    }
}

static void add_polygon(Plot *plot, const Part *part) {
    Task *task = plot->stage->task;
    Page *page = plot->inkwell.page;
    const Style *style = &part->object->style;
    const Polygon shown =
        polygon_within(task, part->polygon, limits_with_margin(&plot->stage->setting));
    if (shown.corners.count == 0 && part->kind == PART_SURFACE) {
        explain_absence(task, part, plot->stage->camera.box);
    }
    StagedPart *staged = stage_add(plot->stage, part);
    Path path = {0};
    for (size_t i = 0; i < shown.corners.count; i++) {
        const PolygonCorner ends[] = {shown.corners.items[i],
                                      shown.corners.items[(i + 1) % shown.corners.count]};
        const Strand side = {.kind = STRAND_BORDER, .first = staged->curves.knots.count};
        for (size_t end = 0; end < COUNT(ends) && ends[0].side == POLYGON_BORDER; end++) {
            PUSH(task, &staged->curves.knots,
                 (Knot){
                     .at = camera_view(&plot->stage->camera, polygon_point(&shown, ends[end].uv))});
        }
        strands_close(task, &staged->curves, side);
        (i == 0 ? path_move : path_line)(
            task, &path, camera_page(&plot->stage->camera, polygon_point(&shown, ends[0].uv)));
    }
    if (style->fill != FILL_NONE && path.count > 0) {
        path_close(task, &path);
        if (style->opacity < 1) page_begin_group(page, style->opacity, BLEND_NORMAL);
        page_fill(page, &path, style->colour);
        if (style->opacity < 1) page_end_group(page);
    }
    ARRAY_FREE(task, &path);
    if (!style->line.none) ink_strands(plot, &staged->curves, pen_of_curves(part->object));
}

/* Once all dots are known, which arrows keep clear of. */
static void ink_constructions(Plot *plot) {
    for (size_t i = 0; i < plot->stage->parts.count; i++) {
        StagedPart *staged = plot->stage->parts.items[i];
        shorten_shaft(plot->stage, staged);
        if (staged->part.chain.count > 0 && !staged->part.object->style.line.none) {
            ink_lines(plot->stage, &plot->inkwell, staged);
        }
    }
}

static void add_part(Plot *plot, const Part *part) {
    budget_renew_for_part(&plot->stage->budget);
    if (part->locus != NULL) {
        add_locus(plot, part);
    } else if (part->polygon != NULL) {
        add_polygon(plot, part);
    } else if (object_is_construction(part->object)) {
        stage_add(plot->stage, part);
    } else {
        add_curve(plot, part);
    }
}

/* A filled dot wins over a hollow one. */
static void paint_curves(const Plot *plot) {
    const PlottedCurve *end = ARRAY_END(&plot->curves);
    for (const PlottedCurve *curve = plot->curves.items; curve < end; curve++) {
        page_stroke(plot->inkwell.page, &curve->ink.path, curve->pen);
    }
    for (int hollow = 1; hollow >= 0; hollow--) {
        for (const PlottedCurve *curve = plot->curves.items; curve < end; curve++) {
            const double radius = DOT_RADIUS + greater(curve->pen.width - 1, 0);
            for (size_t i = 0; i < curve->ink.dots.count; i++) {
                const Dot dot = curve->ink.dots.items[i];
                if (dot.hollow != (hollow == 1)) continue;
                mark_dot(plot->stage->task, plot->inkwell.page, dot.centre, radius,
                         curve->pen.colour, dot.hollow);
            }
        }
    }
}

Drawing draw_plot(Task *task, const Figure *figure) {
    figure = with_plot_styles(task, figure);
    Model model = model_new(task, figure);
    figure = model_named_figure(task, &model, figure);
    const AxisScale scale = model_x_scale(task, &model, figure);
    const Camera camera = plot_camera(task, figure, &model, scale);
    Page *page = page_new(task, figure->tolerance);
    Stage *stage = stage_new(task, figure, camera, camera.box, &model);
    const Rect window =
        rect_with(rect_with(rect_empty(), camera_page(&camera, box_corner(camera.box, 0))),
                  camera_page(&camera, box_corner(camera.box, 3)));
    Plot plot = {.stage = stage,
                 .inkwell = inkwell_new(task, page, figure),
                 .frame = frame_of_plot(task, page, figure, &stage->camera, scale)};
    plot.easel = (Easel){stage->setting, window, figure->method, plot.inkwell.precision,
                         figure->axes != AXES_NONE};
    for (const Part *part = model.parts.items; part < ARRAY_END(&model.parts); part++) {
        add_part(&plot, part);
    }
    ink_constructions(&plot);
    announce_ink(stage, &plot.inkwell, plot.frame);
    place_labels(stage, &plot.inkwell, plot.frame);
    frame_finish(plot.frame);
    plot.inkwell.gap_count = 0;
    inkwell_paint(&plot.inkwell, LAYER_TOP, 0);
    paint_curves(&plot);
    paint_marks(stage, page, LAYER_TOP);
    return (Drawing){page, camera, .evaluations = stage->budget.evaluations};
}
