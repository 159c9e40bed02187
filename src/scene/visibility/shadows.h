/* Hides the parts of a strand that lie behind flat bodies, which can say exactly which those are.
 */
#ifndef RELIEF_SCENE_VISIBILITY_SHADOWS_H
#define RELIEF_SCENE_VISIBILITY_SHADOWS_H

#include "scene/visibility/spans.h"

/* Divides further the spans that cover a strand's knots. */
void cast_shadows(Divider *divider, const Knot *knots, Spans *spans);

#endif
