/* Equations and solids as parts of a figure. */
#ifndef RELIEF_SCENE_MODEL_LOCI_H
#define RELIEF_SCENE_MODEL_LOCI_H

#include "scene/model/model.h"

/* Rejects an equation that holds all over. */
Part locus_part(Task *task, const Figure *figure, const Object *object);

/* The curves on a locus where the object's equation holds. */
Part locus_trace(Task *task, const Figure *figure, const Part *under, const Object *object);

/* A patch of the tangent plane at a point of a locus. */
Part locus_tangent_plane(Task *task, const Figure *figure, const Part *under, const Object *object,
                         Vec3 point);

/* Says that a locus has no points to draw, and why that may be. */
_Noreturn void reject_absent_locus(Task *task, const Part *part, bool within_ranges);

#endif
