#include "scene/model/normals.h"

#include "scene/implicit/scatter.h"

enum { CANDIDATES_EACH_WAY = 6, RELAXATIONS = 6, MOST_RELAXED = 400 };

#define VIEWER_SIZE 200.0 /* pt */

static void add_within(Task *task, SurfacePoints *points, SurfacePoint point, Box box) {
    const double margin = 1e-9 * box_longest_side(box);
    if (box_holds(box_padded(box, (Vec3){margin, margin, margin}), point.at) &&
        vec_length(point.normal) > 0.5) {
        PUSH(task, points, point);
    }
}

static void add_of_shape(Task *task, SurfacePoints *points, const Part *part, int side, Box box) {
    const Rect domain = part->shape.domain;
    for (int i = 0; i < side * side; i++) {
        const int row = i / side;
        Jet jets[MOST_OUTPUTS];
        tape_jets(part->shape.tape, range_at(domain.x, (i % side + 0.5) / side),
                  range_at(domain.y, (row + 0.5) / side), jets);
        Vec3 normal = vec_unit(vec_cross((Vec3){jets[0].du, jets[1].du, jets[2].du},
                                         (Vec3){jets[0].dv, jets[1].dv, jets[2].dv}));
        const Vec3 at = {jets[0].value, jets[1].value, jets[2].value};
        if (part->surface != NULL && part->surface->graph && normal.z < 0) {
            normal = vec_scale(normal, -1);
        }
        add_within(task, points, (SurfacePoint){at, normal}, box);
    }
}

/* Its u and v lie between -1 and 1. */
static void add_of_polygon(Task *task, SurfacePoints *points, const Polygon *polygon, int side,
                           Box box) {
    const Vec3 normal = vec_unit(vec_cross(polygon->along[0], polygon->along[1]));
    for (int i = 0; i < 4 * side * side; i++) {
        const int row = i / (2 * side);
        const Point uv = {(i % (2 * side) + 0.5) / side - 1, (row + 0.5) / side - 1};
        bool inside = true;
        for (size_t k = 0; k < polygon->corners.count; k++) {
            const Point from = polygon->corners.items[k].uv;
            const Point to = polygon->corners.items[(k + 1) % polygon->corners.count].uv;
            inside &= point_cross(point_sub(to, from), point_sub(uv, from)) >= 0;
        }
        if (inside) {
            add_within(task, points, (SurfacePoint){polygon_point(polygon, uv), normal}, box);
        }
    }
}

static void add_of_locus(Task *task, SurfacePoints *points, const Figure *figure, const Part *part,
                         int side, Box box) {
    const double margin = 0.01 * box_longest_side(box);
    const Box roomy =
        box_shared(box_padded(box, (Vec3){margin, margin, margin}), figure_limits(figure));
    const Camera camera =
        camera_3d(roomy, (Vec3){1, 1, 1}, 30, 30, (Point){VIEWER_SIZE, VIEWER_SIZE});
    Budget budget = budget_new();
    Shell *shell =
        shell_new((TraceSetting){task, &camera, roomy, figure->tolerance, &budget}, part->locus);
    const double size = VIEWER_SIZE / lesser(side, 60);
    for (Face *face = shell->faces.items; face < ARRAY_END(&shell->faces); face++) {
        if (!face->drawn) continue;
        FacePoints found = scatter_over(shell, face, (Range){size, size});
        orient_face(face, &found);
        for (FacePoint *point = found.items; point < ARRAY_END(&found); point++) {
            const int sign =
                point->real ? shell_side_near(shell, face, &point->at, &point->normal) : 0;
            add_within(task, points,
                       (SurfacePoint){space_to_world(&shell->space, point->at),
                                      vec_scale(point->normal, sign)},
                       roomy);
        }
        ARRAY_FREE(task, &found);
    }
    shell_free(shell);
}

static size_t nearest_of(const SurfacePoints *points, Vec3 at) {
    size_t nearest = 0;
    for (size_t i = 1; i < points->count; i++) {
        if (vec_distance(points->items[i].at, at) < vec_distance(points->items[nearest].at, at)) {
            nearest = i;
        }
    }
    return nearest;
}

/* Lloyd's step: each chosen point goes to the middle of those that are nearest to it, and so off
 * the rims. */
static void relax(Task *task, const SurfacePoints *all, SurfacePoints *chosen) {
    Vec3 *middles = NEW(task, Vec3, chosen->count);
    double *counts = NEW(task, double, chosen->count);
    for (size_t i = 0; i < all->count; i++) {
        const size_t nearest = nearest_of(chosen, all->items[i].at);
        middles[nearest] = vec_mix(middles[nearest], all->items[i].at, 1 / ++counts[nearest]);
    }
    for (size_t i = 0; i < chosen->count; i++) {
        if (counts[i] > 0) chosen->items[i] = all->items[nearest_of(all, middles[i])];
    }
}

/* Each is the farthest from those before it. */
static SurfacePoints choose_evenly(Task *task, const SurfacePoints *all, size_t count) {
    SurfacePoints chosen = {0};
    double *gaps = NEW(task, double, all->count);
    for (size_t next = 0; chosen.count < count && chosen.count < all->count;) {
        const SurfacePoint point = all->items[next];
        PUSH(task, &chosen, point);
        for (size_t i = 0; i < all->count; i++) {
            gaps[i] = lesser(vec_distance(all->items[i].at, point.at),
                             chosen.count > 1 ? gaps[i] : INFINITY);
        }
        for (size_t i = 0; i < all->count; i++) {
            if (gaps[i] > gaps[next]) next = i;
        }
    }
    for (int i = 0; i < RELAXATIONS && count <= MOST_RELAXED; i++) {
        relax(task, all, &chosen);
    }
    return chosen;
}

SurfacePoints spread_normals(Task *task, const Figure *figure, const Part *parts, size_t count,
                             Box box) {
    const int wanted = parts->object->normals;
    const int side = (int)clamp(CANDIDATES_EACH_WAY * wanted, 24, 120);
    const Surface *surface = parts->surface;
    SurfacePoints points = {0};
    if (surface != NULL && surface->graph && !surface->polar && parts->object->where == NULL) {
        add_of_shape(task, &points, parts, wanted, box);
        return points;
    }
    for (const Part *part = parts; part < parts + count; part++) {
        if (part->locus != NULL) {
            add_of_locus(task, &points, figure, part, side, box);
        } else if (part->shape.tape != NULL) {
            add_of_shape(task, &points, part, side, box);
        } else {
            add_of_polygon(task, &points, part->polygon, side, box);
        }
    }
    return choose_evenly(task, &points, (size_t)wanted * (size_t)wanted);
}
