/* Does numbered jobs on several threads, and hands them in, in order, on the calling one. */
#ifndef RELIEF_BATCH_CREW_H
#define RELIEF_BATCH_CREW_H

#include <stdbool.h>
#include <stddef.h>

enum {
    MOST_THREADS = 256,
    /* Job k + CREW_WINDOW starts only after job k is handed in, so they may share their memory. */
    CREW_WINDOW = 512,
};

/* Neither function may jump out. */
typedef struct {
    void *context;
    void (*work)(void *context, size_t job);
    bool (*hand_in)(void *context, size_t job); /* false stops the crew */
} Duties;

/* The calling thread is one of `threads`. If the system grants fewer, they do all the work.
 * After a stop, jobs that had started are finished, and not handed in. */
void crew_run(Duties duties, size_t jobs, size_t threads);

/* The cores that this process may use. */
size_t core_count(void);

#endif
