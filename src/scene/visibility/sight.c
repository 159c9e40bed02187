#include "scene/visibility/sight.h"

#define BEHIND_ALL 2.0 /* times the box's diagonal, from its centre */
#define WORK_PER_GROUP 15.0

/* In pt, and off the axes of symmetry. Seams and the sides of facets like to lie on those, as on a
 * sphere seen from azimuth 0, and a sight line could slip between them. */
static const Vec3 NUDGE = {1.3e-5, 0.7e-5, 0};

typedef struct {
    const Sight *sight;
    SightPoint point;
    Vec3 from;      /* in the figure's space */
    unsigned kinds; /* of the bodies that could still make it more hidden */
    double front;   /* the greatest depth in the box of the body that the point lies on */
    double height;  /* over the datum, if there is one */
    Visibility visibility;
    Index hider, tried; /* the last body that hid it, and one that need not be asked again */
} SightLine;

Sight sight_new(Task *task, const Camera *camera, Body *const *bodies, size_t count) {
    return (Sight){camera, bodies, count, body_tree_new(task, bodies, count),
                   ray_direction(camera_world_direction(camera, (Vec3){0, 0, 1}))};
}

static double front_of(const Camera *camera, Box box) {
    const Vec3 near = camera->near;
    return vec_dot(near,
                   (Vec3){near.x > 0 ? box.x.high : box.x.low, near.y > 0 ? box.y.high : box.y.low,
                          near.z > 0 ? box.z.high : box.z.low});
}

static bool may_reach_heights(const SightLine *line, double distance, Range heights) {
    const DatumSurface *datum = line->sight->tree.datum;
    if (datum == NULL) return true;
    const Range reach = {line->height + distance * lesser(datum->climb.low, 0),
                         line->height + distance * greater(datum->climb.high, 0)};
    return range_meets(reach, heights);
}

/* In a stack of surfaces the point is in all boxes. The one next in front of its own then comes
 * first, as that will hide most of the points that follow, and those behind come last. */
static double distance_along(void *context, Index node) {
    const SightLine *line = context;
    const Sight *sight = line->sight;
    if ((sight->tree.groups.items[node].kinds & line->kinds) == 0) return INFINITY;
    sight->bodies[0]->setting.budget->spent += WORK_PER_GROUP;
    const Box box = sight->tree.boxes.items[node].box;
    const Range within = ray_in_box(box, line->from, &sight->eye);
    if (!(within.low <= within.high)) return INFINITY;
    if (!may_reach_heights(line, within.high, sight->tree.groups.items[node].heights)) {
        return INFINITY;
    }
    if (within.low > 0) return within.low;
    const double ahead = front_of(sight->camera, box) - line->front;
    return ahead > 0 ? -1 / ahead : 0;
}

static bool look_past(void *context, Index item) {
    SightLine *line = context;
    Body *body = line->sight->bodies[item];
    if (item != line->tried && body->kind->hides(body, &line->point)) {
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
                      .hider = *hider, .tried = NO_INDEX};
    line.point.at = vec_add(point->at, NUDGE);
    if (sight->count == 1) {
        if (line.kinds != 0) look_past(&line, 0);
    } else if (*hider == NO_INDEX || look_past(&line, *hider)) {
        line.front = point->body != NULL ? front_of(sight->camera, point->body->bounds) : INFINITY;
        line.tried = *hider;
        line.from = camera_world(sight->camera, point->at);
        if (sight->tree.datum != NULL) {
            line.height = height_over_datum(sight->tree.datum, line.from);
        }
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
