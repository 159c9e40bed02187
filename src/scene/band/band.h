/* A flat ring or a cylinder, whole or in part, as a body in closed form. A stack of washers has
 * scores of these, and a patch would give each a mesh of hundreds of cells. */
#ifndef RELIEF_SCENE_BAND_BAND_H
#define RELIEF_SCENE_BAND_BAND_H

#include "scene/body.h"

/* Its u runs across its width, and its v is the angle. */
typedef struct {
    Vec3 through;  /* the point of the axis where the length along it is 0 */
    Vec3 frame[3]; /* unit vectors on the axes: along its own, and out at the angles 0 and pi/2 */
    bool flat;     /* u is the radius, and `level` the length; otherwise the other way round */
    double level;
    Rect domain;    /* no radius is negative */
    bool shared[2]; /* another body draws the circle at the low u, or at the high */
    double reach;   /* the largest radius of those that it joins, which sets the facets of all */
    int outside;    /* 1 if its solid is behind it along the axis or the radius, and -1 if ahead */
    const Box *solid; /* that holds all of the closed solid that it bounds */
} Band;

Box band_bounds(const Band *band);
bool band_is_within(const Band *band, Box limits);

/* `rulings` are the angles of its mesh lines. NULL if the limits cut it. */
Body *band_new(TraceSetting setting, const Band *band, Numbers rulings);

#endif
