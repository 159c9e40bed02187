#include "scene/fill/light.h"

#define LAMP ((Vec3){-0.45, 0.55, 0.7036})
#define AMBIENT 0.65
#define UNDERSIDE 0.85

static double colour_channel(const Paint *paint, const Sample *sample) {
    if (paint->style.fill == FILL_PLAIN) return 0;
    if (paint->steps.count > 0) return (sample->band + 0.5) / (double)(paint->steps.count - 1);
    if (paint->style.fill == FILL_HEIGHT) {
        return (sample->world.z - paint->heights.low) / range_width(paint->heights);
    }
    return isnan(sample->phase) ? 0 : sample->phase / (2 * PI);
}

/* A lamp above and to the left of the eye. The underside is darker throughout. */
static double light_channel(const Paint *paint, const Sample *sample) {
    if (!paint->style.light) return 1;
    const int facing = sample->band == 1 ? 1 : -1;
    /* The light wraps round past a right angle, so that the form shows in the shade too. */
    const double lit = greater((facing * vec_dot(sample->normal, LAMP) + 0.6) / 1.6, 0);
    const double brightness = mix(AMBIENT, 1, lit * sqrt(lit));
    return facing == -paint->outside ? UNDERSIDE * brightness : brightness;
}

/* In pt. The facets of two meshes of one surface lie no further apart. */
#define OVERLAY_LIFT 1.5

static void shade(const void *context, const Sample *sample, double values[CHANNEL_COUNT]) {
    values[CHANNEL_COLOUR] = colour_channel(context, sample);
    values[CHANNEL_LIGHT] = light_channel(context, sample);
}

Shader shader_of(const Paint *paint) {
    const FillKind fill = paint->style.fill;
    return (Shader){paint, fill != FILL_NONE ? shade : NULL,
                    fill == FILL_PHASE || fill == FILL_QUADRANT,
                    OVERLAY_LIFT * paint->body->overlays};
}
