#include "scene/model/window.h"

#include "base/number.h"
#include "base/rounding.h"
#include "scene/implicit/closing.h"
#include "scene/model/loci.h"
#include "scene/model/need.h"

#define SPARE_ROOM                                                                                 \
    0.25          /* of the box: how far out of it a peak that the survey missed is traced         \
                   */
#define HAIR 1e-4 /* of the box; a limit this far out leaves a summit at the very top uncut */
#define FLAT_SHARE 1e-13 /* of its distance from zero: a range narrower than this is rounding */

static _Noreturn void reject_undefined(Task *task, const Part *part) {
    const Object *object = part->object;
    const char *advice = part->kind == PART_SURFACE && object->where != NULL
                             ? "check --where and the ranges"
                             : "check the ranges, and that its values are real and finite";
    task_reject(task, "%s: it is not defined anywhere in its ranges; %s", object->name, advice);
}

void explain_absence(Task *task, const Part *part, Box box) {
    if (part->kind == PART_SECTION) {
        task_warn(task, "%s: no drawn point of the surface satisfies this", part->object->name);
        return;
    }
    if (part->locus != NULL) reject_absent_locus(task, part, true);
    for (int axis = 2; axis >= 0; axis--) {
        const Extent extent = part_extent(task, part, axis, box_all());
        if (!extent.defined) reject_undefined(task, part);
        if (range_meets(extent.range, box_range(box, axis))) continue;
        task_warn(task, "%s: none of it is drawn, because its %c, from %s to %s, is outside -%c",
                  part->object->name, 'x' + axis, number_text(extent.range.low, 4).text,
                  number_text(extent.range.high, 4).text, 'x' + axis);
        return;
    }
    task_warn(task, "%s: none of it lies within the ranges", part->object->name);
}

static const Axis *figure_axis(const Figure *figure, int axis) {
    if (axis == 2) return &figure->z;
    return axis == 0 ? &figure->x : &figure->y;
}

/* An angle's arms are not drawn. */
static Box box_of_points(const Part *part) {
    Box box = box_with(box_empty(), part->point);
    for (size_t i = 0; i < part->chain.count && part->object->kind != OBJECT_ANGLE; i++) {
        box = box_with(box, part->chain.items[i]);
    }
    return box;
}

Extent part_extent(Task *task, const Part *part, int axis, Box given) {
    if (part->locus != NULL || part_is_point(part) || part->chain.count > 0) {
        const Box box = part->locus != NULL ? part->extent : box_of_points(part);
        return (Extent){.defined = !box_is_empty(box), .range = box_range(box, axis)};
    }
    if (part->band != NULL && band_is_within(part->band, given)) {
        return (Extent){.defined = true, .range = box_range(band_bounds(part->band), axis)};
    }
    if (part->polygon == NULL) return shape_extent(task, &part->shape, axis, given);
    const Polygon within = polygon_within(task, part->polygon, given);
    return (Extent){.defined = within.corners.count > 0,
                    .range = box_range(polygon_bounds(&within), axis)};
}

Box parts_box(Task *task, const Part *parts, size_t count, Box limits) {
    Box all = box_empty();
    for (const Part *part = parts; count > 0 && part < parts + count; part++) {
        if (part->kind == PART_SECTION || part->kind == PART_DATA) continue;
        Box box = limits;
        for (int axis = 0; axis < 3 && !(part->locus != NULL && isfinite(box_longest_side(limits)));
             axis++) {
            const Extent extent = part_extent(task, part, axis, limits);
            *box_axis(&box, axis) = extent.defined ? extent.range : range_empty();
        }
        if (!box_is_empty(box)) all = box_union(all, box_shared(box, limits));
    }
    return all;
}

static void add_need(Task *task, Need *need, const Part *part, int axis, Box given) {
    if (axis == 2 && part->object->drop) need_range(need, (Range){0, 0}, false);
    if (part->kind == PART_SECTION || (part->object->kind == OBJECT_TRACE && axis < 2)) return;
    if (axis < 2 && part->surface != NULL && part->surface->graph && !part->surface->polar) {
        need_range(need, rect_range(part->shape.domain, axis), true);
    } else {
        const Extent extent = part_extent(task, part, axis, given);
        /* A trace needs no more than its surface, which may have been cut. */
        if (part->object->kind == OBJECT_TRACE && (need->cut[0] || need->cut[1])) return;
        if (extent.defined) need_widen(need, extent, false, false);
    }
    if (axis == 2 && part->kind == PART_SURFACE && part->object->walls &&
        part->object->kind != OBJECT_REVOLVE) {
        need_range(need, (Range){0, 0}, true);
    }
}

/* Axes through the origin want it in the box, unless that would crush the objects. */
static Range with_origin(Range range) {
    const Range wider = range_with(range, 0);
    return range_width(wider) <= 4 * range_width(range) || range_width(range) == 0 ? wider : range;
}

/* An end toward a pole is a matter of taste, so let it be symmetric, or stand on zero. */
static Range tidied(Need need) {
    Range range = need.range;
    const double reach = greater(-range.low, range.high);
    const double width = range_width(range);
    if (need.cut[0] && need.cut[1] && 2 * reach < 1.3 * width) return (Range){-reach, reach};
    if (need.cut[1] && range.low > 0 && range.low < 0.2 * width) range.low = 0;
    return range;
}

static Range shown_range(Need need, AxesKind axes) {
    Range range = tidied(need);
    if (!(range.low <= range.high)) return (Range){-1, 1};
    if (axes == AXES_ORIGIN) range = with_origin(range);
    const double size = greater(fabs(range.low), fabs(range.high));
    if (range_width(range) <= FLAT_SHARE * size || range_width(range) < 1e-290) {
        return round_range(
            range_padded(range, size > 1e-290 && (size < 0.1 || size > 10) ? size / 2 : 1));
    }
    /* An extreme that was found a hair past a round number is that number. */
    const Range round = round_range(range_padded(range, -1e-7 * range_width(range)));
    return (Range){need.exact[0] && range.low == need.range.low ? range.low : round.low,
                   need.exact[1] && range.high == need.range.high ? range.high : round.high};
}

/* A plane that only cuts a graph leaves it its proportions. */
static bool wants_equal_units(const Model *model) {
    bool planes = false;
    bool graphs = false;
    for (const Part *part = model->parts.items; part < ARRAY_END(&model->parts); part++) {
        const ObjectKind kind = part->object->kind;
        const bool plane = kind == OBJECT_IMPLICIT && locus_is_flat(part->locus);
        if (kind == OBJECT_PARAMETRIC || kind == OBJECT_REVOLVE ||
            (object_is_construction(part->object) && !part_is_point(part) &&
             (kind != OBJECT_SEGMENT || part == model->parts.items)) ||
            (object_is_locus(part->object) && !plane)) {
            return true;
        }
        planes |= plane;
        graphs |= part->surface != NULL;
    }
    return planes && !graphs;
}

/* Units are equal while that gives a usable box, so that spheres are round and right angles
 * right. Otherwise the box gets textbook proportions. */
static Vec3 pleasing_ratio(Box box, bool solid, bool closed) {
    const double wide = range_width(box.x);
    const double deep = range_width(box.y);
    const double most_oblong = solid ? 12 : 4;
    Vec3 ratio = {1, 1, 1};
    if (wide > most_oblong * deep) ratio.y = wide / deep / 1.5;
    if (deep > most_oblong * wide) ratio.x = deep / wide / 1.5;
    const double base = greater(wide * ratio.x, deep * ratio.y);
    const double tall = range_width(box.z) / base;
    const Range usable = solid ? (Range){0.02, closed ? 12 : 3.2} : (Range){0.24, 1.01};
    if (tall < usable.low) ratio.z = 0.45 / tall;
    if (tall > usable.high) ratio.z = (solid ? 1.2 : 0.75) / tall;
    return ratio;
}

static Vec3 ratio_for(const Figure *figure, const Model *model, Box box) {
    if (figure->ratio_given) return figure->ratio;
    const bool closed =
        model->loci_are_whole && model->parts.items->object->kind == OBJECT_IMPLICIT;
    return pleasing_ratio(box, wants_equal_units(model), closed);
}

Window window_of(Task *task, const Figure *figure, const Model *model) {
    Window window = {.limits = figure_limits(figure)};
    window.box = window.limits;
    for (int axis = 2; axis >= 0; axis--) {
        if (figure_axis(figure, axis)->interval.given) continue;
        Need need = {.range = range_empty()};
        for (size_t i = 0; i < model->parts.count; i++) {
            const Part *part = &model->parts.items[i];
            if (axis == 2 && figure->kind == FIGURE_CONTOUR && part->kind != PART_SURFACE) continue;
            add_need(task, &need, part, axis, window.limits);
        }
        const Range shown = shown_range(need, figure->kind == FIGURE_3D ? figure->axes : AXES_BOX);
        const Range roomy = range_padded(shown, SPARE_ROOM * range_width(shown));
        *box_axis(&window.box, axis) = shown;
        *box_axis(&window.limits, axis) =
            (Range){need.cut[0] ? shown.low : roomy.low, need.cut[1] ? shown.high : roomy.high};
    }
    window.ratio = ratio_for(figure, model, window.box);
    return window;
}

/* A spike that passed the limits as well stays cut, there. */
static bool widen_to(Range *shown, Range reach, double unit) {
    const Range room = range_padded(*shown, unit);
    if (reach.low >= room.low && reach.high <= room.high) return false;
    const Range round = round_range(range_union(*shown, range_padded(reach, 4 * unit)));
    *shown = (Range){reach.low < room.low ? round.low : shown->low,
                     reach.high > room.high ? round.high : shown->high};
    return true;
}

bool window_hold(Window *window, const Figure *figure, const Model *model, Box reach, Vec3 unit) {
    bool widened = false;
    for (int axis = 0; axis < 3; axis++) {
        if (figure_axis(figure, axis)->interval.given) continue;
        widened |=
            widen_to(box_axis(&window->box, axis), box_range(reach, axis), vec_part(unit, axis));
    }
    for (int axis = 0; axis < 3 && widened; axis++) {
        const Range shown = box_range(window->box, axis);
        if (!figure_axis(figure, axis)->interval.given) {
            *box_axis(&window->limits, axis) = range_padded(shown, HAIR * range_width(shown));
        }
    }
    window->ratio = ratio_for(figure, model, window->box);
    return widened;
}
