/* The mathematics of an example, in a space where its box is a cube about the origin, measured
 * roughly in pt. Slopes are differences, and sight lines are walked step by step. */
#ifndef TESTS_LOCUS_WORLD_H
#define TESTS_LOCUS_WORLD_H

#include "locus/example.h"
#include "support/drawn.h"

/* A thing's faces are its walls, and then the sides of the box. */
enum { FACE_COUNT = MOST_WALLS + 6, MOST_CROSSINGS = 48 };

typedef struct {
    const Example *example;
    const char *command;
    Drawn drawn;  /* only its box and its projection are believed */
    double half;  /* of the cube's side */
    double limit; /* from the centre to where things are cut off */
    Vec3 eye;
} World;

/* A field, or its slope toward the eye; or without one the plane normal . point = offset. */
typedef struct {
    Field *field;
    const void *context;
    bool facing;
    Vec3 normal;
    double offset;
} Gauge;

typedef struct {
    const Thing *thing;
    int number;
} ThingFace;

typedef struct {
    const Thing *thing;
    double depth;
} Crossing;

typedef struct {
    Crossing items[MOST_CROSSINGS];
    int count;
} Crossings;

/* Runs the program, with `more` after the example's arguments. Fails the task if that fails. */
World world_draw(Task *task, const Example *example, const char *more);

int thing_count(const World *world);
Vec3 world_from_figure(const World *world, Vec3 point);
Point world_page(const World *world, Vec3 point);

/* The point of a sight line that is twice the limit behind the centre. */
Vec3 world_behind(const World *world, Point place);
bool world_holds(const World *world, Vec3 point, double margin);

double gauge_value(const World *world, const Gauge *gauge, Vec3 point);
Vec3 gauge_slope(const World *world, const Gauge *gauge, Vec3 point);

/* For a point in the figure's own coordinates, whatever the box. */
bool region_holds(const Thing *thing, Vec3 point);

bool face_exists(ThingFace face);

/* Whether any of it can be part of the thing's surface. */
bool face_may_show(ThingFace face);
Gauge face_gauge(const World *world, ThingFace face);

/* For a point of a face: whether it is on the thing's surface. */
bool face_shows_at(const World *world, ThingFace face, Vec3 point);

/* For a point of two faces of one thing: whether the first ends there. */
bool face_ends_at(const World *world, ThingFace face, int other, Vec3 point);

bool is_hidden(const World *world, Vec3 point);

/* The surfaces behind a place on the page, from back to front. */
Crossings crossings_at(const World *world, Point place);

#endif
