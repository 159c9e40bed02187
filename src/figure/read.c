/* From settings to a figure: which setting goes to which object, and the options of the frame. */
#include "figure/each.h"
#include "figure/look.h"
#include "figure/object.h"
#include "formula/locus/locus.h"
#include "formula/locus/turn.h"

#include <string.h>

enum { USUAL_REFINE = 4, MOST_REFINE = 20, MOST_SAMPLES = 100000, MOST_TICKS = 1000 };

#define CM (72 / 2.54)
#define LARGEST_LENGTH (500 * CM)

typedef struct {
    Task *task;
    ReliefCommand command;
    const Settings *settings;
    const Setting **fault;
    Figure figure;
} FigureReader;

static Value value_of_setting(FigureReader *reader, const Setting *setting) {
    *reader->fault = setting;
    return value_of(reader->task,
                    setting->copy != NULL ? &setting->copy->definitions
                                          : &reader->figure.definitions,
                    setting->key, setting->value);
}

static bool is_used(const FigureReader *reader, const Setting *setting, Scope scope) {
    const Option *option = option_of(setting->key);
    if (option->scope != scope) return false;
    *reader->fault = setting;
    if (setting->precedence == PRECEDENCE_OWN) {
        option_check(reader->task, setting->key, reader->command);
    }
    return (option->about.commands & reader->command) != 0;
}

static void set_view(Figure *figure, Value value) {
    figure->view_given = true;
    figure->view_is_auto = value_is(value, "auto");
    if (figure->view_is_auto) return;
    const Values angles = value_parts(value, ',', 2, 2);
    figure->azimuth = value_degrees(angles.items[0]);
    figure->elevation = value_degrees(angles.items[1]);
}

static void set_ratio(Figure *figure, Value value) {
    const Values parts = value_parts(value, ':', figure->kind == FIGURE_3D ? 3 : 2, 3);
    double ratio[3] = {1, 1, 1};
    for (size_t i = 0; i < parts.count; i++) {
        ratio[i] = value_finite(parts.items[i]);
        if (ratio[i] < 1e-100) value_reject(value, "each part must be above 0");
    }
    figure->ratio = (Vec3){ratio[0], ratio[1], ratio[2]};
    figure->ratio_given = true;
}

static void set_size(Figure *figure, Value value) {
    const Values parts = value_parts(value, ',', 1, 2);
    const Range allowed = {1, LARGEST_LENGTH};
    const char *times = strchr(value.text, 'x');
    if (parts.count == 1 && times != NULL && times[1] != '\0' &&
        strchr(" 0123456789", times[1]) != NULL) {
        value_reject(value, "part the width and the height with a comma, as in 8cm,6cm");
    }
    figure->size.x = value_length(parts.items[0], allowed, true);
    figure->size.y =
        parts.count == 2 ? value_length(parts.items[1], allowed, true) : 0.75 * figure->size.x;
}

static void set_ticks(Axis *axis, Value value) {
    if (value_is(value, "auto")) return;
    axis->ticks_given = true;
    if (value_is(value, "none")) return;
    const List list = value_list(value, MOST_TICKS);
    axis->ticks = list.numbers;
    for (size_t i = 0; i < list.texts.count; i++) {
        PUSH(value.task, &axis->tick_texts, list.texts.items[i]);
    }
}

static void set_range(Axis *axis, Value value) {
    if (!value_is(value, "auto")) axis->interval = value_interval(value);
}

/* The formulas of a plot's curves, or else that of the first object that has one. */
static const char *title_formulas(const Figure *figure, Value value) {
    const char *title = NULL;
    for (size_t i = 0; i < figure->objects.count; i++) {
        const Object *object = &figure->objects.items[i];
        const bool plotted = object->kind == OBJECT_PLOT || object_is_locus(object);
        if (figure->kind == FIGURE_PLOT ? !plotted : title != NULL) continue;
        const char *formula = object_typeset(value.task, value.definitions, object);
        if (formula == NULL) continue;
        title = title == NULL ? formula : task_format(value.task, "%s,\\quad %s", title, formula);
    }
    return title;
}

/* The numbers of a sweep follow the formulas, to tell its figures apart. */
static const char *automatic_title(const FigureReader *reader, Value value) {
    Task *task = reader->task;
    const char *title = title_formulas(&reader->figure, value);
    if (title == NULL) return NULL;
    for (size_t i = 0; i < reader->settings->count; i++) {
        const Setting *setting = &reader->settings->items[i];
        if (setting->swept == NULL) continue;
        const int length = (int)strcspn(setting->value, "=");
        const char *name = task_format(task, "%.*s", length, setting->value);
        title = task_format(task, "%s,\\quad %s = %s", title,
                            formula_to_tex(task, value.definitions, name),
                            formula_to_tex(task, value.definitions, setting->swept));
    }
    return task_format(task, "$\\displaystyle %s$", title);
}

static void set_title(FigureReader *reader, Value value, Precedence precedence) {
    Figure *figure = &reader->figure;
    figure->title = value.text[0] != '\0' ? value.whole : NULL;
    if (strcmp(value.text, "auto") != 0) return;
    figure->title = automatic_title(reader, value);
    if (figure->title == NULL && precedence == PRECEDENCE_OWN) {
        value_reject(value, "the figure has no formula to typeset; give the title's text");
    }
}

static void set_look(Figure *figure, Value value, Precedence precedence) {
    figure->look = (Look)value_choice(value);
    if (figure->look == LOOK_ENGRAVING && figure->kind != FIGURE_3D &&
        precedence == PRECEDENCE_OWN) {
        value_reject(value, "this style is for 3D figures");
    }
}

static void set_tolerance(FigureReader *reader, Value value) {
    /* A construction on its own works in its caller's units. */
    reader->figure.tolerance = reader->command == RELIEF_BEZIER
                                   ? value_within(value, (Range){1e-100, 1e100})
                                   : value_length(value, (Range){0.001, 72}, false);
}

static void set_frame(FigureReader *reader, const Setting *setting) {
    Figure *figure = &reader->figure;
    const Value value = value_of_setting(reader, setting);
    switch (setting->key) {
    case KEY_X: set_range(&figure->x, value); break;
    case KEY_Y: set_range(&figure->y, value); break;
    case KEY_Z: set_range(&figure->z, value); break;
    case KEY_VIEW: set_view(figure, value); break;
    case KEY_UP: figure->y_is_up = value_choice(value) == 1; break;
    case KEY_STYLE: set_look(figure, value, setting->precedence); break;
    case KEY_RATIO: set_ratio(figure, value); break;
    case KEY_SIZE: set_size(figure, value); break;
    case KEY_AXES: figure->axes = (AxesKind)value_choice(value); break;
    case KEY_XLABEL: figure->x.label = value.whole; break;
    case KEY_YLABEL: figure->y.label = value.whole; break;
    case KEY_ZLABEL: figure->z.label = value.whole; break;
    case KEY_TITLE: set_title(reader, value, setting->precedence); break;
    case KEY_XTICKS: set_ticks(&figure->x, value); break;
    case KEY_YTICKS: set_ticks(&figure->y, value); break;
    case KEY_ZTICKS: set_ticks(&figure->z, value); break;
    case KEY_FONT_SIZE: figure->font_size = value_length(value, (Range){1, 500}, false); break;
    case KEY_TOLERANCE: set_tolerance(reader, value); break;
    case KEY_EFFORT: figure->effort = value_within(value, (Range){0.01, 1000}); break;
    case KEY_METHOD: figure->method.kind = (MethodKind)value_choice(value); break;
    case KEY_SAMPLES: figure->method.samples = value_whole(value, 1, MOST_SAMPLES); break;
    case KEY_REFINE: figure->method.refine = value_whole(value, 0, MOST_REFINE); break;
    default: break;
    }
}

/* Only the last setting of each key counts. */
static void read_frame(FigureReader *reader) {
    const Setting *last[KEY_COUNT] = {0};
    for (size_t i = 0; i < reader->settings->count; i++) {
        const Setting *setting = &reader->settings->items[i];
        if (is_used(reader, setting, SCOPE_FIGURE)) last[setting->key] = setting;
    }
    for (size_t key = 0; key < KEY_COUNT; key++) {
        if (last[key] != NULL) set_frame(reader, last[key]);
    }
}

/* By the ranges that follow it, or else by any that the figure has. */
static ObjectKind kind_of_tuple(const Settings *settings, size_t index) {
    ObjectKind kind = OBJECT_SURFACE;
    bool own = true;
    for (size_t step = 1; step < settings->count; step++) {
        const Key key = settings->items[(index + step) % settings->count].key;
        own = own && index + step < settings->count && option_of(key)->scope != SCOPE_START;
        if (key == KEY_T || key == KEY_U || key == KEY_V) {
            kind = key == KEY_T ? OBJECT_CURVE : OBJECT_PARAMETRIC;
        }
        if (own && kind != OBJECT_SURFACE) break;
    }
    return kind;
}

/* As an equation it would lose where r is negative, and all turns but one. */
static bool take_as_polar_curve(Task *task, Object *object) {
    Range angles;
    const char *curve = polar_curve_in(task, object->definitions, object->text, &angles);
    if (curve == NULL) return false;
    object->text = curve;
    object->t = (Interval){.given = true, .range = angles};
    return true;
}

/* Where a graph's formula may stand, so may an equation, inequalities or a tuple. */
static void settle_kind(const FigureReader *reader, Object *object, size_t index) {
    const Setting *setting = &reader->settings->items[index];
    const bool plane = setting->key == KEY_PLOT;
    if (setting->callback.height != NULL || setting->callback.curve != NULL) return;
    if (!plane && !(setting->key == KEY_SURFACE && reader->figure.kind == FIGURE_3D)) return;
    switch (text_kind(reader->task, object->definitions, object->text, plane)) {
    case TEXT_FORMULA: break;
    case TEXT_EQUATION:
        if (!plane || !take_as_polar_curve(reader->task, object)) object->kind = OBJECT_IMPLICIT;
        break;
    case TEXT_INEQUALITY: object->kind = OBJECT_SOLID; break;
    case TEXT_TUPLE:
        if (!plane) object->kind = kind_of_tuple(reader->settings, index);
        break;
    case TEXT_TRUTH:
        task_warn(reader->task,
                  "%s is drawn as a graph, of height 1 where it holds and 0 elsewhere; for the %s "
                  "where it holds, use --solid",
                  object->name, plane ? "region" : "solid");
        break;
    }
}

static void start_objects(FigureReader *reader) {
    Figure *figure = &reader->figure;
    Definitions *definitions = NEW(reader->task, Definitions, 1);
    *definitions = figure->definitions;
    size_t sources = 0;
    for (size_t i = 0; i < reader->settings->count; i++) {
        const Setting *setting = &reader->settings->items[i];
        const Repetition *copy = setting->copy;
        if (!is_used(reader, setting, SCOPE_START)) continue;
        if ((copy == NULL || copy->first) && sources++ == MOST_OBJECTS) {
            task_reject(reader->task, "the limit is %d objects in a figure", MOST_OBJECTS);
        }
        Object object = object_new(reader->task, figure->kind, setting);
        if (setting->key == KEY_IMPLICIT && object.kind == OBJECT_TRACE &&
            strchr(object.text, '=') == NULL) {
            object.text = task_format(reader->task, "%s = 0", object.text);
        }
        object.definitions = copy != NULL ? &copy->definitions : definitions;
        object.source = sources - 1;
        object.number = figure->objects.count;
        if (copy != NULL) {
            object.name = task_format(reader->task, "%s with %s", object.name, copy->values);
        }
        settle_kind(reader, &object, i);
        PUSH(reader->task, &figure->objects, object);
    }
}

/* The options of this command whose objects take the key, as in "--surface or --data". */
static const char *objects_taking(const FigureReader *reader, Key key) {
    Task *task = reader->task;
    const char *list = NULL;
    const char *last = NULL;
    for (Key start = 0; start < KEY_COUNT; start++) {
        const Option *option = option_of(start);
        const bool offered = (option->about.commands & reader->command) != 0;
        if (option->scope != SCOPE_START || !offered) continue;
        const Setting example = {.key = start, .value = option->about.value};
        const Object object = object_new(task, reader->figure.kind, &example);
        if (!object_takes(&object, reader->figure.kind, key)) continue;
        if (last != NULL) list = list != NULL ? task_format(task, "%s, %s", list, last) : last;
        last = option_flag(task, start);
    }
    if (last == NULL) return "another command's objects";
    return list != NULL ? task_format(task, "%s or %s", list, last) : last;
}

static _Noreturn void reject_misplaced(FigureReader *reader, Value value, Key key,
                                       const Object *object) {
    for (size_t i = 0; i < reader->figure.objects.count; i++) {
        const Object *other = &reader->figure.objects.items[i];
        if (object == NULL || !object_takes(other, reader->figure.kind, key)) continue;
        value_reject(value,
                     "this sets the object before it, but %s has no use for it; put it "
                     "right after %s",
                     object->name, other->name);
    }
    value_reject(value, "no object of this figure has a use for it; it is an option of %s",
                 objects_taking(reader, key));
}

/* `owner` is the object before the setting in its precedence, or NULL. */
static void set_objects(FigureReader *reader, const Setting *setting, Object *owner) {
    Figure *figure = &reader->figure;
    const Value value = value_of_setting(reader, setting);
    const size_t first = owner != NULL ? (size_t)(owner - figure->objects.items) : 0;
    const size_t end = owner != NULL ? first + 1 : figure->objects.count;
    bool taken = false;
    for (size_t i = first; i < end; i++) {
        Object *object = &figure->objects.items[i];
        if (!object_takes(object, reader->figure.kind, setting->key)) continue;
        if (owner == NULL && object_needs_aim(object, setting->key)) continue;
        taken = true;
        object_set(object, figure->kind, setting->key, value, owner != NULL);
        /* To ask for a colormap or for its bar is to ask for colour. */
        const bool wants_colour = setting->key == KEY_COLORMAP ||
                                  (setting->key == KEY_COLORBAR && object->style.colorbar);
        if (wants_colour && !object->fill_given && setting->precedence == PRECEDENCE_OWN) {
            object->style.fill = FILL_HEIGHT;
        }
    }
    if (!taken && (owner != NULL || setting->precedence == PRECEDENCE_OWN)) {
        reject_misplaced(reader, value, setting->key, owner);
    }
}

static void read_objects(FigureReader *reader) {
    Object *next = reader->figure.objects.items;
    Object *owner = NULL;
    bool orphaned = false; /* the object before is one that this figure passes over */
    for (size_t i = 0; i < reader->settings->count; i++) {
        const Setting *setting = &reader->settings->items[i];
        if (i > 0 && setting->precedence != setting[-1].precedence) {
            owner = NULL;
            orphaned = false;
        }
        if (option_of(setting->key)->scope == SCOPE_START) {
            orphaned = !is_used(reader, setting, SCOPE_START);
            owner = orphaned ? NULL : next++;
        } else if (!orphaned && setting->key != KEY_EACH &&
                   is_used(reader, setting, SCOPE_OBJECT)) {
            set_objects(reader, setting, owner);
        }
    }
}

/* A third number that was given to all objects must be of use to one. */
static void check_mesh(const FigureReader *reader) {
    const Object *unused = NULL;
    for (size_t i = 0; i < reader->figure.objects.count; i++) {
        if (object_has_three_steps(&reader->figure.objects.items[i])) return;
        unused = &reader->figure.objects.items[i];
    }
    for (size_t i = 0; i < reader->settings->count && unused != NULL; i++) {
        const Setting *setting = &reader->settings->items[i];
        if (setting->key != KEY_MESH || setting->precedence != PRECEDENCE_OWN) continue;
        *reader->fault = setting;
        const Value value =
            value_of(reader->task, &reader->figure.definitions, KEY_MESH, setting->value);
        if (value_split(value, ',').count == 3) {
            value_reject(value, "three numbers are for --implicit, --solid and --field");
        }
    }
}

static void require_object(const FigureReader *reader) {
    *reader->fault = NULL;
    if (reader->figure.objects.count > 0 || reader->command == RELIEF_BEZIER) return;
    task_reject(reader->task, "there is nothing to draw; give a formula, such as %s",
                reader->figure.kind == FIGURE_PLOT ? "'sin x'" : "'x^2 - y^2'");
}

Figure figure_read(Task *task, ReliefCommand command, const Settings *settings,
                   const Setting **fault) {
    FigureReader reader = {task, command, settings, fault, .figure.kind = FIGURE_PLOT};
    Figure *figure = &reader.figure;
    if (command == RELIEF_3D) figure->kind = FIGURE_3D;
    if (command == RELIEF_CONTOUR) figure->kind = FIGURE_CONTOUR;
    figure->azimuth = 50;
    figure->elevation = 20;
    figure->size = (Point){12 * CM, 9 * CM};
    figure->font_size = 9;
    figure->tolerance = 0.05;
    figure->effort = 1;
    figure->method.refine = USUAL_REFINE;
    figure->definitions = settings_definitions(task, settings);
    reader.settings = settings_repeated(task, settings, &figure->definitions, fault);
    start_objects(&reader);
    require_object(&reader);
    read_objects(&reader);
    check_mesh(&reader);
    read_frame(&reader);
    figure_apply_look(figure, reader.settings);
    *fault = NULL;
    return *figure;
}
