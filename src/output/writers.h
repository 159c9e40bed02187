/* The writers of text formats, behind output_page. */
#ifndef RELIEF_OUTPUT_WRITERS_H
#define RELIEF_OUTPUT_WRITERS_H

#include "output/buffer.h"
#include "page/label.h"

Bytes svg_page(Task *task, const Page *page);
Bytes tikz_page(Task *task, const Page *page);

/* A label as plain UTF-8, such as "x^2/(1+y)", for those who cannot see it. */
const char *label_plain(Task *task, const LabelNode *label);

/* A label as LaTeX, spelt from its tree and never copied from its source. NULL if it has a
 * character that LaTeX without packages lacks, or is nested too deep for it. */
const char *label_tex(Task *task, const LabelNode *label);

/* Stand-ins for the commands of the AMS packages that `tex` uses, a line each. */
void put_tex_fallbacks(Buffer *out, const char *tex);

#endif
