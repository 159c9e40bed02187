#include "trace/outline.h"

#include "trace/upright.h"

#include <string.h>

enum { BORDER_TRIALS = 9 };

#define STEEP_GUESS 0.5 /* pt */

/* How a border of the domain lies on the surface. */
typedef enum {
    BORDER_FREE,
    BORDER_SEAM,   /* the surface runs smoothly on into the opposite border */
    BORDER_CREASE, /* it meets the opposite border at an angle */
} BorderKind;

typedef struct {
    Index next;
    uint8_t side;
    bool entered;
} Link;

static Sample border_sample(Sampler *sampler, int axis, double end, double share) {
    const Rect domain = sampler->shape.domain;
    return sampler_take(sampler, point_on_axis(axis, range_at(rect_range(domain, axis), end),
                                               range_at(rect_range(domain, 1 - axis), share)));
}

/* `shift` and `sign` say where along the far border the near one's points should be found. */
static BorderKind compare_borders(Sampler *sampler, int axis, double shift, double sign) {
    BorderKind kind = BORDER_FREE;
    for (int i = 0; i < BORDER_TRIALS; i++) {
        const double share = off_grid((i + 0.5) / BORDER_TRIALS, 0);
        const Sample near = border_sample(sampler, axis, 0, share);
        const Sample far = border_sample(sampler, axis, 1, shift + sign * share);
        if (near.beyond == BEYOND_UNDEFINED && far.beyond == BEYOND_UNDEFINED) continue;
        if (near.beyond != far.beyond || !(vec_distance(near.at, far.at) < sampler->speck)) {
            return BORDER_FREE;
        }
        const bool smooth = vec_length(vec_cross(near.normal, far.normal)) < 0.004;
        if (kind != BORDER_CREASE) kind = smooth ? BORDER_SEAM : BORDER_CREASE;
    }
    return kind;
}

/* Of the two borders on which coordinate `axis` is constant. They may meet with a twist. */
static BorderKind border_kind(Sampler *sampler, int axis) {
    const BorderKind straight = compare_borders(sampler, axis, 0, 1);
    return straight != BORDER_FREE ? straight : compare_borders(sampler, axis, 1, -1);
}

bool has_seam(Sampler *sampler, int axis) {
    return border_kind(sampler, axis) == BORDER_SEAM;
}

bool is_one_sided(Sampler *sampler) {
    for (int axis = 0; axis < 2; axis++) {
        if (compare_borders(sampler, axis, 0, 1) == BORDER_FREE &&
            compare_borders(sampler, axis, 1, -1) == BORDER_SEAM) {
            return true;
        }
    }
    return false;
}

static StrandKind strand_kind(const Mesh *mesh, unsigned side) {
    if (side == SIDE_BREAK) return STRAND_OUTLINE;
    if (side != SIDE_BAND) return STRAND_EDGE;
    return mesh->sampler->field.kind == FIELD_FOLD ? STRAND_SILHOUETTE : STRAND_LEVEL;
}

/* In a cell that was given up, a side that climbs steeply most likely joins two different waves. */
static bool is_guesswork(const Mesh *mesh, const Facet *facet, Index corner) {
    if (!mesh->cells.items[facet->cell].blurred) return false;
    if (mesh->corners.items[facet->first + corner].side >= SIDE_BORDER) return false;
    const double rise = facet_sample(mesh, facet, corner)->world.z -
                        facet_sample(mesh, facet, (corner + 1) % facet->count)->world.z;
    return fabs(rise) * mesh->sampler->units.z > STEEP_GUESS;
}

/* Links each sample to the next along the sides whose bits are set in `wanted`. */
static void link_sides(const Mesh *mesh, unsigned wanted, Link *links) {
    for (size_t k = 0; k < mesh->facets.count; k++) {
        const Facet *facet = &mesh->facets.items[k];
        const Corner *corners = &mesh->corners.items[facet->first];

        for (Index i = 0; i < facet->count; i++) {
            if ((wanted >> corners[i].side & 1U) == 0 || is_guesswork(mesh, facet, i)) continue;
            links[corners[i].sample].next = corners[i + 1 < facet->count ? i + 1 : 0].sample;
            links[corners[i].sample].side = corners[i].side;
        }
    }
    for (size_t i = 0; i < mesh->samples.count; i++) {
        if (links[i].side != SIDE_INNER && links[links[i].next].side == links[i].side) {
            links[links[i].next].entered = true;
        }
    }
}

static void follow_links(const Mesh *mesh, Link *links, Index at, Strands *strands) {
    Task *task = mesh->sampler->setting.task;
    const Sample *samples = mesh->samples.items;
    const unsigned side = links[at].side;
    const Strand strand = {
        .kind = strand_kind(mesh, side), .first = strands->knots.count, .level = samples[at].band};
    Box reach = box_with(box_empty(), samples[at].at);
    PUSH(task, &strands->knots, knot_of(&samples[at]));
    while (links[at].side == side) { /* ends, because each link is used up */
        links[at].side = SIDE_INNER;
        at = links[at].next;
        reach = box_with(reach, samples[at].at);
        PUSH(task, &strands->knots, knot_of(&samples[at]));
    }
    /* A border that is one point, like the pole of a sphere, leaves no mark. */
    if (range_width(reach.x) + range_width(reach.y) + range_width(reach.z) < mesh->sampler->chord) {
        strands->knots.count = strand.first;
    }
    strands_close(task, strands, strand);
}

static void trace_sides(const Mesh *mesh, unsigned wanted, Strands *strands) {
    Task *task = mesh->sampler->setting.task;
    ARRAY(Link) links = {0};
    RESERVE(task, &links, mesh->samples.count);
    memset(links.items, 0, mesh->samples.count * sizeof(Link));
    link_sides(mesh, wanted, links.items);
    for (int loops = 0; loops < 2; loops++) {
        for (Index i = 0; i < mesh->samples.count; i++) {
            const Link link = links.items[i];
            if (link.side != SIDE_INNER && (loops == 1 || !link.entered)) {
                follow_links(mesh, links.items, i, strands);
            }
        }
    }
    ARRAY_FREE(task, &links);
}

void trace_outlines(const Mesh *mesh, unsigned shared_borders, Strands *strands) {
    unsigned wanted = 1U << SIDE_BREAK | 1U << SIDE_VOID | 1U << SIDE_BAND;
    for (unsigned axis = 0; axis < 2; axis++) {
        const BorderKind kind = border_kind(mesh->sampler, (int)axis);
        if (kind != BORDER_SEAM) wanted |= 1U << (SIDE_BORDER + 1 - axis);
        if (kind == BORDER_FREE) wanted |= 1U << (SIDE_BORDER + 3 - axis);
    }
    trace_sides(mesh, wanted & ~(shared_borders << SIDE_BORDER), strands);
    trace_uprights(mesh, strands);
}

void trace_levels(const Mesh *mesh, Strands *strands) {
    trace_sides(mesh, 1U << SIDE_BAND, strands);
}
