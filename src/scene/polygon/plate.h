/* A polygon as a body. All its lines are straight and all its answers exact, so it needs no mesh.
 */
#ifndef RELIEF_SCENE_POLYGON_PLATE_H
#define RELIEF_SCENE_POLYGON_PLATE_H

#include "scene/body.h"
#include "scene/polygon/polygon.h"

/* `lines` are the values of u, and of v, along which mesh lines run. */
Body *plate_new(TraceSetting setting, const Polygon *polygon, const Numbers lines[2], bool graph);

#endif
