/* Points, vectors, ranges and boxes. */
#ifndef RELIEF_BASE_GEOMETRY_H
#define RELIEF_BASE_GEOMETRY_H

#include <math.h>
#include <stdbool.h>

#define PI 3.14159265358979323846

typedef struct {
    double x, y;
} Point;

typedef struct {
    double x, y, z;
} Vec3;

typedef struct {
    double low, high;
} Range;

typedef struct {
    Range x, y;
} Rect;

typedef struct {
    Range x, y, z;
} Box;

/* Unlike fmin and fmax these compile to one instruction. With a NaN they return `b`. */
static inline double lesser(double a, double b) {
    return a < b ? a : b;
}

static inline double greater(double a, double b) {
    return a > b ? a : b;
}

static inline double clamp(double value, double low, double high) {
    return lesser(greater(value, low), high);
}

static inline double mix(double a, double b, double share) {
    return a + share * (b - a);
}

static inline Point point_add(Point a, Point b) {
    return (Point){a.x + b.x, a.y + b.y};
}

static inline Point point_sub(Point a, Point b) {
    return (Point){a.x - b.x, a.y - b.y};
}

static inline Point point_scale(Point a, double factor) {
    return (Point){a.x * factor, a.y * factor};
}

static inline Point point_mix(Point a, Point b, double share) {
    return (Point){mix(a.x, b.x, share), mix(a.y, b.y, share)};
}

static inline bool point_is_finite(Point point) {
    return isfinite(point.x) && isfinite(point.y);
}

static inline double point_dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}

static inline double point_cross(Point a, Point b) {
    return a.x * b.y - a.y * b.x;
}

static inline double point_length(Point a) {
    return sqrt(point_dot(a, a));
}

static inline double point_distance(Point a, Point b) {
    return point_length(point_sub(a, b));
}

/* The zero vector stays zero. */
static inline Point point_unit(Point a) {
    const double length = point_length(a);
    return length > 0 ? point_scale(a, 1 / length) : a;
}

static inline Vec3 vec_add(Vec3 a, Vec3 b) {
    return (Vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline Vec3 vec_sub(Vec3 a, Vec3 b) {
    return (Vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline Vec3 vec_scale(Vec3 a, double factor) {
    return (Vec3){a.x * factor, a.y * factor, a.z * factor};
}

/* Part by part. */
static inline Vec3 vec_over(Vec3 a, Vec3 by) {
    return (Vec3){a.x / by.x, a.y / by.y, a.z / by.z};
}

static inline Vec3 vec_mix(Vec3 a, Vec3 b, double share) {
    return (Vec3){mix(a.x, b.x, share), mix(a.y, b.y, share), mix(a.z, b.z, share)};
}

static inline double vec_dot(Vec3 a, Vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Vec3 vec_cross(Vec3 a, Vec3 b) {
    return (Vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double vec_length(Vec3 a) {
    return sqrt(vec_dot(a, a));
}

static inline double vec_distance(Vec3 a, Vec3 b) {
    return vec_length(vec_sub(a, b));
}

/* The zero vector stays zero. */
static inline Vec3 vec_unit(Vec3 a) {
    const double length = vec_length(a);
    return length > 0 ? vec_scale(a, 1 / length) : a;
}

static inline Point vec_xy(Vec3 a) {
    return (Point){a.x, a.y};
}

static inline Range range_empty(void) {
    return (Range){INFINITY, -INFINITY};
}

static inline double range_width(Range range) {
    return range.high - range.low;
}

static inline double range_at(Range range, double share) {
    return mix(range.low, range.high, share);
}

static inline bool range_holds(Range range, double value) {
    return value >= range.low && value <= range.high;
}

static inline bool range_meets(Range a, Range b) {
    return a.low <= b.high && b.low <= a.high;
}

/* A NaN leaves the range as it is. */
static inline Range range_with(Range range, double value) {
    return (Range){lesser(value, range.low), greater(value, range.high)};
}

static inline Range range_padded(Range range, double margin) {
    return (Range){range.low - margin, range.high + margin};
}

static inline Rect rect_empty(void) {
    return (Rect){range_empty(), range_empty()};
}

static inline Rect rect_with(Rect rect, Point point) {
    return (Rect){range_with(rect.x, point.x), range_with(rect.y, point.y)};
}

static inline Range range_union(Range a, Range b) {
    return (Range){lesser(a.low, b.low), greater(a.high, b.high)};
}

static inline Rect rect_union(Rect a, Rect b) {
    return (Rect){range_union(a.x, b.x), range_union(a.y, b.y)};
}

static inline Rect rect_padded(Rect rect, double margin) {
    return (Rect){range_padded(rect.x, margin), range_padded(rect.y, margin)};
}

static inline bool rect_holds(Rect rect, Point point) {
    return range_holds(rect.x, point.x) && range_holds(rect.y, point.y);
}

static inline bool rect_meets(Rect a, Rect b) {
    return range_meets(a.x, b.x) && range_meets(a.y, b.y);
}

static inline Box box_empty(void) {
    return (Box){range_empty(), range_empty(), range_empty()};
}

static inline Box box_all(void) {
    return (Box){{-INFINITY, INFINITY}, {-INFINITY, INFINITY}, {-INFINITY, INFINITY}};
}

static inline Box box_with(Box box, Vec3 point) {
    return (Box){range_with(box.x, point.x), range_with(box.y, point.y),
                 range_with(box.z, point.z)};
}

static inline Box box_union(Box a, Box b) {
    return (Box){range_union(a.x, b.x), range_union(a.y, b.y), range_union(a.z, b.z)};
}

static inline Range range_shared(Range a, Range b) {
    return (Range){greater(a.low, b.low), lesser(a.high, b.high)};
}

static inline Box box_shared(Box a, Box b) {
    return (Box){range_shared(a.x, b.x), range_shared(a.y, b.y), range_shared(a.z, b.z)};
}

static inline bool box_is_empty(Box box) {
    return !(box.x.low <= box.x.high && box.y.low <= box.y.high && box.z.low <= box.z.high);
}

static inline double box_longest_side(Box box) {
    return greater(greater(range_width(box.x), range_width(box.y)), range_width(box.z));
}

static inline Box box_padded(Box box, Vec3 margins) {
    return (Box){range_padded(box.x, margins.x), range_padded(box.y, margins.y),
                 range_padded(box.z, margins.z)};
}

static inline bool box_holds(Box box, Vec3 point) {
    return range_holds(box.x, point.x) && range_holds(box.y, point.y) &&
           range_holds(box.z, point.z);
}

static inline bool box_meets(Box a, Box b) {
    return range_meets(a.x, b.x) && range_meets(a.y, b.y) && range_meets(a.z, b.z);
}

static inline Vec3 box_centre(Box box) {
    return (Vec3){range_at(box.x, 0.5), range_at(box.y, 0.5), range_at(box.z, 0.5)};
}

/* Axes are numbered 0, 1, 2 for x, y, z. */
static inline Vec3 vec_axis(int axis) {
    return (Vec3){axis == 0, axis == 1, axis == 2};
}

static inline double point_part(Point point, int axis) {
    return axis == 0 ? point.x : point.y;
}

static inline double vec_part(Vec3 a, int axis) {
    return axis == 2 ? a.z : point_part(vec_xy(a), axis);
}

static inline Range rect_range(Rect rect, int axis) {
    return axis == 0 ? rect.x : rect.y;
}

static inline Range box_range(Box box, int axis) {
    return axis == 2 ? box.z : rect_range((Rect){box.x, box.y}, axis);
}

static inline Range *box_axis(Box *box, int axis) {
    if (axis == 2) return &box->z;
    return axis == 0 ? &box->x : &box->y;
}

static inline Point point_on_axis(int axis, double along, double across) {
    return axis == 0 ? (Point){along, across} : (Point){across, along};
}

static inline Point rect_clamp(Rect rect, Point point) {
    return (Point){clamp(point.x, rect.x.low, rect.x.high),
                   clamp(point.y, rect.y.low, rect.y.high)};
}

/* The distance from a point to the segment from a to b. */
static inline double vec_off_segment(Vec3 point, Vec3 a, Vec3 b) {
    const Vec3 chord = vec_sub(b, a);
    const double share = vec_dot(vec_sub(point, a), chord) / vec_dot(chord, chord);
    return vec_distance(point, vec_mix(a, b, clamp(share, 0, 1)));
}

/* The multiples of two vectors whose sum is nearest to `wanted`. */
static inline Point step_in_plane(const Vec3 along[2], Vec3 wanted) {
    const Vec3 normal = vec_cross(along[0], along[1]);
    const double area = vec_dot(normal, normal);
    return (Point){vec_dot(vec_cross(wanted, along[1]), normal) / area,
                   vec_dot(vec_cross(along[0], wanted), normal) / area};
}

/* Corner 0 to 7: bits 0, 1 and 2 pick the high end of x, y and z. */
static inline Vec3 box_corner(Box box, unsigned corner) {
    return (Vec3){corner & 1U ? box.x.high : box.x.low, corner & 2U ? box.y.high : box.y.low,
                  corner & 4U ? box.z.high : box.z.low};
}

#endif
