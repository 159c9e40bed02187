/* Orthogonal distance fitting of an unbroken curve, which may have corners. */
#ifndef RELIEF_BEZIER_ORTHOGONAL_H
#define RELIEF_BEZIER_ORTHOGONAL_H

#include "bezier/method.h"

/* As method_draw, for a stretch whose parameters are known. */
void orthogonal_draw(Task *task, Path *path, const Stretch *stretch, Precision precision);

#endif
