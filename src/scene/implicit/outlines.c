#include "scene/implicit/outlines.h"

#define BESIDE_EDGE 0.04 /* pt from an edge to where its faces are tested; see PROBE */
#define CREASE_PROBE                                                                               \
    1e-3 /* pt; on a crease the statement is only as good as a root of its rounding */
#define INSIDE_CREASE 1e-4 /* probes */

static bool is_gone(const Shell *shell) {
    return budget_is_gone(shell->space.setting.budget);
}

typedef enum { FACE_ABSENT, FACE_PASSES, FACE_RUNS_ON, FACE_ENDS } FaceAtCurve;

/* A face that ends may run on smoothly as another, as the halves of |x|^3 do. */
static FaceAtCurve face_at_curve(const Trim *trim, const Face *face, Vec3 point) {
    if (!face->drawn) return FACE_ABSENT;
    const Shell *shell = trim->system.shell;
    Vec3 points[2] = {point, point};
    Vec3 normals[2] = {{0, 0, 0}, {0, 0, 0}};
    const bool first = side_across(trim, shell, face, &points[0], &normals[0], -BESIDE_EDGE) != 0;
    const bool second = side_across(trim, shell, face, &points[1], &normals[1], BESIDE_EDGE) != 0;
    if (first == second) return first ? FACE_PASSES : FACE_ABSENT;
    const int beyond = first ? 1 : 0;
    const bool runs_on = shell_changes_across(shell, points[beyond], normals[beyond],
                                              2 * CREASE_ANGLE * BESIDE_EDGE);
    return runs_on ? FACE_RUNS_ON : FACE_ENDS;
}

static int is_edge(const Trim *trim, Vec3 point) {
    const FaceAtCurve first = face_at_curve(trim, trim->system.face, point);
    if (first == FACE_ENDS) return 1;
    const FaceAtCurve second = face_at_curve(trim, trim->second_face, point);
    return second == FACE_ENDS || (first != FACE_ABSENT && second != FACE_ABSENT &&
                                   (first == FACE_PASSES || second == FACE_PASSES));
}

static int is_on_crease(const Trim *trim, Vec3 point) {
    const Shell *shell = trim->system.shell;
    Vec3 inward;
    if (!scalar_project(trim->system.scalars[0], &point, &inward, shell->probe)) return 0;
    const Vec3 slope = scalar_at(trim->system.scalars[1], point).gradient;
    const Vec3 normal = vec_unit(vec_sub(slope, vec_scale(inward, vec_dot(slope, inward))));
    point = vec_add(point, vec_scale(inward, INSIDE_CREASE * shell->probe));
    return shell_side_at(shell, trim->system.face, point, normal, CREASE_PROBE) != 0;
}

static void trace_creases(Shell *shell, Face *face, ChordSet *drawn, Strands *strands) {
    const Locus *locus = shell->locus;
    for (size_t i = 0; i < locus->creases.count && !face->scalar.is_quadric; i++) {
        Scalar side = scalar_of(&shell->space, locus->creases.items[i].side);
        Scalar rest = scalar_of(&shell->space, locus->creases.items[i].rest);
        trace_trimmed(&(Trim){.system = {shell, face, {&side, &rest}, NULL},
                              .test = is_on_crease,
                              .kind.kind = STRAND_OUTLINE,
                              .drawn = drawn},
                      strands);
    }
}

void trace_edges(Shell *shell, ChordSet *drawn, Strands *strands) {
    Face *const end = ARRAY_END(&shell->faces);
    for (Face *face = shell->faces.items; face < end; face++) {
        if (!face->drawn) continue;
        for (Face *other = shell->faces.items; other < end && !is_gone(shell); other++) {
            if (other == face || (other < face && other->drawn)) continue;
            trace_trimmed(&(Trim){.system = {shell, face, {&face->scalar, &other->scalar}, NULL},
                                  .test = is_edge,
                                  .second_face = other,
                                  .kind.kind = STRAND_INTERSECTION,
                                  .drawn = drawn},
                          strands);
        }
        trace_creases(shell, face, drawn, strands);
    }
}

void trace_silhouettes(Shell *shell, Vec3 eye, ChordSet *drawn, Strands *strands) {
    for (Face *face = shell->faces.items; face < ARRAY_END(&shell->faces); face++) {
        if (!face->drawn || scalar_is_linear(&face->scalar) || is_gone(shell)) continue;
        face->facing = scalar_slope(shell->locus, &face->scalar, eye);
        trace_trimmed(&(Trim){.system = {shell, face, {&face->scalar, &face->facing}, NULL},
                              .test = is_on_face,
                              .kind.kind = STRAND_SILHOUETTE,
                              .drawn = drawn},
                      strands);
    }
}

/* Also along one of its edges, where the face's own points cannot say. */
static int side_on_or_beside(const Trim *trim, const Shell *shell, const Face *face, Vec3 point) {
    const double reach = root_tolerance(shell->space.setting.tolerance);
    int side = 0;
    for (int way = -1; way <= 1 && side == 0; way += 2) {
        Vec3 beside = point;
        Vec3 normal;
        side = side_across(trim, shell, face, &beside, &normal, way * reach);
    }
    return side;
}

static int is_on_both(const Trim *trim, Vec3 point) {
    if (side_on_or_beside(trim, trim->second_shell, trim->second_face, point) == 0) return 0;
    return side_on_or_beside(trim, trim->system.shell, trim->system.face, point) != 0;
}

void trace_shell_intersections(Shell *shell, Shell *other, Strands *strands) {
    ChordSet drawn = {.budget = shell->space.setting.budget};
    for (size_t i = 0; i < shell->faces.count * other->faces.count && !is_gone(shell); i++) {
        Face *face = &shell->faces.items[i / other->faces.count];
        Face *second = &other->faces.items[i % other->faces.count];
        if (!face->drawn || !second->drawn) continue;
        trace_trimmed(&(Trim){.system = {shell, face, {&face->scalar, &second->scalar}, NULL},
                              .test = is_on_both,
                              .second_face = second,
                              .second_shell = other,
                              .kind.kind = STRAND_INTERSECTION,
                              .drawn = &drawn},
                      strands);
    }
    chord_set_free(shell->space.setting.task, &drawn);
}
