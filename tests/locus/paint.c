#include "locus/paint.h"

#include "locus/lines.h"
#include "support/raster.h"

enum { PIXELS_PER_PT = 4, DEEPEST_LAYER = 6 };

static const double CLEARANCE = 0.25 + 0.71 / PIXELS_PER_PT; /* pt; a fill's error, and a pixel's */
static const double COLOUR_ERROR = 0.03;
static const double STREAK = 0.06;
static const Colour WHITE = {1, 1, 1};

typedef struct {
    const World *world;
    Raster raster;
    bool *near_outline; /* of each pixel */
} Canvas;

static Point pixel_centre(const Canvas *canvas, int column, int row) {
    return (Point){(column + 0.5) / PIXELS_PER_PT,
                   canvas->world->drawn.strokes.page_size.y - (row + 0.5) / PIXELS_PER_PT};
}

static void mask_chord(Canvas *canvas, Chord chord) {
    const double top = canvas->world->drawn.strokes.page_size.y;
    const Rect near =
        rect_padded(rect_with(rect_with(rect_empty(), chord.from), chord.to), CLEARANCE);
    const int last_row = (int)lesser((top - near.y.low) * PIXELS_PER_PT, canvas->raster.height - 1);
    const int last_column = (int)lesser(near.x.high * PIXELS_PER_PT, canvas->raster.width - 1);
    for (int row = (int)greater((top - near.y.high) * PIXELS_PER_PT, 0); row <= last_row; row++) {
        for (int column = (int)greater(near.x.low * PIXELS_PER_PT, 0); column <= last_column;
             column++) {
            canvas->near_outline[row * canvas->raster.width + column] |=
                chord_distance(chord, pixel_centre(canvas, column, row)) < CLEARANCE;
        }
    }
}

static void mask_outlines(Task *task, Canvas *canvas) {
    const World *world = canvas->world;
    const Links links = true_links(task, world, (PagePlaces){0});
    for (const Link *link = links.items; link < links.items + links.count; link++) {
        bool exists = false;
        for (int i = 0; i <= 4 && !exists; i++) {
            exists = line_exists_at(world, link->line, vec_mix(link->from, link->to, i / 4.0));
        }
        if (exists && link->line->kind != LINE_SECTION) {
            mask_chord(canvas, (Chord){world_page(world, link->from), world_page(world, link->to)});
        }
    }
}

static Colour flat_colour(const Crossings *crossings) {
    Colour colour = WHITE;
    for (int i = (int)greater(crossings->count - DEEPEST_LAYER, 0); i < crossings->count; i++) {
        const Thing *thing = crossings->items[i].thing;
        colour = (Colour){mix(thing->colour.red, colour.red, thing->clearness),
                          mix(thing->colour.green, colour.green, thing->clearness),
                          mix(thing->colour.blue, colour.blue, thing->clearness)};
    }
    return colour;
}

static bool is_clear(const Canvas *canvas, int column, int row) {
    return row >= 0 && row < canvas->raster.height &&
           !canvas->near_outline[row * canvas->raster.width + column];
}

/* A streak differs in the same way from the pixels to both sides of it. */
static bool is_streak(const Canvas *canvas, int column, int row) {
    if (!is_clear(canvas, column, row - 2) || !is_clear(canvas, column, row - 1) ||
        !is_clear(canvas, column, row + 1) || !is_clear(canvas, column, row + 2)) {
        return false;
    }
    const Colour here = raster_pixel(&canvas->raster, column, row);
    const Colour above = raster_pixel(&canvas->raster, column, row - 2);
    const Colour below = raster_pixel(&canvas->raster, column, row + 2);
    return colour_gap(here, above) + colour_gap(here, below) > colour_gap(above, below) + STREAK;
}

static bool is_right(const Canvas *canvas, int column, int row, Colour flat, PaintKind kind) {
    const Colour seen = raster_pixel(&canvas->raster, column, row);
    if (kind == PAINT_FLAT || colour_gap(flat, WHITE) == 0) {
        return colour_gap(seen, flat) < COLOUR_ERROR;
    }
    return colour_gap(seen, WHITE) > colour_gap(flat, WHITE) / 2 && !is_streak(canvas, column, row);
}

Tally judge_paint(Task *task, const World *world, PaintKind kind) {
    Canvas canvas = {world, raster_of_pdf(task, VIEWER_MUPDF, world->drawn.pdf, 72 * PIXELS_PER_PT),
                     NULL};
    canvas.near_outline =
        NEW(task, bool, (size_t)canvas.raster.width *(size_t)canvas.raster.height);
    mask_outlines(task, &canvas);
    Tally tally = {0};
    for (int row = 0; row < canvas.raster.height; row++) {
        Colour flat = WHITE;
        int run = 0; /* between two outlines the same surfaces are met */
        for (int column = 0; column < canvas.raster.width; column++) {
            run = is_clear(&canvas, column, row) ? run + 1 : 0;
            if (run == 0) continue;
            const Point place = pixel_centre(&canvas, column, row);
            if (run == 1) {
                const Crossings crossings = crossings_at(world, place);
                flat = flat_colour(&crossings);
            }
            tally_add(&tally, place, is_right(&canvas, column, row, flat, kind));
        }
    }
    return tally;
}

bool is_painted_truly(Task *task, const Example *example, const char *view, PaintKind kind) {
    Example bare = *example;
    bare.arguments = task_format(task, "--line none --light %s %s",
                                 kind == PAINT_LIT ? "on" : "off", example->arguments);
    const World world = world_draw(task, &bare, task_format(task, "--view %s", view));
    return tally_holds(&world, judge_paint(task, &world, kind), "pixels are wrong") &&
           is_quiet(&world);
}
