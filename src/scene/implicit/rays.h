/* Where sight lines meet a shell. */
#ifndef RELIEF_SCENE_IMPLICIT_RAYS_H
#define RELIEF_SCENE_IMPLICIT_RAYS_H

#include "scene/implicit/shell.h"

typedef struct {
    const Face *face;
    double depth; /* from the ray's start toward the eye */
    Vec3 normal;  /* the face's unit gradient, in box space */
    int side;     /* as shell_side_at */
} Hit;

typedef ARRAY(Hit) Hits;

/* Whether the sight line from a point of box space meets the boundary, further than `touching`
 * from that point. */
bool ray_is_blocked(Shell *shell, Vec3 from, double touching);

/* Replaces `hits` by those of the whole line through a point, from front to back. */
void ray_hits(Shell *shell, Vec3 through, bool nearest_only, Hits *hits);

/* Moves a hit over to the sight line through another point, on the same sheet of its face. Its
 * depth should be a good guess. */
bool ray_follow(const Shell *shell, Vec3 through, Hit *hit);

#endif
