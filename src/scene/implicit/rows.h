/* Slices a shell for its fill. Between two outlines on a level line each sheet is smooth, so one
 * sight line finds the sheets, and Newton's method follows each to both ends. */
#ifndef RELIEF_SCENE_IMPLICIT_ROWS_H
#define RELIEF_SCENE_IMPLICIT_ROWS_H

#include "scene/implicit/shell.h"
#include "scene/slicer.h"
#include "scene/strand.h"

/* Of an opaque shell only the nearest sheet is sliced. */
Slicer *shell_slicer(Shell *shell, const Strands *outlines, Shader shader, bool opaque);

#endif
