/* The samples that cells share, and the ring of them around a cell. */
#ifndef RELIEF_SCENE_PATCH_LATTICE_H
#define RELIEF_SCENE_PATCH_LATTICE_H

#include "scene/patch/mesh.h"

/* Fills in those of a cell's nine samples that are NO_INDEX, taking each place only once. */
void lattice_sample_cell(Mesh *mesh, Cell *cell);

/* Lists the lattice samples on a cell's sides, with those of smaller neighbours. */
void lattice_ring(const Mesh *mesh, const Cell *cell, KeptStops *ring);

/* Copies a ring, adding the crossings along it, and enough points along the domain's borders. */
void lattice_fill_ring(Mesh *mesh, const KeptStops *bare, KeptStops *ring);

#endif
