/* Equations and solids among other objects: each hides the other, and they meet in lines. */
#include "locus/judge.h"
#include "locus/lines.h"
#include "support/raster.h"
#include "support/suite.h"

#define EGG "'x^2 + 2y^2 + (z-0.2)^2 = 2' --mesh 0,0,5 "
#define PEG "'x^2 + y^2 <= 0.6 and abs(z) <= 1.5' --mesh 0,0,5 "

FIELD(egg, x *x + 2 * y * y + pow(z - 0.2, 2) - 2)
FIELD(shaft, x *x + y * y - 0.6)
FIELD(top, z - 1.5)
FIELD(foot, z + 1.5)

static const Thing EGG_THING = {.walls = {egg}, .mesh = {0, 0, 5}};
static const Thing PEG_THING = {{shaft, top, foot}, "abC", true, .mesh = {0, 0, 5}};

/* With an equation before it, and with a solid after it. */
static bool is_true_in_company(Task *task, const char *arguments, Thing thing, Wire wire) {
    const Example first = {task_format(task, EGG "%s" CUBE(2), arguments),
                           .things = {EGG_THING, thing}, .wires = {wire}};
    const Example second = {task_format(task, "%s " PEG CUBE(2), arguments),
                            .things = {PEG_THING, thing}, .wires = {wire}};
    const bool with_equation = is_true_from(task, &first, "50,20 200,-35");
    return is_true_from(task, &second, "50,20 110,50") && with_equation;
}

FIELD(waves, z - sin(2 * x) * cos(y) * 0.6)

static void against_a_graph(Task *task) {
    CU_ASSERT(is_true_in_company(task, "'0.6 sin(2x) cos(y)' --mesh 5,7",
                                 (Thing){.walls = {waves}, .mesh = {5, 7, 0}}, (Wire){0}));
}

FIELD(ramp, z - x / 2 + y / 3 - 0.4)

static void against_a_plane(Task *task) {
    const Thing plane = {.walls = {ramp}, .mesh = {3, 3, 0}};
    CU_ASSERT(is_true_in_company(task, "'x/2 - y/3 + 0.4' --mesh 3", plane, (Wire){0}));
    CU_ASSERT(is_true_in_company(task, "'x/2 - y/3 - z = -0.4' --mesh 3,3,0", plane, (Wire){0}));
}

FIELD(hoop, pow(hypot(y, z) - 1.1, 2) + x * x - 0.16)

static void against_a_parametric_surface(Task *task) {
    CU_ASSERT(is_true_in_company(task,
                                 "--parametric '(0.4 sin v, (1.1+0.4 cos v) cos u, (1.1+0.4 cos v) "
                                 "sin u)' -u 0:2pi -v 0:2pi --mesh 0",
                                 (Thing){.walls = {hoop}}, (Wire){0}));
}

static Vec3 spiral(double t) {
    return (Vec3){t / 10 * cos(t), t / 10 * sin(t), t / 6 - 1.5};
}

static void against_a_curve(Task *task) {
    CU_ASSERT(is_true_in_company(task, "--curve '(t cos(t)/10, t sin(t)/10, t/6 - 1.5)' -t 0:18",
                                 (Thing){0}, (Wire){spiral, {0, 18}}));
}

FIELD(rounded, pow(x - 0.7, 4) + pow(y - 0.5, 4) + pow(z + 0.3, 4) - 0.7)

static void against_a_quartic(Task *task) {
    CU_ASSERT(is_true_in_company(task, "'(x-0.7)^4 + (y-0.5)^4 + (z+0.3)^4 <= 0.7' --mesh 3,0,0",
                                 (Thing){{rounded}, "a", true, .mesh = {3, 0, 0}}, (Wire){0}));
}

/* The share of dark pixels along the lines that are hidden, or along those that are seen. */
static double dark_share(Task *task, const World *world, bool hidden) {
    const double scale = 8;
    const Raster raster = raster_of_pdf(task, VIEWER_MUPDF, world->drawn.pdf, (int)(72 * scale));
    const Links links = true_links(task, world, (PagePlaces){0});
    double dark = 0;
    double all = 0;
    for (const Link *link = links.items; link < links.items + links.count; link++) {
        if (!line_exists_at(world, link->line, link->to) || is_hidden(world, link->to) != hidden) {
            continue;
        }
        const Point place = world_page(world, link->to);
        const double down = world->drawn.strokes.page_size.y - place.y;
        dark +=
            raster_pixel(&raster, (int)(scale * place.x), (int)(scale * down)).red < 0.7 ? 1 : 0;
        all++;
    }
    return dark / all;
}

static void hidden_lines_are_dashed(Task *task) {
    const Example example = {"--hidden dashed " EGG PEG CUBE(2), .things = {EGG_THING, PEG_THING},
                             .dashed = true};
    const World world = world_draw(task, &example, "--view 30,25");
    CU_ASSERT(strokes_are_true(task, &world));
    CU_ASSERT(dark_share(task, &world, false) > 0.995);
    CU_ASSERT(range_holds((Range){0.4, 0.8}, dark_share(task, &world, true)));
}

int main(void) {
    const Test tests[] = {
        TEST(against_a_graph), TEST(against_a_plane),   TEST(against_a_parametric_surface),
        TEST(against_a_curve), TEST(against_a_quartic), TEST(hidden_lines_are_dashed)};
    return suite_run("company", tests, COUNT(tests));
}
