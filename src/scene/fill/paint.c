#include "scene/fill/paint.h"

#include "figure/colormap.h"
#include "scene/fill/bands.h"

enum { GROUP = 6, PRIMER_BANDS = 8 };

/* Bands grow fewer as they grow narrower and more broken, where steps are harder to see and
 * dearer to store. The count aims at this many ends of levels along the surface's outlines. */
#define LEVEL_ENDS 640.0
#define HEIGHT_BANDS ((Range){48, 108})
#define PHASE_BANDS ((Range){120, 192})
#define LIGHT_BANDS ((Range){48, 120})

/* In pt. With the pitch of the lines, an edge stays within a quarter of a point. */
#define OUTLINE_PRECISION ((Precision){0.07, 0.04})
#define EDGE_PRECISION ((Precision){0.13, 0.1})
#define LIGHT_PRECISION ((Precision){0.7, 0.2})
#define SMOOTH_PRECISION ((Precision){0.45, 0.2})

typedef struct {
    Task *task;
    Page *page;
    const FillLayer *layer;
    Path outline; /* of the layer, once it is known */
} Brush;

static Banding smooth_banding(const Paint *paint, int channel, Range counts, bool cyclic) {
    const double count = clamp(LEVEL_ENDS / paint->variation[channel], counts.low, counts.high);
    /* Whole groups of twelve keep the primary hues of the phase on bands' borders. */
    const int unit = cyclic ? 2 * GROUP : GROUP;
    return (Banding){channel, (int)(count / unit) * unit, cyclic, GROUP};
}

static Banding colour_banding(const Paint *paint) {
    if (paint->band_colours != NULL) {
        return (Banding){CHANNEL_COLOUR, (int)paint->band_count, false, 1};
    }
    if (paint->style.fill == FILL_QUADRANT) return (Banding){CHANNEL_COLOUR, 4, true, 1};
    if (paint->style.fill == FILL_PHASE) {
        return smooth_banding(paint, CHANNEL_COLOUR, PHASE_BANDS, true);
    }
    return smooth_banding(paint, CHANNEL_COLOUR, HEIGHT_BANDS, false);
}

static Colour band_colour(const Paint *paint, Banding banding, int band) {
    const double share = (band + 0.5) / banding.count;
    if (banding.channel == CHANNEL_LIGHT) {
        const Colour base =
            paint->style.fill == FILL_PLAIN ? paint->style.colour : (Colour){1, 1, 1};
        const double light = (band + 1.0) / banding.count;
        return (Colour){base.red * light, base.green * light, base.blue * light};
    }
    if (paint->band_colours != NULL) return paint->band_colours[band];
    if (paint->style.fill == FILL_HEIGHT) return colormap_at(paint->style.colormap, share);
    return phase_colour(paint->style.fill, 2 * PI * (share > 0.5 ? share - 1 : share));
}

static void paint_regions(const Brush *brush, Banding banding, const Bands *bands) {
    const FillLayer *layer = brush->layer;
    RegionStyle style = {layer->first_y, layer->pitch, EDGE_PRECISION, EDGE_PRECISION};
    if (banding.group > 1) {
        style.level = banding.channel == CHANNEL_LIGHT ? LIGHT_PRECISION : SMOOTH_PRECISION;
    }
    LevelCache cache = {0};
    Path path = {0};
    page_begin_clip(brush->page, &brush->outline);
    for (int band = 0; band < banding.count; band++) {
        path.count = 0;
        region_path(brush->task, &bands->regions[band], style, &cache, &path);
        page_fill(brush->page, &path, band_colour(layer->paint, banding, band));
    }
    page_end_clip(brush->page);
    ARRAY_FREE(brush->task, &path);
    ARRAY_FREE(brush->task, &cache.steps);
    table_free(brush->task, &cache.starts);
}

/* The whole layer may go first, so that the slivers which bands leave along edges are not white. */
static void paint_bands(Brush *brush, Banding banding, bool whole_first) {
    const FillLayer *layer = brush->layer;
    Bands bands = bands_of(brush->task, layer, banding);
    if (brush->outline.count == 0) {
        const RegionStyle style = {layer->first_y, layer->pitch, OUTLINE_PRECISION,
                                   OUTLINE_PRECISION};
        region_path(brush->task, &bands.whole, style, &(LevelCache){0}, &brush->outline);
    }
    if (whole_first) {
        page_fill(brush->page, &brush->outline,
                  band_colour(layer->paint, banding, bands.commonest));
    }
    int used = 0;
    for (int band = 0; band < banding.count; band++) {
        used += bands.regions[band].count > 0 ? 1 : 0;
    }
    if (used > 1 && brush->outline.count > 0) paint_regions(brush, banding, &bands);
    ARRAY_FREE(brush->task, &bands.whole);
    for (int band = 0; band < banding.count; band++) {
        ARRAY_FREE(brush->task, &bands.regions[band]);
    }
}

static void paint_layer(Task *task, Page *page, const FillLayer *layer) {
    const Style *style = &layer->paint->style;
    const Banding light = smooth_banding(layer->paint, CHANNEL_LIGHT, LIGHT_BANDS, false);
    Brush brush = {.task = task, .page = page, .layer = layer};
    if (layer->depth > 0) page_begin_group(page, style->opacity, BLEND_NORMAL);
    /* Near a map's zeros and poles, bands are thinner than their borders are precise, and leave
     * gaps. Coarse bands go under them, so that a gap shows nearly the right hue. */
    const bool primed = layer->paint->is_map && style->fill == FILL_PHASE;
    if (primed) paint_bands(&brush, (Banding){CHANNEL_COLOUR, PRIMER_BANDS, true, 1}, true);
    paint_bands(&brush, style->fill == FILL_PLAIN ? light : colour_banding(layer->paint), !primed);
    if (style->fill != FILL_PLAIN && style->light) {
        page_begin_group(page, 1, BLEND_MULTIPLY);
        paint_bands(&brush, light, true);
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
