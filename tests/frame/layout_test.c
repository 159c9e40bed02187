/* Where labels end up, measured by points of their boxes and not by the frame's own geometry. */
#include "frame/parts.h"
#include "support/random.h"
#include "support/suite.h"

enum { GRID = 6, CURVE_POINTS = 201 };

static const Box SQUARE = {{-2, 2}, {-2, 2}, {-2, 2}};
static const Colour BLACK = {0, 0, 0};

static Point point_of_label(const Label *label, int index) {
    const Spot spot = label->spot;
    const int row = index / GRID;
    const double a = spot.half.x * (2.0 * (index % GRID) / (GRID - 1) - 1);
    const double b = spot.half.y * (2.0 * row / (GRID - 1) - 1);
    return (Point){spot.centre.x + a * spot.along.x - b * spot.along.y,
                   spot.centre.y + a * spot.along.y + b * spot.along.x};
}

static bool label_holds(const Label *label, Point point) {
    const Point offset = point_sub(point, label->spot.centre);
    return fabs(point_dot(offset, label->spot.along)) <= label->spot.half.x &&
           fabs(point_cross(offset, label->spot.along)) <= label->spot.half.y;
}

static bool any_label_holds(const Frame *frame, Point point, const Label *except) {
    for (size_t i = 0; i < frame->board.labels.count; i++) {
        const Label *label = &frame->board.labels.items[i];
        if (label != except && label_holds(label, point)) return true;
    }
    return false;
}

typedef bool Obstacle(void *context, Point point);

/* Whether any label meets another, or the obstacle. */
static bool labels_collide(const Frame *frame, Obstacle *obstacle, void *context) {
    for (size_t i = 0; i < frame->board.labels.count; i++) {
        const Label *label = &frame->board.labels.items[i];
        for (int k = 0; k < GRID * GRID; k++) {
            const Point point = point_of_label(label, k);
            if (!isfinite(point.x + point.y) || any_label_holds(frame, point, label)) return true;
            if (obstacle && obstacle(context, point)) return true;
        }
    }
    return false;
}

/* A point is outside the picture of a box if some edge's direction parts the two. */
static bool within_box(void *context, Point point) {
    const Camera *camera = context;
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        const Point edge = point_unit(vec_xy(camera_direction(camera, axis_direction(axis))));
        double reach = 0;
        for (unsigned corner = 0; corner < 8; corner++) {
            const Point place = camera_page(camera, box_corner(camera->box, corner));
            reach = greater(reach, point_cross(edge, place));
        }
        if (fabs(point_cross(edge, point)) > reach) return false;
    }
    return true;
}

static Range random_range(Random *random) {
    const double width = pow(10, random_below(random, 3) ? random_between(random, -1, 2)
                                                         : random_between(random, -13, 13));
    const double low = width * (random_below(random, 5) ? random_between(random, -1.2, 0.2) : 1e8);
    return (Range){low, low + width};
}

static double random_angle(Random *random) {
    const double quarter_turns = 90 * (random_below(random, 6) - 2);
    return quarter_turns +
           (random_below(random, 4) ? 45 * pow(random_between(random, -1, 1), 3) : 0);
}

/* Among them flat boxes, tiny sizes and views along an axis. */
static Camera random_camera(Random *random) {
    Range ranges[AXIS_COUNT];
    double units[AXIS_COUNT];
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        ranges[axis] = random_range(random);
        units[axis] = exp(-5 * pow(random_between(random, 0, 1), 4)) / range_width(ranges[axis]);
    }
    const double size = 15 * exp(random_between(random, 0, 3.5));
    const double azimuth = random_angle(random);
    return camera_3d((Box){ranges[0], ranges[1], ranges[2]}, (Vec3){units[0], units[1], units[2]},
                     azimuth, random_angle(random), (Point){size, 0.75 * size});
}

static Frame *laid_out(Frame *frame) {
    const Rect *boxes = NULL;
    frame_layout(frame, &boxes);
    frame_finish(frame);
    return frame;
}

static Frame *new_frame(Task *task, const Figure *figure, const Camera *camera) {
    return frame_new(task, page_new(task, 0.05), figure, camera, (Occluder){0}, false);
}

static void a_box_keeps_labels_off_itself_and_each_other(Task *task) {
    Random random = {2};
    for (int i = 0; i < 1500; i++) {
        Camera camera = random_camera(&random);
        const Figure figure = {.font_size = 9,
                               .x = {.interval.in_pi = i % 3 == 0},
                               .y = {.label = i % 2 ? "distance from the source" : NULL}};
        CU_ASSERT_FALSE(
            labels_collide(laid_out(new_frame(task, &figure, &camera)), within_box, &camera));
    }
}

static void a_usual_box_shows_each_scale_from_any_side(Task *task) {
    const Figure figure = {.font_size = 9};
    for (int view = 0; view < 96; view++) {
        const Camera camera = camera_3d((Box){{-1, 1}, {-1, 1}, {-0.5, 0.5}}, (Vec3){1, 1, 1.4},
                                        7.5 * view, view % 2 ? 20 : -35, (Point){340, 255});
        const Frame *frame = laid_out(new_frame(task, &figure, &camera));
        size_t marks = 0;
        for (int axis = 0; axis < AXIS_COUNT; axis++) {
            CU_ASSERT(frame->rulers[axis].marks.count >= 3);
            marks += frame->rulers[axis].marks.count;
        }
        CU_ASSERT_EQUAL(frame->board.labels.count, marks + AXIS_COUNT);
    }
}

static bool on_ball(void *radius, Point point) {
    return point_length(point) < *(double *)radius;
}

static void arrows_reach_beyond_the_surface(Task *task) {
    const Figure figure = {.axes = AXES_ORIGIN, .font_size = 9};
    Random random = {3};
    for (int i = 0; i < 300; i++) {
        const double azimuth = random_angle(&random);
        const Camera camera =
            camera_3d(SQUARE, (Vec3){1, 1, 1}, azimuth, random_angle(&random), (Point){200, 200});
        double radius = 2 * camera_units(&camera).x;
        const Occluder ball = {.context = &radius, .covers = on_ball};
        const Frame *frame =
            laid_out(frame_new(task, page_new(task, 0.05), &figure, &camera, ball, false));
        CU_ASSERT(frame->board.labels.count >= 4); /* two axes, each with a name and a number */
        CU_ASSERT_FALSE(labels_collide(frame, on_ball, &radius));
    }
}

static void labels_on_origin_axes_keep_apart(Task *task) {
    const Figure figure = {.axes = AXES_ORIGIN, .font_size = 9};
    Random random = {4};
    for (int i = 0; i < 500; i++) {
        const Camera camera = random_camera(&random);
        Frame *frame = new_frame(task, &figure, &camera);
        for (int k = 0; k < (i % 50 ? 3 : 60); k++) {
            frame_label(frame, (LabelWish){.option = "--label", .text = "$P_0$"});
        }
        CU_ASSERT_FALSE(labels_collide(laid_out(frame), NULL, NULL));
    }
}

static const Point *avoided_wave(Task *task, Frame *frame, double height, double frequency) {
    Point *points = NEW(task, Point, CURVE_POINTS);
    for (int i = 0; i < CURVE_POINTS; i++) {
        const double x = mix(-2, 2, (double)i / (CURVE_POINTS - 1));
        points[i] = camera_page(&frame->camera, (Vec3){x, height + 1.2 * sin(frequency * x), 0});
    }
    frame_avoid(frame, points, CURVE_POINTS);
    return points;
}

static bool labels_cover(const Frame *frame, const Point *points, Range except) {
    for (int i = 0; i < 10 * (CURVE_POINTS - 1); i++) {
        const Point point = point_mix(points[i / 10], points[i / 10 + 1], i % 10 / 10.0);
        if (!range_holds(except, i / 10.0) && any_label_holds(frame, point, NULL)) return true;
    }
    return false;
}

static void the_legend_and_numbers_keep_off_the_curves(Task *task) {
    const Camera camera = camera_2d(SQUARE, (Point){300, 200});
    for (int i = 0; i < 40; i++) {
        const Figure figure = {
            .kind = FIGURE_PLOT, .axes = i % 2 ? AXES_ORIGIN : AXES_BOX, .font_size = 9};
        Frame *frame = new_frame(task, &figure, &camera);
        const Point *upper = avoided_wave(task, frame, 0.7, 0.1 * i);
        const Point *lower = avoided_wave(task, frame, -0.7, -0.07 * i);
        frame_legend(frame, "$\\sin x$", (Pen){.width = 1}, LEGEND_LINE);
        frame_legend(frame, "measured", (Pen){.width = 1}, LEGEND_DOT);
        CU_ASSERT_FALSE(labels_collide(laid_out(frame), NULL, NULL));
        CU_ASSERT_FALSE(labels_cover(frame, upper, range_empty()));
        CU_ASSERT_FALSE(labels_cover(frame, lower, range_empty()));
    }
}

static void a_level_gets_its_value_in_a_gap(Task *task) {
    const Figure figure = {.kind = FIGURE_CONTOUR, .axes = AXES_NONE, .font_size = 9};
    const Camera camera = camera_2d(SQUARE, (Point){250, 250});
    Frame *frame = new_frame(task, &figure, &camera);
    const Point *levels[5];
    Range gaps[COUNT(levels)];
    for (size_t i = 0; i < COUNT(levels); i++) {
        levels[i] = avoided_wave(task, frame, 0.15 * (double)i, 2);
    }
    for (size_t i = 0; i < COUNT(levels); i++) {
        CU_ASSERT_FATAL(frame_level_value(frame, levels[i], CURVE_POINTS, -0.25, BLACK, &gaps[i]));
        CU_ASSERT(frame->board.labels.items[i].spot.along.x > 0);
        CU_ASSERT(any_label_holds(frame, levels[i][lround(range_at(gaps[i], 0.5))], NULL));
    }
    for (size_t i = 0; i < COUNT(levels); i++) {
        CU_ASSERT_FALSE(labels_cover(frame, levels[i], gaps[i]));
    }
    CU_ASSERT_FALSE(labels_collide(frame, NULL, NULL));

    const Point *crowded = avoided_wave(task, frame, 0.01, 2);
    CU_ASSERT_FALSE(frame_level_value(frame, crowded, CURVE_POINTS, 1, BLACK, &gaps[0]));
}

static void without_axes_nothing_is_drawn(Task *task) {
    const Figure figure = {.axes = AXES_NONE, .font_size = 9};
    const Camera camera = camera_3d(SQUARE, (Vec3){1, 1, 1}, 50, 20, (Point){340, 255});
    CU_ASSERT(range_width(page_ink(laid_out(new_frame(task, &figure, &camera))->page).x) < 0);
}

int main(void) {
    const Test tests[] = {TEST(a_box_keeps_labels_off_itself_and_each_other),
                          TEST(a_usual_box_shows_each_scale_from_any_side),
                          TEST(arrows_reach_beyond_the_surface),
                          TEST(labels_on_origin_axes_keep_apart),
                          TEST(the_legend_and_numbers_keep_off_the_curves),
                          TEST(a_level_gets_its_value_in_a_gap),
                          TEST(without_axes_nothing_is_drawn)};
    return suite_run("layout", tests, COUNT(tests));
}
