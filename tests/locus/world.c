#include "locus/world.h"

#include <ctype.h>
#include <string.h>

enum { BISECTIONS = 20, DIP_STEPS = 18 };

static const double DIFFERENCE = 1e-3;
static const double FIRST_STRIDE = 0.01;
static const double STRIDE = 2.5;
static const double EDGE_ON = 1e-7; /* a face that is turned less than this hides nothing */
static const double OPEN_LIMIT = 1.2;

static Vec3 to_figure(const World *world, Vec3 point) {
    const Box *box = &world->drawn.box;
    const Vec3 share = vec_scale(point, 0.5 / world->half);
    return (Vec3){range_at(box->x, 0.5 + share.x), range_at(box->y, 0.5 + share.y),
                  range_at(box->z, 0.5 + share.z)};
}

Vec3 world_from_figure(const World *world, Vec3 point) {
    const Box box = world->drawn.box;
    const Vec3 centre = box_centre(box);
    return vec_scale(vec_over(vec_sub(point, centre), vec_sub(box_corner(box, 7), centre)),
                     world->half);
}

Point world_page(const World *world, Vec3 point) {
    return drawn_page(&world->drawn, to_figure(world, point));
}

/* The gradient of the page's x or y. */
static Vec3 page_row(const World *world, int which) {
    const double *row = &world->drawn.projection[4 * which];
    const Box box = world->drawn.box;
    return vec_scale((Vec3){row[0] * range_width(box.x), row[1] * range_width(box.y),
                            row[2] * range_width(box.z)},
                     0.5 / world->half);
}

World world_draw(Task *task, const Example *example, const char *more) {
    World world = {.example = example,
                   .command = task_format(task, "%s --axes none %s", example->arguments, more),
                   .half = 1};
    const char *pdf = scratch_path(task, "figure.pdf");
    const char *report = task_format(task, "%s.json", pdf);
    const Run run =
        RUN(task, "sh", "-c",
            task_format(task, "exec \"$0\" %s -o \"$1\" --report \"$2\"", world.command),
            RELIEF_PROGRAM, pdf, report);
    if (run.status != 0) {
        task_fail(task, "relief %s\n  exit %d: %s", world.command, run.status, run.err);
    }
    const char *text = contents_of(task, report).bytes;
    world.drawn = drawn_from(task, pdf, text);
    world.drawn.messages = run.err;
    const Vec3 right = page_row(&world, 0);
    const Vec3 up = page_row(&world, 1);
    world.eye = vec_unit(vec_cross(right, up));
    world.half = greater(vec_length(right), vec_length(up));
    world.limit = world.half * (example->whole ? OPEN_LIMIT : 1);
    return world;
}

int thing_count(const World *world) {
    int count = 0;
    while (count < MOST_THINGS && world->example->things[count].walls[0] != NULL) {
        count++;
    }
    return count;
}

bool world_holds(const World *world, Vec3 point, double margin) {
    return greater(greater(fabs(point.x), fabs(point.y)), fabs(point.z)) <= world->limit + margin;
}

static double difference_along(const World *world, const Gauge *gauge, Vec3 point, Vec3 way) {
    const Vec3 step = vec_scale(way, DIFFERENCE);
    return (gauge_value(world, gauge, vec_add(point, step)) -
            gauge_value(world, gauge, vec_sub(point, step))) /
           (2 * DIFFERENCE);
}

double gauge_value(const World *world, const Gauge *gauge, Vec3 point) {
    if (gauge->field == NULL) return vec_dot(gauge->normal, point) - gauge->offset;
    if (gauge->facing) {
        return difference_along(world, &(Gauge){gauge->field, .context = gauge->context}, point,
                                world->eye);
    }
    return gauge->field(to_figure(world, point), gauge->context);
}

Vec3 gauge_slope(const World *world, const Gauge *gauge, Vec3 point) {
    if (gauge->field == NULL) return gauge->normal;
    return (Vec3){difference_along(world, gauge, point, vec_axis(0)),
                  difference_along(world, gauge, point, vec_axis(1)),
                  difference_along(world, gauge, point, vec_axis(2))};
}

bool face_exists(ThingFace face) {
    return face.number >= MOST_WALLS || face.thing->walls[face.number] != NULL;
}

bool face_may_show(ThingFace face) {
    return face_exists(face) && (face.thing->solid || face.number == 0);
}

Gauge face_gauge(const World *world, ThingFace face) {
    if (face.number < MOST_WALLS) {
        return (Gauge){face.thing->walls[face.number],
                       .context = face.thing->contexts[face.number]};
    }
    const int side = face.number - MOST_WALLS;
    return (Gauge){.normal = vec_scale(vec_axis(side / 2), side % 2 == 0 ? -1 : 1),
                   .offset = world->limit};
}

/* On which side of each face a point is. */
typedef struct {
    bool negative[FACE_COUNT];
} Signs;

static Signs signs_at(const World *world, const Thing *thing, Vec3 point) {
    Signs signs = {{false}};
    for (ThingFace face = {thing, 0}; face.number < FACE_COUNT; face.number++) {
        const Gauge gauge = face_gauge(world, face);
        signs.negative[face.number] = face_exists(face) && gauge_value(world, &gauge, point) < 0;
    }
    return signs;
}

static bool in_region(const Thing *thing, const Signs *signs) {
    for (int side = MOST_WALLS; side < FACE_COUNT; side++) {
        if (!signs->negative[side]) return false;
    }
    bool holds = true;
    for (const char *letter = thing->region; letter != NULL && *letter != '\0'; letter++) {
        if (*letter == '|' && holds) break;
        holds = *letter == '|' ||
                (holds && signs->negative[tolower(*letter) - 'a'] == (islower(*letter) != 0));
    }
    return holds;
}

bool region_holds(const Thing *thing, Vec3 point) {
    Signs signs;
    for (int i = 0; i < FACE_COUNT; i++) {
        Field *wall = i < MOST_WALLS ? thing->walls[i] : NULL;
        signs.negative[i] = wall == NULL || wall(point, thing->contexts[i]) < 0;
    }
    return in_region(thing, &signs);
}

static bool shows_with(ThingFace face, Signs signs) {
    const bool inside = in_region(face.thing, &signs);
    signs.negative[face.number] = !signs.negative[face.number];
    return face.thing->solid ? inside != in_region(face.thing, &signs) : inside;
}

bool face_shows_at(const World *world, ThingFace face, Vec3 point) {
    return shows_with(face, signs_at(world, face.thing, point));
}

bool face_ends_at(const World *world, ThingFace face, int other, Vec3 point) {
    Signs signs = signs_at(world, face.thing, point);
    const bool shows = shows_with(face, signs);
    signs.negative[other] = !signs.negative[other];
    return shows != shows_with(face, signs);
}

/* One sight line, while it is searched for one face. */
typedef struct {
    const World *world;
    Vec3 from;
    ThingFace face;
    Gauge gauge;
    Crossings found;
} Walk;

typedef struct {
    double depth, value;
} Reading;

static Vec3 walk_point(const Walk *walk, double depth) {
    return vec_add(walk->from, vec_scale(walk->world->eye, depth));
}

static Reading read_at(const Walk *walk, double depth) {
    return (Reading){depth, gauge_value(walk->world, &walk->gauge, walk_point(walk, depth))};
}

static void cross_between(Walk *walk, Reading a, Reading b) {
    if ((a.value < 0) == (b.value < 0) || isnan(a.value + b.value)) return;
    for (int i = 0; i < BISECTIONS; i++) {
        const Reading middle = read_at(walk, (a.depth + b.depth) / 2);
        *((middle.value < 0) == (a.value < 0) ? &a : &b) = middle;
    }
    const Vec3 point = walk_point(walk, a.depth);
    const Vec3 normal = vec_unit(gauge_slope(walk->world, &walk->gauge, point));
    if (fabs(vec_dot(normal, walk->world->eye)) < EDGE_ON || walk->found.count == MOST_CROSSINGS ||
        !face_shows_at(walk->world, walk->face, point)) {
        return;
    }
    int at = walk->found.count++;
    for (; at > 0 && walk->found.items[at - 1].depth > a.depth; at--) {
        walk->found.items[at] = walk->found.items[at - 1];
    }
    walk->found.items[at] = (Crossing){walk->face.thing, a.depth};
}

/* Where three readings of one sign come nearest to zero, the line may pass through and back. */
static void cross_in_dip(Walk *walk, Reading a, Reading least, Reading b) {
    if (!(a.value / least.value > 1 && b.value / least.value >= 1)) return;
    for (int i = 0; i < DIP_STEPS; i++) {
        const bool before = least.depth - a.depth > b.depth - least.depth;
        const Reading next = read_at(walk, mix(least.depth, before ? a.depth : b.depth, 0.382));
        if (next.value / least.value < 0) {
            cross_between(walk, a, next);
            cross_between(walk, next, b);
            return;
        }
        if (next.value / least.value < 1) {
            *(before ? &b : &a) = least;
            least = next;
        } else {
            *(before ? &a : &b) = next;
        }
    }
}

static void walk_face(Walk *walk, double end, bool any_will_do) {
    Reading last = read_at(walk, FIRST_STRIDE);
    Reading before = last;
    while (last.depth < end && !(any_will_do && walk->found.count > 0)) {
        const double stride = walk->gauge.field == NULL ? end : lesser(last.depth, STRIDE);
        const Reading next = read_at(walk, last.depth + stride);
        cross_between(walk, last, next);
        cross_in_dip(walk, before, last, next);
        before = last;
        last = next;
    }
}

static Crossings walk_from(const World *world, Vec3 from, bool any_will_do) {
    double end = INFINITY;
    for (int axis = 0; axis < 3; axis++) {
        const double way = vec_part(world->eye, axis);
        end = lesser(
            (world->limit + 2 * STRIDE - copysign(1, way) * vec_part(from, axis)) / fabs(way), end);
    }
    Walk walk = {.world = world, .from = from};
    for (int i = 0; i < thing_count(world) * FACE_COUNT; i++) {
        walk.face = (ThingFace){&world->example->things[i / FACE_COUNT], i % FACE_COUNT};
        walk.gauge = face_gauge(world, walk.face);
        if (face_may_show(walk.face)) walk_face(&walk, end, any_will_do);
    }
    return walk.found;
}

bool is_hidden(const World *world, Vec3 point) {
    return walk_from(world, point, true).count > 0;
}

Vec3 world_behind(const World *world, Point place) {
    const Point offset = point_sub(place, world_page(world, (Vec3){0, 0, 0}));
    const Vec3 right = page_row(world, 0);
    const Vec3 up = page_row(world, 1);
    const Vec3 across = vec_add(vec_scale(vec_cross(up, world->eye), offset.x),
                                vec_scale(vec_cross(world->eye, right), offset.y));
    const Vec3 middle = vec_scale(across, 1 / vec_length(vec_cross(right, up)));
    return vec_sub(middle, vec_scale(world->eye, 2 * world->limit));
}

Crossings crossings_at(const World *world, Point place) {
    return walk_from(world, world_behind(world, place), false);
}
