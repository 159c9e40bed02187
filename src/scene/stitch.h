/* Joins strands that run on into one another, as they do across seams and harmless breaks. */
#ifndef RELIEF_SCENE_STITCH_H
#define RELIEF_SCENE_STITCH_H

#include "scene/strand.h"

#define STITCH_ANGLE 0.5 /* radians; the usual limit */

/* Joins the end of one strand to the start of another of its kind, where they lie within the
 * tolerance and turn by less than `angle` radians. */
void stitch_strands(const TraceSetting *setting, Strands *strands, double angle);

#endif
