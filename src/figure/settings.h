/* Options as they were given, in order, and the figure that they describe. */
#ifndef RELIEF_FIGURE_SETTINGS_H
#define RELIEF_FIGURE_SETTINGS_H

#include "figure/options.h"

enum { MOST_OBJECTS = 1000, MOST_SETTINGS = 100000 };

/* Each precedence overrides the ones before it, and starts with no object. What does not fit a
 * figure is an error in its own precedence, and is passed over in those that many figures share. */
typedef enum { PRECEDENCE_DEFAULTS, PRECEDENCE_OWN, PRECEDENCE_OVERRIDES } Precedence;

typedef struct {
    Key key;
    const char *value;
    Callback callback; /* in place of a formula */
    Precedence precedence;
    size_t line;       /* in its figure file, or 0 */
    const char *swept; /* for the definition that a sweep makes: its value as labels show it */
    const struct Repetition *copy; /* of a repeated object, to which it belongs; or NULL */
} Setting;

typedef ARRAY(Setting) Settings;

/* Checks what can be checked without the other settings, and appends a copy. A NULL value turns
 * a switch on. */
void settings_add(Task *task, Settings *settings, Setting setting);

/* The value that was given last, or NULL. */
const char *settings_last(const Settings *settings, Key key);

/* Whether two texts such as "a = 2" and "a" start with the same name. */
bool define_one_name(const char *first, const char *second);

/* The texts of --let. A later precedence's definition of a name takes the place of an earlier one.
 */
Definitions settings_definitions(Task *task, const Settings *settings);

/* Reads the settings of a 3D figure, a plot or a contour map. Those of RELIEF_EVAL and
 * RELIEF_BEZIER give a plot. Objects' formulas are left to be parsed as they are drawn.
 * If the settings are rejected, `*fault` is the one to blame, or NULL. */
Figure figure_read(Task *task, ReliefCommand command, const Settings *settings,
                   const Setting **fault);

#endif
