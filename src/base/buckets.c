#include "base/buckets.h"

#include <string.h>

enum { MOST_ACROSS = 2048, BUCKETS_PER_ITEM = 4, MOST_ENTRIES_PER_ITEM = 24 };

typedef struct {
    const char *bytes;
    size_t count, stride;
} Items;

static Rect rect_of(Items items, size_t index) {
    Rect rect;
    memcpy(&rect, items.bytes + index * items.stride, sizeof rect);
    return rect;
}

static void set_size(Buckets *buckets, double columns, double rows) {
    buckets->columns = (int)clamp(columns, 1, MOST_ACROSS);
    buckets->rows = (int)clamp(rows, 1, MOST_ACROSS);
    buckets->per_unit = (Point){buckets->columns / greater(range_width(buckets->area.x), 1e-300),
                                buckets->rows / greater(range_width(buckets->area.y), 1e-300)};
}

/* Buckets about as large as the mean item, unless that makes too many. */
static void choose_size(Buckets *buckets, Items items) {
    Point total = {1e-300, 1e-300};
    for (size_t i = 0; i < items.count; i++) {
        const Rect rect = rect_of(items, i);
        buckets->area = rect_with(buckets->area, (Point){rect.x.low, rect.y.low});
        buckets->area = rect_with(buckets->area, (Point){rect.x.high, rect.y.high});
        total = point_add(total, (Point){range_width(rect.x), range_width(rect.y)});
    }
    const double count = (double)items.count;
    const double columns = clamp(range_width(buckets->area.x) * count / total.x, 1, MOST_ACROSS);
    const double rows = clamp(range_width(buckets->area.y) * count / total.y, 1, MOST_ACROSS);
    const double shrink = lesser(sqrt(BUCKETS_PER_ITEM * count / (columns * rows)), 1);
    set_size(buckets, columns * shrink, rows * shrink);
}

static size_t count_entries(const Buckets *buckets, Items items) {
    size_t total = 0;
    for (size_t i = 0; i < items.count; i++) {
        const BucketBlock block = buckets_over(buckets, rect_of(items, i));
        total += (size_t)(block.last_column - block.first_column + 1) *
                 (size_t)(block.last_row - block.first_row + 1);
    }
    return total;
}

/* Counts into `starts`; or, with `store`, counts them down again and stores the entries. */
static void spread(Buckets *buckets, Items items, bool store) {
    for (size_t i = items.count; i-- > 0;) {
        const BucketBlock block = buckets_over(buckets, rect_of(items, i));
        for (int row = block.first_row; row <= block.last_row; row++) {
            Index *starts = &buckets->starts.items[(size_t)row * (size_t)buckets->columns];
            for (int column = block.first_column; column <= block.last_column; column++) {
                if (store) {
                    buckets->entries.items[--starts[column]] = (Index)i;
                } else {
                    starts[column]++;
                }
            }
        }
    }
}

Buckets buckets_new(Task *task, const void *items, size_t count, size_t stride) {
    const Items all = {items, count, stride};
    Buckets buckets = {.area = rect_empty()};
    choose_size(&buckets, all);
    size_t entries = count_entries(&buckets, all);
    while (entries > MOST_ENTRIES_PER_ITEM * count) { /* ends at one bucket, if not before */
        set_size(&buckets, buckets.columns / 2.0, buckets.rows / 2.0);
        entries = count_entries(&buckets, all);
    }
    const size_t size = (size_t)buckets.columns * (size_t)buckets.rows;
    RESERVE(task, &buckets.starts, size + 1);
    RESERVE(task, &buckets.entries, entries + 1);
    memset(buckets.starts.items, 0, (size + 1) * sizeof(Index));
    spread(&buckets, all, false);
    for (size_t i = 1; i <= size; i++) {
        buckets.starts.items[i] += buckets.starts.items[i - 1];
    }
    spread(&buckets, all, true);
    return buckets;
}

void buckets_free(Task *task, Buckets *buckets) {
    ARRAY_FREE(task, &buckets->starts);
    ARRAY_FREE(task, &buckets->entries);
}
