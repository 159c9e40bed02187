#include "scene/fill/light.h"

#define LAMP ((Vec3){-0.45, 0.55, 0.7036})
#define AMBIENT 0.65
#define UNDERSIDE 0.85

double colour_channel(const Paint *paint, const Sample *sample) {
    if (paint->band_colours != NULL) return (sample->band + 0.5) / (double)paint->band_count;
    if (paint->style.fill == FILL_HEIGHT) {
        return (sample->world.z - paint->heights.low) / range_width(paint->heights);
    }
    return isnan(sample->phase) ? 0 : sample->phase / (2 * PI);
}

double light_channel(const Paint *paint, const Sample *sample) {
    if (!paint->style.light) return 1;
    const int facing = sample->band == 1 ? 1 : -1;
    /* The light wraps round past a right angle, so that the form shows in the shade too. */
    const double lit = greater((facing * vec_dot(sample->normal, LAMP) + 0.6) / 1.6, 0);
    const double brightness = mix(AMBIENT, 1, lit * sqrt(lit));
    return facing == -paint->outside ? UNDERSIDE * brightness : brightness;
}

double change_along_outlines(const Paint *paint, int channel) {
    const Mesh *mesh = paint->mesh;
    double (*const value)(const Paint *, const Sample *) =
        channel == CHANNEL_LIGHT ? light_channel : colour_channel;
    double total = 0;
    for (size_t k = 0; k < mesh->facets.count; k++) {
        const Facet *facet = &mesh->facets.items[k];
        for (Index i = 0; i < facet->count; i++) {
            if (mesh->corners.items[facet->first + i].side == SIDE_INNER) continue;
            const double change = value(paint, facet_sample(mesh, facet, i)) -
                                  value(paint, facet_sample(mesh, facet, (i + 1) % facet->count));
            total += fabs(change - rint(change));
        }
    }
    return total;
}
