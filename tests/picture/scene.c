#include "picture/scene.h"

#include "support/run.h"

#include <stdlib.h>
#include <string.h>

typedef ARRAY(const char *) Arguments;

static const char *range_text(Task *task, Range range) {
    return task_format(task, "%.15g:%.15g", range.low, range.high);
}

static Arguments arguments_of(Task *task, const Scene *scene) {
    const Vec3 ratio = scene->ratio;
    const char *const settings[][2] = {
        {"-x", range_text(task, scene->box.x)},
        {"-y", range_text(task, scene->box.y)},
        {"-z", range_text(task, scene->box.z)},
        {"--view", task_format(task, "%.15g,%.15g", scene->view.x, scene->view.y)},
        {"--ratio", task_format(task, "%.15g:%.15g:%.15g", ratio.x, ratio.y, ratio.z)},
        {"--mesh", task_format(task, "%d", scene->mesh)},
        {"--size", "8cm,6cm"},
        {"--axes", "none"}};
    Arguments arguments = {0};
    PUSH(task, &arguments, RELIEF_PROGRAM);
    for (size_t i = 0; i < COUNT(settings); i++) {
        PUSH(task, &arguments, settings[i][0]);
        PUSH(task, &arguments, settings[i][1]);
    }
    for (size_t i = 0; i < MOST_ARGUMENTS && scene->arguments[i]; i++) {
        PUSH(task, &arguments, scene->arguments[i]);
    }
    return arguments;
}

const char *scene_command(Task *task, const Scene *scene) {
    const Arguments arguments = arguments_of(task, scene);
    const char *command = "relief";
    for (size_t i = 1; i < arguments.count; i++) {
        const char *argument = arguments.items[i];
        const char *quote = strpbrk(argument, " ()*^<>|#") ? "'" : "";
        command = task_format(task, "%s %s%s%s", command, quote, argument, quote);
    }
    return command;
}

static void read_projection(Task *task, const char *report, double rows[2][4]) {
    const char *cursor = strstr(contents_of(task, report).bytes, "\"projection\"");
    if (!cursor) task_fail(task, "the report has no projection");
    for (int i = 0; i < 8; i++) {
        char *end = NULL;
        rows[i / 4][i % 4] = strtod(cursor + strcspn(cursor, "-0123456789"), &end);
        cursor = end;
    }
}

static Vec3 divided(Vec3 a, Vec3 by) {
    return (Vec3){a.x / by.x, a.y / by.y, a.z / by.z};
}

/* The view comes from its definition; the report gives only the scale and the shift. */
static void set_view(Task *task, Picture *picture, double rows[2][4]) {
    const Scene *scene = picture->scene;
    const double a = scene->view.x * PI / 180;
    const double b = scene->view.y * PI / 180;
    const Vec3 right = {-sin(a), cos(a), 0};
    const Vec3 up = {-cos(a) * sin(b), -sin(a) * sin(b), cos(b)};
    const Vec3 x_row = {rows[0][0], rows[0][1], rows[0][2]};
    const Vec3 y_row = {rows[1][0], rows[1][1], rows[1][2]};
    const double scale = vec_length(divided(x_row, scene->ratio));
    const Vec3 units = vec_scale(scene->ratio, scale);
    if (!(vec_distance(divided(x_row, units), right) + vec_distance(divided(y_row, units), up) <
          1e-9)) {
        task_fail(task, "the projection is not that of %s", picture->command);
    }
    picture->centre = vec_mix(box_corner(scene->box, 0), box_corner(scene->box, 7), 0.5);
    picture->centre_on_page = (Point){vec_dot(x_row, picture->centre) + rows[0][3],
                                      vec_dot(y_row, picture->centre) + rows[1][3]};
    picture->right = divided(right, units);
    picture->up = divided(up, units);
    picture->near = divided(vec_cross(right, up), units);
}

/* Reads "A to B" after some words. */
static bool read_range(const char *text, const char *words, Range *range) {
    const char *start = strstr(text, words);
    if (!start) return false;
    char *end = NULL;
    range->low = strtod(start + strlen(words), &end);
    if (strncmp(end, " to ", 4) != 0) return false;
    range->high = strtod(end + 4, NULL);
    return true;
}

static Rect unresolved_in(Task *task, const Scene *scene, const char *warnings) {
    Rect all = rect_empty();
    while (*warnings) {
        const int length = (int)strcspn(warnings, "\n");
        const char *line = task_format(task, "%.*s", length, warnings);
        warnings += length + (warnings[length] ? 1 : 0);
        if (!strstr(line, "than could be resolved")) continue;
        Rect named;
        if (!read_range(line, "for x from ", &named.x) ||
            !read_range(line, "and y from ", &named.y)) {
            named = (Rect){scene->box.x, scene->box.y};
        }
        all = rect_union(all, named);
    }
    return all;
}

Picture scene_draw(Task *task, const Scene *scene) {
    Picture picture = {.scene = scene,
                       .command = scene_command(task, scene),
                       .pdf = scratch_path(task, "scene.pdf")};
    const char *report = task_format(task, "%s.json", picture.pdf);
    const char *const ending[] = {"-o", picture.pdf, "--report", report, NULL};
    Arguments arguments = arguments_of(task, scene);
    for (size_t i = 0; i < COUNT(ending); i++) {
        PUSH(task, &arguments, ending[i]);
    }
    const Run run = run_program(task, arguments.items);
    if (run.status != 0) task_fail(task, "%s\n  exit %d: %s", picture.command, run.status, run.err);
    picture.warnings = run.err;
    picture.unresolved = unresolved_in(task, scene, run.err);
    double rows[2][4];
    read_projection(task, report, rows);
    set_view(task, &picture, rows);
    return picture;
}

Vec3 picture_view(const Picture *picture, Vec3 point) {
    /* Cramer's rule, for the three steps that lead from the centre to the point. */
    const Vec3 offset = vec_sub(point, picture->centre);
    const Vec3 across = vec_cross(picture->up, picture->near);
    const double volume = vec_dot(picture->right, across);
    return (Vec3){picture->centre_on_page.x + vec_dot(offset, across) / volume,
                  picture->centre_on_page.y +
                      vec_dot(offset, vec_cross(picture->near, picture->right)) / volume,
                  vec_dot(offset, vec_cross(picture->right, picture->up)) / volume};
}
