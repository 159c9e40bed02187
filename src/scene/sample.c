#include "scene/sample.h"

#include <float.h>

#define GRAIN_SHARE 1e-13 /* of the range */
#define GRAIN_ULPS 8
#define LIMIT_MARGIN 1e-9 /* of the box */

double grain_of(Range range) {
    const double size = greater(fabs(range.low), fabs(range.high));
    const double grain = greater(GRAIN_SHARE * range_width(range), GRAIN_ULPS * DBL_EPSILON * size);
    return lesser(grain, range_width(range) / 64);
}

static Range with_margin(Range limit, Range shown) {
    return range_padded(limit, greater(LIMIT_MARGIN * range_width(shown), grain_of(shown)));
}

Box limits_with_margin(const TraceSetting *setting) {
    const Box box = setting->camera->box;
    return (Box){with_margin(setting->limits.x, box.x), with_margin(setting->limits.y, box.y),
                 with_margin(setting->limits.z, box.z)};
}

static unsigned outside(Range range, double value) {
    return (value < range.low || value == -INFINITY ? 1U : 0U) |
           (value > range.high || value == INFINITY ? 2U : 0U);
}

uint8_t limits_passed(Box limits, Vec3 point) {
    if (point.x > limits.x.low && point.x < limits.x.high && point.y > limits.y.low &&
        point.y < limits.y.high && point.z > limits.z.low && point.z < limits.z.high) {
        return 0;
    }
    if (isnan(point.x) || isnan(point.y) || isnan(point.z)) return BEYOND_UNDEFINED;
    return (uint8_t)(outside(limits.x, point.x) | outside(limits.y, point.y) << 2U |
                     outside(limits.z, point.z) << 4U);
}
