/* Views on a grid around the usual one are judged by a sketch of the figure. Each pays for its
 * distance from the usual one, so that is kept unless another is clearly better. */
#include "draw/view.h"

#include "draw/view/faults.h"
#include "frame/frame.h"

#include <stdlib.h>

/* In degrees. */
enum {
    NEAR_TURN = 35,
    COARSE_TURN = 15,
    FINE_TURN = 5,
    COARSE_TILT = 10,
    FINE_TILT = 5,
    LOWEST_TILT = -5,
    HIGHEST_TILT = 25
};

static const View USUAL_WITH_Y_UP = {25, 20, true};
static const View USUAL_OF_COMPLEX_PLANE = {-60, 25, false};

#define LEAST_ASIDE 15.0 /* degrees from a level axis; nearer, the box has no depth */
#define COST_OF_LEAVING_OCTANT                                                                     \
    0.6                      /* for a figure that lies in it, before axes through the origin */
#define COST_OF_LEAVING 0.04 /* more than the noise of a coarse sketch */

static Camera eye_of(View view) {
    const double a = view.azimuth * PI / 180;
    const double b = view.elevation * PI / 180;
    return (Camera){.right = {cos(a), 0, -sin(a)},
                    .up = {-sin(a) * sin(b), cos(b), -cos(a) * sin(b)},
                    .near = {sin(a) * cos(b), sin(b), cos(a) * cos(b)}};
}

static double aside_from_axes(View view) {
    return fabs(remainder(view.azimuth, 90));
}

/* Along a diagonal, near edges cover far ones. With y up, x points right and z toward the reader;
 * and Re z always grows to the right. */
static bool is_allowed(View view, bool complex_plane) {
    if (aside_from_axes(view) < LEAST_ASIDE || aside_from_axes(view) == 45) return false;
    if (view.y_is_up) return fabs(view.azimuth) <= 60;
    return !complex_plane || fabs(view.azimuth + 90) <= 50;
}

static double cost_of_novelty(View view, View usual, bool in_octant) {
    const double turn = fabs(view.azimuth - usual.azimuth);
    const double tilt = fabs(view.elevation - usual.elevation);
    if (turn + tilt == 0) return 0;
    const bool same_quadrant = floor(view.azimuth / 90) == floor(usual.azimuth / 90);
    return COST_OF_LEAVING + 0.003 * turn +
           (same_quadrant ? 0
            : in_octant   ? COST_OF_LEAVING_OCTANT
                          : 0.18) +
           0.006 * tilt + 0.0003 * tilt * tilt + 0.008 * greater(25 - aside_from_axes(view), 0);
}

typedef struct {
    Task *task;
    const Sketch *sketch;
    bool complex_plane, in_octant;
    View usual, best;
    double least; /* the cost of the best */
} ViewSearch;

static void try_view(ViewSearch *search, double azimuth, int tilt) {
    const View usual = search->usual;
    const View view = {remainder(azimuth, 360), usual.elevation + tilt, usual.y_is_up};
    if (!is_allowed(view, search->complex_plane)) return;
    const Camera eye = eye_of(view);
    double cost = cost_of_novelty(view, usual, search->in_octant);
    if (cost < search->least) cost += cost_of_forms(search->sketch, &eye);
    if (cost < search->least) cost += cost_of_overlaps(search->task, search->sketch, &eye);
    if (cost < search->least) cost += cost_of_hiding(search->sketch, &eye);
    if (cost < search->least) search->best = view;
    search->least = lesser(cost, search->least);
}

/* All round, from the usual view outward in growing steps, and then closely about the best. */
static View best_view(ViewSearch search) {
    const View usual = search.usual;
    for (int i = 0; i < 360 / FINE_TURN; i++) {
        const int turn = (i + 1) / 2 * (i % 2 == 1 ? FINE_TURN : -FINE_TURN);
        if (abs(turn) > NEAR_TURN && turn % COARSE_TURN != 0) continue;
        for (int tilt = 0; tilt <= HIGHEST_TILT; tilt += COARSE_TILT) {
            try_view(&search, usual.azimuth + turn, tilt);
        }
    }
    const double azimuth = search.best.azimuth;
    for (int turn = FINE_TURN - COARSE_TURN; turn < COARSE_TURN; turn += FINE_TURN) {
        for (int tilt = LOWEST_TILT; tilt <= HIGHEST_TILT; tilt += FINE_TILT) {
            try_view(&search, azimuth + turn, tilt);
        }
    }
    return search.best;
}

View view_of(Task *task, const Figure *figure, const Model *model, const Window *window) {
    const View stated = {figure->azimuth, figure->elevation, figure->y_is_up};
    if (!figure->view_is_auto) {
        return figure->y_is_up && !figure->view_given ? USUAL_WITH_Y_UP : stated;
    }
    View usual = model->complex_plane ? USUAL_OF_COMPLEX_PLANE : (View){50, 20, false};
    if (figure->y_is_up) usual = USUAL_WITH_Y_UP;
    const Sketch sketch = sketch_of(task, figure, model, window);
    const bool in_octant =
        figure->axes == AXES_ORIGIN && window->box.x.low >= 0 && window->box.y.low >= 0;
    return best_view(
        (ViewSearch){task, &sketch, model->complex_plane, in_octant, usual, usual, INFINITY});
}

Camera view_camera(const Figure *figure, const Window *window, View view) {
    const Box room = figure->axes == AXES_ORIGIN ? origin_axes_box(window->box) : window->box;
    Camera camera = camera_viewing(room, window->ratio, view, figure->size);
    camera.box = window->box;
    camera.centre = box_centre(window->box);
    return camera;
}
