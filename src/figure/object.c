#include "figure/object.h"

#include "base/number.h"
#include "base/suggest.h"
#include "figure/colours.h"
#include "figure/extents.h"

#include <stdlib.h>
#include <string.h>

enum { USUAL_MESH = 24, MOST_MESH = 1000, MOST_LEVELS = 1000, NAME_BYTES = 60 };
enum { MOST_HEADS = 1000, MOST_EACH_WAY = 100 };

static ObjectKind kind_of(Key key, FigureKind figure) {
    switch (key) {
    case KEY_PLOT: return OBJECT_PLOT;
    case KEY_PARAMETRIC: return OBJECT_PARAMETRIC;
    case KEY_REVOLVE: return OBJECT_REVOLVE;
    case KEY_IMPLICIT: return figure == FIGURE_CONTOUR ? OBJECT_TRACE : OBJECT_IMPLICIT;
    case KEY_SOLID: return OBJECT_SOLID;
    case KEY_DATA: return OBJECT_DATA;
    case KEY_CURVE: return figure == FIGURE_PLOT ? OBJECT_PLOT : OBJECT_CURVE;
    case KEY_POINT: return OBJECT_POINT;
    case KEY_ARROW: return OBJECT_ARROW;
    case KEY_SEGMENT: return OBJECT_SEGMENT;
    case KEY_POLYGON: return OBJECT_POLYGON;
    case KEY_TEXT: return OBJECT_TEXT;
    case KEY_ANGLE: return OBJECT_ANGLE;
    case KEY_FIELD: return OBJECT_FIELD;
    case KEY_TRACE: return OBJECT_TRACE;
    case KEY_TANGENT_PLANE: return OBJECT_TANGENT_PLANE;
    default: return OBJECT_SURFACE;
    }
}

static bool is_callback(Callback callback) {
    return callback.height != NULL || callback.curve != NULL;
}

Object object_new(Task *task, FigureKind figure, const Setting *setting) {
    const Value value = value_of(task, NULL, setting->key, setting->value);
    if (value.text[0] == '\0') value_reject(value, "write it as %s %s", value.name, value.form);
    const char *shown = shortened(task, value.text, NAME_BYTES);
    return (Object){
        .kind = kind_of(setting->key, figure),
        .name = is_callback(setting->callback) ? setting->value
                                               : task_format(task, "%s '%s'", value.name, shown),
        .text = setting->value,
        .callback = setting->callback,
        .mesh = {USUAL_MESH, USUAL_MESH},
        .style = {.colormap = colormap_default(), .light = true, .opacity = 1},
    };
}

bool object_takes(const Object *object, FigureKind figure, Key key) {
    if (figure == FIGURE_PLOT && key == KEY_OPACITY) {
        return object->kind == OBJECT_SOLID || object->kind == OBJECT_POLYGON;
    }
    if (figure != FIGURE_3D && key == KEY_MESH) return object->kind == OBJECT_FIELD;
    if (figure == FIGURE_PLOT && key == KEY_BOXES) return object->kind == OBJECT_PLOT;
    if (figure == FIGURE_PLOT && key == KEY_ARROWS && object->kind == OBJECT_DATA) return true;
    return (option_of(key)->objects >> object->kind & 1U) != 0;
}

bool object_needs_aim(const Object *object, Key key) {
    return (key == KEY_WALLS && object->kind == OBJECT_CURVE) ||
           (key == KEY_WHERE && object->kind == OBJECT_TRACE);
}

const char *object_typeset(Task *task, const Definitions *definitions, const Object *object) {
    if (object->kind == OBJECT_DATA || object->kind == OBJECT_TEXT ||
        is_callback(object->callback)) {
        return NULL;
    }
    if (object_is_locus(object)) return statement_to_tex(task, definitions, object->text);
    const char *formula = formula_to_tex(task, definitions, object->text);
    /* A formula is typeset without its "y =", but a polar curve needs its "r =". */
    const char *head = object->text + strspn(object->text, " ");
    const bool is_polar = head[0] == 'r' && head[1 + strspn(head + 1, " ")] == '=';
    return is_polar ? task_format(task, "r = %s", formula) : formula;
}

/* One number serves for all axes, and two leave an equation without sections along z. */
static void set_mesh(Object *object, Value value, bool aimed) {
    const Values parts = value_parts(value, ',', 1, 3);
    if (parts.count == 3 && aimed && !object_has_three_steps(object)) {
        value_reject(
            value,
            "%s has two families of lines; three numbers are for --implicit, --solid and --field",
            object->name);
    }
    for (size_t i = 0; i < COUNT(object->mesh); i++) {
        const bool given = i < parts.count || parts.count == 1;
        object->mesh[i] = given ? value_whole(parts.items[i % parts.count], 0, MOST_MESH) : 0;
    }
    object->mesh_given = true;
}

static void set_boxes(Object *object, FigureKind figure, Value value) {
    const Values parts = value_parts(value, ',', 1, figure == FIGURE_PLOT ? 1 : 2);
    for (size_t i = 0; i < COUNT(object->boxes); i++) {
        object->boxes[i] = value_whole(parts.items[i % parts.count], 1,
                                       figure == FIGURE_PLOT ? MOST_HEADS : MOST_EACH_WAY);
    }
}

/* One whole number above zero is a count, unless it is written with a point or a comma. */
static void set_levels(Levels *levels, Value value) {
    *levels = (Levels){.on = levels->on};
    if (value_is(value, "none")) return;
    Numbers values = value_list(value, MOST_LEVELS).numbers;
    const double first = values.items[0];
    const bool alone = value_split(value, ',').count == 1 && strpbrk(value.text, ".:") == NULL;
    if (alone && first >= 1 && first == rint(first)) {
        levels->count = value_whole(value, 1, MOST_LEVELS);
        return;
    }
    numbers_sort(values.items, values.count);
    size_t kept = 1;
    for (size_t i = 1; i < values.count; i++) {
        if (values.items[i] > values.items[kept - 1]) values.items[kept++] = values.items[i];
    }
    values.count = kept;
    levels->values = values;
}

static Ink read_ink(Value value) {
    if (value_is(value, "none")) return (Ink){.given = true, .none = true};
    return (Ink){.given = true, .colour = value_colour(value, "none")};
}

static void set_fill(Style *style, Value value) {
    const struct {
        const char *word;
        FillKind kind;
    } fills[] = {{"none", FILL_NONE},
                 {"height", FILL_HEIGHT},
                 {"phase", FILL_PHASE},
                 {"quadrant", FILL_QUADRANT}};
    for (size_t i = 0; i < COUNT(fills); i++) {
        style->fill = fills[i].kind;
        if (value_is(value, fills[i].word)) return;
    }
    if (value_is(value, "viridis") || value_is(value, "diverging")) {
        value_reject(value, "that is a colormap; write --color height --colormap %s", value.text);
    }
    style->fill = FILL_PLAIN;
    style->colour = value_colour(value, "none|height|phase|quadrant");
}

/* What has no inside takes a colour as its ink, unless that was meant for the surfaces. */
static void set_colour(Object *object, FigureKind figure, Value value, bool aimed) {
    Style style = object->style;
    set_fill(&style, value);
    if (object_takes(object, figure, KEY_OPACITY) &&
        (figure != FIGURE_PLOT || style.fill <= FILL_PLAIN)) {
        object->style = style;
        object->fill_given = true;
    } else if (style.fill == FILL_PLAIN && (aimed || figure == FIGURE_PLOT)) {
        object->style.line = (Ink){.given = true, .colour = style.colour};
    } else if (style.fill != FILL_NONE && aimed) {
        value_reject(value,
                     "only a surface is coloured so, and %s is none; give a plain colour, "
                     "or put --color right after the surface",
                     object->name);
    }
}

static void set_label(Object *object, Value value) {
    object->label = value.text[0] != '\0' ? value.whole : NULL;
    if (strcmp(value.text, "auto") != 0) return;
    const char *formula = object_typeset(value.task, value.definitions, object);
    if (formula == NULL) value_reject(value, "%s has no formula to typeset", object->name);
    object->label = task_format(value.task, "$%s$", formula);
}

static void set_label_side(LabelPlacing *placing, Value value) {
    const char *const sides[] = {"right", "above", "left", "below"};
    placing->side_given = !value_is(value, "auto");
    for (size_t i = 0; i < COUNT(sides); i++) {
        placing->side = 90.0 * (double)i;
        if (value_is(value, sides[i])) return;
    }
    if (!placing->side_given) return;
    if (strpbrk(value.text, "0123456789") == NULL && strlen(value.text) > 1) {
        value_reject(value, "write above, below, left, right, or an angle in degrees");
    }
    placing->side = value_degrees(value);
}

static void set_style(Style *style, Key key, Value value) {
    switch (key) {
    case KEY_HIDDEN: style->hidden = (HiddenLines)value_choice(value); break;
    case KEY_DASH: style->dash = (Dash)value_choice(value); break;
    case KEY_LINE: style->line = read_ink(value); break;
    case KEY_BACK_LINE: style->back_line = read_ink(value); break;
    case KEY_LINE_WIDTH: style->line_width = value_length(value, (Range){0.01, 100}, false); break;
    case KEY_COLORMAP: style->colormap = value_colormap(value); break;
    case KEY_LIGHT: style->light = value_switch(value); break;
    case KEY_COLORBAR: style->colorbar = value_switch(value); break;
    case KEY_OPACITY: style->opacity = value_share(value); break;
    default: break;
    }
}

void object_set(Object *object, FigureKind figure, Key key, Value value, bool aimed) {
    _Static_assert(KEY_COUNT <= 64 * COUNT(object->given), "a bit for each key");
    object->given[key / 64] |= (uint64_t)1 << (unsigned)key % 64U;
    if (object_set_extent(object, key, value)) return;
    switch (key) {
    case KEY_WHERE:
        object->where = value.text[0] != '\0' ? value.whole : NULL;
        object->where_is_own = aimed;
        break;
    case KEY_BOXES: set_boxes(object, figure, value); break;
    case KEY_DROP: object->drop = value_switch(value); break;
    case KEY_ARROWS: object->arrows = value_whole(value, 0, MOST_HEADS); break;
    case KEY_NORMALS: object->normals = value_whole(value, 0, MOST_EACH_WAY); break;
    case KEY_WALLS: object->walls = value_switch(value); break;
    case KEY_CUT: object->cut_flat = value_choice(value) == 1; break;
    case KEY_COLUMNS: object->table.columns = value.text; break;
    case KEY_MARGINS: object->table.margins = value.text; break;
    case KEY_ENCODING: object->table.encoding = value.text; break;
    case KEY_DATES: object->table.dates = value.text; break;
    case KEY_SPLINE: object->joining.spline = value.text; break;
    case KEY_TENSION: object->joining.tension = value_within(value, (Range){0, 1e6}); break;
    case KEY_TOUCH: object->joining.touch = value.text; break;
    case KEY_MESH: set_mesh(object, value, aimed); break;
    case KEY_LEVELS: set_levels(&object->levels, value); break;
    case KEY_LEVELS_ON: object->levels.on = (LevelsOn)value_choice(value); break;
    case KEY_PHASE_LINES:
        object->phase_lines = value_is(value, "none") ? 0 : value_whole(value, 0, MOST_LEVELS);
        break;
    case KEY_COLOR: set_colour(object, figure, value, aimed); break;
    case KEY_LABEL_SIDE: set_label_side(&object->label_placing, value); break;
    case KEY_LEADER: object->label_placing.leader = value_switch(value); break;
    case KEY_LABEL: set_label(object, value); break;
    default: set_style(&object->style, key, value); break;
    }
}
