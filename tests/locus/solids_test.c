/* The lines of solids. */
#include "locus/judge.h"
#include "support/suite.h"

static Example whole_solid(const char *arguments, Thing thing) {
    thing.solid = true;
    return (Example){arguments, .things = {thing}, .whole = true};
}

static bool solid_is_true(Task *task, const char *arguments, Thing thing, const char *views) {
    const Example example = whole_solid(arguments, thing);
    return is_true_from(task, &example, views);
}

FIELD(ball, x *x + y * y + z * z - 4)
FIELD(bud, pow(x - 1, 2) + pow(y - 1.5, 2) + pow(z - 1, 2) - 1)
FIELD(bore, y *y + pow(z - 0.5, 2) - 0.49)
FIELD(core, x *x + y * y + z * z - 2)
FIELD(plane_x, x)
FIELD(plane_y, y)
FIELD(plane_z, z)

static void unions_and_holes(Task *task) {
    CU_ASSERT(solid_is_true(task, "'rho <= 2 or (x-1)^2+(y-1.5)^2+(z-1)^2 <= 1' --mesh 3,0,5",
                            (Thing){{ball, bud}, "a|b", .mesh = {3, 0, 5}}, "50,20 140,-10 0,90"));
    CU_ASSERT(solid_is_true(task, "'rho <= 2 and not y^2+(z-0.5)^2 < 0.49' --mesh 5,0,0",
                            (Thing){{ball, bore}, "aB", .mesh = {5, 0, 0}}, "15,10 0,0 90,0"));
    CU_ASSERT(solid_is_true(
        task, "'2 <= x^2+y^2+z^2 <= 4 and (x <= 0 or y <= 0 or z <= 0)' --mesh 0,0,5",
        (Thing){{ball, core, plane_x, plane_y, plane_z}, "aBc|aBd|aBe", .mesh = {0, 0, 5}},
        "50,20 45,45 90,0"));
}

FIELD(pipe_x, y *y + z * z - 9)
FIELD(pipe_y, x *x + z * z - 9)
FIELD(pipe_z, x *x + y * y - 9)

static void pipes_of_equal_radius(Task *task) {
    CU_ASSERT(solid_is_true(task, "'y^2+z^2 <= 9 and x^2+z^2 <= 9' --mesh 4,0,6",
                            (Thing){{pipe_x, pipe_y}, "ab", .mesh = {4, 0, 6}},
                            "50,20 45,0 0,90 0,0 10,65"));
    CU_ASSERT(solid_is_true(task, "'max(y^2+z^2, x^2+z^2, x^2+y^2) <= 9' --mesh 0",
                            (Thing){{pipe_x, pipe_y, pipe_z}, .region = "abc"}, "50,20 0,0"));
    const Example cross = {"'y^2+z^2 <= 9 or x^2+z^2 <= 9' --mesh 4,4,0" CUBE(7),
                           .things = {{{pipe_x, pipe_y}, "a|b", true, .mesh = {4, 4, 0}}}};
    CU_ASSERT(is_true_from(task, &cross, "35,30 0,90 45,0"));
}

FIELD(viviani, x *x + y * y - 2 * x)
FIELD(slim, pow(x - 1.5, 2) + y * y - 0.25)

static void a_cylinder_tangent_inside_a_sphere(Task *task) {
    CU_ASSERT(solid_is_true(task, "'rho <= 2 and r <= 2 cos theta' --mesh 0,0,4",
                            (Thing){{ball, viviani}, "ab", .mesh = {0, 0, 4}},
                            "50,20 0,0 90,0 0,90"));
    CU_ASSERT(solid_is_true(task, "'rho <= 2 and (x-1.5)^2+y^2 >= 0.25' --mesh 0,4,0",
                            (Thing){{ball, slim}, "aB", .mesh = {0, 4, 0}}, "20,35 0,0 90,10"));
}

FIELD(inner_tube, x *x + y * y - 1)
FIELD(first_side, y *cos(0.3) - x * sin(0.3))
FIELD(second_side, y *cos(2) - x * sin(2))
FIELD(far_side, y *cos(5) - x * sin(5))
FIELD(lid, z - 2)
FIELD(steep_cone, z - hypot(x, y) / tan(PI / 6))
FIELD(flat_cone, z - hypot(x, y) / tan(1.2))

static void wedges(Task *task) {
    CU_ASSERT(solid_is_true(task, "'1 <= r <= 3, 0.3 <= theta <= 2, 0 <= z <= 2' --mesh 3,3,3",
                            (Thing){{inner_tube, pipe_z, first_side, second_side, plane_z, lid},
                                    "AbCdEf",
                                    .mesh = {3, 3, 3}},
                            "50,20 230,30 0,90"));
    CU_ASSERT(solid_is_true(
        task, "'r <= 3, 0.3 <= theta <= 5, 0 <= z <= 2' --mesh 0,0,3",
        (Thing){{pipe_z, first_side, far_side, plane_z, lid}, "aBDe|acDe", .mesh = {0, 0, 3}},
        "-20,25"));
    CU_ASSERT(solid_is_true(
        task, "'sqrt 2 <= rho <= 2, 0.3 <= theta <= 2, pi/6 <= phi <= 1.2' --mesh 0,3,3",
        (Thing){{core, ball, first_side, second_side, steep_cone, flat_cone},
                "AbCdeF",
                .mesh = {0, 3, 3}},
        "50,20 200,10 0,0"));
    CU_ASSERT(solid_is_true(task, "'rho <= 2 and phi <= pi/6' --mesh 2,2,5",
                            (Thing){{ball, steep_cone}, "aB", .mesh = {2, 2, 5}},
                            "50,20 10,-70 0,0"));
}

FIELD(funnel, z - hypot(x, y))
FIELD(roof_east, z + x / 2 - 1)
FIELD(roof_west, z - x / 2 - 1)
FIELD(trough, z - y * y)
FIELD(thick_ring, hypot(hypot(x, y) - 2, z) - 0.8)
FIELD(slant, x + z - 1)

static void solids_written_with_roots_and_moduli(Task *task) {
    CU_ASSERT(solid_is_true(task, "'sqrt(x^2+y^2) <= z <= sqrt(4-x^2-y^2)' --mesh 3,0,4",
                            (Thing){{funnel, ball}, "Ab", .mesh = {3, 0, 4}}, "50,20 80,-15"));
    CU_ASSERT(solid_is_true(task, "'abs(y) <= sqrt(z) and z <= 1 - abs(x)/2' --mesh 5,0,3",
                            (Thing){{trough, roof_east, roof_west}, "Abc", .mesh = {5, 0, 3}},
                            "50,20 100,-30 0,0"));
    CU_ASSERT(solid_is_true(task,
                            "'sqrt((sqrt(x^2+y^2)-2)^2+z^2) <= 0.8 and x+z <= 1' --mesh 0,3,0",
                            (Thing){{thick_ring, slant}, "ab", .mesh = {0, 3, 0}}, "30,25"));
}

FIELD(cardioid, hypot(x, y) - 1 - cos(atan2(y, x)))
FIELD(petals, hypot(x, y) - cos(2 * atan2(y, x)))

static Vec3 pole(double t) {
    return (Vec3){0, 0, t};
}

static void a_polar_region_has_an_edge_over_its_pole(Task *task) {
    Example notched = whole_solid("'r <= 1 + cos theta, 0 <= z <= 2' --mesh 0,0,3",
                                  (Thing){{cardioid, plane_z, lid}, "aBc", .mesh = {0, 0, 3}});
    Example pinched = whole_solid("'r <= cos(2theta), 0 <= z <= 2' --mesh 0",
                                  (Thing){{petals, plane_z, lid}, .region = "aBc"});
    notched.wires[0] = pinched.wires[0] = (Wire){pole, {0, 2}};
    CU_ASSERT(is_true_from(task, &notched, "180,25 50,20"));
    CU_ASSERT(is_true_from(task, &pinched, "70,30"));
}

FIELD(egg_box, z - sin(2 * x) * cos(y) / 2)

static void the_box_closes_an_unbounded_solid(Task *task) {
    const Example example = {
        "--solid 'z <= sin(2x) cos(y)/2 and x^2+y^2 >= 1' --mesh 5,5,0" CUBE(3),
        .things = {{{egg_box, inner_tube}, "aB", true, .mesh = {5, 5, 0}}}};
    CU_ASSERT(is_true_from(task, &example, "50,20 0,0"));
}

int main(void) {
    const Test tests[] = {TEST(unions_and_holes),
                          TEST(pipes_of_equal_radius),
                          TEST(a_cylinder_tangent_inside_a_sphere),
                          TEST(wedges),
                          TEST(a_polar_region_has_an_edge_over_its_pole),
                          TEST(solids_written_with_roots_and_moduli),
                          TEST(the_box_closes_an_unbounded_solid)};
    return suite_run("solids", tests, COUNT(tests));
}
