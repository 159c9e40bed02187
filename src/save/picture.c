#include "save/picture.h"

#include "draw/draw.h"

static Drawing draw_figure(Task *task, const Figure *figure) {
    if (figure->kind == FIGURE_PLOT) return draw_plot(task, figure);
    if (figure->kind == FIGURE_CONTOUR) return draw_contour(task, figure);
    return draw_scene(task, figure);
}

static void set_row(double row[4], Vec3 direction, Vec3 centre, double corner) {
    row[0] = direction.x;
    row[1] = direction.y;
    row[2] = direction.z;
    row[3] = -vec_dot(direction, centre) - corner;
}

Picture picture_draw(Task *task, ReliefCommand command, const Settings *settings,
                     const Setting **fault) {
    const Figure figure = figure_read(task, command, settings, fault);
    const Drawing drawing = draw_figure(task, &figure);
    const Camera *camera = &drawing.camera;
    const Rect sheet = page_paper(drawing.page);
    Facts facts = {.size = {range_width(sheet.x), range_width(sheet.y)},
                   .box = camera->box,
                   .has_view = figure.kind == FIGURE_3D,
                   .view = drawing.view,
                   .segments = page_segments(drawing.page),
                   .evaluations = drawing.evaluations};
    if (figure.kind == FIGURE_PLOT) facts.box.z = (Range){0, 0};
    set_row(facts.projection[0], camera->right, camera->centre, sheet.x.low);
    set_row(facts.projection[1], camera->up, camera->centre, sheet.y.low);
    return (Picture){drawing.page, facts};
}
