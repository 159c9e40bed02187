/* The one table of options, behind the command line, figure files, the library and the manuals. */
#ifndef RELIEF_FIGURE_OPTIONS_H
#define RELIEF_FIGURE_OPTIONS_H

#include "figure/figure.h"
#include "relief.h"

/* In the order of the manuals. */
typedef enum {
    KEY_X,
    KEY_Y,
    KEY_Z,
    KEY_VIEW,
    KEY_UP,
    KEY_RATIO,
    KEY_SIZE,
    KEY_AXES,
    KEY_STYLE,
    KEY_XLABEL,
    KEY_YLABEL,
    KEY_ZLABEL,
    KEY_TITLE,
    KEY_XTICKS,
    KEY_YTICKS,
    KEY_ZTICKS,
    KEY_FONT_SIZE,
    KEY_LET,

    KEY_SURFACE,
    KEY_PLOT,
    KEY_CONTOUR,
    KEY_PARAMETRIC,
    KEY_REVOLVE,
    KEY_IMPLICIT,
    KEY_SOLID,
    KEY_DATA,
    KEY_CURVE,
    KEY_POINT,
    KEY_ARROW,
    KEY_SEGMENT,
    KEY_POLYGON,
    KEY_TEXT,
    KEY_ANGLE,
    KEY_FIELD,
    KEY_TRACE,
    KEY_TANGENT_PLANE,

    KEY_T,
    KEY_U,
    KEY_V,
    KEY_DOMAIN,
    KEY_ABOUT,
    KEY_INNER,
    KEY_SLICES,
    KEY_SHELLS,
    KEY_WHERE,
    KEY_POLAR,
    KEY_WALLS,
    KEY_CUT,
    KEY_BOXES,
    KEY_DROP,
    KEY_EACH,
    KEY_COLUMNS,
    KEY_MARGINS,
    KEY_ENCODING,
    KEY_DATES,
    KEY_SPLINE,
    KEY_TENSION,
    KEY_TOUCH,

    KEY_MESH,
    KEY_LEVELS,
    KEY_LEVELS_ON,
    KEY_PHASE_LINES,
    KEY_HIDDEN,
    KEY_LINE,
    KEY_BACK_LINE,
    KEY_LINE_WIDTH,
    KEY_DASH,
    KEY_ARROWS,
    KEY_NORMALS,
    KEY_COLOR,
    KEY_COLORMAP,
    KEY_LIGHT,
    KEY_COLORBAR,
    KEY_OPACITY,
    KEY_LABEL,
    KEY_LABEL_SIDE,
    KEY_LEADER,

    KEY_TOLERANCE,
    KEY_EFFORT,
    KEY_METHOD,
    KEY_SAMPLES,
    KEY_REFINE,

    KEY_OUTPUT,
    KEY_FORMAT,
    KEY_REPORT,

    KEY_FILE,
    KEY_ONLY,
    KEY_PAPER,
    KEY_GRID,
    KEY_JOBS,
    KEY_WATCH,

    KEY_FORMULA,
    KEY_AT,
    KEY_ALONG,
    KEY_PARTS,

    KEY_HELP,
    KEY_VERSION,
    KEY_COUNT
} Key;

typedef enum {
    SCOPE_FIGURE,
    SCOPE_START,   /* starts an object */
    SCOPE_OBJECT,  /* sets the object before it, or else every object */
    SCOPE_RUN,     /* belongs to no figure, and so not in a figure file */
    SCOPE_PROGRAM, /* the program acts on it, and the library does not */
} Scope;

typedef enum { VALUE_FORMULAS, VALUE_TEXT, VALUE_PATH } ValueKind;

typedef struct {
    ReliefOption about;
    Scope scope;
    unsigned objects; /* a bit for each ObjectKind that it sets */
    ValueKind kind;
} Option;

const Option *option_of(Key key);

/* Finds a key or a letter. Rejects any other name, with the nearest key as a suggestion, which
 * it writes after `dashes`. */
Key option_find(Task *task, const char *name, const char *dashes);

/* As on the command line: "--view", or "-x". */
const char *option_flag(Task *task, Key key);

bool option_is_switch(Key key);

/* Rejects an option that the command does not take. */
void option_check(Task *task, Key key, ReliefCommand command);

/* As in "relief plot". */
const char *command_name(ReliefCommand command);

#endif
