/* What the setting of text and of mathematics share: boxes of glyphs and rules. */
#ifndef RELIEF_PAGE_SETTER_H
#define RELIEF_PAGE_SETTER_H

#include "page/text.h"

typedef struct {
    Task *task;
    const char *what;
    Text *text;
} Setter;

typedef struct {
    MathStyle style;
    bool cramped; /* under a bar, where superscripts sit lower */
} Mode;

/* A run of the text's glyphs and rules, set from the origin until it is put in another box. */
typedef struct {
    size_t first_glyph, end_glyph, first_rule, end_rule;
    double width, height, depth;
    double italic;  /* belongs after the width, but not before a subscript */
    double accent;  /* the middle for an accent, if it is a character */
    bool character; /* one character, whose scripts take no notice of its height */
} TextBox;

/* The size of type in a style, and the form of glyph that suits it. */
double size_in(const Setter *setter, MathStyle style);
int form_in(MathStyle style);

/* The form if there is one, or else the plain glyph, or else a square and a warning. */
const Glyph *glyph_for(const Setter *setter, uint32_t character, int form);

/* A box must be begun before any that will go into it. */
TextBox box_begin(const Setter *setter);
TextBox box_of_glyph(const Setter *setter, const Glyph *glyph, double size);

/* Changes the glyph of a box that has not been put anywhere. A bracket is begun before what it
 * holds, to keep the order of reading, and gets its size after. */
TextBox box_with_glyph(const Setter *setter, TextBox box, const Glyph *glyph, double size);

/* These grow the box to hold what is added. */
void box_put(const Setter *setter, TextBox *box, TextBox part, Point at);
void box_append(const Setter *setter, TextBox *box, TextBox part);
void box_rule(const Setter *setter, TextBox *box, Rect rule);

TextBox set_text(const Setter *setter, const LabelNode *list, MathStyle style);
TextBox set_math(const Setter *setter, const LabelNode *list, Mode mode);

/* An atom without its scripts. */
TextBox set_nucleus(const Setter *setter, const LabelNode *node, Mode mode);

/* TeX's dimensions for a style, in pt, named as in the TeXbook's Appendix G. */
typedef struct {
    double mu, x_height, axis, rule;
    double num1, num2, num3, denom1, denom2;
    double sup1, sup2, sup3, sub1, sub2, sup_drop, sub_drop;
} Dimensions;

Dimensions dimensions_in(const Setter *setter, MathStyle style);

/* How much wider TeX sets a sign than the font does, as a share of the size. */
double sign_padding(const Glyph *glyph, MathStyle style);

/* The kern between two letters of text, or of mathematics, as a share of the size. */
double text_kern(uint32_t left, uint32_t right);
double math_kern(uint32_t left, uint32_t right);

#endif
