/* Open ranges hold a bounded object whole, and closely, wherever it is and whatever its size. */
#include "locus/judge.h"
#include "locus/seeds.h"
#include "support/suite.h"

#include <stdio.h>

enum { QUICK_SEEDS = 40 };

static const double CUT_OFF = 2e-4; /* of the object's size */
static const double ROOM = 0.6;

/* In the coordinates p, q and s, with how far it reaches along any direction of those. */
typedef struct {
    const char *option, *text;
    double (*support)(Vec3 way);
} Model;

static double of_ball(Vec3 way) {
    return vec_length(way);
}

static double of_cube(Vec3 way) {
    return fabs(way.x) + fabs(way.y) + fabs(way.z);
}

static double of_tetrahedron(Vec3 way) {
    return greater(greater(way.x, way.y), greater(way.z, 0));
}

static double of_octahedron(Vec3 way) {
    return greater(greater(fabs(way.x), fabs(way.y)), fabs(way.z));
}

static double of_torus(Vec3 way) {
    return hypot(way.x, way.y) + 0.3 * vec_length(way);
}

static double of_can(Vec3 way) {
    return hypot(way.x, way.y) + fabs(way.z);
}

static double of_cone(Vec3 way) {
    return greater(hypot(way.x, way.y) + way.z, 0);
}

/* Hoelder's inequality. */
static double of_rounded_cube(Vec3 way) {
    return pow(pow(fabs(way.x), 4.0 / 3) + pow(fabs(way.y), 4.0 / 3) + pow(fabs(way.z), 4.0 / 3),
               0.75);
}

static double of_ball_and_moon(Vec3 way) {
    return greater(vec_length(way), 4 * way.x + 0.1 * vec_length(way));
}

static double of_bowl(Vec3 way) {
    const double across = hypot(way.x, way.y);
    return across < -2 * way.z ? across * across / (-4 * way.z) : across + way.z;
}

static const Model MODELS[] = {
    {"implicit", "p^2+q^2+s^2 = 1", of_ball},
    {"implicit", "exp(-p^2-q^2-s^2) = 1/e", of_ball},
    {"solid", "sqrt(p^2+q^2+s^2) <= 1", of_ball},
    {"solid", "max(abs(p),abs(q),abs(s)) <= 1", of_cube},
    {"solid", "p >= 0 and q >= 0 and s >= 0 and p+q+s <= 1", of_tetrahedron},
    {"implicit", "abs(p)+abs(q)+abs(s) = 1", of_octahedron},
    {"implicit", "(p^2+q^2+s^2+0.91)^2 = 4(p^2+q^2)", of_torus},
    {"solid", "(sqrt(p^2+q^2)-1)^2+s^2 <= 0.09", of_torus},
    {"solid", "p^2+q^2 <= 1 and -1 <= s <= 1", of_can},
    {"solid", "sqrt(p^2+q^2) <= s <= 1", of_cone},
    {"implicit", "p^4+q^4+s^4 = 1", of_rounded_cube},
    {"solid", "p^2+q^2+s^2 <= 1 or (p-4)^2+q^2+s^2 <= 0.01", of_ball_and_moon},
    {"solid", "p^2+q^2 <= s <= 1", of_bowl}};

/* Stretched along the axes, or sheared as well; never near to flat. */
static void random_rows(Random *random, Vec3 rows[3]) {
    const double shear = 0.45 * random_below(random, 2);
    for (int axis = 0; axis < 3; axis++) {
        const Vec3 skew = random_decimals(random, shear);
        const Vec3 row = vec_add(skew, vec_scale(vec_axis(axis), 1 - vec_part(skew, axis)));
        rows[axis] = vec_scale(row, 1 + random_below(random, 3));
    }
}

/* The direction in the model's coordinates whose product with a point gives one of a, b and c. */
static Vec3 row_of_inverse(const Vec3 rows[3], int axis) {
    const Vec3 row = {vec_part(vec_cross(rows[1], rows[2]), axis),
                      vec_part(vec_cross(rows[2], rows[0]), axis),
                      vec_part(vec_cross(rows[0], rows[1]), axis)};
    return vec_scale(row, 1 / vec_dot(rows[0], vec_cross(rows[1], rows[2])));
}

static bool holds_closely(const World *world, Box object) {
    const double size = box_longest_side(object);
    for (int axis = 0; axis < 3; axis++) {
        const Range own = box_range(object, axis);
        const Range shown = box_range(world->drawn.box, axis);
        const Range room =
            range_with(range_with(range_empty(), own.low - shown.low), shown.high - own.high);
        if (room.low > -CUT_OFF * size && room.high < ROOM * size) continue;
        (void)fprintf(stderr, "relief %s\n  %c is %.9g:%.9g, for %.9g:%.9g\n", world->command,
                      "xyz"[axis], shown.low, shown.high, own.low, own.high);
        return false;
    }
    return true;
}

static bool is_held_whole(Task *task, Random *random) {
    const Model *model = &MODELS[random_below(random, COUNT(MODELS))];
    const double size = pow(10, random_below(random, 13) - 6);
    const double distance = size * pow(10, random_below(random, 5) - 1);
    const Vec3 centre = vec_scale(random_decimals(random, 1), distance);
    Vec3 rows[3];
    random_rows(random, rows);
    const char *text = local_coordinates(task, centre, size);
    Box object;
    for (int axis = 0; axis < 3; axis++) {
        text = task_format(task, "%s--let '%c=%g*a%+g*b%+g*c' ", text, "pqs"[axis], rows[axis].x,
                           rows[axis].y, rows[axis].z);
        const Vec3 way = vec_scale(row_of_inverse(rows, axis), size);
        *box_axis(&object, axis) =
            (Range){vec_part(centre, axis) - model->support(vec_scale(way, -1)),
                    vec_part(centre, axis) + model->support(way)};
    }
    const Example example = {
        .arguments = task_format(task, "%s--%s '%s'", text, model->option, model->text)};
    const World world = world_draw(task, &example, "--mesh 0");
    return holds_closely(&world, object) && is_quiet(&world);
}

static void random_objects_are_held_whole(Task *unused) {
    (void)unused;
    CU_ASSERT_EQUAL(failing_seeds(is_held_whole, QUICK_SEEDS), 0);
}

static void hard_objects_are_held_whole(Task *unused) {
    (void)unused;
    CU_ASSERT(holds_for_seed(is_held_whole, 89)); /* a small quartic, nearly a million away */
    CU_ASSERT(
        holds_for_seed(is_held_whole, 251)); /* a torus, whose closer search runs out of work */
    CU_ASSERT(holds_for_seed(is_held_whole, 426)); /* and one whose first search does */
}

int main(void) {
    const Test tests[] = {TEST(random_objects_are_held_whole), TEST(hard_objects_are_held_whole)};
    return suite_run("ranges", tests, COUNT(tests));
}
