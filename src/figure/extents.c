#include "figure/extents.h"

static void set_polar(Object *object, Value value) {
    const Values parts = value_parts(value, ',', 1, 2);
    object->polar_radius = value_interval(parts.items[0]);
    object->polar_angle = parts.count == 2 ? value_interval(parts.items[1]) : (Interval){0};
    if (object->polar_radius.range.low < 0) value_reject(value, "a radius cannot be negative");
}

bool object_set_extent(Object *object, Key key, Value value) {
    switch (key) {
    case KEY_T: object->t = value_interval(value); break;
    case KEY_U: object->u = value_interval(value); break;
    case KEY_V: object->v = value_interval(value); break;
    case KEY_ABOUT: object->about_z = value_choice(value) == 1; break;
    case KEY_POLAR: set_polar(object, value); break;
    default: return false;
    }
    return true;
}
