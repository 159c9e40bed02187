#include "fill/paint.h"

#include "fill/bands.h"
#include "frame/frame.h"

enum { HEIGHT_BANDS = 96, PHASE_BANDS = 144, LIGHT_BANDS = 96, GROUP = 6 };

#define SMOOTH_TOLERANCE 0.4 /* pt, between bands that can hardly be told apart */
#define SHARP_TOLERANCE 0.09

typedef struct {
    Task *task;
    Page *page;
    const Coat *coat;
    Path outline; /* of the coat, once it is known */
} Brush;

static Banding colour_banding(const Paint *paint) {
    if (paint->band_colours != NULL)
        return (Banding){CHANNEL_COLOUR, (int)paint->band_count, false, 1};
    if (paint->style.fill == FILL_QUADRANT) return (Banding){CHANNEL_COLOUR, 4, true, 1};
    if (paint->style.fill == FILL_PHASE) return (Banding){CHANNEL_COLOUR, PHASE_BANDS, true, GROUP};
    return (Banding){CHANNEL_COLOUR, HEIGHT_BANDS, false, GROUP};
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

/* The whole coat goes first, so that the slivers which bands leave along edges are not white. */
static void paint_bands(Brush *brush, Banding banding) {
    const Coat *coat = brush->coat;
    const RegionStyle style = {coat->first_y, coat->pitch,
                               banding.group > 1 ? SMOOTH_TOLERANCE : SHARP_TOLERANCE};
    Bands bands = bands_of(brush->task, coat, banding);
    if (brush->outline.count == 0) region_path(brush->task, &bands.whole, style, &brush->outline);
    ARRAY_FREE(brush->task, &bands.whole);
    page_fill(brush->page, &brush->outline, band_colour(coat->paint, banding, bands.commonest));
    int used = 0;
    for (int band = 0; band < banding.count; band++) {
        used += bands.regions[band].count > 0 ? 1 : 0;
    }
    if (used > 1 && brush->outline.count > 0) page_begin_clip(brush->page, &brush->outline);
    Path path = {0};
    for (int band = 0; band < banding.count; band++) {
        path.count = 0;
        if (used > 1 && brush->outline.count > 0)
            region_path(brush->task, &bands.regions[band], style, &path);
        page_fill(brush->page, &path, band_colour(coat->paint, banding, band));
        ARRAY_FREE(brush->task, &bands.regions[band]);
    }
    ARRAY_FREE(brush->task, &path);
    if (used > 1 && brush->outline.count > 0) page_end_clip(brush->page);
}

static void paint_coat(Task *task, Page *page, const Coat *coat) {
    const Style *style = &coat->paint->style;
    const Banding light = {CHANNEL_LIGHT, LIGHT_BANDS, false, GROUP};
    Brush brush = {.task = task, .page = page, .coat = coat};
    if (coat->depth > 0) page_begin_group(page, style->opacity, BLEND_NORMAL);
    paint_bands(&brush, style->fill == FILL_PLAIN ? light : colour_banding(coat->paint));
    if (style->fill != FILL_PLAIN && style->light) {
        page_begin_group(page, 1, BLEND_MULTIPLY);
        paint_bands(&brush, light);
        page_end_group(page);
    }
    if (coat->depth > 0) page_end_group(page);
    ARRAY_FREE(task, &brush.outline);
}

void paint_coats(Task *task, Page *page, const Coats *coats, bool translucent) {
    for (size_t i = 0; i < coats->count; i++) {
        if ((coats->items[i].depth > 0) == translucent) paint_coat(task, page, &coats->items[i]);
    }
}
