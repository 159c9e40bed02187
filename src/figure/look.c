#include "figure/look.h"

#include "figure/object.h"

enum { TEXTBOOK_MESH = 10, ENGRAVED_LEVELS = 12, ENGRAVED_PHASES = 12 };

#define SHEER 0.55 /* the opacity of a fill that must not bury other objects */

/* Soft, and distinct in grey print too. */
static const Colour FILLS[] = {{0.62, 0.79, 0.95}, {0.99, 0.84, 0.56}, {0.67, 0.86, 0.65},
                               {0.97, 0.68, 0.64}, {0.80, 0.72, 0.92}, {0.86, 0.86, 0.82}};
static const Colour INKS[] = {{0.76, 0.13, 0.16},
                              {0.10, 0.32, 0.66},
                              {0.07, 0.49, 0.28},
                              {0.50, 0.22, 0.60},
                              {0.80, 0.45, 0.04}};

static bool is_given(const Object *object, Key key) {
    return (object->given[key / 64] >> (unsigned)key % 64U & 1U) != 0;
}

static bool has_area(const Figure *figure, const Object *object) {
    return figure->kind != FIGURE_CONTOUR && object_takes(object, figure->kind, KEY_OPACITY);
}

static bool is_drawn_in_colour(const Figure *figure, const Object *object) {
    return (figure->kind == FIGURE_PLOT && !object_is_construction(object)) ||
           object->kind == OBJECT_CURVE || object->kind == OBJECT_TRACE ||
           object->kind == OBJECT_ARROW || object->kind == OBJECT_FIELD;
}

/* Whether there is anything to see through it, beyond what lies on it. The first surface stays
 * opaque among other surfaces, or all would blend to one muddy colour. */
static bool is_sheer(const Figure *figure, const Object *object, bool first) {
    for (const Object *other = figure->objects.items; other < ARRAY_END(&figure->objects);
         other++) {
        const bool attached = other->kind == OBJECT_TRACE || other->kind == OBJECT_TEXT ||
                              other->kind == OBJECT_POINT ||
                              (other->kind == OBJECT_ARROW && other->number > 0 &&
                               other[-1].kind == OBJECT_TANGENT_PLANE);
        if (other->source != object->source && !attached && !(first && has_area(figure, other))) {
            return true;
        }
    }
    return false;
}

static void fill_softly(Object *object, size_t turn, bool sheer) {
    Style *style = &object->style;
    if (!object->fill_given && style->fill == FILL_NONE) {
        style->fill = FILL_PLAIN;
        style->colour = FILLS[turn % COUNT(FILLS)];
    }
    const bool solid = object->kind == OBJECT_SOLID || object->walls;
    if (sheer && style->fill == FILL_PLAIN && object->boxes[0] == 0 &&
        !is_given(object, KEY_OPACITY)) {
        style->opacity = SHEER;
    }
    if (solid && !is_given(object, KEY_HIDDEN) && !object->walls) style->hidden = HIDDEN_DASHED;
    if (!object->mesh_given) object->mesh[0] = object->mesh[1] = TEXTBOOK_MESH;
    style->highlights = style->toned = true;
    style->normal_ink = (Ink){.given = true, .colour = INKS[0]};
}

static void apply_textbook(Figure *figure) {
    size_t fills = 0;
    size_t inks = 0;
    bool sheer = false;
    for (size_t i = 0; i < figure->objects.count; i++) {
        Object *object = &figure->objects.items[i];
        const bool first = i == 0 || object[-1].source != object->source;
        if (has_area(figure, object)) {
            fills += first ? 1 : 0;
            if (first) sheer = is_sheer(figure, object, fills == 1);
            fill_softly(object, fills - 1, sheer);
        } else if (is_drawn_in_colour(figure, object) && !object->style.line.given) {
            inks += first ? 1 : 0;
            object->style.line = (Ink){.given = true, .colour = INKS[(inks - 1) % COUNT(INKS)]};
        }
    }
}

static void engrave(Object *object) {
    if (object->kind != OBJECT_SURFACE && object->kind != OBJECT_DATA) return;
    if (!is_given(object, KEY_CUT)) object->cut_flat = true;
    if (!is_given(object, KEY_WALLS)) object->walls = true;
    if (!is_given(object, KEY_LEVELS)) object->levels.count = ENGRAVED_LEVELS;
    if (!is_given(object, KEY_PHASE_LINES)) object->spare_phase_lines = ENGRAVED_PHASES;
}

void figure_apply_look(Figure *figure, const Settings *settings) {
    if (figure->look == LOOK_PLAIN) return;
    if (!figure->view_given) figure->view_is_auto = true;
    if (figure->look == LOOK_TEXTBOOK) {
        if (settings_last(settings, KEY_AXES) == NULL && figure->kind != FIGURE_CONTOUR) {
            figure->axes = AXES_ORIGIN;
        }
        apply_textbook(figure);
    }
    for (size_t i = 0;
         i < figure->objects.count && figure->look == LOOK_ENGRAVING && figure->kind == FIGURE_3D;
         i++) {
        engrave(&figure->objects.items[i]);
    }
}
