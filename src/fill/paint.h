/* Paints coats as bands of flat colour, fine enough to look smooth. */
#ifndef RELIEF_FILL_PAINT_H
#define RELIEF_FILL_PAINT_H

#include "fill/scan.h"
#include "page/page.h"

/* Paints the opaque coats, or the translucent ones. */
void paint_coats(Task *task, Page *page, const Coats *coats, bool translucent);

#endif
