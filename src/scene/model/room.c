#include "scene/model/room.h"

#include "base/rounding.h"
#include "scene/implicit/closing.h"
#include "scene/implicit/reach.h"
#include "scene/model/loci.h"
#include "scene/model/window.h"

#define OVERHANG 0.12 /* of the other objects' size, by which a plane or a tube passes them */

#define PLANE_DEPTH 1e-6 /* of the slab that stands for the plane */
#define PLANE_ROOM                                                                                 \
    0.4 /* a plot shows this much more of an endless curve than a 3D figure would                  \
         */

/* What the objects that are bounded so far take up. */
typedef struct {
    Box surfaces, all;
    Box graphs; /* whose own ranges are not to be widened */
} Room;

static bool is_locus(const Part *part) {
    return part->kind == PART_SURFACE && part->locus != NULL;
}

static void take_in(Room *room, const Part *part, Box box) {
    room->all = box_union(room->all, box);
    if (part->kind == PART_SURFACE && part->object->kind != OBJECT_TANGENT_PLANE) {
        room->surfaces = box_union(room->surfaces, box);
    }
    if (part->surface != NULL && part->surface->graph && !part->surface->polar) {
        room->graphs = box_union(room->graphs, box);
    }
}

static Room room_of(Task *task, const Model *model, Box limits) {
    Room room = {box_empty(), box_empty(), box_empty()};
    for (const Part *part = model->parts.items; part < ARRAY_END(&model->parts); part++) {
        if (part->kind == PART_SECTION) continue;
        Box box;
        for (int axis = 0; axis < 3; axis++) {
            *box_axis(&box, axis) = part_extent(task, part, axis, limits).range;
        }
        if (!box_is_empty(box)) take_in(&room, part, box);
    }
    return room;
}

static Box with_overhang(const Room *room) {
    if (box_is_empty(room->all)) return room->all;
    const double margin = OVERHANG * box_longest_side(room->all);
    Box box = box_padded(room->all, (Vec3){margin, margin, margin});
    for (int axis = 0; axis < 3; axis++) {
        const Range own = box_range(room->all, axis);
        if (range_width(box_range(room->graphs, axis)) > 1e-6 * range_width(own)) {
            *box_axis(&box, axis) = own;
        }
    }
    return box;
}

static Box rounded(Box box) {
    for (int axis = 0; axis < 3; axis++) {
        Range *range = box_axis(&box, axis);
        *range = round_range(range_padded(*range, -1e-7 * range_width(*range)));
    }
    return box;
}

/* A plane among other surfaces is only there to cut them, and takes no room of its own. */
static void close_part(Task *task, const Model *model, const Part *part, const Room *room,
                       Box limits) {
    Box wanted = with_overhang(room);
    const bool snug = locus_is_flat(part->locus) && !box_is_empty(room->surfaces) &&
                      locus_shows_in(task, part->locus, wanted);
    if (!snug) wanted = box_union(wanted, locus_showcase(task, part->locus));
    if (model->parts.count == 1 && locus_is_flat(part->locus)) {
        const Box intercepts = intercepts_box(part->locus);
        const double margin = OVERHANG * box_longest_side(intercepts);
        if (!box_is_empty(intercepts)) {
            wanted = box_padded(intercepts, (Vec3){margin, margin, margin});
        }
    }
    for (const Part *other = model->parts.items; other < ARRAY_END(&model->parts); other++) {
        if (is_locus(other) && box_is_empty(other->extent) && locus_is_flat(other->locus)) {
            wanted = with_axis_crossing(wanted, part->locus, other->locus);
        }
    }
    locus_close(task, part->locus, limits, rounded(wanted), snug);
}

/* Returns whether it is bounded. */
static bool measure(Task *task, Part *part, Box limits) {
    const LocusReach reach = locus_reach(task, part->locus, limits);
    if (reach.spread == LOCUS_ABSENT) {
        reject_absent_locus(task, part,
                            isfinite(lesser(limits.x.high, limits.y.high)) ||
                                (isfinite(limits.z.high) && range_width(limits.z) != PLANE_DEPTH));
    }
    if (reach.spread == LOCUS_BOUNDED) part->extent = reach.box;
    return reach.spread == LOCUS_BOUNDED;
}

/* In a plot it is the window that cuts, and a straight line only spans what the others need. */
static void measure_in_plane(Task *task, const Model *model, Part *part, Box limits) {
    if (measure(task, part, limits)) return;
    part->follows_window = true;
    Box shown = locus_showcase(task, part->locus);
    bool bent = false;
    for (size_t i = 0; i < model->parts.count; i++) {
        const Part *other = &model->parts.items[i];
        bent |= !object_is_construction(other->object) &&
                (other->locus == NULL || !locus_is_flat(other->locus));
    }
    if (bent && locus_is_flat(part->locus)) return;
    shown = rounded(
        box_padded(shown, vec_scale(vec_sub(box_corner(shown, 7), box_centre(shown)), PLANE_ROOM)));
    for (int axis = 0; axis < 3; axis++) {
        if (isfinite(range_width(box_range(limits, axis)))) {
            *box_axis(&shown, axis) = box_range(limits, axis);
        }
    }
    const LocusReach reach = locus_reach(task, part->locus, shown);
    const double margin = box_longest_side(reach.box) / 8;
    part->extent = reach.spread == LOCUS_BOUNDED
                       ? box_shared(box_padded(reach.box, (Vec3){margin, margin, 0}), shown)
                       : shown;
}

void model_bound_loci(Task *task, const Figure *figure, Model *model) {
    Box limits = figure_limits(figure);
    if (figure->kind == FIGURE_PLOT) limits.z = (Range){0, PLANE_DEPTH};
    if (isfinite(box_longest_side(limits))) return;
    Part *const end = ARRAY_END(&model->parts);
    bool bounded = true;
    for (Part *part = model->parts.items; part < end; part++) {
        part->extent = box_empty();
        if (is_locus(part) && figure->kind == FIGURE_PLOT) {
            measure_in_plane(task, model, part, limits);
        }
        if (is_locus(part) && figure->kind != FIGURE_PLOT) bounded &= measure(task, part, limits);
    }
    model->loci_are_whole = bounded;
    if (bounded) return;
    Room room = room_of(task, model, limits);
    for (int flat = 0; flat < 2; flat++) {
        const Room before = room;
        for (Part *part = model->parts.items; part < end; part++) {
            if (!is_locus(part) || !box_is_empty(part->extent) ||
                locus_is_flat(part->locus) != (flat == 1)) {
                continue;
            }
            close_part(task, model, part, flat == 1 ? &before : &room, limits);
            if (measure(task, part, limits)) take_in(&room, part, part->extent);
        }
    }
}
