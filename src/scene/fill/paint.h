/* Paints coats as bands of flat colour, fine enough to look smooth. */
#ifndef RELIEF_SCENE_FILL_PAINT_H
#define RELIEF_SCENE_FILL_PAINT_H

#include "page/page.h"
#include "scene/fill/scan.h"

/* Paints the opaque coats, or the translucent ones. */
void paint_coats(Task *task, Page *page, const Coats *coats, bool translucent);

#endif
