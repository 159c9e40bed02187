#include "figure/settings.h"
#include "support/says.h"
#include "support/suite.h"

#include <string.h>

#define CM (72 / 2.54)

typedef struct {
    ReliefCommand command;
    const char *options; /* as in "surface x;view 1,2" */
    Figure figure;
} Reading;

static void read_options(Task *task, void *context) {
    Reading *reading = context;
    Settings settings = {0};
    for (const char *at = reading->options; *at != '\0'; at += *at == ';' ? 1 : 0) {
        const int size = (int)strcspn(at, ";");
        char *key = task_format(task, "%.*s", size, at);
        char *value = strchr(key, ' ');
        if (value != NULL) *value++ = '\0';
        settings_add(task, &settings,
                     (Setting){option_find(task, key, "--"), value, .precedence = PRECEDENCE_OWN});
        at += size;
    }
    const Setting *fault = NULL;
    reading->figure = figure_read(task, reading->command, &settings, &fault);
}

static Figure figure_of(Task *task, ReliefCommand command, const char *options) {
    Reading reading = {command, .options = options};
    read_options(task, &reading);
    return reading.figure;
}

static Object surface_with(Task *task, const char *options) {
    return figure_of(task, RELIEF_3D, task_format(task, "surface x;%s", options)).objects.items[0];
}

static bool is_colour(Colour colour, int red, int green, int blue) {
    return colour.red == red / 255.0 && colour.green == green / 255.0 &&
           colour.blue == blue / 255.0;
}

static void the_table_has_every_key_once(Task *task) {
    for (Key key = 0; key < KEY_COUNT; key++) {
        const ReliefOption *option = relief_option(key);
        CU_ASSERT_FATAL(option->key != NULL);
        CU_ASSERT_EQUAL(option_find(task, option->key, ""), key);
        CU_ASSERT_EQUAL(option_of(key)->scope == SCOPE_OBJECT, option_of(key)->objects != 0);
    }
    CU_ASSERT_PTR_NULL(relief_option(KEY_COUNT));
}

/* The manuals' defaults, given as options, must change nothing. */
static void the_defaults_are_those_of_the_table(Task *task) {
    const Key keys[] = {KEY_VIEW,   KEY_SIZE,   KEY_AXES,    KEY_FONT_SIZE, KEY_TOLERANCE,
                        KEY_METHOD, KEY_REFINE, KEY_MESH,    KEY_HIDDEN,    KEY_COLORMAP,
                        KEY_COLOR,  KEY_LIGHT,  KEY_OPACITY, KEY_CUT,       KEY_LEVELS_ON};
    const char *options = "surface x";
    for (size_t i = 0; i < COUNT(keys); i++) {
        const ReliefOption *option = relief_option(keys[i]);
        options = task_format(task, "%s;%s %s", options, option->key, option->usual);
    }
    const Figure figures[] = {figure_of(task, RELIEF_3D, "surface x"),
                              figure_of(task, RELIEF_3D, options)};
    for (size_t i = 0; i < COUNT(figures); i++) {
        const Figure *figure = &figures[i];
        const Object *object = figure->objects.items;
        CU_ASSERT(figure->azimuth == 50 && figure->elevation == 20 && figure->axes == AXES_BOX);
        CU_ASSERT(figure->size.x == 12 * CM && figure->size.y == 9 * CM);
        CU_ASSERT(figure->font_size == 9 && figure->tolerance == 0.05);
        CU_ASSERT(figure->method.kind == METHOD_FIT && figure->method.refine == 4);
        CU_ASSERT(object->mesh[0] == 24 && object->mesh[1] == 24 && !object->cut_flat);
        CU_ASSERT(object->style.hidden == HIDDEN_REMOVE && object->style.fill == FILL_NONE);
        CU_ASSERT(object->style.light && object->style.opacity == 1);
        CU_ASSERT(is_colour(object->style.colormap.stops[0], 68, 1, 84));
    }
}

static void numbers_are_formulas_and_lengths_have_units(Task *task) {
    const Figure figure =
        figure_of(task, RELIEF_3D,
                  "x -a:2a;y -pi:2pi;view max(1,2),sqrt(9);surface x;let a=3;"
                  "size 2 IN, 25.4mm;font-size a;tolerance 0.001pt;ratio 1:a:1/2");
    CU_ASSERT(figure.x.interval.range.low == -3 && figure.x.interval.range.high == 6);
    CU_ASSERT(figure.y.interval.in_pi && !figure.x.interval.in_pi && !figure.z.interval.given);
    CU_ASSERT(figure.azimuth == 2 && figure.elevation == 3 && figure.font_size == 3);
    CU_ASSERT(figure.size.x == 144 && fabs(figure.size.y - 72) < 1e-12);
    CU_ASSERT(figure.ratio.y == 3 && figure.ratio.z == 0.5);
    CU_ASSERT_EQUAL(figure_of(task, RELIEF_3D, "surface x;size 4in").size.y, 216);
    CU_ASSERT(figure_of(task, RELIEF_PLOT, "plot x;size 500cm;ratio 1:1").ratio_given);
}

static void what_is_plainly_meant_is_taken(Task *task) {
    const char *const ranges[] = {"-2..2",  "-2...2",     "-2 .. 2",        "-2…2",
                                  "[-2,2]", "[-2, 2]",    "[-2:2]",         "[-2 2]",
                                  "(-2,2)", "{-2, 2}",    "-2,2",           "-2 to 2",
                                  "–2:2",   "[-2.0..2.]", "[min(-2,0), 2]", "(-1-1):(2)"};
    for (size_t i = 0; i < COUNT(ranges); i++) {
        const Range x = figure_of(task, RELIEF_PLOT, task_format(task, "plot x;x %s", ranges[i]))
                            .x.interval.range;
        CU_ASSERT(x.low == -2 && x.high == 2);
    }
    CU_ASSERT_EQUAL(surface_with(task, "polar [1,2]").polar_radius.range.high, 2);
    CU_ASSERT_EQUAL(surface_with(task, "polar [1,2],0..3").polar_angle.range.high, 3);
    CU_ASSERT_EQUAL(surface_with(task, "levels [1, 2, 5]").levels.values.count, 3);
    CU_ASSERT_EQUAL(surface_with(task, "levels 1..4").levels.values.count, 4);
    CU_ASSERT_EQUAL(surface_with(task, "opacity 70%").style.opacity, 0.7);
    const Figure figure = figure_of(task, RELIEF_3D, "surface x;view (40°, 25 deg)");
    CU_ASSERT(figure.azimuth == 40 && figure.elevation == 25);
    const struct {
        const char *name;
        Key key;
    } spellings[] = {{"colour", KEY_COLOR},
                     {"colour_bar", KEY_COLORBAR},
                     {"ColourMap", KEY_COLORMAP},
                     {"line_width", KEY_LINE_WIDTH},
                     {"linewidth", KEY_LINE_WIDTH},
                     {"--x-label", KEY_XLABEL},
                     {"-x", KEY_X}};
    for (size_t i = 0; i < COUNT(spellings); i++) {
        CU_ASSERT_EQUAL(option_find(task, spellings[i].name, "--"), spellings[i].key);
    }
}

static void levels_are_a_count_or_heights(Task *task) {
    CU_ASSERT_EQUAL(surface_with(task, "levels 5").levels.count, 5);
    const char *const heights[] = {"5,", "5.0", "0.5", "0", "-2", "pi"};
    for (size_t i = 0; i < COUNT(heights); i++) {
        const Levels levels = surface_with(task, task_format(task, "levels %s", heights[i])).levels;
        CU_ASSERT(levels.count == 0 && levels.values.count == 1);
    }
    const Numbers values = surface_with(task, "levels 2,-0.3:0.3:0.1,0.2").levels.values;
    const double expected[] = {-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3, 2};
    CU_ASSERT_EQUAL_FATAL(values.count, COUNT(expected));
    for (size_t i = 0; i < values.count; i++) {
        CU_ASSERT_EQUAL(values.items[i], expected[i]);
    }
}

static void ticks_keep_their_formulas(Task *task) {
    const Figure figure =
        figure_of(task, RELIEF_PLOT, "plot x;xticks sqrt(2),-pi:3pi/2:pi/2;yticks none");
    const char *const texts[] = {"sqrt(2)", "-pi", "-pi/2", "0", "pi/2", "pi", "3pi/2"};
    CU_ASSERT_EQUAL_FATAL(figure.x.tick_texts.count, COUNT(texts));
    for (size_t i = 0; i < COUNT(texts); i++) {
        CU_ASSERT_STRING_EQUAL(figure.x.tick_texts.items[i], texts[i]);
    }
    CU_ASSERT_DOUBLE_EQUAL(figure.x.ticks.items[6], 1.5 * PI, 1e-13);
    CU_ASSERT(figure.y.ticks_given && figure.y.ticks.count == 0);
}

static void colours_have_names_and_numbers(Task *task) {
    CU_ASSERT(is_colour(surface_with(task, "color #1A80ff").style.colour, 26, 128, 255));
    CU_ASSERT(is_colour(surface_with(task, "line #f80").style.line.colour, 255, 136, 0));
    CU_ASSERT(is_colour(surface_with(task, "back-line Navy").style.back_line.colour, 0, 0, 128));
    CU_ASSERT(surface_with(task, "line none").style.line.none);
    CU_ASSERT(surface_with(task, "colormap diverging").style.colormap.diverging);
    const Style own = surface_with(task, "colormap red, #000, white").style;
    CU_ASSERT(own.fill == FILL_HEIGHT && own.colormap.count == 3);
    CU_ASSERT_EQUAL(surface_with(task, "color phase;colorbar").style.fill, FILL_PHASE);
}

static void options_set_the_object_before_them(Task *task) {
    const Figure figure = figure_of(task, RELIEF_3D,
                                    "mesh 8;color red;t 0:1;surface x;surface y;mesh 3,4;walls;"
                                    "curve (t,t,t);point (1,1);color blue;label P");
    const Object *objects = figure.objects.items;
    CU_ASSERT_EQUAL_FATAL(figure.objects.count, 4);
    CU_ASSERT(objects[0].mesh[1] == 8 && !objects[0].walls && objects[0].style.fill == FILL_PLAIN);
    CU_ASSERT(objects[1].mesh[0] == 3 && objects[1].mesh[1] == 4 && objects[1].walls);
    CU_ASSERT(objects[2].t.given && !objects[2].style.line.given && objects[2].label == NULL);
    CU_ASSERT(is_colour(objects[3].style.line.colour, 0, 0, 255));
    CU_ASSERT_STRING_EQUAL(objects[3].label, "P");
}

static void an_automatic_title_is_the_formula(Task *task) {
    const char *title = figure_of(task, RELIEF_PLOT, "title auto;plot sin x;plot r=cos t").title;
    CU_ASSERT(says(title, "\\sin") && says(title, "r = \\cos") && title[0] == '$');
}

static void wrong_options_are_explained(Task *task) {
    const char *const cases[][2] = {
        {"veiw 1,2", "did you mean --view?"},
        {"xrange 0:1", "did you mean -x?"},
        {"view", "--view needs a value"},
        {"view 50", "--view A,B"},
        {"x 2:1", "as in 1:2"},
        {"x 1:1", "empty"},
        {"x 0:inf", "finite"},
        {"x 1e15:1e15+1", "too narrow"},
        {"ratio 1:0:1", "above 0"},
        {"size 12,9cm", "cm, mm, in or pt"},
        {"size 501cm", "500 cm"},
        {"line-width 2px", "cm, mm, in or pt"},
        {"tolerance 0.0009pt", "0.001 pt"},
        {"mesh 1001", "1000"},
        {"mesh 2.5", "whole number"},
        {"axes orgin", "did you mean origin?"},
        {"color hieght", "did you mean height?"},
        {"color #12345", "quadrant, #rrggbb or a name of CSS"},
        {"colormap jet", "viridis"},
        {"opacity 2", "0 and 1"},
        {"opacity 170%", "0 and 100"},
        {"color #ff000080", "--opacity"},
        {"color rgb(1,2)", "rgb(255, 128, 0)"},
        {"x 0,5:1,5", "decimals take a point"},
        {"x [1,2,3]", "-x A:B"},
        {"x 2..1", "as in 1:2"},
        {"view 40°+5°,20", "degrees already"},
        {"polar -1:1", "negative"},
        {"levels 0:1:0", "step"},
        {"levels 0:1:1e-9", "limit is 1000"},
        {"point (1,1);mesh 3", "right after --surface 'x'"},
        {"u 0:1", "no object"},
        {"curve (t,t,t);color height", "plain colour"},
        {"plot x", "belongs to relief plot"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        Reading reading = {RELIEF_3D, .options = task_format(task, "surface x;%s", cases[i][0])};
        CU_ASSERT_EQUAL(task_run(task, read_options, &reading), STATUS_BAD_INPUT);
        CU_ASSERT(says(task->message, cases[i][1]));
    }
}

static void a_misplaced_option_names_the_objects_that_take_it(Task *task) {
    Reading reading = {RELIEF_3D, .options = "point (1,1,1);walls"};
    CU_ASSERT_EQUAL(task_run(task, read_options, &reading), STATUS_BAD_INPUT);
    CU_ASSERT(says(task->message, "--walls: no object of this figure has a use for it; it is an "
                                  "option of --surface, --parametric, --revolve"));
}

static void a_figure_has_at_most_a_thousand_objects(Task *task) {
    const char *options = "surface x";
    for (int i = 1; i < 1000; i++) {
        options = task_format(task, "%s;data d", options);
    }
    CU_ASSERT_EQUAL(figure_of(task, RELIEF_3D, options).objects.count, 1000);
    Reading reading = {RELIEF_3D, .options = task_format(task, "%s;data d", options)};
    CU_ASSERT_EQUAL(task_run(task, read_options, &reading), STATUS_BAD_INPUT);
    CU_ASSERT(says(task->message, "1000 objects"));
}

int main(void) {
    const Test tests[] = {TEST(the_table_has_every_key_once),
                          TEST(the_defaults_are_those_of_the_table),
                          TEST(numbers_are_formulas_and_lengths_have_units),
                          TEST(what_is_plainly_meant_is_taken),
                          TEST(levels_are_a_count_or_heights),
                          TEST(ticks_keep_their_formulas),
                          TEST(colours_have_names_and_numbers),
                          TEST(options_set_the_object_before_them),
                          TEST(an_automatic_title_is_the_formula),
                          TEST(wrong_options_are_explained),
                          TEST(a_misplaced_option_names_the_objects_that_take_it),
                          TEST(a_figure_has_at_most_a_thousand_objects)};
    return suite_run("options", tests, COUNT(tests));
}
