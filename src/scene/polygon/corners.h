/* Polygons that are given by their corners in space, and need not be convex. */
#ifndef RELIEF_SCENE_POLYGON_CORNERS_H
#define RELIEF_SCENE_POLYGON_CORNERS_H

#include "scene/polygon/polygon.h"

/* Rejects, by `name`, corners that are too few, not in one plane, or whose sides cross. The corners
 * run anticlockwise in (u, v), as they do when seen from where along[0] x along[1] points. */
Polygon polygon_through(Task *task, const char *name, const Vec3 *corners, size_t count);

/* The polygon itself, or triangles whose inner sides are POLYGON_SHARED. */
Polygons convex_pieces(Task *task, const Polygon *polygon);

/* Its centroid if it is convex, and else that of its largest piece. */
Vec3 polygon_inner_point(Task *task, const Polygon *polygon);

/* The parallelogram at `corner` with two sides along these vectors, and its four sides drawn so. */
Polygon *parallelogram(Task *task, Vec3 corner, Vec3 first, Vec3 second,
                       const PolygonSide sides[4]);

#endif
