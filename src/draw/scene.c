/* A 3D figure, stage by stage. */
#include "draw/axis_ink.h"
#include "draw/caps.h"
#include "draw/draw.h"
#include "draw/drop.h"
#include "draw/fills.h"
#include "draw/intersections.h"
#include "draw/labels.h"
#include "draw/landmarks.h"
#include "draw/levels.h"
#include "draw/marks.h"
#include "draw/overdrawn.h"
#include "draw/strokes.h"
#include "draw/view.h"
#include "draw/walls.h"

/* How far a facet may be from its surface, in pt. Lines only take candidates from the mesh. Fills
 * take their colours from it, and where two surfaces cross, their border as well. */
#define LINE_FLATNESS 1.0
#define FILL_FLATNESS 0.25

#define MOST_OVERHANG 0.1 /* pt out of an automatic box; less is within the width of its edges */

typedef struct {
    View view;
    Stage *stage;
    Inkwell inkwell;
} Scene;

static void add_parts(Stage *stage, const Model *model) {
    for (size_t i = 0; i < model->parts.count; i++) {
        const Part *part = &model->parts.items[i];
        const StagedPart *staged = stage_add(stage, part);
        if (part->surface != NULL && part->object->walls) stage_add_walls(stage, &staged->part);
    }
}

static bool has_fill(const Stage *stage) {
    for (size_t i = 0; i < stage->parts.count; i++) {
        const Part *part = &stage->parts.items[i]->part;
        if (part_is_surface(part) && part->object->style.fill != FILL_NONE) return true;
    }
    return false;
}

static void build_body(const StagedPart *staged, Detail detail) {
    detail.even_colours = staged->part.object->style.fill != FILL_NONE;
    staged->body->kind->build(staged->body, detail);
}

/* Returns the detail that its bodies were built to. */
static Detail set_stage(Scene *scene, const Figure *figure, Model *model, const Window *window) {
    Task *task = scene->inkwell.task;
    model_cap(model, window->box.z, false);
    const Camera camera = view_camera(figure, window, scene->view);
    const double spent = scene->stage != NULL ? scene->stage->budget.spent : 0;
    Stage *stage = scene->stage = stage_new(task, figure, camera, window->limits, model);
    stage->budget.spent = stage->budget.allowed = spent; /* a second try has only what is left */
    budget_renew(&stage->budget, 1);
    add_parts(stage, model);
    stage_add_drops(stage);
    const bool filled = has_fill(stage);
    Detail detail = {.flatness = filled ? FILL_FLATNESS : LINE_FLATNESS};
    if (filled) detail.intersections = stage_locate_intersections(stage, LINE_FLATNESS);
    for (size_t i = 0; i < stage->parts.count; i++) {
        if (stage->parts.items[i]->body != NULL) build_body(stage->parts.items[i], detail);
    }
    return detail;
}

/* Nothing leaves a box that was chosen for it: if tracing finds more than the survey did, the stage
 * is set again. */
static Detail set_stage_in_window(Scene *scene, const Figure *figure, Model *model, Window window) {
    Task *task = scene->inkwell.task;
    const size_t warnings = task->warnings.count;
    const Detail detail = set_stage(scene, figure, model, &window);
    const Vec3 unit = camera_lengths(&scene->stage->camera, MOST_OVERHANG);
    if (isfinite(box_longest_side(figure_limits(figure))) ||
        !window_hold(&window, figure, model, stage_reach(scene->stage), unit)) {
        return detail;
    }
    task->warnings.count = warnings;
    return set_stage(scene, figure, model, &window);
}

static void trace_bodies(Stage *stage, Detail detail) {
    const size_t built = stage->parts.count;
    for (size_t i = 0; i < stage->parts.count; i++) {
        StagedPart *staged = stage->parts.items[i];
        const Part *part = &staged->part;
        Body *body = staged->body;
        if (body == NULL) continue;
        if (i >= built) build_body(staged, detail);
        if (body_is_absent(body) && part->kind == PART_SURFACE && !part->accessory) {
            explain_absence(stage->task, part, stage->camera.box);
        }
        body->kind->trace(body);
        if (part->surface != NULL || part->locus != NULL) trace_surface_levels(stage, staged);
        if (part->surface != NULL && part->object->cut_flat) stage_add_caps(stage, staged);
        stage_warn_of_part(stage, part, body->unresolved);
    }
}

static void ink_parts(Scene *scene) {
    stage_prepare_sight(scene->stage);
    stage_find_broken_curves(scene->stage);
    for (size_t i = 0; i < scene->stage->parts.count; i++) {
        shorten_shaft(scene->stage, scene->stage->parts.items[i]);
        ink_part(scene->stage, &scene->inkwell, scene->stage->parts.items[i]);
    }
    if (budget_is_spent(&scene->stage->budget)) {
        task_warn(scene->stage->task,
                  "the figure has more detail than could be resolved, so where "
                  "it is densest hidden lines are only approximate; a higher --effort may help");
    }
    budget_renew(&scene->stage->budget, 1);
}

static void stroke_for_frame(void *context, Vec3 from, Vec3 to, Pen pen, HiddenLines hidden) {
    Scene *scene = context;
    ink_axis(scene->stage, &scene->inkwell, from, to, pen, hidden);
}

static Exposure exposure_for_frame(void *context, Vec3 point) {
    static const Exposure exposures[] = {
        [SEEN] = EXPOSURE_SEEN, [VEILED] = EXPOSURE_VEILED, [HIDDEN] = EXPOSURE_HIDDEN};
    const Stage *stage = ((const Scene *)context)->stage;
    return exposures[sight_test(&stage->sight,
                                &(SightPoint){.at = camera_view(&stage->camera, point)})];
}

static bool covers_for_frame(void *context, Point point) {
    return sight_covers(&((const Scene *)context)->stage->sight, point);
}

static Frame *arrange_frame(Scene *scene, bool complex_plane) {
    Stage *stage = scene->stage;
    Occluder occluder = {scene, stroke_for_frame, exposure_for_frame, .covers = covers_for_frame};
    for (int axis = 0; axis < 3 && stage->figure->axes == AXES_ORIGIN; axis++) {
        occluder.landmarks[axis] = landmarks_of(stage, axis);
    }
    Frame *frame = frame_new(stage->task, scene->inkwell.page, stage->figure, &stage->camera,
                             occluder, complex_plane);
    announce_ink(stage, &scene->inkwell, frame);
    request_colorbars(stage, frame);
    place_labels(stage, &scene->inkwell, frame);
    return frame;
}

static void paint(Scene *scene, Frame *frame, const FillLayers *layers) {
    Page *page = scene->inkwell.page;
    paint_fill_layers(scene->stage->task, page, layers, false);
    inkwell_paint(&scene->inkwell, LAYER_VEILED, 0);
    frame_paint_veiled(frame);
    paint_marks(scene->stage, page, LAYER_VEILED);
    paint_fill_layers(scene->stage->task, page, layers, true);
    inkwell_paint(&scene->inkwell, LAYER_TOP, 0);
}

static void report(const Watcher *watcher, const char *stage) {
    if (watcher != NULL) watcher->finished(watcher->context, stage);
}

Drawing draw_scene_watched(Task *task, const Figure *figure, const Watcher *watcher) {
    Model model = model_new(task, figure);
    figure = model_named_figure(task, &model, figure);
    report(watcher, "formulas");
    const Window window = window_of(task, figure, &model);
    const View view = view_of(task, figure, &model, &window);
    report(watcher, "ranges");
    Page *page = page_new(task, figure->tolerance);
    Scene scene = {.view = view, .inkwell = inkwell_new(task, page, figure)};
    const Detail detail = set_stage_in_window(&scene, figure, &model, window);
    trace_bodies(scene.stage, detail);
    report(watcher, "tracing");
    ink_parts(&scene);
    const FillLayers layers = find_fill_layers(scene.stage);
    report(watcher, "visibility");
    Frame *frame = arrange_frame(&scene, model.complex_plane);
    report(watcher, "labels");
    paint(&scene, frame, &layers);
    report(watcher, "fitting");
    frame_finish(frame);
    paint_marks(scene.stage, page, LAYER_TOP);
    report(watcher, "frame");
    return (Drawing){page, scene.stage->camera, scene.stage->budget.evaluations, scene.view};
}

Drawing draw_scene(Task *task, const Figure *figure) {
    return draw_scene_watched(task, figure, NULL);
}
