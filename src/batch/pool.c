#define _GNU_SOURCE

#include "batch/pool.h"

#include <pthread.h>
#include <sched.h>
#include <unistd.h>

/* As much as a main thread has; some systems give other threads a sixteenth of it. */
enum { STACK_BYTES = 8 << 20 };

typedef struct {
    PoolCallbacks callbacks;
    pthread_mutex_t lock; /* guards what follows */
    pthread_cond_t changed;
    size_t jobs, started, collected;
    bool finished[POOL_WINDOW];
} ThreadPool;

static bool may_start(const ThreadPool *pool) {
    return pool->started < pool->jobs && pool->started - pool->collected < POOL_WINDOW;
}

/* This and the next are entered and left with the lock held. */
static void work_on_next(ThreadPool *pool) {
    const size_t job = pool->started++;
    pthread_mutex_unlock(&pool->lock);
    pool->callbacks.work(pool->callbacks.context, job);
    pthread_mutex_lock(&pool->lock);
    pool->finished[job % POOL_WINDOW] = true;
    pthread_cond_broadcast(&pool->changed);
}

static void collect_next(ThreadPool *pool) {
    const size_t job = pool->collected;
    pthread_mutex_unlock(&pool->lock);
    const bool goes_on = pool->callbacks.collect(pool->callbacks.context, job);
    pthread_mutex_lock(&pool->lock);
    pool->finished[job % POOL_WINDOW] = false;
    pool->collected++;
    if (!goes_on) pool->jobs = 0;
    pthread_cond_broadcast(&pool->changed);
}

static void *run_worker(void *context) {
    ThreadPool *pool = context;
    pthread_mutex_lock(&pool->lock);
    while (pool->started < pool->jobs) {
        if (may_start(pool)) {
            work_on_next(pool);
        } else {
            pthread_cond_wait(&pool->changed, &pool->lock);
        }
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

static void run_collector(ThreadPool *pool) {
    pthread_mutex_lock(&pool->lock);
    while (pool->collected < pool->jobs) {
        if (pool->finished[pool->collected % POOL_WINDOW]) {
            collect_next(pool);
        } else if (may_start(pool)) {
            work_on_next(pool);
        } else {
            pthread_cond_wait(&pool->changed, &pool->lock);
        }
    }
    pthread_mutex_unlock(&pool->lock);
}

void pool_run(PoolCallbacks callbacks, size_t jobs, size_t threads) {
    ThreadPool pool = {callbacks, PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER,
                       .jobs = jobs};
    pthread_t workers[MOST_THREADS];
    size_t count = 0;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) == 0) {
        pthread_attr_setstacksize(&attributes, STACK_BYTES);
        while (count + 1 < threads && count + 1 < jobs && count + 1 < MOST_THREADS &&
               pthread_create(&workers[count], &attributes, run_worker, &pool) == 0) {
            count++;
        }
        pthread_attr_destroy(&attributes);
    }
    run_collector(&pool);
    for (size_t i = 0; i < count; i++) {
        pthread_join(workers[i], NULL);
    }
    pthread_cond_destroy(&pool.changed);
    pthread_mutex_destroy(&pool.lock);
}

size_t core_count(void) {
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return (size_t)CPU_COUNT(&allowed);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : 1;
}
