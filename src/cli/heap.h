#ifndef RELIEF_CLI_HEAP_H
#define RELIEF_CLI_HEAP_H

/* Tunes the C library's allocator for short runs and for batches. Only speed depends on it.
 * Returns a block to be freed at the end, or NULL. */
void *prepare_heap(void);

#endif
