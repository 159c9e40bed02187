#include "scene/visibility/sight.h"

#define BEHIND_ALL 2.0 /* times the box's diagonal, from its centre */

/* Off the axes of symmetry, along which seams and the sides of facets like to lie. */
static const Vec3 NUDGE = {1.3e-5, 0.7e-5, 0};

typedef struct {
    const Sight *sight;
    SightPoint point;
    Vec3 from; /* in the figure's space */
    bool curved_only;
    Visibility visibility;
} SightLine;

Sight sight_new(Task *task, const Camera *camera, Body *const *bodies, size_t count) {
    return (Sight){camera, bodies, count, bounds_tree(task, bodies, count),
                   camera_world_direction(camera, (Vec3){0, 0, 1})};
}

static double distance_along(void *context, Box box) {
    const SightLine *line = context;
    const Range within = ray_in_box(box, line->from, line->sight->eye);
    return within.low <= within.high ? within.low : INFINITY;
}

static bool look_past(void *context, Index item) {
    SightLine *line = context;
    Body *body = line->sight->bodies[item];
    if (line->curved_only && body->kind->shadow != NULL) return true;
    if (body->translucent && line->visibility == VEILED) return true;
    if (body->kind->hides(body, &line->point)) {
        line->visibility = body->translucent ? VEILED : HIDDEN;
    }
    return line->visibility != HIDDEN;
}

static Visibility look_from(const Sight *sight, const SightPoint *point, bool curved_only) {
    if (sight->count == 0) return SEEN;
    SightLine line = {.sight = sight, .point = *point, .curved_only = curved_only};
    line.point.at = vec_add(point->at, NUDGE);
    if (sight->count == 1) {
        look_past(&line, 0);
    } else {
        line.from = camera_world(sight->camera, point->at);
        box_tree_search(&sight->tree, &(BoxQuery){&line, distance_along, look_past});
    }
    return line.visibility;
}

Visibility sight_test(const Sight *sight, const SightPoint *point) {
    return look_from(sight, point, false);
}

Visibility sight_test_curved(const Sight *sight, const SightPoint *point) {
    return look_from(sight, point, true);
}

bool sight_covers(const Sight *sight, Point point) {
    if (sight->count == 0) return false;
    const double depth = -BEHIND_ALL * camera_diagonal(sight->camera);
    return sight_test(sight, &(SightPoint){.at = {point.x, point.y, depth}}) != SEEN;
}
