/* The convex hull of points in the plane. */
#ifndef RELIEF_DATA_INTERPOLATE_HULL_H
#define RELIEF_DATA_INTERPOLATE_HULL_H

#include "base/geometry.h"
#include "base/task.h"

typedef ARRAY(Point) HullChain;

/* Its lower and its upper chain, each with ascending x. */
typedef struct {
    HullChain chains[2];
} ConvexHull;

typedef enum { HULL_OUTSIDE, HULL_ACROSS, HULL_INSIDE } HullRelation;

/* Of the x and y of points that are sorted by x and then by y, and have at least two values of x.
 * They should span about the unit square: a point within 1e-12 of the hull counts as in it. */
ConvexHull hull_of(Task *task, const Vec3 *points, size_t count);

double hull_area(const ConvexHull *hull);
bool hull_holds(const ConvexHull *hull, Point point);
HullRelation hull_relation(const ConvexHull *hull, Rect box);

#endif
