#define _GNU_SOURCE

#include "batch/crew.h"

#include <pthread.h>
#include <sched.h>
#include <unistd.h>

/* As much as a main thread has; some systems give other threads a sixteenth of it. */
enum { STACK_BYTES = 8 << 20 };

typedef struct {
    Duties duties;
    pthread_mutex_t lock; /* guards what follows */
    pthread_cond_t changed;
    size_t jobs, started, handed_in;
    bool finished[CREW_WINDOW];
} Crew;

static bool may_start(const Crew *crew) {
    return crew->started < crew->jobs && crew->started - crew->handed_in < CREW_WINDOW;
}

/* This and the next are entered and left with the lock held. */
static void work_on_next(Crew *crew) {
    const size_t job = crew->started++;
    pthread_mutex_unlock(&crew->lock);
    crew->duties.work(crew->duties.context, job);
    pthread_mutex_lock(&crew->lock);
    crew->finished[job % CREW_WINDOW] = true;
    pthread_cond_broadcast(&crew->changed);
}

static void hand_in_next(Crew *crew) {
    const size_t job = crew->handed_in;
    pthread_mutex_unlock(&crew->lock);
    const bool goes_on = crew->duties.hand_in(crew->duties.context, job);
    pthread_mutex_lock(&crew->lock);
    crew->finished[job % CREW_WINDOW] = false;
    crew->handed_in++;
    if (!goes_on) crew->jobs = 0;
    pthread_cond_broadcast(&crew->changed);
}

static void *help(void *context) {
    Crew *crew = context;
    pthread_mutex_lock(&crew->lock);
    while (crew->started < crew->jobs) {
        if (may_start(crew)) {
            work_on_next(crew);
        } else {
            pthread_cond_wait(&crew->changed, &crew->lock);
        }
    }
    pthread_mutex_unlock(&crew->lock);
    return NULL;
}

static void lead(Crew *crew) {
    pthread_mutex_lock(&crew->lock);
    while (crew->handed_in < crew->jobs) {
        if (crew->finished[crew->handed_in % CREW_WINDOW]) {
            hand_in_next(crew);
        } else if (may_start(crew)) {
            work_on_next(crew);
        } else {
            pthread_cond_wait(&crew->changed, &crew->lock);
        }
    }
    pthread_mutex_unlock(&crew->lock);
}

void crew_run(Duties duties, size_t jobs, size_t threads) {
    Crew crew = {duties, PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER, .jobs = jobs};
    pthread_t helpers[MOST_THREADS];
    size_t count = 0;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) == 0) {
        pthread_attr_setstacksize(&attributes, STACK_BYTES);
        while (count + 1 < threads && count + 1 < jobs && count + 1 < MOST_THREADS &&
               pthread_create(&helpers[count], &attributes, help, &crew) == 0) {
            count++;
        }
        pthread_attr_destroy(&attributes);
    }
    lead(&crew);
    for (size_t i = 0; i < count; i++) {
        pthread_join(helpers[i], NULL);
    }
    pthread_cond_destroy(&crew.changed);
    pthread_mutex_destroy(&crew.lock);
}

size_t core_count(void) {
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return (size_t)CPU_COUNT(&allowed);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : 1;
}
