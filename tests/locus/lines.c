#include "locus/lines.h"

enum { LATTICE = 22, NEWTON_STEPS = 12, MOST_LINKS = 6000, WIRE_LINKS = 2000 };

static const double LONGEST_LINK = 1;
static const double SHORTEST_LINK = 2e-3;
static const double MOST_SAG = 2e-3;
static const double SETTLED = 1e-6;
static const double SAME_CURVE = 0.01;
static const double LEAST_SINE = 1e-5; /* functions whose zeros cross at less only touch */
static const double LEAST_SEED_SINE = 1e-3;
static const double HINT_STEP = 0.1;
static const double OVERRUN = 8; /* past the box */

typedef ARRAY(Vec3) Places;

typedef struct {
    Task *task;
    const World *world;
    PagePlaces hints;
    double spacing; /* of the lattice */
    Places near;    /* its points near the face in hand */
    Links links;
} Survey;

/* Newton's method. `tangent` is as long as the sine of the angle between the two surfaces. */
static bool settle(const World *world, const Line *line, Vec3 *point, Vec3 *tangent) {
    for (int i = 0; i < NEWTON_STEPS; i++) {
        Vec3 normals[2];
        double distances[2];
        for (int k = 0; k < 2; k++) {
            const Vec3 slope = gauge_slope(world, &line->gauges[k], *point);
            normals[k] = vec_unit(slope);
            distances[k] = gauge_value(world, &line->gauges[k], *point) / vec_length(slope);
        }
        *tangent = vec_cross(normals[0], normals[1]);
        if (!(vec_length(*tangent) > LEAST_SINE)) return false;
        const Vec3 step =
            vec_scale(vec_add(vec_scale(vec_cross(normals[1], *tangent), distances[0]),
                              vec_scale(vec_cross(*tangent, normals[0]), distances[1])),
                      1 / vec_dot(*tangent, *tangent));
        *point = vec_sub(*point, step);
        if (vec_length(step) < SETTLED) return true;
    }
    return false;
}

Vec3 link_point(const World *world, const Link *link, double share) {
    const Vec3 guess = vec_mix(link->from, link->to, share);
    Vec3 point = guess;
    Vec3 tangent;
    const bool found = link->line->kind != LINE_WIRE && settle(world, link->line, &point, &tangent);
    return found && vec_distance(point, guess) < SAME_CURVE ? point : guess;
}

/* Returns whether the curve came back to its start. */
static bool follow(Survey *survey, const Line *line, Vec3 start, Vec3 heading) {
    Vec3 here = start;
    double length = LONGEST_LINK / 8;
    for (int i = 0;
         i < MOST_LINKS && length > SHORTEST_LINK && world_holds(survey->world, here, OVERRUN);
         i++) {
        const Vec3 guess = vec_add(here, vec_scale(heading, length));
        Vec3 next = guess;
        Vec3 tangent;
        const bool found = settle(survey->world, line, &next, &tangent);
        tangent = vec_scale(vec_unit(tangent), copysign(1, vec_dot(tangent, heading)));
        if (!found || vec_distance(next, guess) > lesser(4 * MOST_SAG, length / 8) ||
            vec_distance(tangent, heading) > lesser(8 * MOST_SAG / length, 0.25)) {
            length /= 2;
            continue;
        }
        PUSH(survey->task, &survey->links, (Link){line, here, next});
        if (vec_dot(vec_sub(start, here), heading) > 0 &&
            vec_off_segment(start, here, next) < 2 * MOST_SAG) {
            return true;
        }
        here = next;
        heading = tangent;
        length = lesser(1.3 * length, LONGEST_LINK);
    }
    return false;
}

static bool is_near(const Survey *survey, const Gauge *gauge, Vec3 point) {
    return fabs(gauge_value(survey->world, gauge, point)) <
           survey->spacing * vec_length(gauge_slope(survey->world, gauge, point));
}

static bool is_known(const Links *links, size_t first, Vec3 point) {
    for (size_t i = first; i < links->count; i++) {
        const Link *link = &links->items[i];
        const Vec3 arm = vec_sub(point, link->from);
        if (vec_dot(arm, arm) < 2 * LONGEST_LINK * LONGEST_LINK &&
            vec_off_segment(point, link->from, link->to) < SAME_CURVE) {
            return true;
        }
    }
    return false;
}

static void add_line(Survey *survey, LineKind kind, ThingFace face, Gauge other, ThingFace second) {
    Line *line = NEW(survey->task, Line, 1);
    *line = (Line){kind, {face_gauge(survey->world, face), other}, {face, second}};
    const size_t first = survey->links.count;
    for (size_t i = 0; i < survey->near.count; i++) {
        Vec3 seed = survey->near.items[i];
        Vec3 tangent;
        if (!is_near(survey, &other, seed) || !settle(survey->world, line, &seed, &tangent) ||
            vec_length(tangent) < LEAST_SEED_SINE || !world_holds(survey->world, seed, OVERRUN) ||
            is_known(&survey->links, first, seed)) {
            continue;
        }
        if (!follow(survey, line, seed, vec_unit(tangent))) {
            follow(survey, line, seed, vec_scale(vec_unit(tangent), -1));
        }
    }
}

static void find_near_points(Survey *survey, const Gauge *gauge) {
    survey->near.count = 0;
    for (int i = 0; i < LATTICE * LATTICE * LATTICE; i++) {
        const int steps[] = {i % LATTICE, i / LATTICE % LATTICE, i / (LATTICE * LATTICE)};
        /* Off the planes of symmetry. */
        const Vec3 shift = {0.43 - LATTICE / 2.0, 0.52 - LATTICE / 2.0, 0.59 - LATTICE / 2.0};
        const Vec3 point =
            vec_scale(vec_add((Vec3){steps[0], steps[1], steps[2]}, shift), survey->spacing);
        if (is_near(survey, gauge, point)) PUSH(survey->task, &survey->near, point);
    }
    for (size_t i = 0; i < survey->hints.count; i++) {
        const Vec3 start = world_behind(survey->world, survey->hints.items[i]);
        for (double depth = 0; depth < 4 * survey->world->limit; depth += HINT_STEP) {
            const Vec3 point = vec_add(start, vec_scale(survey->world->eye, depth));
            if (is_near(survey, gauge, point)) PUSH(survey->task, &survey->near, point);
        }
    }
}

static void add_sections(Survey *survey, ThingFace face) {
    const Thing *thing = face.thing;
    for (int axis = 0; axis < 3; axis++) {
        for (int i = 1; i < thing->mesh[axis]; i++) {
            const Gauge plane = {.normal = vec_axis(axis),
                                 .offset = survey->world->half * (2.0 * i / thing->mesh[axis] - 1)};
            add_line(survey, LINE_SECTION, face, plane, face);
        }
    }
    for (int i = 0; i < MOST_MARKS && thing->marks[i] != NULL; i++) {
        add_line(survey, LINE_MARK, face, (Gauge){.field = thing->marks[i]}, face);
    }
}

static ThingFace nth_face(const World *world, int n) {
    return (ThingFace){&world->example->things[n / FACE_COUNT], n % FACE_COUNT};
}

static void add_lines_of(Survey *survey, int n) {
    const World *world = survey->world;
    const ThingFace face = nth_face(world, n);
    const Gauge gauge = face_gauge(world, face);
    find_near_points(survey, &gauge);
    if (gauge.field != NULL) {
        add_line(survey, LINE_SILHOUETTE, face, (Gauge){gauge.field, gauge.context, .facing = true},
                 face);
    }
    add_sections(survey, face);
    for (int later = n + 1; later < thing_count(world) * FACE_COUNT; later++) {
        const ThingFace other = nth_face(world, later);
        const bool own = other.thing == face.thing;
        if (own ? face_exists(other) : face_may_show(other)) {
            add_line(survey, own ? LINE_EDGE : LINE_MEETING, face, face_gauge(world, other), other);
        }
    }
}

static void add_wire(Survey *survey, Wire wire) {
    static const Line line = {.kind = LINE_WIRE};
    Link link = {.line = &line, .to = world_from_figure(survey->world, wire.at(wire.t.low))};
    for (int i = 1; i <= WIRE_LINKS; i++) {
        link.from = link.to;
        link.to =
            world_from_figure(survey->world, wire.at(range_at(wire.t, (double)i / WIRE_LINKS)));
        PUSH(survey->task, &survey->links, link);
    }
}

Links true_links(Task *task, const World *world, PagePlaces hints) {
    Survey survey = {task, world, hints, .spacing = 2 * world->limit / LATTICE};
    for (int n = 0; n < thing_count(world) * FACE_COUNT; n++) {
        if (face_may_show(nth_face(world, n))) add_lines_of(&survey, n);
    }
    for (int i = 0; i < MOST_WIRES && world->example->wires[i].at != NULL; i++) {
        add_wire(&survey, world->example->wires[i]);
    }
    return survey.links;
}

bool line_exists_at(const World *world, const Line *line, Vec3 point) {
    const ThingFace *faces = line->faces;
    switch (line->kind) {
    case LINE_WIRE: return world_holds(world, point, 0);
    case LINE_EDGE: return face_ends_at(world, faces[0], faces[1].number, point);
    case LINE_MEETING:
        return face_shows_at(world, faces[0], point) && face_shows_at(world, faces[1], point);
    default: return face_shows_at(world, faces[0], point);
    }
}
