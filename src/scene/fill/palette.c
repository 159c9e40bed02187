#include "scene/fill/palette.h"

#include "figure/colormap.h"
#include "scene/fill/precision.h"

enum {
    HUE_STOPS = 8, /* a phase has a multiple of this many bands, with a pure hue at each middle */
    FEWEST_BANDS = 8,
    SURVEYED_ROWS = 7, /* one in this many tells how busy a layer is */
};

/* Bands grow fewer as they grow narrower and more broken, where steps are harder to see and
 * dearer to store. The count aims at this many ends of levels along the surface's outlines. */
#define LEVEL_ENDS 640.0
#define HEIGHT_BANDS ((Range){48, 108})
#define PHASE_BANDS ((Range){120, 192})
#define LIGHT_BANDS ((Range){48, 120})
#define GLEAMING_BANDS ((Range){96, 160}) /* a highlight makes the steps steeper */

#define DEEPENING 1.3
#define DIMMING 0.7 /* the rest of a shade's darkness comes from its deeper colour */
#define SOFT_DIMMING 0.5
#define GLEAM_START 0.8 /* the brightness above which a highlight whitens */
#define GLEAM 0.38

#define CALM_LENGTH 8.0 /* pt along a row */
#define CALM_SHARE 0.05 /* of a layer */

/* The share of a layer where `count` bands would be wider, on the mean, than `width`. */
static double calm_share(const FillLayer *layer, int channel, double count, double width) {
    double total = 0;
    double calm = 0;
    double length = 0;
    double change = 0;
    for (size_t i = 1; i < layer->runs.count; i++) {
        const Run *run = &layer->runs.items[i];
        if (run->row % SURVEYED_ROWS != 0) continue;
        const double jump = run->values[channel][0] - run[-1].values[channel][1];
        change += fabsf(run->values[channel][1] - run->values[channel][0]);
        change += run->x[0] == run[-1].x[1] ? fabs(jump - rint(jump)) : 0;
        length += run->x[1] - run->x[0];
        if (length < CALM_LENGTH) continue;
        total += length;
        calm += length > change * count * width ? length : 0;
        length = change = 0;
    }
    return total > 0 ? calm / total : 1;
}

/* Bands that would be thinner than their tolerance nearly everywhere, as on the 4,000 bumps of
 * Ackley's function, are halved in number. */
static double smooth_count(const FillLayer *layer, int channel, Range counts, double tolerance) {
    double count = clamp(LEVEL_ENDS / layer->variation[channel], counts.low, counts.high);
    const bool busy = count == counts.low;
    count = lesser(layer->most_bands, count);
    while (busy && count >= 2 * FEWEST_BANDS &&
           calm_share(layer, channel, count, tolerance) < CALM_SHARE) {
        count /= 2;
    }
    return count;
}

/* A plateau at the middle height or at a real value lies in the middle of a band, where its
 * rounding errors cannot show. */
Banding banding_of(const FillLayer *layer, int channel) {
    const Paint *paint = layer->paint;
    Banding banding = {.channel = channel};
    if (channel == CHANNEL_LIGHT) {
        banding.count = (int)smooth_count(layer, channel,
                                          paint->style.highlights ? GLEAMING_BANDS : LIGHT_BANDS,
                                          LIGHT_TOLERANCE);
    } else if (paint->steps.count > 0) {
        banding = (Banding){channel, (int)paint->steps.count - 1, .stepped = true};
    } else if (paint->style.fill == FILL_QUADRANT) {
        banding = (Banding){channel, 4, .cyclic = true, .stepped = true};
    } else if (paint->style.fill == FILL_PHASE) {
        const int count = (int)smooth_count(layer, channel, PHASE_BANDS, COLOUR_TOLERANCE);
        banding = (Banding){channel, count / HUE_STOPS * HUE_STOPS, .shift = 0.5, .cyclic = true};
    } else {
        banding.count =
            (int)smooth_count(layer, channel, HEIGHT_BANDS, COLOUR_TOLERANCE) / 2 * 2 + 1;
    }
    return banding;
}

/* Steps are evenly spaced in the colormap, so that uneven levels can be told apart too. A diverging
 * map goes by height, to keep its middle at zero. */
Colour step_colour(const Paint *paint, size_t band) {
    const Colormap colormap = paint->style.colormap;
    const double *steps = paint->steps.items;
    const double middle = (steps[band] + steps[band + 1]) / 2;
    return colormap_at(colormap, colormap.diverging
                                     ? (middle - paint->heights.low) / range_width(paint->heights)
                                     : ((double)band + 0.5) / (double)(paint->steps.count - 1));
}

/* A shade deepens in colour, as a printer's tint does when it is laid on thicker; dimmed alone, a
 * pale colour would turn to slate or mud. */
static Colour lit_colour(const Style *style, double light) {
    const Colour base = style->colour;
    const double top = greater(greater(base.red, base.green), greater(base.blue, 1e-9));
    const double depth = 1 + DEEPENING * (1 - light);
    const Colour deep = {pow(base.red / top, depth), pow(base.green / top, depth),
                         pow(base.blue / top, depth)};
    const double gleam =
        style->highlights && style->light ? greater(light - GLEAM_START, 0) / (1 - GLEAM_START) : 0;
    return colour_tint(
        colour_shade(deep, top * mix(1, light, style->highlights ? SOFT_DIMMING : DIMMING)),
        1 - GLEAM * gleam * gleam);
}

Colour band_colour(const Paint *paint, Banding banding, int band) {
    const double share = (band + 0.5 - banding.shift) / banding.count;
    if (banding.channel == CHANNEL_LIGHT) {
        const double light = (band + 1.0) / banding.count;
        return paint->style.fill == FILL_PLAIN ? lit_colour(&paint->style, light)
                                               : (Colour){light, light, light};
    }
    if (paint->steps.count > 0) return step_colour(paint, (size_t)band);
    if (paint->style.fill == FILL_HEIGHT) return colormap_at(paint->style.colormap, share);
    return phase_colour(paint->style.fill, 2 * PI * share);
}

static bool same_heights(const Paint *a, const Paint *b) {
    const Colormap first = a->style.colormap;
    const Colormap second = b->style.colormap;
    bool same = first.count == second.count && a->steps.items == b->steps.items &&
                a->heights.low == b->heights.low && a->heights.high == b->heights.high;
    for (size_t i = 0; same && i < first.count; i++) {
        same = colour_contrast(first.stops[i], second.stops[i]) == 0;
    }
    return same;
}

bool paints_look_alike(const Paint *a, const Paint *b) {
    const Style *first = &a->style;
    const Style *second = &b->style;
    if (first->fill != second->fill || first->opacity != second->opacity ||
        first->light != second->light || first->highlights != second->highlights) {
        return false;
    }
    if (first->fill == FILL_PLAIN) return colour_contrast(first->colour, second->colour) == 0;
    return first->fill != FILL_HEIGHT || same_heights(a, b);
}
