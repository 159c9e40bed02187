/* Colours against librsvg, which reads CSS on its own. */
#include "figure/colours.h"
#include "support/raster.h"
#include "support/run.h"
#include "support/suite.h"

#include <stdio.h>

static const char css[] =
    "aliceblue, antiquewhite, aqua, aquamarine, azure, beige, bisque, black, blanchedalmond, "
    "blue, blueviolet, brown, burlywood, cadetblue, chartreuse, chocolate, coral, "
    "cornflowerblue, cornsilk, crimson, cyan, darkblue, darkcyan, darkgoldenrod, darkgray, "
    "darkgreen, darkgrey, darkkhaki, darkmagenta, darkolivegreen, darkorange, darkorchid, "
    "darkred, darksalmon, darkseagreen, darkslateblue, darkslategray, darkslategrey, "
    "darkturquoise, darkviolet, deeppink, deepskyblue, dimgray, dimgrey, dodgerblue, "
    "firebrick, floralwhite, forestgreen, fuchsia, gainsboro, ghostwhite, gold, goldenrod, "
    "gray, green, greenyellow, grey, honeydew, hotpink, indianred, indigo, ivory, khaki, "
    "lavender, lavenderblush, lawngreen, lemonchiffon, lightblue, lightcoral, lightcyan, "
    "lightgoldenrodyellow, lightgray, lightgreen, lightgrey, lightpink, lightsalmon, "
    "lightseagreen, lightskyblue, lightslategray, lightslategrey, lightsteelblue, "
    "lightyellow, lime, limegreen, linen, magenta, maroon, mediumaquamarine, mediumblue, "
    "mediumorchid, mediumpurple, mediumseagreen, mediumslateblue, mediumspringgreen, "
    "mediumturquoise, mediumvioletred, midnightblue, mintcream, mistyrose, moccasin, "
    "navajowhite, navy, oldlace, olive, olivedrab, orange, orangered, orchid, palegoldenrod, "
    "palegreen, paleturquoise, palevioletred, papayawhip, peachpuff, peru, pink, plum, "
    "powderblue, purple, rebeccapurple, red, rosybrown, royalblue, saddlebrown, salmon, "
    "sandybrown, seagreen, seashell, sienna, silver, skyblue, slateblue, slategray, "
    "slategrey, snow, springgreen, steelblue, tan, teal, thistle, tomato, turquoise, violet, "
    "wheat, white, whitesmoke, yellow, yellowgreen, #c0ffee, #1aF, rgb(255,128,0), "
    "rgb(100%,50%,10%), hsl(30,100%,50%), hsl(200,40%,70%), hsl(320,80%,20%)";

static void every_colour_of_css_has_its_value(Task *task) {
    const Values colours = value_split(value_of(task, NULL, KEY_LINE, css), ',');
    CU_ASSERT_EQUAL(colours.count, 148 + 7);
    const char *svg = task_format(
        task, "<svg xmlns='http://www.w3.org/2000/svg' width='%zu' height='1'>", colours.count);
    for (size_t i = 0; i < colours.count; i++) {
        svg = task_format(task, "%s<rect x='%zu' width='1' height='1' fill='%s'/>", svg, i,
                          colours.items[i].text);
    }
    const char *source = scratch_path(task, "a.svg"), *png = scratch_path(task, "a.png"),
               *ppm = scratch_path(task, "a.ppm");
    save_text(task, source, task_format(task, "%s</svg>", svg));
    run_succeeded(task, RUN(task, "rsvg-convert", "-b", "white", "-o", png, source));
    run_succeeded(task, RUN(task, "mutool", "draw", "-q", "-r", "96", "-o", ppm, png));
    const Raster raster = raster_of_ppm(task, ppm);
    for (size_t i = 0; i < colours.count; i++) {
        const double gap =
            colour_gap(value_colour(colours.items[i], NULL), raster_pixel(&raster, (int)i, 0));
        if (gap > 0.51 / 255) printf("%s is off by %g\n", colours.items[i].text, 255 * gap);
        CU_ASSERT(gap <= 0.51 / 255);
    }
}

static Colour colour_of(Task *task, const char *text) {
    return value_colour(value_of(task, NULL, KEY_LINE, text), NULL);
}

static void a_colour_may_be_spelt_loosely(Task *task) {
    CU_ASSERT_EQUAL(colour_gap(colour_of(task, "Steel Blue"), colour_of(task, "#4682b4")), 0);
    CU_ASSERT_EQUAL(colour_gap(colour_of(task, "RGB(70 130 180)"), colour_of(task, "#4682b4")), 0);
    CU_ASSERT_EQUAL(task->warnings.count, 0);
    (void)colour_of(task, "rgb(1, 0.5, 0)");
    CU_ASSERT_EQUAL(task->warnings.count, 1);
}

int main(void) {
    const Test tests[] = {TEST(every_colour_of_css_has_its_value),
                          TEST(a_colour_may_be_spelt_loosely)};
    return suite_run("colours", tests, COUNT(tests));
}
