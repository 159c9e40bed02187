/* Views, judged by the line of sight that the report's projection gives. */
#include "support/drawn.h"
#include "support/says.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

static Vec3 row_of(const Drawn *drawn, int row) {
    const double *numbers = &drawn->projection[4 * row];
    return (Vec3){numbers[0], numbers[1], numbers[2]};
}

/* The figures here have equal units, or only the level part of this is used. */
static Vec3 eye_of(const Drawn *drawn) {
    return vec_unit(vec_cross(row_of(drawn, 0), row_of(drawn, 1)));
}

static Drawn draw_auto(Task *task, const char *options) {
    return draw(task, task_format(task, "%s --view auto", options));
}

static double cosine_to(Task *task, const char *options, Vec3 direction) {
    const Drawn drawn = draw_auto(task, task_format(task, "%s --ratio 1:1:1", options));
    return fabs(vec_dot(eye_of(&drawn), vec_unit(direction)));
}

/* The outline dips between two horns if the height falls along the line of sight. */
static void a_saddle_shows_its_dip(Task *task) {
    const char *const saddles[] = {"x*y", "-x*y", "x^2-y^2", "y^2-x^2", "--implicit z=x*y"};
    const Point falls[] = {{1, -1}, {1, 1}, {0, 1}, {1, 0}, {1, -1}};
    for (size_t i = 0; i < COUNT(saddles); i++) {
        const Drawn drawn = draw_auto(task, saddles[i]);
        const Point level = point_unit(vec_xy(eye_of(&drawn)));
        CU_ASSERT(fabs(point_dot(level, point_unit(falls[i]))) > cos(PI / 4.5));
    }
}

static void planes_are_not_edge_on(Task *task) {
    CU_ASSERT(cosine_to(task, "x+y+z=1 x-2y+3z=1", (Vec3){1, 1, 1}) > 0.25);
    CU_ASSERT(cosine_to(task, "x+y+z=1 x-2y+3z=1", (Vec3){1, -2, 3}) > 0.25);
    CU_ASSERT(cosine_to(task, "z^2=x^2+y^2 z=x/2+3", (Vec3){-1, 0, 2}) > 0.25);
    CU_ASSERT(cosine_to(task, "y=1.2x", (Vec3){1.2, -1, 0}) > 0.25);
    CU_ASSERT(cosine_to(task, "(cos(t),1.2cos(t),sin(t)) -t 0:2pi", (Vec3){1.2, -1, 0}) > 0.25);
}

static void cones_are_seen_from_the_side(Task *task) {
    CU_ASSERT(cosine_to(task, "xy+yz+xz=1", (Vec3){1, 1, 1}) < 1 / sqrt(3));
    CU_ASSERT(cosine_to(task, "z^2=xy", (Vec3){1, 1, 0}) < 1 / sqrt(3));
    CU_ASSERT(cosine_to(task, "(u+u*cos(v),u-u*cos(v),u*sin(v)) -u -1:1 -v 0:2pi",
                        (Vec3){1, 1, 0}) < 1 / sqrt(3));
}

static void a_tetrahedron_shows_two_faces(Task *task) {
    const Drawn drawn = draw_auto(task, "x>=0,y>=0,z>=0,x+y+z<=1");
    const Vec3 normals[] = {{-1, 0, 0}, {0, -1, 0}, {0, 0, -1}, {1, 1, 1}};
    int faces = 0;
    for (size_t i = 0; i < COUNT(normals); i++) {
        faces += vec_dot(eye_of(&drawn), vec_unit(normals[i])) > 0.2;
    }
    CU_ASSERT(faces >= 2);
}

static void arrows_keep_their_length_and_stay_apart(Task *task) {
    CU_ASSERT(cosine_to(task, "--arrow (0,0,0),(1,1.2,0.6)", (Vec3){1, 1.2, 0.6}) < 0.87);
    /* From 50,20 this one lies on the z axis. */
    const Drawn drawn = draw_auto(task, "--arrow (0,0,0),(1,1.2,3) --axes origin");
    const Point arrow =
        point_sub(drawn_page(&drawn, (Vec3){1, 1.2, 3}), drawn_page(&drawn, (Vec3){0, 0, 0}));
    CU_ASSERT(fabs(point_unit(arrow).x) > 0.12);
}

static void re_z_grows_to_the_right(Task *task) {
    const char *const functions[] = {"z^2", "gamma(z)", "exp(-z)", "1/z --up y"};
    for (size_t i = 0; i < COUNT(functions); i++) {
        const Drawn drawn = draw_auto(task, functions[i]);
        CU_ASSERT(vec_unit(row_of(&drawn, 0)).x > 0.45);
    }
}

static void a_good_usual_view_is_kept(Task *task) {
    const char *const figures[] = {"x^2+y^2+z^2=1", "z^2=x^2+y^2", "exp(-x^2-y^2)"};
    for (size_t i = 0; i < COUNT(figures); i++) {
        const Drawn chosen = draw_auto(task, figures[i]);
        const Drawn usual = draw(task, figures[i]);
        CU_ASSERT(vec_dot(eye_of(&chosen), eye_of(&usual)) > cos(PI / 15));
    }
}

static void the_reported_angles_draw_the_same_figure(Task *task) {
    const char *const figures[] = {"z^2=xy", "z^2=xy --up y"};
    for (size_t i = 0; i < COUNT(figures); i++) {
        const Drawn chosen = draw_auto(task, figures[i]);
        const char *report = contents_of(task, task_format(task, "%s.json", chosen.pdf)).bytes;
        CU_ASSERT_FATAL(says(report, "\"view\": ["));
        char *end = NULL;
        const double azimuth = strtod(strchr(strstr(report, "\"view\""), '[') + 1, &end);
        const double elevation = strtod(end + 1, NULL);
        const Drawn given =
            draw(task, task_format(task, "%s --view %g,%g", figures[i], azimuth, elevation));
        CU_ASSERT(same_contents(task, chosen.pdf, given.pdf));
    }
}

static void y_stands_upright(Task *task) {
    const Drawn usual = draw(task, "x^2+z^2=y --up y");
    CU_ASSERT(row_of(&usual, 0).y == 0 && row_of(&usual, 1).y > 0);
    CU_ASSERT(vec_unit(row_of(&usual, 0)).x > 0.8 && eye_of(&usual).z > 0.8);

    /* It is the same picture as that of the same shape with its letters turned round. */
    for (int origin = 0; origin < 2; origin++) {
        const char *frame =
            origin ? "--view 35,25 --mesh 0 --axes origin --xlabel a --ylabel a --zlabel a"
                   : "--view 35,25 --mesh 0 --xlabel a --ylabel a --zlabel a";
        const Drawn upright = draw(task, task_format(task, "x^2/4+y^2/9+z^2=1 --up y %s", frame));
        const Drawn turned = draw(task, task_format(task, "y^2/4+z^2/9+x^2=1 %s", frame));
        CU_ASSERT(look_alike(&upright, &turned));
    }
}

int main(void) {
    const Test tests[] = {TEST(a_saddle_shows_its_dip),
                          TEST(planes_are_not_edge_on),
                          TEST(cones_are_seen_from_the_side),
                          TEST(a_tetrahedron_shows_two_faces),
                          TEST(arrows_keep_their_length_and_stay_apart),
                          TEST(re_z_grows_to_the_right),
                          TEST(a_good_usual_view_is_kept),
                          TEST(y_stands_upright),
                          TEST(the_reported_angles_draw_the_same_figure)};
    return suite_run("view", tests, COUNT(tests));
}
