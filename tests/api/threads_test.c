/* Handles on several threads at once. CI runs this under ThreadSanitizer too. */
#include "relief.h"
#include "support/suite.h"

#include <pthread.h>
#include <string.h>

enum { THREADS = 4 };

typedef struct {
    Relief *relief;
    const char *bytes;
    size_t size;
} Drawn;

static void *draw(void *context) {
    Drawn *drawn = context;
    drawn->relief = relief_new(RELIEF_3D);
    relief_set(drawn->relief, "surface", "gamma(z)");
    relief_set(drawn->relief, "color", "phase");
    relief_set(drawn->relief, "mesh", "6");
    relief_set(drawn->relief, "title", "auto");
    relief_render(drawn->relief, &drawn->bytes, &drawn->size);
    return NULL;
}

static void threads_draw_what_one_draws(Task *task) {
    (void)task;
    Drawn drawn[THREADS + 1];
    pthread_t threads[THREADS];
    for (size_t i = 0; i < THREADS; i++) {
        CU_ASSERT_EQUAL_FATAL(pthread_create(&threads[i], NULL, draw, &drawn[i]), 0);
    }
    for (size_t i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
    }
    Drawn *alone = &drawn[THREADS];
    draw(alone);
    for (size_t i = 0; i <= THREADS; i++) {
        CU_ASSERT(alone->size > 0 && drawn[i].size == alone->size &&
                  memcmp(drawn[i].bytes, alone->bytes, alone->size) == 0);
        relief_free(drawn[i].relief);
    }
}

int main(void) {
    const Test tests[] = {TEST(threads_draw_what_one_draws)};
    return suite_run("threads", tests, COUNT(tests));
}
