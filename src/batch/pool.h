/* Does numbered jobs on several threads, and collects them, in order, on the calling one. */
#ifndef RELIEF_BATCH_POOL_H
#define RELIEF_BATCH_POOL_H

#include <stdbool.h>
#include <stddef.h>

enum {
    MOST_THREADS = 256,
    /* Job k + POOL_WINDOW starts only after job k is collected, so they may share their memory. */
    POOL_WINDOW = 512,
};

/* Neither function may jump out. */
typedef struct {
    void *context;
    void (*work)(void *context, size_t job);
    bool (*collect)(void *context, size_t job); /* false stops the pool */
} PoolCallbacks;

/* The calling thread is one of `threads`. If the system grants fewer, they do all the work.
 * After a stop, jobs that had started are finished, and not collected. */
void pool_run(PoolCallbacks callbacks, size_t jobs, size_t threads);

/* The cores that this process may use. */
size_t core_count(void);

#endif
