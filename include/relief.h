/* Relief: true vector pictures of surfaces and curves, from formulas.
 *
 * A Relief handle holds one command and its options. The options have the keys and the values of
 * the command line and of figure files. All text is UTF-8, whatever the locale.
 *
 * A handle serves one thread at a time, and different handles share nothing. The library copies
 * the text it is given. What it returns belongs to the handle, and lasts until the next call that
 * returns a status. */
#ifndef RELIEF_H
#define RELIEF_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

typedef struct Relief Relief;

/* Each is one bit, so that ReliefOption can hold a set of them. */
typedef enum {
    RELIEF_3D = 1,
    RELIEF_PLOT = 2,
    RELIEF_CONTOUR = 4,
    RELIEF_BATCH = 8,
    RELIEF_INTEGRATE = 16,
    RELIEF_EVAL = 32,
    RELIEF_BEZIER = 64 /* for relief_fit_curve and relief_fit_points */
} ReliefCommand;

/* The values are the program's exit statuses. */
typedef enum { RELIEF_OK = 0, RELIEF_FAILED = 1, RELIEF_BAD_INPUT = 2 } ReliefStatus;

typedef double (*ReliefHeight)(double x, double y, void *context);

/* Sets x, y and z; a plane curve leaves z alone. */
typedef void (*ReliefCurve)(double t, double point[3], void *context);

/* Without memory this returns NULL, which every function takes as a handle that has failed. */
Relief *relief_new(ReliefCommand command);
void relief_free(Relief *relief);

/* Adds an option. A NULL key gives the command's bare argument: a formula, or a figure file. A
 * NULL value turns a switch on. Values are checked when they are used.
 *
 * Once one of these three has failed, so does every later call, with the same message. It is
 * enough to check the last status. */
ReliefStatus relief_set(Relief *relief, const char *key, const char *value);

/* These start an object, as "surface" and "curve" do. A callback returns NaN where it has no
 * value, and is called only on the thread that draws. */
ReliefStatus relief_add_surface(Relief *relief, ReliefHeight height, void *context);
ReliefStatus relief_add_curve(Relief *relief, ReliefCurve curve, void *context);

/* For a callback to call. When that returns, the drawing or fit ends with RELIEF_FAILED, and writes
 * nothing. The handle stays usable. */
void relief_stop(Relief *relief);

/* Draws a figure or a batch to `path`, or with NULL to where "output" says, and writes the file
 * that "report" names. No input is overwritten, and a failure leaves older files as they were. */
ReliefStatus relief_save(Relief *relief, const char *path);

/* Gives a figure's file, a batch as one PDF, or the text that `relief eval` or `relief integrate`
 * prints. A zero byte follows the last. No file is written. */
ReliefStatus relief_render(Relief *relief, const char **bytes, size_t *size);

/* Gives the real and imaginary part of an integral, or of a formula at the last "at". */
ReliefStatus relief_evaluate(Relief *relief, double value[2]);

/* The control points. A cubic that does not start where the one before it ended follows a gap. */
typedef struct {
    double x[4], y[4];
} ReliefCubic;

/* Cubics along a plane curve, or through `count` points given as x, y, x, y, …, by the handle's
 * "method". Its "tolerance" is in the units of the coordinates. */
ReliefStatus relief_fit_curve(Relief *relief, ReliefCurve curve, void *context, double from,
                              double to, const ReliefCubic **cubics, size_t *cubic_count);
ReliefStatus relief_fit_points(Relief *relief, const double *points, size_t count, bool closed,
                               const ReliefCubic **cubics, size_t *cubic_count);

/* Why the last call failed, or "". */
const char *relief_message(const Relief *relief);

/* The last call's warnings, from 0; NULL past the end. */
const char *relief_warning(const Relief *relief, size_t index);

/* The JSON report on what was last drawn, or NULL. */
const char *relief_report(const Relief *relief);

typedef enum {
    RELIEF_EVENT_INPUT,   /* the text is the path of a file that the batch depends on */
    RELIEF_EVENT_START,   /* the figure files have been read */
    RELIEF_EVENT_WARNING, /* the text is a message that starts with file:line, if it has a place */
    RELIEF_EVENT_ERROR,
    RELIEF_EVENT_DRAWN,     /* the text is a figure's name */
    RELIEF_EVENT_UNCHANGED, /* likewise; its file already held these bytes */
    RELIEF_EVENT_SKIPPED    /* likewise; it follows the figure's error */
} ReliefEventKind;

/* Later versions may add kinds, and members at the end. */
typedef struct {
    ReliefEventKind kind;
    const char *text;
    size_t done, total; /* figures */
} ReliefEvent;

/* Follows a batch, on the calling thread and in the order of the figures. It hears every error,
 * while relief_message has only the first. Returning false stops the batch. */
typedef bool (*ReliefListener)(const ReliefEvent *event, void *context);
void relief_listen(Relief *relief, ReliefListener listener, void *context);

/* Later versions may add members at the end. */
typedef struct {
    const char *key;
    char letter;         /* of its short form, or 0 */
    const char *value;   /* as in "A:B" or "box|origin|none"; "on|off" for a switch */
    const char *meaning; /* a phrase */
    const char *usual;   /* the default, or "" */
    const char *group;   /* a heading, shared with its neighbours */
    unsigned commands;   /* those that take it */
} ReliefOption;

/* The options, from 0; NULL past the end. */
const ReliefOption *relief_option(size_t index);

/* As "1.2.3". */
const char *relief_version(void);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
