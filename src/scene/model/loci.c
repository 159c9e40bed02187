#include "scene/model/loci.h"

#include "formula/tape/space.h"
#include "scene/implicit/closing.h"
#include "scene/implicit/reach.h"
#include "scene/implicit/shell.h"
#include "scene/model/attached.h"

#include <string.h>

enum { TRIAL_POINTS = 64, FEW_HOLDING = 2 };

#define ROUNDING 1e-13
#define ON_SURFACE 2e-3  /* of its size: a point that was typed with three digits is this near */
#define PATCH_SHARE 0.25 /* half a tangent patch's side, of the size */
#define NEIGHBOUR_SHARE 1e-5 /* of the size */
#define FLAT_ENOUGH 0.01     /* radians */

static Box trial_box(const Figure *figure) {
    Box box = figure_limits(figure);
    for (int axis = 0; axis < 3; axis++) {
        if (isinf(range_width(box_range(box, axis)))) *box_axis(&box, axis) = USUAL_RANGE;
    }
    return box;
}

static void require_thin(Task *task, const Figure *figure, const Object *object,
                         const Locus *locus) {
    const Box box = trial_box(figure);
    int holding = 0;
    int defined = 0;
    for (int i = 1; i <= TRIAL_POINTS; i++) {
        const Vec3 point = {range_at(box.x, fmod(i * 0.8191725134, 1)),
                            range_at(box.y, fmod(i * 0.6710436067, 1)),
                            range_at(box.z, fmod(i * 0.5497004779, 1))};
        double values[MOST_OUTPUTS];
        tape_values_at(locus->statement, point, values);
        const double miss = fabs(values[STATEMENT_DIFFERENCE]);
        if (values[STATEMENT_HOLDS] != 1 || !isfinite(miss)) continue;
        holding += miss <= ROUNDING * values[STATEMENT_SIZE] ? 1 : 0;
        defined += miss > ROUNDING ? 1 : 0;
    }
    if (holding <= FEW_HOLDING) return;
    const char *kind = figure->kind == FIGURE_3D ? "surface" : "curve";
    if (defined == 0) {
        task_reject(task, "%s: this holds everywhere, so it is no %s", object->name, kind);
    }
    task_reject(task,
                "%s: this holds throughout a region, so it is no %s; give the region's "
                "inequalities to --solid",
                object->name, kind);
}

Part locus_part(Task *task, const Figure *figure, const Object *object) {
    const LocusText text = {object->name, object->text, object->where, object->kind == OBJECT_SOLID,
                            figure->kind != FIGURE_3D};
    Locus *locus = locus_read(task, object->definitions, text);
    if (!locus->solid) require_thin(task, figure, object, locus);
    return (Part){.kind = PART_SURFACE, .locus = locus};
}

Part locus_trace(Task *task, const Figure *figure, const Part *under, const Object *object) {
    if (text_kind(task, object->definitions, object->text, false) == TEXT_TUPLE) {
        task_reject(task, "%s: %s has no parameters, so a trace on it is an equation, such as z=1",
                    object->name, under->object->name);
    }
    return (Part){.kind = PART_SECTION,
                  .locus = under->locus,
                  .equation = locus_part(task, figure, object).locus};
}

void reject_absent_locus(Task *task, const Part *part, bool within_ranges) {
    const char *place = within_ranges ? " within the ranges" : "";
    const char *radius = part->locus->polar && strpbrk(part->object->text, "xy") != NULL
                             ? ". Here r is the distance from the z axis; if a constant was meant, "
                               "give it a value with --let"
                             : "";
    if (part->locus->solid) {
        task_reject(task,
                    "%s: this holds nowhere%s, or only on a set without thickness; check the "
                    "inequalities' directions%s",
                    part->object->name, place, radius);
    }
    task_reject(task,
                "%s: this has no solution%s, or only isolated points or lines%s. A square that is "
                "multiplied out, as in "
                "x^2 - 2xy + y^2 = 0, cannot be found either: write it as (x - y)^2 = 0",
                part->object->name, place, radius);
}

static double size_of(Task *task, const Figure *figure, const Part *part) {
    const LocusReach reach = locus_reach(task, part->locus, figure_limits(figure));
    if (reach.spread == LOCUS_ABSENT) reject_absent_locus(task, part, true);
    return box_longest_side(reach.spread == LOCUS_BOUNDED ? reach.box
                                                          : locus_showcase(task, part->locus));
}

/* The unit normal of the face that belongs to the locus near a point, or zero. */
static Vec3 normal_near(const Shell *shell, Vec3 *point, double reach) {
    for (const Face *face = shell->faces.items; face < ARRAY_END(&shell->faces); face++) {
        Vec3 on = *point;
        Vec3 normal;
        if (!face->drawn || face->limit || shell_side_near(shell, face, &on, &normal) == 0 ||
            vec_distance(on, *point) > reach) {
            continue;
        }
        *point = on;
        return normal;
    }
    return (Vec3){0, 0, 0};
}

/* Whether the boundary all around a point lies in one plane, to first order. */
static bool is_smooth_at(const Shell *shell, Vec3 point, Vec3 normal, double step) {
    for (unsigned corner = 0; corner < 8; corner++) {
        const Vec3 near = vec_add(
            point,
            box_corner((Box){{-step, 0.9 * step}, {-0.7 * step, step}, {-0.8 * step, 0.6 * step}},
                       corner));
        for (const Face *face = shell->faces.items; face < ARRAY_END(&shell->faces); face++) {
            Vec3 on = near;
            Vec3 there;
            if (!face->drawn || shell_side_near(shell, face, &on, &there) == 0 ||
                vec_distance(on, point) > 4 * step) {
                continue;
            }
            if (vec_length(vec_cross(there, normal)) > FLAT_ENOUGH) return false;
        }
    }
    return true;
}

Part locus_tangent_plane(Task *task, const Figure *figure, const Part *under, const Object *object,
                         Vec3 point) {
    const double size = size_of(task, figure, under);
    const Box box = box_padded(box_with(box_empty(), point), (Vec3){size, size, size});
    const Camera camera = camera_3d(box, (Vec3){1, 1, 1}, 0, 0, (Point){200, 200});
    Budget budget = budget_new();
    const Shell *shell =
        shell_new((TraceSetting){task, &camera, box, figure->tolerance, &budget}, under->locus);
    const double size_in_pt = size * shell->space.units.x;
    Vec3 on = {0, 0, 0};
    const Vec3 normal = normal_near(shell, &on, ON_SURFACE * size_in_pt);
    const bool found = vec_length(normal) > 0;
    if (!found && shell_difference(shell, on) != 0) {
        task_reject(task, "%s: this point is not on %s, or is on a tip of it", object->name,
                    under->object->name);
    }
    if (!found || !is_smooth_at(shell, on, normal, NEIGHBOUR_SHARE * size_in_pt)) {
        task_reject(
            task, "%s: there is no tangent plane here, because %s has a tip, an edge or a crossing",
            object->name, under->object->name);
    }
    const Vec3 level =
        fabs(normal.z) < 1 - 1e-9 ? vec_unit(vec_cross(vec_axis(2), normal)) : vec_axis(0);
    const Vec3 sides[] = {vec_scale(level, PATCH_SHARE * size),
                          vec_scale(vec_cross(normal, level), PATCH_SHARE * size)};
    return plane_patch(task, object, space_to_world(&shell->space, on), sides);
}
