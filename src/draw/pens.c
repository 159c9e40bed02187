#include "draw/pens.h"

#define MESH_WIDTH 0.28
#define CURVE_WIDTH 1.0
#define QUIET_WIDTH 0.6 /* of a mesh line's, over a fill */

/* On a plain fill, a darker shade of it. */
static Colour quiet_ink(const Style *style) {
    if (style->fill != FILL_PLAIN) return (Colour){0.18, 0.18, 0.2};
    const double shade = 0.35;
    return (Colour){shade * style->colour.red, shade * style->colour.green,
                    shade * style->colour.blue};
}

Pen pen_for(const Style *style, LineRole role) {
    static const double heavier[] = {[ROLE_MESH] = 1, [ROLE_LEVEL] = 1.4, [ROLE_OUTLINE] = 2.2};
    const bool given = style->line_width > 0;
    Pen pen = {.colour = style->line.colour};
    if (role == ROLE_CURVE) {
        pen.width = given ? style->line_width : CURVE_WIDTH;
        return pen;
    }
    pen.width = (given ? style->line_width : MESH_WIDTH) * heavier[role];
    if (style->fill != FILL_NONE && role == ROLE_MESH) {
        if (!given) pen.width *= QUIET_WIDTH;
        if (!style->line.given) pen.colour = quiet_ink(style);
    }
    return pen;
}

Pen pen_dashed(Pen pen) {
    pen.width *= 0.7;
    pen.dash = 1.2 + 2 * pen.width;
    pen.gap = 1.5 + 2.5 * pen.width;
    return pen;
}
