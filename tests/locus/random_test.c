/* Random quadrics, quartics and solids, of any size and from any side. Each failure prints its
 * command line. */
#include "locus/paint.h"
#include "locus/seeds.h"
#include "support/suite.h"

enum { QUICK_SEEDS = 24, MOST_TERMS = 35, SAMPLES = 300, LEAST_SAMPLES = 15 };

typedef struct {
    double factor;
    int powers[3];
} Monomial;

/* In coordinates that run from -1 to 1 over the box. */
typedef struct {
    Vec3 centre;
    double size;
    Monomial terms[MOST_TERMS];
    int count;
} Polynomial;

static double polynomial_at(Vec3 point, const void *context) {
    const Polynomial *polynomial = context;
    const Vec3 local = vec_scale(vec_sub(point, polynomial->centre), 1 / polynomial->size);
    Vec3 powers[5] = {{1, 1, 1}};
    for (int i = 1; i < 5; i++) {
        powers[i] =
            (Vec3){powers[i - 1].x * local.x, powers[i - 1].y * local.y, powers[i - 1].z * local.z};
    }
    double sum = 0;
    for (const Monomial *term = polynomial->terms; term < polynomial->terms + polynomial->count;
         term++) {
        sum += term->factor * powers[term->powers[0]].x * powers[term->powers[1]].y *
               powers[term->powers[2]].z;
    }
    return sum;
}

static const char *polynomial_text(Task *task, const Polynomial *polynomial) {
    const char *text = "";
    for (const Monomial *term = polynomial->terms; term < polynomial->terms + polynomial->count;
         term++) {
        text = task_format(task, "%s%+.12g", text, term->factor);
        for (int axis = 0; axis < 3; axis++) {
            if (term->powers[axis] > 0) text = task_format(task, "%s*%c", text, "abc"[axis]);
            if (term->powers[axis] > 1) text = task_format(task, "%s^%d", text, term->powers[axis]);
        }
    }
    return text;
}

static void add_power(Polynomial *polynomial, double factor, int axis, int power) {
    Monomial term = {.factor = factor};
    term.powers[axis] = power;
    if (factor != 0) polynomial->terms[polynomial->count++] = term;
}

/* The constant and the linear terms are always there, so that the zeros are smooth. */
static void add_any_terms(Polynomial *polynomial, Random *random, int degree, double density) {
    for (int i = 0; i < 125; i++) {
        Monomial term = {0, {i % 5, i / 5 % 5, i / 25}};
        const int own = term.powers[0] + term.powers[1] + term.powers[2];
        if (own > degree || (own > 1 && random_between(random, 0, 1) > density)) continue;
        const double size = random_decimal(random, 0.05, own == 0 ? 0.5 : own);
        term.factor = random_below(random, 2) == 0 ? size : -size;
        polynomial->terms[polynomial->count++] = term;
    }
}

/* A sphere, a cylinder, a cone, a hyperboloid or a paraboloid about an axis, as in a textbook. */
static void add_round_terms(Polynomial *polynomial, Random *random) {
    static const struct {
        double square, rise, constant;
    } kinds[] = {{1, 0, -1}, {0, 0, -0.5}, {-0.6, 0, 0}, {-1, 0, -0.2}, {-1, 0, 0.2}, {0, 1, -0.5}};
    const int kind = random_below(random, COUNT(kinds));
    const int along = random_below(random, 3);
    const Vec3 middle = random_decimals(random, 0.4);
    double constant = kinds[kind].constant * random_decimal(random, 0.2, 0.9);
    for (int axis = 0; axis < 3; axis++) {
        const double square = axis == along ? kinds[kind].square : 1;
        const double shift = vec_part(middle, axis);
        add_power(polynomial, square, axis, 2);
        add_power(polynomial, (axis == along ? kinds[kind].rise : 0) - 2 * square * shift, axis, 1);
        constant += square * shift * shift;
    }
    add_power(polynomial, constant, 0, 0);
}

typedef enum { WALL_PLANE, WALL_ROUND, WALL_QUADRIC, WALL_QUARTIC, WALL_CLOSED_QUARTIC } WallKind;

static void add_terms(Polynomial *polynomial, Random *random, WallKind kind) {
    switch (kind) {
    case WALL_PLANE: add_any_terms(polynomial, random, 1, 1); break;
    case WALL_ROUND: add_round_terms(polynomial, random); break;
    case WALL_QUADRIC: add_any_terms(polynomial, random, 2, 0.8); break;
    case WALL_QUARTIC: add_any_terms(polynomial, random, 4, 0.35); break;
    case WALL_CLOSED_QUARTIC:
        add_any_terms(polynomial, random, 3, 0.6);
        for (int axis = 0; axis < 3; axis++) {
            add_power(polynomial, random_decimal(random, 2, 5), axis, 4);
        }
    }
}

/* The thing, and its text. */
typedef struct {
    Thing thing;
    Polynomial walls[4];
    const char *text;
} Specimen;

static const char *add_wall(Task *task, Random *random, Specimen *specimen, int number,
                            WallKind kind) {
    Polynomial *wall = &specimen->walls[number];
    *wall = (Polynomial){.centre = specimen->walls[0].centre, .size = specimen->walls[0].size};
    add_terms(wall, random, kind);
    specimen->thing.walls[number] = polynomial_at;
    specimen->thing.contexts[number] = wall;
    return polynomial_text(task, wall);
}

static void make_surface(Task *task, Random *random, Specimen *specimen, WallKind kind) {
    specimen->thing = (Thing){.region = "a"};
    specimen->text =
        task_format(task, "--implicit '%s = 0'", add_wall(task, random, specimen, 0, kind));
}

static void make_solid(Task *task, Random *random, Specimen *specimen) {
    static const WallKind kinds[] = {WALL_PLANE, WALL_PLANE,   WALL_ROUND,         WALL_ROUND,
                                     WALL_ROUND, WALL_QUADRIC, WALL_CLOSED_QUARTIC};
    const int count = 2 + random_below(random, 3);
    const char *text = "";
    specimen->thing = (Thing){.region = "", .solid = true};
    for (int i = 0; i < count; i++) {
        const bool united = i > 0 && random_below(random, 4) == 0;
        const bool outside = random_below(random, 4) == 0;
        const char *wall =
            add_wall(task, random, specimen, i, kinds[random_below(random, COUNT(kinds))]);
        const char *joint = united ? " or " : " and ";
        text =
            task_format(task, "%s%s%s %s 0", text, i > 0 ? joint : "", wall, outside ? ">=" : "<=");
        specimen->thing.region = task_format(task, "%s%s%c", specimen->thing.region,
                                             united ? "|" : "", (outside ? 'A' : 'a') + i);
    }
    specimen->text = task_format(task, "--solid '%s'", text);
}

static bool parts_the_box(Random *random, const Specimen *specimen) {
    const Polynomial *first = specimen->walls;
    int inside = 0;
    for (int i = 0; i < SAMPLES; i++) {
        const Vec3 point =
            vec_add(first->centre, vec_scale(random_decimals(random, 1), first->size));
        inside += region_holds(&specimen->thing, point) ? 1 : 0;
    }
    return inside >= LEAST_SAMPLES && inside <= SAMPLES - LEAST_SAMPLES;
}

static void make_specimen(Task *task, Random *random, Specimen *specimen) {
    const int kind = random_below(random, 8);
    do { /* ends, because most of each kind will do */
        if (kind < 4) {
            make_surface(task, random, specimen, (WallKind)(WALL_ROUND + kind));
        } else {
            make_solid(task, random, specimen);
        }
    } while (!parts_the_box(random, specimen));
    if (!specimen->thing.solid) specimen->thing.region = NULL;
}

static const char *random_view(Task *task, Random *random) {
    const bool square = random_below(random, 6) == 0;
    const int azimuth = square ? 45 * random_below(random, 8) : random_below(random, 360);
    const int elevation = square ? 45 * random_below(random, 3) : random_below(random, 140) - 60;
    return task_format(task, "%d,%d", azimuth, elevation);
}

static bool is_drawn_truly(Task *task, Random *random) {
    const double size = pow(10, random_below(random, 7) - 3);
    const Vec3 centre = vec_scale(random_decimals(random, 20 * random_below(random, 2)), size);
    Specimen specimen = {.walls = {{.centre = centre, .size = size}}};
    make_specimen(task, random, &specimen);
    Example example = {
        task_format(task, "%s%s", local_coordinates(task, centre, size), specimen.text),
        .things = {specimen.thing}};
    Thing *thing = example.things;
    for (int axis = 0; axis < 3; axis++) {
        thing->mesh[axis] = random_below(random, 6);
        example.arguments =
            task_format(task, "%s -%c %.15g:%.15g", example.arguments, "xyz"[axis],
                        vec_part(centre, axis) - size, vec_part(centre, axis) + size);
    }
    example.arguments = task_format(task, "%s --mesh %d,%d,%d", example.arguments, thing->mesh[0],
                                    thing->mesh[1], thing->mesh[2]);
    const char *view = random_view(task, random);
    if (!is_true_from(task, &example, view)) return false;
    if (random_below(random, 4) != 0) return true;
    thing->colour = (Colour){0, 0, 1};
    thing->clearness = 0.7 * random_below(random, 2);
    example.arguments = task_format(task, "%s --color '#0000ff' --opacity %g", example.arguments,
                                    1 - thing->clearness);
    return is_painted_truly(task, &example, view, PAINT_FLAT);
}

static void random_loci_are_drawn_truly(Task *unused) {
    (void)unused;
    CU_ASSERT_EQUAL(failing_seeds(is_drawn_truly, QUICK_SEEDS), 0);
}

static void rare_places_are_drawn_truly(Task *unused) {
    (void)unused;
    CU_ASSERT(holds_for_seed(is_drawn_truly, 84));  /* a straight edge all but touches a face */
    CU_ASSERT(holds_for_seed(is_drawn_truly, 108)); /* a small piece clips the box */
    CU_ASSERT(holds_for_seed(is_drawn_truly, 192)); /* two translucent layers start at a thin tip */
    CU_ASSERT(holds_for_seed(is_drawn_truly, 1204)); /* a row of the fill grazes a waist */
}

int main(void) {
    const Test tests[] = {TEST(random_loci_are_drawn_truly), TEST(rare_places_are_drawn_truly)};
    return suite_run("random", tests, COUNT(tests));
}
