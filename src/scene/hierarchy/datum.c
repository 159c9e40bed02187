#include "scene/hierarchy/datum.h"

/* A facet's part of the surface lies over `area`, within `margin` in z of a plane. */
typedef struct {
    Rect area;
    Vec3 middle;
    Point slopes;
    double margin;
} FacetPlane;

static double plane_height(const FacetPlane *plane, Point place) {
    return plane->middle.z + point_dot(plane->slopes, point_sub(place, vec_xy(plane->middle)));
}

static FacetPlane plane_of(const Body *body, const Facets *facets, const Facet *facet) {
    FacetPlane plane = {.area = rect_empty()};
    const Vec3 first = facet_corner(facets, facet, 0)->world;
    Vec3 normal = {0, 0, 0};
    for (Index i = 0; i < facet->count; i++) {
        const Vec3 corner = facet_corner(facets, facet, i)->world;
        const Vec3 next = facet_corner(facets, facet, (i + 1) % facet->count)->world;
        plane.area = rect_with(plane.area, vec_xy(corner));
        plane.middle = vec_add(plane.middle, vec_scale(corner, 1.0 / facet->count));
        normal = vec_add(normal, vec_cross(vec_sub(corner, first), vec_sub(next, first)));
    }
    plane.slopes = (Point){-normal.x / normal.z, -normal.y / normal.z};
    for (Index i = 0; i < facet->count; i++) {
        const Vec3 corner = facet_corner(facets, facet, i)->world;
        plane.margin = greater(plane.margin, fabs(corner.z - plane_height(&plane, vec_xy(corner))));
    }
    const Vec3 slack = camera_lengths(body->setting.camera,
                                      facet->slack + touching_distance(body->setting.tolerance));
    plane.margin += vec_length((Vec3){slack.x * plane.slopes.x, slack.y * plane.slopes.y, slack.z});
    plane.area = (Rect){range_padded(plane.area.x, slack.x), range_padded(plane.area.y, slack.y)};
    return plane;
}

/* In cells. */
static double place_in(Range range, double value) {
    return clamp((value - range.low) / range_width(range) * DATUM_CELLS, 0, DATUM_CELLS);
}

static Point node_at(const DatumSurface *datum, int column, int row) {
    return (Point){range_at(datum->area.x, (double)column / DATUM_CELLS),
                   range_at(datum->area.y, (double)row / DATUM_CELLS)};
}

static BucketBlock nodes_around(const DatumSurface *datum, Rect area) {
    return (BucketBlock){
        (int)place_in(datum->area.x, area.x.low), (int)ceil(place_in(datum->area.x, area.x.high)),
        (int)place_in(datum->area.y, area.y.low), (int)ceil(place_in(datum->area.y, area.y.high))};
}

double height_over_datum(const DatumSurface *datum, Vec3 world) {
    const Point place = {place_in(datum->area.x, world.x), place_in(datum->area.y, world.y)};
    const int column = (int)lesser(place.x, DATUM_CELLS - 1);
    const int row = (int)lesser(place.y, DATUM_CELLS - 1);
    const double *low = &datum->heights[row][column];
    const double *high = &datum->heights[row + 1][column];
    return world.z - mix(mix(low[0], low[1], place.x - column),
                         mix(high[0], high[1], place.x - column), place.y - row);
}

static Range climb_of(const DatumSurface *datum, Vec3 eye) {
    const Point cells = {eye.x / range_width(datum->area.x) * DATUM_CELLS,
                         eye.y / range_width(datum->area.y) * DATUM_CELLS};
    Range along_x = {0, 0};
    Range along_y = {0, 0};
    for (int i = 0; i <= DATUM_CELLS; i++) {
        for (int k = 0; k < DATUM_CELLS; k++) {
            along_x =
                range_with(along_x, (datum->heights[i][k + 1] - datum->heights[i][k]) * cells.x);
            along_y =
                range_with(along_y, (datum->heights[k + 1][i] - datum->heights[k][i]) * cells.y);
        }
    }
    return (Range){eye.z - along_x.high - along_y.high, eye.z - along_x.low - along_y.low};
}

/* Each node takes its height from the facet whose middle is nearest. */
static void follow_plane(DatumSurface *datum, const FacetPlane *plane, double *distances) {
    const BucketBlock nodes = nodes_around(datum, plane->area);
    for (int row = nodes.first_row; row <= nodes.last_row; row++) {
        for (int column = nodes.first_column; column <= nodes.last_column; column++) {
            const Point node = node_at(datum, column, row);
            const double distance = point_distance(node, vec_xy(plane->middle));
            double *least = &distances[row * (DATUM_CELLS + 1) + column];
            if (*least > 0 && *least <= distance) continue;
            *least = distance;
            datum->heights[row][column] = plane_height(plane, node);
        }
    }
}

const DatumSurface *datum_new(Body *model) {
    Task *task = model->setting.task;
    DatumSurface *datum = NEW(task, DatumSurface, 1);
    double *distances = NEW(task, double, sizeof datum->heights / sizeof(double));
    const Facets facets = model->kind->facets(model);
    datum->area = (Rect){model->bounds.x, model->bounds.y};
    for (size_t i = 0; i < facets.count; i++) {
        const FacetPlane plane = plane_of(model, &facets, &facets.list[i]);
        if (isfinite(plane.margin)) follow_plane(datum, &plane, distances);
    }
    datum->climb = climb_of(datum, camera_world_direction(model->setting.camera, (Vec3){0, 0, 1}));
    return datum;
}

/* A plane less the datum is bilinear in each cell, so its extremes over a rectangle are on the grid
 * of the cells' sides and the rectangle's own. */
static Range heights_of_plane(const DatumSurface *datum, const FacetPlane *plane) {
    const BucketBlock nodes = nodes_around(datum, plane->area);
    Range heights = range_empty();
    for (int row = nodes.first_row - 1; row <= nodes.last_row + 1; row++) {
        for (int column = nodes.first_column - 1; column <= nodes.last_column + 1; column++) {
            Point at = rect_clamp(plane->area, node_at(datum, column, row));
            if (column < nodes.first_column) at.x = plane->area.x.low;
            if (column > nodes.last_column) at.x = plane->area.x.high;
            if (row < nodes.first_row) at.y = plane->area.y.low;
            if (row > nodes.last_row) at.y = plane->area.y.high;
            heights = range_with(
                heights, height_over_datum(datum, (Vec3){at.x, at.y, plane_height(plane, at)}));
        }
    }
    return range_padded(heights, plane->margin);
}

Range heights_over_datum(const DatumSurface *datum, Body *body) {
    const Facets facets = body->kind->facets(body);
    Range heights = range_empty();
    for (size_t i = 0; i < facets.count; i++) {
        const FacetPlane plane = plane_of(body, &facets, &facets.list[i]);
        if (!isfinite(plane.margin)) return box_all().z;
        heights = range_union(heights, heights_of_plane(datum, &plane));
    }
    return facets.count > 0 ? heights : box_all().z;
}
