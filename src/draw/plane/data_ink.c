/* A curve through data, which has no hidden breaks and may have a million steps. Its points pass
 * through three stages: steps are divided, columns too narrow to see are thinned, and what is left
 * is cut at the window and fitted. */
#include "draw/plane/clip.h"
#include "draw/plane/ink.h"

enum {
    DEEPEST = 40,
    MOST_DOTTED_POINTS = 60,
    MOST_OWN_CUBICS = 20000, /* a longer chain is fitted like any curve */
    MOST_CHORDS_PER_CUBIC = 1000,
    MOST_CHORDS = 2000000, /* that are left after thinning */
};

static const double COLUMN_SHARE = 0.4; /* of the tolerance */

typedef struct {
    double t;
    Point at;
} CurvePoint;

/* Points that follow one another within one narrow strip of the page. */
typedef struct {
    CurvePoint first, lowest, highest, last;
    Range x;
    size_t count;
} Strip;

typedef struct {
    const Easel *easel;
    const DataCurve *data;
    const char *name;
    size_t chords;
    Point scale;
    double sag, strip_width;
    Strip strip;
    bool thinned;
    bool has_previous;
    CurvePoint previous;
    ARRAY(Point) points; /* of the stretch so far */
    ARRAY(double) t;
    bool draws; /* or else only keeps the polylines */
    PlotInk ink;
} Plotter;

static Point data_point_at(void *context, double x) {
    const Plotter *plotter = context;
    return easel_page(plotter->easel, (Point){x, data_curve_at(plotter->data, x).value});
}

static void end_stretch(Plotter *plotter) {
    const Easel *easel = plotter->easel;
    Task *task = easel->setting.task;
    const size_t count = plotter->points.count;
    if (count == 0) return;
    Point *points = NEW(task, Point, count);
    for (size_t i = 0; i < count; i++) {
        points[i] = plotter->points.items[i];
    }
    PUSH(task, &plotter->ink.polylines, (Polyline){points, count});
    if (plotter->draws) {
        const double *t = plotter->t.items;
        const Stretch stretch = {
            {plotter, data_point_at}, {t[0], t[count - 1]}, 1, points, count, t};
        const bool orthogonal =
            plotter->data->steps != NULL && !plotter->thinned &&
            (easel->method.kind == METHOD_ORTHOGONAL || plotter->data->method == METHOD_ORTHOGONAL);
        Precision precision = easel->precision;
        if (plotter->thinned) precision.tolerance -= plotter->strip_width;
        path_move(task, &plotter->ink.path, point_rounded(points[0], precision.quantum));
        method_draw(task, &plotter->ink.path, &stretch,
                    (Method){.kind = orthogonal ? METHOD_ORTHOGONAL : METHOD_FIT}, precision, 0);
    }
    plotter->points.count = plotter->t.count = 0;
    plotter->thinned = false;
}

static void add_on_chord(Plotter *plotter, CurvePoint from, CurvePoint to, Point point) {
    Task *task = plotter->easel->setting.task;
    if (++plotter->chords > MOST_CHORDS) {
        task_reject(task,
                    "%s: the curve is too intricate, with more than the limit of %d pieces. If the "
                    "rows are a graph in no order, --spline auto sorts them",
                    plotter->name, MOST_CHORDS);
    }
    const double share = point_distance(from.at, point) / point_distance(from.at, to.at);
    PUSH(task, &plotter->points, point);
    PUSH(task, &plotter->t, mix(from.t, to.t, clamp(share, 0, 1)));
}

static void add_clipped(Plotter *plotter, CurvePoint place) {
    const CurvePoint previous = plotter->previous;
    const bool goes_on = plotter->has_previous;
    if (goes_on && place.t == previous.t) return;
    plotter->previous = place;
    plotter->has_previous = true;
    const Rect window = rect_padded(plotter->easel->window, 1e-6);
    Point ends[2] = {previous.at, place.at};
    if (!goes_on || !clip_line(window, &ends[0], &ends[1])) return;
    if (plotter->points.count == 0) add_on_chord(plotter, previous, place, ends[0]);
    add_on_chord(plotter, previous, place, ends[1]);
    if (!rect_holds(window, place.at)) end_stretch(plotter);
}

static void end_strip(Plotter *plotter) {
    const Strip strip = plotter->strip;
    if (strip.count == 0) return;
    const bool rises = strip.lowest.t < strip.highest.t;
    const CurvePoint kept[] = {strip.first, rises ? strip.lowest : strip.highest,
                               rises ? strip.highest : strip.lowest, strip.last};
    for (size_t i = 0; i < COUNT(kept); i++) {
        plotter->thinned |= strip.count > 2;
        add_clipped(plotter, kept[i]);
    }
    plotter->strip.count = 0;
}

static void add_place(Plotter *plotter, CurvePoint place) {
    Strip *strip = &plotter->strip;
    strip->x = range_with(strip->x, place.at.x);
    if (!(range_width(strip->x) <= plotter->strip_width)) end_strip(plotter);
    if (strip->count == 0) {
        *strip = (Strip){place, place, place, place, {place.at.x, place.at.x}, 0};
    }
    strip->count++;
    if (place.at.y < strip->lowest.at.y) strip->lowest = place;
    if (place.at.y > strip->highest.at.y) strip->highest = place;
    strip->last = place;
}

static void lift_pen(Plotter *plotter) {
    end_strip(plotter);
    end_stretch(plotter);
    plotter->has_previous = false;
}

/* A place on a step, and the slope there on the page. */
typedef struct {
    CurvePoint place;
    double slope;
} Station;

static Station station_at(const Plotter *plotter, const SplineStep *step, double x) {
    Jet jet = {step->y, step->slopes[0], 0};
    if (x == step[1].x) jet = (Jet){step[1].y, step->slopes[1], 0};
    if (x != step->x && x != step[1].x) jet = spline_step_at(step, x);
    return (Station){{x, easel_page(plotter->easel, (Point){x, jet.value})},
                     jet.du * plotter->scale.y / plotter->scale.x};
}

/* A cubic lies within a quarter of its width times the slopes' excess of its chord, and tension
 * brings it nearer. Unless it overshoots an end, only the distance across the chord counts. */
static bool is_flat(const Plotter *plotter, Station from, Station to, bool monotone) {
    const Point chord = point_sub(to.place.at, from.place.at);
    const double rises[2] = {from.slope * chord.x, to.slope * chord.x};
    const double height = greater(fabs(rises[0] - chord.y), fabs(rises[1] - chord.y)) / 4;
    const Range y = range_with((Range){from.place.at.y, from.place.at.y}, to.place.at.y);
    if (!(height > plotter->sag) ||
        !range_meets(range_padded(y, height), plotter->easel->window.y)) {
        return true;
    }
    const bool within = monotone || (rises[0] * chord.y >= 0 && rises[1] * chord.y >= 0 &&
                                     fabs(rises[0] + rises[1]) <= 3 * fabs(chord.y));
    return within && lesser(height / point_length(chord), 1) * chord.x <= plotter->sag;
}

static void divide(Plotter *plotter, const SplineStep *step, Station from, Station to,
                   bool monotone, int depth) {
    if (depth == DEEPEST || is_flat(plotter, from, to, monotone)) {
        add_place(plotter, to.place);
        return;
    }
    const Station middle = station_at(plotter, step, mix(from.place.t, to.place.t, 0.5));
    divide(plotter, step, from, middle, monotone, depth + 1);
    divide(plotter, step, middle, to, monotone, depth + 1);
}

static void plot_steps(Plotter *plotter) {
    const Range window = plotter->easel->setting.camera->box.x;
    for (size_t i = 0; i + 1 < plotter->data->count; i++) {
        const SplineStep *step = &plotter->data->steps[i];
        const Range x = {greater(step->x, window.low), lesser(step[1].x, window.high)};
        if (isnan(step->y + step[1].y) || x.low >= x.high) {
            lift_pen(plotter);
            continue;
        }
        const Station from = station_at(plotter, step, x.low);
        if (plotter->strip.count == 0) add_place(plotter, from.place);
        divide(plotter, step, from, station_at(plotter, step, x.high),
               spline_step_is_monotone(step), 0);
    }
}

static Cubic on_page(const Easel *easel, Cubic cubic) {
    return (Cubic){easel_page(easel, cubic.start),
                   {easel_page(easel, cubic.control[0]), easel_page(easel, cubic.control[1])},
                   easel_page(easel, cubic.end)};
}

static void plot_chain(Plotter *plotter) {
    const Path *chain = &plotter->data->chain;
    Path whole = {0};
    Task *task = plotter->easel->setting.task;
    for (size_t i = 0; i < chain->count; i++) {
        const PathStep *step = &chain->items[i];
        if (step->verb == PATH_MOVE) {
            lift_pen(plotter);
            add_place(plotter, (CurvePoint){(double)i, easel_page(plotter->easel, step->end)});
            if (!plotter->draws) path_move(task, &whole, plotter->strip.last.at);
        }
        if (step->verb != PATH_CUBIC) continue;
        const Cubic cubic = on_page(plotter->easel, step_cubic(step));
        if (!plotter->draws) {
            path_cubic(task, &whole, cubic.control[0], cubic.control[1], cubic.end);
        }
        const CubicPowers powers = cubic_powers(cubic);
        const double bend = greater(point_length(cubic_acceleration(&powers, 0)),
                                    point_length(cubic_acceleration(&powers, 1)));
        const int chords =
            (int)clamp(ceil(sqrt(bend / 8 / plotter->sag)), 1, MOST_CHORDS_PER_CUBIC);
        for (int k = 1; k <= chords; k++) {
            const double t = (double)k / chords;
            add_place(plotter, (CurvePoint){(double)(i - 1) + t, cubic_at(&powers, t)});
        }
    }
    if (plotter->draws) return;
    plotter->ink.path =
        clip_cubics(task, plotter->easel->window, &whole, plotter->easel->precision.quantum);
    ARRAY_FREE(task, &whole);
}

static void add_dots(Plotter *plotter) {
    const Easel *easel = plotter->easel;
    const DataCurve *data = plotter->data;
    for (size_t i = 0; i < data->count && data->count <= MOST_DOTTED_POINTS; i++) {
        const Point centre = easel_page(easel, data_curve_point(data, i));
        if (!rect_holds(rect_padded(easel->window, 1e-6), centre)) continue;
        PUSH(easel->setting.task, &plotter->ink.dots, (Dot){centre, data->is_polygon});
    }
}

PlotInk ink_of_data(const Easel *easel, const Part *part) {
    const DataCurve *data = part->data;
    const double tolerance = easel->precision.tolerance;
    Plotter plotter = {.easel = easel,
                       .data = data,
                       .name = part->object->name,
                       .scale = vec_xy(camera_units(easel->setting.camera)),
                       .sag = CHORD_SHARE * (1 - COLUMN_SHARE) * tolerance,
                       .strip_width = COLUMN_SHARE * tolerance,
                       .draws = data->steps != NULL || data->chain.count > MOST_OWN_CUBICS};
    if (!plotter.draws) plotter.sag = 1; /* only labels will see these chords */
    if (data->steps != NULL) {
        plot_steps(&plotter);
    } else {
        plot_chain(&plotter);
    }
    lift_pen(&plotter);
    if (easel->dots) add_dots(&plotter);
    ARRAY_FREE(easel->setting.task, &plotter.points);
    ARRAY_FREE(easel->setting.task, &plotter.t);
    return plotter.ink;
}
