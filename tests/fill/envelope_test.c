/* The envelope of slices against sorting them at single places. */
#include "scene/fill/envelope.h"
#include "support/random.h"
#include "support/suite.h"

static Slice slice_between(Point from, Point to, Index paint) {
    return (Slice){{{.x = from.x, .depth = from.y}, {.x = to.x, .depth = to.y}}, paint};
}

static SliceParts parts_of(Task *task, const Slice *slices, size_t count) {
    SliceParts parts = {0};
    for (size_t i = 0; i < count; i++) {
        PUSH(task, &parts, whole_slice(&slices[i]));
    }
    return parts;
}

static const Slice *found_at(const Envelope *envelope, double x) {
    for (size_t i = 0; i < envelope->nearest.count; i++) {
        if (range_holds(envelope->nearest.items[i].x, x)) return envelope->nearest.items[i].slice;
    }
    return NULL;
}

static double depth_at(const Slice *slice, double x) {
    const double share = (x - slice->ends[0].x) / (slice->ends[1].x - slice->ends[0].x);
    return share < 0 || share > 1 ? NAN : mix(slice->ends[0].depth, slice->ends[1].depth, share);
}

/* The slice that has `rank` others in front of it. */
static const Slice *sorted_at(const Slice *slices, size_t count, double x, int rank) {
    for (size_t i = 0; i < count; i++) {
        int in_front = 0;
        for (size_t k = 0; k < count; k++) {
            in_front += depth_at(&slices[k], x) > depth_at(&slices[i], x);
        }
        if (in_front == rank && !isnan(depth_at(&slices[i], x))) return &slices[i];
    }
    return NULL;
}

static void peeling_finds_slices_in_the_order_of_depth(Task *task) {
    enum { MOST = 40 };
    Random random = {7};
    for (size_t count = 1; count <= MOST; count += 3) {
        Slice slices[MOST];
        for (size_t i = 0; i < count; i++) {
            const Point from = {random_between(&random, 0, 1e4), random_between(&random, -1, 1)};
            const Point to = {from.x + random_between(&random, 50, 5e3),
                              random_between(&random, -1, 1)};
            slices[i] = slice_between(from, to, 0);
        }
        SliceParts parts = parts_of(task, slices, count);
        Envelope envelope = {.task = task};
        for (int rank = 0; rank < 4; rank++) {
            envelope_find(&envelope, &parts);
            for (int x = 0; x < 15000; x += 131) {
                CU_ASSERT_PTR_EQUAL(found_at(&envelope, x), sorted_at(slices, count, x, rank));
            }
            envelope_peel(&envelope, &parts);
        }
    }
}

static void of_slices_that_coincide_the_later_paint_shows(Task *task) {
    const Slice slices[] = {slice_between((Point){0, 0}, (Point){3, 0.3}, 1),
                            slice_between((Point){1, 0.1}, (Point){7, 0.7}, 2),
                            slice_between((Point){2, 0.2}, (Point){9, 0.9}, 0)};
    const SliceParts parts = parts_of(task, slices, COUNT(slices));
    Envelope envelope = {.task = task};
    envelope_find(&envelope, &parts);
    CU_ASSERT_EQUAL(envelope.nearest.count, 3);
    CU_ASSERT_PTR_EQUAL(found_at(&envelope, 2.5), &slices[1]);
    CU_ASSERT_PTR_EQUAL(found_at(&envelope, 8), &slices[2]);
}

static double work_for_stack(Task *task, size_t count) {
    Slice *slices = NEW(task, Slice, count);
    for (size_t i = 0; i < count; i++) {
        const double shift = (double)i / (double)count;
        slices[i] =
            slice_between((Point){100 * shift, shift}, (Point){100 * shift + 200, shift}, 0);
    }
    const SliceParts parts = parts_of(task, slices, count);
    Envelope envelope = {.task = task};
    envelope_find(&envelope, &parts);
    CU_ASSERT_EQUAL(envelope.nearest.count, count);
    return envelope.work;
}

static void ten_times_the_stack_is_at_most_fifteen_times_the_work(Task *task) {
    CU_ASSERT(work_for_stack(task, 1000) < 15 * work_for_stack(task, 100));
}

int main(void) {
    const Test tests[] = {TEST(peeling_finds_slices_in_the_order_of_depth),
                          TEST(of_slices_that_coincide_the_later_paint_shows),
                          TEST(ten_times_the_stack_is_at_most_fifteen_times_the_work)};
    return suite_run("envelope", tests, COUNT(tests));
}
