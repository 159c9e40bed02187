/* Crowds of arrows: vector fields, and the normals of surfaces. They take their size from the rest.
 */
#ifndef RELIEF_SCENE_MODEL_ARROWS_H
#define RELIEF_SCENE_MODEL_ARROWS_H

#include "scene/model/assembly.h"

/* After the other objects have been added, and loci have their extents. */
void add_fields_and_normals(Assembly *assembly);

#endif
