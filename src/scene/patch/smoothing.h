/* Stands in for a graph whose waves are too fine to draw, so that the rest can be resolved.
 *
 * Both functions take an unfinished mesh, and return its shape without some waves. That has no
 * tape if there are none to leave out. */
#ifndef RELIEF_SCENE_PATCH_SMOOTHING_H
#define RELIEF_SCENE_PATCH_SMOOTHING_H

#include "scene/patch/mesh.h"

/* Without waves finer than outlines can show, if the newest cells lie in such. */
Shape without_finest_waves(const Mesh *mesh);

/* Without the waves that lie between the samples of many cells that were given up. */
Shape without_aliased_waves(const Mesh *mesh);

#endif
