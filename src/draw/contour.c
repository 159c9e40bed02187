/* A map of level curves: the same tracing as in 3D, seen from straight above with nothing hidden.
 */
#include "draw/draw.h"
#include "draw/fills.h"
#include "draw/levels.h"
#include "draw/marks.h"
#include "draw/strokes.h"
#include "figure/colormap.h"
#include "scene/patch/field.h"
#include "scene/patch/outline.h"
#include "scene/patch/patch.h"

enum { DEFAULT_LEVELS = 10 };

#define CAP_MARGIN 0.02 /* of the heights shown; past it a pole is cut flat */
#define MAP_WIDTH 1.3   /* times a level's width on a surface */

typedef struct {
    Stage *stage;
    Inkwell inkwell;
    Frame *frame;
} Map;

static void check_objects(Task *task, const Model *model) {
    for (size_t i = 0; i < model->parts.count; i++) {
        const Part *part = &model->parts.items[i];
        if (part->kind == PART_SURFACE && (part->surface == NULL || !part->surface->graph)) {
            task_reject(task, "%s: a contour map needs a graph, z = f(x, y)", part->object->name);
        }
    }
}

static Range heights_with_levels(const Model *model, Range heights) {
    for (size_t i = 0; i < model->parts.count; i++) {
        const Numbers values = model->parts.items[i].object->levels.values;
        for (size_t k = 0; k < values.count; k++) {
            heights = range_with(heights, values.items[k]);
        }
    }
    return range_padded(heights, CAP_MARGIN * range_width(heights));
}

/* Equal units, unless that makes the map a narrow strip. */
static Point map_size(const Figure *figure, const Window *window) {
    const Point sides = {range_width(window->box.x) * window->ratio.x,
                         range_width(window->box.y) * window->ratio.y};
    return point_scale(sides, lesser(figure->size.x / sides.x, figure->size.y / sides.y));
}

static bool is_portrait(const Style *style) {
    return style->fill == FILL_PHASE || style->fill == FILL_QUADRANT;
}

/* The heights between which the bands lie, from the bottom of the range to its top. */
static Numbers band_edges(const Stage *stage, const StagedPart *staged) {
    const Numbers levels = staged->level_values;
    const Range heights = stage->camera.box.z;
    Numbers edges = {0};
    PUSH(stage->task, &edges, lesser(heights.low, levels.items[0]));
    for (size_t i = 0; i < levels.count; i++) {
        PUSH(stage->task, &edges, levels.items[i]);
    }
    PUSH(stage->task, &edges, greater(heights.high, levels.items[levels.count - 1]));
    return edges;
}

/* Bands are evenly spaced in the colormap, so that uneven levels can be told apart too. A
 * diverging map goes by height, to keep its middle at zero. */
static Colour band_colour(const Stage *stage, const StagedPart *staged, size_t band) {
    const Style *style = &staged->part.object->style;
    const Numbers levels = staged->level_values;
    if (!style->colormap.diverging) {
        return colormap_at(style->colormap, ((double)band + 0.5) / (double)(levels.count + 1));
    }
    const Range heights = colour_range(stage, style);
    const double low = band > 0 ? levels.items[band - 1] : stage->camera.box.z.low;
    const double high = band < levels.count ? levels.items[band] : stage->camera.box.z.high;
    return colormap_at(style->colormap,
                       clamp(((low + high) / 2 - heights.low) / range_width(heights), 0, 1));
}

static void colour_bands(const Map *map, const StagedPart *staged, Paint *paint) {
    const Numbers edges = band_edges(map->stage, staged);
    Colour *colours = NEW(map->stage->task, Colour, edges.count - 1);
    for (size_t i = 0; i + 1 < edges.count; i++) {
        colours[i] = band_colour(map->stage, staged, i);
    }
    paint->band_colours = colours;
    paint->band_count = edges.count - 1;
    if (paint->style.colorbar) {
        frame_colorbar_bands(map->frame, edges.items, colours, edges.count - 1);
    }
}

static bool has_bands(const StagedPart *staged) {
    return staged->part.object->style.fill == FILL_HEIGHT && staged->level_values.count > 0;
}

static Mesh *level_mesh(Stage *stage, StagedPart *staged) {
    const Numbers levels = raised_levels(stage, staged);
    const Field field = {FIELD_LEVELS, OUTPUT_Z, levels.items, (int)levels.count};
    Mesh *mesh = trace_field(stage->setting, staged->part.shape, field, &staged->levels);
    stage_warn_unresolved(stage, &staged->part, mesh->unresolved);
    return mesh;
}

/* For colours that do not follow the levels. A portrait's heights do not matter at all. */
static Mesh *smooth_mesh(Stage *stage, StagedPart *staged) {
    const Style *style = &staged->part.object->style;
    Shape shape = staged->part.shape;
    if (is_portrait(style)) {
        shape = part_variant(&staged->part, (Range){-1, -1},
                             style->fill == FILL_PHASE ? PHASE_WHOLE : PHASE_QUADRANT);
    }
    staged->sampler = NEW(stage->task, Sampler, 1);
    *staged->sampler = sampler_new(stage->setting, shape, (Field){.kind = FIELD_NONE});
    const Detail goal = {.flatness = is_portrait(style) ? 2 : 0.2, .even_colours = true};
    Mesh *mesh = mesh_build(staged->sampler, goal);
    stage_warn_unresolved(stage, &staged->part, mesh->unresolved);
    return mesh;
}

static void fill_map(Map *map, StagedPart *staged, Mesh *mesh) {
    Stage *stage = map->stage;
    staged->body = patch_of_mesh(mesh);
    Paint paint = paint_of(stage, staged);
    paint.style.light = false;
    paint.is_map = true;
    if (has_bands(staged)) {
        colour_bands(map, staged, &paint);
    } else if (paint.style.colorbar) {
        frame_colorbar(map->frame, &paint.style, paint.heights);
    }
    const FillLayers layers = scan_fill_layers(stage->task, &paint, 1);
    paint_fill_layers(stage->task, map->inkwell.page, &layers, false);
    paint_fill_layers(stage->task, map->inkwell.page, &layers, true);
}

/* Only a region that the user drew has its edge shown: any other line would pass for a level. */
static void trace_region_edge(Stage *stage, StagedPart *staged, const Mesh *mesh) {
    if (staged->part.object->where == NULL && !staged->part.surface->polar) return;
    Strands outlines = {0};
    trace_outlines(mesh, staged->part.surface->polar ? 0 : ~0U, &outlines);
    for (size_t i = 0; i < outlines.list.count; i++) {
        const Strand *strand = &outlines.list.items[i];
        if (strand->kind != STRAND_EDGE && strand->kind != STRAND_BORDER) continue;
        strands_append(stage->task, &staged->curves, &outlines, strand);
    }
}

static void trace_map(Map *map, StagedPart *staged) {
    Stage *stage = map->stage;
    const Object *object = staged->part.object;
    const int count = is_portrait(&object->style) ? 0 : DEFAULT_LEVELS;
    staged->level_values = level_values(stage->task, &object->levels, stage->camera.box.z, count);
    Mesh *mesh = staged->level_values.count > 0 ? level_mesh(stage, staged) : NULL;
    if (mesh == NULL || (object->style.fill != FILL_NONE && !has_bands(staged))) {
        mesh = smooth_mesh(stage, staged);
    }
    if (mesh->facets.count == 0) explain_absence(stage->task, &staged->part, stage->camera.box);
    if (staged->level_values.count > 0 && staged->levels.list.count == 0) {
        task_warn(stage->task, "%s: it crosses none of the levels; try other --levels",
                  object->name);
    }
    trace_phase_lines(stage, staged);
    trace_region_edge(stage, staged, mesh);
    if (object->style.fill != FILL_NONE) fill_map(map, staged, mesh);
}

/* Lines are inked in two steps, so that each value can be set clear of all levels. */
typedef struct {
    const StagedPart *staged;
    const Strand *strand;
    Point *points;
} MapLevel;

typedef ARRAY(MapLevel) MapLevels;

static void gather_levels(const Map *map, const StagedPart *staged, MapLevels *levels) {
    for (size_t i = 0; i < staged->levels.list.count; i++) {
        const Strand *strand = &staged->levels.list.items[i];
        Point *points = NEW(map->stage->task, Point, strand->count);
        for (size_t k = 0; k < strand->count; k++) {
            points[k] = vec_xy(staged->levels.knots.items[strand->first + k].at);
        }
        frame_avoid(map->frame, points, strand->count);
        PUSH(map->stage->task, levels, (MapLevel){staged, strand, points});
    }
}

/* White where the map is dark. */
static Colour legible_ink(const Stage *stage, const StagedPart *staged, size_t band) {
    const Style *style = &staged->part.object->style;
    Colour ground = style->fill == FILL_PLAIN ? style->colour : (Colour){1, 1, 1};
    if (has_bands(staged)) ground = band_colour(stage, staged, band);
    const double darkness = 1 - (0.3 * ground.red + 0.59 * ground.green + 0.11 * ground.blue);
    return darkness * style->opacity > 0.55 ? (Colour){1, 1, 1} : style->line.colour;
}

static void ink_level(Map *map, const MapLevel *level) {
    const StagedPart *staged = level->staged;
    const Strand *strand = level->strand;
    const Knot *knots = &staged->levels.knots.items[strand->first];
    const Style *style = &staged->part.object->style;
    InkLine line = {.pen = pen_for(style, ROLE_LEVEL), .layer = LAYER_TOP};
    if (style->line_width == 0 && style->fill == FILL_NONE) line.pen.width *= MAP_WIDTH;
    const double end = (double)(strand->count - 1);
    Range gap = {end, end};
    const double value = strand->level > 0 ? staged->level_values.items[strand->level - 1] : NAN;
    if (!isnan(value) &&
        frame_level_value(map->frame, level->points, strand->count, value,
                          legible_ink(map->stage, staged, (size_t)strand->level), &gap)) {
        ink_places(&map->inkwell, knots, strand->count, (Range){gap.high, end}, line);
    } else {
        gap.low = end;
    }
    ink_places(&map->inkwell, knots, strand->count, (Range){0, gap.low}, line);
}

static void ink_map(Map *map) {
    Stage *stage = map->stage;
    MapLevels levels = {0};
    for (size_t i = 0; i < stage->parts.count; i++) {
        StagedPart *staged = stage->parts.items[i];
        if (staged->part.object->style.line.none) continue;
        gather_levels(map, staged, &levels);
        shorten_shaft(stage, staged);
        ink_lines(stage, &map->inkwell, staged);
    }
    announce_ink(stage, &map->inkwell, map->frame);
    place_labels(stage, &map->inkwell, map->frame);
    for (size_t i = 0; i < levels.count; i++) {
        ink_level(map, &levels.items[i]);
    }
}

Drawing draw_contour(Task *task, const Figure *figure) {
    Model model = model_new(task, figure);
    figure = model_named_figure(task, &model, figure);
    check_objects(task, &model);
    Window window = window_of(task, figure, &model);
    model_cap(&model, heights_with_levels(&model, window.box.z), true);
    window.limits = (Box){window.box.x, window.box.y, box_all().z};
    const Camera camera = camera_2d(window.box, map_size(figure, &window));
    Page *page = page_new(task, figure->tolerance);
    Map map = {.stage = stage_new(task, figure, camera, window.limits, &model),
               .inkwell = inkwell_new(task, page, figure)};
    map.frame =
        frame_new(task, page, figure, &map.stage->camera, (Occluder){0}, model.complex_plane);
    for (size_t i = 0; i < model.parts.count; i++) {
        StagedPart *staged = stage_add(map.stage, &model.parts.items[i]);
        if (staged->part.kind == PART_SURFACE) trace_map(&map, staged);
    }
    ink_map(&map);
    inkwell_paint(&map.inkwell, LAYER_TOP, 0);
    frame_finish(map.frame);
    paint_marks(map.stage, page);
    return (Drawing){page, camera, map.stage->budget.evaluations};
}
