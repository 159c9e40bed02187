#include "picture/sight.h"

enum { HALVINGS = 32, MOST_BREAKS = 8 };

typedef struct {
    const Sheet *sheet;
    Vec3 origin, direction;
} Ray;

typedef struct {
    double depth;
    Value side;
} Step;

static Value side_of(const Sheet *sheet, Vec3 point) {
    if (sheet->equation) return (Value){sheet->equation(point), 0};
    const Value height = sheet->height(point.x, point.y, sheet->context);
    return (Value){point.z - height.value, height.piece};
}

static Vec3 ray_point(const Ray *ray, double depth) {
    return vec_add(ray->origin, vec_scale(ray->direction, depth));
}

static Step step_at(const Ray *ray, double depth) {
    return (Step){depth, side_of(ray->sheet, ray_point(ray, depth))};
}

/* Whether two steps are over one piece, or both where the sheet is not, on the same side. */
static bool alike(Step a, Step b) {
    if (isnan(a.side.value) || isnan(b.side.value)) {
        return isnan(a.side.value) && isnan(b.side.value) && a.side.piece == b.side.piece;
    }
    return a.side.piece == b.side.piece && (a.side.value > 0) == (b.side.value > 0);
}

/* Moves `near` up to a change, and returns the step just past it. */
static Step next_change(const Ray *ray, Step *near, Step far) {
    for (int i = 0; i < HALVINGS; i++) {
        const Step middle = step_at(ray, (near->depth + far.depth) / 2);
        *(alike(*near, middle) ? near : &far) = middle;
    }
    return far;
}

/* Narrows in on each change between two steps. It is a crossing if only the side changes there,
 * and not the piece, as it does at a jump or a pole. */
static bool find_crossing(const Ray *ray, Step near, Step far, Step *crossing) {
    for (int breaks = 0; breaks < MOST_BREAKS && !alike(near, far); breaks++) {
        const Step beyond = next_change(ray, &near, far);
        if (near.side.piece == beyond.side.piece && !isnan(near.side.value + beyond.side.value)) {
            *crossing = near;
            return true;
        }
        near = beyond;
    }
    return false;
}

static bool first_crossing(const Ray *ray, Range depths, double stride, Step *crossing) {
    Step near = step_at(ray, depths.high);
    while (near.depth > depths.low) {
        const Step far = step_at(ray, greater(near.depth - stride, depths.low));
        if (find_crossing(ray, near, far, crossing)) return true;
        near = far;
    }
    return false;
}

static Range depths_within(Range depths, Range range, double origin, double direction) {
    const double one = (range.low - origin) / direction;
    const double other = (range.high - origin) / direction;
    return (Range){greater(lesser(one, other), depths.low),
                   lesser(greater(one, other), depths.high)};
}

static Sight sight_of(const Scene *scene, int sheet, const Ray *ray, Step crossing) {
    const Vec3 point = ray_point(ray, crossing.depth);
    const Point shares = ray->sheet->parameters
                             ? ray->sheet->parameters(point)
                             : (Point){(point.x - scene->box.x.low) / range_width(scene->box.x),
                                       (point.y - scene->box.y.low) / range_width(scene->box.y)};
    const double last = greater(scene->mesh - 1, 0);
    return (Sight){.sheet = sheet,
                   .piece = crossing.side.piece,
                   .column = (long)clamp(shares.x * scene->mesh, 0, last),
                   .row = (long)clamp(shares.y * scene->mesh, 0, last),
                   .underside = !(crossing.side.value > 0),
                   .depth = crossing.depth,
                   .point = point};
}

static Ray ray_at(const Picture *picture, Point place) {
    const Point offset = point_sub(place, picture->centre_on_page);
    return (Ray){.origin = vec_add(picture->centre, vec_add(vec_scale(picture->right, offset.x),
                                                            vec_scale(picture->up, offset.y))),
                 .direction = picture->near};
}

Range sight_depths_in(const Picture *picture, Point place, Box box) {
    const Ray ray = ray_at(picture, place);
    Range depths = {-1e4, 1e4};
    depths = depths_within(depths, box.x, ray.origin.x, ray.direction.x);
    depths = depths_within(depths, box.y, ray.origin.y, ray.direction.y);
    return depths_within(depths, box.z, ray.origin.z, ray.direction.z);
}

Sight sight_at(const Picture *picture, Point place, double stride) {
    const Scene *scene = picture->scene;
    Ray ray = ray_at(picture, place);
    Range depths = sight_depths_in(picture, place, scene->box);
    Sight sight = {.sheet = NO_SHEET};
    for (int i = 0; i < MOST_SHEETS && depths.low < depths.high; i++) {
        ray.sheet = &scene->sheets[i];
        if (!ray.sheet->height && !ray.sheet->equation) break;
        Step crossing;
        if (!first_crossing(&ray, depths, stride, &crossing)) continue;
        sight = sight_of(scene, i, &ray, crossing);
        depths.low = crossing.depth;
    }
    return sight;
}

static bool leaves(Step from, Step to, double gap) {
    return fabs(from.side.value) < gap && !(fabs(to.side.value) < gap);
}

/* Steps may be endless on the way, as those of floor(1/x) are. Those beyond are then met first
 * from the other end. */
static bool leaves_within(const Ray *ray, Step from, Step to, double gap, bool may_turn) {
    for (int breaks = 0; !alike(from, to); breaks++) {
        if (breaks == 4 * MOST_BREAKS) return may_turn && leaves_within(ray, to, from, gap, false);
        const Step before = from;
        const Step beyond = next_change(ray, &from, to);
        if (leaves(before, from, gap) || leaves(from, beyond, gap)) return true;
        from = beyond;
    }
    return leaves(from, to, gap);
}

static bool grazes(const Ray *ray, Range depths, bool ends_at_box, double gap) {
    Step near = step_at(ray, depths.high);
    while (near.depth > depths.low) {
        const Step far = step_at(ray, greater(near.depth - SHORT_STRIDE, depths.low));
        if (leaves_within(ray, near, far, gap, true)) return true;
        near = far;
    }
    return ends_at_box && fabs(near.side.value) < gap;
}

bool sight_grazes(const Picture *picture, Point place, double near) {
    const Scene *scene = picture->scene;
    const Sight sight = sight_at(picture, place, SHORT_STRIDE);
    Range depths = sight_depths_in(picture, place, scene->box);
    if (sight.sheet != NO_SHEET) depths.low = sight.depth;
    const Vec3 above = vec_add(picture->centre, (Vec3){0, 0, 1});
    const double gap = near / fabs(picture_view(picture, above).y - picture->centre_on_page.y);
    Ray ray = ray_at(picture, place);
    for (int i = 0; i < MOST_SHEETS && depths.low < depths.high; i++) {
        ray.sheet = &scene->sheets[i];
        if (ray.sheet->height && grazes(&ray, depths, sight.sheet == NO_SHEET, gap)) return true;
    }
    return false;
}

Vec3 sight_normal(const Picture *picture, Sight sight) {
    const Sheet *sheet = &picture->scene->sheets[sight.sheet];
    const Vec3 steps[] = {picture->right, picture->up, picture->near};
    double slopes[COUNT(steps)];
    for (size_t i = 0; i < COUNT(steps); i++) {
        slopes[i] = side_of(sheet, vec_add(sight.point, vec_scale(steps[i], 1e-6))).value -
                    side_of(sheet, sight.point).value;
    }
    return vec_unit((Vec3){slopes[0], slopes[1], slopes[2]});
}
