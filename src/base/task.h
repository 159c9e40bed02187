/* One call into the library: its memory, its warnings, and the way out when it fails.
 *
 * All memory belongs to the task and goes with it, so a failure can jump straight back to
 * task_run without a leak. Code that holds anything else (a file, a libharu document) releases
 * it before it fails, or works under a task_run of its own. */
#ifndef RELIEF_BASE_TASK_H
#define RELIEF_BASE_TASK_H

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* A growing array. All zero is empty. */
#define ARRAY(Type)                                                                                \
    struct {                                                                                       \
        Type *items; /* NOLINT(bugprone-macro-parentheses) */                                      \
        size_t count, capacity;                                                                    \
    }

/* Makes room for `total` items. Pointers into the array go stale. */
#define RESERVE(task, array, total)                                                                \
    ((total) > (array)->capacity || (array)->items == NULL                                         \
         ? (void)((array)->items = task_grow((task), (array)->items, &(array)->capacity, (total),  \
                                             sizeof((array)->items[0])))                           \
         : (void)0)

/* Appends a value, which may not read the array's count. */
#define PUSH(task, array, ...)                                                                     \
    (RESERVE((task), (array), (array)->count + 1),                                                 \
     (void)((array)->items[(array)->count] = __VA_ARGS__), (void)(array)->count++)

/* Returns an array's memory before the task ends. */
#define ARRAY_FREE(task, array)                                                                    \
    (task_free_grown((task), (array)->items), (array)->items = NULL,                               \
     (void)((array)->count = (array)->capacity = 0))

/* Just past the last item. An empty array may have no items to add zero to. */
#define ARRAY_END(array) ((array)->count > 0 ? (array)->items + (array)->count : (array)->items)

#define NEW(task, Type, count) ((Type *)task_alloc((task), (count), sizeof(Type)))

/* The values are the program's exit statuses. */
typedef enum { STATUS_OK = 0, STATUS_FAILED = 1, STATUS_BAD_INPUT = 2 } Status;

enum { MESSAGE_SIZE = 1024 };

typedef struct Block Block;

/* All zero is a new task. */
typedef struct {
    Block *blocks;
    char *spare; /* the unused end of the newest chunk */
    size_t spare_size;
    jmp_buf *way_out;
    Status status;
    char message[MESSAGE_SIZE];
    ARRAY(const char *) warnings;
} Task;

/* Calls `body`, and returns how it ended. Runs may nest. */
Status task_run(Task *task, void (*body)(Task *task, void *context), void *context);

/* Frees everything, and leaves a new task. */
void task_release(Task *task);

/* Ends the innermost run because the input is wrong. The arguments may include task->message. */
_Noreturn void task_reject(Task *task, const char *format, ...) PRINTF_LIKE(2);

/* Ends the innermost run for any other reason. */
_Noreturn void task_fail(Task *task, const char *format, ...) PRINTF_LIKE(2);

/* Records a warning, unless the same one is there. */
void task_warn(Task *task, const char *format, ...) PRINTF_LIKE(2);

/* Zeroed memory. Never NULL: without memory the task fails. */
void *task_alloc(Task *task, size_t count, size_t size) __attribute__((returns_nonnull));

char *task_format(Task *task, const char *format, ...) PRINTF_LIKE(2);

/* For the array macros. */
void *task_grow(Task *task, void *items, size_t *capacity, size_t wanted, size_t size)
    __attribute__((returns_nonnull));
void task_free_grown(Task *task, void *items);

#endif
