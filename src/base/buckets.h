/* Finds, among many rectangles, those near a place: a grid that lists each in every bucket that
 * it touches. */
#ifndef RELIEF_BASE_BUCKETS_H
#define RELIEF_BASE_BUCKETS_H

#include "base/geometry.h"
#include "base/table.h"

typedef struct {
    Rect area;
    Point per_unit;
    int columns, rows;
    ARRAY(Index) starts; /* of each bucket's entries, and the end of the last */
    ARRAY(Index) entries;
} Buckets;

/* A block of buckets; empty if a last is less than its first. */
typedef struct {
    int first_column, last_column, first_row, last_row;
} BucketBlock;

/* The items are `stride` bytes apart, and each starts with a finite Rect. */
Buckets buckets_new(Task *task, const void *items, size_t count, size_t stride);
void buckets_free(Task *task, Buckets *buckets);

static inline int buckets_column(const Buckets *buckets, double x) {
    return (int)clamp((x - buckets->area.x.low) * buckets->per_unit.x, 0, buckets->columns - 1);
}

static inline int buckets_row(const Buckets *buckets, double y) {
    return (int)clamp((y - buckets->area.y.low) * buckets->per_unit.y, 0, buckets->rows - 1);
}

static inline BucketBlock buckets_over(const Buckets *buckets, Rect rect) {
    if (!rect_meets(rect, buckets->area)) return (BucketBlock){0, -1, 0, -1};
    return (BucketBlock){buckets_column(buckets, rect.x.low), buckets_column(buckets, rect.x.high),
                         buckets_row(buckets, rect.y.low), buckets_row(buckets, rect.y.high)};
}

typedef struct {
    const Index *next, *end;
} Bucket;

static inline Bucket buckets_at(const Buckets *buckets, int column, int row) {
    const Index *start = &buckets->starts.items[row * buckets->columns + column];
    return (Bucket){buckets->entries.items + start[0], buckets->entries.items + start[1]};
}

static inline bool buckets_are_empty(const Buckets *buckets, BucketBlock block) {
    for (int row = block.first_row; row <= block.last_row; row++) {
        const Index *starts = &buckets->starts.items[row * buckets->columns];
        if (starts[block.first_column] != starts[block.last_column + 1]) return false;
    }
    return true;
}

/* Two rectangles that meet share several buckets. This is true for just one of them. */
static inline bool buckets_first_shared(const Buckets *buckets, int column, int row, Rect a,
                                        Rect b) {
    return buckets_column(buckets, greater(a.x.low, b.x.low)) == column &&
           buckets_row(buckets, greater(a.y.low, b.y.low)) == row;
}

#endif
