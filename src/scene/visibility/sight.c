#include "scene/visibility/sight.h"

#define BEHIND_ALL 2.0 /* times the box's diagonal, from its centre */
#define WORK_PER_GROUP 15.0

/* In pt, and off the axes of symmetry. Seams and the sides of facets like to lie on those, as on a
 * sphere seen along an axis, and a sight line could slip between them. */
static const Vec3 NUDGE = {1.3e-5, 0.7e-5, 0};

typedef struct {
    const Sight *sight;
    SightPoint point;
    Vec3 from;      /* in the figure's space */
    unsigned kinds; /* of the bodies that could still make it more hidden */
    Visibility visibility;
    Index hider;
} SightLine;

Sight sight_new(Task *task, const Camera *camera, Body *const *bodies, size_t count) {
    return (Sight){camera, bodies, count, body_tree_new(task, bodies, count),
                   ray_direction(camera_world_direction(camera, (Vec3){0, 0, 1}))};
}

static double distance_along(void *context, Index node) {
    const SightLine *line = context;
    const Sight *sight = line->sight;
    if ((sight->tree.groups.items[node].kinds & line->kinds) == 0) return INFINITY;
    sight->bodies[0]->setting.budget->spent += WORK_PER_GROUP;
    const Range within = ray_in_box(sight->tree.boxes.items[node].box, line->from, &sight->eye);
    return within.low <= within.high ? within.low : INFINITY;
}

static bool look_past(void *context, Index item) {
    SightLine *line = context;
    Body *body = line->sight->bodies[item];
    if (body->kind->hides(body, &line->point)) {
        line->visibility = body->translucent ? VEILED : HIDDEN;
        line->kinds &= body->translucent ? (unsigned)ANY_OPAQUE : 0U;
        line->hider = item;
    }
    return line->kinds != 0;
}

static Visibility look_from(const Sight *sight, const SightPoint *point, unsigned kinds,
                            Index *hider) {
    if (sight->tree.groups.count == 0) return SEEN;
    SightLine line = {sight, *point, .kinds = kinds & sight->tree.groups.items->kinds,
                      .hider = *hider};
    line.point.at = vec_add(point->at, NUDGE);
    if (sight->count == 1) {
        if (line.kinds != 0) look_past(&line, 0);
    } else if (*hider == NO_INDEX || look_past(&line, *hider)) {
        line.from = camera_world(sight->camera, point->at);
        box_tree_search(&sight->tree.boxes, &(BoxQuery){&line, distance_along, look_past});
    }
    *hider = line.hider;
    return line.visibility;
}

Visibility sight_test(const Sight *sight, const SightPoint *point) {
    return look_from(sight, point, ANY_FLAT | ANY_CURVED, &(Index){NO_INDEX});
}

Visibility sight_test_curved(const Sight *sight, const SightPoint *point, Index *hider) {
    return look_from(sight, point, ANY_CURVED, hider);
}

bool sight_covers(const Sight *sight, Point point) {
    if (sight->count == 0) return false;
    const double depth = -BEHIND_ALL * camera_diagonal(sight->camera);
    return sight_test(sight, &(SightPoint){.at = {point.x, point.y, depth}}) != SEEN;
}
