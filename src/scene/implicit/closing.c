#include "scene/implicit/closing.h"

#include "formula/tape/rewrite.h"
#include "scene/implicit/landmarks.h"
#include "scene/implicit/reach.h"

enum { MOST_DOUBLINGS = 50, ALL_AXES = 7 };

#define USUAL_REACH 2.0
#define WAVE_REACH 3.0          /* about half a period */
#define LOOP_REACH 2.0          /* times as far as the critical point that a loop goes round */
#define WAIST_REACH 1.7         /* semi-axes, along one that the quadric does not cross */
#define SUMMIT_REACH 2.2        /* and along one that it does */
#define TUBE_REACH 1.5          /* radii */
#define BOWL_DEPTH 4.0          /* in its latus rectum, so that it is as deep as it is wide */
#define ELLIPSE_ROOM 0.15       /* of its size */
#define FARTHEST_INTERCEPT 12.0 /* times a plane's distance from the origin */
#define MOST_OVERHANG 4.0       /* times the box that was wanted */

static Quadric quadric_of_face(const LocusFace *face) {
    return quadric_of(&face->function, (Vec3){0, 0, 0}, (Vec3){1, 1, 1});
}

static bool is_curved_quadric(const LocusFace *face) {
    return face->drawn && face->function.degree == 2;
}

bool locus_is_flat(const Locus *locus) {
    for (size_t i = 0; i < locus->faces.count; i++) {
        if (locus->faces.items[i].drawn && locus->faces.items[i].function.degree > 1) return false;
    }
    return true;
}

/* How far to show a quadric along each of its own axes. */
static void quadric_halves(const PrincipalForm *form, double halves[3]) {
    const double *values = form->values;
    const double steepest = greater(greater(fabs(values[0]), fabs(values[1])), fabs(values[2]));
    const double rise = vec_length(form->rise);
    const bool saddle =
        values[0] * values[1] < 0 || values[1] * values[2] < 0 || values[0] * values[2] < 0;
    const double depth = rise / steepest * (saddle ? 1 : BOWL_DEPTH);
    double widest = 0;
    for (int k = 0; k < 3; k++) {
        const double size = fabs(values[k]);
        halves[k] =
            USUAL_REACH * sqrt((form->axis >= 0 ? fabs(values[form->axis]) : steepest) / size);
        if (rise > 0) halves[k] = sqrt(depth * rise / size);
        if (form->constant != 0) {
            const double semi_axis = sqrt(fabs(form->constant) / size);
            halves[k] = semi_axis * (values[k] * form->constant < 0 ? SUMMIT_REACH : WAIST_REACH);
        }
        if (size > 0) widest = greater(halves[k], widest);
    }
    for (int k = 0; k < 3; k++) {
        if (values[k] != 0) continue;
        halves[k] =
            form->axis == k && form->constant != 0 ? widest * TUBE_REACH / SUMMIT_REACH : widest;
        if (fabs(vec_dot(form->rise, form->axes[k])) > rise / 2) halves[k] = depth;
        if (halves[k] == 0) halves[k] = USUAL_REACH;
    }
}

static Box quadric_showcase(const LocusFace *face) {
    const Quadric quadric = quadric_of_face(face);
    const PrincipalForm form = principal_form(&quadric);
    double halves[3];
    quadric_halves(&form, halves);
    Box box = box_with(box_empty(), form.centre);
    for (int k = 0; k < 3; k++) {
        box = box_with(box, vec_add(form.centre, vec_scale(form.axes[k], halves[k])));
        box = box_with(box, vec_sub(form.centre, vec_scale(form.axes[k], halves[k])));
    }
    return box;
}

static Box cube_about(Vec3 centre, double half) {
    return box_padded(box_with(box_empty(), centre), (Vec3){half, half, half});
}

Box locus_showcase(Task *task, const Locus *locus) {
    Box box = box_empty();
    double half = USUAL_REACH;
    for (const LocusFace *face = locus->faces.items; face < ARRAY_END(&locus->faces); face++) {
        if (is_curved_quadric(face) && isfinite(box_longest_side(quadric_showcase(face)))) {
            box = box_union(box, quadric_showcase(face));
        }
        if (face->drawn && face->function.degree >= NOT_POLYNOMIAL) {
            half = greater(half, WAVE_REACH);
        } else if (face->drawn && face->function.degree > 2) {
            half = greater(half, LOOP_REACH * farthest_critical_point(&face->function));
        }
    }
    if (box_is_empty(box)) box = cube_about((Vec3){0, 0, 0}, half);
    for (int i = 0; i < MOST_DOUBLINGS; i++) {
        const Vec3 size = vec_sub(box_corner(box, 7), box_centre(box));
        if (locus_shows_in(task, locus, box_padded(box, vec_scale(size, -0.2)))) return box;
        box = box_padded(box, size);
    }
    return cube_about((Vec3){0, 0, 0}, half);
}

static const LocusFace *round_face(const Locus *locus, PrincipalForm *form) {
    for (const LocusFace *face = locus->faces.items; face < ARRAY_END(&locus->faces); face++) {
        if (!is_curved_quadric(face)) continue;
        const Quadric quadric = quadric_of_face(face);
        *form = principal_form(&quadric);
        if (form->axis >= 0) return face;
    }
    return NULL;
}

/* A tube is the same all along, so it may be shown only where it is cut. */
static Box with_ellipse(Box box, Box ellipse, const PrincipalForm *form) {
    const double margin = ELLIPSE_ROOM * box_longest_side(ellipse);
    const Box roomy = box_padded(ellipse, (Vec3){margin, margin, margin});
    const Box both = box_union(box, roomy);
    const bool tube = form->values[form->axis] == 0 && vec_length(form->rise) == 0;
    if (tube && box_longest_side(both) > 2 * (box_longest_side(box) + box_longest_side(roomy))) {
        return box_padded(roomy, (Vec3){margin, margin, margin});
    }
    return both;
}

Box intercepts_box(const Locus *flat) {
    if (flat->solid || flat->faces.count != 1) return box_empty();
    const Quadric plane = quadric_of_face(flat->faces.items);
    const double distance = fabs(plane.constant) / vec_length(plane.linear);
    Box intercepts = box_with(box_empty(), (Vec3){0, 0, 0});
    for (int axis = 0; axis < 3; axis++) {
        const double at = -plane.constant / vec_part(plane.linear, axis);
        if (!(fabs(at) < FARTHEST_INTERCEPT * distance)) return box_empty();
        intercepts = box_with(intercepts, vec_scale(vec_axis(axis), at));
    }
    return intercepts;
}

Box with_axis_crossing(Box box, const Locus *round, const Locus *flat) {
    PrincipalForm form;
    const LocusFace *face = round_face(round, &form);
    if (face == NULL || flat->faces.count == 0) return box;
    const Quadric plane = quadric_of_face(flat->faces.items);
    const Vec3 along = form.axes[form.axis];
    const Quadric quadric = quadric_of_face(face);
    const Box ellipse = ellipse_bounds(&quadric, &plane);
    if (!box_is_empty(ellipse)) return with_ellipse(box, ellipse, &form);
    const double distance =
        -(plane.constant + vec_dot(plane.linear, form.centre)) / vec_dot(plane.linear, along);
    const double size = box_longest_side(box);
    if (!(fabs(distance) < MOST_OVERHANG * size)) return box;
    return box_with(
        box, vec_add(form.centre, vec_scale(along, distance + copysign(size / 4, distance))));
}

static Box cut_limits(Box limits, Box wanted, unsigned axes) {
    for (int axis = 0; axis < 3; axis++) {
        Range *range = box_axis(&limits, axis);
        if ((axes >> (unsigned)axis & 1U) != 0 && isinf(range_width(*range))) {
            *range = box_range(wanted, axis);
        }
    }
    return limits;
}

/* Along which it rises, as a graph does along z. */
static int rising_axis(const Locus *locus) {
    for (const LocusFace *face = locus->faces.items; face < ARRAY_END(&locus->faces); face++) {
        if (!face->drawn || face->function.degree > 2) continue;
        const Quadric quadric = quadric_of_face(face);
        const PrincipalForm form = principal_form(&quadric);
        const Vec3 rise = form.axis >= 0 ? form.axes[form.axis] : form.rise;
        if (fabs(rise.z) >= greater(fabs(rise.x), fabs(rise.y))) return 2;
        return fabs(rise.y) >= fabs(rise.x) ? 1 : 0;
    }
    return 2;
}

/* One axis gives whole rims, and two the border of a graph. */
static unsigned axes_to_cut(Task *task, const Locus *locus, Box limits, Box wanted) {
    const int first = rising_axis(locus);
    for (int trial = locus_is_flat(locus) ? 3 : 0; trial < 6; trial++) {
        const unsigned one = 1U << (unsigned)((first + 3 - trial % 3) % 3);
        const unsigned axes = trial < 3 ? one : ALL_AXES & ~one;
        const Box outer =
            cube_about(box_centre(wanted), 3 * MOST_OVERHANG * box_longest_side(wanted));
        const Box cut = cut_limits(limits, wanted, axes);
        const LocusReach reach =
            locus_locate(task, locus, trial < 3 ? cut_limits(cut, outer, ALL_AXES) : cut);
        const double most = (trial < 3 ? 3 : 1) * MOST_OVERHANG * box_longest_side(wanted);
        if (reach.spread == LOCUS_BOUNDED && box_longest_side(reach.box) < most) {
            return axes;
        }
    }
    return ALL_AXES;
}

static bool cut_across_slanted_axis(Task *task, Locus *locus, Box limits, Box wanted) {
    PrincipalForm form;
    const LocusFace *face = round_face(locus, &form);
    if (face == NULL) return false;
    const Vec3 along = form.axes[form.axis];
    const double upright = greater(greater(fabs(along.x), fabs(along.y)), fabs(along.z));
    if (upright > 1 - 1e-9) return false;
    double halves[3];
    quadric_halves(&form, halves);
    const double half =
        halves[form.axis] * box_longest_side(wanted) / box_longest_side(quadric_showcase(face));
    const double middle = vec_dot(form.centre, along);
    locus_cut(locus, along, (Range){middle - half, middle + half});
    return locus_locate(task, locus, limits).spread == LOCUS_BOUNDED;
}

void locus_close(Task *task, Locus *locus, Box limits, Box wanted, bool snug) {
    if (!snug && cut_across_slanted_axis(task, locus, limits, wanted)) return;
    const unsigned axes = snug ? ALL_AXES : axes_to_cut(task, locus, limits, wanted);
    for (int axis = 0; axis < 3; axis++) {
        if ((axes >> (unsigned)axis & 1U) == 0 || isfinite(range_width(box_range(limits, axis)))) {
            continue;
        }
        locus_cut(locus, vec_axis(axis), box_range(wanted, axis));
    }
}
