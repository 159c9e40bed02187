/* All that is on the page beside the objects: axes, ticks, labels, title, colour bar. */
#ifndef RELIEF_FRAME_FRAME_H
#define RELIEF_FRAME_FRAME_H

#include "base/calendar.h"
#include "base/camera.h"
#include "figure/figure.h"
#include "page/page.h"

/* From the least to the most hidden. */
typedef enum { EXPOSURE_SEEN, EXPOSURE_VEILED, EXPOSURE_HIDDEN } Exposure;

/* Values on one axis that deserve a number, if they are simple. */
typedef struct {
    Numbers intercepts; /* where objects meet it */
    Numbers extremes;   /* how far they reach along it */
} Landmarks;

/* What the frame may ask of the objects. Points are in the figure's coordinates. */
typedef struct {
    void *context;
    /* Strokes a line as far as the surfaces let it be seen. NULL if nothing hides anything. */
    void (*stroke)(void *context, Vec3 from, Vec3 to, Pen pen, HiddenLines hidden);
    Exposure (*exposure)(void *context, Vec3 point);
    /* Whether a surface lies over or under a point of the page. */
    bool (*covers)(void *context, Point point);
    Landmarks landmarks[3];
} Occluder;

/* A box in 3D, with the origin if that is near enough for unbroken axes to run through it. */
Box origin_axes_box(Box box);

typedef struct Frame Frame;

/* `complex_plane` makes the default names Re z and Im z. */
Frame *frame_new(Task *task, Page *page, const Figure *figure, const Camera *camera,
                 Occluder occluder, bool complex_plane);

/* For a plot, whose x may stand for dates. */
Frame *frame_of_plot(Task *task, Page *page, const Figure *figure, const Camera *camera,
                     AxisScale x_scale);

/* Tells the frame of an object's line, or with one point of a dot, for labels to keep off if they
 * can. The points must stay as they are until frame_finish. */
void frame_avoid(Frame *frame, const Point *points, size_t count);

/* The same for a line of a mesh, which a label may cut rather than leave its object. */
void frame_avoid_faint(Frame *frame, const Point *points, size_t count);

typedef enum { STANCE_BESIDE_POINT, STANCE_BESIDE_LINE, STANCE_CENTRED } Stance;

typedef struct {
    const char *option; /* that gave the text, for messages */
    const char *text;
    Colour colour;
    Point anchor;
    Point away; /* the side that is liked best, or zero; for a line, one of its normals */
    Stance stance;
    LabelPlacing placing; /* overrules `away` and `stance` */
    double shaft;         /* the length of the arrow that ends at the anchor, along `away`; or 0 */
} LabelWish;

/* Places an object's label, before frame_layout. It is painted by frame_finish. */
void frame_label(Frame *frame, LabelWish wish);

typedef enum { LEGEND_LINE, LEGEND_DOT, LEGEND_LINE_AND_DOT } LegendSample;

/* Adds an entry to the legend, before frame_layout. The legend goes where the window is empty,
 * or else beside it. */
void frame_legend(Frame *frame, const char *text, Pen pen, LegendSample sample);

/* Sets a level's value along its curve, upright, at a straight place that no other line or label
 * crosses. Every level, this one too, must have gone to frame_avoid. Returns false if there is no
 * such place. `gap` is the stretch to leave out, in indices: 2.5 is midway from point 2 to 3. */
bool frame_level_value(Frame *frame, const Point *points, size_t count, double value, Colour colour,
                       Range *gap);

/* Places the numbers and names of the axes, after frame_avoid and frame_label, and strokes the
 * faint edges of a 3D box or its arrows, which belong among the objects. Returns how many boxes of
 * labels lines should leave free, and the boxes. */
size_t frame_layout(Frame *frame, const Rect **boxes);

/* Asks for a colour bar; `heights` is the range that a colormap spans. */
void frame_colorbar(Frame *frame, const Style *style, Range heights);

/* Asks for a colour bar of `count` flat bands, between count + 1 ascending heights. */
void frame_colorbar_bands(Frame *frame, const double *heights, const Colour *colours, size_t count);

/* Paints what belongs under the translucent fills. */
void frame_paint_veiled(Frame *frame);

/* Paints axes, ticks, labels, colour bar and title over what is on the page. */
void frame_finish(Frame *frame);

/* Filled marks. An arrowhead points along `direction`, and returns where its shaft should end. */
void mark_dot(Task *task, Page *page, Point centre, double radius, Colour colour, bool hollow);
Point mark_arrowhead(Task *task, Page *page, Point tip, Point direction, Pen pen);

/* A head of any length. */
void mark_head(Task *task, Page *page, Point tip, Point direction, double length, Colour colour);

#define ARROWHEAD_OVERLAP 0.7 /* of its length */

double arrowhead_length(Pen pen);

/* How far before the tip a shaft should end. */
double arrowhead_overlap(Pen pen);

#endif
