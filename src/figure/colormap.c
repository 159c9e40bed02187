#include "figure/colormap.h"

static Colour between_stops(const Colour *stops, size_t count, double share) {
    const double place = clamp(share, 0, 1) * (double)(count - 1);
    const size_t index = (size_t)lesser(place, (double)(count - 2));
    const Colour a = stops[index];
    const Colour b = stops[index + 1];
    const double part = place - (double)index;
    return (Colour){mix(a.red, b.red, part), mix(a.green, b.green, part),
                    mix(a.blue, b.blue, part)};
}

Colour colormap_at(Colormap map, double share) {
    return between_stops(map.stops, map.count, share);
}

Colour phase_colour(FillKind kind, double phase) {
    /* The hue is linear between red, yellow, cyan and blue at the quarter turns, which puts green
     * and magenta at eighths. */
    static const Colour hues[] = {{1, 0, 0},   {1, 0.5, 0}, {1, 1, 0}, {0, 1, 0}, {0, 1, 1},
                                  {0, 0.5, 1}, {0, 0, 1},   {1, 0, 1}, {1, 0, 0}};
    static const Colour quadrants[] = {
        {0.16, 0.36, 0.90}, {0.13, 0.70, 0.25}, {0.90, 0.16, 0.14}, {0.98, 0.87, 0.13}};
    const double turns = phase / (2 * PI);
    const double share = clamp(turns - floor(turns), 0, 1);
    if (kind == FILL_QUADRANT) return quadrants[(size_t)lesser(4 * share, 3)];
    return between_stops(hues, COUNT(hues), share);
}
