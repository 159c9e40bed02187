#include "batch/pool.h"
#include "support/suite.h"

#include <stdatomic.h>
#include <stdint.h>

typedef struct {
    size_t results[POOL_WINDOW];
    atomic_size_t worked;
    size_t collected, last;
    bool in_order;
} Squares;

static void square(void *context, size_t job) {
    Squares *squares = context;
    squares->results[job % POOL_WINDOW] = job * job;
    squares->worked++;
}

static bool take_square(void *context, size_t job) {
    Squares *squares = context;
    const bool right =
        job == squares->collected++ && squares->results[job % POOL_WINDOW] == job * job;
    squares->in_order = squares->in_order && right;
    return job != squares->last;
}

static void jobs_come_back_once_and_in_order(Task *task) {
    (void)task;
    for (size_t threads = 1; threads <= 8; threads *= 2) {
        Squares squares = {.last = SIZE_MAX, .in_order = true};
        pool_run((PoolCallbacks){&squares, square, take_square}, 5000, threads);
        CU_ASSERT(squares.in_order && squares.collected == 5000 && squares.worked == 5000);
    }
}

static void a_stop_starts_nothing_beyond_the_window(Task *task) {
    (void)task;
    Squares squares = {.last = 9, .in_order = true};
    pool_run((PoolCallbacks){&squares, square, take_square}, 5000, 4);
    CU_ASSERT(squares.in_order && squares.collected == 10 && squares.worked <= 10 + POOL_WINDOW);
}

int main(void) {
    const Test tests[] = {TEST(jobs_come_back_once_and_in_order),
                          TEST(a_stop_starts_nothing_beyond_the_window)};
    return suite_run("pool", tests, COUNT(tests));
}
