#include "base/task.h"

#include <stdalign.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct Block {
    alignas(max_align_t) Block *next;
    Block *previous;
};

enum {
    CHUNK_SIZE = 32 * 1024,
    LARGEST_SHARED = 2048, /* anything larger gets a block of its own */
    FIRST_CAPACITY = 16,
    MOST_WARNINGS = 100,
};

Status task_run(Task *task, void (*body)(Task *task, void *context), void *context) {
    jmp_buf way_out;
    jmp_buf *const outer = task->way_out;
    task->way_out = &way_out;
    if (setjmp(way_out) == 0) {
        body(task, context);
        task->status = STATUS_OK;
    }
    task->way_out = outer;
    return task->status;
}

void task_release(Task *task) {
    for (Block *block = task->blocks, *next = NULL; block != NULL; block = next) {
        next = block->next;
        free(block);
    }
    *task = (Task){0};
}

static void set_message(Task *task, Status status, const char *format, va_list arguments) {
    char message[MESSAGE_SIZE] = "";
    (void)vsnprintf(message, sizeof message, format, arguments);
    memcpy(task->message, message, sizeof message);
    task->status = status;
}

void task_reject(Task *task, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    set_message(task, STATUS_BAD_INPUT, format, arguments);
    va_end(arguments);
    longjmp(*task->way_out, 1);
}

void task_fail(Task *task, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    set_message(task, STATUS_FAILED, format, arguments);
    va_end(arguments);
    longjmp(*task->way_out, 1);
}

void task_warn(Task *task, const char *format, ...) {
    char warning[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(warning, sizeof warning, format, arguments);
    va_end(arguments);
    if (task->warnings.count >= MOST_WARNINGS) return;
    for (size_t i = 0; i < task->warnings.count; i++) {
        if (strcmp(task->warnings.items[i], warning) == 0) return;
    }
    const char *copy = task_format(task, "%s", warning);
    PUSH(task, &task->warnings, copy);
}

static size_t checked_size(Task *task, size_t count, size_t size) {
    if (size != 0 && count > SIZE_MAX / 4 / size) task_fail(task, "out of memory");
    return count * size;
}

/* Resizes a block, or makes one from NULL. On failure the old block stays in the list. */
static void *resize_block(Task *task, Block *old, size_t bytes) {
    const Block links = old != NULL ? *old : (Block){.next = task->blocks};
    Block *block = realloc(old, sizeof(Block) + bytes);
    if (block == NULL) task_fail(task, "out of memory");
    *block = links;
    if (links.next != NULL) links.next->previous = block;
    *(links.previous != NULL ? &links.previous->next : &task->blocks) = block;
    return block + 1;
}

void *task_alloc(Task *task, size_t count, size_t size) {
    const size_t unit = alignof(max_align_t);
    const size_t bytes = (checked_size(task, count, size) + unit - 1) / unit * unit;
    if (bytes > LARGEST_SHARED) return memset(resize_block(task, NULL, bytes), 0, bytes);
    if (task->spare == NULL || bytes > task->spare_size) {
        task->spare = resize_block(task, NULL, CHUNK_SIZE);
        task->spare_size = CHUNK_SIZE;
    }
    void *memory = task->spare;
    task->spare += bytes;
    task->spare_size -= bytes;
    return memset(memory, 0, bytes);
}

char *task_format(Task *task, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length < 0) task_fail(task, "a text is too long");
    char *text = NEW(task, char, (size_t)length + 1);
    va_start(arguments, format);
    (void)vsnprintf(text, (size_t)length + 1, format, arguments);
    va_end(arguments);
    return text;
}

void *task_grow(Task *task, void *items, size_t *capacity, size_t wanted, size_t size) {
    size_t grown = *capacity > 0 ? 2 * *capacity : FIRST_CAPACITY;
    if (grown < wanted) grown = wanted;
    Block *old = items != NULL ? (Block *)items - 1 : NULL;
    void *moved = resize_block(task, old, checked_size(task, grown, size));
    *capacity = grown;
    return moved;
}

void task_free_grown(Task *task, void *items) {
    if (items == NULL) return;
    Block *block = (Block *)items - 1;
    if (block->next != NULL) block->next->previous = block->previous;
    *(block->previous != NULL ? &block->previous->next : &task->blocks) = block->next;
    free(block);
}
