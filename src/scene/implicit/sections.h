/* The mesh of an implicit body: its sections by planes. */
#ifndef RELIEF_SCENE_IMPLICIT_SECTIONS_H
#define RELIEF_SCENE_IMPLICIT_SECTIONS_H

#include "scene/implicit/scatter.h"
#include "scene/implicit/trim.h"

/* Where sections go: to `strands`, each like `kind`, unless they run along a line in `drawn`. */
typedef struct {
    Shell *shell;
    Strand kind;
    ChordSet *drawn; /* or NULL */
    Strands *strands;
    const Strands *outlines; /* only for sections that suit a face */
} Sectioning;

/* Of one face, by the plane normal . point = offset of box space. */
void trace_face_section(const Sectioning *sectioning, Face *face, Vec3 normal, double offset);

/* Of all faces, where one coordinate of the figure has a value. */
void trace_sections_at(const Sectioning *sectioning, int axis, double value);

/* Sections that suit a face, judged from points on it: rings and meridians about an axis if it has
 * one, and none on the flat face of a solid. */
void trace_suited_sections(const Sectioning *sectioning, Face *face, const FacePoints *points);

#endif
