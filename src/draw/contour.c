/* A map of level curves: the same tracing as in 3D, seen from straight above with nothing hidden.
 */
#include "draw/crowding.h"
#include "draw/draw.h"
#include "draw/fills.h"
#include "draw/labels.h"
#include "draw/levels.h"
#include "draw/marks.h"
#include "draw/strokes.h"
#include "scene/chart/chart.h"

enum { DEFAULT_LEVELS = 10 };

#define CAP_MARGIN 0.02       /* of the heights shown; past it a pole is cut flat */
#define MAP_WIDTH 1.3         /* times a level's width on a surface */
#define CLOSEST_LABELLED 0.15 /* em; between levels this close no value could fit */

typedef struct {
    Stage *stage;
    Inkwell inkwell;
    Frame *frame;
    Crowding crowding;   /* of the levels, as if 1 pt wide */
    ARRAY(Paint) paints; /* of the surfaces, in order */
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

static void trace_map(Map *map, StagedPart *staged) {
    Stage *stage = map->stage;
    const Object *object = staged->part.object;
    const int count = is_portrait(&object->style) ? 0 : DEFAULT_LEVELS;
    staged->level_values = level_values(stage->task, &object->levels, stage->camera.box.z, count);
    const Chart chart = chart_new(stage->setting, &staged->part, raised_levels(stage, staged));
    staged->levels = chart.levels;
    staged->curves = chart.edge;
    stage_warn_unresolved(stage, &staged->part, chart.unresolved);
    if (chart.body == NULL) explain_absence(stage->task, &staged->part, stage->camera.box);
    if (staged->level_values.count > 0 && staged->levels.list.count == 0) {
        task_warn(stage->task, "%s: it crosses none of the levels; try other --levels",
                  object->name);
    }
    trace_phase_lines(stage, staged);
    const Paint paint = map_paint_of(stage, staged, chart.body);
    PUSH(stage->task, &map->paints, paint);
    paint_blur(stage->task, map->inkwell.page, chart.blur, object->style.opacity);
    paint_map(stage->task, map->inkwell.page, map->frame, &paint);
}

/* Lines are inked in two steps, so that each value can be set clear of all levels. */
typedef struct {
    const StagedPart *staged;
    const Paint *paint;
    const Strand *strand;
    Point *points;
} MapLevel;

typedef ARRAY(MapLevel) MapLevels;

static void gather_levels(Map *map, const StagedPart *staged, const Paint *paint,
                          MapLevels *levels) {
    for (size_t i = 0; i < staged->levels.list.count; i++) {
        const Strand *strand = &staged->levels.list.items[i];
        Point *points = NEW(map->stage->task, Point, strand->count);
        for (size_t k = 0; k < strand->count; k++) {
            points[k] = vec_xy(staged->levels.knots.items[strand->first + k].at);
        }
        crowding_add(&map->crowding, points, strand->count, 1);
        frame_avoid(map->frame, points, strand->count);
        PUSH(map->stage->task, levels, (MapLevel){staged, paint, strand, points});
    }
}

/* To seek a place in vain on each of 1,000 levels would take seconds. */
static bool may_have_room(const Map *map, const MapLevel *level) {
    const LineCover cover = crowding_along(&map->crowding, level->points, level->strand->count);
    return cover.least * CLOSEST_LABELLED * map->stage->figure->font_size < 1;
}

static void ink_level(Map *map, const MapLevel *level) {
    const StagedPart *staged = level->staged;
    const Strand *strand = level->strand;
    const Knot *knots = &staged->levels.knots.items[strand->first];
    const Style *style = &staged->part.object->style;
    InkLine line = {.pen = pen_patterned(pen_for(style, ROLE_LEVEL), style->dash),
                    .layer = LAYER_TOP,
                    .is_map_level = true};
    if (style->line_width == 0 && style->fill == FILL_NONE) line.pen.width *= MAP_WIDTH;
    const double end = (double)(strand->count - 1);
    Range gap = {end, end};
    const double value = strand->level > 0 ? staged->level_values.items[strand->level - 1] : NAN;
    if (!isnan(value) && may_have_room(map, level) &&
        frame_level_value(map->frame, level->points, strand->count, value,
                          legible_ink(level->paint, (size_t)strand->level), &gap)) {
        ink_places(&map->inkwell, knots, strand->count, (Range){gap.high, end}, line);
    } else {
        gap.low = end;
    }
    ink_places(&map->inkwell, knots, strand->count, (Range){0, gap.low}, line);
}

static void ink_map(Map *map) {
    Stage *stage = map->stage;
    MapLevels levels = {0};
    const Camera *camera = &stage->camera;
    const Point corner = camera_page(camera, box_corner(camera->box, 0));
    const Point opposite = camera_page(camera, box_corner(camera->box, 3));
    map->crowding = crowding_new(stage->task, rect_with(rect_with(rect_empty(), corner), opposite));
    size_t surfaces = 0;
    for (size_t i = 0; i < stage->parts.count; i++) {
        StagedPart *staged = stage->parts.items[i];
        const Paint *paint =
            staged->part.kind == PART_SURFACE ? &map->paints.items[surfaces++] : NULL;
        if (staged->part.object->style.line.none) continue;
        if (paint != NULL) gather_levels(map, staged, paint, &levels);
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
    paint_marks(map.stage, page, LAYER_TOP);
    return (Drawing){page, camera, .evaluations = map.stage->budget.evaluations};
}
