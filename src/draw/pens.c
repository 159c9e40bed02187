#include "draw/pens.h"

#define MESH_WIDTH 0.28
#define CURVE_WIDTH 1.0
#define SEGMENT_WIDTH 0.8
#define FINE_WIDTH 0.5
#define QUIET_WIDTH 0.6 /* of a mesh line's, over a fill */

#define PLOT_CURVE_WIDTH 0.9
#define PLOT_ARROW_WIDTH 0.7
#define REGION_TINT 0.25    /* of its colour, in white */
#define OVERLAP_OPACITY 0.6 /* of each of several regions */

/* For several curves. They differ in lightness too, for grey print and colour-blind readers. */
static const Colour PALETTE[] = {{0.09, 0.33, 0.62}, {0.82, 0.29, 0.12}, {0.11, 0.55, 0.38},
                                 {0.50, 0.24, 0.58}, {0.87, 0.62, 0.05}, {0.27, 0.64, 0.84},
                                 {0.48, 0.32, 0.20}, {0.35, 0.35, 0.35}};

/* On a plain fill, a darker shade of it. */
static Colour quiet_ink(const Style *style) {
    if (style->fill != FILL_PLAIN) return (Colour){0.18, 0.18, 0.2};
    return colour_shade(style->colour, style->toned ? 0.55 : 0.35);
}

/* Caps are round, so a dot is a dash of next to no length. */
Pen pen_patterned(Pen pen, Dash dash) {
    if (dash == DASH_DASHED) return pen_of_open_border(pen);
    if (dash == DASH_DOTTED) {
        pen.dash = 0.05;
        pen.gap = 1 + 2 * pen.width;
    }
    return pen;
}

Pen pen_for(const Style *style, LineRole role) {
    static const double heavier[] = {[ROLE_MESH] = 1, [ROLE_LEVEL] = 1.4, [ROLE_OUTLINE] = 2.2};
    const bool given = style->line_width > 0;
    Pen pen = {.colour = style->line.colour};
    if (role == ROLE_CURVE) {
        pen.width = given ? style->line_width : CURVE_WIDTH;
        return pen_patterned(pen, style->dash);
    }
    pen.width = (given ? style->line_width : MESH_WIDTH) * heavier[role];
    if (style->fill != FILL_NONE && role == ROLE_MESH) {
        if (!given) pen.width *= QUIET_WIDTH;
        if (!style->line.given) pen.colour = quiet_ink(style);
    }
    if (role != ROLE_OUTLINE) return pen;
    if (style->toned && style->fill == FILL_PLAIN && !style->line.given) {
        pen.colour = colour_shade(style->colour, 0.38);
    }
    return pen_patterned(pen, style->dash);
}

Pen pen_of_curves(const Object *object) {
    Style style = object->style;
    if (style.line_width == 0 && object->kind == OBJECT_ANGLE) style.line_width = FINE_WIDTH;
    if (style.line_width == 0 && object->kind == OBJECT_SEGMENT) {
        style.line_width = style.dash == DASH_DASHED ? FINE_WIDTH : SEGMENT_WIDTH;
    }
    return pen_for(&style, ROLE_CURVE);
}

Pen pen_dashed(Pen pen) {
    pen.width *= 0.7;
    pen.dash = 1.2 + 2 * pen.width;
    pen.gap = 1.5 + 2.5 * pen.width;
    return pen;
}

Pen pen_of_open_border(Pen pen) {
    pen.dash = 2 + 2 * pen.width;
    pen.gap = 1.5 + 2 * pen.width;
    return pen;
}

static bool takes_a_colour(const Object *object) {
    if (object->kind == OBJECT_SOLID) return object->style.fill == FILL_NONE && !object->fill_given;
    return !object_is_construction(object) && !object->style.line.given;
}

static void tint_region(Style *style, Colour colour, bool several) {
    if (several && style->opacity == 1) style->opacity = OVERLAP_OPACITY;
    const double tint = lesser(REGION_TINT / style->opacity, 1);
    style->fill = FILL_PLAIN;
    style->colour = colour_tint(colour, tint);
}

const Figure *with_plot_styles(Task *task, const Figure *figure) {
    Figure *styled = NEW(task, Figure, 1);
    *styled = *figure;
    styled->objects.items = NEW(task, Object, figure->objects.count);
    size_t coloured = 0;
    size_t regions = 0;
    for (size_t i = 0; i < figure->objects.count; i++) {
        coloured += takes_a_colour(&figure->objects.items[i]) ? 1 : 0;
        regions += figure->objects.items[i].kind == OBJECT_SOLID ? 1 : 0;
    }
    for (size_t i = 0, used = 0; i < figure->objects.count; i++) {
        Object *object = &styled->objects.items[i];
        *object = figure->objects.items[i];
        Style *style = &object->style;
        if (style->line_width == 0 && object->kind != OBJECT_POINT &&
            object->kind != OBJECT_FIELD && object->kind != OBJECT_ANGLE) {
            style->line_width =
                object_is_construction(object) ? PLOT_ARROW_WIDTH : PLOT_CURVE_WIDTH;
        }
        if (!takes_a_colour(object)) continue;
        const Colour colour = PALETTE[used++ % COUNT(PALETTE)];
        if (coloured > 1 && !style->line.given) style->line.colour = colour;
        if (object->kind == OBJECT_SOLID) tint_region(style, colour, regions > 1);
    }
    return styled;
}
