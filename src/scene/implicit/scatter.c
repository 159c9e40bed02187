#include "scene/implicit/scatter.h"

#define FACET_SIZES ((Range){6, 24}) /* pt */
#define FACET_SLACK 0.25             /* of a cell's size */
#define MOST_SPREAD 0.7              /* of the gradient in a cell, as a share of its size */
#define MOSTLY_UPRIGHT 0.3

static bool is_even(const Face *face, PlacedCell cell) {
    const Box gradient = cell_gradient(face, cell);
    return box_longest_side(gradient) < MOST_SPREAD * vec_length(box_centre(gradient));
}

static bool meets_another_face(const Shell *shell, const Face *face, Box box) {
    for (size_t i = 0; i < shell->faces.count; i++) {
        const Face *other = &shell->faces.items[i];
        if (other != face && scalar_on(&other->scalar, box).vanishes) return true;
    }
    return false;
}

FacePoints scatter_over(const Shell *shell, Face *face, Range sizes) {
    Task *task = shell->space.setting.task;
    FacePoints points = {0};
    PlacedCells stack = {0};
    face_root(shell, face, &stack);
    while (stack.count > 0 && !budget_is_gone(shell->space.setting.budget)) {
        const PlacedCell cell = stack.items[--stack.count];
        FacePoint point = {.at = box_centre(cell.box), .size = box_longest_side(cell.box)};
        if (!box_meets(cell.box, shell->space.limits)) continue;
        if (point.size > sizes.high ||
            (point.size > sizes.low &&
             (!is_even(face, cell) || meets_another_face(shell, face, cell.box)))) {
            face_halves(shell, face, cell, &stack);
        } else if (scalar_project(&face->scalar, &point.at, &point.normal, shell->probe) &&
                   vec_distance(point.at, box_centre(cell.box)) < point.size) {
            point.real = shell_side_at(shell, face, point.at, point.normal, shell->probe) != 0;
            PUSH(task, &points, point);
        }
    }
    ARRAY_FREE(task, &stack);
    return points;
}

void orient_face(Face *face, const FacePoints *points) {
    Vec3 centre = {0, 0, 0};
    Vec3 normals = {0, 0, 0};
    double flux = 0;
    double count = 0;
    for (const FacePoint *point = points->items; point < ARRAY_END(points); point++) {
        if (!point->real) continue;
        centre = vec_add(centre, point->at);
        normals = vec_add(normals, point->normal);
        flux += vec_dot(point->normal, point->at);
        count++;
    }
    if (scalar_is_linear(&face->scalar)) {
        normals = vec_unit(face->scalar.quadric.linear);
        count = 1;
    }
    if (count == 0) return;
    double sign = flux - vec_dot(normals, centre) / count;
    if (fabs(sign) < count) sign = vec_dot(normals, face->scalar.space->eye);
    if (fabs(normals.z) > MOSTLY_UPRIGHT * count) sign = normals.z;
    face->outward = sign >= 0 ? 1 : -1;
}

typedef struct {
    ARRAY(Sample) samples;
    ARRAY(Corner) corners;
    ARRAY(Facet) list;
} FacetArrays;

static void add_square(const BoxSpace *space, FacetArrays *arrays, const FacePoint *point,
                       size_t face) {
    Task *task = space->setting.task;
    const Vec3 normal = point->normal;
    const Vec3 first =
        vec_unit(vec_cross(normal, fabs(normal.z) < 0.7 ? vec_axis(2) : vec_axis(0)));
    const Vec3 arms[] = {first, vec_cross(normal, first)};
    PUSH(task, &arrays->list,
         (Facet){(Index)arrays->corners.count, 4, 0, (float)(FACET_SLACK * point->size)});
    for (int i = 0; i < 4; i++) {
        const Vec3 corner =
            vec_add(point->at, vec_scale(arms[i % 2], i < 2 ? point->size : -point->size));
        PUSH(task, &arrays->corners, (Corner){(Index)arrays->samples.count, SIDE_INNER});
        PUSH(task, &arrays->samples,
             (Sample){.at = space_to_view(space, corner),
                      .normal = space_to_view(space, normal),
                      .piece = face});
    }
}

Facets shell_facets(Shell *shell) {
    FacetArrays arrays = {0};
    for (size_t face = 0; face < shell->faces.count; face++) {
        if (!shell->faces.items[face].drawn) continue;
        FacePoints points = scatter_over(shell, &shell->faces.items[face], FACET_SIZES);
        for (size_t i = 0; i < points.count; i++) {
            add_square(&shell->space, &arrays, &points.items[i], face);
        }
        ARRAY_FREE(shell->space.setting.task, &points);
    }
    return (Facets){arrays.samples.items, arrays.corners.items, arrays.list.items,
                    arrays.list.count};
}
