#include "scene/fill/paint.h"

#include "figure/colormap.h"
#include "scene/fill/palette.h"
#include "scene/fill/precision.h"

enum { FINE_TIERS = 2 }; /* their colours are within two bands of those under them */

/* The coarser a border's coordinates are rounded, the fewer digits they take. */
#define OUTLINE_PRECISION ((Precision){OUTLINE_TOLERANCE, 0.04})
#define JUMP_PRECISION ((Precision){JUMP_TOLERANCE, 0.1})
#define COLOUR_PRECISION ((Precision){COLOUR_TOLERANCE, 0.2})
#define LIGHT_PRECISION ((Precision){LIGHT_TOLERANCE, 0.2})

/* In square pt: the least spot that shows at full contrast, and one that is kept at any. Leaving
 * out the faint ones saves 7% of the bytes of gamma(z). */
#define LEAST_SPOT (ROW_PITCH * FILL_TOLERANCE)
#define PLAIN_SPOT (50 * LEAST_SPOT)

typedef struct {
    Task *task;
    Page *page;
    const FillLayer *layer;
    Path outline; /* of the layer, once it is known */
} Brush;

static RegionStyle region_style(const FillLayer *layer, Precision edge, Precision level) {
    return (RegionStyle){layer->first_y, layer->pitch, edge,       edge,
                         level,          LEAST_SPOT,   LEAST_SPOT, false};
}

static void paint_rungs(const Brush *brush, Banding banding, const Bands *bands) {
    const Paint *paint = brush->layer->paint;
    const Precision smooth = banding.channel == CHANNEL_LIGHT ? LIGHT_PRECISION : COLOUR_PRECISION;
    RegionStyle style =
        region_style(brush->layer, JUMP_PRECISION, banding.stepped ? JUMP_PRECISION : smooth);
    LevelCache cache = {0};
    Path path = {0};
    page_begin_clip(brush->page, &brush->outline);
    for (int i = 0; i < bands->ladder.count; i++) {
        const Rung rung = bands->ladder.rungs[i];
        const Colour colour = band_colour(paint, banding, rung.band);
        const double contrast = colour_contrast(colour, band_colour(paint, banding, rung.under));
        style.least_spot = lesser(LEAST_SPOT / contrast, PLAIN_SPOT);
        /* Along the rim, what a region misses shows the one under it, and the rest is clipped. */
        style.rim = rung.tier < FINE_TIERS ? style.level : style.edge;
        style.reversed = rung.reversed;
        path.count = 0;
        region_path(brush->task, &bands->regions[i], style, &cache, &path);
        page_fill(brush->page, &path, colour);
    }
    page_end_clip(brush->page);
    ARRAY_FREE(brush->task, &path);
    level_cache_free(brush->task, &cache);
}

static void paint_channel(Brush *brush, int channel) {
    const FillLayer *layer = brush->layer;
    const Banding banding = banding_of(layer, channel);
    Bands bands = bands_of(brush->task, layer, banding);
    if (brush->outline.count == 0) {
        const RegionStyle style = region_style(layer, OUTLINE_PRECISION, OUTLINE_PRECISION);
        region_path(brush->task, &bands.whole, style, &(LevelCache){0}, &brush->outline);
    }
    page_fill(brush->page, &brush->outline, band_colour(layer->paint, banding, bands.base));
    if (bands.ladder.count > 0 && brush->outline.count > 0) paint_rungs(brush, banding, &bands);
    ARRAY_FREE(brush->task, &bands.whole);
    for (int i = 0; i < bands.ladder.count; i++) {
        ARRAY_FREE(brush->task, &bands.regions[i]);
    }
}

static void paint_layer(Task *task, Page *page, const FillLayer *layer) {
    const Style *style = &layer->paint->style;
    Brush brush = {.task = task, .page = page, .layer = layer};
    if (layer->depth > 0) page_begin_group(page, style->opacity, BLEND_NORMAL);
    paint_channel(&brush, style->fill == FILL_PLAIN ? CHANNEL_LIGHT : CHANNEL_COLOUR);
    if (style->fill != FILL_PLAIN && style->light) {
        page_begin_group(page, 1, BLEND_MULTIPLY);
        paint_channel(&brush, CHANNEL_LIGHT);
        page_end_group(page);
    }
    if (layer->depth > 0) page_end_group(page);
    ARRAY_FREE(task, &brush.outline);
}

void paint_fill_layers(Task *task, Page *page, const FillLayers *layers, bool translucent) {
    for (size_t i = 0; i < layers->count; i++) {
        if ((layers->items[i].depth > 0) == translucent) paint_layer(task, page, &layers->items[i]);
    }
}
