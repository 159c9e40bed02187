/* What kind of surface some samples lie on, however it was written. */
#ifndef RELIEF_DRAW_VIEW_FORM_H
#define RELIEF_DRAW_VIEW_FORM_H

#include "draw/view/sketch.h"

/* There must be at least one surfel. */
Form form_of(const Surfel *surfels, size_t count);

#endif
