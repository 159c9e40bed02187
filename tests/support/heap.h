/* Stands in for malloc in the one test program that includes it, so that any allocation can be made
 * to fail, in every library. It needs glibc and a single thread. */
#ifndef TESTS_SUPPORT_HEAP_H
#define TESTS_SUPPORT_HEAP_H

#include <errno.h>
#include <malloc.h>
#include <stdbool.h>
#include <string.h>

/* A sanitizer allocates before it is ready to check. */
#define UNCHECKED __attribute__((no_sanitize("address", "thread", "undefined")))

// NOLINTBEGIN(bugprone-reserved-identifier, cppcoreguidelines-avoid-non-const-global-variables)
void *__libc_realloc(void *old, size_t size);
void *__libc_calloc(size_t count, size_t size);
void __libc_free(void *memory);
__attribute__((weak)) void *__interceptor_realloc(void *old, size_t size);
__attribute__((weak)) void *__interceptor_calloc(size_t count, size_t size);
__attribute__((weak)) void __interceptor_free(void *memory);

static volatile struct {
    long until_failure; /* counts down, and fails at 1; 0 for never */
    bool goes_on_failing, has_failed;
    long live;
} heap;
// NOLINTEND(bugprone-reserved-identifier, cppcoreguidelines-avoid-non-const-global-variables)

UNCHECKED static bool fails_now(void) {
    if (heap.until_failure == 0) return false;
    if (heap.until_failure > 1) return heap.until_failure-- == 0;
    heap.until_failure = heap.goes_on_failing ? 1 : 0;
    heap.has_failed = true;
    errno = ENOMEM;
    return true;
}

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name, misc-definitions-in-headers)
UNCHECKED void *realloc(void *old, size_t size) {
    if (fails_now()) return NULL;
    if (old == NULL) heap.live++;
    return (__interceptor_realloc != NULL ? __interceptor_realloc : __libc_realloc)(old, size);
}

UNCHECKED void *malloc(size_t size) {
    void *volatile none = NULL; /* or the compiler makes this a call of malloc */
    return realloc(none, size);
}

UNCHECKED void *calloc(size_t count, size_t size) {
    if (fails_now()) return NULL;
    heap.live++;
    return (__interceptor_calloc != NULL ? __interceptor_calloc : __libc_calloc)(count, size);
}

UNCHECKED void free(void *memory) {
    if (memory != NULL) heap.live--;
    /* Freed memory is spoilt, so that a library without a sanitizer cannot use it unnoticed. */
    if (memory != NULL && __interceptor_free == NULL) {
        memset(memory, 0xA5, malloc_usable_size(memory));
    }
    (__interceptor_free != NULL ? __interceptor_free : __libc_free)(memory);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name, misc-definitions-in-headers)

#endif
