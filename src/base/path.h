/* Outlines made of lines and cubic Bézier curves, in pt with y upward. */
#ifndef RELIEF_BASE_PATH_H
#define RELIEF_BASE_PATH_H

#include "base/geometry.h"
#include "base/task.h"

typedef enum { PATH_MOVE, PATH_LINE, PATH_CUBIC, PATH_CLOSE } PathVerb;

/* Only a cubic uses its controls. */
typedef struct {
    PathVerb verb;
    Point control[2], end;
} PathStep;

typedef ARRAY(PathStep) Path;

static inline void path_move(Task *task, Path *path, Point to) {
    PUSH(task, path, (PathStep){.verb = PATH_MOVE, .end = to});
}

static inline void path_line(Task *task, Path *path, Point to) {
    PUSH(task, path, (PathStep){.verb = PATH_LINE, .end = to});
}

static inline void path_cubic(Task *task, Path *path, Point first, Point second, Point to) {
    PUSH(task, path, (PathStep){PATH_CUBIC, {first, second}, to});
}

static inline void path_close(Task *task, Path *path) {
    PUSH(task, path, (PathStep){.verb = PATH_CLOSE});
}

#endif
