#include "figure/options.h"

#include <string.h>

/* Sets of commands. A batch takes every option of its figures, to override them. */
enum {
    IN_3D = RELIEF_3D | RELIEF_BATCH,
    IN_HEIGHTS = IN_3D | RELIEF_CONTOUR,
    IN_FIGURES = IN_HEIGHTS | RELIEF_PLOT,
    IN_CURVES = IN_FIGURES | RELIEF_BEZIER,
    IN_SPLINES = IN_FIGURES | RELIEF_EVAL,
    IN_NUMBERS = RELIEF_INTEGRATE | RELIEF_EVAL,
    IN_DRAWINGS = RELIEF_3D | RELIEF_PLOT | RELIEF_CONTOUR,
};

/* Sets of objects. */
enum {
    ON_DATA = 1 << OBJECT_DATA,
    ON_GRAPHS = 1 << OBJECT_SURFACE | ON_DATA,
    ON_REVOLVE = 1 << OBJECT_REVOLVE,
    ON_PARAMETRIC = 1 << OBJECT_PARAMETRIC,
    ON_SURFACES = ON_GRAPHS | ON_PARAMETRIC | ON_REVOLVE,
    ON_LOCI = 1 << OBJECT_IMPLICIT | 1 << OBJECT_SOLID,
    ON_BODIES = ON_SURFACES | ON_LOCI | 1 << OBJECT_TANGENT_PLANE,
    ON_CURVES = 1 << OBJECT_CURVE | 1 << OBJECT_TRACE | 1 << OBJECT_PLOT,
    ON_POLYGON = 1 << OBJECT_POLYGON,
    ON_SEGMENT = 1 << OBJECT_SEGMENT,
    ON_FIELD = 1 << OBJECT_FIELD,
    ON_TEXT = 1 << OBJECT_TEXT,
    ON_POINT = 1 << OBJECT_POINT,
    ON_ARROW = 1 << OBJECT_ARROW,
    ON_FILLED = ON_BODIES | ON_POLYGON,
    ON_LINES = ON_FILLED | ON_CURVES | ON_ARROW | ON_SEGMENT | ON_FIELD | 1 << OBJECT_ANGLE,
    ON_ALL = ON_LINES | ON_POINT | ON_TEXT,
};

#define SWITCH "on|off"

/* A row's macro gives its group and its scope. */
#define ROW(group, scope, key, letter, value, commands, objects, kind, usual, meaning)             \
    { {key, letter, value, meaning, usual, group, commands}, scope, objects, kind }
#define FRAME(key, letter, value, commands, kind, ...)                                             \
    ROW("The figure", SCOPE_FIGURE, key, letter, value, commands, 0, kind, __VA_ARGS__)
#define START(key, value, commands, kind, meaning)                                                 \
    ROW("Objects", SCOPE_START, key, 0, value, commands, 0, kind, "", meaning)
#define SHAPE(key, letter, value, commands, objects, ...)                                          \
    ROW("An object's shape", SCOPE_OBJECT, key, letter, value, commands, objects, VALUE_FORMULAS,  \
        __VA_ARGS__)
#define READING(key, value, ...)                                                                   \
    ROW("An object's shape", SCOPE_OBJECT, key, 0, value, IN_SPLINES, ON_DATA, VALUE_TEXT,         \
        __VA_ARGS__)
#define LOOK(key, value, commands, objects, kind, ...)                                             \
    ROW("An object's look", SCOPE_OBJECT, key, 0, value, commands, objects, kind, __VA_ARGS__)
#define CURVES(key, value, ...)                                                                    \
    ROW("Curves", SCOPE_FIGURE, key, 0, value, IN_CURVES, 0, VALUE_FORMULAS, __VA_ARGS__)
#define RUN(group, key, letter, value, commands, ...)                                              \
    ROW(group, SCOPE_RUN, key, letter, value, commands, 0, VALUE_PATH, __VA_ARGS__)
#define PROGRAM(group, key, letter, value, commands, ...)                                          \
    ROW(group, SCOPE_PROGRAM, key, letter, value, commands, 0, VALUE_FORMULAS, __VA_ARGS__)

// clang-format off
static const Option options[KEY_COUNT] = {
    [KEY_X] = FRAME("x", 'x', "A:B", IN_FIGURES | RELIEF_INTEGRATE, VALUE_FORMULAS,
        "-2:2, or what holds the objects", "the range of x"),
    [KEY_Y] = FRAME("y", 'y', "A:B", IN_FIGURES, VALUE_FORMULAS,
        "-2:2, or what holds the objects", "the range of y"),
    [KEY_Z] = FRAME("z", 'z', "A:B", IN_HEIGHTS, VALUE_FORMULAS,
        "what holds the objects, short of poles", "the heights shown; objects are cut there"),
    [KEY_VIEW] = FRAME("view", 0, "A,B|auto", IN_3D, VALUE_FORMULAS,
        "50,20", "the eye's azimuth from +x toward +y, and its elevation, in degrees; auto finds a view from "
        "which the shape reads well"),
    [KEY_UP] = FRAME("up", 0, "z|y", IN_3D, VALUE_FORMULAS,
        "z", "the upright axis; with y, x points right and z toward the reader"),
    [KEY_RATIO] = FRAME("ratio", 0, "X:Y:Z", IN_FIGURES, VALUE_FORMULAS,
        "a pleasing box", "the relative length of one unit on each axis; X:Y in 2D"),
    [KEY_SIZE] = FRAME("size", 0, "W,H", IN_FIGURES, VALUE_FORMULAS,
        "12cm,9cm", "what the box or window fills, without its labels; W alone keeps 4 to 3"),
    [KEY_AXES] = FRAME("axes", 0, "box|origin|none", IN_FIGURES, VALUE_FORMULAS,
        "box", "a frame with ticks, arrows through the origin, or nothing"),
    [KEY_STYLE] = FRAME("style", 0, "plain|textbook|engraving", IN_FIGURES, VALUE_FORMULAS,
        "plain", "a set of defaults, which any option overrides"),
    [KEY_XLABEL] = FRAME("xlabel", 0, "TEXT", IN_FIGURES, VALUE_TEXT,
        "x, or Re z", "the name of the x axis, with TeX mathematics between $ signs"),
    [KEY_YLABEL] = FRAME("ylabel", 0, "TEXT", IN_FIGURES, VALUE_TEXT,
        "y, or Im z", "the name of the y axis"),
    [KEY_ZLABEL] = FRAME("zlabel", 0, "TEXT", IN_HEIGHTS, VALUE_TEXT,
        "z", "the name of the z axis"),
    [KEY_TITLE] = FRAME("title", 0, "TEXT", IN_FIGURES, VALUE_TEXT,
        "", "a title; auto typesets the formula"),
    [KEY_XTICKS] = FRAME("xticks", 0, "LIST", IN_FIGURES, VALUE_FORMULAS,
        "round numbers; multiples of pi if the range has pi", "the ticks on the x axis, or none"),
    [KEY_YTICKS] = FRAME("yticks", 0, "LIST", IN_FIGURES, VALUE_FORMULAS,
        "", "the ticks on the y axis, or none"),
    [KEY_ZTICKS] = FRAME("zticks", 0, "LIST", IN_HEIGHTS, VALUE_FORMULAS,
        "", "the ticks on the z axis, or none"),
    [KEY_FONT_SIZE] = FRAME("font-size", 0, "LENGTH", IN_FIGURES, VALUE_FORMULAS,
        "9pt", "the size of labels"),
    [KEY_LET] = FRAME("let", 0, "NAME=F", IN_FIGURES | IN_NUMBERS, VALUE_FORMULAS,
        "", "a name for use in any formula, as in a=2 or g(s)=s^2; may be repeated"),

    [KEY_SURFACE] = START("surface", "F", RELIEF_3D | RELIEF_CONTOUR, VALUE_FORMULAS,
        "the graph z = F(x, y), or the modulus of F(z); or an equation, a solid or a tuple"),
    [KEY_PLOT] = START("plot", "F", RELIEF_PLOT, VALUE_FORMULAS,
        "a plane curve: F(x), (X(t), Y(t)), r = F(theta) or an equation; or inequalities"),
    [KEY_CONTOUR] = START("contour", "F", RELIEF_CONTOUR, VALUE_FORMULAS,
        "the level curves of F(x, y), or of the modulus of F(z)"),
    [KEY_PARAMETRIC] = START("parametric", "(X,Y,Z)", RELIEF_3D, VALUE_FORMULAS,
        "a parametric surface, with -u and -v"),
    [KEY_REVOLVE] = START("revolve", "F", RELIEF_3D, VALUE_FORMULAS,
        "the surface of revolution of radius F(t), with -t"),
    [KEY_IMPLICIT] = START("implicit", "F=G", IN_DRAWINGS, VALUE_FORMULAS,
        "the surface, or in 2D the curve, where an equation holds; F alone means F = 0"),
    [KEY_SOLID] = START("solid", "CONDITION", RELIEF_3D | RELIEF_PLOT, VALUE_FORMULAS,
        "the solid, or in a plot the region, where inequalities hold"),
    [KEY_DATA] = START("data", "FILE", IN_DRAWINGS | RELIEF_EVAL, VALUE_PATH,
        "a surface through a grid of values, or a plane curve through points"),
    [KEY_CURVE] = START("curve", "(X,Y,Z)", IN_DRAWINGS, VALUE_FORMULAS,
        "a curve, with -t; (X,Y) in 2D"),
    [KEY_POINT] = START("point", "(X,Y,Z)", IN_DRAWINGS, VALUE_FORMULAS,
        "a dot, or several; (X,Y) lies on the last surface, or in the plane"),
    [KEY_ARROW] = START("arrow", "(X,Y,Z),(X,Y,Z)", IN_DRAWINGS, VALUE_FORMULAS,
        "an arrow from one point to another, or from the origin to one"),
    [KEY_SEGMENT] = START("segment", "P,Q,...", IN_DRAWINGS, VALUE_FORMULAS,
        "a straight line between two points, or a chain of them"),
    [KEY_POLYGON] = START("polygon", "P,Q,R,...", RELIEF_3D | RELIEF_PLOT, VALUE_FORMULAS,
        "a flat face with these corners, convex or not"),
    [KEY_TEXT] = START("text", "P,TEXT", IN_DRAWINGS, VALUE_TEXT, "a label alone, centred on a point"),
    [KEY_ANGLE] = START("angle", "P,Q,R", IN_DRAWINGS, VALUE_FORMULAS,
        "an arc at Q, or a small square if the angle is right"),
    [KEY_FIELD] = START("field", "(F,G,H)", IN_DRAWINGS, VALUE_FORMULAS,
        "a vector field, as arrows on a grid of --mesh; (F,G) in a plane"),
    [KEY_TRACE] = START("trace", "CURVE", RELIEF_3D | RELIEF_CONTOUR, VALUE_FORMULAS,
        "a curve on the last surface: an equation such as x=1, or (X,Y) with -t"),
    [KEY_TANGENT_PLANE] = START("tangent-plane", "X,Y[,Z]", RELIEF_3D, VALUE_FORMULAS,
        "a patch of the last surface's tangent plane, with its point; X,Y,Z on an equation"),

    [KEY_T] = SHAPE("t", 't', "A:B", IN_FIGURES | RELIEF_INTEGRATE, ON_CURVES | ON_REVOLVE,
        "", "the range of t, or of theta"),
    [KEY_U] = SHAPE("u", 'u', "A:B", IN_3D, ON_PARAMETRIC, "", "the range of u"),
    [KEY_V] = SHAPE("v", 'v', "A:B", IN_3D, ON_PARAMETRIC | ON_REVOLVE, "", "the range of v, or of a revolution's angle"),
    [KEY_DOMAIN] = SHAPE("domain", 0, "X0:X1,Y0:Y1", IN_3D, ON_GRAPHS,
        "the figure's ranges", "a graph's own ranges, which cut nothing else; the limits of one may use the other"),
    [KEY_ABOUT] = SHAPE("about", 0, "x|y|z|y=C|x=C", IN_3D, ON_REVOLVE, "x", "the axis of revolution"),
    [KEY_INNER] = SHAPE("inner", 0, "G", IN_3D, ON_REVOLVE, "", "a revolution's inner radius"),
    [KEY_SLICES] = SHAPE("slices", 0, "N|LIST", IN_3D, ON_REVOLVE,
        "", "a revolution as N discs or washers, or just those at the listed places"),
    [KEY_SHELLS] = SHAPE("shells", 0, "N|LIST", IN_3D, ON_REVOLVE,
        "", "a revolution as N cylindrical shells, or just those at the listed places"),
    [KEY_WHERE] = SHAPE("where", 0, "CONDITION", IN_FIGURES, ON_SURFACES | ON_LOCI | ON_CURVES | ON_FIELD,
        "", "draw only the part where this holds"),
    [KEY_POLAR] = SHAPE("polar", 0, "R0:R1[,T0:T1]", IN_HEIGHTS, ON_GRAPHS,
        "", "draw over a disc, ring or sector, meshed by circles and rays"),
    [KEY_WALLS] = SHAPE("walls", 0, SWITCH, IN_3D, ON_SURFACES | 1 << OBJECT_CURVE,
        "off", "close the solid between the surface's edge and z = 0, or the ends of a revolution; "
        "after a curve, its curtain"),
    [KEY_CUT] = SHAPE("cut", 0, "open|flat", IN_3D, ON_SURFACES,
        "open", "leave the cut at the z limits open, or cap it"),
    [KEY_BOXES] = SHAPE("boxes", 0, "N[,M]", IN_3D | RELIEF_PLOT, ON_GRAPHS | 1 << OBJECT_PLOT,
        "", "the boxes of a Riemann sum by midpoints, or in a plot its rectangles"),
    [KEY_DROP] = SHAPE("drop", 0, SWITCH, IN_3D, ON_SURFACES | ON_LOCI | ON_POLYGON | ON_CURVES | ON_POINT | ON_ARROW | ON_SEGMENT,
        "off", "add the shadow on the plane z = 0, with dashed guides down to it"),
    [KEY_EACH] = SHAPE("each", 0, "k in LIST", IN_FIGURES, ON_ALL,
        "", "repeat the object, with k in its formulas and {k} in its label; may be repeated"),
    [KEY_COLUMNS] = READING("columns", "LIST", "as the header says, else in order",
        "the columns of x, y, and z or the slope, by name or from 1; 0 is the row's number"),
    [KEY_MARGINS] = READING("margins", "auto|both|top|left|none", "auto",
        "that the data is a matrix, and which of its sides hold coordinates"),
    [KEY_ENCODING] = READING("encoding", "NAME", "UTF-8 or UTF-16; else windows-1252",
        "the data's encoding, by a name that iconv knows, such as windows-1251 or gbk"),
    [KEY_DATES] = READING("dates", "auto|dmy|mdy|ymd|none", "auto",
        "the order of day, month and year; none keeps 20240131 a number"),
    [KEY_SPLINE] = SHAPE("spline", 0, "NAME", IN_SPLINES, ON_DATA,
        "auto", "how data is joined: auto, hermite, positive, monotone, convex, above:M,C, "
        "tangent, exact, scattered, or a method's name"),
    [KEY_TENSION] = SHAPE("tension", 0, "NUMBER", IN_SPLINES, ON_DATA,
        "0", "draws a rational spline toward its chords"),
    [KEY_TOUCH] = SHAPE("touch", 0, "LIST", IN_SPLINES, ON_DATA,
        "1/2", "where the tangent spline touches its chords: one value, or one for each step"),

    [KEY_MESH] = LOOK("mesh", "N[,M[,K]]", IN_FIGURES, ON_BODIES | ON_FIELD, VALUE_FORMULAS,
        "24", "cells each way, or 0 for only the outlines; for an equation or a solid, the steps "
        "between sections along x, y and z, which otherwise suit its shape; for a field, arrows each way"),
    [KEY_LEVELS] = LOOK("levels", "N|LIST", IN_HEIGHTS, ON_SURFACES | ON_LOCI, VALUE_FORMULAS,
        "", "level curves: about N of them, or at the listed heights (5, is the height 5)"),
    [KEY_LEVELS_ON] = LOOK("levels-on", "surface|floor|both", IN_3D, ON_SURFACES | ON_LOCI, VALUE_FORMULAS,
        "surface", "where level curves are drawn"),
    [KEY_PHASE_LINES] = LOOK("phase-lines", "N", IN_HEIGHTS, ON_SURFACES, VALUE_FORMULAS,
        "", "lines of constant argument on a complex surface"),
    [KEY_HIDDEN] = LOOK("hidden", "remove|dashed|show", IN_3D, ON_ALL & ~ON_TEXT, VALUE_FORMULAS,
        "remove", "what becomes of hidden lines"),
    [KEY_LINE] = LOOK("line", "COLOUR", IN_FIGURES, ON_ALL, VALUE_FORMULAS,
        "black", "the ink, or none"),
    [KEY_BACK_LINE] = LOOK("back-line", "COLOUR", IN_3D, ON_BODIES, VALUE_FORMULAS,
        "as --line", "the ink on the underside, or none"),
    [KEY_LINE_WIDTH] = LOOK("line-width", "LENGTH", IN_FIGURES, ON_ALL & ~ON_TEXT, VALUE_FORMULAS,
        "outlines heavier than the mesh", "the width of lines"),
    [KEY_DASH] = LOOK("dash", "solid|dashed|dotted", IN_FIGURES, ON_LINES, VALUE_FORMULAS,
        "solid", "the pattern of a line, or of a surface's outlines"),
    [KEY_ARROWS] = LOOK("arrows", "N", IN_FIGURES, ON_CURVES | ON_SEGMENT, VALUE_FORMULAS,
        "0", "arrowheads along a curve, the way that it runs"),
    [KEY_NORMALS] = LOOK("normals", "N", IN_3D, ON_SURFACES | ON_LOCI | ON_POLYGON, VALUE_FORMULAS,
        "0", "about N by N normals on a surface"),
    [KEY_COLOR] = LOOK("color", "none|height|phase|quadrant|COLOUR", IN_FIGURES, ON_ALL,
        VALUE_FORMULAS, "none", "the fill of a surface; after a curve or a mark, its ink"),
    [KEY_COLORMAP] = LOOK("colormap", "viridis|diverging|grey|COLOURS", IN_HEIGHTS, ON_FILLED,
        VALUE_FORMULAS, "viridis", "the colours of heights, from low to high"),
    [KEY_LIGHT] = LOOK("light", SWITCH, IN_3D, ON_FILLED, VALUE_FORMULAS,
        "on", "shade a fill to show its form"),
    [KEY_COLORBAR] = LOOK("colorbar", SWITCH, IN_HEIGHTS, ON_FILLED, VALUE_FORMULAS,
        "off", "add a scale of the fill's colours"),
    [KEY_OPACITY] = LOOK("opacity", "NUMBER", IN_FIGURES, ON_FILLED, VALUE_FORMULAS,
        "1", "how much a fill covers what is behind it, from 0 to 1"),
    [KEY_LABEL] = LOOK("label", "TEXT", IN_FIGURES, ON_ALL & ~ON_TEXT, VALUE_TEXT,
        "", "a label at a point, an arrow's tip or a curve's end, or in 2D a legend entry; "
        "auto typesets the formula"),
    [KEY_LABEL_SIDE] = LOOK("label-side", "above|below|left|right|DEGREES", IN_FIGURES, ON_ALL,
        VALUE_FORMULAS, "wherever there is room", "where the label stands"),
    [KEY_LEADER] = LOOK("leader", SWITCH, IN_FIGURES, ON_ALL, VALUE_FORMULAS,
        "off", "set the label further off, with a thin line to its object"),

    [KEY_TOLERANCE] = CURVES("tolerance", "LENGTH",
        "0.05pt", "how far a stroke may lie from the true curve"),
    [KEY_EFFORT] = ROW("Curves", SCOPE_FIGURE, "effort", 0, "N", IN_FIGURES, 0, VALUE_FORMULAS,
        "1", "N times the usual allowance of work, for a figure that warns of too much detail"),
    [KEY_METHOD] = CURVES("method", "fit|oshima|catmull-rom|centripetal|chordal|orthogonal",
        "fit", "how curves become cubics"),
    [KEY_SAMPLES] = CURVES("samples", "N",
        "", "the equal steps that oshima and the Catmull-Rom splines start from"),
    [KEY_REFINE] = CURVES("refine", "M", "4", "how often they may halve a step"),

    [KEY_OUTPUT] = RUN("Output", "output", 'o', "FILE", IN_FIGURES,
        "relief.pdf; for a batch, the current folder",
        "the file to write, or - for standard output; for a batch, FOLDER/ or one PDF"),
    [KEY_FORMAT] = RUN("Output", "format", 0, "pdf|svg|tikz", IN_FIGURES,
        "by the ending .pdf, .svg or .tex; else pdf", "the kind of file"),
    [KEY_REPORT] = RUN("Output", "report", 0, "FILE", IN_FIGURES,
        "", "write each figure's size, projection, ranges and warnings as JSON"),

    [KEY_FILE] = RUN("Batches", "file", 0, "FILE", RELIEF_BATCH,
        "", "a figure file, as the bare argument gives it"),
    [KEY_ONLY] = RUN("Batches", "only", 0, "NAME", RELIEF_BATCH,
        "", "draw only this figure; * stands for any text; may be repeated"),
    [KEY_PAPER] = RUN("Batches", "paper", 0, "a4|letter", RELIEF_BATCH,
        "a4 with --grid", "lay one PDF out as a handout"),
    [KEY_GRID] = RUN("Batches", "grid", 0, "CxR", RELIEF_BATCH,
        "2x3 with --paper", "the columns and rows of a handout"),
    [KEY_JOBS] = RUN("Batches", "jobs", 'j', "N", RELIEF_BATCH,
        "all cores", "the number of threads"),
    [KEY_WATCH] = PROGRAM("Batches", "watch", 0, SWITCH, RELIEF_BATCH,
        "off", "draw again whenever a figure file or a data file is saved"),

    [KEY_FORMULA] = RUN("Numbers", "formula", 0, "F", IN_NUMBERS,
        "", "what to evaluate or integrate, as the bare argument gives it"),
    [KEY_AT] = RUN("Numbers", "at", 0, "x=A,y=B", RELIEF_EVAL,
        "", "where to evaluate; may be repeated"),
    [KEY_ALONG] = RUN("Numbers", "along", 0, "Z", RELIEF_INTEGRATE,
        "", "integrate along the contour Z(t), with -t"),
    [KEY_PARTS] = RUN("Numbers", "parts", 0, "N", RELIEF_INTEGRATE,
        "refine to 1e-10", "integrate with exactly N of Oshima's segments"),

    [KEY_HELP] = PROGRAM("The program", "help", 'h', SWITCH, IN_FIGURES | IN_NUMBERS,
        "", "print the command's options, with examples"),
    [KEY_VERSION] = PROGRAM("The program", "version", 0, SWITCH, IN_FIGURES | IN_NUMBERS,
        "", "print the version"),
};
// clang-format on

const Option *option_of(Key key) {
    return &options[key];
}

const char *option_flag(Task *task, Key key) {
    const ReliefOption *option = &options[key].about;
    if (option->letter != 0) return task_format(task, "-%c", option->letter);
    return task_format(task, "--%s", option->key);
}

bool option_is_switch(Key key) {
    return strcmp(options[key].about.value, SWITCH) == 0;
}

const char *command_name(ReliefCommand command) {
    switch (command) {
    case RELIEF_3D: return "a 3D figure";
    case RELIEF_PLOT: return "relief plot";
    case RELIEF_CONTOUR: return "relief contour";
    case RELIEF_BATCH: return "relief batch";
    case RELIEF_INTEGRATE: return "relief integrate";
    case RELIEF_EVAL: return "relief eval";
    case RELIEF_BEZIER: return "a Bézier construction";
    }
    return NULL;
}

void option_check(Task *task, Key key, ReliefCommand command) {
    const unsigned commands = options[key].about.commands;
    if (options[key].scope == SCOPE_PROGRAM && (commands & command) != 0) {
        task_reject(task, "only the program takes %s", option_flag(task, key));
    }
    if ((commands & command) != 0) return;
    const unsigned first = commands & (0U - commands);
    task_reject(task, "%s is not an option of %s; it belongs to %s", option_flag(task, key),
                command_name(command), command_name((ReliefCommand)first));
}
