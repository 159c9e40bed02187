#include "scene/implicit/shell.h"

#include "formula/tape/space.h"

#include <float.h>

/* Faces that touch part only by the square of the distance. With a probe this short they are told
 * apart a chord tolerance from where they touch, for radii up to some hundreds of pt. */
#define PROBE 2e-7
#define PROBE_ULPS 256.0
#define FAR_PROBE 8.0 /* times the near one */
/* The near probe's share of the far one's value, at most: 1/8 at a plain zero, 1/2 at a cube
 * root's. */
#define VANISHING 0.6
#define WORK_PER_CELL 150.0

static bool is_same_plane(const Scalar *a, const Scalar *b, double near) {
    if (!scalar_is_linear(a)) return false;
    const double scale = vec_dot(a->quadric.linear, b->quadric.linear);
    return vec_length(vec_cross(a->quadric.linear, b->quadric.linear)) < 1e-12 * fabs(scale) &&
           fabs(a->quadric.constant / scale - b->quadric.constant) < near;
}

/* Whether the face may be drawn in some cell of this size. */
static bool is_live_in(const Shell *shell, Face *face, double size) {
    PlacedCells stack = {0};
    face_root(shell, face, &stack);
    while (stack.count > 0 && box_longest_side(stack.items[stack.count - 1].box) > size) {
        const PlacedCell cell = stack.items[--stack.count];
        face_halves(shell, face, cell, &stack);
    }
    const bool live = stack.count > 0;
    ARRAY_FREE(shell->space.setting.task, &stack);
    return live;
}

/* A limit that a solid does not reach is left out, since each face is tried with every other. */
static void add_limit(Shell *shell, int axis, double place) {
    const Scalar plane = scalar_plane(&shell->space, vec_axis(axis), place);
    for (size_t i = 0; i < shell->faces.count; i++) {
        Face *face = &shell->faces.items[i];
        if (!is_same_plane(&face->scalar, &plane, shell->probe / 4)) continue;
        face->drawn |= shell->locus->solid;
        return;
    }
    Face face = {.scalar = plane, .drawn = shell->locus->solid, .limit = true, .outward = 1};
    if (!face.drawn || is_live_in(shell, &face, box_longest_side(shell->space.domain) / 5)) {
        PUSH(shell->space.setting.task, &shell->faces, face);
    }
}

Shell *shell_new(TraceSetting setting, const Locus *locus) {
    Shell *shell = NEW(setting.task, Shell, 1);
    *shell = (Shell){.space = box_space(setting), .locus = locus, .passed_over = box_empty()};
    const BoxSpace *space = &shell->space;
    const Vec3 offset = {space->centre.x * space->units.x, space->centre.y * space->units.y,
                         space->centre.z * space->units.z};
    shell->probe = greater(PROBE, PROBE_ULPS * DBL_EPSILON *
                                      (vec_length(offset) + box_longest_side(space->limits)));
    for (size_t i = 0; i < locus->faces.count; i++) {
        const LocusFace *face = &locus->faces.items[i];
        PUSH(setting.task, &shell->faces,
             (Face){.scalar = scalar_of(space, face->function),
                    .drawn = face->drawn,
                    .strict = face->strict,
                    .outward = 1});
    }
    for (int limit = 0; limit < LIMIT_COUNT; limit++) {
        add_limit(shell, limit / 2, range_at(box_range(space->limits, limit / 2), limit % 2));
    }
    return shell;
}

void shell_free(Shell *shell) {
    for (size_t i = 0; i < shell->faces.count; i++) {
        ARRAY_FREE(shell->space.setting.task, &shell->faces.items[i].cells);
    }
    ARRAY_FREE(shell->space.setting.task, &shell->faces);
}

static double statement_at(const Shell *shell, Vec3 point, int output) {
    double outputs[MOST_OUTPUTS];
    shell->space.setting.budget->spent += tape_cost(shell->locus->statement);
    tape_values_at(shell->locus->statement, space_to_world(&shell->space, point), outputs);
    return outputs[output];
}

static bool has_conditions(const Locus *locus) {
    return graph_value(locus->graph, locus->vertices[STATEMENT_HOLDS]) != 1;
}

bool shell_admits(const Shell *shell, Vec3 point) {
    /* An equation's surface may lie in the plane of a limit. */
    const double margin = shell->locus->solid ? 0 : shell->probe;
    return box_holds(box_padded(shell->space.limits, (Vec3){margin, margin, margin}), point) &&
           (!has_conditions(shell->locus) || statement_at(shell, point, STATEMENT_HOLDS) == 1);
}

double shell_difference(const Shell *shell, Vec3 point) {
    return statement_at(shell, point, STATEMENT_DIFFERENCE);
}

/* A change of sign would not do: a square has none, and a pole has one. */
static bool vanishes_from(const Shell *shell, Vec3 point, Vec3 step) {
    const double near = fabs(shell_difference(shell, vec_add(point, step)));
    return near <
           VANISHING * fabs(shell_difference(shell, vec_add(point, vec_scale(step, FAR_PROBE))));
}

int shell_side_at(const Shell *shell, const Face *face, Vec3 point, Vec3 normal, double probe) {
    const Vec3 step = vec_scale(normal, probe);
    if (shell->locus->solid) {
        return (int)shell_admits(shell, vec_sub(point, step)) -
               (int)shell_admits(shell, vec_add(point, step));
    }
    const bool zero =
        shell_admits(shell, point) &&
        (vanishes_from(shell, point, step) || vanishes_from(shell, point, vec_scale(step, -1)));
    return zero ? (int)face->outward : 0;
}

int shell_side_near(const Shell *shell, const Face *face, Vec3 *point, Vec3 *normal) {
    if (!scalar_project(&face->scalar, point, normal, shell->probe)) return 0;
    return shell_side_at(shell, face, *point, *normal, shell->probe);
}

bool shell_changes_across(const Shell *shell, Vec3 point, Vec3 normal, double reach) {
    const Vec3 ends[] = {vec_sub(point, vec_scale(normal, reach)),
                         vec_add(point, vec_scale(normal, reach))};
    if (shell->locus->solid) return shell_admits(shell, ends[0]) != shell_admits(shell, ends[1]);
    return shell_admits(shell, point) &&
           shell_difference(shell, ends[0]) * shell_difference(shell, ends[1]) < 0;
}

/* A face that is all of its equation needs no second look. */
static bool may_hold(const Shell *shell, Box box) {
    const Locus *locus = shell->locus;
    if (!has_conditions(locus) && locus->faces.count == 1) return true;
    Range outputs[MOST_OUTPUTS];
    shell->space.setting.budget->spent += 4 * tape_cost(locus->statement);
    tape_ranges_on(locus->statement, space_box_to_world(&shell->space, box), outputs);
    return outputs[STATEMENT_HOLDS].high > 0 &&
           (locus->solid || range_holds(outputs[STATEMENT_DIFFERENCE], 0));
}

static void add_cell(const Shell *shell, Face *face, Box box) {
    const ScalarBound bound = scalar_on(&face->scalar, box);
    FaceCell cell = {.live = bound.vanishes && may_hold(shell, box)};
    double size = DBL_MIN;
    for (int end = 0; end < 6 && cell.live; end++) {
        const Range range = box_range(bound.gradient, end / 2);
        const double slope = fabs(end % 2 == 0 ? range.low : range.high);
        if (slope < INFINITY) size = greater(slope, size);
    }
    for (int axis = 0; axis < 3 && cell.live; axis++) {
        cell.gradient[axis][0] = (float)(box_range(bound.gradient, axis).low / size);
        cell.gradient[axis][1] = (float)(box_range(bound.gradient, axis).high / size);
    }
    shell->space.setting.budget->spent += WORK_PER_CELL;
    PUSH(shell->space.setting.task, &face->cells, cell);
}

void face_root(const Shell *shell, Face *face, PlacedCells *cells) {
    if (face->cells.count == 0) add_cell(shell, face, shell->space.domain);
    if (face->cells.items[0].live) {
        PUSH(shell->space.setting.task, cells, (PlacedCell){shell->space.domain, 0});
    }
}

void face_halves(const Shell *shell, Face *face, PlacedCell cell, PlacedCells *cells) {
    const double longest = box_longest_side(cell.box);
    int axis = 0;
    while (axis < 2 && range_width(box_range(cell.box, axis)) < longest) {
        axis++;
    }
    Box halves[2] = {cell.box, cell.box};
    box_axis(&halves[0], axis)->high = box_axis(&halves[1], axis)->low =
        range_at(box_range(cell.box, axis), 0.5);
    if (face->cells.items[cell.index].children == 0) {
        face->cells.items[cell.index].children = (Index)face->cells.count;
        add_cell(shell, face, halves[0]);
        add_cell(shell, face, halves[1]);
    }
    for (Index which = 0; which < 2; which++) {
        const Index half = face->cells.items[cell.index].children + which;
        if (face->cells.items[half].live) {
            PUSH(shell->space.setting.task, cells, (PlacedCell){halves[which], half});
        }
    }
}

Box cell_gradient(const Face *face, PlacedCell cell) {
    const FaceCell *own = &face->cells.items[cell.index];
    return (Box){{own->gradient[0][0], own->gradient[0][1]},
                 {own->gradient[1][0], own->gradient[1][1]},
                 {own->gradient[2][0], own->gradient[2][1]}};
}
