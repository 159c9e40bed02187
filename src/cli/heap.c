#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

#include "heap.h"

#include <stdint.h>
#include <stdlib.h>

#if defined(__GLIBC__) && defined(__linux__)
#include <malloc.h>
#include <sys/mman.h>

enum {
    HUGE_PAGE = 2 << 20,
    PREPARED = 12 * HUGE_PAGE,
    LARGE_BLOCK = 4 * HUGE_PAGE,
    MOST_KEPT = 16 * HUGE_PAGE
};

/* Left to itself, glibc hands a figure's memory back to the system and faults it in again for the
 * next one of a batch. And even for one figure, faulting in small pages takes a third of the time.
 */
void *prepare_heap(void) {
    (void)mallopt(M_MMAP_THRESHOLD, MOST_KEPT);
    (void)mallopt(M_TRIM_THRESHOLD, MOST_KEPT);
    (void)mallopt(M_TOP_PAD, HUGE_PAGE);
    char *room = malloc(PREPARED + HUGE_PAGE);
    (void)mallopt(M_MMAP_THRESHOLD, LARGE_BLOCK);
    if (room == NULL) return NULL;
    const size_t skip = HUGE_PAGE - (uintptr_t)room % HUGE_PAGE;
    (void)madvise(room + skip, PREPARED, MADV_HUGEPAGE);
    /* What is kept fills the heap up to the first huge page. */
    char *padding = realloc(room, skip);
    return padding != NULL ? padding : room;
}
#else
void *prepare_heap(void) {
    return NULL;
}
#endif
