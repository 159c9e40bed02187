/* What an argument is taken for, and what is refused. */
#include "support/drawn.h"
#include "support/says.h"
#include "support/suite.h"

static const double ON = 0.055; /* pt */

static Drawn draw_in_cube(Task *task, const char *objects) {
    return draw(task, task_format(task,
                                  "-x -2:2 -y -2:2 -z -2:2 --ratio 1:1:1 --view 35,20 "
                                  "--axes none --mesh 0 %s",
                                  objects));
}

static void one_object_may_be_written_in_many_ways(Task *task) {
    const char *const forms[][2] = {
        {"x^2+y^2+z^2=1", "(sin(v)cos(u),sin(v)sin(u),cos(v)) -u 0:2pi -v 0:pi"},
        {"rho=1", "--implicit x^2+y^2+z^2-1"},
        {"(x^2+y^2+z^2-1)^2=0", "--solid rho<=1"},
        {"1/rho=1", "--surface 1=x^2+y^2+z^2"},
        {"r=1", "(cos(u),sin(u),v) -u 0:2pi -v -2:2"},
        {"--surface y=1", "(u,1,v) -u -2:2 -v -2:2"},
        {"y=x^2", "(u,u^2,v) -u -sqrt(2):sqrt(2) -v -2:2"},
        {"phi=pi/4", "(v*cos(u),v*sin(u),v) -u 0:2pi -v 0:2"},
        {"theta=pi/4", "(u,u,v) -u 0:2 -v -2:2"},
        {"z=x*y/3", "x*y/3"},
        {"x^2+y^2 y=1", "x^2+y^2 --implicit y-1"},
        {"r=0.5 (cos(t),sin(t),t/4) -t 0:6", "r=0.5 --curve (cos(t),sin(t),t/4) -t 0:6"},
        {"--let F(a,b,c)=a^2+b^2+c^2 --implicit F(x,y,z)=1", "rho=1"},
    };
    for (size_t i = 0; i < COUNT(forms); i++) {
        const Drawn first = draw_in_cube(task, forms[i][0]);
        const Drawn second = draw_in_cube(task, forms[i][1]);
        if (!look_alike(&first, &second)) task_fail(task, "%s is another picture", forms[i][0]);
        CU_ASSERT_STRING_EQUAL(first.messages, "");
    }
}

static void a_pole_is_no_surface(Task *task) {
    const Drawn drawn = draw_in_cube(task, "--implicit (z-1)/(x-0.3)");
    CU_ASSERT(ink_distance(&drawn, (Vec3){0.3, 2, -1.5}) > 1);
    CU_ASSERT(ink_distance(&drawn, (Vec3){1, 2, 1}) < ON);
}

static void a_condition_in_x_and_y_keeps_its_graph_with_a_note(Task *task) {
    const Drawn condition = draw_in_cube(task, "x<y");
    const Drawn graph = draw_in_cube(task, "if(x<y,1,0)");
    CU_ASSERT(look_alike(&condition, &graph));
    CU_ASSERT(says(condition.messages, "--solid"));
}

static void what_is_no_surface_is_refused(Task *task) {
    CU_ASSERT(refuses(task, "x^2+y^2+z^2=-1", "no solution"));
    CU_ASSERT(refuses(task, "x^2+y^2+z^2=1 -x 3:4", "no solution within the ranges"));
    CU_ASSERT(refuses(task, "--implicit 1/(x^2+y^2+z^2-1)", "no solution"));
    CU_ASSERT(refuses(task, "x+z=z+x", "holds everywhere"));
    CU_ASSERT(refuses(task, "sin(z)^2+cos(z)^2=1", "holds everywhere"));
    CU_ASSERT(refuses(task, "abs(z)=z", "--solid"));
    CU_ASSERT(refuses(task, "--solid 1<z<0", "holds nowhere"));
    CU_ASSERT(refuses(task, "plot x^2+y^2=-1", "no solution"));
}

/* The plane x + 2y + 2z = 9 is seen edge-on along (2, -1, 0), as a line through (1, 2, 2). */
static void a_tangent_plane_needs_a_smooth_point(Task *task) {
    const Drawn drawn =
        draw(task, "rho=3 --tangent-plane 1,2,2 --mesh 0 --axes none --view -26.565051177,0");
    CU_ASSERT(ink_distance(&drawn, (Vec3){1, 1.5, 2.5}) < ON);
    CU_ASSERT(ink_distance(&drawn, (Vec3){1, 2.5, 1.5}) < ON);
    CU_ASSERT(refuses(task, "rho=3 --tangent-plane 1,1,1", "not on"));
    CU_ASSERT(refuses(task, "x^2+y^2=z^2 --tangent-plane 0,0,0", "tip"));
}

static void the_head_of_a_formula_names_the_axes(Task *task) {
    const Drawn drawn = draw(task, "P(V,T)=T/V -x 1:2 -y 1:2");
    const char *text = run_succeeded(task, RUN(task, "pdftotext", "-raw", drawn.pdf, "-")).out;
    CU_ASSERT(says(text, "V") && says(text, "T"));
}

static void theta_takes_the_turn_that_its_limits_need(Task *task) {
    const Drawn shifted = draw_in_cube(task, "r<=1,0<=z<=1,3pi/2<=theta<=5pi/2");
    const Drawn half = draw_in_cube(task, "r<=1,0<=z<=1,x>=0");
    CU_ASSERT(look_alike(&shifted, &half));
    const Drawn turn = draw_in_cube(task, "r<=1,0<=z<=1,-pi/2<=theta<=3pi/2");
    const Drawn whole = draw_in_cube(task, "r<=1,0<=z<=1");
    CU_ASSERT(look_alike(&turn, &whole));
    CU_ASSERT(refuses(task, "r<=1,0<=z<=1,0<=theta<=90", "radians"));
    CU_ASSERT(refuses(task, "z=theta,r<=1,0<=theta<=4pi", "one turn"));
}

static void a_graph_grows_to_meet_an_equation(Task *task) {
    const char *const graphs[] = {"z=3", "3", "sqrt(x^2+y^2)*3/4", "3+sin(x^2+y^2-16)/50"};
    for (size_t i = 0; i < COUNT(graphs); i++) {
        const Drawn drawn =
            draw(task, task_format(task, "--hidden show --mesh 0 rho=5 %s", graphs[i]));
        CU_ASSERT(ink_distance(&drawn, (Vec3){4 * cos(1), 4 * sin(1), 3}) < ON);
    }
}

static void an_endless_locus_shows_its_landmarks(Task *task) {
    const Box box = draw(task, "x/2+y/7+z/9=1").box;
    CU_ASSERT(box.x.high >= 2 && box.y.high >= 7 && box.z.high >= 9);
    const Drawn cone = draw(task, "--hidden show --mesh 0 x^2+y^2=z^2 x+2z=6");
    CU_ASSERT(ink_distance(&cone, (Vec3){-6, 0, 6}) < ON &&
              ink_distance(&cone, (Vec3){2, 0, 2}) < ON);
    const Drawn tube = draw(task, "--hidden show --mesh 0 r=1 x+z=20");
    CU_ASSERT(ink_distance(&tube, (Vec3){0, 1, 20}) < ON && tube.box.z.low > 15);
    const Drawn folium = draw(task, "plot x^3+y^3=60x*y");
    CU_ASSERT(ink_distance(&folium, (Vec3){30, 30, 0}) < ON);
}

int main(void) {
    const Test tests[] = {TEST(one_object_may_be_written_in_many_ways),
                          TEST(a_pole_is_no_surface),
                          TEST(a_condition_in_x_and_y_keeps_its_graph_with_a_note),
                          TEST(what_is_no_surface_is_refused),
                          TEST(a_tangent_plane_needs_a_smooth_point),
                          TEST(theta_takes_the_turn_that_its_limits_need),
                          TEST(a_graph_grows_to_meet_an_equation),
                          TEST(an_endless_locus_shows_its_landmarks),
                          TEST(the_head_of_a_formula_names_the_axes)};
    return suite_run("reading", tests, COUNT(tests));
}
