#include "scene/implicit/implicit.h"

#include "scene/implicit/outlines.h"
#include "scene/implicit/rays.h"
#include "scene/implicit/rows.h"
#include "scene/implicit/sections.h"

enum { AREA_TRIALS = 16 };

#define SCATTERED_ACROSS 8.0 /* points along the box's diagonal, to judge a face by */

typedef struct {
    Body body;
    Shell *shell;
    const int *cells;
    bool built;
    FacePoints *points; /* on each face */
    Strands outlines;   /* its own */
    ChordSet drawn;
    Facets facets; /* made when they are first needed */
} Implicit;

static void note_if_unresolved(Body *body) {
    if (!budget_is_spent(body->setting.budget)) return;
    body->unresolved = (Rect){body->setting.camera->box.x, body->setting.camera->box.y};
}

/* A closed part shows as a silhouette, but its extremes lie between the points on it. */
static Box bounds_of(const Implicit *implicit) {
    const Shell *shell = implicit->shell;
    Box bounds = box_empty();
    for (size_t i = 0; i < implicit->outlines.knots.count; i++) {
        bounds =
            box_with(bounds, space_from_view(&shell->space, implicit->outlines.knots.items[i].at));
    }
    if (implicit->outlines.list.count == 0) return bounds;
    double margin = shell->space.setting.tolerance;
    for (size_t face = 0; face < shell->faces.count; face++) {
        const FacePoints *points = &implicit->points[face];
        for (size_t i = 0; i < points->count; i++) {
            margin = greater(points->items[i].size, margin);
            if (points->items[i].real) bounds = box_with(bounds, points->items[i].at);
        }
    }
    return space_box_to_world(&shell->space, box_padded(bounds, (Vec3){margin, margin, margin}));
}

static void build(Body *body, Detail detail) {
    (void)detail;
    Implicit *implicit = (Implicit *)body;
    Shell *shell = implicit->shell;
    if (implicit->built) return;
    implicit->built = true;
    budget_renew_for_part(body->setting.budget);
    const double size = camera_diagonal(body->setting.camera) / SCATTERED_ACROSS;
    implicit->points = NEW(body->setting.task, FacePoints, shell->faces.count);
    for (size_t i = 0; i < shell->faces.count; i++) {
        Face *face = &shell->faces.items[i];
        if (!face->drawn) continue;
        if (!scalar_is_linear(&face->scalar)) {
            implicit->points[i] = scatter_over(shell, face, (Range){size, size});
        }
        orient_face(face, &implicit->points[i]);
    }
    trace_edges(shell, &implicit->drawn, &implicit->outlines);
    /* First, because a double line solves the silhouette's equations too, as on x^2 = y^2 z. */
    trace_singular_lines(shell, &implicit->drawn, &implicit->outlines);
    trace_silhouettes(shell, shell->space.eye, &implicit->drawn, &implicit->outlines);
    note_if_unresolved(body);
    body->bounds = bounds_of(implicit);
}

static void trace_mesh(Implicit *implicit) {
    Shell *shell = implicit->shell;
    const Sectioning sectioning = {shell,
                                   {.kind = STRAND_LEVEL},
                                   &implicit->drawn,
                                   &implicit->body.lines,
                                   &implicit->outlines};
    for (size_t i = 0; i < shell->faces.count && implicit->cells == NULL; i++) {
        trace_suited_sections(&sectioning, &shell->faces.items[i], &implicit->points[i]);
    }
    for (int axis = 0; axis < 3 && implicit->cells != NULL; axis++) {
        const Range range = box_range(shell->space.setting.camera->box, axis);
        for (int i = 1; i < implicit->cells[axis]; i++) {
            trace_sections_at(&sectioning, axis,
                              range_at(range, (double)i / implicit->cells[axis]));
        }
    }
}

static Range heights_of(const Implicit *implicit) {
    const Shell *shell = implicit->shell;
    Range heights = range_empty();
    for (size_t i = 0; i < implicit->outlines.knots.count; i++) {
        heights = range_with(
            heights,
            camera_world(shell->space.setting.camera, implicit->outlines.knots.items[i].at).z);
    }
    for (size_t face = 0; face < shell->faces.count; face++) {
        for (size_t i = 0; i < implicit->points[face].count; i++) {
            const FacePoint *point = &implicit->points[face].items[i];
            if (point->real) {
                heights = range_with(heights, space_to_world(&shell->space, point->at).z);
            }
        }
    }
    return heights;
}

static void trace(Body *body) {
    Implicit *implicit = (Implicit *)body;
    for (size_t i = 0; i < implicit->outlines.list.count; i++) {
        strands_append(body->setting.task, &body->outlines, &implicit->outlines,
                       &implicit->outlines.list.items[i]);
    }
    body->heights = heights_of(implicit);
    body->upper_side = implicit->shell->locus->solid ? 0 : 1;
    budget_renew_for_part(body->setting.budget);
    /* Where even the outlines are too many, a mesh that was not asked for would only add black. */
    if (implicit->cells != NULL || !(body->unresolved.x.low <= body->unresolved.x.high)) {
        trace_mesh(implicit);
    }
    note_if_unresolved(body);
    chord_set_free(body->setting.task, &implicit->drawn);
}

static void trace_levels(Body *body, Numbers heights, Strands *strands) {
    budget_renew_for_part(body->setting.budget);
    for (size_t i = 0; i < heights.count; i++) {
        const Sectioning sectioning = {((Implicit *)body)->shell,
                                       {.kind = STRAND_LEVEL, .level = (int)i + 1},
                                       NULL,
                                       strands,
                                       NULL};
        trace_sections_at(&sectioning, 2, heights.items[i]);
    }
    note_if_unresolved(body);
}

static Facets facets(Body *body) {
    Implicit *implicit = (Implicit *)body;
    if (implicit->facets.list == NULL) implicit->facets = shell_facets(implicit->shell);
    return implicit->facets;
}

/* On its own face, and not on a chord, a point cannot fall behind a silhouette. One that is near a
 * silhouette is put on that: at a thin fold, as beside a pinch point of the Roman surface, the
 * nearest point of the face may be behind it. */
static Vec3 settled_on_face(Shell *shell, Face *face, Vec3 point, bool doubled) {
    const double tolerance = shell->space.setting.tolerance;
    Vec3 on_face = point;
    Vec3 normal;
    if (doubled && face->facing.space != NULL) {
        on_face = settle_on_curve(&(CurveSystem){shell, face, {&face->scalar, &face->facing}, NULL},
                                  point);
    }
    const bool found =
        scalar_project(&face->scalar, &on_face, &normal, root_tolerance(tolerance)) &&
        vec_distance(on_face, point) < 4 * touching_distance(tolerance);
    return found ? on_face : point;
}

static bool hides(Body *body, const SightPoint *point) {
    Shell *shell = ((Implicit *)body)->shell;
    Vec3 from = space_from_view(&shell->space, point->at);
    if (point->body == body && point->piece < shell->faces.count) {
        from = settled_on_face(shell, &shell->faces.items[point->piece], from, point->doubled);
    }
    return ray_is_blocked(shell, from, touching_distance(body->setting.tolerance));
}

static Slicer *slicer(Body *body, Shader shader) {
    Implicit *implicit = (Implicit *)body;
    return shell_slicer(implicit->shell, &implicit->outlines, shader, !body->translucent);
}

/* Whether several of the points scattered over its curved faces lie on a face of the other. */
static bool shares_a_curved_area(const Implicit *implicit, const Shell *other) {
    const double near = root_tolerance(other->space.setting.tolerance) / 10;
    for (size_t i = 0; i < implicit->shell->faces.count * other->faces.count; i++) {
        const FacePoints *points = &implicit->points[i / other->faces.count];
        const Face *face = &other->faces.items[i % other->faces.count];
        size_t shared = 0;
        for (size_t k = 0; k < AREA_TRIALS && points->count > 0 && face->drawn; k++) {
            const ScalarJet jet =
                scalar_at(&face->scalar, points->items[k * points->count / AREA_TRIALS].at);
            shared += fabs(jet.value) < near * vec_length(jet.gradient) ? 1 : 0;
        }
        if (2 * shared > AREA_TRIALS) return true;
    }
    return false;
}

static void intersect(Body *body, Body *other, Strands *strands) {
    if (body->overlays <= other->overlays &&
        shares_a_curved_area((Implicit *)body, ((Implicit *)other)->shell)) {
        body->overlays = other->overlays + 1;
    }
    trace_shell_intersections(((Implicit *)body)->shell, ((Implicit *)other)->shell, strands);
}

static bool approach(void *surface, Contact *contact, Vec3 goal) {
    const Shell *shell = surface;
    const Face *face = &shell->faces.items[contact->sample.piece];
    Vec3 point = space_from_view(&shell->space, goal);
    Vec3 normal;
    contact->sample.beyond = BEYOND_UNDEFINED;
    if (!scalar_project(&face->scalar, &point, &normal, shell->probe)) return false;
    contact->sample.at = space_to_view(&shell->space, point);
    contact->sample.normal = space_to_view(&shell->space, normal);
    contact->sample.beyond = shell_side_at(shell, face, point, normal, shell->probe) != 0 ? 0 : 1;
    return true;
}

static void touch(void *surface, const Sample *guess, Contact *contact) {
    *contact = (Contact){.sample = {.at = guess->at, .piece = guess->piece}};
    approach(surface, contact, guess->at);
}

Body *implicit_new(TraceSetting setting, const Locus *locus, const int *cells) {
    static const BodyKind kind = {.build = build,
                                  .trace = trace,
                                  .trace_levels = trace_levels,
                                  .facets = facets,
                                  .hides = hides,
                                  .slicer = slicer,
                                  .intersect = intersect};
    static const SupportKind support = {.touch = touch, .approach = approach};
    Implicit *implicit = NEW(setting.task, Implicit, 1);
    implicit->shell = shell_new(setting, locus);
    implicit->cells = cells;
    implicit->drawn.budget = setting.budget;
    implicit->body = (Body){.kind = &kind,
                            .setting = setting,
                            .support = {&support, implicit->shell},
                            .unresolved = rect_empty()};
    return &implicit->body;
}

void trace_on_locus(TraceSetting setting, const Locus *locus, const Locus *equation,
                    Strands *strands) {
    Shell *shell = shell_new(setting, locus);
    Shell *other = shell_new(setting, equation);
    budget_renew_for_part(setting.budget);
    trace_shell_intersections(shell, other, strands);
    shell_free(shell);
    shell_free(other);
}
